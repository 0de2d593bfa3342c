"""The FILE argument and the options that say how to read it, for every command that takes data."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

import typer

import hammersley
from hammersley.cli import options
from hammersley.cli.command import note_idle
from hammersley.cli.terminal import message


def flag(name: str, purpose: str, heading: str | None = None) -> Any:
    """An option that takes no value, listed under `heading` in the help."""
    return typer.Option(name, help=purpose, rich_help_panel=heading)


def setting(metavar: str, purpose: str, heading: str | None = None) -> Any:
    """An option that takes a value, listed under `heading` in the help."""
    return typer.Option(metavar=metavar, help=purpose, rich_help_panel=heading)


layout_flag = functools.partial(flag, heading="What the file holds")
layout_setting = functools.partial(setting, heading="What the file holds")
_reader_flag = functools.partial(flag, heading="Reading the file")
_reader_setting = functools.partial(setting, heading="Reading the file")


@dataclass(frozen=True)
class DataFile:
    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE",
            help="Text, CSV, JSON, NumPy, Parquet, Excel or ODS; - is standard input.",
        ),
    ]
    intervals: Annotated[
        bool, layout_flag("--intervals", "Each row is an interval: low, high.")
    ] = False
    column: Annotated[
        list[str] | None,
        _reader_setting("C", "A name, or a number from 1. Give two for intervals."),
    ] = None
    label: Annotated[
        str | None, _reader_setting("C", "A column whose text goes with each element.")
    ] = None
    permutation: Annotated[bool, layout_flag("--permutation", options.PERMUTATION_FORMS)] = False
    missing: Annotated[str, _reader_setting("error|skip", "What a missing value does.")] = "error"
    na: Annotated[
        list[str] | None, _reader_setting("TEXT", "One more mark for a missing value.")
    ] = None
    header: Annotated[
        bool | None, _reader_flag("--header/--no-header", "Is the first row names?")
    ] = None
    skip: Annotated[int, _reader_setting("LINES", "Lines to ignore at the top.")] = 0
    skip_end: Annotated[int | None, _reader_setting("ROWS", "Rows to ignore at the bottom.")] = None
    comments: Annotated[
        bool | None,
        _reader_flag("--comments/--no-comments", "Is a row that starts with #, % or // a comment?"),
    ] = None
    flat: Annotated[bool, _reader_flag("--flat", "Read every cell, row by row.")] = False
    text: Annotated[bool, _reader_flag("--text", "Compare the cells as text, by code point.")] = (
        False
    )
    delimiter: Annotated[
        str | None, _reader_setting("D", "comma, semicolon, tab, space, bar or none.")
    ] = None
    decimal: Annotated[str | None, _reader_setting("point|comma", "The decimal mark.")] = None
    dates: Annotated[
        str | None,
        _reader_setting("FORM", "dmy, mdy or ymd for 03/04/26; or a format, as in '%b %Y'."),
    ] = None
    times: Annotated[
        str | None, _reader_setting("hm|ms", "Is 23:43 hours and minutes, or minutes and seconds?")
    ] = None
    encoding: Annotated[str | None, _reader_setting("NAME", "Such as cp1252, if not UTF-8.")] = None
    sheet: Annotated[
        str | None, _reader_setting("NAME", "A workbook's sheet, by name or number.")
    ] = None

    def read(self, **layout: Any) -> "hammersley.Dataset":
        """Read the file, and tell the user what was skipped or assumed."""
        settings = vars(self) | layout
        del settings["file"]
        settings["columns"] = list(map(options.as_typed, settings.pop("column") or ()))
        settings["na"] = list(map(options.as_typed, self.na or ()))
        settings["decimal"] = {".": "point", ",": "comma"}.get(self.decimal or "", self.decimal)
        settings["sheet"] = self.sheet and options.as_typed(self.sheet)
        settings["label"] = self.label and options.as_typed(self.label)
        with options.opened(self.file) as source:
            dataset = hammersley.read_values(source, **settings)
        for note in dataset.notes:
            message(f"note: {note}")
        unused = {"column" if name == "columns" else name for name in dataset.unused_options}
        note_idle(unused, "on this file, as it is read here")
        return dataset


def with_data_file(command: Callable[..., None]) -> Callable[..., None]:
    """Offer each field of `DataFile` on the command line, in place of the first parameter."""
    file, *reading = inspect.signature(DataFile).parameters.values()
    _, *own = inspect.signature(command).parameters.values()

    @functools.wraps(command)
    def gathered(**arguments: Any) -> None:
        fields = {field.name: arguments.pop(field.name) for field in (file, *reading)}
        command(DataFile(**fields), **arguments)

    parameters = [file, *own, *reading]
    gathered.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    gathered.__annotations__ = {x.name: x.annotation for x in parameters}
    return gathered
