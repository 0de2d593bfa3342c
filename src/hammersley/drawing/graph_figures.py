"""A graph that Graphviz has laid out, drawn on Matplotlib axes."""

import html
import json
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from matplotlib.patches import Ellipse, FancyBboxPatch, PathPatch, Polygon
from matplotlib.path import Path

from hammersley.drawing.figures import VERBATIM, figure_for, is_dark

_POINTS_AN_INCH = 72
_WIDEST_INCHES = 40


class _Pen(NamedTuple):
    zoom: float
    line: str
    text: str
    fill: str
    root_fill: str


_ON_LIGHT = {"line": "#44546a", "text": "black", "fill": "white", "root_fill": "#dce8f6"}
_ON_DARK = {"line": "#b4c0d2", "text": "white", "fill": "#1b2029", "root_fill": "#274a75"}


def _point(text: str) -> complex:
    return complex(*map(float, text.split(",")[-2:]))


def _pair(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _write(axes: Any, place: complex, label: str, size: float, pen: _Pen) -> None:
    text = html.unescape(label.replace("\\n", "\n").replace("&#92;&#92;", "&#92;"))
    style = {"ha": "center", "va": "center", "fontsize": size * pen.zoom, "color": pen.text}
    axes.text(*_pair(place), text, **style, **VERBATIM)


def _draw_node(axes: Any, node: dict[str, Any], pen: _Pen) -> None:
    centre = _point(node["pos"])
    width, height = (_POINTS_AN_INCH * float(node[side]) for side in ("width", "height"))
    fill = pen.fill if node.get("fillcolor", "white") == "white" else pen.root_fill
    style: dict[str, Any] = {"edgecolor": pen.line, "facecolor": fill, "linewidth": pen.zoom}
    if node["shape"] == "point":
        axes.add_patch(Ellipse(_pair(centre), width, height, color=pen.line))
        return
    if node["shape"] == "box":
        corner = centre - complex(width, height) / 2
        axes.add_patch(
            FancyBboxPatch(_pair(corner), width, height, "round,pad=0,rounding_size=7", **style)
        )
    else:
        for inset in (0, 8) if node["shape"] == "doublecircle" else (0,):
            axes.add_patch(Ellipse(_pair(centre), width - inset, height - inset, **style))
    label = node["name"] if node["label"] == "\\N" else node["label"]
    _write(axes, centre, label, 11, pen)


def _draw_edge(axes: Any, edge: dict[str, Any], pen: _Pen) -> None:
    tip, *spline = map(_point, edge["pos"].split())
    codes = [Path.MOVETO] + [Path.CURVE4] * (len(spline) - 1)
    curve = Path(list(map(_pair, spline)), codes)
    axes.add_patch(PathPatch(curve, fill=False, edgecolor=pen.line, linewidth=pen.zoom))
    side = (tip - spline[-1]) * 0.35j
    head = [tip, spline[-1] + side, spline[-1] - side]
    axes.add_patch(Polygon(list(map(_pair, head)), color=pen.line, linewidth=0))
    if edge.get("label"):
        _write(axes, _point(edge["lp"]), edge["label"], 10, pen)


def graph_figure(layout: bytes, ax: Any) -> Figure:
    """Draw a graph on `ax`, or in a new figure. `layout` is Graphviz's json0 output for it."""
    graph = json.loads(layout, strict=False)
    corner = _point(graph["bb"]) + 8 + 8j
    inches = corner / max(_POINTS_AN_INCH, abs(corner) / _WIDEST_INCHES)
    figure, (axes,) = figure_for(ax, size=(inches.real + 0.2, inches.imag + 0.2))
    axes.set(xlim=(-4, corner.real - 4), ylim=(-4, corner.imag - 4), aspect="equal")
    axes.set_axis_off()
    if ax is None:
        figure.set_layout_engine("none")
        axes.set_position((0.02, 0.02, 0.96, 0.96))
    # Matplotlib scales the shapes to fit the axes, but not the text or the widths of lines. So we
    # work out that scale, and apply it to them ourselves.
    room = axes.get_position(original=True).size * figure.get_size_inches() * _POINTS_AN_INCH
    zoom = min(room[0] / corner.real, room[1] / corner.imag, 1.5)
    pen = _Pen(zoom, **(_ON_DARK if is_dark(figure.get_facecolor()) else _ON_LIGHT))
    for node in graph.get("objects", []):
        _draw_node(axes, node, pen)
    for edge in graph.get("edges", []):
        _draw_edge(axes, edge, pen)
    return figure
