"""F₁ from its closed form, a sum of determinants, which suits a word with few ones.

The determinants are expanded together, from the last row to the first. A *layer* has a table row
for each set of the columns used so far, in colexicographic order. Its entry r is r! times the sum
of the terms that leave r zeros for the earlier rows. Because of that factor, giving m of the r
zeros to row i and column j is a convolution, with 1/(m!·(m + 1 − i + j)!).

Rows and columns count from 0, and all numbers are residues modulo a prime above n.
"""

import math
from functools import partial
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from hammersley.runtime.integers import from_residues, primes_below
from hammersley.runtime.jit import Integers, inlined, kernel
from hammersley.runtime.residues import dot
from hammersley.runtime.threads import Progress, run_ahead, stop_if_abandoned, thread_pool

Residues = NDArray[np.uint32]

_PRODUCTS_PER_CHUNK = 1 << 27


@inlined
def _next_set(columns: Integers) -> None:
    """Advance an increasing list to the next one, in colexicographic order."""
    entry = 0
    while entry + 1 < len(columns) and columns[entry] + 1 == columns[entry + 1]:
        columns[entry] = entry
        entry += 1
    columns[entry] += 1


@kernel
def _expand_row(
    row: int,
    earlier: Residues,
    layer: Residues,
    columns: Integers,
    entries: Residues,
    scales: Integers,
    binomials: Integers,
    prime: int,
) -> None:
    """Fill a stretch of the layer that includes `row`, from the `earlier` layer without it.

    `columns` is the stretch's first set, and is advanced past its last. `entries[sign, j]` is the
    series to convolve with for column j, from its first term that is not 0. The result for r zeros
    is multiplied by `scales[r]`.

    The series for all of a set's columns are interleaved, so that each result is one long dot
    product, which compiles to vector code.
    """
    size, span = len(columns), earlier.shape[1]
    sums, factors = np.empty(size * span, np.uint32), np.empty(size * span, np.uint32)
    for target in range(len(layer)):
        width, source = span, 0
        for place in range(size):
            # A column far to the left of its row needs zeros, so fewer can be left over.
            width -= max(0, row + place - 1 - columns[place])
            source += binomials[columns[place], place] if place else 0
        for place in range(size):
            column = columns[place]
            terms, series = earlier[source, max(0, row - 1 - column) :], entries[place & 1, column]
            for power in range(width):
                sums[np.uint64(power * size + place)] = terms[power]
                factors[np.uint64(power * size + place)] = series[power]
            if place + 1 < size:
                source += binomials[column, place + 1] - binomials[columns[place + 1], place + 1]
        for left in range(width):
            total = dot(sums[left * size :], factors, (width - left) * size) % np.uint64(prime)
            layer[target, left] = np.int64(total) * scales[left] % prime
        _next_set(columns)


def _spans(runs: list[int]) -> list[int]:
    """For each row, one more than the zeros that it and the later rows may take."""
    return [1 + zeros for zeros in accumulate(reversed(runs))][::-1]


def _residue(runs: list[int], prime: int) -> int:
    ones, n, spans = len(runs), len(runs) + sum(runs), _spans(runs)
    factorials = list(accumulate(range(1, n + 2), lambda x, y: x * y % prime, initial=1))
    inverses = np.array([pow(factorial, -1, prime) for factorial in factorials])
    binomials = np.array([[math.comb(j, size) for size in range(ones)] for j in range(ones)])
    earlier = np.zeros((1, spans[-1]), np.uint32)
    earlier[0, -1] = factorials[runs[-1]]
    for row in reversed(range(ones)):
        span, added = spans[row], runs[row - 1] if row else 0
        orders = abs(np.arange(ones) + 1 - row)
        series = inverses[:span] * inverses[orders[:, None] + np.arange(span)] % prime
        entries = np.array([series, prime - series], np.uint32)
        scales = np.array(factorials[added : added + span]) * inverses[:span] % prime
        columns = np.arange(ones - row)
        layer = np.zeros((math.comb(ones, len(columns)), added + span), np.uint32)
        step = 1 + _PRODUCTS_PER_CHUNK // (len(columns) * span**2)
        for first in range(0, len(layer), step):
            stop_if_abandoned()
            stretch = layer[first : first + step, added:]
            _expand_row(row, earlier, stretch, columns, entries, scales, binomials, prime)
        earlier = layer
    return int(earlier[0, 0]) * factorials[n] % prime


def by_determinants(runs: list[int], workers: int, progress: Progress) -> int:
    """F₁ of the word with these runs of zeros. Each thread takes a prime."""
    n = len(runs) + sum(runs)
    largest = math.isqrt((2**64 - 1) // (len(runs) * (sum(runs) + 1)))
    primes, residues = primes_below(min(largest, 2**31), math.factorial(n)), []
    with thread_pool(workers) as pool:
        for residue in run_ahead(pool, (partial(_residue, runs, p) for p in primes), 2 * workers):
            residues.append(residue)
            progress(len(residues) / len(primes))
    return from_residues(residues, primes)
