"""The nodes and edges of a user's graph, once it is known to have no cycle."""

from collections.abc import Hashable
from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from hammersley.elements.graphs import edges_of
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, one_of, shown

_MOST_SHOWN = 12
_MOST_WITHOUT_SCIPY = 2000  # nodes and edges; past that, its search for cycles repays loading it


def nodes_and_edges(
    graph: Any, order: str, upper: Hashable, lower: Hashable
) -> tuple[list[Any], Any]:
    """The nodes, and a row of two indices for each edge, the possible parent first."""
    found = edges_of(graph, upper, lower)
    nodes, edges = list(found.nodes), found.ends
    _refuse_cycles(nodes, edges)
    return nodes, edges if one_of("order", order, ORDERS) == "max" else edges[:, ::-1]


def _is_acyclic(edges: Any) -> bool:
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for upper, lower in edges.tolist():
        sorter.add(lower, upper)
    try:
        sorter.prepare()
    except CycleError:
        return False
    return True


def _refuse_cycles(nodes: list[Any], edges: Any) -> None:
    if not len(edges) or (len(nodes) + len(edges) <= _MOST_WITHOUT_SCIPY and _is_acyclic(edges)):
        return
    from scipy.sparse import csgraph, csr_array

    matrix = csr_array((np.ones(len(edges)), edges.T.astype(np.int32)), (len(nodes), len(nodes)))
    _, components = csgraph.connected_components(matrix, connection="strong")
    on_cycles = edges[components[edges[:, 0]] == components[edges[:, 1]]]
    if not len(on_cycles):
        return
    last, first = on_cycles[0].tolist()
    _, before = csgraph.breadth_first_order(matrix, first)
    cycle = [last]
    while cycle[-1] != first:
        cycle.append(before[cycle[-1]])
    names = [shown(nodes[node]) for node in [last, *reversed(cycle)]]
    if len(names) > _MOST_SHOWN:
        names[_MOST_SHOWN - 2 : -1] = [f"… ({len(cycle):,} in all)"]
    raise InputError(f"this is no partial order, since it has the cycle {' → '.join(names)}")
