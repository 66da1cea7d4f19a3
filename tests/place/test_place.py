"""The verb `place`: its modes, its refusals, and what its layouts look like."""
import json
import math
import re
import signal
import subprocess

import pytest
from shapely.geometry import box

from bench.generate_board import generate_board
from support import footprints as packages
from support.circuits import EXAMPLE, add_driver_channel, four_channel_board
from support.kicad_board import Board, board_text, heap_beside
from support.placing import Bench, Outcome, channels_of, shape_of
from support.project import COMMAND, run, run_json, shared_file


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    path = tmp_path_factory.mktemp("example") / "placed.kicad_pcb"
    done = run("place", EXAMPLE, "-o", path, "--json")
    return Outcome(path, json.loads(done.stdout), done.stderr)


def test_channels_lie_at_their_connectors_as_each_other_does(example):
    board = four_channel_board()
    connectors = [part.reference for part in board.parts
                  if part.sheet.startswith("Channel") and part.reference.startswith("J")]
    shapes = [shape_of(example.parts, [*channel, connector])
              for channel, connector in zip(channels_of(board), connectors, strict=True)]
    assert all(shape == pytest.approx(shapes[0], abs=0.1) for shape in shapes)


def test_the_score_is_the_sum_of_its_terms_and_falls(example):
    terms = dict(example.report["score"])
    total = terms.pop("total")
    for when in ("before", "after"):
        assert total[when] == pytest.approx(sum(term[when] for term in terms.values()), abs=0.01)
    assert total["after"] < total["before"] / 3
    recount = run_json("check", example.path)["metrics"]
    for figure in ("signal_mm", "crossings", "decap_mm", "aligned"):
        assert example.report["after"][figure] == recount[figure]


def test_structure_brings_capacitors_nearer_than_plain_annealing(example):
    plain = run_json("place", EXAMPLE, "--dry-run", "--placer", "anneal", "--effort", "fast")
    assert example.report["after"]["decap_mm"] < plain["after"]["decap_mm"] / 2
    assert example.report["after"]["aligned"] > plain["after"]["aligned"] + 0.3


@pytest.mark.parametrize("seed", [1, 2])
def test_refining_a_good_placement_never_makes_it_worse(example, seed):
    report = run_json("place", example.path, "--dry-run", "--refine", "--effort", "fast",
                      "--seed", seed)
    assert report["score"]["total"]["after"] <= report["score"]["total"]["before"]


def refine_with_a_stray_part(bench, seed):
    """Gives how far the controller moved."""
    first = bench.place("--seed", seed)
    bench.adopt(first)
    bench["C1"].at = (57, 2)
    refined = bench.place("--refine", "--seed", seed)
    assert refined.report["score"]["total"]["after"] < refined.report["score"]["total"]["before"]
    assert refined.parts["C1"].body.distance(refined.parts["U1"].body) < 3
    return math.dist(refined.parts["U1"].pose[0], first.parts["U1"].pose[0])


def test_refining_mends_a_stray_part_and_keeps_the_plan(tmp_path_factory):
    shifts = [refine_with_a_stray_part(Bench(tmp_path_factory.mktemp("refined")), seed)
              for seed in "12345"]
    assert max(shifts) <= 2


def test_copies_on_the_other_side_are_mirror_images(tmp_path):
    bench = Bench(tmp_path, Board("mirror", (0, 0, 50, 40)))
    for number in (1, 2):
        add_driver_channel(bench.sheet.subsheet(f"Channel {number}", "channel"), "+3V3",
                           f"/D{number}", f"/S{number}", "+12V")
    heap_beside(bench.board, 40)
    outcome = bench.place(rules='<sides parts="sheet:Channel 2" allow="back"/>')
    front, back = channels_of(bench.board)[:2]
    assert {outcome.parts[name].pose[2] for name in back} != {outcome.parts[front[0]].pose[2]}
    assert shape_of(outcome.parts, back) == pytest.approx(shape_of(outcome.parts, front), abs=0.01)


def without_outline(bench):
    path = bench.save()
    path.write_text("\n".join(line for line in path.read_text().splitlines()
                              if not re.match(r"\s*\(gr_.*Edge\.Cuts", line)))
    return path


def test_an_outline_of_a_given_size_is_drawn_with_holes_in_its_corners(bench, tmp_path):
    bench["J1"].locked = False
    for _ in range(4):
        bench.add("H", packages.MOUNTING_HOLE, at=(80, 10))
    output = tmp_path / "placed.kicad_pcb"
    report = run_json("place", without_outline(bench), "-o", output, "--outline", "55x35.5",
                      "--effort", "fast")
    assert report["outline"] == {"width_mm": 55, "height_mm": 35.5} and not report["held"]
    parts = Outcome(output, report, "").parts
    holes = box(*parts["H1"].body.union(parts["H2"].body).bounds)
    assert holes.area > 0.9 * 55 * 35.5
    assert run_json("check", output)["legal"]


