"""The longest heapable subsequence: a heap, and a bound that no heap passes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Elements, Key, arrivals_of, in_any_order
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, Interrupted, one_of, real_number, true_or_false
from hammersley.heaps.forests import Labelled, read_only
from hammersley.heaps.ordering import Indices
from hammersley.heaps.partitions import Partition, partition_of
from hammersley.heaps.splitting import Rules, visits_of
from hammersley.processes.rules import INTERVAL, TREE, chosen_process
from hammersley.runtime.jit import Integers
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, no_progress
from hammersley.subsequences import slots
from hammersley.subsequences.search import Search, one_pass

_BYTES_PER_END = 100


@dataclass(frozen=True, eq=False)
class LongestHeap(Labelled):
    """A heapable subsequence, with a bound on the length of any other: the result of `longest`.

    Positions count from 0, and the arrays are read-only.

    Attributes
    ----------
    length : int
        The size of the heap found.
    positions : numpy.ndarray
        Its elements' positions in the input, in order.
    parents : numpy.ndarray
        For each of `positions`, its parent's position in the input, or −1 for the root.
    upper_bound : int
        No heapable subsequence is longer.
    optimal : bool
        Whether `length` meets `upper_bound`, so that the heap is a longest one.
    k : int
        The most children of a node.
    order : {"max", "min"}
        Whether parents are the larger or the smaller.
    strict, intervals, unordered : bool
        As they were given to `longest`.
    """

    length: int
    positions: Indices
    parents: Indices
    upper_bound: int
    optimal: bool
    k: int
    order: str
    strict: bool
    intervals: bool
    _elements: Elements = field(repr=False)
    unordered: bool = False

    def _as_partition(self) -> Partition:
        """The heap's own elements, as a sequence."""
        if self.unordered:
            raise InputError("a set has no order of arrival, so it has no space-time picture")
        chosen = [self._elements.comparable[position] for position in self.positions.tolist()]
        process = INTERVAL if self.intervals else TREE
        return partition_of(Elements(chosen, chosen.copy), process, self.k, self.order, self.strict)

    def _trees(self) -> tuple[Iterable[int], list[int]]:
        among = np.where(self.parents < 0, -1, np.searchsorted(self.positions, self.parents))
        return self.positions.tolist(), among.tolist()

    def _heap_numbers(self) -> list[int]:
        return [0] * self.length


def _largest_in_the_set(intervals: Any, rules: Rules, k: int) -> Integers:
    """The parents in the largest heap of a set of intervals, as `slots.replayed` gives them.

    Ranks break ties by order of arrival, which a set does not have. So the intervals are ranked
    twice, the second time as if the highest had come first.
    """
    arrival = np.argsort(-slots.ranks_of(visits_of(intervals, rules), 1).offers)
    if isinstance(intervals, list):
        intervals = [intervals[position] for position in arrival.tolist()]
    else:
        intervals = intervals[arrival]
    ranks = slots.ranks_of(visits_of(intervals, rules), 1)
    among = slots.replayed(ranks, np.arange(len(arrival)), k)
    parents = np.empty_like(among)
    parents[arrival] = np.where(among < 0, among, arrival[among.clip(0)])
    return parents


def longest(
    values: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
    unordered: bool = False,
    key: Key = None,
    time_limit: float | None = 60,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> LongestHeap:
    """Find a longest subsequence that forms one k-ary heap.

    In a heap, each node has at most k children, comes before them in the sequence, and in "max"
    order is at least as large as they are. For k = 1 this is a longest non-increasing subsequence.

    For k ≥ 2 no polynomial algorithm is known, so the search may stop at its time limit. The result
    then has the best heap found and an upper bound, and is `optimal` only if they meet.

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
    unordered : bool, default False
        With `intervals`: they are a set, and a parent need not come first. This is always exact.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    time_limit : float or None, default 60
        Seconds of searching; None for no limit.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    LongestHeap
        The heap's `length`, its `positions` in the input and their `parents`, with an `upper_bound`
        on the length of any heap, and whether this one is `optimal`.

    Raises
    ------
    InputError
        For a missing value, values that do not compare, an interval with its ends reversed, or
        `unordered` without `intervals`.
    TooLargeError
        If the input alone does not fit the memory budget.
    Interrupted
        On Ctrl-C during the search, with the result so far in `partial`.

    Warns
    -----
    RuntimeWarning
        If the solver's process fails. The search goes on without it, and its bound may be weaker.

    See Also
    --------
    verify_longest : Checks the heap without the search.
    partition : Splits the whole sequence into the fewest heaps.

    Notes
    -----
    For k = 1, and for a set of intervals, the answer is exact in O(n log n) time and O(n) memory.

    Otherwise a beam search runs in exact integers. If a gap remains, the HiGHS solver works on
    integer programmes in a second process, and a bound that it finds rests on floating point. A
    stage that would pass the memory budget is given up. What is found by the time limit can depend
    on the machine.

    As measured, random permutations are solved quickly, while long sequences of random intervals
    usually end with a gap.

    References
    ----------
    Byers, Heeringa, Mitzenmacher and Zervas, arXiv:1007.2365, pose the problem.

    Balogh, Bonchiș, Diniș, Istrate and Todinca, arXiv:1706.01230, solve it for sets of intervals.

    Examples
    --------
    >>> found = longest([2, 6, 1, 5, 3, 4])
    >>> found.length, found.optimal, found.positions.tolist()
    (5, True, [1, 2, 3, 4, 5])
    >>> found.parents.tolist()
    [-1, 1, 1, 3, 3]
    >>> longest([2, 6, 1, 5, 3, 4], k=1).length
    3
    """
    process = chosen_process("tree", intervals)
    seconds = math.inf if time_limit is None else real_number("time_limit", time_limit, 0, math.inf)
    if true_or_false("unordered", unordered):
        if process is not INTERVAL:
            raise InputError("unordered goes with intervals=True")
        values = in_any_order(values)
    elements, budget = arrivals_of(values, process.width, key), Budget(memory)
    k, order, strict = lives(k), one_of("order", order, ORDERS), true_or_false("strict", strict)
    n, rules = len(elements), Rules(process, order, strict)
    budget.require("n", n, lambda size: _BYTES_PER_END * process.width * size)

    def ranked() -> slots.Ranks:
        return slots.ranks_of(visits_of(elements.comparable, rules), process.width - 1)

    def result(parents: Integers, bound: int = 0) -> LongestHeap:
        (positions,) = (parents != slots.SKIPPED).nonzero()
        return LongestHeap(
            length=len(positions),
            positions=read_only(positions),
            parents=read_only(parents[positions]),
            upper_bound=max(bound, len(positions)),
            optimal=len(positions) >= bound,
            k=k,
            order=order,
            strict=strict,
            intervals=process is INTERVAL,
            _elements=elements,
            unordered=bool(unordered),
        )

    if unordered:
        return result(one_pass(n, lambda: _largest_in_the_set(elements.comparable, rules, k)))
    if k == 1 or not n:
        return result(one_pass(n, lambda: slots.longest_chain(ranked())))
    search = one_pass(n, lambda: Search(ranked(), k, budget))
    try:
        search.run(seconds, progress)
    except KeyboardInterrupt:
        raise Interrupted(result(search.parents, search.bound)) from None
    return result(search.parents, search.bound)
