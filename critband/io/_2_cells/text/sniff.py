"""Find the delimiter of a text file from its first lines."""

import re
from collections.abc import Callable
from statistics import mode

from critband.io._2_cells.grid import Cell, Row
from critband.io._2_cells.kinds import (
    MONTH,
    NUMBER_LIKE,
    Kind,
    bare,
    counts_up,
    is_number,
    is_value,
    kind_of,
    parse,
)
from critband.io._2_cells.quantities import parse_time, split_unit
from critband.io._2_cells.text.split import BLANKS, GAPS, WHOLE, split_line
from critband.io._2_cells.words import is_prose, is_unit, is_year
from critband.io._errors import DataReadError, quote

_Score = tuple[bool, bool, bool, float]
_CANDIDATES = ("\t", ";", "|", ",", BLANKS, GAPS)  # earlier ones win ties
_JUDGED = 40
_THOUSANDS = re.compile(r"[$\u00a3\u00a5\u20ac]\d{1,3}(?:,\d{3})+\b")
_NAMED_DATE = re.compile(
    rf"(?:[a-z]{{3,9}},? )?(?:\d\d?\.? {MONTH}[a-z]*\.?|{MONTH}[a-z]*\.? \d\d?,?|{MONTH}[a-z]*)"
    r"(?: \d\d| \d{4})?(?: \d\d?:[\d:]+(?: [ap]m)?)?",
    re.IGNORECASE,
)


