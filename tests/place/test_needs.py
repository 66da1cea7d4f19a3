"""What an engineer needs before keeping a placement, through the command."""
import dataclasses
import itertools
import json
import math
import statistics

import pytest
from shapely.geometry import LineString, box

from support import footprints as packages
from support.circuits import EXAMPLE, four_channel_board
from support.kicad_board import Board, Pin, lock, stable_id
from support.kicad_view import BoardView, box_of, mm
from support.placing import Bench, Outcome, channels_of, shape_of
from support.project import rules_file, run

OUTLINE = box(0, 0, 60, 40)


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return Bench(tmp_path_factory.mktemp("small")).place("--effort", "normal")


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    path = tmp_path_factory.mktemp("example") / "placed.kicad_pcb"
    done = run("place", EXAMPLE, "-o", path, "--effort", "fast", "--json")
    return Outcome(path, json.loads(done.stdout), done.stderr)


def least_pad_gap(parts, are_opposed):
    return min(one[2].distance(other[2])
               for one, other in itertools.combinations(parts.pad_boxes(), 2)
               if one[0] != other[0] and are_opposed(one[1], other[1]))


def body_only(corners):
    points = " ".join(f"(xy {x} {y})" for x, y in corners)
    return (f'(footprint "Wall" locked (layer "F.Cu") (at 0 0) '
            f'(fp_poly (pts {points}) (layer "F.CrtYd") (width 0.05)))')


def test_each_supply_pin_has_a_small_capacitor_near_it_and_the_smallest_nearest(small):
    parts, chip = small.parts, small.parts["U1"]
    assert any(parts[first].gap(chip, "1") <= 3 and parts[second].gap(chip, "17") <= 3
               for first, second in (("C1", "C2"), ("C2", "C1")))
    assert parts["C4"].gap(chip, "5") <= 3
    assert parts["C4"].reach(chip, "5") < parts["C5"].reach(chip, "5")


@pytest.mark.parametrize("pin", ["1", "17"])
def test_a_pairing_can_be_stated(bench, pin):
    parts = bench.place(rules=f'<decouple parts="C1" to="U1" to_pin="{pin}"/>').parts
    assert parts["C1"].gap(parts["U1"], pin) <= 3


def test_a_capacitor_that_cannot_be_near_is_listed(bench):
    lock(bench["U1"], (15, 20))
    outcome = bench.place(rules='<region parts="C4" name="far" polygon="50,0 60,0 60,9 50,9"/>')
    assert "C4" in outcome.missed("decoupling")


def test_a_larger_capacitor_that_is_nearer_is_listed(bench):
    lock(bench["U1"], (30, 20))
    lock(bench["C5"], (22.9, 20.4), 180)
    outcome = bench.place(rules='<region parts="C4" name="far" polygon="0,0 20,0 20,9 0,9"/>')
    assert ["C4", "C5"] in [miss["parts"] for miss in outcome.report["misses"]]


def test_stated_nearness_holds_or_fails_by_name(bench):
    rule = '<near parts="R1" pin="1" to="U2" to_pin="FB" within="{}"/>'
    parts = bench.place(rules=rule.format(3)).parts
    assert math.dist(parts["R1"].pad_at("1"), parts["U2"].pad_at("3")) <= 3.001
    lock(bench["U2"], (30, 20))
    assert "R1" in bench.fail("--only", "R1", rules=rule.format(0.1))


def test_a_side_entry_connector_faces_outward_from_an_edge(bench):
    bench.add("J", packages.USB_MICRO, "+12V", "/TX", None, None, "GND", at=(30, 20))
    plug = bench.place().parts["J2"]
    left, top, right, bottom = plug.body.bounds
    assert {0: 40 - bottom, 90: 60 - right, 180: top, 270: left}[plug.angle] < 0.2
    assert OUTLINE.buffer(packages.COURTYARD_MARGIN + 0.001).contains(plug.body)


def test_edge_and_overhang_can_be_set(bench):
    bench.add("J", packages.USB_MICRO, "+12V", "/TX", None, None, "GND", at=(90, 90))
    plug = bench.place(rules='<connector parts="J2" edges="right" overhang="1.5"/>').parts["J2"]
    assert plug.angle == 90 and plug.body.bounds[2] == pytest.approx(61.5, abs=0.2)


