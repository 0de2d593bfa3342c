"""Formats that hold a graph. Each must be directed, and read whole."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any
from xml.parsers import expat

from hammersley.elements.graphs import Edges, numbered_as
from hammersley.errors import InputError, TooLargeError, shown
from hammersley.reading.brackets import bracket_depths
from hammersley.reading.delimiters import words
from hammersley.reading.matrices import counted_nodes, matrix_market_edges, undirected
from hammersley.reading.options import Options
from hammersley.reading.table import MOST_NESTING, cell_text

_GML_BLOCK = re.compile(r'"[^"]*"|#.*|\b(node|edge)\s*\[', re.IGNORECASE)
_XML_COUNTS = {"nodes count": "node", "edges count": "edge"}
_XML_COUNTS |= {"graph parse.nodes": "node", "graph parse.edges": "edge"}


def require_count(what: str, stated: int, found: int) -> None:
    """Stop if a file holds another number of items than it declares."""
    if stated != found:
        raise InputError(
            f"this file declares {stated:,} {what}, but {found:,} can be read; it may be cut short"
        )


def _declared(nodes: Sequence[Any], pairs: Iterable[Any], names: Iterable[str] = ()) -> Edges:
    """The graph of nodes that are each listed once, with its edges in the order of their uppers."""
    try:
        edges = numbered_as(nodes, pairs)
    except KeyError as error:
        raise InputError(
            f"an edge has the end {error}, but the file declares no such node"
        ) from None
    edges.ends = edges.ends[edges.ends[:, 0].argsort(kind="stable")]
    edges.nodes = list(names or nodes)
    if len(set(nodes)) < len(nodes) or len(set(edges.nodes)) < len(nodes):
        name = Counter(chain(nodes, edges.nodes)).most_common(1)[0][0]
        raise InputError(f"two nodes are named {shown(name)}; list each node once")
    return edges


def _gml(text: str) -> Edges:
    import networkx

    bracket_depths(text, "[", "]")
    try:
        graph = networkx.parse_gml(text, label=None)
    except (networkx.NetworkXError, ValueError, TypeError, AttributeError, LookupError) as error:
        raise InputError(f"NetworkX cannot read this GML: {str(error)[:200]}") from None
    blocks = Counter(map(str.lower, _GML_BLOCK.findall(text)))
    require_count("nodes", blocks["node"], len(graph))
    require_count("edges", blocks["edge"], graph.number_of_edges())
    if not graph.is_directed():
        raise undirected("its GML lacks directed 1")
    labels = [str(label) for _, label in graph.nodes(data="label") if label is not None]
    names = labels if len(set(labels)) == len(graph) else list(map(str, graph))
    return _declared(list(graph), graph.edges(), names)


def _xml(content: bytes | str) -> Edges:
    """GraphML and GEXF both have an element for each node and for each edge."""
    found: dict[str, list[Any]] = {"node": [], "edge": [], "graph": []}
    stated: Counter[str] = Counter()
    path: list[str] = []

    def start(tag: str, fields: dict[str, str]) -> None:
        path.append(tag := tag.rpartition(":")[2])
        if path[0] not in ("graphml", "gexf") or tag == "hyperedge":
            raise InputError("this XML is not a plain graph in GraphML or GEXF")
        if len(path) > MOST_NESTING:
            raise TooLargeError(f"the XML is nested more than {MOST_NESTING} deep")
        if tag == "node":
            found[tag].append(fields.get("id", ""))
        elif tag == "edge":
            if fields.get("directed") == "false" or fields.get("type") in ("undirected", "mutual"):
                raise undirected("one of its edges says so")
            found[tag].append((fields.get("source"), fields.get("target")))
        elif tag == "graph" and len(path) == 2:
            found[tag].append(fields.get("edgedefault") or fields.get("defaultedgetype"))
        for name, value in fields.items() if tag in ("graph", "nodes", "edges") else ():
            if f"{tag} {name}" in _XML_COUNTS and re.fullmatch("[0-9]{1,18}", value):
                stated[_XML_COUNTS[f"{tag} {name}"]] += int(value)

    def refuse_entity(*declaration: Any) -> None:
        raise InputError("this XML declares entities, which are not expanded; write them out")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EntityDeclHandler = start, refuse_entity
    parser.EndElementHandler = lambda tag: path.pop()
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, UnicodeError) as error:
        raise InputError(f"this is not valid XML: {error}; see also --encoding") from None
    for tag, count in stated.items():
        require_count(f"{tag}s", count, len(found[tag]))
    if len(found["graph"]) != 1:
        raise InputError("this XML holds several graphs, or none; keep one")
    if found["graph"] != ["directed"]:
        raise undirected('its graph element does not say "directed"')
    return _declared(found["node"], found["edge"])


def _pajek(text: str) -> Edges:
    labels: dict[str, str] = {}
    arcs, section, stated = [], "", {}
    for place, line in enumerate(text.split("\n"), 1):
        first, *cells = words(line) or ["%"]
        if first.startswith("*"):
            section = first.lower()
            if len(cells) == 1 and re.fullmatch("[0-9]{1,18}", cells[0]):
                stated[section] = int(cells[0])
        elif section == "*vertices" and first[0] != "%" and first not in labels:
            labels[first] = cells[0] if cells else first
        elif section == "*arcs" and first[0] != "%" and cells:
            arcs.append((first, cells[0]))
        elif section.startswith("*edges") and first[0] != "%":
            raise undirected("Pajek lists it under *Edges, and not *Arcs")
        elif first[0] != "%":
            raise InputError(f"line {place}: Pajek needs *Vertices, each once, and then *Arcs")
    if len(labels) != (size := stated.get("*vertices", len(labels))):  # igraph lists no vertex.
        labels = {number: number for number in counted_nodes(size, 1)} | labels
    require_count("nodes", size, len(labels))
    require_count("arcs", stated.get("*arcs", len(arcs)), len(arcs))
    return _declared(list(labels), arcs, labels.values())


def _dimacs(text: str) -> Edges:
    rows = [(x, row) for x, line in enumerate(text.split("\n"), 1) if (row := line.split())]
    (_, sizes), *arcs = [(place, row) for place, row in rows if row[0].lower() not in ("c", "n")]
    for place, row in arcs:
        if row[0] == "e":
            raise undirected("DIMACS writes e for such an edge, and a for an arc")
        if row[0] != "a" or len(row) < 3:
            raise InputError(f"line {place}: this is not an arc of the DIMACS graph")
    require_count("arcs", int(sizes[-1]), len(arcs))
    return _declared(counted_nodes(int(sizes[-2]), 1), (row[1:3] for _, row in arcs))


def _tgf(text: str) -> Edges | None:
    """TGF has labelled nodes, then a line #, and then edges between those nodes."""
    parts = re.split(r"\n#[ \t]*(?:\n|\Z)", text) if text.count("\n#") == 1 else []
    if len(parts) != 2:
        return None
    nodes, edges = ([x.split()[:2] for x in part.split("\n") if x.strip()] for part in parts)
    names = dict.fromkeys(row[0] for row in nodes)
    are_declared = all(len(row) == 2 and row[0] in names and row[1] in names for row in edges)
    if len(names) < len(nodes) or not are_declared or not (edges or "".join(names).isdecimal()):
        return None
    if any(row[-1] != row[0] and row[-1] in names for row in nodes):
        raise InputError("the lines above the # may be edges, or TGF's nodes; delete it, or labels")
    return numbered_as(names, edges)


