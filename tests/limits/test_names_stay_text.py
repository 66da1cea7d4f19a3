"""Names that look like formulas, markup or syntax stay text in every file that is written.

Each file is read back by a parser that is not ours: Python's, Graphviz, GLPK or Chromium.
"""
import csv
import json
import re
import subprocess
from xml.etree import ElementTree

import networkx
import pytest

from support import footprints as packages
from support.browser import evaluate
from support.kicad_board import Board, Sheet, board_text, heap_beside
from support.project import run, run_json

NAMES = ["=1+1", "+SUM(A1)", "-2", "@cmd", "\t=tab", "\r=return", "'=quoted", '="a",b;c', "a,=b",
         "a;=b", "two\nlines", "x\n=1", 'say "hi"', "it's", "back\\", "\\N\\l", '"]; n0 -> n1 [',
         "<b>bold</b>", "</script><i>", "<!--<script>", "]]>", "&amp;&#65;", "{a|b}", "[0](1)",
         "\nEnd\n", "%s%n", "bell\x07\x1b[2J", "µ\u2028Ω"]
FORMULA_STARTS = tuple("=+-@\t\r")
SVG = "{http://www.w3.org/2000/svg}"


def without_controls(name, kept="\t\n\r"):
    """XML and Graphviz cannot hold the others, so they show the replacement character."""
    return "".join("\ufffd" if letter < " " and letter not in kept else letter for letter in name)


@pytest.fixture(name="board", scope="module")
def board_of_such_names(tmp_path_factory):
    """Each name is a part's reference, its value and the net that leads to the next part."""
    board = Board("names", (0, 0, 40, 30))
    sheet = Sheet(board, {})
    for name, previous in zip(NAMES, NAMES[-1:] + NAMES):
        sheet.add("R", name, packages.R_0603, name, previous).reference = name
    heap_beside(board, 40)
    path = tmp_path_factory.mktemp("names") / "=<i>&'\".kicad_pcb"
    path.write_bytes(board_text(board).encode())
    return path


def written(path, *arguments, flag="-o", exit_code=0):
    run(*arguments, flag, path, exit_code=exit_code)
    return path


