import naive
import pytest

import hammersley as h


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


def test_the_enclosure_survives_a_search_that_stops_early(monkeypatch):
    monkeypatch.setattr("hammersley.bounds.potentials._MOST_ROUNDS", 10)
    low, high = h.window_chain(2, 4).enclosures[4]
    assert 1 < low < naive.window_mean(2, 4) - 1e-4 < naive.window_mean(2, 4) < high


def test_the_enclosures_are_as_narrow_as_ten_decimals_allow():
    """The first mean is 5/4. The second mean, 661/477, is 8e-13 above its lower end."""
    chain = h.window_chain(2, 7)
    assert chain.enclosures[1] == (1.25, 1.25)
    assert chain.enclosures[2] == (1.3857442348, 1.3857442349)
    assert chain.extrapolation_error == 0.0014414212
