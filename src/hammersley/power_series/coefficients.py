"""Single coefficients of the series F_k and F_k,INT."""

from fractions import Fraction

from hammersley.alphabet import Word, lives
from hammersley.errors import InputError, one_of
from hammersley.languages.membership import first_failure
from hammersley.power_series.peeling import peeled_coefficient
from hammersley.power_series.word_sweep import swept_coefficient
from hammersley.processes.rules import TREE, process_named
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, no_progress

METHODS = ("auto", "peel", "printed")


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
    """The number of trajectories that end in the word; 0 for a non-member.

    The method "peel" is the paper's ComputeMultiplicity, corrected. "auto" gives the same number,
    for the tree process by a faster route. "printed" is the algorithm as the paper prints it, which
    undercounts; it is here to show the erratum.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    method : {"auto", "peel", "printed"}, default "auto"
        The algorithm.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    int

    Raises
    ------
    TooLargeError
        If it does not fit the budget.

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
    if method == "auto" and rules is TREE and letters:
        return swept_coefficient(letters, k, workers, budget, progress)
    return peeled_coefficient(letters, k, rules, budget, progress, method == "printed")


def trajectories(word: Word, k: int = 2, process: str = "tree") -> int:
    """The number of trajectories with as many arrivals as the word has digits."""
    rules = process_named(process)
    return rules.trajectories(sum(letter >= 0 for letter in rules.parse(word, k)))


def probability(word: Word, k: int = 2, process: str = "tree") -> Fraction:
    """The chance of the word, after as many arrivals as it has digits.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.

    Returns
    -------
    fractions.Fraction

    Examples
    --------
    >>> probability("22dd", process="interval")
    Fraction(2, 3)
    """
    letters = process_named(process).parse(word, k)
    return Fraction(coefficient(letters, k, process), trajectories(letters, k, process))
