"""Pictures of results. Each function draws on the axes `ax`, or on new ones, and returns them.

The colours are Okabe and Ito's, which stay distinct for colour-blind readers.
"""

import lazy_loader

# Names load on first use, so that the colours in `style` do not wait for Numba.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
