import math
from collections import Counter
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from naive_bounds import arrive
from paths import on_both_paths
from running import as_json, printed

import hammersley as h
from hammersley.bounds import window_law, windows
from hammersley.bounds.window_law import UNITS


def law_in_fractions(k, window, steps):
    law = {(k,) * window: Fraction(1)}
    for _ in range(steps):
        after = Counter()
        for (state, chance), gap in product(law.items(), range(window + 1)):
            after[arrive(state, gap, k)[0][1:]] += chance / (window + 1)
        law = after
    return law


def bounds_in_fractions(law, k, length):
    excesses = [sum(p * v[i] for v, p in law.items()) - (k - 1) for i in range(-length, 0)]
    for factor in product(range(k + 1), repeat=length):
        chance = sum(p for state, p in law.items() if state[-length:] == factor)
        letters = list(zip(factor, excesses, strict=True))
        least = chance - sum(excess for letter, excess in letters if letter > 0)
        most = chance + sum(excess for letter, excess in letters if letter < k)
        yield h.format_word(factor, k), max(least, 0), min(most, 1)


@pytest.mark.parametrize(("k", "window"), [(2, 1), (2, 3), (2, 7), (3, 5), (11, 3), (200, 2)])
def test_a_step_moves_every_unit_as_the_definition_does(k, window, each_path, monkeypatch):
    monkeypatch.setattr(windows, "_CHUNK_STATES", 500)
    states = list(product(range(k + 1), repeat=window))
    mass = np.random.default_rng(1).integers(0, UNITS // len(states), len(states))
    expected = Counter()
    for state, units in zip(states, mass.tolist(), strict=True):
        share, left_over = divmod(units, window + 1)
        expected[states[-1]] += left_over
        for gap in range(window + 1):
            expected[arrive(state, gap, k)[0][1:]] += share
    with windows.pool_for(k, window, 2) as pool:
        window_law.advance(pool, windows.windows_of(k, window), mass, 1)
    assert mass.tolist() == [expected[state] for state in states]


@pytest.mark.parametrize(
    ("k", "window", "length"), [(2, 1, 1), (2, 4, 1), (2, 4, 2), (2, 3, 3), (3, 3, 2), (10, 2, 1)]
)
def test_the_bounds_are_just_outside_those_of_a_long_run_in_fractions(k, window, length):
    found = on_both_paths(lambda: h.frequencies(length, k, window))
    expected = list(bounds_in_fractions(law_in_fractions(k, window, 150), k, length))
    assert list(found.lower_bound) == list(found.upper_bound) == [word for word, _, _ in expected]
    for word, least, most in expected:
        slack = 1e-4 * (most - least) + 2e-10
        assert max(0, least - slack) <= found.lower_bound[word] <= least
        assert most <= found.upper_bound[word] <= min(1, most + slack)


def test_values_from_two_separate_programs():
    letters, pairs = h.frequencies(1, window=6), h.frequencies(2, window=6)
    found = [x[word] for result, word in ((letters, "0"), (pairs, "00")) for x in ends(result)]
    assert found == pytest.approx([0.375124, 0.380878, 0.121862, 0.135764], abs=1e-6)


def ends(result):
    return result.lower_bound, result.upper_bound


@pytest.mark.parametrize(("k", "window"), [(2, 10), (3, 7), (5, 5)])
def test_sampled_words_have_those_frequencies(k, window):
    found = h.frequencies(2, k, window)
    words = [h.sample(50_000, k, seed=seed).word for seed in range(30)]
    counts = [Counter(map(str.__add__, word, word[1:])) for word in words]
    for pair in found.lower_bound:
        shares = np.array([count[pair] for count in counts]) / 50_000
        # A word of n letters is biased by about ln n / n, as it has that share of heaps.
        slack = 4 * shares.std(ddof=1) / math.sqrt(len(words)) + math.log(50_000) / 50_000
        assert found.lower_bound[pair] - slack < shares.mean() < found.upper_bound[pair] + slack


@pytest.mark.parametrize("k", [2, 3])
def test_longer_windows_give_bounds_that_overlap_and_narrow(k):
    results = [h.frequencies(2, k, window) for window in range(2, 9)]
    for word in results[0].lower_bound:
        assert max(x.lower_bound[word] for x in results) <= min(
            x.upper_bound[word] for x in results
        )
        widths = [x.upper_bound[word] - x.lower_bound[word] for x in results]
        assert widths == sorted(set(widths), reverse=True)


@pytest.mark.parametrize(("k", "length"), [(1, 2), (2, 0), (2, 1), (2, 2), (3, 2)])
@pytest.mark.parametrize("extended", ["{word}{letter}", "{letter}{word}"])
def test_a_frequency_is_the_sum_over_its_extensions(k, length, extended):
    short, long = h.frequencies(length, k, 8), h.frequencies(length + 1, k, 9)
    for word in short.lower_bound:
        longer = [extended.format(word=word, letter=letter) for letter in range(k + 1)]
        least, most = (sum(map(bounds.get, longer)) for bounds in ends(long))
        assert least <= short.upper_bound[word]
        assert short.lower_bound[word] <= most < least + 0.02


def test_one_life_leaves_only_zeros():
    found = h.frequencies(2, k=1)
    assert found.lower_bound == found.upper_bound == {"00": 1, "01": 0, "10": 0, "11": 0}
    assert found.window is None


def test_threads_and_progress_change_nothing():
    seen = []
    assert h.frequencies(2, 2, 10, workers=1) == h.frequencies(2, 2, 10, progress=seen.append)
    assert 0 <= seen[0] < 0.9 < seen[-1] <= 1


def test_a_refusal_says_what_would_do():
    with pytest.raises(h.InputError, match="needs at least 4"):
        h.frequencies(4, window=3)
    with pytest.raises(h.TooLargeError, match="largest that fits is window = 12"):
        h.frequencies(window=13, memory="20MB")
    for k in (1, 2):
        with pytest.raises(h.TooLargeError, match="largest that fits is length = "):
            h.frequencies(10**9, k)
    assert h.frequencies(2, memory="20kB").window == 6


def test_the_command():
    found = h.frequencies(2, 3, 4)
    assert as_json("frequencies", 2, "-k", 3, "--window", 4) == found.to_dict() == vars(found)
    assert "00 0.121 0.136" in " ".join(printed("frequencies", 2, "--window", 6).split())
    assert found.to_pandas()["word"].tolist()[:2] == ["00", "01"]
    assert "<td>33</td>" in found._repr_html_()
