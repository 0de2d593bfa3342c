"""The second stage: which rows and columns of a table hold the data."""
