"""Operations that compile to one or two machine instructions.

These are their forms for the interpreter, and `compiler` has their LLVM code. Kernels import them
from `jit`.
"""

import numpy as np
from numpy.typing import NDArray

LANES = 8  # A vector holds this many int64.


def lowest_bit(bits: int) -> int:
    """The position of the lowest set bit of a non-zero int64."""
    return (int(bits) & -int(bits)).bit_length() - 1


def shift_right(bits: int, places: int) -> int:
    """Shift an int64 as if it were unsigned. Kernels avoid uint64, which mixes into floats."""
    return int(bits) % 2**64 >> int(places) if places else bits


def high_product(bits: int, factor: int) -> int:
    """The high half of the 128-bit product of an int64, taken as unsigned, and a positive one."""
    return int(bits) % 2**64 * int(factor) >> 64


def count_below(values: NDArray[np.int64], start: int | np.int64, limit: int) -> int:
    """How many of the LANES entries from values[start] on are below the limit."""
    return sum(value < limit for value in values[start : start + LANES].tolist())
