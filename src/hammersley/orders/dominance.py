"""An index of points: a k-d tree that finds one above a given point, and not struck out."""

from typing import Any, NamedTuple

import numpy as np

from hammersley.orders.matching import NONE, searcher
from hammersley.runtime.jit import Integers, for_kernels, inlined

_ABSENT = -1  # This is less than every need, so a point that offers it is never found.


class _Marks(NamedTuple):
    """Node 1 is the root, and node x has the halves 2x and 2x + 1. Each leaf is one point."""

    axes: int
    tops: Integers  # for each node and axis, the largest offer of a point under that node
    needs: Integers  # for each point and axis, the least that a parent must offer
    leaf_of: Integers
    point_at: Integers  # for each leaf, counted from the first, its point


@inlined
def _find(marks: _Marks, child: int) -> int:
    """A point that is above the child and is not struck out, or NONE if there is none.

    The lower half of each node is tried first, so the point tends to be a close fit.
    """
    axes, tops, needs = marks.axes, marks.tops, marks.needs
    leaves, node = len(marks.point_at), 1
    while True:
        may_fit = True
        for axis in range(axes):
            may_fit &= tops[node * axes + axis] >= needs[child * axes + axis]
        if not may_fit:
            while node & 1:
                node >>= 1
            if not node:
                return NONE
            node += 1
        elif node < leaves:
            node *= 2
        else:
            point: int = marks.point_at[node - leaves]
            return point


@inlined
def _strike(marks: _Marks, point: int) -> None:
    axes, tops, node = marks.axes, marks.tops, marks.leaf_of[point]
    for axis in range(axes):
        tops[node * axes + axis] = _ABSENT
    has_changed = True
    while has_changed and node > 1:
        node >>= 1
        has_changed = False
        for axis in range(axes):
            top = max(tops[2 * node * axes + axis], tops[(2 * node + 1) * axes + axis])
            has_changed |= top != tops[node * axes + axis]
            tops[node * axes + axis] = top


class Dominance:
    """A point is above another if it offers at least what the other needs, on every axis.

    Both arrays have a row of integers from 0 up for each point.
    """

    advance = staticmethod(searcher(_find, _strike))

    def __init__(self, offers: Any, needs: Any) -> None:
        n, axes = offers.shape
        depth = (n - 1).bit_length()
        leaves = 1 << depth
        padded = np.full((leaves, axes), _ABSENT, np.int32)
        padded[:n] = offers
        point_at = np.arange(leaves, dtype=np.int32)
        for level in range(depth):
            nodes = point_at.reshape(1 << level, -1)
            # The sort is stable, so that the forest is the same on every machine.
            places = padded[nodes, (level + 1) % axes].argsort(kind="stable")
            point_at = nodes[np.arange(len(nodes))[:, np.newaxis], places].ravel()
        tops = np.empty((2 * leaves, axes), np.int32)
        tops[leaves:] = padded[point_at]
        for level in reversed(range(depth)):
            halves = tops[2 << level : 4 << level]
            np.maximum(halves[::2], halves[1::2], out=tops[1 << level : 2 << level])
        leaf_of = np.empty(leaves, np.int64)
        leaf_of[point_at] = np.arange(leaves, 2 * leaves)
        self._whole = tops.ravel()
        self._fixed = [for_kernels(x) for x in (needs.astype(np.int32).ravel(), leaf_of, point_at)]
        self._axes = axes

    def marks(self, is_reversed: bool) -> _Marks:
        return _Marks(self._axes, for_kernels(self._whole.copy()), *self._fixed)
