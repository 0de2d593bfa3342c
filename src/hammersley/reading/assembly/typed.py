"""From columns with types to a dataset, with no detour through text."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hammersley.elements.columns import side_by_side
from hammersley.elements.table_text import columns_text
from hammersley.errors import InputError
from hammersley.heaps.capacities import checked_capacities
from hammersley.reading.assembly.text import first_reversed, skipped_note
from hammersley.reading.dataset import Dataset
from hammersley.reading.options import Options
from hammersley.reading.structure.columns import (
    chosen_columns,
    origin_text,
    side_columns,
)
from hammersley.reading.table import CellError
from hammersley.reading.typed_files import RowLabels, TypedCells, TypedTable
from hammersley.reading.values.cells import missing_message
from hammersley.reading.values.numbers import exact_number
from hammersley.reading.values.permutations import permutation_values


def _is_missing(cells: TypedCells, marks: Sequence[str]) -> Any:
    is_gap, values = cells.is_gap, cells.values
    for mark in marks:
        number = exact_number(mark, None)
        if values.dtype.kind == "f" and number is not None:
            is_gap = is_gap | (values == float(number))  # This compares in the column's precision.
        elif values.dtype.kind in "iuO" and not cells.scale and number is not None:
            is_gap = is_gap | (values.astype(object) == number)
        if values.dtype.kind not in "iuf" or cells.scale:
            is_gap = is_gap | np.array(
                [str(cells.labels[x]) == mark for x in range(len(values))], bool
            )
    return is_gap


def _chosen(table: TypedTable, options: Options, notes: list[str]) -> list[int]:
    columns, names = table.columns, table.names
    usable = [
        x
        for x, column in enumerate(columns)
        if (column.is_text if options.text else column.is_value)
    ]
    chosen = chosen_columns(names, len(columns), usable, options, notes)
    for column in chosen:
        if column not in usable:
            raise InputError(
                f"the column holds {columns[column].kind}, not real numbers or dates (or strings, "
                "with --text)"
            )
    return chosen


def _present(needed: list[TypedCells], rows: Any, options: Options, notes: list[str]) -> Any:
    """The rows in which no cell is missing."""
    gaps = [_is_missing(cells, options.na)[rows] for cells in needed]
    skipped = rows[np.any(gaps, axis=0)].tolist()
    if skipped and options.missing == "error":
        cells, is_gap = next(pair for pair in zip(needed, gaps, strict=True) if pair[1].any())
        row = int(rows[is_gap.argmax()])
        raise InputError(f"row {row + 1}: {missing_message(str(cells.labels[row]))}")
    if skipped:
        notes.append(skipped_note(len(skipped), f"row {skipped[0] + 1}"))
        rows = rows[~np.any(gaps, axis=0)]
    return rows


def typed_dataset(table: TypedTable, options: Options, notes: list[str]) -> Dataset:
    """Choose the columns of a table of arrays, and take their values."""
    columns, names = table.columns, table.names
    capacity, label = side_columns(names, len(columns), options, notes)
    chosen = _chosen(table, options, notes)
    loaded = [columns[column].load() for column in chosen]
    needed = loaded if capacity is None else [*loaded, columns[capacity].load()]
    sizes = {len(cells.values) for cells in needed}
    if len(sizes) > 1 or (options.intervals and loaded[0].scale != loaded[1].scale):
        raise InputError(f"columns {columns_text(chosen, names)} differ in length or in kind")
    texts = None if label is None else columns[label].texts()
    if texts is not None and len(texts) not in sizes:
        raise InputError(f"there are {len(texts):,} labels for {sizes.pop():,} rows of values")
    rows = _present(needed, np.arange(sizes.pop())[table.rows], options, notes)
    parts = [cells.values[rows] for cells in loaded]
    values = side_by_side(parts) if options.intervals or options.points else parts[0]
    if options.intervals and (reversed_row := first_reversed(values)) is not None:
        raise InputError(f"row {rows[reversed_row] + 1}: the interval's ends are reversed")
    if options.permutation:
        try:
            values = permutation_values(list(map(str, values.tolist())))
        except CellError as error:
            raise InputError(f"row {rows[error.index] + 1}: {error}") from None
    capacities = None if capacity is None else checked_capacities(needed[-1].values[rows], 2, rows)
    return Dataset(
        values,
        tuple(names[column] for column in chosen if names),
        tuple(dict.fromkeys(notes)),
        RowLabels(loaded, rows),
        len(chosen),
        origin_text(chosen, names),
        capacities,
        labels=None if texts is None else tuple(texts[row] for row in rows.tolist()),
    )
