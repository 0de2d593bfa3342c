"""The longest heap under a given root, as an integer programme for HiGHS.

Slots flow to the chosen elements through a network of O(n log n) arcs. Time is halved again and
again. At each cut, a chain of nodes runs down the values: earlier elements feed it, and later ones
draw from it.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

_TOLERANCE = 1e-4  # well above HiGHS's own, so that rounding never tightens a bound


def _chains(offers: Any, needs: Any) -> Iterator[tuple[Any, Any, Any, Any]]:
    """For each depth of cut: the elements, whether each feeds, its node, and each node's cut."""
    everyone = np.arange(len(offers))
    for depth in range((len(offers) - 1).bit_length()):
        cuts, feeds = everyone >> depth + 1, (everyone >> depth) & 1 == 0
        values = np.where(feeds, offers, needs)
        highest, lowest = np.full(cuts[-1] + 1, -1), np.full(cuts[-1] + 1, np.iinfo(np.int64).max)
        np.maximum.at(highest, cuts[feeds], values[feeds])
        np.minimum.at(lowest, cuts[~feeds], values[~feeds])
        useful = everyone[np.where(feeds, values > lowest[cuts], values < highest[cuts])]
        elements = useful[np.lexsort((-values[useful], cuts[useful]))]
        # A node is a run of feeders and the run of drawers after it.
        starts = feeds[elements] & ~np.r_[False, feeds[elements]][:-1]
        yield elements, feeds[elements], np.cumsum(starts) - 1, cuts[elements[starts]]


def _constraints(offers: Any, needs: Any, k: int) -> Any:
    """Rows that must not be negative. The first n columns choose elements; the rest are arcs."""
    from scipy.sparse import coo_array

    n, everyone = len(offers), np.arange(len(offers))
    # Row i: an element's slots less what it feeds. Row n + i: what it draws, less its need.
    entries: list[tuple[Any, ...]] = [
        (everyone, everyone, min(k, n)),
        (n + everyone[1:], everyone[1:], -1),
    ]
    rows, columns = 2 * n, n
    for elements, feeds, nodes, cuts in _chains(offers, needs):
        arcs, signs = columns + np.arange(len(elements)), np.where(feeds, 1, -1)
        entries += [(rows + nodes, arcs, signs), (np.where(feeds, 0, n) + elements, arcs, -signs)]
        linked = rows + np.flatnonzero(cuts[:-1] == cuts[1:])
        links = columns + len(elements) + np.arange(len(linked))
        entries += [(linked, links, -1), (linked + 1, links, 1)]
        rows, columns = rows + len(cuts), columns + len(elements) + len(linked)
    row, column, weight = map(
        np.concatenate, zip(*(np.broadcast_arrays(*x) for x in entries), strict=True)
    )
    return coo_array((weight, (row, column)), (rows, columns))


def solved(
    offers: Any, needs: Any, k: int, known: int, is_relaxed: bool, seconds: float
) -> tuple[Any, int]:
    """The best choice found that beats `known`, if any, and a bound that is at least `known`.

    The first element is the root, and can be above all the others. The relaxed programme
    takes fractions of elements: it is quick, and its bound is weaker.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp

    n, matrix = len(offers), _constraints(offers, needs, k)
    is_choice = (np.arange(matrix.shape[1]) < n).astype(float)
    result = milp(
        -is_choice,
        constraints=[LinearConstraint(matrix, 0), LinearConstraint(is_choice, known + 1)],
        integrality=None if is_relaxed else is_choice,
        bounds=Bounds(0, np.where(is_choice, 1, np.inf)),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if result.status == 2:  # infeasible
        return None, known
    dual = result.fun if result.status == 0 else result.mip_dual_bound
    has_bound = result.status in (0, 1) and dual is not None and math.isfinite(dual)
    bound = min(n, math.floor(_TOLERANCE - dual)) if has_bound else n
    return None if result.x is None else result.x[:n] > 0.3, max(bound, known)
