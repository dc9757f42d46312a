"""Keep the module paths of earlier releases working, for programs and for pickled results."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each former module of critband, and the modules that now hold what it did.
MOVED = {
    "adaptive": ["_density.adaptive"],
    "analysis.bounds": ["_valley.slopes"],
    "analysis.course": ["analysis.answer", "_valley.sequential"],
    "analysis.estimate": ["_valley.estimate"],
    "analysis.locate": ["_valley.locations", "_valley.results"],
    "analysis.places": ["_valley.results"],
    "bandwidth": ["_density.bandwidth"],
    "cells": ["_data.cells"],
    "checks": ["_data.checks"],
    "compact": ["_density.compact", "_density.compact_search"],
    "compact_search": ["_density.compact_search"],
    "components": ["_density.components"],
    "condense": ["_density.condense"],
    "deferred": ["_valley.deferred"],
    "frequencies": ["_data.frequencies"],
    "inference.combined": ["_valley.comparison"],
    "inference.null_fit": ["_valley.null"],
    "inference.valleys": ["_valley.statistic", "_valley.significance"],
    "kde": ["_density.kde"],
    "modes": ["_density.modes"],
    "points": ["_data.points"],
    "sample": ["_data.sample"],
    "scales": ["_data.scales"],
    "solver": ["_density.solver"],
    "ties": ["_data.ties"],
    "ties.buckets": ["_data.ties.buckets"],
    "ties.converted": ["_data.ties.converted"],
    "ties.meaning": ["_data.ties.meaning", "_data.ties.spikes"],
    "ties.roughness": ["_data.ties.jumps"],
    "ties.rounding": ["_data.ties.rounding", "_data.ties.coarsest"],
    "ties.spreading": ["_data.ties.spreading"],
    "wording": ["_data.wording"],
}


class _Importer:
    """Makes a module under a former name, with the contents of its successors."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, former = name.partition(".")
        if package != __package__ or former not in MOVED:
            return None
        loader: Any = self
        is_package = any(other.startswith(f"{former}.") for other in MOVED)
        return ModuleSpec(name, loader, is_package=is_package)

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's own kind of module will do."""

    def exec_module(self, module: ModuleType) -> None:
        for successor in reversed(MOVED[module.__name__.partition(".")[2]]):
            contents = vars(import_module(f".{successor}", __package__))
            vars(module).update({k: v for k, v in contents.items() if not k.startswith("__")})


def install() -> None:
    # First in line, since an upgrade in place can leave a former package's empty folder behind.
    sys.meta_path.insert(0, _Importer())
