# The figures, and one page that shows them with every table.

FIGURES = f"{RESULTS}/figures"
# Those of the answers that lead the report, then those of whole tables.
CHARTS = ["paper", "agreement", "speed", "errors", "ranking"]
CHARTS += ["scaling", "calibration", "coverage"]
# The report must not start the long targets, so their tables are not among its inputs.
OWN_TARGET = (
    dict.fromkeys(BENCHMARK_TABLES, "benchmarks")
    | {name: "studies" if name in SIMULATED else name for name in STUDY_TABLES}
    | dict.fromkeys(BOARD_TABLES, "leaderboard")
)
# What remakes each table that this run shows as it finds it.
MADE_BY = {name: f"the target {target}" for name, target in OWN_TARGET.items()}
if "speed_against_r" not in TABLES:
    MADE_BY["speed_against_r"] = "a run with live multimode"
TABLE_FOLDERS = [f"{RESULTS}/tables", str(ROOT / "results/tables")]

TEMPLATE = str(ROOT / "workflow/harness/report/page.html.jinja")


def chart(name):
    return report(f"{FIGURES}/{name}.png", category="Charts", labels={"chart": name})


def our_names():
    """Our name of each rule, by the name that a workflow which uses this as a module gave it."""
    return {proxy.rule.name: name for name, proxy in rules._rules.items()}


def asked_targets():
    """Those named on the command line, which are not yet known while the rules are read."""
    return {our_names().get(target) for target in workflow.dag_settings.targets}


def awaited_tables(wildcards):
    """The default tables, and those with their own target if this run makes them too."""
    asked = [name for name in PRODUCTS if name in asked_targets() and name != "all"]
    return [
        *table_files(DEFAULT_TABLES),
        *(p for name in asked for p in PRODUCTS[name]),
    ]


rule figures:
    """One job draws every case, since starting matplotlib costs more than a figure."""
    input:
        cases=case_files(CASES),
        recipes=recipes(CASES),
        compiled=rules.compile.output,
        code=code("figures"),
    output:
        images=[
            report(
                f"{FIGURES}/cases/{name}.png", category="Cases", labels={"case": name}
            )
            for name in CASES
        ],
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
        cases=case_paths(CASES),
        seeds=case_seeds(CASES),
        content=CASE_FILES,
        code=code_digest("figures"),
    message:
        "Drawing the cases"
    script:
        "../scripts/figures.py"


rule leaderboard_figures:
    input:
        table=table_files(["leaderboard"]),
        code=code("leaderboard_figures"),
    output:
        heat_map=chart("leaderboard"),
        trade_off=chart("leaderboard_trade_off"),
    log:
        f"{LOGS}/leaderboard_figures.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        shapes=lambda wildcards: study("leaderboard")["shapes"],
        versions=package_versions("matplotlib"),
        code=code_digest("leaderboard_figures"),
    message:
        "Drawing the leaderboard"
    script:
        "../scripts/leaderboard_figures.py"


rule design_figures:
    input:
        rows=lambda wildcards: study_rows(wildcards.study),
        code=code("design_figures"),
    output:
        power=chart("{study}_power"),
        null=chart("{study}_null"),
    log:
        f"{LOGS}/{{study}}/figures.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        study=lambda wildcards: study(wildcards.study),
        versions=package_versions("matplotlib"),
        code=code_digest("design_figures"),
    message:
        "Drawing {wildcards.study}"
    script:
        "../scripts/design_figures.py"


rule html:
    """The report, whatever the gate found."""
    input:
        tables=awaited_tables,
        cases=case_files(CASES),
        images=rules.figures.output.images,
        drawn=rules.figures.output.done,
        solved=solved("solve"),
        gate=rules.gate.output[0],
        provenance=rules.provenance.output[0],
        code=code("html_report"),
        template=TEMPLATE,
    output:
        page=report(
            f"{RESULTS}/report.html", category="Summary", labels={"file": "report"}
        ),
        charts=[chart(name) for name in CHARTS],
    log:
        f"{LOGS}/report.log",
    localrule: True
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        tables=dict.fromkeys(TABLES) | MADE_BY,
        cases=case_paths(CASES),
        folders=TABLE_FOLDERS,
        stored=digest(
            Path(f"{folder}/{name}.{suffix}")
            for folder in TABLE_FOLDERS
            for name in MADE_BY
            for suffix in ("md", "csv")
        ),
        code=code_digest("html_report", lambda wildcards: [TEMPLATE]),
    message:
        "Writing the report"
    script:
        "../scripts/html_report.py"
