"""A beam search over the free slots, which finds a long heap and may prove it longest.

Elements are taken or skipped in order of arrival. All that matters about a free slot is its *miss*:
how many of the elements still to come are too high for it. A state lists its slots' misses in
increasing order. An element takes the slot with the greatest miss that suits it, which is best.

A state keeps only its highest slots. The last entry, its *floor*, stands for as many slots as are
wanted, so a state never promises less than the truth, and the best count is an upper bound. The
choices are replayed on the real slots to get a heap.
"""

import time
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hammersley.runtime.jit import Integers, inlined, kernel
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import stop_if_abandoned

_SCORED_SLOTS = 12
_WORK_A_CALL = 1 << 23


class Limits(NamedTuple):
    work: float  # in comparisons of states, so that where a search gives up is the same everywhere
    deadline: float
    budget: Budget


class _Beam(NamedTuple):
    slots: NDArray[np.int32]  # a row for each state
    counts: Integers  # the elements taken
    starts: Integers  # where each step's history starts, or −1 if every state took that element
    marks: Integers
    weights: NDArray[np.float64]


class _Options(NamedTuple):
    slots: NDArray[np.int32]
    counts: Integers
    origins: Integers  # 2 × the state that it came from, + 1 if it took the element
    scores: NDArray[np.float64]


# The entries of `_Beam.marks`. _DROPPED is the most that a dropped state could have reached.
_SIZE, _DROPPED, _STEP, _WRITTEN, _WORK = range(5)


@inlined
def _take(old: NDArray[np.int32], new: NDArray[np.int32], above: int, miss: int, k: int) -> None:
    """Use the best slot and add k with the element's own miss, keeping the highest."""
    used = 0
    while old[used + 1] <= above:
        new[used] = old[used]
        used += 1
    source, fresh, floor = used + 1, k, len(old) - 1
    for target in range(used, len(new)):
        if fresh and miss < old[source]:
            new[target], fresh = miss, fresh - 1
        else:
            new[target], source = old[source] - 1, min(source + 1, floor)


@inlined
def _score(slots: NDArray[np.int32], count: int, weights: NDArray[np.float64]) -> float:
    """A guess at the loss. A gap of g under few slots costs about √g, less with each slot."""
    loss: float = slots[0] - count
    for slot in range(1, min(len(slots), len(weights))):
        loss += weights[slot] * np.sqrt(slots[slot] - slots[0])
    return loss


@inlined
def _covers(better: NDArray[np.int32], worse: NDArray[np.int32]) -> bool:
    for slot in range(len(better)):  # noqa: SIM110 (Numba has no generator expressions)
        if better[slot] > worse[slot]:
            return False
    return True


@inlined
def _branch(beam: _Beam, options: _Options, above: int, miss: int, k: int, least: int) -> int:
    """Each state takes or skips an element. Counts the options kept, which could still win."""
    floor, made = beam.slots.shape[1] - 1, 0
    for state in range(beam.marks[_SIZE]):
        old = beam.slots[state]
        is_free = above >= old[floor]
        for taken in range(is_free, 1 + (old[0] <= above)):
            new = options.slots[made]
            if taken and not is_free:
                _take(old, new, above, miss, k)
            else:
                for slot in range(floor + 1):
                    new[slot] = old[slot] - (old[slot] > above)
            options.counts[made], options.origins[made] = (
                beam.counts[state] + taken,
                2 * state + taken,
            )
            if options.counts[made] - new[0] >= least:
                options.scores[made] = _score(new, options.counts[made], beam.weights)
                made += 1
    return made


@kernel
def _advance(
    beam: _Beam, history: NDArray[np.int16], above: Integers, misses: Integers, k: int, known: int
) -> None:
    """Go on until the end, or a chunk of work is done, or the history may be full."""
    slots, counts, starts, marks, _ = beam
    width, floor = slots.shape[0], slots.shape[1] - 1
    totals, origins = np.empty(2 * width, np.int64), np.empty(2 * width, np.int64)
    options = _Options(
        np.empty((2 * width, floor + 1), np.int32), totals, origins, np.empty(2 * width)
    )
    pause = marks[_WORK] + _WORK_A_CALL
    while (
        marks[_STEP] < len(above)
        and marks[_WORK] < pause
        and marks[_WRITTEN] + width <= len(history)
    ):
        step, size = marks[_STEP], marks[_SIZE]
        to_come, marks[_STEP] = len(above) - step - 1, step + 1
        lowest_floor = 0
        for state in range(size):
            lowest_floor = max(lowest_floor, slots[state, floor])
        if above[step] >= lowest_floor:
            for state in range(size):
                counts[state] += 1
            marks[_WORK] += size
            continue
        made, size = _branch(beam, options, above[step], misses[step], k, known + 1 - to_come), 0
        starts[step] = marks[_WRITTEN]
        for option in np.argsort(options.scores[:made], kind="mergesort"):
            new, state = options.slots[option], 0
            reach = totals[option] + to_come - new[0]
            if size == width and reach <= marks[_DROPPED]:
                continue
            while state < size and not (
                counts[state] >= totals[option] and _covers(slots[state], new)
            ):
                state += 1
            marks[_WORK] += state + floor
            if state == width:
                marks[_DROPPED] = reach
            elif state == size:
                for slot in range(floor + 1):
                    slots[size, slot] = new[slot]
                counts[size] = totals[option]
                history[starts[step] + size] = origins[option]
                size += 1
        marks[_SIZE], marks[_WRITTEN] = size, marks[_WRITTEN] + size


@kernel
def _choices(history: NDArray[np.int16], starts: Integers, state: int) -> NDArray[np.bool_]:
    taken = np.ones(len(starts), np.bool_)
    for step in range(len(starts) - 1, -1, -1):
        if starts[step] >= 0:
            origin = history[starts[step] + state]
            state, taken[step] = origin >> 1, origin & 1
    return taken


def search(
    above: Integers, misses: Integers, k: int, width: int, depth: int, known: int, limits: Limits
) -> tuple[NDArray[np.bool_] | None, int]:
    """The elements to take, if they might beat `known`, and an upper bound on the length.

    `above` counts the later elements that need a higher slot than each one does, and `misses`
    those too high for its own slots. There are up to `width` < 2^14 states, of `depth` slots.
    """
    n, marks = len(above), np.array([1, known, 0, 0, 0])
    slots, history = np.full((width, depth + 1), n, np.int32), np.empty(4 * width, np.int16)
    slots[0, 0] = 0  # the root's own slot, which suits any element
    weights = 0.7 / np.arange(_SCORED_SLOTS).clip(1)
    beam = _Beam(slots, np.zeros(width, np.int64), np.full(n, -1), marks, weights)
    while marks[_STEP] < n:
        stop_if_abandoned()
        is_full = marks[_WRITTEN] + width > len(history)
        if is_full and not limits.budget.allows(3 * history.nbytes):
            return None, n
        if marks[_WORK] > limits.work or time.monotonic() > limits.deadline:
            return None, n
        history = np.resize(history, 2 * len(history)) if is_full else history
        _advance(beam, history, above, misses, k, known)
    if not marks[_SIZE]:
        return None, int(marks[_DROPPED])
    best = int(beam.counts[: marks[_SIZE]].argmax())
    return _choices(history, beam.starts, best), int(max(marks[_DROPPED], beam.counts[best]))


def compile_kernels() -> None:
    alone = np.zeros(1, np.int64)
    search(alone, alone, 2, 1, 2, 0, Limits(np.inf, np.inf, Budget(None)))