def json_edges(content: Any) -> Edges | None:
    """The edges of node-link, adjacency or Cytoscape JSON, or None if it is none of those."""
    keys = content.keys() if isinstance(content, dict) else set()
    if "directed" in keys and content["directed"] is False:
        raise undirected('its JSON has "directed": false')
    try:
        if "elements" in keys or (not keys and content and "data" in dict.keys(content[0])):
            items = content["elements"] if keys else content
            items = [*items["nodes"], *items.get("edges", ())] if type(items) is dict else items
            nodes = [item["data"] for item in items if "target" not in item["data"]]
            links = [item["data"] for item in items if "target" in item["data"]]
        elif keys & {"nodes", "vertices"} and keys & {"links", "edges", "adjacency"}:
            nodes = content.get("nodes", content.get("vertices"))
            links = [*content.get("links", ()), *content.get("edges", ())]
            lists = zip(nodes, content["adjacency"], strict=True) if "adjacency" in keys else ()
            links += [(upper, lower) for upper, lowers in lists for lower in lowers]
        else:
            return None
        # D3's links refer to a node with no id by its position.
        names = [_id(node, position) for position, node in enumerate(nodes)]
        return _declared(names, [(_id(upper), _id(lower)) for upper, lower in map(_ends, links)])
    except InputError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError):
        if not keys:
            return None
        raise InputError(
            'this JSON graph needs "nodes", each with an "id", and "edges", each with a "source" '
            'and a "target"'
        ) from None


def _id(node: Any, position: int | None = None) -> str:
    return cell_text(node.get("id", position) if isinstance(node, dict) else node)


def _ends(link: Any) -> Any:
    if not isinstance(link, dict):
        return link[:2]
    return (link["from"], link["to"]) if "from" in link else (link["source"], link["target"])


def graph_in(
    kind: str | None, text: str, data: bytes, options: Options, notes: list[str]
) -> tuple[Edges, str] | None:
    """The graph in a text that opens as that kind does, or in TGF."""
    edges: Edges | None
    if kind == "DOT":
        from hammersley.reading.dot import dot_edges

        edges = dot_edges(text, notes)
    elif kind == "XML":  # It names its own encoding, unless the user does.
        edges = _xml(text if options.encoding or options.skip else data.lstrip())
    else:
        parsers = {"GML": _gml, "Pajek": _pajek, "DIMACS": _dimacs, None: _tgf}
        edges = (parsers | {"Matrix Market": matrix_market_edges})[kind](text)
    return None if edges is None else (edges, f"the {kind or 'TGF'} graph")
