"""Matplotlib figures, made without pyplot so that a user's own state is left alone."""

import io
import warnings
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hammersley.errors import InputError, shown
from hammersley.runtime.files import PathLike, picture_format, write_atomically

FORMATS = ("svg", "png", "pdf")
BLUE, ORANGE, GREEN, GREY = "#1f5fa8", "#c8551b", "#2a7f62", "#667085"
LEGEND: dict[str, Any] = {"frameon": False, "fontsize": 8.5}


class NotebookFigure(Figure):
    """A figure that a notebook displays even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return saved(self, "png", dpi=110)


def new_figure(
    columns: int = 1, size: tuple[float, float] = (4.8, 3.5)
) -> tuple[Figure, list[Any]]:
    """A figure with a row of axes, each small enough to be read on a phone."""
    figure = NotebookFigure(figsize=(size[0] * columns, size[1]), layout="constrained")
    panels = list(figure.subplots(1, columns, squeeze=False)[0])
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="y", color="#e6e8ec")
        axes.set_axisbelow(True)
    return figure, panels


def figure_for(
    ax: Any, columns: int = 1, size: tuple[float, float] = (4.8, 3.5)
) -> tuple[Figure, list[Any]]:
    """The user's axes and their figure, or new ones if `ax` is None."""
    if ax is None:
        return new_figure(columns, size)
    panels = list(np.ravel(np.array(ax, object)))
    if len(panels) != columns or not all(isinstance(axes, Axes) for axes in panels):
        needed = "a Matplotlib Axes" if columns == 1 else f"{columns} Matplotlib Axes"
        raise InputError(f"ax must be {needed}, not {shown(ax)}")
    return panels[0].figure.figure, panels  # the outer one, if the axes are in a subfigure


def saved(figure: Figure, file_format: str, dpi: int = 200) -> bytes:
    """The figure as a file, with no date in it, so that one seed gives one file."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(file_format)
    content = io.BytesIO()
    settings: Any = {"svg.hashsalt": "hammersley", "pdf.fonttype": 42}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # in a user's label
        figure.savefig(content, format=file_format, dpi=dpi, metadata=undated)
    return content.getvalue()


def require_plottable(path: PathLike | None) -> None:
    """Refuse a picture's name before the work, not after."""
    if path is not None:
        picture_format(path, FORMATS)


def written(figure: Figure, path: PathLike | None) -> Figure:
    """The figure, saved first if there is a path."""
    if path is not None:
        write_atomically({Path(path): saved(figure, picture_format(path, FORMATS))})
    return figure
