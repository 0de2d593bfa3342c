"""One coefficient of the tree process, by the sweep: count the orders of time that spell the word.

The word fixes how many particles are pending after each letter, and bounds their slacks (see
`blocks`). That tells in advance how many pending sets there can be.
"""

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from hammersley.alphabet import Letters
from hammersley.errors import TooLargeError
from hammersley.runtime.integers import from_residues, moduli_above
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import Progress, run_all, thread_pool, worker_count

# These costs choose between Python and the kernels. Their unit is the time that Python takes over
# one pending set.
_SECONDS_PER_SET = 3e-6
_COMPILED_OVERHEAD = 1000
_LOADING_KERNELS = 40_000
_KERNEL_SET = 0.01
_KERNEL_LETTER = 10


def _slack_bounds(letters: Letters, k: int) -> Iterator[tuple[int, list[int]]]:
    """After each letter, yield the number of pending particles and the bounds on their slacks.

    Bounds never decrease, so those that are 0 come first. They are left out.
    """
    height = 0
    bounds: list[int] = []
    for visited, letter in enumerate(letters):
        adopted = k - letter
        if letter == 0:  # The slack is greatest if the new particle is the earliest.
            kept = height - k
            bounds = [bound + k for bound in ([0] * kept + bounds)[len(bounds) :]]
        elif adopted:
            bounds = bounds[: max(0, len(bounds) - adopted + 1)]
        elif visited > height:
            bounds = [*bounds, visited - height]
        height += 1 - adopted
        yield height, bounds


def _set_count(bounds: list[int]) -> int:
    """Count the non-decreasing sequences whose entries are at most `bounds`."""
    ways = [1]
    for bound in bounds:
        ways = list(accumulate(ways + [0] * (bound + 1 - len(ways))))
    return sum(ways)


def _moves(mask: int, visited: int, adopted: int, is_zero: bool) -> Iterator[int]:
    """The pending sets, as bit masks of time ranks, after a particle that adopts that many."""
    edges, rest = [visited], mask
    while edges[-1] >= 0 and (is_zero or len(edges) < adopted + 2):
        edges.append(rest.bit_length() - 1)
        rest ^= 1 << edges[-1] if rest else 0
    for later in range(adopted, len(edges) - 1):
        kept = mask ^ sum(1 << child for child in edges[later + 1 - adopted : later + 1])
        for rank in range(edges[later + 1] + 1, edges[later] + 1):
            yield (kept >> rank << 1 | 1) << rank | kept & ((1 << rank) - 1)


def _in_python(letters: Letters, k: int, progress: Progress) -> int:
    layer = Counter({0: 1})
    for visited, letter in enumerate(letters):
        following: Counter[int] = Counter()
        for mask, count in layer.items():
            for moved in _moves(mask, visited, k - letter, letter == 0):
                following[moved] += count
        layer = following
        progress(visited / len(letters))
    return layer.total()


def _residue(letters: Letters, k: int, modulus: int, progress: Progress) -> int:
    import numpy as np

    from hammersley.power_series.blocks import Block, count_moves, dot, transfer

    layer = Block(0, []), np.ones(1, np.int64)
    for visited, (height, bounds) in enumerate(_slack_bounds(letters[:-1], k), 1):
        block = Block(visited, [0] * (height - len(bounds)) + bounds)
        following = block, np.zeros(block.size, np.int64)
        transfer(layer, following, letters[visited - 1] == 0, modulus)
        layer = following
        progress(visited / len(letters))
    return dot(*layer, count_moves(layer[0], k - letters[-1], letters[-1] == 0), modulus)


class Sweep(NamedTuple):
    """A sweep that fits the budget. `seconds` is a forecast, for a core like those measured."""

    seconds: float
    run: Callable[[Progress], int]


def _in_kernels(letters: Letters, k: int, bits: float, workers: int, progress: Progress) -> int:
    moduli = moduli_above(1 << math.ceil(bits))
    with thread_pool(workers) as pool:
        residues = run_all(pool, (partial(_residue, letters, k, m, progress) for m in moduli))
    return from_residues(residues, moduli)


def plan_sweep(letters: Letters, k: int, workers: int | None, budget: Budget) -> Sweep:
    """The sweep of a member. Small cases stay in Python, which spares loading Numba."""
    workers = worker_count(workers)
    sizes, bits = [1], 1.0  # The coefficient is below 2^bits.
    for visited, (height, bounds) in enumerate(_slack_bounds(letters[:-1], k), 1):
        sizes.append(_set_count(bounds))
        if not budget.allows(16 * sizes[-1]):
            raise TooLargeError(
                f"this word does not fit {budget}. The longest prefix that fits has "
                f"{visited} of its {len(letters)} letters"
            )
        choices = visited + 1 - (height if letters[visited] else 0)
        bits += math.log2(choices)
    moduli_count = bits / 61 + 1
    compiled_cost = moduli_count * (_KERNEL_SET * sum(sizes) + _KERNEL_LETTER * len(letters))
    python_bytes = max(sizes) * 2 * (150 + len(letters) // 7 + bits / 7)
    compiled_cost += _COMPILED_OVERHEAD + _LOADING_KERNELS * ("numba" not in sys.modules)
    if sum(sizes) < compiled_cost and budget.allows(python_bytes):
        return Sweep(_SECONDS_PER_SET * sum(sizes), partial(_in_python, letters, k))
    workers = min(workers, budget.bytes // (16 * max(sizes)) or 1)
    return Sweep(_SECONDS_PER_SET * compiled_cost, partial(_in_kernels, letters, k, bits, workers))
