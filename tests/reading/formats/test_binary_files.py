import bz2
import gzip
import io
import lzma
import sys
import zipfile
from datetime import datetime, timedelta

import numpy as np
import pyarrow as pa
import pytest
import xlwt
from samples import dataset, npy, parquet, read, workbook, zipped

import hammersley as h
from hammersley.reading import table

EARLY = [datetime(1850, 1, 1), datetime(1899, 6, 1, 12), datetime(1950, 1, 1)]
ODF = "urn:oasis:names:tc:opendocument:xmlns"


def xlsx(cells):
    """A workbook whose rows are given as XML."""
    with zipfile.ZipFile(io.BytesIO(workbook([[1]]))) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    rows = "".join(f"<row>{cell}</row>" for cell in cells)
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    sheet = f'<worksheet xmlns="{space}"><sheetData>{rows}</sheetData></worksheet>'
    return zipped(members | {"xl/worksheets/sheet1.xml": sheet})


def ods(cells, repeats=1):
    spaces = " ".join(f'xmlns:{name}="{ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    row = (
        f'<table:table-row table:number-rows-repeated="{repeats}">'
        "<table:table-cell {}</table:table-cell></table:table-row>"
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f'<office:document-content {spaces} xmlns:calcext="calc"><office:body>'
            f'<office:spreadsheet><table:table table:name="S">{"".join(map(row.format, cells))}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        }
    )


def xls(values, number_format="General"):
    book, content = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("S")
    for row, value in enumerate(values):
        if value == "#DIV/0!":
            sheet.row(row).set_cell_error(0, value)
        else:
            sheet.write(row, 0, value, xlwt.easyxf(num_format_str=number_format))
    book.save(content)
    return content.getvalue()


FIVE = {xlsx: "<c><v>5</v></c>", ods: 'office:value-type="float" office:value="5">', xls: 5}


@pytest.mark.parametrize("row", [0, 1, 2])
@pytest.mark.parametrize(
    ("write", "fault"),
    [
        (xlsx, '<c t="e"><v>#DIV/0!</v></c>'),
        (xlsx, '<c><f t="shared" si="0"/></c>'),
        (xlsx, '<c t="str"><f>A1</f></c>'),
        (
            ods,
            'office:value-type="string" office:string-value="" calcext:value-type="error">'
            "<text:p>#DIV/0!</text:p>",
        ),
        (xls, "#DIV/0!"),
    ],
)
def test_an_error_cell_is_placed_in_every_format(write, fault, row):
    cells = [FIVE[write]] * 3
    assert read(write(cells)) == [5, 5, 5]
    cells[row] = fault
    with pytest.raises(h.InputError, match=f"row {row + 1}:"):
        read(write(cells))
    assert read(write(cells), missing="skip") == [5, 5]


def test_a_formula_that_gives_no_text_is_blank():
    assert read(xlsx([FIVE[xlsx], FIVE[xlsx], '<c t="str"><f>""</f><v></v></c>'])) == [5, 5]


def test_dates_before_1900_in_every_format():
    serials = [(day - datetime(1899, 12, 30)) / timedelta(days=1) for day in EARLY]
    dates = [f'office:value-type="date" office:date-value="{day.isoformat()}">' for day in EARLY]
    for content in (workbook(list(zip(EARLY))), xls(serials, "yyyy-mm-dd"), ods(dates)):
        assert read(content) == EARLY
    assert read(xls([-5, 2])) == [-5, 2]


def test_durations_in_every_format():
    lengths = [timedelta(hours=27), timedelta(hours=6)]
    times = [f'office:value-type="time" office:time-value="PT{x}H00M00S">' for x in ("27", "06")]
    for content in (workbook([["t"], *zip(lengths)]), xls([1.125, 0.25], "[h]:mm:ss"), ods(times)):
        assert read(content) == lengths


@pytest.mark.parametrize(
    "content",
    [
        workbook([[5], [5]]),
        ods([FIVE[ods]] * 2),
        xls([5, 5]),
        gzip.compress(b"5\n5", mtime=0),
        zipped({"a.npy": npy(np.array([5, 5]))}),
    ],
    ids=["xlsx", "ods", "xls", "gz", "npz"],
)
def test_damage_gives_our_error_or_does_no_harm(content):
    for place in range(8, len(content), len(content) // 40 + 1):
        for damaged in (content[:place], content[:place] + b"\xff" * 30 + content[place + 30 :]):
            try:
                values = read(damaged)
            except h.HammersleyError:
                continue
            assert values == [5, 5] or content.startswith(b"\xd0")  # .xls has no checksum


def test_limits_count_what_is_unpacked(monkeypatch):
    with pytest.raises(h.TooLargeError, match="spans"):
        read(ods([FIVE[ods]], repeats=10**9))
    monkeypatch.setattr(table, "MOST_BYTES", 50_000)
    many = np.zeros(30_000, int)
    for content in (gzip.compress(b"5\n" * 30_000), zipped({"a.npy": npy(many)}), parquet(a=many)):
        with pytest.raises(h.TooLargeError, match="unpack"):
            read(content)


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compressed_files(module):
    assert (
        read(module.compress(b"v\n5\n1")) == read(module.compress(npy(np.array([5, 1])))) == [5, 1]
    )


def test_npz():
    pairs = npy(np.array([[1, 5], [2, 6]]))
    content = zipped({"x.npy": npy(np.array([5, 1])), "pairs.npy": pairs})
    assert read(content, columns="x") == [5, 1]
    assert read(content, sheet="pairs", intervals=True) == [[1, 5], [2, 6]]
    assert (
        read(content, sheet="pairs", columns=2)
        == read(zipped({"a.npy": pairs}), columns=2)
        == [5, 6]
    )
    with pytest.raises(h.InputError, match="several columns"):
        read(content)


def test_an_ods_formula_with_no_saved_value_stops():
    with pytest.raises(h.InputError, match="a formula has no saved value"):
        read(ods([FIVE[ods], 'table:formula="of:=A1">']))


def test_parquet(monkeypatch):
    levels = pa.DictionaryArray.from_arrays([0, 1, 2], ["low", "mid", "high"], ordered=True)
    times = pa.array([1, 2, 3], pa.timestamp("ns", "UTC"))
    content = parquet(name=["c", "b", "a"], level=levels, t=times, x=[2**60, None, 2**60 + 1])
    for column in ("level", "t"):
        assert h.partition(dataset(content, columns=column).values, 1).count == 3
    assert dataset(content, columns="level").label(2) == "high"
    assert read(content, text=True) == ["c", "b", "a"]
    assert read(content, columns="x", missing="skip") == [2**60, 2**60 + 1]
    assert read(parquet(v=[5, 1], __index_level_0__=[7, 3])) == [5, 1]
    with pytest.raises(h.InputError, match="row 2"):
        read(content, columns="x")
    with pytest.raises(h.InputError, match="damaged"):
        read(content[:-20])
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(h.InputError, match="pip install"):
        read(content)


def test_missing_values_in_arrays():
    content = npy(np.array([5, np.nan, -99.99, 1], np.float32))
    assert read(content, missing="skip", na="-99.99") == [5, 1]
    with pytest.raises(h.InputError, match="row 2"):
        read(content)
