"""Splitting a sequence, or a list of intervals, into the fewest k-ary heaps."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from hammersley.alphabet import DIAMOND, format_letters, lives
from hammersley.elements.columns import Elements, Key, arrivals_of
from hammersley.elements.values import ORDERS
from hammersley.errors import one_of, true_or_false
from hammersley.heaps import matching, splitting
from hammersley.heaps.capacities import MOST_CAPACITY, checked_capacities
from hammersley.heaps.forests import Forest, read_only
from hammersley.heaps.greedy import fewest_heaps, plain_numbers
from hammersley.heaps.ordering import Indices
from hammersley.heaps.splitting import SPLITTING, Rules, Split, run_over
from hammersley.old_pickles import partition_state
from hammersley.processes.rules import INTERVAL, TREE, Process, chosen_process
from hammersley.runtime.jit import Integers
from hammersley.runtime.memory import Budget, Memory

_MOST_FOR_THE_GREEDY = 10_000  # The greedy inserts into a sorted list, so its time is quadratic.
_SECONDS_PER_VALUE = 2e-7
_SECONDS_PER_SLOT_MOVED = 1e-10


@dataclass(frozen=True, eq=False)
class Partition(Forest):
    """A partition of a sequence into the fewest heaps: the result of `partition`.

    Elements are named by their positions in the input, from 0. The arrays are read-only. `roots`,
    `heap_of`, `sizes`, `depths`, `word` and `certificate` are worked out when they are first read.

    Attributes
    ----------
    count : int
        The number of heaps.
    parents : numpy.ndarray
        The position of each element's parent, or −1 for a root.
    k : int or None
        The most children of a node, or None if each element has a capacity of its own.
    order : {"max", "min"}
        Whether parents are the larger or the smaller.
    strict : bool
        Whether a parent must differ from its child.
    intervals : bool
        Whether the elements are (low, high) pairs.
    capacities : numpy.ndarray or None
        The most children of each element, if they were given in place of k.
    """

    count: int
    # On a short list, finding the parents takes about ten times as long as counting the heaps. So
    # they are worked out only when they are first read.
    parents: Indices = field(
        init=False,
        default=cached_property(lambda self: self._split.parents),  # type: ignore[arg-type]
    )
    k: int | None
    order: str
    strict: bool
    intervals: bool
    _elements: Elements = field(repr=False)
    capacities: Integers | None = field(default=None, repr=False)
    _known_split: Split | None = field(default=None, repr=False, compare=False)

    __match_args__ = ("count", "parents", "k", "order", "strict", "intervals")

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(partition_state(state))
        if "parents" in state:
            vars(self)["_known_split"] = Split(self.parents)

    def _content(self) -> list[Any]:
        # Under another key=, the same elements and parents can have another word.
        return [*super()._content(), self._visits]

    @property
    def _rules(self) -> Rules:
        return Rules(INTERVAL if self.intervals else TREE, self.order, self.strict)

    @cached_property
    def _split(self) -> Split:
        slots = np.array([self.k]) if self.capacities is None else self.capacities
        return self._known_split or _split_of(self._elements.comparable, self._rules, slots)

    @cached_property
    def _visits(self) -> Indices:
        if self._split.visits is not None:
            return self._split.visits
        comparable = self._elements.comparable
        return run_over(len(comparable), lambda: splitting.visits_of(comparable, self._rules))

    @cached_property
    def heap_of(self) -> Indices:
        """The heap of each element, as an index into `roots`."""
        parents = self.parents
        return read_only(run_over(len(parents), lambda: matching.heap_numbers(parents)))

    @cached_property
    def _slots(self) -> Integers:
        return np.full(len(self.parents), self.k) if self.capacities is None else self.capacities

    @property
    def _free_slots(self) -> Integers:
        return self._slots - np.bincount(self.parents + 1, minlength=len(self.parents) + 1)[1:]

    @cached_property
    def word(self) -> str:
        """The word of the process: how many more children each element could take.

        The elements are listed by increasing value, or by decreasing value in min order.
        """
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
        if self._split.certificate is not None:
            return read_only(self._split.certificate)
        arguments = self._visits, int(self.intervals), self.parents, self.k
        return run_over(len(self._visits), lambda: splitting.certificate_of(*arguments))


def _split_of(comparable: Any, rules: Rules, capacities: Integers) -> Split:
    ends = rules.process.width * len(comparable)
    return run_over(ends, lambda: splitting.split(comparable, rules, capacities))


def partition_of(
    elements: Elements,
    process: Process,
    k: int,
    order: str,
    strict: bool,
    capacities: Any = None,
    memory: Memory = None,
) -> Partition:
    """Check the rules and the memory, and split elements that have been taken in."""
    k, order, strict = lives(k), one_of("order", order, ORDERS), true_or_false("strict", strict)
    own = checked_capacities(capacities, k, elements)
    each = splitting.BYTES_PER_END * process.width
    Budget(memory).require("n", len(elements), lambda size: each * size)
    slots = np.array([k]) if own is None else own
    found = _split_of(elements.comparable, Rules(process, order, strict), slots)
    return Partition(
        count=int(np.count_nonzero(found.parents == matching.ROOT)),
        k=k if own is None else None,
        order=order,
        strict=strict,
        intervals=process is INTERVAL,
        _elements=elements,
        capacities=own,
        _known_split=found,
    )


def _for_the_greedy(values: Any, k: int, order: Any, strict: Any) -> list[Any] | None:
    """The values as a list, if the plain greedy is the quickest way to count their heaps.

    Anything unusual is left to `partition_of`, so that errors have one source.
    """
    is_usual = type(order) is str and type(strict) is bool
    if not (is_usual and 0 < k <= MOST_CAPACITY and order in ORDERS):
        return None
    numbers = plain_numbers(values, _MOST_FOR_THE_GREEDY)
    if numbers is None:
        return None
    n = len(numbers)
    slots = n * k if k < n else n * n
    seconds = n * (_SECONDS_PER_VALUE + _SECONDS_PER_SLOT_MOVED * slots)
    return numbers if SPLITTING.interprets(seconds) else None


def partition(
    values: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
    key: Key = None,
    capacities: Iterable[int] | None = None,
    memory: Memory = None,
) -> Partition:
    """Split a sequence into the fewest k-ary heaps.

    A heap is a tree in which each node has at most k children, comes before them in the sequence,
    and in "max" order is at least as large as they are. The tree need not be balanced. Every
    element goes into exactly one heap. For k = 1 the heaps are non-increasing subsequences, and
    their number is the length of a longest increasing subsequence.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival. Values compare exactly.
    k : int, default 2
        The most children of a node.
    order : {"max", "min"}, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most.
    strict : bool, default False
        Whether a parent must differ from its child.
    intervals : bool, default False
        Whether the elements are (low, high) pairs. In "max" order a parent then lies wholly to the
        right of its children, and in "min" order to the left. They may touch, unless `strict`.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    capacities : sequence of int, optional
        The most children of each element, from 0 up, in place of k.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.

    Returns
    -------
    Partition
        The number of heaps as `count`, each element's parent in `parents`, and a `certificate` that
        no partition has fewer heaps. Elements are named by their positions, from 0.

    Raises
    ------
    InputError
        For NaN, a missing value, values that do not compare, or an interval with its ends reversed;
        the message gives the position. Also if `capacities` has the wrong length, or comes with a k
        other than the default.
    TooLargeError
        If the sequence does not fit the memory budget.

    See Also
    --------
    is_heapable : Whether one heap is enough.
    count_heaps : The counts alone, for many sequences at once.
    verify_partition : Checks the result without the solver.
    longest : The most elements that fit in one heap.
    partition_order, partition_points : For elements with no order of arrival.

    Notes
    -----
    The forest is that of the greedy rule, which is proved to give the fewest heaps: each element in
    turn becomes a child of the closest value that can still take it, or else starts a heap.

    Time is O(n log n) for n elements, and memory is O(n). The budget allows 64 bytes for each
    value, and twice that for an interval.

    References
    ----------
    Byers, Heeringa, Mitzenmacher and Zervas, arXiv:1007.2365, define heapable sequences.

    Balogh, Bonchiș, Diniș, Istrate and Todinca, arXiv:1706.01230, extend the greedy to intervals.

    Examples
    --------
    >>> result = partition([2, 4, 1, 3])
    >>> result.count, result.parents.tolist(), result.word
    (2, [-1, -1, 0, 1], '2121')
    >>> partition([3, 1, 4, 1, 5, 9, 2, 6], k=1).certificate.tolist()
    [0, 2, 4, 5]
    >>> partition([(5, 8), (1, 2), (3, 6), (4, 5)], intervals=True).parents.tolist()
    [-1, 0, -1, 0]
    >>> partition(["plum", "fig", "yam"], key=len, capacities=[1, 0, 0]).count
    2
    """
    k = k if type(k) is int else lives(k)
    if intervals is False and key is None and capacities is None and memory is None:
        numbers = _for_the_greedy(values, k, order, strict)
        if numbers is not None:
            count = fewest_heaps(numbers, k, order, strict)
            return Partition(count, k, order, strict, False, Elements(numbers, numbers.copy))
    process = chosen_process("tree", intervals)
    elements = arrivals_of(values, process.width, key)
    return partition_of(elements, process, k, order, strict, capacities, memory)


def partition_intervals(
    intervals: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    key: Key = None,
    capacities: Iterable[int] | None = None,
    memory: Memory = None,
) -> Partition:
    """Split a sequence of intervals into the fewest k-ary heaps.

    This is `partition` with `intervals=True`, which gives the errors, the cost and the sources.

    Parameters
    ----------
    intervals : iterable of pairs, array or data frame
        The (low, high) ends, in order of arrival.
    k : int, default 2
        The most children of a node.
    order : {"max", "min"}, default "max"
        In "max" order a parent lies wholly to the right of its children, and in "min" to the left.
    strict : bool, default False
        Whether a parent is forbidden to touch its child.
    key, capacities, memory
        As for `partition`.

    Returns
    -------
    Partition
        The number of heaps, each interval's parent, and a certificate that they are the fewest.

    See Also
    --------
    partition_interval_set : For intervals with no order of arrival.

    Examples
    --------
    >>> partition_intervals([(5, 8), (1, 2), (3, 6), (4, 5)]).parents.tolist()
    [-1, 0, -1, 0]
    """
    return partition(
        intervals, k, order, strict, intervals=True, key=key, capacities=capacities, memory=memory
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
    """Decide whether a sequence fits in a single k-ary heap.

    It does if each element after the first can be given an earlier one as its parent, so that no
    parent has more than k children and, in "max" order, none is smaller than its child.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival. Values compare exactly.
    k : int, default 2
        The most children of a node.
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
        True if one heap is enough. The empty sequence is heapable.

    Raises
    ------
    InputError
        For a missing value, values that do not compare, or an interval with its ends reversed.
    TooLargeError
        If the sequence does not fit the default memory budget of `partition`.

    See Also
    --------
    partition : The heap itself, or the fewest heaps if one is not enough.
    exact_heapable, permutations : Count and list the heapable permutations.

    Notes
    -----
    Time is O(n log n) and memory is O(n).

    References
    ----------
    Byers, Heeringa, Mitzenmacher and Zervas, arXiv:1007.2365.

    Examples
    --------
    >>> is_heapable([5, 1, 4, 2, 3]), is_heapable([2, 4, 1, 3])
    (True, False)
    """
    k = k if type(k) is int else lives(k)
    if intervals is False and key is None:
        numbers = _for_the_greedy(values, k, order, strict)
        if numbers is not None:
            return fewest_heaps(numbers, k, order, strict) == 1
    return partition(values, k, order, strict, intervals=intervals, key=key).count <= 1