def texts_of_csv(path):
    """The cells that are not numbers, as a spreadsheet shows them. None of them is a formula."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.reader(file, strict=True))
    assert len({len(row) for row in rows}) == 1
    cells = {cell for row in rows for cell in row if not re.fullmatch(r"-?\d+\.\d+|\d+", cell)}
    assert not [cell for cell in cells if cell.startswith(FORMULA_STARTS) and cell in NAMES]
    return {cell.removeprefix("'") for cell in cells}


def strings_in(value):
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        return set().union(*map(strings_in, value))
    return {value} if isinstance(value, str) else set()


@pytest.mark.parametrize("name, arguments", [
    ("list.csv", ["convert"]), ("parts-pos.csv", ["convert"]), ("q.csv", ["matrix", "Q"]),
    ("r.csv", ["matrix", "R"]), ("connections.csv", ["matrix", "connections"]),
    ("adjacency.csv", ["graph", "--matrix", "adjacency"])])
def test_names_stay_text_in_csv(board, tmp_path, name, arguments):
    assert set(NAMES) <= texts_of_csv(written(tmp_path / name, *arguments, board))


def test_our_own_csv_is_read_back_with_the_same_names(board, tmp_path):
    matrix = run_json("matrix", "Q", written(tmp_path / "list.csv", "convert", board))
    assert sorted(matrix["row_names"]) == sorted(matrix["column_names"]) == sorted(NAMES)


def test_names_stay_text_in_dot(board, tmp_path):
    path = written(tmp_path / "r.dot", "graph", board)
    drawn = subprocess.run(["dot", "-Tjson", path], capture_output=True, check=True).stdout
    graph = json.loads(drawn)
    shown = [[step["text"] for step in node["_ldraw_"] if step["op"] == "T"]
             for node in graph["objects"]]
    assert shown == [list(filter(None, without_controls(name, "\n").split("\n"))) for name in NAMES]
    assert len(graph["edges"]) == len(NAMES)


def test_names_stay_text_in_graphml(board, tmp_path):
    graph = networkx.read_graphml(written(tmp_path / "r.graphml", "graph", board))
    assert [label for _, label in graph.nodes(data="label")] == list(map(without_controls, NAMES))


def test_names_stay_text_in_xml(board, tmp_path):
    root = ElementTree.parse(written(tmp_path / "own.xml", "convert", board))
    for tag, attribute in [("element", "reference"), ("element", "value"), ("net", "name")]:
        names = {node.get(attribute) for node in root.iter(tag)}
        assert names == set(map(without_controls, NAMES))


@pytest.mark.parametrize("name", ["own.xml", "own.circuit.xml"])
def test_xml_that_could_not_be_opened_again_is_not_written(tmp_path, name):
    source = tmp_path / "alike.bench"
    source.write_text("INPUT(a\x01)\nINPUT(a\x02)\nq = NAND(a\x01, a\x02)\n")
    result = run("convert", source, "-o", tmp_path / name, exit_code=2)
    assert not (tmp_path / name).exists()
    assert "XML cannot hold" in result.stderr and "net 'a\ufffd'" in result.stderr


def test_lp_holds_no_names_and_has_the_optimum_of_a_ring(board, tmp_path):
    path = written(tmp_path / "cut.lp", "partition", board, "-k", 2, flag="--write-lp")
    assert not [name for name in NAMES if name in path.read_text().removesuffix("End\n")]
    solved = subprocess.run(["glpsol", "--lp", path, "-o", "/dev/stdout"], capture_output=True,
                            text=True, check=True)
    assert "cost = 2 " in solved.stdout


@pytest.mark.parametrize("arguments", [["matrix", "Q"], ["graph"], ["analyze"], ["typify"],
                                       ["assign", "--effort", "fast"]], ids=lambda words: words[0])
def test_names_stay_text_in_json(board, arguments):
    assert set(NAMES) <= strings_in(run_json(*arguments, board))


def test_json_of_a_check(board):
    assert set(NAMES) <= strings_in(run_json("check", board, exit_code=1))


def texts_of_svg(path):
    root = ElementTree.parse(path).getroot()
    assert all(node.tag.startswith(SVG) for node in root.iter())
    assert not {f"{SVG}{tag}" for tag in ("script", "b", "i")} & {node.tag for node in root.iter()}
    return {node.text for node in root.iter()}


@pytest.mark.parametrize("verb, flag, exit_code", [("check", "--report", 1), ("assign", "-o", 0)])
def test_names_stay_text_in_svg(board, tmp_path, verb, flag, exit_code):
    path = written(tmp_path / "picture.svg", verb, board, flag=flag, exit_code=exit_code)
    assert set(map(without_controls, NAMES)) <= texts_of_svg(path)


def test_the_files_of_a_comparison(board, tmp_path, monkeypatch):
    monkeypatch.chdir(board.parent)
    paths = [tmp_path / f"runs.{extension}" for extension in ("csv", "json", "svg")]
    run("compare", "--placers", "swap", "--seeds", 1, board.name,
        *(f"--output={path}" for path in paths))
    assert board.name in texts_of_csv(paths[0]) and "\n\"'=" in paths[0].read_text()
    assert board.name in strings_in(json.loads(paths[1].read_text()))
    assert board.name in texts_of_svg(paths[2])


def test_names_stay_text_in_html(board, tmp_path):
    page = written(tmp_path / "page.html", "check", board, flag="--report", exit_code=1)
    seen = evaluate(page, """
      const search = document.querySelector('#search');
      search.value = '*';
      search.dispatchEvent(new Event('input'));
      const codes = node => [...node.textContent].map(letter => letter.codePointAt(0));
      return { title: codes(document.querySelector('h1')),
               parts: [...document.querySelectorAll('#selection button')].map(codes),
               markup: document.querySelectorAll('b, i').length };""")
    assert "".join(map(chr, seen["title"])).endswith(board.name)
    assert sorted("".join(map(chr, codes)) for codes in seen["parts"]) == sorted(NAMES)
    assert seen["markup"] == 0
