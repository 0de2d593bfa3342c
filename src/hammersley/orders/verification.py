"""Checking a partition of a partial order from the definitions, with no flow and no greedy rule."""

from collections.abc import Callable, Iterable
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Key, arrivals_of, elements_of
from hammersley.elements.values import ORDERS, checked_ends, dense_ranks
from hammersley.errors import one_of
from hammersley.heaps.verification import Verification, claimed, judged
from hammersley.orders.edges import nodes_and_edges
from hammersley.orders.points import coordinates
from hammersley.processes.rules import INTERVAL, TREE

_BITS = 8192  # parents that one pass through a graph follows


def _verdict(
    n: int,
    parents: Any,
    certificate: Any,
    k: int,
    bad_child: Callable[[list[int]], int | None],
    above: Callable[[list[int]], Iterable[int]],
) -> Verification:
    """`bad_child` finds a child that is not under its parent; `above`, all that are over a set."""
    links, members = claimed(parents, certificate)
    if len(links) != n:
        return Verification(False, f"there are {len(links)} parents for {n} elements")
    if not all(x < n for x in links) or not all(0 <= x < n for x in members):
        return Verification(False, "a parent or the certificate names a position outside the input")
    if (child := bad_child(links)) is not None:
        return Verification(False, f"{child} and its parent {links[child]} break the heap order")
    try:
        TopologicalSorter({child: [parent] for child, parent in enumerate(links)}).prepare()
    except CycleError as error:
        return Verification(False, f"the parents go round in a cycle, through {error.args[1][0]}")
    return judged(links, members, set(above(sorted(members))), [lives(k)] * n)


def verify_order(
    graph: Any,
    parents: Iterable[int | None],
    certificate: Iterable[int],
    k: int = 2,
    order: str = "max",
) -> Verification:
    """Check a partition of a graph's order, and that its certificate proves it least.

    Parameters
    ----------
    graph : networkx.DiGraph, or iterable of pairs
        As for `partition_order`. Nodes are numbered in the graph's order, or as they first appear.
    parents : sequence of int or None
        Each element's parent, with −1 or None for a root.
    certificate : sequence of int
        The positions that should prove the partition least.
    k : int, default 2
    order : {"max", "min"}, default "max"

    Returns
    -------
    Verification

    Examples
    --------
    >>> bool(verify_order([("a", "b"), ("a", "c")], [None, 0, None], [1, 2], k=1))
    True
    """
    nodes, edges = nodes_and_edges(graph, order)
    uppers: dict[int, list[int]] = {node: [] for node in range(len(nodes))}
    for upper, lower in edges.tolist():
        uppers[lower].append(upper)
    downward = list(TopologicalSorter(uppers).static_order())

    def bad_child(links: list[int]) -> int | None:
        far = [x for x, parent in enumerate(links) if parent >= 0 and parent not in uppers[x]]
        for start in range(0, len(far), _BITS):
            children, over = far[start : start + _BITS], [0] * len(nodes)
            bits = {links[child]: 1 << place for place, child in enumerate(children)}
            for node in downward:
                for upper in uppers[node]:
                    over[node] |= over[upper] | bits.get(upper, 0)
            for child in children:
                if not over[child] & bits[links[child]]:
                    return child
        return None

    def above(members: list[int]) -> set[int]:
        found, wanted = set[int](), set(members)
        for node in reversed(downward):
            if node in wanted or node in found:
                found.update(uppers[node])
        return found

    return _verdict(len(nodes), parents, certificate, k, bad_child, above)


def verify_points(
    points: Iterable[Any],
    parents: Iterable[int | None],
    certificate: Iterable[int],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
    key: Key = None,
) -> Verification:
    """Check a partition of a set of points or intervals, and that its certificate proves it least.

    Equal elements can be relabelled at will, so in the certificate only the earlier of two counts
    as a possible parent of the other.

    Parameters
    ----------
    points : iterable of sequences, array or data frame
        As for `partition_points`, or for `partition_interval_set` with `intervals`.
    parents : sequence of int or None
        Each element's parent, with −1 or None for a root.
    certificate : sequence of int
        The positions that should prove the partition least.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    order : {"max", "min"}, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most.
    strict : bool, default False
        Whether a parent must differ from its child.
    intervals : bool, default False
        Whether the elements are (low, high) pairs.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.

    Returns
    -------
    Verification

    Examples
    --------
    >>> verify_points([(1, 1), (1, 1)], [1, 0], []).reason
    'the parents go round in a cycle, through 0'
    """
    sign = 1 if one_of("order", order, ORDERS) == "max" else -1
    if intervals:
        ends = dense_ranks(
            checked_ends(arrivals_of(points, INTERVAL.width, key).comparable, INTERVAL.width), 2
        )
        offers, needs = sign * np.array(ends, int).reshape(-1, 2).T[::sign, np.newaxis]
    else:
        columns = coordinates(elements_of(points, key))
        offers = needs = sign * np.array(
            [dense_ranks(checked_ends(x, TREE.width), 1) for x in columns], int
        )

    def compared(upper: Any, lower: Any) -> tuple[Any, Any]:
        """Whether each upper one fits over its lower one, and whether they only touch."""
        return (upper >= lower).all(axis=0), (upper == lower).all(axis=0)

    def bad_child(links: list[int]) -> int | None:
        children = np.flatnonzero(np.array(links) >= 0)
        fits, touches = compared(offers[:, np.array(links, int)[children]], needs[:, children])
        return next(iter(children[~fits | (touches & bool(strict))].tolist()), None)

    def above(members: list[int]) -> Iterable[int]:
        rows = np.array(members, int)
        their_needs, their_offers = needs[:, rows], offers[:, rows]
        for element in range(offers.shape[1]):
            fits, touches = compared(offers[:, [element]], their_needs)
            if fits.any():
                is_twin = touches & (their_offers == needs[:, [element]]).all(axis=0)
                if (fits & ~(touches if strict else is_twin & (rows <= element))).any():
                    yield element

    return _verdict(offers.shape[1], parents, certificate, k, bad_child, above)
