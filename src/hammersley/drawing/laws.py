"""Plots of exact and sampled laws."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hammersley.drawing.figures import (
    BLUE,
    LEGEND,
    ORANGE,
    VERBATIM,
    figure_for,
    is_dark,
    new_figure,
    presented,
    require_plottable,
    written,
)
from hammersley.errors import InputError, whole_number
from hammersley.power_series.laws import ExactLaw
from hammersley.power_series.tracy_widom import centre_and_unit, tracy_widom_density
from hammersley.runtime.files import PathLike
from hammersley.sampling.simulation import SampledLaw
from hammersley.sampling.statistics import Estimate

Law = ExactLaw | SampledLaw

_PALE_BLUE = "#6f9fd6"
_MOST_BARS = 50
_LEAST_SHARE = 1e-6  # the far tails of a wide exact law would squeeze all that can be seen


def _pooled(law: Law) -> tuple[dict[float, float], int]:
    """The law's shares in at most `_MOST_BARS` bars, by their middles, and a bar's width."""
    total = sum(law.counts.values())
    shares = {value: count / total for value, count in law.counts.items()}
    if len(shares) > _MOST_BARS:
        shares = {value: share for value, share in shares.items() if share >= _LEAST_SHARE}
    least = min(shares)
    width = (max(shares) - least) // _MOST_BARS + 1
    bars: dict[float, float] = {}
    for value, share in shares.items():
        middle = value - (value - least) % width + (width - 1) / 2
        bars[middle] = bars.get(middle, 0) + share
    return bars, width


def _draw_bars(
    axes: Any, law: Law, centre: float = 0, unit: float = 1, as_density: bool = False
) -> int:
    """Draw the law of (value − centre) / unit, and return how many values a bar pools."""
    bars, width = _pooled(law)
    height = unit / width if as_density else 1
    on_dark = is_dark(axes.get_facecolor())
    style: dict[str, Any] = {"color": _PALE_BLUE if on_dark else BLUE}
    if isinstance(law, SampledLaw):
        trials = sum(law.counts.values())
        errors = [height * (max(0, p * (1 - p)) / trials) ** 0.5 for p in bars.values()]
        whiskers = {"linewidth": 0.8, "ecolor": "white" if on_dark else "black"}
        style = {"color": _PALE_BLUE, "yerr": errors, "error_kw": whiskers}
    places = [(middle - centre) / unit for middle in bars]
    axes.bar(places, [height * share for share in bars.values()], 0.8 * width / unit, **style)
    return width


def draw_law(axes: Any, name: str, law: Law) -> None:
    width = _draw_bars(axes, law)
    axes.set_xlabel(f"{name} (pooled by {width})" if width > 1 else name, **VERBATIM)
    axes.set_ylabel("share of trials" if isinstance(law, SampledLaw) else "probability")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))


def laws_figure(laws: Mapping[str, Law], title: str = "", ax: Any = None) -> Figure:
    figure, panels = figure_for(ax, len(laws))
    for axes, (name, law) in zip(panels, laws.items(), strict=True):
        draw_law(axes, str(name), law)
    if ax is None:
        figure.suptitle(title, fontsize=11, **VERBATIM)
    elif title:
        panels[0].set_title(title, fontsize=11, **VERBATIM)
    return figure


def plot_laws(
    laws: Mapping[str, Law], path: PathLike | None = None, title: str = "", *, ax: Any = None
) -> Figure:
    """Plot exact or sampled laws side by side.

    Sampled laws get bars of one standard error. A wide law is pooled into at most 50 bars, without
    the values whose chance is below one in a million.

    Parameters
    ----------
    laws : mapping from str to ExactLaw or SampledLaw
        The keys label the horizontal axes.
    path : path, optional
        Also write the figure, as .svg, .png or .pdf.
    title : str, optional
        Shown as it is, never as TeX.
    ax : matplotlib.axes.Axes or a sequence of them, optional
        Where to draw: one for each law.

    Returns
    -------
    matplotlib.figure.Figure

    Examples
    --------
    >>> import hammersley
    >>> figure = plot_laws({"heaps": hammersley.exact_heaps(10)})
    >>> figure.axes[0].get_xlabel()
    'heaps'
    """
    require_plottable(path)
    if (
        not isinstance(laws, Mapping)
        or not laws
        or not all(hasattr(x, "counts") for x in laws.values())
    ):
        raise InputError("laws must map each label to an ExactLaw or a SampledLaw")
    return presented(written(laws_figure(laws, title, ax), path), path, ax)


def plot_tracy_widom(law: Law, n: int, path: PathLike | None = None, *, ax: Any = None) -> Figure:
    """Plot a law of heaps for k = 1, centred at 2√n and scaled by n^(1/6), against its limit.

    The law approaches the Tracy–Widom density slowly: it stands to the right by about n^(−1/6)/2.

    Parameters
    ----------
    law : ExactLaw or SampledLaw
        The heaps after n arrivals of the tree process with k = 1.
    n : int
        The number of arrivals.
    path : path, optional
        Also write the figure, as .svg, .png or .pdf.
    ax : matplotlib.axes.Axes, optional
        Where to draw.

    Returns
    -------
    matplotlib.figure.Figure
    """
    require_plottable(path)
    if not isinstance(law, Law):
        raise InputError("law must be an ExactLaw or a SampledLaw")
    figure, (axes,) = figure_for(ax)
    _draw_bars(axes, law, *centre_and_unit(whole_number("n", n, 1)), as_density=True)
    points = np.linspace(-5.5, 2.5, 161)
    axes.plot(points, tracy_widom_density(points), color=ORANGE, label="Tracy–Widom (GUE)")
    axes.set(xlim=(-5.5, 2.5), xlabel=r"(heaps $-\,2\sqrt{n}$) / $n^{1/6}$", ylabel="density")
    axes.margins(y=0.15)
    axes.legend(loc="upper right", **LEGEND)
    return presented(written(figure, path), path, ax)


def plot_with_limit(laws: Mapping[str, Law], n: int, title: str) -> Figure:
    """Laws for k = 1, followed by that of the heaps against its limit."""
    figure, panels = new_figure(len(laws) + 1)
    laws_figure(laws, ax=panels[:-1])
    figure.suptitle(title, fontsize=11, **VERBATIM)
    return plot_tracy_widom(laws["heaps"], n, ax=panels[-1])


def plot_limit_law(shares: Mapping[int, Estimate]) -> Figure:
    """The limit law of the increments, without the values too rare to be seen."""
    figure, (axes,) = new_figure()
    seen = {value: share.value for value, share in shares.items() if share.value > 1e-4}
    axes.bar([*seen], [*seen.values()], color=_PALE_BLUE)
    axes.set(xlabel="increments", ylabel="probability in the limit")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return figure
