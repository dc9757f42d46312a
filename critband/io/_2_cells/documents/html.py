"""HTML tables."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from critband.io._2_cells.documents.css import Styles, is_blanked, is_block, is_removed, is_shifted
from critband.io._2_cells.documents.shown import BREAK, RAISED, SEAM, Run, Unseen, shown_text
from critband.io._2_cells.grid import Grid, Row
from critband.io._errors import DataReadError, parsing
from critband.io._options import Options

_GROUPS = {"thead": -1, "tbody": 0, "tfoot": 1}  # in the order in which they are shown
_PLAIN = ("span", "b", "i", "u", "em", "strong", "ins")


def read(data: bytes, suffix: str, options: Options) -> list[Grid]:
    """Give each table, named by its caption or id."""
    from lxml import etree

    parser = etree.HTMLParser(
        encoding="utf-8", no_network=True, huge_tree=True, remove_comments=True
    )
    with parsing("HTML"):
        root = etree.fromstring(data, parser)
        if root is None:
            return []
        depth = 0
        for event, _ in etree.iterwalk(root, events=("start", "end")):
            depth += 1 if event == "start" else -1
            options.check("max_depth", depth)
        for error in parser.error_log.filter_from_fatals():
            raise DataReadError(f"the HTML is damaged or nested too deeply ({error.message})")
        grids, cells, styles = [], 0, Styles(root)
        for table in root.iter("table"):
            grids.append(_grid(table, styles, cells, options))
            cells += sum(map(len, grids[-1].rows))
    if grids and not re.search(rb"</table", data, re.IGNORECASE):
        grids[-1].notes.append("the table is never closed, so the file may have been cut short")
    return grids


def _children(
    element: Any, tags: tuple[str, ...], styles: Styles, placed: bool = True, shown: bool = True
) -> Iterator[tuple[Any, bool, bool]]:
    """Find a table's own rows or a row's own cells, and whether each has a place and is shown."""
    for child in element:
        style = styles.of(child)
        state = placed and not is_removed(style), shown and not is_blanked(style)
        if child.tag in tags:
            yield child, *state
        elif child.tag not in ("table", "template"):
            yield from _children(child, tags, styles, *state)


def _group(line: Any) -> Any:
    return next(line.iterancestors("table", *_GROUPS))


def _grid(table: Any, styles: Styles, cells: int, options: Options) -> Grid:
    caption = table.find("caption")
    name = table.get("id", "") if caption is None else shown_text(_runs(caption, styles, True))
    grid, unseen = Grid([], name), Unseen()
    outer = map(styles.of, (table, *table.iterancestors()))
    grid.hidden = any(is_removed(style) or is_blanked(style) for style in outer)
    groups = groupby(_children(table, ("tr",), styles), lambda found: _group(found[0]))
    ordered = sorted(
        ((g.tag, list(lines)) for g, lines in groups), key=lambda g: _GROUPS.get(g[0], 0)
    )
    collapsed = {j for j, is_so in enumerate(_collapsed(table, styles)) if is_so}
    for tag, lines in ordered:
        covered: dict[int, int] = {}  # by column, the last row that a cell from above covers
        last = len(grid.rows) + sum(placed for _, placed, _ in lines)  # no span passes its group
        for line, has_place, is_shown in lines:
            found = _children(line, ("td", "th"), styles, True, is_shown)
            own = [(cell, shown) for cell, placed, shown in found if placed]
            if not has_place:
                for cell, _ in own:
                    unseen.text(_runs(cell, styles, False))
                continue
            row: Row = []
            number = len(grid.rows) + 1
            for cell, shown in own:
                while covered.get(len(row), 0) >= number:
                    row.append("")
                across, left = min(_span(cell, "colspan") or 1, 1000), last - number + 1
                down = min(_span(cell, "rowspan") or left, left)
                if down > 1:
                    options.check("max_cells", (len(row) + across) * down)
                    covered |= dict.fromkeys(range(len(row), len(row) + across), number + down - 1)
                # A merged value is one observation, so it is not repeated.
                seen = [j for j in range(len(row), len(row) + across) if j not in collapsed]
                text = unseen.text(_runs(cell, styles, shown and bool(seen)))
                row += [text * (j in seen[:1]) for j in range(len(row), len(row) + across)]
                options.check("max_cells", cells + len(row))
            cells += len(row)
            is_heading = tag == "thead" or all(cell.tag == "th" for cell, _ in own)
            if is_heading and grid.marked_header == number - 1:
                grid.marked_header = number
            grid.rows.append([cell for j, cell in enumerate(row) if j not in collapsed])
    grid.notes += unseen.notes()
    return grid


def _collapsed(table: Any, styles: Styles) -> Iterator[bool]:
    """Say for each declared column whether its style takes it out of the table."""
    for column in table.xpath("col | colgroup/col | colgroup[not(col)]"):
        inherited = styles.of(column.getparent()) | styles.of(column)
        yield from [inherited.get("visibility") == "collapse"] * min(_span(column, "span"), 1000)


def _span(cell: Any, name: str) -> int:
    digits = re.match(r"\s*\+?(\d{1,9})", cell.get(name, ""))
    return int(digits[1]) if digits else 1


def _runs(element: Any, styles: Styles, shown: bool) -> Iterator[Run]:
    yield element.text or "", shown
    for child in element:
        style = styles.of(child)
        visible = shown and not is_removed(style) and not is_blanked(style)
        styled = visible and bool(style or child.attrib or child.tag not in _PLAIN)
        edge = BREAK if child.tag == "table" or is_block(style) else SEAM * styled
        yield edge, shown
        if isinstance(child.tag, str) and child.tag not in ("table", "script", "style"):
            inner = list(_runs(child, styles, visible))
            if edge != BREAK and is_shifted(style) and shown_text(inner):
                yield RAISED, True
            yield from inner
        yield edge + (child.tail or ""), shown
