"""`to_scipy()`, against exact fractions."""

import pickle
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest

import hammersley as h


@pytest.mark.parametrize("shift", [0, 333_000, 10**12])
def test_moments_are_right_at_any_size(shift):
    counts = {shift + x: count for x, count in h.exact_heaps(9).counts.items()}
    law = h.ExactLaw(counts, sum(counts.values()))

    def moment(power, centre):
        return sum(law.probability(x) * (x - centre) ** power for x in counts)

    second, third, fourth = (float(moment(power, law.mean_exact)) for power in (2, 3, 4))
    expected = law.mean, second, third / second**1.5, fourth / second**2 - 3
    found = law.to_scipy()
    for twin in (found, found.dist, pickle.loads(pickle.dumps(found))):
        assert twin.stats(moments="mvsk") == pytest.approx(expected, rel=1e-12)
        for power in range(7):
            by_hand = twin.expect(lambda value, power=power: value**power)
            exact = pytest.approx(float(moment(power, 0)), rel=1e-12)
            assert (twin.moment(power), by_hand) == (exact, exact)


def test_an_expectation_may_need_integers():
    found = h.exact_heaps(3).to_scipy()
    assert found.expect(np.array([0, 6, 0, 12]).__getitem__) == pytest.approx(4)
    assert found.expect(lambda value: value & 1, lb=2) == pytest.approx(1 / 6)


def test_an_expectation_calls_the_function_once_on_each_whole_value():
    found, seen = h.exact_heaps(12, 1).to_scipy(), []

    def digits(value):
        seen.append(value)
        return len(str(value))

    assert found.expect(digits) == pytest.approx(1 + found.sf(9), rel=1e-14)
    assert [(type(x), x) for x in seen] == [(int, x) for x in range(1, 13)]
    with pytest.raises(IndexError):
        found.expect(lambda value: seen.append(value) or [][value])
    assert seen[12:] == [1]


def test_an_expectation_may_be_shifted_bounded_and_conditional():
    law = h.exact_heaps(50, 1)
    found = law.to_scipy()
    for low, high in ((1, 3), (10, 12), (45, 50)):
        counts = {x: law.counts[x] for x in range(low, high + 1)}
        weight = sum(x * count for x, count in counts.items())
        part, mean = weight / law.total, weight / sum(counts.values())
        assert found.expect(lb=low, ub=high) == pytest.approx(part, rel=1e-12, abs=0)
        assert found.expect(lb=low, ub=high, conditional=True) == pytest.approx(mean, rel=1e-12)
        shifted = found.dist(loc=5).expect(lb=low + 5, ub=high + 5, conditional=True)
        assert shifted == pytest.approx(mean + 5, rel=1e-12)
    assert found.expect(ub=3, conditional=True) == pytest.approx(3)


def test_quantiles_are_right_at_both_ends():
    law = h.exact_heaps(100, 1)
    found = law.to_scipy()
    at_most = dict(zip(law.counts, accumulate(map(law.probability, law.counts)), strict=True))
    for q in (1e-150, 1e-30, 2**-53, 0.05, 0.5, 0.95, 1 - 1e-12, 1 - 2**-53):
        assert found.ppf(q) == min(x for x in at_most if at_most[x] >= Fraction(q))
        assert found.isf(q) == min(x for x in at_most if 1 - at_most[x] <= Fraction(q))
    assert found.ppf(1 - 2**-53) == 36
    assert found.ppf(found.cdf(range(1, 31))).tolist() == list(range(1, 31))


def test_far_tails_are_right():
    law = h.exact_heaps(100, 1)
    found = law.to_scipy()
    tails = [float(sum(map(law.probability, range(x + 1, 101)), Fraction())) for x in range(102)]
    assert found.sf(range(102)) == pytest.approx(tails, rel=1e-12, abs=0)
    assert found.sf(45.5) == found.sf(45) == pytest.approx(1.3e-30, rel=0.05, abs=0)
    assert found.logsf(45) == pytest.approx(np.log(tails[45]))
    assert found.isf([1e-30, 2e-30, 0.5]).tolist() == [46, 45, found.median()]
    assert found.cdf(1) == pytest.approx(float(law.probability(1)), rel=1e-12, abs=0)


def test_a_law_of_one_value():
    found = h.exact_heaps(1).to_scipy()
    assert (found.mean(), found.var(), found.sf(0), found.sf(1)) == (1, 0, 1, 0)
    assert np.isnan(found.stats(moments="k"))
    assert [found.moment(power) for power in range(6)] == [1] * 6
    assert found.dist(loc=1).moment(3) == 8


def test_an_unnamed_number_is_no_shift():
    found = h.exact_heaps(8).to_scipy()
    assert found.rvs(1000, random_state=1).shape == (1000,)
    assert set(found.rvs(1000, random_state=1)) <= set(range(1, 9))
    assert found.stats("m") == found.mean()


def test_nothing_is_expected_given_an_impossible_event():
    found = h.exact_heaps(4).to_scipy()
    assert np.isnan(found.expect(lb=5, conditional=True))
    assert found.expect(lb=5) == 0
