import re
from itertools import product

import naive
import pytest

import hammersley as h


@pytest.mark.parametrize("k", [1, 2, 3])
def test_critical_words_and_translates(k):
    outcomes = naive.outcomes(6, k, "tree")
    for word, heaps in outcomes:
        assert h.is_critical(word, k) == (heaps == 1)
        assert {word} <= set(h.left_translates(word, k)) <= set(naive.series(6, k))
        if k > 1:
            padded = h.critical_extension(word, k)
            assert padded.startswith(word)
            assert h.is_critical(padded, k)
    with pytest.raises(h.InputError, match="for k = 1"):
        h.critical_extension("11", 1)


@pytest.mark.parametrize("k", [1, 2])
def test_s_k(k):
    reached = {word for n in range(4) for word in naive.series(n, k, "interval")}
    for length in range(7):
        for word in map("".join, product(f"{k}{k - 1}d", repeat=length)):
            shaped = re.fullmatch(f"{k}*d*{k - 1}*d*", word)
            assert h.in_s_k(word, k) == bool(shaped and word in reached), word


def test_run_lengths_round_trip():
    for word in h.words(7, 1):
        assert h.from_run_lengths(h.run_lengths(word)) == word
