"""A set of integers with a fast successor search, for kernels.

In the interpreter it is a sorted list. When compiled, level 0 has a bit for each integer. Each
higher level has a bit for each non-zero word of the level below, and the top level is one word.
`starts[level]` is where a level begins in `words`.
"""

from bisect import bisect_left, bisect_right, insort
from itertools import accumulate
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from hammersley.runtime.jit import Integers, compiled_as, interpreting, lowest_bit

BitTree: TypeAlias = Any  # Kernels annotate the set with this, as it is a list or a `_Levels`.


class _Levels(NamedTuple):
    words: Integers
    # A tuple's length is known when compiling, so the loops over levels unroll.
    starts: tuple[int, ...]


def empty_bit_tree(size: int) -> BitTree:
    """An empty subset of range(size). Make it inside the task that a `Workload` runs."""
    if interpreting.get():
        return []
    lengths = [size // 64 + 1]
    # Each depth needs its own compiled code, so allowing only even depths halves the variants.
    while lengths[-1] > 1 or len(lengths) % 2:
        lengths.append(lengths[-1] // 64 + 1)
    *starts, total = accumulate(lengths, initial=0)
    return _Levels(np.zeros(total, np.int64), tuple(starts))


def _insert_bit(tree: _Levels, member: int) -> None:
    for level in range(len(tree.starts)):
        tree.words[np.uint64(tree.starts[level] + (member >> 6))] |= 1 << (member & 63)
        member >>= 6


@compiled_as(_insert_bit)
def insert(members: BitTree, member: int) -> None:
    """Add an integer that is not in the set."""
    insort(members, member)


def _remove_bit(tree: _Levels, member: int) -> None:
    emptied = 1
    for level in range(len(tree.starts)):
        word = np.uint64(tree.starts[level] + (member >> 6))
        tree.words[word] &= ~(emptied << (member & 63))
        emptied = tree.words[word] == 0
        member >>= 6


@compiled_as(_remove_bit)
def remove(members: BitTree, member: int) -> None:
    """Take an integer out, if it is there."""
    place = bisect_left(members, member)
    if place < len(members) and members[place] == member:
        del members[place]


def _next_bit(tree: _Levels, after: int) -> int:
    for level in range(len(tree.starts)):
        above = tree.words[np.uint64(tree.starts[level] + (after >> 6))] & (-2 << (after & 63))
        after >>= 6
        if above:
            member: int = (after << 6) + lowest_bit(above)
            for lower in range(level - 1, -1, -1):
                word = tree.words[np.uint64(tree.starts[lower] + member)]
                member = (member << 6) + lowest_bit(word)
            return member
    return -1


@compiled_as(_next_bit)
def successor(members: BitTree, after: int) -> int:
    """The least member above `after`, or -1."""
    place = bisect_right(members, after)
    return members[place] if place < len(members) else -1


def _clear_bits(tree: _Levels) -> None:
    tree.words.fill(0)


@compiled_as(_clear_bits)
def clear(members: BitTree) -> None:
    """Remove every member."""
    members.clear()
