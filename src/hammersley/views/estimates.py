"""Views of sampled results."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from hammersley.processes.lives import GeometricLives, chosen_lives, lives_text
from hammersley.sampling.statistics import Estimate, places
from hammersley.views.bounds import chain_rows, lower_text, upper_text, variance_lines
from hammersley.views.lines import (
    ALL_DATA,
    ROOT_N,
    Formula,
    Line,
    N,
    Numeral,
    constant_name,
    decimal,
)
from hammersley.views.model import Block, TableBlock, View, central_text, truth
from hammersley.views.records import record

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hammersley import Constant, SampledLaw, Simulation

_PARTIAL = "PARTIAL: interrupted before the end"
_MOST_LAW_ROWS = 60
_MOST_LIMIT_ROWS = 12


def _rounded(estimate: Estimate, decimals: int) -> Numeral:
    """The estimate to that many decimals. An error that keeps only one digit is rounded up."""
    units = round((estimate.stderr or 0.0) * 10**decimals, 1)
    error = (math.ceil(units) if units < 10 else units) / 10**decimals
    return Numeral(f"{estimate.value:.{decimals}f} ± {error:.{decimals}f}")


def _geometric_mean(found: "Constant") -> float | None:
    law = chosen_lives(2, found.lives)
    return law.mean if isinstance(law, GeometricLives) else None


def _aligned(estimates: Iterable[Estimate]) -> list[Estimate] | list[Numeral]:
    """A column of estimates with one number of decimals, if that gives each error 1 to 3 digits.

    Errors that are further apart keep their own decimals, so that none is lost or padded.
    """
    column = list(estimates)
    own = [places(estimate.stderr) for estimate in column if estimate.stderr]
    if not own or len(own) < len(column) or max(own) - min(own) > 2:
        return column
    shared = max(min(own), max(own) - 1)
    return [_rounded(estimate, shared) for estimate in column]


@dataclass(frozen=True)
class EstimateView(View):
    estimate: Estimate

    def headline(self) -> Iterator[str]:
        yield Formula(self.estimate)

    def data(self) -> TableBlock:
        return TableBlock(("value", "stderr"), [(self.estimate.value, self.estimate.stderr)])

    def record(self) -> dict[str, Any]:
        return vars(self.estimate)


@dataclass(frozen=True)
class SampledLawView(View):
    law: "SampledLaw"
    quantity: str = "value"

    def estimate(self, value: float, stderr: float | None) -> Estimate | Numeral:
        """A figure from this law's runs, with its error if their spread gives one."""
        if len(self.law.counts) == 1 and self.law.trials > 1:
            return Numeral(f"{value:.10g} (all {self.law.trials:,} runs agreed)")
        return Estimate(value, stderr)

    def moments(self) -> Iterator[tuple[str, Estimate | Numeral]]:
        """The mean, the variance and the central range, by name."""
        law = self.law
        yield f"mean {self.quantity}", self.estimate(law.mean, law.stderr)
        if law.variance is not None:
            yield f"variance of {self.quantity}", self.estimate(law.variance, law.variance_stderr)
            yield f"{self.quantity} in the central 95% of runs", central_text(law)

    def headline(self) -> Iterator[str]:
        return (f"{name}: {estimate}" for name, estimate in self.moments())

    def details(self) -> Iterator[Block]:
        law = self.law
        yield ""
        if len(law.counts) > _MOST_LAW_ROWS:
            yield Line(
                f"{self.quantity}: {len(law.counts):,} different values; ", ALL_DATA, " lists them"
            )
        else:
            shares = _aligned(map(law.probability, law.counts))
            rows = zip(law.counts, law.counts.values(), shares, strict=True)
            yield TableBlock((self.quantity, "runs", "probability"), rows)

    def for_paper(self) -> Iterator[Block]:
        yield from self.details()
        yield TableBlock((), self.moments())

    def data(self) -> TableBlock:
        shares = ((x, count, self.law.probability(x)) for x, count in self.law.counts.items())
        rows = ((x, count, share.value, share.stderr) for x, count, share in shares)
        return TableBlock(("value", "count", "probability", "stderr"), rows)

    def record(self) -> dict[str, Any]:
        return dict(record(self.law))

    def figure(self) -> "Figure":
        from hammersley.drawing.laws import laws_figure

        return laws_figure({self.quantity: self.law})


