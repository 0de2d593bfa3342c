"""The view of a law that the window chain estimates."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from hammersley.sampling.statistics import Estimate, places
from hammersley.views.lines import Numeral
from hammersley.views.model import Block, TableBlock, View, central_text
from hammersley.views.records import record

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hammersley import ApproximateLaw

_LEFT_OUT = "Values whose probability is smaller than its error are left out."


@dataclass(frozen=True)
class ApproximateLawView(View):
    law: "ApproximateLaw"

    def _setting(self) -> str:
        return f"n = {self.law.about['n']:,}, k = {self.law.about['k']}"

    def _title(self) -> str:
        return f"Estimated law of {self.law.quantity}: {self._setting()}"

    def _method(self) -> str:
        law = self.law
        lead = law.quantity == "heaps"  # The heaps stay exact for one arrival more.
        if law.about["n"] <= law.about["k"] * (law.window + 1) + lead:
            errors = "at this size the only error is rounding"
        else:
            errors = "± is an estimated error, not a proved bound"
        return f"from a window of {law.window} letters, with no sampling; {errors}"

    def _moments(self) -> list[tuple[str, Estimate | Numeral]]:
        law = self.law
        ranges = {law._between_tails(0.025 + error) for error in (-law.error, law.error)}
        doubt = "" if len(ranges) == 1 else ", though the error could move an end"
        return [
            ("mean", Estimate(law.mean, law.mean_error)),
            ("variance", Estimate(law.variance, law.variance_error)),
            ("central 95%", Numeral(central_text(law) + doubt)),
        ]

    def _rows(self) -> list[tuple[Any, Any]]:
        law = self.law
        shown = (value for value, chance in law.probabilities.items() if chance >= law.error)
        return [(value, law.probability(value)) for value in shown]

    def _leaves_some_out(self) -> bool:
        n, k = self.law.about["n"], self.law.about["k"]
        # Each trailing zero has had k children, and the root is nobody's child.
        possible = n if self.law.quantity == "heaps" else 1 + (n - 1) // k
        return bool(len(self._rows()) < possible)

    def headline(self) -> Iterator[str]:
        yield self._title()
        yield self._method()
        yield from (f"{name}: {estimate}" for name, estimate in self._moments())

    def details(self) -> Iterator[Block]:
        yield ""
        if rows := self._rows():
            yield TableBlock((self.law.quantity, "probability"), rows)
        else:
            yield "This window is too short to give any probability. Use a longer one."
        if self._leaves_some_out():
            yield _LEFT_OUT

    def for_paper(self) -> Iterator[Block]:
        law, rows = self.law, self._rows()
        yield f"an estimate {self._method()}"
        if self._leaves_some_out():
            yield _LEFT_OUT
            # A chance that is left out may be one error, and be wrong by another.
            rows.append((Numeral("any other"), Numeral(f"< {2 * law.error:.{places(law.error)}f}")))
        yield TableBlock((law.quantity, "estimated probability"), rows)
        yield TableBlock((), self._moments())

    def data(self) -> TableBlock:
        law = self.law
        rows = ((value, chance, law.error) for value, chance in law.probabilities.items())
        return TableBlock((law.quantity, "probability", "error"), rows)

    def record(self) -> dict[str, Any]:
        content = record(self.law)
        return {**content.pop("about"), **content}

    def notes(self, style: str) -> Iterator[str]:
        if style == "csv":
            yield f"{self._title()}, from a window of {self.law.window} letters"

    def figure(self) -> "Figure":
        from hammersley.drawing.laws import laws_figure

        law = self.law
        title = f"Estimated law of {law.quantity}, each bar ± {law.error:.2g}\n{self._setting()}"
        return laws_figure({law.quantity: law}, title=title)
