"""The nodes and edges of a directed acyclic graph, from any form that users hold it in."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_array

from hammersley.elements.columns import elements_of
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, one_of, shown

_MOST_SHOWN = 12


def nodes_and_edges(graph: Any, order: str) -> tuple[list[Any], Any]:
    """The nodes, and a row of two indices for each edge, the possible parent first."""
    networkx, numbers = sys.modules.get("networkx"), dict[Hashable, int]()
    if networkx and isinstance(graph, networkx.Graph):
        if not graph.is_directed():
            raise InputError("the graph must be directed, with each edge from upper to lower")
        numbers, pairs = {node: number for number, node in enumerate(graph)}, list(graph.edges())
    elif isinstance(graph, Mapping) or not isinstance(graph, Iterable):
        raise InputError(f"give a NetworkX DiGraph or (upper, lower) pairs, not {shown(graph)}")
    else:
        pairs = (
            list(graph)
            if isinstance(graph, set | frozenset)
            else elements_of(graph, key=lambda x: x).items
        )
    ends = []
    for position, pair in enumerate(pairs):
        try:
            upper, lower = [pair] if isinstance(pair, str) else pair
            first = numbers.setdefault(upper, len(numbers))
            if lower is not None:
                ends += [first, numbers.setdefault(lower, len(numbers))]
        except (TypeError, ValueError):
            raise InputError(
                f"the edge at position {position} must be a pair of names, not {shown(pair)}"
            ) from None
        if upper is None or upper != upper or lower != lower:
            raise InputError(f"the edge at position {position} has a missing name: {shown(pair)}")
    nodes, edges = list(numbers), np.array(ends, np.int64).reshape(-1, 2)
    _refuse_cycles(nodes, edges)
    return nodes, edges if one_of("order", order, ORDERS) == "max" else edges[:, ::-1]


def _refuse_cycles(nodes: list[Any], edges: Any) -> None:
    if not len(edges):
        return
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
