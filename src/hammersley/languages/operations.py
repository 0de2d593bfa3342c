"""The constructions on words that the paper's proofs use."""

from collections.abc import Iterable
from itertools import groupby

from hammersley.alphabet import DIAMOND, Word, format_word, lives, parse_word, structural_difference
from hammersley.errors import InputError, whole_number
from hammersley.languages.membership import first_failure
from hammersley.processes.rules import TREE

_LONGEST_RUN = 10**9


def is_dominant(word: Word, k: int = 2) -> bool:
    """Whether every non-empty prefix has a positive structural difference.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    bool

    Examples
    --------
    >>> is_dominant("220"), is_dominant("200")
    (True, False)
    """
    return first_failure(TREE.parse(word, k), lives(k), TREE) is None


def is_critical(word: Word, k: int = 2) -> bool:
    """Whether the word is dominant with structural difference 1: the word of a single heap.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    bool

    Examples
    --------
    >>> is_critical("220"), is_critical("22")
    (True, False)
    """
    letters = TREE.parse(word, k)
    return is_dominant(letters, k) and structural_difference(letters, k) == 1


def critical_extension(word: Word, k: int = 2) -> str:
    """Pad a non-empty dominant word with the letter k − 2 until it is critical.

    For k = 1 no letter lowers the structural difference, so only critical words have an extension.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    str

    Examples
    --------
    >>> critical_extension("2221")
    '222100'
    """
    letters, k = TREE.parse(word, k), lives(k)
    if not letters or not is_dominant(letters, k):
        raise InputError("only a non-empty dominant word can be padded to a critical one")
    excess = structural_difference(letters, k) - 1
    if k == 1 and excess:
        raise InputError(
            "for k = 1 there is no letter k − 2, and no critical word starts like this"
        )
    return format_word(letters + (k - 2,) * excess, k)


def left_translates(word: Word, k: int = 2) -> list[str]:
    """The words got by moving one k leftward, the word itself included, in order.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    list of str

    Examples
    --------
    >>> left_translates("2112")
    ['2112', '2121', '2211']
    """
    letters, k = TREE.parse(word, k), lives(k)
    moved = {
        (*letters[:target], k, *letters[target:source], *letters[source + 1 :])
        for source, letter in enumerate(letters)
        if letter == k
        for target in range(source)
    }
    return [format_word(translate, k) for translate in sorted(moved | {letters})]


def delete_diamonds(word: Word, k: int = 2) -> str:
    """The digits of an interval word.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    str

    Examples
    --------
    >>> delete_diamonds("2d1d")
    '21'
    """
    return format_word((letter for letter in parse_word(word, k) if letter != DIAMOND), k)


def s_k_word(c: int, d: int, e: int, k: int = 2) -> str:
    """The word k^(c+d+e) ⋄^(c+e) (k−1)^c ⋄^(c+d) of the language S_k.

    Parameters
    ----------
    c, d, e : int
        The three exponents, from 0 up.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    str

    Examples
    --------
    >>> s_k_word(1, 1, 0)
    '22d1dd'
    """
    c, d, e = (whole_number("an exponent", power, 0, _LONGEST_RUN) for power in (c, d, e))
    k = lives(k)
    runs = [k] * (c + d + e) + [DIAMOND] * (c + e) + [k - 1] * c + [DIAMOND] * (c + d)
    return format_word(runs, k)


def in_s_k(word: Word, k: int = 2) -> bool:
    """Whether the word is an `s_k_word`: an interval word of the shape `k* ⋄* (k−1)* ⋄*`.

    S_k is not context-free, so neither is the interval language.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    bool

    Examples
    --------
    >>> in_s_k("22d1dd"), in_s_k("221ddd")
    (True, False)
    """
    k = lives(k)
    letters = parse_word(word, k)
    full, c = letters.count(k), letters.count(k - 1)
    e = letters.index(k - 1) - full - c if c else 0
    d = full - c - e
    return min(d, e) >= 0 and s_k_word(c, d, e, k) == format_word(letters, k)


def run_lengths(word: Word) -> list[int]:
    """For k = 1: the list [a₁, b₁, …, aᵣ, bᵣ] that stands for 1^a₁ 0^b₁ … 1^aᵣ 0^bᵣ.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22200", or "2d1d" for intervals.

    Returns
    -------
    list of int

    Examples
    --------
    >>> run_lengths("11010001")
    [2, 1, 1, 3, 1, 0]
    """
    letters = TREE.parse(word, 1)
    if letters[:1] == (0,):
        raise InputError("run-length notation is for words that start with 1")
    runs = [len(list(run)) for _, run in groupby(letters)]
    return runs + [0] * (len(runs) % 2)


def from_run_lengths(runs: Iterable[int]) -> str:
    """The inverse of `run_lengths`.

    Parameters
    ----------
    runs : sequence of int
        The lengths of the runs of ones and of zeros, in turn.

    Returns
    -------
    str

    Examples
    --------
    >>> from_run_lengths([2, 1, 1, 3, 1, 0])
    '11010001'
    """
    lengths = [whole_number("a run length", run, 0, _LONGEST_RUN) for run in runs]
    if len(lengths) % 2:
        raise InputError("run lengths come in pairs: ones, then zeros")
    return "".join("10"[place % 2] * length for place, length in enumerate(lengths))
