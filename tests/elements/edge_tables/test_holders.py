"""One table has one meaning, whatever holds it."""

import csv
import io
import random

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from samples import dataset, parquet, workbook

import hammersley as h
from hammersley.elements.graphs import edges_of

HEADERS = [
    *(("source", "target"), ("parent", "child"), ("child", "parent")),
    *(("id", "parent"), ("name", "manager"), ("employee", "manager")),
]
WORDS = ["ash", "elm", "oak", "fir", "yew", "box"]
ODD_WORDS = [None, "", " ", "na", "?", "ash ", "fir,elm", "elm oak", "red oak"]
FAULTS = [
    "may mean none",
    "several nodes",
    "above it",
    "missing",
    "no parent",
    "undirected",
    "is not a row",
    "mark the end",
    "rows",
]


def as_csv(columns):
    text = io.StringIO()
    csv.writer(text).writerows([list(columns), *zip(*columns.values(), strict=True)])
    return text.getvalue()


def outcome(read):
    """The nodes and the edges, spelt alike, or the kind of fault."""
    try:
        pairs = list(read())
    except h.InputError as error:
        return next((fault for fault in FAULTS if fault in str(error)), "")
    pairs = [[str(x).strip().removesuffix(".0") for x in pair if x is not None] for pair in pairs]
    return {x for pair in pairs for x in pair}, {tuple(x) for x in pairs if len(x) == 2}


def outcomes(columns):
    rows = [list(columns), *map(list, zip(*columns.values(), strict=True))]
    files = {"CSV": as_csv(columns), "Parquet": parquet(**columns), "workbook": workbook(rows)}
    held = {"pandas": pd.DataFrame, "Polars": pl.DataFrame, "Arrow": pa.table}
    return {
        **{x: outcome(lambda y=y: dataset(y, edges=True).values) for x, y in files.items()},
        **{x: outcome(lambda y=y: edges_of(y(columns))) for x, y in held.items()},
    }


def random_table(seed):
    chance = random.Random(seed)
    size = chance.randint(3, 6)
    names, odd = chance.choice([(WORDS, ODD_WORDS), (range(1, 7), [None, None, 0, -1])])
    columns = {}
    for label in chance.choice(HEADERS):
        cells = (
            chance.sample(names, size) if chance.random() < 0.5 else chance.choices(names, k=size)
        )
        columns[label] = [chance.choice(odd) if chance.random() < 0.2 else x for x in cells]
    if chance.random() < 0.3:
        columns["weight"] = [chance.randint(1, 9) for _ in range(size)]
    if "name" in columns:  # This header is known only by the numbers under it.
        columns["cost"] = [chance.random() for _ in range(size)]
    return columns


def test_six_holders_agree():
    kinds = set()
    for seed in range(150):
        found = outcomes(random_table(seed))
        if found["CSV"] in ("is not a row", "mark the end"):  # These doubts are about the file.
            continue
        assert all(x == found["CSV"] for x in found.values()), (random_table(seed), found)
        kinds.add(found["CSV"] if isinstance(found["CSV"], str) else "read")
    assert {"read", "missing", "may mean none", "several nodes"} <= kinds


@pytest.mark.parametrize(
    ("columns", "right"),
    [
        ({"parent": ["", "", "a"], "child": ["a", "b", "c"]}, ({*"abc"}, {("a", "c")})),
        ({"u": [1, 1], "v": [2, 3], "weight": [1, 2]}, ({*"123"}, {("1", "2"), ("1", "3")})),
        ({"from": ["a", None, "b "], "to": ["b", None, "c"]}, ({*"abc"}, {("a", "b"), ("b", "c")})),
        ({"id": [1, 2, 3], "parent": [0, 0, 1]}, "may mean none"),
        ({"id": [1, 2], "name": ["a", "b"], "parent": ["c", "a"]}, None),
        ({"id": [1, 2], "name": ["a", "b"], "parent": ["b", "b"]}, "rows"),
        ({"from": ["a", "b,c"], "to": ["b", "d"]}, "several nodes"),
        ({"from": ["a"], "to": ["b"], "Type": ["Undirected"]}, "undirected"),
        ({"task": ["a", "b"], "days": [2, 1], "after": [None, "a"]}, ""),
        ({"a": [0, 0, 0], "b": [1, 0, 0], "c": [1, 1, 0]}, ""),
    ],
)
def test_each_sign_holds_in_every_holder(columns, right):
    found = outcomes(columns)
    assert found == dict.fromkeys(found, found["CSV"] if right is None else right)


def test_a_dict_of_columns_reads_as_its_frame():
    frame = pd.DataFrame({"id": [1, 2, 3], "parent": [None, 1, 1]})
    records = frame.to_records(index=False)
    assert edges_of(frame.to_dict("list")) == edges_of(records) == [(1, 2), (1, 3)]
    with pytest.raises(h.InputError, match="parent 0 has no row"):
        edges_of({"id": [1, 2, 3], "parent": [0, 0, 1]})
    with pytest.raises(h.InputError, match="'after' seems to list"):
        edges_of({"task": ["a", "b"], "days": [2, 1], "after": [None, "a"]})


def test_a_dict_of_children_keeps_its_keys():
    with pytest.raises(h.InputError, match="columns or nodes"):
        edges_of({"parent": ["a", "b"], "uncle": ["c", "d"]})
    assert len(edges_of({"parent": ["a", "b"], "uncle": ["c"]}).nodes) == 5
    assert len(edges_of({"before": ["after"], "after": []}).nodes) == 2
    file = '{"parent": ["a", "b"], "uncle": ["c", "d"]}'
    with pytest.raises(h.InputError, match="--adjacency"):
        dataset(file, edges=True)
    assert ("uncle", "d") in dataset(file, edges=True, adjacency=True).values


def test_names_come_back_as_the_objects_that_they_were():
    class Alike:
        def __str__(self):
            return "alike"

    names = [Alike(), Alike(), (0, 1), 2.5, 10**5000]
    frame = pd.DataFrame({"a": names[:-1], "b": names[1:]}, dtype=object)
    assert edges_of(frame).nodes == names


def test_a_mark_in_both_columns_is_a_name():
    frame = pd.DataFrame({"from": ["World", "NA"], "to": ["NA", "Canada"]})
    assert edges_of(frame).nodes == ["World", "NA", "Canada"]


def test_single_floats_round_sooner():
    columns = {"id": [2**24 + 1, 5], "parent": pa.array([None, 2.0**24], pa.float32())}
    for read in (
        lambda: edges_of(pa.table(columns)),
        lambda: dataset(parquet(**columns), edges=True),
    ):
        with pytest.raises(h.InputError, match="rounded"):
            read()
