"""A view as LaTeX, with a tabular for each table, for readers of a paper. It needs no package."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from hammersley.views.lines import Line, Notation, Numeral, WordText
from hammersley.views.model import TableBlock, View, cell_texts

# These keys of a result's record say how to repeat it.
_SETTINGS = ("n", "k", "lives", "process", "order", "strict", "window", "trials", "letters", "seed")
_ROWS_MEASURED = 100
_LONGEST_UNBROKEN = 70
# These describe a page of LaTeX's article class. Widths are in points.
_PAGE_ROWS, _PAGE_WIDTH, _CHARACTER_WIDTH, _COLUMN_GAP = 44, 345, 5, 12
# TeX has no command for a Greek letter that looks like a Latin one.
_GREEK_COMMANDS = [
    r"\alpha",
    r"\beta",
    r"\gamma",
    r"\delta",
    r"\varepsilon",
    r"\zeta",
    r"\eta",
    r"\theta",
    r"\iota",
    r"\kappa",
    r"\lambda",
    r"\mu",
    r"\nu",
    r"\xi",
    r"o",
    r"\pi",
    r"\rho",
    r"\varsigma",
    r"\sigma",
    r"\tau",
    r"\upsilon",
    r"\varphi",
    r"\chi",
    r"\psi",
    r"\omega",
    r"\mathrm{A}",
    r"\mathrm{B}",
    r"\Gamma",
    r"\Delta",
    r"\mathrm{E}",
    r"\mathrm{Z}",
    r"\mathrm{H}",
    r"\Theta",
    r"\mathrm{I}",
    r"\mathrm{K}",
    r"\Lambda",
    r"\mathrm{M}",
    r"\mathrm{N}",
    r"\Xi",
    r"\mathrm{O}",
    r"\Pi",
    r"\mathrm{P}",
    r"\Sigma",
    r"\mathrm{T}",
    r"\Upsilon",
    r"\Phi",
    r"\mathrm{X}",
    r"\Psi",
    r"\Omega",
]
_GREEK = dict(
    zip("αβγδεζηθικλμνξοπρςστυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", _GREEK_COMMANDS, strict=True)
)
_GREEK |= {
    accented: f"\\acute{{{_GREEK[unicodedata.normalize('NFD', accented)[0]]}}}"
    for accented in "άέήίόύώΆΈΉΊΌΎΏ"
}
_SYMBOLS = {
    **_GREEK,
    **{"⋄": r"\diamond", "µ": r"\mu", "ϕ": r"\phi", "ϵ": r"\epsilon", "ϑ": r"\vartheta"},
    **{"±": r"\pm", "≤": r"\le", "≥": r"\ge", "−": "-", "→": r"\to", "…": r"\dots"},
    **{"<": "<", ">": ">", "|": "|", "\\": r"\backslash", "ℕ": r"\mathbf{N}"},
    **{digit: f"_{value}" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
_ESCAPES = {
    **{sign: f"${command}$" for sign, command in _SYMBOLS.items()},
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    **{sign: f"\\texttt{{\\char{ord(sign)}}}" for sign in '~^"`'},
    # After the end of a row, these two would be read as its options.
    **{"[": "{[}", "*": "{*}", "–": "--", "—": "---", "’": "'"},
}
# Without a package, pdfLaTeX has the Latin letters up to U+017F but these, and some further signs.
_LACKING = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ"
_FURTHER_SIGNS = frozenset(
    "¢£¤¥€฿₡₤₦₩₫₱‘“”¡¿§¶†‡•·◦◯※‽⁎♪␢␣©®℗℠™№℞℮°℃℧‰‱⁒¬×÷¹²³¼½¾⁄¦‖‐‑‒―←↑↓⟨⟩¨¯´¸ˆˇ˜˘˙˝"
    "ȘșȚțƒǄǅǆǇǈǉǊǋǌǍǎǏǐǑǒǓǔǢǣǦǧǨǩǰǴǵȲȳȷḂḃḍḞḟḠḡḥḰḱḷṃṅṇṛṣṭẎẏẐẑẞỲỳﬀﬁﬂﬃﬄﬅﬆ"
)
_INSIDE_A_LIGATURE = re.compile("(?<=[-‐‑‒–])(?=[-‐‑‒–—])|(?<=['’])(?=['’])|(?<=[!?‘])(?=‘)")
_EXPONENT = re.compile(r"(\d[\d.]*)[eE]([+-]?\d+)")
_MINUS = re.compile(r"(?<!\w)-")  # A hyphen after a digit, as in a date, is no minus sign.


def _character(sign: str) -> str:
    if sign in _ESCAPES:
        return _ESCAPES[sign]
    is_latin = sign.isalpha() and sign <= "ſ" and sign not in _LACKING
    if sign.isprintable() and (sign.isascii() or is_latin or sign in _FURTHER_SIGNS):
        return sign
    if sign.isspace():
        return " "
    code = f"{{[U+{ord(sign):04X}]}}"
    # LuaLaTeX and XeLaTeX can take any character, where pdfLaTeX would stop.
    return f"\\ifdefined\\Umathcode {sign}\\else{code}\\fi{{}}" if sign.isprintable() else code


def _verbatim(text: str) -> str:
    """Text that prints as it stands: no sign in it is a command, and no pair a ligature."""
    pieces = _INSIDE_A_LIGATURE.split(unicodedata.normalize("NFC", text))
    return "{}".join("".join(map(_character, piece)) for piece in pieces)


def _number(text: str) -> str:
    """A number's text, with true minus signs and powers of ten."""
    if text.isascii() and text.isdigit():  # Most cells of a long table are like this.
        return text
    if power := _EXPONENT.search(text):
        before, after = _number(text[: power.start()]), _number(text[power.end() :])
        return f"{before}${power[1]} \\times 10^{{{int(power[2])}}}${after}"
    return _verbatim(_MINUS.sub("−", text))


