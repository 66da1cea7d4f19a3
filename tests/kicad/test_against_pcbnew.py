"""What we read and write, held against KiCad's own reading, turns and flips."""
import random
import re
from collections import Counter

import pcbnew
import pytest
from shapely.geometry import MultiPoint, Point, Polygon, box
from shapely.ops import unary_union

from support import kicad_design as library
from support.kicad_design import Design, Edit, pose
from support.kicad_editor import differences
from support.project import DATA, EXAMPLES, run_json, shared_file, shared_files

SHAPES = [DATA / "kicad" / f"shapes-{release}.kicad_pcb" for release in (5, 6)]
each_sample = pytest.mark.parametrize("path", SHAPES, ids=lambda path: path.stem)


def area_of(polygons):
    def ring(chain):
        return [(chain.CPoint(i).x / 1e6, chain.CPoint(i).y / 1e6)
                for i in range(chain.PointCount())]

    return unary_union([Polygon(ring(polygons.Outline(i)),
                                [ring(polygons.Hole(i, j)) for j in range(polygons.HoleCount(i))]
                                ).buffer(0) for i in range(polygons.OutlineCount())])


def outline_of(board):
    polygons = pcbnew.SHAPE_POLY_SET()
    assert board.GetBoardPolygonOutlines(polygons)
    return area_of(polygons)


def assert_alike(ours, theirs, within=0.025):
    """KiCad's chords stray by up to 0.02 mm."""
    assert not theirs.is_empty
    assert theirs.difference(ours.buffer(within)).is_empty
    assert ours.difference(theirs.buffer(within)).is_empty


def pin_key(number, net):
    """KiCad respells the overbars of older files, and drops the numbers of pads with no copper."""
    return (number, re.sub("[~{}]", "", net)) if net else ()


def saved(tmp_path, data):
    path = tmp_path / "written.kicad_pcb"
    path.write_bytes(data)
    return path


@pytest.mark.parametrize("path", [*SHAPES, EXAMPLES / "four-channel.kicad_pcb",
                                  *shared_files("kicad/*.kicad_pcb")],
                         ids=lambda path: path and path.stem)
def test_counts_and_pad_positions_equal_kicads(path):
    design, footprints = Design(path), pcbnew.LoadBoard(str(path)).GetFootprints()
    pads = [(number, pad.GetNumber(), pad.GetNetname(), *pad.GetPosition())
            for number, footprint in enumerate(footprints) for pad in footprint.Pads()]
    counts = run_json("info", path)
    assert counts["elements"] == len(footprints)
    assert counts["nets"] == len({pad[2] for pad in pads} - {""})
    assert counts["pins"] == len({pad[:3] for pad in pads if pad[2]})
    assert (Counter(zip(design.texts(library.REFERENCES),
                        (part.flags & 1 for part in design.parts)))
            == Counter((native.GetReference(), native.IsLocked()) for native in footprints))

    nets, ours, theirs = design.texts(library.NET_NAMES), {}, {}
    for pad in design.items(library.PAD):
        net = nets[pad.net] if pad.net != library.NONE else ""
        ours.setdefault(pin_key(pad.name.decode(), net), set()).add(complex(*design.position(pad)))
    for _, name, net, x, y in pads:
        theirs.setdefault(pin_key(name, net), set()).add(complex(x, y) / 1e6)
    assert ours.keys() ^ theirs.keys() == set()
    for key, places in theirs.items():
        assert all(any(abs(place - other) < 3e-6 for other in ours[key]) for place in places), key


