"""Splitting a sequence, or a list of intervals, into the fewest k-ary heaps."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from hammersley.alphabet import DIAMOND, format_letters, lives
from hammersley.elements.columns import Elements, Key, arrivals_of
from hammersley.elements.values import ORDERS
from hammersley.errors import one_of
from hammersley.heaps import matching, patience
from hammersley.heaps.capacities import checked_capacities
from hammersley.heaps.forests import Forest, read_only
from hammersley.heaps.keys import comparison_keys, mirrored
from hammersley.heaps.ordering import Indices, sorted_ends, sorted_indices
from hammersley.processes.rules import INTERVAL, TREE, Process
from hammersley.runtime.bit_tree import empty_bit_tree
from hammersley.runtime.jit import Integers
from hammersley.runtime.threads import interruptibly


@dataclass(frozen=True, eq=False)
class Partition(Forest):
    """A partition into the fewest heaps. Positions count from 0, in the order of the input.

    Attributes
    ----------
    count : int
        The number of heaps.
    parents : numpy.ndarray
        Each element's parent, or −1 for a root.
    k : int or None
        The children that an element may have; None if each has a capacity of its own.
    order : {"max", "min"}
    strict, intervals : bool
    capacities : numpy.ndarray or None
    """

    count: int
    parents: Indices
    k: int | None
    order: str
    strict: bool
    intervals: bool
    _elements: Elements = field(repr=False)
    capacities: Integers | None = field(default=None, repr=False)
    # What the method that was used found on its way.
    _known_visits: Indices | None = field(default=None, repr=False)
    _known_certificate: Indices | None = field(default=None, repr=False)

    @cached_property
    def _visits(self) -> Indices:
        if self._known_visits is not None:
            return self._known_visits
        keys = mirrored(comparison_keys(self._elements.comparable, TREE), self.order, 1)
        return interruptibly(lambda: sorted_indices(keys, not self.strict))

    @cached_property
    def heap_of(self) -> Indices:
        """The heap of each element, as an index into `roots`."""
        return read_only(interruptibly(lambda: matching.heap_numbers(self.parents)))

    @cached_property
    def _slots(self) -> Integers:
        return np.full(len(self.parents), self.k) if self.capacities is None else self.capacities

    @property
    def _free_slots(self) -> Integers:
        return self._slots - np.bincount(self.parents + 1, minlength=len(self.parents) + 1)[1:]

    @cached_property
    def word(self) -> str:
        """The elements' free slots by increasing value; by decreasing value for min order."""
        paired = int(self.intervals)
        letters = np.where(self._visits & paired, DIAMOND, self._free_slots[self._visits >> paired])
        return format_letters(letters, int(self._slots.max(initial=1)))

    @cached_property
    def certificate(self) -> Indices:
        """Positions, in order, that prove that no partition has fewer heaps.

        They form a set S whose size, less the capacity of its possible parents, is `count`. For
        k = 1 they are instead `count` elements of which none can be another's parent: a longest
        monotone subsequence.
        """
        if self._known_certificate is not None:
            return read_only(self._known_certificate)
        arguments = self._visits, int(self.intervals), self.parents
        tree = empty_bit_tree(len(self.parents))
        in_set, is_parent = interruptibly(lambda: matching.alternating_reach(*arguments, tree))
        return read_only(np.flatnonzero(in_set & ~is_parent if self.k == 1 else in_set))


def _swept(visits: Indices, paired: int, capacities: Integers) -> Indices:
    n, done = len(visits) >> paired, 0
    parents, pending = np.full(n + 1, matching.ROOT, np.int32), empty_bit_tree(n)
    if not paired and len(capacities) == 1 and 1 < capacities[0] <= matching.MOST_STACKED_LIVES:
        done = matching.adopt_from_stack(visits, capacities[0], pending, parents)
    if done < len(visits):
        matching.adopt(visits[done:], paired, capacities, pending, parents)
    return parents[:n]


def partition_of(
    elements: Elements, process: Process, k: int, order: str, strict: bool, capacities: Any = None
) -> Partition:
    k, order, strict = lives(k), one_of("order", order, ORDERS), bool(strict)
    paired, own = process.width - 1, checked_capacities(capacities, k, len(elements))

    def split() -> Partition:
        keys = mirrored(comparison_keys(elements.comparable, process), order, process.width)
        visits = antichain = None
        if k == 1 and not paired and patience.can_deal(keys):
            parents, antichain = patience.deal(keys, strict)
        else:
            visits = sorted_ends(keys, strict) if paired else sorted_indices(keys, not strict)
            parents = _swept(visits, paired, np.array([k]) if own is None else own)
        count = int(np.count_nonzero(parents == matching.ROOT))
        rules = (k if own is None else None, order, strict, bool(paired))
        return Partition(count, read_only(parents), *rules, elements, own, visits, antichain)

    return interruptibly(split)


def partition(
    values: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    key: Key = None,
    capacities: Iterable[int] | None = None,
) -> Partition:
    """Split a sequence into the fewest k-ary heaps, in O(n log n) time.

    A parent comes before its children.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival. Values compare exactly.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    order : {"max", "min"}, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most.
    strict : bool, default False
        Whether a parent must differ from its child.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    capacities : sequence of int, optional
        The children that each element may have, from 0 up, in place of k.

    Returns
    -------
    Partition

    Raises
    ------
    InputError
        For NaN, a missing value, or values that do not compare. The message has the position.

    References
    ----------
    Byers, Heeringa, Mitzenmacher and Zervas, arXiv:1007.2365.

    Examples
    --------
    >>> result = partition([2, 4, 1, 3])
    >>> result.count, result.parents.tolist(), result.word
    (2, [-1, -1, 0, 1], '2121')
    >>> partition([3, 1, 4, 1, 5, 9, 2, 6], k=1).certificate.tolist()
    [0, 2, 4, 5]
    >>> partition(["plum", "fig", "yam"], key=len, capacities=[1, 0, 0]).count
    2
    """
    return partition_of(arrivals_of(values, TREE.width, key), TREE, k, order, strict, capacities)


def partition_intervals(
    intervals: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    key: Key = None,
    capacities: Iterable[int] | None = None,
) -> Partition:
    """Split a sequence of intervals into the fewest k-ary heaps.

    In "max" order a parent lies wholly to the right of its children, and in "min" order to the
    left. They may touch, unless `strict`.

    Parameters
    ----------
    intervals : iterable of pairs, array or data frame
        The (low, high) ends, in order of arrival.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    order : {"max", "min"}, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most.
    strict : bool, default False
        Whether a parent must differ from its child.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    capacities : sequence of int, optional
        The children that each element may have, from 0 up, in place of k.

    Returns
    -------
    Partition

    Raises
    ------
    InputError
        For reversed ends, or ends that have no order. The message has the position.

    Examples
    --------
    >>> partition_intervals([(5, 8), (1, 2), (3, 6), (4, 5)]).parents.tolist()
    [-1, 0, -1, 0]
    """
    return partition_of(
        arrivals_of(intervals, INTERVAL.width, key), INTERVAL, k, order, strict, capacities
    )


def is_heapable(
    values: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
    key: Key = None,
) -> bool:
    """Whether the values, or the intervals, fit in a single heap. The empty sequence does.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival. Values compare exactly.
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
    bool

    Examples
    --------
    >>> is_heapable([5, 1, 4, 2, 3]), is_heapable([2, 4, 1, 3])
    (True, False)
    """
    process = INTERVAL if intervals else TREE
    return (
        partition_of(arrivals_of(values, process.width, key), process, k, order, strict).count <= 1
    )
