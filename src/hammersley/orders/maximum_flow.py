"""SciPy's part of `flow`, on its own so that a child process need not load Numba."""

from typing import Any

import numpy as np
from scipy.sparse import csgraph, csr_array


def solved_network(n: int, edges: Any, k: int) -> tuple[Any, ...]:
    """The children, each element's supply, the flow into each element, and the least cut.

    Element i is entered at node i and left from node n + i.
    """
    everyone, source, sink = np.arange(n), 2 * n, 2 * n + 1
    edges = np.unique(edges[:, 0].astype(np.int64) * n + edges[:, 1])
    arcs = [
        (source, n + everyone, k),
        (n + edges // max(n, 1), edges % max(n, 1), n + 1),
        (everyone, n + everyone, n + 1),
        (everyone, sink, 1),
    ]
    columns = zip(*(np.broadcast_arrays(*arc) for arc in arcs), strict=True)
    tails, heads, capacities = (np.concatenate(column, dtype=np.int32) for column in columns)
    network = csr_array((capacities, (tails, heads)), (sink + 1, sink + 1))
    flow = csr_array(csgraph.maximum_flow(network, source, sink).flow)
    reaches_sink = np.zeros(sink + 1, bool)
    reaches_sink[
        csgraph.breadth_first_order((network - flow > 0).T, sink, return_predecessors=False)
    ] = True
    inflow = flow[n:source, :n].maximum(0).tocsc()
    children = np.flatnonzero(flow[[sink], :n].toarray())
    supplies = flow[[source], n:source].toarray().ravel()
    return (
        children,
        supplies,
        inflow.indptr,
        inflow.indices,
        inflow.data,
        reaches_sink[:n],
        reaches_sink[n:source],
    )
