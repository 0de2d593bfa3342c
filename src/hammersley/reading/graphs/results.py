"""The dataset that every reading of a graph ends in, and the names of its nodes."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from hammersley.elements.edge_tables.interpreter import note_loops
from hammersley.elements.edge_tables.table import Pair
from hammersley.elements.graphs import Edges
from hammersley.errors import InputError, shown
from hammersley.reading.dataset import Dataset
from hammersley.reading.table import StoredNumber


class _PairCells:
    """The names in the pairs, one after another."""

    def __init__(self, pairs: Sequence[Pair]) -> None:
        self._pairs = pairs

    def __getitem__(self, cells: slice) -> list[str]:
        return [name or "" for name in self._pairs[cells.start // 2]]


def miscounted(kind: str, stated: object, what: str, found: int) -> InputError:
    """The error for a file that holds another number of items than it declares."""
    return InputError(
        f"this {kind} declares {stated} {what}, but gives {found}; it may be cut short, and if it "
        "is whole, correct the count"
    )


def pairs_dataset(
    pairs: Sequence[Pair], origin: str, notes: list[str], columns: tuple[str, ...] = ()
) -> Dataset:
    """The result for (upper, lower) pairs. `origin` says where they were found."""
    return Dataset(pairs, columns, tuple(notes), _PairCells(pairs), 2, origin)


def graph_dataset(edges: Edges, origin: str, notes: list[str]) -> Dataset:
    """The result for a parsed graph, with a note on any loops."""
    note_loops(edges.loops, notes)
    return pairs_dataset(edges, origin, notes)


def with_names(edges: Edges, names: Any) -> Edges:
    """The same graph with a text for each node."""
    edges.nodes = list(map(str, names))
    if len(set(edges.nodes)) < len(edges.nodes):
        raise InputError(f"two nodes are named {shown(Counter(edges.nodes).most_common(1)[0][0])}")
    return edges


def name_text(item: Any, is_part: bool = False) -> str:
    """A name in JSON or in Python's notation as text, with (0, 1) for a list or a tuple."""
    if isinstance(item, list | tuple):
        return f"({', '.join(name_text(part, True) for part in item)})"
    if isinstance(item, set):
        return f"{{{', '.join(sorted(name_text(part, True) for part in item))}}}"
    if isinstance(item, StoredNumber) or (isinstance(item, str) and not is_part):
        return item
    return "" if item is None and not is_part else repr(item)
