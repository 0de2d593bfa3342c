"""Exact laws of increments and heaps."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from hammersley.errors import InputError, whole_number
from hammersley.old_pickles import law_state
from hammersley.power_series import tree_laws
from hammersley.power_series.increasing import increasing_counts
from hammersley.power_series.interval_laws import interval_counts
from hammersley.processes.lives import Lives, LivesLike, chosen_lives, lives_fields, most_lives
from hammersley.processes.rules import INTERVAL, TREE, Process, process_named, require_known
from hammersley.runtime.memory import Memory
from hammersley.runtime.threads import Progress, no_progress
from hammersley.showing import CountedLaw


@dataclass(frozen=True)
class ExactLaw(CountedLaw):
    """An exact law: the result of `exact_heaps` or `exact_increments`.

    The chance of a value is its count over `total`. For a fixed k these count equally likely
    trajectories. With `lives` they are whole weights, which have no common factor.

    Attributes
    ----------
    counts : dict from int to int
        For each value that occurs, the trajectories that give it.
    total : int
        The sum of the counts. For a fixed k it is n!, or (2n)!/2ⁿ for intervals.
    quantity : str
        What was counted: "heaps" or "increments".
    about : dict
        The n, k and process that it was counted for. Random lives are in "lives", and k is None.
    """

    counts: dict[int, int]
    total: int
    quantity: str = field(default="value", repr=False, compare=False)
    about: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(law_state(state))

    @property
    def _subject(self) -> tuple[Any, ...] | None:
        """The quantity, n, k and process, if they were recorded."""
        about = self.about
        return (self.quantity, about["n"], about["k"], about["process"]) if about else None

    @property
    def mean_exact(self) -> Fraction:
        """The mean, as a fraction."""
        return Fraction(self._power_sum(1), self.total)

    @property
    def mean(self) -> float:
        """The mean, as a float."""
        return float(self.mean_exact)

    @property
    def variance_exact(self) -> Fraction:
        """The variance, as a fraction."""
        return Fraction(self._power_sum(2), self.total) - self.mean_exact**2

    @property
    def variance(self) -> float:
        """The variance, as a float."""
        return float(self.variance_exact)

    def probability(self, value: int) -> Fraction:
        """The exact chance of `value`."""
        return Fraction(self.counts.get(value, 0), self.total)


def _counts(
    quantity: str,
    n: int,
    lives: Lives,
    rules: Process,
    workers: int | None,
    memory: Memory,
    progress: Progress,
) -> dict[int, int]:
    if rules is not TREE and not isinstance(lives, int):
        raise InputError(
            "random lives have exact laws only in the tree process; for intervals, use simulate"
        )
    if n == 0:
        return {0 if quantity == "heaps" else 1: 1}
    if rules is not TREE:
        return interval_counts(quantity, n, most_lives(lives), workers, memory, progress)
    if lives == 1 and quantity == "heaps":
        return increasing_counts(n, workers, memory, progress)
    programme = tree_laws.HEAPS if quantity == "heaps" else tree_laws.INCREMENTS
    return tree_laws.tree_counts(programme, n, lives, workers, memory, progress)


def _law(
    quantity: str,
    n: int,
    k: int,
    process: str,
    lives: LivesLike | None,
    workers: int | None,
    memory: Memory,
    progress: Progress,
) -> ExactLaw:
    rules, n, chosen = process_named(process), whole_number("n", n), chosen_lives(k, lives)
    require_known(rules, f"exact {quantity}", TREE, INTERVAL)
    found = _counts(quantity, n, chosen, rules, workers, memory, progress)
    factor = 1 if lives is None else math.gcd(*found.values())
    counts = {value: count // factor for value, count in found.items() if count}
    setting = {"k": chosen} if isinstance(chosen, int) else lives_fields(chosen)
    about = {"n": n, **setting, "process": rules.name}
    return ExactLaw(counts, sum(counts.values()), quantity, about)


def exact_increments(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    lives: LivesLike | None = None,
    workers: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> ExactLaw:
    """The exact law of the number of increments after n random arrivals.

    An increment of a word is a gap with no live particle to its right, so there is one more of them
    than the word has trailing zeros and diamonds. A point that arrives in one starts a new heap.
    For the tree process with k ≥ 2, their mean tends to the constant λ_k = lim E[heaps] / ln n.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    lives : mapping or str, optional
        In place of k, a law from which each particle draws its lives, such as "1:1/2,3:1/2" or
        "geometric:2". It is for the tree process, and `counts` are then weights.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    ExactLaw
        For each number of increments, how many trajectories give it, in `counts`. It also has the
        mean and the variance, as floats and as fractions.

    Raises
    ------
    TooLargeError
        If the tables do not fit the memory budget. The message gives the largest n that does.

    See Also
    --------
    increments : The number for one word.
    exact_heaps : The law of the number of heaps.
    simulate : Estimates the law for a larger n.
    constant : Estimates its limit.

    Notes
    -----
    For the tree process, time and memory roughly double with each arrival, whatever k is. The
    tables take 6·2ⁿ bytes. For intervals they triple, and the tables take 4·3ⁿ bytes a thread.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 34, in Section 10.

    Examples
    --------
    >>> law = exact_increments(3)
    >>> law.counts, law.mean_exact
    ({1: 5, 2: 1}, Fraction(7, 6))
    """
    return _law("increments", n, k, process, lives, workers, memory, progress)


def exact_heaps(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    lives: LivesLike | None = None,
    workers: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> ExactLaw:
    """The exact law of the fewest k-ary heaps that hold n random arrivals.

    This is the law of `partition(values, k).count` for a uniformly random permutation of n, or for
    n intervals with independent uniform ends. For a permutation and k = 1, it is the law of the
    length of the longest increasing subsequence.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    lives : mapping or str, optional
        In place of k, a law from which each particle draws its lives, such as "1:1/2,3:1/2" or
        "geometric:2". It is for the tree process, and `counts` are then weights.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    ExactLaw
        For each number of heaps, how many trajectories give it, in `counts`. It also has the mean
        and the variance, as floats and as fractions.

    Raises
    ------
    TooLargeError
        If the tables do not fit the memory budget. The message gives the largest n that does.

    See Also
    --------
    exact_heapable : The count for one heap alone, which reaches a larger n.
    exact_increments : The law that governs how the mean grows.
    simulate : Estimates the law for a larger n.

    Notes
    -----
    For the tree process with k ≥ 2, time and memory roughly double with each arrival. The tables
    take about 3·2ⁿ bytes, or more with many threads. For intervals, time and memory triple with
    each arrival, and the tables take 4·3ⁿ bytes a thread.

    For the tree process with k = 1, Gessel's theorem gives the law in polynomial time: about n³
    operations for each of O(n log n) primes, and O(n² log n) memory.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 17 and Conjectures 19 and 20.

    Examples
    --------
    >>> exact_heaps(4).counts
    {1: 5, 2: 12, 3: 6, 4: 1}
    >>> exact_heaps(4).probability(2)
    Fraction(1, 2)
    >>> exact_heaps(3, lives={1: 0.5, 3: 0.5}).counts
    {1: 3, 2: 7, 3: 2}
    """
    return _law("heaps", n, k, process, lives, workers, memory, progress)
