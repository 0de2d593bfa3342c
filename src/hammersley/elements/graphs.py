"""Users' graphs, from whatever holds them to numbered nodes and edges."""

import sys
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from hammersley.elements.columns import elements_of, exact_items, frame_columns
from hammersley.elements.edge_tables.roles import allows_roots, has_row_for_each, named_columns
from hammersley.elements.graph_objects import nodes_and_pairs
from hammersley.errors import InputError, shown

Pair = tuple[Any, Any]


class Edges(Sequence[Pair]):
    """A graph that lists its own nodes. `ends` has a row of two indices for each edge.

    It reads as the list of its pairs, followed by (name, None) for each node with no edge. Every
    partial order is reflexive, so the edges from a node to itself are only counted, in `loops`.
    """

    def __init__(self, nodes: list[Any], ends: Any) -> None:
        ends = np.asarray(ends, np.int64).reshape(-1, 2)
        is_loop = ends[:, 0] == ends[:, 1]
        self.nodes, self.loops = nodes, int(np.count_nonzero(is_loop))
        self.ends = ends[~is_loop] if self.loops else ends

    @cached_property
    def _alone(self) -> Any:
        return np.flatnonzero(np.bincount(self.ends.ravel(), minlength=len(self.nodes)) == 0)

    def __len__(self) -> int:
        return len(self.ends) + len(self._alone)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[x] for x in range(len(self))[index]]
        index = range(len(self))[index]
        if index < len(self.ends):
            return tuple(self.nodes[end] for end in self.ends[index])
        return self.nodes[self._alone[index - len(self.ends)]], None

    def __iter__(self) -> Iterator[Pair]:
        nodes = self.nodes
        yield from ((nodes[upper], nodes[lower]) for upper, lower in self.ends.tolist())
        yield from ((nodes[node], None) for node in self._alone.tolist())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | Edges) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))


def _pair(item: Any, position: int) -> Pair:
    try:
        upper, lower = [item] if isinstance(item, str | Mapping | Set) else item
        hash((upper, lower))
    except (TypeError, ValueError):
        raise InputError(
            f"the edge at position {position} must be a pair of names, not {shown(item)}"
        ) from None
    try:
        is_missing = upper is None or bool(upper != upper or lower != lower)
    except TypeError:  # pandas' NA
        is_missing = True
    if is_missing:
        raise InputError(f"the edge at position {position} has a missing name: {shown(item)}")
    return upper, lower


def numbered(pairs: Iterable[Any]) -> Edges:
    """Nodes are numbered as they first appear. The pair (name, None) adds a node."""
    numbers: dict[Hashable, int] = {}
    ends = []
    for position, item in enumerate(pairs):
        is_plain = type(item) is tuple and len(item) == 2
        is_plain = is_plain and type(item[0]) is type(item[1]) in (str, int)
        upper, lower = item if is_plain else _pair(item, position)
        first = numbers.setdefault(upper, len(numbers))
        if lower is not None:
            ends += [first, numbers.setdefault(lower, len(numbers))]
    return Edges(list(numbers), ends)


def numbered_array(pairs: Any) -> Edges:
    """What `numbered` gives for the rows of an array of integers."""
    codes = pairs.ravel()
    if not len(codes) or codes.min() < 0 or codes.max() > 4 * len(codes):
        values, codes = np.unique(codes, return_inverse=True)
    else:
        values = np.arange(int(codes.max()) + 1)
    firsts = np.full(len(values), len(codes))
    np.minimum.at(firsts, codes, np.arange(len(codes)))
    order = np.argsort(firsts)[: np.count_nonzero(firsts < len(codes))]
    numbers = np.empty(len(values), np.int64)
    numbers[order] = np.arange(len(order))
    return Edges(values[order].tolist(), numbers[codes])


def numbered_as(nodes: Iterable[Any], pairs: Iterable[Pair]) -> Edges:
    """A graph that lists its own nodes keeps them in that order."""
    numbers = {node: number for number, node in enumerate(nodes)}
    ends = map(numbers.__getitem__, chain.from_iterable(pairs))
    return Edges(list(numbers), np.fromiter(ends, np.int64))


def children_pairs(children: Mapping[Any, Any]) -> Iterator[Pair]:
    for upper, lowers in children.items():
        if isinstance(lowers, str | bytes) or not isinstance(lowers, Iterable | None):
            raise InputError(
                f"the children of {shown(upper)} must be a list of names, not {shown(lowers)}"
            )
        yield upper, None
        yield from ((upper, lower) for lower in (() if lowers is None else lowers))


def column_names(series: Any) -> list[Any]:
    """A Narwhals column as names that differ where its cells do, with None for each gap."""
    if getattr(series.dtype, "time_zone", None) and not series.implementation.is_pandas():
        series = series.dt.convert_time_zone("UTC")  # a zone's clock repeats an hour each autumn
    names = exact_items(series)
    for gap in series.is_null().arg_true().to_list() if series.null_count() else ():
        names[gap] = None
    return names


