"""What a table of edges means, whether a file, a data frame or a dict holds it."""
