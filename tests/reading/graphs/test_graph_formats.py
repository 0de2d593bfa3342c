"""Graphs that other programs wrote give the same order or an error, and never another order."""

import gzip
import io
import json
import random
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from samples import dataset, graph, npy
from scipy import io as scipy_io
from scipy import sparse

import hammersley as h

SEEDS = 16
PLAIN = [f"n{x}" for x in range(9)]
AWKWARD = [
    *("New York", "a,b", "x;y", "p->q", "#1", "#tag", "50%", "%x", "//y", "it's", 'say "hi"', "é"),
    *("007", "7", "1.0", "1", "NA", "a:b", "k=v", "{s}", "[0]", "(1, 2)", "a|b", "<t>", "node"),
    *("source", "target", "-", "a # b", "graph", "名前", "C++"),
]


def written(write):
    """The bytes that `write(graph, file)` gives."""

    def content(dag):
        file = io.BytesIO()
        write(dag, file)
        return file.getvalue()

    return content


def frame(dag):
    alone = [(node, None) for node in nx.isolates(dag)]
    return pd.DataFrame([*dag.edges, *alone], columns=["source", "target"])


def matrix(dag):
    return nx.to_scipy_sparse_array(dag)


# These keep every node, and must read when the names are plain.
WHOLE = {
    "DOT": lambda dag: nx.nx_agraph.to_agraph(dag).string(),
    "GML": written(nx.write_gml),
    "GraphML": written(nx.write_graphml),
    "GEXF": written(nx.write_gexf),
    "Pajek": written(nx.write_pajek),
    "node-link": lambda dag: json.dumps(
        {"nodes": [{"id": x} for x in dag], "links": nx.to_pandas_edgelist(dag).to_dict("records")}
    ),
    "adjacency data": lambda dag: json.dumps(nx.adjacency_data(dag), indent=1),
    "Cytoscape": lambda dag: json.dumps(nx.cytoscape_data(dag)),
    "CSV": lambda dag: frame(dag).to_csv(),
    "TSV": lambda dag: frame(dag).to_csv(sep="\t", index=False),
    "Parquet": lambda dag: frame(dag).to_parquet(),
    "workbook": written(lambda dag, file: frame(dag).to_excel(file, engine="openpyxl")),
    **{
        f"JSON {orient}": lambda dag, orient=orient: frame(dag).to_json(orient=orient)
        for orient in ("records", "columns", "index", "split", "values")
    },
}
ADJACENCY = {
    "dict of lists": lambda dag: json.dumps(nx.to_dict_of_lists(dag)),
    "dict of dicts": lambda dag: repr(nx.to_dict_of_dicts(dag)),
    "labelled matrix": lambda dag: nx.to_pandas_adjacency(dag).to_csv(),
}
# These leave out the nodes with no edge.
EDGES_ONLY = {
    "edge list": written(nx.write_edgelist),
    "edge list, commas": written(lambda dag, file: nx.write_edgelist(dag, file, delimiter=",")),
    "edge list, bare": written(lambda dag, file: nx.write_edgelist(dag, file, data=False)),
    "weighted": written(nx.write_weighted_edgelist),
    "printed": lambda dag: str(list(dag.edges(data=True))),
    "pandas": lambda dag: nx.to_pandas_edgelist(dag).to_csv(index=False),
    "no header": lambda dag: nx.to_pandas_edgelist(dag).to_csv(index=False, header=False),
    "npy": lambda dag: npy(np.array(list(dag.edges))),
}
NUMBERED = {
    "Matrix Market": (1, written(lambda dag, file: scipy_io.mmwrite(file, matrix(dag)))),
    "dense": (1, written(lambda dag, file: scipy_io.mmwrite(file, matrix(dag).toarray()))),
    "npz": (0, written(lambda dag, file: sparse.save_npz(file, matrix(dag)))),
}


def random_dag(seed, pool):
    rng, dag = random.Random(seed), nx.DiGraph()
    names = rng.sample(pool, 7)
    dag.add_nodes_from(rng.sample(names, 7))
    for _ in range(7):
        upper, lower = sorted(rng.sample(range(6), 2))
        dag.add_edge(names[upper], names[lower], weight=rng.choice([0.5, 2.5]), colour="red")
    return dag


def assert_same(found, dag):
    nodes, edges = graph(found)
    assert (nodes, edges) == (set(dag), set(dag.edges))


