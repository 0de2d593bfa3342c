"""Reading a file of values or intervals, in whatever form it was saved."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, BinaryIO

import numpy as np

from hammersley.errors import InputError, one_of, shown, whole_number
from hammersley.reading.cells import read_cells
from hammersley.reading.columns import chosen_columns, require_pairs, select
from hammersley.reading.decoding import decoded
from hammersley.reading.delimited import delimited_table
from hammersley.reading.delimiters import DELIMITERS
from hammersley.reading.nested import nested_table
from hammersley.reading.spreadsheets import spreadsheet_table
from hammersley.reading.table import MOST_BYTES, CellError, Options, Table
from hammersley.runtime.files import PathLike, read_bytes
from hammersley.showing import Shows

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@dataclass(frozen=True, eq=False)
class Dataset(Shows):
    """What `read_values` found.

    `values` is ready for `partition`, or for `partition_intervals`. It keeps the exact order and
    ties of what was written. `notes` says what was skipped or assumed; show it to the user.
    """

    values: Any
    columns: tuple[str, ...]
    notes: tuple[str, ...]
    _cells: Any
    _width: int
    origin: str = "the values"

    def label(self, position: int) -> str:
        """An element as the file wrote it."""
        cells = self._cells[self._width * position : self._width * (position + 1)]
        text = ", ".join(map(str, cells))
        return text if self._width == 1 else f"[{text}]"


def read_values(
    source: PathLike | BinaryIO,
    *,
    columns: str | int | Sequence[str | int] = (),
    intervals: bool = False,
    header: bool | None = None,
    skip: int = 0,
    skip_end: int | None = None,
    flat: bool = False,
    text: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Dataset:
    """Read values from a path or a binary stream: text, CSV, JSON, .npy or a workbook.

    The options are those of `hammersley heaps`, described in docs/files.md. A file with two
    readings, an empty cell or stray text raises `InputError` with the line and what settles it.

    >>> read_values(io.BytesIO(b"name;size\\na;1,5\\nb;-2\\n")).values.tolist()
    [1.5, -2.0]
    """
    if delimiter is not None and delimiter not in DELIMITERS.values():
        delimiter = DELIMITERS[one_of("delimiter", delimiter.replace("\\t", "tab"), DELIMITERS)]
    options = Options(
        columns=tuple(map(str, [columns] if isinstance(columns, str | int) else columns)),
        intervals=intervals,
        header=header,
        skip=whole_number("skip", skip),
        skip_end=None if skip_end is None else whole_number("skip_end", skip_end),
        flat=flat,
        text=text,
        delimiter=delimiter,
        decimal=decimal and one_of("decimal", decimal, ("point", "comma")),
        dates=dates and one_of("dates", dates, ("dmy", "mdy")),
        encoding=encoding,
        sheet=sheet,
    )
    if flat and options.columns:
        raise InputError("--flat reads every column, so it cannot go with --column")
    data = read_bytes(source, MOST_BYTES)
    if data.startswith(np.lib.format.MAGIC_PREFIX):
        return _from_array(data, options)
    notes: list[str] = []
    if data.startswith(_WORKBOOK_MARKS):
        return _from_table(spreadsheet_table(data, options, notes), options, notes)
    content = decoded(data, options, notes)
    guesses = list(notes)
    try:
        table = nested_table(content, options, notes) or delimited_table(content, options)
        return _from_table(table, options, notes)
    except InputError as error:  # a wrong guess at the encoding may be the cause
        raise InputError("; ".join([str(error), *guesses])) from None


def _from_table(table: Table, options: Options, notes: list[str]) -> Dataset:
    selection = select(table, options, notes)
    try:
        values = read_cells(selection.cells, options, table.delimiter, notes)
    except CellError as error:
        row = error.index // (selection.per_row or 1)
        may_be_header = 0 < row < 4 and not selection.names and len(selection.body.rows[0]) > 1
        hint = "; if this row is the header, say --header" * bool(
            may_be_header and selection.per_row
        )
        raise selection.error(error.index, f"{error}{hint}") from None
    if options.intervals:
        lows, highs = values[::2], values[1::2]
        if isinstance(values, np.ndarray):
            values, is_reversed = values.reshape(-1, 2), (lows > highs).tolist()
        else:
            values = list(zip(lows, highs, strict=True))
            is_reversed = [low > high for low, high in values]
        if True in is_reversed:
            index = 2 * is_reversed.index(True)
            low, high = map(shown, selection.cells[index : index + 2])
            raise selection.error(index, f"the interval's ends are reversed: {low} > {high}")
    return Dataset(values, selection.names, tuple(notes), selection.cells, 1 + options.intervals)


def _from_array(data: bytes, options: Options) -> Dataset:
    try:
        array = np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # a damaged header fails in many ways
        raise InputError(f"this .npy file cannot be read: {error}") from None
    names = array.dtype.names or ()
    array = array[options.skip + bool(options.header) :] if array.ndim else array
    array = array[: -options.skip_end] if array.ndim and options.skip_end else array
    if not 1 <= array.ndim <= (1 if names else 2):
        raise InputError(f"the array has shape {array.shape}; one or two dimensions are needed")
    width = 1 + options.intervals
    if not names and (options.flat or (len(array) == 1 and width == 1 and not options.columns)):
        require_pairs(array.size, options)
        array = array.reshape(-1, width)
    table = [array[name] for name in names] or (array.T if array.ndim == 2 else [array])
    chosen = chosen_columns(names, len(table), range(len(table)), options)
    for column in chosen:
        if table[column].dtype.kind not in ("US" if options.text else "biufmM"):
            raise InputError(
                f"the array holds {table[column].dtype}, not real numbers or dates (or strings, "
                "with --text)"
            )
    kind = object if len({table[column].dtype for column in chosen}) > 1 else None
    cells = np.column_stack([np.asarray(table[column], kind) for column in chosen])
    labels = tuple(names[column] for column in chosen if names)
    return Dataset(cells if options.intervals else cells.ravel(), labels, (), cells.ravel(), width)
