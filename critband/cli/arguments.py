"""The command's flags and help."""

import argparse
from typing import NoReturn

from .._version import __version__
from .messages import LIMITS, say

_FORMATS = "text, JSON, Markdown, HTML, Excel, DOCX, PDF, Parquet, Feather, NPY, Stata or SPSS"
TRANSFORMS = ("log", "log1p", "sqrt", "logit", "arcsinh")  # as in scales.py, which needs NumPy


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        say(f"error: {message} (see {self.prog} --help)")
        raise SystemExit(2)


def _add_shared(command: argparse.ArgumentParser, level: str) -> None:
    add = command.add_argument
    add("file", metavar="FILE", help=f"{_FORMATS}; - reads delimited text from standard input")
    add("--sheet", metavar="S", help="sheet or table, by name or 0-based index")
    add("--by", metavar="C", help="the column whose labels split the rows into groups")
    add("--transform", choices=TRANSFORMS, metavar="T", help=f"the scale: {', '.join(TRANSFORMS)}")
    add("--cofactor", type=float, metavar="V", help="for arcsinh, which is then of x / V")
    add("--drop-zeros", action="store_true", help="leave out the values that are exactly 0")
    add("--exclude", action="append", metavar="V", help="leave out this value; may be repeated")
    add("--resolution", metavar="R", help="nothing narrower is a mode (default: from the data)")
    add("--min-share", type=float, default=0.0, metavar="P", help="the least share of a mode")
    add("--clusters", metavar="C", help="the column whose labels mark values that may be alike")
    add("--period", metavar="L", help="the values lie on a circle, such as 360 or 24:00:00")
    add("--alpha", type=float, default=0.05, metavar="A", help=f"{level} (default 0.05)")
    add("--seed", type=int, default=0, metavar="N", help="seed for resampling (default 0)")
    add("--workers", type=int, metavar="N", help="threads (default: one a core)")
    add = command.add_argument_group("for a file that is ambiguous or very large").add_argument
    add("--decimal", metavar="MARK", help="the decimal mark: . or ,")
    add("--delimiter", metavar="CHAR", help="the character between columns")
    add("--encoding", metavar="NAME", help="the text encoding")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a row names the columns")
    add("--header-row", type=int, metavar="N", help="the row that names the columns, from 1")
    for limit in LIMITS:
        add(f"--{limit.replace('_', '-')}", type=int, metavar="N", help="raise this limit")


def parser() -> argparse.ArgumentParser:
    main = _Parser(
        prog="critband",
        description="How many modes does your data have?",
        epilog="example: critband analyze lengths.csv --column length --plot lengths.png",
        allow_abbrev=False,
    )
    main.add_argument("--version", action="version", version=f"critband {__version__}")
    commands = main.add_subparsers(dest="command", required=True, metavar="COMMAND")

    about = "count the modes of one column, and say where they are"
    analyze = commands.add_parser("analyze", help=about, description=about, allow_abbrev=False)
    add = analyze.add_argument
    add("--column", metavar="C", help="by name or 0-based index (default: the numeric column)")
    add("--counts", metavar="C", help="the column that says how often each value or class occurred")
    add("--indices", action="store_true", help="also give the bimodality indices of papers")
    add("--labels", metavar="CSV", help="also save every row with its mode, counted from 1")
    add("--json", action="store_true", help="print the result as JSON, and nothing else")
    add("--plot", metavar="IMAGE", help="also save a picture: .png, .svg or .pdf")
    _add_shared(analyze, "the level of each test")

    about = "test every numeric column for more than one mode"
    screen = commands.add_parser("screen", help=about, description=about, allow_abbrev=False)
    add = screen.add_argument
    add("--output", metavar="FILE", help=".csv, .tsv, .xlsx or .json (default: standard output)")
    add("--transpose", action="store_true", help="test each row, as for genes in rows")
    _add_shared(screen, "the false discovery rate")
    return main
