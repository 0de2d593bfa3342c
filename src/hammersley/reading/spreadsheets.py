"""Workbooks: .xlsx, and the .xls and .ods that python-calamine also reads."""

import io
import re
import zipfile
from typing import Any
from xml.etree import ElementTree

from hammersley.errors import InputError, TooLargeError, shown
from hammersley.reading.cells import SAMPLE, is_comment, is_value
from hammersley.reading.table import (
    MOST_BYTES,
    MOST_CELLS,
    Options,
    Row,
    StoredNumber,
    Table,
    filled_width,
)

_REFERENCE = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*?(?<!/)>')
_UNCOMPUTED = re.compile(
    rb'<(?:\w+:)?c (?=[^>]*?\br="([A-Z]+)(\d+)")'
    rb'(?:[^>]*?\bt="e"|[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>)'
)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def _unreadable_cells(data: bytes) -> dict[str, list[tuple[int, int]]]:
    """Check a zipped workbook's size, and find in each sheet the errors and the formulas with no
    saved value. Calamine gives those as empty, so they could pass for blank rows."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            raise TooLargeError(f"the workbook unpacks to more than {MOST_BYTES:,} bytes")
        if "xl/workbook.xml" not in archive.namelist():
            return {}
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        found = {}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(
            ".//{*}sheet"
        ):
            target = next(targets[x] for key, x in sheet.items() if key.endswith("}id"))
            xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
            cells = _REFERENCE.findall(xml)
            width = max(map(_column_number, {letters for letters, _ in cells}), default=0)
            if cells and width * int(cells[-1][1]) > MOST_CELLS:
                raise TooLargeError(f"a sheet spans more than {MOST_CELLS:,} cells")
            found[sheet.get("name", "")] = [
                (int(row) - 1, _column_number(letters) - 1)
                for letters, row in _UNCOMPUTED.findall(xml)
            ]
        return found


def _cell(value: Any) -> str:
    if type(value) in (int, float):
        return StoredNumber(repr(value).removesuffix(".0"))
    return str(value).strip()


def _table(grid: list[list[Any]], unreadable: list[tuple[int, int]], skip: int) -> Table:
    for row, column in unreadable:
        grid += [[] for _ in range(row + 1 - len(grid))]
        grid[row] += [""] * (column + 1 - len(grid[row]))
        grid[row][column] = "#ERROR!"
    rows, places = [], []
    comments: dict[int, Row] = {}
    for place, values in enumerate(grid[skip:], skip + 1):
        cells = tuple(map(_cell, values))
        if filled_width(cells) == 1 and is_comment(cells[0]):
            comments[place] = ()
        elif any(cells):
            rows.append(cells)
            places.append(place)
    return Table(rows, places, "row", comments=comments)


def spreadsheet_table(data: bytes, options: Options, notes: list[str]) -> Table:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        unreadable = _unreadable_cells(data) if data.startswith(b"PK") else {}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = workbook.sheet_names
        if options.sheet is not None:
            asked = [name for name in names if name.casefold() == options.sheet.casefold()]
            names = asked or [
                x for number, x in enumerate(names, 1) if str(number) == options.sheet
            ]
        grids = {x: workbook.get_sheet_by_name(x).to_python(skip_empty_area=False) for x in names}
    except (
        CalamineError,
        zipfile.BadZipFile,
        ElementTree.ParseError,
        KeyError,
        StopIteration,
        OSError,
    ) as error:
        raise InputError(f"this is not a workbook that can be read: {error}") from None
    listed = ", ".join(map(shown, workbook.sheet_names))
    if not grids:
        raise InputError(f"there is no sheet {shown(options.sheet)}; the sheets are {listed}")
    tables = {x: _table(grid, unreadable.get(x, []), options.skip) for x, grid in grids.items()}
    filled = [name for name, table in tables.items() if table.rows]
    with_values = [
        x for x in filled if any(is_value(c) for r in tables[x].rows[:SAMPLE] for c in r)
    ]
    choices = (not options.text and with_values) or filled or names[:1]
    if len(choices) > 1:
        raise InputError(f"several sheets hold values ({listed}); choose with --sheet")
    if len(filled) > 1:
        notes.append(f"read the sheet {shown(choices[0])}; --sheet chooses another")
    if any(type(x) is float and abs(x) >= 2**53 for row in grids[choices[0]] for x in row):
        notes.append("a workbook rounds numbers above 2^53; store them as text to keep every digit")
    return tables[choices[0]]
