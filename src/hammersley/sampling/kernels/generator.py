"""The random generator: Chris Doty-Humphrey's SFC64, inlined in the kernels.

It gives the same numbers as `numpy.random.SFC64`. A state is a column of four int64.
"""

import numpy as np

from hammersley.runtime.jit import Integers, high_product, inlined, shift_right

SPARE_BITS = 2  # A time is 64 random bits less these, so that differences of times cannot wrap.


def generator_states(seed: int, unit: int, streams: int) -> Integers:
    """One column of state for each stream of a unit. It depends on the seed and unit alone."""
    words = np.random.SeedSequence(seed, spawn_key=(unit,)).generate_state(4 * streams, np.uint64)
    return words.view(np.int64).reshape(4, streams)


@inlined
def next_scalar(a: int, b: int, c: int, counter: int) -> tuple[int, ...]:
    """64 random bits, followed by the new state."""
    bits = a + b + counter
    return (
        bits,
        b ^ shift_right(b, 11),
        c + (c << 3),
        ((c << 24) | shift_right(c, 40)) + bits,
        counter + 1,
    )


@inlined
def next_bits(state: Integers) -> int:
    """64 random bits from one stream's state, which is updated in place."""
    bits, state[0], state[1], state[2], state[3] = next_scalar(
        state[0], state[1], state[2], state[3]
    )
    return bits


@inlined
def next_below(state: Integers, bound: int) -> int:
    """An exactly uniform integer in range(bound), by Lemire's multiply-and-reject method."""
    while True:
        bits = next_bits(state)
        low = bits * bound
        # Reject the 2^64 mod bound smallest low halves. The division is almost never reached.
        if low < 0 or low >= bound or low >= (1 << 62) % bound * 4 % bound:
            result: int = high_product(bits, bound)
            return result
