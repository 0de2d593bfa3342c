"""The paper's ComputeMultiplicity, corrected and extended to intervals: undo the last arrival."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, pairwise
from time import perf_counter

from hammersley.alphabet import DIAMOND, Letters
from hammersley.errors import TooLargeError
from hammersley.languages.membership import first_failure
from hammersley.processes.rules import Process
from hammersley.runtime.memory import Budget
from hammersley.runtime.threads import Progress

# In the words that suit peeling, the later lengths take on average about this share of the time of
# the slowest length.
_LATER_SHARE = 0.5


def _last_arrivals(letters: Letters, k: int, rules: Process) -> Iterator[tuple[int, int, int]]:
    """Each (left end, right end, ways) that the last arrival may have had.

    Removing either of two equal neighbours gives the same shorter word, so a run of equal letters
    is represented by its last one.
    """
    lefts: list[tuple[int, int]] = []
    end, still_open = -1, 0
    for letter, run in groupby(letters):
        length = len(list(run))
        end += length
        still_open += -length if letter == DIAMOND else length
        if letter == k and not rules.marks:
            yield end, end, 1
        elif letter == k:
            lefts.append((end, length))
        elif letter == DIAMOND:
            yield from ((left, end, ways * length) for left, ways in lefts)
            if not still_open:  # No interval reaches past this point.
                lefts.clear()


def _victims(letters: Letters, right: int, k: int) -> Iterator[int | None]:
    """The digits that may have lost a life to an arrival ending at `right`; None for no digit."""
    for place in range(right + 1, len(letters)):
        if 0 <= letters[place] < k:
            yield place
        if letters[place] > 0:
            return
    yield None


def _predecessors(
    letters: Letters, k: int, rules: Process, as_printed: bool
) -> Iterator[tuple[Letters, int]]:
    for left, right, ways in _last_arrivals(letters, k, rules):
        for victim in _victims(letters, right, k):
            if victim is None and as_printed and right < len(letters) - 1:
                continue  # The printed algorithm leaves this case out.
            earlier = list(letters)
            if victim is not None:
                earlier[victim] += 1
            yield (*earlier[:left], *earlier[left + 1 : right], *earlier[right + 1 :]), ways


def _least_level(letters: Letters, k: int, rules: Process) -> int:
    """A number of words that some length is sure to have.

    Any k that a smaller digit follows may have taken that digit's life last. Undoing different sets
    of such arrivals gives different words.
    """
    pairs = 0 if rules.marks else sum(a == k > b for a, b in pairwise(letters))
    return math.comb(pairs, pairs // 2)


def peeled_coefficient(
    letters: Letters,
    k: int,
    rules: Process,
    budget: Budget,
    progress: Progress,
    as_printed: bool = False,
    seconds: float = math.inf,
) -> int:
    """Count the ways back to the empty word, one length at a time, without recursion.

    Raises TimeoutError as soon as the work looks likely to take more than `seconds`.
    """
    arrivals = len(letters) // rules.width
    level = {letters: 1}
    word_bytes = 2 * (8 * len(letters) + 200)
    if not budget.allows(word_bytes * _least_level(letters, k, rules)):
        raise TooLargeError(f"this word's predecessors would pass {budget}")
    deadline = perf_counter() + seconds
    for undone in range(arrivals):
        shorter: Counter[Letters] = Counter()
        start = perf_counter()
        level_deadline = start + (deadline - start) / (1 + _LATER_SHARE * (arrivals - undone))
        for word, count in level.items():
            for earlier, ways in _predecessors(word, k, rules, as_printed):
                shorter[earlier] += count * ways
            if perf_counter() > level_deadline:
                raise TimeoutError
            if not budget.allows(word_bytes * len(shorter)):
                raise TooLargeError(
                    f"this word's predecessors passed {budget} after {undone} of its "
                    f"{arrivals} arrivals were undone"
                )
        level = {x: count for x, count in shorter.items() if first_failure(x, k, rules) is None}
        progress((undone + 1) / arrivals)
    return sum(level.values())
