"""The space-time picture: value across, time up."""

from decimal import Decimal
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hammersley.drawing.colours import COLOURS, COLOURS_ON_DARK
from hammersley.drawing.figures import (
    VERBATIM,
    figure_for,
    is_dark,
    presented,
    require_plottable,
    written,
)
from hammersley.drawing.labels import short_label, with_rounded_values
from hammersley.errors import InputError, shown, whole_number
from hammersley.heaps.partitions import Partition, partition
from hammersley.processes.lives import Lives, LivesLike, chosen_lives, lives_fields, lives_text
from hammersley.processes.rules import INTERVAL, TREE, Process, chosen_process, require_known
from hammersley.runtime.files import PathLike
from hammersley.runtime.seeds import Seed, chosen_seed
from hammersley.sampling.samplers import sampler_for
from hammersley.subsequences.longest_heap import LongestHeap

MOST_ARRIVALS = 100_000
_MOST_VECTOR = 20_000  # Past this many arrivals, an SVG or PDF holds the lines as pixels.
_MOST_TICKS = 24
_SIZE = (5.2, 4.8)


def _places(split: Partition) -> tuple[Any, Any]:
    """The horizontal place of each particle, and of the start of its link, as ranks from 1.

    The two differ only for an interval, whose link starts at its other end.
    """
    ranks = np.empty(len(split._visits), np.int64)
    ranks[split._visits] = np.arange(1, len(ranks) + 1)
    if split.order == "min":
        ranks = len(ranks) + 1 - ranks
    return (ranks[::2], ranks[1::2]) if split.intervals else (ranks, ranks)


def _deaths(split: Partition) -> Any:
    """When each particle loses its last life, or a time just after the last arrival."""
    n, has_parent = len(split.parents), split.parents >= 0
    last_child = np.arange(1, n + 1)
    np.maximum.at(last_child, split.parents[has_parent], np.flatnonzero(has_parent) + 1)
    return np.where(split._free_slots > 0, n + 1, last_child)


def _draw(axes: Any, split: Partition) -> None:
    n, (stands, looks) = len(split.parents), _places(split)
    times, edge = np.arange(1, n + 1), len(split._visits) + 1
    reaches = np.where(
        split.parents >= 0, stands[split.parents], edge if split.order == "max" else 0
    )
    on_dark = is_dark(axes.get_facecolor())
    palette = np.array(COLOURS_ON_DARK if on_dark else COLOURS)
    colours = palette[split.heap_of % len(palette)]
    width = float(np.clip(8 / max(n, 1) ** 0.5, 0.45, 1.6))
    # Lifelines are thinner when many reach the top, or they would merge into a solid block.
    upright = min(width, 400 / max(1, int(np.count_nonzero(split._free_slots))))
    # The links of random intervals are long. Many of them would hide all else, so they are faded.
    faint = min(1.0, 150 / max(n, 1)) ** 0.8 if split.intervals else 1.0
    common: dict[str, Any] = {"rasterized": n > _MOST_VECTOR, "snap": False}

    def lines(name: str, start: tuple[Any, Any], end: tuple[Any, Any], **style: Any) -> None:
        segments: Any = np.stack([np.column_stack(start), np.column_stack(end)], axis=1)
        axes.add_collection(LineCollection(segments, colors=colours, gid=name, **common, **style))

    lines("links", (looks, times), (reaches, times), linewidths=width, alpha=faint**0.5)
    lines(
        "lifelines", (stands, times), (stands, _deaths(split)), linewidths=upright, alpha=faint**0.3
    )
    if split.intervals and n <= 500:
        lines("intervals", (stands, times), (looks, times), linewidths=3 * width, alpha=0.3 * faint)
        axes.scatter(
            looks,
            times,
            9 * width**2,
            "black" if on_dark else "white",
            marker="D",
            edgecolors=colours,
            linewidths=0.7 * width,
            zorder=3,
        )
    if n <= 2000:
        axes.scatter(stands, times, 11 * width**2, colours, linewidths=0, zorder=3)
    axes.set(xlim=(0, edge), ylim=(0, n + 1), ylabel="time")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    axes.grid(False)


def _label_values(axes: Any, split: Partition, label: Any) -> None:
    """Label the horizontal axis with the values, or with six of them if there are many.

    The values are spaced evenly by rank, so that ties do not overlap and an outlier does not
    squeeze the rest together.
    """
    stands, _ = _places(split)
    by_place = np.argsort(stands)
    if len(by_place) > _MOST_TICKS:
        by_place = by_place[np.linspace(0, len(by_place) - 1, 6).astype(int)]
    positions = by_place.tolist()
    ends = [
        end for x in positions for end in (split.value(x) if split.intervals else [split.value(x)])
    ]
    floats = [float(end) for end in ends if isinstance(end, float | Decimal)]
    texts = [
        short_label(text, 22) for text in with_rounded_values(list(map(label, positions)), floats)
    ]
    is_crowded = len(texts) * max(map(len, texts), default=0) > 50
    style = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if is_crowded else {}
    axes.set_xticks(stands[by_place], texts, fontsize=8, **VERBATIM, **style)
    axes.set_xlabel("value, spaced by rank")


