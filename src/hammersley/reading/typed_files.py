"""Files whose columns have types: .npy, .npz and Parquet."""

import io
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from hammersley.elements.columns import comparable_column, side_by_side
from hammersley.errors import InputError, TooLargeError, shown
from hammersley.heaps.capacities import checked_capacities
from hammersley.reading import table
from hammersley.reading.dataset import Dataset
from hammersley.reading.options import Options
from hammersley.reading.structure.columns import (
    capacity_column,
    chosen_columns,
    described,
    origin_text,
    require_pairs,
)
from hammersley.reading.table import CellError
from hammersley.reading.values.assembly import first_reversed, skipped_note
from hammersley.reading.values.cells import missing_message
from hammersley.reading.values.numbers import exact_number
from hammersley.reading.values.permutations import permutation_values


class _Cells(NamedTuple):
    values: Any
    is_gap: Any
    labels: Any
    scale: Any


@dataclass(frozen=True)
class _Column:
    name: str
    kind: str
    is_text: bool
    is_value: bool
    load: Callable[[], _Cells]


def _array_cells(array: Any) -> _Cells:
    if array.ndim != 1:
        raise InputError(
            f"this column has shape {array.shape}, not one value a row; pairs need --intervals"
        )
    return _Cells(
        array, array != array, array, array.dtype.kind if array.dtype.kind in "mMSU" else None
    )


def _array_columns(name: str, array: Any, options: Options) -> list[_Column]:
    """A named array with two entries a row gives intervals their two columns."""
    kind = array.dtype.kind
    column = partial(
        _Column, kind=str(array.dtype), is_text=kind in "US", is_value=kind in "biufmM"
    )
    if options.intervals and array.shape[1:] == (2,):
        ends = zip((f"{name} low", f"{name} high"), array.T, strict=True)
        return [column(end, load=partial(_array_cells, values)) for end, values in ends]
    return [column(name, load=partial(_array_cells, array))]


def _loaded(file: Any) -> Any:
    try:
        return np.load(file, allow_pickle=False)
    except Exception as error:  # a damaged header fails in many ways
        raise InputError(f"this .npy file cannot be read: {error}") from None


def _named_dataset(arrays: dict[str, Any], options: Options, notes: list[str]) -> Dataset:
    asked = [
        name for name in arrays if (name.casefold(),) == tuple(map(str.casefold, options.columns))
    ]
    if asked and options.intervals and arrays[asked[0]].shape[1:] == (2,):
        options.columns = (f"{asked[0]} low", f"{asked[0]} high")
    columns = [x for name, array in arrays.items() for x in _array_columns(name, array, options)]
    return _dataset(columns, options, notes)


def npy_dataset(data: bytes, options: Options, notes: list[str]) -> Dataset:
    array = _loaded(io.BytesIO(data))
    names = array.dtype.names or ()
    if not 1 <= array.ndim <= (1 if names else 2):
        raise InputError(f"the array has shape {array.shape}; one or two dimensions are needed")
    if names:
        return _named_dataset({name: array[name] for name in names}, options, notes)
    array = array[_rows(options)]
    options.skip, options.skip_end, options.header = 0, None, None
    is_one_row = len(array) == 1 and not (options.intervals or options.points or options.columns)
    if options.flat or is_one_row:
        require_pairs(array.size, options)
        array = array.reshape(-1, 2 if options.intervals else 1)
    columns = array.T if array.ndim == 2 else [array]
    return _dataset([_array_columns("", column, options)[0] for column in columns], options, notes)


def npz_dataset(archive: zipfile.ZipFile, options: Options, notes: list[str]) -> Dataset:
    members = {name.removesuffix(".npy"): name for name in archive.namelist()}
    if options.sheet is not None and options.sheet not in members:
        raise InputError(
            f"there is no array {shown(options.sheet)}; there are {', '.join(map(shown, members))}"
        )
    if options.sheet is not None:
        return npy_dataset(archive.read(members[options.sheet]), options, notes)
    arrays = {name: _loaded(io.BytesIO(archive.read(member))) for name, member in members.items()}
    if len(arrays) == 1 and options.columns != tuple(arrays):
        return npy_dataset(archive.read(archive.namelist()[0]), options, notes)
    return _named_dataset(arrays, options, notes)


class _ArrowLabels:
    def __init__(self, column: Any) -> None:
        self._column = column

    def __getitem__(self, row: int) -> str:
        import pyarrow

        cell = self._column[row]
        is_time = pyarrow.types.is_temporal(cell.type)  # Python's own times stop at microseconds
        return str(cell.cast("string") if is_time and cell.is_valid else cell)


def _arrow_cells(column: Any) -> _Cells:
    import narwhals as nw

    present, scale = comparable_column(nw.from_native(column.drop_null(), series_only=True))
    present = np.array(present, object) if isinstance(present, list) else present
    is_gap, values = np.array(column.is_null()), np.zeros(len(column), present.dtype)
    values[~is_gap] = present
    return _Cells(values, is_gap | (values != values), _ArrowLabels(column), scale)


