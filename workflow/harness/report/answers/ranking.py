"""Where critband stands among the methods of the leaderboard."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from workflow.harness.common.jobs import Json
from workflow.harness.leaderboard.scores import by_set, duels, headline, ranking
from workflow.harness.report.answers.model import Answer, Evidence
from workflow.harness.report.trade_off import trade_off
from workflow.harness.tables.reading import in_words

_answer = partial(Answer, "How does it rank?", ["leaderboard", "leaderboard_time"])
_OURS = ("analyze_likely", "analyze")


def answer(evidence: Evidence) -> Answer:
    whole = evidence.tables["leaderboard"].frame()
    ranked_on, rows = headline(whole)
    if rows.empty or not (ranked := ranking(rows)):
        return _answer("The methods have not been ranked. The target leaderboard does that.")
    first = ranked[0]
    ours = [(place, e) for place, e in enumerate(ranked, 1) if e["method"] in _OURS]
    sentence = " ".join(
        [
            f"Of {len(ranked)} methods on {rows['population'].nunique()} populations "
            f"({ranked_on.lower()}), "
            f"“{first['title']}” scores highest, with {first['score']:.1%}.",
            *(f"“{e['title']}” is in place {p}, with {e['score']:.1%}." for p, e in ours if p > 1),
        ]
    )
    remarks = [
        "The score is the share of right counts, with equal weight for the populations with one "
        "mode and those with several.",
        *(remark for _, entry in ours for remark in _standing(rows, ranked, entry)),
    ]
    for title, own in list(by_set(whole).items())[1:]:
        best = "; ".join(f"“{e['title']}” {e['score']:.1%}" for e in ranking(own)[:3])
        remarks.append(f"{title}, the first places: {best}.")
    if ours:
        remarks.append(
            "analyze's constants were chosen on the named populations, which favours it."
        )
    return _answer(sentence, remarks, trade_off(rows))


def _standing(rows: pd.DataFrame, ranked: list[Json], own: Json) -> Iterator[str]:
    """Its worst false modes, and how it fares against the best rival and against all."""
    rivals = {entry["method"]: entry["title"] for entry in ranked if entry["method"] not in _OURS}
    found = {duel["rival"]: duel for duel in duels(rows, own["method"]) if duel["rival"] in rivals}
    said = f"“{own['title']}” claims too many modes in at most {own['worst']:.1%} of samples."
    for rival in list(rivals)[:1]:
        said += (
            f" Against “{rivals[rival]}” it is right clearly more often in {found[rival]['won']} "
            f"cases of population and size, and less often in {found[rival]['lost']}."
        )
    if losses := [duel["worst"] for duel in found.values() if duel["lost"]]:
        worst = min(losses, key=lambda cell: cell["lead"])
        said += (
            f" Its greatest loss is to “{worst['title_rival']}”, on "
            f"“{in_words(worst['population'])}” with n = {worst['n']:,}: right in "
            f"{worst['exact']:.0%} of samples against {worst['exact_rival']:.0%}."
        )
    yield said
