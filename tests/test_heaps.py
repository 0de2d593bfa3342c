import math
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import naive
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hammersley as h
from hammersley.heaps.ordering import sorted_indices

POINTS = st.lists(st.integers(0, 5), max_size=25)
INTERVALS = st.lists(
    st.tuples(st.integers(0, 6), st.integers(0, 6)).map(lambda x: tuple(sorted(x))), max_size=25
)
RULES = st.tuples(st.sampled_from([1, 2, 3, 11]), st.sampled_from(["max", "min"]), st.booleans())


def split(values, *rules):
    intervals = bool(values) and isinstance(values[0], tuple)
    return (h.partition_intervals if intervals else h.partition)(values, *rules)


@settings(max_examples=600)
@given(POINTS | INTERVALS, RULES)
def test_optimal_with_a_certificate(values, rules):
    k, order, strict = rules
    result = split(values, *rules)
    assert result.count == naive.fewest_heaps(values, *rules) == len(result.roots)
    assert h.verify_partition(
        values, result.parents, result.certificate, *rules, intervals=result.intervals
    )
    assert h.is_heapable(values, *rules, intervals=result.intervals) == (result.count <= 1)
    members = result.certificate.tolist()
    possible = {
        parent
        for child in members
        for parent in range(child)
        if naive.may_be_parent(values[parent], values[child], order, strict)
    }
    if k == 1:
        assert (len(members), possible & set(members)) == (result.count, set())
    else:
        assert len(members) - k * len(possible) == result.count
    process = "interval" if result.intervals else "tree"
    assert h.check(result.word, k, process).member
    assert h.structural_difference(result.word, k) == result.count
    if values and (order, strict) == ("max", False):
        assert result.word == h.trace(values, k, process)[-1]


@given(POINTS, st.data())
def test_the_verifier_accepts_only_valid_least_partitions(values, data):
    parents = [data.draw(st.integers(-1, x - 1)) for x in range(len(values))]
    valid = all(
        p < 0 or (values[p] >= values[x] and parents.count(p) <= 2) for x, p in enumerate(parents)
    )
    best = h.partition(values)
    verdict = h.verify_partition(values, parents, best.certificate)
    assert verdict.valid == (valid and parents.count(-1) == best.count)


@pytest.mark.parametrize(
    ("parents", "certificate", "reason"),
    [
        ([None, 0, 0], [0], "3 parents for 4"),
        ([None, 0, 0, 0], [0], "3 children"),
        ([None, 2, 0, 0], [0], "does not come before"),
        ([None, 0, 1, 0], [0], "heap order"),
        ([None, 0, 0, 2], [7], "outside"),
        ([None, 0, 0, 2], [], "lower bound of 0"),
        ([None, None, 0, 0], [0, 0], "lower bound of 1"),
    ],
)
def test_the_verifier_names_the_fault(parents, certificate, reason):
    assert reason in h.verify_partition([9, 1, 5, 2], parents, certificate).reason


def test_a_large_input_with_ties():
    values = np.random.default_rng(1).integers(0, 5000, 300_000)
    for k in (1, 2):
        result = h.partition(values, k)
        assert h.verify_partition(values, result.parents, result.certificate, k)
    assert all(a < b for a, b in pairwise(values[h.partition(values, 1).certificate]))


@pytest.mark.parametrize("later_first", [False, True])
@pytest.mark.parametrize("spread", [1, 40, 2**14, 2**19, 2**62])
def test_packed_sort_is_a_stable_sort(spread, later_first):
    keys = np.random.default_rng(spread).integers(0, spread, 5000)
    keys[[7, 99]] = -(2**63), 2**63 - 1
    ties = -np.arange(5000) if later_first else np.arange(5000)
    assert np.array_equal(sorted_indices(keys, later_first), np.lexsort((ties, keys)))


