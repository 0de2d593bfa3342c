import math
from datetime import UTC, date, datetime
from decimal import Decimal
from fractions import Fraction
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pytest

import hammersley as h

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
    [datetime.min, datetime.max.replace(microsecond=999_998), datetime.max],
    [datetime.fromisoformat(f"0001-01-01T{clock}") for clock in ("05:00+09", "01:00Z", "00:00-02")],
    # The clocks go back between the first two.
    [
        datetime(2026, 10, 25, 2, minute, fold=fold, tzinfo=ZoneInfo("CET"))
        for minute, fold in ((40, 0), (10, 1), (40, 1))
    ],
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
        ([datetime(2026, 1, 1, tzinfo=UTC), datetime(2026, 1, 1)], "position 1 cannot be compared"),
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