def test_an_automatic_outline_is_small_and_holds_the_parts(bench, tmp_path):
    bench["J1"].locked = False
    output = tmp_path / "placed.kicad_pcb"
    report = run_json("place", without_outline(bench), "-o", output, "--outline", "auto",
                      "--effort", "fast")
    parts = Outcome(output, report, "").parts
    taken = sum(parts[part.reference].body.area for part in bench.board.parts)
    assert taken < report["outline"]["width_mm"] * report["outline"]["height_mm"] < 2.2 * taken
    assert run_json("check", output)["legal"]


def test_a_missing_or_needless_outline_is_refused(bench, tmp_path):
    output = tmp_path / "placed.kicad_pcb"
    assert "already" in run("place", bench.save(), "-o", output, "--outline", "auto",
                            exit_code=2).stderr
    bare = without_outline(bench)
    message = run("place", bare, "-o", output, exit_code=2).stderr
    assert bare.name in message and "--outline" in message
    assert "80x50" in run("place", bare, "-o", output, "--outline", "80", exit_code=2).stderr
    assert not output.exists()


def test_a_board_that_is_too_small_names_the_parts_and_the_area(bench, tmp_path):
    bench["J1"].locked = False
    output = tmp_path / "placed.kicad_pcb"
    done = run("place", without_outline(bench), "-o", output, "--outline", "15x15", "--json",
               exit_code=1)
    taken = sum(bench.read()[part.reference].body.area for part in bench.board.parts)
    missing = float(re.search(r"area of (\d+) mm2 is missing", done.stderr)[1])
    assert missing == pytest.approx(taken - 15 * 15, rel=0.15)
    assert re.search(r"left over: [A-Z]+\d+", done.stderr)
    assert json.loads(done.stdout)["legal"] is False and not output.exists()


def test_a_time_limit_still_gives_a_legal_board(tmp_path):
    output = tmp_path / "placed.kicad_pcb"
    report = run_json("place", EXAMPLE, "-o", output, "--effort", "thorough", "--time-limit", 0.3)
    assert report["stop"] == "time_limit"
    assert run_json("check", output)["legal"]


def test_an_interrupt_leaves_the_old_file(bench, tmp_path):
    output = tmp_path / "placed.kicad_pcb"
    output.write_text("as it was")
    process = subprocess.Popen([COMMAND, "place", bench.save(), "-o", output, "--effort",
                                "thorough"], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    process.stderr.readline()  # The warning that there is no project file: it is at work.
    process.send_signal(signal.SIGINT)
    process.communicate()
    assert process.returncode == 130 and output.read_text() == "as it was"


def test_a_large_board_is_planned_and_gives_the_same_bytes_on_any_threads(tmp_path):
    board = tmp_path / "large.kicad_pcb"
    board.write_text(board_text(generate_board(560)))
    reports = [run_json("place", board, "-o", tmp_path / f"{threads}.kicad_pcb", "--effort", "fast",
                        "--threads", threads) for threads in (1, 8)]
    assert (tmp_path / "1.kicad_pcb").read_bytes() == (tmp_path / "8.kicad_pcb").read_bytes()
    assert reports[0]["after"]["signal_mm"] < reports[0]["before"]["signal_mm"] / 4


@pytest.mark.parametrize("name", ["ym2149", "helium"])
def test_real_boards_are_placed_legally(name, tmp_path):
    path, output = shared_file(f"kicad/{name}.kicad_pcb"), tmp_path / "placed.kicad_pcb"
    report = run_json("place", path, "-o", output, "--unroute", "--effort", "fast")
    assert report["moved"] > 10
    assert run_json("check", output, "--baseline", path)["legal"]


@pytest.mark.parametrize("name", ["kicad/bms-c1.kicad_pcb", "kicad/mppt-2420-hc.kicad_pcb"])
def test_a_finished_board_stays_although_zones_alone_connect_some_parts(name):
    assert run_json("place", shared_file(name), "--dry-run", "--effort", "fast")["moved"] == 0


def test_the_leds_of_a_triangle_keep_their_lattice_on_a_tight_board():
    report = run_json("place", shared_file("kicad/d20-tri.kicad_pcb"), "--dry-run", "--unroute",
                      "--effort", "fast")
    assert not [miss for miss in report["misses"]
                if miss["kind"] == "alike" and miss["message"].startswith("D")]
