"""From a table to its edges."""

import re
import shlex
from collections.abc import Iterable, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from hammersley.elements import column_roles as roles
from hammersley.elements.graphs import Edges, first_appearances
from hammersley.errors import InputError, shown
from hammersley.reading import edge_heading, edge_names
from hammersley.reading.arrays import TypedColumn
from hammersley.reading.cells import ENCODING_ADVICE, UNDECODED, tidied
from hammersley.reading.columns import asked_columns
from hammersley.reading.dataset import Dataset
from hammersley.reading.edge_names import MISSING, TYPED_MARKS, Ends, coded, listed
from hammersley.reading.heading import HEADER_DOUBT
from hammersley.reading.matrices import matrix_edges, table_matrix, undirected
from hammersley.reading.numbers import is_number
from hammersley.reading.options import Options, folded
from hammersley.reading.table import TOP, ColumnRows, Row, Table, columns_text, filled_width

_ADJACENCY = "if each row is a node and then the nodes below it, say --adjacency"
_CHOOSE = "if each row is one edge, choose its two ends with --column, twice"


def _require_decoded(names: list[str]) -> None:
    if not (text := "".join(names)).isascii() and UNDECODED.search(text):
        name = next(filter(UNDECODED.search, names))
        raise InputError(f"the name {shown(name)} is not UTF-8; {ENCODING_ADVICE}")


def graph_dataset(edges: Edges, origin: str, notes: list[str], columns: Row = ()) -> Dataset:
    """The result for a graph. `origin` says where it was found."""
    _require_decoded(edges.nodes)
    if edges.loops:
        notes.append(f"edges from a node to itself ignored: {edges.loops:,}")
    return Dataset(edges, tuple(columns), tuple(notes), origin)


def _typed_codes(column: Any) -> tuple[list[str], Any]:
    """What `coded` gives for a column's texts, without a text for each cell where that can be."""
    if not isinstance(column, TypedColumn) or column.is_numpy or "list" in str(column.array.type):
        return coded(column)
    array = column.array.combine_chunks()
    found = getattr(array, "dictionary_decode", lambda: array)().dictionary_encode("encode")
    return TypedColumn(found.dictionary).texts(), found.indices.to_numpy()


def _of_pairs(pairs: Iterable[Row], table: Table) -> Ends:
    names, codes = coded(chain.from_iterable(pairs))
    return Ends(names, codes.reshape(-1, 2), table).renamed(tidied(names))


def _ends(uppers: Any, lowers: Any, table: Table) -> Ends:
    for column in (x for x in (uppers, lowers) if isinstance(x, TypedColumn) and x.is_single):
        if np.any(np.abs(np.asarray(column.array)) >= 2**24):
            raise InputError("these names may have been rounded; store them as integers or as text")
    arrays = [x.array for x in (uppers, lowers) if isinstance(x, TypedColumn) and x.is_numpy]
    if len(arrays) == 2 and np.result_type(*arrays).kind in "iu":
        numbers, codes = first_appearances(np.column_stack(arrays).ravel())
        return Ends(list(map(str, numbers.tolist())), codes.reshape(-1, 2), table)
    if len(uppers) != len(lowers):
        raise InputError(f"the two columns differ in length; {_ADJACENCY}")
    if isinstance(uppers, list):
        return _of_pairs(zip(uppers, lowers, strict=True), table)
    (above, upper_codes), (below, lower_codes) = _typed_codes(uppers), _typed_codes(lowers)
    names, merged = coded(tidied(["" if x == "nan" else x for x in (*above, *below)]))
    pairs = merged[np.column_stack([upper_codes, lower_codes + len(above)])]
    order, codes = first_appearances(pairs.ravel())
    return Ends([names[x] for x in order.tolist()], codes.reshape(-1, 2), table)


def _of_lists(rows: Sequence[Row], table: Table) -> Ends:
    """The ends of rows that each have a node and then the nodes below it."""
    below = [[name for name in row[1:] if name.strip()] or [""] for row in rows]
    uppers = [row[0] if row else "" for row, names in zip(rows, below, strict=True) for _ in names]
    places = np.repeat(table.places, list(map(len, below)))
    return _ends(uppers, list(chain.from_iterable(below)), replace(table, places=places))


