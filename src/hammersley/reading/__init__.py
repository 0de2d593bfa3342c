"""Users' files: from bytes to a table, to its chosen columns, and then to values or edges."""
