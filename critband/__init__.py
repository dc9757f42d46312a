"""How many modes does a distribution have? Critical bandwidth, dip and excess mass."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ._version import __version__ as __version__

# Names load on first use, so that `critband --help` does not wait for Numba.
_EXPORTS = {
    "bandwidth": ("silverman_bandwidth",),
    "exceptions": ("ConventionWarning", "CritbandWarning", "OutlierWarning", "PrecisionWarning"),
    "inference.critical": ("critical_bandwidth",),
    "inference.dip": ("dip_statistic",),
    "inference.silverman": ("SilvermanResult", "silverman_test"),
    "kde": ("gaussian_kde", "gaussian_kde_fft"),
    "modes": ("Antimode", "Mode", "ModeResult", "find_modes", "find_trough", "trough_ratio"),
}
_HOMES = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = sorted(_HOMES)

if TYPE_CHECKING:
    from .bandwidth import *  # noqa: F403
    from .exceptions import *  # noqa: F403
    from .inference.critical import *  # noqa: F403
    from .inference.dip import *  # noqa: F403
    from .inference.silverman import *  # noqa: F403
    from .kde import *  # noqa: F403
    from .modes import *  # noqa: F403


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'critband' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
