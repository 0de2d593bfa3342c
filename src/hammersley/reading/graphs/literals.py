"""Edges in brackets: JSON, and the lists and dicts that Python, Sage and Mathematica print."""

import ast
import re
from typing import Any

from hammersley.elements.edge_tables.choice import undirected
from hammersley.elements.edge_tables.roles import are_columns, named_columns
from hammersley.errors import InputError
from hammersley.reading.formats.comments import Lines
from hammersley.reading.formats.nested import (
    Bracketed,
    bracket_depths,
    bracketed,
    json_content,
    json_table,
    pasted_table,
)
from hammersley.reading.graphs.results import name_text
from hammersley.reading.options import Options
from hammersley.reading.table import Row, Table

_AS_PAIRS = "give the edges as pairs, or each node with the list of its children"
_NESTED = "this tree is nested; give its edges as pairs, or each node its own list of children"
_GROUP = r"\([^()]*\)|\{[^{}]*\}|\[[^\[\]]*\]"
_TWO_GROUPS = re.compile(rf"\s*({_GROUP})[\s,;]*({_GROUP})(?:\s+\{{.*\}})?\s*")  # (0, 1) (1, 1)
_SURELY_LITERAL = re.compile(
    r"[\[({]\s*[\[({]"  # a list of lists: [(
    r"""|\{\s*["']|\{[^{}]*:"""  # a dict: {"a" or {a:
    r"|[\[{]\s*[\]}]$"  # an empty list or dict
)


def literal(lines: Lines, options: Options, notes: list[str]) -> Bracketed | None:
    """The bracketed text, unless its brackets are those of names such as [0] in a table."""
    title_notes: list[str] = []
    found = bracketed(lines, options, title_notes)
    if found is None:
        return None
    titles, top = lines.content[: -len(found.places)], found.body[:10_000]
    if not _SURELY_LITERAL.match(top):
        groups = [group for group in re.findall(_GROUP, top) if group != "{}"]
        are_pairs = all(re.search(r"\S[\s,;]+\S", x[1:-1]) for x in groups)
        if not are_pairs or len(titles) > 1 or re.search(r"[,;\t]", "".join(titles)):
            return None
    notes += title_notes
    return found


def graph_document(content: Any) -> dict[str, Any] | None:
    """The JSON object that lists a graph's nodes and its edges, or None if there is none."""
    if isinstance(content, list) and _is_cytoscape(content):
        return {"elements": content}
    if not isinstance(content, dict):
        return None
    if content.get("directed") is False:
        raise undirected("as its JSON says", 'if each edge goes downward, write "directed": true')
    if _is_cytoscape(content.get("elements")):
        return content
    nodes = content.get("nodes", content.get("vertices"))
    has_edges = not content.keys().isdisjoint({"links", "edges", "adjacency"})
    return content | {"nodes": nodes} if has_edges and nodes is not None else None


def _is_cytoscape(elements: Any) -> bool:
    if isinstance(elements, dict):
        return "nodes" in elements
    first = elements[0] if isinstance(elements, list) and elements else None
    return isinstance(first, dict) and isinstance(first.get("data"), dict)


def _python_literal(found: Bracketed) -> Any:
    try:
        return ast.literal_eval(re.sub(r"^(\{.*\}|\[.*\])\)$", r"\1", found.body, flags=re.DOTALL))
    except (ValueError, SyntaxError, TypeError, RecursionError):
        raise InputError(
            f"line {found.places[0]}: this is neither JSON nor a Python literal; write the edges "
            "as pairs of names, such as [(1, 2), ('a', 'b')]"
        ) from None


def literal_content(found: Bracketed, options: Options) -> Any:
    """What the brackets hold, or None if they are a plain list of pairs in no language's form."""
    content = json_content(found, options)
    if content is not None:
        return content
    is_dict = re.match(r"""\{\s*(?:'[^']*'|\([^()]*\)|[\w.-]+)\s*:""", found.body)
    return _python_literal(found) if is_dict or bracket_depths(found.body).max() > 2 else None


