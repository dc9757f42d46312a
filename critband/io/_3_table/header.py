"""Where a table's preamble ends, and where its data begin. The rows between are its header."""

import re
from itertools import pairwise, takewhile

from critband.io._2_cells.grid import cell_at, filled, text_of
from critband.io._2_cells.kinds import NUMBER_LIKE, Kind, is_number
from critband.io._2_cells.words import is_underline, shape
from critband.io._3_table.names import Header, from_comments, name_columns
from critband.io._3_table.numeric_header import Verdict, judge, numbers_are_header
from critband.io._3_table.profile import Profile

_PLACEHOLDER = re.compile(r"(?i)missing|pending|lost|unknown|failed|invalid|tbd|trace|not .*")


def find_header(top: Profile, header: bool | None, given: bool) -> Header:
    """Find the header, obeying the `header` option. If `given`, the first row has the names."""
    if given:
        return name_columns(top, 0, _block_end(top, 0), given=True)
    first = _first_numbered(top)
    if first is None:
        return Header(0) if header is False else name_columns(top, 0, 0)
    if header is False:
        return Header(_after_titles(top, first))
    above = takewhile(lambda i: not top.has(i, Kind.NUMBER), reversed(range(first)))
    at = next((i for i in above if top.is_heading(i) and not is_underline(top.rows[i])), None)
    if at is not None and _is_title(top, at, first):
        at = None
    start = _after_titles(top, first)
    # Labels such as 2019/20 are not quite numbers.
    labels = first - 1 if start < first and top.has(first - 1, Kind.DECORATED) else first
    if numbers_are_header(top, labels, at, header):
        at = first = labels
    elif at is None:
        return from_comments(top, start)
    while 0 < at < first and top.is_heading(at - 1) and _resembles_data(top, at, first):
        at -= 1
    return name_columns(top, _block_start(top, at), _block_end(top, at))


def _block_start(top: Profile, at: int) -> int:
    """Go up over the rows that label columns: groups, names and descriptions."""
    while at and not (top.follows_gap(at) and not top.is_annotation(at)):
        shown = filled(top.rows[at - 1])
        years = top.holds_years(at - 1) and sum(map(is_number, top.rows[at - 1])) > 1
        if top.has(at - 1, Kind.NUMBER) and not years:
            break
        if top.is_lone(at - 1) or top.texts(at - 1)[shown[0]].endswith((":", "=")):
            break
        if len(shown) > len(top.rows[at]) >= top.width:
            break  # a wider preamble
        # A title that was split at its blanks may have a word for each column by chance.
        placed = top.blank(at, top.used[0] if top.used else 0) or top.is_annotation(at)
        if top.grid.delimiter == " " and not placed:
            break
        if shown[-1] + 1 == len(shown) < len(filled(top.rows[at])) and len(top.used) > 2:
            break  # a narrower preamble
        at -= 1
    return at


def _block_end(top: Profile, at: int) -> int:
    """Go down over the rows that describe the columns, and give the last of them."""
    numbered = (i for i in range(at + 1, len(top.rows)) if top.has(i, Kind.NUMBER))
    first = next(numbered, at + 1)
    for i in range(at + 1, min(first + 1, len(top.rows) - 1)):
        worded = top.is_heading(i) and not _resembles_data(top, i, first + (i == first))
        if i == first:
            worded &= top.is_worded(i)  # units such as 1 or 1e-3 among others
        if not (worded or top.is_ornament(i) or (i < first and top.is_marked(i))):
            break
        at = i
    return at


