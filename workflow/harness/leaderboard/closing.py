"""The last lines of a run of the leaderboard: the ranking, and what went wrong for whom."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from workflow.harness.common.jobs import Json, read_json
from workflow.harness.leaderboard.rows import by_method, mishaps
from workflow.harness.leaderboard.scores import ranking
from workflow.harness.report.stored import find_table


def closing_lines(study: Json, answers: Iterable[Path], results: Path) -> Iterator[str]:
    """`answers` are the files of the methods' shards."""
    ranked = ranking(find_table("leaderboard", None, [results / "tables"]).frame())
    yield "Place  Score  Too many modes, at worst  Method"
    for place, entry in enumerate(ranked, 1):
        yield f"{place:5}  {entry['score']:5.1%}  {entry['worst']:24.1%}  {entry['title']}"
    for name, shards in by_method(map(read_json, answers)).items():
        if said := list(mishaps(study, name, shards)):
            yield " ".join([f"{name}:", *said])
    yield f"Table: {results / 'tables/leaderboard.md'}"
    yield f"Heat map: {results / 'figures/leaderboard.png'}"
    yield f"Logs: {results / 'logs/leaderboard'}"
