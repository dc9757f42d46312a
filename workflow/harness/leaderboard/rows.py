"""Turn the methods' answers into the rows of the leaderboard."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache

from workflow.harness.common.jobs import Json
from workflow.harness.leaderboard.guard import FAILURES
from workflow.harness.leaderboard.run import MOST_TIMEOUTS, PATIENCE, wanted_samples
from workflow.harness.tables.rates import rate

_rate = cache(rate)
SHARES = ("too_many", "exact", "failed")
COLUMNS = (
    {"method": "", "population": "", "modes": "d", "n": "d", "samples": "d"}
    | dict.fromkeys((*SHARES, "too_few"), ".4f")
    | {f"{share}_{end}": ".4f" for share in SHARES for end in ("low", "high")}
    | dict.fromkeys(("power", "power_low", "power_high"), ".4f")
    | {"power_limit": ".2f", "level": "g", "title": ""}
)


def by_method(shards: Iterable[Json]) -> dict[str, list[Json]]:
    found: dict[str, list[Json]] = {}
    for shard in shards:
        found.setdefault(shard["method"], []).append(shard)
    return found


def method_rows(study: Json, name: str, shards: list[Json], limits: Json) -> Iterator[Json]:
    """One row for each population and size on which the method has any outcome."""
    answers = {(c["population"], c["n"]): c["answers"] for s in shards for c in s["cells"]}
    stated = {key: study["entrants"][name][key] for key in ("title", "level")}
    for population, shape in study["shapes"].items():
        for n in study["sizes"]:
            if given := answers.get((population, n)):
                row = {"method": name, "population": population, "modes": shape["modes"], "n": n}
                limit = limits.get(population, {}).get(str(n))
                yield row | _shares(given, shape["modes"]) | {"power_limit": limit} | stated


def _shares(answers: list[int | str], modes: int) -> Json:
    counts = [answer for answer in answers if isinstance(answer, int)]
    tallies = {
        "too_many": sum(count > modes for count in counts),
        "exact": counts.count(modes),
        "too_few": sum(count < modes for count in counts),
        "failed": len(answers) - len(counts),
    }
    if modes == 2:
        tallies["power"] = tallies["exact"] + tallies["too_many"]
    row: Json = {"samples": len(answers)}
    for name, tally in tallies.items():
        share, low, high = _rate(name, tally, len(answers)).values()
        row |= {name: share, f"{name}_low": low, f"{name}_high": high}
    return row


def mishaps(study: Json, name: str, shards: list[Json]) -> Iterator[str]:
    """Sentences on all that kept the method from giving a count for every sample."""
    entrant, cells = study["entrants"][name], [cell for shard in shards for cell in shard["cells"]]
    wanted = wanted_samples(study, entrant["samples"])
    short = sum(len(cell["answers"]) < wanted for cell in cells)
    lacks = next((shard["lacks"] for shard in shards if shard["lacks"]), None)
    if lacks and short:
        recording = "no recording of these samples"
        if any(shard["outdated"] for shard in shards):
            recording = "a recording only of an earlier version of its file"
        extent = "Skipped"
        if any(cell["answers"] for cell in cells):
            extent = f"Cut short or skipped in {short} of {len(cells)} cells"
        yield f"{extent}: it needs {lacks}, which is not installed, and it has {recording}."
    elif short:
        yield (
            f"Given up on in {short} of {len(cells)} cells, after it crashed or ran out of time on "
            f"each of the first {PATIENCE} samples, or ran out of time {MOST_TIMEOUTS} times."
        )
    if any(cell["unsteady"] for cell in cells):
        yield "It gave two answers to the same sample and seed, so its figures cannot be repeated."
    if wanted < study["samples"] and any(cell["answers"] for cell in cells):
        yield f"It asks for only the first {wanted:,} samples."
    failures = Counter(a for cell in cells for a in cell["answers"] if isinstance(a, str))
    if failures:
        said = ", ".join(f"{FAILURES[k]} on {failures[k]:,}" for k in FAILURES if failures[k])
        total = sum(len(cell["answers"]) for cell in cells)
        yield f"Of {total:,} samples, it {said}; its logs have the messages."