@each_sample
@pytest.mark.parametrize("moved", [None, pose(50, 25, 123.4, 1)], ids=["as is", "flipped"])
def test_pads_courtyards_and_outline_have_kicads_shapes(path, moved, tmp_path):
    if moved:
        path = saved(tmp_path, Design(path).write({0: moved}))
    design, board = Design(path), pcbnew.LoadBoard(str(path))
    assert_alike(design.area(design.items(library.OUTLINE)[0]), outline_of(board))
    for part, reference in enumerate(design.texts(library.REFERENCES)):
        footprint = board.FindFootprintByReference(reference)
        for pad in footprint.Pads():
            pieces = [piece for piece in design.items(library.PAD)
                      if piece.part == part and piece.name.decode() == pad.GetNumber()]
            assert_alike(unary_union([design.area(piece) for piece in pieces]),
                         area_of(pad.GetEffectivePolygon()), within=0.008)
            own, other = (pcbnew.F_Cu, pcbnew.B_Cu)[::-1 if footprint.IsFlipped() else 1]
            assert pieces[0].sides == pad.IsOnLayer(own) + 2 * pad.IsOnLayer(other)
        footprint.BuildCourtyardCaches()
        for body in design.items(library.BODY):
            if body.part == part and not design.parts[part].flags & 4:
                on_back = (body.sides == 2) != footprint.IsFlipped()
                courtyard = footprint.GetCourtyard(pcbnew.B_CrtYd if on_back else pcbnew.F_CrtYd)
                assert_alike(design.area(body), area_of(courtyard))
        for zone, keepout in zip(footprint.Zones(), design.items(library.KEEPOUT)):
            assert_alike(design.area(keepout), area_of(zone.Outline()))
            assert keepout.sides == 1


@each_sample
@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("angle", [0, 90, 180, 270, 33.3])
def test_turns_and_flips_equal_kicads(path, side, angle, tmp_path):
    design = Design(path)
    moves = {reference: (25.4 + 20 * part, 12.345678, angle, side)
             for part, reference in enumerate(design.texts(library.REFERENCES))}
    written = design.write({part: pose(*move) for part, move in enumerate(moves.values())})
    assert differences(path, saved(tmp_path, written), moves) == []


@pytest.mark.parametrize("name", ["picociaa", "chainlink-driver"])
def test_flipping_a_whole_real_board_equals_kicads(name, tmp_path):
    path = shared_file(f"kicad/{name}.kicad_pcb")
    design = Design(path)
    references = design.texts(library.REFERENCES)
    moves = {reference: (10 * part, 50, 90 * part % 360, 1 - design.parts[part].pose.side)
             for part, reference in enumerate(references) if references.count(reference) == 1}
    written = design.write({references.index(key): pose(*move) for key, move in moves.items()})
    assert differences(path, saved(tmp_path, written), moves) == []


@pytest.mark.parametrize("where", [pose(30, 30), pose(40, 35, 270), pose(40, 35, 90, 1)])
def test_a_moved_text_has_its_middle_where_it_was_sent(where, tmp_path):
    edit = Edit(library.MOVE_TEXT, owner=0, index=1, pose=pose(-3, 12, 90))
    path = saved(tmp_path, Design(SHAPES[1]).write({0: where}, [edit]))
    design, board = Design(path), pcbnew.LoadBoard(str(path))
    text = design.items(library.TEXT)[1]
    assert (text.pose.at.x, text.pose.at.y, text.pose.angle % 180) == (-3e6, 12e6, 90)
    value = board.FindFootprintByReference("U1").Value()
    middle = value.GetBoundingBox().GetCenter()
    assert Point(design.position(text)).distance(Point(middle.x / 1e6, middle.y / 1e6)) < 0.15
    assert value.IsMirrored() == bool(where.side) and value.GetDrawRotation() in (0, 900)


