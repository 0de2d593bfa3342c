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
    """A partition of a partial order into the fewest heaps, with a proof that they are the fewest.

    `partition_order`, `partition_points` and `partition_interval_set` return it. Each element is
    named by its index in `nodes`. There is no order of arrival, so a parent's index may be greater
    than its child's. The arrays are read-only.

    Attributes
    ----------
    count : int
        The number of heaps.
    parents : numpy.ndarray
        Each element's parent, as an index into `nodes`, or −1 for a root.
    certificate : numpy.ndarray
        Indices that prove that no partition has fewer heaps. They form a set S with len(S) − k·(the
        number of possible parents of its members) = count. For k = 1 they are instead a largest
        antichain, as in Dilworth's theorem.
    k : int
        The most children of a node.
    order : {"max", "min"}, or a tuple with one for each column
        Whether a parent is above its children, or below them.
    strict : bool or "all"
        Whether a parent had to differ from its child, or with "all" to differ in every column. It
        is False for a graph.
    kind : {"node", "point", "interval"}
        What the elements are.
    word : str or None
        For intervals, a letter for each end, from left to right: the number of free slots at a low
        end, and a diamond, "d", at a high end. In "min" order the line is mirrored first. It is
        None for nodes and points.

    See Also
    --------
    verify_order, verify_points : Check the parents and the certificate.
    Partition : The result for a sequence.

    Examples
    --------
    >>> import hammersley
    >>> split = hammersley.partition_order([("a", "b"), ("c", "d")])
    >>> split.count, [split.nodes[root] for root in split.roots], split.heap_of.tolist()
    (2, ['a', 'c'], [0, 0, 1, 1])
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
    """The count, parents and certificate, with the elements numbered as in the user's input.

    The solver's element i is the one at positions[i] in that input.
    """
    own = np.empty(len(positions), np.int64)
    own[positions] = np.where(parents < 0, -1, positions[parents])
    return {
        "count": int(np.count_nonzero(own < 0)),
        "parents": read_only(own),
        "certificate": read_only(np.sort(positions[certificate])),
    }
