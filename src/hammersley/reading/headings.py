"""Where a table's values start and end: titles, headers, counts and totals."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from hammersley.errors import shown
from hammersley.reading.cells import SAMPLE, is_meant_as_value, is_value
from hammersley.reading.table import Options, Row, Table, filled_width

_MOST_TITLE_ROWS = 30
_TOTAL = re.compile(r"(grand )?(totals?|sum|mean|average):?", re.IGNORECASE)


def folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def names_the_columns(row: Row, options: Options) -> bool:
    """Whether the row holds every column asked for by name. A year counts as a name."""
    asked = {folded(name) for name in options.columns if not name.isdecimal() or len(name) > 3}
    return bool(asked) and asked <= set(map(folded, row[:10_000]))


def _usual_value_columns(rows: Sequence[Row]) -> list[int]:
    """The columns that hold a value in most of the rows that hold any."""
    found = [[x for x, cell in enumerate(row[:SAMPLE]) if is_value(cell)] for row in rows]
    counts, with_values = Counter(chain.from_iterable(found)), sum(map(bool, found))
    return [x for x, count in sorted(counts.items()) if 2 * count >= with_values] or sorted(counts)


def _first_data_row(table: Table, options: Options) -> int:
    head = table.rows[:_MOST_TITLE_ROWS]
    if options.header is False or not head:
        return 0
    for index, row in enumerate(head):
        if names_the_columns(row, options):
            return index + 1
    columns = _usual_value_columns(table.rows[:SAMPLE])
    if options.text or not columns:
        return int(bool(options.header))

    def cells(row: Row) -> list[str]:
        return [row[column] if column < len(row) else "" for column in columns]

    first = next((x for x, row in enumerate(head) if any(map(is_meant_as_value, cells(row)))), 0)
    first = _past_dated_titles(table, first)
    if options.header:
        return max(first, 1)
    row = cells(table.rows[first])
    has_label = not row[0] or any(cell and not is_meant_as_value(cell) for cell in row)
    if has_label and any(map(is_value, row)) and not first and len(table.rows) > 1:
        raise table.error(first, "this may be a header or values; say --header or --no-header")
    if first > 1 and _may_be_spoilt_data(table, first - 1):
        raise table.error(
            first - 1,
            f"{shown(cells(table.rows[first - 1])[0])} is not a value; if this row is the header, "
            "say --header",
        )
    return first


def _may_be_spoilt_data(table: Table, index: int) -> bool:
    """Whether a row of text is more likely a bad first row under a header than a header under a
    title: the row above fills the table's width, or else this one holds a number."""
    above, row = table.rows[index - 1 : index + 1]
    width = filled_width(table.rows[index + 1])
    if table.places[index] > table.places[index - 1] + 1 or filled_width(above) != width:
        return False
    if width > 1 and table.delimiter != " ":
        return True
    return any(map(is_value, " ".join(row).split()))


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


def _without_footer(table: Table, options: Options) -> Table:
    if options.skip_end is not None:
        return table.between(0, max(0, len(table.rows) - options.skip_end))
    labels = [row[0] for row in table.rows[-2:] if len(row) > 1]
    if len(set(labels)) == 2 and _TOTAL.fullmatch(labels[-1]):
        raise table.error(
            -1, "this row looks like a total; --skip-end 1 leaves it out, and --skip-end 0 reads it"
        )
    return table


def _without_count_line(body: Table, options: Options, notes: list[str]) -> Table:
    """Contest inputs start with the number of values, which could also be a value."""
    if options.header is not None or len(body.rows) < 2 or filled_width(body.rows[0]) != 1:
        return body
    first, rest = body.rows[0][0], len(body.rows) - 1
    if filled_width(body.rows[1]) == 1:
        if first == str(rest) and rest > 1:
            notes.append(
                f"the first value, {rest}, was read as one; if it is a count, say --header"
            )
    elif options.intervals and first == str(rest):
        notes.append(f"took {body.unit} {body.places[0]} as the number of intervals")
        return body.between(1, None)
    elif first == str(sum(map(filled_width, body.rows[1:]))):
        raise body.error(
            0, f"{first} may be a count or a value; say --header to skip it, or --no-header --flat"
        )
    return body


def split_heading(table: Table, options: Options, notes: list[str]) -> tuple[Row, Table]:
    """The column names, if any, and the rows of values. `notes` tells what was left out."""
    table = _without_footer(table, options)
    if table.names is not None:
        return table.names, table
    first, unit = _first_data_row(table, options), table.unit
    names = next((row for row in table.comments.values() if names_the_columns(row, options)), ())
    if first:
        names, start, end = table.rows[first - 1], table.places[0], table.places[first - 1]
        lines = f"{unit}s {start} to {end}" if first > 1 else f"{unit} {end}"
        notes.append(f"took {lines} as a heading, not as values: {shown(' '.join(names).strip())}")
    elif options.text and options.header is None and len(table.rows) > 1:
        notes.append(f"took {unit} {table.places[0]} as a value; say --header if it is not")
    places = table.places[max(0, first - 1) :]
    if places and (skipped := places[-1] + 1 - places[0] - len(places)):
        notes.append(f"blank or comment {unit}s skipped among the values: {skipped:,}")
    body = table.between(first, None)
    return names, body if first else _without_count_line(body, options, notes)
