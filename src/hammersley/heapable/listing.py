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
_SECONDS_PER_ENTRY = 3e-6


class _Walk(NamedTuple):
    line: Integers  # the values inserted so far, from 0, in order of arrival
    parents: Integers  # −1 while pending
    places: Integers  # where each value is now
    lasts: Integers  # and the last place that it may take
    heights: Integers  # the number pending just before each value
    steps: Integers


@inlined
def _choose_places(walk: _Walk, value: int, k: int) -> None:
    """Adoptions never rise with the place, so the places allowed are one stretch."""
    least, most, tallest = walk.steps[value, 0], walk.steps[value, 1], walk.steps[value, 2]
    least, later = max(least, walk.heights[value] + 1 - tallest), 0
    too_early, not_too_late = 0, 1 if least <= 0 else 0  # counts of places; the last adopts none
    for place in range(value - 1, -1, -1):
        later += walk.parents[np.uint64(walk.line[np.uint64(place)])] < 0
        too_early += min(k, later) > most
        not_too_late += min(k, later) >= least
    walk.places[value], walk.lasts[value] = too_early, not_too_late - 1


@inlined
def _insert(walk: _Walk, value: int, k: int) -> None:
    carried, adopted = value, 0
    walk.parents[value] = -1
    for place in range(walk.places[value], value):
        walk.line[np.uint64(place)], carried = carried, walk.line[np.uint64(place)]
        parent = walk.parents[np.uint64(carried)]
        adopts = (adopted < k) & (parent < 0)
        walk.parents[np.uint64(carried)] = value if adopts else parent
        adopted += adopts
    walk.line[value], walk.heights[value + 1] = carried, walk.heights[value] + 1 - adopted


@inlined
def _remove(walk: _Walk, value: int) -> None:
    for place in range(walk.places[value], value):
        moved = walk.line[np.uint64(place)] = walk.line[np.uint64(place + 1)]
        parent = walk.parents[np.uint64(moved)]
        walk.parents[np.uint64(moved)] = -1 if parent == value else parent


@kernel
def _fill(walk: _Walk, k: int, is_started: bool, block: Integers) -> int:
    """Write the next permutations. It returns fewer than the block holds only at the end.

    The last value has no others after it, so it goes straight to the block and not into the line.
    """
    last = block.shape[1] - 1
    for row in range(len(block)):
        value = -1
        if is_started or row:
            value = last
            while walk.places[value] == walk.lasts[value]:
                if not value:
                    return row
                value -= 1
                _remove(walk, value)
            walk.places[value] += 1
        for earlier in range(value, last):
            if earlier >= 0:
                _insert(walk, earlier, k)
            _choose_places(walk, earlier + 1, k)
        for place in range(last):
            block[row, np.uint64(place + (place >= walk.places[last]))] = walk.line[place]
        block[row, walk.places[last]] = last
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
    if not n:
        yield np.empty((1, 0), np.int64)
        return
    line, parents, places, lasts, heights = np.zeros((5, n), np.int64)
    walk = _Walk(line, parents, places, lasts, heights, np.array(steps, np.int64))
    most_rows = math.factorial(min(n - 1, 10))  # or so many that a bound no longer matters
    block = np.empty((min(max(1, _BLOCK_ENTRIES // n), most_rows + 1), n), np.int64)
    seconds = _SECONDS_PER_ENTRY * n * most_rows
    while True:
        filled = _LISTING.run(partial(_fill, walk, k, is_started, block), seconds)
        if filled:
            yield from_one(block[:filled], order)
        if filled < len(block):
            return
        is_started, seconds = True, _SECONDS_PER_ENTRY * block.size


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
