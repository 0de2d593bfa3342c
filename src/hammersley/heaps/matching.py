"""The sweep on a user's data, and the certificate that its matching is maximum.

`visits` lists the elements by increasing value. If `paired`, it lists the ends of intervals, as
2·position for a left end and 2·position + 1 for a right end. An element adopts the earliest
pending elements that came after it; this builds the same forest as best fit in order of arrival.
"""

import numpy as np
from numpy.typing import NDArray

from hammersley.heaps.ordering import Indices
from hammersley.runtime.bit_tree import BitTree, insert, remove, successor
from hammersley.runtime.jit import kernel

ROOT = -1


@kernel
def adopt(visits: Indices, paired: int, k: int, pending: BitTree, parents: Indices) -> int:
    """Set the parent of each element that gets one, and return how many do."""
    adoptions = 0
    for visit in visits:
        element = visit >> paired
        if not visit & paired:
            child = element
            for _ in range(k):
                child = successor(pending, child)
                if child < 0:
                    break
                remove(pending, child)
                parents[np.uint64(child)] = element
                adoptions += 1
        if visit & paired == paired:
            insert(pending, element)
    return adoptions


@kernel
def heap_numbers(parents: Indices) -> Indices:
    """Number the heaps in the order of their roots. A parent always precedes its child."""
    heaps, count = np.empty_like(parents), 0
    for element in range(len(parents)):
        heaps[element] = count if parents[element] == ROOT else heaps[parents[element]]
        count += parents[element] == ROOT
    return heaps


@kernel
def alternating_reach(
    visits: Indices, paired: int, parents: Indices, reached: BitTree
) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """The set S that alternating paths reach from the roots, and S's possible parents.

    An element could be a parent in S exactly when some member of S that came after it was still
    pending after its visit. So one sweep backward finds both sets, with `reached` holding the
    members of S that are pending.
    """
    in_set, is_parent = parents == ROOT, np.zeros(len(parents), np.bool_)
    last_child, sibling = np.full_like(parents, -1), np.empty_like(parents)
    for element in range(len(parents)):
        if parents[element] == ROOT:
            insert(reached, element)
        else:
            sibling[element], last_child[parents[element]] = last_child[parents[element]], element
    for visit in visits[::-1]:
        element = visit >> paired
        if visit & paired == paired:
            remove(reached, element)
        if not visit & paired and successor(reached, element) >= 0:
            is_parent[element] = True
            child = last_child[element]
            while child >= 0:
                in_set[child] = True
                insert(reached, child)
                child = sibling[child]
    return in_set, is_parent
