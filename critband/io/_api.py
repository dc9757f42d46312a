"""The public readers."""

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import BinaryIO, Literal, TypeVar, Unpack, overload

import numpy as np

from critband.exceptions import warn
from critband.io._1_bytes.ends import Ends, NeedsWholeFileError
from critband.io._1_bytes.identify import identify
from critband.io._1_bytes.source import Buffer, load_buffer, load_file, open_path
from critband.io._1_bytes.unpack import unpack
from critband.io._2_cells.formats import read_grids
from critband.io._2_cells.grid import Floats, NeedsAllCellsError
from critband.io._2_cells.text import delimited
from critband.io._3_table.body import Body
from critband.io._4_numbers.select import aligned_table, all_columns, choose_body, one_column
from critband.io._errors import DataReadError, DataReadWarning
from critband.io._options import Options, ReadOptions
from critband.io._results import Column, Table

Key = str | int | None
Path = str | os.PathLike[str]
Result = TypeVar("Result")

_PLAIN_TEXT = (".csv", ".tsv", ".tab", ".txt", ".dat")


@overload
def read_data(
    path: Path,
    sheet: Key = None,
    column: Key = None,
    return_all: Literal[False] = False,
    **options: Unpack[ReadOptions],
) -> Floats: ...
@overload
def read_data(
    path: Path,
    sheet: Key = None,
    column: Key = None,
    return_all: bool = False,
    **options: Unpack[ReadOptions],
) -> Floats | dict[str, Floats]: ...
def read_data(  # numpydoc ignore=PR02
    path: Path,
    sheet: Key = None,
    column: Key = None,
    return_all: bool = False,
    **options: Unpack[ReadOptions],
) -> Floats | dict[str, Floats]:
    """Read a column of numbers from a file.

    The file may be delimited or aligned text, JSON, Markdown, HTML, XLSX, XLS, DOCX, PDF, Parquet,
    Feather, NPY, Stata or SPSS, alone or inside gzip, bzip2, xz or zip. Missing values are dropped.

    Parameters
    ----------
    path : str or path-like
        A local file.
    sheet : str or int, optional
        A sheet, or one of a document's tables, by name or 0-based index. By default, the first
        that holds data.
    column : str or int, optional
        A column, by name or 0-based index. Case and stray spaces do not matter. By default, the
        first numeric column that is not a row number or an ID; one of amounts with a unit, or of
        times, only if there is no other. Times are read as seconds.
    return_all : bool
        Return every numeric column.
    **options
        Any of those below.
    decimal : {".", ","}, optional
        The decimal mark. Detected by default, like the next three.
    encoding : str, optional
        The encoding of a text file.
    delimiter : str, optional
        The character between the cells of a text file; ``" "`` is any run of blanks.
    header : bool, optional
        Whether a first row of numbers names the columns.
    header_row : int, optional
        The row that names the columns, numbered from 1 as in messages.
    max_bytes, max_unpacked_bytes : int
        Limits on the size of the file and of its unpacked content, 1 GiB each by default.
    max_depth : int
        Limit on the nesting of JSON and HTML, 200 by default.
    max_cells : int
        Limit on the number of cells, 50 million by default.

    Returns
    -------
    ndarray or dict of str to ndarray
        Finite float64 values in the file's order; with `return_all`, one array a column.

    Raises
    ------
    DataReadError
        If the file is missing, empty, damaged, ambiguous or past a limit, or the column holds text.

    Warns
    -----
    DataReadWarning
        If values or rows were left out, or the reader chose among columns, tables or readings.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "fish.csv")
    ...     _ = path.write_text("id;Length\\n1;12,5\\n2;14,25\\n")
    ...     read_data(path, column="length")
    array([12.5 , 14.25])
    """
    settings = _settings(sheet, column, options)
    if return_all:
        return _read(path, None, settings, all_columns)
    return _read(path, None, settings, one_column).values


@overload
def read_buffer(
    buf: Buffer,
    filename: Path,
    sheet: Key = None,
    column: Key = None,
    return_all: Literal[False] = False,
    **options: Unpack[ReadOptions],
) -> Floats: ...
@overload
def read_buffer(
    buf: Buffer,
    filename: Path,
    sheet: Key = None,
    column: Key = None,
    return_all: bool = False,
    **options: Unpack[ReadOptions],
) -> Floats | dict[str, Floats]: ...
def read_buffer(
    buf: Buffer,
    filename: Path,
    sheet: Key = None,
    column: Key = None,
    return_all: bool = False,
    **options: Unpack[ReadOptions],
) -> Floats | dict[str, Floats]:
    """Read a column of numbers from memory or a stream, as `read_data` does from a file.

    Parameters
    ----------
    buf : file-like or bytes
        A `BytesIO` or `StringIO` is read from its start, any other stream from where it stands.
        It is left open.
    filename : str or path-like
        It appears in messages, and its extension hints at the format. No file is opened.
    sheet, column, return_all, **options
        As for `read_data`.

    Returns
    -------
    ndarray or dict of str to ndarray

    Examples
    --------
    >>> from io import BytesIO
    >>> read_buffer(BytesIO(b'{"mass": [1.5, 2.5]}'), "upload.json")
    array([1.5, 2.5])
    """
    settings = _settings(sheet, column, options)
    if return_all:
        return _read(buf, filename, settings, all_columns)
    return _read(buf, filename, settings, one_column).values


