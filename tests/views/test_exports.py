"""Results go into json, pandas and NetworkX as they are."""

import copy
import datetime
import io
import json
import math
import pickle
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from released_results import INTERVALS, MAKERS, VALUES
from running import as_json

import hammersley as h

TEXT = " ".join(map(str, VALUES))


@pytest.mark.parametrize(
    ("make", "command", "data"),
    [
        (MAKERS["list"], "heaps -", TEXT),
        (MAKERS["longest"], "longest -", TEXT),
        (MAKERS["order"], "heaps - --edges -k 1", "upper,lower\na,b\nb,c\nd,e"),
        (MAKERS["points"], "heaps - --points", "3,3\n1,2\n0,5"),
        (MAKERS["law"], "exact heaps 5", None),
        (MAKERS["sample"], "sample 30 --seed 1", None),
        (MAKERS["simulation"], "simulate 10 --trials 50 --seed 1", None),
        (MAKERS["permutations"], "permutations 6 --sample 4 --seed 1", None),
        (MAKERS["constant"], "constant --error 0.01 --window 3 --seed 1", None),
        (MAKERS["bound"], "bound -k 3 --window 3", None),
        (lambda: h.check("2d1d", 2, "interval"), "check 2d1d --process interval", None),
        (
            lambda: h.sample_permutations(3, 2, word=[2, 2, 0], seed=1),
            "permutations 3 --sample 2 --word 220 --seed 1",
            None,
        ),
    ],
)
def test_a_dict_is_the_json_of_the_command(make, command, data):
    assert make().to_dict() == as_json(*command.split(), input=data)


@pytest.mark.parametrize("name", MAKERS)
def test_a_dict_goes_into_json_and_is_the_users_own(name):
    result = MAKERS[name]()
    content = result.to_dict()
    assert json.loads(json.dumps(content, allow_nan=False)) == content != {}
    content.clear()
    assert result.to_dict()


def test_any_node_can_be_named_in_json():
    nodes = [np.int64(3), (1, 2), datetime.date(2020, 1, 2), math.inf, 0.5, 10**5000]
    names = h.partition_order([(node, None) for node in nodes]).to_dict()["nodes"]
    assert names == [3, "(1, 2)", "2020-01-02", "inf", 0.5, "1" + "0" * 5000]


@pytest.mark.parametrize("n", [18, 19, 20, 21])
def test_arithmetic_on_counts_does_not_wrap(n):
    law = h.exact_heaps(n, k=1)
    frame = law.to_pandas()
    assert (frame["count"].dtype == object) == (law.total > 2**31)
    assert (frame.heaps**2 * frame["count"]).sum() == sum(x * x * c for x, c in law.counts.items())


@pytest.mark.parametrize(
    ("make", "written"),
    [
        (lambda: h.partition(VALUES, capacities=[1] * 8), 5),
        (lambda: h.partition(np.float32([0.5, 0.25])), 0.5),
        (lambda: h.partition(INTERVALS, intervals=True), "(5, 8)"),
        (lambda: h.partition([Fraction(1, 3), Decimal("0.1")]), "1/3"),
        (lambda: h.partition(np.array(["2020-01-02"], "M8[D]")), "2020-01-02"),
        (lambda: h.partition(np.array(["<b>", "a"])), "<b>"),
        (lambda: h.partition_points([[3, 3], [1, 2]], order=["min", "max"]), "[3, 3]"),
        (lambda: h.partition_order([(frozenset([1]), "b")]), "frozenset({1})"),
        (lambda: h.longest(INTERVALS, intervals=True), "(5, 8)"),
    ],
)
def test_a_forest_goes_into_graphml_and_keeps_the_users_objects(make, written):
    result, file = make(), io.BytesIO()
    graph = result.to_networkx()
    nx.write_graphml(graph, file)
    read = nx.read_graphml(io.BytesIO(file.getvalue()), node_type=int)
    assert (set(read.edges), read.nodes[0]["value"]) == (set(graph.edges), written)
    for twin in (graph, graph.copy(), copy.deepcopy(graph), pickle.loads(pickle.dumps(graph))):
        assert twin.nodes[0]["value"] == nx.get_node_attributes(twin, "value")[0] == result.value(0)
        assert (twin.graph["k"], twin.graph["order"]) == (result.k, result.order)


@pytest.mark.parametrize("saved", [False, True])
def test_the_verifiers_take_the_columns_of_a_frame(saved):
    def frame(result):
        table = result.to_pandas()
        return pd.read_csv(io.StringIO(table.to_csv())) if saved else table

    split = frame(h.partition(VALUES))
    assert h.verify_partition(split.value, split.parent, split.in_certificate)
    assert h.verify_partition(split.value, split.parent, split.position[split.in_certificate])
    assert not h.verify_partition(split.value, split.parent, ~split.in_certificate)
    heap = frame(h.longest(VALUES))
    assert h.verify_longest(VALUES, heap.position, heap.parent)
    points = frame(h.partition_points(INTERVALS, 1))
    assert h.verify_points(INTERVALS, points.parent, points.in_certificate, 1)
    nodes = frame(h.partition_order(INTERVALS))
    assert h.verify_order(INTERVALS, nodes.parent, nodes.in_certificate)


@pytest.mark.parametrize("n", [12, 13, 14, 18, 19])
def test_the_squares_of_a_frames_counts_add_up_exactly(n):
    law = h.exact_heaps(n, 1)
    assert (law.to_pandas()["count"] ** 2).sum() == sum(x**2 for x in law.counts.values())
