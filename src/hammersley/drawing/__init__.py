"""Plots and graph pictures."""
