import json
import subprocess
import sys
import tracemalloc
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from paths import on_both_paths
from running import as_json, finished, printed
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

import hammersley as h
from hammersley.orders import graphs, reachability_check
from hammersley.views.notebook import view_of

ORDERS = st.sampled_from(["max", "min"])
RULES = st.tuples(st.sampled_from([1, 2, 3]), ORDERS, st.booleans())
PAIRS = st.lists(st.tuples(st.integers(0, 11), st.integers(0, 11)).map(sorted), max_size=25)


def assert_least(result, n, is_above):
    """Against a matching in the whole order, and with the certificate checked by its definition."""
    closure = np.zeros((n + 1, n + 1), bool)
    for upper, lower in product(range(n), repeat=2):
        closure[lower, upper] = upper != lower and is_above(upper, lower)
    matching = maximum_bipartite_matching(csr_array(np.repeat(closure, result.k, axis=1)))
    assert result.count == n - np.count_nonzero(matching >= 0) == len(result.roots)
    assert all(closure[x, parent] for x, parent in enumerate(result.parents) if parent >= 0)
    assert all(
        result.heap_of[x] == result.heap_of[p] for x, p in enumerate(result.parents) if p >= 0
    )
    # The certificate is the least such set, and so does not depend on the matching that was found.
    reached, former = set(result.roots.tolist()), None
    while reached != former:
        former, above = set(reached), set(np.flatnonzero(closure[list(reached)].any(axis=0)))
        reached |= {x for x, parent in enumerate(result.parents) if parent in above}
    assert set(result.certificate) == (reached - above if result.k == 1 else reached)
    over = np.flatnonzero(closure[result.certificate].any(axis=0))
    if result.k == 1:
        assert (len(result.certificate), set(over) & set(result.certificate)) == (
            result.count,
            set(),
        )
    else:
        assert len(result.certificate) - result.k * len(over) == result.count


@given(PAIRS, st.permutations(range(12)), RULES)
def test_graphs(pairs, names, rules):
    k, order, _ = rules
    graph = nx.MultiDiGraph((names[a], names[b]) for a, b in pairs if a != b)
    graph.add_nodes_from(names[a] for a, _ in pairs)
    result, upward = (
        h.partition_order(graph, k, order),
        graph if order == "max" else graph.reverse(),
    )
    assert_least(
        result, len(graph), lambda a, b: nx.has_path(upward, result.nodes[a], result.nodes[b])
    )
    assert h.verify_order(graph, result.parents, result.certificate, k, order)


@settings(max_examples=400)
@given(
    st.integers(1, 4).flatmap(
        lambda d: st.tuples(
            st.lists(st.tuples(*[st.integers(0, 3)] * d), max_size=25),
            ORDERS | st.lists(ORDERS, min_size=d, max_size=d),
        )
    ),
    st.sampled_from([1, 2, 3]),
    st.sampled_from([False, True, "all"]),
)
def test_points(rows_and_order, k, strict):
    rows, order = rows_and_order
    rules, directions = (k, order, strict), [order] * 4 if isinstance(order, str) else order

    def is_above(a, b):
        if rows[a] == rows[b]:
            return a < b and not strict
        columns = zip(rows[a], rows[b], directions, strict=False)
        least = min(x - y if direction == "max" else y - x for x, y, direction in columns)
        return least > 0 if strict == "all" else least >= 0

    result = h.partition_points(rows, *rules)
    assert_least(result, len(rows), is_above)
    assert h.verify_points(rows, result.parents, result.certificate, *rules)


@given(PAIRS, RULES)
def test_sets_of_intervals(pairs, rules):
    _, order, strict = rules

    def is_above(a, b):
        right, left = (pairs[a], pairs[b]) if order == "max" else (pairs[b], pairs[a])
        return right[0] > left[1] or (
            right[0] == left[1] and not strict and (right != left or a < b)
        )

    result = h.partition_interval_set(pairs, *rules)
    assert_least(result, len(pairs), is_above)
    assert h.partition_points(pairs, *rules, intervals=True).word == result.word
    assert h.verify_points(pairs, result.parents, result.certificate, *rules, intervals=True)


