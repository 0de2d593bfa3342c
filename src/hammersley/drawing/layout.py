"""The call to Graphviz. It has its own module, so that a child process imports little else."""

import os


def laid_out(source: str, file_format: str, font_configuration: str) -> bytes:
    """Graphviz's picture of DOT source. A child process calls this."""
    os.environ.setdefault("FONTCONFIG_FILE", font_configuration)
    from pygraphviz import AGraph

    picture: bytes = AGraph(string=source).draw(format=file_format, prog="dot")
    return picture
