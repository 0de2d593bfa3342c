"""Whether the columns past the second are attributes of the edges."""

import re
from collections.abc import Sequence

from hammersley.elements.edge_tables.roles import column_role, named_columns
from hammersley.reading.graphs import adjacency
from hammersley.reading.graphs.lines import are_linked
from hammersley.reading.graphs.results import undirected
from hammersley.reading.structure.headings import counts_up
from hammersley.reading.table import Row, Table, filled_width
from hammersley.reading.values.cells import SAMPLE, is_meant_as_value

NAME_THE_ENDS = "if each row is one edge, choose its two ends, as in --column 1 --column 2"
_ATTRIBUTE = re.compile(
    r"[cdw]|.*(?:weight|cost|price|length|capacity|count|value|score|rating|label|type|colou?r)"
    r"|dist(?:ance)?|time(?:stamp)?|date|year"
)


def _kinds(cells: set[str]) -> set[tuple[bool, bool]]:
    """Which of whole numbers, other values and words are among the cells."""
    return {(cell.isdecimal(), is_meant_as_value(cell)) for cell in cells if cell}


def _is_one_word(cells: set[str]) -> bool:
    return len(cells) == 1 and not any(map(is_meant_as_value, cells))


class _Extras:
    """The cells past the second in a table, and why they may be no attributes."""

    def __init__(self, rows: Sequence[Row], nodes: set[str], is_spaced: bool) -> None:
        self.rows, self.nodes, self.is_spaced = rows, nodes, is_spaced
        self.wide = [row for row in rows if filled_width(row) > 2]
        self.cells = {cell for row in self.wide for cell in row[2:] if cell}
        self.words = {cell for cell in self.cells if not is_meant_as_value(cell)}
        self.uppers, self.lowers = ({row[x] for row in self.wide} for x in (0, 1))
        if all(map(str.isdecimal, self.uppers)):
            self.are_like_names = all(map(str.isdecimal, self.cells))
        else:
            self.are_like_names = self.words == self.cells

    def are_entries(self) -> bool:
        is_binary = len(self.wide) > 1 and self.cells | self.lowers <= {"0", "1", "-1"}
        return is_binary and (len(self.wide[0]) > 3 or not self.are_like_names)

    def are_transposed(self) -> bool:
        """One long row of ends, or a row of upper names over a row of lower ones."""
        if len(self.rows) == 2 and len(self.wide[0]) > 3:
            return self.are_like_names and bool(self.cells & self.nodes or len(self.wide[0]) > 4)
        return self.are_like_names and len(self.rows) == 1

    def are_nodes(self) -> bool:
        if self.words & self.nodes:
            return True
        return bool(self.cells & self.nodes) and adjacency.reads_as_adjacency(self.rows)

    def follow_a_relation(self) -> bool:
        """As in `a needs b`."""
        is_word = not any(map(is_meant_as_value, self.lowers))
        is_rare = len(self.lowers) < len(self.cells) and not are_linked(self.rows)
        repeats = len({tuple(row[:2]) for row in self.wide}) < len(self.wide)
        is_numbered = not self.words
        return is_word and is_rare and self.are_like_names and (repeats or is_numbered)

    def follow_a_label(self) -> bool:
        """As in `e 1 2`, or after a row's number: the second column is like the third alone."""
        columns = [[row[x] for row in self.wide] for x in range(3)]
        first, second, third = (all(map(is_meant_as_value, cells)) for cells in columns)
        is_tag = counts_up(columns[0], 0, 1) or self.uppers <= set("aenv")
        is_unlike = first != second and self.uppers.isdisjoint(self.lowers)
        return is_unlike and (
            not self.lowers.isdisjoint(columns[2]) or (is_tag and second == third)
        )

    def may_be_ends(self) -> bool:
        """The third column is like the second, after one that is unlike it or never repeats."""
        thirds = {row[2] for row in self.wide} - {""}
        has_row_each = len(self.uppers) == len(self.wide)
        if _kinds(thirds) == _kinds(self.lowers):
            is_linked_there = self.uppers.isdisjoint(self.lowers) and thirds & self.lowers
            return has_row_each or bool(is_linked_there)
        return has_row_each and thirds <= {row[0] for row in self.rows if row}

    def end_a_name(self) -> bool:
        """As in `Oslo New York`, where each last word follows one other."""
        thirds = {row[2] for row in self.wide}
        is_bound = len({(row[1], row[2]) for row in self.wide}) == len(thirds)
        are_words = bool(thirds & self.words) and not all(map(str.isdecimal, self.lowers))
        return self.is_spaced and is_bound and are_words and not are_linked(self.rows)

    def number_a_name(self) -> bool:
        """As in `Task 1 7` or `a Room 1`, where all rows have the one word before a number."""
        if not self.is_spaced or len(self.wide) < 2 or not all(map(str.isdecimal, self.cells)):
            return False
        if _is_one_word(self.uppers) and all(map(str.isdecimal, self.lowers)):
            return True
        return _is_one_word(self.lowers) and len(self.uppers) < len(self.wide)


_DOUBTS = (
    (_Extras.are_entries, "this looks like a matrix, but is not square with a constant diagonal"),
    (_Extras.are_transposed, "these few rows are long, and each edge needs a row"),
    (_Extras.are_nodes, "the cells past the second name nodes too"),
    (_Extras.follow_a_relation, "the second column seems to name a relation"),
    (_Extras.follow_a_label, "the first column seems to label the rows"),
    (_Extras.end_a_name, "the words past the second may be nodes, or part of a name to be quoted"),
    (_Extras.number_a_name, "a word and the number after it may be one name, to be quoted"),
)


def check_named_attributes(names: Row, table: Table, columns: list[int]) -> None:
    """A header says that more columns are attributes, but perhaps not which."""
    rows = table.rows[:SAMPLE]
    for column in (x for x, name in enumerate(names) if name.lower() == "type"):  # Gephi's
        if any(row[column].lower() == "undirected" for row in rows if column < len(row)):
            raise undirected(
                "as its column Type says", "if each edge goes downward, write Directed"
            )
    extras = _Extras([row[columns[0] :] for row in rows], set(), is_spaced=False)
    if named_columns(names) or not extras.wide:
        return
    is_attribute = [bool(_ATTRIBUTE.fullmatch(column_role(x))) for x in names[columns[0] :]]
    if extras.follow_a_label() or (is_attribute[0] and not any(is_attribute[1:3])):
        raise table.error(0, f"the first column seems to label the rows; {NAME_THE_ENDS}")
    if not any(is_attribute[2:3]) and extras.may_be_ends():
        raise table.error(
            0, f"the third column may name nodes too; {adjacency.ADVICE}; {NAME_THE_ENDS}"
        )


def require_attributes(table: Table, first: int, nodes: set[str], notes: list[str]) -> None:
    """`first` is the first column that is not blank."""
    extras = _Extras([row[first:] for row in table.rows[:SAMPLE]], nodes, table.delimiter == " ")
    if extras.lowers <= {"<", "<=", "≤", "≺", "⋖", "⊂"}:
        raise table.error(0, "the lower name seems to be first; write upper > lower")
    for is_in_doubt, doubt in _DOUBTS:
        if is_in_doubt(extras):
            raise table.error(0, f"{doubt}; {adjacency.ADVICE}; {NAME_THE_ENDS}")
    if extras.words:
        notes.append("the words past the second column were taken as attributes, and not read")
