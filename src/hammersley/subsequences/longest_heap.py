"""The longest heapable subsequence: a heap, and a bound that no heap passes."""

import contextlib
import math
import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from hammersley.elements.columns import Elements, Key, arrivals_of
from hammersley.errors import HelperError, Interrupted, TooLargeError, real_number
from hammersley.heaps.forests import Labelled, read_only
from hammersley.heaps.ordering import Indices
from hammersley.heaps.partitions import Partition, partition_of
from hammersley.processes.rules import INTERVAL, TREE
from hammersley.runtime.child import Child, child_process
from hammersley.runtime.jit import Integers
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import Progress, interruptibly, no_progress
from hammersley.subsequences import beam, programme, slots

# (states, slots in each). Deep states find good heaps, and many shallow ones prove them longest.
_BEAMS = ((8, 32), (256, 8), (128, 32), (2048, 6), (2048, 8), (4, 512), (2048, 12), (2048, 20))
_WIDE_BEAMS = ((16_000, 8), (16_000, 10), (16_000, 12), (16_000, 16))
_QUICK_WORK, _LONG_WORK = 3e8, 4e9
_MOST_SOLVED = 20_000  # HiGHS gets no bound on a larger programme in any time worth waiting
_SOLVER_BYTES = 30_000  # for each element


@dataclass(frozen=True, eq=False)
class LongestHeap(Labelled):
    """The result of `longest`.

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
        Whether `length` meets `upper_bound`.
    k : int
    order : {"max", "min"}
    strict, intervals : bool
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

    def _as_partition(self) -> Partition:
        """The heap's own elements, as a sequence."""
        chosen = [self._elements.comparable[position] for position in self.positions.tolist()]
        process = INTERVAL if self.intervals else TREE
        return partition_of(Elements(chosen, chosen.copy), process, self.k, self.order, self.strict)

    def _trees(self) -> tuple[Iterable[int], list[int]]:
        among = np.where(self.parents < 0, -1, np.searchsorted(self.positions, self.parents))
        return self.positions.tolist(), among.tolist()


class _Search:
    """The best heap so far, as `slots.replayed` gives it, and the least bound."""

    def __init__(self, ranks: slots.Ranks, k: int, bound: int, budget: Budget) -> None:
        self.ranks, self.k, self.deadline, self.budget = ranks, k, math.inf, budget
        self.above, self.misses = slots.later_above(ranks)
        n = len(self.above)
        # An earlier element that offers more would serve as well, so a root is a running maximum.
        roots = np.flatnonzero(ranks.offers == np.maximum.accumulate(ranks.offers))
        self.roots = dict(
            zip(roots.tolist(), (n - roots - self.misses[roots]).tolist(), strict=True)
        )
        best_root = max(self.roots, key=self.roots.__getitem__)
        self.bound = min(bound, self.roots[best_root])
        self.parents = slots.replayed(ranks, np.arange(n) >= best_root, k)

    @property
    def length(self) -> int:
        return int(np.count_nonzero(self.parents != slots.SKIPPED))

    @property
    def is_over(self) -> bool:
        return self.length >= self.bound or time.monotonic() >= self.deadline

    def _offer(self, wanted: Any) -> None:
        parents = slots.replayed(self.ranks, wanted, self.k)
        if np.count_nonzero(parents != slots.SKIPPED) > self.length:
            self.parents = parents

    def try_beams(self, shapes: Iterable[tuple[int, int]], work: float, report: Any) -> None:
        for width, depth in shapes:
            if not self.is_over:
                limits = beam.Limits(work + 3000 * len(self.above), self.deadline, self.budget)
                shape = (min(self.k, depth + 1), width, depth, self.length)
                wanted, bound = interruptibly(
                    partial(beam.search, self.above, self.misses, *shape, limits)
                )
                if wanted is not None:
                    self._offer(wanted)
                self.bound = min(self.bound, bound)
                report()

    def _solve_under(self, root: int, is_relaxed: bool, child: Child) -> None:
        offers, needs = self.ranks
        under = np.r_[root, root + 1 + np.flatnonzero(needs[root + 1 :] < offers[root])]
        if len(under) > _MOST_SOLVED or not self.budget.allows(len(under) * _SOLVER_BYTES):
            raise TooLargeError
        left = self.deadline - time.monotonic()
        problem = (offers[under], needs[under], self.k, self.length, is_relaxed)
        # The solver is told to stop a little early, so that what it has found is not lost.
        chosen, bound = child.call(
            partial(programme.solved, *problem, max(0.9 * left - 0.5, 0.1)), left
        )
        if chosen is not None:
            self._offer(np.isin(np.arange(len(offers)), under[chosen]))
        self.roots[root] = min(self.roots[root], bound)
        self.bound = min(self.bound, max(self.length, *self.roots.values()))

    def try_solver(self, report: Any) -> None:
        """One programme for each root that could still do better, the most promising first."""
        with (
            child_process() as child,
            contextlib.suppress(TimeoutError, HelperError, TooLargeError, MemoryError),
        ):
            for is_relaxed in (True, False):
                for root in sorted(self.roots, key=lambda x: -self.roots[x]):
                    if self.roots[root] > self.length and not self.is_over:
                        self._solve_under(root, is_relaxed, child)
                        report()


