"""Whole tables of coefficients.

The words of one length are numbered in lexicographic order, by the automaton that reads them. A
word's coefficient is the sum of its predecessors', so a table needs only the one before it. The
last table is never stored: it streams.
"""

from collections.abc import Iterator
from concurrent.futures import Executor
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hammersley.alphabet import DIAMOND, format_word, lives
from hammersley.errors import whole_number
from hammersley.languages.enumeration import continuations, count_words
from hammersley.processes.rules import Process, process_named
from hammersley.runtime.integers import from_residues, moduli_above
from hammersley.runtime.jit import Integers, inlined, lean_kernel
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.residues import added
from hammersley.runtime.threads import Progress, no_progress, run_ahead, worker_count
from hammersley.runtime.workloads import Workload

_CHUNK = 1 << 15
_TABULATING = Workload()
_SECONDS_PER_PAIR_OF_LETTERS = 2e-6


class _Numbering(NamedTuple):
    """Tables that number the words of one length in lexicographic order.

    Letters index the columns: the digits 0..k, then the diamond. State 0 is the automaton's start.
    """

    following: Integers  # [state, letter]: the next state, or −1
    before: Integers  # [position, state, letter]: the completions that start with a lesser letter


def _numbering(rules: Process, n: int, k: int) -> _Numbering:
    opens = range(n + 1 if rules.marks else 1)
    counters = [(still_open, pending) for still_open in opens for pending in range(n + 1)]
    states = {pair: state for state, pair in enumerate(counters)}
    following = np.full((len(states), k + 2), -1, np.int64)
    for pair, state in states.items():
        for letter, after in continuations(rules, k, pair):
            following[state, k + 1 if letter == DIAMOND else letter] = states.get(after, -1)
    before = np.zeros((rules.width * n, len(states), k + 3), np.int64)
    completions = np.array([still_open == 0 for still_open, _ in counters], np.int64)
    for row in before[::-1]:
        row[:, 1:] = np.cumsum(np.where(following < 0, 0, completions[following]), axis=1)
        completions = row[:, -1]
    return _Numbering(following, before)


@inlined
def _add_predecessor(
    word: NDArray[np.int8],
    left: int,
    right: int,
    victim: int,
    state: int,
    rank: int,
    shorter: _Numbering,
    previous: Integers,
    moduli: Integers,
    total: Integers,
) -> None:
    """Add to `total` the coefficient of one predecessor of `word`, if that is in the language.

    The predecessor lacks the letters at `left` and `right`, and has one more life at `victim`.
    `state` and `rank` are those of the prefix before `left`.
    """
    position = left
    for place in range(left + 1, len(word)):
        if place != right:
            letter = np.uint64(word[place] + (place == victim))
            rank += shorter.before[np.uint64(position), np.uint64(state), letter]
            state = shorter.following[np.uint64(state), letter]
            if state < 0:
                return
            position += 1
    for column in range(len(moduli)):
        total[column] = added(total[column], previous[rank, column], moduli[column])


@lean_kernel
def _fill(
    numbering: _Numbering,
    shorter: _Numbering,
    previous: Integers,
    moduli: Integers,
    paired: bool,
    first: int,
    words: NDArray[np.int8],
    totals: Integers,
) -> None:
    """Write the words from number `first` on, and add up their predecessors' coefficients.

    Each row of `words` receives a word's letters, with k + 1 for a diamond. The same row of
    `totals` receives its coefficient, as a residue for each of the `moduli`. `previous` has such a
    row for each word of one arrival less, and `shorter` numbers those words as `numbering` does
    these.

    The last arrival is some k, with some later diamond if arrivals are `paired`. It took a life
    from a digit with only zeros before it, or took none because only zeros follow.
    """
    length, k = words.shape[1], numbering.following.shape[1] - 2
    for row in range(len(words)):
        word, state, rest = words[row], 0, first + row
        for position in range(length):
            letter = 0
            while numbering.before[position, state, letter + 1] <= rest:
                letter += 1
            word[position] = letter
            rest -= numbering.before[position, state, letter]
            state = numbering.following[state, letter]
        state, rank = 0, 0
        for left in range(length - paired):
            rights = range(left, length if paired else left + 1) if word[left] == k else range(0)
            for right in rights:
                if paired and word[right] <= k:
                    continue
                for victim in range(right + 1, length + 1):
                    lives_left = word[victim] if victim < length else 0
                    if lives_left < k:
                        _add_predecessor(
                            word,
                            left,
                            right,
                            victim,
                            state,
                            rank,
                            shorter,
                            previous,
                            moduli,
                            totals[row],
                        )
                    if 0 < lives_left <= k:
                        break
            if left == len(shorter.before):
                break
            rank += shorter.before[left, state, word[left]]
            state = shorter.following[state, word[left]]
            if state < 0:
                break


