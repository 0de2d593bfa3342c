"""Laws for a random number of lives, as studied by Basdevant, Gerin, Gouéré and Singh."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational, Real
from typing import Any

from hammersley.alphabet import lives
from hammersley.errors import InputError, python_number, real_number, shown, whole_number

MOST_RANDOM_LIVES = 1000
LivesLike = Mapping[int, Any] | str

_EXAMPLE = "such as 1:1/2,3:1/2 or geometric:2"
_FRACTION, _DECIMAL = r"\d{1,99}(/0*[1-9]\d{0,99})?", r"\d{0,99}\.\d{1,99}"
_WEIGHT = re.compile(rf"[+-]?({_FRACTION}|{_DECIMAL})([eE]-\d\d?)?")


@dataclass(frozen=True)
class FiniteLives:
    """Two or more numbers of lives, in increasing order, with their chances."""

    chances: tuple[tuple[int, Fraction], ...]

    @property
    def most(self) -> int:
        return self.chances[-1][0]

    @property
    def chance_of_several(self) -> Fraction:
        return sum((chance for count, chance in self.chances if count > 1), Fraction(0))

    def __str__(self) -> str:
        return ",".join(f"{count}:{chance}" for count, chance in self.chances)


@dataclass(frozen=True)
class GeometricLives:
    """Each life is followed by another with the chance 1 − 1/mean."""

    mean: float

    most = 10**18  # The law has no greatest value, so this stands for infinity.

    @property
    def chance_of_several(self) -> Fraction:
        return 1 - 1 / Fraction(self.mean)

    def __str__(self) -> str:
        return f"geometric:{self.mean!r}".removesuffix(".0")


RandomLives = FiniteLives | GeometricLives
Lives = int | RandomLives


def most_lives(law: Lives) -> int:
    """The most lives that a particle can start with."""
    return law if isinstance(law, int) else law.most


def chance_of(law: Lives, count: int) -> Fraction:
    """The exact chance of that many lives. A geometric mean is the decimal that was written.

    >>> chance_of(GeometricLives(1.1), 2)
    Fraction(10, 121)
    """
    if isinstance(law, GeometricLives):
        last = 1 / Fraction(repr(law.mean))
        return last * (1 - last) ** (count - 1) if count else Fraction(0)
    chances = {law: Fraction(1)} if isinstance(law, int) else dict(law.chances)
    return chances.get(count, Fraction(0))


def _weight(count: int, weight: Any) -> Fraction:
    if isinstance(weight, str) and _WEIGHT.fullmatch(weight) and not re.search("/.*[eE]", weight):
        chance = Fraction(weight)
    elif isinstance(weight, Rational):
        chance = Fraction(python_number(weight))
    elif isinstance(weight, Real) and math.isfinite(weight):
        # Take the fraction that the user meant: the float 0.1 becomes 1/10, and 1 / 3 a third.
        simple = Fraction(float(weight)).limit_denominator(10**6)
        chance = simple if float(simple) == float(weight) else Fraction(repr(float(weight)))
    else:
        raise InputError(f"the weight of {count} lives must be a number, not {shown(weight)}")
    if chance < 0:
        raise InputError(f"the weight of {count} lives is negative: {weight}")
    return chance


def _pairs(text: str) -> dict[int, str]:
    weights: dict[int, str] = {}
    for entry in text.strip(" ,{}").split(","):
        match = re.fullmatch(r"\s*(-?\d{1,30})\s*:\s*(\S+)\s*", entry)
        if not match:
            raise InputError(f"{shown(entry)} is not LIVES:WEIGHT; give a law {_EXAMPLE}")
        if int(match[1]) in weights:
            raise InputError(f"the law gives a weight to {match[1]} lives twice")
        weights[int(match[1])] = match[2]
    return weights


def _parsed(law: Any) -> Lives:
    if isinstance(law, str):
        if mean := re.fullmatch(r"\s*geometric\s*:\s*(\d+\.?\d*)\s*", law):
            return GeometricLives(real_number("the geometric mean", float(mean[1]), 1.1, 50))
        law = _pairs(law)
    if not isinstance(law, Mapping):
        raise InputError(f"lives must be a mapping or a text {_EXAMPLE}, not {shown(law)}")
    chances = {
        whole_number("a number of lives", count, 1, MOST_RANDOM_LIVES): _weight(count, weight)
        for count, weight in law.items()
    }
    total = sum(chances.values(), Fraction(0))
    are_floats = any(not isinstance(weight, Rational | str) for weight in law.values())
    if abs(total - 1) > (1e-12 if are_floats else 0):
        raise InputError(
            f"the weights of the lives must sum to 1, and sum to {total}; fractions such as 1/3 "
            "are exact"
        )
    possible = sorted((count, chance / total) for count, chance in chances.items() if chance)
    return possible[0][0] if len(possible) == 1 else FiniteLives(tuple(possible))


def chosen_lives(k: Any, law: LivesLike | None) -> Lives:
    """The lives that the caller asked for, by k or by a law. A law with one value is an int."""
    if law is None:
        return lives(k)
    if lives(k) != 2:
        raise InputError("give k or a law of lives, not both")
    return _parsed(law)


def lives_fields(law: Lives) -> dict[str, Any]:
    """The fields `k` and `lives` of a result, of which one is always None."""
    return {"k": law, "lives": None} if isinstance(law, int) else {"k": None, "lives": str(law)}


def lives_text(k: int | None, lives: str | None) -> str:
    """The fixed k, or the law of lives, for a title."""
    return f"k = {k}" if lives is None else f"lives {lives}"
