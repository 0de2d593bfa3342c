"""Running a process, one arrival at a time."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from typing import Any

from hammersley.alphabet import Letters, Word, format_word, lives
from hammersley.elements.columns import Key, arrivals_of
from hammersley.elements.values import checked_ends, dense_ranks
from hammersley.errors import InputError, whole_number
from hammersley.processes.rules import chosen_process, process_named

_LONGEST_TRACE = 20_000  # The words of a trace hold at least n²/2 letters in all.


def arrive(word: Word, gap: int | tuple[int, int], k: int = 2, process: str = "tree") -> str:
    """The word after one more arrival.

    The new particle is inserted as the letter k, and takes a life from the first non-zero digit to
    its right, if there is one. An interval inserts k at its left end and a diamond at its right
    end, and takes the life from the first non-zero digit past that diamond.

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200", or "2d1d" for
        intervals. `parse_word` gives the spellings. It need not be reachable.
    gap : int or pair of int
        Where the arrival falls: gap g follows the first g letters. An interval takes two gaps of
        the old word, left end first, which may be equal.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.

    Returns
    -------
    str
        The new word, which is one letter longer, or two for an interval.

    Raises
    ------
    InputError
        For a letter outside the alphabet, a gap that the word does not have, or a pair of gaps in
        the wrong order.

    See Also
    --------
    trace : The words of a whole sequence of values.
    sample : The word after n random arrivals.

    Notes
    -----
    Time and memory are linear in the length.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definitions 1 and 10.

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
    """Run the process on a sequence, and give the word after each arrival.

    Each value arrives as a particle with k lives, and takes a life from the smallest live particle
    that is at least as large, if there is one. An interval's particle stands at its low end, and
    takes the life from the smallest live particle at or above its high end. A word lists the lives
    left, in order of value, with `d` at each interval's high end.

    Parameters
    ----------
    values : iterable, array or column
        Anything totally ordered, in order of arrival, in any container that `partition` takes.
        Values compare exactly.
    k : int, default 2
        The lives that each particle starts with: the most children of a node in its heap.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    intervals : bool, default False
        Whether the elements are (low, high) pairs; the same as process="interval".
    key : callable, optional
        As for `sorted`: elements are compared by what it returns.

    Returns
    -------
    list of str
        One word for each arrival. The last is the word of the whole sequence.

    Raises
    ------
    InputError
        For a missing value, values that cannot be compared, or an interval that is not a (low,
        high) pair. The message gives the position.
    TooLargeError
        For more than 20,000 arrivals.

    See Also
    --------
    partition : The heaps and the last word alone, for sequences of any length.
    check : A sequence that gives a chosen word.
    arrive : One step, chosen by its gap.

    Notes
    -----
    Time and memory are O(n²) for n arrivals, as that is the size of the result.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definitions 1 and 9.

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
        # The second number breaks ties. At one value, right ends come first, then points, then left
        # ends, so an arrival can take a life from a particle that it only touches. Among equals of
        # one kind, bisect_left puts the newest first.
        left, right = ((low, 0), (high, 0)) if low == high else ((low, 1), (high, -1))
        letters = rules.arrive(letters, bisect_left(places, left), bisect_left(places, right), k)
        for place in (left, right)[: rules.width]:
            insort(places, place)
        words.append(format_word(letters, k))
    return words