class SeriesTable:
    """The coefficients after n ≥ 1 arrivals. Making one only checks that it fits.

    No particle loses n lives, so any larger k gives the table of k = n with its digits shifted.
    `k` is that reduced value, and k + 1 stands for the diamond.
    """

    def __init__(self, rules: Process, n: int, k: int, workers: int | None, memory: Memory) -> None:
        def need(size: int) -> int:
            stored = sum(count_words(max(0, size - back), k, rules.name) for back in (1, 2))
            return 8 * len(moduli_above(rules.trajectories(size))) * stored

        Budget(memory).require("n", n, need)
        self.rules, self.n, self.k, self.workers = rules, n, min(k, n), worker_count(workers)
        self._moduli = moduli_above(rules.trajectories(n))

    def pieces(self, progress: Progress) -> Iterator[tuple[NDArray[np.int8], NDArray[Any]]]:
        """The words in order, as rows of letters, with their coefficients."""
        previous = np.ones((1, len(self._moduli)), np.int64)
        size = count_words(self.n, self.k, self.rules.name)
        seconds = _SECONDS_PER_PAIR_OF_LETTERS * size * (self.rules.width * self.n) ** 2
        with _TABULATING.pool(self.workers, seconds) as pool:
            for n in range(1, self.n):
                table = np.empty((count_words(n, self.k, self.rules.name), len(self._moduli)), "i8")
                for first, _, residues in self._step(n, previous, pool):
                    table[first : first + len(residues)] = residues
                previous = table
            for first, letters, residues in self._step(self.n, previous, pool):
                if len(self._moduli) == 1:
                    yield letters, residues[:, 0]
                else:
                    exact = [from_residues(row, self._moduli) for row in residues.tolist()]
                    yield letters, np.array(exact, object)
                progress((first + len(letters)) / size)

    def _step(
        self, n: int, previous: Integers, pool: Executor
    ) -> Iterator[tuple[int, NDArray[np.int8], Integers]]:
        numbering, shorter = (_numbering(self.rules, size, self.k) for size in (n, n - 1))
        size = int(numbering.before[0, 0, -1])
        moduli, paired = np.array(self._moduli), bool(self.rules.marks)

        def piece(first: int) -> tuple[int, NDArray[np.int8], Integers]:
            rows = min(_CHUNK, size - first)
            letters = np.empty((rows, self.rules.width * n), np.int8)
            residues = np.zeros((rows, len(moduli)), np.int64)
            _fill(numbering, shorter, previous, moduli, paired, first, letters, residues)
            return first, letters, residues

        tasks = (partial(piece, first) for first in range(0, size, _CHUNK))
        return run_ahead(pool, tasks, 2 * self.workers)


def series(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    workers: int | None = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> Iterator[tuple[str, int]]:
    """Stream every word that n arrivals can give, with its coefficient.

    A word lists the lives that each particle has left, in order of value. Its coefficient is the
    number of equally likely trajectories that end in it. These are the terms for n arrivals of the
    paper's series F_k, or F_k,INT for intervals.

    Parameters
    ----------
    n : int
        The number of arrivals.
    k : int, default 2
        The lives that each particle starts with.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    workers : int, optional
        Threads. By default, every usable core. It never changes the result.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    iterator of (str, int)
        Each reachable word and its coefficient, in the order of `words`. The coefficients add up to
        n!, or to (2n)!/2ⁿ for intervals.

    Raises
    ------
    TooLargeError
        At the call, if the tables do not fit the memory budget. The message gives the largest n
        that does.

    See Also
    --------
    coefficient : One coefficient, for words too long to tabulate.
    words, count_words : The words alone, and their number.

    Notes
    -----
    Each table is worked out from the one before it, in time polynomial in n for each word. The
    number of words grows exponentially: for the tree process with k = 2, by a factor near 3 with
    each arrival. The tables for n − 1 and n − 2 arrivals are held in memory, and the last one
    streams.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 4.

    Examples
    --------
    >>> dict(series(3))
    {'211': 1, '212': 2, '220': 1, '221': 1, '222': 1}
    >>> dict(series(2, process="interval"))
    {'22dd': 4, '2d1d': 1, '2d2d': 1}
    """
    rules, n, k = process_named(process), whole_number("n", n), lives(k)
    if n == 0:
        return iter([("", 1)])
    return _rows(SeriesTable(rules, n, k, workers, memory), k, progress)


def _rows(table: SeriesTable, k: int, progress: Progress) -> Iterator[tuple[str, int]]:
    signs = [format_word([letter], k) for letter in (*range(k - table.k, k + 1), DIAMOND)]
    for letters, counts in table.pieces(progress):
        if k < 10:
            texts = np.array(signs)[letters].view(f"U{letters.shape[1]}").ravel().tolist()
        else:
            texts = map(",".join, np.array(signs, object)[letters].tolist())
        yield from zip(texts, counts.tolist(), strict=True)
