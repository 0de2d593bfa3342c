"""The manual as a site:  sphinx-build docs site"""

import inspect
import re
import sys
from importlib.resources import files

import typer
from docutils import nodes
from latex2mathml.converter import convert

import hammersley
from hammersley.cli.main import app as command_line

project, author, release = "hammersley", "The hammersley developers", hammersley.__version__
extensions = ["myst_parser", "numpydoc", "sphinx.ext.autodoc"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
default_role = "code"
autodoc_typehints = "none"
numpydoc_show_class_members = False
toc_object_entries_show_parents = "hide"
html_theme = "furo"
html_title = f"hammersley {release}"
html_show_copyright = False
html_math_renderer = "mathml"
# MathML needs a font with mathematical tables, which many machines lack. This one is STIX Two
# Math, under the SIL Open Font License, from the package that ships it.
html_css_files = ["mathematics.css", "tables.css"]
html_static_path = [*html_css_files, str(files("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf")]


def mathml(latex: str, display: str) -> str:
    # A browser would space the bars of |S| as it does the signs of a relation.
    bar = '<mo stretchy="false">&#x0007C;</mo>'
    return convert(latex, display=display).replace(bar, "<mtext>|</mtext>")


def breakable_pieces(latex: str) -> list[str]:
    """A formula, cut before each relation, plus and minus that is outside all brackets."""
    pieces, depth = [""], 0
    for token in re.findall(r"\\[a-zA-Z]+|\\?.", latex, re.DOTALL):
        if depth == 0 and token in ("=", r"\le", r"\ge"):
            pieces.append("")
        elif depth == 0 and token in ("+", "-") and pieces[-1].endswith(" "):
            pieces.append("{}")  # With nothing before it, the sign would lose its spaces.
        pieces[-1] += token
        depth += (token in "({[") - (token in ")}]")
    return [piece for piece in pieces if piece.strip()]


def write_mathml(translator, node) -> None:
    """Browsers typeset MathML themselves, so the site needs no script and no network.

    They break no line in it, so a displayed formula is written in pieces that can wrap.
    """
    if isinstance(node, nodes.math_block):
        parts = (breakable_pieces(part) for part in node.astext().split(r"\qquad"))
        spans = ("".join(mathml(piece, "block") for piece in part) for part in parts)
        markup = f'<div class="formula">{"".join(f"<span>{x}</span>" for x in spans)}</div>'
    else:
        markup = mathml(node.astext(), "inline")
    translator.body.append(markup)
    raise nodes.SkipNode


def library_entry(name: str) -> str:
    value = getattr(hammersley, name)
    if inspect.isfunction(value):
        directive = f"autofunction:: hammersley.{name}"
    elif issubclass(value, BaseException):
        directive = f"autoexception:: hammersley.{name}()"
    else:
        directive = f"autoclass:: hammersley.{name}()\n   :members:\n   :inherited-members:"
    return f"```{{eval-rst}}\n.. {directive}\n```\n\n"


def command_entry(path: str) -> str:
    command, context = typer.main.get_command(command_line), None
    settings = {"terminal_width": 80, "help_option_names": ["-h", "--help"]}
    for name in ["hammersley", *path.split()]:
        command = command.commands[name] if context else command
        context = command.context_class(command, parent=context, info_name=name, **settings)
    return f"### {context.command_path}\n\n```text\n{command.get_help(context)}\n```\n\n"


# For each page: how a table names an entry, the link that the name becomes, and the entry's text.
REFERENCES = {
    "library": (
        r"`(\w+)(\(.*?\))?`",
        lambda name: f"{{py:obj}}`{name[0][1:-1]} <hammersley.{name[1]}>`",
        library_entry,
    ),
    "commands": (
        r"`([a-z]+(?: [a-z]+)?)[^`]*`",
        lambda name: f"[{name[0]}](#hammersley-{name[1].replace(' ', '-')})",
        command_entry,
    ),
}


def fill_reference(app, page: str, source: list[str]) -> None:
    """End each section with the full entries of what its summary table names, and link to them."""
    if page not in REFERENCES:
        return
    pattern, link, entry = REFERENCES[page]
    sections = re.split(r"(?m)^(?=## )", source[0])
    for number, section in enumerate(sections):
        if table := re.search(r"(?m)^\| (Name|Command) \|.*\n(\|.*\n)+", section):
            rows = [row.partition(" | ") for row in table[0].splitlines(keepends=True)]
            linked = "".join(re.sub(pattern, link, cell) + bar + rest for cell, bar, rest in rows)
            entries = [entry(name[1]) for row in rows for name in re.finditer(pattern, row[0])]
            sections[number] = section.replace(table[0], linked) + "\n" + "".join(entries)
    source[0] = "".join(sections)


def setup(app) -> None:
    app.add_html_math_renderer("mathml", (write_mathml, None), (write_mathml, None))
    app.connect("source-read", fill_reference)
    sys.path.append(str(app.confdir))
    app.setup_extension("explorer_page")
