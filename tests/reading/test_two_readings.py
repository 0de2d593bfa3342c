"""A file with two readings stops, and the flag that the error names gives the right one."""

import io
import re
import shlex
from datetime import datetime

import openpyxl
import pytest
from samples import dataset, parquet, read, workbook

import hammersley as h

V = {"columns": "v"}
SKIP = {"missing": "skip"}
BANDS = "band;n\nNorth;3\n# South;9\nEast;2"


def following(advice):
    """The keywords of `read_values` for some flags."""
    flags = shlex.split(advice)
    name = flags[0][2:].replace("-", "_")
    if len(flags) == 1:
        return {name.removeprefix("no_"): not name.startswith("no_")}
    return {name: int(flags[1]) if name.startswith("skip") else flags[1]}


@pytest.mark.parametrize(
    ("content", "options", "advice", "right"),
    [
        ("fund,v\nbonds,7\nshares,2\nPortfolio total,9", V, "--skip-end 1", [7, 2]),
        ("fund,v\nbonds,7\nshares,2\nPortfolio total,9", V, "--skip-end 0", [7, 2, 9]),
        ("v;fund\n7;a\n2;b\n9;SUBTOTAL (EUR)", V, "--skip-end 1", [7, 2]),
        ("n,v\na,7\nb,2\nTotal,9\n\nSource: us", V | SKIP, "--skip-end 2", [7, 2]),
        ("n,v\na,7\nb,2\nTotal,9\n\nSource: us", V | {"skip_end": 1}, "--skip-end 2", [7, 2]),
        ("n,v\na,7\nb,2\nMean,4.5\nc,", V | SKIP, "--skip-end 2", [7, 2]),
        ("n,v\nTotal,9\na,7\nb,2", V, "--skip-end 0", [9, 7, 2]),
        (
            workbook([["n", "v"], ["a", 7], ["b", 2], ["All told, total", 9]]),
            V,
            "--skip-end 1",
            [7, 2],
        ),
        (parquet(n=["a", "b", "Total"], v=[7, 2, 9]), V, "--skip-end 1", [7, 2]),
        ("1,2,3,kind\n5,4,8,x\n6,1,7,y", {"columns": 2}, "--header", [4, 1]),
        ("1,2,3,kind\n5,4,8,x\n6,1,7,y", {"columns": 2}, "--no-header", [2, 4, 1]),
        (BANDS, {"columns": "n"}, "--comments", [3, 2]),
        (BANDS, {"columns": "n"}, "--no-comments", [3, 9, 2]),
        (f"Bands\n\n{BANDS}", {}, "--comments", [3, 2]),
        (BANDS.replace("# ", "//"), {}, "--no-comments", [3, 9, 2]),
        ("n\tv\na\t1.125\nb\t20", V, "--decimal comma", [1125, 20]),
        ("1.125\n20", {}, "--decimal point", [1.125, 20]),
        ("n|v\na|1,125\nb|20", V, "--decimal point", [1125, 20]),
        ("25/01/13\n24/02/14", {}, "--dates ymd", [datetime(2025, 1, 13), datetime(2024, 2, 14)]),
        (
            parquet(v=["May 2001", "Jan 2002"]),
            V,
            "--dates '%b %Y'",
            [datetime(2001, 5, 1), datetime(2002, 1, 1)],
        ),
        ("LOG, 1990-1995\n 4 3 2\n 1 6 5", {"flat": True}, "--skip 1", [4, 3, 2, 1, 6, 5]),
        ("4 3 2\n1 6 5\nthe end", {"flat": True}, "--skip-end 1", [4, 3, 2, 1, 6, 5]),
        ("t,v\ns,kg\nraw,raw\n1,7\n2,4", V, "--skip 3", [7, 4]),
        ("t,v\n1,7\n2,4\n\nv: mass\nt: time (0, or 1)\nBy us, 2026", V, "--skip-end 3", [7, 4]),
        ("size\n£5\n£4".encode("cp1252"), {}, "--encoding cp1252", [5, 4]),
        ("größe;n\n5;a\n4;b".encode("cp1252"), {"columns": "größe"}, "--encoding cp1252", [5, 4]),
        ("5\n7\n1 234", {}, "--delimiter none", [5, 7, 1234]),
    ],
    ids=lambda x: x[-24:] if isinstance(x, str) else "",
)
def test_the_advice_leads_to_the_right_values(content, options, advice, right):
    with pytest.raises(h.InputError, match=re.escape(advice)):
        read(content, **options)
    assert read(content, **options | following(advice)) == right


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("area,n,v\nx,a,4\nx,b,2\nx,Total,6\ny,a,5", V, "line 4.*total of the rows next to it"),
        ('n\tv\n"Up\t4\nDown\t2\nOut"\t6\nIn\t5', V, "lines 2 to 4.*stray quotes"),
        ('n,v\na,"1"4\nb,5', V, "quote stands inside"),
        ("v\n(5.00)\n(7.50)", V, r"line 2: '\(5.00\)' is not a number"),
        ("(5.00)\n(7.50)", {}, r"line 1: '\(5.00\)' is not a number"),
        ("v\n28/02/61\n28/02/90", {"dates": "dmy"}, "line 2.*2061.*four digits"),
        ("11/2025\n12/2025", {}, "part of a date"),
        ("3/4\n3/15", {"dates": "mdy"}, "line 1: '3/4' does not fit --dates"),
        ("31012026\n01022026", {"dates": "dmy"}, "does not fit --dates"),
        (parquet(v=[31012026]), {"dates": "dmy"}, "does not fit --dates"),
        ("5\n4", {"times": "ms"}, "does not fit --times ms"),
        *(("1", {"dates": x}, "AM and PM") for x in ("%H:%M %p", "%I:%M")),
        ("1", {"dates": "%d/%M/%Y"}, "the month is %m"),
        ("n,v\né,5".encode("cp1252"), {"label": "n"}, "line 2.*--encoding cp1252"),
        ("é,a\na,b".encode("cp1252"), {"edges": True}, "--encoding cp1252"),
        ("Steps:\n1. a --> b\n2. b --> c", {"edges": True}, "line 1.*not a plain edge"),
        ("from,to\na,b -> c", {"edges": True}, "line 2.*holds an arrow"),
    ],
    ids=lambda x: x[-24:] if isinstance(x, str) else "",
)
def test_a_stop_never_sends_digits_or_arrows_to_be_compared_as_text(content, options, message):
    with pytest.raises(h.InputError, match=message) as stop:
        dataset(content, **options)
    assert "--text" not in str(stop.value)


