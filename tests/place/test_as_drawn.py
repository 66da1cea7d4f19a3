"""Boards as people draw them: features of the board, shields, and overlaps that are meant."""
import json
import math

import pytest

import circgraph
from support import footprints
from support.footprints import Footprint, Pad
from support.kicad_board import Board, heap_beside
from support.kicad_view import BoardView
from support.placing import Bench, Outcome
from support.project import ROOT, run

CASES = ROOT / "tests" / "cases" / "files"
pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


def case(name, *changes):
    text = (CASES / f"{name}.kicad_pcb").read_text()
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return text


def place(folder, text, *flags):
    (folder / "in.kicad_pcb").write_text(text)
    done = run("place", folder / "in.kicad_pcb", "-o", folder / "out.kicad_pcb", "--json",
               "--effort", "fast", *flags)
    # The KiCad that reads the result may be too old for DNP.
    placed = (folder / "out.kicad_pcb").read_text()
    placed = placed.replace("20240108", "20211014").replace(" dnp", "")
    (folder / "old.kicad_pcb").write_text(placed)
    return Outcome(folder / "old.kicad_pcb", json.loads(done.stdout), done.stderr)


def places_of(path, prefix):
    return sorted(tuple(part.GetPosition()) for part in BoardView(path).board.GetFootprints()
                  if part.GetReference().startswith(prefix))


@pytest.mark.parametrize("name, prefix, reason", [
    ("screw-holes", "P", "mounting hole"), ("stitching", "REF", "via"),
    ("castellated-single-pads", "TP", "castellated")])
def test_features_of_the_board_stay_whatever_their_names(tmp_path, name, prefix, reason):
    outcome = place(tmp_path, case(name), "--unroute")
    before = places_of(tmp_path / "in.kicad_pcb", prefix)
    assert len(before) >= 4 and places_of(outcome.path, prefix) == before
    assert set(outcome.held().values()) == {reason}


@pytest.mark.parametrize("mark, is_held", [(" (property pad_prop_castellated)", True), ("", False)])
def test_a_pad_that_the_edge_grazes_is_castellated_if_it_says_so(tmp_path, mark, is_held):
    text = case("castellated-single-pads", ("(at 100 108)", "(at 100.6 108)"),
                (" (property pad_prop_castellated)", mark))
    held = place(tmp_path, text).held()
    assert ("TP1" in held) == is_held and "TP2" in held


def test_a_pad_for_a_wire_is_no_via(tmp_path):
    text = case("stitching", ("(size 0.62 0.62) (drill 0.3)", "(size 1.8 1.8) (drill 1)"))
    assert place(tmp_path, text, "--unroute").held() == {}


def are_between_the_rows(outcome):
    return all(3 < outcome.parts[name].at[1] < 17 for name in ("R1", "R2", "R3"))


def test_parts_between_the_rows_of_a_shield_may_stay_there(tmp_path):
    outcome = place(tmp_path, case("two-row-shield"))
    assert are_between_the_rows(outcome) and set(outcome.held()) == {"A1"}
    assert "A1 has no courtyard and parts lie under it" in outcome.warnings
    run("check", outcome.path)


BESIDE = [(f"(at {x} 10)", f"(at {x} 40)") for x in (10, 14, 18)]


@pytest.mark.parametrize("lock", ["locked", ""])
def test_new_parts_go_between_the_rows_if_nothing_else_fits(tmp_path, lock):
    outcome = place(tmp_path, case("two-row-shield", *BESIDE, ("locked", lock)))
    assert are_between_the_rows(outcome) and outcome.parts["A1"].at == (15, 10)
    assert "nothing else fits" in outcome.warnings


@pytest.mark.parametrize("change", [('"A1"', '"K1"'), ("L:Shield", "L:DIP-16_W15.24mm")],
                         ids=["relay", "IC"])
def test_a_soldered_part_keeps_its_hull_and_is_named_as_in_the_way(tmp_path, change):
    (tmp_path / "in.kicad_pcb").write_text(case("two-row-shield", *BESIDE, change))
    said = run("place", tmp_path / "in.kicad_pcb", "--dry-run", exit_code=1).stderr
    assert "1 (locked), which takes 580 mm2 for want of a courtyard" in said
    assert "'body' rule" in said and "--sides both" in said


@pytest.mark.parametrize("flags", [["--refine"], []], ids=["refined", "anew"])
def test_stacked_alternatives_move_as_one(tmp_path, flags):
    outcome = place(tmp_path, case("stacked-dnp-alternative"), *flags)
    assert outcome.parts["Y1"].pose == outcome.parts["Y2"].pose and outcome.held() == {}
    assert flags or outcome.parts["Y1"].at != (114, 117.5)
    run("check", outcome.path, exit_code=1)
    run("check", outcome.path, "--baseline", tmp_path / "in.kicad_pcb")


@pytest.mark.parametrize("changes, flags", [([(" dnp", "")], []), ([], ["--release", "Y2"])],
                         ids=["both are fitted", "released"])
def test_parts_that_are_no_alternatives_are_parted(tmp_path, changes, flags):
    outcome = place(tmp_path, case("stacked-dnp-alternative", *changes), *flags)
    assert not outcome.parts["Y1"].body.intersects(outcome.parts["Y2"].body)


def test_parts_under_a_locked_module_stay_under_it(tmp_path):
    outcome = place(tmp_path, case("parts-under-socketed-module"), "--refine")
    assert outcome.parts.poses() == BoardView(tmp_path / "in.kicad_pcb").poses()
    assert list(outcome.held().values()).count("kept as drawn") == 6


