"""Edges written as a -> b, or as a: b c. Every line of such a text must fit its grammar."""

import re
from collections.abc import Iterator
from itertools import islice

from hammersley.errors import InputError, shown
from hammersley.reading.cells import tidied
from hammersley.reading.comments import is_marked
from hammersley.reading.edge_names import ARROW, NEITHER, UP, listed
from hammersley.reading.matrices import undirected
from hammersley.reading.options import Options
from hammersley.reading.table import TOP, Row, Table

# A quoted name, a tuple or a set is one name.
_GROUP = r'"[^"]*"' + r"|(?<!\w)'[^']*'|\([^()]*\)|\{\w*(?:, ?\w+)*\}"
_TOKEN = re.compile(rf"{ARROW}|[,;]|(?:{_GROUP}|(?!{ARROW})[^,;])+")
_WORD = r"[\w@](?:[\w.+#'/@-]*[\w+#'])?"
_NAME = re.compile(rf"(?:{_WORD})?(?:{_GROUP})|-?{_WORD}(?: {_WORD})*")
_DIAGRAM = re.compile(
    r"(?:graph|flowchart) (?:TD|TB|BT|LR|RL);?|\w+Diagram(?:-v2)?|@(?:start|end)uml.*"
)
_LIST = re.compile(r"(?s)((?:\(\*.*?\*\))?\s*(?:\w+ *= *)?(?:Graph\[)?[{\[])(.*?)[}\]]\]?;?\s*")
_COLON = re.compile(r'("[^"]*"|[^\s:,;"][^:,;\t"]*):(?:\s+([^:]*))?')


def _statements(text: str, first: int) -> Iterator[tuple[int, str]]:
    """The numbered lines, less blank ones, comments, and those that open or close a diagram."""
    for found in re.finditer(r"(?m)^.*$", text):
        line = re.sub(r'\s(?:#|//|%%)[^"]*$', "", found[0]).rstrip()
        if line and not is_marked(line) and not _DIAGRAM.fullmatch(line.strip()):
            yield first, line
        first += 1


def _edges(line: str, place: int, is_list: bool, adjacency: bool) -> Iterator[Row]:
    """The edges of one line, and its names that have none."""
    tokens = [token.strip() for token in _TOKEN.findall(line) if token.strip()]
    misfit = InputError(
        f"line {place}: {shown(line.strip())} is not a plain edge, such as a -> b; delete any "
        "titles, numbers and labels, and quote a name that holds marks"
    )
    last, arrow, fan = None, None, None  # `fan` is the upper name that a comma may go on from.
    for before, token, after in zip([";", *tokens], tokens, [*tokens[1:], ";"], strict=False):
        if re.fullmatch(NEITHER, f" {token} ") or re.fullmatch(NEITHER, token):
            raise undirected(f"line {place} has {shown(token)}")
        if token in ",;":
            if arrow:
                raise misfit
            last = None
        elif token == ">" or re.fullmatch(ARROW, token):
            if last is None or arrow:
                raise misfit
            arrow = token
        elif not _NAME.fullmatch(token):
            raise misfit
        else:
            (name,) = tidied([token])
            if last is not None and arrow:
                fan = None if re.fullmatch(UP, arrow) else last
                yield (name, last) if fan is None else (last, name)
            elif after in ",;" and (is_list or "," not in (before, after)):
                yield (name,)
            elif after in ",;":
                if not (adjacency and fan and before == ","):
                    cure = "say --adjacency if it is below" if fan else "give each edge a line"
                    raise InputError(f"line {place}: {shown(name)} has no arrow; {cure}")
                yield fan, name
            last, arrow = name, None
    if arrow:
        raise misfit


def arrow_table(text: str, options: Options) -> Table | None:
    """The edges, if some line has an arrow before any delimiter. Otherwise None."""
    top = [re.sub(_GROUP, "x", line[:2000]) for _, line in islice(_statements(text, 1), TOP)]
    starts = [
        bool(re.match(rf"\s*(?:[\w =]*\[?\{{.*?|[^,;\t|]*?)(?:{ARROW})", line)) for line in top
    ]
    is_table = all("," in line or "\t" in line for line in top) and not all(starts)
    if options.delimiter or not any(starts) or (is_table and "{" not in top[0]):
        return None
    if whole := _LIST.fullmatch(text) if re.search(r"[{\[]", top[0]) else None:
        text = "\n" * whole[1].count("\n") + whole[2]
    rows: list[Row] = []
    places: list[int] = []
    for place, line in _statements(text, options.skip + 1):
        # Most lines are this simple, and are read so at a tenth of the cost.
        plain = re.fullmatch(r"\s*(\w+) ?-> ?(\w+);?", line)
        rows += [plain.groups()] if plain else _edges(line, place, bool(whole), options.adjacency)
        places += [place] * (len(rows) - len(places))
    table = Table(rows, places, names=("upper", "lower"), delimiter=" ")
    names = {name for row in rows for name in row}
    for index, row in enumerate(rows) if not options.cells.text else ():
        for name in (x for x in row if " " in x and x[0] not in "({" and f'"{x}"' not in text):
            first, *_, last = name.split()
            is_weighed = last[0].isdigit() and " " not in row[0]
            if is_weighed or any(word in names and word not in row for word in (first, last)):
                raise table.error(index, f"{shown(name)} may be more than a name; if not, quote it")
    return table


def colon_table(text: str, options: Options) -> Table | None:
    """The rows of lines such as `a: b c`, or None if the first lines are not like that."""
    top = [_COLON.fullmatch(line) for _, line in islice(_statements(text, 1), 3)]
    if options.delimiter or options.columns or not top or not top[0] or "[[" in top[0][0]:
        return None
    if not all(top) and (not options.adjacency or not top[0][2]):
        return None
    if not options.adjacency:
        raise InputError("if each line is a node and then those below it, say --adjacency")
    lists, places = [], []
    for place, line in _statements(text, options.skip + 1):
        if not (found := _COLON.fullmatch(line)) or line.startswith("."):
            raise InputError(
                f"line {place}: {shown(line)} is not a node and those below it, a: b c"
            )
        lists.append(tidied([found[1], found[2] or ""]))
        places.append(place)
    known = {name for name, _ in lists}
    has_commas = any("," in cell for _, cell in lists) or any(" " in name for name in known)
    rows = [[name, *listed(cell, known, not has_commas, options.cells)] for name, cell in lists]
    table = Table(rows, places, names=(), delimiter=" ")
    spaced = [x for x, row in enumerate(rows) if any(" " in y and y not in known for y in row)]
    if (
        spaced
        and not options.cells.text
        and not any("," in lists[x][1] for x in spaced)
        and '"' not in text
    ):
        raise table.error(spaced[0], "this may list several names; add commas, or say --text")
    return table
