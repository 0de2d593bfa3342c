import math
from datetime import datetime, time
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from samples import dataset, npy, read, workbook

import hammersley as h

LAYOUTS = [
    *("5\n1\n4\n2\n", "5\r\n1\r\n4\r\n2", "5\r1\r4\r2\r", " 5 \n\t1\n4\t\n2\n\n\n"),
    *(
        "5 1 4 2",
        "5,1,4,2\n",
        "5, 1, 4, 2,",
        "5;1;4;2;",
        "5\t1\t4\t2",
        "5 ; 1 ; 4 ; 2",
    ),
    *("[5, 1, 4, 2]", "{5, 1, 4, 2}", "(5 1 4 2)", "[5 1\n 4 2]", "[5,1,4,2,]", "[5; 1; 4; 2]"),
    *("x = [5, 1, 4, 2];", "array([5, 1, 4, 2])", "c(5, 1, 4, 2)", "['5', '1', '4', '2']"),
    *(
        "[[5],[1],[4],[2]]",
        "[[5,1,4,2]]",
        '{"values": [5, 1, 4, 2], "note": "x"}',
        "# hi\n[5,1,4,2]",
    ),
    '[{"a": "x", "b": 5}, {"a": "y", "b": 1}, {"b": 4, "a": "z"}, {"b": 2}]',
    '{"b": 5}\n{"b": 1}\n{"b": 4}\n{"b": 2}\n',
    *("value\n5\n1\n4\n2", "My data, 2026\n\nvalue\n5\n1\n4\n2", "Run 7\n5\n1\n4\n2"),
    *("(kg)\n5\n1\n4\n2", "weight (kg)\n5\n1\n4\n2", "[kg] weight\n5\n1\n4\n2"),
    *(
        "My values\n5 1 4 2",
        "values\n5,1,4,2",
        "My list\n[5, 1, 4, 2]",
    ),
    *("# note\n5\n\n1 # one\n# more\n4\n2", "```\n5\n1\n4\n2\n```", "5 1 4 2 # all"),
    *(
        "5,\n1,\n4,\n2,",
        "5,\n1,\n4,\n2",
        "5;\n1;\n4;\n2;",
        "v;\n5;\n1;\n;\n4;\n2;",
        "v,,\n5,,\n1,,\n4,,\n2,,",
    ),
    *('"5"\n"1"\n"4"\n"2"', '"5","1","4","2"', "'5'\n'1'\n'4'\n'2'", '"5" "1" "4" "2"'),
    *(
        "n,v\na,5\nb,1\nc,4\nd,2",
        "a,5\nb,1\nc,4\nd,2",
        "a 5\nb 1\nc 4\nd 2",
        "v|n\n5|a\n1|b\n4|c\n2|d",
    ),
    'n,v\n"a\n""b""",5\n"b;",1\nc #1,4\nd,2',
    "Report 2026\nExported,2026-01-01,by me\n\nn,v\na,5\n,\nb,1\nc,4\nd,2",
    "sep=;\nn;v\na, b;5\nb;1\nc;4\nd;2",
    "Title,,\n,,\nn,v,\na,5,\nb,1,\nc,4,\nd,2,",
    *("+5\n1e0\n0.4E1\n2.", "5,0\n1\n4,00\n2", "n;v\na;5,0\nb;1,0\nc;4,0\nd;2,0", "$5\n$1\n$4\n$2"),
    *("Trees, 2026\nn,v\na,5\nb,1\nc,4\nd,2", "Results 2026\nn v\na 5\nb 1\nc 4\nd 2"),
    *("2026-03-04\nv\n5\n1\n4\n2", "March 4, 2026\n\nv\n5\n1\n4\n2", "x1\n5,1,4,2"),
    *("a,5 # five\nb,1\nc,4 // four\nd,2", "5 // five\n1\n4\n2"),
    "n,v,t\na,5,x;y\nb,1,x;y\nc,4,x;y\nd,2,x;y",
    "| n | v |\n|---|---|\n| a | 5 |\n| b | 1 |\n| c | 4 |\n| d | 2 |",
    "n,v\na,5\n007,1\nc,4\nd,2",
    "£5\n£1\n£4\n£2",
    '{"data": [5, 1, 4, 2], "errors": []}',
    workbook([["Title"], [None, 5, 1, 4, 2]]),
    npy(np.array([5, 1, 4, 2])),
    npy(np.array([[5.0], [1], [4], [2]])),
    workbook(
        [["Title"], [], ["n", "v"], ["a", 5], ["b", 1], [], ["c", "4"], ["d", 2.0]], [["Notes"]]
    ),
    workbook([[5, 1, 4, 2]]),
]


