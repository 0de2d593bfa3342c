"""Views of exact counts and laws."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from hammersley.runtime.integers import fraction_text, integer_text
from hammersley.views.lines import N, Numeral, WordText, decimal
from hammersley.views.model import (
    Block,
    Stream,
    TableBlock,
    View,
    Written,
    central_text,
    exact,
    ratio_text,
)
from hammersley.views.records import record

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from hammersley import ExactLaw

_LONGEST_FRACTION = 25


@dataclass(frozen=True)
class CoefficientView(View):
    count: int
    total: int
    about: dict[str, Any]
    caveat: str = ""

    def notes(self, style: str) -> Iterator[str]:
        if self.caveat:
            yield f"note: {self.caveat}"

    def _decimal(self) -> str:
        return ratio_text(self.count, self.total, 6)

    def headline(self) -> Iterator[str]:
        yield f"coefficient: {integer_text(self.count)}"
        yield f"probability: {fraction_text(Fraction(self.count, self.total))} ({self._decimal()})"

    def for_paper(self) -> Iterator[Block]:
        if self.caveat:
            yield self.caveat
        row = (exact(self.count), exact(self.total), Numeral(self._decimal()))
        yield TableBlock(("coefficient", "trajectories", "probability"), [row])

    def data(self) -> TableBlock:
        row = (exact(self.count), exact(self.total), self._decimal())
        return TableBlock(("coefficient", "total", "probability"), [row])

    def record(self) -> dict[str, Any]:
        return {
            **self.about,
            "coefficient": integer_text(self.count),
            "total": integer_text(self.total),
            "probability": self.count / self.total,
            "probability_exact": fraction_text(Fraction(self.count, self.total)),
        }


@dataclass(frozen=True)
class SeriesView(View):
    rows: Iterable[tuple[str, int]]
    about: dict[str, Any]

    def details(self) -> Iterator[Block]:
        yield self.data()

    def for_paper(self) -> Iterator[Block]:
        yield TableBlock(
            ("word", "coefficient"), ((WordText(word), count) for word, count in self.rows)
        )

    def data(self) -> TableBlock:
        return TableBlock(("word", "coefficient"), self.rows, is_plain=self.about["k"] < 10)

    def record(self) -> dict[str, Any]:
        items = (f'"{word}": "{count}"' for word, count in self.rows)
        return {**self.about, "coefficients": Stream("{}", items)}


@dataclass(frozen=True)
class CountsView(View):
    """A count for each length."""

    counts: Mapping[int, int]
    about: dict[str, Any]

    def details(self) -> Iterator[Block]:
        yield self.data()

    def data(self) -> TableBlock:
        return TableBlock((N, "count"), ((n, exact(count)) for n, count in self.counts.items()))

    def record(self) -> dict[str, Any]:
        texts = {n: integer_text(count) for n, count in self.counts.items()}
        return {**self.about, "counts": texts}


def _probability(count: int, total: int) -> Written:
    share = count / total
    is_tiny = share < sys.float_info.min
    return Written(share, ratio_text(count, total, 10) if is_tiny else f"{share:.10g}")


def _in_a_column(probability: Written) -> Numeral | Written:
    """Ten decimals, like its neighbours, unless that would leave it fewer than five digits."""
    return decimal(probability.value, 10) if probability.value >= 1e-6 else probability


def _moment(value: Fraction) -> Numeral:
    """Ten decimals, and the fraction if it is short enough for a table."""
    fraction = fraction_text(value)
    beside = f" ({fraction})" if len(fraction) <= _LONGEST_FRACTION else ""
    return Numeral(f"{float(value):.10f}{beside}")


def _title(noun: str, quantity: str, about: dict[str, Any]) -> str:
    forms = {"n": "n = {}", "k": "k = {}", "lives": "lives {}", "process": "{} process"}
    setting = ", ".join(forms[name].format(x) for name, x in about.items() if x is not None)
    return f"Exact {noun} of {quantity}: {setting}".removesuffix(": ")


@dataclass(frozen=True)
class LawView(View):
    law: "ExactLaw"

    def _title(self) -> str:
        return _title("law", self.law.quantity, self.law.about)

    def headline(self) -> Iterator[str]:
        yield self._title()
        yield f"total: {integer_text(self.law.total)}"
        yield f"mean: {self.law.mean:.10f} ({fraction_text(self.law.mean_exact)})"
        yield f"variance: {self.law.variance:.10f} ({fraction_text(self.law.variance_exact)})"
        yield f"central 95%: {central_text(self.law)}"

    def details(self) -> Iterator[Block]:
        yield ""
        yield self.data()

    def for_paper(self) -> Iterator[Block]:
        law = self.law
        table = self.data()
        rows = ((value, count, _in_a_column(share)) for value, count, share in table.rows)
        yield TableBlock(table.names, rows, total=("total", exact(law.total), None))
        moments = [("mean", _moment(law.mean_exact)), ("variance", _moment(law.variance_exact))]
        yield TableBlock((), [*moments, ("central 95%", central_text(law))])

    def data(self) -> TableBlock:
        law = self.law
        rows = (
            (x, exact(count), _probability(count, law.total)) for x, count in law.counts.items()
        )
        return TableBlock((law.quantity, "count", "probability"), rows)

    def record(self) -> dict[str, Any]:
        return {**self.law.about, **record(self.law)}

    def figure(self) -> "Figure":
        from hammersley.drawing.laws import laws_figure, plot_with_limit

        laws, about = {self.law.quantity: self.law}, self.law.about
        if "heaps" in laws and about["n"] and (about["k"], about["process"]) == (1, "tree"):
            return plot_with_limit(laws, about["n"], self._title())
        return laws_figure(laws, title=self._title())


@dataclass(frozen=True)
class LawsView(View):
    """The exact laws of one quantity, for several n."""

    laws: Sequence["ExactLaw"]

    @property
    def _about(self) -> dict[str, Any]:
        return {name: value for name, value in self.laws[0].about.items() if name != "n"}

    def headline(self) -> Iterator[str]:
        yield _title("laws", self.laws[0].quantity, self._about)

    def details(self) -> Iterator[Block]:
        rows = (
            (law.about["n"], decimal(law.mean, 10), decimal(law.variance, 10), central_text(law))
            for law in self.laws
        )
        yield ""
        yield TableBlock((N, f"mean {self.laws[0].quantity}", "variance", "central 95%"), rows)

    def data(self) -> TableBlock:
        names = ("n", "mean", "variance", "mean_exact", "variance_exact")
        return TableBlock(names, ([law[name] for name in names] for law in self.record()["laws"]))

    def record(self) -> dict[str, Any]:
        return {**self._about, "laws": [LawView(law).record() for law in self.laws]}

    def figure(self) -> "Figure":
        from hammersley.drawing.laws import laws_over_n

        return laws_over_n(self.laws, next(self.headline()))
