"""One small board, written by hand in each format, with its values worked out on paper."""
import csv
import io
import math
import random
import re

import pytest

import circgraph
from circgraph import (MM, CopperKind, Edit, EditKind, ItemKind, PartFlags, PinType, Placement,
                       Pose, Shape, Side, Sides)
from support.samples import BOARDS, pad_boxes, read, text_of
from support.views import box, connections

every_format = pytest.mark.parametrize("suffix", ["brd", "xml", "dsn", "fst"])
PAD_BOXES = {
    ("R1", "1"): (8.5, 8.5, 10.5, 9.5), ("R1", "2"): (9.5, 11, 10.5, 13),
    ("R2", "1"): (19.5, 8.5, 21.5, 9.5), ("R2", "2"): (19.5, 11, 20.5, 13),
    ("J1", "1"): (29.246, 19.246, 30.754, 20.754), ("J1", "2"): (31.786, 19.246, 33.294, 20.754),
}


@every_format
@pytest.mark.filterwarnings("ignore:.*no closed courtyard")
def test_each_format_gives_the_same_board(suffix):
    board = read(suffix).board
    assert connections(board.circuit) == {
        (part, pin, net) for part in ("R1", "R2", "J1") for pin, net in zip("12", "AB")}
    assert board.circuit.values == ("4k7 & more", "1k", "")
    assert board.circuit.net_names == ("A", "B")
    assert [pose.side for pose in board.poses] == [Side.FRONT, Side.BACK, Side.FRONT]
    assert pad_boxes(board) == PAD_BOXES
    assert [pad.sides for pad in board.items(ItemKind.PAD)] == [Sides.FRONT] * 4 + [Sides.BOTH] * 2
    assert [hole.part for hole in board.items(ItemKind.HOLE)] == [2, 2]
    assert box(board.items(ItemKind.BODY)[1].shape.placed(board.poses[1])) == (19, 8, 22, 13.5)
    assert {(item.flags, item.net, box(item.shape)) for item in board.items(ItemKind.COPPER)} == {
        (CopperKind.TRACK, 0, (9.375, 8.875, 15.125, 9.125)),
        (CopperKind.VIA, 0, (14.55, 8.55, 15.45, 9.45))}
    assert circgraph.check(board).violations == []


@every_format
def test_the_round_corner_bends_outward(suffix):
    outline = read(suffix).board.outline
    assert box(outline) == (0, 0, 40, 30)
    corner = [point for point in outline.rings[0] if point.x > 35 * MM and point.y < -25 * MM]
    assert corner
    for point in corner:
        assert math.dist(point, (35 * MM, -25 * MM)) == pytest.approx(5 * MM, abs=3000)


@pytest.mark.parametrize("suffix", ["brd", "dsn", "fst"])
def test_locks_and_keepouts_are_read(suffix):
    board = read(suffix).board
    assert [part.flags & PartFlags.LOCKED for part in board.items(ItemKind.PART)] == [0, 0, 1]
    assert [(area.sides, box(area.shape)) for area in board.items(ItemKind.KEEPOUT)] == [
        (Sides.FRONT, (2, 22, 6, 28))]


@pytest.mark.parametrize("suffix, usual", [("brd", 203200), ("dsn", 200000)])
def test_net_classes_are_read(suffix, usual):
    classes = read(suffix).board.items(ItemKind.NET_CLASS)
    assert [(found.name, found.size) for found in classes] == [("Default", usual), ("wide", 400000)]


@every_format
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_encodings_and_line_ends_do_not_matter(suffix, encoding):
    data = ("\n" + text_of(suffix)).replace("1k", "1kΩ").replace("\n", "\r\n").encode(encoding)
    board = circgraph.read_bytes(data, encoding="utf-16be" if "be" in encoding else None).board
    assert pad_boxes(board) == PAD_BOXES and board.circuit.values[1] == "1kΩ"


@pytest.mark.parametrize("suffix, old, new, words", [
    ("brd", 'package="HEADER"', 'package="GONE"', "J1 needs the package GONE"),
    ("brd", 'element="R2" pad="2"', 'element="R2" pad="3"', "R2 has no pad 3"),
    ("brd", 'element="R2" pad="2"', 'element="R2" pad="1"', "pad 1 of R2 is on both A and B"),
    ("brd", 'rot="MR90"', 'rot="left"', "not a rotation"),
    ("brd", 'x="30" y="20"', 'x="3e9" y="20"', "within 4 m"),
    ("brd", 'x="30" y="20"', 'y="20"', "lacks the attribute x"),
    ("xml", 'packageRef="HEADER"', 'packageRef="GONE"', "J1 needs the package GONE"),
    ("xml", 'Ref id="OVAL"', 'Ref id="GONE"', "no dictionary has the shape GONE"),
    ("xml", '"MILLIMETER"', '"FURLONG"', "one of MILLIMETER"),
    ("dsn", "R2-1", "R2-7", "there is no pin R2-7"),
    ("dsn", "(pin TALL", "(pin GONE", "there is no padstack GONE"),
    ("dsn", "20 10 back", "20 1O back", "needs a number"),
    ("fst", 'padNum="8"/><PinRef', 'padNum="9"/><PinRef', "R2 has no pin 9"),
    ("fst", 'side="Bottom"', 'side="Under"', "one of Top, Bottom"),
])
def test_a_fault_is_named_with_its_line(suffix, old, new, words):
    line = text_of(suffix).partition(old)[0].count("\n") + 1
    with pytest.raises(circgraph.InputError, match=f"^sample:{line}: .*{re.escape(words)}"):
        read(suffix, (old, new))


