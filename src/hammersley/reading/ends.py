"""The ends of a table: rows of totals, and the advice that removes a heading or a footer."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from math import isclose
from typing import Any

import numpy as np

from hammersley.reading.cells import tidied
from hammersley.reading.options import Options
from hammersley.reading.table import TOP, ColumnRows, Row, SplitRows, Table

_NEAR = 60  # A footer is looked for in this many rows.
_TOTAL = re.compile(r"(?<![a-z])(?:sub-?)?totals?(?![a-z])", re.IGNORECASE)
_SUMMARY = re.compile(r"(?i:(grand )?(sum|mean|average):?)|All")  # pandas writes All.
# These may also be names, as Max is, so they count only under a total or under dates.
_STATISTIC = re.compile(r"(m(in|ax)(imum)?|median|avg|st\.? ?d(ev)?|count):?", re.IGNORECASE)


def _near_end(table: Table) -> dict[int, Row]:
    start = max(0, len(table.rows) - _NEAR)
    return dict(enumerate(map(tidied, table.rows[start:]), start))


def skip_end_flag(table: Table, row: int, options: Options) -> str:
    """The flag that leaves out this row and those below it."""
    return f"--skip-end {len(set(table.places[row:])) + (options.skip_end or 0)}"


def removal(table: Table, row: int, is_read: Callable[[Row], bool], options: Options) -> str:
    """Advice for a row that cannot be read, if it lies in a heading or in a footer."""
    if table.is_list:
        return ""
    top = [is_read(tidied(cells)) for cells in table.rows[:TOP]]
    # A heading has a few rows that look like data at most.
    starts = [x for x in range(1, len(top)) if top[x] > top[x - 1] and 3 * sum(top[:x]) < x]
    first = max(starts, default=0, key=lambda start: [*top[start:], False].index(False))
    if table.places[row] < table.places[first] and table.unit != "item":
        header = "" if table.names or first > 1 else ", or --header if it holds the names"
        return f"; if it is part of the heading, say --skip {table.places[first] - 1}{header}"
    near = {index: is_read(cells) for index, cells in _near_end(table).items()}
    last = max((index for index in near if near[index]), default=len(table.rows))
    gaps = [x for x in near if first < x <= row and table.follows_gap(x) and not near[x]]
    start = min([*gaps[-1:], last + 1])
    if row >= start and table.places[start] > table.places[start - 1]:
        return f"; if it is part of a footer, say {skip_end_flag(table, start, options)}"
    return ""


def refuse_last_totals(table: Table, is_read: Callable[[Row], bool], options: Options) -> None:
    """Stop if the last rows that would be read have the labels of totals."""
    rows = [(x, row) for x, row in _near_end(table).items() if is_read(row) and len(row) > 1]
    start = None
    for (_, above), (index, row) in reversed(list(pairwise(rows))):
        # A label that the row above has too names a kind of row, and not a summary.
        cells = [cell for cell in row if cell and cell not in above]
        label = next(filter(None, row), "")
        is_new = label in cells and (label == row[0] or sum(label in x for _, x in rows) == 1)
        if any(map(_TOTAL.search, cells)) or (is_new and _SUMMARY.fullmatch(label)):
            start = index
        elif not (is_new and _STATISTIC.fullmatch(label)):
            break
        elif options.cells.is_dated(above[0]):
            start = index
    if start is not None and options.skip_end != 0:
        advice = f"{skip_end_flag(table, start, options)} leaves it out"
        if start < len(table.rows) - 1:
            advice += " with the rows below it"
        raise table.error(
            start, f"this row looks like a total; {advice}, and --skip-end 0 reads it"
        )


def _rows_with_total(rows: Sequence[Row]) -> Iterator[int]:
    """The rows that have the word. Whole batches of lines are passed over if they lack it."""
    for start in range(0, len(rows), 4096):
        batch = rows[start : start + 4096]
        if isinstance(batch, ColumnRows):
            texts = [list(x) for x in batch.columns if not getattr(x, "is_ordered", False)]
            lines = list(map(" ".join, zip(*filter(None, texts), strict=False)))
        else:
            lines = batch.lines if isinstance(batch, SplitRows) else list(map(" ".join, batch))
        if "total" in "\n".join(lines).lower():
            yield from (start + x for x, line in enumerate(lines) if _TOTAL.search(line))


def refuse_sums(
    table: Table, kept: Sequence[int], columns: Sequence[Any], options: Options
) -> None:
    """Stop at a row that is called a total, and whose value is the sum of a run of rows next to it.

    `columns` has the values of each coordinate, and `kept` the row of each value.
    """
    numbers = [x for x in columns if isinstance(x, np.ndarray) and x.dtype.kind in "iuf"]
    if options.skip_end == 0 or not numbers or not len(kept):
        return
    marked = set(_rows_with_total(table.rows))
    if any(map(_SUMMARY.fullmatch, tidied(table.rows[kept[-1]]))):
        marked.add(kept[-1])
    places = [x for x, row in enumerate(kept) if row in marked] if marked else []
    bounds = zip([-1, *places], places, [*places[1:], len(kept)], strict=False)
    for before, place, after in bounds:
        for column in numbers:
            runs = column[before + 1 : place][::-1], column[place + 1 : after]
            sums = (total for run in runs for total in accumulate(map(float, run)))
            if column[place] and any(isclose(x, column[place], rel_tol=1e-9) for x in sums):
                is_last = place == len(kept) - 1
                cure = (
                    f"say {skip_end_flag(table, kept[place], options)}" if is_last else "delete it"
                )
                raise table.error(
                    kept[place],
                    f"this row looks like a total of the rows next to it; {cure}, or else say "
                    "--skip-end 0 to read every row",
                )
