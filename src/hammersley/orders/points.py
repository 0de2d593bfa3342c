"""The fewest heaps for a set of points, or of intervals, with no order of arrival.

Sorted so that every possible parent comes first, intervals and points in the plane are sequences.
In more dimensions they need a matching.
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
from hammersley.orders.matching import matched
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
from hammersley.runtime.threads import Progress, no_progress, worker_count
from hammersley.runtime.workloads import Workload

_KEYING, _MATCHING = Workload(), Workload()
_SECONDS_PER_KEY = 1e-6
_SECONDS_PER_COMPARISON = 2e-6  # The matching looks at each coordinate about √n times.
_BYTES_PER_INTERVAL = 240
_BYTES_PER_POINT = 170
_BYTES_PER_COORDINATE = 80  # in three or more dimensions, for the tree


def _keys(values: Any, process: Process, order: str) -> Any:
    """Integers for which `order` is max order."""
    keys = _KEYING.run(partial(comparison_keys, values, process), _SECONDS_PER_KEY * len(values))
    return mirrored(keys, order, process.width)


def _ranks(column: Any, order: str) -> Any:
    """Each value's rank from 0, which equal values share."""
    keys = _keys(column, TREE, order)
    by_key = keys.argsort()
    ascending = keys[by_key]
    ranks = np.zeros(len(keys), np.int32)
    ranks[by_key[1:]] = (ascending[1:] != ascending[:-1]).cumsum()
    return ranks


def _in_the_plane(ranks: Any, k: int, strict: Strict, memory: Memory) -> dict[str, Any]:
    xs, ys = ranks[0], ranks[-1].astype(np.int64)
    if strict == "all":  # of points with one x the lowest come first, so that none is a parent
        positions, values = np.lexsort((ys, -xs)), ys
    else:
        positions, values = np.lexsort((-ys, -xs)), ys * len(xs) + xs
    split = partition(values[positions], k, "max", bool(strict), memory=memory)
    return as_given(positions, split.parents, split.certificate)


def _in_space(ranks: Any, k: int, strict: Strict, progress: Progress) -> dict[str, Any]:
    n, positions = ranks.shape[1], np.lexsort(-ranks[::-1])
    offers = ranks.T[positions]
    if strict == "all":
        needs = offers + 1
    else:
        # A parent comes earlier in this list, which settles ties and stands for the first column.
        earlier = np.arange(n)
        if strict:  # it must come before all the copies of its child
            earlier[1:] *= (offers[1:] != offers[:-1]).any(axis=1)
            earlier = np.maximum.accumulate(earlier)
        needs = offers.copy()
        offers[:, 0] = n - np.arange(n)
        needs[:, 0] = n - earlier + 1
    with _MATCHING.pool(1, _SECONDS_PER_COMPARISON * ranks.size * n**0.5) as pool:
        found = matched(n, k, partial(Dominance, offers, needs), pool, progress)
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
    workers: int | None = None,
    progress: Progress = no_progress,
) -> OrderPartition:
    """Split a set of points into the fewest k-ary heaps.

    In "max" order a parent is at least its child in every coordinate. Of two equal points, the
    first may be the parent of the second, unless `strict`.

    Parameters
    ----------
    points : iterable of sequences, array or data frame
        A row for each point. The columns need not compare with each other.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    order : {"max", "min"} or a list of them, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most. A list
        gives each column of the points its own direction.
    strict : bool or "all", default False
        Whether a parent must differ from its child. With "all", a point must differ from its
        parent in every column, as nested boxes do.
    intervals : bool, default False
        Whether the elements are (low, high) pairs, as for `partition_interval_set`.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    workers : int, optional
        Has no effect, since one thread does the work.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    OrderPartition

    Raises
    ------
    InputError
        For points of different lengths, or coordinates that have no order.
    TooLargeError
        If it does not fit the budget.

    Examples
    --------
    >>> partition_points([(1, 1, 1), (2, 3, 1), (3, 2, 5), (1, 1, 1)], k=1).count
    2
    >>> prices_and_stars = [(80, 4), (120, 3), (100, 4)]
    >>> partition_points(prices_and_stars, k=1, order=["min", "max"]).parents.tolist()
    [-1, 2, 0]
    >>> partition_points(prices_and_stars, k=1, order=["min", "max"], strict="all").count
    2
    """
    if workers is not None:
        worker_count(workers)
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

    In "max" order a parent lies wholly to the right of its children, and in "min" order to the
    left. They may touch, unless `strict`.

    Parameters
    ----------
    intervals : iterable of pairs, array or data frame
        The (low, high) ends.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    order : {"max", "min"}, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most.
    strict : bool, default False
        Whether a parent must differ from its child.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.

    Returns
    -------
    OrderPartition

    Raises
    ------
    TooLargeError
        If it does not fit the budget.

    See Also
    --------
    partition : With `intervals`, for a sequence, in which a parent must also come first.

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
