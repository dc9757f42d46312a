"""Write data in each of the nine formats with the libraries that people use."""

import csv
import json
from pathlib import Path

FORMATS = ("csv", "tsv", "json", "md", "html", "xlsx", "xls", "docx", "pdf")


def write_all_formats(folder, values, name="value"):
    """Write one column in every format, and return the paths by extension.

    XLSX holds 16 significant digits; the others hold every float exactly.
    """
    rows = [[name], *([float(value)] for value in values)]
    return {kind: write_rows(Path(folder) / f"data.{kind}", rows) for kind in FORMATS}


def write_rows(path, rows, **options):
    """Write a header and rows in the format that the extension names. None is an empty cell."""
    _WRITERS[path.suffix[1:]](path, rows, **options)
    return path


def _texts(rows):
    return [["" if cell is None else str(cell) for cell in row] for row in rows]


def _delimited(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter="," if path.suffix == ".csv" else "\t").writerows(rows)


def _json(path, rows):
    path.write_text(json.dumps([dict(zip(rows[0], row, strict=True)) for row in rows[1:]]))


def _markdown(path, rows):
    from tabulate import tabulate

    text = tabulate(_texts(rows), headers="firstrow", tablefmt="pipe", disable_numparse=True)
    path.write_text(text, encoding="utf-8")


def _html(path, rows):
    import pandas as pd

    names, *body = _texts(rows)
    path.write_text(pd.DataFrame(body, columns=names).to_html(index=False), encoding="utf-8")


def _xlsx(path, rows):
    from openpyxl import Workbook

    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)


def _xls(path, rows):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    book.save(str(path))


def add_docx_table(document, rows):
    table = document.add_table(0, len(rows[0]))
    for row in _texts(rows):
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    return table


def _docx(path, rows):
    from docx import Document

    document = Document()
    add_docx_table(document, rows)
    document.save(str(path))


PDF_RULES = {
    "grid": [("GRID", (0, 0), (-1, -1), 0.5, "black")],
    "none": [],
    "right": [("ALIGN", (0, 0), (-1, -1), "RIGHT")],
    "box": [("BOX", (0, 0), (-1, -1), 0.5, "black"), ("LINEBELOW", (0, 0), (-1, 0), 0.5, "black")],
    "across": [("LINEBELOW", (0, 0), (-1, -1), 0.5, "black")],
    "down": [("BOX", (0, 0), (-1, -1), 1, "black"), ("LINEAFTER", (0, 0), (-1, -1), 1, "black")],
    "inner": [("INNERGRID", (0, 0), (-1, -1), 0.5, "black")],
    "shaded": [("ROWBACKGROUNDS", (0, 0), (-1, -1), ["lightgrey", None])],
}


def _pdf(path, rows, rules="grid", footer=None, title=None, repeat=1, more=(), **options):
    from reportlab.lib.styles import getSampleStyleSheet
    from reportlab.platypus import Paragraph, SimpleDocTemplate, Spacer, Table

    def decorate(canvas, document):
        if footer:
            canvas.setFont("Helvetica", 10)
            canvas.drawCentredString(document.pagesize[0] / 2, 36, footer.format(document.page))

    story = [Paragraph(title, getSampleStyleSheet()["Title"])] if title else []
    for table in (rows, *more):
        story += [Table(_texts(table), style=PDF_RULES[rules], repeatRows=repeat), Spacer(1, 40)]
    document = SimpleDocTemplate(str(path), **options)
    document.build(story[:-1], onFirstPage=decorate, onLaterPages=decorate)


_WRITERS = {
    "csv": _delimited,
    "tsv": _delimited,
    "txt": _delimited,
    "json": _json,
    "md": _markdown,
    "html": _html,
    "xlsx": _xlsx,
    "xls": _xls,
    "docx": _docx,
    "pdf": _pdf,
}
