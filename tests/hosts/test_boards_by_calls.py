"""A board made by calls can state what a file does, and its maker's slips are named."""
import math
import random

import pytest

import circgraph
from circgraph import (MM, Board, Circuit, Fact, InputError, ItemKind, PartFlags, Pose, Shape,
                       Side, Sides)

DIVIDER = {"R1": {"1": "IN", "2": "OUT"}, "R2": {"1": "OUT", "2": "IN"}}


def divider(outline_unit=MM, body_unit=MM, pad_unit=MM, names="12", nets=DIVIDER):
    board = Board(Circuit(nets), Shape.rectangle(0, 0, 20 * outline_unit, 10 * outline_unit))
    for part in nets:
        board.set_part(part, body=Shape.rectangle(*(body_unit * at for at in (-2, -1, 2, 1))))
        for name, x in zip(names, (-pad_unit, pad_unit, 0)):
            board.add_pad(part, name, (x, 0), Shape.disc(x, 0, 0.3 * pad_unit))
    return board


def in_mm(*strokes):
    return [[(x * MM, y * MM) for x, y in stroke] for stroke in strokes]


def area_mm2(ring):
    return abs(sum(a.x * b.y - b.x * a.y for a, b in zip(ring, ring[1:] + ring[:1]))) / 2 / MM ** 2


def kicad_stroke(prefix, stroke, layer):
    kind, *names = ("line start end" if len(stroke) == 2 else "arc start mid end").split()
    points = " ".join(f"({name} {x} {y})" for name, (x, y) in zip(names, stroke))
    return f'({prefix}_{kind} {points} (layer "{layer}") (width 0))'


def kicad_board(*items):
    text = f'(kicad_pcb (version 20211014) (net 0 "") (net 1 "A") {" ".join(items)})'
    return circgraph.read_bytes(text.encode()).board


# A 20 x 10 mm board with one round end, and a stub.
EDGES = [[(0, 0), (20, 0)], [(20, 10), (25, 5), (20, 0)], [(0, 10), (20, 10)], [(0, 0), (0, 10)],
         [(0, 0), (-3, 0)]]


@pytest.mark.parametrize("seed", range(4))
def test_loose_strokes_give_the_outline_that_a_file_of_them_has(seed):
    dice = random.Random(seed)
    strokes = [stroke[::dice.choice([1, -1])] for stroke in dice.sample(EDGES, len(EDGES))]
    board = Board(Circuit({}))
    board.trace_outline(in_mm(*strokes))
    assert area_mm2(*board.outline.rings) == pytest.approx(200 + math.pi * 25 / 2, abs=0.1)
    with pytest.warns(circgraph.CircgraphWarning, match="no footprints"):
        read = kicad_board(*(kicad_stroke("gr", stroke, "Edge.Cuts") for stroke in strokes))
    assert board.outline == read.outline


def test_a_circle_among_the_strokes_is_a_cut_out():
    board = Board(Circuit({}))
    board.trace_outline(in_mm(*EDGES, [(4, 5), (8, 5), (4, 5)]))
    assert min(map(area_mm2, board.outline.rings)) == pytest.approx(math.pi * 4, abs=0.1)


def test_strokes_that_do_not_close_name_the_gap_and_leave_the_outline():
    board = divider()
    before = board.outline
    with pytest.raises(InputError, match=r"\(0, 9\)"):
        board.trace_outline(in_mm(*EDGES[:3], [(0, 0), (0, 9)]))
    assert board.outline == before


@pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
@pytest.mark.parametrize("layer, guessed", [("F.CrtYd", False), ("F.Fab", True)])
def test_a_body_is_traced_or_guessed_as_in_a_file(layer, guessed):
    strokes = [[(-3, -1), (1, -1)], [(1, 2), (1, -1)], [(1, 2), (-3, -1)]]
    read = kicad_board('(footprint "x" (layer "F.Cu") (at 0 0) (fp_text reference "R1" (at 0 0))',
                       *(kicad_stroke("fp", stroke, layer) for stroke in strokes),
                       '(pad "1" smd rect (at 2 0) (size 1 1) (layers "F.Cu") (net 1 "A")))')
    board = Board(Circuit({"R1": {"1": "A"}}))
    board.add_pad("R1", "1", (2 * MM, 0), Shape.rectangle(1.5 * MM, -MM / 2, 2.5 * MM, MM / 2))
    board.trace_body("R1", **{"drawing" if guessed else "courtyard": in_mm(*strokes)})
    body = board.items(ItemKind.BODY)[0].shape
    assert body == read.items(ItemKind.BODY)[0].shape
    assert body.bounds == (-3 * MM, -MM, (2.5 if guessed else 1) * MM, 2 * MM)
    assert bool(board.items(ItemKind.PART)[0].flags & PartFlags.BODY_GUESSED) == guessed