def _is_text(cell: Any) -> bool:
    return isinstance(cell, str) and not isinstance(cell, Numeral)


def _cell(cell: Any) -> str:
    if cell is None:
        return ""
    if not _is_text(cell):
        return _number(str(cell))
    if isinstance(cell, Line):
        return "".join(map(_cell, cell.parts))
    if isinstance(cell, Notation):
        return cell.latex
    if isinstance(cell, WordText):
        return _verbatim(cell.replace("d", "⋄") or "ε")
    return _verbatim(cell)


def _row(row: Sequence[Any]) -> str:
    return " & ".join(map(_cell, row)) + " \\\\\n"


def _column(cells: Sequence[Any], columns: int) -> tuple[str, float]:
    """A column's alignment, and a guess at its width.

    Words stand to the left, and numbers to the right. A long sentence is wrapped.
    """
    words = list(filter(_is_text, cells))
    if any(len(text) > _LONGEST_UNBROKEN and " " in text for text in words):
        return f"p{{{0.9 / columns:.2f}\\linewidth}}", 0.9 / columns * _PAGE_WIDTH
    return "l" if words else "r", _CHARACTER_WIDTH * max(map(len, cell_texts(cells)))


def _tabular(table: TableBlock, note: Callable[[str], None]) -> Iterator[str]:
    # Rows may be a stream, so only the first few are looked at in advance.
    rows = iter(table.rows)
    head = list(islice(rows, _ROWS_MEASURED))
    cells = list(zip(*(head or [table.names]), strict=True))
    columns = [_column(column, len(cells)) for column in cells]
    yield f"\\begin{{tabular}}{{{''.join(alignment for alignment, _ in columns)}}}\n\\hline\n"
    if table.names:
        yield _row(table.names) + "\\hline\n"
    yield from map(_row, chain(head, rows))
    if table.total:
        yield "\\hline\n" + _row(table.total)
    yield "\\hline\n\\end{tabular}\n"

    if len(head) > _PAGE_ROWS:
        note(
            f"note: a table has more than {_PAGE_ROWS} rows, too many for a page; to let it break "
            "across pages, load the package longtable and write longtable for tabular"
        )
    if sum(width + _COLUMN_GAP for _, width in columns) > _PAGE_WIDTH:
        note("note: a table may be too wide for a page; set it in a smaller font, or sideways")


def latex(view: View, note: Callable[[str], None]) -> Iterator[str]:
    """The view as LaTeX: its settings and remarks as comments, and then its tables.

    `note` is told of each table that will not fit a page.
    """
    record, blocks = view.record(), list(view.for_paper())
    settings = [
        f"{key} = {record[key]}" for key in _SETTINGS if isinstance(record.get(key), int | str)
    ]
    remarks = [", ".join(settings), *(block for block in blocks if isinstance(block, str))]
    yield from (f"% {' '.join(remark.split())}\n" for remark in remarks if remark)
    tables = (block for block in blocks if isinstance(block, TableBlock))
    for number, table in enumerate(tables):
        if number:
            # Unlike a new paragraph, this is allowed in the formula that Sage's `view` makes.
            yield "\\\\[\\medskipamount]\n"
        yield from _tabular(table, note)
