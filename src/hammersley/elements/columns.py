"""Taking in users' values, whatever holds them.

Typed columns go through Narwhals. They become machine arrays that keep the column's own order and
precision: category codes, UTC instants in the column's unit, and so on.
"""

import copy
import math
import re
import sys
from collections.abc import Callable, Iterable, Mapping, MutableSequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from hammersley.elements import values as checks
from hammersley.errors import InputError, shown, whole_number

MOST_ELEMENTS = 10**9  # With two ends for each, an index still fits an int32.
Key = Callable[[Any], Any] | None

_FRAME_LIBRARIES = ("pandas", "polars", "pyarrow", "modin", "cudf", "duckdb", "ibis")
_SCALARS = frozenset({int, float, str, datetime})
_SECONDS = {"Y": 31_556_952, "M": 2_629_746, "W": 604_800, "D": 86_400, "h": 3600, "m": 60, "s": 1}
_NANOSECONDS: dict[str, Any] = {
    **{unit: seconds * 10**9 for unit, seconds in _SECONDS.items()},
    **{"ms": 10**6, "us": 10**3, "ns": 1},
    **{"ps": Fraction(1, 10**3), "fs": Fraction(1, 10**6), "as": Fraction(1, 10**9)},
}


@dataclass(frozen=True, eq=False)
class Elements:
    """Our own copy of a user's elements, so that neither side can change the other's.

    `comparable` is a machine array, with a row for each element if it has several columns, or else
    a list. `listed` gives the elements as the user would recognise them.
    """

    comparable: Any
    listed: Callable[[], list[Any]]
    columns: tuple[int, ...] = ()  # This holds the number of columns, if the elements are rows.

    @cached_property
    def items(self) -> list[Any]:
        return self.listed()

    def __len__(self) -> int:
        return len(self.comparable)

    def __reduce__(self) -> tuple[Any, ...]:
        return Elements, (self.comparable, self.items.copy)


@dataclass(frozen=True, eq=False)
class IndexedElements(Elements):
    """Elements from pandas, with the index of their rows. Plain ones are quicker to make."""

    index: Any = None

    def __reduce__(self) -> tuple[Any, ...]:
        return IndexedElements, (self.comparable, self.items.copy, self.columns, self.index)


def in_any_order(values: Any) -> Any:
    """The values, with a set as a list, for a caller to whom their order does not matter."""
    return list(values) if type(values) is not list and checks.is_set(values) else values


def as_list(values: Any) -> list[Any]:
    """The items of an ordered collection or an iterator."""
    if checks.is_set(values) or isinstance(values, Mapping):
        raise InputError(f"a {type(values).__name__} gives no order of arrival; pass a list")
    if not isinstance(values, Iterable) or getattr(values, "ndim", 1) == 0:
        raise InputError(f"the values must be a sequence or an iterator, not {shown(values)}")
    return list(values)


def is_machine_array(array: Any) -> bool:
    """Whether the array holds numbers or times that fit a machine word."""
    return bool(array.dtype.kind in "biufmM" and array.dtype.itemsize <= 8)


def _from_array(array: Any) -> Elements:
    if not array.ndim:
        raise InputError(f"the values must be a sequence or an iterator, not {shown(array)}")
    whole_number("the number of elements", len(array), 0, MOST_ELEMENTS)
    is_plain = type(array) is np.ndarray  # Testing this first spares the import of np.ma.
    if not is_plain and not array.dtype.names and np.ma.is_masked(array):
        checks.refuse_unordered(np.ma.masked, int(np.argwhere(array.mask)[0, 0]))
    native = array.dtype if array.dtype.isnative else array.dtype.newbyteorder("=")
    array = np.array(array, native, order="C")
    if is_machine_array(array):
        return Elements(array, lambda: list(array) if array.dtype.kind in "mM" else array.tolist())
    if array.ndim == 1:
        return _from_list(list(array))
    return Elements(array, list(map(tuple, array)).copy)


def _codes(series: Any) -> tuple[Any, list[Any]]:
    """An ordered categorical column's codes, and its categories."""
    native = series.to_native()
    if series.implementation.is_polars():
        return native.to_physical().to_numpy(), native.dtype.categories.to_list()
    if not series.implementation.is_pyarrow():
        return native.array.codes, native.array.categories.tolist()
    whole = native.combine_chunks()
    if any(not chunk.dictionary.equals(whole.dictionary) for chunk in native.chunks):
        raise InputError("the chunks of this ordered dictionary differ in their categories")
    codes, categories = whole.indices.to_numpy(), whole.dictionary.to_pylist()
    if None in categories and (is_gap := codes == categories.index(None)).any():
        checks.refuse_unordered(None, int(is_gap.argmax()))
    return codes, categories


def _arrow_items(column: Any) -> list[Any]:
    """An Arrow column as Python objects. Raise ValueError if they have lost nanoseconds."""
    import pyarrow

    items: list[Any] = column.to_pylist()
    if not pyarrow.chunked_array([items], column.type).equals(column):
        raise ValueError(column.type)
    return items