@pytest.mark.parametrize("content", LAYOUTS, ids=range(len(LAYOUTS)))
def test_layouts_read_like_the_clean_file(content):
    assert read(content) == [5, 1, 4, 2]


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "mac_roman",
        "cp850",
    ],
)
def test_encodings(encoding):
    content = "Nr;Größe\r\n1;1\xa0200,5\r\n2;-3\r\n".encode(encoding)
    named = None if encoding.startswith("utf") else encoding
    assert read(content, columns="GRÖSSE", encoding=named) == [1200.5, -3]


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("", {}, []),
        ("[]", {}, []),
        ("# nothing\n", {}, []),
        ("7", {}, [7]),
        ("7;", {}, [7]),
        ("ash 1,5\nelm 2,25", {"decimal": "comma"}, [1.5, 2.25]),
        ("n,v\nplot 1,5\nplot 2,7", {}, [5, 7]),
        ("v\n1,234\n2,345", {"decimal": "point", "columns": 1}, [1234, 2345]),
        ("1,5\n2,5", {"decimal": "comma", "flat": True}, [1.5, 2.5]),
        ("1,5", {"decimal": "comma"}, [1.5]),
        ("v\tt\n5\t#1\n1\t#2", {"columns": "v"}, [5, 1]),
        ("Run 1\nlow high\n1 5\n2 6", {"intervals": True}, [[1, 5], [2, 6]]),
        ("Title\nn,2026\na,5\nb,1", {"header": True}, [5, 1]),
        ("Size\nn,size\na,5\nb,1", {"columns": "size"}, [5, 1]),
        ("v\n5 1 4", {}, [5, 1, 4]),
        ("a\tb\n1\t\n2\t\n3\t4", {"columns": "a"}, [1, 2, 3]),
        ('[{"a": "1,500"}, {"a": "2"}]', {"decimal": "comma"}, [1.5, 2]),
        ("20260304T100000", {}, [datetime(2026, 3, 4, 10)]),
        (npy(np.array(["10", "9"])), {}, [10, 9]),
        (npy(np.arange(5)), {"skip": 1, "skip_end": 2}, [1, 2]),
        ("2,1", {}, [2, 1]),
        ("100,200,300", {}, [100, 200, 300]),
        ("−1.5\n3/7\n-inf\n∞", {}, [-1.5, Fraction(3, 7), -math.inf, math.inf]),
        ("1,234.5\n12\n1,000,000", {}, [1234.5, 12, 10**6]),
        ("1.234,5\n12\n1.000.000", {}, [1234.5, 12, 10**6]),
        ("1'234\n1\u202f000\n5", {}, [1234, 1000, 5]),
        ('v\n"1,234"\n987\n"12,500"', {}, [1234, 987, 12500]),
        ("1,5 2,5 0,5", {}, [1.5, 2.5, 0.5]),
        ("1,5; 2,5; 0,5", {}, [1.5, 2.5, 0.5]),
        ("1.125\n2\n3.375", {"decimal": "point"}, [1.125, 2, 3.375]),
        ("1,5\n2,5", {"decimal": "comma"}, [1.5, 2.5]),
        ("1,500\n2,500", {"decimal": "point"}, [1500, 2500]),
        ("1,5\n2,6", {"columns": 2}, [5, 6]),
        ("1,5\n2,6", {"delimiter": ",", "columns": 1}, [1, 2]),
        ("1,5\n2,6", {"intervals": True}, [[1, 5], [2, 6]]),
        ("1, 5\n2, 6.5", {"intervals": True}, [[1, 5], [2, 6.5]]),
        ("1,5 2,5\n3,5 4,5", {"intervals": True}, [[1.5, 2.5], [3.5, 4.5]]),
        ("[(1, 5), (2, 6)]", {"intervals": True}, [[1, 5], [2, 6]]),
        ("[1, 5]\n[2, 6]", {"intervals": True}, [[1, 5], [2, 6]]),
        ("[1, 5]", {"intervals": True}, [[1, 5]]),
        ("2\n1 5\n2 6", {"intervals": True, "header": True}, [[1, 5], [2, 6]]),
        ("End,Start\n5,1", {"intervals": True}, [[1, 5]]),
        ("i,b,a\n0,5,1", {"intervals": True, "columns": ["A", "B"]}, [[1, 5]]),
        ("i,b,a\n0,5,1", {"intervals": True, "columns": "3,2"}, [[1, 5]]),
        ("i,b,a\n0,5,1", {"intervals": True, "columns": "a,b"}, [[1, 5]]),
        ("1 234\n987", {"delimiter": "none"}, [1234, 987]),
        ("5 1 4\n2 3", {"flat": True}, [5, 1, 4, 2, 3]),
        ("3\n5 1 4", {"header": True}, [5, 1, 4]),
        ("3\n5 1 4", {"header": False, "flat": True}, [3, 5, 1, 4]),
        ("n,2025,2026\na,1,2\nb,3,4", {"columns": "2026"}, [2, 4]),
        (",0\n0,5\n1,7", {"columns": 2, "header": True}, [5, 7]),
        ("# x y\n1 5\n2 7", {"columns": "y"}, [5, 7]),
        ("#,v\n1,5\n2,7", {"columns": "v"}, [5, 7]),
        ("9\n9\n1\n2", {"skip": 2}, [1, 2]),
        ("a,1\nb,2\nTotal,3", {"skip_end": 1}, [1, 2]),
        ("Al,1\nMax,2", {}, [1, 2]),
        ("sum,1\nsum,2", {}, [1, 2]),
        ('{"a": [1, 2], "b": [3]}', {"columns": "B"}, [3]),
        ("pear tree\napple\n", {"text": True}, ["pear tree", "apple"]),
        ("n,v\npear,1\n=1+1,2", {"text": True, "columns": "n"}, ["pear", "=1+1"]),
        ("2026-03-04\n2026-01-02 10:30", {}, [datetime(2026, 3, 4), datetime(2026, 1, 2, 10, 30)]),
        ("2026-01-02 10:30\n2026-01-02 09:30", {}, [datetime(2026, 1, 2, x, 30) for x in (10, 9)]),
        ("13/04/2026\n03/04/2026", {}, [datetime(2026, 4, 13), datetime(2026, 4, 3)]),
        ("03/04/2026", {"dates": "mdy"}, [datetime(2026, 3, 4)]),
        ("4 Mar 2026\nMay 1, 2026", {}, [datetime(2026, 3, 4), datetime(2026, 5, 1)]),
        ("9:30 PM\n12:00 AM", {}, [time(21, 30), time(0)]),
        (npy(np.array([[1, 2], [3, 4]])), {"columns": 2}, [2, 4]),
        (npy(np.array([(1, 2.5)], [("a", int), ("b", float)])), {"columns": "B"}, [2.5]),
        (workbook([[1]], [[1.234], [5]]), {"sheet": "2", "decimal": "comma"}, [1.234, 5]),
        (workbook([[datetime(2026, 1, 2, 3)]]), {}, [datetime(2026, 1, 2, 3)]),
    ],
    ids=lambda x: x[:30] if isinstance(x, str) else "",
)
def test_values_and_flags(content, options, expected):
    assert read(content, **options) == expected


