"""Reading a million rows or edges, a wide table and a tiny file, against libraries and releases.

The slow parsers are timed on fewer edges, as each line says: their time is linear.
"""

import json
import sys
from functools import partial

import networkx as nx
import numpy as np
import pandas as pd
from measure import COMMAND, SCRATCH, best_of, process, released_source, show
from scipy import io, sparse

import hammersley


def random_edges(count):
    edges = np.sort(np.random.default_rng(1).integers(0, count // 5, (count, 2)))
    return np.unique(edges[edges[:, 0] < edges[:, 1]], axis=0)


def against_the_release(label, path, most_time=1, **options):
    """Whole processes that only read the file, with the release and today's source in turn."""
    program = f"import hammersley, sys; hammersley.read_values(sys.argv[1], **{options})"
    command = [sys.executable, "-c", program, path]
    rounds = [[process(command, PYTHONPATH=released_source()), process(command)] for _ in range(3)]
    released, ours = np.min(rounds, axis=0)
    time, memory = ours / released
    show(f"{label}: {ours[0]:.2f} s, over release 1.5.0", time, "×", at_most=most_time)
    show(f"  {ours[1] / 1e9:.2f} GB, over its memory", memory, "×", at_most=1)


def node_link_graph(path):
    return nx.node_link_graph(json.loads(path.read_bytes()))


def compare(name, edges, theirs, repeats):
    path = SCRATCH / name
    ours = partial(hammersley.read_values, path, edges=True)
    assert sum(lower is not None for _, lower in ours().values) == len(edges)
    library, taken = best_of(repeats, partial(theirs, path), ours)
    label = f"{name}, {len(edges):,} edges: {taken:.2f} s, over its library's time"
    show(label, taken / library, "×", at_most=2)
    against_the_release("  a new process", path, 0.5 if name == "names.csv" else 1, edges=True)


def tables():
    edges = random_edges(10**6)
    frame = "n" + pd.DataFrame(edges, columns=["source", "target"]).astype(str)
    frame.to_csv(SCRATCH / "names.csv", index=False)
    compare("names.csv", edges, pd.read_csv, 3)
    frame.to_parquet(SCRATCH / "names.parquet")
    compare("names.parquet", edges, pd.read_parquet, 3)
    np.save(SCRATCH / "numbers.npy", edges)
    compare("numbers.npy", edges, np.load, 3)
    size = edges.max() + 1
    io.mmwrite(
        SCRATCH / "matrix.mtx", sparse.coo_array((np.ones(len(edges)), edges.T), (size, size))
    )
    compare("matrix.mtx", edges, io.mmread, 5)


def grammars():
    from pygraphviz import AGraph

    edges = random_edges(10**5)
    graph = nx.DiGraph((f"n{upper}", f"n{lower}") for upper, lower in edges.tolist())
    statements = "".join(f"{upper} -> {lower};\n" for upper, lower in graph.edges)
    (SCRATCH / "graph.dot").write_text(f"digraph {{\n{statements}}}\n")
    compare("graph.dot", edges, lambda path: AGraph(filename=str(path)), 3)
    (SCRATCH / "graph.json").write_text(json.dumps(nx.node_link_data(graph)))
    compare("graph.json", edges, node_link_graph, 3)
    nx.write_graphml(graph, SCRATCH / "graph.graphml")
    compare("graph.graphml", edges, nx.read_graphml, 2)
    nx.write_gml(graph, SCRATCH / "graph.gml")
    compare("graph.gml", edges, nx.read_gml, 2)


def one_column():
    """Whole processes: `heaps` against a script that loads the file with pandas."""
    rng, rows, path = np.random.default_rng(1), 10**6, SCRATCH / "log.csv"
    frame = pd.DataFrame(
        {
            "when": pd.Timestamp("2020-01-01") + pd.to_timedelta(rng.permutation(rows), "min"),
            "count": rng.integers(0, 1000, rows),
            "size": rng.random(rows),
            "price": (100 * rng.random(rows)).round(2),
        }
    )
    labels = rng.choice(["elm", "ash, white", "red oak"], rows)
    cases = [
        *((name, "", frame, {}) for name in frame),
        ("size", ", beside quotes", frame.assign(when=labels), {}),
        ("size", ", beside addresses", frame.assign(when="https://example.org/a"), {}),
        ("when", ", zoned", frame.assign(when=frame.when.dt.tz_localize("UTC")), {}),
        ("price", ", decimal commas", frame, {"sep": ";", "decimal": ","}),
    ]
    for name, remark, table, dialect in cases:
        table.to_csv(path, index=False, **dialect)
        keywords = dialect | {"parse_dates": ["when"] if name == "when" else None}
        script = (
            "import sys, pandas, hammersley\n"
            f"frame = pandas.read_csv(sys.argv[1], **{keywords})\n"
            f"print(hammersley.partition(frame[{name!r}]).count)"
        )
        ours = [*COMMAND, "heaps", path, "--column", name]
        theirs = [sys.executable, "-c", script, path]
        rounds = np.array([[process(ours), process(theirs)] for _ in range(3)]).min(axis=0)
        time, memory = rounds[0] / rounds[1]
        label = f"heaps --column {name}{remark}"
        show(f"{label}: {rounds[0, 0]:.1f} s, over pandas' time", time, "×", at_most=2)
        show(f"  {rounds[0, 1] / 1e9:.2f} GB, over its memory", memory, "×", at_most=1.5)
        against_the_release("  reading alone", path, columns=name)


def wide_table():
    """500 rows of 784 columns, as a set of small images has."""
    pixels, path = np.random.default_rng(1).integers(0, 256, (500, 784)), SCRATCH / "wide.csv"
    pd.DataFrame(pixels).add_prefix("pixel").to_csv(path, index=False)
    against_the_release("500 × 784, as points", path, points=True)
    against_the_release("500 × 784, one column by name", path, columns="pixel400")


def tiny_file():
    np.savetxt(SCRATCH / "values.txt", np.random.default_rng(1).random(1000), "%.3f")
    programs = ["import numpy", "import hammersley, sys; hammersley.read_values(sys.argv[1])"]
    commands = [[sys.executable, "-c", program, SCRATCH / "values.txt"] for program in programs]
    rounds = [[process(command)[0] for command in commands] for _ in range(9)]
    numpy, ours = map(min, zip(*rounds, strict=True))
    show("a new process reads 1,000 values: time over `import numpy`", ours / numpy, "×")
    against_the_release("  the same", SCRATCH / "values.txt")


def plain_lists():
    values = np.random.default_rng(1).random(10**6)
    texts = {
        "one to a line": "\n".join(map(str, values)),
        "on one line": " ".join(map(str, values)),
        "in JSON": json.dumps(values.tolist()),
    }
    for name, text in texts.items():
        (SCRATCH / "list").write_text(text)
        against_the_release(f"a million values, {name}", SCRATCH / "list")
    pd.DataFrame({"size": values[: 10**5]}).to_excel(SCRATCH / "book.xlsx", index=False)
    against_the_release("100,000 rows of a workbook", SCRATCH / "book.xlsx")


def growth():
    """Ten times the rows should cost about ten times as much."""
    for name, options in ("values", {"columns": "source"}), ("edges", {"edges": True}):
        program = f"import hammersley, sys; hammersley.read_values(sys.argv[1], **{options})"
        costs = []
        for rows in 500_000, 5_000_000:
            frame = pd.DataFrame(random_edges(rows), columns=["source", "target"])
            frame.to_csv(SCRATCH / "rows.csv", index=False)
            costs.append(process([sys.executable, "-c", program, SCRATCH / "rows.csv"]))
        for cost, ratio in zip(("time", "memory"), np.divide(costs[1], costs[0]), strict=True):
            show(f"{name}, 5 million rows over half a million: {cost}", ratio, "×", at_most=15)


def run():
    plain_lists()
    one_column()
    wide_table()
    tables()
    grammars()
    growth()
    tiny_file()
