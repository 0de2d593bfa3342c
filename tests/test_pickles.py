import pickle
from pathlib import Path

import pytest
from released_results import MAKERS

STORED = Path(__file__).with_name("fixtures") / "results-1.1.0.pickle"


@pytest.mark.parametrize("name", MAKERS)
def test_a_result_pickled_by_release_1_1_shows_as_a_new_one_does(name):
    stored, fresh = pickle.loads(STORED.read_bytes())[name], MAKERS[name]()
    assert type(stored) is type(fresh)
    assert stored._repr_html_() == fresh._repr_html_()
    assert pickle.loads(pickle.dumps(stored))._repr_html_() == fresh._repr_html_()
