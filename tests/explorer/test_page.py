import re
from datetime import date
from decimal import Decimal
from fractions import Fraction
from html import unescape
from itertools import count

import numpy as np
import pandas as pd
import pytest
from IPython.core.formatters import DisplayFormatter

import hammersley as h


def opening(*arguments, **options):
    return unescape(re.search('data-opening="(.*?)"', h.explore(*arguments, **options).html)[1])


def test_the_page_needs_no_other_file(tmp_path):
    page = h.explore(path=tmp_path / "page.html")
    assert page.path.read_text("utf-8") == page.html
    assert re.findall(r'\b(?:src|href)="(.*?)"', page.html) == ["data:,"]
    assert not re.search(r"^(import|export) |@import|url\(", page.html, re.MULTILINE)


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([], ""),
        (range(500), ",".join(map(str, range(500)))),
        (iter([5, -1, True]), "5,-1,1"),
        (np.array([2**53 + 1, 2**53]), "9007199254740993,9007199254740992"),
        (pd.Series([0.1, 2.0, 1e22, -np.inf, 1e-7]), "0.1,2,1e22,-inf,1e-07"),
        ([Fraction(-2, 3), Decimal("1.50"), Decimal("1E+999")], "-2/3,1.50,1e999"),
        ([1e23, 10**23], "99999999999999991611392,100000000000000000000000"),
    ],
)
def test_numbers_are_written_so_that_their_order_is_kept(values, texts):
    assert opening(values) == f"k=2&process=tree&values={texts}"


def test_intervals_are_written_in_pairs():
    assert opening([(3, 4), (1, 1)], 9, intervals=True) == "k=9&process=interval&values=3,4,1,1"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([["10", "9"]], "position 0 is '10', and the explorer takes only plain numbers"),
        ([[date(2026, 1, 1)]], "position 0 is datetime.date"),
        ([[1, np.nan]], "position 1 is NaN"),
        ([[1, 10**5000]], "position 1 is too long"),
        ([[Fraction(1, 10**5000)]], "position 0 is too long"),
        ([[Decimal("1e1000")]], "position 0 is too long"),
        ([pd.Categorical([1, 2], [2, 1], ordered=True)], "not in the order of their numbers"),
        ([[(2, 1)], 2, "interval"], "ends reversed"),
        ([range(501)], "at most 500 arrivals; for more, use diagram"),
        ([[1] * 501], "at most 500 arrivals"),
        ([range(10**30)], "at most 500 arrivals"),
        ([count()], "at most 500 arrivals"),
        ([None, 10], "k in the explorer can be at most 9"),
    ],
)
def test_what_the_page_could_not_show_is_refused(arguments, message):
    with pytest.raises(h.HammersleyError, match=message):
        h.explore(*arguments)


def test_a_notebook_gets_the_page_in_a_frame():
    page = h.explore([2, 1])
    shown, _ = DisplayFormatter().format(page)
    assert unescape(re.search('<iframe .*srcdoc="([^"]*)"', shown["text/html"])[1]) == page.html
    assert shown["text/plain"] == "Explorer(path=None)"
