"""GML, GraphML, GEXF, Pajek and the JSON forms of a graph, as NetworkX parses them.

Where NetworkX would pass over a part of the file, we count the nodes and the edges to show that it
did not.
"""

import inspect
import io
import re
import warnings
from collections import Counter
from collections.abc import Callable
from typing import Any
from xml.parsers import expat

import networkx as nx

from hammersley.elements.edge_tables.choice import undirected
from hammersley.elements.edge_tables.table import Pair
from hammersley.elements.graphs import Edges, numbered_as
from hammersley.errors import InputError, TooLargeError
from hammersley.reading.formats.nested import bracket_depths
from hammersley.reading.graphs.numbered_lists import declared_numbers
from hammersley.reading.graphs.results import miscounted, name_text, with_names
from hammersley.reading.table import MOST_NESTING

_GML_BLOCK = re.compile(r'"[^"]*"|#.*|\b(node|edge)\s*\[', re.IGNORECASE)
_GRAPHML_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
# Programs spell this in several ways, and NetworkX knows only some of them.
_GEXF_NAMESPACE = re.compile(r"""(?<=xmlns=["'])https?://(?:www\.)?gexf\.net/1\.\d(?:draft)?""")
# For each tag, its attributes that state a count, and the tag that they count.
_XML_COUNTS = {
    "nodes": [("count", "node")],
    "edges": [("count", "edge")],
    "graph": [("parse.nodes", "node"), ("parse.edges", "edge")],
}


def _parsed(kind: str, parse: Callable[[], Any], declared: int | None = None) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):  # They concern attributes, which we ignore.
            graph = parse()
    except MemoryError:
        raise
    except Exception as error:  # A damaged file raises errors of many kinds.
        cause = error if isinstance(error, nx.NetworkXError) else repr(error)
        raise InputError(f"NetworkX cannot read this {kind}: {str(cause)[:200]}") from None
    if declared not in (None, len(graph)):
        raise InputError(
            f"this {kind} declares {declared:,} nodes, but gives {len(graph):,}; list each node "
            "once, outside any other, and use only those in the edges"
        )
    return graph


def _edges(graph: Any, kind: str, directed: str, label: str = "") -> Edges:
    """The graph's edges. Nodes are named by their attribute `label`, if that tells them apart."""
    if not graph.is_directed():
        raise undirected(f"as its {kind} says", f"if each edge goes downward, write {directed}")
    labels = [str(x) for _, x in graph.nodes(data=label) if x is not None] if label else []
    return with_names(
        numbered_as(graph, graph.edges()), labels if len(set(labels)) == len(graph) else graph
    )


def _require_edges(kind: str, written: int, found: int) -> None:
    if written != found:
        raise InputError(
            f"this {kind} has {written:,} edges, and {found:,} of them can be read; give each both "
            "its ends, and list them all in one place inside the graph"
        )


def gml_edges(text: str, notes: list[str]) -> Edges:
    bracket_depths(text, "[", "]")
    blocks = Counter(map(str.lower, _GML_BLOCK.findall(text)))
    graph = _parsed("GML", lambda: nx.parse_gml(text, label=None), blocks["node"])
    _require_edges("GML", blocks["edge"], graph.number_of_edges())
    return _edges(graph, "GML", "directed 1 after graph [", "label")


def _xml_outline(text: str) -> tuple[Counter[str], set[Pair]]:
    """How often each tag occurs, and the edges. The XML must be shallow, whole and plain."""
    tags: list[str] = []
    pairs: set[Pair] = set()
    stated: Counter[str] = Counter()
    depth = 0

    def start(tag: str, attributes: Any) -> None:
        nonlocal depth
        depth += 1
        tags.append(tag)
        if tag == "edge":
            pairs.add((attributes.get("source"), attributes.get("target")))
        for name, counted in _XML_COUNTS.get(tag, ()):
            if re.fullmatch(r"[0-9]{1,18}", attributes.get(name, "")):
                stated[counted] += int(attributes[name])
        if depth > MOST_NESTING:
            raise TooLargeError(f"the XML is nested more than {MOST_NESTING} deep")

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*declaration: Any) -> None:
        raise InputError("this XML declares entities, which are not expanded; write them out")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise InputError(f"this is not valid XML: {error}") from None
    counts = Counter(tags)
    for tag, count in stated.items():
        if count != counts[tag]:
            raise miscounted("XML", count, f"{tag}s", counts[tag])
    return counts, pairs


def xml_edges(text: str, notes: list[str]) -> Edges:
    # The text is decoded already, and with its declaration it would be decoded again.
    text = re.sub(r"\A<\?xml\s[^>]*>", "", text.lstrip())
    tags, pairs = _xml_outline(text)
    if tags["gexf"]:
        kind, read, directed = "GEXF", nx.read_gexf, 'defaultedgetype="directed"'
        text = _GEXF_NAMESPACE.sub("http://www.gexf.net/1.2draft", text, 1)
    elif tags["graphml"]:
        kind, read, directed = "GraphML", nx.read_graphml, 'edgedefault="directed"'
        text = text.replace("<graphml>", f'<graphml xmlns="{_GRAPHML_NAMESPACE}">', 1)
    else:
        raise InputError("this XML is neither GraphML nor GEXF; save the graph as one of those")
    if tags["graph"] > 1 + text.count('foldertype="group"'):  # NetworkX reads yEd's groups.
        raise InputError(f"this {kind} holds several graphs; keep one")
    graph = _parsed(kind, lambda: read(io.StringIO(text)), tags["node"])
    edges = _edges(graph, kind, directed)
    _require_edges(kind, len(pairs), sum(graph.has_edge(*pair) for pair in pairs))
    return edges


