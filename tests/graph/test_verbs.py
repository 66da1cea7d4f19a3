"""The verbs matrix and graph, against the worked example and SciPy."""
import csv
import io
import xml.etree.ElementTree as ElementTree

import numpy
import pytest
from scipy import io as matrix_io, sparse
from scipy.sparse import csgraph

from support.project import run, run_json, shared_file

NETS = {"u1": "01 11", "u2": "02 12 32", "u3": "13 21 31", "u4": "22 33 41", "u5": "03 23",
        "u6": "04 42"}
R = [[0, 2, 1, 1, 1], [2, 0, 1, 2, 0], [1, 1, 0, 2, 1], [1, 2, 2, 0, 1], [1, 0, 1, 1, 0]]


def write_connections(path, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("net", "element", "pin"), *rows])
    return path


@pytest.fixture
def example(tmp_path):
    rows = [(net, "x" + pin[0], pin[1]) for net, pins in NETS.items() for pin in pins.split()]
    return write_connections(tmp_path / "five.csv", sorted(rows, key=lambda row: row[1]))


def as_sparse(result):
    return sparse.csr_matrix((result["data"], result["indices"], result["indptr"]),
                             shape=(len(result["row_names"]), len(result["column_names"])))


def test_every_format_holds_the_books_r(example, tmp_path):
    assert as_sparse(run_json("matrix", "R", example)).toarray().tolist() == R
    run("matrix", "R", example, "-o", tmp_path / "r.mtx")
    assert matrix_io.mmread(tmp_path / "r.mtx").toarray().tolist() == R
    names = [f"x{i}" for i in range(5)]
    rows = [[name, *map(str, row)] for name, row in zip(names, R)]
    grid = run("matrix", "r", example, "--format", "csv").stdout
    assert list(csv.reader(io.StringIO(grid))) == [["", *names], *rows]
    table = run("matrix", "R", example).stdout.splitlines()
    assert [line.split() for line in table[2:]] == [names, *rows]


def test_z_w_and_v_are_r_in_compressed_rows(example):
    table, expected = run_json("matrix", "ZWV", example), sparse.csr_matrix(R)
    assert table["Z"] == expected.indices.tolist()
    assert table["W"] == expected.data.tolist()
    assert table["V"] == [4, 7, 11, 15, 18]
    assert "1 x1  V  7  Z 0 2 3\n            W 2 1 2\n" in run("matrix", "ZWV", example).stdout


def test_the_connection_list_names_each_nets_pins(example):
    assert "u2 : x0.2 x1.2 x3.2\n" in run("matrix", "connections", example).stdout
    listed = run("matrix", "connections", example, "--format", "csv").stdout
    assert sorted(listed.splitlines()) == sorted(example.read_text().splitlines())


def test_the_models_of_a_real_board_agree_with_scipy():
    board = shared_file("kicad/ym2149.kicad_pcb")
    a, b, q, r = (as_sparse(run_json("matrix", model, board, "--skip-power")) for model in "ABQR")
    assert ((b @ a.T).sign() != q).nnz == 0
    assert (sparse.triu(q @ q.T, 1) != sparse.triu(r)).nnz == 0 and (r != r.T).nnz == 0
    assert "GND" in run_json("matrix", "Q", board, "--skip-power")["left_out_nets"]
    graph = run_json("graph", board, "--skip-power")
    count, labels = csgraph.connected_components(r)
    assert (graph["components"], graph["component_of"]) == (count, labels.tolist())
    assert graph["degrees"] == numpy.diff(r.indptr).tolist()


def test_the_graph_of_the_example(example):
    graph = run_json("graph", example, "--from", "x1", "--to", "x4", "--weighted")
    expected = {"vertices": 5, "edges": 9, "components": 1, "cyclomatic_number": 5, "planar": True,
                "bipartite": False, "tree": False, "complete": False, "chromatic_number": 4,
                "path": ["x1", "x2", "x4"], "path_length": 2}
    assert {key: graph[key] for key in expected} == expected
    assert run_json("graph", example, "--without", "x4")["complete"]
    assert run_json("graph", example, "--parallel-edges")["largest_multiplicity"] == 2
    adjacency = run_json("graph", example, "--parallel-edges", "--matrix", "adjacency")
    assert as_sparse(adjacency).toarray().tolist() == R
    commutation = run_json("graph", example, "--model", "connections")
    assert (commutation["vertices"], commutation["edges"]) == (5 + 15 + 6, 30)
    assert commutation["bipartite"]


def test_names_stay_text(tmp_path):
    names = ['<b a="1">&amp;', "x=1+2,\\N", "Ω"]
    path = write_connections(tmp_path / "odd.csv", [("=N", name, "1") for name in names])
    run("graph", path, "-o", tmp_path / "g.graphml")
    nodes = ElementTree.parse(tmp_path / "g.graphml").iterfind(".//{*}node/{*}data")
    assert [node.text for node in nodes] == names
    assert run_json("matrix", "Q", path)["row_names"] == names
    grid = list(csv.reader(io.StringIO(run("matrix", "Q", path, "--format", "csv").stdout)))
    assert grid == [["", "'=N"], *([name, "1"] for name in names)]


@pytest.mark.parametrize("before, after, exit_code, words", [
    (["matrix", "X"], [], 2, "the model is"),
    (["matrix", "R"], ["--format", "xls"], 2, "table, csv, mtx or json"),
    (["matrix", "R"], ["--max-net-size", "many"], 2, "whole number"),
    (["graph"], ["--from", "x1"], 2, "both"),
    (["graph"], ["--without", "x9"], 2, "no vertex is called 'x9'"),
    (["graph"], ["--skip-nets", "*", "--from", "x1", "--to", "x2"], 1, "no path"),
])
def test_a_mistake_is_named(example, before, after, exit_code, words):
    assert words in run(*before, example, *after, exit_code=exit_code).stderr
