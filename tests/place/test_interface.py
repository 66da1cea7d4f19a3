"""Connectors, antennas, holes, controls and test points lie where they can be used."""
import dataclasses
import itertools
import json
import math

import pytest
from shapely.geometry import Point, box

import circgraph
from support import footprints as packages
from support.footprints import Footprint, Pad
from support.kicad_board import Board, heap_beside, lock
from support.kicad_view import BoardView
from support.placing import Bench, Outcome
from support.project import ROOT, rules_file, run

CASES = ROOT / "tests" / "cases" / "files"
OUTLINE = box(0, 0, 60, 40)
pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


def place_file(folder, path, *flags):
    done = run("place", path, "-o", folder / "out.kicad_pcb", "--json", "--effort", "fast", *flags)
    return Outcome(folder / "out.kicad_pcb", json.loads(done.stdout), done.stderr)


def place_case(folder, name, *flags):
    return place_file(folder, CASES / f"{name}.kicad_pcb", *flags).parts


def changed_case(folder, name, *changes):
    text = (CASES / f"{name}.kicad_pcb").read_text()
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    (folder / "changed.kicad_pcb").write_text(text)
    return folder / "changed.kicad_pcb"


def on_board(part, x, y):
    cos, sin = math.cos(math.radians(part.angle)), math.sin(math.radians(part.angle))
    return part.at[0] + x * cos + y * sin, part.at[1] - x * sin + y * cos


def depth(point, width, height):
    """How far a point is inside a case's board; negative if it is beyond the edge."""
    x, y = point[0] - 100, point[1] - 100
    return min(x, width - x, y, height - y)


def edge_parts(path, *flags):
    found = json.loads(run("analyze", path, "--json", *flags).stdout)["edge_parts"]
    return {part["part"]: part for part in found}


@pytest.mark.parametrize("seed", "123")
def test_a_radio_module_has_its_antenna_at_an_edge_and_clear(tmp_path, seed):
    parts = place_case(tmp_path, "antenna-to-edge", "--seed", seed)
    assert depth(on_board(parts["U2"], 0, -12.75), 70, 60) <= 1
    tip = Point(on_board(parts["U2"], 0, -9))
    assert all(part.body.distance(tip) > 3 for name, part in parts.items() if name != "U2")


def test_the_air_in_a_modules_courtyard_goes_beyond_the_board(tmp_path):
    module = place_case(tmp_path, "antenna-wide-courtyard")["U2"]
    assert depth(on_board(module, 0, -12.75), 30, 45) < 0
    assert min(depth(module.pad_at(pad), 30, 45) for pad in module.pads) >= 0.45


@pytest.mark.parametrize("seed", "123")
def test_no_pad_lies_in_an_antennas_area_without_copper(tmp_path, seed):
    parts = place_case(tmp_path, "antenna-no-copper-area", "--seed", seed)
    area = box(104.5, 100.5, 125.5, 108.5)
    assert not [name for name, part in parts.items() for pad in part.pads
                if name != "AE1" and area.contains(Point(part.pad_at(pad)))]


@pytest.mark.parametrize("name, flags", [("new", []), ("seated", ["--refine"])])
def test_an_edge_launch_connector_has_its_flange_on_the_outline(tmp_path, name, flags):
    connector = place_case(tmp_path, f"sma-edge-mount-{name}", *flags)["J1"]
    assert abs(depth(connector.at, 40, 30)) <= 0.3


def test_a_usb_socket_has_its_edge_mark_on_the_outline(tmp_path):
    socket = place_case(tmp_path, "usb-face-at-edge")["J1"]
    assert abs(depth(on_board(socket, 0, 3.65), 40, 30)) <= 0.1


@pytest.mark.parametrize("seed", "123")
def test_test_points_have_room_for_two_probes(tmp_path, seed):
    parts = place_case(tmp_path, "test-point-pitch", "--seed", seed)
    points = [part.at for name, part in parts.items() if name.startswith("TP")]
    assert min(math.dist(*pair) for pair in itertools.combinations(points, 2)) >= 2.5


