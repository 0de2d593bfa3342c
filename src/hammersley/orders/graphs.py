"""The fewest heaps for the order that a directed acyclic graph generates."""

from functools import partial
from operator import length_hint
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Elements
from hammersley.elements.graphs import Edges
from hammersley.orders.ancestors import Ancestors
from hammersley.orders.edges import nodes_and_edges
from hammersley.orders.matching import matched
from hammersley.orders.results import OrderPartition, as_given
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, no_progress
from hammersley.runtime.workloads import Workload

_MATCHING = Workload()
_SECONDS_PER_NODE_OR_EDGE = 5e-6
_MOST_IN_CACHE = 30_000
_BYTES_PER_PAIR = 230  # while the names are being numbered
_BYTES_PER_NODE_OR_EDGE = 140


def _numbering(n: int, edges: Any) -> Any:
    """A number for each node. In a large graph, it puts a node near its ancestors in memory.

    SciPy numbers strong components, here single nodes, as its depth-first search leaves them. Any
    other numbering would be right too, but on a shuffled grid twenty times as slow.
    """
    if n <= _MOST_IN_CACHE:
        return np.arange(n)
    from scipy.sparse import csgraph, csr_array

    upward = csr_array((np.ones(len(edges)), edges.T[::-1].astype(np.int32)), (n, n))
    return csgraph.connected_components(upward, connection="strong")[1]


def partition_order(
    graph: Any,
    k: int = 2,
    order: str = "max",
    *,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> OrderPartition:
    """Split a partial order into the fewest k-ary heaps.

    In "max" order a parent is any element above its child, however many edges away. For k = 1 the
    heaps are chains, and the certificate is a largest antichain.

    Parameters
    ----------
    graph : networkx.DiGraph, iterable of pairs, data frame or dict of children
        Each edge goes from an upper element to a lower one. The pair (name, None) adds an element
        with no edge, and so does (name, name). A frame has two columns, upper and lower, unless
        names such as "child" and "parent" say which they are.
    k : int, default 2
        The children that an element may have.
    order : {"max", "min"}, default "max"
        In "min" order a parent is below its children.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    OrderPartition

    Raises
    ------
    InputError
        For a cycle, which the message shows.
    TooLargeError
        If it does not fit the budget.

    References
    ----------
    Balogh, Bonchiș, Diniș, Istrate and Todinca, arXiv:1706.01230.

    Examples
    --------
    >>> split = partition_order([(12, 4), (12, 6), (4, 2), (6, 2), (6, 3)], k=1)
    >>> split.count, [split.nodes[x] for x in split.certificate]
    (2, [4, 6])
    """
    k, budget = lives(k), Budget(memory)
    if not isinstance(graph, Edges):  # whose names are numbered already
        budget.require("len(graph)", length_hint(graph), lambda size: _BYTES_PER_PAIR * size)
    nodes, edges = nodes_and_edges(graph, order)
    n = len(nodes)
    budget.require("nodes + edges", n + len(edges), lambda size: _BYTES_PER_NODE_OR_EDGE * size)
    numbers = _numbering(n, edges)
    index = partial(Ancestors, n, numbers[edges])
    with _MATCHING.pool(1, _SECONDS_PER_NODE_OR_EDGE * (n + len(edges))) as pool:
        parents, certificate = matched(n, k, index, pool, progress)
    return OrderPartition(
        **as_given(numbers.argsort(), parents, certificate),
        k=k,
        order=order,
        strict=False,
        kind="node",
        _elements=Elements(nodes, nodes.copy),
    )
