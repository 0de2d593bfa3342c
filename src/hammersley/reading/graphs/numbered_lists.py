"""TGF and DIMACS: lists of edges between nodes that the file has declared."""

import re

from hammersley.elements.edge_tables.choice import undirected
from hammersley.elements.graphs import Edges
from hammersley.errors import InputError, TooLargeError, shown
from hammersley.reading import table as limits
from hammersley.reading.graphs.results import miscounted


def declared_numbers(count: int, first: int) -> list[str]:
    """The names of nodes that a file only counts."""
    if 100 * count > limits.MOST_BYTES:
        raise TooLargeError(f"{count:,} nodes unpack to more than {limits.MOST_BYTES:,} bytes")
    return [f"{number}" for number in range(first, first + count)]


def tgf_edges(text: str) -> Edges | None:
    """The edges of a TGF text, or None. It has labelled nodes, then a line #, then the edges."""
    parts = re.split(r"\n#[ \t]*(?:\n|\Z)", text, maxsplit=1) if text.count("\n#") == 1 else []
    if len(parts) != 2:
        return None
    nodes, edges = ([x.split()[:2] for x in part.split("\n") if x.strip()] for part in parts)
    numbers = {row[0]: number for number, row in enumerate(nodes)}
    if len(numbers) < len(nodes) or not nodes or nodes[0][0].startswith("#"):
        return None
    if not all(len(row) == 2 and row[0] in numbers and row[1] in numbers for row in edges):
        return None
    if not edges and not all(map(str.isdecimal, numbers)):
        return None
    if any(row[-1] != row[0] and row[-1] in numbers for row in nodes):
        raise InputError(
            "the lines above the # may be edges, or TGF's nodes with their labels; delete the # "
            "if they are edges, and the labels if they are not"
        )
    return Edges(list(numbers), [[numbers[name] for name in row] for row in edges])


def dimacs_edges(text: str, notes: list[str]) -> Edges:
    nodes: list[str] = []
    ends, declared = [], None
    for place, line in enumerate(text.split("\n"), 1):
        kind, *cells = line.split() or ["c"]
        if kind == "p" and declared is None:
            nodes, declared = declared_numbers(int(cells[1]), 1), cells[2]
        elif kind == "e":
            raise undirected("DIMACS's e lines", "if each edge goes downward, write a for e")
        elif kind not in ("c", "n"):
            pair = [int(x) - 1 for x in cells[:2] if re.fullmatch(r"[1-9][0-9]{0,9}", x)]
            if kind != "a" or len(pair) < 2 or max(pair) >= len(nodes):
                raise InputError(f"line {place}: {shown(line)} is not an arc of this DIMACS graph")
            ends.append(pair)
    if (declared or "").lstrip("0") != str(len(ends)).lstrip("0"):
        raise miscounted("DIMACS file", declared, "arcs", len(ends))
    return Edges(nodes, ends)
