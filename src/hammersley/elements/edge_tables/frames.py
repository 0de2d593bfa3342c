"""Tables of edges in Python: data frames, structured arrays and dicts of columns.

Their cells are spelt as a CSV file would spell them, and the interpreter's names are turned back
into the user's objects.
"""

import datetime
import numbers
import sys
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain, repeat
from typing import Any

import numpy as np

from hammersley.elements.columns import exact_items
from hammersley.elements.edge_tables import choice, interpreter
from hammersley.elements.edge_tables.roles import (
    are_columns,
    has_row_for_each,
    lists_names,
    named_columns,
)
from hammersley.elements.edge_tables.table import EdgeTable, Pair
from hammersley.errors import InputError, shown
from hammersley.runtime.integers import integer_text

_SPELT_ALIKE = (numbers.Number, datetime.date, datetime.time, datetime.timedelta, np.generic, list)
_MOST_COLUMNS = 100


@dataclass
class _NoFlags:
    columns: tuple[str, ...] = ()
    text: bool = False
    missing: str = "error"
    na: tuple[str, ...] = ()
    is_file: bool = False


def column_names(series: Any) -> list[Any]:
    """A Narwhals column as names that differ where its cells do, with None for each gap."""
    if getattr(series.dtype, "time_zone", None) and not series.implementation.is_pandas():
        series = series.dt.convert_time_zone("UTC")  # A zone's clock repeats an hour each autumn.
    names = exact_items(series)
    for gap in series.is_null().arg_true().to_list() if series.null_count() else ():
        names[gap] = None
    return names


def _float_texts(names: list[Any]) -> list[str]:
    """Texts for floats, with 1.0 as 1. Any that may have been rounded keep their point."""
    floats = set(names) - {None}
    are_whole = all(abs(x) < 2**24 and x == int(x) for x in floats)
    texts = {x: str(int(x) if are_whole else x) for x in floats}
    return list(map(texts.get, names, repeat("")))


def _texts(names: list[Any], others: dict[Hashable, int]) -> list[str]:
    """A text for each name. An object that may print like another is numbered in `others`."""

    def text(name: Any) -> str:
        if name is None or isinstance(name, str):
            return name or ""
        if type(name) is int:
            return integer_text(name)
        if isinstance(name, _SPELT_ALIKE) or not isinstance(name, Hashable):
            return str(name)
        return f"\0{others.setdefault(name, len(others))}"

    kinds = set(map(type, names))
    if kinds <= {float, type(None)}:
        return _float_texts(names)
    try:
        return names if kinds == {str} else list(map(text, names))
    except TypeError as error:
        raise InputError(f"a cell of this table cannot be a name: {error}") from None


def _is_matrix(table: EdgeTable) -> bool:
    """Whether the last columns make a square with only 0 or only 1 on its diagonal."""
    size = len(table.places)
    if size < 3 or table.width - size not in (0, 1):
        return False
    square = [table.cells(x) for x in range(table.width - size, table.width)]
    diagonal = {column[x].removesuffix(".0") for x, column in enumerate(square)}
    return diagonal in ({"0"}, {"1"}, {"False"}, {"True"})