@pytest.mark.parametrize(
    "content",
    [
        "9007199254740992\n9007199254740993",
        "9007199254740992.0\n9007199254740993",
        "0.1\n0.10000000000000000001",
        "[0.1, 0.10000000000000000001]",
        "0\n1e-999",
        "1e999\ninf",
        "0.3333333333333333333333\n1/3",
        "1" + "0" * 5000 + "\n1" + "0" * 4999 + "1",
        "2026-01-01T00:00:00.000000001\n2026-01-01T00:00:00.000000002",
        "2026-01-01T10:00+02:00\n2026-01-01T09:00Z",
    ],
    ids=lambda x: x[:30],
)
def test_close_values_stay_apart(content):
    assert h.partition(dataset(content).values).count == 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1,5\n2,5\n", "may be one value or several.*--decimal"),
        ("v\n1,500\n2,500\n", "line 2.*--decimal"),
        ("1,234\n987\n", "line 1.*--decimal"),
        ("1.250\n987\n", "line 1.*--decimal"),
        ("n;v\na;1.234\nb;987", "line 2.*--decimal"),
        ("1,000, 2,000, 5", "--decimal"),
        ("a,b\n1,2\n3,4", "several columns.*'a'.*--column"),
        ("5 1 4\n2 3", "--flat"),
        ("3\n5 1 4", "count or a value.*--header"),
        ("03/04/2026\n05/06/2026", "line 1.*--dates"),
        ("13/04/2026\n04/13/2026", "line 2.*--dates"),
        ("2026-02-30\n2026-02-01", "line 1"),
        ("2026-01-01T10:00Z\n2026-01-01T11:00", "line 2.*time zone"),
        ("5\n\noops\n4", "line 3: 'oops'"),
        ("5\n4\nend", "line 3: 'end'"),
        ("5\n" * 500 + "1-2", "line 501"),
        ("5x\n4\n3", "line 1: '5x'"),
        ("NaN\n4\n3", "line 1: 'NaN'"),
        ("v\n5\n#N/A\n4", "line 3: '#N/A'"),
        ('v\n5\n""\n4', "line 3: a cell is empty"),
        ("v\nabout 5\n4\n3", "line 2: 'about 5'"),
        ("n,v\na,\nb,1\nc,2", "line 2"),
        ("n,v\na,oops\nb,1\nc,2", "line 2: 'oops'"),
        ("n,v\na,1\nb\nc,2", "line 3: a cell is empty"),
        ("n,v\na,1\nb,2,5\nc,2", "line 3: this row has 3 cells"),
        ('n,v\na,1\n"b,2\nc,3\nd,4', "line 3: a quote"),
        *((x, "quote is opened") for x in (',"', 'n,v\na,1\nb,"2')),
        ("ash 1,5\nelm 2,25", "may be one value.*--decimal"),
        ("x\n1,5", "line 2.*--decimal"),
        ("n,v\na,\nb,\nc,4\nd,5", "line 2: a cell is empty"),
        ("a,\nb,1\nc,4", "line 1: a cell is empty.*--skip 1"),
        ("a,5\nb,oops\nc,4", "line 2: 'oops'"),
        ("n v\na\nb 1\nc 4", "line 2"),
        ("a\t5\nb\t\nc\t\nd\t4", "line 2: a cell is empty"),
        ("v\n1.2e-3x\n1\n4", "line 2"),
        ("values 5 1 4\n2 3 7", "line 1"),
        ("Trees, 2026\nash,5\nelm,1", "--header"),
        ("v\n5\n#¡VALOR!\n4", "line 3"),
        ("id,v\n1,5kg\n2,7kg", "several columns"),
        ("n,v\na,1,5\nb,2,5", "the header has 2"),
        ("5 100\n4\n7", "line 1.*--delimiter"),
        ("1 1/2, 3/4, 2", "'1 1/2'"),
        (npy(np.array([1j])), "row 1.*not a number"),
        ("5,,4", "item 2: a cell is empty"),
        ("5 1 x 4", "item 3: 'x'"),
        ("1/0\n2", "line 1"),
        ("5%\n0.2", "line 2.*unit"),
        ("a,1\nb,2\nTotal,3", "line 3.*--skip-end"),
        ("pear\napple", "--text"),
        ("[1, null]", "item 2"),
        ("[1, true]", "item 2"),
        ("[1, [2, 3]]", "item 1"),
        ("[1, 2, ..., 9]", "item 3"),
        ("[1, 2", "not closed"),
        ("[1, 2] x [3]", "item 1"),
        ('{"a": [1], "a": [2]}', "repeats"),
        ('{"a": [1],\n oops}', "line 2.*JSON"),
        ("[" * 10**5, "nested more than"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not text"),
        (b"PK\x03\x04 truncated", "damaged"),
        (npy(np.array([{}], object)), ".npy"),
        (npy(np.arange(9))[:-5], ".npy"),
        (npy(np.zeros((2, 2, 2))), "shape"),
        (workbook([[1]], [[2]]), "--sheet"),
        (workbook([[1], ["#DIV/0!"], [2]]), "row 2"),
        (workbook([[1], ["=A1"], [2]]), "row 2"),
        (workbook([[1], *[[]] * 9999, {"XFD": 2}]), "spans too many"),
    ],
    ids=lambda x: x[:30] if isinstance(x, str) else "",
)
def test_doubts_and_faults_are_named(content, message):
    with pytest.raises(h.HammersleyError, match=message):
        read(content)


def test_faults_that_depend_on_flags():
    with pytest.raises(h.InputError, match="line 3: the interval's ends are reversed"):
        read("a,b\n1,2\n4,3", intervals=True)
    with pytest.raises(h.InputError, match="no column 'c'; the columns are 1 'a', 2 'b'"):
        read("a,b\n1,2", columns="c")
    with pytest.raises(h.InputError, match="--header or --no-header"):
        read(",7\n0,5\n1,7", columns=2)


def test_what_is_skipped_is_said():
    notes = dataset("Title\nvalue\n5\n\n#6\n7\n").notes
    assert notes == (
        "blank lines skipped: 1",
        "comments skipped: 1, from line 5 on: '#6'",
        "took 'Title', 'value' as a heading, down to line 2",
    )
    assert dataset("5\n1\n4\n").notes == ()


@given(
    st.lists(st.decimals(allow_nan=False), min_size=2),
    st.sampled_from(["\n", " ", ", ", ";", "\t"]),
)
def test_numbers_keep_their_order_and_ties(numbers, separator):
    values = dataset(separator.join(map(str, numbers)), decimal="point").values
    assert h.partition(values).word == h.partition([Decimal(x) for x in numbers]).word
