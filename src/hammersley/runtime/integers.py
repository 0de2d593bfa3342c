"""Exact integers of any size: as residues inside kernels, and as text."""

import functools
import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction


def moduli_above(bound: int, bits: int = 62, coprime_to: int = 1) -> list[int]:
    """Pairwise coprime moduli of that many bits, whose product passes `bound`.

    With 62 bits, the sum of two residues fits an int64, and with 31 so does their product. A count
    that is at most `bound` is determined by its residues, and so never wraps.
    """
    moduli: list[int] = []
    product, candidate = 1, 2**bits - 1
    while product <= bound:
        if math.gcd(product * coprime_to, candidate) == 1:
            moduli.append(candidate)
            product *= candidate
        candidate -= 1
    return moduli


@functools.lru_cache(maxsize=4096)  # Small jobs all ask about the same few numbers.
def _is_prime(number: int) -> bool:
    return all(number % divisor for divisor in range(2, math.isqrt(number) + 1))


def primes_below(limit: int, bound: int) -> list[int]:
    """The fewest primes below `limit`, from the top down, whose product passes `bound`.

    >>> primes_below(30, 700)
    [29, 23, 19]
    """
    primes: list[int] = []
    product, candidate = 1, limit - 1
    while product <= bound:
        if _is_prime(candidate):
            primes.append(candidate)
            product *= candidate
        candidate -= 1
    return primes


def from_residues(residues: Sequence[int], moduli: Sequence[int]) -> int:
    """The least non-negative integer with these residues (the Chinese remainder theorem).

    >>> from_residues([2, 3], [5, 7])
    17
    """
    number, product = 0, 1
    for residue, modulus in zip(residues, moduli, strict=True):
        number += product * ((residue - number) * pow(product, -1, modulus) % modulus)
        product *= modulus
    return number


def integer_text(number: int) -> str:
    """Decimal digits of any length: `str` refuses more than 4,300."""
    return str(number) if number.bit_length() < 2000 else str(Decimal(number))


def fraction_text(number: Fraction) -> str:
    """A fraction as p/q, of any length."""
    return f"{integer_text(number.numerator)}/{integer_text(number.denominator)}"
