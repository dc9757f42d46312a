"""The leading rows of a grid, classified so that headings can be told from data."""

from itertools import pairwise, product
from statistics import mode

from critband.io._2_cells.grid import Grid, Row, cell_at, filled, is_empty, text_of
from critband.io._2_cells.kinds import (
    NUMBER_LIKE,
    Kind,
    counts_up,
    is_value,
    kind_of,
    value_of,
    whole,
)
from critband.io._2_cells.words import FORMAT, is_rule, is_unit, is_year, shape
from critband.io._errors import HEADER_ADVICE, listing

JUDGED_COLUMNS = 60  # enough to tell a heading from data, however wide the table


class Profile:
    """The leading non-blank rows. Doubts are added to `notes`.

    `used` are the columns that data rows fill, and `numeric` those that they fill with numbers.
    """

    def __init__(self, grid: Grid, rows: list[Row], numbers: list[int], notes: list[str]) -> None:
        self.grid, self.rows, self.numbers, self.notes = grid, rows, numbers, notes
        width = max(map(len, rows))
        step = max(1, width // JUDGED_COLUMNS)
        self.judged = sorted({*range(min(width, JUDGED_COLUMNS)), *range(0, width, step)})
        self.kinds = [{j: kind_of(cell_at(row, j)) for j in self.judged} for row in rows]
        if not any(Kind.NUMBER in kinds.values() for kinds in self.kinds[len(rows) // 2 :]):
            for row, kinds in zip(rows, self.kinds, strict=True):  # amounts and times stand in
                kinds.update((j, Kind.NUMBER) for j in self.judged if is_value(cell_at(row, j)))
        numbered = [i for i, k in enumerate(self.kinds) if set(k.values()) & set(NUMBER_LIKE)]
        steps = [b - a for a, b in pairwise(numbers)]
        self.pitch = min(steps) if len(steps) > 2 else 1  # 2 where lines are double-spaced
        # The later rows show what data look like; the first may be a preamble.
        typical = numbered[len(numbered) // 2 :]
        self.width = mode(len(rows[i]) for i in reversed(typical)) if typical else width
        self.used = [
            j for j in self.judged if any(not is_empty(cell_at(rows[i], j)) for i in typical)
        ]
        self.numeric = [j for j in self.used if self._mostly(j, typical, (Kind.NUMBER,))] or [
            j for j in self.used if self._mostly(j, typical, NUMBER_LIKE)
        ]

    def _mostly(self, j: int, rows: list[int], wanted: tuple[Kind, ...]) -> bool:
        kinds = [self.kinds[i][j] for i in rows]
        against = kinds.count(Kind.TEXT) + kinds.count(Kind.DATE)
        return sum(map(kinds.count, wanted)) >= max(against, 1)

    def doubt(self, note: str) -> None:
        self.notes.append(f"{note}; {HEADER_ADVICE}")

    def show(self, i: int) -> str:
        return f"row {self.numbers[i]} ({listing(self.texts(i), 5)})"

    def texts(self, i: int) -> list[str]:
        return [text_of(cell) for cell in self.rows[i]]

    def has(self, i: int, *wanted: Kind) -> bool:
        return any(self.kinds[i][j] in wanted for j in self.numeric)

    def blank(self, i: int, j: int) -> bool:
        return is_empty(cell_at(self.rows[i], j))

    def follows_gap(self, i: int) -> bool:
        return 0 < i < len(self.rows) and self.numbers[i] > self.numbers[i - 1] + self.pitch

    def is_marked(self, i: int) -> bool:
        return self.numbers[i] <= self.grid.marked_header

    def is_heading(self, i: int) -> bool:
        return self.has(i, Kind.TEXT, Kind.DATE) or (
            self.is_marked(i) and self.has(i, Kind.DECORATED)
        )

    def is_full_heading(self, i: int) -> bool:
        return not self.has(i, Kind.NUMBER, Kind.NON_VALUE) and all(
            self.kinds[i][j] is Kind.TEXT or (j == 0 and j != self.used[-1] and self.blank(i, j))
            for j in self.used
        )

    def is_worded(self, i: int) -> bool:
        """Say whether most numeric columns hold words, and not one stand-in such as "lost"."""
        words = [self.rows[i][j] for j in self.numeric if self.kinds[i][j] is Kind.TEXT]
        return len(set(words)) > 1 and 2 * len(words) > len(self.numeric)

    def is_prose(self, i: int) -> bool:
        text = self.rows[i][filled(self.rows[i])[0]]
        return kind_of(text) in (Kind.TEXT, Kind.DATE)

    def is_lone(self, i: int) -> bool:
        """Say whether a row has one cell, at the left of a wider table."""
        shown = filled(self.rows[i])
        return len(shown) == 1 < len(self.used) and shown[0] <= self.used[0]

    def is_narrow(self, i: int) -> bool:
        return any(self.blank(i, j) for j in self.used[1:])

    def is_wide(self, i: int) -> bool:
        return filled(self.rows[i])[-1] >= self.width or sum(
            not self.blank(i, j) for j in self.judged
        ) > len(self.used)

    def numbers_in(self, i: int) -> Row:
        return [self.rows[i][j] for j in self.numeric if self.kinds[i][j] is Kind.NUMBER]

    def numbers_under(self, i: int) -> Row:
        """Give the numbers below those of a row."""
        columns = [j for j in self.numeric if self.kinds[i][j] is Kind.NUMBER]
        places = product(self.below(i), columns)
        return [self.rows[k][j] for k, j in places if self.kinds[k][j] is Kind.NUMBER]

    def below(self, i: int) -> list[int]:
        """Give the rows below one, without its repeats if it has a heading's empty corner."""
        heading = self.rows[i] if self.blank(i, 0) else None
        return [k for k in range(i + 1, len(self.rows)) if self.rows[k] != heading]

    def shares_label(self, i: int) -> bool:
        """Say whether a row holds numbers under a label like one below, as s1 is like s2."""
        own, *rest = (shape(self.texts(k)[0]) for k in range(i, len(self.rows)))
        return bool(own) and own in rest and not self.is_heading(i)

    def is_ordered(self, i: int) -> bool:
        values = list(map(value_of, self.numbers_in(i)))
        return sorted(values) in (values, values[::-1])

    def holds_years(self, i: int) -> bool:
        """Say whether a row's numbers are years, unlike those below."""
        under = self.numbers_under(i) if all(map(is_year, self.numbers_in(i))) else []
        return 2 * sum(map(is_year, under)) < len(under)

    def is_far(self, i: int) -> bool:
        """Say whether a row's numbers are whole, and far above or below all of those under it."""
        own = [value_of(cell) for cell in self.numbers_in(i)]
        if not all(value.is_integer() and value > 0 for value in own):
            return False
        rest = [value_of(cell) for cell in self.numbers_under(i)]
        return len(rest) > 2 and (5 * max(rest) < min(own) or min(rest) > 5 * max(*own, 100))

    def is_round(self, i: int) -> bool:
        """Say whether a row's numbers are whole and differ, unlike a column or more below."""
        own = {*map(whole, self.numbers_in(i))}
        if None in own or len(own) < 2:
            return False
        rest = [*map(whole, self.numbers_under(i))]
        return rest.count(None) > max(0.3 * len(rest), 5)

    def is_formats(self, i: int) -> bool:
        texts = list(filter(None, self.texts(i)))
        styles = {text[0].isdigit() for text in texts}  # A1 beside 5s is a well and its time
        several = len(texts) > 1 or texts[0].startswith("{")
        return several and len(styles) == 1 and all(map(FORMAT.fullmatch, texts))

    def is_ornament(self, i: int) -> bool:
        """Recognise an underline, formats, numbers for the columns, or units among dashes."""
        labelled = len(self.used) > 2 and self.used[0] not in self.numeric
        if labelled and counts_up([text.strip("()") for text in self.texts(i)]):
            return True
        dashes = {text for text in self.texts(i) if text == "-" or is_rule(text)}
        rest = set(self.texts(i)) - dashes - {""}
        units = (is_unit(text) and kind_of(text) is not Kind.MISSING and text[1:] for text in rest)
        return (bool(dashes) and all(units)) or self.is_formats(i)

    def is_annotation(self, i: int) -> bool:
        """Recognise a row that says how the columns are measured or stored, not what they are."""
        texts = [text_of(self.rows[i][j]) for j in self.numeric if not self.blank(i, j)]
        return self.is_ornament(i) or 2 * sum(map(is_unit, texts)) > len(texts)
