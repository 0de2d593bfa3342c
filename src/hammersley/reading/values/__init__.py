"""The third stage: from cells to values that compare exactly."""
