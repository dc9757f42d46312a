"""Stata (.dta) through pandas, and SPSS (.sav) through pyreadstat."""

import io
import re
import warnings
from functools import partial
from typing import Any

import numpy as np

from critband.io._2_cells.grid import Grid, text_of
from critband.io._2_cells.stores.columns import grid_of, require
from critband.io._errors import parsing
from critband.io._options import Options

_SPSS_EPOCH = np.datetime64("1582-10-14")
_SPSS_DATE = re.compile(r"(?:[AEJS]?DATE|DATETIME|YMDHMS|QYR|MOYR|WKYR)[\d.]*")
_SPSS_TIME = re.compile(r"[DM]?TIME[\d.]*")


def read(data: bytes, suffix: str, options: Options) -> list[Grid]:
    """Give the stored codes, not their value labels. Declared missing values are missing."""
    is_spss = data.startswith(b"$FL")
    with parsing("SPSS" if is_spss else "Stata"):
        frame, labels = (_spss if is_spss else _stata)(data, options)
    options.check("max_cells", frame.size)
    grid = grid_of(list(frame), [column.to_numpy() for _, column in frame.items()], options)
    grid.labels = [[text_of(labels.get(name) or "") for name in frame]]
    return [grid]


def _stata(data: bytes, options: Options) -> tuple[Any, dict[str, str]]:
    import pandas as pd

    opened = partial(pd.read_stata, convert_categoricals=False)

    def part(names: list[str]) -> Any:
        """One date out of range fails a read, so halve the columns until it stands alone."""
        try:
            return opened(io.BytesIO(data), columns=names)
        except (ValueError, OverflowError):
            if half := len(names) // 2:
                return pd.concat([part(names[:half]), part(names[half:])], axis=1)
            stored = opened(io.BytesIO(data), columns=names, convert_dates=False)
            return stored.assign(**{names[0]: "[unreadable date]"})

    with (
        warnings.catch_warnings(action="ignore", category=UnicodeWarning),  # about old labels
        opened(io.BytesIO(data), iterator=True) as file,
    ):
        labels = file.variable_labels()
        return part(list(labels)), labels


def _spss(data: bytes, options: Options) -> tuple[Any, dict[str, str]]:
    read_sav = require("pyreadstat", "spss").read_sav
    _, about = read_sav(io.BytesIO(data), metadataonly=True, encoding=options.encoding)
    options.check("max_cells", (about.number_rows or 0) * about.number_columns)
    # pyreadstat fails on a date past the year 9999, and takes whole days off a duration.
    frame, about = read_sav(
        io.BytesIO(data), encoding=options.encoding, disable_datetime_conversion=True
    )
    for name, form in about.original_variable_types.items():
        if _SPSS_TIME.fullmatch(form or ""):
            frame[name] = _spans(frame[name].to_numpy())
        elif _SPSS_DATE.fullmatch(form or ""):
            dates = _SPSS_EPOCH + _spans(frame[name].to_numpy())
            unit: Any = "s" if "TIME" in form or "HMS" in form else "D"
            frame[name] = [text.replace("T", " ") for text in np.datetime_as_string(dates, unit)]
            frame.loc[np.isnat(dates), name] = ""
    return frame, about.column_names_to_labels


def _spans(seconds: Any) -> Any:
    """What lies beyond 100,000 years is no time, and is missing."""
    return np.rint(np.where(abs(seconds) < 3e12, seconds, np.nan) * 1e6).astype("m8[us]")
