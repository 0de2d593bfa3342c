"""The fewest heaps for a set of points, or of intervals, with no order of arrival.

Intervals, and points in the plane, can be sorted so that every possible parent comes before its
children. They are then partitioned as a sequence is. Points in more dimensions need a matching.
"""

from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Key, arrivals_of, elements_of, in_any_order
from hammersley.errors import true_or_false
from hammersley.heaps.keys import comparison_keys, mirrored
from hammersley.heaps.partitions import partition
from hammersley.orders.dominance import Dominance
from hammersley.orders.matching import find_matching
from hammersley.orders.results import OrderPartition, as_given
from hammersley.orders.rules import (
    Order,
    Strict,
    checked_order,
    checked_strict,
    directed_columns,
    interval_rules,
)
from hammersley.processes.rules import INTERVAL, TREE, Process
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, no_progress
from hammersley.runtime.workloads import Workload

_KEYING, _MATCHING = Workload(), Workload()
_SECONDS_PER_KEY = 1e-6
_SECONDS_PER_COMPARISON = 2e-6  # The matching looks at each coordinate about √n times.
_BYTES_PER_INTERVAL = 240
_BYTES_PER_POINT = 170
# In three or more dimensions, the k-d tree takes this much more.
_BYTES_PER_COORDINATE = 80


def _keys(values: Any, process: Process, order: str) -> Any:
    """Integer keys for the values, mirrored in min order so that a parent is always higher."""
    keys = _KEYING.run(partial(comparison_keys, values, process), _SECONDS_PER_KEY * len(values))
    return mirrored(keys, order, process.width)


def _ranks(column: Any, order: str) -> Any:
    """Each value's rank, counted from 0. Equal values have the same rank."""
    keys = _keys(column, TREE, order)
    by_key = keys.argsort()
    ascending = keys[by_key]
    ranks = np.zeros(len(keys), np.int32)
    ranks[by_key[1:]] = (ascending[1:] != ascending[:-1]).cumsum()
    return ranks


def _in_the_plane(ranks: Any, k: int, strict: Strict, memory: Memory) -> dict[str, Any]:
    """Partition points with one or two coordinates, as a sequence of y in order of falling x."""
    xs, ys = ranks[0], ranks[-1].astype(np.int64)
    # Among points with the same x the lowest comes first, so none can be another's parent.
    if strict == "all":
        positions, values = np.lexsort((ys, -xs)), ys
    else:
        positions, values = np.lexsort((-ys, -xs)), ys * len(xs) + xs
    split = partition(values[positions], k, "max", bool(strict), memory=memory)
    return as_given(positions, split.parents, split.certificate)


def _in_space(ranks: Any, k: int, strict: Strict, progress: Progress) -> dict[str, Any]:
    """Partition points with three or more coordinates, by a matching."""
    n, positions = ranks.shape[1], np.lexsort(-ranks[::-1])
    offers = ranks.T[positions]
    if strict == "all":
        needs = offers + 1
    else:
        # The points are in falling dictionary order, so a parent comes before its child. Comparing
        # places in that order therefore replaces the first column, and also settles ties.
        earlier = np.arange(n)
        if strict:  # A parent must then come before every copy of its child.
            earlier[1:] *= (offers[1:] != offers[:-1]).any(axis=1)
            earlier = np.maximum.accumulate(earlier)
        needs = offers.copy()
        offers[:, 0] = n - np.arange(n)
        needs[:, 0] = n - earlier + 1
    with _MATCHING.pool(1, _SECONDS_PER_COMPARISON * ranks.size * n**0.5) as pool:
        found = find_matching(n, k, partial(Dominance, offers, needs), pool, progress)
    return as_given(positions, *found)


