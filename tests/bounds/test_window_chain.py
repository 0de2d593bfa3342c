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


def test_window_bound_survives_a_solver_that_fails(monkeypatch):
    monkeypatch.setattr("scipy.sparse.linalg.bicgstab", lambda a, b, x, **_: (x * float("nan"), -1))
    exact = naive.window_mean(2, 4)
    assert exact - 1e-3 < h.window_chain(2, 4).lower_bound <= exact
