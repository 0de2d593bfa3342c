"""Telling values from text, and reading a column of them."""

import re
from collections.abc import Sequence
from typing import Any

from hammersley.elements.edge_tables.table import NO_SAVED_VALUE
from hammersley.errors import shown
from hammersley.reading.options import Options
from hammersley.reading.table import CellError
from hammersley.reading.values.dates import is_date, read_dates
from hammersley.reading.values.numbers import is_number, read_numbers

_SPREADSHEET_ERROR = re.compile(
    r"#(N/[AD]\b|NV\b|NA\b|Н/Д|¡?[A-ZА-ЯÀ-Þ][A-ZА-ЯÀ-Þ/0_]+[!?])|Err:\d+"
    r"|#(?:Num!|Error|Deleted|Name\?|Type!|Div/0!|GETTING_DATA)$"
)
_MISSING = re.compile(
    r"|[+-]?(?:[sq]?nan[qs]?(?:\(\w*\))?|1\.#(?:ind|[qs]nan)0*)|nat|n[./]?a\.?|n[./]d\.?|<na>|na_\w+_"
    r"|\\n|\(?null\)?|nil|none|missing(?:\[.*\])?|masked|undefined|indeterminate"
    r"|[-–—?*_]+|\.\.?|#{2,}",
    re.IGNORECASE,
)
# A number with a slip in it or a short unit after it, perhaps with O for 0 or l for 1 in front.
_MISTYPED = re.compile(
    r"(?:[^\w\s]{0,3} ?\d|[-+]?[OolI](?=[.,]\d|\d\d))[\d\W]*(?:[^\W\d]{1,3}(?:[\d\W]+|$)){0,3}"
    r"|0x[0-9A-Fa-f]+|\.{3,}|…"
    # A date with a zone or a month that is not known, or a duration of no fixed length.
    r"|[\d/.-]{8,10}[ T][\d:.]+ ?[A-Z]{3,5}|[A-Z][a-z]{2} \d\d?, \d{4}|P\d+[YMW][\dYMWDTHS]*"
)
# A layout is first judged on this many rows or cells. Each use must allow for what lies past them.
SAMPLE = 200


class Missing(str):
    """A cell that the user's `--na` marks as missing."""


def is_value(cell: str) -> bool:
    return is_number(cell) or is_date(cell)


def is_missing(cell: str, as_text: bool = False) -> bool:
    """Under `--text`, NA and its kin are texts like any other."""
    if isinstance(cell, Missing) or not cell:
        return True
    return not as_text and bool(_MISSING.fullmatch(cell) or _SPREADSHEET_ERROR.match(cell))


def missing_message(cell: str) -> str:
    if cell == NO_SAVED_VALUE:
        return (
            "a formula has no saved value; open the workbook in a spreadsheet program and save it"
        )
    fault = f"{shown(cell)} marks a missing value" if cell else "a cell is empty"
    return f"{fault}; fill it in, or leave such values out with --missing skip"


def is_meant_as_value(cell: str) -> bool:
    """A value, a mistyped one or a mark for a missing one: none may pass for a header."""
    return bool(cell) and (
        is_value(cell) or is_missing(cell) or bool(_MISTYPED.fullmatch(cell[:100]))
    )


def _parsed(cells: Sequence[str], options: Options, delimiter: str | None, notes: list[str]) -> Any:
    if "" in cells:
        raise CellError(cells.index(""), "")
    if options.text or not cells:
        return list(cells)
    numbers = sum(map(is_number, cells[:SAMPLE]))
    dates = sum(map(is_date, cells[:SAMPLE]))
    if not numbers and not dates:
        raise CellError(0, f"{shown(cells[0])} is not a number or a date; --text compares text")
    if dates > numbers:
        return read_dates(cells, options, notes)
    return read_numbers(cells, options.decimal, delimiter, notes)


def read_cells(
    cells: Sequence[str], options: Options, delimiter: str | None, notes: list[str]
) -> Any:
    """The values of the cells, which must all be numbers, or all dates, unless they are text."""
    try:
        return _parsed(cells, options, delimiter, notes)
    except CellError as error:
        if is_missing(cells[error.index]):
            raise CellError(error.index, missing_message(cells[error.index])) from None
        raise
