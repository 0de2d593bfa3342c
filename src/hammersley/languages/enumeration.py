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

_SHORTEST_BY_BALLOT = 10  # times k; below that, there are fewer counters than coefficients


def continuations(rules: Process, k: int, counters: Counters) -> Iterator[tuple[int, Counters]]:
    """The letters that may follow a prefix, in order, each with the counters after it."""
    for letter in rules.alphabet(k, counters[1]):
        after = rules.read(counters, letter, k)
        if not isinstance(after, str):
            yield letter, after


def words(
    n: int, k: int = 2, process: str = "tree", *, heaps: int | None = None, memory: Memory = None
) -> Iterator[str]:
    """The words reachable by n arrivals, in lexicographic order, with the diamond last.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval", "effective"}, default "tree"
        The language. The effective one is that of intervals, without the diamonds.
    heaps : int, optional
        Only the words with this many heaps, which is their `structural_difference`.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.

    Returns
    -------
    iterator of str

    Raises
    ------
    TooLargeError
        If it does not fit the budget.

    Examples
    --------
    >>> list(words(3))
    ['211', '212', '220', '221', '222']
    """
    rules, k, n = language_named(process), lives(k), whole_number("n", n)
    heaps = None if heaps is None else whole_number("heaps", heaps)
    Budget(memory).require("n", n, lambda size: 400 * rules.width * size)
    if not n:
        return iter([] if heaps else [""])
    return _walk(rules, k, rules.width * n, heaps)


def _can_end_with(heaps: int, counters: Counters, digits_left: int, k: int) -> bool:
    """Each digit to come adds 1 to the heaps or takes away up to k − 1, and one always remains."""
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
            if after[0] > length - depth:  # too many intervals are open to close them all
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
    """The number of words reachable by n arrivals.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval", "effective"}, default "tree"
        The language. The effective one is that of intervals, without the diamonds.
    heaps : int, optional
        Only the words with this many heaps, which is their `structural_difference`.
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
    >>> [count_words(n) for n in range(7)]
    [1, 1, 2, 5, 13, 35, 96]
    """
    rules, k, n = language_named(process), lives(k), whole_number("n", n)
    heaps = None if heaps is None else whole_number("heaps", heaps)
    if rules is not TREE:
        return word_counts(n, k, process, heaps=heaps, memory=memory, progress=progress)[-1]
    Budget(memory).require("n", n, lambda size: (min(k, size) + 8) * _count_bytes(size, k))
    return ballot.tree_count(n, k, heaps, progress)


def _count_bytes(length: int, k: int) -> float:
    """At least what Python takes to hold a count of words of that length."""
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
    """`count_words` for each of 0..n arrivals.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    process : {"tree", "interval", "effective"}, default "tree"
        The language. The effective one is that of intervals, without the diamonds.
    heaps : int, optional
        Only the words with this many heaps, which is their `structural_difference`.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    list of int

    Raises
    ------
    TooLargeError
        If it does not fit the budget.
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
            # Every digit moves the counters as k does, after adopting k − digit of the pending.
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
