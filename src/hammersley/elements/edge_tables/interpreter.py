"""From a table to its edges. Files, frames and dicts all come here, so that they agree."""

from operator import eq

from hammersley.elements.edge_tables import choice, gaps, lists, spellings
from hammersley.elements.edge_tables.roles import allows_roots, has_row_for_each, named_columns
from hammersley.elements.edge_tables.table import EdgeTable, Ends, Pair, Settings
from hammersley.errors import shown


def note_loops(count: int, notes: list[str]) -> None:
    """Add a note if any edges from a node to itself were ignored."""
    if count:
        notes.append(f"edges from a node to itself ignored: {count:,}")


def check_columns(table: EdgeTable, columns: list[int], settings: Settings) -> None:
    """Stop if the columns that were not chosen say that the chosen ones are not the edges."""
    if table.width > table.first + 2:
        choice.refuse_undirected(table)
        if table.labels and not (settings.columns or named_columns(table.labels)):
            choice.check_attributes(table, columns, settings)


def _note_alone(ends: Ends, notes: list[str]) -> None:
    if alone := ends.alone:
        notes.append(
            f"rows read as an element with no edge: {len(alone):,}, such as {shown(alone[0])}"
        )


def _spelt_alike(ends: Ends, settings: Settings, notes: list[str], bits: int = 53) -> Ends:
    if not settings.text:
        spellings.refuse_respelt(ends, settings)
        ends = spellings.with_whole_numbers(ends, gaps.missing_marks(ends, settings), bits, notes)
    if settings.is_file:  # Nobody would see the note on a frame.
        spellings.note_near_names(list(ends.names), notes)
    return ends


def table_pairs(
    table: EdgeTable, columns: list[int], settings: Settings, notes: list[str]
) -> list[Pair]:
    """The (upper, lower) pairs of a table with an edge in each row.

    An element on its own has None for the lower name.
    """
    ends = table.ends(columns)
    has_roots = allows_roots(table.labels, columns)
    lists.refuse_lists(ends, settings, table, columns)
    bits = 24 if any(x in table.single_floats for x in columns) else 53
    ends = _spelt_alike(ends, settings, notes, bits)
    if has_row_for_each(table.labels, columns):
        gaps.refuse_false_root(ends, settings)
        gaps.refuse_parents_without_rows(table, columns, ends, settings)
    elif has_roots and columns[0] < columns[1]:
        gaps.refuse_merged_cells(ends, settings)
    _note_alone(ends, notes)
    return _pairs(gaps.without_missing(ends, has_roots, settings, notes), notes)


def listed_pairs(
    table: EdgeTable, columns: list[int], ends: Ends, settings: Settings, notes: list[str]
) -> list[Pair]:
    """The pairs of lists of names, which `ends` has one by one.

    The lists were in the second of two `columns`, or if there are none, along the rows.
    """
    lists.refuse_lists(ends, settings)
    ends = _spelt_alike(ends, settings, notes)
    if columns:
        if not ends.are_linked:
            gaps.refuse_other_key(table, columns, ends.below, settings)
        lists.check_listed_names(ends, settings, notes)
    return _pairs(gaps.without_missing(ends, False, settings, notes), notes)


def _pairs(ends: Ends, notes: list[str]) -> list[Pair]:
    uppers, lowers = ends.uppers, ends.lowers
    if "" not in lowers and not any(map(eq, uppers, lowers)):
        return list(zip(uppers, lowers, strict=True))
    note_loops(sum(map(eq, uppers, lowers)) - uppers.count(""), notes)
    return [(x, y if y and y != x else None) for x, y in zip(uppers, lowers, strict=True) if x]
