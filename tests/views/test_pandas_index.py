"""A result's frame joins to the rows that it came from."""

import pickle

import narwhals as nw
import pandas as pd
import pytest

import hammersley as h

WEEK = pd.DataFrame(
    {
        "day": ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat"],
        "low": [20, None, 40, 10, 30, 5],
        "high": [21, 0, 41, 11, 31, 6],
    }
)
FRAMES = {
    "whole": WEEK.fillna(0),
    "filtered": WEEK.dropna(),
    "sorted": WEEK.dropna().sort_values("day"),
    "named": WEEK.dropna().set_index("day"),
    "two levels": WEEK.dropna().set_index("day", append=True),
    "empty": WEEK[:0],
}
CALLS = {
    "values": lambda x: h.partition(x.low),
    "key": lambda x: h.partition(x.low, key=abs),
    "narwhals": lambda x: h.partition(nw.from_native(x.low, series_only=True)),
    "intervals": lambda x: h.partition(x[["low", "high"]], intervals=True),
    "set of intervals": lambda x: h.partition_interval_set(x[["low", "high"]]),
    "points": lambda x: h.partition_points(x[["low", "high"]]),
    "longest": lambda x: h.longest(x.low),
    "longest in a set": lambda x: h.longest(x[["low", "high"]], intervals=True, unordered=True),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
@pytest.mark.parametrize("days", FRAMES.values(), ids=FRAMES)
def test_each_row_joins_to_its_own_element(days, call):
    result = call(days)
    for twin in (result, pickle.loads(pickle.dumps(result))):
        joined = days.join(twin.to_pandas(), how="inner")
        assert len(joined) == len(result.parents)
        lows = [value[0] if isinstance(value, tuple) else value for value in joined.value]
        assert lows == joined.low.tolist()


def test_an_index_may_still_be_looked_up_by_position():
    days = FRAMES["sorted"]
    heaps = h.longest(days.low).to_pandas()
    assert heaps.index.equals(days.index[heaps.position])


def test_the_columns_still_verify():
    split = h.partition(FRAMES["sorted"].low).to_pandas()
    assert h.verify_partition(split.value, split.parent, split.in_certificate)


def test_a_later_change_to_the_input_does_not_reach_the_result():
    column = pd.Series([2, 1], index=pd.Index([7, 8], name="id"))
    result = h.partition(column)
    column.index.name = "other"
    column.index = [8, 7]
    assert result.to_pandas().index.identical(pd.Index([7, 8], name="id"))


def test_capacities_in_another_order_are_refused():
    days = FRAMES["filtered"]
    values = days.low.sort_values()
    with pytest.raises(h.InputError, match="same index as the values, in another order"):
        h.partition(values, capacities=days.high)
    with pytest.raises(h.InputError, match="in another order"):
        h.verify_partition(values, [None] * 5, range(5), capacities=days.high)
    for capacities in (days.high[values.index], pd.Series([6, 11, 21, 31, 41])):
        assert h.partition(values, capacities=capacities).capacities.tolist() == [6, 11, 21, 31, 41]
