"""Sum up the rows of the leaderboard's CSV file: a ranking, and who beats whom."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from workflow.harness.common.jobs import Json

CELL = ["population", "n"]
_SETS = {
    "published": "Published populations",
    "random": "Random densities",
    "recorded": "Recorded data",
}


def by_set(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The rows of each ranking, by its title. A table from version 0.2.0 has only the last."""
    kinds = rows.get("set", pd.Series("own", rows.index))
    found = {title: rows[kinds == kind] for kind, title in _SETS.items() if (kinds == kind).any()}
    if (kinds == "own").any():
        found["All named populations"] = rows[kinds.isin(["published", "own"])]
    return found


def headline(rows: pd.DataFrame) -> tuple[str, pd.DataFrame]:
    """The ranking that stands for all, where there is room for one."""
    return next(iter(by_set(rows).items()), ("", rows))


def _complete(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows of the methods that have every cell. The others' scores would not compare."""
    return rows[rows.groupby("method")["n"].transform("size") == len(rows[CELL].drop_duplicates())]


def ranking(rows: pd.DataFrame) -> list[Json]:
    """One entry for each method that has every cell, the best first.

    The score is the mean share of right counts on the unimodal populations and that on the others,
    averaged. So it does not pay to say "one" just because most populations are unimodal.
    """
    entries = [_entry(own) for _, own in _complete(rows).groupby("method")]
    return sorted(entries, key=lambda entry: (-round(entry["score"], 9), entry["method"]))


def _entry(own: pd.DataFrame) -> Json:
    several, worst = own["modes"] > 1, own.loc[own["too_many"].idxmax()]
    weights = 1 / (several.map(several.value_counts()) * several.nunique())
    # One more right and one more wrong, or a cell with no mistake would seem to have no error.
    shrunk = (own["exact"] * own["samples"] + 1) / (own["samples"] + 2)
    variances = shrunk * (1 - shrunk) / own["samples"]
    return {
        "method": own["method"].iloc[0],
        "title": own["title"].iloc[0],
        "score": (weights * own["exact"]).sum(),
        "margin": 1.96 * np.sqrt((weights**2 * variances).sum()),
        "one": own["exact"][~several].mean(),
        "several": own["exact"][several].mean(),
        "too_many": own["too_many"].mean(),
        "worst": worst["too_many"],
        "worst_cell": tuple(worst[CELL]),
        "failed": own["failed"].mean(),
        "samples": tuple(own["samples"].agg(["min", "max"])),
    }


def duels(rows: pd.DataFrame, method: str) -> Iterator[Json]:
    """For each rival, the cells in which it is right more or less often than `method`.

    A difference counts where the two intervals do not overlap.
    """
    own = rows[rows["method"] == method]
    for rival, theirs in rows[rows["method"] != method].groupby("method"):
        both = own.merge(theirs, on=CELL, suffixes=("", "_rival"))
        both["lead"] = both["exact"] - both["exact_rival"]
        won = both[both["exact_low"] > both["exact_high_rival"]]
        lost = both[both["exact_high"] < both["exact_low_rival"]]
        yield {
            "rival": rival,
            "won": len(won),
            "lost": len(lost),
            "level": len(both) - len(won) - len(lost),
            "best": won.loc[won["lead"].idxmax()] if len(won) else None,
            "worst": lost.loc[lost["lead"].idxmin()] if len(lost) else None,
        }
