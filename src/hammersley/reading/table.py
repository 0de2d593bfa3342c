"""The table of text cells that a format is read into, and the limits on every format."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from operator import itemgetter

from hammersley.errors import InputError

Row = Sequence[str]

MOST_BYTES = 10**9
MOST_CELLS = 10**8
MOST_NESTING = 32


class StoredNumber(str):
    """A cell that the file itself marks as a number, so that its point is a decimal point."""


@dataclass
class Table:
    """Rows of cells, with the number of the line (or other `unit`) that each came from."""

    rows: Sequence[Row]
    places: Sequence[int]
    unit: str = "line"
    delimiter: str | None = None  # set when cells were split from text, and may be misaligned
    names: Row | None = None  # set when the format says where the values start
    is_list: bool = False  # set when the last row holds all the values
    is_flat: bool = False  # set when the rows are one list, wrapped
    quotes_rows: bool = False  # set when each line starts with a quote, as R writes row names
    comments: dict[int, str] = field(default_factory=dict)
    commented_headers: list[tuple[int, Row]] = field(default_factory=list)  # (place, names)

    def error(self, row: int, message: str) -> InputError:
        return InputError(f"{self.unit} {self.places[row]}: {message}")

    def between(self, start: int, end: int | None) -> "Table":
        return replace(self, rows=self.rows[start:end], places=self.places[start:end])


class CellError(Exception):
    """The cell at `index` in a list cannot be read. The caller knows its line."""

    def __init__(self, index: int, message: str) -> None:
        super().__init__(message)
        self.index = index


def column_cells(rows: Sequence[Row], column: int) -> list[str]:
    try:
        return list(map(itemgetter(column), rows))
    except IndexError:
        return [row[column] if column < len(row) else "" for row in rows]


def widest(rows: Sequence[Row]) -> int:
    """The number of columns up to the last one in which any row has something."""
    width = 0
    for row in rows:
        if len(row) > width and any(row[width:]):
            width = filled_width(row)
    return width


def filled_width(row: Row) -> int:
    """The length of a row without its trailing empty cells."""
    width = len(row)
    while width and not row[width - 1]:
        width -= 1
    return width