def test_no_part_lies_in_the_room_for_a_plug(bench):
    """The regulator's parts would like to lie between it and the connector."""
    plug = bench.add("J", packages.USB_MICRO, "+12V", "/TX", "/Power/FB", "/Power/EN", at=None)
    lock(plug, (30, 15), 180)
    lock(bench["U2"], (30, 3))
    for rules, depth in (("", 5), ('<connector parts="J2" plug_room="6.5"/>', 6.5)):
        outcome = bench.place(rules=rules)
        left, top, right, _ = outcome.parts["J2"].body.bounds
        room = box(left, top - depth, right, top)
        assert not any(room.intersection(part.body).area for part in outcome.parts.values())
        assert not outcome.missed("connector")


def test_a_plug_that_cannot_have_its_room_is_listed_or_if_stated_fails(tmp_path):
    bench = Bench(tmp_path, Board("narrow", (0, 0, 8, 10)))
    lock(bench.add("J", packages.USB_MICRO, "A", "B", at=None), (4, 3))
    bench.add("R", packages.R_0603, "A", "B", at=(90, 90))
    assert bench.place().missed("connector") == {"J1", "R1"}
    assert "R1" in bench.fail(rules='<connector parts="J1" mouth="down"/>')


def test_a_connector_whose_mouth_cannot_be_told_is_reported(bench):
    socket = dataclasses.replace(packages.pin_header(3), name="Socket_Horizontal")
    bench.add("J", socket, "+12V", "GND", None, at=(45, 30))
    bench.add("J", socket, "+12V", "GND", None, at=(90, 90))
    outcome = bench.place()
    assert outcome.parts["J2"].at == (45, 30) and OUTLINE.contains(outcome.parts["J3"].body)
    assert OUTLINE.exterior.distance(outcome.parts["J3"].body) < 0.5
    assert outcome.missed("connector") == {"J2", "J3"}


def test_held_parts_stay_pull_and_have_their_reasons(bench):
    bench["U2"].at, bench["U2"].angle = (50.03, 9), 30
    bench.add("H", packages.MOUNTING_HOLE, at=(30, 20))
    bench.add("H", packages.MOUNTING_HOLE, at=(90, 90))
    outcome = bench.place("--fix", "U2")
    assert outcome.held() == {"J1": "locked", "U2": "fixed", "H1": "mounting hole"}
    before = bench.read()
    assert all(outcome.parts[name].pose == before[name].pose for name in outcome.held())
    assert OUTLINE.contains(outcome.parts["H2"].body)
    assert math.dist(outcome.parts["R4"].at, (50, 9)) < 12


def test_jacks_that_share_a_hole_stay_unless_they_lie_in_a_heap(bench):
    jack = packages.Footprint("Socket", (packages.Pad("1", (0, 0), (2, 2), "circle", 1),
                                         packages.Pad("2", (0, 6), (2, 2), "circle", 1)),
                              (-4, 2, 4, 10),
                              courtyard_corners=((-4, 2), (4, 2), (4, 10), (-4, 10)))
    bench.add("J", jack, "GND", "/TX", at=(40, 20))
    second = bench.add("J", jack, "GND", "+12V", at=(40, 20))
    assert bench.place().held() == {"J1": "locked"}
    second.angle = 180
    assert bench.place().held() == {"J1": "locked", "J2": "shares a hole", "J3": "shares a hole"}


def test_parts_keep_off_each_other_and_a_cut_out(bench):
    bench.items.append('(gr_rect (start 12 12) (end 40 28) (layer "Edge.Cuts") (width 0.1))')
    parts = bench.place().parts
    board = OUTLINE.difference(box(12, 12, 40, 28))
    assert all(board.contains(part.body) for part in parts.values())
    assert not any(a.body.intersects(b.body) for a, b in itertools.combinations(parts.values(), 2))
    assert least_pad_gap(parts, str.__ne__) >= 0.199


def test_a_part_that_does_not_fit_is_named(bench):
    bench.add("J", packages.pin_header(30), "GND", at=(90, 90))
    assert "J2" in bench.fail()


