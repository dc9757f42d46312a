"""From bytes in any common encoding to UTF-8."""

import re

import numpy as np

from critband.io._errors import DataReadError

_CHARSET = re.compile(rb"<(?:meta[^>]{0,200}charset|\?xml[^>]{0,200}encoding)=[\"']?([\w-]+)", re.I)


def to_utf8(data: bytes, encoding: str | None) -> bytes:
    """Recode text as UTF-8 with no byte-order mark. ASCII is not copied."""
    binary = False
    if encoding is not None or not _is_ascii_text(data):
        encoding = encoding or _detect(data)
        try:
            data = data.decode(encoding).lstrip("\ufeff").encode()
        except UnicodeError as error:
            raise DataReadError(
                f"the file is damaged or is not {encoding} text ({error}); name its encoding="
            ) from None
        binary = b"\0" in data
    if binary or len(re.findall(rb"[\x01-\x08\x0e-\x19]", data[:4096])) > 8:
        raise DataReadError("the file holds binary data, not text: it is damaged or misnamed")
    return data.removesuffix(b"\x1a")  # the end-of-file mark of DOS programs


def is_utf8_text(data: bytes) -> bool:
    """Say whether bytes are UTF-8 with no NUL."""
    return _is_ascii_text(data) or (b"\0" not in data and _decodes(data, "utf-8"))


def _is_ascii_text(data: bytes) -> bool:
    """As signed bytes, all that is not ASCII is negative, so one pass finds both it and NUL."""
    return bool(np.frombuffer(data, np.int8).min(initial=1) > 0)


def _detect(data: bytes) -> str:
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8"):
        if data.startswith("\ufeff".encode(encoding)):
            return encoding
    start = data[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _CHARSET.search(start)
    for encoding in ("utf-8", *([declared[1].decode()] if declared else [])):
        if _decodes(data, encoding):
            return encoding
    # Western text has its accented letters one or two at a time, too few for a detector to go on.
    western = _decodes(data, "cp1252")
    if western and not re.search(rb"[\x80-\xff]{4}", data[:100_000]):
        return "cp1252"
    from charset_normalizer import from_bytes

    lines = [line for line in data[:100_000].splitlines()[:-1] if not line.isascii()]
    guess = from_bytes(b"\n".join(lines) or data[:100_000]).best()
    if guess and not guess.encoding.startswith("utf") and _decodes(data, guess.encoding):
        return guess.encoding
    return "cp1252" if western else "latin-1"


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (UnicodeError, LookupError):
        return False
    return True
