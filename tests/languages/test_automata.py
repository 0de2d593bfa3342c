from itertools import product

import pytest
from automata.fa.dfa import DFA
from automata.pda.dpda import DPDA

import hammersley as h


@pytest.mark.parametrize(("k", "longest"), [(1, 9), (2, 7), (3, 6), (4, 5), (11, 3)])
def test_automata_accept_the_language(k, longest):
    machine = h.automaton(k)
    assert isinstance(machine, DFA if k == 1 else DPDA)
    for length in range(longest + 1):
        for word in product(map(str, range(k + 1)), repeat=length):
            assert machine.accepts_input(word) == h.check(word, k).member, word