def find_delimiter(lines: list[str], suffix: str, decimal: str | None, doubts: list[str]) -> str:
    """Choose among the usual delimiters, given lines that are neither blank nor comments."""
    lines = [line.rstrip("\n") for line in lines]
    typical = [line for line in lines if re.search(r"\d", line)]
    typical = typical[len(typical) // 2 :][-_JUDGED:] or lines[-_JUDGED:]
    if _are_amounts(lines, typical, suffix):
        if any(line.startswith('"') for line in typical):
            return WHOLE
        if any(":" in line for line in typical):
            return _time_or_cells(lines, decimal)
        try:  # only the digits of 52,88% can tell whether its comma parts two cells
            return _number_or_cells([str(bare(line)) for line in lines], suffix, decimal)
        except DataReadError:
            return _amount_or_cells(typical, doubts)
    alone = [line for line in typical if "\t" not in line and is_number(line.strip('"'))]
    lone = sum(map(_is_lone, typical))
    tabbed = "\t" in lines[0] and len(lines) > 1 and not is_number(lines[0])
    if alone and 2 * lone > len(typical) and not any(_splits_in(line) for line in typical):
        return "\t" if tabbed else _number_or_cells(lines, suffix, decimal)
    scores = {mark: _score(lines, typical, mark) for mark in _CANDIDATES}
    if _units_are_columns(typical, scores):
        return BLANKS
    if not any(all(scores[mark][:3]) for mark in _CANDIDATES[:4]):
        # Amounts and times count too, but a blank may also stand between a date and its time.
        blanks = not any(score[0] for score in scores.values()) and suffix != ".csv"
        blanks = blanks and not _are_moments(lines, typical)
        marks = _CANDIDATES if blanks else _CANDIDATES[:4]
        scores |= {mark: _score(lines, typical, mark, is_value) for mark in marks}
    best = max(_CANDIDATES, key=scores.__getitem__)
    if best == "," and not scores[best][1] and _commas_in_amounts(lines, typical):
        return BLANKS
    if best == BLANKS and scores["\t"][2:] >= (True, scores[BLANKS][3]):
        # Tabs part the cells, unless only blanks part the names.
        widths = {line.count("\t") for line in lines if not is_prose(line.split())}
        best = "\t" if len(widths) == 1 else best
    if best == "," and decimal == "," and scores[BLANKS][0]:
        return BLANKS
    headed = not re.search(r"\d", lines[0])
    if headed and best in (BLANKS, GAPS) and (mark := _in_every_line(lines, best)):
        return mark
    unsettled = best in (BLANKS, GAPS) and scores[best][0] and not scores[best][1]
    if unsettled and (other := _blanks_or_mark(typical, best, doubts)) != best:
        return other
    # Lines like "12 kg" under one heading are faulty values, not two columns.
    quantities = best == BLANKS and lone == len(typical) and not scores[best][1]
    if scores[best][0] and not (quantities and (headed or suffix == ".csv")):
        return best
    return next((mark for mark in _CANDIDATES[:4] if all(mark in t for t in typical)), WHOLE)


def _are_amounts(lines: list[str], typical: list[str], suffix: str) -> bool:
    """Say whether each line may be one amount with a unit, or one time."""
    # A blank may part a number from its unit's column, but 3:30 PM and 1h 5m are one cell.
    spaced = (t for t in typical if " " in t and not (parse_time(t) and " m " not in t))
    if suffix != ".csv" and any(not re.search(r"\d[, ]\d", t) for t in spaced):
        return False
    amounts = [line.strip('"') for line in typical if kind_of(line) is not Kind.MISSING]
    if not amounts or not all(is_value(text) and not is_number(text) for text in amounts):
        return False
    rows = (split_line(line, ",") for line in lines if not is_value(line))
    return not any(len(row) > 1 and all(map(is_value, row)) for row in rows)


def _are_moments(lines: list[str], typical: list[str]) -> bool:
    """Say whether each line is a date with its time, and no header names the two."""
    parts = (line.strip().partition(" ") for line in typical)
    dated = all(
        kind_of(day) is Kind.DATE and ":" not in day and parse_time(t) for day, _, t in parts
    )
    return dated and not _score(lines, typical, BLANKS, is_value)[1]


def _commas_in_amounts(lines: list[str], typical: list[str]) -> bool:
    """Say whether blanks part cells such as $4,000, or such as 52,88% under their names."""
    _, fits, even, _ = _score(lines, typical, BLANKS, lambda cell: bool(split_unit(str(cell))))
    return even and (fits or not any("," in _THOUSANDS.sub("", line) for line in typical))


def _amount_or_cells(typical: list[str], doubts: list[str]) -> str:
    """Lines like 52,88% are two cells, but those like 52,88 % or $52,880 are one."""
    one = all(" " in line or _THOUSANDS.search(line) for line in typical)
    other = "delimiter= if it is two" if one else "decimal=',' if it is one, with a decimal comma"
    doubts.append(
        f"{quote(typical[0])} is ambiguous, and was read as {'one cell' if one else 'two cells'}; "
        f"pass {other}"
    )
    return WHOLE if one else ","


def _units_are_columns(typical: list[str], scores: dict[str, _Score]) -> bool:
    """Without a header, 12.5 kg between tabs is two cells, so that it stays the default column."""
    tabs, blanks = scores["\t"], scores[BLANKS]
    if not (tabs[0] and blanks[2]) or tabs[1] or tabs[3] >= blanks[3]:
        return False
    cells = [(j, cell.strip()) for line in typical for j, cell in enumerate(line.split("\t"))]
    units = {
        (j, pair[1] if (pair := split_unit(cell)) and set(pair) == set(cell.split()) else None)
        for j, cell in cells
        if " " in cell
    }
    return len(dict(units)) == len(units) and all(unit for _, unit in units)


def _blanks_or_mark(typical: list[str], blanks: str, doubts: list[str]) -> str:
    """Prefer a mark that parts all lines alike, if blanks only tear cells such as 3 Jan apart."""
    pieces = [str(cell) for line in typical for cell in split_line(line, blanks)]
    # A comma may belong to its cell, as in 7,5 or (0,10].
    words = [piece for piece in pieces if not (is_value(piece) or piece.startswith(("(", "[")))]
    for mark in _CANDIDATES[:4]:
        rows = [split_line(line, mark) for line in typical]
        cells = (str(cell).strip() for row in rows for cell in row)
        torn = [cell for cell in cells if " " in cell and any(map(is_number, cell.split()))]
        if not torn or len(rows[0]) < 2 or len(set(map(len, rows))) > 1:
            continue
        dates = all(map(_NAMED_DATE.fullmatch, torn))
        sure = mark == "\t" or any(mark in word for word in words)
        sure |= dates and all(is_year(cell[-4:]) for cell in torn)
        if sure and all(_NAMED_DATE.fullmatch(cell) or bare(cell) != cell for cell in torn):
            return mark
        if dates or (sure and mark != "\t"):
            doubts.append(
                f"{quote(typical[0])} was split at its blanks; "
                f"pass delimiter={mark!r} if that separates the columns"
            )
    if all(_NAMED_DATE.fullmatch(line) and line[0].isdigit() for line in typical):
        doubts.append(f"{quote(typical[0])} may be a date, but was split at its blanks")
    return blanks


def _time_or_cells(lines: list[str], decimal: str | None) -> str:
    """Lines like 12:00:01,57 are a time and a number, unless they stand under one name."""
    start = next(i for i, line in enumerate(lines) if is_value(line.strip('"')))
    names = split_line(lines[start - 1], ",") if start else []
    one_name = len(names) == 1 or (
        bool(names) and is_unit(str(names[-1])) and ", " in lines[start - 1]
    )
    parted = any("," in line for line in lines[start:])
    return "," if parted and decimal != "," and not one_name else WHOLE


def _in_every_line(lines: list[str], blanks: str) -> str | None:
    """Give the mark that parts the header as it does all rows, if the `blanks` do not."""
    if ", " in lines[0] or len(split_line(lines[0], blanks)) == len(split_line(lines[-1], blanks)):
        return None
    marks = (mark for mark in _CANDIDATES[:4] if mark in lines[0])
    return next((m for m in marks if len({len(split_line(t, m)) for t in lines}) == 1), None)


def _is_lone(line: str) -> bool:
    """Say whether a line may be one number, or one faulty value such as <0,5 or 12 kg."""
    line = line.strip().strip('"')
    if is_number(line.lstrip("<>=\u2264\u2265")):
        return True
    return kind_of(line) in NUMBER_LIKE and not re.search(r'[,;\t|"]|\d +[-\d]', line)


def _splits_in(line: str) -> bool:
    """Say whether a line has a delimiter that no single number could hold."""
    return bool(re.search(r"[;\t|]|\d\.\d+,\s*-?\d+\.\d", line))


def _score(
    lines: list[str], typical: list[str], mark: str, counts: Callable[[Cell], bool] = is_number
) -> _Score:
    """Rank a delimiter: it frees numbers, fits the header, gives even rows, frees most digits."""
    probe = mark if mark != BLANKS else ""
    if not any(probe in line for line in typical):
        return False, False, False, 0.0
    rows = [split_line(line, mark) for line in typical]
    width = mode(map(len, rows))
    cells = [str(cell) for row in rows if len(row) > 1 for cell in row[:50]]
    freed = sum(_digits(cell) for cell in cells if counts(cell))
    if not freed or (width == 1 and mark in (BLANKS, GAPS)):
        return False, False, False, 0.0
    fits = False
    labels_end = max(len(line) - len(line.lstrip().partition(" ")[2]) for line in typical) - 1
    for line in lines:
        row = split_line(line, mark)
        if not any(map(counts, row[:50])):
            fits = len(row) == width or (mark == "\t" and 1 < len(row) == width - 1)  # R's
            if mark in (BLANKS, GAPS) and line[: labels_end + 1].isspace():
                fits = len(row) == width - 1  # nothing stands over the labels
        elif len(row) == width:
            break
    even = sum(len(row) == width for row in rows) >= 0.9 * len(rows)
    total = sum(_digits(str(cell)) for row in rows for cell in row[:50])
    if mark in (BLANKS, GAPS) and any(re.search(r',$|^,|,"|[;|]', cell) for cell in cells):
        return True, False, False, 0.0  # the blanks pad another delimiter, or lie inside its cells
    if mark == "\t" and not even and fits:
        even = all("\t\t" not in line for line in typical)
    return True, fits, even, freed / total


def _digits(text: str) -> int:
    return sum(map(str.isdigit, text))


def _number_or_cells(lines: list[str], suffix: str, decimal: str | None) -> str:
    """Decide whether lines like `1,5` or `1 234` are one number each, or two."""
    start = next(i for i, line in enumerate(lines) if is_number(line.strip('"')))
    heading = lines[start - 1].strip() if start else None
    values = [line.strip() for line in lines[start:] if is_number(line)]
    mark = BLANKS if any(" " in value for value in values) else ","
    rows = [split_line(value, mark) for value in values]
    split = [value for value, row in zip(values, rows, strict=True) if len(row) > 1]
    if not split:
        names = split_line(heading, ",") if heading else []
        return "," if len(names) > 1 and ", " not in str(heading) else WHOLE
    if suffix in (".tsv", ".tab") and mark == ",":
        return WHOLE
    if mark == "," and decimal == ",":
        return WHOLE
    even = len(set(map(len, rows))) == 1
    numbered = even and len(rows) > 2 and counts_up([row[0] for row in rows])
    if heading is not None:
        names = split_line(heading, mark)
        prose = ", " in heading or (mark == BLANKS and not even)
        # "mass, g" is a name and its unit, but "a, b" may be two names.
        if len(names) == 1 or (prose and is_unit(str(names[-1])) and len(str(names[0])) > 1):
            return mark if numbered and mark == BLANKS else WHOLE
        if mark == BLANKS and str(names[-1]).startswith(("(", "[")):
            return WHOLE
        unexpected = mark == BLANKS and suffix in (".csv", ".tsv", ".tab") and not numbered
        if len(names) == max(map(len, rows)) and not prose and not unexpected:
            return mark
        if len(names) != max(map(len, rows)) and start == 1 and mark == "," and not prose:
            return mark
        if mark == BLANKS and len(names) > len(rows[0]):
            return WHOLE
    if not even or any(map(_only_one_number, rows)):
        return WHOLE
    if decimal == "." and mark == ",":
        return WHOLE if all(parse(value, ".") is not None for value in values) else mark
    if numbered and (len(rows) > 9 or "." in split[0]):
        return mark
    if mark == ",":
        advice = (
            "pass decimal=',' if the comma is the decimal mark, delimiter=',' if it separates "
            "columns, or decimal='.' if it marks thousands"
        )
    else:
        advice = "pass delimiter=' ' if the space separates columns, or delimiter=';' if not"
    raise DataReadError(f"{quote(split[0])} is ambiguous: it may be one number or two; {advice}")


def _only_one_number(row: Row) -> bool:
    """No program writes 05, -0 or a 15-digit integer as a cell of its own."""
    return row[0] == "-0" or bool(re.match(r"0\d|\d{14}|\d+[eE]", str(row[-1])))
