"""Checking a partition of a partial order from the definitions, with no matching."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import (
    Key,
    arrivals_of,
    elements_of,
    in_any_order,
    is_machine_array,
)
from hammersley.elements.values import checked_ends, dense_ranks
from hammersley.errors import true_or_false
from hammersley.heaps.verification import Verification, judge_forest, read_claim
from hammersley.orders.covering import above_intervals, dominates
from hammersley.orders.edges import nodes_and_edges
from hammersley.orders.halving import above_points
from hammersley.orders.reachability_check import ReachabilityCheck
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
    """An element on a cycle of parents, or None if they form a forest.

    After n steps up, an element has either passed its root or come to a cycle. Each round of the
    loop doubles the steps. The extra last entry is where −1 leads, so a root's −1 stays −1.
    """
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
    """Judge a claim about n elements, in an order that is known through two functions.

    `bad_child` takes the parents, and finds a child that is not under its parent, if there is one.
    `above` takes a set of elements, and lists every possible parent of one of them.
    """
    links, members = read_claim(parents, certificate)
    if len(links) != n:
        return Verification(False, f"there are {len(links)} parents for {n} elements")
    if not all(x < n for x in links) or not all(0 <= x < n for x in members):
        return Verification(False, "a parent or the certificate names a position outside the input")
    if (child := bad_child(links)) is not None:
        return Verification(False, f"{child} and its parent {links[child]} break the heap order")
    if (looped := _on_a_cycle(links)) is not None:
        return Verification(False, f"the parents go round in a cycle, through {looped}")
    return judge_forest(links, members, set(above(sorted(members))), [lives(k)] * n)


def verify_order(
    graph: Any,
    parents: Iterable[int | None],
    certificate: Iterable[int],
    k: int = 2,
    order: str = "max",
    *,
    upper: Hashable = None,
    lower: Hashable = None,
) -> Verification:
    """Check a partition of a partial order into k-ary heaps, and that no partition has fewer.

    In "max" order, a node may be the parent of any node that it can reach along the edges.
    The parents must form a forest in which no node has more than k children.

    The certificate is a set S of nodes. Each possible parent of its members can take at most k
    of them, so every partition has at least len(S) − k·(the number of those possible parents)
    heaps. For k = 1, a set in which no node is above another also needs a heap for each.
    The certificate must reach the number of heaps in one of these two ways.

    Parameters
    ----------
    graph : networkx.DiGraph, Sage Poset or DiGraph, iterable of pairs, data frame or dict
        As for `partition_order`: each edge goes from an upper node to a lower one, and in a Sage
        Poset the greater element is above. Nodes are numbered from 0, in the graph's own order or
        as they first appear among the pairs.
    parents : sequence of int or None
        For each node, the number of its parent, with −1 or None for a root.
    certificate : sequence of int
        The numbers of the nodes in S.
    k : int, default 2
        The most children of a node.
    order : {"max", "min"}, default "max"
        In "min" order a parent is below its children.
    upper, lower : column names, optional
        A frame's two columns, as for `partition_order`.

    Returns
    -------
    Verification
        True if the forest is valid and the certificate proves it least. Otherwise it is false,
        and its `reason` names the first fault found.

    Raises
    ------
    InputError
        If the graph has a cycle, or a parent or a member of S is not a whole number from −1 up.
        A claim that is merely wrong raises nothing.

    See Also
    --------
    partition_order : Finds the parents and the certificate.
    verify_points, verify_partition : The same check for points, and for a sequence.

    Notes
    -----
    The check finds no matching, and shares none of the solver's search. For n nodes and m edges,
    it passes through the graph a few times, and once more for every 8,192 links to a parent that
    neither an edge nor a spanning forest explains. Memory is O(n + m), and up to 1 kB for each
    node during those further passes.

    Examples
    --------
    >>> bool(verify_order([("a", "b"), ("a", "c")], [None, 0, None], [1, 2], k=1))
    True
    >>> verify_order([("a", "b"), ("a", "c")], [None, 0, 1], [0], k=1).reason
    '2 and its parent 1 break the heap order'
    """
    nodes, edges = nodes_and_edges(graph, order, upper, lower)
    check = ReachabilityCheck(len(nodes), edges)
    return _verdict(len(nodes), parents, certificate, k, check.bad_child, check.above)


def _as_exact_array(values: Any, width: int) -> Any:
    """The values as an array with `width` columns, if they are valid and it holds them exactly."""
    if isinstance(values, list):
        kinds = set(map(type, values))
        if kinds != {float} and not (kinds == {int} and max(map(abs, values)) < 2**63):
            return None
        values = np.array(values)
    if not is_machine_array(values) or values.shape[1:] != (() if width == 1 else (width,)):
        return None
    rows = values.reshape(-1, width)
    return rows if (rows[:, 0] <= rows[:, -1]).all() else None  # NaN fails this test too.


def _ranks(values: Any, process: Process, order: str) -> Any:
    """Ranks with a row for each end, mirrored in min order so that a parent is always higher."""
    rows = _as_exact_array(values, process.width)
    ranks: Any
    if rows is None:  # Comparing Python objects is slower, but it can name a bad value.
        ranks = dense_ranks(checked_ends(values, process.width), process.width)
    else:
        ranks = np.unique(rows, return_inverse=True)[1]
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
    """Check a partition of points or intervals into k-ary heaps, and that no partition has fewer.

    The elements are a set, so a parent need not come before its child. In "max" order a point may
    be the parent of one that it equals or exceeds in every coordinate, and an interval may be the
    parent of one that lies wholly to its left. The parents must form a forest in which no node has
    more than k children.

    The certificate is a set S of elements. Every partition has at least len(S) − k·(the number of
    possible parents of members of S) heaps. For k = 1, a set in which no element is above another
    also needs a heap for each. The certificate must reach the number of heaps in one of these two
    ways. Equal elements can change places in any forest, so here only the earlier of two counts as
    a possible parent of the other.

    Parameters
    ----------
    points : iterable of sequences, array or data frame
        A row of coordinates for each point, or with `intervals` a (low, high) pair for each. The
        elements of a Python set are numbered in the order in which it lists them.
    parents : sequence of int or None
        For each element, the position of its parent, with −1 or None for a root.
    certificate : sequence of int
        The positions of the elements in S, counted from 0.
    k : int, default 2
        The most children of a node.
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
        True if the forest is valid and the certificate proves it least. Otherwise it is false,
        and its `reason` names the first fault found.

    Raises
    ------
    InputError
        For points of different lengths, coordinates that have no order, an interval whose ends
        are reversed, or a parent or a member of S that is not a whole number from −1 up. A claim
        that is merely wrong raises nothing.

    See Also
    --------
    partition_points, partition_interval_set : Find the parents and the certificate.
    verify_order, verify_partition : The same check for a graph, and for a sequence.

    Notes
    -----
    The check finds no matching, and shares none of the solver's search. It takes O(n log n) time
    for intervals and for points in the plane, and O(n log^(d−1) n) in d dimensions. Memory is
    O(n) for a fixed d.

    Examples
    --------
    >>> points = [(1, 1, 1), (2, 3, 1), (3, 2, 5)]
    >>> bool(verify_points(points, [1, None, None], [1, 2], k=1))
    True
    >>> verify_points([(1, 1), (1, 1)], [1, 0], []).reason
    'the parents go round in a cycle, through 0'
    """
    points = in_any_order(points)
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
