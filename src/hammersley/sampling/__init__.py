"""Random words, and estimates with standard errors."""
