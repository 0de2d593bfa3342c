"""The stages of the search for a longest heap, and what they have found so far."""

import math
import time
import warnings
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from hammersley.errors import HelperError, TooLargeError
from hammersley.runtime.jit import Integers
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import Progress, Result
from hammersley.runtime.workloads import Workload
from hammersley.subsequences import beam, slots
from hammersley.subsequences.thresholds import Tuner

if TYPE_CHECKING:
    from hammersley.runtime.child import Child

# Each beam is (the number of states, the slots kept in each). States with many slots find good
# heaps, and many states with few slots prove them longest.
BEAMS = ((8, 32), (256, 8), (128, 32), (2048, 6), (2048, 8), (4, 512), (2048, 12), (2048, 20))
WIDE_BEAMS = ((16_000, 8), (16_000, 10), (16_000, 12), (16_000, 16))
_QUICK_WORK, _LONG_WORK = 3e8, 4e9
_ROOTS_TRIED, _MOST_STEPS = 5, 6000
_MOST_SOLVED = 20_000  # On more elements than this, HiGHS finds no bound in a useful time.
_SOLVER_BYTES = 30_000  # The solver needs about this much for each element.
_MOST_INTERPRETED = 24  # A longer input is likely to need the compiled beam.

# These are guesses at the interpreter's time, as `runtime.workloads` describes.
_SECONDS_PER_ELEMENT = 6e-6
_SECONDS_PER_PAIR = 2e-10  # Inserting into a sorted list moves the entries after it.
# These four are multiplied by the number of elements.
_SECONDS_TO_START_TUNING, _SECONDS_PER_TUNING_STEP = 2e-4, 2e-6
_SECONDS_PER_STATE, _SECONDS_PER_PAIR_OF_STATES = 4e-6, 3e-7

_PASSES, _BEAMS, _TUNING = Workload(), Workload(), Workload()


def one_pass(n: int, task: Callable[[], Result]) -> Result:
    """Run a task that visits each of n elements a few times."""
    return _PASSES.run(task, _SECONDS_PER_ELEMENT * n + _SECONDS_PER_PAIR * n * n)


