"""Making and saving Matplotlib figures. Only those that are to be shown are given to pyplot."""

import contextlib
import io
import os
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from hammersley.drawing.display import give_to_pyplot, offer_to_pyplot, show_once
from hammersley.errors import InputError, shown
from hammersley.runtime.files import PathLike, picture_format, write_atomically

FORMATS = ("svg", "png", "pdf")
BLUE, ORANGE, GREEN, GREY = "#1f5fa8", "#c8551b", "#2a7f62", "#667085"
LEGEND: dict[str, Any] = {"frameon": False, "fontsize": 8.5}
VERBATIM: dict[str, Any] = {"parse_math": False, "usetex": False}  # A user's text is never TeX.

# The command sets MATPLOTLIBRC to the null device in order to ignore the user's settings.
# Matplotlib still prefers a matplotlibrc in the working folder, so the defaults are restored here.
if os.environ.get("MATPLOTLIBRC") == os.devnull:
    matplotlib.rcdefaults()


@contextlib.contextmanager
def default_settings() -> Iterator[None]:
    """Draw as Matplotlib does for a user who has changed nothing."""
    with matplotlib.rc_context():
        matplotlib.rcdefaults()
        yield


def is_dark(background: Any) -> bool:
    """Whether the background is dark, so that marks on it should be light.

    A transparent background counts as dark if the style's text is light.
    """
    red, green, blue, opacity = to_rgba(background)
    if opacity < 0.5:
        return sum(to_rgba(matplotlib.rcParams["text.color"])[:3]) > 1.5
    return 0.3 * red + 0.6 * green + 0.1 * blue < 0.5


class NotebookFigure(Figure):
    """A figure that a notebook displays even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return saved(self, "png", dpi=110)

    def show(self, warn: bool = True) -> None:
        if self.canvas.manager is None:
            give_to_pyplot(self)
        super().show(warn)


def new_figure(
    columns: int = 1, size: tuple[float, float] = (4.8, 3.5)
) -> tuple[Figure, list[Any]]:
    """A figure with a row of axes, each small enough to be read on a phone."""
    figure = NotebookFigure(figsize=(size[0] * columns, size[1]), layout="constrained")
    panels = list(figure.subplots(1, columns, squeeze=False)[0])
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
        if axes.get_facecolor() == to_rgba("white"):
            axes.grid(axis="y", color="#e6e8ec")
        else:
            axes.grid(axis="y", color=GREY, alpha=0.35)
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
    # If the axes are in a subfigure, the second `.figure` gives the figure that holds it.
    return panels[0].figure.figure, panels


def saved(figure: Figure, file_format: str, dpi: int = 200) -> bytes:
    """The figure as a file, with no date in it, so that one seed gives one file."""
    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(file_format)
    content = io.BytesIO()
    settings: Any = {"svg.hashsalt": "hammersley", "pdf.fonttype": 42}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        # A user's label may have characters that the font lacks.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure.savefig(content, format=file_format, dpi=dpi, metadata=undated)
    return content.getvalue()


def require_plottable(path: PathLike | None) -> None:
    """Refuse a path that has an unknown ending or cannot be written, before any work is done."""
    if path is not None:
        picture_format(path, FORMATS)


def written(figure: Figure, path: PathLike | None) -> Figure:
    """The figure, saved first if there is a path."""
    if path is not None:
        write_atomically({Path(path): saved(figure, picture_format(path, FORMATS))})
    return figure


def presented(figure: Figure, path: PathLike | None, ax: Any) -> Figure:
    """Prepare the figure to be shown, as every public drawing function does before returning it.

    A figure that was written to a file is not given to pyplot. Otherwise a loop that writes many
    files would keep all their figures in memory.
    """
    if path is None and ax is None:
        offer_to_pyplot(figure)
    show_once(figure)
    return figure
