"""Base classes for results that hold heaps: their equality, pickling and conversion to NetworkX."""

import math
from collections.abc import Iterable
from dataclasses import fields
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from hammersley.elements.columns import Elements, IndexedElements
from hammersley.elements.values import are_same
from hammersley.heaps.ordering import Indices
from hammersley.runtime.integers import integer_text
from hammersley.runtime.jit import Integers
from hammersley.showing import Shows

if TYPE_CHECKING:
    import networkx


def read_only(array: Any, dtype: type = np.int32) -> NDArray[Any]:
    """The array, protected from writing. Counts need int64, since users square and add them."""
    protected: NDArray[Any] = np.asarray(array, dtype)
    protected.setflags(write=False)
    return protected


def plain_value(value: Any) -> int | float | str:
    """A user's value as JSON and GraphML can hold it: an integer, a finite float, or its text."""
    if isinstance(value, np.generic) and value.dtype.kind in "biuf":
        value = value.item()
    if isinstance(value, Integral) and not isinstance(value, bool | np.timedelta64):
        value = int(value)
    if type(value) is int:
        return value if value.bit_length() < 2000 else integer_text(value)
    is_plain = type(value) is bool or (type(value) is float and math.isfinite(value))
    return value if is_plain else str(value)


class _Attributes(dict[str, Any]):
    """The attributes of a graph or a node. Looking one up gives the user's own object.

    NetworkX's GraphML writer lists them through `items`, and fails on all but numbers and text.
    """

    def items(self) -> Any:
        ours = {x: plain_value(self[x]) for x in ("value", "k", "order") if x in self}
        return (dict(self) | ours).items()

    def __reduce__(self) -> tuple[Any, ...]:
        return _Attributes, (dict(self),)


class Labelled(Shows):
    """Heaps of some or all of a user's elements. Two are equal if their content is."""

    __dataclass_fields__: ClassVar[dict[str, Any]]
    parents: Indices
    k: int | None
    order: str
    strict: bool
    _elements: Elements

    def __getstate__(self) -> dict[str, Any]:
        return {x.name: getattr(self, x.name) for x in fields(self) if x.compare}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name in {x.name for x in fields(self)}.intersection(state):
            vars(self)[name] = state[name]
            # Copying or unpickling a read-only array gives a writable one.
            if isinstance(state[name], np.ndarray):
                state[name].setflags(write=False)

    def _content(self) -> list[Any]:
        return list((self.__getstate__() | {"_elements": self._elements.items}).values())

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and are_same(self._content(), other._content())

    def __hash__(self) -> int:
        return hash((self.k, self.order, self.parents.tobytes()))

    def value(self, position: int) -> Any:
        """The element at a position of the input."""
        return self._elements.items[position]

    def label(self, position: int) -> str:
        """The text of the element at a position of the input."""
        value = self.value(position)
        return integer_text(value) if type(value) is int else str(value)

    def to_pandas(self) -> Any:
        """The result as a pandas DataFrame, with the columns of the command's CSV.

        It has a row for each element in the heaps. If the input was a pandas column or frame, each
        row keeps its index there, so the two can be joined. The columns `position` and `parent`
        always count from 0, as ``iloc`` does.

        Examples
        --------
        >>> import hammersley, pandas
        >>> days = pandas.DataFrame({"sales": [20, None, 40, 10]}).dropna()
        >>> days.join(hammersley.partition(days.sales).to_pandas()).heap.to_dict()
        {0: 0, 2: 1, 3: 0}
        """
        frame = super().to_pandas()
        if isinstance(self._elements, IndexedElements):
            frame.index = self._elements.index.take(frame["position"].to_numpy(np.int64))
        return frame

    def _trees(self) -> tuple[Iterable[int], list[int]]:
        """The positions in the heaps, and their parents among them."""
        raise NotImplementedError

    def _heap_numbers(self) -> list[int]:
        """The heap of each of those positions."""
        raise NotImplementedError

    def to_networkx(self) -> "networkx.DiGraph":
        """The forest as a NetworkX graph, with edges from parent to child.

        Nodes are positions in the input, with the attributes `value` and `heap`. In
        `networkx.write_graphml`, a value that is no integer or float is written as its text.
        """
        import networkx

        graph = networkx.DiGraph()
        graph.graph = _Attributes(k=self.k, order=self.order, strict=self.strict)
        graph.node_attr_dict_factory = _Attributes
        listed, parents = self._trees()
        positions = list(listed)
        for position, heap in zip(positions, self._heap_numbers(), strict=True):
            graph.add_node(position, value=self.value(position), heap=heap)
        for child, parent in zip(positions, parents, strict=True):
            if parent >= 0:
                graph.add_edge(positions[parent], child)
        return graph


class Forest(Labelled):
    """Heaps that hold every one of a user's elements."""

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

    @cached_property
    def sizes(self) -> Integers:
        """The number of elements in each heap, in the order of `roots`."""
        return read_only(np.bincount(self.heap_of), np.int64)

    @cached_property
    def depths(self) -> Integers:
        """The depth of each element, from 0 at a root."""
        # Each round doubles the distance to the ancestor, until that is the root.
        ancestor = np.where(self.parents < 0, np.arange(len(self.parents)), self.parents)
        distance = (self.parents >= 0).astype(np.int32)
        while (further := distance[ancestor]).any():
            distance, ancestor = distance + further, ancestor[ancestor]
        return read_only(distance, np.int64)

    def _trees(self) -> tuple[Iterable[int], list[int]]:
        return range(len(self.parents)), self.parents.tolist()

    def _heap_numbers(self) -> list[int]:
        return list(self.heap_of.tolist())
