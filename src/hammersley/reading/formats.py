"""From a file's bytes to its table or its graph. A format's library loads only when needed."""

import io
import json
import re
from importlib import import_module
from typing import Any

from hammersley.elements.graphs import Edges
from hammersley.errors import HammersleyError, InputError, TooLargeError, shown
from hammersley.reading import arrays
from hammersley.reading import table as limits
from hammersley.reading.brackets import bracketed_content
from hammersley.reading.comments import is_marked
from hammersley.reading.lines import text_table
from hammersley.reading.nested import nested_table
from hammersley.reading.options import Options
from hammersley.reading.permutations import CYCLES, looks_like_cycles, written_images
from hammersley.reading.printouts import printout_table
from hammersley.reading.table import ColumnRows, Table
from hammersley.runtime.files import read_bytes
from hammersley.runtime.memory import Budget, bytes_text

_PACKINGS = {rb"\x1f\x8b": "gzip", rb"BZh[1-9]1AY": "bz2", rb"\xfd7zXZ\0": "lzma"}
_SAMPLE_BYTES = 1 << 14
_BYTES_PER_CELL, _COPIES_OF_THE_TEXT = 110, 6  # These were measured at the peak of reading.
_GAP = r"(?:\s|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+"  # spaces and comments
_NAME = r'(?:[\w.-]++|"(?:[^"\\]|\\.)*+")'
_GRAPH_OPENINGS = {
    "DOT": rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_NAME}{_GAP})?\{{",
    "GML": rf"{_GAP}(?:(?:creator|version|comment)\s+{_NAME}{_GAP})*graph{_GAP}\[(?!\s*\{{)",
    "XML": r"\s*+<(?:\?xml|!--|!doctype|graphml|gexf)",
    "Matrix Market": r"\s*+%%?MatrixMarket",
    "Pajek": r"(?:\s|%[^\n]*+)*+\*(?:network\b|vertices\s+\d)",
    "DIMACS": r"(?:\s|c\b[^\n]*+)*+p[ \t]+[a-z]+[ \t]+\d{1,18}[ \t]+\d{1,18}[ \t]*(?:\n|\Z)",
}

_ATTRIBUTES = re.compile(r"(?m)[ ,;\t]\{(?:'.*)?\}$")

Graph = tuple[Edges, str]  # The text says what kind of graph the file held.


def _unpacked(data: bytes) -> tuple[bytes, Any]:
    """The bytes of a compressed file, or of any other. For a zip archive, also that archive."""
    try:
        for mark, module in _PACKINGS.items():
            if re.match(mark, data):
                data = read_bytes(import_module(module).open(io.BytesIO(data)), limits.MOST_BYTES)
        if not data.startswith(b"PK\x03\x04"):
            return data, None
        archive = import_module("zipfile").ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > limits.MOST_BYTES:
            raise TooLargeError(
                f"the input is larger than the limit of {limits.MOST_BYTES:,} bytes"
            )
        if member := archive.testzip():
            raise ValueError(f"{member} fails its checksum")
    except HammersleyError as error:
        raise TooLargeError(f"unpacked, {error}") from None
    except MemoryError:
        raise
    except Exception as error:  # A damaged file raises errors of many kinds.
        raise InputError(f"the compressed file is damaged: {error}") from None
    return data, archive


def _decoded(data: bytes, encoding: str | None, budget: Budget) -> str:
    """The text, unless a string for each of its cells would not fit the budget."""
    sample = data[len(data) // 2 : len(data) // 2 + _SAMPLE_BYTES]
    cells = len(re.findall(rb"[^\s,;|]+", sample)) * len(data) / max(len(sample), 1)
    if not budget.allows(need := _BYTES_PER_CELL * cells + _COPIES_OF_THE_TEXT * len(data)):
        raise TooLargeError(
            f"reading this text needs about {bytes_text(need)}, which does not fit {budget}. About "
            f"{bytes_text(len(data) * budget.bytes / need)} of it would; .npy needs far less"
        )
    try:
        text = data.decode(encoding or json.detect_encoding(data), "surrogateescape")
    except (LookupError, ValueError) as error:
        raise InputError(f"this cannot be decoded; see --encoding: {shown(error, 120)}") from None
    if "\0" in text:
        raise InputError("this is not text, JSON, .npy, Parquet or a workbook; see --encoding")
    text = text.removeprefix("\ufeff").removesuffix("\x1a")  # DOS ended a file with that sign.
    for end in ("\r\r\n", "\r\n", "\r") if "\r" in text else ():
        text = text.replace(end, "\n")
    return text if "\n" in text else re.sub("[\x85\u2028\u2029]", "\n", text)


def _has_attributes(text: str) -> bool:
    """Whether each line ends in a dict of attributes, as NetworkX writes a list of edges."""
    lines = [x for x in text[:_SAMPLE_BYTES].split("\n")[: limits.TOP] if x and not is_marked(x)]
    is_plain = bool(lines) and lines[0][0] not in "[{"
    return is_plain and all(map(_ATTRIBUTES.search, lines[:-1] or lines))


def _from_text(text: str, data: bytes, options: Options, notes: list[str]) -> Table | Graph | None:
    """What a text holds if it fits a grammar, or None if it is a plain table."""
    body = "".join(text.split("\n", min(options.skip, len(text)))[options.skip :])
    kind = next((x for x, y in _GRAPH_OPENINGS.items() if re.match(y, body, re.I | re.S)), None)
    if kind and not options.edges:
        raise InputError(f"this is {kind}; to read it as a graph, say --edges")
    if options.edges:
        from hammersley.reading import arrows, graph_formats

        if found := graph_formats.graph_in(kind, body, data, options, notes):
            return found
        if table := arrows.arrow_table(body, options) or arrows.colon_table(body, options):
            return table
    if options.permutation and not options.columns and (images := written_images(body, notes)):
        return Table(ColumnRows([images]), range(1, len(images) + 1), "item", ())
    if looks_like_cycles(body) and not options.in_rows:
        raise InputError(CYCLES)
    if table := printout_table(body, options.skip + 1):
        return table
    if (content := bracketed_content(body, options, notes)) is None:
        return None
    if options.edges and (edges := graph_formats.json_edges(content)) is not None:
        return edges, "a JSON graph"
    return nested_table(content, options, notes)


def content_of(source: Any, options: Options, budget: Budget, notes: list[str]) -> Table | Graph:
    """Tell the file's format by its content, and read it."""
    data, archive = _unpacked(read_bytes(source, limits.MOST_BYTES))
    members = archive.namelist() if archive else []
    if data.startswith(b"\x93NUMPY"):
        return arrays.npy_table(data, options)
    if data.startswith(b"PAR1") and b"\0" in data:
        return arrays.parquet_table(data, options)
    if options.edges and {"format.npy", "shape.npy"} <= set(members):
        from hammersley.reading.matrices import sparse_edges

        return sparse_edges(data), "a sparse matrix"
    if members and all(name.endswith(".npy") for name in members):
        return arrays.npz_table(archive, options)
    if archive or data.startswith(b"\xd0\xcf\x11\xe0"):
        from hammersley.reading.workbooks import workbook_table

        return workbook_table(data, archive, options, notes)
    text = _decoded(data, options.encoding, budget)
    if options.edges and _has_attributes(text):
        text = _ATTRIBUTES.sub("", text)
    elif found := _from_text(text, data, options, notes):
        return found
    if found_quote := re.search(r'"[+-]?\d[\d.]*"\d', text):  # The csv module would drop it.
        raise InputError(f"a quote stands inside the number {found_quote[0]}; delete it")
    del data  # The lines take as much memory again.
    lines = text.split("\n")
    del text
    return text_table(lines, options, notes)