@pytest.mark.parametrize("form", WHOLE | ADJACENCY | EDGES_ONLY)
def test_round_trips(form):
    if form == "DOT":
        pytest.importorskip("pygraphviz")
    write = (WHOLE | ADJACENCY | EDGES_ONLY)[form]
    for seed in range(SEEDS):
        is_plain = seed % 4 == 0
        dag = random_dag(seed, PLAIN if is_plain else AWKWARD)
        if form in EDGES_ONLY:
            dag.remove_nodes_from(list(nx.isolates(dag)))
        if form == "DOT":  # pygraphviz itself loses these
            dag.remove_nodes_from(["%x", "<t>"])
        if form == "Pajek":  # and NetworkX this
            dag.remove_nodes_from(['say "hi"'])
        if form in ("edge list", "edge list, bare", "weighted"):  # whose spaces part the names
            dag.remove_nodes_from([node for node in dag if " " in node])
            dag.remove_nodes_from(list(nx.isolates(dag)))
        content = write(dag)
        try:
            found = dataset(content, edges=True, adjacency=form in ADJACENCY)
        except h.InputError:
            assert not is_plain
            continue
        assert_same(found, dag)


@pytest.mark.parametrize("form", NUMBERED)
def test_matrices_of_scipy(form):
    first, write = NUMBERED[form]
    for seed in range(5):
        dag = random_dag(seed, PLAIN)
        names = {node: str(number) for number, node in enumerate(dag, first)}
        assert_same(dataset(write(dag), edges=True), nx.relabel_nodes(dag, names))


def test_an_adjacency_list_of_networkx():
    dag = random_dag(1, PLAIN)
    content = written(nx.write_adjlist)(dag)
    with pytest.raises(h.InputError, match="--adjacency"):
        dataset(content, edges=True)
    assert_same(dataset(content, edges=True, adjacency=True), dag)


@pytest.mark.parametrize("form", ["DOT", "GML", "GraphML", "GEXF", "Pajek", "adjacency data"])
def test_an_undirected_graph_is_refused(form):
    if form == "DOT":
        pytest.importorskip("pygraphviz")
    with pytest.raises(h.InputError, match="undirected"):
        dataset(WHOLE[form](nx.path_graph(["a", "b", "c"])), edges=True)


def test_nodes_keep_the_order_of_the_file():
    dag = random_dag(2, PLAIN)
    found = dataset(gzip.compress(WHOLE["GraphML"](dag)), edges=True)
    split = h.partition_order(found.values)
    assert split.nodes == list(dag)
    assert h.verify_order(dag, split.parents, split.certificate)


def test_the_grammar_of_dot(capfd):
    pytest.importorskip("pygraphviz")
    content = (
        '/* { */ strict DiGraph "g" { node [shape=box]\n a:n -> {b "c d"} // e -> f\n g; g->g}'
    )
    found = dataset(content, edges=True)
    assert found.values == [("a", "b"), ("a", "c d"), ("g", None)]
    assert "itself" in found.notes[0]
    many = " ".join(f"n{x}" for x in range(4000))
    for content, message in (
        ("digraph {\n a -> -> b }", "line 2"),
        ("digraph { 1a -> b }", "'1a'"),
        ("digraph { a } digraph { b }", "keep one graph"),
        ("digraph { a -> b } b -> c }", "'b -> c }' follows the brace"),
        ("digraph { a -> b }\nb -> c", "'b -> c' follows the brace"),
        ("digraph " + "{" * 40 + "}" * 40, "nested more than"),
        (f"digraph {{ {{{many}}} -> {{{many}}} }}", "unpack"),
    ):
        with pytest.raises(h.HammersleyError, match=message):
            dataset(content, edges=True)
    assert capfd.readouterr().err == ""


def test_a_long_chain_in_dot_is_whole_or_refused():
    pytest.importorskip("pygraphviz")
    assert dataset('digraph { a -> "}" }; // end\n', edges=True).values == [("a", "}")]
    try:
        found = dataset("digraph {" + " -> ".join(f"n{x}" for x in range(6000)) + "}", edges=True)
        outcome = len(found.values)
    except h.InputError as error:  # The length that it takes depends on how Graphviz was built.
        outcome = str(error).rpartition(", and ")[2]
    assert outcome in (5999, "cut a very long chain of edges into several")


def test_dot_without_pygraphviz(monkeypatch):
    monkeypatch.setitem(sys.modules, "pygraphviz", None)
    with pytest.raises(h.InputError, match="pip install pygraphviz"):
        dataset("digraph { a -> b }", edges=True)


