"""Exact laws of the tree process, from the pending-set programme run once for each modulus."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from hammersley.power_series.blocks import Block, count_moves, dot, transfer
from hammersley.processes.lives import FiniteLives, Lives, chance_of, most_lives
from hammersley.runtime.integers import from_residues, moduli_above
from hammersley.runtime.jit import Integers
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, run_all, worker_count
from hammersley.runtime.workloads import Workload

Layer = dict[int, tuple[Block, Integers]]  # The keys are the numbers of pending particles.

_COUNTING = Workload()
_SECONDS_PER_BYTE_AND_STEP = 1e-6
_SECONDS_PER_CALL = 3e-5  # A count makes about n² calls, however small its tables are.


class _Move(NamedTuple):
    """A way for a particle to adopt so many, and the chance that its lives allow it, as a residue.

    A zero has just that many lives. Any other letter has more, so it adopts all that it can.
    """

    adopted: int
    is_zero: bool
    chance: int


def _chances(lives: Lives, n: int) -> Iterator[tuple[int, bool, Fraction]]:
    more = Fraction(1)
    for adopted in range(n):
        exactly = chance_of(lives, adopted)
        more -= exactly
        yield from ((adopted, True, exactly), (adopted, False, more))


def _common_denominator(lives: Lives, n: int) -> int:
    """A denominator for the product of the chances of any n moves.

    Only the moves that adopt have a chance below 1, and they adopt n − 1 particles at most.
    """
    if isinstance(lives, FiniteLives):
        denominator = math.lcm(*(chance.denominator for _, chance in lives.chances))
    else:
        denominator = chance_of(lives, 1).denominator
    return int(denominator ** (n - 1))


class _Pass:
    """The programme for n ≥ 1 arrivals, modulo one modulus. Threads take a block each."""

    def __init__(
        self, n: int, lives: Lives, modulus: int, pool: Executor, progress: Progress
    ) -> None:
        self.n, self.modulus, self.pool, self.progress = n, modulus, pool, progress
        self.most_lives = most_lives(lives)
        self.moves = [
            _Move(
                adopted, is_zero, chance.numerator * pow(chance.denominator, -1, modulus) % modulus
            )
            for adopted, is_zero, chance in _chances(lives, n)
            if chance
        ]

    @contextmanager
    def _weighted(self, counts: Integers, move: _Move) -> Iterator[Integers]:
        """An array to add to. What it receives is added to the counts, times the move's chance."""
        if move.chance == 1:
            yield counts
        else:
            yield (moved := np.zeros_like(counts))
            moved *= move.chance
            counts += moved
            counts %= self.modulus

    def _each(self, visited: int, heights: range, build: Callable[[Block], Integers]) -> Layer:
        def task(height: int) -> tuple[Block, Integers]:
            block = Block.full(visited, height)
            return block, build(block)

        largest_first = sorted(heights, key=lambda height: abs(2 * height - visited - 1))
        built = run_all(self.pool, (partial(task, height) for height in largest_first))
        return dict(zip(largest_first, built, strict=True))

    def _pushed(self, layer: Layer, block: Block) -> Integers:
        counts = np.zeros(block.size, np.int64)
        for move in self.moves:
            if source := layer.get(block.height - 1 + move.adopted):
                with self._weighted(counts, move) as moved:
                    transfer(source, (block, moved), move.is_zero, self.modulus)
        return counts

    def layers(self, last: int, tallest: Callable[[int], int] = int) -> Iterator[Layer]:
        """The counts after 0..last particles, for sets of at most `tallest(visited)`."""
        work = [_states(visited, tallest(visited)) for visited in range(last + 1)]
        layer = self._each(0, range(1), lambda _: np.ones(1, np.int64))
        yield layer
        for visited in range(1, last + 1):
            heights = range(1, tallest(visited) + 1)
            layer = self._each(visited, heights, partial(self._pushed, layer))
            self.progress(sum(work[: visited + 1]) / sum(work))
            yield layer

    def heaps(self) -> dict[int, int]:
        for layer in self.layers(self.n - 1):  # noqa: B007
            pass

        def histories(block: Block, counts: Integers, move: _Move) -> tuple[int, int]:
            ways = dot(block, counts, count_moves(block, move.adopted, move.is_zero), self.modulus)
            return block.height + 1 - move.adopted, ways * move.chance

        tasks = [
            partial(histories, *source, move)
            for height, source in layer.items()
            for move in self.moves
            if move.adopted <= height
        ]
        law: Counter[int] = Counter()
        for heaps, count in run_all(self.pool, tasks):
            law[heaps] += count
        return law

    def heapable(self) -> dict[int, int]:
        layers = enumerate(self.layers(self.n, partial(_tallest_heapable, self.n, self.most_lives)))
        return {visited: int(layer[min(visited, 1)][1][0]) for visited, layer in layers}

    def _gathered(self, endings: Layer, block: Block) -> Integers:
        counts = np.zeros(block.size, np.int64)
        for move in (x for x in self.moves if x.is_zero and x.adopted <= block.height):
            with self._weighted(counts, move) as moved:
                if block.visited == self.n - 1:
                    moved += count_moves(block, move.adopted, True)
                elif following := endings.get(block.height + 1 - move.adopted):
                    transfer((block, moved), following, True, self.modulus, forward=False)
        return counts

    def increments(self) -> dict[int, int]:
        """The law of the increments, from the number of histories that end in at least j zeros.

        That number is the sum over pending sets of (the ways to reach the set) × (the ways to write
        j zeros from it).
        """
        layers = list(self.layers(self.n - 1))
        at_least = [math.factorial(self.n)]
        endings: Layer = {}
        fewest_lives = min((move.adopted for move in self.moves if move.is_zero), default=self.n)
        for zeros in range(1, self.n):
            layer, visited = layers.pop(), self.n - zeros
            heights = range(1 + zeros * (fewest_lives - 1), visited + 1)
            endings = self._each(visited, heights, partial(self._gathered, endings))
            tasks = (partial(dot, *layer[h], endings[h][1], self.modulus) for h in heights)
            at_least.append(sum(run_all(self.pool, tasks)))
        return {
            zeros + 1: count - sum(at_least[zeros + 1 : zeros + 2])
            for zeros, count in enumerate(at_least)
        }


