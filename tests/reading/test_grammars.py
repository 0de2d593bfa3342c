"""Any text gives a result or one of our errors, under each grammar."""

import random

import pytest
from samples import dataset

import hammersley as h

COMMON = [*'120,,;  \t\n\n\n""\'#%[](){}:-.', "a", "b", "NA", "é", "\udce9"]
PIECES = {
    "tables": [
        "|",
        "\r",
        "Total",
        "v",
        "2026-01-02",
        "1,5",
        "10:30",
        "//",
        "(*",
        "*)",
        "|--|",
        "sep=",
    ],
    "brackets": [
        "[",
        "]",
        "[1",
        "]",
        "c(",
        "array([",
        '"a":',
        "x = ",
        "null",
        "Fraction(1, 2)",
        "...",
    ],
    "printouts": ["[1] ", "[,1]", "[1,]", "Columns 1 through 2", "1.0e+03 *", "x =\n"],
    "cycles": ["(1 2)", "(3", "4)", "Cycles[{", "gap> ", "p := ", "Perm("],
    "arrows": [
        "->",
        " -> ",
        "<-",
        " > ",
        "--",
        "graph TD\n",
        "a: ",
        "Graph[{",
        "{'w': 1}",
        "from",
        "to",
    ],
    "graphs": [
        '{"nodes": [',
        '"links": ',
        '{"id": ',
        '"data"',
        "*Vertices 2\n",
        "*Arcs\n",
        "\n#\n",
        "p sp 2 1\n",
        "a 1 2",
        "graph [",
        "node [",
        "id 1",
        "<graphml>",
        "<graph>",
        "<node/>",
    ],
}
VALUE_OPTIONS = [
    *({name: True} for name in ("intervals", "points", "text", "flat", "permutation", "header")),
    *({"columns": 2}, {"columns": "v"}, {"capacity_column": 2}, {"label": 1}, {"missing": "skip"}),
    *({"na": 2}, {"decimal": "comma"}, {"delimiter": "bar"}, {"skip": 1}, {"skip_end": 1}, {}, {}),
    *(
        {"comments": True},
        {"comments": False},
        {"dates": "ymd"},
        {"times": "ms"},
        {"header": False},
    ),
]
EDGE_OPTIONS = [
    *({name: True} for name in ("adjacency", "adjacency", "text", "header", "comments")),
    *({"columns": [1, 2]}, {"missing": "skip"}, {"skip_end": 1}, {"header": False}, {}, {}),
]


def texts(grammar, size=1500):
    rng, own = random.Random(grammar), PIECES[grammar]
    for _ in range(size):
        pieces = rng.choices(own, k=rng.randrange(2)) + rng.choices(
            COMMON + own * 2, k=rng.randrange(12)
        )
        yield rng, "".join(pieces).encode(errors="surrogateescape")


@pytest.mark.parametrize("grammar", ["tables", "brackets", "printouts", "cycles"])
def test_values(grammar):
    read_in_all = 0
    for rng, text in texts(grammar):
        options = rng.choice(VALUE_OPTIONS) | rng.choice(VALUE_OPTIONS)
        try:
            found = dataset(text, **options)
        except h.HammersleyError:
            continue
        split = h.partition_points if options.keys() & {"points", "intervals"} else h.partition
        assert len(split(found.values).parents) == len(found.values), (text, options)
        assert len(found.to_pandas()) == len(found.values)
        read_in_all += 1
    assert read_in_all > 50


@pytest.mark.parametrize("grammar", ["tables", "brackets", "arrows", "graphs"])
def test_edges(grammar):
    read_in_all = 0
    for rng, text in texts(grammar):
        options = rng.choice(EDGE_OPTIONS) | rng.choice(EDGE_OPTIONS)
        try:
            found = dataset(text, edges=True, **options)
        except h.HammersleyError:
            continue
        assert all(upper and lower != "" for upper, lower in found.values), (text, options)
        read_in_all += 1
    assert read_in_all > 50
