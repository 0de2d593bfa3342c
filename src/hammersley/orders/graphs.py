"""The fewest heaps for the order that a directed acyclic graph generates."""

from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Elements
from hammersley.heaps.forests import read_only
from hammersley.orders.edges import nodes_and_edges
from hammersley.orders.flow import matched
from hammersley.orders.results import OrderPartition
from hammersley.runtime.child import child_process


def partition_order(graph: Any, k: int = 2, order: str = "max") -> OrderPartition:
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