def _states(visited: int, tallest: int) -> int:
    return sum(math.comb(visited - 1, height) for height in range(tallest)) if visited else 1


def _tallest_heapable(n: int, k: int, visited: int) -> int:
    """The most pending particles that can still shrink to one root in the steps that are left."""
    return min(visited, 1 + (k - 1) * (n - visited))


def _blocks_bytes(workers: int | None, n: int) -> int:
    """Room for the largest block, for each thread."""
    threads = min(worker_count(workers), 2 * n)
    return 8 * threads * math.comb(max(n - 2, 0), max(n - 2, 0) // 2)


def _increments_bytes(k: int, workers: int | None, n: int) -> int:
    """Room for every layer, and for the last one twice."""
    return int(6 * 2**n)


def _heaps_bytes(k: int, workers: int | None, n: int) -> int:
    """Room for the last layer, and for either the one before it or a block for each thread."""
    return int(2 * 2**n + max(2**n, _blocks_bytes(workers, n)))


def _heapable_bytes(k: int, workers: int | None, n: int) -> int:
    sizes = [_states(visited, _tallest_heapable(n, k, visited)) for visited in range(n + 1)]
    return 8 * max(map(sum, zip([0, *sizes], sizes, strict=False)))


class Programme(NamedTuple):
    """One thing that a pass can count, and the bytes that this takes for (k, workers, n)."""

    run: Callable[[_Pass], dict[int, int]]
    bytes_needed: Callable[[int, int | None, int], int]


INCREMENTS = Programme(_Pass.increments, _increments_bytes)
HEAPS = Programme(_Pass.heaps, _heaps_bytes)
HEAPABLE = Programme(_Pass.heapable, _heapable_bytes)


def tree_counts(
    programme: Programme,
    n: int,
    lives: Lives,
    workers: int | None,
    memory: Memory,
    progress: Progress,
) -> dict[int, int]:
    """The programme's exact counts, or a refusal if they would not fit the memory.

    With random lives each order of arrival counts `_common_denominator` times, so that all the
    counts are whole.
    """
    is_fixed = isinstance(lives, int)

    def need(size: int) -> int:
        # With random lives, each thread also has a block for the move that it is weighting.
        spare = 0 if is_fixed else _blocks_bytes(workers, size)
        return programme.bytes_needed(most_lives(lives), workers, size) + spare

    Budget(memory).require("n", n, need)
    weight = _common_denominator(lives, n)
    moduli = moduli_above(math.factorial(n) * weight, 62 if is_fixed else 31, weight)
    residues: list[dict[int, int]] = []

    def overall(fraction: float) -> None:
        progress((len(residues) + 0.9 * fraction) / len(moduli))

    seconds = _SECONDS_PER_BYTE_AND_STEP * n * need(n) + _SECONDS_PER_CALL * n * n
    with _COUNTING.pool(workers, seconds if is_fixed else seconds * n * len(moduli)) as pool:
        for modulus in moduli:
            residues.append(programme.run(_Pass(n, lives, modulus, pool, overall)))
    return {
        key: from_residues([weight * x[key] for x in residues], moduli)
        for key in sorted(residues[0])
    }
