"""Automata for the tree language."""

from typing import TYPE_CHECKING, Any, NamedTuple

from hammersley.alphabet import lives
from hammersley.errors import whole_number

if TYPE_CHECKING:
    from automata.fa.dfa import DFA
    from automata.pda.dpda import DPDA

START, ACCEPT = "start", "accept"
ACCEPTING = (START, ACCEPT)  # the empty word is a member
_BOTTOM, _STAR = "Z", "*"
_MOST_LIVES = 100_000


class Transition(NamedTuple):
    """A move. `letter` is empty when none is read. It replaces the stack's `top` with `push`,
    whose first symbol is the new top; the DFA has neither."""

    source: str
    letter: str
    top: str | None
    target: str
    push: str | None


def transitions(k: int = 2) -> list[Transition]:
    """The moves of `automaton(k)`. A word is rejected as soon as no move applies.

    The stack holds one star fewer than the structural difference, so a prefix fails exactly when a
    star is missing. A letter that costs several stars pays them one at a time, in the owe states.

    Parameters
    ----------
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    list of Transition
        Named tuples: `source`, `letter`, `top`, `push` and `target`.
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
    """The tree language's DFA (k = 1) or deterministic one-counter automaton, from automata-lib.

    Its letters are strings. For k ≥ 10, give it a word as a list of them.

    Parameters
    ----------
    k : int, default 2
        Lives of a particle: the children that an element may have.

    Returns
    -------
    automata.fa.dfa.DFA or automata.pda.dpda.DPDA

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
