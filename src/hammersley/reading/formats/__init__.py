"""The first stage: from bytes to a table, with a module for each format."""
