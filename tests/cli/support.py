import json

from critband.cli import main

COUNTS = [12, 60, 140, 55, 14, 48, 130, 66, 9]


def run(capsys, *arguments):
    try:
        code = main([str(argument) for argument in arguments])
    except SystemExit as stop:
        code = stop.code
    out, err = capsys.readouterr()
    return code, out, [line for line in err.splitlines() if "compiling" not in line]


def answer(capsys, path, *flags):
    """What `analyze --json` prints, and its standard error."""
    code, out, err = run(capsys, "analyze", path, "--json", *flags)
    assert code == 0, err
    return json.loads(out), "\n".join(err)


def refusal(capsys, *arguments):
    code, out, err = run(capsys, *arguments)
    assert (code != 0, out) == (True, "")
    return err[-1]


def table(folder, labels, header="length,count", mark=",", counts=COUNTS):
    lines = [f"{label}{mark}{count}" for label, count in zip(labels, counts, strict=True)]
    path = folder / "table.csv"
    path.write_text("\n".join([header] * bool(header) + lines) + "\n", "utf-8")
    return path
