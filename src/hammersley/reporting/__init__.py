"""The report: the paper, recomputed and judged."""
