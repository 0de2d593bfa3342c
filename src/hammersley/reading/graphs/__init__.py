"""The stage for --edges: from a graph format, or from a table of names, to edges."""
