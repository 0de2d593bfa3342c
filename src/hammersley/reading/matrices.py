"""Adjacency matrices: an entry that is not zero puts its row above its column."""

import contextlib
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hammersley.elements.graphs import Edges
from hammersley.errors import HammersleyError, InputError, TooLargeError
from hammersley.reading.cells import tidied
from hammersley.reading.table import MOST_BYTES, MOST_NODES, Row, Table, filled_width

_TRUTHS = {"": "0", ".": "0", "false": "0", "true": "1"}


def undirected(sign: str) -> InputError:
    """The error for a graph whose edges have no direction."""
    return InputError(
        f"this graph is undirected, as {sign}; an order needs edges from upper to lower"
    )


def counted_nodes(count: int, first: int) -> list[str]:
    """The names of nodes that a file only counts."""
    if count > MOST_NODES:
        raise TooLargeError(f"the file unpacks to {count:,} nodes; the limit is {MOST_NODES:,}")
    return [f"{number}" for number in range(first, first + count)]


def matrix_edges(matrix: Any, names: list[str]) -> Edges:
    """The edges of a dense or sparse matrix whose rows have these names."""
    if matrix.shape != (len(names), len(names)):
        raise InputError(
            f"an adjacency matrix is square, and this one has the shape {matrix.shape}"
        )
    if np.isnan(matrix if isinstance(matrix, np.ndarray) else matrix.data).any():
        raise InputError("the matrix has missing entries; give 0 where there is no edge")
    edges = Edges(names, np.column_stack(matrix.nonzero()))
    ends = edges.ends
    may_be_symmetric = len(ends) and ends[:, 0].sum() == ends[:, 1].sum()  # This test is quick.
    if may_be_symmetric and {*map(tuple, ends)} == {*map(tuple, ends[:, ::-1])}:
        raise undirected("its matrix is symmetric")
    return edges


@contextlib.contextmanager
def _scipy_reads() -> Iterator[None]:
    try:
        yield
    except (HammersleyError, MemoryError):
        raise
    except Exception as error:  # A damaged file raises errors of many kinds.
        raise InputError(f"SciPy cannot read this matrix: {error}") from None


def matrix_market_edges(text: str) -> Edges:
    """The edges of a Matrix Market file, whose nodes count from 1."""
    from scipy.io import mminfo, mmread

    data = text.lstrip().encode(errors="replace") + b"\n" * (not text.endswith("\n"))
    with _scipy_reads():
        rows, _, entries, layout, *_ = mminfo(io.BytesIO(data))
        names = counted_nodes(rows, 1)
        if 8 * entries > MOST_BYTES:
            raise TooLargeError(f"the matrix unpacks to more than {MOST_BYTES:,} bytes")
        matrix = mmread(io.BytesIO(data), spmatrix=False)
    stored, place = (matrix, rb"") if layout == "array" else (matrix.data, rb"\d+[ \t]+\d+[ \t]")
    # SciPy reads 0,5 and 1e-999 as zero. The first line that this pattern finds gives the sizes.
    not_zero = rb"(?m)^[ \t]*" + place + rb"[^\n%eEdD1-9]*+[1-9]"
    if not stored.all() and len(re.findall(not_zero, data)) - 1 > np.count_nonzero(stored):
        raise InputError("an entry that is not zero was read as zero; write it as 0.5 or as 1")
    return matrix_edges(matrix, names)


def sparse_edges(data: bytes) -> Edges:
    """The edges of a matrix as `scipy.sparse.save_npz` writes it, whose nodes count from 0."""
    from scipy.sparse import load_npz

    with _scipy_reads():
        names = counted_nodes(int(max(np.load(io.BytesIO(data))["shape"])), 0)
        matrix = load_npz(io.BytesIO(data))
        if hasattr(matrix, "check_format"):
            matrix.check_format()  # Otherwise SciPy would follow a damaged index.
        return matrix_edges(matrix.tocoo(), names)


def _square(rows: Sequence[Row]) -> Any:
    """The numbers, if they make a square with a constant diagonal and an order's many zeros."""
    size = len(rows)
    if not all(filled_width(row) <= size <= len(row) for row in rows):
        return None
    try:
        matrix = np.array([[_TRUTHS.get(x.lower(), x) for x in row[:size]] for row in rows], float)
    except ValueError:
        return None
    has_zeros = np.count_nonzero(matrix == 0) >= size * (size - 1) // 2
    return matrix if has_zeros and set(matrix.diagonal().tolist()) in ({0}, {1}) else None


def table_matrix(table: Table) -> tuple[Any, list[str]] | None:
    """The matrix that the table holds and the names of its nodes, or None if it holds none."""
    if not 1 < len(table.rows) <= len(table.rows[-1]) + 1:
        return None
    rows = [tidied(row) or [""] for row in (*filter(None, [table.names]), *table.rows)]
    if len(rows) == 2:  # Two rows of two numbers are likelier edges, as in 3 2 above 2 1.
        return None
    head, body = rows[0][: filled_width(rows[0])][1 - len(rows) :], rows[1:]
    by_label = {row[0]: row[1:] for row in body}
    layouts = [(head, [by_label[x] for x in head])] if sorted(head) == sorted(by_label) else []
    layouts += [(counted_nodes(len(rows), 0), rows), ([x[0] for x in rows], [x[1:] for x in rows])]
    if len(body) > 2:
        layouts += [(head, body), (list(by_label), list(by_label.values()))]
    for names, entries in layouts:
        is_whole = len(set(names)) == len(entries) >= len(body)
        if is_whole and (matrix := _square(entries)) is not None:
            return matrix, names
    return None
