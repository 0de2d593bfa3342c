"""Streaming the permutations that are heapable, or that give a word.

The sweep inserts the values 1, 2, … into a line, the order of arrival. Each takes every place at
which it adopts as many as its step allows. Every such place leads on, so there is no dead end.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from hammersley.alphabet import Word, lives
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, one_of, whole_number
from hammersley.heapable.pending_sets import Step, heapable_steps, word_steps
from hammersley.languages.membership import first_failure
from hammersley.processes.rules import TREE
from hammersley.runtime.jit import Integers, inlined, kernel
from hammersley.runtime.workloads import Workload

_LONGEST = 10_000  # the first permutation takes n² steps
_BLOCK_ENTRIES = 1 << 16
_LISTING = Workload()


class _Walk(NamedTuple):
    line: Integers  # the values inserted so far, from 0, in order of arrival
    parents: Integers  # −1 while pending
    places: Integers  # where each value is now
    lasts: Integers  # and the last place that it may take
    steps: Integers


@inlined
def _choose_places(walk: _Walk, value: int, k: int) -> None:
    """Adoptions never rise with the place, so the places allowed are one stretch."""
    least, most, tallest = walk.steps[value, 0], walk.steps[value, 1], walk.steps[value, 2]
    height = 0
    for earlier in range(value):
        height += walk.parents[earlier] < 0
    least, later = max(least, height + 1 - tallest), 0
    walk.lasts[value] = -1
    for place in range(value, -1, -1):
        later += place < value and walk.parents[walk.line[place]] < 0
        if least <= min(k, later) <= most:
            walk.places[value], walk.lasts[value] = place, max(walk.lasts[value], place)


@inlined
def _insert(walk: _Walk, value: int, k: int) -> None:
    carried, adopted = value, 0
    walk.parents[value] = -1
    for place in range(walk.places[value], value):
        walk.line[place], carried = carried, walk.line[place]
        if adopted < k and walk.parents[carried] < 0:
            walk.parents[carried], adopted = value, adopted + 1
    walk.line[value] = carried


@inlined
def _remove(walk: _Walk, value: int) -> None:
    for place in range(walk.places[value], value):
        walk.line[place] = walk.line[place + 1]
        if walk.parents[walk.line[place]] == value:
            walk.parents[walk.line[place]] = -1


@kernel
def _fill(walk: _Walk, k: int, is_started: bool, block: Integers) -> int:
    """Write the next permutations. It returns fewer than the block holds only at the end."""
    n = len(walk.line)
    for row in range(len(block)):
        value = 0
        if is_started or row:
            value = n - 1
            while value >= 0 and walk.places[value] == walk.lasts[value]:
                _remove(walk, value)
                value -= 1
            if value < 0:
                return row
            _remove(walk, value)
            walk.places[value] += 1
            _insert(walk, value, k)
            value += 1
        for fresh in range(value, n):
            _choose_places(walk, fresh, k)
            _insert(walk, fresh, k)
        for place in range(n):
            block[row, place] = walk.line[place]
    return len(block)


def chosen_steps(n: int, k: int, word: Word | None) -> list[Step] | None:
    """What each value may do, or None if the word is one that no permutation gives."""
    if word is None:
        return heapable_steps(n, k)
    letters = TREE.parse(word, k)
    if len(letters) != n:
        raise InputError(f"the word has {len(letters):,} letters, and n is {n:,}")
    return None if first_failure(letters, k, TREE) else word_steps(letters, k)


def from_one(lines: Any, order: str) -> Any:
    """Lines of the values 0..n − 1, as permutations of 1..n. Min order is the complement."""
    return lines + 1 if order == "max" else lines.shape[1] - lines


def _blocks(steps: list[Step], k: int, order: str) -> Iterator[Integers]:
    n, is_started = len(steps), False
    line, parents, places, lasts = np.zeros((4, n), np.int64)
    walk = _Walk(line, parents, places, lasts, np.array(steps, np.int64).reshape(n, 3))
    rows = max(1, _BLOCK_ENTRIES // max(n, 1))
    rows = min(rows, math.factorial(min(max(n - 1, 0), 10)) + 1)  # so that a small job looks small
    block = np.empty((rows, n), np.int64)
    while True:
        filled = _LISTING.run(partial(_fill, walk, k, is_started, block), 3e-6 * block.size)
        if filled:
            yield from_one(block[:filled], order)
        if filled < len(block):
            return
        is_started = True


def permutation_blocks(
    n: int, k: int = 2, order: str = "max", *, word: Word | None = None
) -> Iterator[Integers]:
    """Stream what `permutations` does, in its order, as arrays with a permutation in each row.

    Parameters
    ----------
    n, k, order, word
        As for `permutations`.

    Returns
    -------
    iterator of numpy.ndarray
        Each has n columns and at most 65,536 entries, and is the caller's to keep.

    Examples
    --------
    >>> sum(len(block) for block in permutation_blocks(9))
    14495
    """
    n, k, order = whole_number("n", n, 0, _LONGEST), lives(k), one_of("order", order, ORDERS)
    steps = chosen_steps(n, k, word)
    return iter(()) if steps is None else _blocks(steps, k, order)


def permutations(
    n: int, k: int = 2, order: str = "max", *, word: Word | None = None
) -> Iterator[tuple[int, ...]]:
    """Stream the heapable permutations of 1..n, or those that give a word.

    They come in a fixed order, which is not the lexicographic one, and take no memory to speak of.

    Parameters
    ----------
    n : int
        The length, at most 10,000.
    k : int, default 2
        The children that an element may have.
    order : {"max", "min"}, default "max"
        The OEIS uses "min".
    word : str or sequence of int, optional
        List instead the permutations whose `partition` has this word, of n letters.

    Returns
    -------
    iterator of tuple of int

    See Also
    --------
    permutation_blocks : The same, as arrays, which is many times as fast.
    sample_permutations : Uniform draws from the same sets.

    Examples
    --------
    >>> sorted(permutations(4, order="min"))
    [(1, 2, 3, 4), (1, 2, 4, 3), (1, 3, 2, 4), (1, 3, 4, 2), (1, 4, 2, 3)]
    """
    blocks = permutation_blocks(n, k, order, word=word)
    return (tuple(row) for block in blocks for row in block.tolist())
