# Draw each case's samples and run critband and scikit-learn on them. One job takes all seeds.

from workflow.harness.r.recordings import sample_hash


def data_hash(wildcards):
    """Reruns a real-data case when what its file gives changes."""
    data = CASES[wildcards.case].data
    return data and (sample_hash(data.values), data.warnings)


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
        values=data_hash,
        versions=package_versions("numpy", "scipy"),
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
    message:
        "Running critband and the GMMs: {wildcards.case}"
    script:
        "../scripts/solve.py"
