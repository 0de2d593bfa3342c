"""The rules of the tree and interval processes: how a word grows, and how it is recognised."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import Any

from hammersley.alphabet import DIAMOND, Letters, Word, parse_word
from hammersley.elements.pairs import interval_ends
from hammersley.errors import InputError, one_of, true_or_false

Counters = tuple[int, int]
"""What is counted while a word is read from the left: (open intervals, pending particles).

An interval is open between its digit and its diamond. A particle is pending from its right end
until its parent is read, so those still pending at the end are the roots of the heaps.
"""


class Process(ABC):
    """A process on words.

    An arrival leaves a k at its left end, and takes a life from the first non-zero digit past its
    right end. A tree arrival is a point, so its two ends coincide.
    """

    name: str
    marks: Letters
    """What an arrival leaves at its right end."""
    width: int
    """How many letters each arrival adds: one for its k, and one for each mark."""

    def parse(self, word: Word, k: int) -> Letters:
        return parse_word(word, k, diamonds=bool(self.marks))

    def arrive(self, letters: Letters, left: int, right: int, k: int) -> Letters:
        """The word after an arrival whose ends fall in the gaps left ≤ right."""
        tail = list(letters[right:])
        victim = next((place for place, letter in enumerate(tail) if letter > 0), None)
        if victim is not None:
            tail[victim] -= 1
        return (*letters[:left], k, *letters[left:right], *self.marks, *tail)

    def alphabet(self, k: int, pending: int) -> list[int]:
        """The letters worth trying after a prefix with that many pending particles, in order.

        A digit d has k − d children, which must all be pending.
        """
        return [*range(max(0, k - pending), k + 1), *self.marks]

    @abstractmethod
    def trajectories(self, n: int) -> int:
        """The number of equally likely ways for n arrivals to happen."""

    @abstractmethod
    def gaps(self, length: int) -> Iterator[tuple[int, int]]:
        """The equally likely (left, right) gaps for the next arrival on a word of this length."""

    @abstractmethod
    def ends(self, arrival: Any, position: int) -> tuple[Any, Any]:
        """The left and right ends of an arrival as a user gives it."""

    @abstractmethod
    def arrival(self, left: int, right: int) -> Any:
        """The inverse of `ends`."""

    @abstractmethod
    def read(self, counters: Counters, letter: int, k: int) -> Counters | str:
        """The counters after one more letter, or the condition that the letter breaks."""


class TreeProcess(Process):
    name = "tree"
    marks = ()
    width = 1

    def trajectories(self, n: int) -> int:
        return math.factorial(n)

    def gaps(self, length: int) -> Iterator[tuple[int, int]]:
        return ((gap, gap) for gap in range(length + 1))

    def ends(self, arrival: Any, position: int) -> tuple[Any, Any]:
        return arrival, arrival

    def arrival(self, left: int, right: int) -> int:
        return left

    def read(self, counters: Counters, letter: int, k: int) -> Counters | str:
        difference = counters[1] + letter - (k - 1)
        if difference < 1:
            return f"has structural difference {difference}, and every prefix needs a positive one"
        return 0, difference


class IntervalProcess(Process):
    name = "interval"
    marks = (DIAMOND,)
    width = 2

    def trajectories(self, n: int) -> int:
        return math.factorial(2 * n) >> n

    def gaps(self, length: int) -> Iterator[tuple[int, int]]:
        return combinations_with_replacement(range(length + 1), 2)

    def ends(self, arrival: Any, position: int) -> tuple[Any, Any]:
        return interval_ends(arrival, position)

    def arrival(self, left: int, right: int) -> tuple[int, int]:
        return left, right

    def read(self, counters: Counters, letter: int, k: int) -> Counters | str:
        still_open, pending = counters
        if letter == DIAMOND:
            return (still_open - 1, pending + 1) if still_open else "has more diamonds than digits"
        if k - letter > pending:
            return "has lost more lives than it has diamonds, and a diamond takes at most one"
        return still_open + 1, pending - (k - letter)


TREE = TreeProcess()
INTERVAL = IntervalProcess()
PROCESSES: dict[str, Process] = {process.name: process for process in (TREE, INTERVAL)}


def process_named(name: object) -> Process:
    """The rules of the process that a user names."""
    return PROCESSES[one_of("process", name, PROCESSES)]


def chosen_process(name: object, intervals: object) -> Process:
    """The process named, unless `intervals=True` asks for the interval process."""
    named = process_named(name)
    return INTERVAL if true_or_false("intervals", intervals) else named


def require_known(process: Process, job: str, *known: Process) -> None:
    """Stop a job that has its own code for each process, if it has none for this one."""
    if process not in known:
        raise InputError(f"{job} has not been written for the {process.name} process")
