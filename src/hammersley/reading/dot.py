"""DOT, as Graphviz parses it."""

import contextlib
import os
import re
import tempfile
import threading
from collections.abc import Iterator
from typing import Any

from hammersley.elements.graphs import Edges
from hammersley.errors import InputError, TooLargeError, shown
from hammersley.reading.brackets import bracket_depths
from hammersley.reading.cells import ENCODING_ADVICE, UNDECODED
from hammersley.reading.matrices import undirected
from hammersley.reading.table import MOST_NODES

# A brace in a string, a comment or an HTML label is only text.
_NOT_STRUCTURE = r'(?sm)"(?:[^"\\]|\\.)*+"|(?://|#).*?$|/\*.*?(?:\*/|\Z)|<(?:[^<>]|<[^<>]*+>)*+>'
_FAN = r"\{([^{}]*+)\}\s*->(?=[^{};]*+\{([^{}]*+)\})"  # {a b} -> {c d} stands for four edges.
_ONLY_DRAWN = re.compile(r'(?:dir\s*=\s*"?(?:back|none|both)|style\s*=\s*"?invis)"?')
_PARSER = threading.Lock()  # All threads share Graphviz's parser and the standard error.


def _check_braces(text: str) -> None:
    """Stop at text after the graph, which Graphviz would ignore, and at too many edges."""
    if text.count("{") == text.count("}") == 1 and text.rstrip().endswith("}"):
        return
    bare = re.sub(_NOT_STRUCTURE, lambda found: " x " if found[0][0] in '"<' else " ", text)
    depths = bracket_depths(bare, "{", "}").tolist()
    rest = re.split("[{}]", bare, maxsplit=depths.index(0) + 1)[-1] if 0 in depths else ""
    if rest := " ".join(rest.split()).strip("; "):
        raise InputError(f"{shown(rest)} follows the brace that ends the graph; keep one graph")
    sizes = ([len(re.findall(r"\w+", group)) for group in fan] for fan in re.findall(_FAN, bare))
    if sum(uppers * lowers for uppers, lowers in sizes) > MOST_NODES:
        raise TooLargeError(f"the groups unpack to more than {MOST_NODES:,} edges")


def _parsed(text: str) -> Any:
    try:
        from pygraphviz import AGraph, DotError
    except ImportError:
        raise InputError(
            "DOT needs Graphviz: install it, then run pip install pygraphviz"
        ) from None
    graph, said = AGraph(), ""
    # Graphviz says what is wrong only on the standard error.
    with _PARSER, tempfile.TemporaryFile() as complaints:
        standard_error = os.dup(2)
        os.dup2(complaints.fileno(), 2)
        try:
            graph.from_string(UNDECODED.sub("\ufffd", text))
        except DotError:
            said = "\nsyntax error"
        finally:
            os.dup2(standard_error, 2)
            os.close(standard_error)
        complaints.seek(0)
        said = complaints.read().decode(errors="replace") + said
    # A warning counts too, since Graphviz would go on and read the name 1a as the nodes 1 and a.
    if fault := re.search(r"syntax .*|Error: .*", said):
        raise InputError(
            f"Graphviz cannot read this DOT: {fault[0]}. Quote any name that is not a number or a "
            "plain word, and cut a very long chain of edges into several"
        )
    return graph


def _walk(first: Any, following: Any, *owners: Any) -> Iterator[Any]:
    with contextlib.suppress(StopIteration):
        item = first(*owners)
        while item is not None:
            yield item
            item = following(owners[0], item)


def dot_edges(text: str, notes: list[str]) -> Edges:
    """The edges of a digraph."""
    _check_braces(text)
    graph = _parsed(text)
    if not graph.is_directed():
        raise undirected("its DOT says graph, and not digraph")
    if mark := _ONLY_DRAWN.search(text):
        notes.append(f"{mark[0]} only changes the picture; each a -> b was read with a above b")
    # The graph's own list of edges takes five times as long as parsing, so we walk it ourselves.
    from pygraphviz import graphviz

    nodes = list(_walk(graphviz.agfstnode, graphviz.agnxtnode, graph.handle))
    names = [(graphviz.agnameof(node) or b"").decode() for node in nodes]
    for name in names:
        if "\ufffd" in name:
            raise InputError(f"the name {shown(name)} is not UTF-8; {ENCODING_ADVICE}")
        if not name or name.strip() != name.strip(" \t\n"):
            raise InputError(f"the name {name!a} is empty, starts with % or has a no-break space")
    numbers = {int(node): number for number, node in enumerate(nodes)}
    ends = []
    for upper, node in enumerate(nodes):
        for edge in _walk(graphviz.agfstout, graphviz.agnxtout, graph.handle, node):
            ends += [upper, numbers[int(graphviz.aghead(edge))]]
    return Edges(names, ends)
