"""The explorer: one HTML page on which to watch the process, and play with it."""
