"""Where a table's data begin, and what its columns are called."""

import re
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from statistics import mode

from critband.io._errors import DataReadError, listing
from critband.io._grid import Grid, Row, cell_at, filled, is_empty, text_of
from critband.io._numbers import NUMBER_LIKE, Kind, counts_up, is_number, kind_of, parse, whole

_JUDGED_COLUMNS = 60  # enough to tell a heading from data, however wide the table
_UNIT = (
    r"(?:[pnu\u00b5\u03bcmcdhkMG]?(?:m|g|s|l|mol|Pa|Hz|V|W|J|N|K|A|M|Da|eV|bar|b|bp|pc|cal|U)"
    r"|sec|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|weeks?|months?|yrs?|years?|in|inch(?:es)?"
    r"|ft|lbs?|oz|t|ha|mph|ppm|ppb|psi|rpm|bpm|mmHg|deg(?:rees)? ?[CF]?|[\u00b0\u00ba] ?[CF]?|%"
    r"|\u2030|a\.?u\.?|units?|counts|(?:kilo|milli|centi)?(?:grams?|met(?:er|re)s?)|USD|EUR|GBP"
    r"|[$\u20ac\u00a3])(?:\^?-?[1-3\u00b2\u00b3])?"
)
_UNITS = re.compile(rf"\(.*\)|\[.*\]|-|1?/?{_UNIT}(?:[/*\u00b7 ]{_UNIT})*", re.IGNORECASE)
_PLACEHOLDER = re.compile(r"(?i)missing|pending|lost|unknown|failed|invalid|tbd|trace|not .*")
_ID_NAME = re.compile(r"(?i:(?:.*[\W_])?(?:id|rowid|idx)|id[\W_].*|unnamed: \d+)|.*[a-z]I[Dd]")


def is_unit(text: str) -> bool:
    """Say whether text looks like a unit of measurement."""
    return bool(_UNITS.fullmatch(text.strip()))


def is_rule(text: str) -> bool:
    """Say whether text is a line drawn with characters."""
    return bool(re.fullmatch(r"[-=_+: ]{2,}", text))


def is_id_name(name: str) -> bool:
    """Say whether a column's name declares it an identifier."""
    return bool(_ID_NAME.fullmatch(name))


@dataclass
class Header:
    """The outcome: `rows[start:]` are data."""

    start: int
    names: list[str] | None = None
    others: list[list[str]] = field(default_factory=list)  # further names that a column answers to
    rows: list[Row] = field(default_factory=list)  # the heading rows, which may be repeated below


