import math
import re

import pytest

import hammersley as h
from hammersley.power_series import blocks, word_sweep


@pytest.mark.parametrize("k", [1, 2, 3])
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
