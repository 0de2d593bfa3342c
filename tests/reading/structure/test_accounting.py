"""Known values in many dialects, with one cell spoilt: the right values, or a placed error."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import dataset, read, workbook

import hammersley as h

MARKS = [
    "NA",
    "N/A",
    "nan",
    "-nan(ind)",
    "***",
    "#N/A",
    "#DIV/0!",
    "?",
    "-",
    ".",
    "null",
    "\\N",
    "1.#IND",
]
NEARLY = ["5x", "1.2.3", "O.5", "<5", "~7", "12abc", "1e", "--3", "3#4", "7//8", "0x1F", "2-"]
WORDS = ["oops", "two"]


def lines(row, *heading, end="\n"):
    def write(cells):
        rows = [
            row.format(cell, label="abcdefgh"[x], x=x, one=x + 1) for x, cell in enumerate(cells)
        ]
        return end.join([*heading, *rows])

    return write, lambda x: f"line {len(heading) + x + 1}:"


def listed(template, joint, place):
    return lambda cells: template.format(joint.join(cells)), lambda x: f"{place} {x + 1}:"


# Each is how to write the cells, how a cell's place is named, and the options needed.
DIALECTS = {
    "column": (*lines("{}"), {}),
    "header": (*lines("{}", "size", end="\r\n"), {}),
    "title": (*lines("{}", "My trees", "", "size"), {}),
    "named": (*lines("{}", "size"), {"columns": "size"}),
    "remarks": (*lines("{}  # {label}", "# sizes"), {}),
    "quoted": (*lines('"{}"', '"size"'), {}),
    "csv": (*lines("{label},{}", "name,size"), {}),
    "csv, no header": (*lines("{label},{}"), {}),
    "csv, first": (*lines("{},{label}", "size,name"), {}),
    "csv, several": (*lines("{x},{},9", "id,size,age"), {"columns": "size"}),
    "pandas": (*lines("{x},{}", ",size"), {}),
    "pandas, unnamed": (*lines("{x},{}", ",0"), {}),
    "semicolons": (*lines("{label};{};", "name;size;"), {}),
    "tabs": (*lines("{one}\t{}"), {"columns": 2}),
    "spaces": (*lines(" {label}   {}", "name size"), {}),
    "R": (*lines('"{one}" {} 9', '"size" "age"'), {"columns": "size"}),
    "commented header": (*lines("{one} {} 9", "% id size age"), {"columns": "size"}),
    "markdown": (*lines("| {label} | {} |", "| name | size |", "|---|---|"), {}),
    "one line": (*listed("{}", " ", "item"), {}),
    "commas": (*listed("{}", ", ", "item"), {}),
    "Python": (*listed("x = [{}]", ", ", "item"), {}),
    "Mathematica": (*listed("{{{}}}", ", ", "item"), {}),
    "R vector": (*listed("[1] {}", " ", "item"), {}),
    "JSON": (lambda cells: json.dumps([{"v": x} for x in cells]), lambda x: f"item {x + 1}:", {}),
    "workbook": (lambda cells: workbook([["size"], *zip(cells)]), lambda x: f"row {x + 2}:", {}),
}
VALUES = st.lists(
    st.integers(-99, 99) | st.integers(-999, 999).map(lambda x: x / 4), min_size=3, max_size=7
)


@pytest.mark.parametrize("dialect", DIALECTS)
@settings(max_examples=60)
@given(VALUES, st.sampled_from([0, -1, 1, 2]), st.sampled_from(MARKS + NEARLY + WORDS))
def test_a_spoilt_cell_is_never_passed_over(dialect, values, index, spoilt):
    write, place, options = DIALECTS[dialect]
    cells, index = list(map(str, values)), index % len(values)
    assert read(write(cells), **options) == values
    cells[index], others = spoilt, values[:index] + values[index + 1 :]
    try:
        found = dataset(write(cells), **options)
    except h.InputError as error:
        message = str(error)
    else:
        # A word at the very top cannot be told from a heading, and it is then named.
        assert (spoilt in WORDS, index, list(found.values)) == (True, 0, others)
        assert any(spoilt in note for note in found.notes + found.columns)
        return
    assert place(index) in message
    if spoilt in MARKS:
        assert "--missing skip" in message
    if spoilt not in WORDS or index:
        skipped = dataset(
            write(cells), **options, missing="skip", na=[] if spoilt in MARKS else spoilt
        )
        assert list(skipped.values) == others
        assert any(
            re.search(f"the first at .*{place(index)[:-1]};", note) for note in skipped.notes
        )


@pytest.mark.parametrize(
    ("content", "options", "expected", "note"),
    [
        ("item,v\nSize 10 # red,7\nb,3", {}, [7, 3], "read column 2"),
        ("Trees\nsize\n7\n3", {}, [7, 3], "heading"),
        ("1/2\n1/4", {}, [0.5, 0.25], "not as dates"),
        ("5 kg\n1 kg", {}, [5, 1], "read column 1"),
        ("v,c\n5,1\n3,\n2,1", {"capacity_column": "c", "missing": "skip"}, [5, 2], "line 3"),
        (",0\n0,5\n1,1\n2,4", {}, [5, 1, 4], "read column 2"),
        ("Unnamed: 0,v\n0,5\n1,1", {}, [5, 1], "read column 2"),
        ("   v\n0  5\n1  1", {}, [5, 1], "read column 2"),
        ("5 # five\n1", {}, [5, 1], "# five"),
        ("-99.990\n3.5\n-99.99\n4", {"na": -99.99, "missing": "skip"}, [3.5, 4], "skipped: 2"),
        ("n,v\na,\nb,1\nc,2", {"missing": "skip"}, [1, 2], "line 2"),
        ("1,2\n3,NA\n5,6", {"missing": "skip", "intervals": True}, [[1, 2], [5, 6]], "line 2"),
        ("NA\nzz\nb", {"missing": "skip", "text": True, "na": "zz"}, ["NA", "b"], "line 2"),
    ],
)
def test_each_choice_has_its_note(content, options, expected, note):
    assert read(content, **options) == expected
    assert any(note in text for text in dataset(content, **options).notes)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("Survey of 2026\n5\n1", {}),
        ("0,1\n5,5\n1,1", {"columns": 2, "header": True}),
        ("[5, # five\n1]", {}),
        ("# a sum of\n# sum a b\n5 2 3\n1 5 6", {"columns": "sum"}),
        ("% up,year\n\n5,2020\n# x\n1,2021", {"columns": "% up"}),
        ("a,b\nm,kg\n1,5\n4,1", {"columns": "b", "skip": 2}),
        ("k,1,2\n5,2,3\n1,5,6", {"columns": "1", "header": True}),
        ("+---+\n| 5 |\n+---+\n| 1 |\n+---+", {}),
    ],
)
def test_names_and_remarks_around_the_values(content, options):
    assert read(content, **options) == [5, 1]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("size\n5\n1", {}),
        ("name,size\nash,5\nelm,1", {"columns": "size"}),
        ("k,02,01\n1,2,5\n4,3,1", {"columns": "01"}),
        (workbook([["size"], [5], [1]]), {}),
    ],
    ids=["column", "table", "numerals", "workbook"],
)
def test_a_plain_header_has_no_note(content, options):
    found = dataset(content, **options)
    assert (list(found.values), found.notes, len(found.columns)) == ([5, 1], (), 1)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        *(
            (x, {}, "line [12].*part of the values")
            for x in (
                "time\n9 AM\n1 PM",
                "900 MB\n1.5 GB",
                "- 5\n+ 1",
            )
        ),
        *((x, {}, "line [12].*--dates") for x in ("Dec 2025\nJan 2026", "m\nDec 2025\nJan 2026")),
        ("12/2025\n01/2026", {}, "part of a date"),
        ("v\n#####\n5\n4", {}, "line 2.*missing"),
        ("v,w\n#####,1\n5,2", {"columns": "v"}, "line 2.*missing"),
        ("5\n#Num!\n4", {}, "line 2.*missing"),
        ("2026-03-04 9:30 CEST\n2026-03-04 9:00 UTC", {}, "line 1"),
        ("P1M\nP30D\nP2D", {}, "line 1"),
        ("Na\n5\n1", {}, "line 1.*--header"),
        ("  v\n1 5\n2 1\n# ℹ 17 more rows", {}, "line 4.*in part"),
        ("0  5\n1  1\ndtype: int64", {"columns": 2}, "line 3.*--skip-end 1"),
        ("1,2\n2,NA", {"edges": True}, "line 2.*missing"),
        ("1,2\n2;3\n3,4", {"edges": True}, "--delimiter"),
        ("a < b\nb < c", {"edges": True}, "line 1"),
        ('{"a": ["b", "c"], "b": ["d", "e"]}', {"edges": True}, "as pairs"),
        ("5\n----\n4", {}, "line 2.*missing"),
        ("5\n4\n########", {}, "line 3.*missing"),
        ("1 5\n2 #N/A\n3 4", {"columns": 2}, "line 2.*missing"),
        ("5\n-999\n4", {"na": "-999.0"}, "line 2.*--missing skip"),
        ("v,c\n5,1\n4,x", {"columns": "v", "capacity_column": "c"}, "line 3.*capacity"),
    ],
)
def test_marks_that_look_like_something_else(content, options, message):
    with pytest.raises(h.InputError, match=message):
        read(content, **options)


@pytest.mark.parametrize(
    ("encoding", "name", "label"),
    [
        ("cp932", "高さ", "日本語の名前です"),
        ("gb18030", "高度", "这是中文的名字"),
        ("cp1251", "рост", "Высокое дерево в лесу. "),
    ],
)
def test_a_large_file_in_a_legacy_encoding(encoding, name, label):
    content = (f"n,{name}\n" + f"{label * 9},5\n" * 900).encode(encoding)
    assert read(content) == [5] * 900
    assert dataset(content, encoding=encoding).columns == (name,)


@pytest.mark.parametrize("options", [{}, {"header": True}, {"columns": "x"}])
@pytest.mark.parametrize("gaps", [1, 2])
def test_a_missing_first_value_is_no_heading(options, gaps):
    content = "x\n" + '""\n' * gaps + "1.0\n2.0\n"
    with pytest.raises(h.InputError, match="line 2: a cell is empty"):
        read(content, **options)
    assert read(content, missing="skip", **options) == [1, 2]


@pytest.mark.parametrize(
    "content",
    ["(* made, in 2026 *)\n{5, 1, 4}", "(* two\n lines *) {5, 1,\n 4}", "{5, (* 7, *) 1, 4}"],
)
def test_comments_of_mathematica(content):
    assert read(content) == [5, 1, 4]
