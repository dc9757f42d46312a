"""How often `analyze` and `screen` are wrong, held to the targets of the study file."""

from collections.abc import Iterator, Sequence

import numpy as np

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.studies import counts
from workflow.harness.studies.runner import gathered
from workflow.harness.studies.trials import STEPS
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.rates import INTERVAL_NOTE, percent, rate, side_by_side
from workflow.harness.tables.reading import in_words

_SHARES = ("exact", "above_one", "likely_exact", "noted")
COLUMNS = (
    {"part": "", "population": "", "modes": "d", "n": "d", "alpha": "g", "samples": "d"}
    | dict.fromkeys(("too_many", "ci_low", "ci_high", *_SHARES), ".4f")
    | {"false_discovery_rate": ".4f"}
)
_RIVALS_SIZE = 500  # at which published comparisons count the modes of these densities
_DEFAULT_RESAMPLES = 199  # the schema's, which a part has even if its file gives none
_METHOD = (
    "Each sample has n independent values. too_many, exact and above_one are the shares of samples "
    "in which n_modes is above the true count, equal to it, and above 1; likely_exact is the share "
    "in which likely_modes is right, and noted that with any note. A random shape has groups side "
    "by side, each a random mixture of uniforms that end at its mode, on a floor half the time. "
    "Random rounding has a step of {:g} to {:g} interquartile ranges."
)


def build(cases: Sequence[Case], results: Results) -> Table:
    study = results["study"]["counts"]
    cells = gathered(counts.cells(study), results["rows"])
    rows, notes = [], []
    views: list[View] = []
    for name, part in study["parts"].items():
        if not (own := [_row(cell, part) for cell in cells if cell["part"] == name]):
            continue
        rows += own
        views += _views(part, own)
        notes.append(" ".join([f"{part['title'].strip()}.", *_verdicts(part, own)]))
    notes += [_METHOD.format(*STEPS), INTERVAL_NOTE]
    return Table("How often analyze and screen are wrong", COLUMNS, rows, notes, views=views)


def _row(cell: Json, part: Json) -> Json:
    row = {"part": cell["part"], "n": cell["n"], "alpha": part["alpha"]}
    if "columns" in part:
        false, true = np.array([(table["false"], table["true"]) for table in cell["rows"]]).T
        real = part["columns"] * sum(shape["modes"] > 1 for shape in part["shapes"].values())
        return row | {
            "population": "mixed",
            "samples": false.size,
            "false_discovery_rate": np.mean(false / np.maximum(false + true, 1)),
            "above_one": true.mean() / real if real else None,
        }
    modes = part["shapes"][cell["population"]]["modes"]
    found, likely, noted = (
        np.array([sample[key] for sample in cell["rows"]]) for key in ("count", "likely", "noted")
    )
    shares = found == modes, found > 1, likely == modes, noted
    row |= {"population": cell["population"], "samples": found.size, "modes": modes}
    row |= {name: share.mean() for name, share in zip(_SHARES, shares, strict=True)}
    return row | rate("too_many", int(np.sum(found > modes)), found.size)


def _views(part: Json, rows: list[Json]) -> Iterator[View]:
    title, rows = part["title"], [row | {"label": in_words(row["population"])} for row in rows]
    if "columns" in part:
        columns = {"n": ("n", ",d"), "samples": ("Tables", "d")}
        columns["false_discovery_rate"] = ("False discovery rate", ".1%")
        yield View(title, columns | {"above_one": ("Multimodal columns found", ".1%")}, rows)
        return
    keys = {"label": ("Population", ""), "modes": ("Modes", "d")}

    def by_size(title: str, cells: list[str]) -> View:
        merged = (row | {f"n{row['n']}": cell} for row, cell in zip(rows, cells, strict=True))
        sizes = {f"n{n}": (f"n = {n:,}", "s") for n in part["sizes"]}
        return View(f"{title} (%)", keys | sizes, side_by_side(merged, ["population"]))

    if "power" in part:
        found = (rate("p", round(r["above_one"] * r["samples"]), r["samples"]) for r in rows)
        yield by_size(title, [percent(share, "p") for share in found])
        return
    yield by_size(title, [percent(row, "too_many") for row in rows])
    if part.get("populations") == "all" or "random" in part:
        both = [f"{100 * row['exact']:.0f} / {100 * row['likely_exact']:.0f}" for row in rows]
        yield by_size("The same samples: the right count by n_modes / by likely_modes", both)


def _verdicts(part: Json, rows: list[Json]) -> Iterator[str]:
    if "columns" in part:
        names = ", ".join(map(in_words, part["shapes"]))
        yield f"Each table has {part['columns']} columns of each of: {names}."
        if part["resamples"] != _DEFAULT_RESAMPLES:
            yield "The key resamples has no effect here: screen chooses how many to draw."
    else:
        yield (
            f"{part['samples']:,} samples each, at the {100 * part['alpha']:g}% level, with at "
            f"most {part['resamples']} resamples."
        )
    if "at_most" in part:
        limit, worst = part["at_most"], max(rows, key=lambda row: row["too_many"])
        over = [row for row in rows if row["too_many"] > limit]
        clear = [_named(row, "too_many") for row in over if row["ci_low"] > limit]
        yield (
            f"The highest rate is on {_named(worst, 'too_many')}. {len(over)} of {len(rows)} rates "
            f"are over the target of {limit:.1%}; by more than simulation error: "
            f"{'; '.join(clear) or 'none'}."
        )
    if "mean_at_most" in part:
        key = "false_discovery_rate" if "columns" in part else "too_many"
        mean, limit = np.mean([row[key] for row in rows]), part["mean_at_most"]
        met = "meets" if mean <= limit else "misses"
        yield f"The mean rate is {mean:.1%}, which {met} the target of at most {limit:.1%}."
    if targets := part.get("power"):
        missed = [
            f"{_named(row, 'above_one')}, for {targets[row['population']]:.0%}"
            for row in rows
            if row["above_one"] < targets[row["population"]]
        ]
        yield f"Targets missed: {'; '.join(missed) or 'none'}."
    if part.get("populations") == "all":
        yield f"{1 - np.mean([row['noted'] for row in rows]):.0%} of these samples get no note."
        yield from _best_estimate(part, rows)


def _named(row: Json, key: str) -> str:
    return f"{in_words(row['population'])}, n = {row['n']:,}: {row[key]:.1%}"


def _best_estimate(part: Json, rows: list[Json]) -> Iterator[str]:
    chosen = [
        row
        for row in rows
        if row["n"] == _RIVALS_SIZE
        and "berlinet_devroye" in part["shapes"][row["population"]]["collections"]
    ]
    for kind, many in (("unimodal", False), ("multimodal", True)):
        if right := [row["likely_exact"] for row in chosen if (row["modes"] > 1) == many]:
            yield (
                f"On Berlinet and Devroye's {len(right)} {kind} densities at n = {_RIVALS_SIZE}, "
                f"likely_modes is right in {np.mean(right):.1%} on average, and {min(right):.1%} "
                "at least."
            )
