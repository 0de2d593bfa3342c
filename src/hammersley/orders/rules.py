"""The arguments that say when a point is above another, for the solver and the verifier."""

from collections.abc import Sequence
from typing import Any, Literal

import numpy as np

from hammersley.elements.columns import Elements
from hammersley.elements.values import ORDERS
from hammersley.errors import InputError, one_of, shown, true_or_false

Order = str | Sequence[str]
Strict = bool | Literal["all"]


def checked_strict(strict: object) -> Strict:
    """The argument `strict` for points: True, False or "all"."""
    if isinstance(strict, str) and strict == "all":
        return "all"
    if isinstance(strict, str | bytes):
        raise InputError(f'strict must be True, False or "all", not {shown(strict)}')
    return true_or_false("strict", strict)


def checked_order(order: Any) -> str | tuple[str, ...]:
    """Check `order`, which is one direction for all columns, or a list with one for each."""
    if isinstance(order, list | tuple) or (isinstance(order, np.ndarray) and order.ndim):
        return tuple(str(one_of("each order", direction, ORDERS)) for direction in order)
    return one_of("order", order, ORDERS)


def interval_rules(order: object, strict: object) -> tuple[str, bool]:
    """Check `order` and `strict` for intervals, which take no list of orders and no "all"."""
    return one_of("order", order, ORDERS), true_or_false("strict", strict)


def _is_row(row: Any) -> bool:
    if isinstance(row, np.ndarray):
        return row.ndim > 0
    return isinstance(row, Sequence) and not isinstance(row, str | bytes)


def _coordinates(elements: Elements) -> list[Any]:
    rows = elements.comparable
    if isinstance(rows, np.ndarray) and rows.ndim == 2 and rows.shape[1]:
        return list(rows.T)
    for position, row in enumerate(rows):
        if not _is_row(row) or not len(row):
            advice = "" if position or _is_row(row) else "; partition takes single values"
            given = row.item() if isinstance(row, np.generic) else row
            raise InputError(
                f"each point must be a row of coordinates, such as (1, 2), and the one at "
                f"position {position} is {shown(given)}{advice}"
            )
        if len(row) != len(rows[0]):
            raise InputError(
                f"each point must have the same number of coordinates, and the one at position "
                f"{position} is {shown(row)}"
            )
    return list(map(list, zip(*rows, strict=True)))


def directed_columns(elements: Elements, order: str | tuple[str, ...]) -> list[tuple[Any, str]]:
    """The points' columns, each an array or a list, with its direction."""
    if not len(elements):
        return [([], "max")]
    columns = _coordinates(elements)
    if isinstance(order, str):
        return [(column, order) for column in columns]
    if len(order) != len(columns):
        raise InputError(
            f"order must give one direction for each column: it has {len(order)}, "
            f"and the points have {len(columns)}"
        )
    return list(zip(columns, order, strict=True))
