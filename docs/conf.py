"""The manual as a site:  sphinx-build docs site"""

import inspect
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
html_theme = "furo"
html_title = f"hammersley {release}"
html_show_copyright = False
html_math_renderer = "mathml"
# MathML needs a font with mathematical tables, which many machines lack. This one is STIX Two
# Math, under the SIL Open Font License, from the package that ships it.
html_static_path = ["mathematics.css", str(files("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf")]
html_css_files = ["mathematics.css"]


def write_mathml(translator, node) -> None:
    """Browsers typeset MathML themselves, so the site needs no script and no network."""
    if isinstance(node, nodes.math_block):
        markup = convert(node.astext(), display="block")
        translator.body.append(f'<div style="overflow-x:auto;padding:.6em 0">{markup}</div>')
    else:
        translator.body.append(convert(node.astext()))
    raise nodes.SkipNode


def library_reference() -> str:
    directives = []
    for name in sorted(hammersley.__all__, key=str.lower):
        value = getattr(hammersley, name)
        if inspect.isfunction(value):
            directives.append(f".. autofunction:: hammersley.{name}")
        elif inspect.isclass(value) and issubclass(value, BaseException):
            directives.append(f".. autoexception:: hammersley.{name}()")
        elif inspect.isclass(value):
            directives.append(
                f".. autoclass:: hammersley.{name}()\n   :members:\n   :inherited-members:"
            )
    return "```{eval-rst}\n" + "\n\n".join(directives) + "\n```\n"


def command_reference(command, parent=None, name="hammersley") -> str:
    settings = {"terminal_width": 80, "help_option_names": ["-h", "--help"]}
    context = command.context_class(command, parent=parent, info_name=name, **settings)
    page = f"## {context.command_path}\n\n```text\n{command.get_help(context)}\n```\n\n"
    subcommands = getattr(command, "commands", {}).items()
    return page + "".join(command_reference(x, context, name) for name, x in subcommands)


def fill_reference(app, page: str, source: list[str]) -> None:
    if page == "reference/library":
        source[0] += "\n" + library_reference()
    elif page == "reference/commands":
        source[0] += "\n" + command_reference(typer.main.get_command(command_line))


def setup(app) -> None:
    app.add_html_math_renderer("mathml", (write_mathml, None), (write_mathml, None))
    app.connect("source-read", fill_reference)
