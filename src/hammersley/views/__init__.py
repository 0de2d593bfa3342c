"""How each result is shown. A view says it once, for the terminal, files, notebooks and report."""
