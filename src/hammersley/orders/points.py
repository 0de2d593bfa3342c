"""The fewest heaps for a set of points, or of intervals, with no order of arrival.

Sorted so that every possible parent comes first, intervals and points in the plane are sequences.
In more dimensions they need a matching.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Elements, Key, arrivals_of, elements_of
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, one_of, shown
from hammersley.heaps.keys import comparison_keys, mirrored
from hammersley.heaps.partitions import Partition, partition, partition_intervals
from hammersley.orders.dominance import Dominance
from hammersley.orders.matching import matched
from hammersley.orders.results import OrderPartition, as_given
from hammersley.processes.rules import INTERVAL, TREE
from hammersley.runtime.threads import Progress, no_progress, worker_count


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


def _by_matching(ranks: Any, k: int, strict: bool, progress: Progress) -> tuple[Any, Any]:
    """Parents and a certificate, for points in decreasing lexicographic order."""
    n = ranks.shape[1]
    offers = ranks.T.copy()
    needs = offers.copy()
    # A point's place in the list stands for its first coordinate, and settles ties.
    first_allowed = np.arange(n)
    if strict:
        is_new = np.r_[True, (offers[1:] != offers[:-1]).any(axis=1)]
        first_allowed = np.maximum.accumulate(first_allowed * is_new)
    offers[:, 0] = n - np.arange(n)
    needs[:, 0] = n - first_allowed + 1
    return matched(n, k, partial(Dominance, offers, needs), 1e-6 * ranks.size * n**0.5, progress)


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

    Examples
    --------
    >>> partition_points([(1, 1, 1), (2, 3, 1), (3, 2, 5), (1, 1, 1)], k=1).count
    2
    """
    k, order, strict = lives(k), one_of("order", order, ORDERS), bool(strict)
    if workers is not None:
        worker_count(workers)
    elements = elements_of(points, key)
    keys = (mirrored(comparison_keys(column, TREE), order, 1) for column in coordinates(elements))
    ranks = np.array([np.unique(column, return_inverse=True)[1] for column in keys], np.int32)
    by_rank = np.lexsort(-ranks[::-1])
    ranks = np.ascontiguousarray(ranks[:, by_rank])
    if len(ranks) <= 2 or not len(elements):
        split = partition(ranks[-1].astype(np.int64) * len(elements) + ranks[0], k, "max", strict)
        parents, certificate = split.parents, split.certificate
    else:
        parents, certificate = _by_matching(ranks, k, strict, progress)
    return OrderPartition(
        **as_given(by_rank, parents, certificate),
        k=k,
        order=order,
        strict=strict,
        kind="point",
        _elements=elements,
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
    return OrderPartition(
        **as_given(by_rank, split.parents, split.certificate),
        k=lives(k),
        order=order,
        strict=split.strict,
        kind="interval",
        _elements=elements,
        word=split.word,
    )
