"""Plots of exact, approximate and sampled laws."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hammersley.approximation.laws import ApproximateLaw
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
from hammersley.showing import Law

_PALE_BLUE = "#6f9fd6"
_MOST_BARS = 50
# A wide law is drawn without the values rarer than this. Its far tails would otherwise squeeze the
# visible part into a few bars.
_LEAST_SHARE = 1e-6
_LEAST_VISIBLE = 1e-4  # A shorter bar cannot be seen, and an estimate of it may be mostly error.


def _pooled(law: Law) -> tuple[dict[float, float], int]:
    """Pool the law's values into at most `_MOST_BARS` bars.

    Returns a mapping from the middle of each bar to its share, and the number of values in a bar.
    """
    shares = law._shares()
    if isinstance(law, ApproximateLaw):
        shares = {value: share for value, share in shares.items() if share > _LEAST_VISIBLE}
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


def draw_normal_curve(axes: Any, law: ApproximateLaw | SampledLaw) -> None:
    """Add the normal density with the law's mean and variance, on the scale of its bars."""
    if not law.variance:
        return
    deviation, (_, width) = math.sqrt(law.variance), _pooled(law)
    scaled = np.linspace(-4, 4, 161)
    heights = width * np.exp(-(scaled**2) / 2) / (deviation * math.sqrt(2 * math.pi))
    points = law.mean + deviation * scaled
    is_possible = points >= 0
    label = "normal, with the same mean and variance"
    axes.plot(points[is_possible], heights[is_possible], color=ORANGE, label=label)
    axes.margins(y=0.15)
    axes.legend(loc="upper right", **LEGEND)


def draw_law(axes: Any, name: str, law: Law) -> None:
    width = _draw_bars(axes, law)
    if isinstance(law, ApproximateLaw) and law.quantity == "heaps":
        draw_normal_curve(axes, law)
    axes.set_xlabel(f"{name} (pooled by {width})" if width > 1 else name, **VERBATIM)
    axes.set_ylabel("share of trials" if isinstance(law, SampledLaw) else "probability")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))


def laws_figure(
    laws: Mapping[str, Law], title: str = "", ax: Any = None, one_scale: bool = False
) -> Figure:
    """A panel for each law. With `one_scale`, they share their vertical range."""
    figure, panels = figure_for(ax, len(laws))
    for axes, (name, law) in zip(panels, laws.items(), strict=True):
        draw_law(axes, str(name), law)
    if one_scale and len(panels) > 1:
        top = max(axes.get_ylim()[1] for axes in panels)
        for axes in panels:
            axes.set_ylim(0, top)
    if ax is None:
        figure.suptitle(title, fontsize=11, **VERBATIM)
    elif title:
        panels[0].set_title(title, fontsize=11, **VERBATIM)
    return figure


