import math
import re
from collections import Counter
from fractions import Fraction

import naive
import pytest

import hammersley as h
from hammersley.power_series import interval_laws

CASES = [(k, "tree", 7) for k in (1, 2, 3, 4, 12)] + [(k, "interval", 4) for k in (1, 2, 12)]


@pytest.mark.parametrize(("k", "process", "largest"), CASES)
def test_everything_against_every_input(k, process, largest):
    heapable = h.exact_heapable(largest, k, process)
    for n in range(largest + 1):
        expected = naive.series(n, k, process)
        assert dict(h.series(n, k, process)) == expected
        assert [word for word, _ in h.series(n, k, process)] == list(h.words(n, k, process))
        for word, count in expected.items():
            assert h.coefficient(word, k, process) == count
            assert h.coefficient(word, k, process, method="peel") == count
        heaps = h.exact_heaps(n, k, process)
        assert heaps.counts == naive.law("heaps", n, k, process)
        assert heaps.total == sum(expected.values())
        assert h.exact_increments(n, k, process).counts == naive.law("increments", n, k, process)
        assert heapable[n] == heaps.counts[min(n, 1)]


def test_k1_heaps_by_the_hook_length_formula():
    def shapes(n, widest):
        if not n:
            yield ()
        for first in range(1, min(n, widest) + 1):
            yield from ((first, *rest) for rest in shapes(n - first, first))

    expected = Counter()
    for shape in shapes(22, 22):
        hooks = math.prod(
            width - column + sum(below > column for below in shape[row + 1 :])
            for row, width in enumerate(shape)
            for column in range(width)
        )
        expected[shape[0]] += (math.factorial(22) // hooks) ** 2
    assert h.exact_heaps(22, 1).counts == expected


def test_outside_values():
    heapable = h.exact_heapable(24)  # OEIS A336282
    assert [heapable[n] for n in range(1, 11)] == [1, 1, 2, 5, 17, 71, 359, 2126, 14495, 111921]
    assert heapable[24] == 1605504868758470118493
    totals = [h.exact_heaps(n, 1).mean_exact * math.factorial(n) for n in range(1, 9)]
    assert totals == [1, 3, 12, 58, 335, 2261, 17465, 152020]  # OEIS A003316
    # From an independent prototype:
    assert list(h.exact_heaps(8).counts.values()) == [2126, 12369, 15311, 7963, 2185, 337, 28, 1]
    assert list(h.exact_increments(9).counts.values()) == [258391, 84773, 17760, 1907, 49]
    assert h.exact_increments(13).mean == pytest.approx(1.3987632256, abs=1e-10)


@pytest.mark.parametrize("k", [1, 2, 5])
def test_increments_give_the_growth_of_heaps_past_64_bits(k):
    law = h.exact_increments(21, k)
    assert sum(law.counts.values()) == law.total == math.factorial(21)
    assert h.exact_heaps(22, k).mean_exact - h.exact_heaps(21, k).mean_exact == law.mean_exact / 22


@pytest.mark.parametrize("n", [5, 13])
def test_interval_increments_give_the_growth_of_heaps(n):
    length, law = 2 * n, h.exact_increments(n, 2, "interval")
    pairs = sum(g * (2 * length + 3 - g) // 2 * count for g, count in law.counts.items())
    before, after = (h.exact_heaps(x, 2, "interval").mean_exact for x in (n, n + 1))
    assert after - before == Fraction(pairs, law.total * math.comb(length + 2, 2))


@pytest.mark.parametrize("job", [h.exact_heaps, h.exact_increments, h.exact_heapable, h.series])
@pytest.mark.parametrize("process", ["tree", "interval"])
def test_a_refusal_names_the_largest_size_that_fits(job, process):
    with pytest.raises(h.TooLargeError) as refusal:
        job(10**40, 2, process, memory=200_000)
    largest = int(re.search(r"largest that fits is n = (\d+)", str(refusal.value))[1])
    assert job(largest, 2, process, memory=200_000)
    with pytest.raises(h.TooLargeError):
        job(largest + 1, 2, process, memory=200_000)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_interval_laws_against_the_sum_over_the_words(k, monkeypatch):
    monkeypatch.setattr(interval_laws, "_CHUNK", 50)
    heaps, increments = Counter(), Counter()
    for word, count in h.series(7, k, "interval"):
        heaps[sum(int(letter) - k + 1 for letter in word if letter != "d")] += count
        increments[1 + len(word) - len(word.rstrip("0d"))] += count
    assert h.exact_heaps(7, k, "interval").counts == heaps
    assert h.exact_increments(7, k, "interval").counts == increments


def test_one_chain_of_intervals():
    law = h.exact_heaps(13, 1, "interval")
    # One heap needs disjoint intervals, which arrive in decreasing order.
    assert law.counts[1] == 1
    assert law.total == math.factorial(26) // 2**13 > 2**64
