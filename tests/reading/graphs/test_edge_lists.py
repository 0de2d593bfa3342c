"""Lists of edges as people have them: the right graph, or advice that leads to it."""

import io

import numpy as np
import pyarrow as pa
import pytest
from running import as_json
from samples import dataset, graph, npy, parquet, workbook

import hammersley as h
from hammersley.elements.graphs import edges_of

FORK = "a>b a>c c>d"
NUMBERS = "1>2 1>3 3>4"
TUPLES = {("(0, 0)", "(0, 1)"), ("(0, 0)", "(1, 0)")}


def expected(text):
    """The graph written as `a>b c`, with _ for a space."""
    if isinstance(text, set):
        return {name for pair in text for name in pair}, text
    items = [tuple(item.replace("_", " ").split(">")) for item in text.split()]
    return {name for item in items for name in item}, {x for x in items if len(x) == 2}


def short(value):
    return value[:30] if isinstance(value, str) else ""


CLEAN = [
    *("a b\na c\nc d", "a,b\r\na,c\r\nc,d\r\n", "a;b;\na;c;\nc;d;", "a | b\na | c\nc | d"),
    *("source,target\na,b\na,c\nc,d", "Dst\tSrc\nb\ta\nc\ta\nd\tc", '"a" "b"\n"a" "c"\n"c" "d"'),
    *("a b 1.5\na c 2\nc d 1", "a b {}\na c {'x': 1, 'y': 'p->q'}\nc d {'z': '#f # f'}"),
    *("a,b,{}\na,c,{'x': 1, 'y': 2}\nc,d,{}", "from,to,label\na,b,a->b\na,c,\nc,d,c -> d"),
    *("  from to\n1 a b\n2 a c\n3 c d", '"from" "to"\n"x" "a" "b"\n"y" "a" "c"\n"z" "c" "d"'),
    *("parent,child\n,a\na,b\na,c\nc,d", "Over,Under,Cost\na,b,1\na,c,2\nc,d,3"),
    *("a -> b\na -> c -> d", "b <- a -> c; c → d", "{a -> b, a -> c,\n c -> d}"),
    "g = Graph[{a \\[DirectedEdge] b, a \\[DirectedEdge] c, c \\[DirectedEdge] d}]",
    *("flowchart LR\n a-->b\n a --> c;\n c==>d", "@startuml\na --> b\nc <- a\nc -> d\n@enduml"),
    *("[('a', 'b'), ('a', 'c'), ('c', 'd')]", "(a, b)\n(a, c)\n(c, d)", "{{a, b}, {a, c}, {c, d}}"),
    "OutEdgeDataView([('a', 'b', {}), ('a', 'c', {'w': 1}), ('c', 'd', {})])",
    *('{"to": ["b", "c", "d"], "from": ["a", "a", "c"]}', 'edges: [["a","b"],["a","c"],["c","d"]]'),
    '{"u": "a", "v": "b"}\n{"u": "a", "v": "c"}\n{"u": "c", "v": "d"}',
    *("a -> b # one\na -> c; // two\nc -> d #three", "a,b,red\na,c,blue\nc,d,red"),
    "(* saved *)\n{a -> b, a -> c, c -> d}",
    "| big | small |\n|---|---|\n| a | b |\n| a | c |\n| c | d |",
    "| big | small |\n| :-- | :-: |\n| a | b |\n| a | c |\n| c | d |",
    *(
        "CategoryID,ParentCategoryID\na,\nb,a\nc,a\nd,c",
        "employee_id,manager_id\na,\nb,a\nc,a\nd,c",
    ),
    workbook([[], [None, "a", "b"], [None, "a", "c"], [None, "c", "d"]]),
    parquet(child=list("bcd"), weight=[[1], [2], [3]], parent=list("aac")),
    npy(np.array([["a", "b"], ["a", "c"], ["c", "d"]], "S1")),
]


@pytest.mark.parametrize("content", CLEAN, ids=short)
def test_a_clean_file_has_no_note(content):
    found = dataset(content, edges=True)
    assert graph(found) == expected(FORK)
    assert found.notes == ()


