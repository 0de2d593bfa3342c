"""The seed of a random job."""

import secrets

from hammersley.errors import whole_number


def chosen_seed(seed: int | None) -> int:
    """The seed asked for, or a fresh one small enough for any JSON reader."""
    return secrets.randbits(40) if seed is None else whole_number("seed", seed, 0, 2**128 - 1)