def _is_frame(content: dict[Any, Any], options: Options) -> bool:
    """Whether an object holds a table, as pandas lays one out, and not the children of its keys."""
    cells = list(content.values())
    if content.keys() == {"columns", "index", "data"} or options.columns:
        return True
    if cells and all(isinstance(cell, dict) for cell in cells):
        is_full = all(cell.keys() == cells[0].keys() != content.keys() for cell in cells)
        return is_full and any(all(map(str.isdecimal, map(str, x))) for x in (content, cells[0]))
    lists = [cell for cell in cells if isinstance(cell, list | tuple) and cell]
    holds_rows = len(lists) == 1 and isinstance(lists[0][0], list | tuple | dict)
    is_keyed_by_words = all(isinstance(key, str) and key[:1] != "(" for key in content)
    named = [cells[x] for x in named_columns(list(content)) or ()]
    if named and all(isinstance(x, list | tuple) for x in named):
        return is_keyed_by_words and (holds_rows or are_columns(list(content), *named))
    return is_keyed_by_words and (holds_rows or bool(named))


def _children_table(content: dict[Any, Any], options: Options) -> Table:
    """A row for each key of a dict, with the key and then its children."""
    if not all(isinstance(x, list | tuple | set | dict | None) for x in content.values()):
        raise InputError(_AS_PAIRS)
    if not options.adjacency:
        raise InputError(
            "say --adjacency if each key is followed by the nodes below it. If two keys are the "
            "columns, name those with --column; or give the edges as pairs"
        )
    rows: list[Row] = []
    for upper, lowers in content.items():
        if any(isinstance(lower, dict | list) for lower in lowers or ()):
            raise InputError("a node's children must be a flat list of names")
        if isinstance(lowers, dict) and any(map(_holds_children, lowers.values())):
            raise InputError(_NESTED)
        rows.append([name_text(name) for name in (upper, *(lowers or ()))])
    return Table(rows, range(1, len(rows) + 1), "item", names=())


def _holds_children(attributes: Any) -> bool:
    cells = attributes.values() if isinstance(attributes, dict) else [attributes]
    return any(isinstance(cell, dict | list) for cell in cells)


def _named(row: Any, options: Options) -> Any:
    """A row with text for its names, which may be tuples, and without a dict of attributes."""
    if isinstance(row, dict):
        lists = [key for key, cell in row.items() if isinstance(cell, list)]
        if lists and not (named_columns(list(row)) or (options.columns and options.adjacency)):
            raise InputError(
                "give each edge its own record, with one name in each of two fields; or say "
                f"--adjacency --column {next(iter(row))} --column {lists[0]} to put each record "
                "above the names that it lists"
            )
        return {str(key): name_text(cell) for key, cell in row.items()}
    if not isinstance(row, list | tuple):
        return name_text(row)
    has_attributes = len(row) > 2 and isinstance(row[-1], dict | None)
    ends = row[:2] if has_attributes else row
    if len({isinstance(x, list | tuple | set | dict) for x in ends[:2] if x is not None}) > 1:
        raise InputError("a name is paired with a list; give each edge its own pair of names")
    if not ends:
        raise InputError("a list is empty, but each must start with its own node")
    if any(isinstance(x, dict) and x for x in ends):
        raise InputError("an end of an edge is an object; give its name instead")
    return list(map(name_text, ends))


def _refuse_lists_by_position(rows: list[list[str]]) -> None:
    """Stop if two lists start alike, as when list i holds what is below i. Pairs are edges."""
    if len({row[0] for row in rows}) < len(rows) and set(map(len, rows)) != {2}:
        raise InputError(
            "several lists start with the same name, so they may go by position; start each "
            "with its own node, or give a dict of children"
        )


def content_table(content: Any, options: Options, notes: list[str]) -> Table:
    """The table of edges that parsed JSON or a Python literal holds."""
    if isinstance(content, dict):
        if "children" in content and not content.keys().isdisjoint({"id", "name"}):
            raise InputError(_NESTED)
        if not _is_frame(content, options):
            return _children_table(content, options)
        if not all(isinstance(key, str) for key in content):
            raise InputError(_AS_PAIRS)
        return json_table(content, options, notes)
    rows = sorted(content, key=repr) if isinstance(content, set) else content
    named = [_named(row, options) for row in rows]
    if options.adjacency and not options.columns:
        _refuse_lists_by_position([row for row in named if isinstance(row, list)])
    return json_table(named, options, notes)


def pairs_table(found: Bracketed, options: Options) -> Table:
    """The pairs in brackets. Stop if each line has two, which may be edges or one edge's ends."""
    lines = found.body.split("\n")
    if len(lines) < 2 or not all(map(_TWO_GROUPS.fullmatch, lines)):
        return pasted_table(found, options)
    if not options.text:
        raise InputError(
            f"line {found.places[0]}: each bracket may be a name or an edge; say --text if they "
            "are names, or else give each edge a line"
        )
    return Table([_TWO_GROUPS.findall(line)[0] for line in lines], found.places, names=())
