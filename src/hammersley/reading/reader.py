"""Reading a file of values or intervals, in whatever form it was saved."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import BinaryIO

import numpy as np

from hammersley.errors import InputError, one_of, whole_number
from hammersley.reading import table as limits
from hammersley.reading.dataset import Dataset
from hammersley.reading.formats.arrays import npy_table, npz_table
from hammersley.reading.formats.comments import content_lines, note_comments
from hammersley.reading.formats.decoding import decoded
from hammersley.reading.formats.delimited import delimited_table
from hammersley.reading.formats.delimiters import DELIMITERS
from hammersley.reading.formats.nested import nested_table
from hammersley.reading.formats.parquet import parquet_table
from hammersley.reading.formats.printouts import printout_table
from hammersley.reading.formats.spreadsheets import spreadsheet_table
from hammersley.reading.formats.unpacking import checked_archive, unpacked
from hammersley.reading.graphs.edge_lists import MISSING_NAMES, arrow_table, edge_dataset
from hammersley.reading.options import Options
from hammersley.reading.table import Table
from hammersley.reading.values.assembly import table_dataset
from hammersley.reading.values.permutations import CYCLES, cycle_images
from hammersley.reading.values.typed import typed_dataset
from hammersley.runtime.files import PathLike, read_bytes

_ZIP_MARK, _XLS_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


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
    times: str | None = None,
    missing: str = "error",
    na: str | float | Sequence[str | float] = (),
    permutation: bool = False,
    points: bool = False,
    edges: bool = False,
    capacity_column: str | int | None = None,
) -> Dataset:
    """Read values from text, CSV, JSON, NumPy, Parquet or a workbook, compressed or not.

    Every part of the file that is not blank ends as a value, in a column that was not chosen, or
    in one of the notes.

    Parameters
    ----------
    source : path or binary stream
        Its format is told by its content.
    columns : str, int or a sequence of them, optional
        Names, or numbers from 1. Needed when several columns hold values.
    intervals : bool, default False
        Each row is an interval: low, high.
    header : bool, optional
        Whether the first row holds names. By default it is worked out.
    skip : int, default 0
        Lines to ignore at the top.
    skip_end : int, optional
        Rows to ignore at the bottom.
    flat : bool, default False
        Read every cell, row by row.
    text : bool, default False
        Keep the cells as text, which compares by code point.
    delimiter : {"comma", "semicolon", "tab", "space", "bar", "none"}, optional
    decimal : {"point", "comma"}, optional
    dates : {"dmy", "mdy"}, optional
        How to read 03/04/2026.
    encoding : str, optional
    sheet : str, optional
        A workbook's sheet, by name or number; or an array of an .npz file.
    times : {"hm", "ms"}, optional
        Whether 23:43 is hours and minutes, or minutes and seconds.
    missing : {"error", "skip"}, default "error"
        What a missing value does.
    na : str, number or a sequence of them, optional
        More texts that mark a missing value. A number matches however it is written.
    permutation : bool, default False
        Read one-line or cycle notation, from 0 or from 1.
    points : bool, default False
        Each row is a point, with a coordinate in each column of values.
    edges : bool, default False
        Each row names an upper and a lower element of a partial order.
    capacity_column : str or int, optional
        A column with the children that each element may have.

    Returns
    -------
    Dataset

    Raises
    ------
    InputError
        For a missing value, stray text, or a file with two readings. The message has the place,
        and what would settle it.
    TooLargeError
        For more than 1 GB, unpacked.

    Examples
    --------
    >>> import io
    >>> read_values(io.BytesIO(b"name;size\\na;1,5\\nb;-2\\n")).values.tolist()
    [1.5, -2.0]
    >>> read_values(io.BytesIO(b"(1 3 2)(4 5)"), permutation=True).values.tolist()
    [3, 1, 2, 5, 4]
    """
    if delimiter is not None and delimiter not in DELIMITERS.values():
        delimiter = DELIMITERS[one_of("delimiter", delimiter.replace("\\t", "tab"), DELIMITERS)]
    options = Options(
        columns=_texts(columns),
        intervals=intervals,
        header=header,
        skip=whole_number("skip", skip),
        skip_end=None if skip_end is None else whole_number("skip_end", skip_end),
        flat=flat,
        text=text or edges,
        delimiter=delimiter,
        decimal=decimal and one_of("decimal", decimal, ("point", "comma")),
        dates=dates and one_of("dates", dates, ("dmy", "mdy")),
        encoding=encoding,
        sheet=sheet,
        times=times and one_of("times", times, ("hm", "ms")),
        missing=one_of("missing", missing, ("error", "skip")),
        na=tuple(mark.strip() for mark in _texts(na))
        + (MISSING_NAMES if edges and not text else ()),
        permutation=permutation,
        points=points,
        edges=edges,
        capacity_column=None if capacity_column is None else str(capacity_column),
    )
    if flat and (_texts(columns) or edges):
        raise InputError("--flat reads every column, so it cannot go with --column or --edges")
    if sum(map(bool, (intervals, permutation, points, edges))) > 1:
        raise InputError("give only one of --intervals, --permutation, --points and --edges")
    dataset = _dataset(unpacked(read_bytes(source, limits.MOST_BYTES)), options)
    return replace(dataset, unused_options=options.unused())


def _texts(given: str | float | Sequence[str | float]) -> tuple[str, ...]:
    return tuple(map(str, [given] if isinstance(given, str | int | float) else given))


def _dataset(data: bytes, options: Options) -> Dataset:
    notes: list[str] = []
    archive = checked_archive(data) if data.startswith(_ZIP_MARK) else None
    if data.startswith(np.lib.format.MAGIC_PREFIX):
        return typed_dataset(npy_table(data, options), options, notes)
    if archive and all(name.endswith(".npy") for name in archive.namelist()):
        return typed_dataset(npz_table(archive, options), options, notes)
    if data.startswith(b"PAR1") and b"\0" in data:
        return typed_dataset(parquet_table(data, options), options, notes)
    if archive or data.startswith(_XLS_MARK):
        table = spreadsheet_table(data, archive, options, notes)
        note_comments(table.comments, table.unit, notes)
        return _from_table(table, options, notes)
    content = decoded(data, options, notes)
    guesses = list(notes)
    try:
        return _from_table(_text_table(content, options, notes), options, notes)
    except InputError as error:  # a wrong guess at the encoding may be the cause
        raise InputError("; ".join([str(error), *guesses])) from None


def _from_table(table: Table, options: Options, notes: list[str]) -> Dataset:
    return (edge_dataset if options.edges else table_dataset)(table, options, notes)


def _text_table(text: str, options: Options, notes: list[str]) -> Table:
    skip = options.skip
    if declared := re.match(r'"?sep=(.)"?[^\w\n]*\n', text, re.IGNORECASE):  # Excel's convention
        options.delimiter, skip = options.delimiter or declared[1], max(skip, 1)
    lines = content_lines("".join(text.split("\n", skip)[skip:]), skip + 1, options)
    note_comments(lines.comments, "line", notes)
    if options.edges and not options.delimiter and (arrows := arrow_table(lines)):
        return arrows
    if options.permutation and (images := cycle_images(" ".join(lines.content), notes)) is not None:
        return Table([images], lines.places[:1], is_flat=True)
    if lines.content and lines.content[0].startswith("Cycles["):
        raise InputError(f"line {lines.places[0]}: {CYCLES}")
    return (
        printout_table(lines, notes)
        or nested_table(lines, options, notes)
        or delimited_table(lines, options)
    )
