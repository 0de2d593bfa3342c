"""Tables of edges in Python: data frames, structured arrays and dicts of columns.

A table means what the list of its pairs means. Its cells are names as they stand, and a null or an
empty text is no node.
"""

import sys
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from hammersley.elements import column_roles as roles
from hammersley.elements.columns import exact_items
from hammersley.errors import InputError, shown
from hammersley.runtime.integers import integer_text

Pair = tuple[Any, Any]
Chosen = tuple[Hashable, Hashable] | None  # These are the labels of the upper and the lower column.

_CHOOSE = "choose two with upper= and lower="
_MOST_COLUMNS = 100


def _places(labels: Sequence[Any], chosen: Chosen) -> list[int]:
    """The places of the upper and the lower column."""
    columns = f"the columns are {shown(list(labels), 80)}"
    if chosen:
        for label in chosen:
            if (count := labels.count(label)) != 1:
                raise InputError(f"{count or 'no'} columns are named {shown(label)}; {columns}")
        return [labels.index(label) for label in chosen]
    if known := roles.named_columns(labels):
        return known
    first = int(len(labels) > 2 and roles.is_index(labels[0]))
    if len(labels) < 2:
        raise InputError(f"a table of edges needs two columns, upper and lower; {columns}")
    others = labels[first + 2 :]
    if others and (roles.labels_rows(labels[first]) or not all(map(roles.is_attribute, others))):
        raise InputError(f"{columns}; {_CHOOSE}")
    return [first, first + 1]


def _is_matrix(columns: Sequence[Any]) -> bool:
    """Whether the last columns make a square with only 0 or only 1 on its diagonal."""
    size = len(columns[0])
    if size < 3 or len(columns) - size not in (0, 1):
        return False
    diagonal = [list(column)[row] for row, column in enumerate(columns[-size:])]
    return set(map(str, diagonal)) in ({"0"}, {"1"}, {"0.0"}, {"1.0"}, {"False"}, {"True"})


def _cells(column: Any) -> list[Any]:
    """A Narwhals column or a plain one as Python objects, with None for each gap."""
    if hasattr(column, "null_count"):
        if getattr(column.dtype, "time_zone", None) and not column.implementation.is_pandas():
            column = column.dt.convert_time_zone("UTC")  # A zone's clock repeats an hour in autumn.
        column = exact_items(column)
    elif isinstance(column, np.ndarray) and column.dtype.kind not in "mM":
        column = column.tolist()
    pandas = sys.modules.get("pandas")
    marks = (type(pandas.NA), type(pandas.NaT)) if pandas else ()

    def is_gap(cell: Any) -> bool:
        if isinstance(cell, float | np.floating | np.datetime64 | np.timedelta64):
            return bool(cell != cell)
        return not cell if isinstance(cell, str) else isinstance(cell, marks)

    return [None if is_gap(cell) else cell for cell in column]


def _as_integers(cells: list[Any], other: list[Any], is_single: bool) -> list[Any]:
    """The cells, with integers again where pandas made floats of them to hold a gap."""
    floats = set(cells) - {None}
    if set(map(type, floats)) != {float} or not all(map(float.is_integer, floats)):
        return cells
    if None not in cells and int not in set(map(type, other)):
        return cells
    if abs(largest := max(floats, key=abs)) >= 2 ** (24 if is_single else 53):
        raise InputError(f"{largest} may have been rounded; store such names as integers or text")
    return [None if cell is None else int(cell) for cell in cells]


def _refuse_twins(names: set[Any]) -> None:
    """Stop at names such as 1 and "1", of which a reader of CSV has often left one as text."""
    texts = {name for name in names if isinstance(name, str)}
    for name in names - texts if texts else ():
        text = integer_text(name) if type(name) is int else str(name)
        if twins := texts & {text, text.removesuffix(".0")}:
            raise InputError(
                f"this table has both {shown(name)} and {shown(min(twins))}; give its columns one "
                "type, or pass a list of pairs if these are two nodes"
            )


def _refuse_false_parents(uppers: set[Any], lowers: set[Any]) -> None:
    for mark in (uppers - lowers) & {0, -1, "0", "-1"}:
        raise InputError(
            f"the parent {shown(mark)} has no row, and may mean none; if it does, put a null "
            "there, and if it is a node, give it a row"
        )


