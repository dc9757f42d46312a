"""Turn the methods' answers into the rows of the leaderboard."""

from collections.abc import Iterator
from functools import cache

from workflow.harness.common.jobs import Json
from workflow.harness.methods.notes import answered
from workflow.harness.tables.rates import rate

_rate = cache(rate)
SHARES = ("too_many", "exact", "failed")
COLUMNS = (
    {"method": "", "population": "", "modes": "d", "n": "d", "samples": "d"}
    | dict.fromkeys((*SHARES, "too_few"), ".4f")
    | {f"{share}_{end}": ".4f" for share in SHARES for end in ("low", "high")}
    | dict.fromkeys(("power", "power_low", "power_high"), ".4f")
    | {"power_limit": ".2f", "level": "g", "title": "", "set": ""}
)


def leaderboard_rows(study: Json, cells: list[Json], limits: Json) -> Iterator[Json]:
    """One row for each cell on which the method has any outcome. A limit is at its own level."""
    for cell in filter(answered, cells):
        shape, entrant = study["shapes"][cell["population"]], study["entrants"][cell["method"]]
        row = {key: cell[key] for key in ("method", "population", "n")}
        row |= {key: shape[key] for key in ("modes", "set")}
        row |= {key: entrant[key] for key in ("title", "level")}
        by_level = limits.get(cell["population"], {}).get(str(cell["n"]), {})
        limit = by_level.get(str(entrant["level"] or study["alpha"]))
        yield row | _shares(answered(cell), shape["modes"]) | {"power_limit": limit}


def _shares(answers: list[Json], modes: int) -> Json:
    counts = [answer["count"] for answer in answers if "count" in answer]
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