def parquet_dataset(data: bytes, options: Options, notes: list[str]) -> Dataset:
    try:
        import pyarrow
        from pyarrow import parquet, types
    except ImportError:
        raise InputError(
            'a Parquet file needs the extra "parquet": run pip install pyarrow, or '
            'pip install ".[parquet]" in the hammersley checkout'
        ) from None
    try:
        file = parquet.ParquetFile(pyarrow.BufferReader(data))
        groups = map(file.metadata.row_group, range(file.num_row_groups))
        cells = file.metadata.num_rows * file.metadata.num_columns
        if max(8 * cells, sum(group.total_byte_size for group in groups)) > table.MOST_BYTES:
            raise TooLargeError(f"the table unpacks to more than {table.MOST_BYTES:,} bytes")
        frame = file.read(use_threads=False)
    except (pyarrow.ArrowException, OSError) as error:
        raise InputError(f"the Parquet file is damaged: {error}") from None
    columns = []
    for name, column in zip(frame.column_names, frame.columns, strict=True):
        kind = column.type
        is_ranked = types.is_dictionary(kind) and kind.ordered
        is_value = (
            is_ranked
            or types.is_decimal(kind)
            or (types.is_primitive(kind) and not types.is_null(kind))
        )
        is_text = "string" in str(kind) and not types.is_nested(kind) and not is_ranked
        columns.append(_Column(name, str(kind), is_text, is_value, partial(_arrow_cells, column)))
    return _dataset(columns, options, notes)


def _rows(options: Options) -> slice:
    return slice(options.skip + bool(options.header), -(options.skip_end or 0) or None)


def _is_missing(cells: _Cells, marks: Sequence[str]) -> Any:
    is_gap, values = cells.is_gap, cells.values
    for mark in marks:
        number = exact_number(mark, None)
        if values.dtype.kind == "f" and number is not None:
            is_gap = is_gap | (values == float(number))  # in the column's own precision
        elif values.dtype.kind in "iuO" and not cells.scale and number is not None:
            is_gap = is_gap | (values.astype(object) == number)
        if values.dtype.kind not in "iuf" or cells.scale:
            is_gap = is_gap | np.array(
                [str(cells.labels[x]) == mark for x in range(len(values))], bool
            )
    return is_gap


class _Labels:
    """The cells of the kept rows, one after another, made into text only when asked for."""

    def __init__(self, columns: list[_Cells], rows: Any) -> None:
        self._columns, self._rows = columns, rows

    def __getitem__(self, cells: slice) -> list[Any]:
        row = int(self._rows[cells.start // len(self._columns)])
        return [column.labels[row] for column in self._columns]


def _dataset(columns: list[_Column], options: Options, notes: list[str]) -> Dataset:
    names = [column.name for column in columns] if any(x.name for x in columns) else []
    usable = [
        x
        for x, column in enumerate(columns)
        if (column.is_text if options.text else column.is_value)
    ]
    capacity = capacity_column(names, len(columns), options, notes)
    chosen = chosen_columns(
        names, len(columns), [x for x in usable if x != capacity], options, notes
    )
    for column in chosen:
        if column not in usable:
            raise InputError(
                f"the column holds {columns[column].kind}, not real numbers or dates (or strings, "
                "with --text)"
            )
    loaded = [columns[column].load() for column in chosen]
    needed = loaded if capacity is None else [*loaded, columns[capacity].load()]
    sizes = {len(cells.values) for cells in needed}
    if len(sizes) > 1 or (options.intervals and loaded[0].scale != loaded[1].scale):
        raise InputError(f"columns {described(chosen, names)} differ in length or in kind")
    rows = np.arange(sizes.pop())[_rows(options)]
    gaps = [_is_missing(cells, options.na)[rows] for cells in needed]
    skipped = rows[np.any(gaps, axis=0)].tolist()
    if skipped and options.missing == "error":
        cells, is_gap = next(pair for pair in zip(needed, gaps, strict=True) if pair[1].any())
        row = int(rows[is_gap.argmax()])
        raise InputError(f"row {row + 1}: {missing_message(str(cells.labels[row]))}")
    if skipped:
        notes.append(skipped_note(len(skipped), f"row {skipped[0] + 1}"))
        rows = rows[~np.any(gaps, axis=0)]
    parts = [cells.values[rows] for cells in loaded]
    values = side_by_side(parts) if options.intervals or options.points else parts[0]
    if options.intervals and (reversed_row := first_reversed(values)) is not None:
        raise InputError(f"row {rows[reversed_row] + 1}: the interval's ends are reversed")
    if options.permutation:
        try:
            values = permutation_values(list(map(str, values.tolist())))
        except CellError as error:
            raise InputError(f"row {rows[error.index] + 1}: {error}") from None
    capacities = (
        None if capacity is None else checked_capacities(needed[-1].values[rows], 2, len(rows))
    )
    origin = origin_text(chosen, names)
    labels = tuple(names[column] for column in chosen if names)
    return Dataset(
        values, labels, tuple(notes), _Labels(loaded, rows), len(chosen), origin, capacities
    )
