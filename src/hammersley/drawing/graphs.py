"""Pictures of graphs, laid out by the Graphviz that pygraphviz bundles."""

import html
import importlib.util
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hammersley.alphabet import Letters, format_word, lives
from hammersley.errors import FileError, TooLargeError
from hammersley.languages.automata import ACCEPTING, START, transitions
from hammersley.processes.rules import TREE
from hammersley.runtime.files import PathLike, explained, picture_format, write_atomically

if TYPE_CHECKING:
    from hammersley.heaps.partitions import Partition

FORMATS = ("svg", "png", "pdf", "dot")
_MOST_NODES = {"svg": 1000, "png": 300, "pdf": 1000, "dot": 100_000}
_MOST_DRAWN_LIVES = 30
_LONGEST_LABEL = 60
_FONT = "DejaVu Sans,Verdana,sans-serif"
_RENDER = (
    "import sys, pygraphviz;"
    "graph = pygraphviz.AGraph(string=sys.stdin.buffer.read().decode());"
    "sys.stdout.buffer.write(graph.draw(format=sys.argv[1], prog='dot'))"
)


def printable(text: str) -> str:
    """Users' text on one line, with control characters spelled out."""
    return "".join(x if x.isprintable() else x.encode("unicode_escape").decode() for x in text)


def _label(text: str) -> str:
    """Graphviz reads backslashes, entities and <…> as markup."""
    text = printable(text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…")
    return html.escape(text).replace("\\", "&#92;&#92;")


def _digraph(**attributes: str) -> Any:
    from pygraphviz import AGraph

    graph = AGraph(directed=True, strict=False, fontname=_FONT, margin="0", **attributes)
    graph.node_attr.update(fontname=_FONT, fontsize="12", color="#44546a")
    graph.edge_attr.update(fontname=_FONT, fontsize="11", color="#44546a", arrowsize="0.7")
    return graph


def rendered(graph: Any, file_format: str) -> bytes:
    """Lay a graph out in a child process, which Ctrl-C can stop and whose warnings stay its own."""
    source: bytes = graph.string().encode()
    if file_format == "dot":
        return source
    # Matplotlib's fonts serve on a machine that has none.
    spec = importlib.util.find_spec("matplotlib")
    fonts = Path(spec.origin if spec and spec.origin else "").parent / "mpl-data" / "fonts" / "ttf"
    with explained("draw in", "a temporary folder"), tempfile.TemporaryDirectory() as scratch:
        configuration = Path(scratch, "fonts.conf")
        configuration.write_text(
            '<fontconfig><include ignore_missing="yes">/etc/fonts/fonts.conf</include>'
            f"<dir>{html.escape(str(fonts))}</dir><cachedir>{html.escape(scratch)}</cachedir>"
            "</fontconfig>",
            encoding="utf-8",
        )
        result = subprocess.run(
            [sys.executable, "-P", "-c", _RENDER, file_format],
            input=source,
            capture_output=True,
            env={"FONTCONFIG_FILE": str(configuration), **os.environ},
        )
    if result.returncode or not result.stdout:
        cause = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise FileError(f"Graphviz could not draw the picture: {cause}")
    return result.stdout


def automaton_graph(k: int) -> Any:
    graph = _digraph(rankdir="LR")
    graph.add_node("entry", shape="point")
    graph.add_edge("entry", START)
    labels: dict[tuple[str, str], list[str]] = {}
    for move in transitions(k):
        stack = "" if move.top is None else f", {move.top} → {move.push or 'ε'}"
        labels.setdefault((move.source, move.target), []).append((move.letter or "ε") + stack)
        graph.add_node(move.source, shape="doublecircle" if move.source in ACCEPTING else "circle")
    for (source, target), lines in labels.items():
        graph.add_edge(source, target, label="\\n".join(lines))
    return graph


def trajectory_graph(n: int, k: int) -> Any:
    """Every trajectory of n arrivals. The new letter is bold, and its parent underlined."""
    graph = _digraph(ordering="out", ranksep="0.35", nodesep="0.15")
    graph.node_attr.update(shape="box", style="rounded", height="0.35", width="0.6", fontsize="14")
    level: dict[str, Letters] = {"0": (k,)}
    graph.add_node("0", label=f"<<b>{k}</b>>")
    for _ in range(1, n):
        parents, level = level, {}
        for name, word in parents.items():
            for gap in range(len(word) + 1):
                child = level[f"{name}.{gap}"] = TREE.arrive(word, gap, gap, k)
                signs = [format_word([letter], k) for letter in child]
                signs[gap] = f"<b>{signs[gap]}</b>"
                for place in range(gap, len(word)):
                    if child[place + 1] != word[place]:
                        signs[place + 1] = f"<u>{signs[place + 1]}</u>"
                graph.add_node(f"{name}.{gap}", label=f"<{''.join(signs)}>")
                graph.add_edge(name, f"{name}.{gap}")
    return graph


def draw_automaton(k: int, path: PathLike) -> None:
    """Write the tree language's automaton as .svg, .png, .pdf or .dot."""
    file_format = picture_format(path, FORMATS)
    if file_format != "dot" and lives(k) > _MOST_DRAWN_LIVES:
        raise TooLargeError(
            f"a picture of the automaton is readable up to k = {_MOST_DRAWN_LIVES}; "
            "write a .dot file, or print the table"
        )
    write_atomically({Path(path): rendered(automaton_graph(k), file_format)})


def draw_forest(
    partition: "Partition", path: PathLike, label: Callable[[int], str] | None = None
) -> None:
    """Write a partition's heaps as .svg, .png, .pdf or .dot. `label` gives a position's text."""
    file_format, size = picture_format(path, FORMATS), len(partition.parents)
    if size > _MOST_NODES[file_format]:
        limits = ", ".join(f"{most:,} for .{name}" for name, most in _MOST_NODES.items())
        raise TooLargeError(
            f"a picture of {size:,} elements could not be read; the limits are {limits}. "
            "--format csv lists every element's parent"
        )
    forest = partition.to_networkx()
    graph = _digraph(ordering="out", ranksep="0.35")
    graph.node_attr.update(shape="box", style="rounded,filled", height="0.35", width="0.4")
    for position, value in forest.nodes(data="value"):
        shade = "#dce8f6" if partition.parents[position] < 0 else "white"
        text = label(position) if label else str(value)
        graph.add_node(position, label=_label(text), fillcolor=shade)
    graph.add_edges_from(forest.edges)
    write_atomically({Path(path): rendered(graph, file_format)})