def _listing_flags(names: Row, key: int, listing: int) -> str:
    first, second = (
        shlex.quote(names[x])
        if names[x:] and names[x][:1].isalpha() and names[x].isprintable()
        else x + 1
        for x in (key, listing)
    )
    return (
        f"--adjacency --column {first} --column {second} to put each row above the names it lists"
    )


def _refuse_tasks(names: Row, key: int) -> None:
    """Stop if a column's name says that it lists those below each row."""
    for number in range(key + 1, len(names)):
        if roles.lists_names(names[number]):
            raise InputError(
                f"column {columns_text([number], names)} seems to list names; "
                f"say {_listing_flags(names, key, number)}; {_CHOOSE}"
            )


def _reads_as_lists(columns: Sequence[Any]) -> bool:
    """Whether the rows, each taken as a node and those below it, have no cycle."""
    below = {row[0]: list(filter(None, row[1:])) for row in zip(*columns, strict=False)}
    try:
        TopologicalSorter(below).prepare()
    except CycleError:
        return False
    return True


def _may_be_nodes(cells: set[str], ends: Ends, columns: Sequence[Any]) -> bool:
    """Whether a further column with these cells may hold nodes, and not attributes of the edges."""
    are_numbers, has_names = all(map(is_number, cells)), bool(ends.table.names)
    is_like_second = are_numbers == all(map(is_number, ends.below))
    has_row_each = len(ends.above) == len(ends.codes)
    if (are_numbers and not all(map(str.isdecimal, cells))) or min(cells).startswith("{"):
        return False
    if not ends.are_linked and is_like_second:
        is_first_apart = are_numbers != all(map(is_number, ends.above))
        is_spaced_word = ends.table.delimiter == " " and not are_numbers
        is_in_second = not cells.isdisjoint(ends.below) and (has_names or not are_numbers)
        if is_first_apart or is_spaced_word or is_in_second or len(ends.codes) == 1:
            return True
    if has_names:
        return has_row_each and (cells <= ends.above or (are_numbers and is_like_second))
    if len(ends.below) == 1 < len(ends.codes) and not is_number(min(ends.below)):
        return ends.table.delimiter == " " or not are_numbers  # as in a,needs,b
    if {*cells, *ends.names} <= {"0", "1"}:
        return True  # These are the entries of a matrix.
    are_named = not cells.isdisjoint(ends.names)
    return are_named and (not are_numbers or (has_row_each and _reads_as_lists(columns)))


def _check_others(ends: Ends, chosen: list[int], columns: dict[int, Any], are_known: bool) -> None:
    """Stop unless the other columns only describe the edges."""
    names = ends.table.names or ()
    for number in columns.keys() - chosen:
        label = names[number] if number < len(names) else ""
        if roles.is_attribute(label) and folded(label) != "type":
            continue
        cells = set(tidied(list(set(columns[number])))) - {""}
        if folded(label) == "type" and "undirected" in map(str.lower, cells):
            raise undirected("its column Type says")
        if are_known or not cells or roles.is_attribute(label) or (names and number < chosen[0]):
            continue
        listed = {part for cell in cells for part in (cell, *re.split(r"[\s,;|\[\]()'\"]", cell))}
        if (
            names
            and not ends.are_linked
            and len(ends.above) == len(ends.codes)
            and listed & ends.above
        ):
            raise InputError(
                f"column {columns_text([number], names)} seems to list the names in column "
                f"{chosen[0] + 1}; say {_listing_flags(names, chosen[0], number)}; {_CHOOSE}"
            )
        if number < chosen[0] or _may_be_nodes(cells, ends, list(columns.values())):
            raise ends.table.error(
                0, f"column {number + 1} may name nodes; {_ADJACENCY}; {_CHOOSE}"
            )