@pytest.mark.parametrize(
    ("content", "right", "note"),
    [
        ("a b # one, two\na c // three\nc d #four", FORK, "comments skipped: 3"),
        ("% asym positive\n% 3 4 4\n1 2 1\n1 3 1\n3 4 7", NUMBERS, "comments skipped: 2"),
        ("# Directed graph\n#FromNodeId\tToNodeId\n1\t2\n1\t3\n3\t4", NUMBERS, "comments"),
        ("Parts\nOver,Under,Cost\na,b,1\na,c,2\nc,d,3", FORK, "title"),
        ("# child parent\nb a\nc a\nd c", FORK, "comments"),
        ("a b\nb b\ne e", "a>b e", "itself ignored: 2"),
        ("id,name,parent_id\n1,w,\n2,x,1.0\n3,y,1.0\n4,z,3.0", NUMBERS, "whole numbers"),
        (parquet(id=[1, 2, 3, 4], parent=[None, 1.0, 1.0, 3.0]), NUMBERS, "whole numbers"),
        ("a,Bolt\nbolt,c\nc,a", "a>Bolt bolt>c c>a", "'Bolt' and 'bolt'"),
        ("a,\xe9\na,e\u0301", "a>\xe9 a>e\u0301", r"'\xe9' and 'e\u0301'"),
        ("Ann,Bob\nEve,Dan", "Ann>Bob Eve>Dan", "--header"),
        ("a b\nb c\nz", "a>b b>c z", "no edge"),
    ],
    ids=short,
)
def test_a_doubt_has_its_note(content, right, note):
    found = dataset(content, edges=True)
    assert graph(found) == expected(right)
    assert any(note in text for text in found.notes)


@pytest.mark.parametrize(
    ("content", "right"),
    [
        ("parent1 1\nparent2 2", "parent1>1 parent2>2"),
        (workbook([["a", "b"], ["#c"]]), "a>b #c"),
        ("[[{}, {1}], [{1}, {9, 1}]]", {("{}", "{1}"), ("{1}", "{1, 9}")}),
        ('{"vertices": [1, 2, 5], "edges": [[1, 2]]}', "1>2 5"),
        ('[{"data": {"id": 1}}, {"data": {"id": 2}}, {"data": {"source": 1, "target": 2}}]', "1>2"),
        ("a,[0]\na,{s}", "a>[0] a>{s}"),
        ("u,v,weight\n1,2,3\n2,3,1", "1>2 2>3"),
        ("u,v,votes\n1,2,3\n1,3,1\n3,4,2", NUMBERS),
        ("u,v,risk\n1,2,0.5\n2,3,1", "1>2 2>3"),
        ("(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}", TUPLES),
        ("1.00E+00,2\n2.00E+00,3", "1>2 2>3"),
        ("1,1.0\n2,2.0", "1>1.0 2>2.0"),
        ("7,007\n007,07", "7>007 007>07"),
        (
            "C,C++\nC++,C#\nC,f(x)\nC,a[0]\nC,x>=1",
            {("C", x) for x in ["C++", "f(x)", "a[0]", "x>=1"]} | {("C++", "C#")},
        ),
        (
            "Engine,Engine block\nEngine,Item # 5\nItem # 5,Nut",
            "Engine>Engine_block Engine>Item_#_5 Item_#_5>Nut",
        ),
        ("Part 1,Part 2\nPart 2,Part 3", "Part_1>Part_2 Part_2>Part_3"),
        ("b <- a, c <- a", "a>b a>c"),
        ("New York -> Boston -> Cape Cod", "New_York>Boston Boston>Cape_Cod"),
        ('"a -> b",c\nc,"d:"', {("a -> b", "c"), ("c", "d:")}),
        ("(0, 0) -> (0, 1)\n(0, 0) -> (1, 0)", TUPLES),
        ("[[(0, 0), (0, 1)], [(0, 0), (1, 0)]]", TUPLES),
        ("[[[0, 0], [0, 1]], [[0, 0], [1, 0]]]", TUPLES),
        ("{1,2} -> {1}\n{1} -> {}", "{1,2}>{1} {1}>{}"),
        ("1 2 5\n2 3 1\n3 4 2", "1>2 2>3 3>4"),
        ("1 First\n2 Second\n3\n#\n1 2 label", "1>2 3"),
        ("c a graph\np sp 5 3\na 1 2 9\na 1 3 9\na 3 4 9", NUMBERS + " 5"),
        (npy(np.array([[2**63, 2**63 + 1]], np.uint64)), f"{2**63}>{2**63 + 1}"),
        (parquet(a=[2**60, 2**60 + 2], b=[2**60 + 1, None]), f"{2**60}>{2**60 + 1} {2**60 + 2}"),
    ],
    ids=short,
)
def test_names_stay_whole(content, right):
    assert graph(dataset(content, edges=True)) == expected(right)


ADJACENCY, HEADER, TEXT = {"adjacency": True}, {"header": True}, {"text": True}


