# Draw each case's samples and run critband and scikit-learn on them. One job takes all seeds.

from workflow.harness.inputs.recipes import refresh_recipe

if workflow.is_main_process:
    for name in CASES:
        refresh_recipe(
            Path(WORK, "recipes", f"{name}.txt"), CASES[name], case_seeds(name)
        )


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


rule sample:
    """The case file is no input, or a new title would rerun R and the timings."""
    input:
        recipe=f"{WORK}/recipes/{{case}}.txt",
        code=code("sample"),
    output:
        f"{WORK}/samples/{{case}}.npz",
    log:
        f"{LOGS}/sample/{{case}}.log",
    threads: 1
    resources:
        mem_mb=2000,
        runtime=5,
    params:
        seeds=lambda wildcards: case_seeds(wildcards.case),
        case=case_file,
        versions=package_versions("numpy", "scipy"),
        code=code_digest("sample"),
    message:
        "Drawing samples: {wildcards.case}"
    script:
        "../scripts/sample.py"


rule solve:
    """The solvers on every sample; the cross-check and the GMMs on the first."""
    input:
        case=case_file,
        samples=rules.sample.output[0],
        compiled=rules.compile.output,
        code=code("solve"),
    output:
        solve=f"{WORK}/solve/{{case}}.json",
        ours=f"{WORK}/ours/{{case}}.json",
        gmm=f"{WORK}/gmm/{{case}}.json",
    log:
        f"{LOGS}/solve/{{case}}.log",
    threads: 1
    resources:
        mem_mb=2000,
        runtime=60,
    params:
        resamples=SETTINGS["resamples"]["critband"],
        content=lambda wildcards: digest([CASES[wildcards.case].path]),
        warned=lambda wildcards: (data := CASES[wildcards.case].data)
        and data.warnings + data.remarks,
        code=code_digest("solve"),
    message:
        "Running critband and the GMMs: {wildcards.case}"
    script:
        "../scripts/solve.py"
