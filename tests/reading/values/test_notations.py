import io
import math
from datetime import datetime, time, timedelta
from fractions import Fraction

import pandas as pd
import pytest
from running import as_json, printed
from samples import dataset, read

import hammersley as h


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            "Out[3]= {1.5*^-7, 2.5`20, 2.`*^3, -Infinity, 1/3}",
            [Fraction(15, 10**8), 2.5, 2000, -math.inf, Fraction(1, 3)],
        ),
        ("1.5*10^-2\n2×10^3", [0.015, 2000]),
        (" 1.5D+02  0.25d-1  0.1000-100", [150, 0.025, 1e-101]),
        ("(/ 5, 1, &\n 4 /)", [5, 1, 4]),
        ("c(5L, 1L, Inf)", [5, 1, math.inf]),
        ("> x\n [1] 5 1 4\n [4] 2", [5, 1, 4, 2]),
        ("x =\n\n     5     1     4\n", [5, 1, 4]),
        (
            ">> x\nx =\n  1.0e+03 *\n Columns 1 through 2\n 0.5000 1.2500\n Column 3\n 0.0040",
            [500, 1250, 4],
        ),
        ("[5, 1, ...\n 4]", [5, 1, 4]),
        ("[np.int64(5), np.float64(-1.5e-3)]", [5, -0.0015]),
        ("np.int64(5)\nnp.int64(1)", [5, 1]),
        ("array([5. , 1.5,\n       4. ], dtype=float32)", [5, 1.5, 4]),
        ("[Fraction(1, 2), Decimal('0.25')]", [0.5, 0.25]),
        (
            "27:00:00\n5:00:00\n-0:00:01.5",
            [timedelta(hours=27), timedelta(hours=5), timedelta(seconds=-1.5)],
        ),
        ("23:30\n24:00", [timedelta(hours=23.5), timedelta(hours=24)]),
        ("1 day, 3:00:00\n0:05:00", [timedelta(hours=27), timedelta(minutes=5)]),
        ("1 days 03:00:00\n-1 days +23:00:00", [timedelta(hours=27), timedelta(hours=-1)]),
        ("PT27H\nP1DT0.5S", [timedelta(hours=27), timedelta(days=1, seconds=0.5)]),
        ("1:23.5\n2:01.0", [timedelta(seconds=83.5), timedelta(seconds=121)]),
        ("2026-12-31 24:00\n2026-12-31 23:00", [datetime(2027, 1, 1), datetime(2026, 12, 31, 23)]),
        ("9:30\n10:00", [time(9, 30), time(10)]),
    ],
)
def test_values_as_programs_print_them(content, expected):
    assert read(content) == expected


@pytest.mark.parametrize(
    "content", ["[1 5; 2 6]", "[1,5;2,6]", "     [,1] [,2]\n[1,]    1    5\n[2,]    2    6"]
)
def test_matrices(content):
    assert read(content, intervals=True) == [[1, 5], [2, 6]]


@pytest.mark.parametrize("orient", ["columns", "index", "split", "records", "values"])
def test_the_layouts_of_pandas_json(orient):
    frame = pd.DataFrame({"a": [5, 1], "b": [7, 9]}, index=[10, 2])
    assert read(frame.to_json(orient=orient), columns=1 if orient == "values" else "a") == [5, 1]
    assert read(frame["a"].to_json()) == [5, 1]


def test_race_times():
    content = "1:02:03\n58:10\n9:45"
    with pytest.raises(h.InputError, match=r"line 2.*--times hm or --times ms"):
        read(content)
    assert h.partition(read(content, times="ms"), 1).count == 1
    assert read(content, times="hm")[2] == timedelta(hours=9, minutes=45)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        *(
            (x, [3, 1, 2, 5, 4])
            for x in ("31254", "3 1 2 5 4", "[3, 1, 2, 5, 4]", "p\n3\n1\n2\n5\n4")
        ),
        *((x, [3, 1, 2, 5, 4]) for x in ("(1,3,2)(4,5)", "(132)(45)", "p := (5 4) (2 1 3);")),
        *((x, [3, 1, 2, 5, 4]) for x in ("Cycles[{{1, 3, 2}, {4, 5}}]", "[(1, 3, 2), (4, 5)]")),
        *((x, [0, 2, 1]) for x in ("021", "(1 2)(0)", "Perm((0, 2, 1))", "Permutation([0, 2, 1])")),
        ("Permutation(3)(0, 2)", [2, 1, 0, 3]),
        ("(1 10)", [10, *range(2, 10), 1]),
        ("()", []),
        ("1", [1]),
    ],
)
def test_permutations(content, expected):
    assert read(content, permutation=True) == expected


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("(1 2)(3 4)", {}, "--permutation"),
        ("(1 2)(2 3)", {"permutation": True}, "2 is in the cycles twice"),
        ("(1 x)", {"permutation": True}, "'x'"),
        ("(1 999999999999)", {"permutation": True}, "at most"),
        ("2412", {"permutation": True}, "'2' is repeated"),
        ("1\n5\n2", {"permutation": True}, "line 2: '5' is too large"),
        ("[1] 5 1\n[9] 2", {}, "line 2"),
        ("array([0, 1, 2, ..., 997, 998, 999])", {}, "item 4"),
        ("[0 1 2 ...\n 997 998 999]", {}, "item 4"),
        ("[0, 1, 2, ..., 998]", {"missing": "skip"}, "item 4"),
        ("1:30\n25:61", {}, "line 2"),
    ],
)
def test_faults_in_notation(content, options, message):
    with pytest.raises(h.HammersleyError, match=message):
        read(content, **options)


def test_the_commands():
    assert "--permutation" in dataset("2413").notes[0]
    assert as_json("trace", "(1 3 2)", "(4 5)", "--permutation")["words"] == h.trace(
        [3, 1, 2, 5, 4]
    )
    assert as_json("heaps", "-", "--permutation", input="2413")["word"] == "2121"
    table = printed("heaps", "-", "--na=-9", "--missing", "skip", input="n,size\na,5\nb,-9\nc,1")
    assert "read column 2 'size': the first is 5, the last 1" in table


def test_points_and_edges():
    assert read("n,x,t\na,1.5,2026-01-02\nb,2,2026-01-01", points=True)[1] == (
        2,
        datetime(2026, 1, 1),
    )
    for content in (
        "a,b\nb,c\nd",
        "a b\nb c\nd",
        "a -> b -> c\nd",
        "{a->b, b->c, d}",
        "digraph G {\na -> b;\nb -> c;\nd;\n}",
        ",u,l\n0,a,b\n1,b,c\n2,d,",
        "My order\n\nupper,lower\na,b\nb,c\nd,",
        "child\tparent\nb\ta\nc\tb\n\td",
        '[["a","b"],["b","c"],["d"]]',
    ):
        assert h.read_values(io.BytesIO(content.encode()), edges=True).values == [
            ("a", "b"),
            ("b", "c"),
            ("d", None),
        ]
