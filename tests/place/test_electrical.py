"""What a placement does for loops, protection, pairs, power and isolation. KiCad reads it."""
import json
import math

import pytest
from shapely.geometry import MultiPoint, box
from support import footprints as packages
from support.electrical import mains_board, motor_board
from support.kicad_board import Board, heap_beside, lock
from support.kicad_view import BoardView
from support.placing import Bench
from support.project import ROOT, run

CASES = ROOT / "tests" / "cases" / "files"
SEEDS = pytest.mark.parametrize("seed", "123")


def place_case(name, seed, folder):
    run("place", CASES / f"{name}.kicad_pcb", "-o", folder / "out.kicad_pcb", "--seed", seed)
    return BoardView(folder / "out.kicad_pcb")


@SEEDS
def test_a_pairs_capacitors_lie_side_by_side_and_face_one_way(seed, tmp_path):
    parts = place_case("diff-pair-capacitors", seed, tmp_path)
    for one, other in ((parts["C11"], parts["C12"]), (parts["C13"], parts["C14"])):
        along = 0 if one.angle % 180 == 0 else 1
        assert one.angle == other.angle and abs(one.at[along] - other.at[along]) <= 0.2
        assert math.dist(one.at, other.at) <= 3


@SEEDS
def test_an_esd_array_is_at_the_socket(seed, tmp_path):
    parts = place_case("esd-at-connector", seed, tmp_path)
    assert parts["U2"].reach(parts["J1"], "A6") <= 6


@SEEDS
def test_net_ties_are_at_their_shunt(seed, tmp_path):
    parts = place_case("net-tie-kelvin", seed, tmp_path)
    assert parts["NT1"].reach(parts["R9"], "1") <= 4 and parts["NT2"].reach(parts["R9"], "2") <= 4


@SEEDS
def test_no_part_lies_over_the_pour_of_the_other_ground(seed, tmp_path):
    parts = place_case("isolated-grounds-own-pour", seed, tmp_path)
    for pour, strangers in ((box(100, 100, 128, 135), "U3 C5 C6 R5 R6 D5"),
                            (box(132, 100, 160, 135), "U1 C1 C2 C3 R1 R2 D1")):
        assert [name for name in strangers.split() if parts[name].body.intersects(pour)] == []


def loop_of(parts, capacitor):
    """The tracks from the capacitor through both transistors and the shunt, and back."""
    return (parts[capacitor].reach(parts["Q1"], "3") + parts["Q2"].reach(parts["Q1"], "2") +
            parts["R3"].reach(parts["Q2"], "2") + parts[capacitor].reach(parts["R3"], "2"))


@SEEDS
def test_a_half_bridges_loops_are_closed_tightly_with_the_smallest_innermost(seed, tmp_path):
    """Courtyard to courtyard, each of the four legs is about 2.5 mm."""
    placed = Bench(tmp_path, motor_board()).place("--seed", seed, "--effort", "normal")
    loops = [loop_of(placed.parts, name) for name in ("C3", "C2", "C1")]
    assert loops[0] <= min(14, loops[1] + 1, loops[2]) and max(loops) <= 32
    assert placed.parts["F1"].reach(placed.parts["J1"], "1") <= 5


def test_a_loop_that_locked_parts_stretch_is_listed_with_a_remedy(tmp_path):
    bench = Bench(tmp_path, motor_board())
    lock(bench["Q1"], (10, 10))
    lock(bench["Q2"], (60, 40))
    miss, = (miss for miss in bench.place().report["misses"] if "loop of C3" in miss["message"])
    assert miss["kind"] == "switching_loop" and "lock" in miss["remedy"]


def pads_on(parts, is_mains):
    return MultiPoint([pad.centroid for _, net, pad in parts.pad_boxes()
                       if net and is_mains == any(word in net for word in
                                                  ("LIVE", "NEUTRAL", "OUT", "SNUB"))])


@SEEDS
def test_the_mains_lie_apart_from_the_rest_with_the_isolators_between(seed, tmp_path):
    """The isolators' own rows of pads are about 5 mm apart."""
    placed = Bench(tmp_path, mains_board()).place("--seed", seed, "--effort", "normal")
    mains, rest = pads_on(placed.parts, True), pads_on(placed.parts, False)
    assert mains.distance(rest) >= 4.9 and not placed.missed("isolation")
    logic = [placed.parts[name].body for name in ("U4", "C4", "J2", "R1", "R3", "R5")]
    assert not any(body.intersects(mains.convex_hull) for body in logic)


def test_a_part_that_a_rule_draws_to_the_mains_is_listed(tmp_path):
    placed = Bench(tmp_path, mains_board()).place(rules='<near parts="C4" to="R2" within="3"/>')
    assert "C4" in placed.missed("isolation")


def bench_of_two_headers(folder):
    bench = Bench(folder, Board("strip", (0, 0, 60, 20)))
    lock(bench.sheet.add("J", "in", packages.pin_header(2), "/IN", "GND"), (5, 10), 90)
    lock(bench.sheet.add("J", "out", packages.pin_header(2), "/OUT", "GND"), (55, 10), 90)
    bench.sheet.add("R", "1k", packages.R_0603, "/IN", "/OUT")
    heap_beside(bench.board, 20)
    return bench


