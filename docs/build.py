"""Build the manual as a site in build/docs. Any warning, or a faulty docstring, is an error.

The pages are plain Markdown, and link to files outside this folder. So they are gathered in one
folder with those files first, and get their contents and the reference there.
"""

import inspect
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from numpydoc.validate import validate
from sphinx.cmd.build import build_main

import critband

ROOT = Path(__file__).resolve().parents[1]
SOURCE, SITE = ROOT / "build/docs-source", ROOT / "build/docs"
LINK = re.compile(r"(?<=\]\()(?!http|#)[^)#]+")
# Not asked for: a longer summary, "See Also", an example for each name, a type for an option that
# is described elsewhere, the signature's order, and numpydoc's own taste in capitals and stops.
WAIVED = {"ES01", "SA01", "EX01", "PR03", "PR04", "GL01", "GL02", "SS03", "SS05", "RT03", "PR08"}


def place(path: Path) -> Path:
    """Where a file of the repository goes in the gathered folder."""
    return path.relative_to(ROOT / "docs" if path.is_relative_to(ROOT / "docs") else ROOT)


def gather(path: Path) -> None:
    """Copy a file, and all that it links to."""
    if (target := SOURCE / place(path)).exists():
        return
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(path, target)
    if path.suffix != ".md":
        return

    def moved(link: re.Match[str]) -> str:
        gather(linked := (path.parent / link[0]).resolve())
        return "../" * (len(place(path).parts) - 1) + place(linked).as_posix()

    text = LINK.sub(moved, path.read_text("utf-8"))
    listed = path.parent == ROOT / "docs"
    target.write_text(text if listed else f"---\norphan: true\n---\n{text}", "utf-8")


def public() -> Iterator[tuple[str, object]]:
    for module in (critband, critband.io, critband.plot):
        for name in module.__all__:
            if callable(member := getattr(module, name)):
                yield f"{module.__name__}.{name}", member


def faults() -> Iterator[str]:
    for name, member in public():
        # A result's fields are described in its prose, and are no parameters to its reader.
        waived = WAIVED | {"PR01"} if inspect.isclass(member) else WAIVED
        yield from (
            f"{name}: {why}" for code, why in validate(name)["errors"] if code not in waived
        )


def contents(index: str) -> Iterator[str]:
    """A hidden table of contents for each heading of the first page, from the links below it."""
    for section in index.split("\n## ")[1:]:
        pages = [page for page in LINK.findall(section) if re.fullmatch(r"[a-z-]+\.md", page)]
        heading = section.partition("\n")[0]
        yield "\n".join(["\n```{toctree}", ":hidden:", f":caption: {heading}", *pages, "```\n"])


def reference() -> Iterator[str]:
    for name, member in sorted(
        public(), key=lambda pair: (pair[0].count("."), inspect.isclass(pair[1]))
    ):
        kind = "autoclass" if inspect.isclass(member) else "autofunction"
        yield f"\n```{{eval-rst}}\n.. {kind}:: {name}\n```\n"


def main() -> int:
    if found := list(faults()):
        sys.exit("\n".join(found))
    shutil.rmtree(SOURCE, ignore_errors=True)
    for page in (ROOT / "docs").glob("*.md"):
        gather(page)
    index = SOURCE / "index.md"
    for page, more in (
        (index, contents(index.read_text("utf-8"))),
        (SOURCE / "api.md", reference()),
    ):
        page.write_text(page.read_text("utf-8") + "".join(more), "utf-8")
    return build_main(["-q", "-E", "-W", "-c", str(ROOT / "docs"), str(SOURCE), str(SITE)])


if __name__ == "__main__":
    sys.exit(main())