@pytest.mark.parametrize(
    ("content", "options", "right"),
    [
        ("10   9\t  1\n20   7\t  2", {"columns": 2}, [9, 7]),
        ("Rig 4\nlines 3 to 9\nIn grams\nx y\n1 7\n2 4\n3 1", {"columns": 2}, [7, 4, 1]),
        ("v\n1.125\n2.250", {}, [1.125, 2.25]),
        ("n,v\na,1.125\nb,2", {}, [1.125, 2]),
        ("[1.125, 2]", {}, [1.125, 2]),
        ("kind,v\nTotal cost,7\nTotal cost,2", V, [7, 2]),
        ("firm,v\na,7\nTotal,4\nb,2", V, [7, 4, 2]),
        ("n,v\né,5\nü,4".encode("cp1252"), {}, [5, 4]),
        (
            "28/02/61\n28/02/90",
            {"dates": "%d/%m/%y"},
            [datetime(2061, 2, 28), datetime(1990, 2, 28)],
        ),
        ("x,v\n1,5\n#2,9\n3,4", V, [5, 4]),
        ("issue,v\n#12,5\n#7,1", V, [5, 1]),
    ],
    ids=lambda x: x[-24:] if isinstance(x, str) else "",
)
def test_a_file_with_one_reading_needs_no_flag(content, options, right):
    assert read(content, **options) == right


@pytest.mark.parametrize("title", ["", "Stock\n\n", "# saved today\n"])
def test_a_label_is_the_same_under_a_title(title):
    found = dataset(f"{title}id,v\n\" a \",1\n'x',2\n007,3", columns="v", label="id")
    assert found.labels == (" a ", "'x'", "007")


def test_a_hidden_sheet_is_read_only_by_name():
    book, content = openpyxl.load_workbook(io.BytesIO(workbook([["x"]], [[7], [5]]))), io.BytesIO()
    book.worksheets[1].sheet_state = "hidden"
    book.save(content)
    with pytest.raises(h.InputError, match="no visible sheet has data; --sheet"):
        read(content.getvalue())
    assert read(content.getvalue(), sheet=2) == [7, 5]
