"""The decorators that compile every kernel: lazily, without the GIL, cached on disk."""

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache, NullCache
from numba.core.runtime import rtsys
from numba.extending import register_jitable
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

unsaved: list[str] = []  # why each kernel that was compiled could not be kept for a later run


class _Cache(FunctionCache):
    """Numba's cache on disk, which is never a reason to fail."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        # Numba would first import its whole compiler and scipy.linalg. Cached code needs only
        # the allocator.
        rtsys.initialize(context)
        with suppress(OSError):
            return getattr(self, "_load_overload", super().load_overload)(signature, context)
        return None

    def save_overload(self, signature: Any, code: Any) -> None:
        try:
            super().save_overload(signature, code)
        except OSError as error:
            unsaved.append(f"{self.cache_path}: {error.strerror}")


class _Nowhere(NullCache):
    def save_overload(self, signature: Any, code: Any) -> None:
        unsaved.append("there is no folder that can be written to")


def _compile(function: Function, *, reorder: bool = False, inner: bool = False) -> Function:
    function.__qualname__ += f"_{_DIGEST}"
    options: dict[str, Any] = {
        "nogil": True,
        "error_model": "numpy",
        "fastmath": reorder and {"reassoc", "contract", "nsz"},
        "no_cfunc_wrapper": True,
    }
    if inner:
        return cast(Function, register_jitable(**options)(function))
    compiled = numba.njit(**options)(function)
    try:
        compiled._cache = _Cache(function)
    except RuntimeError:
        compiled._cache = _Nowhere()
    return cast(Function, compiled)


def kernel(function: Function) -> Function:
    """Compile with strict IEEE arithmetic."""
    return _compile(function)


def inner_kernel(function: Function) -> Function:
    """Compile only into the kernels that call it, which is quicker. From Python it is Python."""
    return _compile(function, inner=True)


def interpreted(function: Function) -> Function:
    """A kernel's own lines as Python, which call only the kernels that they reach."""
    return cast(Function, getattr(function, "py_func", function))


def vector_kernel(function: Function) -> Function:
    """Compile with leave to reorder sums, without which a summing loop cannot vectorize."""
    return _compile(function, reorder=True)
