"""The generator and the draw of lives, in each of a vector's lanes."""

from typing import Any

from hammersley.runtime.jit import inlined
from hammersley.runtime.lanes import Lanes, broadcast, if_less, negative_lanes
from hammersley.sampling.kernels.generator import SPARE_BITS
from hammersley.sampling.kernels.life_draws import LifeTable


@inlined
def next_lanes(a: Lanes, b: Lanes, c: Lanes, counter: Lanes) -> tuple[Any, ...]:
    """`next_scalar` in each lane."""
    bits = a + b + counter
    return bits, b ^ (b >> 11), c + (c << 3), ((c << 24) | (c >> 40)) + bits, counter + 1


@inlined
def draw_lane_lives(
    table: LifeTable, a: Lanes, b: Lanes, c: Lanes, counter: Lanes
) -> tuple[Any, ...]:
    """`draw_lives` in each lane, for a law that is not fixed, followed by the new state."""
    bits, a, b, c, counter = next_lanes(a, b, c, counter)
    draw, lives = bits >> SPARE_BITS, broadcast(table.counts[0])
    for entry in range(1, len(table.counts)):
        lives = if_less(draw, table.limits[entry - 1], lives, table.counts[entry])
    # A lane whose lives have ended keeps its last draw and its state, while the others go on.
    survival = table.survival
    while negative_lanes(draw - survival):
        bits, new_a, new_b, new_c, new_counter = next_lanes(a, b, c, counter)
        a, b = if_less(draw, survival, new_a, a), if_less(draw, survival, new_b, b)
        c, counter = (
            if_less(draw, survival, new_c, c),
            if_less(draw, survival, new_counter, counter),
        )
        lives = if_less(draw, survival, lives + 1, lives)
        draw = if_less(draw, survival, bits >> SPARE_BITS, draw)
    return lives, a, b, c, counter
