"""Views of proved bounds."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from hammersley.views.model import Block, Formula, Table, View, counted, truth
from hammersley.views.records import record

if TYPE_CHECKING:
    from hammersley import Bound, CertificateCheck, WindowChain


def enclosure(k: int, lower: float | None, upper: float | None) -> Formula:
    if upper is None:
        return Formula(f"λ_{k} ≥ {lower:.10f}")
    return Formula(f"{lower:.10f} ≤ λ_{k} ≤ {upper:.10f}")


@dataclass(frozen=True)
class BoundView(View):
    found: "Bound"

    def headline(self) -> Iterator[str]:
        found = self.found
        yield enclosure(found.k, found.lower_bound, found.upper_bound)
        yield f"proved from a window of {counted(found.window, 'letter')}, and checked exactly"
        if found.upper_bound is not None:
            width = found.upper_bound - found.lower_bound
            yield f"width {width:.2g}, with y = {found.y} and β = {found.beta}"

    def data(self) -> Table:
        found = self.found
        row = (found.k, found.window, found.lower_bound, found.upper_bound)
        return Table(("k", "window", "lower_bound", "upper_bound"), [row])

    def record(self) -> dict[str, Any]:
        return dict(record(self.found))

    def notes(self, style: str) -> Iterator[str]:
        return (f"note: {note}" for note in self.found.notes)


@dataclass(frozen=True)
class CertificateView(View):
    check: "CertificateCheck"

    def headline(self) -> Iterator[str]:
        check = self.check
        if check.valid:
            yield enclosure(check.k, check.lower_bound, check.upper_bound)
            yield f"valid: every condition holds, for a window of {counted(check.window, 'letter')}"
        else:
            yield f"not valid: {check.reason}"

    def data(self) -> Table:
        cells = vars(self.check) | {"valid": truth(self.check.valid)}
        return Table(list(cells), [list(cells.values())])

    def record(self) -> dict[str, Any]:
        return vars(self.check)


@dataclass(frozen=True)
class WindowChainView(View):
    chain: "WindowChain"

    def headline(self) -> Iterator[str]:
        chain = self.chain
        yield enclosure(chain.k, chain.lower_bound, None)
        yield f"proved from a window of {counted(chain.window, 'letter')}"
        if chain.extrapolation is not None:
            yield f"extrapolated: {chain.extrapolation:.10f} (an estimate, not a bound)"

    def details(self) -> Iterator[Block]:
        yield self.data()

    def data(self) -> Table:
        rows = ((window, *ends) for window, ends in self.chain.enclosures.items())
        return Table(("window", "mean at least", "mean at most"), rows)

    def record(self) -> dict[str, Any]:
        return dict(record(self.chain))
