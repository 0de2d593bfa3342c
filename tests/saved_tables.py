"""One table, saved in the many ways that people and programs save it."""

import csv
import io
import json
from datetime import datetime, timedelta

from samples import parquet, workbook

TITLES = [
    [],
    [],
    ["Garden survey"],
    ["Garden survey", ""],
    ["Garden survey, 2026", ""],
    ["Survey of 12 gardens", "Source: our own counts", ""],
    ["# saved on 2026-03-04", "# by hand, twice"],
    ["Enquête à Besançon"],
    ["", ""],
]
DATE_FORMS = [
    *("%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%m-%Y", "%d %b %Y"),
    *("%d-%b-%y", "%B %d, %Y", "%Y-%m-%d %H:%M", "%Y-%m-%dT%H:%M:%SZ", "%m/%d/%Y %I:%M %p"),
]
TREES = ["elm", "ash", "Érable", "oak", "yew", "fir", "box", "lime", "pine"]
SPACED_TREES = ["red oak", "ash, white", "lot #7", 'the "old" elm', "l'orme", "50% birch"]


def moments(rng, size):
    """Different days, of which one is past the 12th, so that only one order of parts fits."""
    days = [20, *rng.sample(range(31, 900), size - 1)]
    return [datetime(2024, 1, 1, 9, 30) + timedelta(day) for day in days]


def as_text(rng, rows, delimiter):
    """The rows with a random title, quoting, line end, blank rows and encoding."""
    lines = []
    quoting = rng.choice([csv.QUOTE_MINIMAL] * 3 + [csv.QUOTE_ALL])
    ending = rng.choice(["", "", "", delimiter])
    for row in rows:
        line = io.StringIO()
        csv.writer(line, delimiter=delimiter, quoting=quoting).writerow(row)
        lines.append(line.getvalue().removesuffix("\r\n") + ending)
    if rng.random() < 0.3:
        lines.insert(rng.randrange(1, len(lines) + 1), rng.choice(["", delimiter * (len(row) - 1)]))
    if rng.random() < 0.2:
        lines.insert(rng.randrange(1, len(lines) + 1), "# checked again")
    title = rng.choice(TITLES)
    if delimiter != " " and rng.random() < 0.3:  # A spreadsheet pads each row to the full width.
        quoted = (f'"{x}"' if delimiter in x and x[0] != "#" else x for x in title)
        title = [x if x[:1] == "#" else x + delimiter * (len(row) - 1) for x in quoted]
    text = rng.choice(["\n", "\r\n", "\r"]).join([*title, *lines, *[""] * rng.randrange(3)])
    return text.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16"]))


def as_workbook(rng, rows):
    margin = [None] * rng.randrange(2)
    title = [[line] if line else [] for line in rng.choice(TITLES)]
    return workbook([*title, *([*margin, *row] for row in rows)])


def as_json(rng, rows):
    names, *body = rows
    records = [dict(zip(names, row, strict=True)) for row in body]
    columns = {name: [record[name] for record in records] for name in names}
    if rng.random() < 0.25:
        return "\n".join(map(json.dumps, records)).encode()
    content = rng.choice([records, columns, {"rows": records}])
    return json.dumps(content, indent=rng.choice([None, 0, 2, "\t"])).encode()


def as_parquet(rng, rows):
    return parquet(**{name: cells for name, *cells in zip(*rows, strict=True)})


def saved(rng, rows, spell):
    """The bytes of the table in a random format. `spell` gives a cell's text under a delimiter."""
    if rng.random() < 0.25:
        return rng.choice([as_workbook, as_json, as_json, as_parquet])(rng, rows)
    delimiter = rng.choice(",,;\t| ")
    return as_text(rng, [[spell(cell, delimiter) for cell in row] for row in rows], delimiter)


def table_of_values(rng):
    """A file, the options that choose a column, and that column's values and labels."""
    size, form = rng.choice([3, 5, 9, 40]), rng.choice(DATE_FORMS)
    days = [datetime.strptime(x.strftime(form), form) for x in moments(rng, size)]
    columns = {
        "tree": rng.choices(rng.choice([TREES, TREES + SPACED_TREES]), k=size),
        "height": [rng.randrange(-500, 9000) / 20 for _ in range(size)],
        "count": [rng.randrange(2000) for _ in range(size)],
        "planted": [day.strftime(form) for day in days],
    }
    wanted = rng.choice(["height", "count", "planted"])
    names = list({wanted: None, **dict.fromkeys(rng.sample(list(columns), rng.randrange(4)))})
    rng.shuffle(names)
    case, has_commas = rng.choice([str.lower, str.title, str.upper]), rng.random() < 0.5

    def spell(cell, delimiter):
        is_european = has_commas and delimiter in ";\t" and len(names) > 1
        return str(cell).replace(".", ",") if is_european and type(cell) is float else cell

    rows = [list(map(case, names)), *map(list, zip(*map(columns.get, names), strict=True))]
    options = {"columns": wanted} if set(names) - {"tree", wanted} or rng.random() < 0.5 else {}
    if "tree" in names and rng.random() < 0.5:
        options["label"] = "tree"
    values = days if wanted == "planted" else columns[wanted]
    return saved(rng, rows, spell), options, values, columns["tree"] if "label" in options else None


HEADERS = [("upper", "lower"), ("Source", "Target"), ("FROM", "TO"), ("parent", "child")]


def table_of_edges(rng):
    """A file and its edges."""
    pool = rng.choice(
        [
            TREES,
            list(range(1, 10)),
            [f"n{x}" for x in range(9)],
            [*TREES[:5], "red oak", "New York"],
        ]
    )
    names = rng.sample(pool, 7)
    edges = [(names[rng.randrange(x)], names[x]) for x in range(1, 7)] + [(names[0], names[6])]
    rows = [list(rng.choice(HEADERS)), *map(list, edges)]
    if rng.random() < 0.3:
        rows = [row[::-1] for row in rows]
    if rng.random() < 0.3:
        rows = [[*rows[0], "weight"], *([*row, rng.randrange(1, 99) / 4] for row in rows[1:])]
    return saved(rng, rows, lambda cell, _: cell), {(str(x), str(y)) for x, y in edges}