@pytest.mark.parametrize(
    ("content", "advice", "right"),
    [
        *(
            (content, ADJACENCY, FORK)
            for content in (
                *("a b c\nc d", "a,b,c\nb\nc,d", "a: b c\nb:\nc: d", "a: [b, c]\nc: [d]"),
                *(
                    "a: b c\nb: (none)\nc: d\nd: ~",
                    "a: b\na: c\nc: d",
                    "a -> b, c\nc -> d",
                    '[["a", "b", "c"], ["c", "d"]]',
                ),
                *('{"a": ["b", "c"], "c": ["d"]}', "{'a': {'b', 'c'}, 'c': ['d']}"),
                '{"a": {"b": 1, "c": {"w": 2}}, "c": {"d": {}}}',
                "a b c d\n0 1 1 0\n0 0 0 0\n0 0 0 1\n0 0 0 0",
                ",a,b,c,d\nd,0,0,0,0\nc,0,0,0,2.5\nb,0,0,0,0\na,0,1,1,0",
                "  a b c d\na 1 1 1 0\nb 0 1 0 0\nc 0 0 1 1\nd 0 0 0 1",
            )
        ),
        ("1 2 3\n2 4 5\n3 6 7", ADJACENCY, "1>2 1>3 2>4 2>5 3>6 3>7"),
        ("a b c", ADJACENCY, "a>b a>c"),
        ("0 1 1\n0 0 0\n0 0 0", ADJACENCY, "0>1 0>2"),
        (npy(np.triu(np.ones((3, 3), bool), 1)), ADJACENCY, "0>1 0>2 1>2"),
        ("5 3\n1 2\n1 3\n3 4", HEADER, NUMBERS + " 5"),
        ("4\n3\n1 2\n1 3\n3 4", HEADER, NUMBERS),
        ("3\n1 2\n1 3\n3 4", HEADER, NUMBERS),
        ("3 2\n1 2\n1 3", {"header": False}, "3>2 1>2 1>3"),
        ("Boss,Worker\na,b\na,c\nc,d", HEADER, FORK),
        ("0,1\na,b\na,c\nc,d", HEADER, FORK),
        ("parent child\nchild toy", {"header": False}, "parent>child child>toy"),
        ("#x,y\ny,z", {"comments": False}, "#x>y y>z"),
        ("a,b\n#a,d\na,c\nc,d", {"comments": True}, FORK),
        ("Part,Part 1\nPart,Part 2", TEXT, "Part>Part_1 Part>Part_2"),
        ("a #b\na c", TEXT, "a>#b a>c"),
        ("a,b\nb,None", TEXT, "a>b b>None"),
        ("a b 1,5\na c 2,5\nc d 0,5", {"delimiter": "space"}, FORK),
        ("a has b\na has c\nc has d", {"columns": [1, 3]}, FORK),
        ("id,u,v\n1,a,b\n2,a,c\n3,c,d", {"columns": ["u", "v"]}, FORK),
        ("# Undirected graph\n1 2\n1 3\n3 4", {"skip": 1}, NUMBERS),
        ("from,to,cost\na,b,1\na,c,1\nc,d,2\nTotal,,4", {"skip_end": 1}, FORK),
        ("e 1 2\ne 1 3\ne 3 4", {"columns": [2, 3]}, NUMBERS),
        ("edge 1 7\nedge 2 8", {"columns": [2, 3]}, "1>7 2>8"),
        ("a z 1\na z 2\nb z 3", {"columns": [1, 2]}, "a>z b>z"),
        ("cost,u,v\n1.5,a,b\n2,a,c\n1,c,d", {"columns": [2, 3]}, FORK),
        ("1 2\n1 3\n3 4\n1 2\n0 0", {"skip_end": 1}, NUMBERS),
        ("id,name,parent\n1,a,\n2,b,a\n3,c,a\n4,d,c", {"columns": ["parent", "name"]}, FORK),
        ("parent,child\na,b\n,c", {"missing": "skip"}, "a>b c"),
        ("id,parent\n1,0\n2,1", TEXT, "0>1 1>2"),
        ("from\tto\na\tb\nc\t\n#d\t", {"comments": False}, "a>b c #d"),
        ("My own graph\na,b\na,c\nc,d", {"skip": 1}, FORK),
        ("a,b\na,c\nc,d\n(3 rows)", {"skip_end": 1}, FORK),
        ("a b\na c\nc d\n\n3 edges", {"skip_end": 1}, FORK),
        ("from,to\n1,2\n1,3\n3,4\nCount,3", {"skip_end": 1}, NUMBERS),
        ("0,1\n5,6\n5,7", HEADER, "5>6 5>7"),
        (workbook([[0, 1], [5, 6], [5, 7]]), HEADER, "5>6 5>7"),
        ('"X","V1","V2"\n1,1,2\n2,1,3\n3,3,4', {"columns": [2, 3]}, NUMBERS),
        ("weight,u,v\n1,1,2\n1,1,3\n2,3,4", {"columns": [2, 3]}, NUMBERS),
        ("season,won,lost\n90,1,2\n90,1,3\n91,3,4", {"columns": [2, 3]}, NUMBERS),
        ("emp,name,boss\n2,Bob,1\n1,Ann,0\n0,Cy,", {"columns": [1, 3]}, "2>1 1>0"),
        ("node,left,right\n1,2,3\n2,4,5", ADJACENCY, "1>2 1>3 2>4 2>5"),
    ],
    ids=short,
)
def test_the_advice_leads_to_the_right_graph(content, advice, right):
    ((name, value),) = advice.items()
    flag = ("--no-" if value is False else "--") + name.replace("_", "-").removesuffix("s")
    with pytest.raises(h.InputError, match=flag):
        dataset(content, edges=True)
    assert graph(dataset(content, edges=True, **advice)) == expected(right)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        *((x, "undirected") for x in ("a -- b", "a <-> b", "% sym unweighted\n1 2")),
        ("p edge 2 1\ne 1 2", "undirected"),
        ("% bip unweighted\n1 1\n1 2", "undirected"),
        ("graph TD\n A[Start] --> B", "line 2.*not a plain edge"),
        ("graph TD\n subgraph one\n a --> b\n end", "line 2"),
        ("@startuml\na --> b : uses\n@enduml", "line 2.*not a plain edge"),
        ("a -> b [label=x]\nb -> c", "line 1.*not a plain edge"),
        ("a -> {b c}\nb -> d", "line 1.*not a plain edge"),
        ("a -> b 3\nb -> c 4", "line 1.*more than a name"),
        ("a->b a->c c->d", "line 1.*more than a name"),
        ("edge(a,b).\nedge(b,c).", "line 1.*brackets"),
        ("src=a dst=b\nsrc=b dst=c", "line 1.*another notation"),
        ('a,"b;c"\nc,d', "line 1.*several nodes"),
        ("a,b c\nc,d\nb,d\na,d", "line 1.*several nodes"),
        ("a -> b\nb -> c: uses", "line 2.*not a plain edge"),
        ("a --> b\nb -.-> c", "line 2.*not a plain edge"),
        ("a --yes--> b\nb -> c", "line 1.*not a plain edge"),
        ("a -5-> b\nb -3-> c", "line 1.*not a plain edge"),
        ("1. a -> b\n2. a -> c", "line 1.*not a plain edge"),
        ("1. a,b\n1. b,c", "line 2.*another name"),
        ("• a -> b\n• a -> c", "line 1.*not a plain edge"),
        ("a -> b.\nb -> c.", "line 1.*not a plain edge"),
        ("a b:5\nb c:2", "line 1.*another name"),
        ("build:\n  needs: []\ntest:\n  needs: [build]", "line 1.*another notation"),
        ("# A tibble: 1 × 2\n  from to\n  <chr> <chr>\n1 a b", "line 4.*3 cells"),
        ("shape: (1, 2)\n│ u ┆ v │\n│ --- ┆ --- │\n│ 1 ┆ 2 │", "line 1"),
        ("1,100000\n1e+05,2", "line 2.*exponent"),
        ("a,b\nb,n/a", "line 2.*missing"),
        ("a -> b\nrankdir=LR", "line 2.*not a plain edge"),
        ("a -> b c\nb -> d", "line 1.*more than a name"),
        ('Graph[{1 -> 2}, VertexLabels -> "Name"]', "not a plain edge"),
        ("  (0, 1)\t1.0\n  (1, 2)\t1.0", "line 1"),
        ("# a\nb 1\nc 2\n# b\nc 1", "line 4.*names a node"),
        ('{"id": "a", "children": [{"id": "b"}]}', "each edge needs a row"),
        ("[[1, 2], [2], []]", "item 3"),
        ('{"directed": false, "edges": [[1, 2]]}', "undirected"),
        ("Source,Target,Type\na,b,Undirected", "undirected"),
        ("Graph[{1, 2, 5}, {1 -> 2}]", "holds an arrow"),
        ("é,ü\né,ö\nö,".encode() + b"\xfc", "not UTF-8; .*--encoding"),
        ("a-b\nb-c", "line 1.*not a row"),
        ("a\n  b\n  c\n    d", "outline"),
        ("a\n├── b\n└── c", "line 2"),
        ("a:\n  - b\n  - c", "line 1"),
        ("a 2\nb {}\nc {}\nb 0\nc 0", "line 2.*another notation"),
        *((x, "may name nodes") for x in ("Task 1 7\nTask 2 8", "a Room 1\na Room 2")),
        ("New York Boston {}\nBoston Salem {}", "line 1.*3 cells"),
        ("from,to\na,b\nfrom,to\nb,c", "line 3.*in the header too"),
        ("V1,V2\n1,2\nV1,V2\n2,3", "line 3.*in the header too"),
        ("1 0 0 1\n0 1 1 0\n1 1 0 0", "may name nodes"),
        ('[{"name": "a", "needs": ["b", "c"]}]', "several nodes"),
        ('[["a", ["b", "c"]]]', "several nodes"),
        ("[1, 2, 2, 3]", "each edge needs a row"),
        (npy(np.array([[0, 0, 2, 2], [1, 2, 3, 4]])), "each edge needs a row"),
        (workbook([[2**60, 2**60 + 1]]), "rounded"),
        ("id,parent\n1,\n2,1e+16", "rounded"),
        (parquet(a=["a"], b=[["b", "c"]]), "lists"),
    ],
    ids=short,
)
def test_another_notation_stops(content, message):
    with pytest.raises(h.InputError, match=message):
        dataset(content, edges=True)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("app: a.o\n\tcc a.o\na.o: a.c", "line 2.*not a node"),
        (".PHONY: all\nall: app", "line 1.*not a node"),
        ("a:\n  b:\n    c:\n  d:", "outline"),
        ("a: b(5) c(3)\nb: c(2)", "line 1.*another name"),
        ("a: b 5, c 3\nb: c 1", "line 1.*another name"),
        ("Node 0: 1, 2\nNode 1: 3", "line 2.*another name"),
        ("a: b, c\nb: d e", "line 2.*several names"),
        ("c <- a, b\nd <- c", "line 1.*has no arrow"),
        ("c -> d\na, b -> c", "line 2.*has no arrow"),
        ("0 1 0\n1 0 1\n0 1 0", "undirected"),
        ('{"a": {"b": {"c": {}}}}', "nested"),
    ],
    ids=short,
)
def test_faults_in_adjacency(content, message):
    with pytest.raises(h.InputError, match=message):
        dataset(content, edges=True, adjacency=True)


