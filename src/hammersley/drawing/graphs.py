"""Pictures of graphs, laid out by the Graphviz that pygraphviz bundles."""

import html
import importlib.util
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hammersley.alphabet import Letters, format_word, lives
from hammersley.drawing.labels import short_label
from hammersley.drawing.layout import laid_out
from hammersley.errors import FileError, HelperError, TooLargeError
from hammersley.languages.automata import ACCEPTING, START, transitions
from hammersley.processes.rules import TREE
from hammersley.runtime.child import child_process
from hammersley.runtime.files import PathLike, explained, picture_format, write_atomically

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hammersley import LongestHeap, OrderPartition, Partition

FORMATS = ("svg", "png", "pdf", "dot")
_MOST_NODES = {"svg": 1000, "png": 300, "pdf": 1000, "dot": 100_000}
_MOST_DRAWN_LIVES = 30
_FONT = "DejaVu Sans,Verdana,sans-serif"


def _label(text: str) -> str:
    """The text, shortened and escaped. Graphviz would read backslashes, & and <…> as markup."""
    return html.escape(short_label(text)).replace("\\", "&#92;&#92;")


def _digraph(**attributes: str) -> Any:
    try:
        from pygraphviz import AGraph
    except ImportError as error:
        raise FileError(
            "drawing a graph needs pygraphviz, which is missing: install Graphviz, then run "
            "pip install pygraphviz"
        ) from error

    graph = AGraph(directed=True, strict=False, fontname=_FONT, margin="0", **attributes)
    graph.node_attr.update(fontname=_FONT, fontsize="12", color="#44546a")
    graph.edge_attr.update(fontname=_FONT, fontsize="11", color="#44546a", arrowsize="0.7")
    return graph


def graph_bytes(graph: Any, file_format: str) -> bytes:
    """The graph as the content of a file in the given format.

    Graphviz runs in a child process, so that Ctrl-C can stop it and its warnings are not printed.
    """
    source: str = graph.string()
    if file_format == "dot":
        return source.encode()
    # Graphviz is also given Matplotlib's fonts, in case the machine has no others.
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
        try:
            with child_process() as child:
                picture: bytes = child.call(
                    partial(laid_out, source, file_format, str(configuration))
                )
        except HelperError as error:
            raise FileError(f"Graphviz could not draw the picture: {error}") from error
    if not picture:
        raise FileError("Graphviz could not draw the picture: it gave an empty file")
    return picture


def automaton_graph(k: int) -> Any:
    """The automaton as a Graphviz graph, with one edge for all moves between two states."""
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


def forest_graph(parents: Sequence[int], labels: Sequence[str]) -> Any:
    """The trees as a Graphviz graph."""
    graph = _digraph(ordering="out", ranksep="0.35")
    graph.node_attr.update(shape="box", style="rounded,filled", height="0.35", width="0.4")
    for node, (parent, label) in enumerate(zip(parents, labels, strict=True)):
        graph.add_node(node, label=_label(label), fillcolor="#dce8f6" if parent < 0 else "white")
    graph.add_edges_from((parent, node) for node, parent in enumerate(parents) if parent >= 0)
    return graph


def _chosen_format(path: PathLike | None) -> str:
    return "svg" if path is None else picture_format(path, FORMATS)


def write_graph(graph: Any, path: PathLike) -> None:
    """Write a Graphviz graph in the format that the path's ending names."""
    write_atomically({Path(path): graph_bytes(graph, _chosen_format(path))})


def _drawn(graph: Any, path: PathLike | None, ax: Any) -> "Figure | None":
    """Have Graphviz write the file, if there is a path, and return a figure of the same layout."""
    if path is not None:
        write_graph(graph, path)
    if _chosen_format(path) == "dot" and ax is None:
        return None
    from hammersley.drawing.figures import presented
    from hammersley.drawing.graph_figures import graph_figure

    return presented(graph_figure(graph_bytes(graph, "json0"), ax), path, ax)


