"""How often `analyze_histogram` finds too many modes, and how often the right number."""

from collections.abc import Sequence

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.studies import histograms
from workflow.harness.studies.runner import gathered
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.rates import INTERVAL_NOTE, percent, rate, side_by_side
from workflow.harness.tables.reading import in_words

COLUMNS = (
    {"part": "", "population": "", "modes": "d", "layout": "", "bins": "d", "n": "d"}
    | {"alpha": "g", "samples": "d"}
    | dict.fromkeys(("too_many", "ci_low", "ci_high", "exact"), ".4f")
)
_METHOD = (
    "Each sample has n values and bins of its own, which span all but 0.2% of the population. "
    "Unequal widths are lognormal, with a standard deviation of 0.7 in the logarithm. Open bins "
    "are unequal too, and leave up to a fifth of the population to an open end, or to each. Mixed "
    "is any of the three at random. too_many and exact are the shares of samples in which n_modes "
    "is above the true count, and equal to it. Random shapes are those of the counts table."
)


def build(cases: Sequence[Case], results: Results) -> Table:
    study = results["study"]["histograms"]
    cells = gathered(histograms.cells(study), results["rows"])
    rows, notes, views = [], [], []
    for name, part in study["parts"].items():
        if not (own := [_row(cell, part) for cell in cells if cell["part"] == name]):
            continue
        rows += own
        views.append(_view(part, own))
        notes.append(_verdict(part, own))
    notes += [_METHOD, INTERVAL_NOTE]
    return Table("How often analyze_histogram is wrong", COLUMNS, rows, notes, views=views)


def _row(cell: Json, part: Json) -> Json:
    modes, found = part["shapes"][cell["population"]]["modes"], [r["count"] for r in cell["rows"]]
    tally = {"too_many": sum(count > modes for count in found), "exact": found.count(modes)}
    row = cell | {"modes": modes, "alpha": part["alpha"], "shown": tally[part["show"]]}
    row |= {"exact": tally["exact"] / len(found)}
    return row | rate("too_many", tally["too_many"], len(found))


def _view(part: Json, rows: list[Json]) -> View:
    keys = {"label": ("Population", ""), "layout": ("Layout", ""), "bins": ("Bins", "d")}
    spread = (
        row
        | {"label": in_words(row["population"])}
        | {f"n{row['n']}": percent(rate("share", row["shown"], row["samples"]), "share")}
        for row in rows
    )
    sizes = {f"n{n}": (f"n = {n:,}", "s") for n in part["sizes"]}
    return View(f"{part['title']} (%)", keys | sizes, side_by_side(spread, list(keys)))


def _named(row: Json) -> str:
    where = f"{in_words(row['population'])}, {row['bins']} {row['layout']} bins, n = {row['n']:,}"
    return f"{where}: {row['too_many']:.1%}"


def _verdict(part: Json, rows: list[Json]) -> str:
    mean, worst = np.mean([r["too_many"] for r in rows]), max(rows, key=lambda r: r["too_many"])
    said = (
        f"{part['title'].strip()}. "
        f"{part['samples']:,} samples each, at the {100 * part['alpha']:g}% "
        f"level, with at most {part['resamples']} resamples. Too many modes are found in "
        f"{mean:.1%} on average, and most often on {_named(worst)}."
    )
    if "at_most" not in part:
        return said
    over = [row for row in rows if row["too_many"] > part["at_most"]]
    clear = [_named(row) for row in over if row["ci_low"] > part["at_most"]]
    return (
        f"{said} {len(over)} of {len(rows)} rates are over the target of {part['at_most']:.1%}; by "
        f"more than simulation error: {'; '.join(clear) or 'none'}."
    )
