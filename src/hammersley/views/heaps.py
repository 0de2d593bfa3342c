"""Views of users' data and of its heaps."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from hammersley.drawing.labels import printable
from hammersley.views.model import Block, Forest, Table, View, counted, truth, users_text

if TYPE_CHECKING:
    from hammersley import Dataset, Partition, Verification

MOST_DRAWN = 40
_MOST_LISTED = 10


def rules_line(order: str, k: int | None, strict: bool) -> str:
    slots = "a capacity for each" if k is None else f"k = {k}"
    return f"{order} order, {slots}, {'strict' if strict else 'ties allowed'}"


def nullable(parents: Any) -> list[int | None]:
    return [parent if parent >= 0 else None for parent in parents.tolist()]


@dataclass(frozen=True)
class DatasetView(View):
    dataset: "Dataset"

    def headline(self) -> Iterator[str]:
        dataset, size = self.dataset, len(self.dataset.values)
        if size:
            first, last = (printable(dataset.label(position)) for position in (0, size - 1))
            yield f"read {printable(dataset.origin)}: first {first}, last {last}"

    def data(self) -> Table:
        labels = map(self.dataset.label, range(len(self.dataset.values)))
        values = map(users_text, self.dataset.values, labels)
        return Table(("position", "value"), enumerate(values))

    def record(self) -> dict[str, Any]:
        return {"columns": self.dataset.columns, "notes": self.dataset.notes}

    def notes(self, style: str) -> Iterator[str]:
        return (f"note: {note}" for note in self.dataset.notes)


@dataclass(frozen=True)
class ForestView(View):
    """A forest of the fewest heaps, with its certificate. `source` is the file that was read."""

    result: Any
    source: "Dataset | None" = None

    @property
    def label(self) -> Callable[[int], str]:
        label: Callable[[int], str] = (
            self.result.label if self.source is None else self.source.label
        )
        return label

    def details(self) -> Iterator[Block]:
        result = self.result
        if len(result.parents) > MOST_DRAWN:
            sizes, roots = np.bincount(result.heap_of), result.roots[:_MOST_LISTED].tolist()
            rows = [
                (x, root, printable(self.label(root)), sizes[x]) for x, root in enumerate(roots)
            ]
            yield ""
            yield Table(("heap", "root position", "root", "size"), rows)
            advice = "--format csv lists each element's parent and heap"
            more = result.count - len(roots)
            yield f"and {more:,} more; {advice}" if more else advice
        elif len(result.parents):
            positions = " ".join(map(str, result.certificate.tolist()))
            yield f"certificate (positions from 0): {positions}"
            yield ""
            labels = [printable(self.label(x)) for x in range(len(result.parents))]
            yield Forest(result.parents.tolist(), labels)

    def data(self) -> Table:
        result, label = self.result, self.label
        certified = set(result.certificate.tolist())
        links = enumerate(zip(nullable(result.parents), result.heap_of.tolist(), strict=True))
        rows = (
            (x, users_text(result.value(x), label(x)), *link, truth(x in certified))
            for x, link in links
        )
        return Table(("position", "value", "parent", "heap", "in_certificate"), rows)

    def record(self) -> dict[str, Any]:
        return {
            "count": self.result.count,
            "n": len(self.result.parents),
            "k": self.result.k,
            "order": self.result.order,
            "parents": nullable(self.result.parents),
            "heap_of": self.result.heap_of.tolist(),
            "certificate": self.result.certificate.tolist(),
        }


@dataclass(frozen=True)
class PartitionView(ForestView):
    result: "Partition"

    def headline(self) -> Iterator[str]:
        result = self.result
        elements = counted(len(result.parents), "interval" if result.intervals else "value")
        yield f"{elements} in {counted(result.count, 'heap')}, the fewest possible"
        yield rules_line(result.order, result.k, result.strict)
        if self.source is not None:
            yield from DatasetView(self.source).headline()
        if 0 < len(result.parents) <= MOST_DRAWN:
            yield f"word: {result.word}"

    def record(self) -> dict[str, Any]:
        result = self.result
        return super().record() | {
            "strict": result.strict,
            "intervals": result.intervals,
            "word": result.word,
        }


@dataclass(frozen=True)
class VerificationView(View):
    verdict: "Verification"

    def headline(self) -> Iterator[str]:
        if self.verdict.valid:
            yield "valid: these are heaps, and the certificate proves that they are the fewest"
        else:
            yield f"not valid: {self.verdict.reason}"

    def data(self) -> Table:
        return Table(("valid", "reason"), [(truth(self.verdict.valid), self.verdict.reason)])

    def record(self) -> dict[str, Any]:
        return vars(self.verdict)
