"""Exact laws of the interval process, by a sweep over the 2n ends in increasing order of value.

A state lists the intervals whose left ends have been passed, in order of arrival. Each is *open*
until its right end, then *pending*, and *done* once it has a parent. These are the digits 0, 1
and 2 of the state's number in base 3, with the earliest arrival lowest. A *layer* has a count for
each state with one number of intervals, modulo a modulus.

A right end makes any open interval pending. A left end inserts an open interval at any place, and
that adopts the k earliest pending intervals after it. The last left end leaves only right ends to
come, in any order, so the layer of n intervals is never stored.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from hammersley.processes.rules import INTERVAL
from hammersley.runtime.integers import from_residues, moduli_above
from hammersley.runtime.jit import Integers, inlined, kernel
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.residues import added, multiplied
from hammersley.runtime.threads import Progress, run_all, stop_if_abandoned, worker_count
from hammersley.runtime.workloads import Workload

_OPEN, _PENDING = 0, 1
_CHUNK = 1 << 17
_SWEEPING = Workload()
_SECONDS_PER_STATE_AND_PLACE = 1e-5


@inlined
def _left_ends(state: int, size: int, k: int, powers: Integers, moves: Integers) -> tuple[int, int]:
    """Give the numbers of open and of pending intervals in a state with `size` intervals.

    For a left end at each place, `moves[0, place]` receives the next state, and `moves[1, place]`
    the number of intervals adopted. `moves[2]` is room to work in.
    """
    rest = np.uint64(state)
    for place in range(size):
        moves[1, place], rest = rest % np.uint64(3), rest // np.uint64(3)
    opens = pending = 0
    before, after = state, 0  # These are the state's digits on either side of the place.
    moves[0, size], moves[1, size] = state, 0
    for place in range(size - 1, -1, -1):
        digit = moves[1, place]
        before -= digit * powers[place]
        after += digit * powers[place]
        opens += digit == _OPEN
        if digit == _PENDING:  # It is adopted, perhaps in place of a later one.
            moves[2, pending] = powers[place]
            after += powers[place] - (moves[2, pending - k] if pending >= k else 0)
            pending += 1
        moves[0, place], moves[1, place] = before + 3 * after, min(pending, k)
    return opens, pending


class _Stretch(NamedTuple):
    """Some consecutive states of a layer, and what every kernel needs to follow their moves."""

    start: int
    end: int
    size: int
    k: int
    modulus: int
    powers: Integers
    moves: Integers


@kernel
def _advance(stretch: _Stretch, layer: Integers, following: Integers, tally: Integers) -> None:
    """Add each state's count to those that its right ends and its left ends lead to.

    The right ends lead to greater states of the same layer, so increasing order takes them all. If
    `following` is empty, the left ends are the last. They are then added to `tally`, by the number
    of intervals that were open and by the number of heaps.
    """
    start, end, size, k, modulus, powers, moves = stretch
    for state in range(start, end):
        count = layer[state]
        if count == 0:
            continue
        rest = np.uint64(state)
        for place in range(size):
            if rest % np.uint64(3) == _OPEN:
                closed = state + powers[place]
                layer[closed] = added(layer[closed], count, modulus)
            rest //= np.uint64(3)
        opens, pending = _left_ends(state, size, k, powers, moves)
        for place in range(size + 1):
            if len(following):
                following[moves[0, place]] = added(following[moves[0, place]], count, modulus)
            else:
                heaps = opens + 1 + pending - moves[1, place]
                tally[opens, heaps] = added(tally[opens, heaps], count, modulus)


@kernel
def _retreat(
    stretch: _Stretch, layer: Integers, endings: Integers, factorials: Integers, tally: Integers
) -> None:
    """Replace each state's count by its number of endings, which write only zeros and diamonds.

    `endings` has those of the next layer, or is empty if that is the last. The histories whose last
    live particle starts at one of these states are added to `tally`, by the intervals then open.
    """
    start, end, size, k, modulus, powers, moves = stretch
    for state in range(end - 1, start - 1, -1):
        opens, _ = _left_ends(state, size, k, powers, moves)
        spent = live = 0
        for place in range(size + 1):
            ways = endings[moves[0, place]] if len(endings) else factorials[opens + 1]
            if moves[1, place] == k:
                spent = added(spent, ways, modulus)
            else:
                live = added(live, ways, modulus)
        if layer[state]:
            tally[opens] = added(tally[opens], multiplied(layer[state], live, modulus), modulus)
        rest = np.uint64(state)
        for place in range(size):
            if rest % np.uint64(3) == _OPEN:
                spent = added(spent, layer[state + powers[place]], modulus)
            rest //= np.uint64(3)
        layer[state] = spent


class _Pass:
    """The sweep of n ≥ 1 intervals, modulo one modulus. `done` is told of the states visited."""

    def __init__(self, n: int, k: int, modulus: int, done: Callable[[int], None]) -> None:
        self.n, self.k, self.modulus, self.done = n, k, modulus, done
        self.tally = np.zeros((n, n + 1), np.int64)

    def _stretches(self, size: int, step: int = 1) -> Iterator[_Stretch]:
        powers, moves = 3 ** np.arange(self.n), np.zeros((3, self.n), np.int64)
        for start in range(0, 3**size, _CHUNK)[::step]:
            stop_if_abandoned()
            end = min(start + _CHUNK, 3**size)
            yield _Stretch(start, end, size, self.k, self.modulus, powers, moves)
            self.done(end - start)

    def _layers(self) -> Iterator[Integers]:
        layer = np.ones(1, np.int64)
        for size in range(self.n):
            following = np.zeros(3 ** (size + 1) if size + 1 < self.n else 0, np.int64)
            for stretch in self._stretches(size):
                _advance(stretch, layer, following, self.tally)
            yield layer
            layer = following

    def heaps(self) -> dict[int, int]:
        for _ in self._layers():
            pass
        orders = np.array([math.factorial(opens + 1) for opens in range(self.n)], object)
        return dict(enumerate(orders @ self.tally.astype(object)))

    def increments(self) -> dict[int, int]:
        layers, endings = list(self._layers()), np.zeros(0, np.int64)
        factorials = np.array([math.factorial(x) % self.modulus for x in range(self.n + 1)])
        law: Counter[int] = Counter()
        for size in reversed(range(self.n)):
            layer, tally = layers.pop(), np.zeros(self.n, np.int64)
            for stretch in self._stretches(size, -1):
                _retreat(stretch, layer, endings, factorials, tally)
            endings = layer
            # Each end that is still to come adds an increment to the one that every word has.
            law.update(dict(enumerate(tally.tolist(), 2 * (self.n - size))))
        return law


def _bytes_needed(n: int) -> int:
    """Room for every layer, for one modulus."""
    return int(4 * 3**n)


def interval_counts(
    quantity: str, n: int, k: int, workers: int | None, memory: Memory, progress: Progress
) -> dict[int, int]:
    """The exact counts of "heaps" or of "increments". Threads take a modulus each."""
    budget, workers = Budget(memory), worker_count(workers)
    budget.require("n", n, _bytes_needed)
    if not budget.allows(workers * _bytes_needed(n)):
        workers = budget.bytes // _bytes_needed(n)
    moduli, visited = moduli_above(INTERVAL.trajectories(n)), []
    states = len(moduli) * (3**n // 2) * (1 if quantity == "heaps" else 2)

    def done(count: int) -> None:
        visited.append(count)
        progress(sum(visited) / states)

    run = _Pass.heaps if quantity == "heaps" else _Pass.increments
    with _SWEEPING.pool(workers, _SECONDS_PER_STATE_AND_PLACE * n * states) as pool:
        residues = run_all(pool, (partial(run, _Pass(n, k, x, done)) for x in moduli))
    return {key: from_residues([x[key] for x in residues], moduli) for key in sorted(residues[0])}
