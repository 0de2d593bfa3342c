"""Partitions of a user's data into the fewest heaps."""
