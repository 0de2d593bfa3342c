"""One coefficient of F₁, by whichever form of the closed formula suits the word."""

import math
import sys
from itertools import accumulate

from hammersley.alphabet import Letters
from hammersley.errors import TooLargeError
from hammersley.power_series import shapes
from hammersley.runtime.memory import Budget, bytes_text
from hammersley.runtime.threads import Progress, worker_count

# These forecasts only choose the route. They are in seconds, for a core like those measured.
_SECONDS_PER_SHAPE_AND_COLUMN = 2.5e-7
_SECONDS_PER_PRODUCT = 2e-10
_SECONDS_PER_ROW = 1e-4
_SECONDS_PER_LETTER = 3e-6
_SECONDS_TO_LOAD_KERNELS = 1.0
_BITS_PER_PRIME = 26
_LONGEST = 100_000  # Past this length, too few primes are small enough for the determinants.


def _cost_of_shapes(runs: list[int], bits: float) -> tuple[float, float]:
    """The seconds and the bytes for a sum over shapes."""
    zeros, count = sum(runs), shapes.most_shapes(runs)
    columns = min(len(runs), 2 * math.isqrt(zeros))
    # With c columns, the layers hold about zeros/c times as many shapes as the last one.
    seconds = _SECONDS_PER_SHAPE_AND_COLUMN * count * (4 * zeros + columns**2)
    return seconds, 2 * count * (200 + 8 * columns + bits / 15)


def _cost_of_determinants(runs: list[int], bits: float) -> tuple[float, float]:
    """The seconds and the bytes for the determinants, on one thread."""
    ones, n = len(runs), len(runs) + sum(runs)
    if ones > 60 or n > _LONGEST:
        return math.inf, math.inf
    spans = [1 + zeros for zeros in accumulate(reversed(runs))]
    layers = [(size, math.comb(ones, size), span) for size, span in enumerate(spans, 1)]
    products = sum(size * sets * span**2 / 4 for size, sets, span in layers)
    per_prime = _SECONDS_PER_PRODUCT * products + _SECONDS_PER_ROW * ones + _SECONDS_PER_LETTER * n
    seconds = per_prime * bits / _BITS_PER_PRIME
    seconds += _SECONDS_TO_LOAD_KERNELS * ("numba" not in sys.modules)
    stored = [4 * math.comb(ones, size) * span for size, span in enumerate(spans)]
    return seconds, 2 * max(stored) + 100 * ones * spans[-1]


def one_life_coefficient(
    letters: Letters, workers: int | None, budget: Budget, progress: Progress
) -> int:
    """F₁ of a word that starts with a one."""
    workers, runs = worker_count(workers), shapes.zeros_after_each_one(letters)
    if all(zeros <= ones for ones, zeros in enumerate(accumulate(runs), 1)):
        return shapes.ballot_coefficient(len(letters), sum(runs), progress)
    bits = math.lgamma(len(letters) + 1) / math.log(2)
    shape_seconds, shape_bytes = _cost_of_shapes(runs, bits)
    seconds, thread_bytes = _cost_of_determinants(runs, bits)
    if budget.allows(shape_bytes) and (shape_seconds < seconds or not budget.allows(thread_bytes)):
        return shapes.summed_over_shapes(runs, progress)
    if not budget.allows(thread_bytes):
        need = bytes_text(min(shape_bytes, thread_bytes))
        raise TooLargeError(
            f"this word needs {need}, which does not fit {budget}. A word with fewer ones, or "
            "fewer zeros, would need less"
        )
    from hammersley.power_series.determinant import by_determinants

    if not budget.allows(workers * thread_bytes):
        workers = int(budget.bytes // thread_bytes)
    return by_determinants(runs, workers, progress)
