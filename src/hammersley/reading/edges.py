"""A table of edges: each row names an upper element and a lower one. Names are text."""

from hammersley.errors import shown
from hammersley.reading.assembly import skipped_note
from hammersley.reading.cells import SAMPLE, is_value, missing_message
from hammersley.reading.columns import chosen_columns, described
from hammersley.reading.dataset import Dataset
from hammersley.reading.headings import folded, names_the_columns
from hammersley.reading.table import Options, Table, filled_width

_UPPER_AND_LOWER = [("upper", "lower"), ("parent", "child"), ("source", "target"), ("from", "to")]


def _has_header(table: Table, options: Options) -> bool:
    if options.header is not None or not table.rows:
        return bool(options.header and table.rows)
    first, rest = table.rows[0], table.rows[1:SAMPLE]
    labels = set(map(folded, first))
    if names_the_columns(first, options) or any(labels >= set(pair) for pair in _UPPER_AND_LOWER):
        return True
    are_numbers = bool(rest) and all(is_value(cell) for row in rest for cell in row[:2] if cell)
    return are_numbers and not any(map(is_value, first))


def edge_dataset(table: Table, options: Options, notes: list[str]) -> Dataset:
    """The values are pairs of names. An element on its own is paired with None."""
    table, names = table.between(0, -(options.skip_end or 0) or None), table.names or ()
    if not names and _has_header(table, options):
        names, place, table = table.rows[0], table.places[0], table.between(1, None)
        notes.append(
            f"took {table.unit} {place} as a heading, not as an edge: {shown(' '.join(names))}"
        )
    elif (
        not names
        and table.rows
        and options.header is None
        and not any(map(is_value, table.rows[0]))
    ):
        notes.append(f"took {table.unit} {table.places[0]} as an edge; say --header if it is not")
    width = max(2, len(names), *map(filled_width, table.rows[:SAMPLE]))
    labels = list(map(folded, names))
    known = [[*map(labels.index, pair)] for pair in _UPPER_AND_LOWER if set(pair) <= set(labels)]
    columns = chosen_columns(names, width, known[0] if known else [0, 1], options, notes)
    pairs: list[tuple[str, str | None]] = []
    skipped = []
    for index, row in enumerate(table.rows):
        upper, lower = (row[column] if column < len(row) else "" for column in columns)
        if filled_width(row) > width or (filled_width(row) == 2 < width and not names):
            raise table.error(
                index,
                f"this row has {filled_width(row)} cells, not {width}; see --delimiter",
            )
        if not upper or upper in options.na or lower in options.na:
            if options.missing == "error":
                raise table.error(index, missing_message(lower if lower in options.na else upper))
            skipped.append(table.places[index])
        else:
            pairs.append((upper, lower or None))
    if skipped:
        notes.append(skipped_note(len(skipped), f"{table.unit} {skipped[0]}"))
    cells = [name or "" for pair in pairs for name in pair]
    chosen = tuple(names[column] for column in columns if column < len(names))
    return Dataset(pairs, chosen, tuple(notes), cells, 2, f"columns {described(columns, names)}")
