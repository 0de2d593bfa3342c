"""Small files, made in memory, and reading them."""

import io

import numpy as np
import openpyxl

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
