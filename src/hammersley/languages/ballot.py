"""Counting the tree language by the ballot theorem.

A letter raises the structural difference by at most 1. So with c(m) the coefficient of x^m in
(1 + x + … + x^k)^n, the words of length n ≥ 1 and difference h number (h/n)·c(n − h).

Differentiating ((1 − x^(k+1)) / (1 − x))^n gives a recurrence with four terms for every k:

    (m + 1)·c(m + 1) = (n + m)·c(m) + (m − k − n(k + 1))·c(m − k) + (nk + k + 1 − m)·c(m − k − 1)
"""

from collections import deque
from collections.abc import Iterator
from itertools import accumulate

from hammersley.runtime.threads import Progress

_REPORT_EVERY = 256


def _next_coefficient(n: int, k: int, m: int, latest: int, back_k: int, earliest: int) -> int:
    """c(m + 1), from c(m), c(m − k) and c(m − k − 1)."""
    total = (n + m) * latest + (m - k - n * (k + 1)) * back_k + (n * k + k + 1 - m) * earliest
    return total // (m + 1)


def _earlier_coefficient(n: int, k: int, m: int, following: int, latest: int, back_k: int) -> int:
    """c(m − k − 1), from c(m + 1), c(m) and c(m − k)."""
    total = (m + 1) * following - (n + m) * latest - (m - k - n * (k + 1)) * back_k
    return total // (n * k + k + 1 - m)


def _coefficients(n: int, k: int, length: int, progress: Progress) -> Iterator[int]:
    """c(0), …, c(length − 1), for a length of at most n."""
    k = min(k, n)  # Powers above x^n do not affect these coefficients.
    window = deque([0] * (k + 1) + [1], maxlen=k + 2)  # It holds c(m − k − 1), …, c(m).
    for m in range(length):
        yield window[-1]
        window.append(_next_coefficient(n, k, m, window[-1], window[1], window[0]))
        if m % _REPORT_EVERY == 0:
            progress(m / length)


def tree_count(n: int, k: int, heaps: int | None, progress: Progress) -> int:
    """The words of length n, or those with that many heaps, in O(n) operations on large numbers."""
    if not n:
        return 0 if heaps else 1
    if heaps is None:
        # Adding up the running sums counts c(n − h) once for each of its h heaps.
        return sum(accumulate(_coefficients(n, k, n, progress))) // n
    if not 0 < heaps <= n:
        return 0
    (last,) = deque(_coefficients(n, k, n - heaps + 1, progress), maxlen=1)
    return heaps * last // n


def tree_counts(longest: int, k: int, heaps: int | None, progress: Progress) -> list[int]:
    """`tree_count` for each length up to `longest`, in O(k + heaps) operations for each.

    A word can be followed by any of the k + 1 letters, unless its difference h is below k, which
    bars the k − h lowest. So each total follows from the last, given the counts for small h.
    """
    totals, with_heaps = [1, 1], [0 if heaps else 1]
    row = [1, 1] + [0] * (k + 1)  # row[h] is c(n − h), for h up to k + 2.
    for n in range(1, longest + 1):
        barred = sum((k - h) * h * row[h] for h in range(1, k)) // n
        totals.append((k + 1) * totals[-1] - barred)
        asked = heaps if heaps is not None and heaps <= n else 0
        for h in range(len(row), max(2 * k + 2, asked + 1)):
            m = n - h + k + 1
            row.append(_earlier_coefficient(n, k, m, row[h - k - 2], row[h - k - 1], row[h - 1]))
        with_heaps.append(asked * row[asked] // n)
        # One more factor makes each coefficient the sum of k + 1 of the old ones.
        sums = [0, *accumulate(row[: 2 * k + 2])]
        row = [sums[h + k] - sums[h - 1] for h in range(1, k + 3)]
        row.insert(0, _next_coefficient(n + 1, k, n, row[0], row[k], row[k + 1]))
        if n % _REPORT_EVERY == 0:
            progress((n / longest) ** 2)
    return (totals if heaps is None else with_heaps)[: longest + 1]
