"""The fewest heaps for the order that a directed acyclic graph generates."""

from collections.abc import Hashable
from functools import partial
from operator import length_hint
from typing import Any

import numpy as np

from hammersley.alphabet import lives
from hammersley.elements.columns import Elements
from hammersley.elements.graphs import Edges
from hammersley.orders.edges import nodes_and_edges
from hammersley.orders.graph_index import Ancestors
from hammersley.orders.matching import find_matching
from hammersley.orders.results import OrderPartition, as_given
from hammersley.runtime.memory import Budget, Memory
from hammersley.runtime.threads import Progress, no_progress
from hammersley.runtime.workloads import Workload

_MATCHING = Workload()
_SECONDS_PER_NODE_OR_EDGE = 5e-6
_MOST_IN_CACHE = 30_000
# This much is needed while the names of the nodes are being numbered.
_BYTES_PER_PAIR = 230
_BYTES_PER_NODE_OR_EDGE = 140


def _numbering(n: int, edges: Any) -> Any:
    """A new number for each node, which in a large graph puts it near its ancestors in memory.

    SciPy numbers the strong components, which here are single nodes, in the order in which its
    depth-first search leaves them. Any other numbering would be correct too, but on a shuffled grid
    the matching would take twenty times as long.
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
    upper: Hashable = None,
    lower: Hashable = None,
    memory: Memory = None,
    progress: Progress = no_progress,
) -> OrderPartition:
    """Split a partial order, given as a graph, into the fewest k-ary heaps.

    One element is above another if a path of edges leads from it to the other. A heap is a tree in
    which each node has at most k children, and in "max" order is above all of them, however many
    edges away. Every element goes into exactly one heap. For k = 1 the heaps are chains, and by
    Dilworth's theorem their number is the size of a largest antichain.

    Parameters
    ----------
    graph : networkx.DiGraph, Sage Poset or DiGraph, iterable of pairs, data frame or dict
        Each edge goes from an upper element to a lower one. In a Sage Poset, the greater element is
        above. A dict maps each element to a list of elements below it. The pair (name, None) adds
        an element with no edge, and so does (name, name). A frame means the list of its pairs: its
        cells are names as they stand, and a null or an empty text is no element.
    k : int, default 2
        The most children of a node.
    order : {"max", "min"}, default "max"
        In "max" order a parent is above its children, and in "min" order below them.
    upper, lower : column names, optional
        A frame's two columns. By default they are those with names such as "parent" and "child",
        or else the first two, if any others have names such as "weight".
    memory : int or str, optional
        The memory budget, in bytes or as in "4GB". By default, half of what the process may use.
    progress : callable, optional
        Called with the fraction done; see `progress_bar`.

    Returns
    -------
    OrderPartition
        The number of heaps, each element's parent, and a certificate that no partition has fewer
        heaps. Elements are given as indices into its `nodes`, which are in the graph's own order,
        or in the order in which they first appear among the pairs.

    Raises
    ------
    InputError
        If the graph has a cycle, which the message shows, or is undirected, or an edge is not a
        pair of names.
    TooLargeError
        If the graph does not fit the memory budget.

    See Also
    --------
    verify_order : Checks the result without the solver.
    partition_points : The same for points, ordered by their coordinates.
    partition : For a sequence, in which a parent must also come before its children.

    Notes
    -----
    The fewest heaps is the number of elements less the size of a maximum matching, in which each
    element offers k slots to those below it. The matching is grown in passes through the graph's
    own edges. The transitive closure is never built, so memory is O(n + m) for n nodes and m edges.

    We know no good bound on the number of passes. As measured, a random graph of a million nodes
    takes about 20, and the time grows somewhat faster than n + m.

    References
    ----------
    Balogh, Bonchiș, Diniș, Istrate and Todinca, arXiv:1706.01230.

    Examples
    --------
    Divisors of 12 need two chains, because neither of 4 and 6 divides the other.

    >>> split = partition_order([(12, 4), (12, 6), (4, 2), (6, 2), (6, 3)], k=1)
    >>> split.count, [split.nodes[x] for x in split.certificate]
    (2, [4, 6])

    A node with three elements below it can take only two as children.

    >>> split = partition_order({"a": ["b", "c", "d"]})
    >>> split.nodes, split.parents.tolist()
    (['a', 'b', 'c', 'd'], [-1, 0, 0, -1])
    """
    k, budget = lives(k), Budget(memory)
    if not isinstance(graph, Edges):  # An `Edges` has its nodes numbered already.
        budget.require("len(graph)", length_hint(graph), lambda size: _BYTES_PER_PAIR * size)
    nodes, edges = nodes_and_edges(graph, order, upper, lower)
    n = len(nodes)
    budget.require("nodes + edges", n + len(edges), lambda size: _BYTES_PER_NODE_OR_EDGE * size)
    numbers = _numbering(n, edges)
    index = partial(Ancestors, n, numbers[edges])
    with _MATCHING.pool(1, _SECONDS_PER_NODE_OR_EDGE * (n + len(edges))) as pool:
        parents, certificate = find_matching(n, k, index, pool, progress)
    return OrderPartition(
        **as_given(numbers.argsort(), parents, certificate),
        k=k,
        order=order,
        strict=False,
        kind="node",
        _elements=Elements(nodes, nodes.copy),
    )