def test_the_mark_tells_the_mouth_whatever_the_name_and_a_rule_overrides_it(tmp_path):
    path = changed_case(tmp_path, "usb-face-at-edge", ('"USB_C"', '"x"'),
                        ("Connector_USB:USB_C_Receptacle_Generic_16P", "Mine:A123_Vertical"))
    found = edge_parts(path)["J1"]
    assert (found["mouth"], found["overhang_mm"]) == ("down", 0.5) and "marks" in found["reason"]
    assert "J1     side entry, faces down, overhangs 0.50 mm" in run("analyze", path).stdout
    for mouth, expected in (("left", ("left", 0)), ("none", None)):
        (tmp_path / "my.xml").write_text(rules_file(f'<connector parts="J1" mouth="{mouth}"/>'))
        found = edge_parts(path, "--rules", tmp_path / "my.xml").get("J1")
        assert (found and (found["mouth"], found["overhang_mm"])) == expected


def test_pads_on_both_faces_tell_an_edge_launch_connector_with_no_mark(tmp_path):
    found = edge_parts(changed_case(tmp_path, "sma-edge-mount-new", ("PCB Edge", "note")))["J1"]
    assert (found["kind"], found["mouth"]) == ("card edge", "down") and found["overhang_mm"] > 9


@pytest.mark.parametrize("name", ["usb-face-at-edge", "antenna-wide-courtyard"])
def test_python_and_a_saved_board_have_the_same_edge_parts(tmp_path, name):
    design = circgraph.read(CASES / f"{name}.kicad_pcb")
    found = circgraph.edge_parts(design)
    assert [(part.reason, part.overhang / circgraph.MM) for part in found] == [
        (part["reason"], part["overhang_mm"])
        for part in edge_parts(CASES / f"{name}.kicad_pcb").values()]
    run("convert", CASES / f"{name}.kicad_pcb", "-o", tmp_path / "saved.xml")
    assert found and circgraph.edge_parts(circgraph.read(tmp_path / "saved.xml")) == found


@pytest.mark.parametrize("name, kind", [
    ("Socket_Horizontal", "side entry"), ("Socket_RightAngle", "side entry"),
    ("Wedge_Triangled", "header"), ("Lib_USB:Socket", "header"), ("USB_Vertical", "header"),
    ("TerminalBlock_3", "terminal block"), ("Tag-Connect_TC2030", None)])
def test_a_name_counts_by_whole_words_and_without_its_library(tmp_path, name, kind):
    bench = Bench(tmp_path, Board("names", (0, 0, 60, 40)))
    bench.add("J", dataclasses.replace(packages.pin_header(3), name="NAME"), "A", "B", "C",
              at=(90, 90))
    path = bench.save()
    before, _, after = path.read_text().partition("NAME")
    path.write_text(before[:before.rindex('"') + 1] + name + after)
    assert edge_parts(path).get("J1", {}).get("kind") == kind


def test_a_switch_is_at_an_edge_only_if_its_actuator_sticks_out(tmp_path):
    pads = (Pad("1", (-2, 0), (1, 1)), Pad("2", (2, 0), (1, 1)))
    side = Footprint("Slide", pads, (-3, -1, 3, 1), courtyard_corners=(
        (-3, -1.5), (3, -1.5), (3, 1.5), (1, 1.5), (1, 4), (-1, 4), (-1, 1.5), (-3, 1.5)))
    bench = Bench(tmp_path)
    bench.add("SW", side, "/TX", "GND", at=(90, 90))
    bench.add("SW", Footprint("Push", pads, (-3, -3, 3, 3)), "/TX", "GND", at=(110, 90))
    assert "SW2" not in edge_parts(bench.save())
    assert not OUTLINE.contains(Point(on_board(bench.place().parts["SW1"], 0, 2)))


@pytest.mark.parametrize("seed", "123")
def test_like_terminal_blocks_form_an_even_row_in_order_with_their_wires_outward(tmp_path, seed):
    bench = Bench(tmp_path)
    for _ in range(3):
        bench.add("J", packages.terminal_block(2), "+12V", "GND", at=(90, 90))
    parts = bench.place("--seed", seed).parts
    blocks = [parts[name] for name in ("J2", "J3", "J4")]
    assert len({block.angle for block in blocks}) == 1
    assert not any(OUTLINE.contains(Point(on_board(block, 0, 5.5))) for block in blocks)
    middle = [(first + last) / 2 for first, last in zip(blocks[0].at, blocks[2].at)]
    assert math.dist(middle, blocks[1].at) < 0.11


def test_a_header_lies_along_an_edge(tmp_path):
    bench = Bench(tmp_path)
    bench.add("J", packages.pin_header(6), "+3V3", "GND", "/TX", None, None, None, at=(90, 90))
    header = bench.place().parts["J2"]
    assert all(OUTLINE.exterior.distance(Point(header.pad_at(pad))) < 2 for pad in header.pads)


