"""The decorators that compile every kernel: lazily, without the GIL, cached on disk."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Function = TypeVar("Function", bound=Callable[..., Any])

# Numba compiles a function again for each literal passed to it; these make a literal a variable.
any_int = cast(Callable[[Any], int], np.int64)
any_bool = cast(Callable[[bool], bool], np.bool_)

# Numba checks only a function's own file before it reuses cached code, although that code holds
# copies of kernels from other files. Naming the cache after all of them rules out a stale copy.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_DIGEST = hashlib.sha256(_SOURCES).hexdigest()[:10]


def _compile(function: Function, fastmath: bool | set[str]) -> Function:
    function.__qualname__ += f"_{_DIGEST}"
    options: dict[str, Any] = {
        "nogil": True,
        "error_model": "numpy",
        "fastmath": fastmath,
        "no_cfunc_wrapper": True,
    }
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # nowhere to write a cache: compile once a process
        return cast(Function, numba.njit(**options)(function))


def kernel(function: Function) -> Function:
    """Compile with strict IEEE arithmetic."""
    return _compile(function, False)


def vector_kernel(function: Function) -> Function:
    """Compile with leave to reorder sums, without which a summing loop cannot vectorize."""
    return _compile(function, {"reassoc", "contract", "nsz"})
