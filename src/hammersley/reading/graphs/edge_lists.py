"""A table of edges: each row names an upper element and a lower one. Names are text."""

import re
from itertools import pairwise

from hammersley.errors import InputError, shown
from hammersley.reading.dataset import Dataset
from hammersley.reading.formats.comments import Lines
from hammersley.reading.formats.delimited import unquoted
from hammersley.reading.options import Options
from hammersley.reading.structure.columns import chosen_columns, described
from hammersley.reading.structure.headings import folded, names_the_columns
from hammersley.reading.table import Row, Table, filled_width
from hammersley.reading.values.cells import SAMPLE, is_meant_as_value, is_value, missing_message

MISSING_NAMES = ("NA", "NaN", "nan", "null", "NULL", "None", "#N/A")
_ARROW = re.compile(r"->|→| > ")
_MOST_TITLE_ROWS = 10
_UPPER_AND_LOWER = [("upper", "lower"), ("parent", "child"), ("source", "target"), ("from", "to")]


def _heading_rows(table: Table, options: Options) -> int:
    """Names are text, so only a header that can be recognised makes titles of the rows above it."""
    if options.header is False or not table.rows:
        return 0
    for index, row in enumerate(table.rows[:_MOST_TITLE_ROWS]):
        labels = set(map(folded, row))
        if (
            names_the_columns(row, options)
            or (len(row) > 2 and not row[0])
            or any(labels >= set(x) for x in _UPPER_AND_LOWER)
        ):
            return index + 1
        if filled_width(row) > 1:
            break
    first, rest = table.rows[0], table.rows[1:SAMPLE]
    are_numbers = bool(rest) and all(is_value(cell) for row in rest for cell in row[:2] if cell)
    return int(bool(options.header) or (are_numbers and not any(map(is_meant_as_value, first))))


def arrow_table(lines: Lines) -> Table | None:
    """Edges written a -> b or a > b, several to a line if commas or semicolons part them."""
    if not any(_ARROW.search(line) for line in lines.content[:SAMPLE]):
        return None
    rows: list[Row] = []
    places = []
    for line, place in zip(lines.content, lines.places, strict=True):
        for chain in re.split(r"[,;{}]", re.sub(r"^\s*digraph\b[^{]*", "", line)):
            names = list(map(unquoted, _ARROW.split(chain)))
            if re.search(r"[\[\]=<]", chain) or (len(names) > 1 and not all(names)):
                raise InputError(
                    f"line {place}: {shown(chain.strip())} is not a plain edge, a -> b"
                )
            found: list[Row] = list(pairwise(names)) or ([names] if names[0] else [])
            rows += found
            places += [place] * len(found)
    return Table(rows, places, names=("upper", "lower"))


def _split_heading(table: Table, options: Options, notes: list[str]) -> tuple[Row, Table]:
    if table.names:
        return table.names, table
    if heading := _heading_rows(table, options):
        texts = ", ".join(shown(" ".join(row).strip()) for row in table.rows[:heading])
        notes.append(f"took {texts} as a heading, not as edges")
        return table.rows[heading - 1], table.between(heading, None)
    if table.rows and options.header is None:
        first = table.rows[0]
        may_be_counts = first[-1] == str(len(table.rows) - 1)  # nodes and edges, as in a contest
        if may_be_counts or not any(map(is_value, first)):
            notes.append(
                f"took {table.unit} {table.places[0]} as an edge; say --header if it is not"
            )
    return (), table


def _edge_columns(names: Row, width: int, options: Options, notes: list[str]) -> list[int]:
    labels = list(map(folded, names))
    known = [[*map(labels.index, pair)] for pair in _UPPER_AND_LOWER if set(pair) <= set(labels)]
    first_two = [1, 2] if width > 2 and labels[:1] == [""] else [0, 1]
    return chosen_columns(names, width, known[0] if known else first_two, options, notes)


def edge_dataset(table: Table, options: Options, notes: list[str]) -> Dataset:
    """The values are pairs of names. An element on its own is paired with None."""
    names, table = _split_heading(
        table.between(0, -(options.skip_end or 0) or None), options, notes
    )
    width = max(2, len(names), *map(filled_width, table.rows[:SAMPLE]))
    columns = _edge_columns(names, width, options, notes)
    pairs: list[tuple[str, str | None]] = []
    skipped = []
    for index, row in enumerate(table.rows):
        upper, lower = (row[column] if column < len(row) else "" for column in columns)
        is_ragged = filled_width(row) > width or (filled_width(row) == 2 < width and not names)
        if is_ragged or lower in ("<", "<-", "--") or (not lower and re.search("[,;\t]", upper)):
            raise table.error(
                index, f"{shown(' '.join(row))} is not a row upper,lower; see --delimiter"
            )
        if not upper or upper in options.na or lower in options.na:
            if options.missing == "error":
                mark = lower if lower in options.na else upper
                advice = ". If it is a name, say --text" if mark in MISSING_NAMES else ""
                raise table.error(index, missing_message(mark) + advice)
            skipped.append(table.places[index])
            pairs += [(name, None) for name in (upper, lower) if name and name not in options.na]
        else:
            pairs.append((upper, lower or None))
    if skipped:
        notes.append(
            f"edges with a missing end skipped: {len(skipped):,}, from {table.unit} {skipped[0]} on"
        )
    if alone := [upper for upper, lower in pairs if lower is None]:
        notes.append(
            f"rows read as an element with no edge: {len(alone):,}, such as {shown(alone[0])}"
        )
    cells = [name or "" for pair in pairs for name in pair]
    chosen = tuple(names[column] for column in columns if column < len(names))
    return Dataset(pairs, chosen, tuple(notes), cells, 2, f"columns {described(columns, names)}")
