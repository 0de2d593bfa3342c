"""Checking a partition and its certificate from the definitions, with no greedy rule."""

import math
import operator
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Key, arrivals_of, as_list, in_any_order
from hammersley.elements.values import ORDERS, checked_ends, dense_ranks
from hammersley.errors import one_of, true_or_false, whole_number
from hammersley.heaps.capacities import checked_capacities
from hammersley.processes.rules import chosen_process
from hammersley.showing import Shows

_FLOATS = (float, np.floating)


@dataclass(frozen=True)
class Verification(Shows):
    """A verifier's verdict. It is true if all that was claimed holds.

    Attributes
    ----------
    valid : bool
    reason : str or None
        What is wrong, if anything.
    """

    valid: bool
    reason: str | None = None
    _claim: str = field(
        default="these are heaps, and the certificate proves that they are the fewest", repr=False
    )

    def __bool__(self) -> bool:
        return self.valid


def heap_order(
    values: Any, order: str, strict: bool, intervals: bool, key: Key
) -> tuple[list[int], list[int], Callable[[float, float], bool]]:
    """Ranks, and a test: a child suits a parent if `fits_under(highs[child], lows[parent])`."""
    width = chosen_process("tree", intervals).width
    ranks = dense_ranks(checked_ends(arrivals_of(values, width, key).comparable, width), width)
    lows, highs = ranks[::width], ranks[width - 1 :: width]
    if one_of("order", order, ORDERS) == "min":
        lows, highs = [-rank for rank in highs], [-rank for rank in lows]
    return lows, highs, operator.lt if true_or_false("strict", strict) else operator.le


def verify_partition(
    values: Iterable[Any],
    parents: Iterable[int | None],
    certificate: Iterable[int],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
    key: Key = None,
    capacities: Iterable[int] | None = None,
) -> Verification:
    """Check that `parents` is a forest of k-ary heaps, and that the certificate proves it least.

    A set S has at most k children under each of its possible parents, so every partition has at
    least len(S) − k·(the number of those parents) roots. For k = 1, elements of which none can be
    another's parent also need a heap each. The certificate must reach the count in one of these
    ways. With capacities, the parents' capacities are summed.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival. Values compare exactly.
    parents : sequence of int or None
        Each element's parent, with −1 or None for a root.
    certificate : sequence of int
        The positions that should prove the partition least.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    order : {"max", "min"}, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most.
    strict : bool, default False
        Whether a parent must differ from its child.
    intervals : bool, default False
        Whether the elements are (low, high) pairs.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    capacities : sequence of int, optional
        The children that each element may have, from 0 up, in place of k.

    Returns
    -------
    Verification

    Examples
    --------
    >>> bool(verify_partition([2, 4, 1, 3], [None, None, 0, 1], [0, 1]))
    True
    >>> verify_partition([2, 1], [None, None], [0, 1]).reason
    'the certificate proves a lower bound of 0, but the partition has 2 heaps'
    """
    k = lives(k)
    lows, highs, fits_under = heap_order(values, order, strict, intervals, key)
    own = checked_capacities(capacities, k, len(lows))
    links, members = claimed(parents, certificate)

    if len(links) != len(lows):
        return Verification(False, f"there are {len(links)} parents for {len(lows)} elements")
    for child, parent in enumerate(links):
        if parent >= child:
            return Verification(False, f"the parent of {child}, {parent}, does not come before it")
        if parent >= 0 and not fits_under(highs[child], lows[parent]):
            return Verification(False, f"{child} and its parent {parent} break the heap order")

    possible_parents, least_later = set(), float("inf")
    for position in reversed(range(len(links))):
        if fits_under(least_later, lows[position]):
            possible_parents.add(position)
        if position in members:
            least_later = min(least_later, highs[position])
    return judged(
        links, members, possible_parents, [k] * len(links) if own is None else own.tolist()
    )


def _is_gap(cell: Any) -> bool:
    """pandas writes a root's missing parent as NA, or as NaN in a column of floats."""
    if isinstance(cell, _FLOATS):
        return math.isnan(cell)
    return cell is None or type(cell).__name__ == "NAType"


def claimed_parents(parents: Any) -> list[int]:
    return [-1 if _is_gap(x) else whole_number("a parent", x, -1) for x in as_list(parents)]


def claimed(parents: Any, certificate: Any) -> tuple[list[int], set[int]]:
    """The parents, and the certificate's positions. It may be a truth value for each element."""
    links, members = claimed_parents(parents), as_list(in_any_order(certificate))
    if members and len(members) == len(links) and all(type(x) in (bool, np.bool_) for x in members):
        return links, {position for position, is_member in enumerate(members) if is_member}
    return links, {whole_number("a position", position, -1) for position in members}


def judged(
    links: list[int], members: set[int], possible_parents: set[int], slots: list[int]
) -> Verification:
    """The verdict on a forest whose links all respect the order."""
    children = Counter(links)
    count = children.pop(-1, 0)
    for parent, number in children.items():
        if number > slots[parent]:
            return Verification(
                False, f"{parent} has {number} children, and may have {slots[parent]}"
            )
    if members and not 0 <= min(members) <= max(members) < len(links):
        return Verification(False, "the certificate names a position outside the input")
    bound = len(members) - sum(slots[parent] for parent in possible_parents)
    if max(slots, default=1) == 1 and members.isdisjoint(possible_parents):
        bound = len(members)  # an antichain, and each heap is a chain
    if bound != count:
        proved = f"the certificate proves a lower bound of {max(0, bound)}"
        return Verification(False, f"{proved}, but the partition has {count} heaps")
    return Verification(True)
