import naive
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hammersley as h


@pytest.mark.parametrize(
    "text", ["22d0", "2,2,d,0", " 2 2 D 0\n", "2, 2, *, 0,", "22⋄0", "22◇0", "22◊0"]
)
def test_spellings_of_a_word(text):
    assert h.parse_word(text) == (2, 2, h.DIAMOND, 0)


@pytest.mark.parametrize(
    ("word", "k", "message"),
    [
        ("2230", 2, "'3' at position 3"),
        ("2x", 2, "'x' at position 2"),
        ("2,10", 2, "'10' at position 2"),
        ("2,,1", 2, "'' at position 2"),
        ("2²", 2, "position 2"),
        ("2,-1", 2, "'-1' at position 2"),
        ("109", 10, "separate the letters with commas"),
        ([2, 1.5], 2, "position 2"),
        (22, 2, "a string or a sequence"),
        ("1", 0, "k must be at least 1"),
        ("1", 1.0, "k must be a whole number"),
    ],
)
def test_bad_words_name_the_cause(word, k, message):
    with pytest.raises(h.InputError, match=message):
        h.parse_word(word, k)


@given(st.permutations(range(12)), st.sampled_from([1, 2, 3, 12]))
def test_trace_follows_the_definition(values, k):
    intervals = [tuple(sorted(values[x : x + 2])) for x in range(0, 12, 2)]
    for arrivals, process in ((values, "tree"), (intervals, "interval")):
        for n, word in enumerate(h.trace(arrivals, k, process), 1):
            assert (word, h.structural_difference(word, k)) == naive.run(arrivals[:n], k)
            assert h.increments(word, k) == naive.increments(word, k)


def test_one_arrival():
    assert [h.arrive("21", gap) for gap in range(3)] == ["211", "220", "212"]
    assert h.arrive("", 0) == "2"
    assert h.arrive("22020", (1, 3), process="interval") == "2220d10"
    with pytest.raises(h.InputError, match=r"gaps 0\.\.2"):
        h.arrive("21", 3)


@pytest.mark.parametrize(("k", "window"), [(2, 1), (2, 5), (3, 4), (6, 2), (40, 1)])
def test_window_chain_encloses_the_dense_solution(k, window):
    low, high = h.window_chain(k, window).enclosures[window]
    assert low - 1e-13 <= naive.window_mean(k, window) <= high + 1e-13
    assert high - low < 3e-10


def test_window_chain_known_values():
    chain = h.window_chain(2, 12)
    known = {1: 1.25, 4: 1.5056095502, 8: 1.5517003488, 12: 1.5542146380}  # independent prototype
    for window, value in known.items():
        assert chain.enclosures[window] == pytest.approx((value, value), abs=2e-10)
    for window in range(6, 12):
        smaller = h.window_chain(2, window)
        assert abs(smaller.extrapolation - chain.extrapolation) < smaller.extrapolation_error


def test_window_bound_survives_a_solver_that_fails(monkeypatch):
    monkeypatch.setattr("scipy.sparse.linalg.bicgstab", lambda a, b, x, **_: (x * float("nan"), -1))
    exact = naive.window_mean(2, 4)
    assert exact - 1e-3 < h.window_chain(2, 4).lower_bound <= exact


def test_every_public_name_loads_and_is_documented():
    for name in set(h.__all__) - {"DIAMOND", "__version__"}:
        assert getattr(h, name).__doc__
