"""Whatever pandas, Polars and csv write reads back in the order that it had."""

from contextlib import nullcontext, suppress
from datetime import timedelta
from itertools import product

import pytest
from reading.ordinary import KINDS, WRITERS, column, tasks
from samples import dataset, graph, read

import hammersley as h

ORDERED = [kind for kind in KINDS if kind != "text"]
MARKED_LABELS = ["#7", "lot #7", "# of men", "% of men", "5 % off", "// a", "a\n# b", "a\n----\nb"]


def ranks(values):
    return [sum(other < value for other in values) for value in values]


@pytest.mark.parametrize("writer", WRITERS)
def test_every_pair_of_columns(writer):
    for seed, kinds in enumerate(product(KINDS, repeat=2)):
        columns = {"when": column(kinds[0], seed), "what": column(kinds[1], -seed)}
        text = WRITERS[writer](columns)
        for kind, (name, values) in zip(kinds, columns.items(), strict=True):
            assert ranks(read(text, columns=name, text=kind == "text")) == ranks(values), text
        if "text" not in kinds:
            with pytest.raises(h.InputError, match="choose with --column"):
                read(text)
            points = read(text, points=True, columns=list(columns))
            assert [ranks(x) for x in zip(*points, strict=True)] == [*map(ranks, columns.values())]
        elif kinds != ("text", "text") and writer != "Polars, index":
            assert ranks(read(text)) == ranks(columns["when" if kinds[1] == "text" else "what"])


@pytest.mark.parametrize("writer", WRITERS)
def test_intervals_and_edges_of_every_kind(writer):
    for kind in KINDS:
        ends = zip(column(kind, 1), column(kind, 2), strict=True)
        lows, highs = map(list, zip(*(sorted(x) for x in ends if x[0] != x[1]), strict=True))
        text = WRITERS[writer]({"source": lows, "target": highs})
        if kind != "text":
            found = read(text, intervals=True, columns=["source", "target"])
            assert ranks([end for pair in zip(*found, strict=True) for end in pair]) == ranks(
                lows + highs
            )
        nodes, edges = graph(dataset(text, edges=True, text=kind == "text"))
        assert (len(nodes), len(edges)) == (
            len({*lows, *highs}),
            len({*zip(lows, highs, strict=True)}),
        ), text


@pytest.mark.parametrize("writer", WRITERS)
def test_tables_of_tasks(writer):
    for seed, (share, separator) in enumerate(product((0, 0.3, 0.7, 1), (";", ",", ", ", "|"))):
        table, edges = tasks(seed, share, separator)
        found = dataset(
            WRITERS[writer](table), edges=True, adjacency=True, columns=["job", "needs"]
        )
        assert graph(found) == (set(table["job"]), edges)


@pytest.mark.parametrize("writer", WRITERS)
def test_a_chosen_column_of_whole_days(writer):
    waits = [timedelta(days) for days in (10, 9, -2, 0, 1)]
    assert read(WRITERS[writer]({"wait": waits, "n": list(range(5))}), columns="wait") == waits


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("label", MARKED_LABELS)
def test_no_label_passes_for_a_comment(writer, label):
    columns = {"what": ["ash, white", label, "elm", label], "n": [-4, -7, 5, 1]}
    for names in (["what", "n"], ["n", "what"]):
        text = WRITERS[writer]({name: columns[name] for name in names})
        is_marked = names[0] == "what" and label.startswith(("#", "%", "//"))
        assert read(text, columns="n", comments=False) == columns["n"], text
        with suppress(h.InputError) if is_marked else nullcontext():
            assert read(text, columns="n") == columns["n"], text
