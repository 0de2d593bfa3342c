"""The seed of a random job."""

import secrets
from typing import TYPE_CHECKING, TypeAlias

from hammersley.errors import whole_number

if TYPE_CHECKING:
    from numpy.random import BitGenerator, Generator, RandomState, SeedSequence

Seed: TypeAlias = "int | Generator | RandomState | SeedSequence | BitGenerator | None"


def chosen_seed(seed: Seed) -> int:
    """The number that repeats a run. One that we choose is small enough for any JSON reader."""
    if seed is None:
        return secrets.randbits(40)
    if type(seed) is not int:
        from numpy import random

        if isinstance(seed, random.SeedSequence | random.BitGenerator):
            seed = random.default_rng(seed)
        if isinstance(seed, random.Generator | random.RandomState):
            return int.from_bytes(seed.bytes(7), "little") % 2**53
    return whole_number("seed", seed, 0, 2**128 - 1)
