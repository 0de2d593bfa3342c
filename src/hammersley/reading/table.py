"""The table that every format is read into, and the limits that all formats share."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from operator import itemgetter
from typing import Any

from hammersley.errors import InputError, shown
from hammersley.reading.numbers import StoredNumber

Row = Sequence[str]

MOST_BYTES = 10**9
MOST_NODES = 10**7  # This limits the nodes and edges that a file only implies.
MOST_NESTING = 32
TOP = 300  # The layout is judged on this many lines, and then checked on all of them.
WIDE_TOP = 40  # For a wide table, this many are enough.
_CELLS = 20_000  # This many cells at a time take little memory.
_BATCH = 256  # With more lists alive at once, Python's garbage collector would keep running.


class Listed(str):
    """A cell that holds a list. Its text is (a, b), and `items` has the text of each item."""

    items: list[str]


def cell_text(item: Any) -> str:
    """The text of a cell that a format has parsed. A number is marked as one."""
    if isinstance(item, str):
        return item
    if isinstance(item, list | tuple | set):
        items = [cell_text(x) for x in item]
        items = sorted(items) if isinstance(item, set) else items
        cell = Listed(("{%s}" if isinstance(item, set) else "(%s)") % ", ".join(items))
        cell.items = items
        return cell
    if isinstance(item, bytes):
        return item.decode(errors="surrogateescape")
    return "" if item is None else StoredNumber(item) if type(item) is float else str(item)


@dataclass(frozen=True)
class SplitRows(Sequence[Row]):
    """Lines that are split only when asked for, so that the cells not chosen take no memory."""

    lines: list[str]
    split: Callable[[Iterable[str]], Iterator[Row]]

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return replace(self, lines=self.lines[index])
        return next(self.split([self.lines[index]]))

    def __iter__(self) -> Iterator[Row]:
        return self.split(self.lines)


@dataclass(frozen=True)
class ColumnRows(Sequence[Row]):
    """Rows that are stored by column. A column is a list of text, or an `arrays.TypedColumn`."""

    columns: list[Any]

    def __len__(self) -> int:
        return max(map(len, self.columns), default=0)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return ColumnRows([column[index] for column in self.columns])
        index = range(len(self))[index]
        return [column[index] if index < len(column) else "" for column in self.columns]


@dataclass(frozen=True)
class Table:
    """Rows of cells, and the number of the line, row or item that each came from."""

    rows: Sequence[Row]
    places: Any  # This is a sequence or an array.
    unit: str = "line"
    names: Row | None = None  # This is None until it is known where the values start.
    delimiter: str | None = None  # This is set if the cells were split from text.
    is_list: bool = False  # If true, the rows are one list that was wrapped.
    skipped: Sequence[Row] = ()  # These rows above the others may still hold the columns' names.
    comments: Sequence[tuple[int, str]] = ()  # Each has the number of its line.
    unused: frozenset[str] = frozenset()  # These options do not apply to the format.

    def error(self, row: int, message: str) -> InputError:
        """An error that names the row's place."""
        return InputError(f"{self.unit} {self.places[row]}: {message}")

    def between(self, start: int, end: int | None = None) -> "Table":
        """The table with a slice of its rows."""
        if not start and end is None:
            return self
        return replace(self, rows=self.rows[start:end], places=self.places[start:end])

    def top(self) -> list[Row]:
        """The rows that the layout is judged on. A wide table needs fewer."""
        rows, cells = [], 0
        for row in islice(self.rows, TOP):
            rows.append(row)
            if (cells := cells + len(row)) > _CELLS and len(rows) >= WIDE_TOP:
                break
        return rows

    def follows_gap(self, row: int) -> bool:
        """Whether a blank line or a comment lies just above the row."""
        return row > 0 and self.places[row] > self.places[row - 1] + 1

    def batches(self, width: int, check: Callable[[int, Row], None]) -> Iterator[list[Row]]:
        """The rows, padded to that width. `check` is shown each row of another width."""
        rows, seen = iter(self.rows), 0
        while batch := list(islice(rows, min(_BATCH, 1 + _CELLS // width))):
            if set(map(len, batch)) != {width}:
                for index, row in enumerate(batch):
                    if len(row) != width:
                        check(seen + index, row)
                        batch[index] = [*row, *[""] * (width - len(row))]
            yield batch
            seen += len(batch)
        if seen < len(self.rows):  # The csv module has joined some lines.
            raise InputError("a quote is opened and not closed; double a quote that is in a cell")

    def columns(self, chosen: Sequence[int], width: int, check: Callable[[int, Row], None]) -> Any:
        """The cells of the chosen columns, from `batches`."""
        if isinstance(self.rows, ColumnRows):
            return [self.rows.columns[column] for column in chosen]
        found: list[list[str]] = [[] for _ in chosen]
        for batch in self.batches(width, check):
            for cells, column in zip(found, chosen, strict=True):
                cells += map(itemgetter(column), batch)
        return found


def filled_width(row: Row) -> int:
    """The length of a row without its trailing empty cells."""
    width = len(row)
    while width and not row[width - 1].strip():
        width -= 1
    return width


def columns_text(columns: Sequence[int], names: Row) -> str:
    """The columns' numbers and names, for a message."""
    texts = [f"{x + 1} {shown(names[x])}" if any(names[x : x + 1]) else str(x + 1) for x in columns]
    return ", ".join(texts if len(texts) <= 12 else [*texts[:12], "…"])
