import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy.sparse import csr_array

import hammersley as h
from hammersley.elements.graphs import Edges, edges_of

PAIRS = [(1, 2), (1, 3), (3, 4)]
UPPERS, LOWERS = map(list, zip(*PAIRS, strict=True))
BIG = 2**60
GRID = nx.DiGraph([((0, 0), (0, 1)), ((0, 0), (1, 0))])  # Its nodes look like edges.


class HomeMadeGraph:
    def __iter__(self):
        return iter(GRID)

    def edges(self):
        return GRID.edges


@pytest.mark.parametrize(
    "graph",
    [
        nx.DiGraph(PAIRS).edges(),
        nx.DiGraph(PAIRS).edges(data=True),
        nx.MultiDiGraph(PAIRS).edges,
        nx.DiGraph(PAIRS).adj,
        nx.DiGraph(PAIRS).subgraph([1, 2, 3, 4]).adj,
        nx.MultiDiGraph(PAIRS).adj,
        {1: [2, 3], 3: {4}, 4: None},
        {"target": LOWERS, "source": UPPERS},
        [*PAIRS, (4, 4)],
        np.array(PAIRS),
        np.array([pair[::-1] for pair in PAIRS], [("child", int), ("parent", int)]),
        pd.DataFrame(PAIRS),
        pd.DataFrame({"child": LOWERS, "weight": 0.5, "parent": UPPERS}),
        pd.DataFrame({"id": [1, *LOWERS], "parent_id": [None, *UPPERS]}),
        pd.DataFrame([*PAIRS, (4, None)], dtype="Int64"),
        pa.table({"to": LOWERS, "from": UPPERS}),
        pl.DataFrame({"a": UPPERS, "b": LOWERS}).lazy(),
    ],
    ids=lambda x: type(x).__name__,
)
def test_every_holder_gives_the_same_edges(graph):
    assert list(edges_of(graph)) == PAIRS
    split = h.partition_order(graph, 1)
    assert (split.count, split.nodes) == (2, [1, 2, 3, 4])
    assert h.verify_order(graph, split.parents, split.certificate, 1)


def test_a_gap_is_an_element_with_no_edge():
    rows = [("a", "b"), ("c", None)]
    assert edges_of(pd.DataFrame(rows)) == rows
    assert edges_of(pd.DataFrame([(BIG, BIG + 1), (BIG + 2, None)], dtype=object).astype("Int64"))[
        :
    ] == [(BIG, BIG + 1), (BIG + 2, None)]


def test_times_that_differ_are_different_nodes():
    times = pl.Series([1, 2, 3]).cast(pl.Datetime("ns"))
    assert h.partition_order(pl.DataFrame({"a": times, "b": times.clear(3)}), 1).count == 3
    hours = pl.Series([1761438600, 1761442200]) * 10**6  # 2:30 twice, as the clocks go back
    zoned = hours.cast(pl.Datetime("us", "UTC")).dt.convert_time_zone("Europe/Berlin")
    assert len(edges_of(pl.DataFrame({"a": zoned[:1], "b": zoned[1:]})).nodes) == 2


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.Graph(PAIRS).edges(), "directed"),
        ({"a": "b"}, "children of 'a'"),
        ([{"source": 1, "target": 2}], "pair of names"),
        ([(1, pd.NA)], "missing name"),
        (pd.DataFrame([(1,)]), "two columns"),
        (pd.DataFrame([(1, 2, 3)]), "upper= and lower="),
        (pd.DataFrame({"id": [BIG + 1, 5], "parent": [None, BIG + 1]}), "round"),
        (pd.DataFrame({"id": [1, 2], "parent_id": [0, 1]}), "parent 0 has no row"),
        (pd.DataFrame({"name": ["a", "b"], "parent_id": [None, 1]}), "no parent has a row"),
        (csr_array([[0, 1], [0, 0]]), "DiGraph"),
        (5, "give a NetworkX"),
        (GRID.nodes, "edges of this NodeView"),
        (GRID.nodes(data="colour"), "edges of this NodeDataView"),
        (GRID.out_degree, "edges of this OutDegreeView"),
        (GRID[0, 0], "edges of this AtlasView"),
        (HomeMadeGraph(), "edges of this HomeMadeGraph"),
    ],
    ids=lambda x: type(x).__name__,
)
def test_faults_are_named(graph, message):
    with pytest.raises(h.InputError, match=message):
        h.partition_order(graph)


def test_edges_read_as_a_list():
    edges = Edges(["a", "b", "c"], [(2, 0), (1, 1)])
    assert edges == [("c", "a"), ("b", None)] == edges[:]
    assert (edges[-1], len(edges), edges.loops) == (("b", None), 2, 1)


@pytest.mark.parametrize(
    ("kind", "low", "high"),
    [(np.int64, 0, 30), (np.int8, -20, 20), (np.uint8, 230, 256), (np.uint64, 2**63, 2**63 + 30)],
)
@pytest.mark.parametrize("size", [0, 1, 80])
def test_an_array_is_numbered_as_its_rows_are(kind, low, high, size):
    pairs = np.random.default_rng(1).integers(low, high, (size, 2), kind)
    quick, plain = edges_of(pairs), edges_of(pairs.tolist())
    assert (quick.nodes, quick.ends.tolist()) == (plain.nodes, plain.ends.tolist())
