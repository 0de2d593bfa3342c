"""For the verifier: which points are above some member of a set, by divide and conquer.

Cut the points at the median of one axis. A point can be above another only if both are on the same
side of the cut, or if it is on the high side and the other on the low side. In that last case the
axis is settled, so one fewer is left to compare. Two axes need only a sort. This is Bentley's
multidimensional divide and conquer, which takes O(n log^(d-1) n) time for d ≥ 2 axes.

The arrays hold integer ranks, with a row for each axis and a column for each point.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

_MOST_PAIRS = 1 << 17  # Up to this many, comparing every pair is quicker than cutting again.


class _Question(NamedTuple):
    """Which of the upper points are at least as high as some lower point, on every axis?"""

    positions: Any  # where the upper points stand in the input
    uppers: Any
    lowers: Any


def _narrowed(question: _Question, is_found: Any) -> _Question:
    """The question without the points and the axes that cannot change its answer."""
    positions, uppers, lowers = question
    may_be_above = (uppers >= lowers.min(axis=1, keepdims=True)).all(axis=0) & ~is_found[positions]
    may_be_below = (lowers <= uppers.max(axis=1, keepdims=True)).all(axis=0)
    is_open = uppers.min(axis=1) < lowers.max(axis=1)
    return _Question(
        positions[may_be_above],
        uppers[is_open].compress(may_be_above, axis=1),
        lowers[is_open].compress(may_be_below, axis=1),
    )


def _by_every_pair(uppers: Any, lowers: Any) -> Any:
    """Answer the question by comparing every upper point with every lower one."""
    fits = np.ones((lowers.shape[1], uppers.shape[1]), bool)
    for upper, lower in zip(uppers, lowers, strict=True):
        fits &= upper >= lower[:, np.newaxis]
    return fits.any(axis=0)


def _by_staircase(uppers: Any, lowers: Any) -> Any:
    """Answer the question for one or two axes, by sorting.

    Each upper point is compared with the lowest of the lower points that are not to its right.
    """
    by_x = lowers[0].argsort()
    lowest_so_far = np.minimum.accumulate(lowers[-1, by_x])
    not_to_the_right = lowers[0, by_x].searchsorted(uppers[0], "right")
    return (not_to_the_right > 0) & (lowest_so_far[not_to_the_right - 1] <= uppers[-1])


def _parts(question: _Question) -> Iterator[_Question]:
    """Cut on the first axis, and move that axis to the end, so that the axes take turns."""
    positions, uppers, lowers = question
    values = np.concatenate([uppers[0], lowers[0]])
    middle = len(values) // 2
    # The cut stays below the largest value, so that neither side of it is empty.
    cut = min(np.partition(values, middle)[middle], values.max() - 1)
    upper_is_high, lower_is_high = uppers[0] > cut, lowers[0] > cut
    uppers, lowers = np.roll(uppers, -1, axis=0), np.roll(lowers, -1, axis=0)
    high_uppers, low_uppers = uppers.compress(upper_is_high, 1), uppers.compress(~upper_is_high, 1)
    high_lowers, low_lowers = lowers.compress(lower_is_high, 1), lowers.compress(~lower_is_high, 1)
    yield _Question(positions[upper_is_high], high_uppers, high_lowers)
    yield _Question(positions[~upper_is_high], low_uppers, low_lowers)
    yield _Question(positions[upper_is_high], high_uppers[:-1], low_lowers[:-1])


def _at_least_some(uppers: Any, lowers: Any) -> Any:
    """For each upper point, whether it is at least as high as some lower point on every axis."""
    is_found = np.zeros(uppers.shape[1], bool)
    questions = [_Question(np.arange(len(is_found)), uppers, lowers)]
    while questions:
        question = questions.pop()
        if not question.uppers.size or not question.lowers.size:
            continue
        positions, uppers, lowers = question = _narrowed(question, is_found)
        if not len(uppers):
            is_found[positions] = True
        elif uppers.shape[1] * lowers.shape[1] <= _MOST_PAIRS:
            is_found[positions] = _by_every_pair(uppers, lowers)
        elif len(uppers) <= 2:
            is_found[positions] = _by_staircase(uppers, lowers)
        else:
            questions += _parts(question)
    return is_found


def above_points(ranks: Any, members: Any, strict: bool | str) -> Any:
    """For each point, whether it may be the parent of one of the members, given by position."""
    ranks = ranks.astype(np.int32)
    if strict == "all":
        return _at_least_some(ranks, ranks.take(members, axis=1) + 1)
    # A parent comes after its child in dictionary order, which also settles the first axis. Equal
    # points share a place in that order if `strict`, and otherwise the earlier is the higher.
    ascending = np.lexsort((-np.arange(ranks.shape[1]), *ranks[::-1]))
    is_new_place = np.ones(len(ascending), bool)
    if strict:
        is_new_place[1:] = np.diff(ranks[:, ascending]).any(axis=0)
    ranks[0, ascending] = is_new_place.cumsum()
    lowers = ranks.take(members, axis=1)
    lowers[0] += 1
    return _at_least_some(ranks, lowers)