def plot_laws(
    laws: Mapping[str, Law], path: PathLike | None = None, title: str = "", *, ax: Any = None
) -> Figure:
    """Plot laws side by side, as bar charts on one vertical scale.

    A bar's height is the probability of its value, or for a sampled law the share of trials, with a
    whisker of one standard error. A law that spans more than 50 values is pooled into at most 50
    bars. If it takes more than 50, those whose chance is below one in a million are left out.
    An approximate law is drawn without the chances below 1e-4. If it is of the heaps, it gets the
    normal curve with the same mean and variance.

    Parameters
    ----------
    laws : mapping from str to ExactLaw, ApproximateLaw or SampledLaw
        The laws, with one panel for each. The keys label the horizontal axes.
    path : str or path-like, optional
        Also write the figure to this file, whose name must end in .svg, .png or .pdf.
    title : str, optional
        The title, which is shown as it is, never as TeX.
    ax : matplotlib.axes.Axes or a sequence of them, optional
        Where to draw, with one for each law. By default, in a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that holds the panels. A new figure belongs to pyplot, so that ``plt.show()``
        shows it, unless it was written to `path`.

    Raises
    ------
    InputError
        If `laws` is empty or holds anything but laws, `ax` does not give one Axes for each, or
        `path` has another ending.
    FileError
        If the file cannot be written.

    See Also
    --------
    exact_heaps, exact_increments, approximate_heaps, simulate : Give the laws.
    plot_tracy_widom : The law of the heaps for k = 1, against its limit.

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
        or not all(isinstance(x, Law) for x in laws.values())
    ):
        raise InputError("laws must map each label to an ExactLaw, ApproximateLaw or SampledLaw")
    return presented(written(laws_figure(laws, title, ax, one_scale=True), path), path, ax)


def plot_tracy_widom(law: Law, n: int, path: PathLike | None = None, *, ax: Any = None) -> Figure:
    """Plot the law of the number of heaps for k = 1 against its Tracy–Widom limit.

    The bars show the law of (heaps − 2√n) / n^(1/6), as a density. The curve is the Tracy–Widom
    (GUE) density, to which that law tends as n grows.

    Parameters
    ----------
    law : ExactLaw or SampledLaw
        The law of the heaps after n arrivals of the tree process with k = 1.
    n : int
        The number of arrivals, at least 1.
    path : str or path-like, optional
        Also write the figure to this file, whose name must end in .svg, .png or .pdf.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, in a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that holds the plot. A new figure belongs to pyplot, so that ``plt.show()`` shows
        it, unless it was written to `path`.

    Raises
    ------
    InputError
        If `law` is not that law, n is less than 1, or `path` has another ending.
    FileError
        If the file cannot be written.

    See Also
    --------
    exact_heaps, simulate : Give the law, with ``k=1``.
    tracy_widom_density : The values of the curve.

    Notes
    -----
    The limit is approached slowly. At any size within reach the bars stand visibly to the right of
    the curve, by an estimated n^(−1/6)/2.

    Examples
    --------
    >>> import hammersley
    >>> figure = plot_tracy_widom(hammersley.exact_heaps(8, k=1), 8)
    >>> figure.axes[0].get_ylabel()
    'density'
    """
    require_plottable(path)
    if not isinstance(law, ExactLaw | SampledLaw):
        raise InputError("law must be an ExactLaw or a SampledLaw")
    n = whole_number("n", n, 1)
    if law._subject not in (None, ("heaps", n, 1, "tree")):
        quantity, size, k, process = law._subject
        raise InputError(
            f"the Tracy–Widom limit is for the heaps of the tree process with k = 1, here at "
            f"n = {n}; this is the law of the {quantity} of the {process} process with k = {k}, "
            f"at n = {size}"
        )
    figure, (axes,) = figure_for(ax)
    _draw_bars(axes, law, *centre_and_unit(n), as_density=True)
    points = np.linspace(-5.5, 2.5, 161)
    axes.plot(points, tracy_widom_density(points), color=ORANGE, label="Tracy–Widom (GUE)")
    axes.set(xlim=(-5.5, 2.5), xlabel=r"(heaps $-\,2\sqrt{n}$) / $n^{1/6}$", ylabel="density")
    axes.margins(y=0.15)
    axes.legend(loc="upper right", **LEGEND)
    return presented(written(figure, path), path, ax)


def plot_with_limit(laws: Mapping[str, Law], n: int, title: str) -> Figure:
    """A panel for each law of a run with k = 1, and one more for the heaps against their limit."""
    figure, panels = new_figure(len(laws) + 1)
    laws_figure(laws, ax=panels[:-1])
    figure.suptitle(title, fontsize=11, **VERBATIM)
    return plot_tracy_widom(laws["heaps"], n, ax=panels[-1])


def laws_over_n(laws: Sequence[ExactLaw], title: str) -> Figure:
    """Laws of one quantity on one pair of axes, darker as n grows."""
    figure, (axes,) = new_figure(size=(6, 3.8))
    sizes = [law.about["n"] for law in laws]
    colours = ScalarMappable(Normalize(sizes[0] - 0.5, sizes[-1] + 0.5), "viridis_r")
    for n, law in zip(sizes, laws, strict=True):
        seen = {
            value: count / law.total
            for value, count in law.counts.items()
            if count / law.total >= _LEAST_SHARE
        }
        axes.plot([*seen], [*seen.values()], "o-", markersize=3, color=colours.to_rgba(n))
    axes.set(xlabel=laws[0].quantity, ylabel="probability", ylim=(0, None))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    figure.colorbar(colours, ax=axes, label="n", ticks=MaxNLocator(integer=True, min_n_ticks=1))
    figure.suptitle(title, fontsize=11, **VERBATIM)
    return figure


def plot_limit_law(shares: Mapping[int, Estimate]) -> Figure:
    """The limit law of the increments, without the values too rare to be seen."""
    figure, (axes,) = new_figure()
    seen = {value: share.value for value, share in shares.items() if share.value > _LEAST_VISIBLE}
    axes.bar([*seen], [*seen.values()], color=_PALE_BLUE)
    axes.set(xlabel="increments", ylabel="probability in the limit")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return figure
