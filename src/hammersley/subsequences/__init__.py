"""The longest heapable subsequence."""
