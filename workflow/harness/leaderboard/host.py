"""The process that holds a Python method. `guard.py` describes the protocol."""

import importlib.machinery
import importlib.util
import numbers
import os
import random
import struct
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from types import ModuleType

import numpy as np

_PACKAGE = "critband_methods"


def load(path: Path) -> Callable[[np.ndarray, np.random.Generator], object]:
    # In a package, not on the path: a file called diptest.py must be able to import diptest.
    package = sys.modules[_PACKAGE] = ModuleType(_PACKAGE)
    package.__path__ = [str(path.parent)]
    name = f"{_PACKAGE}.method"
    spec = importlib.util.spec_from_loader(
        name, importlib.machinery.SourceFileLoader(name, str(path))
    )
    assert spec is not None
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    exec(compile(Path(path).read_bytes(), path, "exec"), vars(module))
    if not callable(function := getattr(module, "count_modes", None)):
        raise TypeError(f"{path.name} defines no function count_modes(x, rng)")
    return function


def _failure(error: BaseException) -> tuple[str, str]:
    if isinstance(error, ModuleNotFoundError) and error.name:
        package = error.name.partition(".")[0]
        if package != _PACKAGE and importlib.util.find_spec(package) is None:
            return "missing", package
    last = traceback.extract_tb(error.__traceback__)[-1]
    return (
        "raised",
        f"{type(error).__name__}: {error} ({Path(last.filename).name}, line {last.lineno})",
    )


def _described(value: object) -> tuple[str, str]:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        return "number", str(value)
    return "other", repr(value)


def main() -> None:
    path, requests, replies = sys.argv[1:]
    with open(int(requests), "rb") as asked, open(int(replies), "wb", buffering=0) as told:
        os.set_inheritable(told.fileno(), False)

        def reply(kind: str, text: str, seconds: float = 0) -> None:
            line = f"{kind} {seconds} {' '.join(text.split())[:500]}\n"
            told.write(line.encode(errors="replace"))

        try:
            count_modes = load(Path(path))
        except BaseException as error:
            reply(*_failure(error))
            return
        reply("ready", "")
        while header := asked.read(8):
            n, seed = struct.unpack("=ii", header)
            x, rng = np.frombuffer(asked.read(8 * n)).copy(), np.random.default_rng(seed)
            # For libraries that draw from the global generators.
            random.seed(seed)
            np.random.seed(seed)
            try:
                start = perf_counter()
                value = count_modes(x, rng)
                seconds = perf_counter() - start
                reply(*_described(value), seconds)
            except BaseException as error:
                reply(*_failure(error))


if __name__ == "__main__":
    main()
