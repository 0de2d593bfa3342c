"""Counts of heapable permutations, by length or by a statistic."""

from hammersley.alphabet import lives
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, one_of, whole_number
from hammersley.heapable.by_statistic import STATISTICS, min_order_counts
from hammersley.power_series import tree_laws
from hammersley.power_series.laws import exact_heaps
from hammersley.processes.rules import TREE, process_named
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, no_progress


def _by_statistic(
    n: int, k: int, by: str, order: str, workers: int | None, memory: Memory, progress: Progress
) -> dict[int, int]:
    statistic = STATISTICS[one_of("by", by, STATISTICS)]
    counts = [1] if k == 1 else min_order_counts(n, k, statistic, workers, memory, progress)
    law = {value: count for value, count in enumerate(counts) if count}
    if order == "min":
        return law
    # Replacing each value v by n + 1 − v turns min heaps into max heaps. It also swaps inversions
    # with other pairs, and descents with ascents, so the statistic is reflected.
    return {statistic.greatest(n) - value: count for value, count in reversed(law.items())}


def exact_heapable(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    by: str | None = None,
    order: str = "max",
    workers: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> dict[int, int]:
    """Count the permutations, or the sequences of intervals, that form one k-ary heap.

    A sequence is heapable if each element after the first can be given an earlier, larger one as
    its parent, with at most k children for each parent. Sequences of intervals count as different
    if their ends are in a different order.

    Parameters
    ----------
    n : int
        The greatest length. The empty sequence counts as heapable.
    k : int, default 2
        The most children of a node.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    by : {"inversions", "descents", "major-index"}, optional
        Count the heapable permutations of length n by this statistic. An inversion is a pair in
        decreasing order, a descent is such a pair of neighbours, and the major index is the sum of
        the descents' positions, from 1.
    order : {"max", "min"}, default "max"
        Whether parents are the larger or the smaller. It matters only with `by`. The OEIS uses
        "min".
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    dict from int to int
        The exact count for each length 0..n. With `by`, the count for each value of the statistic
        that occurs at length n.

    Raises
    ------
    InputError
        If `by` is given with the interval process.
    TooLargeError
        Before any work, if the tables do not fit the memory budget. With `by` and k ≥ 2, also for n
        > 62.

    See Also
    --------
    is_heapable : Tests one sequence.
    permutations, sample_permutations : List the heapable permutations, or draw them.
    exact_heaps : The counts for every number of heaps.

    Notes
    -----
    For permutations and k = 2, time and memory grow by a factor of about 1.62 with each element.
    The factor rises toward 2 with k. `by` costs a further factor that is polynomial in n.
    Intervals cost as much as `exact_heaps` does.

    References
    ----------
    OEIS A336282, and by statistic A387977, A389487 and A389496.

    Examples
    --------
    >>> exact_heapable(6)
    {0: 1, 1: 1, 2: 1, 3: 2, 4: 5, 5: 17, 6: 71}
    >>> exact_heapable(5, by="descents", order="min")
    {0: 1, 1: 11, 2: 5}
    """
    rules, n, k = process_named(process), whole_number("n", n), lives(k)
    order = one_of("order", order, ORDERS)
    if by is not None:
        if rules is not TREE:
            raise InputError("these statistics are of permutations, so they need the tree process")
        return _by_statistic(n, k, by, order, workers, memory, progress)
    if rules is not TREE:
        counts = {0: 1}
        # The largest length goes first, so that a refusal comes at once.
        for length in range(n, 0, -1):
            law = exact_heaps(length, k, process, workers=workers, memory=memory, progress=progress)
            counts[length] = law.counts[1]
        return dict(sorted(counts.items()))
    if k == 1:  # A heap is then a chain, so only the decreasing permutation is heapable.
        Budget(memory).require("n", n, lambda size: 300 * size)
        return dict.fromkeys(range(n + 1), 1)
    return tree_laws.tree_counts(tree_laws.HEAPABLE, n, k, workers, memory, progress)
