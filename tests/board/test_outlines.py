"""Outlines as people draw them: with gaps, overlaps, frames, and pieces that belong to parts."""
import random
import warnings

import pytest
from shapely.geometry import Polygon, box

import circgraph
from circgraph import ItemKind
from support.kicad_view import BoardView
from support.project import ROOT, run

CASES = ROOT / "tests" / "cases" / "files"
RESISTOR = """(footprint "R" (layer "F.Cu") (at {} {})
  (fp_text reference "R{}" (at 0 0) (layer "F.Fab"))
  (pad "1" smd rect (at -0.8 0) (size 0.8 0.8) (layers "F.Cu") (net 1 "A"))
  (pad "2" smd rect (at 0.8 0) (size 0.8 0.8) (layers "F.Cu") (net 2 "B")))"""


def sides_of(*corners):
    return list(zip(corners, corners[1:] + corners[:1]))


def rectangle(left, top, right, bottom):
    return sides_of((left, top), (right, top), (right, bottom), (left, bottom))


def read(folder, lines, parts=((10, 10), (15, 10))):
    """The outline's rings in millimeters, and the warnings."""
    path = folder / "board.kicad_pcb"
    path.write_text(
        '(kicad_pcb (version 20211014) (layers (0 "F.Cu" signal) (31 "B.Cu" signal))'
        '(net 1 "A") (net 2 "B")'
        + "".join(f'(gr_line (start {a[0]:f} {a[1]:f}) (end {b[0]:f} {b[1]:f}) (layer "Edge.Cuts"))'
                  for a, b in lines)
        + "".join(RESISTOR.format(*at, number) for number, at in enumerate(parts, 1)) + ")")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        items = circgraph.read(path).board.items(ItemKind.OUTLINE)
    return ([Polygon([(x / 1e6, y / 1e6) for x, y in ring])
             for item in items for ring in item.shape.rings],
            " ".join(str(warning.message) for warning in caught))


THREE_SIDES = rectangle(0, 0, 30, 20)[:3]


@pytest.mark.parametrize("last", [
    [((0, 20), (0, 0.3))], [((0, 20), (0, -2))], [((0, 20), (0, 8)), ((0, 12), (0, 0))],
    [((0, 20), (0, 8)), ((0, 8), (0, 20)), ((0, 12), (0, 0))],
    [((0, 20), (0, 0.2)), ((0, 0), (-3, 0))],
], ids=["gap", "overshoot", "overlap", "doubled overlap", "short of a longer line"])
def test_lines_that_nearly_meet_are_closed_with_a_warning(tmp_path, last):
    (ring,), said = read(tmp_path, THREE_SIDES + last)
    assert ring.symmetric_difference(box(0, 0, 30, 20)).area < 1e-6
    assert "closed a gap" in said


@pytest.mark.parametrize("last", [
    [((0, 20), (0, 0.31))], [((0, 20), (0, 0.2)), ((-0.15, 0.1), (-5, 0.1))],
], ids=["too wide", "two ways"])
def test_a_gap_that_is_wide_or_ambiguous_stays_open(tmp_path, last):
    assert read(tmp_path, THREE_SIDES + last)[0] == []
    assert "outline is open" in run("check", tmp_path / "board.kicad_pcb", exit_code=2).stderr


@pytest.mark.parametrize("seed", range(20))
def test_sides_that_are_each_too_short_or_too_long_give_the_same_area(tmp_path, seed):
    chance = random.Random(seed)
    corners = [(0, 0), (30, 0), (30, 12), (20, 12), (20, 20), (0, 20)]
    lines = []
    for start, end in sides_of(*corners):
        start, end = complex(*start), complex(*end)
        way = (end - start) / abs(end - start)
        start -= way * chance.choice([0, -0.1, -0.2, 0.2, 1])
        end += way * chance.choice([0, -0.1, -0.2, 0.2, 1])
        lines.append([(at.real, at.imag) for at in chance.sample([start, end], 2)])
    chance.shuffle(lines)
    (ring,), _ = read(tmp_path, lines)
    assert ring.buffer(0).symmetric_difference(Polygon(corners)).area < 0.3


def test_overlapping_lines_between_two_closed_rails_enclose_the_board(tmp_path):
    lines = rectangle(0, -3, 30, 0) + rectangle(0, 20, 30, 23) + [
        ((30, 0), (30, 20)), ((0, 0), (0, 12)), ((0, 8), (0, 20))]
    (ring,), _ = read(tmp_path, lines)
    assert ring.area == pytest.approx(30 * 26)


def test_pads_keep_off_a_line_across_the_board(tmp_path):
    lines = rectangle(0, 0, 30, 20) + [((10.8, 0), (10.8, 20))]
    (ring,), _ = read(tmp_path, lines)
    assert ring.area == 600
    said = run("check", tmp_path / "board.kicad_pcb", exit_code=1).stdout
    assert "R1" in said and "R2" not in said


def test_a_frame_goes_with_its_holes_and_the_board_keeps_its_own(tmp_path):
    rings, said = read(tmp_path, rectangle(-20, -20, 60, 60) + rectangle(-15, -15, -12, -12)
                       + rectangle(0, 0, 30, 20) + rectangle(24, 4, 26, 6))
    assert sorted(ring.area for ring in rings) == [4, 600] and "frame" in said


def test_a_board_with_a_part_on_its_rim_keeps_its_window(tmp_path):
    rings, said = read(tmp_path, rectangle(-20, -20, 60, 60) + rectangle(0, 0, 30, 20),
                       parts=[(10, 10), (15, 10), (-10, -10)])
    assert len(rings) == 2 and "frame" not in said


def test_a_new_part_with_its_own_window_is_placed_and_others_keep_clear(tmp_path):
    run("place", CASES / "part-with-own-cutout.kicad_pcb", "-o", tmp_path / "out.kicad_pcb",
        "--effort", "fast")
    placed = BoardView(tmp_path / "out.kicad_pcb")
    x, y = placed["D2"].pose[0]
    assert box(102, 102, 138, 128).contains(box(x - 0.1, y - 0.1, x + 0.1, y + 0.1))
    run("check", tmp_path / "out.kicad_pcb")


def test_a_part_with_a_loose_notch_is_named_and_the_rest_is_placed():
    done = run("place", CASES / "new-part-with-edge-notch.kicad_pcb", "--dry-run",
               "--effort", "fast")
    assert "J1 draws a notch" in done.stderr