def test_text_boxes_hold_kicads_strokes_with_little_to_spare(tmp_path):
    words = ["R1", "C104", "SW10", "Jp3", "two\nLINES", *(f"H{chr(c)}H" for c in range(33, 127))]
    board, choices = pcbnew.BOARD(), random.Random(1)
    for index, word in enumerate(words):
        footprint = pcbnew.FOOTPRINT(board)
        board.Add(footprint)
        footprint.SetReference(word)
        footprint.Value().SetVisible(False)
        text = footprint.Reference()
        text.SetTextSize(pcbnew.wxSize(*(choices.choice((800_000, 1_200_000)) for _ in "xy")))
        text.SetTextThickness(choices.choice((100_000, 200_000)))
        text.SetHorizJustify(choices.randint(-1, 1))
        text.SetVertJustify(choices.randint(-1, 1))
        text.SetTextAngle(choices.choice((0, 900, 1800, 2700)))
        text.SetKeepUpright(choices.random() < 0.5)
        footprint.SetPosition(pcbnew.wxPointMM(20 * index, 10))
        footprint.SetOrientationDegrees(choices.choice((0, 90, 180, 270)))
        if choices.random() < 0.5:
            footprint.Flip(footprint.GetPosition(), False)
    pcbnew.SaveBoard(str(tmp_path / "texts.kicad_pcb"), board)
    design = Design(tmp_path / "texts.kicad_pcb")
    texts = design.items(library.TEXT)
    assert len(texts) == len(words)
    for ours in texts:
        word = design.texts(library.REFERENCES)[ours.part]
        theirs = board.FindFootprintByReference(word).Reference()
        x, y = ours.width / 2e6, ours.size / 2e6
        frame = design.on_board(library.placed(box(-x, -y, x, y), ours.pose), ours.part)
        ink = MultiPoint([(end.x / 1e6, end.y / 1e6) for end in theirs.TransformToSegmentList()])
        ink = ink.buffer(theirs.GetTextThickness() / 2e6).envelope
        # The tip of a 4 rises a little above the capitals.
        assert frame.buffer(0.06).contains(ink), word
        assert ink.buffer(0.5, join_style=2).contains(frame), word


@pytest.mark.parametrize("angle", [90, 30])
def test_a_group_takes_its_copper_zones_and_text_along(angle, tmp_path):
    def group_shapes(path):
        board = pcbnew.LoadBoard(str(path))
        assert sorted(group.GetName() for group in board.Groups()) == ["inner", "outer"]
        (track,) = (track for track in board.GetTracks() if track.GetNetname() == "/A")
        drawn = {item.GetLayer(): item for item in board.GetDrawings()}
        text, copper, zone = drawn[pcbnew.F_SilkS], drawn[pcbnew.F_Cu], board.Zones()[0]
        is_rectangle = copper.GetShape() == pcbnew.SHAPE_T_RECT
        plate = (Polygon([(x / 1e6, y / 1e6) for x, y in copper.GetRectCorners()]) if is_rectangle
                 else area_of(copper.GetPolyShape()))
        dots = [Point(x / 1e6, y / 1e6).buffer(0.1)
                for x, y in (track.GetStart(), track.GetEnd(), text.GetPosition())]
        return text.GetTextAngleDegrees(), [plate, *dots, area_of(zone.Outline()),
                                            area_of(zone.GetFilledPolysList(pcbnew.F_Cu))]

    motion = pose(5, 70, angle)
    written = Design(SHAPES[1]).write(edits=[Edit(library.MOVE_GROUP, owner=0, pose=motion)])
    text_angle, after = group_shapes(saved(tmp_path, written))
    assert text_angle == angle
    for old, new in zip(group_shapes(SHAPES[1])[1], after):
        assert_alike(new, library.placed(old, motion), within=0.001)


def test_tracks_and_fills_are_removed_and_the_rest_stays(tmp_path):
    design = Design(SHAPES[1])
    edits = [Edit(library.REMOVE_TRACK, index=copper.index)
             for copper in design.items(library.COPPER)
             if copper.flags != 2 and copper.group == library.NONE]
    written = design.write(edits=[*edits, Edit(library.REMOVE_ZONE_FILLS)])
    board = pcbnew.LoadBoard(str(saved(tmp_path, written)))
    assert [track.GetNetname() for track in board.GetTracks()] == ["/A"]
    assert [zone.IsFilled() for zone in board.Zones()] == [False]
    assert written.count(b"\n") == SHAPES[1].read_bytes().count(b"\n") - 3


@each_sample
def test_a_drawn_outline_replaces_the_old_one(path, tmp_path):
    corners = [(-5, -5), (120, -5), (120, 90), (-5, 70)]
    edit = Edit(library.DRAW_OUTLINE, shape=library.polygon(*corners))
    written = Design(path).write(edits=[edit])
    outline = outline_of(pcbnew.LoadBoard(str(saved(tmp_path, written))))
    assert_alike(Polygon(outline.exterior), Polygon(corners))
    assert len(outline.interiors) == (path == SHAPES[0])  # That one's footprint keeps its slot.
