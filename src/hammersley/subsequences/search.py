"""The stages of the search for a longest heap, and what they have found so far."""

import contextlib
import math
import time
from collections.abc import Iterable
from functools import partial
from typing import Any

import numpy as np

from hammersley.errors import HelperError, TooLargeError
from hammersley.runtime.child import Child, child_process
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import interruptibly
from hammersley.subsequences import beam, programme, slots

# (states, slots in each). Deep states find good heaps, and many shallow ones prove them longest.
BEAMS = ((8, 32), (256, 8), (128, 32), (2048, 6), (2048, 8), (4, 512), (2048, 12), (2048, 20))
WIDE_BEAMS = ((16_000, 8), (16_000, 10), (16_000, 12), (16_000, 16))
QUICK_WORK, LONG_WORK = 3e8, 4e9
_MOST_SOLVED = 20_000  # HiGHS gets no bound on a larger programme in any time worth waiting
_SOLVER_BYTES = 30_000  # for each element


class Search:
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
