"""Exactly uniform draws of the permutations that are heapable, or that give a word.

The ways to finish from each pending set are counted backward, in exact integers. A draw is then a
uniform number below the total, and each insertion takes the place in whose share that falls.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hammersley.alphabet import Word, format_word, lives, parse_word
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, TooLargeError, one_of, whole_number
from hammersley.heapable import pending_sets
from hammersley.heapable.listing import chosen_steps, from_one
from hammersley.languages.membership import check
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.seeds import Seed, chosen_seed
from hammersley.runtime.threads import Progress, no_progress
from hammersley.showing import Shows

_CHUNK = 1 << 14


@dataclass(frozen=True, eq=False)
class PermutationSample(Shows):
    """Uniformly drawn permutations: the result of `sample_permutations`.

    Attributes
    ----------
    permutations : numpy.ndarray
        A row for each draw, holding 1..n.
    total : int
        The size of the set that they were drawn from.
    seed : int
        The seed that gives these draws again. A longer sample from it begins with these.
    """

    permutations: NDArray[np.int64]
    total: int
    seed: int
    _about: dict[str, Any] | None = field(default=None, repr=False, compare=False)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, PermutationSample)
            and (self.total, self.seed) == (other.total, other.seed)
            and np.array_equal(self.permutations, other.permutations)
        )

    def __hash__(self) -> int:
        return hash((self.total, self.seed))


def _layer_bytes(sets: int, done: int) -> int:
    """Room for each set's moves and its count, and for numbering the next layer."""
    return (4 * done + 130) * sets


def _moves(steps: list[pending_sets.Step], k: int, budget: Budget, progress: Progress) -> list[Any]:
    tables, masks, used = [], np.zeros(1, np.int64), 0
    for done, step in enumerate(steps):
        used += _layer_bytes(len(masks), done)
        if not budget.allows(used + _layer_bytes(len(masks), done)):
            raise TooLargeError(
                f"drawing from this word does not fit {budget}; its first {done} letters do"
            )
        layer, masks = pending_sets.next_layer(masks, done + 1, k, step)
        tables.append(layer.moves)
        progress(0.3 * done / len(steps))
    return tables


def _endings(tables: list[Any]) -> list[Any]:
    """For each layer, the number of ways to finish from each set.

    Each array ends in an extra 0, which is what a forbidden move, written −1, then looks up.
    """
    ways = [np.append(np.ones(tables[-1].max() + 1 if tables else 1, object), 0)]
    for moves in reversed(tables):
        sums = [ways[-1][moves[x : x + _CHUNK]].sum(axis=1) for x in range(0, len(moves), _CHUNK)]
        ways.append(np.concatenate([*sums, np.zeros(1, object)]))
    return ways[::-1]


def _uniform_below(total: int, seed: int) -> Iterator[int]:
    """Yield uniform integers in range(total).

    They are drawn by rejection from SFC64's raw words, which NumPy promises never to change.
    """
    generator, words = np.random.SFC64(seed), total.bit_length() // 64 + 1
    while True:
        for row in generator.random_raw((1024, words)).astype("<u8"):
            number = int.from_bytes(row.tobytes(), "little") >> 64 * words - total.bit_length()
            if number < total:
                yield number


def _unranked(numbers: list[int], tables: list[Any], ways: list[Any]) -> Any:
    """The permutations with these numbers, of the values 0..n − 1."""
    left, draws = np.array(numbers, object), np.arange(len(numbers))
    states, times = (
        np.zeros(len(numbers), np.int64),
        np.empty((len(numbers), len(tables)), np.int64),
    )
    for value, moves in enumerate(tables):
        places, undecided = np.zeros(len(numbers), np.int64), draws
        while len(undecided):
            shares = ways[value + 1][moves[states[undecided], places[undecided]]]
            goes_on = left[undecided] >= shares
            undecided = undecided[goes_on]
            left[undecided] -= shares[goes_on]
            places[undecided] += 1
        times[:, :value] += times[:, :value] >= places[:, np.newaxis]
        times[:, value], states = places, moves[states, places]
    return np.argsort(times, axis=1)


def sample_permutations(
    n: int,
    draws: int,
    k: int = 2,
    order: str = "max",
    *,
    word: Word | None = None,
    seed: Seed = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> PermutationSample:
    """Draw heapable permutations of 1..n, or those that give a word, exactly uniformly.

    A permutation is heapable if it fits in one k-ary heap, as `is_heapable` defines it. The draws
    are independent, so they may repeat.

    Parameters
    ----------
    n : int
        The length, at most 62.
    draws : int
        How many independent draws to make.
    k : int, default 2
        The most children of a node.
    order : {"max", "min"}, default "max"
        Whether parents are the larger or the smaller.
    word : str or sequence of int, optional
        Draw instead from the permutations whose `partition` has this word, of n letters.
    seed : int, numpy Generator, SeedSequence or RandomState, optional
        Fixes the draws. By default a new one is chosen. The result holds an integer that repeats
        them.
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    PermutationSample
        The array `permutations`, with a row for each draw; the `total` number that they were drawn
        from; and the `seed`.

    Raises
    ------
    InputError
        If the word does not have n letters, or no permutation gives it.
    TooLargeError
        For n > 62, or if the tables or the draws do not fit the memory budget.

    See Also
    --------
    permutations : Lists the whole set.
    exact_heapable, coefficient : The size of the set.
    sample : The word of a permutation that is uniform among all n!.

    Notes
    -----
    The ways to finish each partial permutation are first counted in exact integers. For heapable
    permutations and k = 2, those tables take time and memory that grow like 1.62ⁿ. For a word,
    their size depends on the word. Each draw then takes O(n²) operations.

    Examples
    --------
    >>> drawn = sample_permutations(8, 1000, seed=1)
    >>> drawn.permutations.shape, drawn.total
    ((1000, 8), 2126)
    """
    n, k, order = whole_number("n", n), lives(k), one_of("order", order, ORDERS)
    draws, seed, budget = whole_number("draws", draws), chosen_seed(seed), Budget(memory)
    if word is not None and not isinstance(word, str):
        word = format_word(parse_word(word, k), k)
    if word is None:

        def need(size: int) -> int:
            sizes = pending_sets.heapable_sizes(min(size, pending_sets.LONGEST), k)
            return sum(map(_layer_bytes, sizes, range(size))) + _layer_bytes(max(sizes), size)

        budget.require("n", n, need)
    steps = chosen_steps(whole_number("n", n, 0, pending_sets.LONGEST), k, word)
    budget.require("draws", draws, lambda size: 8 * (n + 1) * size)
    if steps is None:
        raise InputError(f"no permutation gives this word: {check(word or '', k).reason}")
    tables = _moves(steps, k, budget, progress)
    ways = _endings(tables)
    total, drawn = int(ways[0][0]), np.empty((draws, n), np.int64)
    numbers = _uniform_below(total, seed)
    for first in range(0, draws, _CHUNK):
        batch = list(islice(numbers, min(_CHUNK, draws - first)))
        drawn[first : first + _CHUNK] = from_one(_unranked(batch, tables, ways), order)
        progress(0.5 + 0.5 * first / draws)
    about = {"n": n, "k": k, "order": str(order), "word": word}
    return PermutationSample(drawn, total, seed, about)
