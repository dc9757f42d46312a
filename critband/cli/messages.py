"""Lines for standard error."""

import re
import sys

LIMITS = ("max_bytes", "max_unpacked_bytes", "max_depth", "max_cells")
READER_OPTIONS = ("decimal", "encoding", "delimiter", "header", "header_row", *LIMITS)
_OTHERS = ("column", "sheet", "counts", "by", "transform", "cofactor", "drop_zeros")
_RECORDING = ("resolution", "exclude", "min_share", "clusters", "period")
_OPTION = re.compile(rf"(?<![\w-])({'|'.join((*READER_OPTIONS, *_OTHERS, *_RECORDING))})=")
_SWITCHES = {
    "--header=True": "--header",
    "--header=False": "--no-header",
    "--drop-zeros=True": "--drop-zeros",
    ", not --transform=None": "",
}


def printable(text: str) -> str:
    """One line, without the control codes that a file's text could send to a terminal."""
    return "".join(c if c.isprintable() else "?" for c in " ".join(text.split()))


def as_flags(message: str) -> str:
    """A library message, with its keyword arguments spelt as the command's flags."""
    message = _OPTION.sub(lambda match: f"--{match[0].replace('_', '-')}", message)
    message = re.sub(r"--exclude=\[(.*?)\]", r"--exclude=\1", message)
    for keyword, flag in _SWITCHES.items():
        message = message.replace(keyword, flag)
    return message


def say(message: str) -> None:
    print(f"critband: {printable(as_flags(message))}", file=sys.stderr)
