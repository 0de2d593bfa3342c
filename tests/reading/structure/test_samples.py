"""Moving the deciding row or column past the sample never gives another answer."""

import json
import re

import pytest
from samples import dataset, workbook

import hammersley as h

SAMPLE = 300  # The layout is judged on this many lines.
EDGES, POINTS, SKIP = {"edges": True}, {"points": True}, {"missing": "skip"}


def text(head, row, last):
    """Rows that say nothing, and then the one that decides. In a row, {0} and {1} count up."""
    return lambda size: head + "".join(row.format(x, x + 1) + "\n" for x in range(5, size)) + last


def rows(write, row, last):
    return lambda size: write([*[row] * size, last])


def wide(cell, *ends):
    return lambda size: "\n".join(",".join([*[cell] * size, end]) for end in ends)


def outcome(content, options):
    """The last element and the notes, or the error, without the numbers that say where it is."""
    try:
        found = dataset(content, **options)
    except h.InputError as error:
        return re.sub(r"\d[\d,]*|'.*", "", str(error))
    last = found.label(len(found.values) - 1).rpartition(", ")[2]
    return last, [re.sub(r"\d[\d,]*|'.*", "", note) for note in found.notes]


CASES = {
    "late coordinate": (text("x,y,z\n", "{0},{0},", "1,1,7"), POINTS),
    "late coordinate, skipped": (text("x,y,z\n", "{0},{0},NA", "1,1,7"), POINTS | SKIP),
    "late coordinate, no header": (text("", "{0},{0},", "1,1,7"), POINTS),
    "late second column": (text("x,y\n", "{0},", "1,7"), {}),
    "late only column": (text("name,v\n", "n{0}x,", "z,7"), {}),
    "late only column, skipped": (text("name,v\n", "n{0}x,", "z,7"), SKIP),
    "late column of text": (text("x,y\n", "a,", "a,b"), {"text": True, "header": True}),
    "late column in a sheet": (rows(workbook, [1, 2], [1, 2, 7]), POINTS),
    "late column in JSON": (rows(json.dumps, [1, 2, None], [1, 2, 7]), POINTS),
    "late second sheet": (rows(lambda x: workbook([[1]], x), ["a"], [7]), {}),
    "late space": (text("", "{0}", "1 234"), {}),
    "late comma": (text("", "{0}", "1,5"), {}),
    "last of many coordinates": (wide("2", "1", "7"), POINTS),
    "value after many labels": (wide("a", "size", "1", "7"), {}),
    "late first edge": (text("", "n{0}", "a,b"), EDGES),
    "late arrow": (text("", "n{0}", "a -> b"), EDGES),
    "late attributes": (text("", "n{0} n{1}", "a b {'x': 1}"), EDGES),
    "late first column": (rows(workbook, [None, "a", "b"], ["c", "a", "b"]), EDGES),
    "late node among attributes": (text("", "n{0},n{1},red", "a,b,n5"), EDGES),
    "late undirected edge": (text("from,to,type\n", "n{0},n{1},Directed", "a,b,Undirected"), EDGES),
    "late list": (text("task,after\na,\nb,\n", "n{0},a", "c,a;b"), EDGES),
    "late predecessor": (text("job,days,vor\n", "n{0},1,", "a,1,n5"), EDGES),
    "late node like the header": (text("from,to\n", "n{0},n{1}", "a,to"), EDGES),
    "late node like a header over numbers": (text("u,v\n", "{0},{1}", "v,1"), EDGES),
}


@pytest.mark.parametrize("case", CASES)
def test_a_large_file_reads_as_a_small_one_does_or_stops(case):
    content, options = CASES[case]
    large, small = outcome(content(3 * SAMPLE), options), outcome(content(12), options)
    assert large == small or isinstance(large, str)


def test_a_late_column_is_not_dropped():
    with pytest.raises(h.InputError, match="line 2: a cell is empty"):
        dataset(CASES["late coordinate"][0](3 * SAMPLE), points=True)
    assert dataset(wide("2", "1", "7")(SAMPLE), points=True).values.shape == (2, SAMPLE + 1)
