"""The verb assign, on QAPLIB and on the worked example."""
import csv
import itertools
import random
import xml.etree.ElementTree as ElementTree

import numpy
import pytest
import scipy.io

import circgraph
from support.project import run, run_json, shared_file

EDGES = [(1, 2), (1, 3), (2, 4), (2, 5), (3, 4), (3, 6), (4, 5)]


@pytest.fixture
def example(tmp_path):
    path = tmp_path / "six.hgr"
    path.write_text("7 6\n" + "".join(f"{one} {other}\n" for one, other in EDGES))
    return path


def qaplib_cost(path, positions):
    size, *numbers = map(int, path.read_text().split())
    first, second = numpy.array(numbers).reshape(2, size, size)
    assert sorted(positions) == list(range(size))
    return (first * second[numpy.ix_(positions, positions)]).sum()


@pytest.mark.parametrize("method, cost", [("sequential", 9), ("reverse", 10), ("exact", 8)])
def test_each_method_gives_the_worked_examples_cost(example, method, cost):
    result = run_json("assign", example, "--grid", "3x2", "--method", method)
    assert (result["cost"], result["optimal"]) == (cost, method == "exact")


@pytest.mark.parametrize("metric, k, s", [("euclidean", 2, 2), ("squared", 2, 1), ("3,2", 3, 2)])
def test_pins_and_forbidden_positions_against_enumeration(example, metric, k, s):
    def cost(positions):
        pairs = ((positions[one - 1], positions[other - 1]) for one, other in EDGES)
        return sum((abs(p % 3 - q % 3) ** k + abs(p // 3 - q // 3) ** k) ** (1 / s)
                   for p, q in pairs)

    last = run_json("assign", example, "--method", "reverse")["elements"][-1]
    result = run_json("assign", example, "--grid", "3x3", "--metric", metric, "--forbid", "1,4",
                      "--pin", f"{last}=0")
    least = min(cost((*rest, 0)) for rest in itertools.permutations([2, 3, 5, 6, 7, 8], 5))
    assert result["cost"] == pytest.approx(least) == cost(result["positions"])


def test_exact_proves_nug12():
    result = run_json("assign", shared_file("qaplib/nug12.dat"), "--method", "exact")
    assert (result["cost"], result["optimal"]) == (578, True)


@pytest.mark.parametrize("name", ["els19", "nug20", "nug30", "kra30a", "ste36b"])
def test_a_fast_search_reaches_the_proven_optimum(name):
    with open(shared_file("qaplib/best.tsv")) as file:
        best = {row["name"]: int(row["best_known"]) for row in csv.DictReader(file, delimiter="\t")}
    path = shared_file(f"qaplib/{name}.dat")
    result = run_json("assign", path, "--effort", "fast")
    assert result["cost"] == best[name] == qaplib_cost(path, result["positions"])


def test_a_qaplib_file_reads_however_it_is_laid_out(tmp_path):
    numbers = [str(number) for number in random.Random(1).choices(range(50), k=50)]
    clean = tmp_path / "clean.dat"
    clean.write_text("5\n" + "\n".join(numbers))
    least = min(qaplib_cost(clean, order) for order in itertools.permutations(range(5)))
    layouts = {"one-line.txt": ("5 " + " ".join(numbers)).encode(),
               "wide.dat": ("\r\n 5\r\n\r\n" + "\t".join(numbers)).encode("utf-16"),
               "with-best.dat": (f"5 {least}\n" + " ".join(numbers)).encode("utf-8-sig")}
    for name, content in layouts.items():
        (tmp_path / name).write_bytes(content)
        assert run_json("assign", tmp_path / name)["cost"] == least


@pytest.mark.parametrize("content, words", [
    ("2\n0 1 1 0\n0 1 1\n", "bad.dat:3: a QAPLIB problem of size 2 has 8 numbers"),
    ("2\n0 1 1 0\n0 x 1 0\n", "bad.dat:3: 'x' is not a number"),
    ("2\n0 1 1 0\n0 1 1 0\0 5", "bad.dat"),
    ("99999\n1\n", "above the limit"),
])
def test_a_bad_qaplib_file_is_refused(tmp_path, content, words):
    (tmp_path / "bad.dat").write_text(content)
    assert words in run("assign", tmp_path / "bad.dat", exit_code=2).stderr


def test_the_drawing_and_the_grid_show_each_element_where_it_is(tmp_path):
    names = ["<a>", "b&c", "d"]
    path = tmp_path / "three.csv"
    path.write_text("net,element,pin\n" + "".join(f"n,{name},1\n" for name in names))
    arguments = ["assign", path, "--grid", "4x1", "--forbid", "0"]
    positions = run_json(*arguments, "-o", tmp_path / "a.svg")["positions"]
    in_order = [name for _, name in sorted(zip(positions, names))]
    labels = ElementTree.parse(tmp_path / "a.svg").findall("{*}text")[1:]
    assert [label.text for label in sorted(labels, key=lambda t: float(t.get("x")))] == in_order
    assert run(*arguments).stdout.splitlines()[-1].split() == ["#", *in_order]


@pytest.mark.parametrize("flags, exit_code, words", [
    (["--grid", "2x2"], 1, "6 elements do not fit on 4"),
    (["--grid", "3"], 2, "COLUMNSxROWS"),
    (["--method", "best"], 2, "the method is"),
    (["--metric", "9,1"], 2, "from 1 to 8"),
    (["--pin", "Z=0"], 2, "no element is called 'Z'"),
    (["--forbid", "6"], 2, "no position 6"),
    (["--grid", "20x20", "--method", "exact"], 2, "at most"),
])
def test_a_mistake_is_named(example, flags, exit_code, words):
    assert words in run("assign", example, *flags, exit_code=exit_code).stderr


@pytest.mark.parametrize("method", ["tabu", "exact"])
def test_the_sparse_matrix_may_be_the_second(tmp_path, method):
    dice, size = random.Random(4), 7
    numbers = [dice.randint(1, 9) for _ in range(size * size)]
    numbers += [dice.choice([0, 0, 0, 2, 5]) for _ in range(size * size)]
    path = tmp_path / "sparse.dat"
    path.write_text(f"{size}\n" + " ".join(map(str, numbers)))
    first, second = numpy.array(numbers).reshape(2, size, size)
    least = min((first * second[numpy.ix_(order, order)]).sum()
                for order in itertools.permutations(range(size)))
    result = run_json("assign", path, "--method", method, "--effort", "fast")
    assert result["cost"] == qaplib_cost(path, result["positions"]) == least


@pytest.mark.parametrize("method", ["sequential", "reverse", "swap", "exact", "tabu"])
@pytest.mark.parametrize("pin", [[], ["--pin", "6=0"]])
def test_the_steps_lead_to_the_result_and_each_has_its_true_cost(example, method, pin):
    flags = ["assign", example, "--grid", "3x2", "--method", method, "--effort", "fast", *pin]
    result = run_json(*flags, "--steps")
    assert run_json(*flags).items() <= result.items()
    at = {}
    for step in result["steps"]:
        at.update(zip(map(int, step["elements"]), step["positions"]))
        assert len(set(at.values())) == len(at)
        pairs = [(at[one], at[other]) for one, other in EDGES if one in at and other in at]
        assert step["cost"] == sum(abs(p % 3 - q % 3) + abs(p // 3 - q // 3) for p, q in pairs)
    assert [at[element] for element in range(1, 7)] == result["positions"]
    assert [len(step["elements"]) for step in result["steps"][:6]] == [1] * 6


def test_the_steps_of_the_worked_example_are_the_papers(example):
    text = run("assign", example, "--grid", "3x2", "--method", "sequential", "--steps").stdout
    assert text.startswith("Row sums of R: 1=2 2=3 3=3 4=3 5=2 6=1\n"
                           "Row sums of D: 0=9 1=7 2=9 3=9 4=7 5=9\n\n"
                           "Step 1: 2 to 1; L = 0\nStep 2: 1 to 4, for its tie to 2; L = 1\n")
    slots = circgraph.Slots(circgraph.Matrix(circgraph.read(example), "R"))
    slots.set_grid(3, 2)
    steps = slots.steps("sequential")
    assert (steps.elements[0], steps.positions[0], steps.costs[-1]) == ((1,), (1,), 9)
    assert list(map(sum, slots.distances())) == list(steps.distance_sums) == [9, 7, 9, 9, 7, 9]


def test_the_matrix_d_in_each_format(example, tmp_path):
    flags = ["matrix", "D", example, "--grid", "4x2", "--metric", "euclidean"]
    expected = [[numpy.hypot(p % 4 - q % 4, p // 4 - q // 4) for q in range(8)] for p in range(8)]
    run(*flags, "-o", tmp_path / "d.csv")
    run(*flags, "-o", tmp_path / "d.mtx")
    table = numpy.loadtxt(run(*flags).stdout.splitlines()[1:])
    for found in (run_json(*flags)["rows"], scipy.io.mmread(tmp_path / "d.mtx"), table[:, 1:-1],
                  numpy.loadtxt(tmp_path / "d.csv", delimiter=",", skiprows=1)[:, 1:]):
        assert numpy.allclose(found, expected, atol=1e-3)
    assert numpy.allclose(table[:, -1], numpy.sum(expected, axis=1), atol=1e-3)
