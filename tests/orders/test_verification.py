"""The verifier of points against the definition, on claims that no solver would make."""

from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import hammersley as h
from hammersley.orders import halving

STRICTNESS = [False, True, "all"]


def naive_above(rows, members, strict):
    least = (rows[:, np.newaxis] - rows[members]).min(axis=2)
    if strict == "all":
        return (least > 0).any(axis=1).tolist()
    are_equal = (rows[:, np.newaxis] == rows[members]).all(axis=2)
    is_earlier = np.arange(len(rows))[:, np.newaxis] < members
    return np.where(are_equal, is_earlier & (not strict), least >= 0).any(axis=1).tolist()


def rows_of(width):
    return st.lists(st.tuples(*[st.integers(-1, 2)] * width), min_size=12, max_size=12)


@given(st.integers(1, 5).flatmap(rows_of), st.sets(st.integers(0, 11)), st.sampled_from(STRICTNESS))
def test_a_few_points_above_a_set(rows, members, strict):
    rows, members = np.array(rows), np.array(sorted(members), int)
    for most_pairs in (0, 6, 1000):
        with mock.patch.object(halving, "_MOST_PAIRS", most_pairs):
            found = halving.above_points(rows.T, members, strict)
        assert found.tolist() == naive_above(rows, members, strict)


@pytest.mark.parametrize("strict", STRICTNESS)
@pytest.mark.parametrize(("axes", "spread"), [(2, 900), (3, 12), (3, 300), (5, 4), (5, 12)])
def test_many_points_that_are_nearly_an_antichain(axes, spread, strict, monkeypatch):
    monkeypatch.setattr(halving, "_MOST_PAIRS", 200)
    rng = np.random.default_rng(axes)
    rows = rng.integers(0, spread, (600, axes))
    rows[:, -1] = rng.integers(0, 2 * axes + spread // 10, 600) - rows[:, :-1].sum(axis=1)
    members = np.flatnonzero(rng.random(600) < 0.6)
    expected = naive_above(rows, members, strict)
    assert 0 < sum(expected) < len(rows)
    assert halving.above_points(rows.T, members, strict).tolist() == expected


@pytest.mark.parametrize("axes", [3, 5])
def test_an_antichain_is_not_compared_pair_by_pair(axes):
    n = 30_000
    points = np.random.default_rng(1).dirichlet(np.ones(axes), n)
    with mock.patch.object(halving, "_by_every_pair", wraps=halving._by_every_pair) as compare:
        assert h.verify_points(points, [None] * n, range(n))
    pairs = sum(call.args[0].shape[1] * call.args[1].shape[1] for call in compare.call_args_list)
    assert 0 < pairs < n * n / 8


@pytest.mark.parametrize(
    ("low", "high"),
    [(2**53, 2**53 + 1), (2.0**53, 2**53 + 1), (-(2**63) - 1, -(2**63)), (2**63, 2**63 + 1)],
)
def test_numbers_that_an_array_would_round_stay_apart(low, high):
    points = [(low, 0, 0), (high, 0, 0), (-1, 1, -1)]
    assert "heap order" in h.verify_points(points, [None, 0, None], []).reason
    assert h.verify_points(points, [1, None, None], [1, 2], k=1)


@pytest.mark.parametrize(
    ("rows", "intervals", "message"),
    [
        (np.array([[0, 1], [np.nan, 1]]), False, "position 1 is NaN"),
        ([(0.0, 1.0), (0.0, float("nan"))], False, "position 1 is NaN"),
        (np.array([[0, 1], ["NaT", 1]], "datetime64[s]"), False, "position 1"),
        (np.array([[0, 1], [0, np.nan]]), True, "position 1 is NaN"),
        (np.array([[0, 1], [3, 2]]), True, "position 1 has its ends reversed: 3 > 2"),
        (np.array([[0, 1, 2], [0, 1, 2]]), True, "position 0"),
        ([1, 2], True, "position 0"),
    ],
)
def test_a_bad_value_is_named(rows, intervals, message):
    with pytest.raises(h.InputError, match=message):
        h.verify_points(rows, [None, None], [0, 1], intervals=intervals)


@pytest.mark.parametrize("intervals", [False, True])
@pytest.mark.parametrize("container", [set, frozenset, lambda rows: dict.fromkeys(rows).keys()])
def test_a_set_is_numbered_as_the_solver_numbers_it(container, intervals):
    points = container([(1, 2), (5, 8), (3, 4), (0, 9), (6, 7)])
    split = h.partition_points(points, k=1, intervals=intervals)
    assert h.verify_points(points, split.parents, split.certificate, k=1, intervals=intervals)
    assert not h.verify_points(points, [None] * 5, split.certificate, k=1, intervals=intervals)