def test_a_socket_does_not_sit_at_the_end_of_a_slot(tmp_path):
    """The part that it serves is locked just behind a slot as wide as the socket."""
    bench = Bench(tmp_path, Board("slot", (0, 0, 60, 40)))
    lock(bench.add("R", packages.R_0603, "A", "B", at=None), (30, 15))
    bench.add("J", packages.USB_MICRO, "A", "B", at=(90, 90))
    corners = [(0, 0), (60, 0), (60, 40), (34, 40), (34, 24), (26, 24), (26, 40), (0, 40), (0, 0)]
    path = bench.save()
    lines = [line for line in path.read_text().rstrip()[:-1].splitlines()
             if not ("Edge.Cuts" in line and "(gr_" in line)]
    lines += [f'(gr_line (start {x0} {y0}) (end {x1} {y1}) (layer "Edge.Cuts") (width 0.1))'
              for (x0, y0), (x1, y1) in zip(corners, corners[1:])]
    path.write_text("\n".join(lines) + "\n)\n")
    socket = place_file(tmp_path, path).parts["J1"]
    assert not OUTLINE.contains(Point(on_board(socket, 0, 4.5)))


def test_new_holes_form_a_rectangle_with_equal_insets_and_fiducials_lie_far_apart(tmp_path):
    bench = Bench(tmp_path)
    fiducial = Footprint("Fiducial", (Pad("", (0, 0), (1, 1), "circle"),), (-1, -1, 1, 1))
    for prefix, footprint in 4 * [("H", packages.MOUNTING_HOLE)] + 2 * [("FID", fiducial)]:
        bench.add(prefix, footprint, at=(90, 90))
    parts = bench.place().parts
    holes = sorted(parts[f"H{number}"].at for number in range(1, 5))
    inset = holes[0][0]
    assert inset < 5 and holes == pytest.approx(
        [(x, y) for x in (inset, 60 - inset) for y in (inset, 40 - inset)])
    assert math.dist(parts["FID1"].at, parts["FID2"].at) > 40


def crowd(folder, size):
    bench = Bench(folder, Board("crowd", (0, 0, size, size)))
    bench.add("U", packages.LQFP_32, *[f"N{pin}" for pin in range(32)], at=(0, 0))
    for pin in range(32):
        bench.add(*(("D", packages.LED_0603) if pin < 3 else ("R", packages.R_0603)),
                  f"N{pin}", "GND", at=(0, 0))
    heap_beside(bench.board, 40)
    return bench


def on_back(outcome):
    return {name for name, part in BoardView(outcome.path).items() if part.footprint.IsFlipped()}


def test_sides_auto_keeps_to_the_front_where_the_parts_fit(tmp_path):
    assert not on_back(crowd(tmp_path, 22).place("--sides", "auto"))


@pytest.mark.parametrize("sides", ["auto", "both"])
def test_only_small_passives_go_to_the_back_of_a_full_board(tmp_path, sides):
    flipped = on_back(crowd(tmp_path, 15).place("--sides", sides))
    assert flipped and all(name.startswith("R") for name in flipped)


@pytest.mark.parametrize("pad, edge", [
    ('thru_hole oval (at {} 0) (size 1.6 3) (drill 1 (offset 0 -0.7)) '
     '(property pad_prop_castellated) (layers *.Cu *.Mask)', 0),
    ('connect rect (at {} 0) (size 1.6 3) (layers "F.Cu")) '
     '(pad "9" connect rect (at {} 0) (size 1.6 3) (layers "B.Cu")', 1.5)],
    ids=["castellated", "fingers"])
def test_the_edge_cuts_castellations_and_ends_at_a_cards_fingers(tmp_path, pad, edge):
    bench = Bench(tmp_path)
    pads = "".join(f'(pad "{number}" {pad.format(2.54 * number, 2.54 * number)})'
                   for number in range(1, 5))
    bench.items.append('(footprint "Mine:Row" (layer "F.Cu") (at 90 90) '
                       '(fp_text reference "J9" (at 0 0) (layer "F.Fab")) '
                       f'(fp_rect (start 1 -2.5) (end 12 {edge + 3}) (layer "F.CrtYd")) {pads})')
    row = bench.place().parts["J9"]
    assert OUTLINE.exterior.distance(Point(on_board(row, 6, edge))) < 0.11
    assert OUTLINE.contains(Point(on_board(row, 6, -2)))