class Search:
    """The best heap so far, as `slots.replayed` gives it, and the least bound."""

    def __init__(self, ranks: slots.Ranks, k: int, budget: Budget) -> None:
        self.ranks, self.k, self.budget = ranks, k, budget
        self.above, self.misses = slots.later_above(ranks)
        self.n = n = len(self.above)
        # An earlier element that offers more would serve as well, so a root is a running maximum.
        (roots,) = (ranks.offers == np.maximum.accumulate(ranks.offers)).nonzero()
        misses = zip(roots.tolist(), self.misses[roots].tolist(), strict=True)
        self.roots = {root: n - root - missed for root, missed in misses}
        best_root = max(self.roots, key=self.roots.__getitem__)
        self.bound = self.roots[best_root]
        self.parents = slots.replayed(ranks, np.arange(best_root, n), k)
        self.length = slots.length_of(self.parents)
        if self.length < self.bound:
            # A heap of m elements, with each other element alone, is a partition into n − m + 1
            # heaps. That cannot be below the fewest heaps, which bounds m.
            self.bound = min(self.bound, n + 1 - slots.fewest_heaps(ranks, k))

    def run(self, seconds: float, progress: Progress) -> None:
        """Go through the stages, until one proves its heap longest or the time is up."""
        if self.length >= self.bound:
            return
        if self.n > _MOST_INTERPRETED:
            # Compile before the clock starts, since compiling would use up a short time limit.
            _BEAMS.compiled(beam.compile_kernels, 0)
        self.progress, self.start = progress, time.monotonic()
        self.deadline = self.start + seconds
        self.try_beams(BEAMS[:1], _QUICK_WORK)
        if self.ranks.are_intervals and self.n > _MOST_INTERPRETED and not self._is_close:
            self.try_thresholds()
        self.try_beams(BEAMS[1:], _QUICK_WORK)
        if self._is_close:
            self.try_beams(WIDE_BEAMS[:2], _LONG_WORK)
        self.try_solver()
        self.try_beams(BEAMS + WIDE_BEAMS, math.inf)

    @property
    def is_over(self) -> bool:
        return self.length >= self.bound or time.monotonic() >= self.deadline

    @property
    def _is_close(self) -> bool:
        """Whether the bound is within 5% of the best heap, a sign that beams suit this input."""
        return bool(self.bound <= 1.05 * self.length)

    def report(self) -> None:
        now = time.monotonic()
        is_late = now >= self.deadline
        self.progress(1.0 if is_late else (now - self.start) / (self.deadline - self.start))

    def _offer(self, wanted: Integers) -> None:
        """Build the heap of the wanted elements, and keep it if it is the longest so far."""
        parents = one_pass(self.n, partial(slots.replayed, self.ranks, wanted, self.k))
        length = slots.length_of(parents)
        if length > self.length:
            self.parents, self.length = parents, length

    def try_thresholds(self) -> None:
        """Look for a long heap of intervals by the method of `thresholds`.

        Its first rules are quick, so they are tried even with no time left.
        """
        largest = one_pass(self.n, partial(slots.largest_in_the_set, self.ranks, self.k))
        self.bound = min(self.bound, slots.length_of(largest))
        tuner = Tuner(self.ranks, self.k)
        roots = sorted(self.roots, key=self.roots.__getitem__)[-_ROOTS_TRIED:]
        _TUNING.run(partial(tuner.start, roots), _SECONDS_TO_START_TUNING * self.n)
        self._offer(tuner.taken)
        steps, now = min(self.n // 3, _MOST_STEPS), time.monotonic()
        halfway = now + (self.deadline - now) / 2
        climb = partial(tuner.climb, steps, lambda: time.monotonic() >= halfway)
        _TUNING.run(climb, _SECONDS_PER_TUNING_STEP * self.n * steps)
        self._offer(tuner.taken)
        self.report()

    def _beam_seconds(self, width: int) -> float:
        """A guess at a beam's time in the interpreter. A short input never fills a wide beam."""
        states = min(width, 1 + self.n**2 / 40)
        return self.n * states * (_SECONDS_PER_STATE + _SECONDS_PER_PAIR_OF_STATES * states)

    def try_beams(self, shapes: Iterable[tuple[int, int]], work: float) -> None:
        for width, depth in shapes:
            if self.is_over:
                return
            limits = beam.Limits(work + 3000 * self.n, self.deadline, self.budget)
            shape = (min(self.k, depth + 1), width, depth, self.length)
            task = partial(beam.search, self.above, self.misses, *shape, limits)
            wanted, bound = _BEAMS.run(task, self._beam_seconds(width))
            if wanted is not None:
                self._offer(wanted)
            self.bound = min(self.bound, bound)
            self.report()

    def _solve_under(self, root: int, is_relaxed: bool, child: "Child") -> None:
        from hammersley.subsequences import programme

        offers, needs = self.ranks
        under = np.r_[root, root + 1 + np.flatnonzero(needs[root + 1 :] < offers[root])]
        if len(under) > _MOST_SOLVED or not self.budget.allows(len(under) * _SOLVER_BYTES):
            raise TooLargeError
        left = self.deadline - time.monotonic()
        problem = (offers[under], needs[under], self.k, self.length, is_relaxed)
        # The solver is told to stop a little early, so that what it has found is not lost.
        chosen, bound = child.call(
            partial(programme.solve, *problem, max(0.9 * left - 0.5, 0.1)), left
        )
        if chosen is not None:
            self._offer(under[chosen])
        self.roots[root] = min(self.roots[root], bound)
        self.bound = min(self.bound, max(self.length, *self.roots.values()))

    def try_solver(self) -> None:
        """One programme for each root that could still do better, the most promising first."""
        if self.is_over:
            return
        from hammersley.runtime.child import child_process

        try:
            with child_process() as child:
                for is_relaxed in (True, False):
                    for root in sorted(self.roots, key=lambda x: -self.roots[x]):
                        if self.roots[root] > self.length and not self.is_over:
                            self._solve_under(root, is_relaxed, child)
                            self.report()
        except (TimeoutError, TooLargeError):
            pass  # The time is up, or the programme is too large to attempt.
        except (HelperError, MemoryError) as error:
            cause = str(error) or "out of memory"
            message = f"the search goes on without its solver, so its bound may be weaker: {cause}"
            warnings.warn(message, RuntimeWarning, stacklevel=4)
