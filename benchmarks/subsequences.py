"""The longest heapable subsequence, against the plain integer programme."""

import sys
import time
from bisect import bisect_left, insort
from functools import partial
from statistics import median

import numpy as np
from measure import process, seconds, show
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

import hammersley

_PLAIN_SECONDS = 30


def plain_programme(values):
    """For each running maximum as the root, a variable for each possible edge. None if too slow."""
    best, deadline = 0, time.monotonic() + _PLAIN_SECONDS
    highest_before = np.maximum.accumulate(np.r_[-np.inf, values[:-1]])
    under = [
        values[root:][values[root:] <= values[root]]
        for root in np.flatnonzero(values > highest_before)
    ]
    for kept in sorted(under, key=len, reverse=True):
        n = len(kept)
        if n <= best:
            break
        parents, children = np.nonzero(np.triu(kept[:, np.newaxis] >= kept, 1))
        nodes, edges = np.arange(n), n + np.arange(len(parents))
        rows, columns = (
            np.r_[children, nodes[1:], n + parents, n + nodes],
            np.r_[edges, nodes[1:], edges, nodes],
        )
        weights = np.repeat([1, -1, -1, 2], [len(edges), n - 1, len(edges), n])
        is_node = (np.arange(n + len(edges)) < n).astype(float)
        result = milp(
            -is_node,
            constraints=LinearConstraint(coo_array((weights, (rows, columns))), 0),
            integrality=is_node,
            bounds=Bounds(0, 1),
            options={"time_limit": max(deadline - time.monotonic(), 0.01), "mip_rel_gap": 0},
        )
        if result.status:
            return None
        best = max(best, round(-result.fun))
    return best


def threshold_greedy(intervals, tolerance):
    """Take an interval if the tightest slot that fits is near its left end."""
    root = int(intervals[:200, 0].argmax())
    free, count = [intervals[root, 0]] * 2, 1
    for low, high in intervals[root + 1 :].tolist():
        place = bisect_left(free, high)
        if place < len(free) and free[place] - low <= tolerance:
            del free[place]
            insort(free, low)
            insort(free, low)
            count += 1
    return count


def run_intervals():
    rng = np.random.default_rng(1)
    hammersley.longest(np.sort(rng.random((10**5, 2))), intervals=True, time_limit=1)  # compiles
    for _ in range(3):
        intervals = np.sort(rng.random((20_000, 2)))
        greedy = max(threshold_greedy(intervals, x / 20) for x in range(1, 9))
        for limit, least in ((0, 1), (5, 1.2)):
            task = partial(hammersley.longest, intervals, intervals=True, time_limit=limit)
            taken, found = _timed(task)
            title = (
                f"20,000 intervals, {taken:.1f} s: {found.length} of at most {found.upper_bound}"
            )
            show(f"{title}, over the greedy", found.length / greedy, "×", at_least=least)


def _timed(task):
    results = []
    return seconds(lambda: results.append(task())), results[0]


def show_first_calls():
    """A small first call runs in the interpreter, and falling values are its worst case."""

    def first_call(n):
        # The rising tail cannot all fit under the root, so the bound by the fewest heaps is needed.
        values = f"[{2 * n}, *range({n}, 0, -1), *range({n + 1}, {n + 31})]"
        script = f"import hammersley; hammersley.longest({values}, k=10, time_limit=1)"
        return min(process([sys.executable, "-c", script])[0] for _ in range(3))

    compiled = first_call(100_000)
    for n in (30_000, 80_000):
        title = f"a first longest on {n:,} falling values, over one on 100,000"
        show(title, first_call(n) / compiled, "×", at_most=1.5)


def run():
    rng, n = np.random.default_rng(1), 300
    hammersley.longest(np.random.default_rng(2).permutation(10**5), time_limit=1)  # compiles
    for name, values in {
        "random": rng.permutation(n),
        "nearly increasing": np.arange(n) + rng.normal(0, 20, n),
        "nearly decreasing": rng.normal(0, 20, n) - np.arange(n),
        "five distinct values": rng.integers(0, 5, n),
    }.items():
        ours, found = _timed(partial(hammersley.longest, values))
        plain, length = _timed(partial(plain_programme, values))
        assert found.optimal
        assert length in (None, found.length)
        show(f"longest, n = {n}, {name}", ours, "s")
        show(
            "  the plain programme" if length else "  the plain programme, stopped unsolved",
            plain,
            "s",
        )
    for size in (500, 2000):
        runs = [_timed(partial(hammersley.longest, rng.permutation(size))) for _ in range(15)]
        show(
            f"longest, 15 random permutations of {size}: median",
            median(x for x, _ in runs),
            "s",
            at_most=60,
        )
        show("  slowest", max(x for x, _ in runs), "s")
        show("  proved optimal", sum(found.optimal for _, found in runs), "", at_least=8)
    runs = [hammersley.longest(rng.permutation(10**5), time_limit=5) for _ in range(5)]
    gap = max(1 - found.length / found.upper_bound for found in runs)
    show("longest, 5 permutations of 10^5, 5 s each: widest gap", 100 * gap, "%", at_most=2)
    show_first_calls()
