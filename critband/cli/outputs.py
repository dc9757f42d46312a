"""Write files whole or not at all, so that a failure leaves the earlier one as it was."""

import codecs
import os
import secrets
import shutil
import sys
from collections.abc import Iterable
from pathlib import Path


def writable(target: str, source: str) -> Path:
    """Check an output path before the work, not after it."""
    path = Path(target)
    if not path.parent.is_dir() or path.is_dir():
        raise ValueError(f"cannot write {target}: it is a folder, or its folder does not exist")
    if path.exists() and _is_input(path, source):
        raise ValueError(f"will not write over the input file {source}")
    if path.exists() and not os.access(path, os.W_OK):  # which would not stop a rename
        raise ValueError(f"cannot write {target}: it is read-only")
    return path


def _is_input(path: Path, source: str) -> bool:
    if source != "-":
        given = Path(source).expanduser()
        return given.exists() and path.samefile(given)
    try:
        return os.path.samestat(path.stat(), os.fstat(sys.stdin.fileno()))
    except OSError:  # a stream with no file behind it
        return False


def save(target: Path, pieces: Iterable[bytes]) -> None:
    """Write beside the `target`, and then rename. A pipe or a device is written to directly."""
    # /dev/stdout may lead to a file, which the shell holds open.
    descriptor = target.is_symlink() and target.parts[1:2] in (("dev",), ("proc",))
    stream = target.exists() and (descriptor or not target.is_file())
    try:
        if stream:
            with target.open("wb") as file:
                file.writelines(pieces)
        else:
            _replace(target.resolve(), pieces)
    except BrokenPipeError:
        raise
    except OSError as error:
        kept = "; the earlier file is unchanged" * (not stream and target.exists())
        raise OSError(f"cannot write {target}: {error.strerror or error}{kept}") from None


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    draft = target.with_name(f".critband-{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())  # some file systems only now say that they are full
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def save_text(target: Path, texts: Iterable[str]) -> None:
    """Save a table as UTF-8. Without the byte-order mark, Excel misreads what is not ASCII."""
    pieces = [text.encode("utf-8", "replace") for text in texts]
    save(target, [b"" if all(map(bytes.isascii, pieces)) else codecs.BOM_UTF8, *pieces])


def show(text: str) -> None:
    """Write to standard output, with a ? for what its encoding lacks."""
    encoding = sys.stdout.encoding or "utf-8"
    try:
        sys.stdout.write(text.encode(encoding, "replace").decode(encoding))
        sys.stdout.flush()
    except OSError as error:
        # Or Python would try again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise OSError(f"cannot write to standard output: {error.strerror}") from None
