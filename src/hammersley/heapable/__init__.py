"""Listing heapable permutations, and drawing them uniformly."""