def _span(table: Table) -> tuple[int, int]:
    """The first column that is not blank, and the width: the header's, or else the commonest."""
    if isinstance(table.rows, ColumnRows):
        return 0, len(table.rows.columns)
    names, top = table.names or (), table.rows[:TOP]
    first = min((len(x) - filled_width(x[::-1]) for x in (names, *top) if any(x)), default=0)
    widths = [width for width in map(filled_width, top) if width > first + 1]
    return first, len(names) or max(set(widths), key=widths.count, default=first + 2)


def _in_columns(table: Table, options: Options) -> tuple[Ends, list[int]]:
    """The ends in the two columns that were asked for, or that have known names, or come first."""
    names, (first, width) = table.names or (), _span(table)
    is_transposed = len(table.rows) <= 2 and width > first + 3 and not (names or options.columns)
    if width < first + 2 or is_transposed:
        raise InputError(f"each edge needs a row with two names; {_ADJACENCY}; {_CHOOSE}")
    known = asked_columns(names, width, options) if options.columns else roles.named_columns(names)
    start = first + (width > first + 2 and bool(names) and roles.is_index(names[first]))
    if not known and width > start + 2:
        _refuse_tasks(names, start)
    if not known and names and width > start + 2 and roles.labels_rows(names[start]):
        raise InputError(f"the columns are {columns_text(range(width), names)}; {_CHOOSE}")
    chosen = known or [start, start + 1]

    def check(index: int, row: Row) -> None:
        filled = filled_width(row)
        may_stop_short = (
            options.columns or (names and table.delimiter != " ") or filled <= first + 1
        )
        if filled > width or not row or (filled < width and not may_stop_short):
            raise table.error(
                index,
                f"this row has {filled - first} cells, and others have {width - first}; "
                f"{_ADJACENCY}. Otherwise quote names that hold the delimiter, or see --skip",
            )

    types = [x for x, name in enumerate(names) if folded(name) == "type"]
    wanted = sorted({*chosen, *types}) if known else range(width)
    if len(wanted) == 2 == len(set(chosen)) and not isinstance(table.rows, ColumnRows):
        # Each name is numbered as it is read, so that only one copy of it is kept.
        rows = chain.from_iterable(table.batches(width, check))
        return _of_pairs(map(itemgetter(*chosen), rows), table), chosen
    columns = dict(zip(wanted, table.columns(wanted, width, check), strict=True))
    ends = _ends(columns[chosen[0]], columns[chosen[1]], table)
    _check_others(ends, chosen, columns, bool(known))
    return ends, chosen


def _unlisted(ends: Ends, options: Options, notes: list[str]) -> Ends:
    """The ends of a table of tasks, in which each lower cell lists names."""
    known, rules = ends.above, options.cells
    spaces_part = not any(" " in name for name in known)
    lists = {name: listed(name, known, spaces_part, rules) for name in ends.below}
    rows = [[ends.names[x], *lists.get(ends.names[y], ())] for x, y in ends.codes.tolist()]
    ends = _of_lists(rows, ends.table)
    ends = ends if rules.text else edge_names.with_whole_numbers(ends, notes)
    strays = [name for name in ends.names if name and name not in ends.above]
    is_first_apart = ends.names[1:2] == strays[:1] != [] and ends.names[0] not in ends.below
    if is_first_apart and not ends.table.names and options.header is None:
        raise ends.table.error(0, f"this may be a header or a task; {HEADER_DOUBT}")
    plain, are_numbered = {"", *map(folded, known)}, all(map(str.isdecimal, known))
    for name in () if rules.text else strays:
        parts = set(map(folded, re.split(r"[/+&]|\band\b|\.$", name)))
        if name == "0" or parts <= plain or are_numbered != name.isdecimal():
            raise ends.error(
                name,
                "is listed, but has no row; spell each name as its row does, with commas between; "
                f"or say --na={shlex.quote(name)} if it means none, or --text if it is a name",
            )
    if strays:
        notes.append(
            f"names listed with no row of their own: {len(strays):,}, such as {strays[0]!r}"
        )
    return ends


