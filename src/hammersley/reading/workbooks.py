"""Workbooks: .xlsx, .xlsm, .xlsb, .xls and .ods.

Calamine reads them. It gives a date before 1900 as a time of day, and a formula with no saved value
as an empty cell, so we look those cells up in the file.
"""

import io
import re
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from itertools import chain
from typing import Any
from xml.etree import ElementTree

import python_calamine as calamine

from hammersley.errors import HammersleyError, InputError, TooLargeError, shown
from hammersley.reading.cells import NO_SAVED_VALUE
from hammersley.reading.comments import is_marked
from hammersley.reading.numbers import StoredNumber
from hammersley.reading.options import Options
from hammersley.reading.table import Table, filled_width

Lost = Iterator[tuple[int, int, Any]]  # Each item is a row, a column and what belongs there.
_ODS_WITHOUT_VALUE = re.compile(
    rb"<table:table-cell(?![^>]*value-type)[^>]*:formula=[^>]*>(?!<text)"
)


def _early_date(days: float, counts_from_1904: bool) -> datetime:
    start = datetime(1904, 1, 1) if counts_from_1904 else datetime(1899, 12, 30)
    return start + timedelta(milliseconds=round(max(days, -690_000) * 86_400_000))


def _lost_in_xlsx(archive: Any, name: str, has_times: bool) -> Lost:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    sheet = next(x for x in book.iterfind(".//{*}sheet") if x.get("name") == name)
    key = next(value for attribute, value in sheet.items() if attribute.endswith("}id"))
    path = next(link.get("Target", "") for link in links if link.get("Id") == key)
    xml = archive.read(path[1:] if path.startswith("/") else f"xl/{path}")
    if not (has_times or re.search(rb"[<:]f[ />]", xml)):
        return
    from_1904 = any(x.get("date1904") in ("1", "true") for x in book.iterfind("{*}workbookPr"))
    row = 0
    for _, cells in ElementTree.iterparse(io.BytesIO(xml)):
        if cells.tag.endswith("}row"):
            row, column = int(cells.get("r", row + 1)), 0
            for cell in cells:
                letters = cell.get("r", "").rstrip("0123456789")[::-1]
                column = sum((ord(x) - 64) * 26**n for n, x in enumerate(letters)) or column + 1
                value = cell.findtext("{*}v")
                if cell.find("{*}f") is not None and not value:
                    yield row - 1, column - 1, NO_SAVED_VALUE
                elif value and value.startswith("-") and cell.get("t", "n") == "n":
                    yield row - 1, column - 1, _early_date(float(value), from_1904)
            cells.clear()


def _lost_in_xls(data: bytes, name: str) -> Lost:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO())
    for row, cells in enumerate(book.sheet_by_name(name).get_rows()):
        for column, cell in enumerate(cells):
            if cell.ctype == xlrd.XL_CELL_DATE and cell.value < 0:
                yield row, column, _early_date(cell.value, book.datemode)


def _grid(book: Any, name: str, data: bytes, archive: Any) -> list[list[Any]]:
    sheet = book.get_sheet_by_name(name, load_merged_cells=False)
    grid = sheet.to_python(skip_empty_area=False, preserve_errors=True, empty_as_none=True)
    times = {cell for cell in chain.from_iterable(grid) if type(cell) is time}
    members = archive.namelist() if archive else ()
    lost: Lost = iter(())
    if "content.xml" in members and len(grid) >= 2**20:  # Calamine drops the rows past these.
        raise TooLargeError(f"a sheet spans {2**20:,} rows or more; save it as CSV")
    if "xl/workbook.xml" in members:
        lost = _lost_in_xlsx(archive, name, bool(times))
    elif "content.xml" in members and _ODS_WITHOUT_VALUE.search(archive.read("content.xml")):
        raise InputError(
            "a formula has no saved value; open the file in a spreadsheet, and save it"
        )
    elif not archive and times:
        lost = _lost_in_xls(data, name)
    elif "xl/workbook.bin" in members and times == {time()}:
        raise InputError("in .xlsb, dates before 1900 read as midnight; save the file as .xlsx")
    for row, column, value in lost:
        grid += [[] for _ in range(row + 1 - len(grid))]
        grid[row] += [None] * (column + 1 - len(grid[row]))
        if isinstance(grid[row][column], time if isinstance(value, datetime) else type(None)):
            grid[row][column] = value
    return list(grid)


def _text(cell: Any) -> str:
    if type(cell) in (int, float):
        # A float above 2^53 may have been rounded, so it must not pass for a whole number.
        return StoredNumber(repr(cell).removesuffix(".0" if abs(cell) < 2**53 else ""))
    if isinstance(cell, calamine.CellError):
        return cell.value if cell.value.startswith("#") else "#ERROR!"
    return "" if cell is None else str(cell).strip()


def _table(grid: list[list[Any]], options: Options) -> Table:
    rows = [list(map(_text, row)) for row in grid]
    places, comments = [], []
    for place, row in enumerate(rows[options.skip :], options.skip + 1):
        is_remark = filled_width(row) == 1 and is_marked(row[0])
        if is_remark and (not options.edges or re.match(r"\S+ ", row[0])):
            comments.append((place, row[0]))
        elif any(row):
            places.append(place)
    kept, unused = [rows[x - 1] for x in places], frozenset({"delimiter", "encoding", "comments"})
    return Table(
        kept, places, "row", skipped=rows[: options.skip], comments=comments, unused=unused
    )


def _tables(data: bytes, archive: Any, options: Options) -> dict[str, Table]:
    """The sheet asked for, or else all those that are not hidden."""
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    every = book.sheet_names
    names = [x.name for x in book.sheets_metadata if x.visible == calamine.SheetVisibleEnum.Visible]
    if (asked := options.sheet) is not None:
        names = [name for name in every if name.casefold() == asked.casefold()]
        names = names or [name for number, name in enumerate(every, 1) if str(number) == asked]
    tables = {name: _table(_grid(book, name, data, archive), options) for name in names}
    has_hidden = asked is None and len(names) < len(every)
    if not tables or (has_hidden and not any(_has_data(x, options) for x in tables.values())):
        fault = "no visible sheet has data" if has_hidden else f"there is no sheet {shown(asked)}"
        raise InputError(f"{fault}; --sheet takes one of {', '.join(map(shown, every))}")
    return tables


def _has_data(table: Table, options: Options) -> bool:
    if options.edges or options.cells.text:
        return bool(table.rows)
    return any(map(options.cells.is_value, chain.from_iterable(table.rows)))


def workbook_table(data: bytes, archive: Any, options: Options, notes: list[str]) -> Table:
    """The one sheet with data, or the one asked for. `archive` is None for .xls."""
    try:
        tables = _tables(data, archive, options)
    except (HammersleyError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # Damage can make calamine panic, which is no Exception.
        if "limit exceeded" in str(error):
            raise TooLargeError(f"a sheet spans too many cells: {error}") from None
        raise InputError(f"this is no workbook, or is damaged or locked: {error}") from None
    filled = [name for name in tables if tables[name].rows]
    name, *others = [x for x in filled if _has_data(tables[x], options)] or filled or tables
    if others and filled:
        listed = ", ".join(map(shown, [name, *others]))
        raise InputError(f"several sheets hold values ({listed}); choose with --sheet")
    if len(filled) > 1:
        notes.append(f"read the sheet {shown(name)}; --sheet chooses another")
    return tables[name]
