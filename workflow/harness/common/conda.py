"""Install a pinned conda environment with no conda: ``python -m ...conda FILE FOLDER``."""

import argparse
import asyncio
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

from workflow.harness.common.errors import PipelineError

# Marks a folder as ours to replace. Once the install is whole it holds the folder's path, which
# conda packages write into their files: a moved environment no longer works.
_MARK = ".installed-at"


def pins(file: Path) -> dict[str, str]:
    """Return the version of each package that an environment file names."""
    return dict(spec.split("==") for spec in yaml.safe_load(file.read_bytes())["dependencies"])


def is_installed(file: Path, prefix: Path) -> bool:
    mark = prefix / _MARK
    if mark.exists() and mark.read_bytes() != bytes(prefix.resolve()):
        return False
    return all(any(prefix.glob(f"conda-meta/{p}-{v}-*.json")) for p, v in pins(file).items())


def install(file: Path, prefix: Path) -> None:
    """Make `prefix` hold the environment, unless it does. Nothing is written outside it."""
    if is_installed(file, prefix):
        return
    prefix = prefix.resolve()
    try:
        if (prefix / _MARK).exists():
            shutil.rmtree(prefix)
        prefix.mkdir(parents=True, exist_ok=True)
        if any(prefix.iterdir()):
            raise PipelineError("the folder holds other files")
        (prefix / _MARK).touch()
        with TemporaryDirectory(dir=prefix) as downloads:
            asyncio.run(_fetch(file, prefix, Path(downloads)))
        (prefix / _MARK).write_bytes(bytes(prefix))
    except Exception as error:  # rattler's errors have no common base
        why = " ".join(str(error).split())
        raise PipelineError(f"{file.name} could not be installed in {prefix}: {why}") from None


async def _fetch(file: Path, prefix: Path, downloads: Path) -> None:
    import rattler

    wanted = yaml.safe_load(file.read_bytes())
    records = await rattler.solve(
        [channel for channel in wanted["channels"] if channel != "nodefaults"],
        wanted["dependencies"],
        gateway=rattler.Gateway(cache_dir=downloads / "index", show_progress=True),
        virtual_packages=rattler.VirtualPackage.detect(),
    )
    await rattler.install(records, prefix, cache_dir=downloads / "packages", show_progress=True)


def main() -> None:
    parser = argparse.ArgumentParser(description="Install a pinned conda environment.")
    parser.add_argument("file", type=Path)
    parser.add_argument("folder", type=Path)
    args = parser.parse_args()
    try:
        install(args.file, args.folder)
    except PipelineError as error:
        raise SystemExit(str(error)) from None


if __name__ == "__main__":
    main()
