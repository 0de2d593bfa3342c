"""A process added as CONTRIBUTING.md says gets the general routes, and no other's numbers."""

import inspect
from collections.abc import Iterator

import pytest

import hammersley as h
from hammersley.languages.membership import LANGUAGES
from hammersley.processes.rules import PROCESSES, TreeProcess

GENERAL = {
    "arrive": ("2202", 2),
    "trace": ([5, 1, 4, 2, 3],),
    "check": ("22200",),
    "words": (5,),
    "count_words": (5,),
    "word_counts": (5,),
    "coefficient": ("22120",),
    "probability": ("22120",),
    "series": (5,),
}
SPECIAL = {"sample": (5,), "simulate": (5,), "constant": (), "diagram": (5,), "explore": ()}
SPECIAL |= {"exact_heaps": (5,), "exact_increments": (5,), "exact_heapable": (5,)}


class ThirdProcess(TreeProcess):
    name = "third"


@pytest.fixture(autouse=True)
def _with_a_third_process(monkeypatch):
    third = ThirdProcess()
    monkeypatch.setitem(PROCESSES, "third", third)
    monkeypatch.setitem(LANGUAGES, "third", third)


def test_every_function_of_a_process_is_listed():
    functions = filter(inspect.isfunction, (getattr(h, name) for name in h.__all__))
    takers = {f.__name__ for f in functions if "process" in inspect.signature(f).parameters}
    assert takers == GENERAL.keys() | SPECIAL.keys()


@pytest.mark.parametrize("name", GENERAL)
def test_the_general_routes_follow_from_the_rules(name):
    def outcome(process):
        result = getattr(h, name)(*GENERAL[name], process=process)
        return list(result) if isinstance(result, Iterator) else result

    assert outcome("third") == outcome("tree")


@pytest.mark.parametrize("name", SPECIAL)
def test_a_job_with_no_code_for_it_says_so(name):
    with pytest.raises(h.InputError, match="has not been written for the third process"):
        getattr(h, name)(*SPECIAL[name], process="third")
