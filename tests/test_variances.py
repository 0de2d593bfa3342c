import statistics
from fractions import Fraction

import numpy as np
import pytest
from running import as_json, printed

import hammersley as h


def test_exact_variances():
    assert h.exact_heaps(4).variance_exact == Fraction(39, 64)
    assert h.exact_heaps(8).variance_exact == Fraction(5145127, 5080320)
    assert h.exact_heaps(0).variance == 0
    assert "variance: 0.6093750000 (39/64)" in printed("exact", "heaps", 4)
    found = as_json("exact", "heaps", 4)
    assert (found["variance"], found["variance_exact"]) == (0.609375, "39/64")


def test_a_sampled_variance_is_that_of_the_runs():
    law = h.simulate(30, 500, seed=1).heaps
    runs = [value for value, count in law.counts.items() for _ in range(count)]
    assert (law.trials, law.variance) == (500, pytest.approx(statistics.variance(runs)))
    found = as_json("simulate", 30, "--trials", 500, "--seed", 1)["heaps"]
    assert (found["variance_stderr"], found["trials"]) == (law.variance_stderr, 500)
    assert "variance of heaps: " in printed("simulate", 30, "--trials", 500)
    single = h.simulate(30, 1, seed=1)
    assert (single.heaps.variance, single.to_dict()["heaps"]["variance_stderr"]) == (None, None)


def test_the_error_of_a_variance_is_honest_for_a_skewed_law():
    """The formula for a normal law would spread these scores too widely."""
    runs, truth = 400, h.exact_increments(12).variance
    laws = [h.simulate(12, 4000, seed=seed).increments for seed in range(runs)]
    scores = [(law.variance - truth) / law.variance_stderr for law in laws]
    assert abs(np.mean(scores)) < 4 / runs**0.5
    assert abs(np.std(scores) - 1) < 4 / (2 * runs) ** 0.5


def test_both_kinds_of_law_go_to_scipy():
    exact = h.exact_heaps(175, k=1)  # Its counts are too large for a float.
    assert exact.to_scipy().stats() == pytest.approx((exact.mean, exact.variance))
    assert h.exact_heaps(4).to_scipy().ppf([0.2, 0.5, 0.99]).tolist() == [1, 2, 4]
    sampled = h.simulate(50, 1000, seed=1).heaps
    assert sampled.to_scipy().var() == pytest.approx(sampled.variance * 999 / 1000)


def test_an_event_that_was_not_seen_has_an_error():
    law = h.SampledLaw(5.0, 0.0, {5: 1000})
    for value, share in ((1, 0), (5, 1)):
        found = law.probability(value)
        assert (found.value, 1.96 * found.stderr) == (share, pytest.approx(3 / 1000))
    assert h.SampledLaw(5.0, None, {5: 1}).probability(1) == h.Estimate(0, None)
