"""Ordinary tables, and the ordinary ways to write them."""

import csv
import io
import random
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pandas as pd
import polars as pl

ROWS = 7
WORDS = ["elm", "red oak", "ash, white", "fir, tall, old", "May", "lot 7", "no. 2, east", "a;b"]


def _moment(rng):
    return datetime(2025, 1, 1) + timedelta(hours=rng.randrange(9000))


KINDS = {
    "digits": lambda rng: rng.randrange(10, 100),
    "integers": lambda rng: rng.randrange(-(10 ** rng.randrange(5)), 10 ** rng.randrange(1, 7)),
    "thousands": lambda rng: rng.randrange(100, 1000),
    "floats": lambda rng: round(rng.uniform(-50, 500), rng.randrange(1, 9)),
    "dates": lambda rng: date(2025, 1, 1) + timedelta(rng.randrange(900)),
    "clocks": lambda rng: time(rng.randrange(24), rng.randrange(60), rng.randrange(60)),
    "times": _moment,
    "fine times": lambda rng: _moment(rng) + timedelta(milliseconds=rng.randrange(1000)),
    "zoned times": lambda rng: _moment(rng).replace(tzinfo=UTC).astimezone(ZoneInfo("CET")),
    "durations": lambda rng: timedelta(seconds=rng.randrange(10 ** rng.randrange(3, 7))),
    "text": lambda rng: rng.choice(WORDS),
}


def column(kind, seed):
    rng = random.Random(f"{kind} {seed}")
    return [KINDS[kind](rng) for _ in range(ROWS)]


def _by_csv(columns, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows([list(columns), *zip(*columns.values(), strict=True)])
    return text.getvalue()


def _by_polars(columns, index=False, **dialect):
    frame = pl.DataFrame(columns)
    # Polars writes a duration only as text.
    frame = frame.with_columns(pl.col(pl.Duration).dt.to_string())
    return (frame.with_row_index() if index else frame).write_csv(**dialect)


def _by_pandas(columns, **dialect):
    return pd.DataFrame(columns).to_csv(**dialect)


WRITERS = {
    "pandas": lambda x: _by_pandas(x, index=False),
    "pandas, index": _by_pandas,
    "pandas, first column as index": lambda x: pd.DataFrame(x).set_index(next(iter(x))).to_csv(),
    "pandas, tabs": lambda x: _by_pandas(x, sep="\t"),
    "pandas, bars": lambda x: _by_pandas(x, sep="|", index=False),
    "pandas, European": lambda x: _by_pandas(x, sep=";", decimal=",", index=False),
    "Polars": _by_polars,
    "Polars, index": lambda x: _by_polars(x, index=True),
    "Polars, semicolons": lambda x: _by_polars(x, separator=";"),
    "csv": _by_csv,
    "csv, tabs": lambda x: _by_csv(x, dialect="excel-tab"),
    "csv, unix": lambda x: _by_csv(x, dialect="unix"),
    "csv, text quoted": lambda x: _by_csv(x, quoting=csv.QUOTE_NONNUMERIC),
}


def tasks(seed, share, separator):
    """A table of tasks, in which about that share of the rows list several names, and its edges."""
    rng = random.Random(seed)
    names = rng.sample(["mix", "buy eggs", "bake", "ice", "serve hot", "wash", "dry", "eat"], 7)
    needs = [
        rng.sample(names[:row], min(row, rng.randrange(2, 4) if rng.random() < share else 1))
        for row in range(len(names))
    ]
    lists = [separator.join(listed) or None for listed in needs]
    table = {"job": names, "hours": [rng.randrange(1, 9) for _ in names], "needs": lists}
    return table, {(name, x) for name, listed in zip(names, needs, strict=True) for x in listed}