def _resembles_data(top: Profile, i: int, first: int) -> bool:
    """Tell a first row of data that has words for its numbers from a heading."""
    if len(filled(top.rows[i - 1])) < len(filled(top.rows[i])):
        return False
    for j in top.used:
        text = text_of(cell_at(top.rows[i], j))
        if j in top.numeric:
            if _PLACEHOLDER.fullmatch(text) and len(top.used) == 1:
                return True
            if top.kinds[i][j] is Kind.DATE and len(top.numeric) == 1:
                return True  # spreadsheets turn 1.5 into the first of May
            one_word = re.fullmatch(r"\S+", text_of(cell_at(top.rows[i - 1], j)))
            if one_word and " " in text and re.search(r"\d[.,]\d", text):
                return True
        elif text and shape(text) in (shape(text_of(cell_at(r, j))) for r in top.rows[first:]):
            return top.rows[i] not in top.rows[first:] and (
                "0" in shape(text) or not top.is_worded(i)
            )
    return False


def _is_title(top: Profile, i: int, first: int) -> bool:
    """Tell a lone title above unnamed columns from the name of one of them."""
    if not top.is_lone(i) or top.grid.quoted_labels or (i and len(filled(top.rows[i - 1])) > 1):
        return False
    return i > 0 or " " in "".join(top.texts(i)) or top.follows_gap(first)


def _after_titles(top: Profile, first: int) -> int:
    while first and (len(filled(top.rows[first - 1])) > 1 or not top.is_prose(first - 1)):
        if top.is_heading(first - 1):
            break
        first -= 1
    return first


def _first_numbered(top: Profile) -> int | None:
    """Find the first row with a number, past any preamble that has some."""
    numbered = [i for i in range(len(top.rows)) if top.has(i, Kind.NUMBER)] or [
        i for i in range(len(top.rows)) if top.has(i, *NUMBER_LIKE)
    ]
    prose, narrow = True, True
    for count, (last, i) in enumerate(pairwise(numbered), 1):
        prose = prose and top.is_prose(last)
        narrow = narrow and (top.is_narrow(last) or top.is_wide(last))
        heading = next((h for h in range(last + 1, i) if top.is_full_heading(h)), None)
        apart = count == 1 and top.follows_gap(i)
        if heading is None and (narrow or apart) and _may_head(top, i):
            heading = i
        if heading is not None and _ends_preamble(top, heading, numbered[:count], prose):
            return i
    return numbered[0] if numbered else None


def _may_head(top: Profile, i: int) -> bool:
    """Say whether a row with numbers is as wide as the table, and a likely header for it."""
    short = top.blank(i, top.used[0]) and len(top.rows[i]) + 1 == top.width
    if top.is_wide(i) or (top.is_narrow(i) and not short) or i + 1 == len(top.rows):
        return False
    goes_on = top.is_heading(i + 1) and top.has(i + 1, Kind.NUMBER)  # a key and its values
    return not goes_on and judge(top, i) >= Verdict.LIKELY


def _ends_preamble(top: Profile, heading: int, above: list[int], prose: bool) -> bool:
    """Say whether the rows with numbers `above` a heading are no part of its table."""
    if top.rows[heading] in top.rows[:heading]:
        return False  # the same table goes on
    headed = any(map(top.is_full_heading, range(heading)))
    if prose and top.used[0] in top.numeric and all(map(top.is_heading, above)):
        return True
    if all(top.texts(i)[filled(top.rows[i])[0]].endswith((":", "=")) for i in above):
        return True
    if not headed and len(above) == 1 and top.holds_years(above[0]):
        return True  # a title such as "Survey, 2020", or years that group the columns
    misfits = not headed and all(top.is_narrow(i) or top.is_wide(i) for i in above)
    if misfits and (prose or len(above) == 1):
        return True
    gap = top.follows_gap(heading)
    apart = gap or top.is_lone(heading - 1)
    apart |= not headed and len(above) == 1 and (top.grid.delimiter == " " or top.is_heading(0))
    record = gap and len(above) == 1 and len(top.used) > 2  # metadata as a table of one row
    if (misfits or record or (prose and apart)) and 2 * len(above) < len(top.rows) - heading:
        top.doubt(
            f"row {top.numbers[heading]} was taken as the header, and {len(above)} "
            "row(s) with numbers above it were left out"
        )
        return True
    return False
