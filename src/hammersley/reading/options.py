"""The options of one reading."""

import unicodedata
from dataclasses import dataclass
from functools import cached_property

from hammersley.reading.cells import CellRules
from hammersley.reading.table import Row


def folded(name: str) -> str:
    """The name in a form that ignores case, spacing and Unicode's variants."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


@dataclass(frozen=True)
class Options:
    """The arguments of `read_values`, once checked. Those about single cells are in `cells`."""

    cells: CellRules
    columns: tuple[str, ...]
    label: str | None
    capacity_column: str | None
    intervals: bool
    points: bool
    permutation: bool
    edges: bool
    adjacency: bool
    flat: bool
    header: bool | None
    skip: int
    skip_end: int | None
    comments: bool | None
    skips_missing: bool
    delimiter: str | None
    encoding: str | None
    sheet: str | None

    @cached_property
    def side_columns(self) -> list[str]:
        """The columns asked for that describe an element, and are no part of its value."""
        return [name for name in (self.capacity_column, self.label) if name is not None]

    @cached_property
    def in_rows(self) -> bool:
        """Whether an element takes several cells of a row."""
        return self.intervals or self.points or self.edges or bool(self.side_columns)

    @cached_property
    def asks_later_column(self) -> bool:
        """Whether a column past the first was asked for by its number."""
        return any(name.isdecimal() and name != "1" for name in self.columns)

    def are_named_in(self, row: Row) -> bool:
        """Whether some columns were asked for by name, and the row holds all those names."""
        asked = {
            folded(name)
            for name in (*self.columns, *self.side_columns)
            if not (name.isdecimal() and name[0] != "0" and int(name[:9]) <= max(len(row), 999))
        }
        return bool(asked) and asked <= set(map(folded, row))
