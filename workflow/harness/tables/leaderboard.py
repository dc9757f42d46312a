"""How often each method counts the modes right, and how it ranks."""

from collections.abc import Iterator, Sequence

import pandas as pd

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.leaderboard.rows import COLUMNS, by_method, method_rows, mishaps
from workflow.harness.leaderboard.scores import CELL, duels, ranking
from workflow.harness.tables.model import Results, Table, View
from workflow.harness.tables.rates import INTERVAL_NOTE, percent, side_by_side

_POPULATION = {"label": ("Population", "")}
_RANKING = {
    "place": ("Method", ""),
    "scored": ("Score", "s"),
    "one": ("Right: one mode", ".1%"),
    "several": ("Right: several", ".1%"),
    "too_many": ("Too many: mean", ".1%"),
    "worst": ("Too many: worst", ".1%"),
    "worst_on": ("Worst on", ""),
    "failed": ("Failed", ".1%"),
    "sampled": ("Samples a cell", "s"),
}
_DUELS = {
    "rival": ("Against", ""),
    "won": ("Cells won", "d"),
    "level": ("Level", "d"),
    "lost": ("Lost", "d"),
    "best": ("Greatest win", ""),
    "worst": ("Greatest loss", ""),
}
_METHOD = [
    "The score is the mean of two figures: how often the count is right on the populations with "
    "one mode, and on those with several. It comes with its 95% margin of simulation error. Always "
    "saying one scores 50%, and always being right 100%. No method finds modes too slight to show "
    "in n values, as in the double claws. A failure is not a right count.",
    "A cell is one population at one size. It is won or lost where the intervals for the two "
    "methods' shares of right counts do not overlap.",
    "The limit is the power of the Neyman-Pearson test that knows the population, and need keep "
    "its level only on the nearest unimodal densities. No test that keeps its level on every shape "
    "can do better, so a test above the limit pays for it with false modes somewhere.",
    "analyze's constants were chosen on these populations, with other seeds, which favours it. The "
    "counts table measures it on random shapes. The other shipped methods were not tuned here.",
    INTERVAL_NOTE.partition(" The CSV")[0] + " The CSV file has one row for each method and cell.",
]


def build(cases: Sequence[Case], results: Results) -> Table:
    study, shards = results["study"]["leaderboard"], by_method(results["answers"].values())
    limits = next(iter(results["limits"].values()))
    rows = [r for name in study["entrants"] for r in method_rows(study, name, shards[name], limits)]
    frame = pd.DataFrame(rows, columns=list(COLUMNS))
    notes = [
        f"Every method gets the same {study['samples']:,} samples of independent values from each "
        f"of {len(study['shapes'])} populations, at each size."
    ]
    ranked = {entry["method"] for entry in ranking(frame)}
    if partial := dict.fromkeys(row["title"] for row in rows if row["method"] not in ranked):
        notes.append(f"Not ranked, as some cells are missing: {'; '.join(partial)}.")
    for name, entrant in study["entrants"].items():
        source = f": {entrant['source'].rstrip('.')}" if entrant["source"] else ""
        label = entrant["title"] + f" [{name}]" * (entrant["title"] != name)
        notes.append(" ".join([f"{label}{source}.", *mishaps(study, name, shards[name])]))
    views = list(_views(study, frame, rows)) if rows else []
    return Table("Leaderboard: counting modes", COLUMNS, rows, notes + _METHOD, views=views)


def _views(study: Json, frame: pd.DataFrame, rows: list[Json]) -> Iterator[View]:
    ranked = ranking(frame)
    order = dict.fromkeys([*(entry["method"] for entry in ranked), *frame["method"]])
    titles = {name: study["entrants"][name]["title"] for name in order}
    yield View("Ranking", _RANKING, list(_places(study, ranked, "")))
    if len(study["sizes"]) > 1:
        sized = [
            row
            for n, at_size in frame.groupby("n")
            for row in _places(study, ranking(at_size), f"n = {n:,}")
        ]
        yield View("Ranking at each size", _RANKING, sized)
    for name in study["compare"]:
        if name in titles:
            title = f"Where “{titles[name]}” wins and loses, by the share of right counts"
            yield View(title, _DUELS, list(_duels(study, frame, name, titles)))

    tests = {k: v for k, v in titles.items() if study["entrants"][k]["level"] == study["alpha"]}
    pairs = [row for row in rows if row["modes"] == 2]
    limit = {"power_limit": ("Limit", ".0%")}
    title = f"A second mode found by the tests at the {100 * study['alpha']:g}% level (%)"
    yield _wide(study, title, pairs, "power", tests, limit)
    modes = {"modes": ("Modes", "d")}
    yield _wide(study, "The right count (%)", rows, "exact", titles, modes)
    yield _wide(study, "Too many modes (%)", rows, "too_many", titles, modes)
    failing = [row for row in rows if row["failed"]]
    failed = {k: v for k, v in titles.items() if any(row["method"] == k for row in failing)}
    yield _wide(study, "Failed, where a method ever did (%)", failing, "failed", failed, modes)


def _cell_name(study: Json, population: str, n: int) -> str:
    return f"{study['shapes'][population]['title']}, n = {n:,}"


def _places(study: Json, ranked: list[Json], section: str) -> Iterator[Json]:
    for place, entry in enumerate(ranked, 1):
        yield entry | {
            "section": section,
            "place": f"{place} {entry['title']}",
            "scored": f"{100 * entry['score']:.1f} ± {100 * entry['margin']:.1f}",
            "worst_on": _cell_name(study, *entry["worst_cell"]) if entry["worst"] else None,
            "sampled": " to ".join(f"{count:,}" for count in dict.fromkeys(entry["samples"])),
        }


def _duels(study: Json, frame: pd.DataFrame, name: str, titles: dict[str, str]) -> Iterator[Json]:
    def told(cell: pd.Series | None) -> str | None:
        if cell is None:
            return None
        return f"{_cell_name(study, *cell[CELL])}: {cell['exact']:.0%} to {cell['exact_rival']:.0%}"

    found = {duel["rival"]: duel for duel in duels(frame, name)}
    for duel in (found[rival] for rival in titles if rival != name):
        yield (
            duel | {"rival": titles[duel["rival"]]} | {k: told(duel[k]) for k in ("best", "worst")}
        )


def _wide(
    study: Json,
    title: str,
    rows: list[Json],
    share: str,
    methods: dict[str, str],
    leading: dict[str, tuple[str, str]],
) -> View:
    """One row a cell, with the methods side by side."""
    spread = (
        row
        | {"label": study["shapes"][row["population"]]["title"], "section": f"n = {row['n']:,}"}
        | {f"of {row['method']}": percent(row | _ends(row, share), share)}
        for row in rows
    )
    places = list(study["shapes"])
    wide = sorted(side_by_side(spread, CELL), key=lambda r: (r["n"], places.index(r["population"])))
    if len({row["n"] for row in wide}) == 1:
        title += f", {wide[0]['section']}"
    columns = _POPULATION | leading | {f"of {k}": (heading, "s") for k, heading in methods.items()}
    return View(title, columns, wide)


def _ends(row: Json, share: str) -> Json:
    return {"ci_low": row[f"{share}_low"], "ci_high": row[f"{share}_high"]}
