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


def _above_in_plane(ranks: Any, members: Any, strict: bool | str) -> Any:
    """Above a member that differs from it. The members' staircase tells, by binary search."""
    xs, ys = ranks[0], ranks[-1]
    by_x = members[xs[members].argsort()]
    lowest_of_first = np.minimum.accumulate(np.concatenate([[_NOTHING], ys[by_x]]))
    lowest_to_the_left = lowest_of_first[xs[by_x].searchsorted(xs, "left")]
    if strict == "all":
        return lowest_to_the_left < ys
    lowest_so_far = lowest_of_first[xs[by_x].searchsorted(xs, "right")]
    return (lowest_to_the_left <= ys) | (lowest_so_far < ys)


def _above_in_space(ranks: Any, members: Any, strict: bool | str) -> Any:
    """Above a member that differs from it. Each member is tried on those not yet settled."""
    is_above = np.zeros(ranks.shape[1], bool)
    unsettled, their_ranks = np.arange(ranks.shape[1]), ranks
    for member in members[ranks[:, members].sum(axis=0).argsort()]:
        if is_above[member]:  # then all that is above it is settled too
            continue
        settles = dominates(their_ranks, ranks[:, [member]], strict or True)
        if settles.any():
            is_above[unsettled[settles]] = True
            unsettled, their_ranks = unsettled[~settles], their_ranks.compress(~settles, axis=1)
    return is_above


def above_points(ranks: Any, members: Any, strict: bool | str) -> Any:
    is_above = (_above_in_plane if len(ranks) <= 2 else _above_in_space)(ranks, members, strict)
    if not strict:  # a point is also above its later copies
        points = list(zip(*ranks.tolist(), strict=True))
        last_member = {points[member]: member for member in members.tolist()}
        is_above |= np.array([last_member.get(x, -1) > i for i, x in enumerate(points)], bool)
    return is_above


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