def test_parts_under_a_free_module_travel_with_it(tmp_path):
    outcome = place(tmp_path, case("parts-under-socketed-module", (" locked", ""),
                                   ("(at 103 103)", "(at 103.05 103)")))
    before = BoardView(tmp_path / "in.kicad_pcb")
    assert outcome.parts["A1"].at != before["A1"].at
    for name in before:
        assert math.dist(outcome.parts[name].at, outcome.parts["A1"].at) == pytest.approx(
            math.dist(before[name].at, before["A1"].at), abs=1e-4)


MODULE = Footprint("Radio", footprints.dual_row("", (1, 1), 10, (1.5, 0.8), footprints.row(5, 1.5),
                                                footprints.row(5, 1.5)).pads, (-5, -11, 5, 4))


def test_an_antenna_over_the_edge_stays_there(tmp_path):
    bench = Bench(tmp_path)
    module = bench.add("U", MODULE, "GND", "+3V3", "/TX", *[None] * 7, at=(40, 5))
    outcome = bench.place()
    assert outcome.parts[module.reference].at == (40, 5)
    assert outcome.held()[module.reference] == "overhangs the edge"


def test_a_heap_on_the_board_is_not_meant(tmp_path):
    bench = Bench(tmp_path)
    for part in bench.board.parts:
        part.at = part.at if part.locked else (30, 20)
    outcome = bench.place()
    assert set(outcome.held()) == {"J1"}
    run("check", outcome.path)


def packed(tmp_path):
    """Twelve resistors whose courtyards, but not pads, overlap on a board with no more room."""
    bench = Bench(tmp_path, Board("packed", (0, 0, 8.8, 5.6)))
    for i in range(12):
        bench.add("R", footprints.R_0603, f"/N{i}", f"/N{i + 1}",
                  at=(1.6 + 2.8 * (i % 3), 0.85 + 1.3 * (i // 3)))
    return bench


def test_a_board_that_was_made_is_never_too_small(tmp_path):
    bench = packed(tmp_path)
    outcome = bench.place()
    assert outcome.parts.poses() == bench.read().poses()
    assert "stay as they are drawn" in outcome.warnings


def test_the_checker_grants_a_placement_what_its_placer_was_granted(tmp_path):
    (tmp_path / "shield.kicad_pcb").write_text(case("two-row-shield", *BESIDE))
    for path in (tmp_path / "shield.kicad_pcb", packed(tmp_path).save()):
        design = circgraph.read(path)
        assert circgraph.check(design).violations
        assert not circgraph.check(circgraph.place(design, effort="fast")).violations


def test_a_new_part_is_placed_on_a_routed_board_that_stays_as_drawn(tmp_path):
    bench = packed(tmp_path)
    bench.board.outline = (0, 0, 8.8, 7.4)
    bench.add("R", footprints.R_0603, "/N0", "/N12", at=(30, 0))
    for i, part in enumerate(bench.board.parts[:12]):
        x, y = part.at
        bench.add_track(f"/N{i}", (x - 0.8, y), (x - 0.7, y), name=str(i))
    outcome = bench.place("--unroute")
    assert set(outcome.held()) == {f"R{i}" for i in range(1, 13)}
    assert 6 < outcome.parts["R13"].at[1] < 7


@pytest.mark.parametrize("rules", [
    '<spacing parts="R*" distance="1"/>', '<away parts="R1" from="R2" distance="4"/>',
    '<isolate nets="/N0" distance="6"/>', '<near parts="R1" to="R12" within="0.5"/>'])
def test_to_stay_as_drawn_is_no_way_around_a_rule(tmp_path, rules):
    packed(tmp_path).fail(rules=rules)


def test_a_refusal_reports_the_best_attempt(tmp_path):
    bench = packed(tmp_path)
    heap_beside(bench.board, 20)
    said = bench.fail("--report", tmp_path / "report.html")
    assert "do not fit" in said and "--sides both" in said
    assert "found no room" in (tmp_path / "report.html").read_text()

    design = circgraph.read(bench.save())
    attempt = circgraph.place_what_fits(design, effort="fast")
    left_over = {part for miss in attempt.misses if miss.kind == "left_over" for part in miss.parts}
    faulty = {part for fault in circgraph.check(attempt).violations for part in fault.parts}
    assert 0 < len(left_over) <= 6 and faulty == left_over


@pytest.mark.parametrize("locked", [True, False])
def test_only_the_named_parts_are_placed_under_a_body(tmp_path, locked):
    bench = Bench(tmp_path, Board("covered", (0, 0, 25, 21)))
    pins = tuple(Pad(str(i + 1), (x, y), (1.6, 1.6), "circle", 0.9) for i, (x, y) in
                 enumerate((x, y) for x in (-8, 8) for y in (-8, 8)))
    host = bench.add("A", Footprint("Cover", pins, (-9.5, -9.5, 9.5, 9.5)), "/A", "/B", at=(50, 50))
    for _ in range(24):
        bench.add("R", footprints.R_0603, "/A", "/B", at=(0, 0))
    for _ in range(3):
        bench.add("C", footprints.C_0603, "/A", "/B", at=(0, 0))
    heap_beside(bench.board, 40)
    host.at, host.locked = ((10.5, 10.5), True) if locked else (host.at, False)
    parts = bench.place(rules='<body parts="A1" under="R*"/>').parts
    under = {name[0] for name, part in parts.items() if part.body.intersects(parts["A1"].body)}
    assert under == {"A", "R"}
