"""A view as HTML, for notebooks and the report. Whatever the result's size, the HTML is short."""

import base64
import io
from collections.abc import Iterator, Sequence
from html import escape
from itertools import islice
from typing import Any

from hammersley.errors import FileError
from hammersley.views.lines import ALL_DATA, Formula, Line, Notation, WordText
from hammersley.views.model import Block, ForestBlock, TableBlock, View, cell_texts
from hammersley.views.text import forest_text

_MOST_ROWS = 60
_LONGEST_LINE = 300
_LONGEST_CELL = 70
_SERIF = "font-family:'STIX Two Text',Cambria,Georgia,serif;font-size:1.25em"


def shortened(text: str, longest: int = _LONGEST_LINE) -> str:
    """The text, with its middle left out if it is too long."""
    if len(text) <= longest:
        return text
    end = longest // 3
    return f"{text[:end]} … {text[-end:]} ({len(text):,} characters)"


def _inline(part: Any) -> str:
    if isinstance(part, Line):
        return "".join(map(_inline, part.parts))
    if isinstance(part, Notation):
        return part.html
    if isinstance(part, WordText):
        return escape(shortened(part.replace("d", "⋄"))) or "ε"
    return escape(shortened(str(part)))


def _line(line: str) -> str:
    style = "overflow-wrap:anywhere"
    if isinstance(line, Formula):
        style = _SERIF
    elif isinstance(line, WordText):
        style = f"{_SERIF};letter-spacing:.08em;{style}"
    return f'<div style="{style}">{_inline(line)}</div>'


def _row(row: Sequence[Any]) -> str:
    cells = (f"<td>{escape(shortened(text, _LONGEST_CELL))}</td>" for text in cell_texts(row))
    return f"<tr>{''.join(cells)}</tr>"


def _table(table: TableBlock) -> str:
    rows = list(islice(table.rows, _MOST_ROWS + 1))
    head = "".join(f'<th scope="col">{escape(name)}</th>' for name in table.names)
    body = "".join(map(_row, rows[:_MOST_ROWS]))
    markup = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    if len(rows) > _MOST_ROWS:
        markup += _line(Line(f"the first {_MOST_ROWS} rows; ", ALL_DATA, " has them all"))
    return f"<div>{markup}</div>"


def _image(svg: bytes, description: str) -> str:
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    style = "max-width:100%;background:#fff"
    return f'<div><img alt="{escape(description)}" style="{style}" src="{source}"></div>'


def _forest(forest: ForestBlock) -> str:
    from hammersley.drawing import graphs

    try:
        return _image(
            graphs.graph_bytes(graphs.forest_graph(forest.parents, forest.labels), "svg"),
            "The heaps",
        )
    except FileError:  # Graphviz is missing or has failed, so the forest is shown as text.
        labels = [shortened(label, _LONGEST_CELL) for label in forest.labels]
        return (
            f"<pre>{escape(forest_text(ForestBlock(forest.parents, labels), io.StringIO()))}</pre>"
        )


def _block(block: Block) -> str:
    if isinstance(block, TableBlock):
        return _table(block)
    if isinstance(block, ForestBlock):
        return _forest(block)
    return _line(block)


def _parts(view: View, with_figure: bool) -> Iterator[str]:
    yield from map(_line, view.headline())
    yield from map(_line, view.notes("table"))
    if with_figure and (figure := view.figure()) is not None:
        from hammersley.drawing.figures import saved

        yield _image(saved(figure, "svg"), "A plot of the result")
    blocks = [block for block in view.details() if not isinstance(block, str) or block]
    # Tables stand side by side, where they fit.
    if all(isinstance(block, TableBlock) for block in blocks):
        yield '<div style="display:flex;flex-wrap:wrap;gap:0 2em">'
    else:
        yield "<div>"
    yield from map(_block, blocks)
    yield "</div>"


def markup(view: View, with_figure: bool = True) -> str:
    """The view as HTML, which MathJax is told to leave alone."""
    # The classes stop MathJax from typesetting a user's label that has dollar signs in it.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(_parts(view, with_figure))}</div>'