MARKET = "%%MatrixMarket matrix coordinate real "
GRAPHML = '<graphml><graph edgedefault="directed">{}</graph></graphml>'
GEXF = '<gexf xmlns="http://gexf.net/1.2"><graph defaultedgetype="directed">{}</graph></gexf>'
NODES, EDGE = '<node id="é"/><node id="ü"/>', '<edge id="1" source="é" target="ü"/>'
GML = "graph [ directed 1 node [ id 1 ] node [ id 2 ] "


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ('<!DOCTYPE g [<!ENTITY e "x">]>' + GRAPHML.format('<node id="&e;"/>'), "entities"),
        (GRAPHML.format("<a>" * 40 + "</a>" * 40), "nested more than"),
        (GRAPHML.format("</graph><graph>"), "several graphs"),
        (GRAPHML.format("<node"), "not valid XML"),
        ("graph [ " + "a [ " * 40 + "]" * 41, "nested more than"),
        ("graph [ directed 1 edge [ source 1 target 2 ] ]", "undefined source"),
        ('{"nodes": [], "links": ' + "[" * 40 + "]" * 40 + "}", "nested more than"),
        (
            '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}',
            "declares",
        ),
        ('{"nodes": [{"id": "a"}], "links": [{"start": "a"}]}', '"source"'),
        ("*Vertices 2\n*Arcslist\n1 2", "Pajek"),
        ("*Vertices 2\n*Arcs\n1 2\n2", "line 4"),
        ("*Vertices 2\n*Arcs\n1 3", "no such node"),
        ("*Vertices 2\n1 a\n1 b\n*Arcs\n1 2", "line 3.*each once"),
        ("*Vertices 3\n*Arcs 2\n1 2", "declares 2 arcs"),
        ("p sp 3 2\na 1 2 5", "declares 2 arcs"),
        ("p sp 3 1\na 1 2 5\np sp 2 1", "line 3"),
        ("# Nodes: 3 Edges: 2\n1 2", "declares 2 edges.*--skip 1"),
        ("% asym unweighted\n% 2 3 3\n1 2", "declares 2 edges.*--skip 2"),
        (GML + "] edge [ source 1 target 2 ]", "1 edges, but 0"),
        (GML + "] node [ id 3 ]", "declares 3 nodes"),
        (GEXF.format(f'<nodes>{NODES}</nodes><edges count="2">{EDGE}</edges>'), "declares 2"),
        (GRAPHML.format(NODES).replace("<graph ", '<graph parse.nodes="3" '), "declares 3"),
        *((f"{MARKET}general\n2 2 1\n1 2 {x}", "as zero|SciPy") for x in ("0,5", "1e-999")),
        (MARKET + "symmetric\n2 2 1\n2 1 0,5", "as zero|SciPy"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n0\n0,5\n0", "as zero|SciPy"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 1\n1 2 0.5", "as zero|SciPy"),
        (MARKET + "symmetric\n2 2 1\n2 1 1", "undirected"),
        (MARKET + "general\n2 3 1\n2 1 1", "square"),
        (MARKET + "general\n2 2 2\n2 1 1", "SciPy cannot read"),
        (MARKET + "general\n90000000 90000000 1\n2 1 1", "unpack"),
        (MARKET + "general\n2 2 9000000000\n2 1 1", "unpack"),
    ],
    ids=lambda x: x[-20:],
)
def test_faults_and_limits(content, message):
    with pytest.raises(h.HammersleyError, match=message):
        dataset(content, edges=True)


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("ISO-8859-1", "latin-1"),
        ("macintosh", "mac_roman"),
        ("UTF-16", "utf-16"),
    ],
)
def test_xml_is_decoded_once(declared, encoding):
    for body in (
        GRAPHML.format(NODES + EDGE),
        GEXF.format(f"<nodes>{NODES}</nodes><edges>{EDGE}</edges>"),
    ):
        content = f'<?xml version="1.0" encoding="{declared}"?>\n{body}'.encode(encoding)
        assert dataset(content, edges=True).values == [("é", "ü")]


def test_a_vertex_of_pajek_needs_no_label():
    assert dataset("*Vertices 3\n*Arcs\n1 2", edges=True).values == [("1", "2"), ("3", None)]
    assert dataset('*Vertices 2\n1\n2 "b c"\n*Arcs\n1 2', edges=True).values == [("1", "b c")]


@pytest.mark.parametrize("encoding", ["ascii", "utf-16"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_stored_zero_is_no_edge(encoding, end):
    lines = [MARKET + "general", "3 3 2", "1 2 0", "2 3 -1.5"]
    found = dataset(end.join(lines).encode(encoding), edges=True)
    assert found.values == [("2", "3"), ("1", None)]


def test_a_graph_read_as_values_points_to_edges():
    with pytest.raises(h.InputError, match="--edges"):
        dataset("digraph {\n a -> b\n}")