def pajek_edges(text: str, notes: list[str]) -> Edges:
    lines = [x.strip() for x in text.split("\n") if x.strip() and not x.lstrip().startswith("%")]
    starts = [x for x, line in enumerate(lines) if line.startswith("*")]
    sections: dict[str, list[str]] = {}
    declared = 0
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        name = lines[start].split()[0].lower()
        sections.setdefault(name, []).extend(lines[start + 1 : end])
        if count := re.match(r"\*vertices\s+(\d{1,9})", lines[start], re.IGNORECASE):
            declared = int(count[1])
    if sections.get("*edges") or sections.get("*edgeslist"):
        raise undirected("Pajek's *Edges", "if each edge goes downward, list it under *Arcs")
    vertices, arcs = sections.pop("*vertices", []), sections.pop("*arcs", [])
    labelled = {line.split()[0]: line for line in vertices if len(line.split()) > 1}
    has_repeats = len({line.split()[0] for line in vertices}) < len(vertices)
    # A vertex with no label is named by its number. igraph writes no line for it.
    named_lines = {x: f"{x} {x}" for x in declared_numbers(declared, 1)} | labelled
    if any(sections.values()) or has_repeats:
        raise InputError("a Pajek file must have *Vertices, each at most once, and then *Arcs")
    if len(labelled) == declared:  # Its numbers may then start anywhere.
        named_lines = labelled
    plain = [f"*vertices {len(named_lines)}", *named_lines.values(), "*arcs", *arcs]
    graph = _parsed("Pajek file", lambda: nx.parse_pajek(plain), declared)
    _require_edges("Pajek file", len(arcs), graph.number_of_edges())
    stated = re.findall(r"(?im)^\s*\*arcs[ \t]+(\d{1,9})[ \t]*$", text)
    if len(stated) == 1 and int(stated[0]) != len(arcs):
        raise miscounted("Pajek file", stated[0], "arcs", len(arcs))
    return _edges(graph, "Pajek", "*Arcs")


def _name(node: Any, default: int) -> str:
    """A node's id, or else its position `default`, by which D3's links refer to it."""
    name = node.get("id", str(default)) if isinstance(node, dict) else node
    return name if isinstance(name, str) else name_text(name)


def _link(link: Any) -> dict[str, str]:
    upper, lower = (link["source"], link["target"]) if isinstance(link, dict) else link[:2]
    if type(upper) is type(lower) is str:
        return {"source": upper, "target": lower}
    return {"source": _name(upper, -1), "target": _name(lower, -1)}


def _node_link_data(nodes: list[Any], links: list[Any]) -> dict[str, list[Any]]:
    return {
        "nodes": [{"id": _name(node, position)} for position, node in enumerate(nodes)],
        "links": list(map(_link, links)),
    }


def _node_link_graph(data: dict[str, list[Any]]) -> Any:
    # NetworkX 3.4 renamed the argument, and 3.6 changed its default.
    is_recent = "edges" in inspect.signature(nx.node_link_graph).parameters
    key: dict[str, Any] = {"edges": "links"} if is_recent else {}
    return nx.node_link_graph(data, directed=True, multigraph=False, **key)


def _nodes_and_links(document: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    """The nodes and the links of node-link JSON, Cytoscape's JSON or NetworkX's adjacency data."""
    if "elements" in document:
        elements = document["elements"]
        if isinstance(elements, dict):
            elements = [*elements["nodes"], *elements.get("edges", ())]
        items = [element["data"] for element in elements]
        return [x for x in items if "target" not in x], [x for x in items if "target" in x]
    nodes = document["nodes"]
    if "adjacency" in document:
        lists = zip(nodes, document["adjacency"], strict=True)
        return nodes, [(upper, lower) for upper, lowers in lists for lower in lowers]
    links = [*document.get("links", ()), *document.get("edges", ())]
    if links and isinstance(links[0], dict) and "from" in links[0]:
        links = [(link["from"], link["to"]) for link in links]
    return list(nodes), links


def json_edges(document: dict[str, Any]) -> Edges:
    """The edges of a JSON graph that lists its nodes and its links."""
    try:
        data = _node_link_data(*_nodes_and_links(document))
    except (KeyError, TypeError, ValueError, AttributeError):
        raise InputError(
            'this JSON graph needs "nodes", each with an "id", and "edges", each with a "source" '
            'and a "target"'
        ) from None
    graph = _parsed("JSON graph", lambda: _node_link_graph(data), len(data["nodes"]))
    return numbered_as(graph, graph.edges())
