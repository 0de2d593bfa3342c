"""Writing the explorer: its template, style and scripts, joined into one file."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from html import escape
from importlib.resources import files
from itertools import islice
from pathlib import Path
from typing import Any

from hammersley._version import __version__
from hammersley.drawing.colours import COLOURS, COLOURS_ON_DARK
from hammersley.elements.columns import arrivals_of
from hammersley.errors import TooLargeError, whole_number
from hammersley.explorer.numerals import numerals
from hammersley.processes.rules import INTERVAL, TREE, chosen_process, require_known
from hammersley.runtime.files import PathLike, write_atomically

MOST_ARRIVALS = 500
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";\n', re.MULTILINE)


@dataclass(frozen=True)
class Explorer:
    """The page that `explore` makes. A notebook shows it, running, when it ends a cell.

    Attributes
    ----------
    html : str
        The whole page, with its style and scripts.
    path : pathlib.Path or None
        Where the page was written, if `explore` was given a path.
    """

    html: str = field(repr=False)
    path: Path | None

    def _repr_html_(self) -> str:
        return (
            f'<iframe title="The Hammersley explorer" srcdoc="{escape(self.html)}" '
            'sandbox="allow-scripts allow-forms allow-downloads" '
            'style="width: 100%; height: 860px; border: 0"></iframe>'
        )


def _joined(name: str, seen: set[str]) -> str:
    """Join a script and its imports, since browsers refuse to import from a file on disk."""
    if name in seen:
        return ""
    seen.add(name)
    source = (files("hammersley.explorer") / "scripts" / name).read_text("utf-8")
    imported = "".join(_joined(other, seen) for other in _IMPORT.findall(source))
    return imported + re.sub(r"(?m)^export ", "", _IMPORT.sub("", source)) + "\n"


def _html(opening: str) -> str:
    import jinja2

    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("hammersley.explorer", ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    return environment.get_template("page.html.j2").render(
        opening=opening,
        limit=MOST_ARRIVALS,
        colours=list(zip(COLOURS, COLOURS_ON_DARK, strict=True)),
        script=_joined("main.js", set()),
        version=__version__,
    )


def explore(
    values: Iterable[Any] | None = None,
    k: int = 2,
    process: str = "tree",
    *,
    intervals: bool = False,
    path: PathLike | None = None,
) -> Explorer:
    """Make the explorer: a page on which to watch the process, and play with it.

    Each arrival becomes a child of the least earlier value that is at least as large and has fewer
    than k children, or else starts a new heap. An interval's parent must instead start at or after
    the interval's end. The page shows that in four linked views: the space-time picture, the word
    of the children that each value can still take, the forest, and the `structural_difference` of
    each prefix. Its reader can step through the arrivals, add more, or type a word and watch a
    sequence give it. It is one HTML file, and needs no network and no Python.

    Parameters
    ----------
    values : iterable, array or column, optional
        At most 500 numbers, or (low, high) pairs, in order of arrival. Integers, floats, decimals
        and fractions compare exactly, as in `trace`. By default the paper's example, 5 1 4 2 3,
        or five intervals.
    k : int, default 2
        The most children of a node, from 1 to 9.
    process : {"tree", "interval"}, default "tree"
        Whether points or intervals arrive.
    intervals : bool, default False
        Whether the elements are (low, high) pairs; the same as process="interval".
    path : path, optional
        Also write the page to this file.

    Returns
    -------
    Explorer
        The page, opening after the last arrival. A notebook shows it when it ends a cell. Its
        `html` is the file's text, and its `path` is where that was written, or None.

    Raises
    ------
    InputError
        For a value that is not a number, is NaN, or takes over 1,000 characters or an exponent of
        four digits to write; or for an interval whose ends are reversed.
    TooLargeError
        For more than 500 arrivals, or k above 9.
    FileError
        If the file cannot be written.

    See Also
    --------
    trace : The word after each arrival, as text.
    check : Whether a sequence gives a word.
    draw_diagram : The picture alone, for up to 100,000 values of any ordered kind.

    Notes
    -----
    Writing the page takes O(n log n) time and O(n) memory. The browser replays the arrivals at
    each step, in O(n²) time.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definitions 1 and 9.

    Examples
    --------
    >>> page = explore([2, 4, 1, 3], k=3)
    >>> "values=2,4,1,3" in page.html, page.path
    (True, None)
    """
    rules, k = chosen_process(process, intervals), whole_number("k in the explorer", k, 1, 9)
    require_known(rules, "the explorer", TREE, INTERVAL)
    opening = f"k={k}&process={rules.name}"
    if values is not None:
        if isinstance(values, Iterator | range):
            values = islice(values, MOST_ARRIVALS + 1)  # These may be too long to list.
        elements = arrivals_of(values, rules.width, None)
        if len(elements) > MOST_ARRIVALS:
            raise TooLargeError(
                f"the explorer shows at most {MOST_ARRIVALS} arrivals; "
                "for more, use diagram, or draw_diagram or heaps --diagram on your own values"
            )
        opening += f"&values={','.join(numerals(elements, rules.width))}"
    page = Explorer(_html(opening), None if path is None else Path(path))
    if page.path is not None:
        write_atomically({page.path: page.html.encode()})
    return page
