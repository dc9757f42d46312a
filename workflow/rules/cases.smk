# Draw each case's samples and run critband and scikit-learn on them. One job takes all seeds.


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
    message:
        "Compiling critband"
    script:
        "../scripts/compile.py"


rule sample:
    input:
        case=case_file,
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
        # Notices a file replaced by an older one, which its time stamp does not.
        content=lambda wildcards: digest([CASES[wildcards.case].path]),
        versions=package_versions("numpy", "scipy"),
    message:
        "Drawing samples: {wildcards.case}"
    script:
        "../scripts/sample.py"


rule solve:
    input:
        case=case_file,
        samples=rules.sample.output[0],
        compiled=rules.compile.output,
        code=code("solve"),
    output:
        f"{WORK}/solve/{{case}}.json",
    log:
        f"{LOGS}/solve/{{case}}.log",
    threads: 1
    resources:
        mem_mb=2000,
        runtime=10,
    message:
        "Running the solvers: {wildcards.case}"
    script:
        "../scripts/solve.py"


rule ours:
    input:
        samples=rules.sample.output[0],
        compiled=rules.compile.output,
        code=code("ours"),
    output:
        f"{WORK}/ours/{{case}}.json",
    log:
        f"{LOGS}/ours/{{case}}.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        resamples=SETTINGS["resamples"]["critband"],
    message:
        "Running critband's side of the cross-check: {wildcards.case}"
    script:
        "../scripts/ours.py"


rule gmm:
    input:
        case=case_file,
        samples=rules.sample.output[0],
        compiled=rules.compile.output,
        code=code("gmm"),
    output:
        f"{WORK}/gmm/{{case}}.json",
    log:
        f"{LOGS}/gmm/{{case}}.log",
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    message:
        "Fitting Gaussian mixtures: {wildcards.case}"
    script:
        "../scripts/gmm.py"
