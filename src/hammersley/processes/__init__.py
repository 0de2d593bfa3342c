"""The tree and interval processes, written from their definitions."""
