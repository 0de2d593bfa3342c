"""Checking a heapable subsequence from the definition, with none of the search's code."""

from collections.abc import Iterable
from typing import Any

from hammersley.alphabet import lives
from hammersley.elements.columns import Key, arrivals_of, as_list, in_any_order
from hammersley.errors import true_or_false, whole_number
from hammersley.heaps.verification import Verification, heap_order, read_parents
from hammersley.processes.rules import chosen_process


def verify_longest(
    values: Iterable[Any],
    positions: Iterable[int],
    parents: Iterable[int | None],
    k: int = 2,
    order: str = "max",
    strict: bool = False,
    *,
    intervals: bool = False,
    unordered: bool = False,
    key: Key = None,
) -> Verification:
    """Check that some elements of a sequence, with the given parents, form one k-ary heap.

    There must be one root. Every other element must have a parent in the heap that comes before it,
    respects the order, and has at most k children. The check does not use the search.

    That proves that a longest heap is at least this long. We know no short certificate that none is
    longer, so the `upper_bound` of `longest` is not checked.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival. Values compare exactly.
    positions : sequence of int
        The heap's elements, as positions in the input.
    parents : sequence of int or None
        For each of `positions`, its parent's position in the input; −1 or None for the root.
    k, order, strict, intervals, unordered, key
        As for `longest`.

    Returns
    -------
    Verification
        True if the elements form one heap, or there are none. Otherwise its `reason` gives the
        first fault.

    Raises
    ------
    InputError
        For values that `longest` would refuse, or a position or parent that is not a whole number
        from −1 up.

    See Also
    --------
    longest : Finds the positions and the parents.
    verify_partition : Checks a partition of the whole sequence.

    Notes
    -----
    Time is O(n log n) for n values, and memory is O(n).

    Examples
    --------
    >>> bool(verify_longest([2, 6, 1, 5], [1, 2, 3], [None, 1, 1]))
    True
    >>> verify_longest([2, 6, 1, 5], [0, 3], [None, 0]).reason
    '3 and its parent 0 break the heap order'
    """
    k, unordered = lives(k), true_or_false("unordered", unordered)
    values = in_any_order(values) if unordered else values
    width = chosen_process("tree", intervals).width
    lows, highs, fits_under = heap_order(arrivals_of(values, width, key), width, order, strict)
    members = [whole_number("a position", x, -1) for x in as_list(positions)]
    links = read_parents(parents)
    if len(links) != len(members):
        return Verification(False, f"there are {len(links)} parents for {len(members)} positions")
    if not all(0 <= member < len(lows) for member in members):
        return Verification(False, "a position is outside the input")
    children: dict[int, list[int]] = {member: [] for member in members}
    if len(children) < len(members):
        return Verification(False, "a position is given twice")

    roots = []
    for child, parent in zip(members, links, strict=True):
        if parent < 0:
            roots.append(child)
            continue
        if parent not in children:
            return Verification(False, f"the parent of {child}, {parent}, is not in the heap")
        if parent >= child and not unordered:
            return Verification(False, f"the parent of {child}, {parent}, does not come before it")
        if not fits_under(highs[child], lows[parent]):
            return Verification(False, f"{child} and its parent {parent} break the heap order")
        children[parent].append(child)
        if len(children[parent]) > k:
            return Verification(False, f"{parent} has more than the {k} children that it may have")
    if members and len(roots) != 1:
        return Verification(False, f"there are {len(roots)} roots, and a heap has one")
    reached = list(roots)
    for member in reached:
        reached += children[member]
    # In a set, equal intervals of zero length can be each other's parents.
    if len(reached) < len(members):
        return Verification(False, "some parents form a cycle")
    return Verification(
        True, None, f"this is one heap of {len(members):,}, not checked to be longest"
    )
