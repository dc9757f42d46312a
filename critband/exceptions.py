"""Warning classes, and the one way the library emits them."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType

_QUIET = ContextVar("quiet", default=False)


class CritbandWarning(UserWarning):
    """Base class of every warning that critband emits."""


class ConventionWarning(CritbandWarning):
    """An argument has a meaning that differs between the paper and the textbooks."""


class OutlierWarning(CritbandWarning):
    """A few outlying points decide the result."""


class PrecisionWarning(CritbandWarning):
    """Double precision cannot decide the result."""


class TiesWarning(CritbandWarning):
    """Repeated values change what the result means."""


class LargeSampleWarning(CritbandWarning):
    """The default number of resamples may be slow on a sample this large."""


class ResamplingWarning(CritbandWarning):
    """The resampling behind a p-value or an interval is on weak ground."""


@contextmanager
def quietly() -> Iterator[None]:
    """Drop the library's warnings in this thread alone, which `warnings` cannot do."""
    token = _QUIET.set(True)
    try:
        yield
    finally:
        _QUIET.reset(token)


def warn(message: str, category: type[Warning]) -> None:
    """Emit a warning that points at the caller's line, however deep in the library it arises."""
    if _QUIET.get():
        return
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == "critband":
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, stacklevel=level)
