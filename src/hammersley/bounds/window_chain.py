"""The window chain: λ_k from below, without randomness.

The state is the last M letters, as a number in base k + 1. A step is an arrival in one of the
M + 1 gaps, after which the leftmost letter is dropped. The stationary mean λ_k(M) of the increments
is at most λ_k. For any vector h it lies between the least and greatest entries of
increments + Ph − h, so the solver only has to find a good h: the bound never relies on it.
"""

import math
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hammersley.alphabet import lives
from hammersley.bounds.windows import (
    Floats,
    Windows,
    checked_window,
    lower,
    lowered_tail,
    over_blocks,
    sum_inner_arrivals,
    windows_of,
)
from hammersley.runtime.jit import kernel
from hammersley.runtime.threads import Progress, no_progress, thread_pool
from hammersley.showing import Shows

BYTES_PER_STATE = 8 * 12  # the solver's vectors
_DECIMALS = 10  # bounds are rounded outward to this, which hides the solver's last bits


@dataclass(frozen=True)
class WindowChain(Shows):
    """The window chain's stationary means λ_k(M), for M = 1..window.

    Attributes
    ----------
    k, window : int
    lower_bound : float
        Proved: it is at most λ_k(window), and so at most λ_k.
    enclosures : dict from int to (float, float)
        For each M, a range that holds λ_k(M). Its upper end says nothing about λ_k.
    extrapolation : float or None
        An estimate of λ_k, and no bound. It needs six windows.
    extrapolation_error : float or None
        The most that the estimate moved over the last three windows.
    """

    k: int
    window: int
    lower_bound: float
    enclosures: dict[int, tuple[float, float]]
    extrapolation: float | None
    extrapolation_error: float | None


@kernel
def _step_means(windows: Windows, h: Floats, out: Floats, first: int, last: int) -> None:
    """out = Ph, on the windows whose tails are in the blocks first..last − 1."""
    size, tails = len(windows.lowered), len(h) // (windows.k + 1)
    sums = np.empty(size)
    for block in range(first, last):
        sum_inner_arrivals(windows, h, block, sums)
        lowered_block = lower(block, windows.k + 1)
        for letter in range(windows.k + 1):
            for ending in range(size):
                state = letter * tails + block * size + ending
                lowered = (
                    state - tails if letter else lowered_tail(windows, block, lowered_block, ending)
                )
                out[np.uint64(state)] = (sums[ending] + h[np.uint64(lowered)]) / (
                    windows.length + 1
                )


class _Chain:
    def __init__(self, k: int, window: int, pool: ThreadPoolExecutor) -> None:
        self.windows, self.window, self.pool = windows_of(k, window), window, pool
        self.increments = np.ones((k + 1) ** window)
        for zeros in range(1, window + 1):
            self.increments[:: (k + 1) ** zeros] += 1

    def drift(self, h: Floats) -> Floats:
        """Ph − h."""
        out = np.empty_like(h)
        over_blocks(self.pool, self.windows, _step_means, h, out)
        out -= h
        return out

    def enclosure(self, h: Floats) -> tuple[float, float]:
        values = self.drift(h)
        values += self.increments
        # Each entry takes window + 3 roundings, and each moves it by at most this.
        rounding = sys.float_info.epsilon * (2 * float(np.abs(h).max()) + self.window + 1)
        margin = (self.window + 8) * rounding
        return float(values.min()) - margin, float(values.max()) + margin

    def solve(self, start: Floats) -> tuple[Floats, tuple[float, float]]:
        """Solve h − Ph + h[last] = increments, which makes h[last] the stationary mean."""
        from scipy.sparse.linalg import LinearOperator, bicgstab

        def apply(h: Floats) -> Floats:
            drift = self.drift(h)
            np.subtract(h[-1], drift, out=drift)
            return drift

        system = LinearOperator((len(start), len(start)), apply, dtype=float)
        h, (low, high) = start, self.enclosure(start)
        for attempt in range(8):  # the method can break down; a restart cures that
            if high - low < 0.1 / 10**_DECIMALS:
                break
            with np.errstate(all="ignore"):
                rtol = 1e-13 / (1 + attempt)
                found, _ = bicgstab(system, self.increments, h, rtol=rtol, maxiter=200)
                found_low, found_high = self.enclosure(found)
            if found_high - found_low < high - low:
                h, low, high = found, found_low, found_high
            else:
                h = self._iterated(h)
                low, high = self.enclosure(h)
        return h, (low, high)

    def _iterated(self, h: Floats) -> Floats:
        """Plain value iteration: slow, but it never widens the enclosure."""
        for _ in range(10 * self.window + 50):
            h = h + self.drift(h) + self.increments - h[-1]
        return h


def _limit(values: list[float]) -> float:
    """Continue the steps between four values, letting their ratio keep shrinking as it has."""
    first, second, step = (later - earlier for earlier, later in pairwise(values))
    limit = values[-1]
    if 0 < step < second < first:
        ratio = step / second
        shrink = min(1.0, ratio / (second / first))
        for _ in range(200):
            ratio *= shrink
            step *= ratio
            limit += step
    return limit


def _extrapolate(values: list[float]) -> tuple[float | None, float | None]:
    if len(values) < 6:
        return None, None
    limits = [_limit(values[end - 4 : end]) for end in range(len(values) - 2, len(values) + 1)]
    error = max(abs(limit - limits[-1]) for limit in limits) + 1 / 10**_DECIMALS
    return round(limits[-1], _DECIMALS), round(error, _DECIMALS)


def window_chain(
    k: int = 2,
    window: int | None = None,
    *,
    workers: int | None = None,
    memory: int | None = None,
    progress: Progress = no_progress,
) -> WindowChain:
    """A rigorous lower bound on λ_k from the last `window` letters, and an extrapolation.

    Parameters
    ----------
    k : int, default 2
        Lives of a particle: the children that an element may have.
    window : int, optional
        The letters M in the window chain. By default, the most that give 600,000 states or fewer.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int, optional
        The budget in bytes. By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    WindowChain

    Raises
    ------
    TooLargeError
        If it does not fit the budget.

    Examples
    --------
    >>> window_chain(2, 4).lower_bound
    1.5056095502
    """
    k = lives(k)
    window = checked_window(k, window, memory, BYTES_PER_STATE)
    enclosures: dict[int, tuple[float, float]] = {}
    h, scale = np.ones(1), 10**_DECIMALS
    with thread_pool(workers) as pool:
        for size in range(1, window + 1):
            # Start from the shorter window, whose steps each stand for (size + 1) / size of these.
            start = np.tile((h - h[-1]) * (size + 1) / size + h[-1], k + 1)
            h, (low, high) = _Chain(k, size, pool).solve(start)
            enclosures[size] = (
                max(1.0, math.floor(low * scale) / scale),
                math.ceil(high * scale) / scale,
            )
            progress((k + 1.0) ** (size - window))
    middles = [(low + high) / 2 for low, high in enclosures.values()]
    bound = max((low for low, _ in enclosures.values()), default=1.0)
    return WindowChain(k, window, bound, enclosures, *_extrapolate(middles))
