"""Where a table's values start, and what its columns are called."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from itertools import compress, islice, pairwise

from hammersley.errors import shown
from hammersley.reading.cells import tidied
from hammersley.reading.delimiters import usual_width
from hammersley.reading.numbers import is_number
from hammersley.reading.options import Options
from hammersley.reading.table import TOP, Row, SplitRows, Table, filled_width

HEADER_DOUBT = "say --header or --no-header"
_SAMPLE = 25


def counts_up(cells: Row, *starts: int) -> bool:
    """Whether the cells are 0, 1, 2, …, or count from another of `starts`."""
    return any(list(cells) == [str(x + start) for x in range(len(cells))] for start in starts)


class _Top:
    """The first rows of a table, seen through the columns that usually hold values."""

    def __init__(self, table: Table, options: Options) -> None:
        self.table, self.rules = table, options.cells
        self.rows = [tidied(row) or [""] for row in table.top()]
        sample = self._sample(self.rules.is_value) or self._sample(self.rules.is_like_value)
        counts = Counter(column for columns in sample for column in columns)
        lowest = set(sample[0] if sample else ())  # The lowest row breaks a tie.
        self.columns = [x for x in sorted(counts) if 2 * counts[x] + (x in lowest) > len(sample)]
        self.width = max(map(filled_width, self.rows[len(self.rows) // 2 :]))
        self.width = min(self.width, usual_width(self.rows))

    def _sample(self, test: Callable[[str], bool]) -> list[list[int]]:
        """The first columns that pass the test, for each of the lowest rows that has any."""
        passing = (compress(range(len(row)), map(test, row)) for row in reversed(self.rows))
        found = (list(islice(columns, TOP)) for columns in passing)
        return list(islice(filter(None, found), _SAMPLE))

    def cells(self, index: int) -> list[str]:
        row = self.rows[index]
        return [row[column] if column < len(row) else "" for column in self.columns]

    def holds_value(self, index: int) -> bool:
        """Whether the row has something like a value. A lone pair of quotes is a missing one."""
        return any(map(self.rules.is_like_value, self.cells(index))) or self.rows[index] == [""]

    def first_value(self, start: int) -> int:
        return next(filter(self.holds_value, range(start, len(self.rows))), len(self.rows))

    def is_header(self, index: int) -> bool:
        """Whether the row has words over the columns of values, though some may have none."""
        cells = self.cells(index)
        is_partial = self.table.delimiter != " " and any(cells[self.columns[0] == 0 :])
        return (all(cells) or is_partial) and not self.holds_value(index)

    def is_dated(self, index: int) -> bool:
        """Whether the row has only years or dates where the last row has other values."""
        first, last = (list(filter(None, self.cells(x))) for x in (index, -1))
        are_unlike = not (any(map(self.rules.is_time, last)) or all(map(self.rules.is_dated, last)))
        return are_unlike and all(map(self.rules.is_dated, first))

    def is_mixed(self, index: int) -> bool:
        """Whether the row has a word where a value should be."""
        return not all(map(self.rules.is_like_value, filter(None, self.cells(index))))

    def is_like_data(self, index: int) -> bool:
        """Whether the row could hold values. A title such as `Trees, 2026` could not."""
        row = self.rows[index]
        if not self.holds_value(index) or self.is_dated(index):
            return False
        is_whole = filled_width(row) == self.width and not self.is_mixed(index)
        return is_whole or self.rules.is_like_value(row[0])

    def may_be_names(self, index: int) -> bool:
        """Whether a row with values could be a header, as `club,0,1,2` and `name,2026` could."""
        row, cells = self.rows[index], self.cells(index)
        if all(map(self.rules.is_like_value, row[: self.width])):
            return False
        if any(map(self.rules.is_value, cells)) and (self.is_mixed(index) or not cells[0]):
            return True
        if len(cells) > 1 and counts_up(cells, 0, 1):  # Two such numbers are common in data too.
            is_labelled = not self.rules.is_like_value(row[0])
            are_fractions = all(re.search("[.,]", cell) for cell in self.cells(-1))
            return len(cells) > 2 or are_fractions or (is_labelled and cells[0] == "0")
        return self.is_dated(index) and not self.rules.is_like_value(row[0])


def _through_names(top: _Top, named: list[int]) -> int:
    """The rows down to the one with the names asked for. A title above it may hold them too."""
    first = top.first_value(0)
    header = max((index for index in named if index < first), default=named[0])
    for index in range(header - 1, -1, -1):
        if top.table.follows_gap(index + 1):
            break
        if top.is_like_data(index) and filled_width(top.rows[index]) == top.width:
            advice = f"if it is part of the heading, say --skip {top.table.places[header] - 1}"
            raise top.table.error(index, f"this row is like those under the header; {advice}")
    return header + 1


def _above_values(top: _Top, header: bool | None) -> int:
    """The rows above the first values, less any that are likelier data with a bad cell."""
    table, rows, first, start = top.table, top.rows, top.first_value(0), 0
    # A title may have a number, if a header follows it, or a gap and rows of another width.
    for index in range(first, len(rows) - 1):
        if top.is_like_data(index):
            break
        start = index + 1 if top.holds_value(index) else start
        is_set_apart = table.follows_gap(index + 1) and filled_width(rows[index]) != top.width
        if top.is_header(index) or is_set_apart:
            first = top.first_value(index + 1)
    if first == len(rows):
        return int(bool(header))
    if not (first and top.is_header(first - 1)):
        is_pandas = not rows[first][0] and len(rows[first]) > 1 and counts_up(rows[first][1:], 0)
        if header or (is_pandas and rows[-1][0]):
            return first + 1
        is_ragged = table.delimiter and filled_width(rows[first]) != top.width
        if first + 1 < len(rows) and not is_ragged and top.may_be_names(first):
            raise table.error(first, f"this may be a header or values; {HEADER_DOUBT}")
    start = next((x for x in range(first - 1, 0, -1) if x == start or table.follows_gap(x)), 0)
    if top.width == 1:
        has_number = first > start + 1 and any(map(is_number, rows[first - 1][0].split()))
        return first - has_number
    last = rows[first - 1][-1] if first > start and table.delimiter == " " else ""
    if top.columns[0] and is_number(last) and not top.rules.is_dated(last):
        return first - 1  # This may be a label of several words, and its value.
    if whole := [x for x in range(start, first) if filled_width(rows[x]) == top.width]:
        # A title often has as many words as a row, by chance.
        return whole[-1 if table.delimiter == " " else 0] + 1
    while first and len(rows[first - 1]) >= top.width and not any(top.cells(first - 1)):
        if table.follows_gap(first) or not rows[first][0]:
            break
        first -= 1  # This row has a label and a gap.
    return first


def _refuse_doubtful_start(body: Table, has_heading: bool, options: Options) -> None:
    """Stop at a first row that may count the values, or give a code for each column."""
    rules, rows = options.cells, [tidied(row) or [""] for row in body.top()]
    if options.header is not None or rules.text or len(rows) < 2:
        return
    if not has_heading and filled_width(rows[0]) == 1 < filled_width(rows[1]):
        counts = len(body.rows) - 1, sum(map(filled_width, body.rows[1:]))
        if rows[0][0] in map(str, counts):
            advice = "say --header to skip it, or --no-header --flat"
            raise body.error(0, f"{rows[0][0]} may be a count or a value; {advice}")
    dated = [rules.is_dated(row[0]) for row in rows[:_SAMPLE]]
    labels = [row[0] for row in rows[: dated.count(False)]]
    are_words = all(label and not rules.is_like_value(label) for label in labels)
    if any(dated) and labels and are_words and dated == sorted(dated) and len(rows[0]) > 1:
        raise body.error(
            0,
            f"{shown(labels[0])} labels this row, and dates label those below; say --skip "
            f"{body.places[len(labels)] - 1} if it is in the heading, or else --header",
        )


def has_row_names(names: Row, body: Table) -> bool:
    """Whether each row has a label before the cells that the names are for, as R writes them."""
    rows = [tidied(row) or [""] for row in body.top()]
    if not names or set(map(len, rows)) != {len(names) + 1} or not all(row[-1] for row in rows):
        return False
    firsts = [row[0] for row in rows]
    if isinstance(body.rows, SplitRows) and all(x.startswith('"') for x in body.rows.lines[:TOP]):
        return True
    are_words = not any(re.match(r"\W?\d", cell) for cell in firsts)
    if body.delimiter != ",":
        return are_words or counts_up(firsts, 0, 1)
    # A decimal comma would also give each row one cell more.
    may_be_split = all(any(is_number(f"{x},{y}") for x, y in pairwise(row)) for row in rows)
    return are_words and not may_be_split and all(is_number(row[-1]) for row in rows)


def below_heading(table: Table, options: Options, notes: list[str]) -> Table:
    """The rows of values, with the names of their columns."""
    if table.names is not None or not table.rows:
        start = int(bool(options.header and not table.names))
        return replace(table.between(start), names=table.names or ())
    top = _Top(table, options)
    named = [index for index, row in enumerate(top.rows[:_SAMPLE]) if options.are_named_in(row)]
    named = named or [x for x, row in enumerate(top.rows) if options.are_named_in(row)]
    if options.header is False:
        count = 0
    elif named:
        count = _through_names(top, named)
    elif options.cells.text or not top.columns:
        count = int(bool(options.header))
    else:
        count = _above_values(top, options.header)
    body = table.between(count)
    names: Row = top.rows[count - 1] if count else ()
    if not named:
        above = [row for row in table.skipped[::-1] if options.are_named_in(row)]
        names = min(above, key=lambda row: abs(len(row) - usual_width(top.rows)), default=names)
    _refuse_doubtful_start(body, count > 0, options)
    may_be_title = table.delimiter == " " or filled_width(names) < 2
    may_be_title = may_be_title or (count < len(table.rows) and table.follows_gap(count))
    if has_row_names(names, body):
        names = ["", *names]
    elif may_be_title and not options.are_named_in(names):
        is_short = filled_width(names) < top.width
        names = () if is_short or (table.delimiter == " " and len(names) > top.width) else names
    if count > 1 or (count and not names):
        texts = ", ".join(shown(" ".join(row).strip()) for row in top.rows[:count][:5])
        notes.append(f"took {texts} as a heading, down to {table.unit} {table.places[count - 1]}")
    elif options.cells.text and not count and options.header is None and len(table.rows) > 1:
        notes.append(f"took {table.unit} {table.places[0]} as a value; say --header if it is not")
    return replace(body, names=names)
