"""A number of children for each element, in place of k."""

from collections.abc import Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hammersley.elements.columns import Elements, IndexedElements, elements_of
from hammersley.errors import InputError, whole_number

MOST_CAPACITY = 10**18


def _require_same_rows(capacities: Elements, elements: Sized) -> None:
    """pandas would match two columns by their index, while we match them by position."""
    if isinstance(capacities, IndexedElements) and isinstance(elements, IndexedElements):
        first, second = capacities.index, elements.index
        if not first.equals(second) and set(first) == set(second):
            raise InputError(
                "the capacities have the same index as the values, in another order; pass "
                "capacities[values.index] to match them by index, or list(capacities) by position"
            )


def checked_capacities(capacities: Any, k: int, elements: Sized) -> NDArray[np.int64] | None:
    """The capacities as a new read-only array, or None if the caller gave none."""
    if capacities is None:
        return None
    if k != 2:
        raise InputError("give k or capacities, not both")
    given, size = elements_of(capacities), len(elements)
    if len(given) != size:
        raise InputError(f"there are {len(given):,} capacities for {size:,} elements")
    _require_same_rows(given, elements)
    array = given.comparable
    is_plain = isinstance(array, np.ndarray) and array.dtype.kind in "iu" and array.ndim == 1
    if not is_plain or (size and not 0 <= array.min() <= array.max() <= MOST_CAPACITY):
        array = [
            whole_number(f"the capacity at position {position}", x, 0, MOST_CAPACITY)
            for position, x in enumerate(given.items)
        ]
    own = np.array(array, np.int64)
    own.setflags(write=False)
    return own
