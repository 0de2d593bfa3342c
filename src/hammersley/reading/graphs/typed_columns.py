"""Edges in columns with types. They get the names, and the checks, that a CSV file's would."""

import re
from typing import Any

import numpy as np

from hammersley.elements.edge_tables.roles import allows_roots, named_columns
from hammersley.elements.graphs import (
    Edges,
    column_names,
    numbered_array,
)
from hammersley.errors import InputError
from hammersley.reading.dataset import Dataset
from hammersley.reading.graphs.edge_lists import (
    MISSING_NAMES,
    columns_dataset,
    edge_columns,
    edge_dataset,
    pairs_in_columns,
)
from hammersley.reading.graphs.names import Ends, note_near_names
from hammersley.reading.graphs.results import note_loops
from hammersley.reading.options import Options
from hammersley.reading.table import Table
from hammersley.reading.typed_files import TypedTable


def _text(name: Any) -> str:
    if isinstance(name, list | dict | tuple):
        raise InputError("a column holds lists; give each edge its own row")
    if isinstance(name, bytes):
        return name.decode(errors="backslashreplace")
    return "" if name is None else str(name)


def _texts(column: Any) -> list[str]:
    if not isinstance(column, np.ndarray):
        import narwhals as nw

        names = column_names(nw.from_native(column, series_only=True))
    elif column.dtype.kind in "mM":  # `tolist` gives nanoseconds as integers
        names = list(column)
    else:
        names = column.tolist()
    return names if set(map(type, names)) == {str} else list(map(_text, names))


def _plain_edges(uppers: Any, lowers: Any) -> Edges | None:
    """Integers, or Arrow's plain words, numbered with no loop over the rows. Else None."""
    if isinstance(uppers, np.ndarray):
        if uppers.dtype != lowers.dtype or uppers.dtype.kind not in "iu" or uppers.ndim > 1:
            return None
        edges = numbered_array(np.column_stack([uppers, lowers]))
        edges.nodes = list(map(str, edges.nodes))
        return edges
    import pyarrow

    is_simple = re.fullmatch(r"u?int\d+|(?:large_)?string", str(uppers.type)) and len(uppers)
    if not is_simple or uppers.type != lowers.type or uppers.null_count or lowers.null_count:
        return None
    coded = (
        pyarrow.chunked_array(uppers.chunks + lowers.chunks).combine_chunks().dictionary_encode()
    )
    edges = numbered_array(coded.indices.to_numpy().reshape(2, -1).T)
    edges.nodes = coded.dictionary.cast("string").take(edges.nodes).to_pylist()
    return edges if all(edges.nodes) and re.fullmatch(r"[\w-]*", "".join(edges.nodes)) else None


def typed_graph(table: TypedTable, options: Options, notes: list[str]) -> Dataset:
    names, arrays = table.names, [column.native for column in table.columns]
    if len(arrays) < 2:
        raise InputError("edges need two columns, and this has one")
    is_chosen = len(arrays) == 2 or options.columns or named_columns(names)
    columns = edge_columns(names, 0, len(arrays), options, notes) if is_chosen else []
    arrays = [arrays[column] for column in columns] or arrays
    if len({getattr(array, "shape", None) for array in arrays}) > 1 or not getattr(
        arrays[0], "ndim", 1
    ):
        raise InputError("the arrays differ in shape; name two with --column, or one with --sheet")
    places = range(1, len(arrays[0]) + 1)[table.rows]
    arrays = [array[table.rows] for array in arrays]
    if not columns:
        rows = Table(list(zip(*map(_texts, arrays), strict=True)), places, "row", names=names)
        options.skip_end, options.header = 0, False  # `table.rows` has allowed for them
        return edge_dataset(rows, options, notes)
    edges = None if allows_roots(names, columns) else _plain_edges(*arrays)
    if edges is not None and MISSING_NAMES.union(options.na).isdisjoint(edges.nodes):
        if not isinstance(arrays[0], np.ndarray):
            note_near_names(edges.nodes, notes)
        note_loops(edges.loops, notes)
        return pairs_in_columns(edges, names, columns, notes)
    ends = Ends(_texts(arrays[0]), _texts(arrays[1]), places, "row")
    return columns_dataset(ends, names, columns, options, notes)
