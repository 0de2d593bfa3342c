"""A table of edges. Every row must fit one shape: two names, then attributes if all rows agree."""

from collections import Counter
from collections.abc import Sequence
from operator import eq, itemgetter

from hammersley.elements.edge_tables.roles import (
    allows_roots,
    column_role,
    has_row_for_each,
    is_index,
    named_columns,
)
from hammersley.elements.graphs import Pair
from hammersley.errors import InputError, shown
from hammersley.reading.dataset import Dataset
from hammersley.reading.graphs import adjacency, roots
from hammersley.reading.graphs.attributes import (
    NAME_THE_ENDS,
    check_named_attributes,
    require_attributes,
)
from hammersley.reading.graphs.headers import split_header, without_footer
from hammersley.reading.graphs.lines import refuse_lgl, refuse_marked_names
from hammersley.reading.graphs.matrices import matrix_edges, table_matrix
from hammersley.reading.graphs.names import (
    Ends,
    note_near_names,
    refuse_misreading,
    refuse_rounded,
    with_whole_numbers,
)
from hammersley.reading.graphs.results import graph_dataset, note_loops, pairs_dataset
from hammersley.reading.options import Options
from hammersley.reading.structure.columns import chosen_columns, described
from hammersley.reading.table import NO_SAVED_VALUE, Row, Table, column_cells, filled_width
from hammersley.reading.values.cells import missing_message

MISSING_NAMES = {
    *("NA", "N/A", "n/a", "NaN", "nan", "null", "NULL", "None", "<NA>", "\\N", NO_SAVED_VALUE),
    *("#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!"),
}


def edge_columns(
    names: Row, first: int, width: int, options: Options, notes: list[str]
) -> list[int]:
    """The upper and the lower column. Those before `first` are blank."""
    if options.columns:
        return chosen_columns(names, width, (), options, notes)
    if columns := named_columns(names):
        if column_role(names[columns[1]]) != "child" and columns[0] > columns[1]:
            upper, lower = (shown(names[column]) for column in columns)
            notes.append(f"{upper} was read as above {lower}; --column, twice, chooses the order")
        return columns
    if names[first:] and width > first + 2:
        if is_index(names[first]):
            return [first + 1, first + 2]
        if column_role(names[first]) in ("", "id", "index", "edge", "row", "no"):
            raise InputError(
                "say which columns are the upper and the lower with --column, twice; they are "
                + described(range(width), names)
            )
    return [first, first + 1]


def _checked_span(table: Table, names: Row, options: Options) -> tuple[int, int]:
    """A row may hold one name alone. Under a header it may stop short, unless spaces part it."""
    widths = _filled_widths(table.rows)
    first, width = _span(names, table, widths)
    may_stop_short = bool(names) and (table.delimiter != " " or width == 2)
    fits = {0, first + 1, width, *(range(width) if may_stop_short or options.columns else ())}
    if widths.keys() <= fits:
        return first, width
    index = next(x for x, row in enumerate(table.rows) if filled_width(row) not in fits)
    row = table.rows[index]
    raise table.error(
        index,
        f"{shown(' '.join(row).strip())} has {filled_width(row) - first} cells, and "
        f"{'the header has' if names else 'other rows have'} {width - first}; {adjacency.ADVICE}. "
        "Otherwise quote names that hold the delimiter, or see --delimiter, --header and --skip",
    )


def _without_missing(ends: Ends, has_roots: bool, options: Options, notes: list[str]) -> None:
    """A missing end leaves the other on its own, if the user allows it or it is a root's parent."""
    marks = ends.names.intersection(options.na)
    if ends.names & MISSING_NAMES and not options.text:
        marks |= ends.names & MISSING_NAMES
    if not marks and "" not in ends.uppers:
        return
    skipped = []
    for index, (upper, lower) in enumerate(zip(ends.uppers, ends.lowers, strict=True)):
        present = [name for name in (upper, lower) if name and name not in marks]
        if upper and upper not in marks and lower not in marks:
            continue
        if upper or not (has_roots and present):
            mark = lower if lower in marks else upper
            if options.missing == "error":
                advice = ". If it is a name, say --text" if mark in MISSING_NAMES else ""
                raise InputError(
                    f"{ends.unit} {ends.places[index]}: {missing_message(mark)}{advice}"
                )
            skipped.append(ends.places[index])
        ends.uppers[index], ends.lowers[index] = "".join(present), ""
    if skipped:
        notes.append(
            f"edges with a missing end skipped: {len(skipped):,}, from {ends.unit} {skipped[0]} on"
        )


