"""Partial orders."""

from functools import partial

import networkx as nx
import numpy as np
from measure import SCRATCH, best_of, last_json, show, show_command

import hammersley


def random_edges(rng, nodes, count):
    edges = np.sort(rng.integers(0, nodes, (count, 2)))
    return edges[edges[:, 0] < edges[:, 1]]


def closure_and_matching(graph):
    pairs = nx.Graph((upper, ~lower) for upper, lower in nx.transitive_closure_dag(graph).edges)
    matching = nx.bipartite.hopcroft_karp_matching(pairs, [node for node in pairs if node >= 0])
    return len(graph) - len(matching) // 2


def run():
    rng = np.random.default_rng(1)
    graph = nx.DiGraph(random_edges(rng, 2000, 10_000).tolist())
    assert closure_and_matching(graph) == hammersley.partition_order(graph, 1).count
    theirs, ours = best_of(
        3, partial(closure_and_matching, graph), partial(hammersley.partition_order, graph, 1)
    )
    show(
        "a DAG of 2,000 nodes and 10,000 edges: speed over NetworkX",
        theirs / ours,
        "×",
        at_least=20,
    )
    edges, points = random_edges(rng, 10**5, 500_000), rng.random((20_000, 3))
    np.savetxt(SCRATCH / "edges.txt", edges, "%d")
    np.save(SCRATCH / "points.npy", points)
    hammersley.partition_points(points[:50])
    for k in (1, 2):
        # The flow runs in a child process, and the peak is that of the larger of the two.
        show_command(f"heaps {SCRATCH}/edges.txt --edges -k {k} --format json", 60, 4)
        found = last_json()
        assert hammersley.verify_order(edges, found["parents"], found["certificate"], k)
        show_command(f"heaps {SCRATCH}/points.npy --points -k {k} --format json", 60, 4)
        found = last_json()
        assert hammersley.verify_points(points, found["parents"], found["certificate"], k)
