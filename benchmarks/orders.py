"""Partial orders."""

import math
from functools import partial

import networkx as nx
import numpy as np
from measure import SCRATCH, best_of, last_json, show, show_command

import hammersley

MOST_GROWTH = 15  # in time, for ten times the size


def random_edges(rng, nodes, count):
    edges = np.sort(rng.integers(0, nodes, (count, 2)))
    return edges[edges[:, 0] < edges[:, 1]]


def shapes(rng, n):
    """The edges of some graphs of about n nodes, by name."""

    def joined(uppers, lowers):
        return np.column_stack([x.ravel() for x in np.broadcast_arrays(uppers, lowers)])

    left, right = np.arange(n).reshape(2, -1)
    spine, rungs = joined(left[:-1], left[1:]), joined(left, right)
    side = math.isqrt(n)
    rows = np.arange(side * side).reshape(side, side)
    return {
        "broom": np.r_[spine, joined(left[-1], right)],
        "comb": np.r_[spine, rungs],
        "ladder": np.r_[spine, rungs, joined(right[:-1], right[1:])],
        "grid": np.r_[joined(rows[:-1], rows[1:]), joined(rows[:, :-1], rows[:, 1:])],
        "layers": joined(rows[:-1, :1] + rng.integers(0, side, (3, side - 1, side)), rows[1:]),
        "random tree": joined(rng.integers(0, np.arange(1, n)), np.arange(1, n)),
    }


def show_growth(name, small, large):
    (short,), (long,) = best_of(3, small), best_of(3, large)  # in turns, both would run cold
    show(name, long, "s")
    show("  over a tenth of the size", long / short, "×", at_most=MOST_GROWTH)


def run_shapes(shuffled=False):
    rng = np.random.default_rng(1)
    small, large = shapes(rng, 10**5), shapes(rng, 10**6)
    for name in large:
        graphs = [rng.permutation(x[name]) if shuffled else x[name] for x in (small, large)]
        for k in (1, 2):
            tasks = [partial(hammersley.partition_order, edges, k) for edges in graphs]
            show_growth(f"partition_order, {name} of 10^6 nodes, k = {k}", *tasks)


def run_shuffled_shapes():
    """The same graphs, with their edges in a random order."""
    run_shapes(shuffled=True)


def closure_and_matching(graph):
    pairs = nx.Graph((upper, ~lower) for upper, lower in nx.transitive_closure_dag(graph).edges)
    matching = nx.bipartite.hopcroft_karp_matching(pairs, [node for node in pairs if node >= 0])
    return len(graph) - len(matching) // 2


def show_verifiers(rng):
    def verifier(rows, intervals):
        solve = hammersley.partition_interval_set if intervals else hammersley.partition_points
        found = solve(rows)
        claim = (rows, found.parents, found.certificate)
        assert hammersley.verify_points(*claim, intervals=intervals)
        return partial(hammersley.verify_points, *claim, intervals=intervals)

    pairs = np.sort(rng.random((200_000, 2)))
    antichain = np.column_stack([pairs[:, 0], -pairs[:, 0]])
    for name, rows in {
        "intervals": pairs,
        "points": pairs,
        "points, none above another": antichain,
    }.items():
        tasks = [verifier(x, name == "intervals") for x in (rows[:20_000], rows)]
        show_growth(f"verify_points, 200,000 {name}", *tasks)


def point_clouds(rng, n, axes):
    """Some sets of n points, by name."""
    tied = rng.integers(0, 30, (n, axes))
    tied[:, -1] = -tied[:, :-1].sum(axis=1)
    return {
        "antichain": rng.dirichlet(np.ones(axes), n),
        "random": rng.random((n, axes)),
        "chain": np.repeat(rng.random((n, 1)), axes, axis=1),
        "four values": rng.integers(0, 4, (n, axes)),
        "antichain with ties": tied,
    }


def show_verifier_over_solver(rng):
    """The time of `verify_points` over that of `partition_points`, on 200,000 points."""
    for axes in (3, 5):
        for name, points in point_clouds(rng, 200_000, axes).items():
            has_ties = points.dtype.kind == "i"
            for strict in (False, True, "all") if has_ties else (False,):
                solve = partial(hammersley.partition_points, points, strict=strict)
                found = solve()
                claim = (points, found.parents, found.certificate)
                verify = partial(hammersley.verify_points, *claim, strict=strict)
                assert verify()
                solving, verifying = best_of(2, solve, verify)
                title = f"verifier over solver, {axes} axes, {name}, strict={strict}"
                show(title, verifying / solving, "×", at_most=3)


def run():
    rng = np.random.default_rng(1)
    graph = nx.DiGraph(random_edges(rng, 2000, 10_000).tolist())
    assert closure_and_matching(graph) == hammersley.partition_order(graph, 1).count
    hammersley.partition_order(random_edges(rng, 10**4, 10**5))  # too large for the interpreter
    theirs, ours = best_of(
        3, partial(closure_and_matching, graph), partial(hammersley.partition_order, graph, 1)
    )
    show(
        "a DAG of 2,000 nodes and 10,000 edges: speed over NetworkX",
        theirs / ours,
        "×",
        at_least=20,
    )
    edges, points = random_edges(rng, 10**5, 500_000), rng.random((200_000, 3))
    np.savetxt(SCRATCH / "edges.txt", edges, "%d")
    np.save(SCRATCH / "points.npy", points)
    hammersley.partition_points(points[:5000])
    for k in (1, 2):
        show_command(f"heaps {SCRATCH}/edges.txt --edges -k {k} --format json", 60, 4)
        found = last_json()
        assert hammersley.verify_order(edges, found["parents"], found["certificate"], k)
        show_command(f"heaps {SCRATCH}/points.npy --points -k {k} --format json", 120, 4)
        found = last_json()
        assert hammersley.verify_points(points, found["parents"], found["certificate"], k)
    show_verifiers(rng)
    show_verifier_over_solver(rng)
