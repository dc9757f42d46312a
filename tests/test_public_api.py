"""What a release must keep. `python -m tests.test_public_api` adds new lines to the pin file."""

import argparse
import dataclasses
import inspect
import re
from pathlib import Path

import yaml

import critband
from critband.cli.arguments import parser

ROOT = Path(__file__).parents[1]
PINNED = Path(__file__).with_name("public_api.txt")


def signature(name, function):
    yield name
    for i, p in enumerate(inspect.signature(function).parameters.values()):
        default = "" if p.default is p.empty else f"={p.default!r}"
        position = f"{i}: " if p.kind is p.POSITIONAL_OR_KEYWORD else ""
        yield f"{name}({position}{p.name}{default})"


def members(name, cls):
    yield name
    if issubclass(cls, Exception):
        yield from (f"{name} is a {base.__name__}" for base in cls.__mro__[1:-3])
        return
    yield from (f"{name}.{field.name}" for field in dataclasses.fields(cls))
    for attribute, value in vars(cls).items():
        if isinstance(value, property):
            yield f"{name}.{attribute}"
        elif inspect.isfunction(value) and not attribute.startswith("_"):
            yield from signature(f"{name}.{attribute}", value)


def library():
    for module in (critband, critband.io, critband.plot):
        for attribute in module.__all__:
            name, value = f"{module.__name__}.{attribute}", getattr(module, attribute)
            if inspect.isclass(value):
                yield from members(name, value)
            elif inspect.isfunction(value):
                yield from signature(name, value)
    x = [0, 0.1, 0.3, 0.4, 9, 9.2, 9.3, 9.5]
    yield from (f"to_dict key {key}" for key in critband.analyze(x).to_dict())
    yield from (f"screen column {column}" for column in critband.screen({"x": x}))


def flags():
    (commands,) = (a for a in parser()._actions if isinstance(a, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        yield from (f"flag {name} {flag}" for a in command._actions for flag in a.option_strings)


def keys(schema, prefix):
    for key, inner in schema.get("properties", {}).items():
        yield f"{prefix}{key}"
        yield from keys(inner, f"{prefix}{key}.")
    if isinstance(schema.get("items"), dict):
        yield from keys(schema["items"], prefix)


def pipeline():
    for path in ROOT.glob("workflow/schemas/*.yaml"):
        yield from keys(yaml.safe_load(path.read_text()), f"{path.name.split('.')[0]} key ")
    for path in ROOT.glob("results/tables/*.csv"):
        header = path.read_text("utf-8").partition("\n")[0]
        yield from (f"table {path.stem} {column}" for column in header.split(","))
    rules = "".join(p.read_text() for p in [ROOT / "Snakefile", *ROOT.glob("workflow/rules/*")])
    documented = (ROOT / "docs" / "pipeline.md").read_text("utf-8")
    for rule in re.findall(r"^rule (\w+):", rules, re.M):
        if re.search(rf"^\| `{rule}`", documented, re.M):
            yield f"snakemake {rule}"
    for target in re.findall(r"^(\w+):(?!=)", (ROOT / "Makefile").read_text(), re.M):
        yield f"make {target}"


def current():
    return {*library(), *flags(), *pipeline()}


def test_nothing_public_is_lost_or_changed():
    assert set(PINNED.read_text("utf-8").splitlines()) - current() == set()


def test_everything_public_is_pinned():
    assert current() - set(PINNED.read_text("utf-8").splitlines()) == set()


if __name__ == "__main__":
    PINNED.touch()
    lines = current() | set(PINNED.read_text("utf-8").splitlines())
    PINNED.write_text("\n".join(sorted(lines)) + "\n", "utf-8")
