"""Telling by its first words that a text is in a graph format, and which parser reads it."""

import re
from importlib import import_module
from typing import NamedTuple

from hammersley.elements.graphs import Edges

_GAP = r"(?:\s|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+"  # spaces and comments
_NAME = r'(?:[\w.-]++|"(?:[^"\\]|\\.)*+")'
_GML_PREAMBLE = rf"(?:(?:creator|version|comment)\s+{_NAME}{_GAP})*"
_PAJEK_GAP, _DIMACS_GAP = r"(?:\s|%[^\n]*+)*+", r"(?:\s|c\b[^\n]*+)*+"
_DIMACS_SIZES = r"p[ \t]+[a-z]+[ \t]+\d{1,18}[ \t]+\d+[ \t]*(?:\n|\Z)"  # p sp 3 2


class Grammar(NamedTuple):
    name: str
    opening: str
    parser: str  # This is a name, so that the parser's library loads only for a file that needs it.

    def edges(self, text: str, notes: list[str]) -> Edges:
        module, function = self.parser.split(".")
        edges: Edges = getattr(import_module(f"{__package__}.{module}"), function)(text, notes)
        return edges


_GRAMMARS = (
    Grammar(
        "DOT",
        rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_NAME}{_GAP})?\{{",
        "dot.dot_edges",
    ),
    # Mathematica's Graph[{ is not GML.
    Grammar("GML", rf"{_GAP}{_GML_PREAMBLE}graph{_GAP}\[(?!\s*\{{)", "networkx_formats.gml_edges"),
    Grammar("XML", r"\s*<(?:\?xml|!--|!doctype|graphml|gexf)", "networkx_formats.xml_edges"),
    Grammar("Matrix Market", r"\s*%%?MatrixMarket", "matrices.matrix_market_edges"),
    Grammar("Pajek", rf"{_PAJEK_GAP}\*(?:network\b|vertices\s+\d)", "networkx_formats.pajek_edges"),
    Grammar("DIMACS", _DIMACS_GAP + _DIMACS_SIZES, "numbered_lists.dimacs_edges"),
)


def grammar_of(text: str) -> Grammar | None:
    """The graph format that the text opens like, if any."""
    return next((x for x in _GRAMMARS if re.match(x.opening, text, re.I | re.S)), None)
