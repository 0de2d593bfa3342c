"""Adjacency matrices: an entry that is not zero puts its row above its column."""

import contextlib
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hammersley.elements.edge_tables.choice import undirected
from hammersley.elements.graphs import Edges
from hammersley.errors import HammersleyError, InputError, TooLargeError
from hammersley.reading import table as limits
from hammersley.reading.graphs.numbered_lists import declared_numbers
from hammersley.reading.graphs.results import with_names
from hammersley.reading.table import Row, Table, filled_width

_TRUTHS = {"": "0", ".": "0", "false": "0", "true": "1"}


def _require_small(rows: int, columns: int, entries: int) -> None:
    if rows != columns:
        raise InputError(f"an adjacency matrix is square, and this one is {rows:,} by {columns:,}")
    if 8 * (rows + entries) > limits.MOST_BYTES:
        raise TooLargeError(f"the matrix unpacks to more than {limits.MOST_BYTES:,} bytes")


@contextlib.contextmanager
def _scipy_reads(kind: str) -> Iterator[None]:
    try:
        yield
    except (HammersleyError, MemoryError):
        raise
    except Exception as error:  # A damaged file raises errors of many kinds.
        raise InputError(f"SciPy cannot read this {kind}: {error}") from None


def _is_symmetric(ends: Any) -> bool:
    if not len(ends) or ends[:, 0].sum() != ends[:, 1].sum():  # Equal sums are a quick first test.
        return False
    return bool(np.array_equal(np.unique(ends, axis=0), np.unique(ends[:, ::-1], axis=0)))


def _edges(matrix: Any, names: list[str]) -> Edges:
    entries = matrix if isinstance(matrix, np.ndarray) else matrix.data
    if np.isnan(entries).any():
        raise InputError("the matrix has missing entries; give 0 where there is no edge")
    edges = Edges(names, np.column_stack(matrix.nonzero()))
    if _is_symmetric(edges.ends):
        raise undirected("its matrix is symmetric", "keep only the entries with the row above")
    return edges


def _refuse_lost_entries(data: bytes, matrix: Any) -> None:
    """Stop if SciPy read an entry such as 0,5 or 1e-999 as zero, and so lost an edge."""
    is_dense = isinstance(matrix, np.ndarray)
    entries = matrix if is_dense else matrix.data
    if entries.all():
        return
    place = rb"" if is_dense else rb"\d+[ \t]+\d+[ \t]"
    not_zero = rb"[^\n%eEdD1-9]*+[1-9]"
    lines = re.findall(rb"(?m)^[ \t]*" + place + not_zero, data)
    if len(lines) - 1 > np.count_nonzero(entries):  # The first of them gives the sizes.
        raise InputError(
            "an entry that is not zero was read as zero; write each with a decimal point, as in "
            "0.5, or as 1"
        )


def matrix_market_edges(content: str | bytes, notes: list[str]) -> Edges:
    """An edge from row to column for each non-zero entry of a Matrix Market file."""
    from scipy.io import mminfo, mmread

    data = content.lstrip().encode() if isinstance(content, str) else content
    if not data.endswith(b"\n"):
        data += b"\n"
    with _scipy_reads("Matrix Market file"):
        rows, columns, entries, *_ = mminfo(io.BytesIO(data))
        _require_small(rows, columns, entries)
        matrix = mmread(io.BytesIO(data), spmatrix=False)
        _refuse_lost_entries(data, matrix)
        return _edges(matrix, declared_numbers(rows, 1))


def sparse_edges(data: bytes) -> Edges:
    """A matrix as scipy.sparse.save_npz writes it."""
    from scipy.sparse import load_npz

    with _scipy_reads("sparse matrix"):
        rows, columns = map(int, np.load(io.BytesIO(data))["shape"])
        _require_small(rows, columns, 0)
        matrix = load_npz(io.BytesIO(data))
        if hasattr(matrix, "check_format"):
            matrix.check_format()  # Otherwise SciPy would follow a damaged index.
        return _edges(matrix.tocoo(), declared_numbers(rows, 0))


def _square(rows: Sequence[Row], start: int) -> Any:
    """The numbers from column `start` on, if they make a square like an order's matrix."""
    size = len(rows)
    if any(not filled_width(row) <= start + size <= len(row) for row in rows):
        return None
    cells = [[_TRUTHS.get(x.lower(), x) for x in row[start : start + size]] for row in rows]
    try:
        matrix = np.array(cells, float)
    except ValueError:
        return None
    has_zeros = np.count_nonzero(matrix == 0) >= size * (size - 1) // 2
    return matrix if has_zeros and set(matrix.diagonal().tolist()) in ({0}, {1}) else None


def _layouts(table: Table) -> Iterator[tuple[Row, Sequence[Row], int]]:
    """The names of the nodes, the rows and the first column of entries, for each way to label."""
    head, body = (table.names, table.rows) if table.names else (table.rows[0], table.rows[1:])
    names, labels = head[: filled_width(head)][-len(body) :], [row[0] for row in body if row]
    if len(body) > 1 and sorted(names) == sorted(labels):
        yield names, sorted(body, key=lambda row: names.index(row[0])), 1
    # Two rows of two numbers give the same order as edges, so they need no rule.
    if len(table.rows) > 2 and not table.names:
        yield (), table.rows, 0
        yield [row[0] for row in table.rows if row], table.rows, 1
    if len(body) > 2:
        yield names, body, 0
        yield labels, body, 1


def table_matrix(table: Table) -> tuple[Any, Row] | None:
    """The matrix that the table holds and the names of its nodes, or None if it holds none."""
    if not table.rows or len(table.rows) > len(table.rows[-1]) + 1:
        return None
    for names, rows, start in _layouts(table):
        if (not names or len(set(names)) == len(rows)) and (
            matrix := _square(rows, start)
        ) is not None:
            return matrix, names or declared_numbers(len(rows), 0)
    return None


def matrix_edges(matrix: Any, names: Row) -> Edges:
    """The edges of an adjacency matrix whose rows have these names."""
    return with_names(_edges(matrix, list(names)), names)
