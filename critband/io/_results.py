"""What `read_column` and `read_table` return."""

from dataclasses import dataclass, field

from critband.io._2_cells.grid import Floats


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a file.

    Attributes
    ----------
    name : str
        Its heading, or ``"column 0"``, ``"column 1"``, ... if it has none.
    values : ndarray
        Its finite values, as 1-D float64.
    n_missing : int
        How many missing values were dropped.
    sheet : str or None
        The name of the sheet or table, if it has one.
    unit : str or None
        The unit that its cells were written with, such as ``"%"``; ``"s"`` for times.
    """

    name: str
    values: Floats
    n_missing: int
    sheet: str | None
    unit: str | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """The columns of a file. Each is in one of `columns`, `problems` and `skipped`.

    Attributes
    ----------
    columns : dict of str to ndarray
        The numeric columns, each of `n_rows` float64 values with NaN where one is missing.
    problems : dict of str to str
        Columns that hold numbers but cannot be read, each with its first bad row and cell.
    skipped : dict of str to str
        Columns that are not measurements, each with a reason such as ``"identifier"``.
    names : tuple of str
        The names of all columns, in the file's order.
    n_rows : int
        The number of data rows.
    sheet : str or None
        The name of the sheet or table, if it has one.
    units : dict of str to str
        The unit of each of `columns` whose cells were written with one; ``"s"`` for times.
    time_formats : dict of str to str
        How each column of times was written, such as ``"h:mm:ss"``.
    """

    columns: dict[str, Floats]
    problems: dict[str, str]
    skipped: dict[str, str]
    names: tuple[str, ...]
    n_rows: int
    sheet: str | None
    units: dict[str, str] = field(default_factory=dict)
    time_formats: dict[str, str] = field(default_factory=dict)

    def __setstate__(self, stored: dict[str, object]) -> None:
        vars(self).update({"units": {}, "time_formats": {}} | stored)  # older pickles have none

    def __repr__(self) -> str:
        return (
            f"Table({self.n_rows} rows; columns: {len(self.columns)} numeric, "
            f"{len(self.problems)} with problems, {len(self.skipped)} skipped)"
        )
