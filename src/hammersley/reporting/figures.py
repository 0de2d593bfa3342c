"""The report's figures."""

import contextlib
from collections.abc import Callable
from functools import partial
from typing import Any

from hammersley.drawing import graphs
from hammersley.drawing.figures import (
    BLUE,
    GREEN,
    GREY,
    LEGEND,
    ORANGE,
    default_settings,
    new_figure,
    saved,
)
from hammersley.errors import FileError
from hammersley.reporting.evidence import Evidence
from hammersley.reporting.limit_claims import paper_stderr
from hammersley.reporting.paper import Paper

SHOWN_INCREMENTS = range(1, 7)


def distributions(evidence: Evidence, paper: Paper) -> dict[str, list[float]]:
    """The laws of increments that the page compares, by their labels."""
    laws = {
        f"n = {n}": [law.counts.get(x, 0) / law.total for x in SHOWN_INCREMENTS]
        for n, law in evidence.increments.items()
        if n in (5, 9, 13)
    }
    large, unsampled = max(evidence.unsampled_increments.items())
    laws[f"n = {large:,}"] = [unsampled.probability(x).value for x in SHOWN_INCREMENTS]
    laws["limit"] = [evidence.constants[2].increments[x].value for x in SHOWN_INCREMENTS]
    laws["predicted"] = [paper.predicted_share(x) for x in SHOWN_INCREMENTS]
    return laws


def _mark_limit(axes: Any, value: float, name: str, colour: str) -> None:
    axes.axhline(value, color=colour, linestyle="--", linewidth=1)
    place = {
        "xycoords": axes.get_yaxis_transform(),
        "xytext": (0, 3),
        "textcoords": "offset points",
    }
    axes.annotate(f"{name} = {value:.4f}", (0.02, value), color=colour, **place)


def _convergence(axes: Any, evidence: Evidence, paper: Paper) -> None:
    exact = {n: law.mean for n, law in evidence.increments.items() if n > 2}
    axes.plot([*exact], [*exact.values()], ".", color=GREEN, label="exact")
    laws = [run.increments for run in evidence.simulations.values()]
    errors = [1.96 * (law.stderr or 0.0) for law in laws]
    style = {"markersize": 4, "capsize": 2, "linewidth": 1}
    means = [law.mean for law in laws]
    axes.errorbar(
        [*evidence.simulations], means, errors, fmt="o", color=BLUE, label="sampled here", **style
    )
    unsampled = {n: law.mean for n, law in evidence.unsampled_increments.items()}
    rings = {"markersize": 8, "fillstyle": "none", "color": GREEN}
    axes.plot([*unsampled], [*unsampled.values()], "o", label="without sampling", **rings)
    # The paper's points are moved a little to the right, so that they do not cover ours.
    sizes = [1.3 * n for n, _ in paper.sampled_means]
    means = [mean for _, mean in paper.sampled_means]
    error = 1.96 * paper_stderr(evidence, paper)
    axes.errorbar(sizes, means, error, fmt="s", color=GREY, label="sampled in the paper", **style)
    _mark_limit(axes, paper.lambda_2, "φ", ORANGE)
    _mark_limit(axes, evidence.constants[2].estimate, "sampled λ₂", BLUE)
    axes.set(xscale="log", xlabel="arrivals n", ylabel="mean increments", ylim=(1.15, 1.67))
    axes.legend(loc="lower right", **LEGEND)


def _windows(axes: Any, evidence: Evidence, paper: Paper) -> None:
    lows = {window: found.lower_bound for window, found in evidence.bounds.items() if window >= 4}
    highs = {window: x.upper_bound for window, x in evidence.bounds.items() if x.upper_bound}
    axes.fill_between([*highs], [lows[x] for x in highs], [*highs.values()], color="#dce8f6")
    axes.plot([*highs], [*highs.values()], "v-", color=BLUE, markersize=4, label="upper bound")
    axes.plot([*lows], [*lows.values()], "^-", color=GREEN, markersize=4, label="lower bound")
    _mark_limit(axes, paper.lambda_2, "φ", ORANGE)
    axes.set(xlabel="window size M", ylabel="proved bounds on λ₂", ylim=(1.49, 1.65))
    axes.set_xticks([*lows])
    axes.legend(loc="lower right", **LEGEND)