@dataclass(frozen=True)
class SimulationView(View):
    run: "Simulation"

    def _laws(self) -> list[SampledLawView]:
        return [
            SampledLawView(self.run.increments, "increments"),
            SampledLawView(self.run.heaps, "heaps"),
        ]

    def _title(self) -> str:
        run = self.run
        title = (
            f"n = {run.n:,}, {lives_text(run.k, run.lives)}, {run.process} process, "
            f"runs: {run.trials:,}, seed {run.seed}"
        )
        return f"{title} ({_PARTIAL})" if run.partial else title

    def headline(self) -> Iterator[str]:
        yield self._title()
        yield from (f"{name}: {estimate}" for name, estimate in self._moments())

    def _moments(self) -> Iterator[tuple[str, Estimate | Numeral]]:
        run = self.run
        for law in self._laws():
            yield from law.moments()
        if run.n and (run.k == 1 or run.process == "interval"):
            name, scale = (N, run.n) if run.process == "interval" else (ROOT_N, math.sqrt(run.n))
            stderr = run.heaps.stderr and run.heaps.stderr / scale
            yield (
                Line("mean heaps / ", name),
                SampledLawView(run.heaps).estimate(run.heaps.mean / scale, stderr),
            )

    @property
    def _has_tracy_widom_limit(self) -> bool:
        return self.run.n > 0 and (self.run.k, self.run.process) == (1, "tree")

    def _against_tracy_widom(self) -> dict[str, Any] | None:
        """For k = 1: the law of the scaled heaps, beside its limit."""
        run = self.run
        if not self._has_tracy_widom_limit:
            return None
        from hammersley.power_series import tracy_widom

        (centre, unit), heaps = tracy_widom.centre_and_unit(run.n), run.heaps
        scaled = [(value - centre) / unit for value in heaps.counts]
        shares = list(map(heaps.probability, heaps.counts))
        return {
            "mean": (heaps.mean - centre) / unit,
            "stderr": heaps.stderr and heaps.stderr / unit,
            "limit_mean": tracy_widom.mean_and_variance()[0],
            "scaled": scaled,
            "density": [unit * share.value for share in shares],
            "density_stderr": [share.stderr and unit * share.stderr for share in shares],
            "limit_density": tracy_widom.tracy_widom_density(scaled).tolist(),
        }

    def details(self) -> Iterator[Block]:
        for law in self._laws():
            yield from law.details()
        yield from self._limit_blocks()

    def for_paper(self) -> Iterator[Block]:
        if self.run.partial:
            yield TableBlock((), [(_PARTIAL,)])
        yield TableBlock((), self._moments())
        yield from self.details()

    def _limit_blocks(self) -> Iterator[Block]:
        if limit := self._against_tracy_widom():
            mean = SampledLawView(self.run.heaps).estimate(limit["mean"], limit["stderr"])
            yield ""
            yield (
                f"mean of (heaps − 2√n) / n^(1/6): {mean}; "
                f"in the Tracy-Widom limit, {limit['limit_mean']:.4f}"
            )
            densities = _aligned(map(Estimate, limit["density"], limit["density_stderr"]))
            points = zip(limit["scaled"], densities, limit["limit_density"], strict=True)
            rows = [
                (decimal(x, 3), density, decimal(expected, 4)) for x, density, expected in points
            ]
            yield ""
            yield TableBlock(
                ("scaled heaps", "density", "Tracy-Widom"), rows[:: len(rows) // _MOST_LAW_ROWS + 1]
            )

    def data(self) -> TableBlock:
        rows = ((law.quantity, *row) for law in self._laws() for row in law.data().rows)
        return TableBlock(("quantity", "value", "count", "probability", "stderr"), rows)

    def record(self) -> dict[str, Any]:
        limit = self._against_tracy_widom()
        return {**record(self.run), **({"tracy_widom": limit} if limit else {})}

    def notes(self, style: str) -> Iterator[str]:
        if style not in ("table", "json"):
            yield self._title()

    def figure(self) -> "Figure":
        from hammersley.drawing.laws import draw_normal_curve, laws_figure, plot_with_limit

        laws = {law.quantity: law.law for law in self._laws()}
        if self._has_tracy_widom_limit:
            return plot_with_limit(laws, self.run.n, self._title())
        figure = laws_figure(laws, title=self._title())
        if self.run.lives is None:  # The normal limit is not proved for random lives.
            draw_normal_curve(figure.axes[-1], self.run.heaps)
        return figure


@dataclass(frozen=True)
class ConstantView(View):
    found: "Constant"

    def _interval_lines(self, estimate: Estimate, k: int) -> Iterator[str]:
        yield f"heaps per interval = {estimate} (one standard error), k = {k}"
        yield f"proved limit: 1/{k + 1} = {1 / (k + 1):.6g}"
        yield f"finite-size bias left in the estimate: {self.found.finite_size_bias}"

    def _tree_lines(self, estimate: Estimate) -> Iterator[str]:
        found = self.found
        name = constant_name(found.k)
        yield Formula(name, f" = {estimate} (one standard error)")
        if found.lives:
            yield lives_text(found.k, found.lives)
        if mean := _geometric_mean(found):
            yield f"expected for geometric lives of mean {mean:g}: {mean / (mean - 1):.6f}"
        if chain := found.window:
            lower = lower_text(chain.lower_bound, found.upper_bound or chain.extrapolation)
            yield Formula(name, f" ≥ {lower} (proved, from a window of {chain.window})")
            if found.upper_bound is not None:
                upper = upper_text(chain.lower_bound, found.upper_bound)
                yield Formula(name, f" ≤ {upper} (proved, from a window of {found.upper_window})")
            if chain.extrapolation is not None:
                limit = Estimate(chain.extrapolation, chain.extrapolation_error)
                yield f"window chain, extrapolated: {limit} (an estimate, not a bound)"
            yield from variance_lines(chain)

    def headline(self) -> Iterator[str]:
        found = self.found
        estimate = Estimate(found.estimate, found.stderr)
        if found.partial:
            yield _PARTIAL
        if found.process == "interval" and found.k:
            yield from self._interval_lines(estimate, found.k)
        else:
            yield from self._tree_lines(estimate)
            if not (found.lower_bound or 0) <= found.estimate <= (found.upper_bound or math.inf):
                yield "the estimate is outside a proved bound, as it can be by about its error"
        yield f"sampled {found.letters:,} letters with seed {found.seed}"

    def _tables(self) -> dict[tuple[str, str], dict[int, Estimate]]:
        return {
            ("increments", "probability"): self.found.increments,
            ("letter", "frequency"): self.found.letter_frequencies,
            ("intervals", "heaps per interval"): self.found.heaps_per_interval,
        }

    def details(self) -> Iterator[Block]:
        for names, estimates in self._tables().items():
            if estimates:
                largest = sorted(estimates, key=lambda x: -estimates[x].value)[:_MOST_LIMIT_ROWS]
                yield ""
                keys = sorted(largest)
                yield TableBlock(
                    names, zip(keys, _aligned(map(estimates.__getitem__, keys)), strict=True)
                )
                if len(estimates) > len(largest):
                    yield Line(
                        f"and {len(estimates) - len(largest)} rarer values; ",
                        ALL_DATA,
                        " lists all",
                    )

    def _main_rows(self) -> Iterator[tuple[str, Any]]:
        found = self.found
        estimate = Estimate(found.estimate, found.stderr)
        if found.process == "interval" and found.k:
            yield "heaps per interval, sampled", estimate
            yield "proved limit", Numeral(f"1/{found.k + 1}")
            yield "finite-size bias left", found.finite_size_bias
            return
        name = constant_name(found.k)
        yield Line(name, ", sampled"), estimate
        if mean := _geometric_mean(found):
            yield "expected for geometric lives", decimal(mean / (mean - 1), 6)
        if chain := found.window:
            yield from chain_rows(name, chain, found.upper_bound)

    def for_paper(self) -> Iterator[Block]:
        found = self.found
        yield "± is one standard error"
        if found.window:
            yield f"window = {found.window.window}"
            yield "for the window chain's figures, ± is how far they moved over the last windows"
        if found.upper_window is not None:
            yield f"the upper bound is from a window of {found.upper_window}"
        yield from self.notes("table")
        if found.partial:
            yield TableBlock((), [(_PARTIAL,)])
        yield TableBlock(("quantity", "value"), self._main_rows())
        yield from self.details()

    def data(self) -> TableBlock:
        found = self.found
        rows: list[tuple[Any, ...]] = [
            ("estimate", None, found.estimate, found.stderr),
            ("lower_bound", None, found.lower_bound, None),
            ("letters", None, found.letters, None),
            ("seed", None, found.seed, None),
            ("partial", None, truth(found.partial), None),
        ]
        for (name, _), estimates in self._tables().items():
            rows += [(name, x, mean.value, mean.stderr) for x, mean in estimates.items()]
        rows.append(("upper_bound", None, found.upper_bound, None))
        if found.variance_rate is not None:
            rows.append(("variance_rate", None, found.variance_rate, None))
        return TableBlock(("quantity", "at", "value", "stderr"), rows)

    def record(self) -> dict[str, Any]:
        return dict(record(self.found))

    def notes(self, style: str) -> Iterator[str]:
        bias = self.found.finite_size_bias
        if bias and bias.stderr and abs(bias.value) > 3 * bias.stderr:
            yield "warning: the finite-size bias is visible at this precision; raise --size"

    def figure(self) -> "Figure | None":
        from hammersley.drawing.laws import plot_limit_law

        return plot_limit_law(self.found.increments) if self.found.increments else None
