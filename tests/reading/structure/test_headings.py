"""Rows and columns around the values are never read as values."""

import pandas as pd
import pytest
from samples import read, workbook

import hammersley as h

SALES = pd.DataFrame({"town": ["Ayr", "Bude"], "shop": ["a", "b"], "v": [5, 1]})


@pytest.mark.parametrize(
    "content",
    [
        "id,name,v\n1,a,5\n2,b,1\n,Total,6",
        "id,name,v\n1,a,5\n2,b,1\n,Mean,3",
        "id;name;v\n1;a;5,0\n2;b;1,0\n3;TOTAL;6,0",
        "v,name\n5,a\n1,b\n6,Sum",
        workbook([[None, "name", "v"], [None, "a", 5], [None, "b", 1], [None, "Total", 6]]),
        SALES.pivot_table("v", "town", margins=True).to_csv(),
        SALES.pivot_table("v", ["town", "shop"], aggfunc="sum", margins=True).to_csv(),
    ],
    ids=lambda x: x[-12:] if isinstance(x, str) else "workbook",
)
def test_a_total_stops_wherever_its_label_is(content):
    with pytest.raises(h.InputError, match=r"4: this row looks like a total.*--skip-end 1"):
        read(content, columns="v")
    assert read(content, columns="v", skip_end=1) == [5, 1]


@pytest.mark.parametrize(
    "text",
    [
        "id,firm,v\n1,a,5\n2,Total,1\n3,b,4",
        "note,rating,v\n,average,5\n,good,1\n,average,4",
        "word,v\nthe,5\nof,1\nall,4",
    ],
)
def test_such_a_word_may_also_be_data(text):
    assert read(text, columns="v") == [5, 1, 4]


@pytest.mark.parametrize(
    "text",
    [
        "club\t0\t1\t2\nOtters\t0.5\t0.1\t0.2\nWrens\t0.25\t0.3\t0.4",
        "Ranks\nclub 1 2 3\nOtters 0.5 7 8\nWrens 0.25 9 9",
        "club,1,2\nOtters,0.5,0.1\nWrens,0.25,0.3",
    ],
)
def test_numbered_columns_may_be_a_header(text):
    with pytest.raises(h.InputError, match="say --header or --no-header"):
        read(text, columns=2)
    assert read(text, columns=2, header=True) == [0.5, 0.25]


def test_small_whole_numbers_are_usually_data():
    assert read("a,1,2\nb,3,4", columns=2) == read("a,1\nb,3") == [1, 3]
    assert read("a,1,2\nb,-3,-4", columns=2) == [1, -3]
    assert read("a,0\nb,2.5") == [0, 2.5]


@pytest.mark.parametrize("delimiter", ",;\t| ")
def test_row_names_need_no_name_above_them(delimiter):
    whole = "Web,Shop\nSeen,900,700\nPaid,120,80".replace(",", delimiter)
    if delimiter != ",":  # There, 900,700 may be one number.
        assert read(whole, columns="Web") == [900, 120]
    halves = "Web,Shop\nSeen,9.5,7.5\nPaid,1.5,0.5".replace(",", delimiter)
    assert read(halves, columns="Shop") == [7.5, 0.5]


@pytest.mark.parametrize(
    ("text", "by_number"),
    [
        ("item,price\nbolt,1,5\nnut,2,5", [1, 2]),
        ("item;price;weight\nbolt;1;90;\nnut;2;80;reorder", [1, 2]),
        ("item,price,weight\nbolt,1.5,90.5,new\nnut,2.5,80.5,reorder", [1.5, 2.5]),
    ],
)
def test_a_cell_too_many_is_not_always_a_row_name(text, by_number):
    with pytest.raises(h.InputError, match="cells, and the header has"):
        read(text, columns="price")
    assert read(text, skip=1, columns=2) == by_number
