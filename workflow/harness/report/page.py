"""Fill in the report: one HTML file, with no script and nothing to fetch."""

import base64
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from pathlib import Path

import jinja2
from matplotlib.figure import Figure

from workflow.harness.common.jobs import Json
from workflow.harness.report.answers import agreement, errors, paper, ranking, speed
from workflow.harness.report.answers.model import Answer, Evidence
from workflow.harness.report.charts import CHARTS
from workflow.harness.report.figures import notice, save
from workflow.harness.tables.reading import in_reading_order

# In the report's order, by the name of the answer's chart.
ANSWERS: dict[str, Callable[[Evidence], Answer]] = {
    "paper": paper.answer,
    "agreement": agreement.answer,
    "speed": speed.answer,
    "errors": errors.answer,
    "ranking": ranking.answer,
}


def render(
    evidence: Evidence, case_images: Mapping[str, Path], provenance: Json, folder: Path
) -> str:
    """Return the page, and write its charts into `folder`."""
    answers = {name: answer(evidence) for name, answer in ANSWERS.items()}
    leading = {name: _saved(answer.chart, folder, name) for name, answer in answers.items()}
    charts = {}
    for name, (table, draw) in CHARTS.items():
        frame = evidence.tables[table].frame()
        charts[table] = _saved(draw(frame) if len(frame) else None, folder, name)
    charts["leaderboard"] = evidence.tables["leaderboard"].figure()
    # The tables follow the order of the answers that cite them.
    order = dict.fromkeys([*(n for a in answers.values() for n in a.tables), *evidence.tables])
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["embedded"] = _embedded
    return environment.get_template("page.html.jinja").render(
        verdict=evidence.verdict,
        answers=answers,
        leading=leading,
        tables={name: evidence.tables[name] for name in order},
        charts=charts,
        cases=[(case, case_images[case.name]) for case in in_reading_order(evidence.cases)],
        provenance=provenance,
        written=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
    )


def _saved(figure: Figure | None, folder: Path, name: str) -> Path | None:
    path = folder / f"{name}.png"
    save(figure or notice(f"The {name} chart has nothing to show."), path)
    return path if figure else None


def _embedded(path: Path) -> str:
    return "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()