def partition_points(
    points: Iterable[Any],
    k: int = 2,
    order: Order = "max",
    strict: Strict = False,
    *,
    intervals: bool = False,
    key: Key = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> OrderPartition:
    """Split a set of points, ordered by their coordinates, into the fewest k-ary heaps.

    A heap is a tree in which each node has at most k children. In "max" order a parent is at least
    as large as its child in every coordinate. The points have no order of arrival, so a parent may
    stand anywhere in the input. Of two equal points, the first may be the parent of the second,
    unless `strict`. For k = 1 the heaps are chains.

    Parameters
    ----------
    points : iterable of sequences, array or data frame
        A row of coordinates for each point. The values in a column must compare with each other,
        but need not compare with other columns. The elements of a Python set are numbered in the
        order in which it lists them.
    k : int, default 2
        The most children of a node.
    order : {"max", "min"} or a list of them, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most. A list
        gives each column of the points its own direction.
    strict : bool or "all", default False
        Whether a parent must differ from its child. With "all", a point must differ from its parent
        in every column, as nested boxes do.
    intervals : bool, default False
        Whether the elements are (low, high) pairs. The call is then `partition_interval_set`.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done, in three or more dimensions; see `progress_bar`.

    Returns
    -------
    OrderPartition
        The number of heaps, each point's parent as a position in the input, and a certificate that
        no partition has fewer heaps.

    Raises
    ------
    InputError
        If the points differ in length, a coordinate is missing or cannot be compared with the
        others in its column, or a list of orders does not have one for each column.
    TooLargeError
        If the points do not fit the memory budget.

    See Also
    --------
    verify_points : Checks the result without the solver.
    partition_interval_set, partition_order : The same for a set of intervals, and for a graph.

    Notes
    -----
    In one or two dimensions, n points take O(n log n) time. In more they need a maximum matching,
    which searches a k-d tree. As measured, its time grows a little faster than n in few dimensions,
    and nears n² in many. Memory is O(nd) in d dimensions.

    References
    ----------
    Balogh, Bonchiș, Diniș, Istrate and Todinca, arXiv:1706.01230.

    Examples
    --------
    >>> partition_points([(1, 1, 1), (2, 3, 1), (3, 2, 5), (1, 1, 1)], k=1).count
    2

    Here a hotel is above another if it costs no more and has no fewer stars.

    >>> prices_and_stars = [(80, 4), (120, 3), (100, 4)]
    >>> partition_points(prices_and_stars, k=1, order=["min", "max"]).parents.tolist()
    [-1, 2, 0]
    >>> partition_points(prices_and_stars, k=1, order=["min", "max"], strict="all").count
    2
    """
    if true_or_false("intervals", intervals):
        return partition_interval_set(
            points, k, *interval_rules(order, strict), key=key, memory=memory
        )
    k, order, strict = lives(k), checked_order(order), checked_strict(strict)
    elements = elements_of(in_any_order(points), key)
    columns = directed_columns(elements, order)
    each = _BYTES_PER_POINT + (_BYTES_PER_COORDINATE * len(columns) if len(columns) > 2 else 0)
    Budget(memory).require("n", len(elements), lambda size: each * size)
    ranks = np.array([_ranks(column, direction) for column, direction in columns])
    if len(ranks) <= 2:
        found = _in_the_plane(ranks, k, strict, memory)
    else:
        found = _in_space(ranks, k, strict, progress)
    return OrderPartition(
        **found, k=k, order=order, strict=strict, kind="point", _elements=elements
    )


def partition_interval_set(
    intervals: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    key: Key = None,
    memory: Memory = None,
) -> OrderPartition:
    """Split a set of intervals, with no order of arrival, into the fewest k-ary heaps.

    A heap is a tree in which each node has at most k children. In "max" order a parent lies wholly
    to the right of its children, and in "min" order wholly to the left. They may touch, unless
    `strict`. A parent may stand anywhere in the input.

    Parameters
    ----------
    intervals : iterable of pairs, array or data frame
        The (low, high) ends of each interval. The elements of a Python set are numbered in the
        order in which it lists them.
    k : int, default 2
        The most children of a node.
    order : {"max", "min"}, default "max"
        Whether a parent lies to the right of its children, or to the left.
    strict : bool, default False
        If true, a parent may not touch its child.
    key : callable, optional
        Gives the (low, high) pair of each element.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.

    Returns
    -------
    OrderPartition
        The number of heaps, each interval's parent as a position in the input, a certificate that
        no partition has fewer heaps, and the `word` of the free slots.

    Raises
    ------
    InputError
        If an element is not a pair, or its ends are reversed, missing or cannot be compared.
    TooLargeError
        If the intervals do not fit the memory budget.

    See Also
    --------
    verify_points : Checks the result, when given ``intervals=True``.
    partition_intervals : For a sequence, in which a parent must also come before its children.
    longest : With ``intervals=True, unordered=True``, the largest single heap in the set.

    Notes
    -----
    The intervals are sorted so that every possible parent comes before its children, and then
    partitioned as a sequence. For n intervals, that takes O(n log n) time and O(n) memory.

    References
    ----------
    Balogh, Bonchiș, Diniș, Istrate and Todinca, arXiv:1706.01230.

    Examples
    --------
    >>> partition_interval_set([(1, 2), (5, 8), (3, 4)], k=1).parents.tolist()
    [2, -1, 1]
    """
    k, (order, strict) = lives(k), interval_rules(order, strict)
    elements = arrivals_of(in_any_order(intervals), INTERVAL.width, key)
    Budget(memory).require("n", len(elements), lambda size: _BYTES_PER_INTERVAL * size)
    ends = _keys(elements.comparable, INTERVAL, order).reshape(-1, 2)
    positions = np.lexsort(~ends.T[::-1])
    split = partition(ends[positions], k, "max", strict, intervals=True, memory=memory)
    return OrderPartition(
        **as_given(positions, split.parents, split.certificate),
        k=k,
        order=order,
        strict=strict,
        kind="interval",
        _elements=elements,
        word=split.word,
    )
