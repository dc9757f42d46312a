# The figures, and one page that shows them with every table.

FIGURES = f"{RESULTS}/figures"
CHARTS = ["speed", "scaling", "calibration", "coverage"]
# The report must not start the long targets, so their tables are not among its inputs.
OWN_TARGET = {
    name: "studies" if name in STUDY_TABLES else name
    for name in TABLES
    if name not in UNTIMED_TABLES | TIMED_TABLES
}
TABLE_FOLDERS = [f"{RESULTS}/tables", str(ROOT / "results/tables")]


localrules:
    html,


def awaited_tables(wildcards):
    """The default tables, and those with their own target if this run makes them too."""
    asked = workflow.dag_settings.targets  # not yet known while the rules are read
    also = [name for name, target in OWN_TARGET.items() if target in asked]
    return table_files([*UNTIMED_TABLES, *TIMED_TABLES, *also])


rule figures:
    """One job draws every case, since starting matplotlib costs more than a figure."""
    input:
        cases=[str(case.path) for case in CASES.values()],
        samples=expand(rules.sample.output[0], case=CASES),
        compiled=rules.compile.output,
        code=code("figures"),
    output:
        images=[f"{FIGURES}/cases/{name}.png" for name in CASES],
        # Not committed, so a fresh clone draws the figures although they exist.
        done=touch(f"{WORK}/figures"),
    log:
        f"{LOGS}/figures.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10 + len(CASES) // 2,
    params:
        versions=package_versions("matplotlib"),
    message:
        "Drawing the cases"
    script:
        "../scripts/figures.py"


rule html:
    """The report, behind the agreement gate."""
    input:
        tables=awaited_tables,
        cases=[str(case.path) for case in CASES.values()],
        images=rules.figures.output.images,
        drawn=rules.figures.output.done,
        gate=rules.agreement.output[0],
        provenance=rules.provenance.output[0],
        code=code("html_report")
        + [str(ROOT / "workflow/harness/report/page.html.jinja")],
    output:
        page=f"{RESULTS}/report.html",
        charts=[f"{FIGURES}/{name}.png" for name in CHARTS],
    log:
        f"{LOGS}/report.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        tables={name: OWN_TARGET.get(name) for name in TABLES},
        folders=TABLE_FOLDERS,
        stored=digest(
            Path(f"{folder}/{name}.{suffix}")
            for folder in TABLE_FOLDERS
            for name in OWN_TARGET
            for suffix in ("md", "csv")
        ),
    message:
        "Writing the report"
    script:
        "../scripts/html_report.py"