def test_only_areas_that_forbid_parts_block_them(bench):
    bench.add_keepout(box(6, 0, 30, 40), {"footprints"})
    bench.add_keepout(box(30, 0, 60, 40), {"tracks", "vias", "copperpour"})
    assert not any(box(6, 0, 30, 40).intersects(part.body) for part in bench.place().parts.values())


def test_a_switchers_loop_and_a_crystal_are_tight_and_apart(small):
    parts, switcher, chip = small.parts, small.parts["U2"], small.parts["U1"]
    for name, pin in (("C10", "5"), ("L1", "6"), ("D2", "6")):
        assert parts[name].gap(switcher, pin) <= 3, name
    for name, pin in (("Y1", "2"), ("Y1", "3"), ("C6", "2"), ("C7", "3")):
        assert parts[name].gap(chip, pin) <= 5, name
        assert math.dist(parts[name].at, parts["L1"].at) >= 10


@pytest.mark.parametrize("seed", ["2", "11", "13"])
def test_both_pins_of_a_crystal_are_near_the_oscillator(bench, seed):
    parts = bench.place("--effort", "normal", "--seed", seed).parts
    assert max(parts["Y1"].gap(parts["U1"], pin) for pin in "23") <= 5


@pytest.mark.parametrize("selector, moved", [("C[12]", {"C1", "C2"}), ("", set()), (
    "sheet:Power", {"U2", "C9", "C10", "C11", "C12", "R3", "R4", "R5", "D2", "L1"})])
def test_only_a_selection_moves(bench, selector, moved):
    before, after = bench.read().poses(), bench.place("--only", selector).parts.poses()
    assert {name for name in before if before[name] != after[name]} == moved


def test_channels_get_one_layout(example):
    first, *others = [shape_of(example.parts, names) for names in channels_of(four_channel_board())]
    assert all(shape == pytest.approx(first, abs=0.01) for shape in others)


