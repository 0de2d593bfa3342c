"""Arithmetic inside kernels, modulo a number below 2^62."""

from hammersley.runtime.jit import inlined


@inlined
def added(left: int, right: int, modulus: int) -> int:
    """The sum of two residues, reduced without a branch."""
    total = left + right - modulus
    return total + (modulus & (total >> 63))


@inlined
def multiplied(residue: int, multiplier: int, modulus: int) -> int:
    """A product, by doubling and adding, which is quick if the multiplier is small."""
    total = 0
    while multiplier:
        total = added(total, residue & -(multiplier & 1), modulus)
        residue = added(residue, residue, modulus)
        multiplier >>= 1
    return total
