"""The graphs and posets of other libraries, recognised without importing any of them.

Iterating over such an object usually gives its nodes, which may be pairs themselves. So each is
either read through its own methods or refused, and none is left to be taken for a list of edges.
"""

import sys
from collections.abc import Iterable
from typing import Any

from hammersley.errors import InputError

_GRAPH_LIBRARIES = {"graph_tool", "graphviz", "igraph", "networkit", "pygraphviz", "rustworkx"}
_GRAPH_METHODS = ("digraph", "edges", "is_directed", "nodes", "upper_covers", "vertices")


def _is_a(value: Any, module: str, *classes: str) -> bool:
    """Whether the value belongs to one of the module's classes, if that module is loaded."""
    loaded = sys.modules.get(module)
    return any(isinstance(value, getattr(loaded, name, ())) for name in classes)


def _require_direction(is_directed: bool) -> None:
    if not is_directed:
        raise InputError("the graph must be directed, with each edge from upper to lower")


def _is_unknown_graph(value: Any) -> bool:
    libraries = {kind.__module__.partition(".")[0] for kind in type(value).__mro__}
    if "networkx" in libraries:  # Its view of the successors is a dict of children.
        return not _is_a(value, "networkx.classes.coreviews", "AdjacencyView", "FilterAdjacency")
    if _is_a(value, "rustworkx", "EdgeList"):
        return False
    has_methods = any(hasattr(type(value), name) for name in _GRAPH_METHODS)
    return has_methods or not libraries.isdisjoint(_GRAPH_LIBRARIES)


def nodes_and_pairs(graph: Any) -> tuple[Iterable[Any] | None, Iterable[Any]] | None:
    """The nodes and the (upper, lower) pairs of a library's graph, or None for anything else.

    A view of edges has no list of nodes, and gives None in its place.
    """
    views = "networkx.classes.reportviews"
    if _is_a(graph, "networkx", "Graph"):
        _require_direction(graph.is_directed())
        return graph, graph.edges()
    if _is_a(graph, views, "OutEdgeView", "OutEdgeDataView"):
        undirected = "EdgeView", "EdgeDataView", "MultiEdgeView", "MultiEdgeDataView"
        _require_direction(not _is_a(graph, views, *undirected))
        return None, (edge[:2] for edge in graph)
    if _is_a(graph, "sage.combinat.posets.posets", "FinitePoset"):
        return graph, ((upper, lower) for lower, upper in graph.cover_relations_iterator())
    if _is_a(graph, "sage.graphs.generic_graph", "GenericGraph"):
        _require_direction(graph.is_directed())
        return graph, graph.edge_iterator(labels=False)
    if _is_a(graph, "sage.graphs.views", "EdgesView"):
        _require_direction(graph._graph.is_directed())
        return None, ((edge[0], edge[1]) for edge in graph)
    if _is_unknown_graph(graph):
        raise InputError(
            f"cannot read the edges of this {type(graph).__name__}; give a NetworkX or Sage "
            "DiGraph, a Sage Poset, or a list of (upper, lower) pairs"
        )
    return None
