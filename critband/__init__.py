"""How many modes does a distribution have? Start with `analyze`."""

import lazy_loader

from . import _moved

_moved.install()
# Names load on first use, so that `critband --help` does not wait for Numba.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
