"""The longest heap under a given root, as an integer programme for HiGHS.

Slots flow to the chosen elements through a network of O(n log n) arcs. Time is halved again and
again. At each cut, a chain of nodes runs down the values: earlier elements feed it, and later ones
draw from it.
"""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

# This is well above HiGHS's own tolerance, so that rounding never tightens a bound.
_TOLERANCE = 1e-4


def _chains(offers: Any, needs: Any) -> Iterator[tuple[Any, Any, Any, Any]]:
    """Yield the chains of the network, for one depth of cut at a time.

    Each item has the elements that take part, whether each feeds its chain or draws from it, each
    element's node, and each node's cut.
    """
    everyone = np.arange(len(offers))
    for depth in range((len(offers) - 1).bit_length()):
        cuts, feeds = everyone >> depth + 1, (everyone >> depth) & 1 == 0
        values = np.where(feeds, offers, needs)
        highest, lowest = np.full(cuts[-1] + 1, -1), np.full(cuts[-1] + 1, np.iinfo(np.int64).max)
        np.maximum.at(highest, cuts[feeds], values[feeds])
        np.minimum.at(lowest, cuts[~feeds], values[~feeds])
        useful = everyone[np.where(feeds, values > lowest[cuts], values < highest[cuts])]
        elements = useful[np.lexsort((-values[useful], cuts[useful]))]
        # A node stands for a run of elements that feed, and the run after it of those that draw.
        starts = feeds[elements] & ~np.r_[False, feeds[elements]][:-1]
        yield elements, feeds[elements], np.cumsum(starts) - 1, cuts[elements[starts]]


def _constraints(offers: Any, needs: Any, k: int) -> Any:
    """Rows that must not be negative. The first n columns choose elements; the rest are arcs."""
    from scipy.sparse import coo_array

    n, everyone = len(offers), np.arange(len(offers))
    # Row i is element i's slots less what it feeds into the chains. Row n + i is what it draws from
    # them, less the one slot that it needs if it is chosen.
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


def solve(
    offers: Any, needs: Any, k: int, known: int, is_relaxed: bool, seconds: float
) -> tuple[Any, int]:
    """The best choice found that beats `known`, if any, and a bound that is at least `known`.

    The first element is the root, and can be above all the others. The relaxed programme
    takes fractions of elements: it is quick, and its bound is weaker.
    """
    # SciPy's copy of HiGHS is not used, as it drops the bound if time runs out with no solution.
    import highspy
    from scipy.sparse import vstack

    n, flows = len(offers), _constraints(offers, needs, k)
    is_choice = np.arange(flows.shape[1]) < n
    matrix = vstack([flows, is_choice[np.newaxis]], "csc", float)
    model = highspy.HighsLp()
    model.num_row_, model.num_col_ = matrix.shape
    model.col_cost_ = -is_choice.astype(float)
    model.col_lower_, model.col_upper_ = np.zeros(len(is_choice)), np.where(is_choice, 1, np.inf)
    model.row_lower_ = np.r_[np.zeros(flows.shape[0]), known + 1]
    model.row_upper_ = np.full(matrix.shape[0], np.inf)
    entries = model.a_matrix_
    entries.start_, entries.index_, entries.value_ = matrix.indptr, matrix.indices, matrix.data
    if not is_relaxed:
        kinds = highspy.HighsVarType
        model.integrality_ = [kinds.kInteger if x else kinds.kContinuous for x in is_choice]
    solver = highspy.Highs()
    for option in (("output_flag", False), ("time_limit", float(seconds)), ("mip_rel_gap", 0.0)):
        solver.setOptionValue(*option)
    # Presolve has called feasible programmes infeasible (HiGHS issues 2388 and 3090), which we
    # would take as a proof. Our programmes are no slower without it.
    solver.setOptionValue("presolve", "off")
    solver.passModel(model)
    solver.run()

    status, found, endings = solver.getModelStatus(), solver.getInfo(), highspy.HighsModelStatus
    if status == endings.kInfeasible:
        return None, known
    if status == endings.kOptimal:
        dual = found.objective_function_value
    elif status == endings.kTimeLimit and not is_relaxed:
        dual = found.mip_dual_bound
    else:
        dual = -math.inf
    bound = min(n, math.floor(_TOLERANCE - dual)) if math.isfinite(dual) else n
    chosen = None
    if found.primal_solution_status == highspy.kSolutionStatusFeasible:
        chosen = np.array(solver.getSolution().col_value[:n]) > 0.3
    return chosen, max(bound, known)