def checked_pairs(ends: Ends, has_roots: bool, options: Options, notes: list[str]) -> list[Pair]:
    """The pairs, with None for the lower name of an element on its own."""
    alone = ends.alone
    refuse_rounded(ends)
    if not options.text:
        refuse_misreading(ends, MISSING_NAMES.union(options.na))
        ends = with_whole_numbers(ends, MISSING_NAMES.union(options.na), notes)
    elif ends.source and (marked := [x for x in ends.above & ends.unquoted if x[0] in "#%"]):
        notes.append(
            f"{shown(min(marked))} was read as a name; a comment needs a space after its mark"
        )
    note_near_names(list(ends.names), notes)
    _without_missing(ends, has_roots, options, notes)
    uppers, lowers = ends.uppers, ends.lowers
    if alone and not options.adjacency:
        notes.append(
            f"rows read as an element with no edge: {len(alone):,}, such as {shown(alone[0])}"
        )
    if "" not in lowers and not any(map(eq, uppers, lowers)):
        return list(zip(uppers, lowers, strict=True))
    pairs = [(x, y) for x, y in zip(uppers, lowers, strict=True) if x]
    note_loops(sum(x == y for x, y in pairs), notes)
    return [(upper, lower if lower not in ("", upper) else None) for upper, lower in pairs]


def pairs_in_columns(
    pairs: Sequence[Pair], names: Row, columns: list[int], notes: list[str]
) -> Dataset:
    chosen = tuple(names[column] for column in columns if column < len(names))
    return pairs_dataset(pairs, f"columns {described(columns, names)}", notes, chosen)


def columns_dataset(
    ends: Ends, names: Row, columns: list[int], options: Options, notes: list[str]
) -> Dataset:
    has_roots, lists_elements = allows_roots(names, columns), has_row_for_each(names, columns)
    if lists_elements:
        roots.refuse_false_root(ends, options)
    elif has_roots and columns[0] < columns[1]:
        roots.refuse_merged_cells(ends, options)
    pairs = checked_pairs(ends, has_roots, options, notes)
    if lists_elements:
        roots.refuse_other_key(pairs, options)
    return pairs_in_columns(pairs, names, columns, notes)


def _ends(table: Table, uppers: list[str], lowers: list[str], source: Sequence[str]) -> Ends:
    ends = Ends(uppers, lowers, table.places, table.unit, source, table.delimiter == " ")
    refuse_marked_names(table, ends.names)
    refuse_lgl(table, ends.names)
    return ends


def _adjacency_dataset(
    table: Table, source: Sequence[str], options: Options, notes: list[str]
) -> Dataset:
    pairs, table.places = adjacency.adjacency_pairs(table)
    ends = _ends(table, column_cells(pairs, 0), column_cells(pairs, 1), source)
    return pairs_dataset(checked_pairs(ends, False, options, notes), "adjacency lists", notes)


def _filled_widths(rows: Sequence[Row]) -> Counter[int]:
    is_full = all(rows) and all(map(itemgetter(-1), rows))
    return Counter(map(len, rows) if is_full else map(filled_width, rows))


def _span(names: Row, table: Table, widths: Counter[int]) -> tuple[int, int]:
    """The first column that is not blank, and the width: the header's, or else the commonest."""
    columns = range(max([filled_width(names), *widths]))
    first = next((x for x in columns if any(any(y[x : x + 1]) for y in (names, *table.rows))), 0)
    if filled_width(names) > first + 1:
        return first, len(names) if len(names) in widths else filled_width(names)
    return first, next((x for x, _ in widths.most_common() if x > first + 1), first + 2)


def edge_dataset(
    table: Table, options: Options, notes: list[str], source: Sequence[str] = ()
) -> Dataset:
    """`source` is the lines that were split into the table, unless its format bounds the cells."""
    table = without_footer(table, options)
    if not options.columns and (matrix := table_matrix(table)):
        if not options.adjacency:
            raise table.error(
                0,
                "this looks like an adjacency matrix; say --adjacency to read it, with each row "
                f"above the columns that it marks; {NAME_THE_ENDS}",
            )
        return graph_dataset(matrix_edges(*matrix), "an adjacency matrix", notes)
    names, table = split_header(table, options, notes)
    if options.adjacency:
        return _adjacency_dataset(table, source, options, notes)
    first, width = _checked_span(table, names, options)
    columns = edge_columns(names, first, width, options, notes)
    ends = _ends(
        table, column_cells(table.rows, columns[0]), column_cells(table.rows, columns[1]), source
    )
    if width > first + 2 and not options.columns:
        if names:
            check_named_attributes(names, table, columns)
        else:
            require_attributes(table, first, ends.names, notes)
    return columns_dataset(ends, names, columns, options, notes)
