"""Words: how they are read and written, and the numbers that can be read off them."""

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from hammersley.errors import InputError, shown, true_or_false, whole_number

if TYPE_CHECKING:
    from numpy.typing import NDArray

DIAMOND = -1
"""The diamond, in a word given as a sequence of integers."""

Letters = tuple[int, ...]
Word = str | Iterable[int | str]

_DIAMOND_SIGNS = "dD*⋄◇◊"
_MOST_LIVES = 10**18


def lives(k: object) -> int:
    """Check the number of lives that a particle starts with."""
    return whole_number("k", k, 1, _MOST_LIVES)


def parse_word(word: Word, k: int = 2, *, diamonds: bool = True) -> Letters:
    """Read a word as a tuple of letters, with `DIAMOND` for each diamond.

    Commas separate letters. Without commas, each character is a letter for k < 10, and spaces
    separate the letters for k ≥ 10. Raises `InputError` for a letter outside the alphabet.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.
    diamonds : bool, default True
        Whether diamonds are allowed.

    Returns
    -------
    tuple of int

    Raises
    ------
    InputError
        For a letter outside the alphabet.

    Examples
    --------
    >>> parse_word("2 2d0")
    (2, 2, -1, 0)
    >>> parse_word("12,11", k=12)
    (12, 11)
    """
    k, diamonds = lives(k), true_or_false("diamonds", diamonds)
    if not isinstance(word, Iterable) or isinstance(word, bytes):
        raise InputError(f"a word is a string or a sequence of letters, not {shown(word)}")
    tokens = _split(word, k) if isinstance(word, str) else [str(letter) for letter in word]
    signs = [*_DIAMOND_SIGNS] if isinstance(word, str) else [*_DIAMOND_SIGNS, str(DIAMOND)]
    meanings = dict.fromkeys(signs, DIAMOND) if diamonds else {}
    for token in dict.fromkeys(tokens):
        if re.fullmatch(r"0|[1-9][0-9]{0,18}", token) and int(token) <= k:
            meanings[token] = int(token)
        elif token not in meanings:
            message = (
                f"{shown(token)} at position {tokens.index(token) + 1} is outside the alphabet "
                f"0..{k}{' and d' if diamonds else ''}"
            )
            if token in signs:
                message += "; diamonds belong to the interval process"
            elif k >= 10 and len(tokens) == 1:
                message += "; for k ≥ 10, separate the letters with commas"
            raise InputError(message)
    return tuple(map(meanings.__getitem__, tokens))


def _split(text: str, k: int) -> list[str]:
    text = text.lstrip("\ufeff").strip()
    if "," in text:
        return re.split(r"\s*,\s*|\s+", text.removesuffix(",").rstrip())
    return text.split() if k >= 10 else list("".join(text.split()))


def separator(k: int) -> str:
    """What is written between letters."""
    return "," if k >= 10 else ""


def format_word(letters: Iterable[int], k: int = 2) -> str:
    """Write a word: its digits, `d` for a diamond, and commas between letters for k ≥ 10.

    Parameters
    ----------
    letters : iterable of int
        With `DIAMOND` for each diamond.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    str

    Raises
    ------
    InputError
        For a letter outside the alphabet.

    Examples
    --------
    >>> format_word([2, 2, DIAMOND, 0]), format_word([10, 9], k=10)
    ('22d0', '10,9')
    """
    letters, k = list(letters), lives(k)
    if set(map(type, letters)) != {int} or not DIAMOND <= min(letters) <= max(letters) <= k:
        letters = list(parse_word(letters, k))  # This is slower, but it names a bad letter.
    return separator(k).join(["d" if letter == DIAMOND else str(letter) for letter in letters])


def format_letters(letters: "NDArray[Any]", k: int) -> str:
    """`format_word` for an array that kernels wrote."""
    if k >= 10:
        return format_word(letters.tolist(), k)
    return bytes((letters - DIAMOND).astype("u1")).translate(b"d0123456789".ljust(256)).decode()


def structural_difference(word: Word, k: int = 2) -> int:
    """The sum of letter − (k − 1) over the digits: for a reachable word, its number of heaps.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    int

    Examples
    --------
    >>> structural_difference("22200")
    1
    """
    k = lives(k)
    return sum(letter - (k - 1) for letter in parse_word(word, k) if letter != DIAMOND)


def increments(word: Word, k: int = 2) -> int:
    """The number of gaps with no live particle to their right: 1 + the trailing zeros and diamonds.

    An arrival starts a new heap exactly when it, or an interval's right end, falls in such a gap.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    int

    Examples
    --------
    >>> increments("22200"), increments("22d0dd")
    (3, 5)
    """
    letters = parse_word(word, k)
    trailing = (count for count, letter in enumerate(reversed(letters)) if letter > 0)
    return 1 + next(trailing, len(letters))