class HeaderFinder:
    """Judge the leading non-blank rows of a grid. Doubts are added to `notes`."""

    def __init__(self, grid: Grid, rows: list[Row], numbers: list[int], notes: list[str]) -> None:
        self.grid, self.rows, self.numbers, self.notes = grid, rows, numbers, notes
        width = max(map(len, rows))
        step = max(1, width // _JUDGED_COLUMNS)
        self.judged = sorted({*range(min(width, _JUDGED_COLUMNS)), *range(0, width, step)})
        self.kinds = [{j: kind_of(cell_at(row, j)) for j in self.judged} for row in rows]
        numbered = [i for i, kinds in enumerate(self.kinds) if _any(kinds, NUMBER_LIKE)]
        # The later rows show what data look like; the first may be a preamble.
        typical = numbered[len(numbered) // 2 :]
        self.width = mode(len(rows[i]) for i in reversed(typical)) if typical else width
        self.used = [
            j for j in self.judged if any(not is_empty(cell_at(rows[i], j)) for i in typical)
        ]
        self.numeric = [j for j in self.used if self._mostly(j, typical, (Kind.NUMBER,))] or [
            j for j in self.used if self._mostly(j, typical, NUMBER_LIKE)
        ]

    def find(self, header: bool | None) -> Header:
        """Find the header, obeying the `header` option."""
        first = self._first_numbered()
        if first is None:
            return Header(0) if header is False else self._named(0)
        above = [i for i in reversed(range(first)) if self._is_heading(i)]
        at = next((i for i in above if not self._is_underline(i)), None)
        if at is not None and self._is_title(at, first):
            at = None
        if header is False:
            return Header(self._after_titles(first))
        if self.numbers[first] <= self.grid.marked_header and self._could_be_labels(first):
            return self._named(first)
        if at is not None:
            return self._below_heading(at, first)
        start = self._after_titles(first)
        if header or self._numbers_are_header(start):
            return self._named(start)
        comment = self.grid.comment
        if comment and len(comment) == self.width and not start:
            return Header(0, [text_of(cell) for cell in comment])
        return Header(start)

    def _below_heading(self, at: int, first: int) -> Header:
        """Settle which rows around the last heading-like one, `at`, belong to the header."""
        while at and self._is_heading(at - 1) and self._resembles_data(at, first):
            at -= 1
        while at + 1 < first and self.numbers[at + 1] <= self.grid.marked_header:
            at += 1  # pandas gives the name of the index a heading row of its own
        header = self._named(at)
        while header.start < first and self._is_ornament(header.start):
            if self._texts(header.start) == ["-"]:
                self.notes.append(f"row {self.numbers[header.start]} ('-') was taken as a unit")
            header.start += 1
        return header

    def _resembles_data(self, i: int, first: int) -> bool:
        """Tell a first row of data that has words for its numbers from a heading."""
        if len(filled(self.rows[i - 1])) < len(filled(self.rows[i])):
            return False
        for j in self.used:
            text = text_of(cell_at(self.rows[i], j))
            if j in self.numeric:
                if _PLACEHOLDER.fullmatch(text) and len(self.used) == 1:
                    return True
                if (
                    re.search(r"\d[.,]\d", text)
                    and re.fullmatch(r"\S+", text_of(cell_at(self.rows[i - 1], j)))
                    and " " in text
                ):
                    return True
            elif text and _shape(text) in (
                _shape(text_of(cell_at(r, j))) for r in self.rows[first:]
            ):
                return self.rows[i] not in self.rows[first:]
        return False

    def _is_underline(self, i: int) -> bool:
        return all(is_rule(text) for text in self._texts(i) if text)

    def _is_ornament(self, i: int) -> bool:
        """Recognise an underline, or units of which the numeric columns have only dashes."""
        texts = self._texts(i)
        dashes = [text == "-" or is_rule(text) for text in texts]
        return any(dashes) and all(
            dash
            or not text
            or (is_unit(text) and kind_of(text) is not Kind.MISSING and len(text) > 1)
            for dash, text in zip(dashes, texts, strict=True)
        )

    def _mostly(self, j: int, rows: list[int], wanted: tuple[Kind, ...]) -> bool:
        kinds = [self.kinds[i][j] for i in rows]
        against = kinds.count(Kind.TEXT) + kinds.count(Kind.DATE)
        return sum(map(kinds.count, wanted)) >= max(against, 1)

    def _has(self, i: int, *wanted: Kind) -> bool:
        return any(self.kinds[i][j] in wanted for j in self.numeric)

    def _is_heading(self, i: int) -> bool:
        return self._has(i, Kind.TEXT, Kind.DATE) or (
            self.numbers[i] <= self.grid.marked_header and self._has(i, Kind.DECORATED)
        )

    def _is_full_heading(self, i: int) -> bool:
        return not self._has(i, Kind.NUMBER, Kind.NON_VALUE) and all(
            self.kinds[i][j] is Kind.TEXT or (j == 0 and j != self.used[-1] and self._blank(i, j))
            for j in self.used
        )

    def _blank(self, i: int, j: int) -> bool:
        return is_empty(cell_at(self.rows[i], j))

    def _follows_gap(self, i: int) -> bool:
        return 0 < i < len(self.rows) and self.numbers[i] > self.numbers[i - 1] + 1

    def _is_title(self, i: int, first: int) -> bool:
        """Tell a lone title above unnamed columns from the name of one of them."""
        shown = filled(self.rows[i])
        if len(shown) > 1 or len(self.used) == 1 or self.grid.quoted_labels:
            return False
        if shown[0] != self.used[0] or (i and len(filled(self.rows[i - 1])) > 1):
            return False
        return " " in text_of(self.rows[i][shown[0]]) or self._follows_gap(first)

    def _after_titles(self, first: int) -> int:
        while first and (len(filled(self.rows[first - 1])) > 1 or not self._is_prose(first - 1)):
            if self._is_heading(first - 1):
                break
            first -= 1
        return first

    def _is_prose(self, i: int) -> bool:
        text = self.rows[i][filled(self.rows[i])[0]]
        return kind_of(text) in (Kind.TEXT, Kind.DATE)

    def _first_numbered(self) -> int | None:
        """Find the first row with a number, past any block of `key, value` lines."""
        numbered = [i for i in range(len(self.rows)) if self._has(i, Kind.NUMBER)] or [
            i for i in range(len(self.rows)) if self._has(i, *NUMBER_LIKE)
        ]
        for count, (last, i) in enumerate(pairwise(numbered), 1):
            if not self._is_prose(last):
                break
            heading = next((h for h in range(last + 1, i) if self._is_full_heading(h)), None)
            if heading is not None and self._ends_preamble(heading, numbered[:count]):
                return i
        return numbered[0] if numbered else None

    def _ends_preamble(self, heading: int, above: list[int]) -> bool:
        rows = [self.rows[i] for i in above]
        if self.used[0] in self.numeric and all(self._is_heading(i) for i in above):
            return True
        if all(text_of(row[filled(row)[0]]).endswith((":", "=")) for row in rows):
            return True
        headed = any(map(self._is_full_heading, range(heading)))
        if not headed and all(len(filled(row)) != len(self.used) for row in rows):
            return True
        dated = all(_is_year(cell) for cell in rows[0] if is_number(cell))
        if dated and not headed and above == [0] and not any(map(_is_year, self.rows[-1])):
            return True  # a title such as "Survey, 2020"
        split_title = self.grid.delimiter == " " and not headed and len(above) == 1
        if (self._follows_gap(heading) or split_title) and 2 * len(above) < len(
            self.rows
        ) - heading:
            self.notes.append(
                f"row {self.numbers[heading]} was taken as the header, and {len(above)} "
                "row(s) with numbers above it were left out"
            )
            return True
        return False

    def _could_be_labels(self, i: int) -> bool:
        """Markdown needs a heading row, so people put the first values there."""
        cells = [self.rows[i][j] for j in self.numeric if self.kinds[i][j] is Kind.NUMBER]
        if len(cells) < len(self.used) or counts_up(cells) or all(map(_is_year, cells)):
            return True
        self.notes.append(
            f"the heading row {listing(cells, 5)} holds only numbers and was read as data; "
            "pass header=True if it names the columns"
        )
        return False

    def _numbers_are_header(self, i: int) -> bool:
        """Decide whether a first row that holds numbers, such as years, names the columns."""
        below = self.rows[i + 1 :]
        if not below or self._has(i, Kind.NON_VALUE):
            return False
        columns = [j for j in self.numeric if self.kinds[i][j] is Kind.NUMBER]
        cells = [self.rows[i][j] for j in columns]
        shown = f"row {self.numbers[i]} ({listing([text_of(c) for c in self.rows[i]], 5)})"
        taken = f"{shown} was taken as the header; pass header=False if it is data"
        if not cells:
            is_header = len(self.used) > 1 and all(
                self.kinds[i][j] is Kind.DECORATED and self.kinds[i + 1][j] is not Kind.DECORATED
                for j in self.numeric
            )
            self.notes.extend([taken] if is_header else [])
            return is_header
        under = [
            row[j] for row in below for j in columns if kind_of(cell_at(row, j)) is Kind.NUMBER
        ]
        values = [_value(cell) for cell in cells]
        rising = all(a < b for a, b in pairwise(values))
        years = rising and all(map(_is_year, cells)) and not any(map(_is_year, under))
        run = columns == self.judged[: len(columns)] or len(columns) < _JUDGED_COLUMNS
        counting = run and counts_up(cells[: _JUDGED_COLUMNS - 1])
        corner = self.used[0]
        if self._blank(i, corner) and not any(is_empty(cell_at(row, corner)) for row in below):
            if not (years or counting) and rising:
                self.notes.append(taken)
            return rising
        if self._is_heading(i):
            if years or counting:
                return True
            is_header = self.kinds[i][corner] is Kind.TEXT
            self.notes.extend([taken] if is_header else [])
            return is_header
        fractions = all(whole(cell) is None for cell in under)
        if len(cells) > 1 and (years or (counting and (fractions or len(cells) > 3))):
            self.notes.append(taken)
            return True
        apart = len(under) >= 6 and (
            min(values) > max(map(_value, under)) or max(values) < min(map(_value, under))
        )
        labels = {_shape(text_of(cell_at(row, corner))) for row in below}
        odd_label = (
            corner not in self.numeric
            and len(labels) == 1 < len(below)
            and _shape(text_of(cell_at(self.rows[i], corner))) not in labels
        )
        unlike = odd_label or (apart and rising and len(cells) > 2)
        unlike |= years and (fractions or apart)
        if unlike or (values == [0] and whole(cells[0]) == 0 and fractions):
            self.notes.append(f"{shown} was read as data; pass header=True if it names the columns")
        return False

    def _named(self, at: int) -> Header:
        """Build names from the heading row `at` and the one above it."""
        lower = self._texts(at)
        upper = self._texts(at - 1) if at else []
        header = Header(at + 1, lower, [], self.rows[max(at - 1, 0) : at + 1])
        if self.grid.delimiter == " " and not all(is_unit(text) for text in lower if text):
            upper = (
                upper if self._blank(at, self.used[0] if self.used else 0) else []
            )  # a title's words
        if not upper or (any(map(is_number, upper)) and not all(map(is_unit, filter(None, lower)))):
            header.rows = header.rows[-1:]
            header.names = self._with_row_names(lower, at)
            return header
        measured = [j for j in self.numeric if not self._blank(at, j)]
        covers = not any(self._blank(at - 1, j) for j in measured)
        covers &= sum(map(bool, upper)) >= sum(map(bool, lower))
        wordy = any(len(text.split()) > (1 if len(self.used) == 1 else 2) for text in upper)
        repeats = len(set(filter(None, lower))) < sum(map(bool, lower))
        units = all(is_unit(lower[j]) for j in measured)
        if len(self.used) == 1 and wordy and len("".join(lower)) == 1:
            units = False  # a title over a column called m or t
        if covers and units and not self._follows_gap(at):
            header.names, header.others = upper, [lower]
        elif repeats and sum(map(bool, upper)) > 1:
            group, header.names = "", []
            for j, name in enumerate(lower):
                group = "".join(upper[j : j + 1]) or group
                header.names.append(f"{group} {name}".strip())
            header.others = [lower]
        elif covers and not wordy and len(self.used) == 1 and not self._follows_gap(at):
            header.others = [upper]
            self.notes.append(
                f"row {self.numbers[at - 1]} ({listing(upper, 5)}) was taken as a title, "
                f"and the next ({listing(lower, 5)}) as the header"
            )
        elif covers and not wordy and not self._follows_gap(at):
            header.names, header.others = upper, [lower]
            if self.numbers[at] > self.grid.marked_header:
                self.notes.append(
                    f"row {self.numbers[at]} ({listing(lower, 5)}) was taken as part of the header"
                )
        elif sum(map(bool, upper)) > 1 and not wordy and not self._follows_gap(at):
            header.names = [a or b for a, b in zip_longest(lower, upper, fillvalue="")]
        elif covers:
            header.others = [upper]
        header.names = self._with_row_names(header.names or [], at)
        return header

    def _texts(self, i: int) -> list[str]:
        return [text_of(cell) for cell in self.rows[i]]

    def _with_row_names(self, names: list[str], at: int) -> list[str]:
        """R's write.table gives the column of row names no heading, not even an empty one."""
        below = self.rows[at + 1 :]
        if not self.grid.delimiter or not below or any(len(r) != len(names) + 1 for r in below):
            return names
        if all(is_empty(row[-1]) for row in below):
            return names
        if self.grid.quoted_labels:
            return ["", *names]
        if self.grid.delimiter == "," and all(
            whole(row[-2]) is not None and re.fullmatch(r"\d+|\d{3}\.\d+", str(row[-1]))
            for row in below
        ):
            raise DataReadError(
                f"row {self.numbers[at + 1]} has more cells than the header, as if commas inside "
                "numbers were not quoted; save the file with quotes or another delimiter"
            )
        labels = [row[0] for row in below]
        if is_id_name(names[0]) or len(set(labels)) < len(labels):
            return names
        if 0 in self.numeric and any(whole(label) is None for label in labels):
            return names
        if self.judged[-1] not in self.numeric or (0 in self.numeric and not counts_up(labels)):
            self.notes.append(
                "the header is one cell short, so the first column is taken as labels"
            )
        return ["", *names]


def _any(kinds: dict[int, Kind], wanted: tuple[Kind, ...]) -> bool:
    return any(kind in wanted for kind in kinds.values())


def _shape(text: str) -> str:
    return re.sub(r"\d+", "0", text)


def _is_year(cell: str | float) -> bool:
    return 1800 <= (whole(cell) or 0) <= 2100


def _value(cell: str | float) -> float:
    return parse(cell, ".") or parse(cell, ",") or 0.0
