"""Where a table of edges starts and ends. Names are text, so a header needs a sign to be one."""

import re
from dataclasses import replace

import numpy as np

from hammersley.elements.column_roles import lists_names, named_columns
from hammersley.errors import InputError, shown
from hammersley.reading.cells import tidied
from hammersley.reading.edge_names import Ends
from hammersley.reading.ends import skip_end_flag
from hammersley.reading.graph_formats import require_count
from hammersley.reading.heading import HEADER_DOUBT, counts_up
from hammersley.reading.matrices import counted_nodes, undirected
from hammersley.reading.options import Options
from hammersley.reading.table import TOP, Row, Table, filled_width

_MOST_TITLES = 10
_LAST_ROW = re.compile(
    r"(?i)\(?\d+ (rows?|records?|edges?|arcs?)\b|(grand )?(total|count)s?\b|0 0$"
)


def check_comments(table: Table) -> None:
    """Stop if the comments of SNAP or KONECT say that the graph is not whole, or not directed."""
    for place, comment in table.comments[:_MOST_TITLES]:
        advice = f"line {place} says, unless you say --skip {place}"
        if re.match(r"(?i)#\s*undirected\b|% (sym|bip)\b", comment):
            raise undirected(advice)
        if stated := re.search(r"(?i)^#.*\bEdges: (\d{1,18})|^% (\d{1,18}) \d+ \d+$", comment):
            require_count(f"edges, as {advice}", int(stated[1] or stated[2]), len(table.rows))


def _counts(rows: list[list[str]], size: int) -> tuple[int, int] | None:
    """The top rows that may count the nodes or the edges, and the count of nodes, or 0."""
    for length in (2, 1):
        cells = [cell for row in rows[:length] for cell in row[: filled_width(row)]]
        are_counts = all(re.fullmatch("[0-9]{1,9}", cell) for cell in cells)
        if are_counts and len(rows) > length and filled_width(rows[length]) > 1:
            *nodes, edges = map(int, cells or ["-1"])
            names = {name for row in rows[length:] for name in row[:2] if name}
            largest = max((int(x) for x in names if re.fullmatch("[0-9]{1,9}", x)), default=0)
            fits_edges = edges == size - length and len({*nodes}) <= 1 and len(cells) <= 4 - length
            if fits_edges and (not nodes or nodes[0] >= largest or nodes[0] == len(names)):
                return length, nodes[0] if nodes else 0
            if len(cells) == 1 and edges >= max(largest, len(names)):
                return 1, edges
    return None


def _is_header(row: Row, below: list[list[str]], options: Options) -> bool:
    """Whether the row has known names, a gap over row labels, or only words over some numbers."""
    if named_columns(row) or (len(row) > 2 and not row[0] and below and below[0][0]):
        return True
    if any(map(lists_names, row[1:])) and all(set(row).isdisjoint(filter(None, x)) for x in below):
        return True
    below = [x for x in below if x != row]
    columns = ([x[y] for x in below if any(x[y : y + 1])] for y, name in enumerate(row) if name)
    is_over_values = any(x and all(map(options.cells.is_value, x[:25])) for x in columns)
    is_new = all(set(row).isdisjoint(filter(None, x)) for x in below)
    return is_over_values and is_new and not any(map(options.cells.is_like_value, row))


