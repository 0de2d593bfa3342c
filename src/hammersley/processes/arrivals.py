"""Running a process, one arrival at a time."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from typing import Any

from hammersley.alphabet import Letters, Word, format_word, lives
from hammersley.elements.columns import Key, arrivals_of
from hammersley.elements.values import checked_ends, dense_ranks
from hammersley.errors import InputError, whole_number
from hammersley.processes.rules import chosen_process, process_named

_LONGEST_TRACE = 20_000  # a trace holds n²/2 letters


def arrive(word: Word, gap: int | tuple[int, int], k: int = 2, process: str = "tree") -> str:
    """The word after one arrival. Gap g follows the first g letters; an interval takes two gaps.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    gap : int or pair of int
        Where the arrival falls; for an interval, its left end first.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.

    Returns
    -------
    str

    Examples
    --------
    >>> arrive("2202", 2)
    '22201'
    >>> arrive("2d", (0, 0), process="interval")
    '2d1d'
    """
    rules, k = process_named(process), lives(k)
    letters = rules.parse(word, k)
    left, right = (whole_number("a gap", end) for end in rules.ends(gap, 0))
    if not left <= right <= len(letters):
        raise InputError(f"this word has the gaps 0..{len(letters)}, left end first; not {gap}")
    return format_word(rules.arrive(letters, left, right, k), k)


def trace(
    values: Iterable[Any],
    k: int = 2,
    process: str = "tree",
    *,
    intervals: bool = False,
    key: Key = None,
) -> list[str]:
    """The word after each arrival of the values, or of the (low, high) intervals.

    An arrival can take a life from an equal value, as in `partition`.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival. Values compare exactly.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    intervals : bool, default False
        Whether the elements are (low, high) pairs; the same as process="interval".
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.

    Returns
    -------
    list of str

    Raises
    ------
    InputError
        For values that have no order.

    Examples
    --------
    >>> trace([5, 1, 4, 2, 3])
    ['2', '21', '220', '2210', '22200']
    >>> trace([(3, 4), (1, 2)], intervals=True)
    ['2d', '2d1d']
    """
    rules, k = chosen_process(process, intervals), lives(k)
    ranks = dense_ranks(
        checked_ends(arrivals_of(values, rules.width, key).comparable, rules.width), rules.width
    )
    whole_number("the length of a trace", len(ranks) // rules.width, 0, _LONGEST_TRACE)
    letters: Letters = ()
    places: list[tuple[int, int]] = []
    words = []
    for low, high in zip(ranks[:: rules.width], ranks[rules.width - 1 :: rules.width], strict=True):
        # Where ends coincide: right ends, then points, then left ends; the newest first in each.
        left, right = ((low, 0), (high, 0)) if low == high else ((low, 1), (high, -1))
        letters = rules.arrive(letters, bisect_left(places, left), bisect_left(places, right), k)
        for place in (left, right)[: rules.width]:
            insort(places, place)
        words.append(format_word(letters, k))
    return words
