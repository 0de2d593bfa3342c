"""The result for a partial order."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hammersley.elements.columns import Elements
from hammersley.heaps.forests import Forest, read_only
from hammersley.heaps.ordering import Indices
from hammersley.orders.rules import Strict


@dataclass(frozen=True, eq=False)
class OrderPartition(Forest):
    """A partition of a partial order into the fewest heaps. There is no order of arrival.

    Attributes
    ----------
    count : int
        The number of heaps.
    parents : numpy.ndarray
        Each element's parent, as an index into `nodes`, or −1 for a root.
    certificate : numpy.ndarray
        Indices that prove that no partition has fewer heaps. They form a set S with
        len(S) − k·(the number of elements above some member) = count. For k = 1 they are instead a
        largest antichain, as in Dilworth's theorem.
    k : int
    order : {"max", "min"}, or a tuple with one for each column
    strict : bool or "all"
    kind : {"node", "point", "interval"}
    word : str or None
        For intervals, the free slots and diamonds from left to right.
    """

    count: int
    parents: Indices
    certificate: Indices
    k: int
    order: str | tuple[str, ...]  # type: ignore[assignment]
    strict: Strict  # type: ignore[assignment]
    kind: str
    _elements: Elements = field(repr=False)
    word: str | None = field(default=None, repr=False)

    @property
    def nodes(self) -> list[Any]:
        """The elements: a graph's nodes, or the points or intervals as they were given."""
        return self._elements.items


def as_given(positions: Any, parents: Any, certificate: Any) -> dict[str, Any]:
    """The count, parents and certificate, where the solver's element i is at positions[i]."""
    own = np.empty(len(positions), np.int64)
    own[positions] = np.where(parents < 0, -1, positions[parents])
    return {
        "count": int(np.count_nonzero(own < 0)),
        "parents": read_only(own),
        "certificate": read_only(np.sort(positions[certificate])),
    }
