"""Listing a language, and counting it without listing it."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, zip_longest

from hammersley.alphabet import DIAMOND, format_word, lives, separator
from hammersley.errors import whole_number
from hammersley.languages import ballot
from hammersley.languages.membership import language_named
from hammersley.processes.rules import TREE, Counters, Process
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, no_progress

# The ballot recurrence keeps about 2k coefficients for each length, so it is used only when n is
# more than this many times k. Shorter words are counted by the automaton's counters.
_SHORTEST_BY_BALLOT = 10


def continuations(rules: Process, k: int, counters: Counters) -> Iterator[tuple[int, Counters]]:
    """The letters that may follow a prefix, in order, each with the counters after it."""
    for letter in rules.alphabet(k, counters[1]):
        after = rules.read(counters, letter, k)
        if not isinstance(after, str):
            yield letter, after


def words(
    n: int, k: int = 2, process: str = "tree", *, heaps: int | None = None, memory: Memory = None
) -> Iterator[str]:
    """List the words that the process can reach with n arrivals.

    A word lists the lives that each particle has left, in order of value. `check` gives the
    conditions that it must meet.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval", "effective"}, default "tree"
        Whether points or intervals arrive. The effective language holds the interval words with
        their diamonds deleted, and equals the tree language.
    heaps : int, optional
        Only the words with this many heaps, which is their `structural_difference`.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.

    Returns
    -------
    iterator of str
        Each word once, in lexicographic order with the diamond last. A word has n letters, or 2n
        for intervals. For n = 0 there is only the empty word.

    Raises
    ------
    TooLargeError
        If n is so large that building one word does not fit the budget.

    See Also
    --------
    count_words : Their number, without listing them.
    series : The same words, each with its coefficient.

    Notes
    -----
    The words are made one at a time, in O(n) memory. Each takes O(n) time for a fixed k, but their
    number grows exponentially with n.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Theorems 7, 13 and 15.

    Examples
    --------
    >>> list(words(3))
    ['211', '212', '220', '221', '222']
    >>> list(words(4, heaps=1))
    ['2111', '2120', '2201', '2210']
    >>> list(words(2, process="interval"))
    ['22dd', '2d1d', '2d2d']
    """
    rules, k, n = language_named(process), lives(k), whole_number("n", n)
    heaps = None if heaps is None else whole_number("heaps", heaps)
    Budget(memory).require("n", n, lambda size: 400 * rules.width * size)
    if not n:
        return iter([] if heaps else [""])
    return _walk(rules, k, rules.width * n, heaps)


def _can_end_with(heaps: int, counters: Counters, digits_left: int, k: int) -> bool:
    """Whether the digits still to come can bring the number of heaps to `heaps`.

    Each adds at most 1 and takes away at most k − 1, and the number never falls below 1.
    """
    so_far = sum(counters)
    return max(1, so_far - (k - 1) * digits_left) <= heaps <= so_far + digits_left


def _walk(rules: Process, k: int, length: int, heaps: int | None) -> Iterator[str]:
    @lru_cache(maxsize=4096)
    def choices(counters: Counters) -> list[tuple[str, Counters]]:
        return [(format_word([x], k), after) for x, after in continuations(rules, k, counters)]

    join = separator(k).join
    word, branches = [""] * length, [iter(choices((0, 0)))]
    while branches:
        depth = len(branches)
        for word[depth - 1], after in branches[-1]:
            if after[0] > length - depth:  # Too few letters remain to close the open intervals.
                continue
            if heaps is not None:
                digits_left = (length - depth - after[0]) // rules.width
                if not _can_end_with(heaps, after, digits_left, k):
                    continue
            if depth < length:
                branches.append(iter(choices(after)))
                break
            yield join(word)
        else:
            branches.pop()


def count_words(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    heaps: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> int:
    """Count the words that the process can reach with n arrivals.

    A word lists the lives that each particle has left, in order of value. It counts once, however
    many sequences give it.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval", "effective"}, default "tree"
        Whether points or intervals arrive. The effective language holds the interval words with
        their diamonds deleted, and equals the tree language.
    heaps : int, optional
        Only the words with this many heaps, which is their `structural_difference`.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    int
        The exact number of words that `words` would list. Python refuses to print more than 4,300
        digits until you call `sys.set_int_max_str_digits(0)`.

    Raises
    ------
    TooLargeError
        At once, if the count does not fit the budget.

    See Also
    --------
    word_counts : The counts for all of 0..n in one pass.
    words : The words themselves.

    Notes
    -----
    By the ballot theorem, (h/n)·c(n − h) tree words have h heaps, where c(m) is the coefficient of
    x^m in (1 + x + … + x^k)^n. That takes O(n) operations on integers of O(n) digits, of which O(k)
    are held at a time. Interval words take O(n³) operations, and hold O(n²) integers.

    Examples
    --------
    >>> [count_words(n) for n in range(7)]
    [1, 1, 2, 5, 13, 35, 96]
    >>> count_words(4, process="interval")
    79
    """
    rules, k, n = language_named(process), lives(k), whole_number("n", n)
    heaps = None if heaps is None else whole_number("heaps", heaps)
    if rules is not TREE:
        return word_counts(n, k, process, heaps=heaps, memory=memory, progress=progress)[-1]
    Budget(memory).require("n", n, lambda size: (min(k, size) + 8) * _count_bytes(size, k))
    return ballot.tree_count(n, k, heaps, progress)


def _count_bytes(length: int, k: int) -> float:
    """An upper bound on the bytes of the Python integer that counts the words of that length."""
    return 40 + length * math.log2(min(k, 3) + 2) / 7.5


def word_counts(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    heaps: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> list[int]:
    """Count the reachable words for each number of arrivals from 0 to n.

    This is quicker than calling `count_words` for each.

    Parameters
    ----------
    n : int
        The greatest number of arrivals.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval", "effective"}, default "tree"
        Whether points or intervals arrive. The effective language holds the interval words with
        their diamonds deleted, and equals the tree language.
    heaps : int, optional
        Only the words with this many heaps, which is their `structural_difference`.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    list of int
        n + 1 exact counts. Entry i is the number of different words that i arrivals can give.

    Raises
    ------
    TooLargeError
        At once, if the counts do not fit the budget.

    See Also
    --------
    count_words : The last count alone, which for tree words needs far less memory.

    Notes
    -----
    For a fixed k and `heaps`, tree words take O(n) operations on integers of O(n) digits, and the
    result holds O(n²) digits. Interval words take O(n³) operations, and hold O(n²) integers.

    Examples
    --------
    >>> word_counts(6)
    [1, 1, 2, 5, 13, 35, 96]

    For k = 2, the words with one heap are counted by the Motzkin numbers, OEIS A001006.

    >>> word_counts(10, heaps=1)
    [0, 1, 1, 2, 4, 9, 21, 51, 127, 323, 835]
    """
    rules, k, n = language_named(process), lives(k), whole_number("n", n)
    heaps = None if heaps is None else whole_number("heaps", heaps)
    if rules is TREE and n > _SHORTEST_BY_BALLOT * k:
        held = 0.5 if heaps is None else 2  # This many full-sized counts for each length.
        Budget(memory).require("n", n, lambda size: (held * size + 8 * k) * _count_bytes(size, k))
        return ballot.tree_counts(n, k, heaps, progress)
    width = rules.width
    Budget(memory).require("n", n, lambda size: 3 * size**width * _count_bytes(width * size, k))
    return _counts_by_counters(rules, n, k, heaps, progress)


def _counts_by_counters(
    rules: Process, n: int, k: int, heaps: int | None, progress: Progress
) -> list[int]:
    """Count the prefixes that lead to each value of the automaton's counters."""
    length = rules.width * n
    prefixes = {0: [1]}  # prefixes[open intervals][pending particles]
    chosen = slice(None) if heaps is None else slice(heaps, heaps + 1)
    counts = [sum(prefixes[0][chosen])]
    for position in range(1, length + 1):
        longer: dict[int, list[int]] = {}
        for still_open, row in prefixes.items():
            # A digit first takes k − digit pending particles as children, and then moves the
            # counters as the letter k does. So one step for k covers all the digits.
            for letter in (k, *rules.marks):
                after = rules.read((still_open, 0), letter, k)
                if isinstance(after, str) or after[0] > length - position:
                    continue
                moved = [0] * after[1] + (row if letter == DIAMOND else _adopting_up_to(k, row))
                pairs = zip_longest(longer.get(after[0], ()), moved, fillvalue=0)
                longer[after[0]] = [x + y for x, y in pairs] if after[0] in longer else moved
        prefixes = longer
        if position % rules.width == 0:
            counts.append(sum(prefixes[0][chosen]))
        progress((position / length) ** 3)
    return counts


def _adopting_up_to(k: int, row: list[int]) -> list[int]:
    """The sums of row[p : p + k + 1], for each p."""
    tails = list(accumulate(reversed(row)))[::-1]
    return [x - y for x, y in zip_longest(tails, tails[k + 1 :], fillvalue=0)]
