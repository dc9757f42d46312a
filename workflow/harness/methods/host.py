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


def load(path: Path, mod0: int = 0) -> Callable[[np.ndarray, np.random.Generator], object]:
    """Return the file's test of `mod0` modes; with 0, its count."""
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
    wanted = "p_value(x, mod0, rng)" if mod0 else "count_modes(x, rng)"
    if not callable(function := getattr(module, wanted.partition("(")[0], None)):
        raise TypeError(f"{path.name} defines no function {wanted}")
    return (lambda x, rng: function(x, mod0, rng)) if mod0 else function


def _failure(error: BaseException, path: Path) -> tuple[str, str]:
    said = f"{type(error).__name__}: {error}"
    if isinstance(error, ModuleNotFoundError) and error.name:
        package = error.name.partition(".")[0]
        if package != path.stem and path.with_name(f"{package}.py").exists():
            said += f"; for the file beside it, write: from .{package} import ..."
        elif package != _PACKAGE and importlib.util.find_spec(package) is None:
            return "missing", package
    frames = traceback.extract_tb(error.__traceback__)
    if own := [frame for frame in frames if path.parent in Path(frame.filename).parents]:
        said += f" ({Path(own[-1].filename).name}, line {own[-1].lineno})"
    return "raised", said


def _seed_globals(seed: int) -> None:
    """For code that draws from the global generators."""
    random.seed(seed)
    np.random.seed(seed)


def _described(value: object) -> tuple[str, str]:
    # Not a named tuple, such as SciPy's results, in which the statistic comes first.
    given = value if type(value) is tuple and len(value) == 2 else [value]
    parts: list = [v.item() if isinstance(v, np.ndarray) and v.ndim == 0 else v for v in given]
    if all(isinstance(v, numbers.Real) and not isinstance(v, bool) for v in parts):
        return "number", " ".join(str(v if isinstance(v, int) else float(v)) for v in parts)
    return "other", repr(value)


def main() -> None:
    path, requests, replies, mod0 = sys.argv[1:]
    with open(int(requests), "rb") as asked, open(int(replies), "wb", buffering=0) as told:
        os.set_inheritable(told.fileno(), False)

        def reply(kind: str, text: str, seconds: float = 0) -> None:
            line = f"{kind} {seconds} {' '.join(text.split())[:500]}\n"
            told.write(line.encode(errors="replace"))

        os.chdir(Path(path).parent)  # so that the file finds its data
        _seed_globals(0)
        try:
            answer = load(Path(path), int(mod0))
        except BaseException as error:
            reply(*_failure(error, Path(path)))
            return
        reply("ready", "")
        while header := asked.read(8):
            n, seed = struct.unpack("=ii", header)
            x, rng = np.frombuffer(asked.read(8 * n)).copy(), np.random.default_rng(seed)
            _seed_globals(seed)
            try:
                start = perf_counter()
                value = answer(x, rng)
                seconds = perf_counter() - start
                reply(*_described(value), seconds)
            except BaseException as error:
                reply(*_failure(error, Path(path)))


if __name__ == "__main__":
    main()
