"""The table of `screen`, in the format that the name of its file asks for."""

import io
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from .._data.wording import spreadsheet_text
from ..io._1_bytes.identify import KNOWN_EXTENSIONS
from .labels import safe
from .outputs import save, save_text, show

if TYPE_CHECKING:
    import pandas as pd

_DELIMITERS = {".csv": ",", ".tsv": "\t", ".tab": "\t"}
_WRITTEN = (*_DELIMITERS, ".xlsx", ".json")
_OTHERS = (".gz", ".bz2", ".xz", ".zip", ".png", ".svg", ".tex", ".yaml", ".yml")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def check_format(target: Path) -> None:
    """An extension that names no format, such as .out, gets CSV."""
    if (suffix := target.suffix.lower()) not in _WRITTEN and suffix in {
        *KNOWN_EXTENSIONS,
        *_OTHERS,
    }:
        raise ValueError(f"--output cannot write {suffix} files; use one of {', '.join(_WRITTEN)}")


def _visible(text: str) -> str:
    """Control characters as escapes, which a terminal does not obey, and which keep names apart."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


def write_table(table: "pd.DataFrame", target: Path | None) -> None:
    """Write to `target`, or else as CSV to standard output."""
    suffix = target.suffix.lower() if target else ""
    if target and suffix == ".json":
        rows = table.astype(object).where(table.notna(), None).to_dict("records")
        return save(target, [json.dumps(rows, indent=2).encode(), b"\n"])
    texts = [name for name in ("group", "column", "note") if name in table]
    table = table.assign(**{name: list(map(_visible, table[name])) for name in texts})
    if target and suffix == ".xlsx":
        return save(target, _workbook(table))
    table["column"] = table["column"].map(spreadsheet_text)
    if "group" in table:
        table["group"] = table["group"].map(safe)
    text = table.to_csv(index=False, sep=_DELIMITERS.get(suffix, ","), lineterminator="\n")
    if target:
        return save_text(target, [text])
    # Windows gives redirected output a code page, which cannot hold every name.
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    return show(text)


def _workbook(table: "pd.DataFrame") -> Iterator[bytes]:
    """It is made as it is written, since openpyxl needs room on the disk too."""
    import pandas as pd

    with pd.ExcelWriter(file := io.BytesIO(), engine="openpyxl") as writer:
        table.to_excel(writer, sheet_name="screen", index=False)
        for row in writer.sheets["screen"].iter_rows():
            for cell in row:
                if cell.data_type in "fe":  # a name that looks like a formula or an error
                    cell.data_type = "s"
    yield file.getvalue()