class HeldTable:
    """A table of edges, in which each column is a Narwhals series or a list with None for a gap."""

    def __init__(self, labels: Sequence[Any], held: Sequence[Any]) -> None:
        names = [x if isinstance(x, str) else "" for x in labels]
        if len(held) < 2 or (len(held) > 2 and not any(names)):
            raise InputError(
                f"a table of edges needs two columns, upper and lower, not {shown(labels, 80)}"
            )
        others: dict[Hashable, int] = {}
        items = cache(lambda x: held[x] if isinstance(held[x], list) else column_names(held[x]))
        cells = cache(lambda x: _texts(items(x), others))
        singles = [x for x, y in enumerate(held) if str(getattr(y, "dtype", "")) == "Float32"]
        table = EdgeTable(names, len(held), cells, range(len(held[0])), "row", 0, singles)
        if _is_matrix(table):
            raise InputError("this looks like a matrix; give it as networkx.DiGraph(matrix)")
        self._held, self._items, self._table = held, items, table
        self._columns = choice.edge_columns(table, _NoFlags(), [])
        interpreter.check_columns(table, self._columns, _NoFlags())

    def integer_pairs(self) -> Any:
        """The edges as an array, if they are integers that leave nothing to interpret."""
        chosen = [self._held[x] for x in self._columns]
        if has_row_for_each(self._table.labels, self._columns) or any(
            isinstance(x, list) or not x.dtype.is_integer() or x.null_count() for x in chosen
        ):
            return None
        if chosen[0].dtype != chosen[1].dtype or "128" in str(chosen[0].dtype):
            return None
        return np.column_stack([x.to_numpy() for x in chosen])

    def text_pairs(self) -> list[Pair]:
        return interpreter.table_pairs(self._table, self._columns, _NoFlags(), [])

    def originals(self) -> dict[str, Any]:
        """The user's object for each text that stands for one. An integer wins over its float."""
        found: dict[str, Any] = {}
        for column in self._columns:
            items, texts = self._items(column), self._table.cells(column)
            if items is not texts:
                for text, item in dict(zip(texts, items, strict=True)).items():
                    if type(item) is float:
                        found.setdefault(text.removesuffix(".0"), item)
                    if not isinstance(item, str) and (type(item) is int or text not in found):
                        found[text] = item
        return found


def with_gaps(cells: Collection[Any]) -> list[Any]:
    """The cells, with None for NaN and for pandas' marks, which stand for gaps in `to_dict()`."""
    pandas = sys.modules.get("pandas")
    marks = (type(pandas.NA), type(pandas.NaT)) if pandas else ()
    are_floats = (float, np.floating)
    return [
        None if isinstance(x, marks) or (isinstance(x, are_floats) and x != x) else x for x in cells
    ]


def _require_no_table(mapping: Mapping[Any, Any]) -> None:
    """Stop at what a frame's `to_dict()` gives, which also reads as children with weights."""
    first = next(iter(mapping.values()), None)
    if not isinstance(first, Mapping) or not first or not first.keys().isdisjoint(mapping):
        return
    if all(
        isinstance(inner, Mapping) and inner.keys() == first.keys() for inner in mapping.values()
    ):
        cells = list(first.values())
        is_named = any(named_columns(list(level)[:_MOST_COLUMNS]) for level in (mapping, first))
        is_indexed = {type(next(iter(level))) for level in (mapping, first)} == {int, str}
        if (is_named or is_indexed) and not any(isinstance(cell, Mapping) for cell in cells):
            raise InputError(
                "this dict may hold a table, or each node's children; give a data frame if it is "
                "a table, and each node a list of its children if not"
            )


def dict_columns(mapping: Mapping[Any, Any]) -> dict[Any, list[Any]] | None:
    """A dict's columns, or None if it gives the children of its keys."""
    _require_no_table(mapping)
    labels = list(mapping) if len(mapping) < _MOST_COLUMNS else []
    if not (named_columns(labels) or any(map(lists_names, labels))):
        return None
    columns = {
        label: with_gaps(cells)
        for label, cells in mapping.items()
        if isinstance(cells, Collection) and not isinstance(cells, str | Mapping)
    }
    named = [columns.get(labels[x]) for x in named_columns(labels) or ()]
    is_even = len(set(map(len, columns.values()))) == 1
    if not named:  # No list of children has a gap, and the first task's predecessors are one.
        has_gap = any(x is None or x in ("", []) for x in chain(*columns.values()))
        return columns if is_even and has_gap and len(columns) > 1 else None
    uppers, lowers = named
    if uppers is None or lowers is None or len(uppers) != len(lowers):
        return None
    if any(isinstance(x, str) and x in mapping for x in chain(uppers, lowers)):
        return None
    if is_even and are_columns(labels, uppers, lowers):
        return columns
    raise InputError(
        f"the keys {shown(labels, 80)} may name columns or nodes; give a data frame if they are "
        "columns, and networkx.DiGraph(children) if they are nodes"
    )
