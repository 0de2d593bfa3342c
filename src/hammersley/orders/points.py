"""The fewest heaps for a set of points, or of intervals, with no order of arrival.

Sorted so that every possible parent comes first, intervals and points in the plane are sequences.
In more dimensions the flow starts from a few edges for each point. While its certificate fails in
the whole order, edges that break it are added, and the flow is found again.
"""

import itertools
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hammersley.alphabet import lives
from hammersley.elements.columns import Elements, Key, arrivals_of, elements_of
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, one_of, shown
from hammersley.heaps.forests import read_only
from hammersley.heaps.keys import comparison_keys, mirrored
from hammersley.heaps.partitions import Partition, partition, partition_intervals
from hammersley.orders.flow import matched
from hammersley.orders.results import OrderPartition
from hammersley.processes.rules import INTERVAL, TREE
from hammersley.runtime.child import child_process
from hammersley.runtime.jit import Integers, inlined, kernel
from hammersley.runtime.threads import Progress, no_progress, run_all, thread_pool

_NEAREST, _SCATTERED = 48, 8  # edges from one point in one round
_WORK_A_CALL = 1 << 26


def coordinates(elements: Elements) -> list[Any]:
    """The points' columns, each an array or a list."""
    rows = elements.comparable
    if isinstance(rows, np.ndarray) and rows.ndim == 2 and rows.shape[1]:
        return list(rows.T)
    for position, row in enumerate(rows):
        is_row = isinstance(row, Sequence | np.ndarray) and not isinstance(row, str | bytes)
        if not is_row or not len(row) or len(row) != len(rows[0]):
            raise InputError(
                f"each point must have the same number of coordinates, and the one at position "
                f"{position} is {shown(row)}"
            )
    return list(map(list, zip(*rows, strict=True))) or [[]]


@inlined
def _is_over(ranks: NDArray[np.int32], earlier: int, later: int) -> bool:
    is_over = True
    for axis in range(1, len(ranks)):
        is_over &= ranks[axis, earlier] >= ranks[axis, later]
    return is_over


@kernel
def _edges_down(
    ranks: NDArray[np.int32],
    tiers: Integers,
    uppers: Integers,
    lowers: Integers,
    lower_ranks: NDArray[np.int32],
    salt: int,
) -> Integers:
    """For each upper point, edges to the first few lower points that are just under it.

    If there are more, some edges are scattered, lest all the upper points choose the same ones.
    Points are numbered so that those under a point are in later `tiers`.
    """
    edges, made = np.empty((len(uppers) * (_NEAREST + _SCATTERED), 2), np.int64), 0
    is_under, lower_tiers = np.empty(len(lowers), np.bool_), tiers[lowers]
    for upper in uppers:
        first = np.searchsorted(lower_tiers, tiers[upper] + 1)
        flags = is_under[first:]
        flags[:] = True
        for axis in range(1, len(ranks)):
            column, limit = lower_ranks[axis, first:], ranks[axis, upper]
            for place in range(len(flags)):
                flags[place] &= column[place] <= limit
        under, start = lowers[first + np.flatnonzero(flags)], made
        for lower in under:
            edge = made - 1
            while edge >= start and not _is_over(ranks, edges[edge, 1], lower):
                edge -= 1
            if edge < start:
                edges[made, 0], edges[made, 1], made = upper, lower, made + 1
                if made - start == _NEAREST:
                    break
        if made - start == _NEAREST or tiers[-1] < len(tiers) - 1:  # some may be out of reach
            for part in range(_SCATTERED if len(under) else 0):
                choice = (upper * 7919 + salt * 104_729) * (2 * part + 1) % 1_000_003 % len(under)
                edges[made, 0], edges[made, 1], made = upper, under[choice], made + 1
    return edges[:made].copy()


def _by_flow(
    ranks: Any, strict: bool, k: int, workers: int | None, progress: Progress
) -> tuple[Any, Any]:
    """Parents and a certificate, for points in decreasing lexicographic order."""
    n = ranks.shape[1]
    is_new = np.r_[True, (ranks[:, 1:] != ranks[:, :-1]).any(axis=0)]
    tiers = np.cumsum(is_new) - 1 if strict else np.arange(n)
    edges, uppers, lowers = np.empty((0, 2), np.int64), np.arange(n), np.arange(n)
    with thread_pool(workers) as pool, child_process() as child:
        for salt in itertools.count():
            step, lower_ranks = (
                max(1, _WORK_A_CALL // (len(lowers) + 1)),
                np.ascontiguousarray(ranks[:, lowers]),
            )
            tasks = (
                partial(_edges_down, ranks, tiers, uppers[x : x + step], lowers, lower_ranks, salt)
                for x in range(0, len(uppers), step)
            )
            longer = np.concatenate([edges, *run_all(pool, tasks)])
            if salt and len(longer) == len(edges):
                break
            edges, found = longer, matched(n, longer, k, child)
            uppers, lowers = np.flatnonzero(~found.is_above), np.flatnonzero(found.in_set)
            progress(salt / (salt + 4))
    return found.parents, found.certificate(k)


def _unsorted(by_rank: Any, parents: Any, certificate: Any) -> tuple[int, Any, Any]:
    """The count, parents and certificate in the user's numbering."""
    own = np.empty(len(by_rank), np.int64)
    own[by_rank] = np.where(parents < 0, -1, by_rank[parents])
    return int(np.count_nonzero(own < 0)), read_only(own), read_only(np.sort(by_rank[certificate]))


def partition_points(
    points: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    key: Key = None,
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
    order : {"max", "min"}, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most.
    strict : bool, default False
        Whether a parent must differ from its child.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    OrderPartition

    Raises
    ------
    InputError
        For points of different lengths, or coordinates that have no order.

    Examples
    --------
    >>> partition_points([(1, 1, 1), (2, 3, 1), (3, 2, 5), (1, 1, 1)], k=1).count
    2
    """
    k, order, strict = lives(k), one_of("order", order, ORDERS), bool(strict)
    elements = elements_of(points, key)
    keys = (mirrored(comparison_keys(column, TREE), order, 1) for column in coordinates(elements))
    ranks = np.array([np.unique(column, return_inverse=True)[1] for column in keys], np.int32)
    by_rank = np.lexsort(-ranks[::-1])
    ranks = np.ascontiguousarray(ranks[:, by_rank])
    if len(ranks) <= 2 or not len(elements):
        split = partition(ranks[-1].astype(np.int64) * len(elements) + ranks[0], k, "max", strict)
        parents, certificate = split.parents, split.certificate
    else:
        parents, certificate = _by_flow(ranks, strict, k, workers, progress)
    return OrderPartition(
        *_unsorted(by_rank, parents, certificate), k, order, strict, "point", elements
    )


def partition_interval_set(
    intervals: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    key: Key = None,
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

    Returns
    -------
    OrderPartition

    See Also
    --------
    partition_intervals : For a sequence, in which a parent must also come first.

    Examples
    --------
    >>> partition_interval_set([(1, 2), (5, 8), (3, 4)], k=1).parents.tolist()
    [2, -1, 1]
    """
    elements = arrivals_of(intervals, INTERVAL.width, key)
    ends = mirrored(
        comparison_keys(elements.comparable, INTERVAL), one_of("order", order, ORDERS), 2
    ).reshape(-1, 2)
    by_rank = np.lexsort(~ends.T[::-1])
    split: Partition = partition_intervals(ends[by_rank], k, "max", strict)
    found = _unsorted(by_rank, split.parents, split.certificate)
    return OrderPartition(*found, lives(k), order, split.strict, "interval", elements, split.word)
