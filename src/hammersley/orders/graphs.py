"""The fewest heaps for the order that a directed acyclic graph generates."""

import sys
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_array

from hammersley.alphabet import lives
from hammersley.elements.columns import Elements, elements_of
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, one_of, shown
from hammersley.heaps.forests import read_only
from hammersley.orders.flow import matched
from hammersley.orders.results import OrderPartition
from hammersley.runtime.child import child_process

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


def partition_order(graph: Any, k: int = 2, order: str = "max") -> OrderPartition:
    """Split a partial order into the fewest k-ary heaps.

    In "max" order a parent is any element above its child, however many edges away. For k = 1 the
    heaps are chains, and the certificate is a largest antichain.

    Parameters
    ----------
    graph : networkx.DiGraph, or iterable of pairs
        Each edge goes from an upper element to a lower one. The pair (name, None) adds an element
        with no edge.
    k : int, default 2
        The children that an element may have.
    order : {"max", "min"}, default "max"
        In "min" order a parent is below its children.

    Returns
    -------
    OrderPartition

    Raises
    ------
    InputError
        For a cycle, which the message shows.

    References
    ----------
    Balogh, Bonchiș, Diniș, Istrate and Todinca, arXiv:1706.01230.

    Examples
    --------
    >>> split = partition_order([(12, 4), (12, 6), (4, 2), (6, 2), (6, 3)], k=1)
    >>> split.count, [split.nodes[x] for x in split.certificate]
    (2, [4, 6])
    """
    k, (nodes, edges) = lives(k), nodes_and_edges(graph, order)
    with child_process() as child:
        found = matched(len(nodes), edges, k, child)
    parents, certificate = read_only(found.parents), read_only(found.certificate(k))
    count = int(np.count_nonzero(parents < 0))
    return OrderPartition(
        count, parents, certificate, k, order, False, "node", Elements(nodes, nodes.copy)
    )
