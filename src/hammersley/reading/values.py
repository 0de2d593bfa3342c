"""From a table to its values, intervals or points. A chosen cell ends as a value or as an error."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from hammersley.elements.columns import side_by_side
from hammersley.errors import InputError, shown
from hammersley.heaps.capacities import checked_capacities
from hammersley.reading import cells, ends
from hammersley.reading.cells import NO_SAVED_VALUE, UNDECODED, CellRules, tidied
from hammersley.reading.dataset import Dataset
from hammersley.reading.delimiters import NO_DELIMITER
from hammersley.reading.notations import FORMAT_ADVICE, CellError, read_cells
from hammersley.reading.numbers import is_number
from hammersley.reading.options import Options
from hammersley.reading.permutations import one_line_digits, permutation_values
from hammersley.reading.selection import Selection, holds_value, selected
from hammersley.reading.table import TOP, Table

_SIGN_OF_A_DATE = re.compile(
    rf"(?i)\b(?:{cells.MONTH})\b|(?<!\d)(?:19|20)\d\d(?!\d)|\d[-/.:]\d+[-/.:]\d"
)


def _fault(cell: str, rules: CellRules) -> str:
    """Why a cell is no value, and what to do about it."""
    if cell == NO_SAVED_VALUE:
        return "a formula has no saved value; open the workbook in a spreadsheet, and save it"
    if rules.is_missing(cell):
        cause = f"{shown(cell)} marks a missing value" if cell else "a cell is empty"
        return f"{cause}; fill it in, or leave such values out with --missing skip"
    if UNDECODED.search(cell):
        return f"{shown(cell)} is not UTF-8; {cells.ENCODING_ADVICE}"
    if rules.dates or rules.times:
        flag = f"--dates {shown(rules.dates)}" if rules.dates else f"--times {rules.times}"
        return f"{shown(cell)} does not fit {flag}"
    if rules.is_value(cell):
        return f"{shown(cell)} is not written as the other values are (see --decimal and --dates)"
    advice = f"; if it is a date, {FORMAT_ADVICE}" if _SIGN_OF_A_DATE.search(cell) else ""
    return f"{shown(cell)} is not a number or a date{advice}"


def _cell_error(found: Selection, row: int, cell: str, options: Options) -> InputError:
    """The error for a cell that is no value, with any flag that would remove it."""
    table, rules = found.table, options.cells
    if not (row or table.names or rules.is_like_value(cell) or _SIGN_OF_A_DATE.search(cell)):
        # With no value in sight, no header was found. The dates under it are the real cause.
        below = next(iter(found.columns[0][1:2]), "")
        if _SIGN_OF_A_DATE.search(below) and not rules.is_value(below):
            row, cell = 1, below
    is_read = partial(holds_value, found.chosen, rules)
    cause, advice = _fault(cell, rules), ends.removal(table, row, is_read, options)
    if rules.is_missing(cell) and "footer" in advice:
        # Skipping gaps is no cure for a line of a legend, and a row with a gap is no footer.
        is_whole = len(table.rows[row]) == len(table.rows[0]) and not table.follows_gap(row)
        cause, advice = (cause, "") if is_whole else ("this row has no value", advice)
    has_digits = re.search(r"\d", "".join([cell, *found.columns[0][:TOP]]))
    if cause.endswith("a date") and not has_digits:
        advice += "; --text compares text"
    return table.error(row, cause + advice)


def _gaps(column: Any, options: Options) -> Any:
    """Which cells are missing. If none may be, a gap in a text is left to fail as a value."""
    if not isinstance(column, list):
        return column.gaps(options.cells)
    if not (options.skips_missing or options.cells.na or options.cells.text):
        return np.zeros(len(column), bool)
    marks = set(filter(options.cells.is_missing, set(column)))
    return np.fromiter(map(marks.__contains__, column), bool, len(column))


def _without_gaps(found: Selection, options: Options, notes: list[str]) -> tuple[Selection, Any]:
    """The cells of the rows that have no missing value, and the indices of those rows."""
    table, needed = found.table, [x for x in (*found.columns, found.capacities) if x is not None]
    gaps = [_gaps(column, options) for column in needed]
    if (is_kept := ~np.any(gaps, axis=0)).all():
        return found, range(len(is_kept))
    row, kept = int(is_kept.argmin()), np.flatnonzero(is_kept)
    if table.unit == "item" and ".." in found.columns[0]:
        raise InputError("'..' in a list may mean a range; write out every value")
    if not options.skips_missing:
        cell = next(x[row] for x, is_gap in zip(needed, gaps, strict=True) if is_gap[row])
        raise _cell_error(found, row, cell, options)
    notes.append(
        f"missing values skipped: {len(is_kept) - len(kept):,}, the first at {table.unit} "
        f"{table.places[row]}; only the rest have positions"
    )
    *columns, capacities, labels = (
        list(compress(x, is_kept)) if isinstance(x, list) else x and x[kept]
        for x in (*found.columns, found.capacities, found.labels)
    )
    return replace(found, columns=columns, capacities=capacities, labels=labels), kept


def _refuse_unsplit(column: list[str], table: Table) -> None:
    """Stop at a line past those that chose the delimiter, if it may be two values."""
    text = "\n".join(column)
    for cell in filter(is_number, column if " " in text else ()):
        if re.search(r"\d \d", cell):
            raise CellError(column.index(cell), "may be two values; if not, say --delimiter none")
    if not table.names and "," in text and len({*map(len, re.findall(r":\d\d,(\d+)", text))}) > 1:
        raise CellError(0, "may be a time and a number; say --decimal comma or --delimiter comma")


def _read(column: Any, table: Table, options: Options, notes: list[str]) -> Any:
    rules = options.cells
    if options.permutation:
        return permutation_values(list(column))
    if not isinstance(column, list):
        values = column.comparable()[0]
        if not (rules.dates or rules.times) or np.asarray(values).dtype.kind in "mM":
            return values
        column = list(column)  # The flag is obeyed, or it is an error.
    if rules.text and (cell := next(filter(UNDECODED.search, column), None)):
        raise CellError(column.index(cell))
    if table.delimiter == NO_DELIMITER and not (options.delimiter or rules.text or rules.decimal):
        _refuse_unsplit(column, table)
    return read_cells(column, rules, table.delimiter == ",", notes)


def _coordinates(found: Selection, kept: Sequence[int], options: Options, notes: list[str]) -> Any:
    """The values of each column. The two ends of intervals share one notation."""
    groups, values = found.columns, []
    if options.intervals and all(isinstance(column, list) for column in groups):
        groups = [[cell for column in groups for cell in column]]
    elif (
        options.intervals
        and len({isinstance(x, list) or str(x.comparable()[1]) for x in groups}) > 1
    ):
        raise InputError("the two columns of the intervals differ in kind")
    are_times = [bool(len(group)) and options.cells.is_time(group[0]) for group in groups]
    untimed = replace(options, cells=replace(options.cells, dates=None, times=None))
    for_others = untimed if any(are_times) else options  # --dates is only for the times, if any.
    for group, is_time in zip(groups, are_times, strict=True):
        try:
            values.append(_read(group, found.table, options if is_time else for_others, notes))
        except CellError as error:
            row, cell = kept[error.index % len(kept)], group[error.index]
            if error.cause and not options.cells.is_missing(cell):
                raise found.table.error(row, f"{shown(cell)} {error.cause}") from None
            raise _cell_error(found, row, cell, options) from None
    if len(values) < len(found.columns):
        return [values[0][: len(kept)], values[0][len(kept) :]]
    return values


def _labels(found: Selection, kept: Sequence[int]) -> tuple[str, ...]:
    labels = tuple(map(str, found.labels))
    for row, label in zip(kept, labels, strict=True):
        if label == NO_SAVED_VALUE or (not label.isascii() and UNDECODED.search(label)):
            raise found.table.error(row, _fault(label, CellRules()))
    return labels


def _capacities(found: Selection, kept: Sequence[int]) -> Any:
    column = tidied(found.capacities)
    try:
        return checked_capacities(read_cells(column, CellRules(), True, []), 2, kept)
    except CellError as error:
        fault = f"the capacity {shown(column[error.index])} is not a whole number"
        raise found.table.error(kept[error.index], fault) from None


def values_dataset(table: Table, options: Options, notes: list[str]) -> Dataset:
    """Choose the table's cells, and read their values."""
    found = selected(table, options, notes)
    table, (first, *_) = found.table, found.columns
    if len(first) == 1 and first[0].isdecimal() and options.permutation:
        table = replace(table, places=[table.places[0]] * len(first[0]))
        found = replace(found, table=table, columns=[list(first[0])])
    elif len(first) == 1 and one_line_digits(first[0]):
        notes.append(f"{first[0]} was read as one value; --permutation reads its digits")
    ends.refuse_last_totals(table, partial(holds_value, found.chosen, options.cells), options)
    found, kept = _without_gaps(found, options, notes)
    columns = _coordinates(found, kept, options, notes)
    if not options.permutation:
        ends.refuse_sums(table, kept, columns, options)
    values = side_by_side(columns) if options.intervals or options.points else columns[0]
    if options.intervals:
        is_array = isinstance(values, np.ndarray)
        are_reversed = values[:, 0] > values[:, 1] if is_array else [x > y for x, y in values]
        if np.any(are_reversed):
            raise table.error(kept[np.argmax(are_reversed)], "the interval's ends are reversed")
    return Dataset(
        values,
        found.names,
        tuple(dict.fromkeys(notes)),
        found.origin,
        None if found.capacities is None else _capacities(found, kept),
        frozenset(() if any(isinstance(x, list) for x in found.columns) else ["decimal"]),
        labels=None if found.labels is None else _labels(found, kept),
        _written=[x if isinstance(x, list) else x.written() for x in found.columns],
    )
