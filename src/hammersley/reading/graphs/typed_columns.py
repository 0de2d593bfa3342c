"""Edges in columns with types. They get the names, and the checks, that a CSV file's would."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from hammersley.elements.edge_frames import _cells as column_names
from hammersley.elements.edge_tables import choice, interpreter
from hammersley.elements.edge_tables.roles import allows_roots, named_columns
from hammersley.elements.edge_tables.spellings import note_near_names
from hammersley.elements.edge_tables.table import MISSING_NAMES, TYPED_MARKS, EdgeTable
from hammersley.elements.graphs import Edges, numbered_array
from hammersley.errors import InputError
from hammersley.reading.dataset import Dataset
from hammersley.reading.graphs.edge_lists import (
    columns_dataset,
    edge_columns,
    edge_dataset,
    pairs_in_columns,
)
from hammersley.reading.options import Options
from hammersley.reading.table import Table
from hammersley.reading.typed_files import TypedTable


def _text(name: Any) -> str:
    if isinstance(name, bytes):
        return name.decode(errors="backslashreplace")
    return "" if name is None else str(name)


def _texts(column: Any) -> list[str]:
    if not isinstance(column, np.ndarray):
        import narwhals as nw

        names = column_names(nw.from_native(column, series_only=True))
    elif column.dtype.kind in "mM":  # Here `tolist` would give nanoseconds as integers.
        names = list(column)
    else:
        names = column.tolist()
    return names if set(map(type, names)) == {str} else list(map(_text, names))


def _plain_edges(uppers: Any, lowers: Any) -> Edges | None:
    """The edges, numbered with no loop over the rows, if the names are integers or plain words."""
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
    """The edges in a table of arrays."""
    names, arrays = table.names, [column.native for column in table.columns]
    if len(arrays) < 2:
        raise InputError("edges need two columns, and this has one")
    is_chosen = len(arrays) == 2 or options.columns or named_columns(names)

    def rows_of(columns: Sequence[int]) -> list[Any]:
        shapes = {getattr(arrays[x], "shape", None) for x in columns}
        if len(shapes) > 1 or shapes == {()}:
            raise InputError(
                "the arrays differ in shape; name two with --column, or one with --sheet"
            )
        return [arrays[x][table.rows] for x in columns]

    cells = cache(lambda column: _texts(rows_of([column])[0]))
    singles = [x for x, column in enumerate(table.columns) if column.kind in ("float", "float32")]
    edges = EdgeTable(names, len(arrays), cells, (), "row", single_floats=singles)
    columns = edge_columns(edges, options, notes) if is_chosen else range(len(arrays))
    chosen = rows_of(columns)
    edges.places = range(1, len(arrays[columns[0]]) + 1)[table.rows]
    if not is_chosen:
        rows = Table(list(zip(*map(cells, columns), strict=True)), edges.places, "row", names=names)
        options.skip_end, options.header = 0, False  # `table.rows` has allowed for them.
        return edge_dataset(rows, options, notes)
    choice.refuse_undirected(edges)
    columns = list(columns)
    plain = None if allows_roots(names, columns) or options.adjacency else _plain_edges(*chosen)
    if plain is not None and MISSING_NAMES.union(TYPED_MARKS, options.na).isdisjoint(plain.nodes):
        if not isinstance(chosen[0], np.ndarray):
            note_near_names(plain.nodes, notes)
        interpreter.note_loops(plain.loops, notes)
        return pairs_in_columns(plain, names, columns, notes)
    if not options.adjacency and any("list" in table.columns[x].kind for x in columns):
        raise InputError(
            "a column holds lists; give each edge its own row, or say --adjacency --column "
            f"{columns[0] + 1} --column {columns[1] + 1} to put each row above the names that "
            "it lists"
        )
    return columns_dataset(edges, columns, options, notes)
