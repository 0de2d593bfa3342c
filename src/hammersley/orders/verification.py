"""Checking a partition of a partial order from the definitions, with no matching."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Key, arrivals_of, elements_of
from hammersley.elements.values import checked_ends, dense_ranks
from hammersley.errors import true_or_false
from hammersley.heaps.verification import Verification, claimed, judged
from hammersley.orders.ancestry import Ancestry
from hammersley.orders.covering import above_intervals, above_points, dominates
from hammersley.orders.edges import nodes_and_edges
from hammersley.orders.rules import (
    Order,
    Strict,
    checked_order,
    checked_strict,
    directed_columns,
    interval_rules,
)
from hammersley.processes.rules import INTERVAL, TREE, Process


def _on_a_cycle(links: list[int]) -> int | None:
    """After n steps up, an element has either passed its root or come to a cycle."""
    far_up = np.array([*links, -1])
    for _ in range(len(links).bit_length()):
        far_up = far_up[far_up]
    return int(far_up[far_up >= 0].min()) if far_up.max() >= 0 else None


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
    if (looped := _on_a_cycle(links)) is not None:
        return Verification(False, f"the parents go round in a cycle, through {looped}")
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
    ancestry = Ancestry(len(nodes), edges)
    return _verdict(len(nodes), parents, certificate, k, ancestry.bad_child, ancestry.above)


def _ranks(values: Any, process: Process, order: str) -> Any:
    """Integers for which `order` is max order, with a row for each end."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "iuf" and values.itemsize <= 8:
        values = values.tolist()  # the same numbers, and much quicker to check
    ranks = dense_ranks(checked_ends(values, process.width), process.width)
    ends = np.array(ranks, np.int64).reshape(-1, process.width).T
    return ends if order == "max" else -ends[::-1]


def verify_points(
    points: Iterable[Any],
    parents: Iterable[int | None],
    certificate: Iterable[int],
    k: int = 2,
    order: Order = "max",
    strict: Strict = False,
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
    order : {"max", "min"} or a list of them, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most. A list
        gives each column of the points its own direction.
    strict : bool or "all", default False
        Whether a parent must differ from its child. With "all", a point must differ from its
        parent in every column, as nested boxes do.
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
    if true_or_false("intervals", intervals):
        order, strict = interval_rules(order, strict)
        lows, highs = _ranks(arrivals_of(points, INTERVAL.width, key).comparable, INTERVAL, order)
        offers, needs = lows[np.newaxis], highs[np.newaxis]
    else:
        order, strict = checked_order(order), checked_strict(strict)
        columns = directed_columns(elements_of(points, key), order)
        offers = needs = np.concatenate([_ranks(x, TREE, direction) for x, direction in columns])

    def bad_child(links: list[int]) -> int | None:
        uppers = np.array(links, int)
        children = np.flatnonzero(uppers >= 0)
        fits = dominates(offers[:, uppers[children]], needs[:, children], strict)
        return None if fits.all() else int(children[fits.argmin()])

    def above(members: list[int]) -> list[int]:
        chosen = np.array(members, int)
        if intervals:
            is_above = above_intervals(offers[0], needs[0], chosen, bool(strict))
        else:
            is_above = above_points(offers, chosen, strict)
        return list(np.flatnonzero(is_above).tolist())

    return _verdict(offers.shape[1], parents, certificate, k, bad_child, above)