def _distributions(axes: Any, evidence: Evidence, paper: Paper) -> None:
    laws = distributions(evidence, paper)
    predicted = laws.pop("predicted")
    shades = ["#c9e4d8", "#7fbfa5", GREEN, "#8fb5e0", BLUE]
    for index, (label, shares) in enumerate(laws.items()):
        places = [x + 0.16 * (index - 2) for x in SHOWN_INCREMENTS]
        axes.bar(places, shares, 0.16, color=shades[index], label=label)
    lefts, rights = ([x + side for x in SHOWN_INCREMENTS] for side in (-0.44, 0.44))
    axes.hlines(predicted, lefts, rights, color=ORANGE, label="predicted geometric law")
    axes.set(xlabel="increments", ylabel="probability")
    axes.legend(**LEGEND)


def _tail(axes: Any, evidence: Evidence, paper: Paper) -> None:
    shares = {x: p.value for x, p in evidence.constants[2].increments.items() if x <= 10}
    axes.plot([*shares], [*shares.values()], "o-", color=BLUE, markersize=4, label="limit, sampled")
    predicted = [paper.predicted_share(x) for x in shares]
    axes.plot([*shares], predicted, "--", color=ORANGE, label="predicted geometric law")
    axes.set(yscale="log", xlabel="increments", ylabel="probability")
    axes.legend(**LEGEND)


def _constants(axes: Any, evidence: Evidence, paper: Paper) -> None:
    values = {k: constant.estimate for k, constant in evidence.constants.items()}
    axes.plot([*values], [*values.values()], "o-", color=BLUE, label="sampled")
    axes.plot([2], [paper.lambda_2], "x", color=ORANGE, label="φ")
    axes.set(xlabel="lives k", ylabel="$λ_k$", xticks=[*values], ylim=(1, 1.67))
    axes.legend(**LEGEND)


def _intervals(axes: Any, evidence: Evidence, paper: Paper) -> None:
    for (k, constant), colour in zip(
        evidence.interval_constants.items(), (GREY, BLUE, GREEN), strict=True
    ):
        ratios = constant.heaps_per_interval
        excess = [ratio.value - 1 / (k + 1) for ratio in ratios.values()]
        errors = [1.96 * (ratio.stderr or 0.0) for ratio in ratios.values()]
        axes.errorbar(
            [*ratios], excess, errors, fmt="o-", markersize=4, color=colour, label=f"k = {k}"
        )
    axes.axhline(0, color=ORANGE, linestyle="--", linewidth=1, label="proved limit")
    axes.set(xscale="log", xlabel="intervals n", ylabel="heaps / n − 1/(k + 1)")
    axes.legend(**LEGEND)


_PLOTS = {
    "convergence": _convergence,
    "windows": _windows,
    "distributions": _distributions,
    "tail": _tail,
    "constants": _constants,
    "intervals": _intervals,
}
_ENDINGS = ("svg", "pdf")
FIGURE_FILES = [
    f"{name}.{ending}"
    for name in ("diagram", "trajectories", "automaton", *_PLOTS)
    for ending in _ENDINGS
]


@default_settings()
def figure_files(evidence: Evidence, paper: Paper) -> dict[str, bytes]:
    """Each figure as SVG and PDF, by file name."""
    renderers: dict[str, Callable[[str], bytes]] = {"diagram": evidence.diagram.__getitem__}
    with contextlib.suppress(FileError):  # Without Graphviz, the page shows a note instead.
        renderers["trajectories"] = partial(graphs.graph_bytes, graphs.trajectory_graph(3, 2))
        renderers["automaton"] = partial(graphs.graph_bytes, graphs.automaton_graph(2))
    for name, draw in _PLOTS.items():
        figure, (axes,) = new_figure()
        draw(axes, evidence, paper)
        renderers[name] = partial(saved, figure)
    return {
        f"{name}.{ending}": render(ending)
        for name, render in renderers.items()
        for ending in _ENDINGS
    }
