"""Single coefficients of the series F_k and F_k,INT."""

from contextlib import suppress
from fractions import Fraction
from functools import partial

from hammersley.alphabet import Letters, Word, lives
from hammersley.errors import InputError, TooLargeError, one_of
from hammersley.languages.membership import first_failure
from hammersley.power_series.one_life import one_life_coefficient
from hammersley.power_series.peeling import peeled_coefficient
from hammersley.power_series.word_sweep import plan_sweep
from hammersley.processes.rules import TREE, process_named
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, no_progress

METHODS = ("auto", "peel", "printed")
_QUICK_SECONDS = 0.1


def _by_the_better_route(
    letters: Letters, k: int, workers: int | None, budget: Budget, progress: Progress
) -> int:
    """The sweep's cost is known in advance, and peeling's is not. So peeling gets that long."""
    peel = partial(peeled_coefficient, letters, k, TREE, budget, progress)
    try:
        sweep = plan_sweep(letters, k, workers, budget)
    except TooLargeError:
        with suppress(TooLargeError):
            return peel()
        raise
    if sweep.seconds > _QUICK_SECONDS:
        with suppress(TimeoutError, TooLargeError):
            return peel(seconds=sweep.seconds)
    return sweep.run(progress)


def coefficient(
    word: Word,
    k: int = 2,
    process: str = "tree",
    *,
    method: str = "auto",
    workers: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> int:
    """Count the trajectories of the process that end in a word.

    This is the word's coefficient in the paper's series F_k, or F_k,INT for intervals. For the tree
    process, a trajectory of n arrivals is one of the n! permutations. For intervals it is one of
    the (2n)!/2ⁿ ways to order the ends of n intervals.

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200", or "2d1d" for
        intervals. `parse_word` gives the spellings.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    method : {"auto", "peel", "printed"}, default "auto"
        "peel" is the paper's ComputeMultiplicity, corrected. "auto" gives the same number, and for
        the tree process takes a quicker route where there is one. "printed" is the algorithm as the
        paper prints it, which undercounts some words; it is there to show the erratum.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    int
        The exact count. It is 0 for a word that the process cannot reach, and 1 for the empty word.

    Raises
    ------
    InputError
        For a letter outside the alphabet, or the method "printed" with intervals.
    TooLargeError
        If no route fits the memory budget. Peeling may have to reach the budget to find that out.

    See Also
    --------
    probability : The coefficient as a share of all the trajectories.
    series : Every coefficient after n arrivals.
    permutations : The trajectories themselves, for a tree word.
    check : Whether the coefficient is positive, for a word of any length.

    Notes
    -----
    Time and memory depend on the word, and can be exponential in its length. The sweep reads
    the word from the left, and keeps a count for each set of particles that may still lack a
    parent. Peeling undoes one arrival at a time, and keeps every shorter word that it reaches. It
    suits long words with few runs, such as 2²⁰⁰0⁶.

    For the tree process with k = 1, a closed form takes the place of both. Its cost doubles with
    each 1 in the word, unless the zeros are few, or no prefix has more zeros than ones.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 4 and Theorem 16.

    Examples
    --------
    >>> coefficient("21120222120020202120")
    111188505600
    >>> coefficient("2220", method="peel"), coefficient("2220", method="printed")
    (2, 1)
    """
    rules, k, budget = process_named(process), lives(k), Budget(memory)
    if one_of("method", method, METHODS) == "printed" and rules is not TREE:
        raise InputError("the paper prints no algorithm for the interval process")
    letters = rules.parse(word, k)
    if first_failure(letters, k, rules):
        return 0
    if method == "auto" and rules is TREE and letters and k == 1:
        return one_life_coefficient(letters, workers, budget, progress)
    if method == "auto" and rules is TREE and letters:
        return _by_the_better_route(letters, k, workers, budget, progress)
    return peeled_coefficient(letters, k, rules, budget, progress, method == "printed")


def trajectories(word: Word, k: int = 2, process: str = "tree") -> int:
    """The number of trajectories with as many arrivals as the word has digits."""
    rules = process_named(process)
    return rules.trajectories(sum(letter >= 0 for letter in rules.parse(word, k)))


def probability(
    word: Word,
    k: int = 2,
    process: str = "tree",
    *,
    method: str = "auto",
    workers: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> Fraction:
    """The exact chance that random arrivals give a word.

    There are as many arrivals as the word has digits. With n of them, the chance is the word's
    `coefficient` divided by n!, or by (2n)!/2ⁿ for intervals.

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200", or "2d1d" for
        intervals. `parse_word` gives the spellings.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    method, workers, memory, progress
        As for `coefficient`.

    Returns
    -------
    fractions.Fraction
        The chance, which is 0 for a word that the process cannot reach.

    Raises
    ------
    InputError
        For a letter outside the alphabet.
    TooLargeError
        If the coefficient does not fit the memory budget.

    See Also
    --------
    coefficient : The count itself.
    sample : Draws a word with these chances.

    Notes
    -----
    The cost is that of `coefficient`, which can be exponential in the word's length.

    Examples
    --------
    >>> probability("212")
    Fraction(1, 3)
    >>> probability("22dd", process="interval")
    Fraction(2, 3)
    """
    letters = process_named(process).parse(word, k)
    count = coefficient(
        letters, k, process, method=method, workers=workers, memory=memory, progress=progress
    )
    return Fraction(count, trajectories(letters, k, process))