def _without_missing(
    ends: Ends, labels: Row, chosen: list[int], options: Options, notes: list[str]
) -> Ends:
    """The ends without their missing names. Only a root's parent may go without --missing skip."""
    rules, has_parents = options.cells, roles.has_parents(*labels)
    marks = {*rules.na, *(() if rules.text else MISSING | TYPED_MARKS)}.intersection(ends.names)
    marks -= {x for x in marks & TYPED_MARKS - {*rules.na} if x in ends.above and x in ends.below}
    if has_parents and not rules.text:
        for mark in {"0", "-1"} & ends.above - ends.below - marks:
            raise ends.error(
                mark,
                f"is a parent with no row, and may mean none; say --na={mark} --missing skip if it "
                "does, or --text if it is a name",
            )
        if (
            ends.above - marks
            and not ends.are_linked
            and not options.columns
            and len(ends.codes) > 1
        ):
            raise InputError(f"no parent has a row of its own; {_CHOOSE}")
    gaps = sorted(set(ends.rows_of("", 0)) - set(ends.rows_of("", 1)))
    # Under parent,child a gap may repeat the name above it, unless some first parent is a child.
    is_root_listed = "parent" in folded(labels[0]) and ends.names[0] in {"", *ends.below}
    if len(gaps) and (chosen[0] > chosen[1] or is_root_listed):
        gaps = gaps[:0]
    if not options.skips_missing:
        advice = "fill it in, or leave the edge out with --missing skip"
        for mark in sorted(marks):
            raise ends.error(mark, f"marks a missing name; {advice}. If it is a name, say --text")
        if len(gaps):
            raise ends.table.error(gaps[0], f"the upper name is missing; {advice}")
    elif skipped := len(gaps) + sum(len(ends.rows_of(mark)) for mark in marks):
        notes.append(f"edges with a missing end skipped: {skipped:,}")
    return ends.renamed(["" if name in marks else name for name in ends.names]) if marks else ends


def edges_dataset(table: Table, options: Options, notes: list[str]) -> Dataset:
    """The graph in a table that has a row for each edge, or with --adjacency for each node."""
    edge_heading.check_comments(table)
    if not options.columns and (matrix := table_matrix(table)):
        if not options.adjacency:
            raise InputError(f"this looks like a matrix; say --adjacency to read it; {_CHOOSE}")
        return graph_dataset(matrix_edges(*matrix), "an adjacency matrix", notes)
    has_fixed_names = table.names is not None or bool(options.columns)
    table, counted = edge_heading.below_edge_heading(table, options, notes)
    names, chosen, advice = table.names or (), [0, 1], ""
    if options.adjacency and not options.columns:
        _refuse_tasks(names, 0)
        rows = list(table.rows)
        if table.unit == "item" and len({tuple(row[:1]) for row in rows}) < len(rows):
            raise InputError("each list must start with its own node, and then have those below it")
        ends, origin, labels = _of_lists(rows, table), "adjacency lists", ["", ""]
    else:
        ends, chosen = _in_columns(table, options)
        origin = f"columns {columns_text(chosen, names)}"
        labels = [names[column] if column < len(names) else "" for column in chosen]
        edge_heading.refuse_stray_ends(
            ends, () if has_fixed_names else labels[: len(names)], options
        )
        if not names and options.header is None:
            edge_heading.check_first_edge(ends, notes)
        advice = f", or say {_listing_flags(names, min(chosen), max(chosen))}"
    _require_decoded(ends.names)
    if options.adjacency and options.columns:
        ends = _unlisted(ends, options, notes)
    elif not options.cells.text:
        edge_names.refuse_misread_names(ends)
        edge_names.refuse_lists(ends, advice)
        ends = edge_names.with_whole_numbers(ends, notes)
    edges = _without_missing(ends, labels, chosen, options, notes).edges()
    if counted:
        edges.nodes = edge_heading.with_counted_nodes(edges.nodes, counted)
    if (alone := len(edges) - len(edges.ends)) and not options.adjacency:
        notes.append(f"nodes with no edge: {alone:,}, such as {shown(edges[-alone][0])}")
    edge_names.note_near_names(edges.nodes, notes)
    return graph_dataset(edges, origin, notes, labels if any(labels) else ())
