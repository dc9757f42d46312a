"""Pictures of results. Each function draws on the axes `ax`, or on new ones, and returns them.

The colours are Okabe and Ito's, which stay distinct for colour-blind readers.
"""

from pathlib import Path

import lazy_loader

# Names load on first use, so that the colours in `style` do not wait for Numba.
__getattr__, __dir__, _names = lazy_loader.attach_stub(__name__, __file__)
__all__ = [name for name in _names if not Path(__file__).with_name(f"{name}.py").exists()]
