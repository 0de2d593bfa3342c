"""An interval as a user gives it. The rules of the processes use this, so it loads no NumPy."""

from collections.abc import Sequence
from typing import Any

from hammersley.errors import InputError, shown


def interval_ends(arrival: Any, position: int) -> tuple[Any, Any]:
    """The two ends of a pair, or of an object with `left` and `right`."""
    if hasattr(arrival, "left") and hasattr(arrival, "right"):  # as in pandas
        return arrival.left, arrival.right
    ordered = isinstance(arrival, Sequence) or getattr(arrival, "ndim", 0) == 1
    if not ordered or isinstance(arrival, str | bytes) or len(arrival) != 2:
        raise InputError(
            f"the interval at position {position} must be a pair (low, high), not {shown(arrival)}"
        )
    low, high = arrival
    return low, high
