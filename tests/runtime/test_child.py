import os
import time
from functools import partial

import pytest

import hammersley as h
from hammersley.runtime.child import child_process


def test_a_child_answers_and_keeps_its_printing_to_itself():
    with child_process() as child:
        assert child.call(partial(os.write, 1, b"noise")) == 5
        with pytest.raises(ZeroDivisionError):
            child.call(partial(divmod, 1, 0))
        with pytest.raises(TimeoutError):
            child.call(partial(time.sleep, 600), 0.1)
    assert child.process.returncode is not None


def test_a_child_that_dies_is_explained():
    with child_process() as child, pytest.raises(h.TooLargeError, match="died"):
        child.call(partial(os._exit, 9))
