"""DOT, as Graphviz parses it."""

import contextlib
import os
import re
import tempfile
import threading
from collections.abc import Iterator
from typing import IO, Any

from hammersley.elements.edge_tables.choice import undirected
from hammersley.elements.graphs import Edges
from hammersley.errors import InputError, TooLargeError, shown
from hammersley.reading import table as limits
from hammersley.reading.formats.nested import bracket_depths

_STRING, _HTML = r'"(?:[^"\\]|\\.)*+"', r"<(?:[^<>]|<[^<>]*+>)*+>"
_COMMENT = r"(?://|#).*?$|/\*.*?(?:\*/|\Z)"
# A brace in any of these is only text.
_NOT_STRUCTURE = re.compile(f"{_STRING}|{_COMMENT}|{_HTML}", re.S | re.M)
_GROUP = r"\{([^{}]*+)\}"
_FAN = re.compile(rf"{_GROUP}\s*->(?=[^{{}};]*+{_GROUP})")  # {a b} -> {c d}
_ONLY_DRAWN = re.compile(r'(?:dir\s*=\s*"?(?:back|none|both)|style\s*=\s*"?invis)"?')
_PARSER = threading.Lock()  # All threads share Graphviz's parser and the standard error.


def _check_braces(text: str) -> None:
    """Stop at text after the graph, which Graphviz would ignore, and at too many edges.

    An arrow between two groups in braces stands for all their pairs, so a small file can be a huge
    graph.
    """
    if text.count("{") == text.count("}") == 1 and text.rstrip().endswith("}"):
        return
    bare = _NOT_STRUCTURE.sub(lambda found: " x " if found[0][0] in '"<' else " ", text)
    depths = bracket_depths(bare, "{", "}").tolist()
    if 0 in depths and (
        rest := re.split("[{}]", bare, maxsplit=depths.index(0) + 1)[-1].strip("; \t\n")
    ):
        raise InputError(
            f"{shown(' '.join(rest.split()))} follows the brace that ends the graph; delete a "
            "brace too many, or keep one of several graphs"
        )
    sizes = ([len(re.findall(r"\w+", group)) for group in fan] for fan in _FAN.findall(bare))
    if 100 * sum(uppers * lowers for uppers, lowers in sizes) > limits.MOST_BYTES:
        raise TooLargeError(f"the edges unpack to more than {limits.MOST_BYTES:,} bytes")


@contextlib.contextmanager
def _complaints() -> Iterator[IO[bytes]]:
    """A file that catches the standard error, the only place where Graphviz says what is wrong."""
    with _PARSER, tempfile.TemporaryFile() as file:
        standard_error = os.dup(2)
        os.dup2(file.fileno(), 2)
        try:
            yield file
        finally:
            os.dup2(standard_error, 2)
            os.close(standard_error)


def _parsed(text: str) -> Any:
    try:
        from pygraphviz import AGraph, DotError
    except ImportError:
        raise InputError(
            "reading DOT needs pygraphviz, which is missing: install Graphviz, then run "
            "pip install pygraphviz; or list the edges as a -> b, with no digraph { } round them"
        ) from None
    graph, is_read = AGraph(), True
    with _complaints() as complaints:
        try:
            graph.from_string(text)
        except DotError:
            is_read = False
        complaints.seek(0)
        said = complaints.read().decode(errors="replace")
    # A warning counts too, since Graphviz would go on and read the name 1a as the nodes 1 and a.
    fault = re.search(r"syntax .*", said)
    if not fault and (error := re.search(r"Error: (.*)", said)):  # It may still give a part.
        raise InputError(
            f"Graphviz cannot read this DOT: {error[1]}. Cut a long chain of edges into several"
        )
    if fault or not is_read:
        raise InputError(
            f"Graphviz cannot read this DOT: {fault[0] if fault else 'syntax error'}. A name needs "
            "double quotes unless it is a number or a plain word"
        )
    return graph


def _walk(first: Any, following: Any, *owners: Any) -> Iterator[Any]:
    with contextlib.suppress(StopIteration):
        item = first(*owners)
        while item is not None:
            yield item
            item = following(owners[0], item)


def _refuse_odd_spaces(names: list[str]) -> None:
    """To Graphviz a no-break space is a letter, so one pasted beside a name makes another node."""
    if odd := [name for name in names if name.strip() != name.strip(" \t\n")]:
        raise InputError(f"{odd[0]!a} has a no-break or other odd space; use ordinary spaces")


def dot_edges(text: str, notes: list[str]) -> Edges:
    _check_braces(text)
    graph = _parsed(text)
    if not graph.is_directed():
        raise undirected("DOT's graph, not digraph", "write digraph, with edges upper -> lower")
    if mark := _ONLY_DRAWN.search(text):
        notes.append(f"{mark[0]} only changes the picture; each a -> b was read with a above b")
    # The graph's own list of edges takes five times as long as parsing, so we walk it ourselves.
    from pygraphviz import graphviz

    nodes = list(_walk(graphviz.agfstnode, graphviz.agnxtnode, graph.handle))
    names = list(map(graphviz.agnameof, nodes))
    if None in names:
        raise InputError("Graphviz drops names that are empty or start with %; rename those nodes")
    numbers = {int(node): number for number, node in enumerate(nodes)}
    ends = []
    for upper, node in enumerate(nodes):
        for edge in _walk(graphviz.agfstout, graphviz.agnxtout, graph.handle, node):
            ends += [upper, numbers[int(graphviz.aghead(edge))]]
    texts = [name.decode() for name in names]
    _refuse_odd_spaces(texts)
    return Edges(texts, ends)
