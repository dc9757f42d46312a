"""Fill in the report: one HTML file, with no script and nothing to fetch."""

import base64
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from pathlib import Path

import jinja2
from matplotlib.figure import Figure

from workflow.harness.common.jobs import Json
from workflow.harness.inputs.cases import Case
from workflow.harness.report.answers import agreement, errors, paper, ranking, speed
from workflow.harness.report.answers.model import Answer, Evidence
from workflow.harness.report.charts import CHARTS
from workflow.harness.report.figures import notice, save
from workflow.harness.tables.reading import group, in_reading_order

# In the report's order, by the name of the answer's chart.
ANSWERS: dict[str, Callable[[Evidence], Answer]] = {
    "paper": paper.answer,
    "agreement": agreement.answer,
    "speed": speed.answer,
    "errors": errors.answer,
    "ranking": ranking.answer,
}
_EXAMPLES = ("galaxies", "old_faithful")


def render(
    evidence: Evidence, case_images: Mapping[str, Path], provenance: Json, folder: Path
) -> str:
    """Return the page, and write its charts into `folder`."""
    answers = {name: answer(evidence) for name, answer in ANSWERS.items()}
    leading = {name: _saved(answer.chart, folder, name) for name, answer in answers.items()}
    of_the_paper = any(case.from_the_paper for case in evidence.cases)
    if not of_the_paper:
        del answers["paper"]
    charts = {name: table.figure() for name, table in evidence.tables.items()}
    for name, (table, draw) in CHARTS.items():
        frame = evidence.tables[table].frame()
        charts[table] = _saved(draw(frame) if len(frame) else None, folder, name)
    # The tables follow the order of the answers that cite them.
    cited = (name for answer in answers.values() for name in answer.tables)
    first = ("validation", "published", "gmm") if not of_the_paper else ()
    order = dict.fromkeys([*(n for n in first if n in evidence.tables), *cited, *evidence.tables])
    tables = {name: evidence.tables[name] for name in order}
    cases = [
        (case, case_images[case.name], evidence.analyses.get(case.name))
        for case in in_reading_order(evidence.cases)
    ]
    own = {c.name for c in evidence.cases if not of_the_paper or _is_the_user_s(c)}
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
        tables=tables,
        made=[table for table in tables.values() if not table.made_by],
        kept=[table for table in tables.values() if table.made_by],
        charts=charts,
        own_cases=[shown for shown in cases if shown[0].name in own],
        cases=[shown for shown in cases if shown[0].name not in own],
        provenance=provenance,
        written=f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
    )


def _is_the_user_s(case: Case) -> bool:
    return group(case) == "other" and case.name not in _EXAMPLES


def _saved(figure: Figure | None, folder: Path, name: str) -> Path | None:
    path = folder / f"{name}.png"
    save(figure or notice(f"The {name} chart has nothing to show."), path)
    return path if figure else None


def _embedded(path: Path) -> str:
    return "data:image/png;base64," + base64.b64encode(path.read_bytes()).decode()
