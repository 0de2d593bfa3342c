"""Each listed rule of thumb decides its smallest input. `test_stops.py` has the other stops."""

import re
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import pytest
from reading.rules import RULES
from samples import dataset

import hammersley as h
from hammersley.reading.graphs import attributes, headers, names
from hammersley.reading.structure import headings

ROWS = {f"{module}.{row[0]}": (module, *row) for module, rows in RULES.items() for row in rows}


def holds(outcome, content, options):
    kind, _, words = outcome.partition(": ")
    try:
        found = dataset(content, **options)
    except h.InputError as error:
        return kind == "stop" and words in str(error)
    if kind == "note":
        return any(words in note for note in found.notes)
    if options.get("edges"):
        return outcome.split() == [">".join(filter(None, pair)) for pair in found.values]
    return outcome.split() == [found.label(x).replace(" ", "") for x in range(len(found.values))]


def nothing(*arguments, **keywords):
    return None


@pytest.mark.parametrize("name", ROWS)
def test_the_rule_decides_its_input(name, monkeypatch):
    module, rule, content, options, outcome, *stand_in = ROWS[name]
    assert holds(outcome, content, options)
    function = attrgetter(rule)(import_module(f"hammersley.{module}"))
    # Other modules and tables hold the function itself, so its code is replaced and not its name.
    monkeypatch.setattr(function, "__code__", (*stand_in, nothing)[0].__code__)
    assert not holds(outcome, content, options)


def test_every_rule_in_a_table_or_named_refuse_has_a_row():
    listed = (*headings._HEADING_RULES, *headers._SIGNS, *attributes._DOUBTS, *names._MISREADINGS)
    rules = {f"{rule.__module__}.{rule.__qualname__}" for rule in listed}
    source = Path(h.__file__).parent
    for path in [*source.glob("reading/**/*.py"), *source.glob("elements/edge_tables/*.py")]:
        module = ".".join(path.relative_to(source.parent).with_suffix("").parts)
        stops = re.findall(r"(?m)^def (_?refuse_\w+)", path.read_text(encoding="utf-8"))
        rules.update(f"{module}.{name}" for name in stops)
    assert rules - {f"hammersley.{name}" for name in ROWS} == set()


@pytest.mark.parametrize("sign", names.SYNTAX)
def test_each_sign_of_syntax_is_the_only_one_to_catch_its_name(sign):
    name = names.SYNTAX[sign][1]
    assert [x for x, (pattern, _) in names.SYNTAX.items() if re.search(pattern, name)] == [sign]
