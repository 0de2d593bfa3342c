"""Whatever is read, no character vanishes from inside a number, and the only errors are our own."""

import contextlib
import decimal
import io
import random
from datetime import timedelta

import numpy as np
import pytest
from samples import dataset, read, workbook

import hammersley as h

FORMS = ["5\n{}\n3", "5,{},3", "5 {} 3", "n,v\na,5\nb,{}", 'n;v\na;"{}"\nb;5', "{{5, {}, 3}}"]
INSERTS = [*map(chr, range(0xC0)), *map(chr, range(0x2000, 0x2070)), "\ufeff", "(* c *)", '""']
PIECES = [
    *'1290,,;;..  \t\n\n\n""\'#%[](){}:-+/|eET\f\r\0\ufeff$`*\\',
    *("value", "NA", "2026-01-02", "500", "1e999", "(*", "*)", "[1]", "sep=", "Total", " PM", "²"),
    *("10:30", " days ", "P1D", "[,1]", "Columns 1", "1.0e+03 *", "np.float64(", "null", '"a":'),
]
OPTIONS = [
    *({name: True} for name in ("intervals", "points", "text", "flat", "permutation", "header")),
    *({"columns": 2}, {"columns": "value"}, {"capacity_column": 2}, {"missing": "skip"}, {}),
    *({"na": 9}, {"decimal": "comma"}, {"delimiter": "bar"}, {"skip": 1}, {"skip_end": 1}),
]


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("cell", ["1{}4", '"1{}4'])
def test_no_character_vanishes_between_two_digits(form, cell):
    for insert in INSERTS:
        with contextlib.suppress(h.InputError):
            assert 14 not in read(form.format(cell.format(insert))), insert


def test_invisible_characters_around_a_value_are_ignored():
    assert read("5\n1\n4\n\f3") == [5, 1, 4, 3]
    assert read("a,\u200e5\nb,1\u200b") == [5, 1]
    with pytest.raises(h.InputError, match="line 2"):
        read("5\n1\ufeff4")


def test_any_text_gives_values_or_our_own_error():
    rng, read_in_all = random.Random(1), 0
    for text in [',"', *("".join(rng.choices(PIECES, k=rng.randrange(12))) for _ in range(8000))]:
        options = rng.choice(OPTIONS) | rng.choice(OPTIONS)
        try:
            found = dataset(text, **options)
        except h.HammersleyError:
            continue
        split = h.partition_points if options.keys() & {"points", "intervals"} else h.partition
        assert len(split(found.values).parents) == len(found.values), (text, options)
        read_in_all += 1
    assert read_in_all > 500


def test_the_callers_decimal_context_does_not_matter():
    with decimal.localcontext(prec=6):
        assert read("27:00:00.1") == [timedelta(hours=27, milliseconds=100)]
    assert h.partition(read("9999999:00:00.000000000000000001\n9999999:00:00")[::-1]).count == 2


def test_a_sheet_by_its_number():
    assert read(workbook([[5]], [[7]]), sheet=1) == [5]


def npz(**arrays):
    content = io.BytesIO()
    np.savez(content, **arrays)
    return content.getvalue()


@pytest.mark.parametrize("kind", ["M8", "m8"])
@pytest.mark.parametrize("unit", ["Y", "M", "W", "D", "h", "m", "10s", "ns", "ps"])
def test_times_in_every_unit_are_coordinates(kind, unit):
    content = npz(when=np.array([3, 1, 2], f"{kind}[{unit}]"), size=[3.5, 2.5, 1.5])
    assert h.partition_points(read(content, points=True), 1).count == 2


def test_the_ends_of_intervals_may_differ_in_unit():
    months, days = np.array(["2026-03"], "M8[M]"), np.array(["2026-03-01"], "M8[D]")
    ((low, high),) = read(npz(low=months, high=days), intervals=True)
    assert low == high