def test_a_part_keeps_out_of_an_area_that_no_track_may_enter(tmp_path):
    bench = bench_of_two_headers(tmp_path)
    area = box(0, 4, 60, 16)
    assert area.contains(bench.place().parts["R1"].body)
    bench.add_keepout(area, ["tracks"])
    placed = bench.place()
    assert not any(area.contains(pad) for name, _, pad in placed.parts.pad_boxes() if name == "R1")
    assert not placed.missed("unreachable")


def test_a_part_that_no_track_can_reach_anywhere_is_a_blocker(tmp_path):
    bench = bench_of_two_headers(tmp_path)
    bench.add_keepout(box(-1, -1, 61, 21), ["tracks"])
    assert [(miss["parts"], miss["severity"]) for miss in bench.place().report["misses"]
            if miss["kind"] == "unreachable"] == [(["R1"], "blocker")]


@pytest.mark.parametrize("net, header", [("/IN", "J1"), ("/OUT", "J2")])
def test_the_net_of_a_wide_class_is_the_short_one(net, header, tmp_path):
    bench = bench_of_two_headers(tmp_path)
    classes = [{"name": "Default", "clearance": 0.2, "track_width": 0.2},
               {"name": "Power", "clearance": 0.2, "track_width": 2, "nets": [net]}]
    (tmp_path / "board.kicad_pro").write_text(json.dumps({"net_settings": {"classes": classes}}))
    parts = bench.place().parts
    assert parts["R1"].reach(parts[header], "1") < 8


@pytest.mark.parametrize("net, header", [("/IN", "J2"), ("/OUT", "J1")])
def test_the_net_that_has_a_plane_is_the_long_one(net, header, tmp_path):
    bench = bench_of_two_headers(tmp_path)
    bench.add_zone(net, box(0, 0, 60, 20))
    parts = bench.place().parts
    assert parts["R1"].reach(parts[header], "1") < 8


@pytest.mark.parametrize("angle", [0, 180])
def test_a_diode_faces_as_the_locked_ones_do_where_that_costs_nothing(angle, tmp_path):
    bench = Bench(tmp_path, Board("diodes", (0, 0, 60, 40)))
    for x in (10, 50):
        lock(bench.sheet.add("D", "1N4148", packages.SOD_123, f"/A{x}", f"/K{x}"), (x, 5), angle)
    bench.sheet.add("D", "1N4148", packages.SOD_123, "/A", "/K")
    heap_beside(bench.board, 20)
    for seed in "123":
        parts = bench.place("--seed", seed, "--set", "weight.alignment=0",
                            rules='<angles parts="D3" degrees="0 180"/>').parts
        assert parts["D3"].angle == angle


@pytest.mark.parametrize("make", [motor_board, mains_board])
def test_the_prices_of_moves_agree_with_a_recount(make, tmp_path):
    bench = Bench(tmp_path, make())
    bench.add_zone("GND", box(0, 0, 40, 50))
    bench.add_keepout(box(20, 20, 30, 30), ["tracks"])
    assert bench.place("--set", "recount=5").report["legal"]


@SEEDS
def test_a_reservoir_capacitor_lies_at_the_terminal_of_its_rail(seed, tmp_path):
    """Twenty pull-ups reach all over the board, so the rail alone would let it lie anywhere."""
    bench = Bench(tmp_path, Board("rail", (0, 0, 90, 60)))
    inlet = bench.sheet.add("J", "in", packages.terminal_block(2), "+12V", "GND")
    lines = [f"/LINE{i}" for i in range(20)]
    header = bench.sheet.add("J", "out", packages.pin_header(20), *lines)
    for line in lines:
        bench.sheet.add("R", "10k", packages.R_0603, "+12V", line)
    bench.sheet.add("C", "470uF", packages.ELECTROLYTIC_6X8, "+12V", "GND")
    heap_beside(bench.board, 40)
    lock(inlet, (8, 30), 270)
    lock(header, (85, 30), 90)
    parts = bench.place("--seed", seed).parts
    assert parts["C1"].reach(parts["J1"], "1") <= 12


def test_banks_of_transistors_back_to_back_form_one_grid(tmp_path):
    bench = Bench(tmp_path, Board("switch", (0, 0, 70, 50)))
    for gate, source in (("/CHARGE", "/BAT+"), ("/DISCHARGE", "/PACK+")):
        for i in range(4):
            bench.sheet.add("Q", "IPT015N10", packages.SOT_23, f"{gate}{i}", source, "/CHG+")
            bench.sheet.add("R", "10", packages.R_0603, f"{gate}{i}", gate)
    bench.sheet.add("J", "in", packages.pin_header(6), "/BAT+", "/PACK+", "/CHG+", "/CHARGE",
                    "/DISCHARGE", "GND")
    heap_beside(bench.board, 40)
    parts = bench.place("--effort", "normal").parts
    xs, ys = (set(round(parts[f"Q{i}"].at[axis], 2) for i in range(1, 9)) for axis in (0, 1))
    assert len(xs) * len(ys) == 8
