"""The pending-set programme: counting the sweep's histories by their set of pending time ranks.

The sweep visits particles by increasing value, and a visited one is *pending* until it is adopted.

After `visited` particles, the i-th earliest pending one has the time rank i + slack[i], where
slack never decreases and starts at 0. A `Block` is the family of such sets with a given size and
slack[i] ≤ bounds[i], numbered in colexicographic order; a dense array holds a count for each.
Counts are residues, so they never wrap.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from hammersley.runtime.jit import Integers, inlined, kernel
from hammersley.runtime.residues import added, multiplied
from hammersley.runtime.threads import stop_if_abandoned

_CHUNK = 1 << 19


class Block:
    """A family of pending sets. The set with given slacks is number Σ ranks[i, slack[i]]."""

    def __init__(self, visited: int, bounds: Sequence[int]) -> None:
        self.visited, self.height = visited, len(bounds)
        # A last entry stands for the end of time, so that the top gap is like any other.
        self.bounds = np.array([*bounds, visited - len(bounds)], np.int64)
        self.ranks = np.zeros((len(bounds), max(bounds, default=0) + 2), np.int64)
        self.size = int(_fill_ranks(self.bounds, self.ranks))

    @classmethod
    def full(cls, visited: int, height: int) -> "Block":
        """Every pending set of that size."""
        return cls(visited, [(visited - height) * (entry > 0) for entry in range(height)])

    def chunks(self) -> Iterator[tuple[Integers, slice]]:
        """Yield stretches of the block, each with the slacks of its first set.

        The kernel that takes a stretch advances the slacks in place, ready for the next one.
        """
        slack = np.zeros_like(self.bounds)
        slack[-1] = self.bounds[-1]
        for first in range(0, self.size, _CHUNK):
            stop_if_abandoned()
            yield slack, slice(first, first + _CHUNK)


@kernel
def _fill_ranks(bounds: Integers, ranks: Integers) -> int:
    """Fill the table that numbers a block's sets, and return the number of sets.

    `bounds[i]` is the greatest slack of entry i. `ranks[i, s]` receives the number of ways to
    choose the slacks of the entries 0 to i, with that of entry i less than s.
    """
    size = 1
    for entry in range(len(ranks)):
        size = 0
        for slack in range(ranks.shape[1] - 1):
            if slack <= bounds[entry]:
                size += ranks[entry - 1, slack + 1] if entry else 1
            ranks[entry, slack + 1] = size
    return size


@inlined
def _next_set(slack: Integers, bounds: Integers) -> None:
    """Advance `slack` to the block's next set, in colexicographic order."""
    for entry in range(1, len(slack) - 1):
        if slack[entry] < min(bounds[entry], slack[entry + 1]):
            slack[entry] += 1
            return
        slack[entry] = 0


@kernel
def _transfer(
    here: Integers,
    slack: Integers,
    bounds: Integers,
    there: Integers,
    ranks: Integers,
    adopted: int,
    is_zero: bool,
    forward: bool,
    modulus: int,
) -> None:
    """Follow every move that adopts `adopted` particles: add `here` to `there`, or the reverse.

    `here` has a count for each set in a stretch of one block, and `there` one for each set of the
    next block. `slack` describes the stretch's first set, and is advanced past its last. `bounds`
    belongs to the first block, and `ranks` to the next.

    The new particle becomes entry `place`. A non-zero letter adopted all that were later, so
    `place` is fixed. A zero can go lower; the entries above its children then move down by
    adopted − 1 and up one rank, which adds `adopted` to their slack.
    """
    top = len(slack) - 1 - adopted
    for state in range(len(here)):
        count = here[state]
        base = 0
        for entry in range(1, top):
            base += ranks[entry, np.uint64(slack[entry])]
        for place in range(top, -1 if is_zero else top - 1, -1):
            least = slack[np.uint64(place - 1)] if place else 0
            for new_slack in range(least, slack[np.uint64(place)] + 1):
                target = np.uint64(base + ranks[np.uint64(place), np.uint64(new_slack)])
                if forward:
                    there[target] = added(there[target], count, modulus)
                else:
                    count = added(there[target], count, modulus)
            if is_zero and place:
                lifted = slack[np.uint64(place + adopted - 1)] + adopted
                base += ranks[np.uint64(place), np.uint64(lifted)]
                base -= ranks[np.uint64(place - 1), np.uint64(least)]
        here[state] = count
        _next_set(slack, bounds)


@kernel
def _count_moves(
    moves: Integers, slack: Integers, bounds: Integers, adopted: int, is_zero: bool
) -> None:
    """For each set in a stretch, count the time ranks at which a particle adopts so many.

    `moves` receives the counts. `slack` describes the stretch's first set, and is advanced past its
    last. `bounds` belongs to the block.
    """
    top = len(slack) - 1 - adopted
    for state in range(len(moves)):
        below = -top if is_zero or top == 0 else slack[top - 1]
        moves[state] = slack[top] - below + 1
        _next_set(slack, bounds)


@kernel
def _dot(left: Integers, right: Integers, modulus: int) -> int:
    """The sum of the products of two arrays' entries, modulo `modulus`.

    Both have a number for each set of a block, and those in `left` are residues. Those in `right`
    are mostly small.
    """
    total = 0
    for state in range(len(left)):
        total = added(total, multiplied(left[state], right[state], modulus), modulus)
    return total


def transfer(
    source: tuple[Block, Integers],
    target: tuple[Block, Integers],
    is_zero: bool,
    modulus: int,
    *,
    forward: bool = True,
) -> None:
    """Add the source's counts to the sets that they lead to; or, backward, gather from those.

    The new particle adopts as many as the blocks' heights say. If its letter `is_zero`, it may
    leave later particles pending, and otherwise it may not.
    """
    (block, counts), (target_block, target_counts) = source, target
    adopted = block.height + 1 - target_block.height
    move = (target_counts, target_block.ranks, adopted, is_zero, forward, modulus)
    for slack, stretch in block.chunks():
        _transfer(counts[stretch], slack, block.bounds, *move)


def count_moves(block: Block, adopted: int, is_zero: bool) -> Integers:
    """For each set, the number of time ranks at which a particle adopts that many."""
    moves = np.empty(block.size, np.int64)
    for slack, stretch in block.chunks():
        _count_moves(moves[stretch], slack, block.bounds, adopted, is_zero)
    return moves


def dot(block: Block, left: Integers, right: Integers, modulus: int) -> int:
    """Σ left·right over the block."""
    return sum(_dot(left[part], right[part], modulus) for _, part in block.chunks()) % modulus
