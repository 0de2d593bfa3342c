"""Machinery with no mathematics in it: compilation, threads, memory and big integers."""
