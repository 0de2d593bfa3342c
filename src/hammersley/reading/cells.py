"""Telling values from text, and reading a column of them."""

import re
from collections.abc import Sequence
from typing import Any

from hammersley.errors import shown
from hammersley.reading.dates import is_date, read_dates
from hammersley.reading.numbers import is_number, read_numbers
from hammersley.reading.table import CellError, Options

_SPREADSHEET_ERROR = re.compile(r"#(N/[AD]\b|NV\b|Н/Д|¡?[A-ZА-ЯÀ-Þ][A-ZА-ЯÀ-Þ/0]+[!?])")
_MISSING = re.compile(r"|[+-]?nan|nat|n/?a|<na>|null|none|missing|[-–—?.]+", re.IGNORECASE)
_MISTYPED = re.compile(r"[^\w\s]{0,2}\d[\d\W]*(?:[^\W\d]{1,2}(?:[\d\W]+|$)){0,3}")
_RULE = re.compile(r"[|+: ]*(?:[-=]{4,}|[-=]{3}[|+: ])[-=|+: ]*")
EMPTY_CELL = "a cell is empty; fill it in or remove its row"
SAMPLE = 200  # rows or cells on which a layout is judged; every cell is still checked


def is_value(cell: str) -> bool:
    return is_number(cell) or is_date(cell)


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell) or _SPREADSHEET_ERROR.match(cell))


def is_comment(line: str) -> bool:
    """A comment, or a ruled line such as the one under a Markdown table's header."""
    if _RULE.fullmatch(line):
        return True
    if re.match(r"#[,;]+[\w\"]", line):  # a header whose first column is named #
        return False
    return line.startswith(("#", "//", "```")) and not _SPREADSHEET_ERROR.match(line)


def is_meant_as_value(cell: str) -> bool:
    """A value, a mistyped one or a mark for a missing one: none may pass for a header."""
    return bool(cell) and (
        is_value(cell) or is_missing(cell) or bool(_MISTYPED.fullmatch(cell[:100]))
    )


def read_cells(
    cells: Sequence[str], options: Options, delimiter: str | None, notes: list[str]
) -> Any:
    """The values of the cells, which must all be numbers, or all dates, unless they are text."""
    if "" in cells:
        raise CellError(cells.index(""), EMPTY_CELL)
    if options.text or not cells:
        return list(cells)
    numbers = sum(map(is_number, cells[:SAMPLE]))
    dates = sum(map(is_date, cells[:SAMPLE]))
    if not numbers and not dates:
        raise CellError(0, f"{shown(cells[0])} is not a number or a date; --text compares text")
    if dates > numbers:
        return read_dates(cells, options.dates, notes)
    return read_numbers(cells, options.decimal, delimiter, notes)
