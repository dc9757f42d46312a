"""Lines for standard error."""

import re
import sys

_OPTION = re.compile(r"\b(decimal|encoding|column|sheet)=")


def printable(text: str) -> str:
    """One line, without the control codes that a file's text could send to a terminal."""
    return "".join(c if c.isprintable() else "?" for c in " ".join(text.split()))


def say(message: str) -> None:
    """Print a library message, with its keyword arguments spelt as the command's flags."""
    print("critband: " + printable(_OPTION.sub(r"--\1=", message)), file=sys.stderr)
