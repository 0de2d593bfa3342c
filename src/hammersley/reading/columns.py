"""Which of a table's cells to read."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, dropwhile
from operator import itemgetter

from hammersley.errors import InputError, shown
from hammersley.reading.cells import EMPTY_CELL, SAMPLE, is_meant_as_value, is_missing
from hammersley.reading.headings import folded, names_the_columns, split_heading
from hammersley.reading.table import Options, Row, Table, filled_width

_LOW_AND_HIGH = [
    ("low", "high"),
    ("start", "end"),
    ("left", "right"),
    ("min", "max"),
    ("from", "to"),
]


@dataclass(frozen=True)
class Selection:
    """The cells to read, in order, with `per_row` from each row of `body`; None if that varies."""

    cells: Sequence[str]
    body: Table
    per_row: int | None
    names: tuple[str, ...]

    def error(self, index: int, message: str) -> InputError:
        if self.per_row:
            return self.body.error(index // self.per_row, message)
        row = 0
        while index >= filled_width(self.body.rows[row]):
            index, row = index - filled_width(self.body.rows[row]), row + 1
        return self.body.error(row, f"value {index + 1}: {message}")


def _named_column(wanted: str, names: Row, width: int) -> int:
    matches = [x for x, name in enumerate(names) if name == wanted.strip()]
    matches = matches or [x for x, name in enumerate(names) if folded(name) == folded(wanted)]
    if len(matches) > 1:
        numbers = " and ".join(str(match + 1) for match in matches)
        raise InputError(
            f"columns {numbers} are both named {shown(wanted)}; give --column a number"
        )
    if wanted.isdecimal() and len(wanted) < 10 and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    if matches:
        return matches[0]
    known = f"are {_described(range(width), names)}" if names else f"are numbered 1 to {width}"
    raise InputError(f"there is no column {shown(wanted)}; the columns {known}")


def _described(columns: Sequence[int], names: Row) -> str:
    labels = [f"{x + 1} {shown(names[x])}" if x < len(names) else str(x + 1) for x in columns[:12]]
    return ", ".join(labels) + ", …" * (len(columns) > 12)


def chosen_columns(
    names: Row, width: int, candidates: Sequence[int], options: Options
) -> list[int]:
    """The columns asked for, or else the candidates if they leave no choice."""
    needed = 1 + options.intervals
    asked = options.columns
    if len(asked) == 1 and options.intervals and not names_the_columns(names, options):
        asked = tuple(asked[0].split(","))
    if asked and len(asked) != needed:
        raise InputError(
            "intervals need two columns: --column LOW --column HIGH"
            if options.intervals
            else "give one --column, or two with --intervals"
        )
    if asked:
        return [_named_column(name, names, width) for name in asked]
    if len(candidates) > needed:
        others = "" if options.intervals else " or --intervals"
        raise InputError(
            f"several columns hold values ({_described(candidates, names)}); "
            f"choose with --column{others}, or read row by row with --flat. If each line is one "
            "number, say --delimiter none"
        )
    if len(candidates) < needed <= width:
        return list(range(needed))  # reading them will name the cell that is no value
    if len(candidates) < needed:
        raise InputError("intervals need two columns of values, and this has one")
    labels = tuple(folded(names[column]) for column in candidates if column < len(names))
    return list(candidates)[:: -1 if labels[::-1] in _LOW_AND_HIGH else 1]


def _candidates(body: Table, width: int, options: Options) -> list[int]:
    """The columns that could be the one meant. A spoilt one counts; a few numeric labels do not."""
    candidates = []
    for column in range(min(width, SAMPLE)):
        cells = [row[column] for row in body.rows[:SAMPLE] if column < len(row) and row[column]]
        present = cells if options.text else [cell for cell in cells if not is_missing(cell)]
        if present and (options.text or 4 * sum(map(is_meant_as_value, present)) > len(present)):
            candidates.append(column)
    return candidates


def _require_aligned(body: Table, width: int, has_header: bool) -> None:
    """A stray delimiter shifts every cell after it."""
    if set(map(len, body.rows)) == {width}:
        return
    may_stop_short = has_header and body.delimiter != " "
    for index, row in enumerate(body.rows):
        if filled_width(row) > width or (len(row) < width and not may_stop_short):
            raise body.error(
                index,
                f"this row has {filled_width(row)} cells, and the table has {width}: "
                f"{shown((body.delimiter or ' ').join(row))}. See --delimiter, --decimal or --flat",
            )


def _lined_up(names: Row, body: Table, options: Options) -> tuple[Row, int]:
    """The names, unless they turn out to be a title, and the number of columns."""
    rows, named = body.rows[:SAMPLE], filled_width(names)
    widest = max(map(filled_width, rows), default=0)
    if not body.delimiter:
        return names, max(named, widest)
    widths = Counter(min(len(row), widest) for row in rows)
    width = max(widths, key=lambda x: (widths[x], -x), default=0)
    if named == width or not rows or (named > width and body.delimiter != " "):
        return names, named
    is_header = named > 1 and body.delimiter != " " and len(rows) > 1
    if is_header or names_the_columns(names, options):
        raise body.error(
            0,
            f"this row has {width} cells, and the header has {named}. See --delimiter and "
            f"--decimal, or say --skip {body.places[0] - 1} and give --column a number",
        )
    return (), width


def require_pairs(count: int, options: Options) -> None:
    if options.intervals and count % 2:
        raise InputError(f"intervals need pairs of values, and there are {count:,} values")


def _all_cells(body: Table, width: int, options: Options) -> Selection:
    """Row by row. A row's empty last cells are trailing delimiters, unless a header names them."""
    for index, row in enumerate(body.rows if width else ()):
        if filled_width(row) < width:
            raise body.error(index, EMPTY_CELL)
    cells = [cell for row in body.rows for cell in row[: filled_width(row)]]
    require_pairs(len(cells), options)
    return Selection(cells, body, None, ())


def select(table: Table, options: Options, notes: list[str]) -> Selection:
    if table.is_list:
        if titles := ", ".join(shown(row[0]) for row in table.rows[:-1]):
            notes.append(f"took what is above line {table.places[-1]} as a heading: {titles}")
        if table.delimiter == "," and len(table.rows[-1]) == 2 and not options.delimiter:
            notes.append("the comma was read as a separator; --decimal would make it one number")
        return _all_cells(table.between(-1, None), 0, options)
    names, body = split_heading(table, options, notes)
    names, width = _lined_up(names, body, options)
    on_one_row = len(body.rows) == 1 and filled_width(names) < min(2, width)
    if on_one_row and not options.columns and not options.intervals:
        row = list(dropwhile(lambda cell: not cell, body.rows[0]))  # a sheet may start at B1
        return _all_cells(replace(body, rows=[row]), 0, options)
    if options.flat or not (body.rows or names):
        return _all_cells(body, 0 if body.delimiter == " " else filled_width(names), options)
    width = max(width, 1)
    columns = chosen_columns(names, width, _candidates(body, width, options), options)
    if body.delimiter or (body.unit == "item" and not names):
        _require_aligned(body, width, bool(names))
    if width > len(columns) and not options.columns:
        notes.append(f"read column {_described(columns, names)}; --column chooses another")
    try:
        picked = list(map(itemgetter(*columns), body.rows))
        cells = list(chain.from_iterable(picked)) if options.intervals else picked
    except IndexError:
        cells = [row[x] if x < len(row) else "" for row in body.rows for x in columns]
    return Selection(cells, body, len(columns), tuple(names[x] for x in columns if x < len(names)))
