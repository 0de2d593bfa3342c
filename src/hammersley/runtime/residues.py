"""Arithmetic inside kernels, modulo a number below 2^62."""

import numpy as np
from numpy.typing import NDArray

from hammersley.runtime.jit import inlined


@inlined
def added(left: int, right: int, modulus: int) -> int:
    """The sum of two residues, reduced without a branch."""
    total = left + right - modulus
    return total + (modulus & (total >> 63))


@inlined
def multiplied(residue: int, multiplier: int, modulus: int) -> int:
    """A product, by doubling and adding, which is quick if the multiplier is small."""
    total = 0
    while multiplier:
        total = added(total, residue & -(multiplier & 1), modulus)
        residue = added(residue, residue, modulus)
        multiplier >>= 1
    return total


@inlined
def dot(left: NDArray[np.uint32], right: NDArray[np.uint32], terms: int) -> np.uint64:
    """The unreduced sum of the first products. The caller's modulus must keep it from wrapping."""
    total = np.uint64(0)
    for term in range(terms):
        total += np.uint64(left[term]) * np.uint64(right[term])
    return total
