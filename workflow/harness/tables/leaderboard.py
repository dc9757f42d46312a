"""How often each method counts the modes right, and how it ranks."""

import math
from collections.abc import Iterator, Sequence

import pandas as pd

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.leaderboard.rows import COLUMNS, leaderboard_rows
from workflow.harness.leaderboard.scores import CELL, by_set, duels, ranking
from workflow.harness.methods.notes import WARNING, method_notes
from workflow.harness.studies import trials
from workflow.harness.studies.runner import gathered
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
    INTERVAL_NOTE.partition(" The CSV")[0] + " The CSV file has one row for each method and cell.",
]

_RANDOM = (
    "Each random sample comes from a new smooth density, of a family on which no method was tuned. "
    "Recorded data are such samples, rounded, heaped or converted in one of {} random ways."
)
_TUNED = (
    "analyze's constants were chosen on the named populations, with other seeds, and it was "
    "developed on these ways of recording, which favours it there. No rival was tuned here."
)


def build(cases: Sequence[Case], results: Results) -> Table:
    study, limits = results["study"]["leaderboard"], next(iter(results["limits"].values()))
    cells = gathered(trials.cells(study), results["rows"])
    rows = list(leaderboard_rows(study, cells, limits))
    frame = pd.DataFrame(rows, columns=list(COLUMNS))
    named = sum("components" in shape for shape in study["shapes"].values())
    notes = [
        f"Every method gets the same {study['samples']:,} samples of independent values from each "
        f"of {named} named populations, at each size."
    ]
    if study["random"]:
        notes.append(_RANDOM.format(len(trials.recordings())))
    for title, own in by_set(frame).items():
        ranked = {entry["method"] for entry in ranking(own)}
        if left := dict.fromkeys(row["title"] for row in rows if row["method"] not in ranked):
            notes.append(
                f"{WARNING}{title.lower()}: not ranked, for want of cells: {'; '.join(left)}."
            )
    notes += [*method_notes(study, cells), *_METHOD]
    if any(row["method"] in ("analyze", "analyze_likely") for row in rows):
        notes.append(_TUNED)
    views = list(_views(study, frame, rows)) if rows else []
    return Table("Leaderboard: counting modes", COLUMNS, rows, notes, views=views)


def _views(study: Json, frame: pd.DataFrame, rows: list[Json]) -> Iterator[View]:
    sets = by_set(frame)
    ranked = {title: ranking(own) for title, own in sets.items()}
    order = [
        *(entry["method"] for entries in ranked.values() for entry in entries),
        *frame["method"],
    ]
    titles = {name: study["entrants"][name]["title"] for name in order}
    yield View("Ranking", _RANKING, [r for k, v in ranked.items() for r in _places(study, v, k)])
    if len(study["sizes"]) > 1:
        sized = [
            row
            for title, own in sets.items()
            for n, at_size in own.groupby("n")
            for row in _places(study, ranking(at_size), f"{title}, n = {n:,}")
        ]
        yield View("Ranking at each size", _RANKING, sized)
    for name in study["compare"]:
        if name in titles:
            title = f"Where “{titles[name]}” wins and loses, by the share of right counts"
            yield View(title, _DUELS, list(_duels(study, frame, name, titles)))

    for level in sorted({row["level"] for row in rows} - {None}):
        tests = {k: v for k, v in titles.items() if study["entrants"][k]["level"] == level}
        pairs = [row for row in rows if row["modes"] == 2 and row["level"] == level]
        title = f"A second mode found by the tests at the {100 * level:g}% level (%)"
        yield _wide(study, title, pairs, "power", tests, {"power_limit": ("Limit", ".0%")})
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
            "scored": f"{100 * entry['score']:.1f} ± {math.ceil(1000 * entry['margin']) / 10}",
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
