"""Proved bounds on λ_k, and the certificates that carry them."""