@pytest.mark.parametrize("direction", [0, 90, 180, 270])
def test_a_connector_faces_the_edge_that_its_footprint_marks(direction):
    board = divider(nets={"J1": DIVIDER["R1"]})
    board.mark_edge("J1", direction, MM // 2)
    assert [part.mouth for part in circgraph.edge_parts(board)] == [direction]


def test_zones_connect_the_parts_that_lie_in_them():
    board = divider(nets={"R1": {"1": "GND", "2": "GND"}, "R2": {"1": "GND", "2": "GND"}})
    board.set_part("R1", pose=Pose(5 * MM, 5 * MM))
    board.set_part("R2", pose=Pose(15 * MM, 5 * MM))
    board.add_zone(Shape.rectangle(0, 0, 10 * MM, 10 * MM), Sides.FRONT, net=0)
    board.set_fact(Fact.ZONE_PRIORITY, 0, 3)
    board.mark_poured()
    assert [bool(part.flags & PartFlags.POURED) for part in board.items(ItemKind.PART)] == [1, 0]
    assert board.facts(Fact.ZONE_PRIORITY) == [3]


USES = [circgraph.place, circgraph.check, circgraph.route]


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize("slip, words", [
    ({"outline_unit": 1, "body_unit": 1, "pad_unit": 1}, "outline .* is only 20 x 10 nano"),
    ({"body_unit": 1}, "body of R1 is only 4 x 2 nanometers.*millimeters"),
    ({"pad_unit": 1}, "a pad of R1 is only .* nanometers"),
    ({"names": "AK"}, "pad 'A' of R1 belongs to no pin, and its pin '1' has no pad"),
    ({"names": "1K"}, "pad 'K' of R1 belongs to no pin, and its pin '2' has no pad"),
])
def test_a_wrong_unit_or_pad_name_is_named(use, slip, words):
    with pytest.raises(InputError, match=words):
        use(divider(**slip))


def test_a_pad_that_is_not_connected_is_no_slip():
    assert circgraph.check(circgraph.place(divider(names="123"), effort="fast")).legal


@pytest.mark.parametrize("use", USES)
@pytest.mark.parametrize("pose", [None, Pose(15, 5)], ids=["no pose", "in millimeters"])
def test_held_parts_at_the_origin_are_named(use, pose):
    board = divider()
    board.set_part("R1", flags=PartFlags.LOCKED)
    board.set_part("R2", flags=PartFlags.LOCKED, pose=pose)
    with pytest.raises(InputError, match=r"R1 \(locked\) and R2 \(locked\) are held .* origin"):
        use(board)


def test_parts_that_a_rule_or_their_role_holds_at_the_origin_are_named():
    with pytest.raises(InputError, match="R1 .* and R2 .* origin"):
        circgraph.place(divider(), fix="R*")
    with pytest.raises(InputError, match=r"H1 \(mounting hole\) and H2"):
        board = Board(Circuit({"H1": {}, "H2": {}}), Shape.rectangle(0, 0, 20 * MM, 10 * MM))
        for hole in "H1", "H2":
            board.add_pad(hole, "", (0, 0), None, hole=Shape.disc(0, 0, 1.6 * MM))
        circgraph.place(board)


def test_one_part_may_be_held_at_the_origin():
    board = divider()
    board.outline = Shape.rectangle(-10 * MM, -5 * MM, 10 * MM, 5 * MM)
    placement = circgraph.place(board, fix="R1", effort="fast")
    assert placement["R1"] == Pose(0, 0) != placement["R2"]


def test_one_side_is_not_taken_for_a_set_of_sides():
    board, area = divider(), Shape.rectangle(0, 0, MM, MM)
    for slip in (lambda: board.add_keepout(area, sides=Side.BACK),
                 lambda: board.add_pad("R1", "3", (0, 0), area, sides=Side.BACK),
                 lambda: board.add_zone(area, Side.BACK),
                 lambda: board.add_area("area", area, sides=Side.BACK),
                 lambda: board.set_fact(Fact.PAD_MASK_SIDES, 0, Side.BACK, part="R1")):
        with pytest.raises(TypeError, match="write Sides.BACK, not Side.BACK"):
            slip()
    with pytest.raises(TypeError, match="write Side.FRONT or Side.BACK"):
        board.set_part("R1", pose=Pose(0, 0, 0, Sides.FRONT))
