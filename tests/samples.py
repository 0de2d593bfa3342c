"""Small files, made in memory, and reading them."""

import io
import zipfile

import numpy as np
import openpyxl
import pyarrow.parquet

import hammersley as h


def dataset(content, **options):
    return h.read_values(
        io.BytesIO(content.encode() if isinstance(content, str) else content), **options
    )


def read(content, **options):
    values = dataset(content, **options).values
    return values.tolist() if isinstance(values, np.ndarray) else values


def workbook(*sheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def npy(array):
    content = io.BytesIO()
    np.save(content, array)
    return content.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def parquet(**columns):
    content = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.table(columns), content)
    return content.getvalue()


def graph(found):
    """The nodes and the edges of a dataset, as sets."""
    nodes = {name for pair in found.values for name in pair} - {None}
    return nodes, {pair for pair in found.values if pair[1] is not None}