@pytest.mark.parametrize("rotation", ["SMR90", "MSR90", "RM90", "MR450", "MR-270"])
def test_eagle_rotations_have_many_spellings(rotation):
    assert pad_boxes(read("brd", ("MR90", rotation)).board) == PAD_BOXES


@pytest.mark.parametrize("shape, expected", [
    ("long", (28.492, 19.246, 31.508, 20.754)), ("offset", (29.246, 19.246, 32.262, 20.754))])
def test_eagle_pads_are_stretched_by_the_design_rules(shape, expected):
    assert pad_boxes(read("brd", ("square", shape)).board)["J1", "1"] == expected


def test_an_eagle_package_that_is_the_whole_board_leaves_room_for_the_others():
    edges = re.findall(r'<wire .*layer="20".*\n', text_of("brd"))
    header = '<package name="HEADER">\n'
    board = read("brd", ("".join(edges), ""), (header, header + "".join(edges)),
                 ('x="30" y="20"', 'x="0" y="0"'), ('x="2.54" y="0"', 'x="30" y="28"')).board
    assert box(board.outline) == (0, 0, 40, 30)
    assert board.items(ItemKind.PART)[2].flags & PartFlags.DRAWS_OUTLINE
    assert [body.part for body in board.items(ItemKind.BODY)] == [0, 1]


def test_eagle_copper_that_serves_no_pad_is_not_routing():
    spare = '<signal name="N$1"><via x="5" y="5" drill="1"/></signal>'
    copper = read("brd", ("</signals>", spare + "</signals>")).board.items(ItemKind.COPPER)
    assert [item.flags for item in copper] == [CopperKind.TRACK, CopperKind.VIA, CopperKind.DRAWING]


def test_ipc_nets_come_from_the_pads_where_there_is_no_netlist():
    text = re.sub(r"<LogicalNet.*</LogicalNet>", "", text_of("xml"), flags=re.S)
    assert connections(circgraph.read_bytes(text.encode()).circuit) == {("J1", "1", "A")}


def test_ipc_names_lose_the_prefixes_that_kicad_gives_them():
    design = read("xml", ('refDes="', 'refDes="CMP:'), ('componentRef="', 'componentRef="CMP:'),
                  ('pin="', 'pin="PIN:'), ('Net name="', 'Net name="NET:'), ('net="', 'net="NET:'))
    assert connections(design.circuit) == connections(read("xml").circuit)
    assert pad_boxes(design.board) == PAD_BOXES


def test_a_topor_instance_may_move_a_pad():
    design = read("fst", ('padNum="8" name="2"/>', 'padNum="8" name="2"><Org x="3" y="0"/></Pin>'))
    assert pad_boxes(design.board) == {**PAD_BOXES, ("R1", "2"): (9.5, 12, 10.5, 14)}


def test_specctra_names_may_hold_hyphens():
    design = read("dsn", ("R1", "R-1"), ("R-1-1", "R-1-1-a"), ("R2-1", "R2-1-a"),
                  ("TALL 1", "TALL 1-a"))
    assert {("R-1", "1-a", "A"), ("R-1", "2", "B")} <= connections(design.circuit)


def test_an_eagle_schematic_is_flattened():
    circuit = circgraph.read(BOARDS / "modules.sch").circuit
    assert dict(zip(circuit.references, circuit.values)) == {
        "U1": "74HC04DB", "LEFT:U1": "inner", "U201": "inner"}
    assert connections(circuit) == {
        ("U1", "2", "CLOCK"), ("U1", "3", "GND"), ("U1", "TAB", "GND"),
        ("LEFT:U1", "1", "CLOCK"), ("LEFT:U1", "2", "LEFT:OUT"),
        ("LEFT:U1", "3", "GND"), ("LEFT:U1", "TAB", "GND"),
        ("U201", "1", "CLOCK"), ("U201", "2", "RIGHT:OUT"),
        ("U201", "3", "RIGHT:GND"), ("U201", "TAB", "RIGHT:GND")}
    assert set(zip(circuit.pin_functions, circuit.pin_types)) == {
        ("I", PinType.INPUT), ("O", PinType.OUTPUT), ("GND", PinType.POWER_IN)}


