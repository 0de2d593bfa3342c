"""Cells that are compared with each other share one notation, which must fit them all."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import timedelta
from functools import partial
from itertools import pairwise, takewhile
from operator import is_not
from typing import Any

import numpy as np

from hammersley.errors import shown
from hammersley.reading import numbers, times
from hammersley.reading.cells import CellRules

FORMAT_ADVICE = "give the dates' form with --dates, such as --dates '%b %Y' for Jan 1981"
_PART_OF_A_DATE = re.compile(r"[0-3]?\d/(?:[0-3]?\d|(?:19|20)\d\d)|(?:19|20)\d\d/[01]?\d")
_SHORT_YEAR = re.compile(r"\d\d?[-/. ]\w+\.?[-/. ]\d\d\b")


class CellError(Exception):
    """The cell at `index` cannot be read. It has no `cause` if it simply fits no notation."""

    def __init__(self, index: int, cause: str = "") -> None:
        self.index, self.cause = index, cause


def _readings(
    cells: Sequence[str], read: Callable[[str, str], Any], notations: Sequence[str]
) -> dict[str, list[Any]]:
    """The values in each notation that fits every cell. Stop where the last one fails."""
    found = {
        name: list(takewhile(partial(is_not, None), (read(cell, name) for cell in cells)))
        for name in notations
    }
    reach = max(map(len, found.values()))
    if reach < len(cells):
        raise CellError(reach)
    return {name: values for name, values in found.items() if len(values) == reach}


def _have_one_order(first: Any, second: Any) -> bool:
    ranks = [np.unique(np.asarray(values), return_inverse=True)[1] for values in (first, second)]
    return np.array_equal(ranks[0], ranks[1])


def _doubt(readings: Mapping[str, list[Any]], flag: str, cause: str) -> CellError:
    """The error for the first cell on which the readings differ."""
    rows = enumerate(zip(*readings.values(), strict=True))
    index = next(index for index, row in rows if len(set(row)) > 1)
    return CellError(index, f"{cause}; choose with " + " or ".join(f"{flag} {x}" for x in readings))


def _numbers(cells: Sequence[str], decimal: str | None, has_points: bool, notes: list[str]) -> Any:
    marks = [decimal] if decimal else ["point", "comma"]
    for mark in marks:
        if (values := numbers.plain_numbers(cells, mark)) is not None:
            break
    else:
        if all(map(_PART_OF_A_DATE.fullmatch, cells)):
            if re.search(r"\b0\d|\d{4}", " ".join(cells)):
                raise CellError(0, f"looks like part of a date; {FORMAT_ADVICE}")
            notes.append(f"{shown(cells[0])} and the rest were read as fractions, not as dates")
        readings = _readings(cells, numbers.spelling, marks)
        for index, unit in enumerate(units := list(map(numbers.unit_of, cells))):
            if unit != units[0]:
                raise CellError(index, f"and {shown(cells[0])} differ in unit")
        mark, *others = readings
        values = numbers.comparable_numbers(readings[mark])
        is_open = others and not has_points
        if is_open and not _have_one_order(values, numbers.comparable_numbers(readings["comma"])):
            raise _doubt(readings, "--decimal", "may have a decimal mark, or one for thousands")
    if mark == "comma" and not decimal:
        notes.append("commas were read as decimal marks")
    return values


def _durations(cells: Sequence[str], asked: str | None) -> list[Any]:
    are_mixed = len({cell.count(":") + (":" in cell and "." in cell) for cell in cells}) > 1
    notations = [asked] if asked else ["hm", "ms"] if are_mixed else ["hm"]
    readings = _readings(cells, times.seconds, notations)
    found, *others = readings.values()
    if others and not _have_one_order(found, others[0]):
        raise _doubt(readings, "--times", "may be hours and minutes, or minutes and seconds")
    if any(seconds * 10**6 % 1 for seconds in found):
        return found  # A timedelta would lose digits.
    return [timedelta(microseconds=int(seconds * 10**6)) for seconds in found]


def _possible_orders(cells: Sequence[str]) -> Sequence[str]:
    """The orders that may differ on these cells. In 03.04.26 and 3 Apr 26, the day comes first."""
    unclear = [cell for cell in cells if re.match(r"\d\d?[-/]\d", cell)]
    if any(re.match(r"\d\d[-/]\d\d?[-/]\d\d?\b", cell) for cell in unclear):
        return times.ORDERS
    return ["dmy", "mdy"] if unclear else ["dmy"]


def _require_one_century(moments: Sequence[Any]) -> None:
    """Stop unless the widest gap between the years, around a circle of 100, holds 2068 to 1969."""
    years = sorted({moment.year for moment in moments})
    gap, early, late = max(((b - a, a, b) for a, b in pairwise(years)), default=(0, 0, 0))
    if gap > years[0] + 100 - years[-1]:
        index = [moment.year for moment in moments].index(late)
        cause = f"would be in {late}, and another date in {early}, so the century is in doubt"
        raise CellError(index, f"{cause}; write the years with four digits")


def _moments(cells: Sequence[str], order: str | None, notes: list[str]) -> list[Any]:
    readings = _readings(cells, times.moment, [order] if order else _possible_orders(cells))
    order, *others = readings
    moments, finer = zip(*readings[order], strict=True)
    kinds = [(type(moment), moment.tzinfo is None) for moment in moments]
    for index, kind in enumerate(kinds):
        if kind != kinds[0]:
            lacking = "time zone" if kind[0] is kinds[0][0] else "date"
            raise CellError(index, f"and {shown(cells[0])} differ: only one has a {lacking}")
    for other in others:
        # A year rarely comes first, so that reading counts only if it changes the order.
        is_harmless = other == "ymd" and _have_one_order(moments, [x for x, _ in readings[other]])
        if readings[other] != readings[order] and not is_harmless:
            raise _doubt(readings, "--dates", "may have its day, month and year in several orders")
    if any(map(_SHORT_YEAR.match, cells)):
        _require_one_century(moments)
        notes.append(f"dates were read as {order}, and two-digit years as 1969 to 2068")
    return readings[order] if any(finer) else list(moments)


def read_cells(cells: Sequence[str], rules: CellRules, has_points: bool, notes: list[str]) -> Any:
    """The values of the cells. `has_points` says that the format prefers decimal points.

    >>> read_cells(["1.234,5", "2"], CellRules(), False, [])
    array([1234.5,    2. ])
    """
    if "" in cells:
        raise CellError(cells.index(""))
    if rules.text or not cells:
        return list(cells)
    if rules.dates and rules.dates not in times.ORDERS:
        return _readings(cells, times.formatted_date, [rules.dates])[rules.dates]
    if re.fullmatch(r"-?\d+ days?", cells[0]):  # pandas leaves out 0:00:00 if every cell has it.
        cells = [re.sub(r"days?$", "days 0:00:00", cell) for cell in cells]
    if not (rules.dates or rules.times or rules.is_time(cells[0])):
        return _numbers(cells, rules.decimal, has_points, notes)
    if rules.times or times.seconds(cells[0], "hm") is not None:
        if rules.times == "ms" or not all(times.moment(cell, "dmy") for cell in cells):
            return _durations(cells, rules.times)
        if all(times.seconds(cell, "hm") is not None for cell in cells):
            _durations(cells, rules.times)  # Times of day have two readings too, as 23:43 has.
    return times.iso_moments(cells) or _moments(cells, rules.dates, notes)
