"""The constructions on words that the paper's proofs use."""

from collections.abc import Iterable
from itertools import groupby

from hammersley.alphabet import DIAMOND, Word, format_word, lives, parse_word, structural_difference
from hammersley.errors import InputError, whole_number
from hammersley.languages.membership import first_failure
from hammersley.processes.rules import TREE

_LONGEST_RUN = 10**9


def is_dominant(word: Word, k: int = 2) -> bool:
    """Whether every non-empty prefix of a word has a positive structural difference.

    That difference is the sum of letter − (k − 1). So for k = 2, every prefix must have more twos
    than zeros. The paper's main theorem is that the tree process reaches exactly these words.

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200". `parse_word`
        gives the spellings.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    bool
        True for a dominant word, and for the empty word.

    Raises
    ------
    InputError
        For a letter outside 0..k.

    See Also
    --------
    check : The same test, with a witness or a reason.

    Notes
    -----
    Time and memory are linear in the length.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 6 and Theorem 7.

    Examples
    --------
    >>> is_dominant("220"), is_dominant("200")
    (True, False)
    """
    return first_failure(TREE.parse(word, k), lives(k), TREE) is None


def is_critical(word: Word, k: int = 2) -> bool:
    """Whether a word is dominant with a structural difference of exactly 1.

    These are the words of the sequences that form a single heap.

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200". `parse_word`
        gives the spellings.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    bool
        True for a critical word. The empty word is not one.

    Raises
    ------
    InputError
        For a letter outside 0..k.

    See Also
    --------
    is_dominant : The condition on prefixes.
    critical_extension : Pads a dominant word to a critical one.

    Notes
    -----
    Time and memory are linear in the length.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 26.

    Examples
    --------
    >>> is_critical("220"), is_critical("22")
    (True, False)
    """
    letters = TREE.parse(word, k)
    return is_dominant(letters, k) and structural_difference(letters, k) == 1


def critical_extension(word: Word, k: int = 2) -> str:
    """Pad a dominant word with the letter k − 2 until it is critical.

    Each such letter lowers the `structural_difference` by 1, and a critical word has the difference
    1. The paper uses this step to reduce its main theorem to critical words. It needs k ≥ 2, though
    the theorem also holds for k = 1.

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200". `parse_word`
        gives the spellings.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    str
        The padded word. One that is already critical gets no padding.

    Raises
    ------
    InputError
        If the word is empty, is not dominant, or has a letter outside 0..k. For k = 1, also if it
        is not already critical, since no letter then lowers the difference.

    See Also
    --------
    is_dominant, is_critical : The two conditions.

    Notes
    -----
    Time and memory are linear in the length.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Section 4, after Lemma 27.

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
    """The words made by moving one letter k of a word to the left.

    The tree language is closed under this move, which the paper uses to show that the interval
    words, without their diamonds, are tree words.

    Parameters
    ----------
    word : str or sequence of int
        The lives that each particle has left, in order of value, such as "22200". `parse_word`
        gives the spellings.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    list of str
        Each translate once, in lexicographic order. The word itself is among them.

    Raises
    ------
    InputError
        For a letter outside 0..k.

    See Also
    --------
    delete_diamonds : The digits of an interval word.

    Notes
    -----
    A word of n letters has O(n²) translates, each of n letters, and all are held in memory.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Definition 28 and Lemma 29.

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
    """Remove the diamonds from an interval word.

    Parameters
    ----------
    word : str or sequence of int
        Such as "2d1d". `parse_word` gives the spellings.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    str
        The digits, in order. If the interval process can reach the word, the tree process can reach
        these.

    Raises
    ------
    InputError
        For a letter outside the alphabet.

    Examples
    --------
    >>> delete_diamonds("2d1d")
    '21'
    """
    return format_word((letter for letter in parse_word(word, k) if letter != DIAMOND), k)


def s_k_word(c: int, d: int, e: int, k: int = 2) -> str:
    """The word k^(c+d+e) ⋄^(c+e) (k−1)^c ⋄^(c+d) of the language S_k.

    A power repeats a letter. `in_s_k` says what the language is for.

    Parameters
    ----------
    c, d, e : int
        The three exponents, from 0 up.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    str
        A word of 2(2c + d + e) letters, with `d` for each diamond.

    Raises
    ------
    InputError
        If an exponent is negative.
    TooLargeError
        If one is above 10^9.

    See Also
    --------
    in_s_k : Recognises these words.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Lemma 30.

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
    """Whether a word belongs to S_k, the interval words of one simple shape.

    S_k holds the words of the shape `k* ⋄* (k−1)* ⋄*` that the interval process can reach. The
    paper shows that S_k is not context-free, and so neither is the interval language.

    Parameters
    ----------
    word : str or sequence of int
        Such as "22d1dd". `parse_word` gives the spellings.
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    bool
        True if the word is `s_k_word(c, d, e, k)` for some c, d and e.

    Raises
    ------
    InputError
        For a letter outside the alphabet.

    See Also
    --------
    s_k_word : Builds these words.
    check : Membership in the whole interval language.

    Notes
    -----
    Time and memory are linear in the length.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Lemmas 30 and 31.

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
    """Write a word for k = 1 as the lengths of its runs of ones and zeros.

    Parameters
    ----------
    word : str or sequence of int
        Ones and zeros, such as "1101".

    Returns
    -------
    list of int
        The list [a₁, b₁, a₂, b₂, …] that stands for 1^a₁ 0^b₁ 1^a₂ 0^b₂ and so on. It ends with 0
        if the word ends with a one.

    Raises
    ------
    InputError
        If the word starts with 0, or has a letter other than 0 and 1.

    See Also
    --------
    from_run_lengths : The inverse.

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
    """Build a word for k = 1 from the lengths of its runs of ones and zeros.

    Parameters
    ----------
    runs : sequence of int
        The lengths of the runs of ones and of zeros, in turn.

    Returns
    -------
    str
        The word of ones and zeros.

    Raises
    ------
    InputError
        If a length is negative, or the number of lengths is odd.
    TooLargeError
        If a length is above 10^9.

    See Also
    --------
    run_lengths : The inverse.

    Examples
    --------
    >>> from_run_lengths([2, 1, 1, 3, 1, 0])
    '11010001'
    """
    lengths = [whole_number("a run length", run, 0, _LONGEST_RUN) for run in runs]
    if len(lengths) % 2:
        raise InputError("run lengths come in pairs: ones, then zeros")
    return "".join("10"[place % 2] * length for place, length in enumerate(lengths))
