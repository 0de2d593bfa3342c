"""The paper's greedy in plain Python, which counts the heaps of a short list of numbers.

`is_heapable` and `partition` use it. On eight values it takes about a tenth of the time of the
sweep, which must first make and sort arrays.
"""

import sys
from bisect import bisect_left, bisect_right
from typing import Any

import numpy as np

_SEQUENCES = (list, tuple, range)  # Permuta's Perm is a tuple.


def _sage_class(module: str, name: str) -> Any:
    """A class of Sage's, or None if Sage is not in use."""
    return getattr(sys.modules.get(module), name, None)


def _is_permutation(values: Any) -> bool:
    return isinstance(values, _sage_class("sage.combinat.permutation", "Permutation") or ())


def plain_numbers(values: Any, most: int) -> list[Any] | None:
    """A new list of the values, if there are 1..most of them and they are integers or floats."""
    numbers: list[Any]
    if type(values) is np.ndarray and values.ndim == 1 and 0 < len(values) <= most:
        letter = values.dtype.kind
        if letter in "iu":
            integers: list[int] = values.tolist()
            return integers
        if letter != "f":
            return None
        numbers = values.tolist()
    elif (isinstance(values, _SEQUENCES) or _is_permutation(values)) and 0 < len(values) <= most:
        numbers = [*values]
    else:
        return None
    for number in numbers:
        if type(number) is not int and (type(number) is not float or number != number):
            # Sage's integers compare exactly with each other and with ours, but not with floats.
            exact = {int, _sage_class("sage.rings.integer", "Integer")}
            return numbers if exact.issuperset(map(type, numbers)) else None
    return numbers


def fewest_heaps(numbers: list[Any], k: int, order: str, strict: bool) -> int:
    """Each arrival takes the least free slot that suits it, or starts a heap, and brings k more."""
    if order == "min":
        numbers = [-number for number in numbers]
    first_suitable = bisect_right if strict else bisect_left
    slots: list[Any] = []
    heaps = 0
    for number in numbers:
        place = first_suitable(slots, number)
        if place < len(slots):
            slots[place] = number
        else:
            slots.append(number)
            heaps += 1
        if k == 2:  # In the usual case, one insert is cheaper than assigning to a slice.
            slots.insert(place, number)
        elif k > 2:
            slots[place:place] = [number] * min(k - 1, len(numbers))
    return heaps
