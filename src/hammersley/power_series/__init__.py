"""Exact counts: the coefficients of the processes' series, and laws summed from them."""
