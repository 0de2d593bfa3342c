"""A frame means the list of its pairs, whatever library holds it."""

import random

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from samples import dataset, parquet

import hammersley as h
from hammersley.elements.graphs import edges_of

HOLDERS = pytest.mark.parametrize("holder", [pd.DataFrame, pl.DataFrame, pa.table, dict])
NAMES = ["NA", "null", "?", "Paris, Texas", "Paris", "Texas", " ash", "ash", "b[x=1]", "7", "007"]


@HOLDERS
@pytest.mark.parametrize("pool", [NAMES, range(-3, 9), [0.5, 1.0, 2.0, 1e30]])
def test_a_frame_means_the_list_of_its_pairs(holder, pool):
    rng = random.Random(1)
    for _ in range(20):
        pairs = [tuple(rng.sample(pool, 2)) for _ in range(rng.randint(1, 6))]
        uppers, lowers = map(list, zip(*pairs, strict=True))
        found, plain = edges_of(holder({"to": lowers, "from": uppers})), edges_of(pairs)
        assert (repr(found.nodes), found) == (repr(plain.nodes), plain)


@HOLDERS
def test_a_null_or_an_empty_text_is_no_node(holder):
    columns = {"source": ["a", None, "", "e", None], "target": ["b", "c", "d", "", None]}
    assert edges_of(holder(columns)) == [("a", "b"), ("c", None), ("d", None), ("e", None)]
    tree = edges_of(holder({"id": [1, 2, 3], "parent": [None, 1, 1]}))
    assert (repr(tree.nodes), tree) == ("[1, 2, 3]", [(1, 2), (1, 3)])


@HOLDERS
def test_upper_and_lower_choose_the_columns(holder):
    frame = holder({"name": ["Al", "Bo", "Cy"], "age": [50, 40, 30], "boss": [None, "Al", "Al"]})
    columns = {"upper": "boss", "lower": "name"}
    split = h.partition_order(frame, 1, **columns)
    assert (split.count, split.nodes) == (2, ["Al", "Bo", "Cy"])
    assert h.verify_order(frame, split.parents, split.certificate, 1, **columns)
    assert edges_of(frame, "name", "boss") == [("Bo", "Al"), ("Cy", "Al")]
    with pytest.raises(h.InputError, match="upper= and lower="):
        h.partition_order(frame)
    with pytest.raises(h.InputError, match=r"no columns are named 'chief'.*'boss'"):
        h.partition_order(frame, upper="chief", lower="name")


def test_columns_with_numbers_for_names():
    frame = pd.DataFrame([("a", 0.5, "b")])
    assert edges_of(frame, 2, 0) == [("b", "a")]
    assert edges_of(pd.DataFrame({"Unnamed: 0": [0], "u": [5], "v": [6], "cost": [1]})) == [(5, 6)]


@pytest.mark.parametrize(
    ("graph", "columns", "message"),
    [
        (pd.DataFrame([(1, "x"), ("1", "y")]), (), "both 1 and '1'"),
        (pl.DataFrame({"a": [1, 2], "b": ["2", "x"]}), (), "both 2 and '2'"),
        (pd.DataFrame({"a": [1.0, 2.0], "b": ["2", "x"]}), (), "both 2.0 and '2'"),
        ({"id": [1, 2, 3], "parent": [0, 0, 1]}, (), "parent 0 has no row"),
        (pa.table({"id": [1, 2], "parent": [-1, 1]}), ("parent", "id"), "parent -1 has no row"),
        (pd.DataFrame({"from": [1], "to": [2], "Type": "Undirected"}), (), "undirected"),
        (pd.DataFrame({"task": ["a", "b"], "after": [[], ["a"]]}), (), "a row of its own"),
        (pd.DataFrame(np.eye(3, k=1), columns=list("abc")), (), "matrix"),
        (pd.DataFrame({"from": [1], "to": [2]}).to_dict(), (), "may hold a table"),
        ({"parent": ["a", "b"], "uncle": ["c", "d"]}, (), "columns or nodes"),
        (pd.DataFrame([(1, 2)]), (0, None), "two different columns"),
        (pd.DataFrame([(1, 2)]), (0, 0), "two different columns"),
        ([(1, 2)], (0, 1), "need a data frame"),
    ],
)
def test_a_table_with_two_readings_stops(graph, columns, message):
    with pytest.raises(h.InputError, match=message):
        edges_of(graph, *columns)


def test_a_dict_of_columns_and_a_structured_array_read_as_their_frame():
    frame = pd.DataFrame({"id": [1, 2, 3], "parent": [None, 1, 1]})
    records = frame.to_records(index=False)
    assert edges_of(frame.to_dict("list")) == edges_of(records) == [(1, 2), (1, 3)]


def test_a_dict_of_children_keeps_its_keys():
    assert len(edges_of({"parent": ["a", "b"], "uncle": ["c"]}).nodes) == 5
    assert len(edges_of({"before": ["after"], "after": []}).nodes) == 2
    assert len(edges_of({"a": ["b", "c"], "d": ["e", "f"]}).nodes) == 6


def test_names_come_back_as_the_objects_that_they_were():
    class Alike:
        def __str__(self):
            return "alike"

    names = [Alike(), Alike(), (0, 1), 2.5, 10**5000, "a"]
    frame = pd.DataFrame({"a": names[:-1], "b": names[1:]}, dtype=object)
    assert edges_of(frame).nodes == names


def test_single_floats_round_sooner():
    columns = {"id": [2**24 + 1, 5], "parent": pa.array([None, 2.0**24], pa.float32())}
    with pytest.raises(h.InputError, match="rounded"):
        edges_of(pa.table(columns))
    with pytest.raises(h.InputError, match="rounded"):
        dataset(parquet(**columns), edges=True)
