"""An index of the order that a graph generates: it finds an ancestor that is not struck out."""

from typing import Any, NamedTuple

import numpy as np

from hammersley.orders.matching import NONE, int32_buffer, searcher
from hammersley.runtime.jit import Integers, for_kernels, inlined


class _Marks(NamedTuple):
    """The graph, and what is known to be struck out in it.

    The uppers of node x, which have an edge to it, are uppers[starts[x] : starts[x + 1]]. near[x]
    and far[x] are cursors into that range, and only move forward.
    """

    starts: Integers
    uppers: Integers
    is_struck: Integers
    near: Integers  # The uppers before this cursor are struck out.
    far: Integers  # All ancestors of the uppers before this cursor are struck out.
    shortcut: Integers  # This is some ancestor, kept to skip a long climb past struck nodes.
    path: Integers  # This holds the nodes of the current climb.


@inlined
def _is_spent(marks: _Marks, node: int) -> bool:
    """Whether every ancestor of the node is known to be struck out."""
    return bool(marks.far[node] == marks.starts[node + 1])


@inlined
def _find(marks: _Marks, child: int) -> int:
    """An ancestor of the child that is not struck out, or NONE if there is none."""
    uppers, near, far = marks.uppers, marks.near, marks.far
    node, depth = child, 0
    while True:
        end = marks.starts[node + 1]
        while near[node] < end:
            upper: int = uppers[near[node]]
            if not marks.is_struck[upper]:
                return upper
            near[node] += 1
        while far[node] < end and _is_spent(marks, uppers[far[node]]):
            far[node] += 1
        if far[node] < end:
            higher = marks.shortcut[node]
            if higher == NONE or _is_spent(marks, higher):
                higher = uppers[far[node]]
            if depth:  # Halve the path for the next climb, as in a disjoint-set forest.
                marks.shortcut[marks.path[depth - 1]] = higher
            marks.path[depth] = node
            node, depth = higher, depth + 1
        elif depth:
            depth -= 1
            node = marks.path[depth]
        else:
            return NONE


@inlined
def _strike(marks: _Marks, node: int) -> None:
    marks.is_struck[node] = 1


class Ancestors:
    """The index of an acyclic graph on range(n). `edges` has a row (upper, lower) for each edge."""

    advance = staticmethod(searcher(_find, _strike))

    def __init__(self, n: int, edges: Any) -> None:
        self._n = n
        self._starts = np.zeros(n + 1, np.int32)
        self._starts[1:] = np.bincount(edges[:, 1], minlength=n).cumsum()
        # The edges are sorted, so that the forest does not depend on the order of a node's edges.
        lowers, uppers = np.divmod(np.sort(edges[:, 1].astype(np.int64) * n + edges[:, 0]), n)
        self._uppers = uppers.astype(np.int32)
        mirror = self._starts[lowers] - np.arange(len(edges)) + self._starts[lowers + 1] - 1
        self._reversed_uppers = self._uppers[mirror]

    def marks(self, is_reversed: bool) -> _Marks:
        return _Marks(
            starts=for_kernels(self._starts),
            uppers=for_kernels(self._reversed_uppers if is_reversed else self._uppers),
            is_struck=for_kernels(np.zeros(self._n, np.int8)),
            near=for_kernels(self._starts.copy()),
            far=for_kernels(self._starts.copy()),
            shortcut=int32_buffer(self._n, NONE),
            path=int32_buffer(self._n, NONE),
        )