def _refuse_rounded(floats: Any, integers: Any) -> None:
    """pandas turns a column of integers into floats to hold a gap."""
    if floats.dtype.is_float() and integers.dtype.is_integer():
        digits = np.finfo(str(floats.dtype).lower()).nmant + 1
        if (np.abs(floats.drop_nulls().to_numpy()) >= 2**digits).any():
            raise InputError(
                f"one column names the nodes by floats, which round numbers above 2^{digits}; "
                "use an integer type that allows gaps, such as Int64"
            )


def _column_pairs(uppers: Iterable[Any], lowers: Iterable[Any], has_roots: bool) -> Iterator[Pair]:
    for upper, lower in zip(uppers, lowers, strict=True):
        yield (lower, None) if upper is None and has_roots else (upper, lower)


def parents_have_no_rows(pairs: Sequence[Pair]) -> bool:
    """Whether a table lists its roots, and yet none of its parents. They refer to another key."""
    listed = {upper if lower is None else lower for upper, lower in pairs}
    parents = [upper for upper, lower in pairs if lower is not None]
    return 0 < len(parents) < len(pairs) and listed.isdisjoint(parents)


def _element_pairs(parents: list[Any], ids: list[Any]) -> list[Pair]:
    """The edges of a frame with a row for each element."""
    parents = [None if isinstance(x, str) and not x else x for x in parents]
    pairs = [_pair(pair, x) for x, pair in enumerate(_column_pairs(parents, ids, True))]
    if marks := {0, -1}.intersection(parents).difference(ids):
        raise InputError(
            f"the parent {min(marks)} has no row, and may mean none; write None in its place if it "
            "does, or else give it a row"
        )
    if parents_have_no_rows(pairs):
        raise InputError("no parent has a row of its own; give the two columns, upper and lower")
    return pairs


def _as_numbers_too(texts: list[Any], numbers: list[Any]) -> list[Any]:
    """One word in a CSV column makes pandas read all of its numbers as text."""
    spelt = {str(x).removesuffix(".0"): x for x in numbers if x is not None}
    return [spelt.get(x, x) if isinstance(x, str) else x for x in texts]


def _frame_pairs(labels: list[Any], series: list[Any]) -> Iterable[Pair]:
    columns = named_columns(labels)
    if columns is None and len(series) != 2:
        raise InputError(
            f"a frame of edges needs two columns, upper and lower, not {shown(labels, 80)}"
        )
    columns = columns or [0, 1]
    uppers, lowers = (series[column] for column in columns)
    _refuse_rounded(uppers, lowers)
    _refuse_rounded(lowers, uppers)
    above, below = column_names(uppers), column_names(lowers)
    if uppers.dtype.is_numeric() and not lowers.dtype.is_numeric():
        below = _as_numbers_too(below, above)
    elif lowers.dtype.is_numeric() and not uppers.dtype.is_numeric():
        above = _as_numbers_too(above, below)
    if has_row_for_each(labels, columns):
        return _element_pairs(above, below)
    return _column_pairs(above, below, allows_roots(labels, columns))


def _mapping_pairs(mapping: Mapping[Any, Any]) -> Iterator[Pair]:
    """A dict of children, unless its keys are the names of columns."""
    labels = list(mapping)
    columns = named_columns(labels) if len(labels) < 100 else None
    lists = [mapping[labels[column]] for column in columns or ()]
    if columns and all(isinstance(x, Collection) and not isinstance(x, str) for x in lists):
        uppers, lowers = lists
        if len(uppers) == len(lowers) and not any(x in mapping for x in chain(uppers, lowers)):
            return _column_pairs(uppers, lowers, allows_roots(labels, columns))
    return children_pairs(mapping)


def edges_of(graph: Any) -> Edges:
    """The edges of a library's graph or poset, a frame, a dict of children, or pairs."""
    if isinstance(graph, Edges):
        return graph
    if type(graph) not in (list, tuple, dict, np.ndarray) and (found := nodes_and_pairs(graph)):
        nodes, pairs = found
        return numbered(pairs) if nodes is None else numbered_as(nodes, pairs)
    if frame := frame_columns(graph):
        return numbered(_frame_pairs(*frame))
    if isinstance(graph, Mapping):
        return numbered(_mapping_pairs(graph))
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(graph):
        raise InputError("give the matrix as a graph: networkx.DiGraph(matrix)")
    if not isinstance(graph, Iterable):
        raise InputError(
            "give a NetworkX DiGraph, (upper, lower) pairs or a dict of children, not "
            + shown(graph)
        )
    if type(graph) is np.ndarray and graph.dtype.kind in "iu" and graph.shape[1:] == (2,):
        return numbered_array(graph)
    if isinstance(graph, np.ndarray) and (columns := named_columns(graph.dtype.names or ())):
        graph = graph[[(graph.dtype.names or ())[column] for column in columns]]
    return numbered(graph if isinstance(graph, Set) else elements_of(graph, lambda x: x).items)