@pytest.mark.parametrize("k", [1, 2])
def test_orders_that_need_several_passes(k, monkeypatch):
    monkeypatch.setattr(reachability_check, "_BITS", 16)
    rng, rounds = np.random.default_rng(k), []
    cloud = rng.random((1500, 3))
    result = h.partition_points(cloud, k, progress=rounds.append)
    assert len(rounds) > 1
    assert h.verify_points(cloud, result.parents, result.certificate, k)
    edges = [(a, b) for a, b in np.sort(rng.integers(0, 900, (2500, 2))).tolist() if a != b]
    result = h.partition_order(edges, k)
    assert h.verify_order(edges, result.parents, result.certificate, k)
    monkeypatch.setattr(graphs, "_MOST_IN_CACHE", 0)
    renumbered = h.partition_order(edges, k)
    assert h.verify_order(edges, renumbered.parents, result.certificate, k)
    assert renumbered.certificate.tolist() == result.certificate.tolist()


@pytest.mark.parametrize("k", [1, 2, 10**9])
@pytest.mark.parametrize("n", [0, 1, 2, 9, 200])
def test_both_paths_give_one_forest(n, k):
    rng = np.random.default_rng(n)
    edges, cloud = np.sort(rng.integers(0, n + 1, (3 * n, 2))), rng.random((n, 3)).round(1)

    def forests():
        results = [
            h.partition_order(edges, k),
            h.partition_points(cloud, k),
            h.partition_points(cloud[:, :2], k),
            h.partition_interval_set(np.sort(cloud[:, :2]), k),
        ]
        return [(x.parents.tolist(), x.certificate.tolist()) for x in results]

    on_both_paths(forests)


@pytest.mark.parametrize("k", [1, 2])
def test_a_long_broom(k):
    """Each leaf's slot is further up the handle than the last one's."""
    n = 50_000
    edges = [(min(x, n - 1), x + 1) for x in range(2 * n - 1)]
    assert h.partition_order(edges, k).count == (n if k == 1 else 1)


@pytest.mark.parametrize(
    ("parents", "certificate", "reason"),
    [
        ([None, 0, 0], [0], "3 parents for 4"),
        ([None, 0, 0, 9], [0], "outside"),
        ([None, 0, 0, 0], [0], "3 children"),
        ([None, 0, 1, 2], [0], "heap order"),
        ([None, 0, 0, 3], [0], "heap order|cycle"),
        ([None, 0, 0, 1], [1], "lower bound of 0"),
        ([None, None, 0, 0], [0], "has 2 heaps"),
    ],
)
def test_the_verifiers_name_the_fault(parents, certificate, reason):
    for verdict in (
        h.verify_order([("a", "b"), ("a", "c"), ("b", "d"), ("c", "d")], parents, certificate),
        h.verify_points([(1, 1), (1, 0), (0, 1), (0, 0)], parents, certificate),
    ):
        assert any(part in verdict.reason for part in reason.split("|"))


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ([("x", "a"), ("a", "b"), ("b", "c"), ("c", "a")], "'a' → 'b' → 'c' → 'a'"),
        (nx.cycle_graph(500, nx.DiGraph), "500 in all"),
        (nx.path_graph(3), "directed"),
        ([(1, 2, 3)], "position 0"),
        ([(1, 2), ([1], 2)], "position 1"),
        ([(float("nan"), 2)], "missing"),
        (5, "pairs"),
    ],
)
def test_bad_graphs(graph, message):
    with pytest.raises(h.InputError, match=message):
        h.partition_order(graph)


