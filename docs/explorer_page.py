"""A Sphinx extension that writes the explorer into the site, and links explorer.md to it."""

import re
from html import escape
from pathlib import Path

from sphinx.application import Sphinx

import hammersley

FILE = "hammersley-explorer.html"


def add_links(app: Sphinx, page: str, source: list[str]) -> None:
    """The links are added here because the file exists only in the built site."""
    if page == "explorer":
        text = source[0].replace("<!-- link -->", f'**<a href="{FILE}">Open the explorer</a>**')
        source[0] = re.sub(
            r"`(#k=[^`]*)`", lambda x: f'<a href="{FILE}{escape(x[1])}">{x[0]}</a>', text
        )


def write_explorer(app: Sphinx, error: Exception | None) -> None:
    if error is None and app.builder.format == "html":
        hammersley.explore(path=Path(app.outdir) / FILE)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("source-read", add_links)
    app.connect("build-finished", write_explorer)
    return {"parallel_read_safe": True}
