"""Automata for the tree language."""

from typing import TYPE_CHECKING, Any, NamedTuple

from hammersley.alphabet import lives
from hammersley.errors import whole_number

if TYPE_CHECKING:
    from automata.fa.dfa import DFA
    from automata.pda.dpda import DPDA

START, ACCEPT = "start", "accept"
ACCEPTING = (START, ACCEPT)  # The start accepts because the empty word is a member.
_BOTTOM, _STAR = "Z", "*"
_MOST_LIVES = 100_000


class Transition(NamedTuple):
    """One move of an automaton, as `transitions` lists them.

    Attributes
    ----------
    source, target : str
        The states before and after the move.
    letter : str
        What it reads, which may be nothing.
    top : str or None
        The symbol that it takes off the stack. The DFA has no stack, so there this is None.
    push : str or None
        What it puts there instead, the new top first.
    """

    source: str
    letter: str
    top: str | None
    target: str
    push: str | None


def transitions(k: int = 2) -> list[Transition]:
    """The moves of the automaton that accepts the tree language.

    The automaton starts in the state "start", and accepts in "start" and "accept". It rejects a
    word as soon as no move applies. For k ≥ 2 its stack holds "Z" under one star fewer than the
    `structural_difference` so far, so a prefix fails exactly when a star is missing. A letter that
    costs several stars pays them one at a time, in the states "owe 1", "owe 2" and so on.

    Parameters
    ----------
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    list of Transition
        Named tuples (source, letter, top, target, push). A move reads `letter`, or nothing if that
        is empty, and replaces the stack's `top` with `push`, whose first symbol is the new top. For
        k = 1 there is no stack, and both are None.

    Raises
    ------
    TooLargeError
        If k is above 100,000.

    See Also
    --------
    automaton : The same moves, as a machine that runs.
    draw_automaton : Their picture.

    Notes
    -----
    There are 2k + 2 moves for k ≥ 2, and three for k = 1.

    Examples
    --------
    >>> transitions(2)[-1]
    Transition(source='accept', letter='0', top='*', target='accept', push='')
    >>> [len(transitions(k)) for k in (1, 2, 3, 10)]
    [3, 6, 8, 22]
    """
    k = whole_number("k", k, 1, _MOST_LIVES)
    if k == 1:
        moves = [(START, "1"), (ACCEPT, "0"), (ACCEPT, "1")]
        return [Transition(source, letter, None, ACCEPT, None) for source, letter in moves]

    def owing(stars: int) -> str:
        return f"owe {stars}" if stars else ACCEPT

    tops = (_BOTTOM, _STAR)
    return [
        Transition(START, str(k), _BOTTOM, ACCEPT, _BOTTOM),
        *(Transition(ACCEPT, str(k), top, ACCEPT, _STAR + top) for top in tops),
        *(Transition(ACCEPT, str(k - 1), top, ACCEPT, top) for top in tops),
        *(Transition(ACCEPT, str(k - 2 - owed), _STAR, owing(owed), "") for owed in range(k - 1)),
        *(Transition(owing(owed), "", _STAR, owing(owed - 1), "") for owed in range(1, k - 1)),
    ]


def automaton(k: int = 2) -> "DFA | DPDA":
    """An automaton that accepts the tree language, as an object of automata-lib.

    The tree language is the set of words that the tree process can reach. It is regular for k = 1.
    For k ≥ 2 it is not regular, but a deterministic automaton with one counter accepts it.

    Parameters
    ----------
    k : int, default 2
        The lives that each particle starts with.

    Returns
    -------
    automata.fa.dfa.DFA or automata.pda.dpda.DPDA
        A DFA for k = 1, and otherwise a DPDA that accepts by final state. Its letters are strings,
        so for k ≥ 10 give it a word as a list, such as ["10", "9"].

    Raises
    ------
    TooLargeError
        If k is above 100,000.

    See Also
    --------
    check : Membership in linear time, with a witness or a reason.
    transitions : The moves, as plain tuples.
    draw_automaton : Their picture.

    Notes
    -----
    It has O(k) states and moves. automata-lib takes quadratic time to run a DPDA, so use `check` on
    long words.

    This corrects the paper's automaton, which has no rule for the letter 0, and which accepts 202
    because it asks for a positive counter only at the end.

    References
    ----------
    C. Bonchiș, G. Istrate and V. Rochian, "The language (and series) of Hammersley-type processes",
    arXiv:1802.03436, Corollary 8, and its proof in Section 5.

    Examples
    --------
    >>> automaton(2).accepts_input("22200"), automaton(2).accepts_input("202")
    (True, False)
    """
    from automata.fa.dfa import DFA
    from automata.pda.dpda import DPDA

    moves, k = transitions(k), lives(k)
    table: dict[str, dict[str, Any]] = {move.source: {} for move in moves}
    for source, letter, top, target, push in moves:
        if top is None:
            table[source][letter] = target
        else:
            table[source].setdefault(letter, {})[top] = (target, tuple(push) if push else "")
    common: dict[str, Any] = {
        "states": set(table),
        "input_symbols": {str(letter) for letter in range(k + 1)},
        "transitions": table,
        "initial_state": START,
        "final_states": set(ACCEPTING),
    }
    if k == 1:
        return DFA(**common, allow_partial=True)
    return DPDA(
        **common,
        stack_symbols={_BOTTOM, _STAR},
        initial_stack_symbol=_BOTTOM,
        acceptance_mode="final_state",
    )
