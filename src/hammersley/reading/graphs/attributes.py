"""Whether the columns past the second are attributes of the edges, where no header says."""

import re
from functools import cached_property

from hammersley.elements.edge_tables.choice import NAME_THE_ENDS, SAY_ADJACENCY, follows_a_label
from hammersley.elements.edge_tables.table import EdgeTable, Ends
from hammersley.reading.graphs.adjacency import reads_as_adjacency
from hammersley.reading.table import Table
from hammersley.reading.values.cells import is_meant_as_value


def _is_one_word(cells: set[str]) -> bool:
    return len(cells) == 1 and not any(map(is_meant_as_value, cells))


class _Extras:
    """The cells past the second in a table. Each public method is a sign that they are more.

    Every row is looked at, so each method starts with a test that a large graph fails at once.
    """

    def __init__(self, table: EdgeTable, ends: Ends, is_spaced: bool) -> None:
        self.ends, self.is_spaced, self.rows = ends, is_spaced, len(ends.uppers)
        self.columns = [table.cells(x) for x in range(table.first, table.width)]
        self.cells = set().union(*self.columns[2:]) - {""}
        self.wide_rows = len(self.columns[-1]) - self.columns[-1].count("")
        are_numerals = re.fullmatch(r"[\d.e+-]*", "".join(self.cells)) and "e" not in self.cells
        self.words = {x for x in (() if are_numerals else self.cells) if not is_meant_as_value(x)}

    @cached_property
    def are_like_names(self) -> bool:
        """Whether the cells are of the names' kind: whole numbers, or else words."""
        if all(map(str.isdecimal, self.ends.above)):
            return all(map(str.isdecimal, self.cells))
        return self.words == self.cells

    def _pairs(self, first: int) -> set[tuple[str, str]]:
        """The different pairs of cells in column `first` and the next."""
        return {x for x in zip(self.columns[first], self.columns[first + 1], strict=True) if x[1]}

    def are_entries(self) -> bool:
        """Whether the rows are those of a matrix, as in `1 0 0 1`."""
        is_binary = all(cells <= {"0", "1", "-1"} for cells in (self.cells, self.ends.below))
        return (
            is_binary and self.wide_rows > 1 and (len(self.columns) > 3 or not self.are_like_names)
        )

    def are_transposed(self) -> bool:
        """Whether the ends are in one long row, or the upper names in a row over the lower ones."""
        if self.rows == 2 and len(self.columns) > 3:
            recur = not self.cells.isdisjoint(self.ends.names)
            return self.are_like_names and (recur or len(self.columns) > 4)
        return self.rows == 1 and self.are_like_names

    def are_nodes(self) -> bool:
        """Whether the cells name nodes, as in `a b c` above `c d e`."""
        if not self.words.isdisjoint(self.ends.names):
            return True
        if not self.ends.has_row_each or self.cells.isdisjoint(self.ends.names):
            return False
        return reads_as_adjacency(list(zip(*self.columns, strict=True)))

    def follow_a_relation(self) -> bool:
        """Whether the second column says how the first and third relate, as in `a needs b`."""
        below = self.ends.below
        if self.ends.are_linked or len(below) >= len(self.cells) or not self.are_like_names:
            return False
        repeats = len(self._pairs(0)) < self.wide_rows
        return not any(map(is_meant_as_value, below)) and (repeats or not self.words)

    def follow_a_label(self) -> bool:
        """Whether the first column only labels the rows, as in `e 1 2`."""
        return follows_a_label(self.ends, self.columns[2])

    def end_a_name(self) -> bool:
        """Whether the third word may end the second name, as in `Oslo New York`."""
        if not self.is_spaced or self.ends.are_linked or self.words.isdisjoint(self.columns[2]):
            return False
        is_bound = len(self._pairs(1)) == len(set(self.columns[2]) - {""})
        return is_bound and not all(map(str.isdecimal, self.ends.below))

    def number_a_name(self) -> bool:
        """Whether one word stands before a number in every row, as in `Task 1 7`."""
        above, below = self.ends.above, self.ends.below
        is_upper = _is_one_word(above) and all(map(str.isdecimal, below))
        is_lower = _is_one_word(below) and not self.ends.has_row_each
        is_in_doubt = (is_upper or is_lower) and self.is_spaced and self.wide_rows > 1
        return is_in_doubt and all(map(str.isdecimal, self.cells))


_DOUBTS = {
    _Extras.are_entries: "this looks like a matrix, but is not square with a constant diagonal",
    _Extras.are_transposed: "these few rows are long, and each edge needs a row",
    _Extras.are_nodes: "the cells past the second name nodes too",
    _Extras.follow_a_relation: "the second column seems to name a relation",
    _Extras.follow_a_label: "the first column seems to label the rows",
    _Extras.end_a_name: "the words past the second may be nodes, or part of a name to be quoted",
    _Extras.number_a_name: "a word and the number after it may be one name, to be quoted",
}


def require_attributes(table: Table, edges: EdgeTable, ends: Ends, notes: list[str]) -> None:
    """Stop unless the columns after the two ends are clearly attributes of the edge."""
    extras = _Extras(edges, ends, table.delimiter == " ")
    if ends.below <= {"<", "<=", "≤", "≺", "⋖", "⊂"}:
        raise table.error(0, "the lower name seems to be first; write upper > lower")
    for is_in_doubt, doubt in _DOUBTS.items():
        if is_in_doubt(extras):
            raise table.error(0, f"{doubt}; {SAY_ADJACENCY}; {NAME_THE_ENDS}")
    if extras.words:
        notes.append("the words past the second column were taken as attributes, and not read")
