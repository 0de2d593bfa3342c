"""Slow twins of the fast paths, written from the definitions. They use nothing from the package."""

from bisect import bisect_left
from collections import Counter
from functools import cache
from itertools import permutations, product, repeat

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

SIZES = {"tree": 6, "interval": 3}  # as far as listing every input is quick


def text(letters, k):
    return ("," if k >= 10 else "").join(map(str, letters))


def each(k):
    return repeat(k) if isinstance(k, int) else k


def run(arrivals, k):
    """The word and heap count after distinct values, or intervals with distinct ends, arrive."""
    lives, diamonds, heaps = {}, [], 0
    for arrival, own in zip(arrivals, each(k), strict=False):
        low, high = arrival if isinstance(arrival, tuple) else (arrival, arrival)
        above = [value for value, left in lives.items() if value > high and left]
        if above:
            lives[min(above)] -= 1
        else:
            heaps += 1
        lives[low] = own
        if isinstance(arrival, tuple):
            diamonds.append(high)
    marks = lives | dict.fromkeys(diamonds, "d")
    return text([marks[value] for value in sorted(marks)], k if isinstance(k, int) else 2), heaps


def every_input(n, process):
    if process == "tree":
        return permutations(range(n))
    pairs = (list(zip(x[::2], x[1::2], strict=True)) for x in permutations(range(2 * n)))
    return (intervals for intervals in pairs if all(low < high for low, high in intervals))


@cache
def outcomes(n, k, process):
    return Counter(run(arrivals, k) for arrivals in every_input(n, process))


def series(n, k, process="tree"):
    return {word: count for (word, _), count in outcomes(n, k, process).items()}


def increments(word, k):
    letters = word.split(",") if k >= 10 else list(word)
    return sum(all(x in ("0", "d", "") for x in letters[gap:]) for gap in range(len(letters) + 1))


def law(what, n, k, process="tree"):
    counts = Counter()
    for (word, heaps), count in outcomes(n, k, process).items():
        counts[heaps if what == "heaps" else increments(word, k) if n else 1] += count
    return dict(counts)


def uniform_times(state, count):
    """A stream's times, from NumPy's own SFC64."""
    generator = np.random.SFC64()
    generator.state = generator.state | {"state": {"state": state.astype(np.uint64)}}
    return (generator.random_raw(count) >> np.uint64(2)).tolist()


def sweep(times, k):
    """The letters, and the number of heaps. `k` may list the lives of each particle."""
    pending, letters = [], []
    for time, lives in zip(times, each(k), strict=False):
        place = bisect_left(pending, time)
        letters.append(lives - len(pending[place : place + lives]))
        pending[place : place + lives] = [time]
    return letters, len(pending)


def window_mean(k, window):
    """The window chain's stationary mean, by dense linear algebra."""
    states = list(product(range(k + 1), repeat=window))
    moves = np.zeros((len(states), len(states)))
    for row, state in enumerate(states):
        for gap in range(window + 1):
            word = list(state)
            for place in range(gap, window):
                if word[place]:
                    word[place] -= 1
                    break
            word.insert(gap, k)
            moves[row, states.index(tuple(word[1:]))] += 1 / (window + 1)
    system = np.vstack([moves.T - np.eye(len(states)), np.ones(len(states))])
    stationary = np.linalg.lstsq(system, np.eye(len(states) + 1)[-1])[0]
    return stationary @ [increments(text(state, k), k) for state in states]


def may_be_parent(parent, child, order, strict):
    upper, lower = (parent, child) if order == "max" else (child, parent)
    upper = upper[0] if isinstance(upper, tuple) else upper
    lower = lower[1] if isinstance(lower, tuple) else lower
    return lower < upper if strict else lower <= upper


def fewest_heaps(values, k, order="max", strict=False):
    """The elements less a maximum matching between elements and slots."""
    n = len(values)
    owners = [
        parent for parent, slots in zip(range(n), each(k), strict=False) for _ in range(slots)
    ]
    edges = np.zeros((n + 1, len(owners) + 1), bool)
    for child in range(n):
        for slot, parent in enumerate(owners):
            edges[child, slot] = parent < child and may_be_parent(
                values[parent], values[child], order, strict
            )
    return n - int((maximum_bipartite_matching(csr_array(edges)) >= 0).sum())
