"""Matplotlib figures, made without pyplot so that a user's own state is left alone."""

import io
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from hammersley.errors import InputError
from hammersley.runtime.files import PathLike, picture_format, write_atomically

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("svg", "png", "pdf")
BLUE, ORANGE, GREEN, GREY = "#1f5fa8", "#c8551b", "#2a7f62", "#667085"
_MOST_BARS = 50


class Law(Protocol):
    @property
    def counts(self) -> Mapping[int, int]: ...


def new_figure(columns: int = 1) -> tuple["Figure", list[Any]]:
    """A figure with a row of axes, each small enough to be read on a phone."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4.8 * columns, 3.5), layout="constrained")
    panels = list(figure.subplots(1, columns, squeeze=False)[0])
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(axis="y", color="#e6e8ec")
        axes.set_axisbelow(True)
    return figure, panels


def saved(figure: "Figure", file_format: str) -> bytes:
    """The figure as a file, with no date in it, so that one seed gives one file."""
    import matplotlib

    undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(file_format)
    content = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "hammersley", "pdf.fonttype": 42}):
        figure.savefig(content, format=file_format, dpi=150, metadata=undated)
    return content.getvalue()


def plot_laws(laws: Mapping[str, Law], path: PathLike, title: str = "") -> None:
    """Write exact or sampled laws side by side, as .svg, .png or .pdf. The keys label the axes.

    Sampled laws get bars of one standard error. Wide laws are pooled into at most 50 bars.
    """
    from matplotlib.ticker import MaxNLocator

    file_format = picture_format(path, FORMATS)
    if not laws or not all(hasattr(law, "counts") for law in laws.values()):
        raise InputError("laws must map each label to an ExactLaw or a SampledLaw")
    figure, panels = new_figure(len(laws))
    for axes, (name, law) in zip(panels, laws.items(), strict=True):
        least, total = min(law.counts), sum(law.counts.values())
        width = (max(law.counts) - least) // _MOST_BARS + 1
        shares: dict[float, float] = {}
        for value, count in law.counts.items():
            middle = value - (value - least) % width + (width - 1) / 2
            shares[middle] = shares.get(middle, 0) + count / total
        errors = [(max(0, p * (1 - p)) / total) ** 0.5 for p in shares.values()]
        is_sampled = hasattr(law, "stderr")
        axes.bar(
            [*shares],
            [*shares.values()],
            0.8 * width,
            color="#6f9fd6" if is_sampled else BLUE,
            error_kw={"linewidth": 0.8},
            yerr=errors if is_sampled else None,
        )
        axes.set_xlabel(name + f" (pooled by {width})" * (width > 1), parse_math=False)
        axes.set_ylabel("share of trials" if is_sampled else "probability")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    figure.suptitle(title, fontsize=11, parse_math=False)
    write_atomically({Path(path): saved(figure, file_format)})
