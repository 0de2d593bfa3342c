import pytest

import hammersley as h
from hammersley.processes.rules import INTERVAL, TREE, chosen_process


def test_either_keyword_asks_for_intervals():
    assert chosen_process("tree", False) is TREE
    assert chosen_process("tree", True) is chosen_process("interval", False) is INTERVAL
    with pytest.raises(h.InputError, match="intervals must be True or False, not 'no'"):
        chosen_process("tree", "no")
