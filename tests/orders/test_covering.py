"""The verifiers' shortcuts against the definitions, on claims that no solver would make."""

from unittest import mock

import networkx as nx
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from hammersley.orders import reachability_check
from hammersley.orders.covering import above_intervals

MEMBERS = st.sets(st.integers(0, 11))


def rows_of(width):
    return st.lists(st.tuples(*[st.integers(-1, 2)] * width), min_size=12, max_size=12)


@given(rows_of(2), MEMBERS, st.booleans())
def test_intervals_above_a_set(rows, members, strict):
    rows = list(map(sorted, rows))

    def is_above(a, b):
        may_touch = not strict and (rows[a] != rows[b] or a < b)
        return rows[a][0] > rows[b][1] or (rows[a][0] == rows[b][1] and may_touch)

    found = above_intervals(*np.array(rows).T, np.array(sorted(members), int), strict)
    assert found.tolist() == [any(is_above(a, b) for b in members) for a in range(12)]


def test_ancestry_in_a_graph():
    rng = np.random.default_rng(1)
    for size in range(0, 40, 2):
        edges = rng.permutation(12)[np.sort(rng.integers(0, 12, (size, 2)))]
        edges = edges[edges[:, 0] != edges[:, 1]]
        graph = nx.empty_graph(12, nx.DiGraph)
        graph.add_edges_from(edges.tolist())
        known, over = (
            reachability_check.ReachabilityCheck(12, edges),
            [nx.ancestors(graph, x) for x in range(12)],
        )
        assert known.above([3, 7]) == over[3] | over[7]
        for child, parent in np.ndindex(12, 12):
            parents = [min(x, default=-1) for x in over]
            parents[child] = parent
            with mock.patch.object(reachability_check, "_BITS", 2):
                assert known.bad_child(parents) == (None if parent in over[child] else child)