def exact_items(series: Any) -> list[Any]:
    """A Narwhals column as Python objects, none of which has lost its nanoseconds."""
    native = series.to_native()
    try:
        if series.implementation.is_pyarrow() and "[ns" in str(native.type):
            return _arrow_items(native)
        items: list[Any] = series.to_list()
        is_fine = series.implementation.is_polars() and re.search("'ns'|Time", str(native.dtype))
        if is_fine and not type(native)(items, dtype=native.dtype).equals(native):
            return _arrow_items(_native_frame(series.to_arrow()))
    except (ImportError, ValueError):
        raise InputError(
            "this column has nanoseconds, which Python's times would lose; cast it to integers"
        ) from None
    return items


def comparable_column(series: Any) -> tuple[Any, Any]:
    """A Narwhals column with no gaps, as an array or a list, and the scale that it is on.

    Only columns on one scale compare with each other.
    """
    import narwhals as nw

    if series.implementation.is_pandas() and "[pyarrow]" in str(series.to_native().dtype):
        series = nw.from_native(_native_frame(series.to_arrow()), series_only=True)
    dtype = series.dtype
    is_polars = series.implementation.is_polars()
    if dtype == nw.Enum or (not is_polars and nw.is_ordered_categorical(series)):
        codes, categories = _codes(series)
        return codes.astype(np.int64), categories
    if dtype == nw.Time:
        if is_polars:
            ticks = series.cast(nw.Int64).to_numpy()
        else:
            ticks = series.to_arrow().cast("time64[ns]").cast("int64").to_numpy()
        return np.array(ticks), "times of day"
    is_wide = dtype in (nw.Int128, nw.UInt128, nw.Decimal)
    if (dtype.is_numeric() and not is_wide) or dtype.is_temporal() or dtype == nw.Boolean:
        array = np.array(series.to_numpy())
        if is_machine_array(array):
            is_zoned = getattr(dtype, "time_zone", None) is not None
            return array, (array.dtype.kind, is_zoned) if dtype.is_temporal() else None
    return exact_items(series), None


def _exact_list(column: Any) -> list[Any]:
    if isinstance(column, list):
        return column
    if column.dtype.kind in "mM":
        if column.dtype.kind == "M" and np.datetime_data(column.dtype)[0] in ("Y", "M"):
            column = column.astype("M8[D]")  # Months and years differ in length.
        unit, multiple = np.datetime_data(column.dtype)
        tick = multiple * _NANOSECONDS.get(unit, 1)
        return [tick * ticks for ticks in column.astype(np.int64).tolist()]
    return list(column.tolist())


def side_by_side(columns: list[Any]) -> Any:
    """Rows from comparable columns: an array only if no column would have to be converted."""
    if all(isinstance(x, np.ndarray) and x.dtype == columns[0].dtype for x in columns):
        return np.column_stack(columns)
    return list(zip(*map(_exact_list, columns), strict=True))


@dataclass(frozen=True)
class _Columns:
    """Narwhals columns: those of a frame, or one on its own."""

    series: list[Any]
    is_frame: bool
    index: Any  # This is None unless the columns are pandas'.

    def listed(self, to_compare: bool = False) -> list[Any]:
        lists = [exact_items(x) if to_compare else x.to_list() for x in self.series]
        return list(zip(*lists, strict=True)) if self.is_frame else list(lists[0])

    def elements(self, pairs: bool) -> Elements:
        for series in self.series:
            if series.null_count():
                gap = int(series.is_null().arg_true()[0])
                checks.refuse_unordered(series[gap], gap)
        if pairs and not self.is_frame:  # Each cell is an interval.
            return _from_list(self.listed(to_compare=True))
        found, scales = zip(*map(comparable_column, self.series), strict=True)
        if pairs and any(scale != scales[0] for scale in scales):
            kinds = " and ".join(str(series.dtype) for series in self.series)
            raise InputError(f"the columns cannot be compared with each other: they are {kinds}")
        if self.is_frame:
            return Elements(side_by_side(list(found)), self.listed, (len(found),))
        if isinstance(found[0], list):
            return _from_list(found[0])
        return Elements(found[0], self.listed)


def _native_frame(values: Any) -> Any:
    """A copy that Narwhals takes, for the containers that it does not."""
    pandas, pyarrow = sys.modules.get("pandas"), sys.modules.get("pyarrow")
    if pandas and isinstance(values, pandas.MultiIndex):
        return values.tolist()
    if pandas and isinstance(values, pandas.DataFrame):
        return values.set_axis(list(map(str, range(values.shape[1]))), axis=1).copy()
    if pandas and isinstance(
        values, pandas.Series | pandas.Index | pandas.api.extensions.ExtensionArray
    ):
        return pandas.Series(values, copy=True).reset_index(drop=True)
    if pyarrow and isinstance(values, pyarrow.Array):
        return pyarrow.chunked_array([values])
    if pyarrow and isinstance(values, pyarrow.RecordBatch | pyarrow.Table):
        names = values.schema.names
        if repeated := [name for name in names if names.count(name) > 1]:
            raise InputError(f"two columns are named {shown(repeated[0])}; rename one")
        return pyarrow.table(values)
    return values


