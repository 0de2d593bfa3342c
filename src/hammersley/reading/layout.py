"""Where a table's values start, and which of its cells to read."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from operator import itemgetter

from hammersley.errors import InputError, shown
from hammersley.reading.cells import is_meant_as_value, is_missing, is_value
from hammersley.reading.table import Options, Row, Table, filled_width

_SAMPLE = 200
_WIDEST_SAMPLE = 200
_MOST_TITLE_ROWS = 30
_TOTAL = re.compile(r"(grand )?(totals?|sum|mean|average):?", re.IGNORECASE)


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


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _names_all(row: Row, options: Options) -> bool:
    asked = {_folded(name) for name in options.columns if not name.isdecimal() or len(name) > 3}
    return bool(asked) and asked <= set(map(_folded, row[:10_000]))


def _usual_value_columns(rows: Sequence[Row]) -> list[int]:
    """The columns that hold a value in most of the rows that hold any."""
    found = [[x for x, cell in enumerate(row[:_WIDEST_SAMPLE]) if is_value(cell)] for row in rows]
    counts, with_values = Counter(chain.from_iterable(found)), sum(map(bool, found))
    return [x for x, count in sorted(counts.items()) if 2 * count >= with_values] or sorted(counts)


def _first_data_row(table: Table, options: Options) -> int:
    head = table.rows[:_MOST_TITLE_ROWS]
    if options.header is False or not head:
        return 0
    for index, row in enumerate(head):
        if _names_all(row, options):
            return index + 1
    columns = _usual_value_columns(table.rows[:_SAMPLE])
    if options.text or not columns:
        return int(bool(options.header))

    def cells(row: Row) -> list[str]:
        return [row[column] if column < len(row) else "" for column in columns]

    first = next((x for x, row in enumerate(head) if any(map(is_meant_as_value, cells(row)))), 0)
    first = _past_dated_titles(table, first)
    if options.header:
        return max(first, 1)
    row = cells(table.rows[first])
    has_label = any(not is_meant_as_value(cell) and cell for cell in row) or not row[0]
    if has_label and any(map(is_value, row)) and not first and len(table.rows) > 1:
        raise table.error(first, "this may be a header or values; say --header or --no-header")
    return first


def _past_dated_titles(table: Table, first: int) -> int:
    """A title may hold a number. It is told from the data by a header, and a gap or its width."""
    for header in range(first + 1, min(len(table.rows) - 1, _MOST_TITLE_ROWS)):
        row, titles = table.rows[header], table.rows[first:header]
        if any(is_meant_as_value(title[0]) for title in titles):
            break
        if not any(map(is_meant_as_value, row)) and filled_width(row) > 1:
            gap = table.places[header] > table.places[header - 1] + 1
            if gap or all(filled_width(title) != filled_width(row) for title in titles):
                return header + 1
            break
    return first


def _split_header(table: Table, options: Options, notes: list[str]) -> tuple[Row, Table]:
    """The column names, if any, and the rows of values."""
    if table.names is not None:
        return table.names, table
    first = _first_data_row(table, options)
    body = table.from_row(first)
    names = table.rows[first - 1] if first else ()
    if first:
        lines = f"{table.unit} {table.places[first - 1]}"
        if first > 1:
            lines = f"{table.unit}s {table.places[0]} to {table.places[first - 1]}"
        notes.append(f"took {lines} as a heading, not as values: {shown(' '.join(names).strip())}")
    elif options.text and options.header is None and len(table.rows) > 1:
        notes.append(f"took {table.unit} {table.places[0]} as a value; say --header if it is not")
    if not first:
        names = next((row for row in table.comments.values() if _names_all(row, options)), ())
    if body.rows:
        span = range(body.places[0], body.places[-1] + 1)
        comments = sum(place in span for place in table.comments)
        if skipped := len(span) - len(body.rows):
            kind = (
                "blank"
                if not comments
                else "comment"
                if comments == skipped
                else "blank or comment"
            )
            notes.append(
                f"skipped {skipped:,} {kind} {table.unit}{'s' * (skipped > 1)} among the values"
            )
        if len(body.rows[-1]) > 1 and _TOTAL.fullmatch(body.rows[-1][0]):
            notes.append(
                f"{table.unit} {body.places[-1]} looks like a total, but was read as a value"
            )
    return names, body


def _without_count_line(body: Table, options: Options, notes: list[str]) -> Table:
    """Contest inputs start with the number of values, which could also be a value."""
    if options.header is not None or body.names is not None or len(body.rows) < 2:
        return body
    first, rest = body.rows[0], len(body.rows) - 1
    if filled_width(first) != 1 or filled_width(body.rows[1]) == 1:
        if first[0] == str(rest) and rest > 1:
            notes.append(f"the first value, {rest}, may be a count; --header would skip it")
        return body
    if options.intervals and first[0] == str(rest):
        notes.append(f"took {body.unit} {body.places[0]} as the number of intervals")
        return body.from_row(1)
    if first[0] == str(sum(map(filled_width, body.rows[1:]))):
        raise body.error(
            0,
            f"{first[0]} may be a count or a value; say --header to skip it, or --no-header --flat",
        )
    return body


def _named_column(wanted: str, names: Row, width: int) -> int:
    matches = [x for x, name in enumerate(names) if name == wanted.strip()]
    matches = matches or [x for x, name in enumerate(names) if _folded(name) == _folded(wanted)]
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
    if len(asked) == 1 and options.intervals and not _names_all(names, options):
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
        others = "" if options.intervals else ", or say --intervals, or --flat to read row by row"
        raise InputError(
            f"several columns hold values ({_described(candidates, names)}); "
            f"choose with --column{others}"
        )
    if len(candidates) < needed <= width:
        return list(range(needed))  # reading them will name the cell that is no value
    if len(candidates) < needed:
        raise InputError("intervals need two columns of values, and this has one")
    return list(candidates)


def _candidates(body: Table, width: int, options: Options) -> list[int]:
    candidates = []
    for column in range(min(width, _WIDEST_SAMPLE)):
        cells = [row[column] for row in body.rows[:_SAMPLE] if column < len(row) and row[column]]
        values = len(cells) if options.text else sum(map(is_value, cells))
        if values and 2 * values >= sum(not is_missing(cell) for cell in cells):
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
                f"{shown((body.delimiter or ' ').join(row))}. See --delimiter, --decimal and --flat",
            )


def select(table: Table, options: Options, notes: list[str]) -> Selection:
    one_list = len(table.rows) == 1 and table.names is None and not options.header
    if one_list and not options.columns and not options.intervals:
        return Selection(table.rows[0][: filled_width(table.rows[0])], table, None, ())
    names, body = _split_header(table, options, notes)
    body = _without_count_line(body, options, notes)
    widths = Counter(map(filled_width, body.rows[:_SAMPLE]))
    width = max(widths, key=lambda x: (widths[x], -x), default=0)
    if filled_width(names) >= width and not (body.delimiter == " " and len(names) > width):
        width = filled_width(names)
    elif body.delimiter:
        names = ()  # a title, or a header that cannot be lined up
    if not body.delimiter:
        width = max([width, *widths])
    on_one_row = len(body.rows) == 1 and not names and not options.columns and not options.intervals
    if options.flat or on_one_row or not (body.rows or names):
        cells = [cell for row in body.rows for cell in row[: filled_width(row)]]
        if options.intervals and len(cells) % 2:
            raise InputError(f"intervals need pairs of values, and there are {len(cells):,} values")
        return Selection(cells, body, None, ())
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
