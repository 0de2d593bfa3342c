"""Checking a partition and its certificate from the definitions, with no greedy rule."""

import math
import operator
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Elements, Key, arrivals_of, as_list, in_any_order
from hammersley.elements.values import ORDERS, checked_ends, dense_ranks
from hammersley.errors import one_of, true_or_false, whole_number
from hammersley.heaps.capacities import checked_capacities
from hammersley.processes.rules import chosen_process
from hammersley.showing import Shows

_FLOATS = (float, np.floating)


@dataclass(frozen=True)
class Verification(Shows):
    """The verdict of `verify_partition`, `verify_order`, `verify_points` or `verify_longest`.

    It is true if all that was claimed holds, so it can be the condition of an `if`.

    Attributes
    ----------
    valid : bool
        Whether all that was claimed holds.
    reason : str or None
        The first fault that was found, if any.
    """

    valid: bool
    reason: str | None = None
    _claim: str = field(
        default="these are heaps, and the certificate proves that they are the fewest", repr=False
    )

    def __bool__(self) -> bool:
        return self.valid


def heap_order(
    elements: Elements, width: int, order: str, strict: bool
) -> tuple[list[int], list[int], Callable[[float, float], bool]]:
    """The ranks of the elements' low and high ends, and the test that compares them.

    An element may be another's child if `fits_under(highs[child], lows[parent])`.
    """
    ranks = dense_ranks(checked_ends(elements.comparable, width), width)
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
    """Check a partition of a sequence into k-ary heaps, and the proof that they are the fewest.

    Each parent must come before its child, respect the order, and have at most k children. The
    check works from these definitions and does not use the solver, so the partition may be
    anyone's.

    The certificate is a set S of elements. Each element that could be the parent of a member takes
    at most k of them, so every partition has at least len(S) − k·(the number of such elements)
    heaps. With capacities, their capacities are summed instead. For k = 1, elements of which none
    can be another's parent also need a heap each. One of these bounds must equal the number of
    heaps.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival. Values compare exactly.
    parents : sequence of int or None
        Each element's parent, with −1 or None for a root.
    certificate : sequence of int
        The positions in S, from 0. A truth value for each element is also accepted.
    k : int, default 2
        The most children of a node.
    order : {"max", "min"}, default "max"
        In "max" order a parent is at least as large as its children, and in "min" at most.
    strict : bool, default False
        Whether a parent must differ from its child.
    intervals : bool, default False
        Whether the elements are (low, high) pairs.
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.
    capacities : sequence of int, optional
        The most children of each element, from 0 up, in place of k.

    Returns
    -------
    Verification
        True if both the heaps and the certificate hold. Otherwise its `reason` gives the first
        fault. A wrong claim is a false verdict, and not an error.

    Raises
    ------
    InputError
        For values or capacities that `partition` would refuse, or a parent or position that is not
        a whole number from −1 up.

    See Also
    --------
    partition : Finds the parents and the certificate.
    verify_order, verify_points, verify_longest : The checks for the other solvers.

    Notes
    -----
    Time is O(n log n) for n elements, in plain Python, and memory is O(n).

    Examples
    --------
    >>> bool(verify_partition([2, 4, 1, 3], [None, None, 0, 1], [0, 1]))
    True
    >>> verify_partition([2, 1], [None, None], [0, 1]).reason
    'the certificate proves a lower bound of 0, but the partition has 2 heaps'
    """
    k, width = lives(k), chosen_process("tree", intervals).width
    elements = arrivals_of(values, width, key)
    lows, highs, fits_under = heap_order(elements, width, order, strict)
    own = checked_capacities(capacities, k, elements)
    links, members = read_claim(parents, certificate)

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
    return judge_forest(
        links, members, possible_parents, [k] * len(links) if own is None else own.tolist()
    )


def _is_gap(cell: Any) -> bool:
    """Whether a parent is missing, as a root's is: None, pandas's NA, or NaN among floats."""
    if isinstance(cell, _FLOATS):
        return math.isnan(cell)
    return cell is None or type(cell).__name__ == "NAType"


def read_parents(parents: Any) -> list[int]:
    """A user's parents as integers, with −1 for a root however it was written."""
    return [-1 if _is_gap(x) else whole_number("a parent", x, -1) for x in as_list(parents)]


def read_claim(parents: Any, certificate: Any) -> tuple[list[int], set[int]]:
    """The parents, and the certificate as positions, even if it came as a truth value for each."""
    links, members = read_parents(parents), as_list(in_any_order(certificate))
    if members and len(members) == len(links) and all(type(x) in (bool, np.bool_) for x in members):
        return links, {position for position, is_member in enumerate(members) if is_member}
    return links, {whole_number("a position", position, -1) for position in members}


def judge_forest(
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
        # Each heap is a chain, which holds at most one member of an antichain.
        bound = len(members)
    if bound != count:
        proved = f"the certificate proves a lower bound of {max(0, bound)}"
        return Verification(False, f"{proved}, but the partition has {count} heaps")
    return Verification(True)