def test_nanoseconds_are_different_names():
    times = pa.array([1, 2, 3], pa.timestamp("ns"))
    for content in (
        parquet(a=times[:2], b=times[1:]),
        npy(np.array([[1, 2], [2, 3]], "M8[ns]")),
    ):
        assert len(graph(dataset(content, edges=True))[0]) == 3


@pytest.mark.parametrize(
    ("content", "options", "right"),
    [
        ("a: b, c\nb: d e", TEXT, "a>b a>c b>d_e"),
        ('a: b, c\nb: "d e"', {}, "a>b a>c b>d_e"),
        ("a: b, Cape Cod\nb: New York", {}, "a>b a>Cape_Cod b>New_York"),
        ("a: New York\nNew York: b, c", {}, "a>New_York New_York>b New_York>c"),
    ],
)
def test_a_lone_child_may_hold_a_space(content, options, right):
    assert graph(dataset(content, edges=True, adjacency=True, **options)) == expected(right)


def test_the_command():
    found = as_json("heaps", "-", "--edges", "--adjacency", "-k", 1, input="a b c\nc d")
    assert (found["count"], found["nodes"]) == (2, ["a", "b", "c", "d"])
    with pytest.raises(h.InputError, match="goes with --edges"):
        dataset("a b", adjacency=True)


@pytest.mark.parametrize(
    "names", [[5, -1, 2**60, 7], ["a", "A", "b-c", "é"], ["a b", "c", "d", "e"]]
)
def test_a_typed_file_reads_as_its_csv(names):
    rows = [(names[x], names[y]) for x, y in [(0, 0), (2, 1), (0, 3), (2, 0), (2, 1)]]
    uppers, lowers = map(list, zip(*rows, strict=True))
    text = dataset("\n".join(f"{x},{y}" for x, y in rows), edges=True)
    for content in (
        parquet(u=uppers, v=lowers),
        npy(np.array(rows)),
        workbook([list(map(str, x)) for x in rows]),
    ):
        typed = dataset(content, edges=True)
        assert (graph(typed), typed.notes) == (graph(text), text.notes)
        assert edges_of(typed.values).nodes == edges_of(text.values).nodes


@pytest.mark.parametrize("last", ["0", "1"])
def test_a_chain_of_two_edges_is_no_matrix(last):
    found = h.read_values(io.BytesIO(f"3 2\n2 {last}".encode()), edges=True)
    assert list(found.values) == [("3", "2"), ("2", last)]
