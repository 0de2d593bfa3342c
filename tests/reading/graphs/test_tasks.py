"""Tables of tasks, in which a column lists the names below each row."""

import json
import re
import shlex

import pytest
from running import as_json
from samples import dataset, graph, parquet, workbook

import hammersley as h

NAMES = ["mix", "bake", "ice", "serve"]
AFTER = [[], ["mix"], ["mix"], ["bake", "ice"]]
DIAMOND = {(1, 0), (2, 0), (3, 1), (3, 2)}
FLAGS = {"edges": True, "adjacency": True, "columns": ["task", "after"]}


def tasks(*cells, head="task,days,after", names=NAMES):
    return "\n".join([head, *(f"{x},{len(x)},{y}" for x, y in zip(names, cells, strict=True))])


def following_the_advice(content, **options):
    with pytest.raises(h.InputError, match="--adjacency --column") as stop:
        dataset(content, edges=True, **options)
    flags = shlex.split(re.search(r"--adjacency (--column .*?) to put", str(stop.value))[1])
    return dataset(content, edges=True, adjacency=True, columns=flags[1::2])


def diamond(names):
    return set(names), {(names[x], names[y]) for x, y in DIAMOND}


@pytest.mark.parametrize(
    "content",
    [
        *(tasks("", "mix", "mix", x) for x in ('"bake,ice"', "bake;ice", "bake|ice", "bake ice")),
        *(tasks(x, "mix", "mix", '"bake, ice"') for x in ("-", "none", "NA", "—")),
        tasks("[]", "['mix']", "['mix']", "\"['bake', 'ice']\""),
        tasks("", "mix", "mix", "bake;ice", head="Aufgabe,Tage,Vorgänger"),
        tasks("", "mix", "mix", "bake;ice", head="Task,Days,Depends on"),
        'task,after\nmix,\nbake,mix\nice,mix\nserve,"bake,ice"',
        "task,after\nmix,\nbake,mix\nice,mix\nserve,bake;ice",
        "task\towner\tafter\nmix\tAl\t\nbake\tAl\tmix\nice\tBo\tmix\nserve\tBo\tbake, ice",
        "task;days;after\nmix;1;\nbake;2;mix\nice;1;mix\nserve;1;bake,ice",
        workbook(
            [
                ["task", "days", "after"],
                *([x, 1, "\n".join(y)] for x, y in zip(NAMES, AFTER, strict=True)),
            ]
        ),
        parquet(task=NAMES, days=[1, 2, 1, 1], after=AFTER),
        parquet(task=NAMES, after=AFTER),
        parquet(task=NAMES, days=[1, 2, 1, 1], after=[";".join(x) or None for x in AFTER]),
        json.dumps([{"task": x, "after": y} for x, y in zip(NAMES, AFTER, strict=True)]),
    ],
    ids=lambda content: content[-25:] if isinstance(content, str) else "binary",
)
def test_the_stop_names_the_flags_that_read_it(content):
    found = following_the_advice(content)
    assert (graph(found), found.notes) == (diamond(NAMES), ())


@pytest.mark.parametrize(
    "options", [{"adjacency": True}, {"columns": ["after", "task"]}, {"columns": ["task", "after"]}]
)
def test_half_of_the_flags_do_not_switch_off_the_stop(options):
    content = tasks("", "mix", "mix", '"bake,ice"')
    assert graph(following_the_advice(content, **options)) == diamond(NAMES)


def test_lists_of_numbers_and_of_names_with_spaces():
    numbered = 'id,name,days,predecessors\n1,a,2,\n2,b,1,1\n3,c,1,1\n4,d,3,"2,3"'
    assert graph(following_the_advice(numbered)) == diamond("1234")
    names = ["mix", "bake", "mix ice", "serve it"]
    spaced = tasks("", "mix", "mix", "bake; mix ice", names=names)
    assert graph(following_the_advice(spaced)) == diamond(names)
    as_floats = dataset("task,after\n1,\n2,1.0\n3,2.0", **FLAGS)
    assert graph(as_floats) == ({*"123"}, {("2", "1"), ("3", "2")})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("task,after\n1,\n2,1\n3,2FS+1d", "line 4.*no row"),
        ("task,after\n1,\n2,1\n3,1.2", "line 4.*no row"),
        ("task,after\n1,0\n2,1", "line 2.*--na=0"),
        ("task,after\na,\nb,a\nc,a and b", "line 4.*no row"),
        ("task,after\na,\nb,a\nc,a/b", "line 4.*no row"),
        ("task,after\nmix,\nbake,Mix", "line 3.*no row"),
        ("task,after\nmix,\nbake,mix.\nice,mix", "line 3.*no row"),
        ("id,task,after\n1,a,\n2,b,1", "line 3.*no row"),
        ("task,after\na,\nb,a\nc,a,b", "line 4.*3 cells"),
        ("task,after\na,\n,a", "line 3.*missing"),
        ("task,after,type\na,,Undirected\nb,a,Undirected", "undirected"),
    ],
)
def test_the_other_checks_stay_on(content, message):
    with pytest.raises(h.InputError, match=message):
        dataset(content, **FLAGS)


def test_a_name_with_no_row_is_a_node_with_a_note():
    found = dataset("task,after\na,b c\nb,d", **FLAGS)
    assert graph(found) == ({*"abcd"}, {("a", "b"), ("a", "c"), ("b", "d")})
    assert "no row of their own: 2" in found.notes[0]
    assert graph(dataset("task,after\n1,0\n2,1", na="0", **FLAGS)) == ({*"12"}, {("2", "1")})


def test_a_typed_mark_is_no_node():
    content, columns = tasks("na", "na", "na", "na"), ["after", "task"]
    with pytest.raises(h.InputError, match=r"'na' marks a missing.*--missing skip"):
        dataset(content, edges=True, columns=columns)
    assert graph(dataset(content, edges=True, columns=columns, missing="skip")) == ({*NAMES}, set())
    assert "na" in graph(dataset(content, edges=True, columns=columns, text=True))[0]


def test_the_command():
    flags = ["--edges", "--adjacency", "--column", "task", "--column", "after", "-k", "1"]
    found = as_json("heaps", "-", *flags, input=tasks("", "mix", "mix", "bake ice"))
    assert (found["count"], len(found["nodes"])) == (2, 4)


def test_an_unknown_header_is_never_a_task():
    content, flags = "Aufgabe,Vorher\nmix,\nbake,mix", FLAGS | {"columns": [1, 2]}
    with pytest.raises(h.InputError, match=r"line 1.*--header"):
        dataset(content, **flags)
    assert graph(dataset(content, header=True, **flags)) == ({"mix", "bake"}, {("bake", "mix")})
