"""The verb compare, against single runs of assign and place."""
import csv
import statistics
import xml.etree.ElementTree as ElementTree

import pytest

from support.project import EXAMPLES, run, run_json

BOARD = EXAMPLES / "four-channel.kicad_pcb"
LITTLE_WORK = ["--set", "work=0.001"]


def test_each_run_equals_that_of_assign_and_the_files_agree(tmp_path):
    flags = ["--grid", "10x10", "--skip-power", "--metric", "euclidean", *LITTLE_WORK]
    result = run_json("compare", "--placers", "reverse,tabu", BOARD, "--seeds", "2", "--seed", "5",
                      "-o", tmp_path / "c.csv", "-o", tmp_path / "c.svg", *flags)
    for row in result["rows"]:
        costs = [run_json("assign", BOARD, "--method", row["placer"], "--seed", seed,
                          *flags)["cost"] for seed in (5, 6)]
        assert row["costs"] == pytest.approx(costs)
        assert [row["mean"], row["best"]] == pytest.approx([statistics.mean(costs), min(costs)])
    with open(tmp_path / "c.csv") as file:
        assert [float(row["mean"]) for row in csv.DictReader(file)] == \
            [row["mean"] for row in result["rows"] + result["means"]]
    bars = ElementTree.parse(tmp_path / "c.svg").findall("{*}rect")[1:]
    assert float(bars[0].get("width")) / float(bars[1].get("width")) == \
        pytest.approx(result["means"][0]["ratio"], rel=1e-3)


def test_the_means_of_a_random_family_rank_the_methods():
    result = run_json("compare", "--random", "16", "--problems", "5", "--seeds", "1",
                      "--effort", "fast")
    means = {row["placer"]: row["mean"] for row in result["means"]}
    assert means["tabu"] < means["swap"] < min(means["sequential"], means["reverse"])
    costs = [row["mean"] for row in result["rows"] if row["placer"] == "swap"]
    assert len(set(costs)) > 1 and means["swap"] == pytest.approx(statistics.mean(costs))


def test_a_failed_run_is_counted_and_left_out_of_the_means(tmp_path):
    small = tmp_path / "<a>&.hgr"
    small.write_text("2 3\n1 2\n2 3\n")
    arguments = ["compare", "--placers", "exact,reverse", small, "--random", "40",
                 "--problems", "1", "--seeds", "1"]
    result = run_json(*arguments, "-o", tmp_path / "c.svg")
    assert [row["valid"] for row in result["rows"]] == [1, 1, 0, 1]
    assert result["rows"][2]["mean"] is None
    assert [row["mean"] for row in result["means"]] == [row["mean"] for row in result["rows"][:2]]
    assert str(small) in [text.text for text in ElementTree.parse(tmp_path / "c.svg").iter()]
    assert "leave out 1 of the 2" in run(*arguments).stdout
    run(*arguments, "--grid", "1x1", exit_code=1)


def test_a_board_is_measured_as_place_measures_it():
    flags = ["--only", "R1?", "--effort", "fast"]
    placed = run_json("place", BOARD, "--dry-run", "--placer", "anneal", *flags)
    result = run_json("compare", "--placers", "anneal", BOARD, "--seeds", "1",
                      "--figure", "total_mm", *flags)
    assert result["rows"][0]["mean"] == pytest.approx(placed["after"]["total_mm"], abs=1e-3)


def test_board_placers_run_on_random_boards():
    result = run_json("compare", "--placers", "auto,anneal", "--random", "6", "--problems", "1",
                      "--seeds", "1", "--effort", "fast")
    assert result["measure"] == "signal_mm"
    assert [row["valid"] for row in result["rows"]] == [1, 1]


@pytest.mark.parametrize("arguments, words", [
    ([], "give files"),
    (["--placers", "tabu,anneal", BOARD], "of one kind"),
    (["--placers", "tabu", BOARD, "--fix", "U1"], "does not apply"),
    (["--placers", "anneal", BOARD, "--grid", "9x9"], "does not apply"),
    (["--placers", "anneal", BOARD, "absent.kicad_pcb"], "absent.kicad_pcb"),
    (["--random", "9", "-o", "chart.png"], ".svg"),
    (["--random", "9", "--seeds", "0"], "from 1"),
])
def test_a_mistake_is_named(arguments, words):
    assert words in run("compare", *arguments, exit_code=2).stderr