def test_a_copy_laid_out_by_hand_is_the_template(tmp_path):
    bench = Bench(tmp_path, four_channel_board())
    first, *others = channels_of(bench.board)
    for index, name in enumerate(first):
        bench[name].at = (52.5 + 5 * (index % 2), 55 + 3.7 * (index // 2))
    bench[others[0][0]].value = "220R"
    parts = bench.place("--template", ",".join(first), "--only", "sheet:Channel*",
                        "--effort", "normal").parts
    template = shape_of(bench.read(), first)
    assert all(shape_of(parts, names) == pytest.approx(template, abs=0.01) for names in others)


def test_a_copy_that_differs_from_the_template_is_named_by_part_and_pin(tmp_path):
    bench = Bench(tmp_path, four_channel_board())
    first, *_ = channels_of(bench.board)
    for index, name in enumerate(first):
        bench[name].at = (52.5 + 5 * (index % 2), 55 + 3.7 * (index // 2))
    bench["R13"].value = "220R"
    bench["U5"].pins["4"] = Pin("/Channel 3/GATE")
    bench.board.parts.remove(bench["C20"])
    outcome = bench.place("--template", ",".join(first), "--only", "sheet:Channel*")
    assert [miss["message"] for miss in outcome.report["misses"] if miss["kind"] == "template"] == [
        "pin 4 of U5 is not wired as that of its like, U3",
        "C14 has no like in the copy with U6"]


def test_a_template_with_no_copy_is_listed(bench):
    bench["U2"].at = (30, 20)
    assert bench.place("--template", "U2").missed("template") == {"U2"}


@pytest.mark.parametrize("locked", [False, True])
def test_a_group_moves_whole_with_its_track_or_stays(bench, locked):
    bench["R4"].at, bench["R5"].at, bench["R5"].locked = (50, 35), (55, 35), locked
    bench.add_track("/Power/FB", (50.8, 35), (54.2, 35))
    bench.add_group(["R4", "R5"], stable_id("track"))
    parts = bench.place().parts
    assert math.dist(parts["R4"].at, parts["R5"].at) == pytest.approx(5)
    assert parts.tracks() == [(parts["R4"].pad_at("2"), parts["R5"].pad_at("1"))]
    assert parts["R4"].footprint.GetParentGroup().GetName() == "block"
    assert (parts["R4"].at == (50, 35)) == locked


def test_sides_change_only_when_allowed(bench, small):
    assert not any(part.on_back for part in small.parts.values())
    outcome = bench.place(rules='<sides parts="R*" allow="back"/>')
    assert all(part.on_back == name.startswith("R") for name, part in outcome.parts.items())
    assert outcome.report["after"]["back_parts"] == 5
    path = bench.folder / "front.kicad_pcb"
    run("place", outcome.path, "-o", path, "--sides", "front", "--effort", "fast")
    assert not any(part.on_back for part in BoardView(path).values())


def test_both_sides_hold_what_one_cannot(bench):
    bench.board.outline = (0, 0, 19, 16)
    bench["J1"].at = (2, 8)
    bench.fail()
    assert bench.place("--sides", "both").report["after"]["back_parts"] > 0


def test_parts_land_on_the_grid_at_allowed_angles(bench):
    parts = bench.place("--grid", "0.5", rules='<angles parts="C*" degrees="90"/>'
                                               '<angles parts="U1" degrees="45"/>').parts
    for name, part in parts.items():
        assert part.at[0] % 0.5 == 0 and part.at[1] % 0.5 == 0
        allowed = {90} if name[0] == "C" else {45} if name == "U1" else {0, 90, 180, 270}
        assert part.angle in allowed


def share_in_line(parts):
    chips = [part for part in parts.values() if part.reference[0] in "RC"]
    return statistics.mean(any(
        other is not one and other.angle % 180 == one.angle % 180
        and math.dist(one.at, other.at) < 6
        and min(abs(one.at[0] - other.at[0]), abs(one.at[1] - other.at[1])) < 0.01
        for other in chips) for one in chips)


def test_like_passives_share_an_axis(tmp_path):
    # Four equal channels make one seed's share move in large steps, so take the mean of several.
    bench = Bench(tmp_path, four_channel_board())
    shares = [share_in_line(bench.place("--effort", "normal", "--seed", seed).parts)
              for seed in "1234"]
    assert statistics.mean(shares) >= 0.7


def test_a_passive_that_cannot_be_in_line_is_listed(bench):
    outcome = bench.place(rules='<angles parts="C*,R*,D*,L*,FB*,Y*" degrees="0"/>'
                                '<angles parts="R1" degrees="90"/>')
    assert "R1" in outcome.missed("alignment") and len(outcome.missed("alignment")) < 12


def test_a_new_part_joins_its_circuit_and_nothing_else_moves(bench, small):
    bench.adopt(small)
    bench.add("R", packages.R_0603, "/Power/FB", "/Power/EN", at=(90, 90))
    bench["C1"].reference = "C99"
    (bench.folder / "board.circgraph.xml").write_text(rules_file('<hot parts="C1"/>'))
    outcome = bench.place("--new-only")
    before, after = bench.read().poses(), outcome.parts.poses()
    assert {name for name in before if before[name] != after[name]} == {"R6"}
    assert outcome.parts["R6"].reach(outcome.parts["U2"], "3") < 10
    assert "'C1' matches no part" in outcome.warnings


def test_a_sheet_keeps_to_its_region_and_side(bench):
    parts = bench.place(rules='<region parts="sheet:Power" name="supply" side="back" '
                              'polygon="35,0 60,0 60,20 35,20"/>').parts
    for name in (part.reference for part in bench.board.parts if part.sheet == "Power"):
        assert parts[name].on_back and box(35, 0, 60, 20).contains(parts[name].body)


def test_a_tall_part_keeps_out_of_a_low_region_and_unknown_heights_are_listed(bench):
    outcome = bench.place(rules='<region name="lid" polygon="0,0 50,0 50,40 0,40" max_height="2"/>'
                                '<height parts="*,!U1" height="1"/><height parts="L1" height="4"/>')
    assert outcome.parts["L1"].body.bounds[0] >= 50
    assert outcome.missed("height") == {"U1"}


def test_a_seed_gives_the_same_bytes_on_any_number_of_threads(bench):
    one, two, eight, other = (bench.place("--threads", threads, "--seed", seed).path.read_bytes()
                              for threads, seed in ((1, 1), (2, 1), (8, 1), (2, 2)))
    assert one == two == eight != other


@pytest.fixture
def routed(bench):
    """R4 and R5 are joined by a track that crosses the board."""
    bench["R4"].at, bench["R5"].at = (8, 20), (55, 20)
    bench.add_track("/Power/FB", (8.8, 20), (54.2, 20))
    return bench


def test_routed_parts_are_held_and_no_pad_lands_on_their_track(routed):
    outcome = routed.place()
    assert outcome.held() == {"J1": "locked", "R4": "routed", "R5": "routed"}
    track = LineString(outcome.parts.tracks()[0]).buffer(0.125)
    assert all(pad.distance(track) >= 0.199
               for _, net, pad in outcome.parts.pad_boxes() if net != "/Power/FB")
    assert all({"signal_mm", "crossings"} <= outcome.report[when].keys()
               for when in ("before", "after"))


def test_a_released_part_strands_its_track_and_unrouting_removes_it(routed):
    outcome = routed.place("--release", "R5")
    assert outcome.missed("stranded") == {"R5"} and len(outcome.parts.tracks()) == 1
    outcome = routed.place("--unroute")
    assert outcome.held() == {"J1": "locked"} and outcome.parts.tracks() == []


@pytest.mark.parametrize("tracks, held", [(3, True), (1, False)])
def test_a_part_that_zones_connect_is_routed_if_most_are(tmp_path, tracks, held):
    bench = Bench(tmp_path, Board("poured", (0, 0, 60, 40)))
    for row in range(3):
        bench.add("R", packages.R_0603, "+5V", "GND", at=(10, 10 + 5 * row))
    bench.add("C", packages.C_0603, "+5V", "GND", at=(50, 10))
    bench.add("C", packages.C_0603, "+5V", "GND", at=(50, 30))
    for row in range(tracks):
        bench.add_track("GND", (10.8, 10 + 5 * row), (13, 10 + 5 * row), f"track {row}")
    bench.add_zone("+5V", box(40, 0, 49.9, 20))
    bench.add_zone("GND", box(50.1, 0, 60, 40))
    outcome = bench.place()
    assert outcome.held().get("C1") == ("routed" if held else None) and "C2" not in outcome.held()
    assert [note["kind"] for note in outcome.report["notes"]] == ["zone_fills"]
    outcome = bench.place("--unroute")
    assert outcome.held() == {} and outcome.report["notes"] == []


def test_spacing_grows_around_a_fine_pitch_part(tmp_path):
    """Two chips of one size have eight resistors each. One has many more tracks to bring out."""
    bench = Bench(tmp_path, Board("pitches", (0, 0, 90, 50)))
    for name, pins, pitch, x in (("A", 64, 0.5, 22), ("B", 16, 2, 68)):
        nets = [f"/{name}{pin}" for pin in range(pins)]
        lock(bench.add("U", packages.quad_flat(pins, pitch, 10), *nets, at=None), (x, 25))
        local = nets[:pins // 2:pins // 16]
        others = [None if net in local else net for net in nets]
        lock(bench.add("J", packages.quad_flat(pins, 0.5, 10), *others, at=None), (x, 7))
        for net in local:
            bench.add("R", packages.R_0402, net, None, at=(120, 25))
    # Rows and territories would move the resistors by more than any margin does.
    off = [f"--set=weight.{term}=0" for term in ("alignment", "arrays", "blocks", "density")]
    parts = bench.place("--effort", "normal", *off).parts
    fine, coarse = (statistics.mean(parts[f"R{first + i}"].body.distance(parts[chip].body)
                                    for i in range(8)) for chip, first in (("U1", 1), ("U2", 9)))
    assert fine > coarse + 0.2, (fine, coarse)


def test_spacing_can_be_asked_for(bench):
    parts = bench.place("--spacing", "0.5", rules='<spacing parts="U1" distance="2"/>').parts
    for one, other in itertools.combinations(parts.values(), 2):
        assert one.body.distance(other.body) >= 0.5
    parts = bench.place(rules='<spacing parts="U1" distance="2"/>').parts
    assert all(part.body.distance(parts["U1"].body) >= 2
               for name, part in parts.items() if name != "U1")


def test_references_are_moved_clear_or_listed(bench):
    outcome = bench.place("--tidy-references")
    parts, stuck = outcome.parts, outcome.missed("silkscreen")
    # KiCad's box around a text has room for descenders, which references lack.
    labels = {name: box_of(part.label.GetBoundingBox()).buffer(-0.25)
              for name, part in parts.items()}
    assert len(stuck) < len(parts) / 4
    assert all(part.label.IsVisible() and part.label.GetTextHeight() == 800_000
               for part in parts.values())
    for name in parts.keys() - stuck:
        assert OUTLINE.contains(labels[name]) and labels[name].distance(parts[name].body) < 4
        assert not any(labels[name].intersects(part.body) for part in parts.values())
        assert not any(labels[name].intersects(labels[other])
                       for other in parts.keys() - stuck - {name})


def test_a_reference_makes_way_for_one_that_has_no_other_place(tmp_path):
    """The strip has two free places. R1's reference lies in the only one within R2's reach."""
    bench = Bench(tmp_path, Board("strip", (0, 0, 12.5, 3.3)))
    lock(bench.add("R", packages.R_0603, "A", "B", at=None), (6, 2.4))
    lock(bench.add("R", packages.R_0603, "A", "B", at=None), (1.6, 2.4), 180)
    for left, right in ((0, 4.7), (7.3, 10)):
        wall = ((left, 0), (right, 0), (right, 1.6), (left, 1.6))
        bench.items.append(body_only(wall))
    bench.items.append(body_only(((3.2, 1.6), (4.4, 1.6), (4.4, 3.3), (3.2, 3.3))))
    outcome = bench.place("--tidy-references")
    assert outcome.missed("silkscreen") == set()
    labels = [mm(outcome.parts[name].label.GetPosition()) for name in ("R1", "R2")]
    assert labels[0][0] > 7.3 > labels[1][0] > 4.7


def test_a_net_class_keeps_its_distance_which_an_isolator_bridges(bench):
    bench.add("F", packages.FUSE_1812, "L", "L2", at=(90, 90))
    bench.add("U", packages.small_outline(4), "L2", "L", "GND", "/TX", at=(90, 99))
    classes = [{"name": "Default", "clearance": 0.2},
               {"name": "Mains", "clearance": 1.5, "nets": ["L", "L2"]}]
    project = {"net_settings": {"classes": classes}}
    (bench.folder / "board.kicad_pro").write_text(json.dumps(project))
    (bench.folder / "board.kicad_dru").write_text('(version 1)\n(rule slot (constraint creepage))')
    outcome = bench.place(rules='<isolate nets="class:Mains" distance="6"/><isolator parts="U3"/>')
    mains = {"L", "L2"}
    assert least_pad_gap(outcome.parts, lambda a, b: (a in mains) != (b in mains)) >= 5.999
    assert least_pad_gap(outcome.parts, lambda a, b: {a, b} == mains) >= 1.499
    assert "bridge" not in outcome.warnings
    notes = {note["kind"]: note["message"] for note in outcome.report["notes"]}
    assert "straight-line" in notes["straight_line"] and '"slot"' in notes["unread_rule"]


@pytest.mark.parametrize("verb", [["place", "--dry-run", "--effort", "fast"], ["check"]])
def test_the_summary_and_the_report_say_what_went_unchecked(bench, small, verb):
    assert small.report["notes"] == []
    bench.adopt(small)
    (bench.folder / "board.kicad_dru").write_text('(version 1)\n(rule "slot" (constraint creepage))'
                                                  '\n(rule neck (constraint connection_width))')
    (bench.folder / "board.circgraph.xml").write_text(
        rules_file('<isolate nets="+12V" distance="0.2"/>'))
    page = bench.folder / "report.html"
    summary = run(*verb, bench.save(), "--report", page).stdout
    for text in (summary, page.read_text()):
        assert all(words in text for words in ("straight-line", "slot", "neck", "board.kicad_dru"))


def test_other_parts_keep_away_from_a_hot_one(bench):
    bench.add("R", packages.R_1206, "/TX", "/Controller/BOOT0", at=(90, 90))
    plain, hot = (outcome.parts for outcome in (bench.place(), bench.place("--hot", "R6")))
    assert hot["R6"].body.distance(hot["U1"].body) > plain["R6"].body.distance(plain["U1"].body) + 1
