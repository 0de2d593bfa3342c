from fractions import Fraction

import naive
import pytest
from paths import on_both_paths

import hammersley as h
from hammersley.bounds import potentials


def test_lambda_2_is_below_the_golden_ratio(tmp_path):
    found = h.bound(2, 9, certificate=tmp_path / "c.json")
    upper = Fraction(found.upper_bound)
    assert upper**2 < upper + 1
    assert found.lower_bound < 1.554289 < found.upper_bound < 1.5732  # an independent prototype's
    check = h.verify(tmp_path / "c.json")
    assert (check.lower_bound, check.upper_bound) == (found.lower_bound, found.upper_bound)


@pytest.mark.parametrize(("k", "window"), [(2, 5), (3, 4), (6, 2), (40, 1)])
def test_the_lower_bound_is_the_window_chains_mean(k, window):
    assert -1e-13 < naive.window_mean(k, window) - h.bound(k, window).lower_bound < 2e-10


@pytest.mark.parametrize(("k", "windows"), [(3, range(1, 9)), (4, range(1, 7)), (9, range(1, 4))])
def test_longer_windows_give_nested_bounds(k, windows):
    found = [h.bound(k, window) for window in windows]
    ends = [x.lower_bound for x in found] + [x.upper_bound for x in reversed(found)]
    assert ends == sorted(ends)
    assert found[-1].upper_bound - found[-1].lower_bound < 1e-6


@pytest.mark.parametrize("k", [50, 1000, 1001, 10**18])
def test_many_lives(k):
    found = h.bound(k, 1)
    assert (found.k, found.lower_bound, found.upper_bound) == (k, 1.0, 1.0000000001)


@pytest.mark.parametrize("window", [0, 4])
def test_a_small_window_names_one_that_would_do(window, tmp_path):
    found = h.bound(2, window, certificate=tmp_path / "c.json")
    assert (found.upper_bound, list(tmp_path.iterdir())) == (None, [])
    assert found.lower_bound == h.window_chain(2, window).lower_bound
    assert "a window of 8 would do" in found.notes[0]


def test_a_wrong_search_proves_nothing(monkeypatch):
    monkeypatch.setattr(
        potentials, "upper_potentials", lambda pool, windows, g, *_: (g.copy(), 0 * g)
    )
    assert h.constant(3, error=1, window=4, seed=1).upper_bound is None


def test_workers_change_nothing(monkeypatch):
    monkeypatch.setattr("hammersley.bounds.windows._CHUNK_STATES", 1000)
    assert h.bound(3, 6, workers=1) == h.bound(3, 6, workers=3)


def test_refusals(tmp_path):
    with pytest.raises(h.InputError, match="2√n"):
        h.bound(1)
    with pytest.raises(h.TooLargeError, match="largest that fits is window = 15"):
        h.bound(2, 10**9, memory=10**9)
    with pytest.raises(h.TooLargeError, match="holds a window of 15"):
        h.bound(2, 16, certificate=tmp_path / "c.json", memory=10**12)
    with pytest.raises(h.FileError):
        h.bound(2, 14, certificate=tmp_path / "missing" / "c.json")


def test_constant_carries_an_upper_bound():
    found = h.constant(error=1, window=9, seed=1)
    assert (found.upper_bound, found.upper_window) == (h.bound(2, 9).upper_bound, 9)
    assert h.constant(error=1, window=3).upper_bound is None
    intervals = h.constant(2, "interval", error=1, size=4096)
    assert intervals.lower_bound < Fraction(1, 3) < intervals.upper_bound < 1 / 3 + 1e-15


@pytest.mark.parametrize(("k", "enough"), [(2, 8), (3, 1), (4, 1), (1000, 1)])
def test_the_window_named_is_the_least_that_would_do(k, enough):
    assert f"a window of {enough} would do" in h.bound(k, enough - 1).notes[0]
    assert h.bound(k, enough).upper_bound is not None


@pytest.mark.parametrize(("k", "window"), [(2, 4), (3, 3), (12, 1)])
def test_interpreted_and_compiled_searches_agree(k, window, certificate_of):
    on_both_paths(lambda: (h.window_chain(k, window), h.bound(k, window)))
    if k > 2:
        on_both_paths(lambda: certificate_of(k, window))
