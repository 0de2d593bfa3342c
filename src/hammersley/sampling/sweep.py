"""The sweep, one stream at a time.

Particles are visited by increasing value, each with a uniform 62-bit time. `stack[:height]` holds,
in increasing order, the times of those with no parent yet. A particle adopts the earliest of them
that are later than itself, as many as its lives allow, and joins the stack.
"""

import numpy as np

from hammersley.runtime.jit import Integers, inlined, kernel, shift_right
from hammersley.sampling.generator import next_bits

SPARE_BITS = 2  # a time is 64 random bits less these, so differences of times cannot wrap
CAPACITY = 4096  # of stacks for k ≥ 2, which hold about λ ln n times


@inlined
def visit(stack: Integers, height: int, time: int, lives: int) -> int:
    """Visit one particle and return how many it adopts. The height grows by 1 less that."""
    if height == len(stack):
        raise OverflowError("the sweep's stack is full")
    place, span = 0, height
    while span > 1:
        half = span >> 1
        place += half & ((stack[np.uint64(place + half - 1)] - time) >> 63)  # no branch
        span -= half
    place += span > 0 and stack[place] < time
    adopted = min(lives, height - place)
    if adopted > 1:
        for entry in range(place + 1, height + 1 - adopted):
            stack[entry] = stack[entry + adopted - 1]
    stack[place] = time
    return adopted


@kernel
def sweep(state: Integers, stack: Integers, height: int, k: int, adopted: Integers) -> int:
    """Fill `adopted` with k − letter for the next letters of a stream. Returns the new height."""
    for step in range(len(adopted)):
        adopted[step] = visit(stack, height, shift_right(next_bits(state), SPARE_BITS), k)
        height += 1 - adopted[step]
    return height


@kernel
def sweep_geometric(
    state: Integers, stack: Integers, height: int, survival: int, zoom: int, letters: Integers
) -> int:
    """Like `sweep`, but each life is followed by another with probability survival / 2^62.

    It writes the letters themselves, and divides the times by 2^zoom.
    """
    for step in range(len(letters)):
        time = shift_right(next_bits(state), SPARE_BITS + zoom)
        lives = 1
        while shift_right(next_bits(state), SPARE_BITS) < survival:
            lives += 1
        adopted = visit(stack, height, time, lives)
        height += 1 - adopted
        letters[step] = lives - adopted
    return height


@kernel
def finish_chain_runs(
    state: Integers, stack: Integers, carried: Integers, steps: int, outcomes: Integers
) -> None:
    """For k = 1: sweep `steps` letters on from `carried` = (height, trailing zeros), and record
    (increments, heaps), once for each row of `outcomes`."""
    for run in range(len(outcomes)):
        height, zero_run = carried[0], carried[1]
        for _ in range(steps):
            adopted = visit(stack, height, shift_right(next_bits(state), SPARE_BITS), 1)
            height += 1 - adopted
            zero_run = (zero_run + 1) * adopted
        outcomes[run, 0], outcomes[run, 1] = 1 + zero_run, height


@kernel
def count_letters(before: Integers, word: Integers, letters: Integers, zero_runs: Integers) -> None:
    """Add a word that follows `before` to the histograms of letters and of zero runs."""
    zero_run = 0
    for letter in before:
        zero_run = (zero_run + 1) * (letter == 0)
    for letter in word:
        zero_run = (zero_run + 1) * (letter == 0)
        if max(letter, zero_run) >= len(letters):
            raise OverflowError("a histogram is full")
        letters[letter] += 1
        zero_runs[zero_run] += 1
