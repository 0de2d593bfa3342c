"""For the verifier: which elements are above some member of a set.

Each takes ranks with a row for each axis, and the members' positions in increasing order.
"""

from typing import Any

import numpy as np

_NOTHING = np.iinfo(np.int64).max


def dominates(upper: Any, lower: Any, strict: bool | str) -> Any:
    """Whether each upper column may be the parent of its lower one."""
    if strict == "all":
        return (upper > lower).all(axis=0)
    fits = (upper >= lower).all(axis=0)
    return fits & (upper > lower).any(axis=0) if strict else fits


def above_intervals(lows: Any, highs: Any, members: Any, strict: bool) -> Any:
    """In max order. Only the members that end first matter."""
    first_end = highs[members].min(initial=_NOTHING)
    is_above = lows > first_end
    if strict or not len(members):
        return is_above
    touches, ending_first = lows == first_end, members[highs[members] == first_end]
    if (lows[ending_first] == first_end).all():  # single points, which a copy must come before
        touches &= (highs > first_end) | (np.arange(len(lows)) < ending_first[-1])
    return is_above | touches
