"""Splitting a sequence, or a list of intervals, into the fewest k-ary heaps."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from hammersley.alphabet import DIAMOND, format_letters, lives
from hammersley.errors import one_of
from hammersley.heaps import matching
from hammersley.heaps.keys import comparison_keys, snapshot
from hammersley.heaps.ordering import Indices, sorted_ends, sorted_indices
from hammersley.processes.rules import INTERVAL, TREE, Process
from hammersley.processes.values import ORDERS, as_list
from hammersley.runtime.bit_tree import empty_bit_tree
from hammersley.runtime.threads import interruptibly
from hammersley.showing import Shows

if TYPE_CHECKING:
    import networkx


def _read_only(array: Any) -> Indices:
    indices: Indices = np.asarray(array, np.int32)
    indices.flags.writeable = False
    return indices


@dataclass(frozen=True, eq=False)
class Partition(Shows):
    """A partition into the fewest heaps. Positions count from 0, in the order of the input.

    `parents` holds each element's parent, or −1 for a root. The rest is computed when first used.
    """

    count: int
    parents: Indices
    k: int
    order: str
    strict: bool
    intervals: bool
    _values: Any = field(repr=False)
    _visits: Indices = field(repr=False)

    @cached_property
    def roots(self) -> Indices:
        """The position of each heap's root."""
        return _read_only(np.flatnonzero(self.parents == matching.ROOT))

    @cached_property
    def heap_of(self) -> Indices:
        """The heap of each element, as an index into `roots`."""
        return _read_only(interruptibly(lambda: matching.heap_numbers(self.parents)))

    @cached_property
    def word(self) -> str:
        """The elements' free slots by increasing value; by decreasing value for min order."""
        children = np.bincount(self.parents + 1, minlength=len(self.parents) + 1)[1:]
        paired = int(self.intervals)
        letters = (self.k - children)[self._visits >> paired]
        return format_letters(np.where(self._visits & paired, DIAMOND, letters), self.k)

    @cached_property
    def certificate(self) -> Indices:
        """Positions, in order, that prove that no partition has fewer heaps.

        For k ≥ 2 they form a set S with |S| − k·|possible parents of S| = count. For k = 1 they are
        `count` elements of which none can be another's parent: a longest monotone subsequence.
        """
        arguments = self._visits, int(self.intervals), self.parents
        tree = empty_bit_tree(len(self.parents))
        in_set, is_parent = interruptibly(lambda: matching.alternating_reach(*arguments, tree))
        return _read_only(np.flatnonzero(in_set & ~is_parent if self.k == 1 else in_set))

    @cached_property
    def _items(self) -> list[Any]:
        return self._values.tolist() if _holds_numbers(self._values) else as_list(self._values)

    def value(self, position: int) -> Any:
        """The element at a position."""
        return self._items[position]

    def label(self, position: int) -> str:
        """The text of the element at a position."""
        return str(self.value(position))

    def _trees(self) -> tuple[Iterable[int], list[int]]:
        return range(len(self.parents)), self.parents.tolist()

    def to_networkx(self) -> "networkx.DiGraph":
        """The forest, with edges from parent to child. Nodes are positions, with the attributes
        `value` and `heap`."""
        import networkx

        values = self._items
        graph = networkx.DiGraph(k=self.k, order=self.order, strict=self.strict)
        for position, (value, heap) in enumerate(zip(values, self.heap_of.tolist(), strict=True)):
            graph.add_node(position, value=value, heap=heap)
        graph.add_edges_from((p, child) for child, p in enumerate(self.parents.tolist()) if p >= 0)
        return graph


def _holds_numbers(values: Any) -> bool:
    return isinstance(values, np.ndarray) and values.dtype.kind in "biuf"


def _partition(values: Any, k: int, order: str, strict: bool, process: Process) -> Partition:
    k, order, strict = lives(k), one_of("order", order, ORDERS), bool(strict)
    values, paired = snapshot(values), process.width - 1

    def split() -> Partition:
        keys = comparison_keys(values, process)
        if order == "min":  # the mirror image, in which an interval's ends change places
            keys = ~keys.reshape(-1, process.width)[:, ::-1].ravel()
        visits = sorted_ends(keys, strict) if paired else sorted_indices(keys, not strict)
        n = len(visits) >> paired
        parents = np.full(n, matching.ROOT, np.int32)
        count = n - matching.adopt(visits, paired, k, empty_bit_tree(n), parents)
        return Partition(count, _read_only(parents), k, order, strict, bool(paired), values, visits)

    return interruptibly(split)


def partition(
    values: Iterable[Any], k: int = 2, order: str = "max", strict: bool = False
) -> Partition:
    """Split a sequence into the fewest k-ary heaps, in O(n log n) time.

    A parent comes before its children. In "max" order it is at least as large as they are, and in
    "min" order at most; with `strict` it may not be equal. Values compare exactly. NaN, or values
    that do not compare, raise `InputError` with the position.

    >>> result = partition([2, 4, 1, 3])
    >>> result.count, result.parents.tolist(), result.word
    (2, [-1, -1, 0, 1], '2121')
    >>> partition([3, 1, 4, 1, 5, 9, 2, 6], k=1).certificate.tolist()
    [0, 2, 4, 5]
    """
    return _partition(values, k, order, strict, TREE)


def partition_intervals(
    intervals: Iterable[Any], k: int = 2, order: str = "max", strict: bool = False
) -> Partition:
    """Split (low, high) pairs into the fewest k-ary heaps.

    In "max" order a parent lies wholly to the right of its children, and in "min" order to the
    left. They may touch, unless `strict`.

    >>> partition_intervals([(5, 8), (1, 2), (3, 6), (4, 5)]).parents.tolist()
    [-1, 0, -1, 0]
    """
    return _partition(intervals, k, order, strict, INTERVAL)


def is_heapable(
    values: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
) -> bool:
    """Whether the values, or the intervals, fit in a single heap. The empty sequence does.

    >>> is_heapable([5, 1, 4, 2, 3]), is_heapable([2, 4, 1, 3])
    (True, False)
    """
    return _partition(values, k, order, strict, INTERVAL if intervals else TREE).count <= 1
