"""The cells that are to be read: every cell of a list, or some columns of a table."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, dropwhile
from operator import not_
from typing import Any

import numpy as np

from hammersley.errors import InputError
from hammersley.reading.cells import UNDECODED, CellRules, tidied
from hammersley.reading.columns import asked_columns, column_number, found_columns
from hammersley.reading.delimiters import usual_width
from hammersley.reading.ends import removal
from hammersley.reading.heading import below_heading
from hammersley.reading.options import Options
from hammersley.reading.table import ColumnRows, Row, Table, columns_text, filled_width


@dataclass(frozen=True)
class Selection:
    """Some columns of a table. Each is a list of text, or an `arrays.TypedColumn`."""

    table: Table
    chosen: list[int]
    columns: list[Any]
    origin: str = "every value"
    names: tuple[str, ...] = ()
    capacities: Any = None
    labels: Any = None


def holds_value(chosen: list[int], rules: CellRules, row: Row) -> bool:
    """Whether the row has what the first of the chosen columns need."""
    cells = [row[column] if column < len(row) else "" for column in chosen[:2]]
    return all(not rules.is_missing(x) and (rules.text or rules.is_value(x)) for x in cells)


def _every_cell(table: Table, options: Options) -> Selection:
    """Every cell, row by row, in one column or in two."""
    if options.points or options.side_columns:
        raise InputError("this needs a table, with a row for each element")
    width = 0 if table.delimiter == " " else filled_width(table.names or ())
    rows = [row[: max(width, filled_width(row))] for row in table.rows]
    cells = list(chain.from_iterable(rows))
    table = replace(table, places=np.repeat(table.places, list(map(len, rows))), names=())
    if len(rows) == 1:
        cells = cells if table.delimiter else list(dropwhile(not_, cells))  # It may start at B1.
        table = replace(table, places=range(1, len(cells) + 1), unit="item", is_list=True)
    if options.intervals and len(cells) % 2:
        raise InputError(f"intervals need pairs of values, and there are {len(cells):,} values")
    step = 1 + options.intervals
    columns = [cells[start::step] for start in range(step)]
    table = replace(table, rows=ColumnRows(columns), places=table.places[::step])
    return Selection(table, list(range(step)), columns)


def _in_columns(table: Table, options: Options, notes: list[str]) -> Selection:
    names, is_split = table.names or (), bool(table.delimiter)
    top = list(table.rows[:1]) if isinstance(table.rows, ColumnRows) else table.top()
    least = min(usual_width(top), max(map(filled_width, top), default=0))
    width = len(names) or max(usual_width(top), 1)
    if isinstance(table.rows, list) and not is_split:
        width = max(width, *map(len, table.rows), 1)
    sides = {"--capacity-column": options.capacity_column, "--label": options.label}
    side = {
        x: column_number(x, name, names, width) for x, name in sides.items() if name is not None
    }
    chosen = asked_columns(names, width, options) if options.columns else []

    def fits(row: Row) -> bool:
        may_stop_short = names and table.delimiter != " "
        return filled_width(row) <= width and bool(len(row) >= least or may_stop_short)

    def check(index: int, row: Row) -> None:
        if not fits(row):
            is_read = partial(holds_value, chosen or [least - 1], options.cells)
            advice = ""
            if names and not any(map(fits, top)):
                advice = f"; to do without it, say --skip {table.places[0] - 1} and number --column"
            elif not all(map(options.cells.is_value, tidied(row))):
                advice = removal(table, index, lambda x: fits(x) and is_read(x), options)
            raise table.error(
                index,
                f"this row has {filled_width(row)} cells, and the {'header' if names else 'table'} "
                f"has {width}{advice or '; see --flat, --decimal, or --delimiter none'}",
            )

    wanted = sorted({*chosen, *side.values()}) if chosen else range(width)
    cells = dict(zip(wanted, table.columns(wanted, width, check), strict=True))
    cells = {x: y if getattr(y, "is_ordered", True) else y.texts() for x, y in cells.items()}
    free = {x: column for x, column in cells.items() if x not in side.values()}
    chosen = chosen or found_columns(table, free, options, notes)
    if len(sizes := {len(cells[x]) for x in (*chosen, *side.values())}) > 1:
        raise InputError(f"the columns differ in length: {' and '.join(map(str, sorted(sizes)))}")
    names = [UNDECODED.sub("\ufffd", name) for name in names]
    return Selection(
        table,
        chosen,
        [list(cells[x]) if options.cells.text else cells[x] for x in chosen],
        f"column{'s' if chosen[1:] else ''} {columns_text(chosen, names)}",
        tuple(names[column] for column in chosen if column < len(names)),
        *(cells[side[flag]] if flag in side else None for flag in sides),
    )


def selected(table: Table, options: Options, notes: list[str]) -> Selection:
    """The cells under the heading that the options choose, or that leave no choice."""
    table = table if table.is_list else below_heading(table, options, notes)
    is_one_row = len(table.rows) == 1 and not isinstance(table.rows, ColumnRows)
    is_one_list = is_one_row and filled_width(table.names or ()) < 2 and not options.in_rows
    if (
        table.is_list
        or (options.flat and not options.points)
        or (is_one_list and not options.columns)
    ):
        found = _every_cell(table, options)
    elif table.rows or table.names:
        found = _in_columns(table, options, notes)
    else:
        found = Selection(table, [0], [[]], labels=None if options.label is None else [])
    return replace(found, columns=[tidied(x) if isinstance(x, list) else x for x in found.columns])
