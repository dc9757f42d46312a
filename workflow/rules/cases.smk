# Run critband and scikit-learn on each case's samples. One job takes a batch of cases.

from workflow.harness.inputs.recipes import refresh_recipe
from workflow.harness.solving.batches import batches, case_key

BATCHES = batches(CASES, SETTINGS["batches"])
SOLVED_STAGES = ["solve", "ours", "gmm", "cited"]

if workflow.is_main_process:
    for path, (name, seeds) in zip(recipes(CASES), case_seeds(CASES).items()):
        refresh_recipe(Path(path), CASES[name], seeds)


def solved(stage):
    return [f"{WORK}/{stage}/{batch}.json" for batch in BATCHES]


rule compile:
    """Fill Numba's cache once, or every job would compile at the same moment."""
    input:
        code=code("compile"),
    output:
        touch(f"{WORK}/compiled"),
    log:
        f"{LOGS}/compile.log",
    priority: 1
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        versions=package_versions(),
        code=code_digest("compile"),
    message:
        "Compiling critband"
    script:
        "../scripts/compile.py"


rule solve:
    """The solvers on every sample; the cross-check and the GMMs on the first."""
    input:
        cases=lambda wildcards: case_files(BATCHES[wildcards.batch]),
        recipes=lambda wildcards: recipes(BATCHES[wildcards.batch]),
        compiled=rules.compile.output,
        code=code("solve"),
    output:
        **{stage: f"{WORK}/{stage}/{{batch}}.json" for stage in SOLVED_STAGES},
    log:
        f"{LOGS}/batches/{{batch}}.log",
    wildcard_constraints:
        batch="[0-9]+-of-[0-9]+",
    threads: 1
    resources:
        mem_mb=2000,
        runtime=lambda wildcards: min(60 * len(BATCHES[wildcards.batch]), 12 * 60),
    params:
        cases=lambda wildcards: case_paths(BATCHES[wildcards.batch]),
        seeds=lambda wildcards: case_seeds(BATCHES[wildcards.batch]),
        resamples=SETTINGS["resamples"]["critband"],
        store=lambda wildcards: SOLVED,
        logs=lambda wildcards: f"{LOGS}/solve",
        content=lambda wildcards: [
            case_key(CASES[name], (), ())[:16] for name in BATCHES[wildcards.batch]
        ],
        versions=package_versions(),
        code=code_digest("solve"),
    message:
        "Running critband and the GMMs on the new or changed cases of batch {wildcards.batch}"
    script:
        "../scripts/solve.py"
