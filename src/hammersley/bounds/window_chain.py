"""The window chain: λ_k from below, without randomness.

The state is the last M letters, as a number in base k + 1. A step is an arrival in one of the
M + 1 gaps, after which the leftmost letter is dropped. The stationary mean λ_k(M) of the increments
is at most λ_k. For any function g it lies between the least and greatest values of r + Dg, so the
search only has to find a good g: the bound never relies on it.
"""

from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from hammersley.alphabet import lives
from hammersley.bounds import potentials
from hammersley.bounds.certificates import DECIMALS, exact_mean_range, rounded_down, rounded_up
from hammersley.bounds.windows import Floats, checked_window, pool_for, windows_of
from hammersley.runtime.memory import Memory
from hammersley.runtime.threads import Progress, no_progress, stretch_of
from hammersley.showing import Shows

# The chain alone needs less, but `constant` uses the same figure for its upper bound.
BYTES_PER_STATE = potentials.BYTES_PER_STATE
_SPREAD = 3e-13
_VARIANCE_SPREAD = 1e-9
_LEAST_WINDOWS = 6  # With fewer, the last steps say little about those still to come.


@dataclass(frozen=True)
class WindowChain(Shows):
    """The stationary means λ_k(M) for M = 1..window: the result of `window_chain`.

    Attributes
    ----------
    k, window : int
        The lives, and the length of the longest window.
    lower_bound : float
        Proved: it is at most λ_k(window), and so at most λ_k.
    enclosures : dict from int to (float, float)
        For each M, a range that holds λ_k(M). Its upper end says nothing about λ_k.
    extrapolation : float or None
        An estimate of λ_k, and no bound. It needs six windows.
    extrapolation_error : float or None
        The most that the estimate moved over the last three windows.
    variance_rate : float or None
        An estimate of the limit of Var(heaps) / ln n, and no bound: the longest window's own rate.
    variance_rate_error : float or None
        The most that it moved over the last three windows. It needs six windows.
    """

    k: int
    window: int
    lower_bound: float
    enclosures: dict[int, tuple[float, float]]
    extrapolation: float | None
    extrapolation_error: float | None
    variance_rate: float | None = None
    variance_rate_error: float | None = None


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
    if len(values) < _LEAST_WINDOWS:
        return None, None
    limits = [_limit(values[end - 4 : end]) for end in range(len(values) - 2, len(values) + 1)]
    error = max(abs(limit - limits[-1]) for limit in limits) + 1 / 10**DECIMALS
    return round(limits[-1], DECIMALS), round(error, DECIMALS)


def _variance_reward(k: int, window: int, g: Floats, mean: float) -> Floats:
    """What to add to r for a reward whose stationary mean is the growth rate of Var(heaps).

    That rate is the mean of Σ_j (e_j + g(T_j v) − g(v))², where e_j is 1 if gap j starts a heap.
    Expand the square, and use that Dg = mean − r and that D(g²) has the mean 0. What remains is
    r + 2·Σ_j e_j·g(T_j v) − 2·mean·g(v).
    """
    reward = -mean * g
    for zeros in range(window):
        # These windows end in that many zeros. The arrival drops their first letter.
        step = (k + 1) ** zeros
        reward.reshape(k + 1, -1)[:, ::step] += g[k * step :: (k + 1) * step]
    reward[0] += g[0]  # An arrival left of a window of zeros leaves it as it is.
    reward *= 2
    return reward


def _movement(rates: list[float]) -> float | None:
    if len(rates) < _LEAST_WINDOWS:
        return None
    return round(max(abs(rate - rates[-1]) for rate in rates[-3:]) + _VARIANCE_SPREAD, DECIMALS)


def window_chain(
    k: int = 2,
    window: int | None = None,
    *,
    workers: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> WindowChain:
    """Bound λ_k = lim E[heaps] / ln n from below by a finite Markov chain, and extrapolate.

    The window chain keeps only the last M letters of a word. A step is an arrival in one of the
    M + 1 gaps, after which the leftmost letter is dropped. The stationary mean λ_k(M) of its
    `increments` is proved to be at most λ_k. No randomness is used.

    Parameters
    ----------
    k : int, default 2
        The lives that each particle starts with, at least 2.
    window : int, optional
        The number of letters in the longest window. By default, the most that give at most 600,000
        states and fit the budget.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    WindowChain
        A proved `lower_bound` on λ_k, and `enclosures` of λ_k(M) for each M up to the window. Its
        `extrapolation` of λ_k and its `variance_rate` are estimates, and not bounds.

    Raises
    ------
    InputError
        For k = 1, whose heaps grow like 2√n and have no such constant.
    TooLargeError
        If the window does not fit the memory budget.

    See Also
    --------
    bound : Proves an upper bound as well.
    constant : An estimate by sampling.

    Notes
    -----
    Each mean is found by value iteration in floating point, and then enclosed in exact integers.
    There are (k + 1)^M states. The budget allows 40 bytes for each, and each takes O(M) time in a
    round of the iteration.

    Examples
    --------
    >>> window_chain(2, 4).lower_bound
    1.5056095502
    """
    k = lives(k)
    window = checked_window(k, window, memory, BYTES_PER_STATE)
    enclosures: dict[int, tuple[float, float]] = {}
    g, second_g, rates = np.zeros(1), np.zeros(1), []
    with pool_for(k, window, workers) as pool:
        for size in range(1, window + 1):
            share = (k + 1.0) ** (size - window)
            searching = stretch_of(progress, share / (k + 1), share)
            solve = partial(potentials.lower_potential, pool, windows_of(k, size))
            # The shorter window's solutions are a good start.
            g, mean = solve(np.tile(g, k + 1), stretch_of(searching, 0, 0.6), _SPREAD)
            second_g, rate = solve(
                np.tile(second_g, k + 1),
                stretch_of(searching, 0.6, 1),
                _VARIANCE_SPREAD,
                _variance_reward(k, size, g, mean),
            )
            rates.append(round(float(rate), DECIMALS))
            low, high = exact_mean_range(k, size, potentials.SCALE, potentials.scaled(g.copy()))
            enclosures[size] = (max(1.0, rounded_down(low)), rounded_up(high))
    middles = [(low + high) / 2 for low, high in enclosures.values()]
    bound = max((low for low, _ in enclosures.values()), default=1.0)
    variance = rates[-1] if rates else None, _movement(rates)
    return WindowChain(k, window, bound, enclosures, *_extrapolate(middles), *variance)
