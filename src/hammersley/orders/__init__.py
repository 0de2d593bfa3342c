"""The fewest heaps for a partial order: a graph, or points in several dimensions."""
