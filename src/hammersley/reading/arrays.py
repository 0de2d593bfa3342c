"""Files whose columns have types: .npy, .npz and Parquet."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from hammersley.elements.columns import comparable_column
from hammersley.errors import InputError, TooLargeError, shown
from hammersley.reading import table as limits
from hammersley.reading.cells import CellRules
from hammersley.reading.numbers import StoredNumber
from hammersley.reading.options import Options, folded
from hammersley.reading.table import ColumnRows, Table, cell_text

_UNUSED = frozenset({"delimiter", "encoding", "comments"})


@dataclass(frozen=True)
class TypedColumn:
    """A NumPy or an Arrow array. Indexing it gives a cell's text, or with several rows a column."""

    array: Any

    @property
    def is_numpy(self) -> bool:
        return isinstance(self.array, np.ndarray)

    @property
    def is_ordered(self) -> bool:
        """Whether the type has an order of its own, as numbers, times and ranked categories do."""
        if self.is_numpy:
            return self.array.dtype.kind in "biufmM" and self.array.ndim == 1
        from pyarrow import types

        kind = self.array.type
        is_plain = types.is_decimal(kind) or (types.is_primitive(kind) and not types.is_null(kind))
        return bool(is_plain or getattr(kind, "ordered", False))

    @property
    def is_single(self) -> bool:
        """Whether the cells are floats of 32 bits."""
        return str(self.array.dtype if self.is_numpy else self.array.type) in ("float32", "float")

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, rows: Any) -> Any:
        if isinstance(rows, int | np.integer):
            return self[rows : rows + 1].texts()[0]
        is_simple = self.is_numpy or isinstance(rows, slice)
        return TypedColumn(self.array[rows] if is_simple else self.array.take(rows))

    def __iter__(self) -> Iterator[str]:
        return iter(self.texts())

    def written(self) -> Any:
        """An array whose items print as the cells. Python's own times would lose nanoseconds."""
        is_time = not self.is_numpy and str(self.array.type).startswith(("time", "date"))
        return self.array.cast("string") if is_time else self.array

    def texts(self) -> list[str]:
        """Each cell as text, which is empty for a null."""
        if self.is_numpy and self.array.dtype.kind in "fmM" and self.array.ndim == 1:
            return list(map(StoredNumber if self.array.dtype.kind == "f" else str, self.array))
        cells = self.array.tolist() if self.is_numpy else self.written().to_pylist()
        return list(map(cell_text, cells))

    def comparable(self) -> tuple[Any, Any]:
        """The values, if none is null, and their scale. Only values on one scale compare."""
        if self.is_numpy:
            return self.array, self.array.dtype.kind if self.array.dtype.kind in "mM" else None
        import narwhals

        return comparable_column(narwhals.from_native(self.array, series_only=True))

    def gaps(self, rules: CellRules) -> Any:
        """Which cells are missing."""
        is_gap = (
            self.array != self.array
            if self.is_numpy
            else self.array.is_null(nan_is_null=True).to_numpy()
        )
        if rules.na:
            is_gap = is_gap | [rules.is_missing(text) for text in self.texts()]
        return is_gap


def _table(names: list[str], arrays: list[Any], options: Options, unused: set[str]) -> Table:
    rows = ColumnRows(list(map(TypedColumn, arrays)))
    names = names if any(names) else []
    table = Table(rows, range(1, len(rows) + 1), "row", names, unused=_UNUSED | unused)
    return table.between(options.skip)


def _loaded(data: bytes) -> Any:
    try:
        return np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # A damaged header raises errors of many kinds.
        raise InputError(f"this .npy file cannot be read: {error}") from None


def _array_table(array: Any, options: Options, unused: set[str]) -> Table:
    if names := array.dtype.names:
        return _named_arrays({name: array[name] for name in names}, options, unused)
    if array.ndim not in (1, 2):
        raise InputError(f"the array has shape {array.shape}; one or two dimensions are needed")
    if len(array) == 1 and not (options.in_rows or options.columns):
        array = array.ravel()
    return _table([], list(array.T) if array.ndim == 2 else [array], options, unused)


def _named_arrays(arrays: dict[str, Any], options: Options, unused: set[str]) -> Table:
    if not all(array.ndim for array in arrays.values()):
        arrays = {name: np.atleast_1d(array) for name, array in arrays.items()}
    return _table(list(arrays), list(arrays.values()), options, unused)


def npy_table(data: bytes, options: Options) -> Table:
    """The columns of a NumPy array."""
    return _array_table(_loaded(data), options, {"sheet"})


def npz_table(archive: Any, options: Options) -> Table:
    """The columns of the one array that is meant, or else a column for each array."""
    arrays = {x.removesuffix(".npy"): _loaded(archive.read(x)) for x in archive.namelist()}
    if options.sheet is not None and options.sheet not in arrays:
        known = ", ".join(map(shown, arrays))
        raise InputError(f"there is no array {shown(options.sheet)}; there are {known}")
    is_named = set(map(folded, options.columns)) & set(map(folded, arrays))
    if options.sheet is not None or (len(arrays) == 1 and not is_named):
        return _array_table(arrays[options.sheet or next(iter(arrays))], options, set())
    return _named_arrays(arrays, options, set())


def parquet_table(data: bytes, options: Options) -> Table:
    """The columns of a Parquet file."""
    try:
        import pyarrow
        from pyarrow import parquet
    except ImportError:
        raise InputError("a Parquet file needs pyarrow: run pip install pyarrow") from None
    try:
        file = parquet.ParquetFile(pyarrow.BufferReader(data))
        size = sum(file.metadata.row_group(x).total_byte_size for x in range(file.num_row_groups))
        if max(8 * file.metadata.num_rows * file.metadata.num_columns, size) > limits.MOST_BYTES:
            raise TooLargeError(f"the table unpacks to more than {limits.MOST_BYTES:,} bytes")
        frame = file.read(use_threads=False)
    except (pyarrow.ArrowException, OSError) as error:
        raise InputError(f"the Parquet file is damaged: {error}") from None
    return _table(frame.column_names, frame.columns, options, {"sheet"})
