import math
import re
from fractions import Fraction

import pytest

import hammersley as h
from hammersley.power_series import blocks, coefficients, peeling, word_sweep
from hammersley.processes.rules import TREE
from hammersley.runtime.memory import Budget


@pytest.mark.parametrize("k", [2, 3])
def test_compiled_coefficients_match_the_table(k, monkeypatch):
    monkeypatch.setattr(word_sweep, "_in_python", None)
    monkeypatch.setattr(word_sweep, "_COMPILED_OVERHEAD", -math.inf)
    monkeypatch.setattr(blocks, "_CHUNK", 5)
    for word, count in list(h.series(10, k))[::13]:
        assert h.coefficient(word, k) == count


@pytest.mark.parametrize("seed", range(4))
def test_coefficients_past_one_modulus(seed, monkeypatch):
    word = h.sample(24, seed=seed).word
    expected = h.coefficient(word, method="peel")
    monkeypatch.setattr(coefficients, "_QUICK_SECONDS", math.inf)
    for overhead in (math.inf, -math.inf):
        monkeypatch.setattr(word_sweep, "_COMPILED_OVERHEAD", overhead)
        assert h.coefficient(word) == expected


def test_interval_coefficients_match_the_table():
    table = dict(h.series(7, 2, "interval"))
    assert sum(table.values()) == math.factorial(14) // 2**7
    for word in list(table)[::200]:
        assert h.coefficient(word, 2, "interval") == table[word]


def test_long_words_need_no_recursion():
    assert h.coefficient("2" * 5000) == h.coefficient("2" * 1500, method="peel") == 1
    assert h.coefficient("2" + "1" * 3000 + "2") == 3001
    assert h.coefficient("2" * 300 + "d" * 300, process="interval") == math.factorial(300) ** 2


def test_the_printed_algorithm_undercounts():
    assert [h.coefficient("110", 1, method=x) for x in ("printed", "peel")] == [1, 2]
    assert h.coefficient("200") == 0


def test_a_word_that_cannot_fit_is_refused():
    word = h.sample(500, seed=1).word
    with pytest.raises(h.TooLargeError) as refusal:
        h.coefficient(word, memory=10**6)
    fits = int(re.search(r"fits has (\d+)", str(refusal.value))[1])
    assert h.coefficient(word[:fits], memory=10**6) > 0
    with pytest.raises(h.TooLargeError, match="memory budget"):
        h.coefficient(h.sample(60, 2, "interval", seed=1).word, 2, "interval", memory=10**6)


def test_a_word_that_only_peeling_fits_is_counted():
    word = "2" * 40 + "0" * 4
    swept = word_sweep.plan_sweep(TREE.parse(word, 2), 2, 1, Budget("1GB")).run(lambda done: None)
    with pytest.raises(h.TooLargeError):
        word_sweep.plan_sweep(TREE.parse(word, 2), 2, 1, Budget("2MB"))
    assert h.coefficient(word, memory="2MB") == swept
    assert h.probability(word, memory="2MB", workers=1) == Fraction(swept, math.factorial(44))
    assert h.probability("2220", method="printed") == Fraction(1, 24)


@pytest.mark.parametrize(("forecast", "route"), [(0, "sweep"), (math.inf, 111188505600)])
def test_peeling_gets_as_long_as_the_sweep_would_take(forecast, route, monkeypatch):
    sweep = word_sweep.Sweep(forecast, lambda progress: "sweep")
    monkeypatch.setattr(coefficients, "plan_sweep", lambda *arguments: sweep)
    monkeypatch.setattr(coefficients, "_QUICK_SECONDS", -1)
    assert h.coefficient("21120222120020202120") == route


@pytest.mark.parametrize("k", [1, 2, 3])
def test_some_length_has_as_many_predecessors_as_promised(k):
    for seed in range(30):
        letters = h.parse_word(h.sample(12, k, seed=seed).word, k)
        level, most = {letters}, 1
        while level:
            earlier = (x for word in level for x, _ in peeling._predecessors(word, k, TREE, True))
            level = {x for x in earlier if h.check(x, k)}
            most = max(most, len(level))
        assert peeling._least_level(letters, k, TREE) <= most
