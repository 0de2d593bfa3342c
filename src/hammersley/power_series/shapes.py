"""F₁ as a sum over the shapes of standard tableaux, which suits a word with few zeros.

With one life, the live particles are the first row of the Robinson–Schensted insertion tableau. So
F₁(w) = Σ f(λ)·N(λ), where f(λ) counts the standard tableaux of the shape λ, and N(λ) counts those
whose first row holds the positions of the ones. Here a shape is the tuple of its columns' lengths
below the first row, without the zeros at its end.
"""

import math
from collections import defaultdict
from itertools import accumulate, combinations

from hammersley.alphabet import Letters
from hammersley.runtime.threads import Progress

Shape = tuple[int, ...]

_TOO_MANY_ZEROS = 400  # They have over 10^18 partitions.
_REPORT_EVERY = 1 << 14


def zeros_after_each_one(letters: Letters) -> list[int]:
    """The lengths of the runs of zeros in a word that starts with a one.

    >>> zeros_after_each_one((1, 0, 0, 1, 1, 0))
    [2, 0, 1]
    """
    runs: list[int] = []
    for letter in letters:
        if letter:
            runs.append(0)
        else:
            runs[-1] += 1
    return runs


def ballot_coefficient(n: int, zeros: int, progress: Progress) -> int:
    """F₁ of any word in which no prefix has more zeros than ones.

    It is Σ (−1)^(zeros − r)·C(zeros, r)·n!/(n − r)!.
    """
    total, term = 0, 1
    for r in range(zeros + 1):
        total = term - total
        term = term * (zeros - r) * (n - r) // (r + 1)
        progress((r + 1) / (zeros + 1))
    return total


def _allow_part(partitions: list[int], part: int) -> None:
    for size in range(part, len(partitions)):
        partitions[size] += partitions[size - part]


def most_shapes(runs: list[int]) -> int:
    """A bound on the number of shapes, for a word with these runs of zeros.

    Cut a shape after any column. The part before the cut is a partition with that many parts at
    most. The part after it is any partition of some of the zeros that come once it is open.
    """
    zeros = sum(runs)
    any_parts = [1] + [0] * min(zeros, _TOO_MANY_ZEROS)
    for part in range(1, len(any_parts)):
        _allow_part(any_parts, part)
    few_parts, least = [1] + [0] * zeros, 10**30
    for columns, earlier in enumerate(accumulate(runs), 1):
        _allow_part(few_parts, columns)
        if few_parts[zeros] >= least:
            break
        if zeros - earlier < len(any_parts):
            least = min(least, few_parts[zeros] * sum(any_parts[: zeros - earlier + 1]))
    return least


def _tableaux(shape: Shape, ones: int, n: int) -> int:
    """f(λ), by the hook length formula."""
    hooks = [length + len(shape) - column for column, length in enumerate(shape, 1)]
    first_row = math.prod(length + ones - column for column, length in enumerate(shape))
    differences = math.prod(left - right for left, right in combinations(hooks, 2))
    below = math.prod(map(math.factorial, hooks)) // differences
    return math.perm(n, n - ones + len(shape)) // (first_row * below)


def summed_over_shapes(runs: list[int], progress: Progress) -> int:
    """F₁ of the word with these runs of zeros. A one opens a column, and a zero lengthens one."""
    zeros = sum(runs)
    layer: dict[Shape, int] = {(): 1}
    open_columns = [ones for ones, run in enumerate(runs, 1) for _ in range(run)]
    for done, columns in enumerate(open_columns, 1):
        longer: dict[Shape, int] = defaultdict(int)
        for shape, count in layer.items():
            for column, length in enumerate((*shape, 0)[:columns]):
                if column == 0 or shape[column - 1] > length:
                    longer[(*shape[:column], length + 1, *shape[column + 1 :])] += count
        layer = longer
        progress(0.7 * (done / zeros) ** 4)  # The late layers are much the largest.
    total = 0
    for done, (shape, count) in enumerate(layer.items()):
        total += count * _tableaux(shape, len(runs), len(runs) + zeros)
        if done % _REPORT_EVERY == 0:
            progress(0.7 + 0.3 * done / len(layer))
    return total
