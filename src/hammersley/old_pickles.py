"""Loading the results that earlier releases pickled in another form.

The package loads this module first, so it imports nothing until a pickle needs it.
"""

import sys
from importlib import import_module
from typing import Any

# A pickle that names a class in one of these former modules now finds `__getattr__`.
for _former in (
    "processes.columns",
    "processes.window_chain",
    "reading.typed_files",
    "reading.graphs.results",
    "reading.values.cells",
    "reading.values.dates",
):
    sys.modules[f"hammersley.{_former}"] = sys.modules[__name__]

_HELD_CELLS = {"TypedCells", "RowLabels", "ArrowLabels", "_PairCells"}
_HELD_CELLS |= {"_Cells", "_Labels", "_ArrowLabels"}  # These are release 1.1's names.


class _Fields:
    """The stored fields of an object that held a dataset's cells before release 2.0."""

    items: tuple[Any, ...]

    def __new__(cls, *items: Any) -> "_Fields":
        fields = super().__new__(cls)
        fields.items = items
        return fields


def __getattr__(name: str) -> Any:
    if name == "WindowChain":
        return import_module("hammersley.bounds.window_chain").WindowChain
    if name == "Elements":
        return import_module("hammersley.elements.columns").Elements
    if name in _HELD_CELLS:
        return _Fields
    if name in ("Missing", "AskedDate"):
        return str
    raise AttributeError(name)


def _kept_cells(cells: Any, rows: Any) -> Any:
    if not isinstance(cells, _Fields):
        return [cells[row] for row in rows]
    column = vars(cells)["_column"].take(rows)  # Arrow's times would lose nanoseconds in Python.
    return column.cast("string") if str(column.type).startswith(("time", "date")) else column


def dataset_state(state: dict[str, Any]) -> dict[str, Any]:
    """The fields of a `Dataset`. Before release 2.0, it stored its cells row after row."""
    if "_cells" not in state:
        return state
    cells, width = state.pop("_cells"), state.pop("_width")
    if not isinstance(cells, _Fields):
        return state | {"_written": [cells[start::width] for start in range(width)]}
    columns = vars(cells).get("_columns", ())  # The cells of edges were only their names again.
    return state | {"_written": [_kept_cells(x.items[2], vars(cells)["_rows"]) for x in columns]}


def law_state(state: dict[str, Any]) -> dict[str, Any]:
    """The fields of an `ExactLaw`. Release 1.0 did not record what it was the law of."""
    return {"about": {}} | state


def constant_state(state: dict[str, Any]) -> dict[str, Any]:
    """The fields of a `Constant`. Before release 2.0, geometric lives had a field of their own."""
    if mean := state.pop("geometric", None):
        state["lives"] = f"geometric:{mean!r}".removesuffix(".0")
    return state


def partition_state(state: dict[str, Any]) -> dict[str, Any]:
    """The fields of a `Partition`, with its elements in today's form."""
    columns = import_module("hammersley.elements.columns")
    if "_values" in state:  # Release 1.0 stored the user's own container.
        elements = columns.arrivals_of(state["_values"], 2 if state["intervals"] else 1)
        return {"_elements": elements} | state
    if "_numbers" in state:  # Release 1.2 stored a short list in this form.
        return {"_elements": columns.Elements(state["_numbers"], state["_numbers"].copy)} | state
    return state
