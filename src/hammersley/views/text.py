"""A view as text: for the terminal, or as JSON, CSV, LaTeX or a b-file. It comes in pieces."""

import csv
import json
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from types import SimpleNamespace
from typing import Any

from hammersley.views.model import ForestBlock, Stream, TableBlock, View, cell_texts

_BATCH = 4096
_MOST_BOXED_ROWS = 500


def _batches(items: Iterable[Any]) -> Iterator[list[Any]]:
    stream = iter(items)
    while batch := list(islice(stream, _BATCH)):
        yield batch


def _lines(lines: Iterable[str]) -> Iterator[str]:
    return ("\n".join(batch) + "\n" for batch in _batches(lines))


def _json(view: View) -> Iterator[str]:
    content = view.record()
    key, last = next(reversed(content.items()))
    if not isinstance(last, Stream):
        yield json.dumps(content, allow_nan=False) + "\n"
        return
    yield json.dumps(content | {key: None}).removesuffix("null}") + last.brackets[0]
    separator = ""
    for batch in _batches(last.items):
        yield separator + ", ".join(batch)
        separator = ", "
    yield last.brackets[1] + "}\n"


def _csv(view: View) -> Iterator[str]:
    table = view.data()
    rows = chain([tuple(table.names)], table.rows)
    if table.is_plain:  # Plain rows can skip the csv module, which is slower.
        yield from _lines(map(",".join(["%s"] * len(table.names)).__mod__, rows))
        return
    for batch in _batches(rows):
        # The writer quotes a cell with a carriage return only if its own lines end with one.
        lines: list[str] = []
        csv.writer(SimpleNamespace(write=lines.append)).writerows(batch)
        yield from _lines(line.removesuffix("\r\n") for line in lines)


def _bfile(view: View) -> Iterator[str]:
    return _lines(f"{row[0]} {row[1]}" for row in view.terms())


def _latex(view: View, note: Callable[[str], None]) -> Iterator[str]:
    from hammersley.views.latex import latex

    return map("".join, _batches(latex(view, note)))


def _drawn(renderable: Any, stream: Any) -> str:
    """Rich's drawing, at its natural width, so that a narrow terminal never cuts a number short."""
    from rich.console import Console

    console = Console(
        file=stream, width=10**7, markup=False, highlight=False, emoji=False, force_jupyter=False
    )
    with console.capture() as captured:
        console.print(renderable)
    return captured.get()


def _boxed(table: TableBlock, stream: Any) -> Iterator[str]:
    import rich.table
    from rich import box

    rows = iter(table.rows)
    head = list(islice(rows, _MOST_BOXED_ROWS + 1))
    # A table this long streams, without first measuring its columns.
    if len(head) > _MOST_BOXED_ROWS:
        yield from _lines("  ".join(cell_texts(row)) for row in chain([table.names], head, rows))
        return
    columns = (rich.table.Column(name, justify="right", no_wrap=True) for name in table.names)
    boxed = rich.table.Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for row in head:
        boxed.add_row(*cell_texts(row))
    yield _drawn(boxed, stream)


def forest_text(forest: ForestBlock, stream: Any) -> str:
    """The trees, drawn with the box characters that the stream can print."""
    from rich.text import Text
    from rich.tree import Tree

    trees = [Tree(Text(label)) for label in forest.labels]
    roots: list[Tree] = []
    for tree, parent in zip(trees, forest.parents, strict=True):
        (roots if parent < 0 else trees[parent].children).append(tree)
    return "".join(_drawn(root, stream) for root in roots)


def _terminal(view: View, stream: Any) -> Iterator[str]:
    yield from _lines(view.headline())
    for block in view.details():
        if isinstance(block, TableBlock):
            yield from _boxed(block, stream)
        elif isinstance(block, ForestBlock):
            yield forest_text(block, stream)
        else:
            yield block + "\n"


def rendered(
    view: View, style: str, stream: Any, note: Callable[[str], None] = lambda text: None
) -> Iterator[str]:
    """The view in one of the command's formats.

    `stream` tells which box characters will print. `note` takes any warning about the layout.
    """
    if style == "table":
        return _terminal(view, stream)
    if style == "latex":
        return _latex(view, note)
    return {"json": _json, "csv": _csv, "bfile": _bfile}[style](view)
