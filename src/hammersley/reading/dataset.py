"""What the reader returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from hammersley.elements.values import are_same
from hammersley.old_pickles import dataset_state
from hammersley.showing import Shows


@dataclass(frozen=True, eq=False)
class Dataset(Shows):
    """What `read_values` found. Two are equal if their values and descriptions are.

    Attributes
    ----------
    values : array or sequence
        Ready for `partition` or one of its kin, with the exact order and ties of what was written.
    columns : tuple of str
        The names of the columns read, where the file has names.
    notes : tuple of str
        What was left out, and how the cells were read. Show these to the user.
    origin : str
        Which part of the file was read, such as "column 2 'size'".
    capacities : array or None
        The capacity column, if one was asked for.
    unused_options : frozenset of str
        The arguments of `read_values` that do not apply to this reading, such as "sheet" for a
        text file. Any of them that was given had no effect.
    labels : tuple of str, or None
        If a label column was asked for, its text for each element of `values`.
    """

    values: Any
    columns: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    origin: str = "every value"
    capacities: Any = None
    unused_options: frozenset[str] = field(default=frozenset(), repr=False)
    labels: tuple[str, ...] | None = field(default=None, repr=False)
    # This has each column's cells as the file wrote them. Edges need none, since names are text.
    _written: Sequence[Any] = field(default=(), repr=False)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Dataset) and all(map(are_same, self._content(), other._content()))

    def _content(self) -> tuple[Any, ...]:
        values = list(self.values) if isinstance(self.values, Sequence) else self.values
        return self.columns, self.notes, self.origin, values, self.capacities, self.labels

    def __hash__(self) -> int:
        return hash((self.columns, self.origin, len(self.values)))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(dataset_state(state))

    def label(self, position: int) -> str:
        """An element's value as the file wrote it. The label column is in `labels`."""
        cells = [str(column[position]) for column in self._written]
        cells = cells or [name or "" for name in self.values[position]]
        return cells[0] if len(cells) == 1 else f"[{', '.join(cells)}]"
