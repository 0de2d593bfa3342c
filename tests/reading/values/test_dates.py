"""Dates in the order or the format that the user gives, and the stops that ask for one."""

import json
from datetime import UTC, datetime

import pytest
from samples import dataset, read, workbook

import hammersley as h

DAYS = [datetime(2021, 10, 1), datetime(1999, 2, 1), datetime(2022, 1, 1)]
FORMS = [
    *(("ymd", x) for x in ("%y-%m-%d", "%y/%m/%d", "%y.%m.%d %H:%M", "%y-%b-%d", "%Y-%m-%d")),
    *((x, x) for x in ("%b %Y", "%B, %Y", "%m/%Y", "%Y/%m", "%d%m%Y", "%a %d %b %y", "%Y-%j")),
    ("%G-W%V-%u", "%G-W%V-%u"),
]


@pytest.mark.parametrize(("dates", "form"), FORMS)
def test_dates_in_a_given_form_are_values_in_any_layout(dates, form):
    cells = [day.strftime(form) for day in DAYS]
    table = "".join(f"{cell};{number}\n" for number, cell in enumerate(cells))
    for content, options in [
        ("\n".join(cells), {}),
        ("\n".join(["when", *cells]), {}),
        ("\n".join(["when", *cells]), {"columns": "when"}),
        (f"when;n\n{table}", {"columns": "when"}),
        (f"Title\nwhen;n\n{table}", {"columns": 1}),
        (table, {"columns": 1}),
        ("\n".join(["n,when", *(f'a,"{cell}"' for cell in cells)]), {}),
        (json.dumps(cells), {}),
        (workbook([["when"], *zip(cells)]), {}),
    ]:
        assert read(content, dates=dates, **options) == DAYS, content
    assert read(f"when;n\n{table}", dates=dates, points=True) == list(
        zip(DAYS, range(3), strict=True)
    )


def test_a_format_may_lack_the_year_or_have_a_zone():
    assert read("1 Mar\n29 Feb", dates="%d %b") == [datetime(2000, 3, 1), datetime(2000, 2, 29)]
    assert read("2026 09h +0200", dates="%Y %Hh %z") == [datetime(2026, 1, 1, 7, tzinfo=UTC)]
    assert read("m\nMay 1980\nNA", dates="%b %Y", missing="skip") == [datetime(1980, 5, 1)]


@pytest.mark.parametrize("dates", ["ydm", 5, "%", "%Q", "%Y %Y", "%Y-W%W", "%a", "%H:%M %Z"])
def test_a_form_that_would_lose_something_is_refused(dates):
    with pytest.raises(h.InputError, match="format"):
        read("5", dates=dates)


def test_a_cell_that_does_not_fit_the_format_is_named():
    with pytest.raises(h.InputError, match="line 3: 'Mai 1981' does not fit --dates '%b %Y'"):
        read("m,n\nApr 1981,5\nMai 1981,1", columns="m", dates="%b %Y")
    with pytest.raises(h.InputError, match="line 1: '5' does not fit"):
        read("5\n1", dates="%b %Y")


@pytest.mark.parametrize("cell", ["Jan 1981", "March", "1981Q1", "1981/01", "01/1981"])
def test_unread_dates_are_not_sent_to_be_compared_as_text(cell):
    with pytest.raises(h.InputError, match=r"line 2.*--dates") as stop:
        read(f"when,n\n{cell},5\n{cell},1", columns="when")
    assert "--text" not in str(stop.value)


def test_a_month_is_no_row_name_beside_its_year():
    with pytest.raises(h.InputError, match="--dates"):
        read("month\nDec 1981\nJan 1982", columns="month")
    assert read("rain\nDec 5\nJan 1", columns="rain") == [5, 1]


def test_the_order_taken_for_short_years_is_named():
    assert "read as dmy" in dataset("21.10.01\n22.01.01").notes[-1]
    assert "read as mdy" in dataset("10/21/01\n01/22/01").notes[-1]


@pytest.mark.parametrize("dates", [None, "mdy"])
def test_short_years_stop_if_a_shorter_span_would_order_them_otherwise(dates):
    assert [x.year for x in read("3/14/20\n2/17/71", dates=dates)] == [2020, 1971]
    with pytest.raises(h.InputError, match=r"line 1: '3/14/22' would be in 2022.*four digits"):
        read("3/14/22\n2/17/71", dates=dates)


@pytest.mark.parametrize("holder", [str, workbook])
def test_dates_for_points_must_fit_some_coordinate(holder):
    content = "1 2\n3 4" if holder is str else workbook([[1, 2], [3, 4]])
    with pytest.raises(h.InputError, match="does not fit --dates"):
        read(content, points=True, dates="dmy")


def test_quarters():
    assert [x.year for x in read("2020Q4\n2021Q1", dates="%YQ%m")] == [2020, 2021]