def _narwhals_columns(values: Any) -> _Columns | None:
    libraries = {kind.__module__.partition(".")[0] for kind in type(values).__mro__}
    if libraries.isdisjoint(_FRAME_LIBRARIES):
        return None
    import narwhals as nw

    found = nw.from_native(_native_frame(values), pass_through=True, allow_series=True)
    if isinstance(found, nw.LazyFrame):
        found = found.collect()
    pandas = sys.modules.get("pandas")
    has_index = pandas and isinstance(values, pandas.Series | pandas.DataFrame)
    index = values.index.copy(deep=True) if has_index else None
    if isinstance(found, nw.Series):
        return _Columns(list(found.alias("values").to_frame().clone().iter_columns()), False, index)
    if isinstance(found, nw.DataFrame) and found.columns:
        return _Columns(list(found.clone().iter_columns()), True, index)
    return None


def _unwrapped(values: Any) -> Any:
    """What a Narwhals series or frame holds. Anything else as it is."""
    return values.to_native() if type(values).__module__.startswith("narwhals.") else values


def frame_columns(values: Any) -> tuple[list[Any], list[Any]] | None:
    """A frame's names and its Narwhals columns, or None for what is not a frame."""
    values, dask = _unwrapped(values), sys.modules.get("dask")
    if dask and dask.is_dask_collection(values) and hasattr(values, "columns"):
        values = values.compute()
    found = _narwhals_columns(values)
    if not found or not found.is_frame:
        return None
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(values, pandas.DataFrame):  # Narwhals saw its columns renamed.
        return list(values.columns), found.series
    return [series.name for series in found.series], found.series


def _is_sage_array(values: Any) -> bool:
    """Whether this is a Sage vector or matrix, which NumPy would round to floats."""
    return type(values).__module__.startswith(("sage.modules.", "sage.matrix."))


def _copy_of(item: Any) -> Any:
    if type(item) in (list, tuple):
        return type(item)(map(_copy_of, item))
    if isinstance(item, MutableSequence | np.ndarray):
        return copy.copy(item)
    return tuple(item) if _is_sage_array(item) else item


def _unshared(items: list[Any]) -> list[Any]:
    """The items, with a copy in place of each list or array that the user could still change."""
    kinds = set(map(type, items))
    if kinds <= _SCALARS:
        return items
    if kinds <= {list, tuple} and _SCALARS.issuperset(map(type, chain.from_iterable(items))):
        return [row[:] for row in items]  # This is the usual case, at a third of the cost.
    return list(map(_copy_of, items))


def _from_list(items: list[Any]) -> Elements:
    items = _unshared(items)
    return Elements(items, items.copy)


def _in_usual_form(values: Any) -> Any:
    """The values as a list, a NumPy array or `_Columns`."""
    if isinstance(values, list | tuple | range):
        whole_number("the number of elements", len(values), 0, MOST_ELEMENTS)
        return list(values)
    if type(values) is np.ndarray:
        return values
    if _is_sage_array(values):
        return list(values)
    values = _unwrapped(values)
    dask, sparse = sys.modules.get("dask"), sys.modules.get("scipy.sparse")
    if dask and dask.is_dask_collection(values):
        return _in_usual_form(values.compute())
    if sparse and sparse.issparse(values):
        whole_number("the number of entries", math.prod(values.shape), 0, MOST_ELEMENTS)
        return values.toarray()
    if columns := _narwhals_columns(values):
        return columns
    return np.asanyarray(values) if hasattr(values, "__array__") else as_list(values)


def _elements(held: Any, pairs: bool) -> Elements:
    if isinstance(held, _Columns):
        return held.elements(pairs)
    return _from_list(held) if isinstance(held, list) else _from_array(held)


def _keyed(held: Any, key: Callable[[Any], Any]) -> Elements:
    if isinstance(held, _Columns):
        items = _unshared(held.listed(to_compare=True))
    else:
        items = _elements(held, False).items
    return Elements(_unshared(list(map(key, items))), items.copy)


def elements_of(values: Any, key: Key = None, pairs: bool = False) -> Elements:
    """The user's elements. With `pairs`, each has two ends that must compare with each other."""
    if key is not None and not callable(key):
        raise InputError(f"key must be a function, as for sorted(), not {shown(key)}")
    held = _in_usual_form(values)
    found = _elements(held, pairs) if key is None else _keyed(held, key)
    if isinstance(held, _Columns) and held.index is not None:
        return IndexedElements(found.comparable, found.listed, found.columns, held.index)
    return found


def arrivals_of(values: Any, width: int, key: Key = None) -> Elements:
    """The user's values or intervals, in order of arrival. `width` is 1 for values, else 2."""
    elements = elements_of(values, key, pairs=width == 2)
    shape = getattr(elements.comparable, "shape", (len(elements), *elements.columns))
    if width == 1 and len(shape) > 1:
        raise InputError(
            f"the values must be one column, not an array of shape {shape}. If each row is a "
            "sequence, use count_heaps; if each is an interval, add intervals=True"
        )
    return elements
