"""Which format some bytes are in. Their content decides; the extension only settles doubts."""

import re

from critband.io._1_bytes.encoding import to_utf8
from critband.io._1_bytes.unpack import container_kind
from critband.io._errors import ENCRYPTED, DataReadError

_EXTENSIONS = {
    "delimited": ".csv .tsv .tab",
    "json": ".json .jsonl .ndjson",
    "markdown": ".md .markdown",
    "html": ".html .htm",
    "xlsx": ".xlsx .xlsm",
    "xls": ".xls",
    "docx": ".docx",
    "pdf": ".pdf",
    "parquet": ".parquet .pq",
    "feather": ".feather .arrow",
    "npy": ".npy",
    "dta": ".dta",
    "sav": ".sav .zsav",
}
_SIGNATURES = {
    "pdf": rb"(?s).{0,1018}?%PDF-\d",
    "parquet": rb"PAR1[\x00-\x08\x0e-\x1f]",
    "feather": rb"ARROW1\0|FEA1\0|\xff{4}",
    "npy": rb"\x93NUMPY",
    "dta": rb"<stata_dta>|[f-s][\x00-\x02]\x01",
    "sav": rb"\$FL[23]@",
    # Formats that are not read, and that would pass for text or often have another extension
    "h5": rb"\x89HDF",
    "fcs": rb"FCS\d\.\d {4}",
    "rds": rb"RD[AX]\d\n|X\n\0|A\n[23]\n\d{6}\n",
    "fits": rb"SIMPLE  = +T",
    "mtx": rb"%%MatrixMarket",
    "por": rb"(?s).{0,200}?SPSS PORT FILE",
    "pkl": rb"\x80[\x02-\x05]",
    "tar": rb"(?s).{257}ustar[\0 ]",
}
_ELSEWHERE = {
    "h5ad": "anndata (anndata.read_h5ad)",
    "h5 hdf5 hdf h5mu loom": "h5py, or anndata if it holds single-cell data",
    "fcs lmd": "flowio or readfcs",
    "rds rda rdata": "pyreadr, or R itself",
    "mat": "scipy (scipy.io.loadmat)",
    "mtx": "scipy (scipy.io.mmread)",
    "nc nc4 cdf zarr": "xarray",
    "fits fit fts": "astropy (astropy.table.Table.read)",
    "sas7bdat xpt por": "pyreadstat",
    "ods xlsb": "pandas (pandas.read_excel), or a spreadsheet program",
    "doc rtf odt": "a word processor, saving as DOCX",
    "xml": "pandas (pandas.read_xml), or a spreadsheet program",
    "sqlite sqlite3 db": "sqlite3 and pandas.read_sql",
    "orc": "pandas (pandas.read_orc)",
    "npz": "numpy (numpy.load)",
    "pkl pickle joblib": "pandas (pandas.read_pickle), if you trust it: a pickle can run code",
    "tar tgz 7z rar zst": "an archive program",
}
KNOWN_EXTENSIONS = frozenset(
    "." + name.lstrip(".")
    for names in (*_EXTENSIONS.values(), *_ELSEWHERE)
    for name in names.split()
)
_MAY_BE_HTML = ("html", "markdown", "xls", "xlsx")  # web programs export pages as workbooks
_NAMED = {suffix: kind for kind, suffixes in _EXTENSIONS.items() for suffix in suffixes.split()}
_TOOLS = {kind: tool for kinds, tool in _ELSEWHERE.items() for kind in kinds.split()}


def identify(data: bytes, suffix: str, encoding: str | None) -> tuple[str, bytes]:
    """Give the format, and the bytes with any text recoded as UTF-8."""
    named, foreign = _NAMED.get(suffix), suffix[1:] in _TOOLS
    if kind := _binary_kind(data):
        if kind in _TOOLS:
            raise _not_read(suffix[1:] if foreign else kind)
        if named not in (None, kind):
            raise DataReadError(
                f"the file is misnamed: its content is {kind.upper()}, not {suffix}; "
                f"give it the extension .{kind}"
            )
        return kind, data
    try:
        data = to_utf8(data, encoding)
    except DataReadError:
        if foreign:
            raise _not_read(suffix[1:]) from None
        raise
    if not data or data.isspace():
        raise DataReadError("the file is empty")
    kind = _text_kind(data, named)
    if kind in _TOOLS or (foreign and kind == "delimited" and not re.search(rb"[\r\n]", data)):
        raise _not_read(kind if kind in _TOOLS else suffix[1:])
    return kind, data


def _not_read(kind: str) -> DataReadError:
    return DataReadError(
        f"the .{kind} format is not supported; get the numbers out with {_TOOLS[kind]}"
    )


def _binary_kind(data: bytes) -> str | None:
    if data.startswith(b"PK\x03\x04"):
        return container_kind(data)
    if data.startswith(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise DataReadError(ENCRYPTED)
        return "doc" if "WordDocument".encode("utf-16-le") in data else "xls"
    return next((kind for kind, start in _SIGNATURES.items() if re.match(start, data)), None)


def _text_kind(data: bytes, named: str | None) -> str:
    start = data[:4096].lstrip().lower()
    if named == "markdown" and re.search(rb"-:? *\||\| *:?-", data):
        return "markdown"
    if start.startswith(b"{\\rtf"):
        return "rtf"
    if start.startswith(b"<?xml") and not re.search(rb"<(?:html|tr)[\s>]", start):
        return "xml"
    tag = rb"<(?:[!?]|(?:html|head|meta|title|style|body|div|p|h\d|table)[\s>])"
    if re.match(tag, start) or (named in _MAY_BE_HTML and re.search(rb"(?i)<table", data)):
        return "html"
    opening = rb'\{\s*["}]|\[\s*(?:[\[{"]|-?[\d.e+-]+\s*,)'
    if named == "json":
        opening = rb"(?:.*\n)*?\s*[\[{]|(?:-?\d[\d.e+-]*|null) *[\r\n]"
    return "json" if re.match(opening, start) else "delimited"
