"""The sweep for random intervals.

The 2n ends are visited from left to right, in a uniformly random order. A right end makes its
interval's time pending. A left end adopts the earliest pending times later than its own, up to k.
`pool` lists the times 0..n-1 in three stretches: closed, open, and not yet opened.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from hammersley.runtime.bit_tree import BitTree, empty_bit_tree, insert, remove, successor
from hammersley.runtime.jit import Integers, inlined, kernel
from hammersley.runtime.threads import stop_if_abandoned
from hammersley.sampling.generator import next_below

RIGHT_END = -1  # stands among the numbers adopted, for a diamond
MOST_INTERVALS = 2**31 - 1
_BLOCK = 1 << 11
_CHUNK = 1 << 16


@inlined
def _draw_ends(state: Integers, pool: NDArray[np.int32], cursors: Integers, ends: Integers) -> None:
    """Fill `ends` with t for a left end and ~t for a right end. No branch depends on the draw, so
    the cache misses in `pool` overlap."""
    closed, opened = cursors[0], cursors[1]
    for step in range(len(ends)):
        still_open = opened - closed
        draw = next_below(state, still_open + 2 * (len(pool) - opened))
        closes = (draw - still_open) >> 63  # all ones or all zeros
        place = ((closed + draw) & closes) | ((opened + ((draw - still_open) >> 1)) & ~closes)
        edge = opened - (still_open & closes)
        time = pool[np.uint64(place)]
        pool[np.uint64(place)], pool[np.uint64(edge)] = pool[np.uint64(edge)], time
        ends[step] = time ^ closes
        closed -= closes
        opened += 1 + closes
    cursors[0], cursors[1] = closed, opened


@kernel
def _sweep_ends(
    state: Integers,
    pool: NDArray[np.int32],
    cursors: Integers,
    pending: BitTree,
    k: int,
    adopted: Integers,
) -> None:
    """Fill `adopted` with k − letter or RIGHT_END. `cursors` counts closed and opened intervals,
    adoptions, and the trailing zeros and diamonds."""
    adoptions, trailing = cursors[2], cursors[3]
    for start in range(0, len(adopted), _BLOCK):
        block = adopted[start : start + _BLOCK]
        _draw_ends(state, pool, cursors, block)
        for step in range(len(block)):
            time, children = block[step], 0
            if time < 0:
                insert(pending, ~time)
                block[step] = RIGHT_END
                trailing += 1
                continue
            while children < k:
                time = successor(pending, time)
                if time < 0:
                    break
                remove(pending, time)
                children += 1
            block[step] = children
            adoptions += children
            trailing = (trailing + 1) * (children == k)
    cursors[2], cursors[3] = adoptions, trailing


@kernel
def _finish_runs(
    state: Integers, pool: NDArray[np.int32], pending: BitTree, k: int, outcomes: Integers
) -> None:
    adopted, cursors = np.empty(2 * len(pool), np.int64), np.zeros(4, np.int64)
    for run in range(len(outcomes)):
        # Any order of the pool will do, so the last run's is kept.
        pending.words.fill(0)
        cursors.fill(0)
        _sweep_ends(state, pool, cursors, pending, k, adopted)
        outcomes[run, 0], outcomes[run, 1] = 1 + cursors[3], len(pool) - cursors[2]


def _chunks(state: Integers, n: int, k: int, cursors: Integers) -> Iterator[Integers]:
    pool, pending = np.arange(n, dtype=np.int32), empty_bit_tree(n)
    adopted = np.empty(min(2 * n, _CHUNK), np.int64)
    for start in range(0, 2 * n, _CHUNK):
        stop_if_abandoned()
        _sweep_ends(state, pool, cursors, pending, k, adopted[: 2 * n - start])
        yield adopted[: 2 * n - start]


def interval_adoptions(state: Integers, n: int, k: int) -> Iterator[Integers]:
    """One random word in pieces, as k − letter or RIGHT_END. Each piece overwrites the last."""
    return _chunks(state, n, k, np.zeros(4, np.int64))


def interval_outcomes(state: Integers, n: int, k: int, runs: int) -> Integers:
    """A row (increments, heaps) for each of `runs` independent runs of n intervals."""
    outcomes = np.empty((runs, 2), np.int64)
    if n <= _BLOCK:
        _finish_runs(state, np.arange(n, dtype=np.int32), empty_bit_tree(n), k, outcomes)
        return outcomes
    for outcome in outcomes:
        cursors = np.zeros(4, np.int64)
        for _ in _chunks(state, n, k, cursors):
            pass
        outcome[:] = 1 + cursors[3], n - cursors[2]
    return outcomes