def draw_automaton(k: int = 2, path: PathLike | None = None, *, ax: Any = None) -> "Figure | None":
    """Draw the automaton that accepts the words of the tree process.

    The states are circles, doubled if they accept. For k = 1 each edge is labelled with the letters
    that it reads. For k ≥ 2 the automaton has a stack, and the label ``a, X → Y`` means: read the
    letter a, and replace X on top of the stack with Y. There ε stands for nothing.

    Parameters
    ----------
    k : int, default 2
        The lives of a particle: at most 30, or 100,000 for a .dot file.
    path : str or path-like, optional
        Also write the picture to this file, whose name must end in .svg, .png, .pdf or .dot.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, in a new figure.

    Returns
    -------
    matplotlib.figure.Figure or None
        The figure that holds the picture. A new figure belongs to pyplot, so that ``plt.show()``
        shows it, unless it was written to `path`. For a .dot file with no `ax`, nothing is laid
        out, and the result is None.

    Raises
    ------
    InputError
        If k is less than 1, or `path` has another ending.
    TooLargeError
        If k is past its limit.
    FileError
        If the file cannot be written, pygraphviz is missing, or Graphviz fails.

    See Also
    --------
    automaton, transitions : The automaton itself, and the list of its moves.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Corollary 8, and its proof in Section 5.

    Examples
    --------
    >>> figure = draw_automaton(1)
    >>> [text.get_text() for text in figure.axes[0].texts][:2]
    ['start', 'accept']
    """
    if _chosen_format(path) != "dot" and lives(k) > _MOST_DRAWN_LIVES:
        raise TooLargeError(
            f"a picture of the automaton is readable up to k = {_MOST_DRAWN_LIVES}; "
            "write a .dot file, or print the table"
        )
    return _drawn(automaton_graph(k), path, ax)


def require_drawable(size: int, path: PathLike | None) -> None:
    """Refuse a forest that is too large to be read in the path's format."""
    if size > _MOST_NODES[_chosen_format(path)]:
        limits = ", ".join(f"{most:,} for .{name}" for name, most in _MOST_NODES.items())
        raise TooLargeError(
            f"a picture of {size:,} elements could not be read; the limits are {limits}. "
            "--format csv lists every element's parent"
        )


def heaps_graph(result: Any, path: PathLike | None, label: Callable[[int], str]) -> Any:
    """A result's heaps as a Graphviz graph, unless they are too large to draw."""
    require_drawable(len(result.parents), path)
    positions, parents = result._trees()
    return forest_graph(parents, list(map(label, positions)))


def draw_forest(
    partition: "Partition | OrderPartition | LongestHeap",
    path: PathLike | None = None,
    label: Callable[[int], str] | None = None,
    *,
    ax: Any = None,
) -> "Figure | None":
    """Draw the heaps of a partition as trees.

    Each element is a box with its label, and an arrow leads from each parent to its children. The
    roots are shaded. Graphviz lays the trees out.

    Parameters
    ----------
    partition : Partition, OrderPartition or LongestHeap
        The heaps, with at most 1,000 elements. The limit is 300 for a .png file, and 100,000 for a
        .dot file.
    path : str or path-like, optional
        Also write the picture to this file, whose name must end in .svg, .png, .pdf or .dot.
    label : callable, optional
        Gives the text for a position in the input. By default, the text of the value there. It is
        cut short past 60 characters.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, in a new figure.

    Returns
    -------
    matplotlib.figure.Figure or None
        The figure that holds the picture. A new figure belongs to pyplot, so that ``plt.show()``
        shows it, unless it was written to `path`. For a .dot file with no `ax`, nothing is laid
        out, and the result is None.

    Raises
    ------
    InputError
        If `path` has another ending.
    TooLargeError
        If there are too many elements for the picture to be read.
    FileError
        If the file cannot be written, pygraphviz is missing, or Graphviz fails.

    See Also
    --------
    draw_diagram : The space-time picture, which suits longer sequences.

    Examples
    --------
    >>> import hammersley
    >>> figure = draw_forest(hammersley.partition(["pear", "fig", "plum"]))
    >>> [text.get_text() for text in figure.axes[0].texts]
    ['pear', 'fig', 'plum']
    """
    return _drawn(heaps_graph(partition, path, label or partition.label), path, ax)
