"""Whether the first row that holds numbers, such as years or a plate's columns, is a header."""

import re
from enum import IntEnum
from itertools import dropwhile
from operator import not_

import numpy as np

from critband.io._2_cells.grid import cell_at, is_empty, text_of
from critband.io._2_cells.kinds import Kind, counts_up, is_number, value_of, whole
from critband.io._2_cells.words import form, is_label_name, is_prose, is_year
from critband.io._3_table.profile import JUDGED_COLUMNS, Profile


class Verdict(IntEnum):
    """How much a row looks like a header. The middle two earn a warning."""

    DATA = 0
    DOUBTFUL = 1
    LIKELY = 2
    SURE = 3


def numbers_are_header(top: Profile, i: int, heading: int | None, asked: bool | None) -> bool:
    """Decide on row `i`, given the row of words above it, if any, and the `header` option."""
    if heading is not None and top.is_worded(i):
        return False  # units, or a faulty row
    verdict, grouped = judge(top, i), True
    if top.is_marked(i):
        # Markdown needs a heading row, so people put the first values there.
        only_numbers = all(top.kinds[i][j] is Kind.NUMBER for j in top.used) and heading is None
        labels = top.holds_years(i) or counts_up([top.rows[i][j] for j in top.used if only_numbers])
        named = not (only_numbers or top.shares_label(i))
        verdict = Verdict.SURE if labels or named else max(verdict, Verdict.DOUBTFUL)
    elif heading is not None:
        verdict, grouped = _under_words(top, i, heading, verdict)
    if asked and (grouped or verdict):
        return True
    if verdict is Verdict.LIKELY:
        top.doubt(f"{top.show(i)} was taken as the header; pass header=False if it is data")
    elif verdict is Verdict.DOUBTFUL:
        top.notes.append(
            f"{top.show(i)} was read as data; "
            f"pass header=True or header_row={top.numbers[i]} if it names the columns"
        )
    return verdict >= Verdict.LIKELY


def _under_words(top: Profile, i: int, heading: int, verdict: Verdict) -> tuple[Verdict, bool]:
    """Revise a verdict by the row of words above, and say whether that plainly holds groups."""
    texts = (text_of(cell_at(top.rows[heading], j)) for j in top.numeric)
    names = list(dropwhile(not_, texts))  # the levels of an index have none
    if top.grid.delimiter == " " and verdict is Verdict.SURE and is_prose(top.texts(heading)):
        return verdict, False  # a title with a word for each column
    if len(top.rows[heading]) == top.width - 1 and verdict < Verdict.LIKELY:  # as R writes
        names = top.texts(heading)
    cornered = top.blank(i, top.used[0]) or top.blank(heading, top.used[0])
    topmost = not heading or top.is_lone(heading - 1)
    if (top.is_annotation(heading) and not topmost) or 3 * len(set(names) - {""}) > 2 * len(names):
        # Under a name for each column, only the plainest labels are in doubt.
        plain = top.holds_years(i) and top.is_far(i)
        plain |= top.blank(i, top.used[0]) and (top.is_round(i) or top.is_far(i))
        plain |= verdict >= Verdict.LIKELY and _counts(top, i) and len(set(top.numbers_in(i))) > 1
        return Verdict(plain + (plain and cornered and verdict >= Verdict.LIKELY)), False
    if cornered and topmost and top.is_ordered(i):
        verdict = max(verdict, Verdict.DOUBTFUL)
    return verdict, cornered and topmost


def judge(top: Profile, i: int) -> Verdict:
    """Judge a row by itself and by the rows below it."""
    below, cells = [top.rows[k] for k in top.below(i)], top.numbers_in(i)
    if not below or top.has(i, Kind.NON_VALUE) or not all(map(is_number, cells)):
        return Verdict.DATA
    if not cells:
        decorated = (
            top.kinds[i][j] is Kind.DECORATED and top.kinds[i + 1][j] is not Kind.DECORATED
            for j in top.numeric
        )
        if len(top.used) == 1 or not all(decorated):
            return Verdict.DATA
        starts = {re.split(r"\D", text_of(top.rows[i][j]))[0] for j in top.numeric}  # 2019/20
        dated = len(top.numeric) > 1 and all(map(is_year, starts))
        return Verdict.SURE if dated else Verdict.LIKELY
    values, under = np.array([value_of(cell) for cell in cells]), top.numbers_under(i)
    steps = np.diff(list(dict.fromkeys(values)))  # labels may repeat under each group
    rising = bool((np.diff(values) > 0).all())
    ordered = bool((steps > 0).all() or (steps < 0).all())
    years = ordered and top.holds_years(i)
    years = years and (not any(map(is_year, under)) or 0 < max(abs(steps), default=0) <= 10)
    counting, corner = _counts(top, i), top.used[0]
    # An outlier may well come first, so distance counts only beside another sign.
    far = top.is_far(i) and (top.holds_years(i) or corner not in top.numeric)
    if top.blank(i, corner) and not any(is_empty(cell_at(row, corner)) for row in below):
        if years or counting:
            return Verdict.SURE
        if rising or (ordered and steps.size > 1):
            return Verdict.LIKELY
    if top.is_heading(i):
        named = top.kinds[i][corner] is Kind.TEXT
        return Verdict.SURE if years or counting else Verdict.LIKELY if named else Verdict.DATA
    fractions = all(whole(cell) is None for cell in under)
    if len(values) > 1 and (years or (counting and (fractions or len(values) > 3))):
        labelled = corner not in top.numeric and (far or fractions or steps.size > 3)
        return Verdict.SURE if labelled and (years or fractions) else Verdict.LIKELY
    low, high = values.min(), values.max()
    apart = len(under) >= 6 and (
        all(low > value_of(cell) for cell in under) or all(high < value_of(cell) for cell in under)
    )
    even = steps.size > 2 and np.allclose(steps, steps[0], rtol=0.01, atol=0)
    label = text_of(cell_at(top.rows[i], corner))
    labels = {form(text_of(cell_at(row, corner))) for row in below}
    unlike = corner not in top.numeric and len(labels) == 1 < len(below)
    unlike &= form(label) not in labels
    if (apart and even) or (counting and unlike and steps.size):  # wavelengths, replicates
        return Verdict.LIKELY
    rounded = corner not in top.numeric and ordered and top.is_round(i)
    named = is_label_name(label)
    if (far and (named or rounded or unlike)) or (named and ordered and steps.size):
        return Verdict.LIKELY  # a year, doses
    unlike |= (apart and ordered and steps.size > 1) or (years and (fractions or apart))
    unlike |= far or rounded
    unlike |= ordered and steps.size > 4 and not top.is_ordered(i + 1)
    if counting and values[0] == 0:  # the names that pandas gives by default
        numbered = counts_up([cell_at(row, corner) for row in top.rows[i:]])
        unlike |= fractions or (len(values) > 1 and not numbered)
    return Verdict.DOUBTFUL if unlike else Verdict.DATA


def _counts(top: Profile, i: int) -> bool:
    cells = top.numbers_in(i)
    return counts_up(list(dict.fromkeys(cells[: JUDGED_COLUMNS // 2]))) and (
        len(set(cells)) == len(cells) or cells[: len(cells) // 2] == cells[len(cells) // 2 :]
    )
