"""How often the intervals of modes and cuts hold the population's, and how long they are."""

from collections.abc import Iterator, Sequence

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.studies import places
from workflow.harness.studies.runner import gathered
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.rates import INTERVAL_NOTE, percent, rate, side_by_side
from workflow.harness.tables.reading import in_words

COLUMNS = (
    {"population": "", "n": "d", "point": "", "number": "d", "samples": "d", "right_count": "d"}
    | dict.fromkeys(("coverage", "ci_low", "ci_high"), ".4f")
    | dict.fromkeys(("median_length", "median_error"), "#.3g")
    | {"length_over_needed": ".2f"}
)
_FEWEST = 30  # samples with the right count, for a rate that is worth reading
_METHOD = (
    "Each cell has {samples:,} samples of n independent values, analyzed with at most {resamples} "
    "resamples. Rates and lengths are of the samples in which n_modes is right. A cut's interval "
    "should hold the lowest point of the density between its modes; where the density is flat at a "
    "top or a bottom, any point of that stretch counts. Lengths are in the data's units, as is the "
    "CSV file's median_error, the distance from the position to the truth."
)
_RANDOM = (
    "Random populations are new for each sample, and end in their number of modes. Random mixtures "
    "have smooth groups of unlike size, width, skew and tails. Random steps are the random shapes "
    "of the counts table."
)


def build(cases: Sequence[Case], results: Results) -> Table:
    study = results["study"]["places"]
    rows = [row for cell in gathered(places.cells(study), results["rows"]) for row in _rows(cell)]
    shown = [row for row in rows if row["right_count"] >= _FEWEST]
    notes = [*_verdicts(study, shown), _METHOD.format_map(study), _RANDOM]
    notes += [f"A cell is empty if under {_FEWEST} samples had the right count.", INTERVAL_NOTE]
    title = f"Coverage of the {100 - 100 * study['alpha']:g}% intervals for modes and cuts"
    views = [*_views(study, shown)] if shown else [_without_rates(study, rows)]
    return Table(title, COLUMNS, rows, notes, views=views)


def _rows(cell: Json) -> Iterator[Json]:
    right = [sample["points"] for sample in cell["rows"] if sample["points"]]
    keys = {key: cell[key] for key in ("population", "n", "samples")} | {"right_count": len(right)}
    if not right:
        yield keys
    for i, found in enumerate(zip(*right, strict=True)):
        row = keys | {"point": "cut" if i % 2 else "mode", "number": i // 2 + 1}
        row |= {f"median_{k}": np.median([f[k] for f in found]) for k in ("length", "error")}
        if needed := 3.92 * np.sqrt(np.mean([f["error"] ** 2 for f in found])):
            row["length_over_needed"] = np.mean([f["length"] for f in found]) / needed
        yield row | rate("coverage", sum(f["held"] for f in found), len(found))


def _views(study: Json, rows: list[Json]) -> Iterator[View]:
    spread = [
        {
            "label": in_words(row["population"]),
            "place": f"{row['point']} {row['number']}",
            f"coverage{row['n']}": percent(row, "coverage"),
            f"length{row['n']}": row["median_length"],
            f"ratio{row['n']}": row.get("length_over_needed"),
        }
        for row in rows
    ]
    keys = {"label": ("Population", ""), "place": ("Interval of", "")}
    for title, key, spec in (
        ("Coverage (%)", "coverage", "s"),
        ("Median length", "length", "#.3g"),
        ("Mean length over that needed, 3.92 root mean squared errors", "ratio", ".1f"),
    ):
        sizes = {f"{key}{n}": (f"n = {n:,}", spec) for n in study["sizes"]}
        yield View(title, keys | sizes, side_by_side(spread, list(keys)))


def _without_rates(study: Json, rows: list[Json]) -> View:
    """All the cells, empty. A table with no view would show its CSV rows, rates and all."""
    names = dict.fromkeys(row["population"] for row in rows)
    sizes = {f"coverage{n}": (f"n = {n:,}", "s") for n in study["sizes"]}
    columns = {"label": ("Population", "")} | sizes
    return View("Coverage (%)", columns, [{"label": in_words(name)} for name in names])


def _named(row: Json) -> str:
    where = f"{in_words(row['population'])}, {row['point']} {row['number']}, n = {row['n']:,}"
    return f"{where}: {row['coverage']:.1%} of {row['right_count']:,}"


def _verdicts(study: Json, rows: list[Json]) -> Iterator[str]:
    for point in ("mode", "cut"):
        if not (own := [row for row in rows if row["point"] == point]):
            continue
        mean, least = (
            np.mean([row["coverage"] for row in own]),
            min(own, key=lambda r: r["coverage"]),
        )
        said = f"Intervals of {point}s cover {mean:.1%} on average, and least on {_named(least)}."
        if "at_least" in study:
            under = [_named(row) for row in own if row["coverage"] < study["at_least"]]
            said += (
                f" Of {len(own)} rates, under the target of {study['at_least']:.0%}: "
                f"{'; '.join(under) or 'none'}."
            )
        yield said
