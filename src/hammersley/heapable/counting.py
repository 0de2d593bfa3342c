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
    # Complements turn min heaps into max heaps, and each pair or position the other way.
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
    """Count the permutations, or the sequences of intervals, that form one heap.

    Parameters
    ----------
    n : int
        The greatest length. The empty sequence counts as heapable.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    by : {"inversions", "descents", "major-index"}, optional
        Count the permutations of length n by this statistic.
    order : {"max", "min"}, default "max"
        It matters only with `by`. The OEIS uses "min".
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    dict
        The count for each length 0..n; or, with `by`, for each value that occurs.

    Raises
    ------
    TooLargeError
        At once, if it does not fit the budget.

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
        for length in range(n, 0, -1):  # the largest first, so that a refusal comes at once
            law = exact_heaps(length, k, process, workers=workers, memory=memory, progress=progress)
            counts[length] = law.counts[1]
        return dict(sorted(counts.items()))
    if k == 1:  # a heap is then a chain, so only the decreasing permutation is one
        Budget(memory).require("n", n, lambda size: 300 * size)
        return dict.fromkeys(range(n + 1), 1)
    return tree_laws.tree_counts(tree_laws.HEAPABLE, n, k, workers, memory, progress)