def _pairs(uppers: Iterable[Any], lowers: Iterable[Any]) -> Iterator[Pair]:
    for upper, lower in zip(uppers, lowers, strict=True):
        if upper is not None:
            yield upper, lower
        elif lower is not None:
            yield lower, None


def _are_integers(columns: Sequence[Any]) -> bool:
    """Whether these are Narwhals columns of one machine type of integers, with no gap."""
    return all(
        hasattr(column, "null_count")
        and column.dtype == columns[0].dtype
        and column.dtype.is_integer()
        and "128" not in str(column.dtype)
        and not column.null_count()
        for column in columns
    )


def table_pairs(labels: list[Any], columns: Sequence[Any], chosen: Chosen) -> Any:
    """The table's pairs, as an iterator, or as an array if they are machine integers."""
    if not (chosen or roles.named_columns(labels)) and _is_matrix(columns):
        raise InputError(f"give a matrix as networkx.DiGraph(matrix); if this is none, {_CHOOSE}")
    places = _places(labels, chosen)
    for label, column in zip(labels, columns, strict=True):
        if str(label).lower() == "type" and "undirected" in map(str.lower, map(str, column)):
            raise InputError("this graph is undirected, as its column Type says, so it is no order")
    ends, has_parents = (
        [columns[x] for x in places],
        roles.has_parents(*(labels[x] for x in places)),
    )
    if _are_integers(ends) and not has_parents:
        return np.column_stack([column.to_numpy() for column in ends])
    uppers, lowers = map(_cells, ends)
    are_single = [str(getattr(column, "dtype", "")).lower() == "float32" for column in ends]
    try:
        uppers = _as_integers(uppers, lowers, are_single[0])
        lowers = _as_integers(lowers, uppers, are_single[1])
        above, below = set(uppers) - {None}, set(lowers) - {None}
    except TypeError as error:
        raise InputError(f"a cell is no name ({error}); give each edge a row of its own") from None
    _refuse_twins(above | below)
    if has_parents:
        _refuse_false_parents(above, below)
        if above and above.isdisjoint(below) and len(uppers) > 1 and not chosen:
            raise InputError(f"no parent has a row of its own; {_CHOOSE}")
    return _pairs(uppers, lowers)


def _refuse_nested_table(mapping: Mapping[Any, Any]) -> None:
    """Stop at what a frame's `to_dict()` gives, which also reads as children with weights."""
    first = next(iter(mapping.values()), None)
    if not isinstance(first, Mapping) or not first or not first.keys().isdisjoint(mapping):
        return
    if all(isinstance(x, Mapping) and x.keys() == first.keys() for x in mapping.values()):
        is_named = any(roles.named_columns(list(x)[:_MOST_COLUMNS]) for x in (mapping, first))
        is_indexed = {type(next(iter(level))) for level in (mapping, first)} == {int, str}
        if (is_named or is_indexed) and not any(isinstance(x, Mapping) for x in first.values()):
            raise InputError(
                "this dict may hold a table, or each node's children; give a data frame if it is "
                "a table, and each node a list of its children if not"
            )


def holds_columns(mapping: Mapping[Any, Any], chosen: Chosen) -> bool:
    """Whether a dict is a table, and does not give the children of its keys."""
    _refuse_nested_table(mapping)
    if not chosen and len(mapping) >= _MOST_COLUMNS:
        return False
    labels, columns = list(mapping), list(mapping.values())
    is_even = all(
        isinstance(x, Collection) and not isinstance(x, str | Mapping) and len(x) == len(columns[0])
        for x in columns
    )
    if chosen or not is_even:
        return is_even
    # No column names another, and no list of children has a gap.
    cells = list(map(_cells, columns))
    if any(isinstance(cell, str) and cell in mapping for cell in chain(*cells)):
        return False
    if places := roles.named_columns(labels):
        uppers, lowers = ({*map(str, cells[x])} for x in places)
        if roles.are_known(*(labels[x] for x in places)) or "None" in uppers or uppers & lowers:
            return True
    elif len(cells) < 2 or len(cells[0]) < 2 or not any(x is None for x in chain(*cells)):
        return False
    raise InputError(
        f"the keys {shown(labels, 80)} may name columns or nodes; give upper= and lower= if they "
        "are columns, and networkx.DiGraph(children) if they are nodes"
    )
