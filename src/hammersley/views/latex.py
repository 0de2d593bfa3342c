"""A view as one LaTeX tabular, for readers of a paper. It needs no package."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Any

from hammersley.views.model import Formula, TableBlock, View, WordText

# These keys of a result's record say how to repeat it.
_SETTINGS = ("n", "k", "lives", "process", "order", "strict", "window", "trials", "letters", "seed")
_ROWS_MEASURED = 100
_LONGEST_UNBROKEN = 70
_SYMBOLS = {
    **{"λ": r"\lambda", "φ": r"\varphi", "β": r"\beta", "ε": r"\varepsilon", "⋄": r"\diamond"},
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
# Without a package, pdfLaTeX has the other Latin letters up to U+017F, and the Romanian ones.
_LACKING = "ªµºÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ"
_FORMULA = re.compile(r"(λ_\w+|\d[\d.]*e[+-]?\d+|n\^\(1/6\)|√n|\bln n\b|\b[kn]\b|(?<!\w)-(?=\d))")
_MATHEMATICS = {"n^(1/6)": "n^{1/6}", "√n": r"\sqrt{n}", "ln n": r"\ln n"}


def _character(sign: str) -> str:
    if sign in _ESCAPES:
        return _ESCAPES[sign]
    is_latin = sign.isalpha() and sign <= "ſ" and sign not in _LACKING
    if sign.isprintable() and (sign.isascii() or is_latin or sign in "ȘșȚț"):
        return sign
    if sign.isspace():
        return " "
    code = f"{{[U+{ord(sign):04X}]}}"
    # LuaLaTeX and XeLaTeX can take any character, where pdfLaTeX would stop.
    return f"\\ifdefined\\Umathcode {sign}\\else{code}\\fi{{}}" if sign.isprintable() else code


def _verbatim(text: str) -> str:
    """Text that prints as it stands: no sign in it is a command, and no pair a ligature."""
    pieces = re.split(r"(?<=-)(?=-)|(?<=')(?=')", unicodedata.normalize("NFC", text))
    return "{}".join("".join(map(_character, piece)) for piece in pieces)


def _formula(text: str) -> str:
    if text.startswith("λ_"):
        return f"$\\lambda_{{{text[2:]}}}$"
    if text[0].isdigit():
        digits, _, exponent = text.partition("e")
        return f"${digits} \\times 10^{{{int(exponent)}}}$"
    return f"${_MATHEMATICS.get(text, text)}$"


def _typeset(text: str) -> str:
    """Our own text, with its symbols and numbers set as mathematics."""
    pieces = enumerate(_FORMULA.split(text))
    return "".join(_formula(piece) if place % 2 else _verbatim(piece) for place, piece in pieces)


def _cell(cell: Any) -> str:
    if cell is None:
        return ""
    text = str(cell)
    if text.isascii() and text.isdigit():  # Most cells of a long table are like this.
        return text
    if isinstance(cell, WordText):
        return _verbatim(text.replace("d", "⋄") or "ε")
    if isinstance(cell, str) and not isinstance(cell, Formula):
        return _verbatim(re.sub(r"^-(?=[\d.]+$)", "−", cell))
    return _typeset(text)


def _row(row: Sequence[Any], width: int) -> str:
    """In a short row, the last cell spans the columns that are left."""
    *cells, last = list(map(_cell, row)) or [""]
    if len(row) < width:
        last = f"\\multicolumn{{{width - len(cells)}}}{{{'r' if cells else 'l'}}}{{{last}}}"
    return " & ".join([*cells, last]) + " \\\\\n"


def _alignment(rows: list[Sequence[Any]], width: int) -> Iterator[str]:
    """Words stand to the left, and numbers to the right. A long sentence is wrapped."""
    for column in zip(*(row for row in rows if len(row) == width), strict=True):
        words = [
            cell for cell in column if isinstance(cell, str) and re.search(r"[^\W\d]{2}", cell)
        ]
        if any(len(text) > _LONGEST_UNBROKEN and " " in text for text in words):
            yield f"p{{{0.9 / width:.2f}\\linewidth}}"
        else:
            yield "l" if words else "r"


def latex(view: View) -> Iterator[str]:
    """The view as LaTeX: its settings and remarks as comments, and then its tables."""
    record, blocks = view.record(), list(view.for_paper())
    settings = [
        f"{key} = {record[key]}" for key in _SETTINGS if isinstance(record.get(key), int | str)
    ]
    remarks = [", ".join(settings), *(block for block in blocks if isinstance(block, str))]
    yield from (f"% {' '.join(remark.split())}\n" for remark in remarks if remark)

    # Rows may be a stream, so only the first few are looked at in advance.
    tables = [(table.names, iter(table.rows)) for table in blocks if isinstance(table, TableBlock)]
    heads = [list(islice(rows, _ROWS_MEASURED)) for _, rows in tables]
    seen = list(chain.from_iterable(heads))
    width = max(1, *map(len, seen), *(len(names) for names, _ in tables))
    yield f"\\begin{{tabular}}{{{''.join(_alignment(seen, width)) or 'r' * width}}}\n\\hline\n"
    for (names, rows), head in zip(tables, heads, strict=True):
        if names:
            yield _row(list(map(Formula, names)), width) + "\\hline\n"
        yield from (_row(row, width) for row in chain(head, rows))
        yield "\\hline\n"
    yield "\\end{tabular}\n"
