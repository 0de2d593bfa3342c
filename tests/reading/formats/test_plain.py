"""A header over rows of its width is a table, whatever else its lines could be."""

import csv
import random
from datetime import time

import pytest
from samples import dataset, graph, read

import hammersley as h

COUNTS = "2025-04-07 08:00:00,41\n2025-04-07 09:00:00,7\n2025-04-07 10:00:00,36"


@pytest.mark.parametrize(
    ("heading", "header"),
    [
        *((x, None) for x in ("when,n", ",0", "(UTC) when,n", "Calls\n\nwhen,n")),
        *((x, True) for x in ("when,2025", "when,1st")),
    ],
)
def test_a_count_after_a_time_is_no_fraction(heading, header):
    text = f"{heading}\n{COUNTS}"
    assert read(text, columns=2, header=header) == [41, 7, 36]
    assert read(f"{text}\nSource: ours", columns=2, header=header, skip_end=1) == [41, 7, 36]


def test_with_no_header_only_fractions_of_one_length_are_fractions():
    logged = dataset("08:00:00,52\n08:00:00,07")
    assert logged.values == [time(8, 0, 0, 520_000), time(8, 0, 0, 70_000)]
    for text in (COUNTS, "8:00:00,52\n" * 300 + "9:00:00,8", "1:23,5\n1:24,25"):
        with pytest.raises(h.InputError, match=r"--decimal comma.*--delimiter comma"):
            read(text)
    assert read(COUNTS, delimiter="comma", columns=2) == read(COUNTS, columns=2) == [41, 7, 36]
    assert read(COUNTS, decimal="comma")[1].microsecond == 700_000
    assert read(f"when\n{COUNTS}", columns="when")[1].microsecond == 700_000


def test_a_name_settles_which_of_two_delimiters():
    text = "a,b;c\n1,2;3\n4,5;6"
    assert (read(text, columns="a"), read(text, columns="c")) == ([1, 4], [3, 6])
    edges = dataset("up;x,down\na;b,c\nc,d;e", edges=True, columns=["up;x", "down"], text=True)
    assert graph(edges)[1] == {("a;b", "c"), ("c", "d;e")}


def test_a_label_may_start_with_a_comments_mark():
    assert read("colour,n\n#ff0,5\nred,1\n# counted, twice\n#f0f,4", comments=False) == [5, 1, 4]
    assert read("#colour,n\nred,1\nblue,9", columns="colour", text=True, comments=True) == [
        "red",
        "blue",
    ]
    assert read('what,n\n"all of us",9\n# of men,5\n% of men,56', comments=False) == [9, 5, 56]
    assert read("issue,n\n#12,5\n#7,1", columns="n") == [5, 1]
    assert read("x,n\n1,5\n#2,9\n3,4", columns="n") == [5, 4]


def test_a_cell_may_span_lines():
    text = 'when,note,n\n8:00:00,"a;b\nc;d",5\n9:00:00,"e;f",1'
    assert (read(text, columns="n"), dataset(text, columns="n").notes) == ([5, 1], ())
    spaced = dataset(text.replace("5\n", "5\n\n"), columns="n")
    assert spaced.notes == ("blank lines skipped: 1",)


@pytest.mark.parametrize("title", ["", "Prices\n"])
def test_a_cell_of_any_length_leaves_the_callers_limit_alone(title):
    text = f'{title}source,target,note\n5,1,"{"x, " * 50_000}"\n1,4,ok'
    limit = csv.field_size_limit(10)
    try:
        assert read(text, columns="source") == [5, 1]
        assert graph(dataset(text, edges=True))[1] == {("5", "1"), ("1", "4")}
        assert csv.field_size_limit() == 10
    finally:
        csv.field_size_limit(limit)


def test_a_decimal_comma_that_is_asked_for_wins():
    assert read("Weight, kg\n1,5\n2,25", decimal="comma") == [1.5, 2.25]


def test_usual_dates_are_read_as_the_others_are():
    cells = ["2025-04-07", "2025-04-07 08:00:01", "2025-04-07T08:00:01.25", "0001-01-01 00:00:00"]
    slowly = read("\n".join([*cells, "7 Apr 2025"]))
    assert read("\n".join(cells)) == slowly[:-1]
    with pytest.raises(h.InputError, match="line 2: '2025-02-30' is not a number or a date"):
        read("2025-02-28\n2025-02-30")


def test_usual_zoned_times_are_read_as_the_others_are():
    ends = ["08:00Z", "08:00:01+01:00", "08:00:01.250000-0530", "23:59:59+00:00"]
    cells = [f"2025-04-07T{end}" for end in ends]
    slowly = read("\n".join([*cells, "7 Apr 2025 8:00 UTC"]))
    assert list(map(str, read("\n".join(cells)))) == list(map(str, slowly[:-1]))
    with pytest.raises(h.InputError, match="only one has a time zone"):
        read("\n".join([*cells, "2025-04-07T08:00"]))


@pytest.mark.parametrize("decimal", [None, "point", "comma"])
def test_plain_decimal_commas_are_read_as_the_others_are(decimal):
    rng = random.Random(3)
    cells = ["5", "-2,5", "1,250", "12,000", "0,125", "1,5E-3", "3,", "1.5", "0,1", f"0,1{1:020}"]
    columns = [[*rng.choices(cells, k=rng.randrange(1, 4)), "-0"] for _ in range(300)]

    def outcome(column):
        try:
            return dataset("\n".join(["n;v", *(f"a;{cell}" for cell in column)]), decimal=decimal)
        except h.InputError as error:
            return str(error).replace("−", "-")

    quickly = list(map(outcome, columns))
    # Only the general grammar of numbers takes the minus sign of typesetting.
    assert [outcome([x.replace("-", "−") for x in column]) for column in columns] == quickly
