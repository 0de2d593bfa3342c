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
    """Read a word as a tuple of integers.

    A word is the state of a process: it lists the particles in order of value, each as the number
    of lives that it has left, from 0 to k. In the interval process, a particle stands at its
    interval's left end, and a diamond marks each right end.

    In a string, commas separate the letters. Without commas, each character is a letter for k < 10,
    and spaces separate the letters for k ≥ 10. A diamond is written `d`, `D`, `*`, `⋄`, `◇` or `◊`.
    Every function that takes a word reads it in this way.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", "2d1d" or [2, 2, 0]. In a sequence, a diamond may also be `DIAMOND`.
    k : int, default 2
        The lives that each particle starts with.
    diamonds : bool, default True
        Whether diamonds are allowed.

    Returns
    -------
    tuple of int
        The letters, with `DIAMOND`, which is −1, for each diamond.

    Raises
    ------
    InputError
        For a letter outside the alphabet, with its position counted from 1.

    See Also
    --------
    format_word : The inverse.
    check : Whether a process can reach the word.

    Examples
    --------
    >>> parse_word("2 2d0")
    (2, 2, -1, 0)
    >>> parse_word("12,11", k=12)
    (12, 11)
    """
    k, diamonds = lives(k), true_or_false("diamonds", diamonds)
    # A Sage vector has no __iter__, and is read by its indices.
    is_sequence = isinstance(word, Iterable) or type(word).__module__.startswith("sage.modules.")
    if not is_sequence or isinstance(word, bytes):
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
    """What is written between letters: a comma once a letter can have two digits."""
    return "," if k >= 10 else ""


def format_word(letters: Iterable[int], k: int = 2) -> str:
    """Write a word's letters as a string.

    Parameters
    ----------
    letters : iterable of int
        Numbers from 0 to k, with `DIAMOND` for each diamond.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    str
        The digits, with `d` for a diamond. For k ≥ 10, commas separate the letters.

    Raises
    ------
    InputError
        For a letter outside the alphabet.

    See Also
    --------
    parse_word : The inverse.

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
    """A quicker `format_word`, for an array of letters that is known to be valid."""
    if k >= 10:
        return format_word(letters.tolist(), k)
    return bytes((letters - DIAMOND).astype("u1")).translate(b"d0123456789".ljust(256)).decode()


def structural_difference(word: Word, k: int = 2) -> int:
    """The structural difference of a word, which counts its heaps.

    It is the sum of letter − (k − 1) over the digits; for k = 2, the twos less the zeros. An
    arrival raises it by 1 if it takes no life, and so starts a heap. Otherwise it leaves it
    unchanged.

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200", or "2d1d" for
        intervals. `parse_word` gives the spellings.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    int
        For a reachable word, the fewest heaps into which any sequence with that word can be split.
        For another word it may be zero or negative.

    Raises
    ------
    InputError
        For a letter outside the alphabet.

    See Also
    --------
    is_dominant : Whether it is positive for every prefix.
    partition : The heaps themselves, from a sequence.

    Notes
    -----
    Time and memory are linear in the length.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 6.

    Examples
    --------
    >>> structural_difference("22200"), structural_difference("2d2d"), structural_difference("200")
    (1, 2, -1)
    """
    k = lives(k)
    return sum(letter - (k - 1) for letter in parse_word(word, k) if letter != DIAMOND)


def increments(word: Word, k: int = 2) -> int:
    """The number of gaps in a word where an arrival would start a new heap.

    These are the gaps with no live particle to their right. For intervals, it is the right end that
    must fall in one. After n random arrivals of the tree process, the next starts a heap with the
    chance E[increments] / (n + 1).

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200", or "2d1d" for
        intervals. `parse_word` gives the spellings.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    int
        One more than the number of zeros and diamonds that end the word.

    Raises
    ------
    InputError
        For a letter outside the alphabet.

    See Also
    --------
    exact_increments : Their law after n arrivals.
    constant : The limit of their mean.

    Notes
    -----
    Time and memory are linear in the length.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 34.

    Examples
    --------
    >>> increments("22200"), increments("22d0dd")
    (3, 5)
    """
    letters = parse_word(word, k)
    trailing = (count for count, letter in enumerate(reversed(letters)) if letter > 0)
    return 1 + next(trailing, len(letters))