def test_a_module_that_holds_itself_is_refused():
    inside = '<moduleinsts><moduleinst name="AGAIN" module="STAGE"/></moduleinsts>'
    text = (BOARDS / "modules.sch").read_text().replace("<sheet><nets>", f"<sheet>{inside}<nets>")
    with pytest.raises(circgraph.InputError, match="module STAGE contains itself"):
        circgraph.read_bytes(text.encode())


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_an_eagle_patch_changes_only_what_moved(line_end):
    before = text_of("brd").replace("\n", line_end)
    design = circgraph.read_bytes(before.encode())
    placement = Placement(design.board)
    assert design.to_bytes(placement).decode() == before
    placement["R1"] = Pose(14_500_000, -10 * MM, 90, Side.BACK)
    placement["J1"] = Pose(30 * MM, -20 * MM, 22.5)
    placement.add_edit(Edit(EditKind.REMOVE_TRACK, number=1))
    expected = re.sub(r'<via .*\n|<wire .*layer="19".*\n', "", before)
    for old, new in [
        ('x="10" y="10" smashed="yes" rot="R90"', 'x="14.5" y="10" smashed="yes" rot="MR90"'),
        ('x="12" y="10" size="1" layer="25" rot="SR90"',
         'x="12.5" y="10" size="1" layer="26" rot="SMR90"'),
        ('x="10" y="10" size="1" layer="27" display="off"',
         'x="14.5" y="10" size="1" layer="28" display="off" rot="MR0"'),
        ('locked="yes"', 'locked="yes" rot="R22.5"'),
    ]:
        expected = expected.replace(old, new)
    assert design.to_bytes(placement).decode() == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_patched_eagle_board_reads_back_as_the_placement(encoding):
    design = circgraph.read_bytes(text_of("brd").replace("utf-8", encoding).encode(encoding))
    dice = random.Random(1)

    def any_pose():
        return Pose(dice.randrange(40 * MM), -dice.randrange(30 * MM), dice.randrange(1440) / 4,
                    dice.choice(list(Side)))

    for _ in range(30):
        placement = Placement(design.board, [any_pose() for _ in range(3)])
        text = any_pose()._replace(side=Side.FRONT)
        placement.add_edit(Edit(EditKind.MOVE_TEXT, 0, 0, text))
        written = design.to_bytes(placement)
        assert written.startswith(b'<?xml version="1.0" encoding="utf-8"?>')
        board = circgraph.read_bytes(written).board
        assert board.poses == placement.poses
        assert board.items(ItemKind.TEXT)[0].pose == pytest.approx(text, abs=5)


@pytest.mark.parametrize("plain", ["", "<plain/>", "<plain>\n</plain>", r"\g<0>"])
def test_an_outline_is_drawn_into_an_eagle_board(plain):
    text = re.sub("<plain>.*</plain>", plain, text_of("brd"), flags=re.S)
    design = circgraph.read_bytes(text.encode())
    placement = Placement(design.board)
    placement.add_edit(Edit(EditKind.DRAW_OUTLINE, shape=Shape.rectangle(0, -33 * MM, 50 * MM, 0)))
    outline = circgraph.read_bytes(design.to_bytes(placement)).board.outline
    assert box(outline) == (0, 0, 50, 33) and len(outline.rings) == 1


def test_a_session_gives_the_places_in_steps_of_its_resolution():
    design = read("dsn", ("R1-", '"R (1)"-'), ("R1", '"R (1)"'))
    placement = Placement(design.board)
    placement["J1"] = Pose(1_234_500, -2 * MM, 22.5)
    placement["R (1)"] = Pose(10 * MM, -11 * MM, 90)
    placement["R2"] = placement["R2"]._replace(x=21 * MM)
    session = design.to_bytes(placement, format="specctra-session").decode()
    assert "(resolution um 10)" in session
    assert re.findall(r"\(place (.*)\)", session) == [
        '"R (1)" 100000 110000 front 90', "R2 210000 100000 back 270", "J1 12345 20000 front 22.5"]


def test_a_pick_and_place_list_keeps_text_as_text(tmp_path):
    design = read("brd", ('value="1k"', 'value="=1,&quot;k"'), ('x="30"', 'x="-3.25"'))
    design.save(tmp_path / "board-pos.csv")
    assert list(csv.reader(io.StringIO((tmp_path / "board-pos.csv").read_text()))) == [
        ["Ref", "Val", "Package", "PosX", "PosY", "Rot", "Side"],
        ["R1", "4k7 & more", "CHIP", "10", "10", "90", "top"],
        ["R2", "'=1,\"k", "CHIP", "20", "10", "90", "bottom"],
        ["J1", "", "HEADER", "-3.25", "20", "0", "top"]]


def test_any_csv_of_a_placement_holds_the_places(tmp_path):
    design = read("brd")
    design.save(tmp_path / "placed.csv", Placement(design.board))
    assert (tmp_path / "placed.csv").read_bytes() == design.to_bytes(format="pick-and-place")


@pytest.mark.parametrize("format", ["pick-and-place", "specctra-session"])
def test_a_netlist_has_no_places_to_write(format):
    with pytest.raises(circgraph.UnsupportedError, match="needs a board"):
        circgraph.read(BOARDS / "modules.sch").to_bytes(format=format)
