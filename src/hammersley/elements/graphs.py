"""Users' graphs, from whatever holds them to numbered nodes and edges."""

import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from hammersley.elements.columns import elements_of, frame_columns
from hammersley.elements.edge_frames import Chosen, Pair, holds_columns, table_pairs
from hammersley.elements.graph_objects import nodes_and_pairs
from hammersley.errors import InputError, shown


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


def first_appearances(integers: Any) -> tuple[Any, Any]:
    """The different integers in the order of their first appearance, and each one's index there."""
    if not len(integers) or integers.min() < 0 or integers.max() > 4 * len(integers):
        values, codes = np.unique(integers, return_inverse=True)
    else:
        values, codes = np.arange(int(integers.max()) + 1), integers
    firsts = np.full(len(values), len(codes))
    np.minimum.at(firsts, codes, np.arange(len(codes)))
    order = np.argsort(firsts)[: np.count_nonzero(firsts < len(codes))]
    numbers = np.empty(len(values), np.int64)
    numbers[order] = np.arange(len(order))
    return values[order], numbers[codes]


def numbered_array(pairs: Any) -> Edges:
    """What `numbered` gives for the rows of an array of integers."""
    nodes, ends = first_appearances(pairs.ravel())
    return Edges(nodes.tolist(), ends)


def numbered_as(nodes: Iterable[Any], pairs: Iterable[Any]) -> Edges:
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


def _columns(graph: Any, chosen: Chosen) -> tuple[list[Any], list[Any]] | None:
    """The labels and the columns of a table, or None for what is no table."""
    if isinstance(graph, Mapping):
        return (list(graph), list(graph.values())) if holds_columns(graph, chosen) else None
    if isinstance(graph, np.ndarray) and (labels := graph.dtype.names):
        return list(labels), [graph[label] for label in labels]
    return frame_columns(graph)


def edges_of(graph: Any, upper: Hashable = None, lower: Hashable = None) -> Edges:
    """The edges of a library's graph or poset, a table, a dict of children, or pairs."""
    if (upper is None) != (lower is None) or (upper is not None and upper == lower):
        raise InputError("upper= and lower= must name two different columns")
    chosen = None if upper is None else (upper, lower)
    if isinstance(graph, Edges) and not chosen:
        return graph
    is_foreign = type(graph) not in (list, tuple, dict, np.ndarray) and not chosen
    if is_foreign and (found := nodes_and_pairs(graph)):
        nodes, pairs = found
        return numbered(pairs) if nodes is None else numbered_as(nodes, pairs)
    if table := _columns(graph, chosen):
        pairs = table_pairs(*table, chosen)
        return numbered_array(pairs) if isinstance(pairs, np.ndarray) else numbered(pairs)
    if chosen:
        raise InputError(f"upper= and lower= need a data frame, not {shown(graph)}")
    if isinstance(graph, Mapping):
        return numbered(children_pairs(graph))
    if (sparse := sys.modules.get("scipy.sparse")) and sparse.issparse(graph):
        raise InputError("give the matrix as a graph: networkx.DiGraph(matrix)")
    if not isinstance(graph, Iterable):
        raise InputError(
            "give a NetworkX DiGraph, (upper, lower) pairs or a dict of children, not "
            + shown(graph)
        )
    if type(graph) is np.ndarray and graph.dtype.kind in "iu" and graph.shape[1:] == (2,):
        return numbered_array(graph)
    return numbered(graph if isinstance(graph, Set) else elements_of(graph, lambda x: x).items)
