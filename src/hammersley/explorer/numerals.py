"""Users' numbers, as texts that the page puts in the same order as the library does."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import Any

from hammersley.elements.columns import Elements
from hammersley.elements.values import checked_ends, dense_ranks
from hammersley.errors import InputError, shown

# scripts/values.js reads every numeral of this form, and has the same limits on length.
_NUMERAL = re.compile(r"-?(\d+(\.\d+)?(e-?\d{1,3})?|\d+/\d+|inf)")
_LONGEST = 1000


def _numeral(value: Any, position: int) -> str:
    if not isinstance(value, int | float | Decimal | Fraction):
        raise InputError(
            f"the value at position {position} is {shown(value)}, and the explorer takes only "
            "plain numbers; pass the values' ranks"
        )
    try:
        text = str(Decimal(value) if isinstance(value, int) else value)
    except ValueError:  # Python will not write a fraction with thousands of digits.
        text = ""
    text = text.lower().replace("+", "").replace("infinity", "inf").removesuffix(".0")
    if len(text) > _LONGEST or not _NUMERAL.fullmatch(text):
        raise InputError(
            f"the value at position {position} is too long for the explorer, which reads "
            f"{_LONGEST:,} characters and exponents of three digits; pass the values' ranks"
        )
    return text


def numerals(elements: Elements, width: int) -> list[str]:
    """A text for each end of each arrival. Read exactly, they compare as the ends do."""
    ranks = dense_ranks(checked_ends(elements.comparable, width), width)
    ends = checked_ends(elements.items, width)
    # The float 0.1 is a little more than 1/10, but its usual text would tie with Fraction(1, 10).
    # If the short texts change the order like that, the floats are written out in full.
    in_full = [Decimal(end) if isinstance(end, float) else end for end in ends]
    for candidates in (ends, in_full):
        texts = [_numeral(end, index // width) for index, end in enumerate(candidates)]
        numbers = [float(text) if "inf" in text else Fraction(text) for text in texts]
        if dense_ranks(numbers, width) == ranks:
            return texts
    raise InputError("these categories are not in the order of their numbers; pass their codes")
