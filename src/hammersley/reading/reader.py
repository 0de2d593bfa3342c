"""Reading a file of values, intervals, points or edges."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Context, localcontext
from typing import BinaryIO

from hammersley.errors import InputError, one_of, shown, true_or_false, whole_number
from hammersley.reading.cells import CellRules
from hammersley.reading.dataset import Dataset
from hammersley.reading.delimiters import DELIMITERS, NO_DELIMITER
from hammersley.reading.formats import content_of
from hammersley.reading.options import Options
from hammersley.reading.table import Table
from hammersley.reading.times import checked_dates
from hammersley.reading.values import values_dataset
from hammersley.runtime.files import PathLike
from hammersley.runtime.memory import Budget, Memory

_ABOUT_VALUES = frozenset({"decimal", "dates", "times"})
_ABOUT_TABLES = {"columns", "header", "skip_end", "text", "delimiter", "sheet", "missing", "na"}
_ABOUT_TABLES |= {"adjacency", "capacity_column", "comments"}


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
    sheet: str | int | None = None,
    times: str | None = None,
    missing: str = "error",
    na: str | float | Sequence[str | float] = (),
    permutation: bool = False,
    points: bool = False,
    edges: bool = False,
    capacity_column: str | int | None = None,
    adjacency: bool = False,
    label: str | int | None = None,
    comments: bool | None = None,
    memory: Memory = None,
) -> Dataset:
    """Read values from text, CSV, JSON, NumPy, Parquet or a workbook, compressed or not.

    Every part of the file that is not blank ends as a value, as a column's name, in a column that
    was not chosen, or in one of the notes. Where the file has two readings, none is guessed.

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
        Keep the cells as text, which compares by code point. With `edges`, take each name as it
        stands, even NA or one that looks like syntax.
    delimiter : {"comma", "semicolon", "tab", "space", "bar", "none"}, optional
    decimal : {"point", "comma"}, optional
    dates : str, optional
        The order of the parts of a date such as 03/04/26: "dmy", "mdy" or "ymd". Or a format for
        `datetime.strptime`, such as "%b %Y".
    encoding : str, optional
        Needed only for the accents in a text that is not in UTF-8, UTF-16 or UTF-32.
    sheet : str or int, optional
        A workbook's sheet, by name or by number from 1; or an array of an .npz file.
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
        Each row names an upper and a lower element of a partial order, or the file is in a graph
        format such as DOT or GraphML. The values are pairs of names.
    capacity_column : str or int, optional
        A column with the children that each element may have.
    adjacency : bool, default False
        With `edges`: each row is an element and then those below it, or a row of their matrix.
        With two `columns`, the first names an element and the second lists those below it.
    label : str or int, optional
        A column, by name or by number from 1, whose text goes with each element as the result's
        `labels`. It is read as values too only if `columns` names it.
    comments : bool, optional
        Whether a line that starts with #, % or //, and could be a row, is a comment.
    memory : int or str, optional
        The budget, in bytes or as in "4GB". By default, half of what the process may use.

    Returns
    -------
    Dataset
        Its `values` compare exactly as they were written, and go straight into `partition` or one
        of its kin. Its `notes` say what was left out, and how the cells were read.

    Raises
    ------
    InputError
        For a missing value, stray text, or a file with two readings. The message has the place,
        and what would settle it.
    TooLargeError
        For more than 1 GB, unpacked, or a text that would not fit the budget.

    See Also
    --------
    partition, partition_order, partition_points, longest

    Notes
    -----
    The time is linear in the size of the file. Text takes up to 200 bytes of memory a cell.
    Messages name the command's flags: ``--skip-end 1`` is ``skip_end=1`` here, and ``--column``
    is `columns`.

    Examples
    --------
    >>> import io
    >>> read_values(io.BytesIO(b"name;size\\na;1,5\\nb;-2\\n")).values.tolist()
    [1.5, -2.0]
    >>> read_values(io.BytesIO(b"id,price\\n007,5\\n008,3\\n"), label="id").labels
    ('007', '008')
    >>> read_values(io.BytesIO(b"(1 3 2)(4 5)"), permutation=True).values.tolist()
    [3, 1, 2, 5, 4]
    """
    known = DELIMITERS | {"none": NO_DELIMITER}
    if delimiter is not None and delimiter not in DELIMITERS.values():
        delimiter = known[one_of("delimiter", "tab" if delimiter == "\\t" else delimiter, known)]
    rules = CellRules(
        text=true_or_false("text", text),
        decimal=decimal and one_of("decimal", decimal, ("point", "comma")),
        dates=dates and checked_dates(dates),
        times=times and one_of("times", times, ("hm", "ms")),
        na=tuple(mark.strip() for mark in _texts(na)),
    )
    options = Options(
        cells=rules,
        columns=_texts(columns),
        label=None if label is None else str(label),
        capacity_column=None if capacity_column is None else str(capacity_column),
        intervals=true_or_false("intervals", intervals),
        points=true_or_false("points", points),
        permutation=true_or_false("permutation", permutation),
        edges=true_or_false("edges", edges),
        adjacency=true_or_false("adjacency", adjacency),
        flat=true_or_false("flat", flat),
        header=None if header is None else true_or_false("header", header),
        skip=whole_number("skip", skip),
        skip_end=None if skip_end is None else whole_number("skip_end", skip_end),
        comments=None if comments is None else true_or_false("comments", comments),
        skips_missing=one_of("missing", missing, ("error", "skip")) == "skip",
        delimiter=delimiter,
        encoding=encoding,
        sheet=None if sheet is None else str(sheet),
    )
    if flat and (options.columns or edges):
        raise InputError("--flat reads every column, so it cannot go with --column or --edges")
    if label is not None and (flat or edges or permutation):
        raise InputError("--label cannot go with --flat, --edges or --permutation")
    if adjacency and not edges:
        raise InputError("--adjacency goes with --edges")
    if sum(map(bool, (intervals, permutation, points, edges))) > 1:
        raise InputError("give only one of --intervals, --permutation, --points and --edges")
    # The caller's context for Decimal may round. The longest duration has 31 digits.
    with localcontext(Context(prec=60)):
        return _dataset(source, options, Budget(memory))


def _texts(given: str | float | Sequence[str | float]) -> tuple[str, ...]:
    return tuple(map(str, [given] if isinstance(given, str | int | float) else given))


def _dataset(source: PathLike | BinaryIO, options: Options, budget: Budget) -> Dataset:
    notes: list[str] = []
    found = content_of(source, options, budget, notes)
    if options.edges:
        from hammersley.reading.edges import edges_dataset, graph_dataset
    if not isinstance(found, Table):
        return replace(graph_dataset(*found, notes), unused_options=_ABOUT_VALUES | _ABOUT_TABLES)
    if found.comments:
        place, comment = found.comments[0]
        count = f"{len(found.comments):,}"
        notes.append(f"comments skipped: {count}, from {found.unit} {place} on: {shown(comment)}")
    if options.skip_end:
        found = found.between(0, max(0, len(found.rows) - options.skip_end))
    dataset = (edges_dataset if options.edges else values_dataset)(found, options, notes)
    unused = (
        found.unused | dataset.unused_options | ({"capacity_column"} if options.edges else set())
    )
    has_no_values = options.edges or options.permutation or options.cells.text
    return replace(dataset, unused_options=unused | _ABOUT_VALUES if has_no_values else unused)
