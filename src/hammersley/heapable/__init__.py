"""Heapable permutations: counting them, listing them, and drawing them uniformly."""