def read_column(
    source: Path | Buffer,
    sheet: Key = None,
    column: Key = None,
    *,
    filename: Path | None = None,
    **options: Unpack[ReadOptions],
) -> Column:
    """Read what `read_data` reads, with the name of the column that was chosen.

    Parameters
    ----------
    source : str, path-like, file-like or bytes
        A local file, or a buffer as for `read_buffer`.
    sheet, column, **options
        As for `read_data`.
    filename : str or path-like, optional
        As for `read_buffer`. By default, the name of `source`.

    Returns
    -------
    Column

    Examples
    --------
    >>> column = read_column(b"id,mass\\n1,2.5\\n2,3.5\\n", filename="fish.csv")
    >>> column.name, column.values
    ('mass', array([2.5, 3.5]))
    """
    return _read(source, filename, _settings(sheet, column, options), one_column)


def read_table(
    source: Path | Buffer,
    sheet: Key = None,
    *,
    filename: Path | None = None,
    **options: Unpack[ReadOptions],
) -> Table:
    """Read every numeric column, with rows aligned and NaN for missing values.

    Row numbers and IDs are passed over. A column with stray text is reported in
    `Table.problems` and in a warning, and the other columns are still read.

    Parameters
    ----------
    source, sheet, filename, **options
        As for `read_column`.

    Returns
    -------
    Table

    Examples
    --------
    >>> table = read_table(b"id,a,b\\n1,2.5,NA\\n2,3.5,7\\n", filename="genes.csv")
    >>> table.columns
    {'a': array([2.5, 3.5]), 'b': array([nan,  7.])}
    >>> table.skipped
    {'id': 'identifier'}
    """
    return _read(source, filename, _settings(sheet, None, options), aligned_table)


def read_with(
    extract: Callable[[Body, Options], Result],
    source: Path | Buffer,
    sheet: Key = None,
    column: Key = None,
    *,
    filename: Path | None = None,
    **options: Unpack[ReadOptions],
) -> Result:
    """Read whatever `extract` takes from the table. It may be called more than once."""
    return _read(source, filename, _settings(sheet, column, options), extract)


def _settings(sheet: Key, column: Key, options: ReadOptions) -> Options:
    known = list(ReadOptions.__annotations__)
    if unknown := sorted(set(options) - set(known)):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}; the options are {known}")
    return Options(sheet, column, **options)


def _read(
    source: Path | Buffer,
    filename: Path | None,
    options: Options,
    extract: Callable[[Body, Options], Result],
) -> Result:
    is_path = isinstance(source, str | os.PathLike)
    label = filename or (source if is_path else getattr(source, "name", None))
    name = os.fsdecode(label) if isinstance(label, str | os.PathLike) else "buffer"
    try:
        result, notes = _load_and_parse(source, name, options, extract)
    except DataReadError as error:
        raise type(error)(f"{name}: {error}") from None
    except MemoryError:
        raise DataReadError(
            f"{name}: there is not enough memory to read the file; "
            "save fewer rows or columns, as plain CSV or Parquet"
        ) from None
    for note in dict.fromkeys(notes):
        warn(f"{name}: {note}", DataReadWarning)
    return result


def _load_and_parse(
    source: Path | Buffer, name: str, options: Options, extract: Callable[[Body, Options], Result]
) -> tuple[Result, list[str]]:
    if isinstance(source, str | os.PathLike):
        with open_path(source, options) as file:
            if found := _parse_from_disk(file, name, options, extract):
                return found
            data = load_file(file, options)
    else:
        data, decoded = load_buffer(source, options)
        options = replace(options, encoding="utf-8") if decoded else options
    data, suffix = unpack(data, name, options)
    kind, data = identify(data, suffix, options.encoding)
    return _parse(data, kind, suffix, options, extract)


@np.errstate(all="ignore")
def _parse_from_disk(
    file: BinaryIO, name: str, options: Options, extract: Callable[[Body, Options], Result]
) -> tuple[Result, list[str]] | None:
    """Read a long, regular text file without loading it. Any doubt or fault is left to `_parse`."""
    suffix = os.path.splitext(name)[1].lower()
    if suffix in _PLAIN_TEXT and options.encoding is None:
        with suppress(NeedsWholeFileError, NeedsAllCellsError, DataReadError):
            ends = Ends(file)
            kind, data = identify(ends.data, suffix, None)
            if kind == "delimited":
                body = choose_body(delimited.read(data, suffix, options, ends), options)
                return extract(body, options), body.notes
    return None


@np.errstate(all="ignore")  # a file's numbers may overflow in any guess about its layout
def _parse(
    data: bytes,
    kind: str,
    suffix: str,
    options: Options,
    extract: Callable[[Body, Options], Result],
) -> tuple[Result, list[str]]:
    with suppress(NeedsAllCellsError):
        body = choose_body(read_grids(data, kind, suffix, options), options)
        return extract(body, options), body.notes
    return _parse(data, kind, suffix, replace(options, bulk=False), extract)
