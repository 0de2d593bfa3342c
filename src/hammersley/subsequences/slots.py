"""Elements as two ranks each, and what can be worked out from those in O(n log n) time.

An earlier element can be the parent of a later one exactly when its `offer` is above that one's
`need`. Ties, both orders and intervals all come down to this.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hammersley.heaps.ordering import Indices
from hammersley.runtime.bit_tree import BitTree, empty_bit_tree, insert, remove, successor
from hammersley.runtime.jit import Integers, inlined, kernel

SKIPPED = -2


class Ranks(NamedTuple):
    offers: Integers
    needs: Integers


def ranks_of(visits: Indices, paired: int) -> Ranks:
    ranks = np.empty(len(visits), np.int64)
    ranks[visits] = np.arange(len(visits))
    return Ranks(ranks[::2].copy(), ranks[1::2].copy()) if paired else Ranks(ranks, ranks)


@inlined
def _up_to(fenwick: Integers, rank: int) -> int:
    total, node = 0, rank + 1
    while node:
        total += fenwick[node]
        node &= node - 1
    return total


@kernel
def later_above(ranks: Ranks) -> tuple[Integers, Integers]:
    """For each element, how many later ones need more than it needs, and more than it offers."""
    n = len(ranks.needs)
    fenwick, above, misses = (
        np.zeros(2 * n + 1, np.int64),
        np.empty(n, np.int64),
        np.empty(n, np.int64),
    )
    for element in range(n - 1, -1, -1):
        above[element] = n - 1 - element - _up_to(fenwick, ranks.needs[element])
        misses[element] = n - 1 - element - _up_to(fenwick, ranks.offers[element])
        node = ranks.needs[element] + 1
        while node < len(fenwick):
            fenwick[node] += 1
            node += node & -node
    return above, misses


@kernel
def _replay(ranks: Ranks, wanted: NDArray[np.bool_], k: int, free: BitTree) -> Integers:
    parents, has_root = np.full(len(wanted), SKIPPED), False
    owners, slots = np.empty(2 * len(wanted), np.int64), np.full(len(wanted), k)
    for element in np.flatnonzero(wanted):
        offer = successor(free, ranks.needs[element])
        if offer >= 0:
            parents[element] = owners[offer]
            slots[owners[offer]] -= 1
            if not slots[owners[offer]]:
                remove(free, offer)
        elif has_root:
            continue
        else:
            parents[element], has_root = -1, True
        owners[ranks.offers[element]] = element
        insert(free, ranks.offers[element])
    return parents


def replayed(ranks: Ranks, wanted: NDArray[np.bool_], k: int) -> Integers:
    """One heap by best fit, from the wanted elements that find a slot: each element's parent."""
    return _replay(ranks, wanted, k, empty_bit_tree(2 * len(wanted)))


@kernel
def longest_chain(ranks: Ranks) -> Integers:
    """The answer for k = 1, as `replayed` gives it. `ends[i]` has the best offer after i links."""
    n = len(ranks.needs)
    lowered, ends, before = np.empty(n, np.int64), np.empty(n, np.int64), np.empty(n, np.int64)
    length = 0
    for element in range(n):
        links = np.searchsorted(lowered[:length], -ranks.needs[element])
        before[element] = ends[links - 1] if links else -1
        if links == length or -ranks.offers[element] < lowered[links]:
            lowered[links], ends[links] = -ranks.offers[element], element
            length = max(length, links + 1)
    parents, element = np.full(n, SKIPPED), ends[length - 1] if n else -1
    while element >= 0:
        parents[element], element = before[element], before[element]
    return parents
