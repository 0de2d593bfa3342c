"""A set of integers with a fast successor search, for kernels.

Level 0 has a bit for each integer. Each higher level has a bit for each non-zero word of the level
below, and the top level is one word. `starts[level]` is where a level begins in `words`.
"""

from typing import NamedTuple

import numpy as np

from hammersley.runtime.jit import Integers, inlined, lowest_bit


class BitTree(NamedTuple):
    words: Integers
    starts: tuple[int, ...]  # a tuple, so that the loops over levels unroll


def empty_bit_tree(size: int) -> BitTree:
    """An empty subset of range(size)."""
    lengths = [size // 64 + 1]
    while lengths[-1] > 1 or len(lengths) % 2:  # each depth is compiled, so allow only even ones
        lengths.append(lengths[-1] // 64 + 1)
    starts = np.cumsum([0, *lengths], dtype=np.int64)
    return BitTree(np.zeros(starts[-1], np.int64), tuple(starts[:-1].tolist()))


@inlined
def insert(tree: BitTree, member: int) -> None:
    for level in range(len(tree.starts)):
        tree.words[np.uint64(tree.starts[level] + (member >> 6))] |= 1 << (member & 63)
        member >>= 6


@inlined
def remove(tree: BitTree, member: int) -> None:
    emptied = 1
    for level in range(len(tree.starts)):
        word = np.uint64(tree.starts[level] + (member >> 6))
        tree.words[word] &= ~(emptied << (member & 63))
        emptied = tree.words[word] == 0
        member >>= 6


@inlined
def successor(tree: BitTree, after: int) -> int:
    """The least member above `after`, or -1."""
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
