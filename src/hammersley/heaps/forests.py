"""What every partition into heaps can tell about itself."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from hammersley.elements.columns import Elements
from hammersley.heaps.ordering import Indices
from hammersley.runtime.integers import integer_text
from hammersley.showing import Shows

if TYPE_CHECKING:
    import networkx


def read_only(array: Any) -> Indices:
    indices: Indices = np.asarray(array, np.int32)
    indices.setflags(write=False)
    return indices


class Labelled(Shows):
    """Heaps of some or all of a user's elements."""

    k: int | None
    order: str
    strict: bool
    _elements: Elements

    def value(self, position: int) -> Any:
        """The element at a position of the input."""
        return self._elements.items[position]

    def label(self, position: int) -> str:
        """The text of the element at a position of the input."""
        value = self.value(position)
        return integer_text(value) if type(value) is int else str(value)

    def _trees(self) -> tuple[Iterable[int], list[int]]:
        """The positions in the heaps, and their parents among them."""
        raise NotImplementedError

    def _heap_numbers(self) -> list[int]:
        """The heap of each of those positions."""
        raise NotImplementedError

    def to_networkx(self) -> "networkx.DiGraph":
        """The forest, with edges from parent to child. Nodes are positions in the input, with the
        attributes `value` and `heap`."""
        import networkx

        graph = networkx.DiGraph(k=self.k, order=self.order, strict=self.strict)
        listed, parents = self._trees()
        positions = list(listed)
        for position, heap in zip(positions, self._heap_numbers(), strict=True):
            graph.add_node(position, value=self.value(position), heap=heap)
        for child, parent in zip(positions, parents, strict=True):
            if parent >= 0:
                graph.add_edge(positions[parent], child)
        return graph


class Forest(Labelled):
    parents: Indices

    @cached_property
    def roots(self) -> Indices:
        """The position of each heap's root."""
        return read_only(np.flatnonzero(self.parents < 0))

    @cached_property
    def heap_of(self) -> Indices:
        """The heap of each element, as an index into `roots`."""
        root_of = np.where(self.parents < 0, np.arange(len(self.parents)), self.parents)
        while not np.array_equal(root_of, further := root_of[root_of]):
            root_of = further
        return read_only(np.searchsorted(self.roots, root_of))

    def _trees(self) -> tuple[Iterable[int], list[int]]:
        return range(len(self.parents)), self.parents.tolist()

    def _heap_numbers(self) -> list[int]:
        return list(self.heap_of.tolist())
