"""If the csv module finds a table, nothing in another column changes the chosen one."""

import csv
import io
import random

import pytest
from samples import dataset, read

import hammersley as h

WORDS = [
    *("", " ", "ash", "red oak", "#", "#a", "# of men", "% off", "// x", "lot #7", "a # b", "```"),
    *("(", "[x", "y}", "(kg)", "a,b", "a;b", "a;", "a\tb", "a|b", '"', 'a"b', "'", "é", "---"),
    *("a\u2028b", "a\x85b", "a\fb", "1\f2", "1\u200b2", "a\nb", "a\n\n# b", "(* a", "a -> b"),
]
CELLS = [*WORDS, "5", "1,5", "#77", "2026", "NA", "5 # x", "2026-03-04", "0", "1"]


def random_table(rng, names):
    """The rows of a table, the index of its column `price`, and its delimiter."""
    width, height = rng.randrange(2, 6), rng.choice([1, 2, 3, 5, 8, 8, 20, 20, 20, 230])
    pools = [rng.sample(CELLS, rng.choice([1, 2, 6])) for _ in range(width)]
    rows = [rng.choices(names, k=width), *(list(map(rng.choice, pools)) for _ in range(height))]
    chosen = rng.randrange(width)
    for row in rows:
        row[chosen] = str(rng.randrange(-40, 400) / 4)
    rows[0][chosen] = "price"
    return rows, chosen, rng.choice(",;\t|")


def written(rows, delimiter, rng):
    text = io.StringIO()
    quoting = rng.choice([csv.QUOTE_MINIMAL] * 4 + [csv.QUOTE_ALL])
    ending = rng.choice(["\n", "\r\n"])
    csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator=ending).writerows(rows)
    return text.getvalue()


@pytest.mark.parametrize(("how", "most_stops"), [("name", 10), ("number", 25)])
def test_the_chosen_cells_are_those_that_csv_gives(how, most_stops):
    """These cells are odd enough to leave a few tables in doubt, but none is misread."""
    rng, compared, stops = random.Random(how), 0, []
    for _ in range(500):
        rows, chosen, delimiter = random_table(rng, CELLS if how == "name" else WORDS)
        text = written(rows, delimiter, rng)
        _, *body = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
        try:
            found = read(text, columns="price" if how == "name" else chosen + 1, comments=False)
        except h.HammersleyError as error:
            stops.append(str(error))
        else:
            assert found == [float(row[chosen]) for row in body], text
            compared += 1
    assert compared > 450
    assert len(stops) <= most_stops


@pytest.mark.parametrize("header", [None, True])
def test_a_column_by_number_needs_no_names_beside_it(header):
    assert read(",price\n0,5\n1,1", columns=2, header=header) == [5, 1]
    assert read(",x,y\n0,5,2\n1,1,3", points=True, header=header) == [[5, 2], [1, 3]]
    assert read("a,,price\nx,2,5\n3,4,1", columns=3, header=header) == [5, 1]
    assert read("price,1,1\n5,x,y\n1,x,y", columns=1, header=header) == [5, 1]


def test_labels_are_the_cells_that_csv_gives():
    rng = random.Random(3)
    for delimiter in ",;\t|":
        labels = [x for x in rng.sample(CELLS, len(CELLS)) if x != " "]
        text = written([["id", "price"], *([x, 5] for x in labels)], delimiter, rng)
        assert dataset(text, label="id", comments=False).labels == tuple(labels)


@pytest.mark.parametrize("title", ["", "Stock list\n\n", "# saved today\n"])
@pytest.mark.parametrize("column", ["price", 2])
@pytest.mark.parametrize(
    "table",
    [
        "item;price;weight;\nbolt;5;90;\nnut;1;80;reorder",
        "item,price,weight,\nbolt,5,90,reorder\nnut,1,80,",
        "item\tprice\tnote\nbolt\t5\ta\nnut\t1\t\n",
        "order\tprice\tnote\n#1001\t5\tgift\n#1002\t1\t\n",
        "id,price,note,stock\n1,5,see\u2028below,800\n2,1,a\fb,9",
    ],
    ids=["remark", "first remark", "empty last cell", "order numbers", "line separator"],
)
def test_a_title_changes_nothing(table, column, title):
    assert read(title + table, columns=column) == [5, 1]


@pytest.mark.parametrize("title", ["", "Run A\n", "Run A,\n"])
@pytest.mark.parametrize("options", [{"columns": "v"}, {"columns": 2}])
@pytest.mark.parametrize("row", ["#3,9", "# 3,9", "//3,9", "% 3,9"])
@pytest.mark.parametrize("first", ["2", "2026-03-04", "NA"])
def test_a_row_that_is_commented_out_among_values_is_skipped(first, row, options, title):
    found = dataset(f"{title}t,v\n1,5\n{first},1\n{row}\nTotal,6", skip_end=1, **options)
    assert found.values.tolist() == [5, 1]
    assert found.notes[0].startswith("comments skipped: 1")


@pytest.mark.parametrize("title", ["", "Rates\n"])
def test_a_percent_sign_may_still_start_a_label_or_every_value(title):
    assert read(f"{title}part,v\nwater,5\n% fat,1", columns="v", comments=False) == [5, 1]
    assert read(f"{title}rate,v\n% 7,5\n% 3,1", columns="v") == [5, 1]


@pytest.mark.parametrize("title", ["", "Orders\n", "# Orders\n"])
@pytest.mark.parametrize("label", ["#77", "# 77"])
def test_a_marked_row_among_labels_is_not_lost(title, label):
    table = f"{title}sku,v\nA12,5\n1234,3\n{label},9"
    with pytest.raises(h.InputError, match="may be a comment or a row"):
        read(table, columns="v")
    assert read(table, columns="v", comments=False) == [5, 3, 9]
    assert read(table.replace(label, f'"{label}"'), columns="v") == [5, 3, 9]
    assert read("#a,5\n#b,3") == read("#1001,5\n#1002,3", columns=2) == [5, 3]


@pytest.mark.parametrize("title", ["", "Sales\n"])
def test_a_header_of_years_does_not_make_a_commented_row_data(title):
    text = f"{title}t,v,2026\n1,5,7\n#2,9,7\n3,1,7"
    assert read(text, columns="v") == read(text, columns=2, header=True) == [5, 1]


@pytest.mark.parametrize("column", ["v", 2])
@pytest.mark.parametrize("row", [1, 2, 3])
def test_a_marked_line_with_no_value_is_a_comment(row, column):
    lines = ["id,v", "7,5", "A1,1"]
    lines.insert(row, "#see,above")
    assert read("\n".join(lines), columns=column) == [5, 1]


def test_a_comma_in_a_comment_is_no_delimiter():
    assert read("# saved, today\n80,5;a\n26,25;b", columns=1) == [80.5, 26.25]
    assert read("# x,y\n[a, b]\n[c, d]", columns=1, text=True) == ["a", "c"]


@pytest.mark.parametrize("end", ["\u2028", "\u2029", "\x85"])
def test_a_rare_line_end_still_ends_the_rows_of_a_file(end):
    assert read(end.join(["Title", "n,v", "a,5", "b,1"]), columns="v", skip=1) == [5, 1]
