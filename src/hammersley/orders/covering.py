"""For the verifier: which elements are above some member of a set.

The functions here compare integer ranks in max order. An array of points has a row for each axis,
and a column for each point.
"""

from typing import Any

import numpy as np

_NOTHING = np.iinfo(np.int64).max


def dominates(upper: Any, lower: Any, strict: bool | str) -> Any:
    """For each i, whether the point in column i of `upper` may be the parent of that of `lower`."""
    if strict == "all":
        return (upper > lower).all(axis=0)
    fits = (upper >= lower).all(axis=0)
    return fits & (upper > lower).any(axis=0) if strict else fits


def above_intervals(lows: Any, highs: Any, members: Any, strict: bool) -> Any:
    """For each interval, whether it may be the parent of one of the members.

    `members` holds positions, in increasing order. An interval that lies to the right of any member
    also lies to the right of the members that end first, so only those are compared.
    """
    first_end = highs[members].min(initial=_NOTHING)
    is_above = lows > first_end
    if strict or not len(members):
        return is_above
    touches, ending_first = lows == first_end, members[highs[members] == first_end]
    # If those members are all single points, then an equal point counts as a possible parent only
    # if it comes before one of them in the input.
    if (lows[ending_first] == first_end).all():
        touches &= (highs > first_end) | (np.arange(len(lows)) < ending_first[-1])
    return is_above | touches