def below_edge_heading(table: Table, options: Options, notes: list[str]) -> tuple[Table, int]:
    """The rows of edges with the names of their columns, and how many nodes a top line counts."""
    if table.names is not None or options.header is False or not table.rows:
        start = int(bool(options.header and not table.names))
        return replace(table.between(start), names=table.names or ()), 0
    rows = [tidied(row) or [""] for row in table.rows[:TOP]]
    if table.unit == "line" and (counts := _counts(rows, len(table.rows))):
        if not options.header:
            raise table.error(0, f"this may count the nodes or the edges; {HEADER_DOUBT}")
        return replace(table.between(counts[0]), names=()), counts[1]
    wide = [x for x, row in enumerate(rows[:_MOST_TITLES]) if sum(map(bool, row)) > 1]
    named = [x for x, row in enumerate(rows) if options.are_named_in(row)]
    named += [x for x in wide if named_columns(rows[x])]
    if not named and wide and _is_header(rows[wide[0]], rows[wide[0] + 1 :], options):
        named = wide
    if not named and options.header:
        named = wide if wide and table.delimiter != " " else [0]
    if not named:  # NumPy writes its header as a comment.
        known = (x for x in table.skipped[::-1] if options.are_named_in(x) or named_columns(x))
        return replace(table, names=next((x for x in known if len(x) == len(rows[0])), ())), 0
    count, names = named[0] + 1, rows[named[0]]
    titles = {cell for row in rows[: count - 1] if any(row[1:]) for cell in row[:2] if cell}
    if any(titles & {*row[:2]} for row in rows[count:]):
        advice = f"say --skip {table.places[count - 1] - 1}, or else --no-header"
        raise table.error(count - 1, f"this looks like a header under some edges; {advice}")
    if count > 1:
        notes.append(f"took what is above {table.unit} {table.places[count - 1]} as a title")
    if rows[count:] and all(len(row) == len(names) + 1 for row in rows[count:]):
        is_quoted = getattr(table.rows, "lines", [""])[-1].startswith('"')
        if is_quoted or counts_up([row[0] for row in rows[count:]], 0, 1):
            names = ["", *names]  # R writes no name above its row labels.
    return replace(table.between(count), names=names), 0


def _shape(name: str) -> str:
    """A name's pattern: n12 and n7 share one, and so do all single letters."""
    return "a" if len(name) == 1 and name.isalpha() else re.sub(r"\d+", "0", name)


def refuse_stray_ends(ends: Ends, header: Row, options: Options) -> None:
    """Stop at nodes that are in the `header` or in comments, and at a last row that may be none."""
    table, names = ends.table, set(ends.names) - {""}
    for name in filter(names.__contains__, () if options.header else header):
        if not name.isdecimal():
            raise ends.error(
                name, f"is in the header too; delete a repeated one, or {HEADER_DOUBT}"
            )
    for place, comment in table.comments if options.comments is None else ():
        if {comment[1:].strip(), comment.split(table.delimiter or "\0")[0]} & names:
            raise InputError(
                f"line {place}: this comment names a node; say --comments or --no-comments"
            )
    last = " ".join(table.rows[-1]).strip() if len(table.rows) > 1 - bool(header) else ""
    if options.skip_end != 0 and _LAST_ROW.match(last):
        upper, lower = (ends.names[code] for code in ends.codes[-1])
        if len(ends.rows_of(upper)) == 1 or lower.endswith(("rows", "edges")):
            flag = skip_end_flag(table, len(table.rows) - 1, options)
            raise table.error(
                -1, f"this may be a total or an end mark; say {flag}, or --skip-end 0"
            )


def check_first_edge(ends: Ends, notes: list[str]) -> None:
    """Stop at a first row that shares no name with the rest, and is unlike them."""
    table, codes = ends.table, ends.codes
    uses = np.bincount(codes.ravel(), minlength=len(ends.names))
    if len(codes) < 2 or uses[codes[0]].sum() > 2 or "" in (first := ends.names[:2]):
        return
    shapes = set(map(_shape, ends.names[2:])) - {""}
    are_others_linked = (uses[codes[1:]].sum(axis=1) > 2).all()
    is_unlike = not set(map(_shape, first)) <= shapes
    stands_out = is_unlike and (are_others_linked or (len(shapes) == 1 and len(codes) > 2))
    is_default = first == ["0", "1"] and table.delimiter != " " and uses.max() > 1
    if table.unit != "item" and (stands_out or is_default or first == ["u", "v"]):
        raise table.error(0, f"{shown(' '.join(first))} may be a header or an edge; {HEADER_DOUBT}")
    if is_unlike:
        notes.append(f"took {table.unit} {table.places[0]} as an edge; say --header if it is not")


def with_counted_nodes(names: list[str], count: int) -> list[str]:
    """The names, followed by the numbered nodes that a top line counts and no edge has."""
    counted = counted_nodes(count, 0 if "0" in names else 1)
    if len(names) < count and not set(names) <= set(counted):
        raise InputError(f"the top line counts {count:,} nodes, and {len(names):,} have names")
    return names if len(names) >= count else list(dict.fromkeys([*names, *counted]))
