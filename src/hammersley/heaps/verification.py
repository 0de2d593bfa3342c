"""Checking a partition and its certificate from the definitions, with no greedy rule."""

import operator
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from hammersley.alphabet import lives
from hammersley.errors import one_of, whole_number
from hammersley.processes.rules import INTERVAL, TREE
from hammersley.processes.values import ORDERS, as_list, checked_ends, dense_ranks
from hammersley.showing import Shows


@dataclass(frozen=True)
class Verification(Shows):
    """True if the partition is valid and its certificate proves it least; or else see `reason`."""

    valid: bool
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.valid


def verify_partition(
    values: Iterable[Any],
    parents: Iterable[int | None],
    certificate: Iterable[int],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
) -> Verification:
    """Check that `parents` (−1 or None for a root) is a forest of k-ary heaps, and the smallest.

    A set S has at most k children under each of its possible parents, so every partition has at
    least |S| − k·|possible parents of S| roots. For k = 1, elements of which none can be another's
    parent also need a heap each. The certificate must reach the count in one of these two ways.

    >>> bool(verify_partition([2, 4, 1, 3], [None, None, 0, 1], [0, 1]))
    True
    >>> verify_partition([2, 1], [None, None], [0, 1]).reason
    'the certificate proves a lower bound of 0, but the partition has 2 heaps'
    """
    process, k = INTERVAL if intervals else TREE, lives(k)
    sign = 1 if one_of("order", order, ORDERS) == "max" else -1
    ranks = [sign * rank for rank in dense_ranks(checked_ends(values, process), process.width)]
    lows, highs = (ranks[:: process.width], ranks[process.width - 1 :: process.width])[::sign]
    fits_under = operator.lt if strict else operator.le
    links = [-1 if x is None else whole_number("a parent", x, -1) for x in as_list(parents)]
    members = {whole_number("a position", position, -1) for position in certificate}

    if len(links) != len(lows):
        return Verification(False, f"there are {len(links)} parents for {len(lows)} elements")
    for child, parent in enumerate(links):
        if parent >= child:
            return Verification(False, f"the parent of {child}, {parent}, does not come before it")
        if parent >= 0 and not fits_under(highs[child], lows[parent]):
            return Verification(False, f"{child} and its parent {parent} break the heap order")
    children = Counter(links)
    count = children.pop(-1, 0)
    for parent, number in children.most_common(1):
        if number > k:
            return Verification(False, f"{parent} has {number} children, and k is {k}")
    if members and not 0 <= min(members) <= max(members) < len(links):
        return Verification(False, "the certificate names a position outside the input")

    possible_parents, least_later = set(), float("inf")
    for position in reversed(range(len(links))):
        if fits_under(least_later, lows[position]):
            possible_parents.add(position)
        if position in members:
            least_later = min(least_later, highs[position])
    is_antichain = k == 1 and members.isdisjoint(possible_parents)
    bound = len(members) - (0 if is_antichain else k * len(possible_parents))
    if bound != count:
        proved = f"the certificate proves a lower bound of {max(0, bound)}"
        return Verification(False, f"{proved}, but the partition has {count} heaps")
    return Verification(True)