BIG = 2**53
INCREASING = [
    [BIG, BIG + 1, BIG + 2],
    [float(BIG), BIG + 1, float(BIG + 2)],
    [np.float64(BIG), np.int64(BIG + 1), np.uint64(BIG + 2)],
    [-(10**5000), 10**5000, 10**5000 + 1],
    [-math.inf, 5e-324, math.inf],
    [Decimal("0.1"), 0.1, Fraction(1, 9)],
    [False, 0.5, True],
    ["B", "a", "a\0"],
    [date(2026, 1, 1), date(2026, 1, 2), date(2027, 1, 1)],
    [(1, "a"), (1, "b"), (2, "a")],
    np.array([1, 2**63, 2**64 - 1], np.uint64),
    np.array([-1, 0, 1], ">i2"),
    np.array([-1, 0.5, 3], np.float16),
    np.array([1, 1, 1], np.longdouble) + np.finfo(np.longdouble).eps * np.arange(3),
    np.array([1, 2, 3], "datetime64[ns]"),
    np.array(["a", "b", "c"]),
    np.arange(6.0)[::2],
    pd.Series([BIG, BIG + 1, BIG + 2], index=[2, 0, 1]),
    pd.Series([BIG, BIG + 1, BIG + 2], dtype="Int64"),
    pd.Series(pd.date_range("2026-01-01", periods=3, tz="UTC")),
    pd.Series(pd.Categorical(["low", "mid", "high"], ["low", "mid", "high"], ordered=True)),
    range(3),
]


@pytest.mark.parametrize("values", INCREASING, ids=range(len(INCREASING)))
def test_values_compare_exactly(values):
    assert h.partition(values).count == 3
    result = h.partition(values, order="min", strict=True)
    assert result.parents.tolist() == [-1, 0, 1]
    assert h.verify_partition(values, result.parents, result.certificate, 2, "min", True)


def test_zeros_are_equal_and_empty_input_has_no_heaps():
    assert h.partition([-0.0, 0.0]).count == 1
    for empty in ([], (), iter([]), np.array([])):
        for function in (h.partition, h.partition_intervals):
            result = function(empty)
            assert (result.count, result.word, len(result.certificate)) == (0, "", 0)


def test_forms_of_intervals():
    pairs = [(5, 8), (1, 2), (3, 6), (4, 5)]
    for form in (
        iter(pairs),
        np.array(pairs),
        pd.DataFrame(pairs),
        pd.IntervalIndex.from_tuples(pairs),
    ):
        assert h.partition_intervals(form).parents.tolist() == [-1, 0, -1, 0]
    mixed = pd.DataFrame({"low": [float(BIG), 0.0], "high": [BIG + 5, BIG + 1]})
    assert h.partition_intervals(mixed).count == 2


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([1, math.nan], "position 1 is NaN"),
        (np.array([1, 2, -np.nan]), "position 2 is NaN"),
        ([Decimal(1), Decimal("sNaN")], "position 1"),
        ([1, None], "position 1"),
        ([1, 2, "3"], "'3' at position 2 cannot be compared"),
        ([date(2026, 1, 1), datetime(2026, 1, 1)], "position 1 cannot be compared"),
        ([1, 2j], "position 1"),
        ([(1, math.nan), (1, float("nan"))], "position 1"),
        ([{1}, {2}], "position 0"),
        (np.array(["2026", "NaT"], "datetime64[D]"), "position 1"),
        (np.ma.array([1, 2], mask=[0, 1]), "position 1"),
        (pd.Series([1, None], dtype="Int64"), "position 1"),
        (np.zeros((2, 2)), "one column"),
        (pd.DataFrame({"a": [1]}), "one column"),
        ({1, 2}, "no order"),
        (5, "sequence"),
    ],
)
def test_bad_values_are_placed(values, message):
    with pytest.raises(h.InputError, match=message):
        h.partition(values)


@pytest.mark.parametrize(
    "second", [(3, 2), (Fraction(3), 2), (1, 2, 3), 4, (1, "a"), (1, math.nan)]
)
def test_bad_intervals_are_placed(second):
    with pytest.raises(h.InputError, match="position 1"):
        h.partition_intervals([(1, 2), second])


def test_input_and_result_are_independent():
    values = np.array([5, 1, 4, 2, 3, 9])
    result = h.partition(values, order="max")
    assert values.tolist() == [5, 1, 4, 2, 3, 9]
    values[:] = 0
    forest = result.to_networkx()
    assert nx.is_branching(forest)
    assert set(forest.edges) == {(0, 1), (0, 2), (2, 3), (2, 4)}
    assert forest.nodes[5] == {"value": 9, "heap": 1}
    assert result.word == "222002"