def draw_diagram(
    partition: Partition | LongestHeap,
    path: PathLike | None = None,
    label: Any = None,
    *,
    ax: Any = None,
) -> Figure:
    """Draw the space-time picture of a sequence that has been split into heaps.

    Value runs across, spaced by rank, and time runs up. Each element has a vertical line, which
    rises from its arrival until its last free slot is taken. A horizontal link joins it to its
    parent's line, or to the edge of the picture if it is a root. Each heap has a colour; there are
    nine, which then repeat. An interval is a pale bar that ends in a diamond, where its link
    starts.

    Parameters
    ----------
    partition : Partition or LongestHeap
        The result of `partition` or `longest`, with at most 100,000 elements in its heaps.
    path : str or path-like, optional
        Also write the figure to this file, whose name must end in .svg, .png or .pdf.
    label : callable, optional
        Gives the text for a position in the input. By default, the text of the value there.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, in a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that holds the picture. A new figure belongs to pyplot, so that ``plt.show()``
        shows it, unless it was written to `path`.

    Raises
    ------
    InputError
        If `partition` is of another type, or `path` has another ending.
    TooLargeError
        If there are more than 100,000 elements.
    FileError
        If the file cannot be written.

    See Also
    --------
    diagram : The same picture of a random run.
    draw_forest : The heaps as trees, which also suits a partial order.

    Notes
    -----
    Each element adds two or three lines to the figure. Dots are left out past 2,000 elements, and
    the bars of intervals past 500. Past 20,000, the lines in an SVG or PDF file are stored as
    pixels.

    Examples
    --------
    >>> figure = draw_diagram(partition([5, 1, 4, 2, 3]))
    >>> [label.get_text() for label in figure.axes[0].get_xticklabels()]
    ['1', '2', '3', '4', '5']
    """
    require_plottable(path)
    if isinstance(partition, LongestHeap):
        positions, name = partition.positions.tolist(), label or partition.label
        return draw_diagram(partition._as_partition(), path, lambda x: name(positions[x]), ax=ax)
    if not isinstance(partition, Partition):
        raise InputError(f"a diagram needs the result of partition(), not {shown(partition)}")
    whole_number("the arrivals in a diagram", len(partition.parents), 0, MOST_ARRIVALS)
    figure, (axes,) = figure_for(ax, size=_SIZE)
    _draw(axes, partition)
    _label_values(axes, partition, label or partition.label)
    return presented(written(figure, path), path, ax)


def diagram(
    n: int,
    k: int = 2,
    process: str = "tree",
    *,
    intervals: bool = False,
    lives: LivesLike | None = None,
    seed: Seed = None,
    path: PathLike | None = None,
    ax: Any = None,
) -> Figure:
    """Draw the space-time picture of a random run of the process.

    Value runs across, spaced by rank, and time runs up. A particle's lifeline rises until its last
    life goes. Each arrival is linked to its parent's lifeline, or to the edge if it is a root, and
    each heap has a colour. For k = 1 these are Hammersley's lines. The run is the one that `sample`
    makes from the same seed.

    Parameters
    ----------
    n : int
        The number of arrivals, at most 100,000.
    k : int, default 2
        The lives of a particle, which is the most children that it can have.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    intervals : bool, default False
        The same as process="interval".
    lives : mapping or str, optional
        A law from which each particle draws its lives, in place of k: {1: 0.5, 3: 0.5},
        "1:1/2,3:1/2" or "geometric:2". A finite law has 1 to 1,000 lives, and weights that sum to
        1. A geometric law is on 1, 2, …, with a mean from 1.1 to 50.
    seed : int, numpy Generator, SeedSequence or RandomState, optional
        Fixes the run. By default a new one is chosen. The title shows an integer that repeats the
        run.
    path : str or path-like, optional
        Also write the figure to this file, whose name must end in .svg, .png or .pdf.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, in a new figure.

    Returns
    -------
    matplotlib.figure.Figure
        The figure that holds the picture, titled with the seed and the number of heaps. A new
        figure belongs to pyplot, so that ``plt.show()`` shows it, unless it was written to `path`.

    Raises
    ------
    InputError
        If n is negative, both k and `lives` are given, or `path` has another ending.
    TooLargeError
        If n is more than 100,000.
    FileError
        If the file cannot be written.

    See Also
    --------
    draw_diagram : The same picture of your own data.
    sample : The word that the run leaves.

    Notes
    -----
    The run takes O(n log n) time and O(n) memory. Dots are left out past 2,000 arrivals, and the
    bars of intervals past 500. Past 20,000, the lines in an SVG or PDF file are stored as pixels.

    Examples
    --------
    >>> diagram(20, seed=1).axes[0].get_title()
    'n = 20, k = 2, seed 1: ... heaps'
    """
    require_plottable(path)
    rules, law, seed = chosen_process(process, intervals), chosen_lives(k, lives), chosen_seed(seed)
    n = whole_number("the arrivals in a diagram", n, 0, MOST_ARRIVALS)
    return presented(written(run_figure(n, rules, law, seed, ax), path), path, ax)


def run_figure(n: int, rules: Process, law: Lives, seed: int, ax: Any = None) -> Figure:
    """The picture of a random run, for arguments that have been checked."""
    require_known(rules, "diagram", TREE, INTERVAL)
    arrivals, capacities = sampler_for(rules, law).arrivals(seed, n)
    split = partition(arrivals, intervals=rules is not TREE, capacities=capacities)
    figure, (axes,) = figure_for(ax, size=_SIZE)
    _draw(axes, split)
    axes.set(xlabel="value", xticks=[])
    heaps = "1 heap" if split.count == 1 else f"{split.count:,} heaps"
    setting = short_label(lives_text(**lives_fields(law)), 40)
    size = f"n = {n:,}" if rules is TREE else f"n = {n:,} intervals"
    axes.set_title(f"{size}, {setting}, seed {seed}: {heaps}", fontsize=10)
    return figure
