"""Draw the charts and write the report."""

from pathlib import Path
from typing import TYPE_CHECKING

from workflow.harness.common.jobs import logged, read_batches, read_json, write_text
from workflow.harness.gate.verdict import Verdict
from workflow.harness.inputs.cases import load_named
from workflow.harness.report.answers.model import Evidence
from workflow.harness.report.page import render
from workflow.harness.report.stored import find_table

if TYPE_CHECKING:
    from snakemake.iocontainers import snakemake

with logged(snakemake.log[0]):
    given, folders = snakemake.input, [Path(folder) for folder in snakemake.params.folders]
    tables = {name: find_table(name, by, folders) for name, by in snakemake.params.tables.items()}
    said = {name: solved["answer"] for name, solved in read_batches(given.solved).items()}
    cases = load_named(snakemake.params.cases)
    evidence = Evidence(tables, cases, Verdict(read_json(given.gate)), said)
    images = {Path(image).stem: Path(image) for image in given.images}
    charts = Path(snakemake.output.charts[0]).parent
    write_text(snakemake.output.page, render(evidence, images, read_json(given.provenance), charts))