def longest(
    values: Iterable[Any],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
    key: Key = None,
    time_limit: float | None = 60,
    memory: int | None = None,
    progress: Progress = no_progress,
) -> LongestHeap:
    """Find a longest subsequence that forms one k-ary heap.

    Its complexity is open for k ≥ 2, so the search may stop short. The result then has the best
    heap found and a proved upper bound, and is `optimal` only if they meet. k = 1 takes O(n log n).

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
    time_limit : float or None, default 60
        Seconds of searching; None for no limit.
    memory : int, optional
        The budget in bytes. By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    LongestHeap

    Raises
    ------
    InputError
        For values that have no order.
    Interrupted
        On Ctrl-C, with the result so far in `partial`.

    References
    ----------
    Byers, Heeringa, Mitzenmacher and Zervas, arXiv:1007.2365, pose the problem.

    Examples
    --------
    >>> found = longest([2, 6, 1, 5, 3, 4])
    >>> found.length, found.optimal, found.positions.tolist()
    (5, True, [1, 2, 3, 4, 5])
    """
    process = INTERVAL if intervals else TREE
    seconds = math.inf if time_limit is None else real_number("time_limit", time_limit, 0, math.inf)
    elements, budget = arrivals_of(values, process.width, key), Budget(memory)
    split = partition_of(elements, process, k, order, strict)
    ranks, k = slots.ranks_of(split._visits, int(split.intervals)), split.k or k

    def result(parents: Integers, bound: int = 0) -> LongestHeap:
        positions = read_only(np.flatnonzero(parents != slots.SKIPPED))
        return LongestHeap(
            length=len(positions),
            positions=positions,
            parents=read_only(parents[positions]),
            upper_bound=max(bound, len(positions)),
            optimal=len(positions) >= bound,
            k=k,
            order=split.order,
            strict=split.strict,
            intervals=split.intervals,
            _elements=elements,
        )

    if k == 1 or not len(elements):
        return result(interruptibly(lambda: slots.longest_chain(ranks)))
    # One heap and the other elements on their own are a partition, so they bound each other.
    bound = len(elements) - split.count + 1
    search = interruptibly(lambda: _Search(ranks, k, bound, budget))

    def report() -> None:
        progress(min(1.0, (time.monotonic() - start) / seconds) if seconds else 1.0)

    try:
        interruptibly(beam.compile_kernels)  # on first use that would take all of a short limit
        start = time.monotonic()
        search.deadline = start + seconds
        search.try_beams(_BEAMS, _QUICK_WORK, report)
        if search.bound <= 1.05 * search.length:  # the beam suits this input
            search.try_beams(_WIDE_BEAMS[:2], _LONG_WORK, report)
        search.try_solver(report)
        search.try_beams(_BEAMS + _WIDE_BEAMS, math.inf, report)
    except KeyboardInterrupt:
        raise Interrupted(result(search.parents, search.bound)) from None
    return result(search.parents, search.bound)
