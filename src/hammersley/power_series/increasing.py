"""The exact law of the longest increasing subsequence, the heaps for k = 1, in polynomial time.

By Gessel's theorem, D_l(z) = Σ_n (permutations of n with at most l heaps) zⁿ/n!² is a Toeplitz
determinant of Bessel series. The discrete Painlevé II equation leads from each to the next:

    w_l = 1 − z^l·y_l²,    D_(l+1)/D_l = w_l·D_l/D_(l−1),    z·y_(l+1) = l·y_l/w_l − y_(l−1),

from D_0 = y_0 = 1, D_1 = Σ zⁿ/n!² and y_1 = D_1′/D_1. The series are taken modulo primes so small
that a whole convolution fits an int64.
"""

import math
from functools import partial

import numpy as np
from numpy.typing import NDArray

from hammersley.errors import whole_number
from hammersley.runtime.integers import from_residues, primes_below
from hammersley.runtime.jit import kernel
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.residues import dot
from hammersley.runtime.threads import (
    Progress,
    run_ahead,
    stop_if_abandoned,
    worker_count,
)
from hammersley.runtime.workloads import Workload

Series = NDArray[np.uint32]

_LONGEST = 100_000  # Past this length, too few primes are small enough.
_COUNTING = Workload()
_SECONDS_PER_OPERATION = 1e-6


@kernel
def _product(left: Series, right: Series, prime: int) -> Series:
    """The product of two series, to as many terms as `left` has.

    Entry j of a series is its coefficient of z^j, modulo the prime.

    One factor is reversed, so that each term is a dot product, which compiles to vector code.
    """
    size = len(left)
    backward, product = right[:size][::-1].copy(), np.empty_like(left)
    for power in range(size):
        product[power] = np.int64(dot(left, backward[size - 1 - power :], power + 1)) % prime
    return product


@kernel
def _quotient(top: Series, bottom: Series, prime: int) -> Series:
    """The quotient of two series, to as many terms as `top` has. `bottom` must start with 1.

    Entry j of a series is its coefficient of z^j, modulo the prime.
    """
    size = len(top)
    backward, quotient = bottom[:size][::-1].copy(), np.empty_like(top)
    for power in range(size):
        known = np.int64(dot(quotient, backward[size - 1 - power :], power))
        quotient[power] = (np.int64(top[power]) - known) % prime
    return quotient


def _reduced(values: NDArray[np.int64], prime: int) -> Series:
    return (values % prime).astype(np.uint32)


def _at_most(n: int, prime: int) -> list[int]:
    """For l = 1..n, the permutations of n with at most l heaps, modulo the prime."""
    terms = [1]
    for power in range(1, n + 1):
        terms.append(terms[-1] * pow(power, -2, prime) % prime)
    determinant = ratio = np.array(terms, np.uint32)
    derivative = _reduced(np.arange(1, n + 1) * determinant[1:], prime)
    earlier, y = np.eye(1, n + 1, dtype=np.uint32)[0], _quotient(derivative, determinant, prime)
    last_terms = [terms[n]]
    # y is kept to n + 1 − length terms, since later ones cannot affect the coefficient of zⁿ.
    for length in range(1, n):
        stop_if_abandoned()
        w = np.eye(1, n + 1, dtype=np.uint32)[0]
        w[length:] = _reduced(-_product(y, y, prime).astype(np.int64), prime)
        ratio = _product(ratio, w, prime)
        determinant = _product(determinant, ratio, prime)
        last_terms.append(int(determinant[n]))
        following = length * _quotient(y, w, prime).astype(np.int64) - earlier[: len(y)]
        earlier, y = y, _reduced(following[1:], prime)
    scale = pow(terms[n], -1, prime)
    return [term * scale % prime for term in last_terms]


def _bytes_needed(n: int) -> int:
    """Room for a Python integer for each length and each prime. A prime has 22 bits or more."""
    return 48 * n * (n * n.bit_length() // 22 + 1)


def increasing_counts(
    n: int, workers: int | None, memory: Memory, progress: Progress
) -> dict[int, int]:
    """For each length, the permutations of n ≥ 1 whose longest increasing subsequence has it."""
    Budget(memory).require("n", n, _bytes_needed)
    whole_number("n", n, 1, _LONGEST)
    primes, residues = primes_below(math.isqrt((2**63 - 1) // (n + 2)), math.factorial(n)), []
    with _COUNTING.pool(workers, _SECONDS_PER_OPERATION * (n + 3) ** 3 * len(primes)) as pool:
        tasks = (partial(_at_most, n, prime) for prime in primes)
        for row in run_ahead(pool, tasks, 2 * worker_count(workers)):
            residues.append(row)
            progress(0.95 * len(residues) / len(primes))
    at_most = [0] + [from_residues(column, primes) for column in zip(*residues, strict=True)]
    return {length: at_most[length] - at_most[length - 1] for length in range(1, n + 1)}