@pytest.mark.parametrize(
    "rows", [[(1, 2), (1,)], [(1, 2), 3], [(1, 2), (1, float("nan"))], [(1, 2), ("a", 2)]]
)
def test_bad_points_are_placed(rows):
    with pytest.raises(h.InputError, match="position 1"):
        h.partition_points(rows)


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([1, 2, 3], {}, "row of coordinates.* is 1; partition takes single values"),
        (np.arange(1, 4), {}, "row of coordinates.* is 1; partition"),
        ([(1, 2)], {"strict": "no"}, 'True, False or "all"'),
        ([(1, 2)], {"intervals": "no"}, "intervals must be True or False"),
        ([(1, 2)], {"order": ["min"]}, "it has 1, and the points have 2"),
        ([(1, 2)], {"order": ["min", "up"]}, "each order must be one of"),
        ([(1, 2)], {"intervals": True, "order": ["min", "max"]}, "order must be one of"),
        ([(1, 2)], {"intervals": True, "strict": "all"}, "strict must be True or False"),
    ],
)
def test_the_solver_and_the_verifier_refuse_alike(rows, options, message):
    with pytest.raises(h.InputError, match=message):
        h.partition_points(rows, **options)
    with pytest.raises(h.InputError, match=message):
        h.verify_points(rows, [None], [0], **options)


def test_the_rules_for_points_are_checked_and_shown():
    boxes, rules = [(2, 1), (2, 2), (1, 3)], {"order": ["max", "min"], "strict": "all"}
    loose = h.partition_points(boxes, order=rules["order"])
    assert "heap order" in h.verify_points(boxes, loose.parents, loose.certificate, **rules).reason
    view = view_of(h.partition_points(boxes, **rules))
    assert "(max, min), k = 2, strict in every column" in list(view.headline())[1]
    assert rules.items() <= json.loads(json.dumps(view.record())).items()


@pytest.mark.parametrize(
    ("solve", "width"),
    [
        (h.partition_order, 2),
        (h.partition_interval_set, 2),
        (partial(h.partition_points, intervals=True), 2),
        (h.partition_points, 2),
        (h.partition_points, 5),
    ],
)
def test_the_budget_refuses_what_would_not_fit(solve, width):
    rows = np.sort(np.random.default_rng(1).integers(0, 10**4, (4100, width)))
    solve(rows)  # so that nothing is compiled below
    tracemalloc.start()
    try:
        solve(rows, memory="4MB")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    with pytest.raises(h.TooLargeError, match="The largest that fits"):
        solve(rows, memory=peak)


def test_small_orders_load_no_compiler():
    script = """
import sys, hammersley as h
edges, rows = [(x // 2, x) for x in range(1, 200)], [(x % 7 / 2, x + 3, x % 5) for x in range(99)]
found = h.partition_order(edges)
assert h.verify_order(edges, found.parents, found.certificate)
for width, intervals in [(3, False), (2, False), (2, True)]:
    points = [row[:width] for row in rows]
    found = h.partition_points(points, intervals=intervals)
    assert h.verify_points(points, found.parents, found.certificate, intervals=intervals)
assert not {"numba", "scipy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_commands(tmp_path):
    found = as_json("heaps", "-", "--edges", "-k", 1, input="upper,lower\na,b\na,c\n007,7\nz,")
    assert (found["count"], found["nodes"]) == (4, ["a", "b", "c", "007", "7", "z"])
    table = printed(
        "heaps", "-", "--points", "--draw", tmp_path / "a.svg", input="1 1 1\n2 2 2\n1 1 1"
    )
    assert "3 points in 1 heap" in table
    assert as_json("heaps", "-", "--intervals", "--unordered", input="1,2\n3,4")["parents"] == [
        1,
        None,
    ]
    assert as_json("heaps", "-", "--capacity-column", "c", input="v,c\n5,0\n1,3")["count"] == 2
    for flags in (["--edges"], ["--points"], ["--intervals", "--unordered"]):
        assert as_json("heaps", "-", *flags, input="")["count"] == 0
    result = finished("heaps", "-", "--edges", input="1 2\n2 1")
    assert (result.returncode, "cycle" in result.stderr) == (2, True)
