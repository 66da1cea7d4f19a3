"""Parts that fit only by their true shapes, and files that hold several boards."""
import itertools
import math

import pytest
from shapely.geometry import Point, Polygon, box

from support import footprints as packages
from support.kicad_board import Board, lock
from support.placing import Bench, corners_of


def shaped(*corners, pad_at=(0, 0)):
    pads = tuple(packages.Pad(number, (pad_at[0] + x, pad_at[1]), (0.5, 0.5))
                 for number, x in (("1", -0.5), ("2", 0.5)))
    return packages.Footprint("Shaped", pads, Polygon(corners).bounds, courtyard_corners=corners)


def add_edges(bench, area):
    bench.items.append(f'(gr_poly (pts {corners_of(area)}) (layer "Edge.Cuts") (width 0.1))')


def bench_within(folder, area):
    bench = Bench(folder, Board("shapes", None))
    add_edges(bench, area)
    return bench


def assert_legal(parts, area):
    assert all(area.contains(part.body) for part in parts.values())
    assert not any(a.body.intersects(b.body) for a, b in itertools.combinations(parts.values(), 2))


@pytest.mark.parametrize("placer", ["auto", "agents", "sequential"])
def test_a_round_part_fills_a_round_board(tmp_path, placer):
    area = Point(30, 30).buffer(10.05, 32)
    bench = bench_within(tmp_path, area)
    bench.add("BT", shaped(*Point(0, 0).buffer(10, 16).exterior.coords[:-1]), "A", "B", at=(90, 90))
    assert bench.place("--placer", placer).parts["BT1"].at == (30, 30)


def test_one_that_is_a_hair_larger_is_refused(tmp_path):
    bench = bench_within(tmp_path, Point(30, 30).buffer(9.98, 32))
    bench.add("BT", shaped(*Point(0, 0).buffer(10, 16).exterior.coords[:-1]), "A", "B", at=(90, 90))
    assert "BT1" in bench.fail()


def test_two_triangles_share_a_rectangle(tmp_path):
    area = box(0, 0, 20.1, 12.1)
    bench = bench_within(tmp_path, area)
    for _ in range(2):
        bench.add("U", shaped((-5, -4), (15, -4), (-5, 8)), "A", "B", at=(90, 90))
    assert_legal(bench.place().parts, area)


def test_small_parts_find_the_notch_of_a_part_that_fills_the_board(tmp_path):
    area = box(0, 0, 30, 30)
    bench = bench_within(tmp_path, area)
    notched = shaped((-15, -15), (15, -15), (15, 11), (11, 11), (11, 15), (-15, 15))
    bench.add("U", notched, "A", "B", at=(90, 90))
    for _ in range(2):
        bench.add("R", packages.R_0603, "A", "B", at=(90, 120))
    assert_legal(bench.place().parts, area)


@pytest.mark.parametrize("at, rules", [((90, 90), '<angles parts="J1" degrees="45"/>'),
                                       ((30.02, 30.02), "")])
def test_a_slanted_part_fits_a_slanted_board(tmp_path, at, rules):
    """With no rule it may not be turned so, but it may stay so."""
    along, across = 15.2 / math.sqrt(2), 2.05 / math.sqrt(2)
    area = Polygon([(30 + s * along + t * across, 30 - s * along + t * across)
                    for s, t in ((1, 1), (1, -1), (-1, -1), (-1, 1))])
    bench = bench_within(tmp_path, area)
    bench.add("J", shaped((-15, -2), (15, -2), (15, 2), (-15, 2)), "A", "B", at=at).angle = 45
    parts = bench.place(rules=rules).parts
    assert parts["J1"].angle == 45
    assert_legal(parts, area)


MAIN, SECOND = box(0, 0, 60, 40), box(61, 0, 100, 40)


@pytest.fixture
def panel(tmp_path):
    """The small board, and a second one beside it."""
    bench = Bench(tmp_path)
    add_edges(bench, SECOND)
    for part in bench.board.parts:
        part.at = part.at if part.locked else (part.at[0] + 60, part.at[1])
    return bench


def test_parts_stay_on_their_own_board_however_their_nets_pull(panel):
    for part in panel.board.parts:
        if not part.locked:
            part.at = (80, 20) if part.sheet == "Power" else (30, 20)
    parts = panel.place().parts
    for part in panel.board.parts:
        assert (SECOND if part.sheet == "Power" else MAIN).contains(parts[part.reference].body)


def test_parts_from_beside_the_boards_go_where_their_nets_are(panel):
    lock(panel["U1"], (54, 20))
    lock(panel["U2"], (63.5, 20))
    parts = panel.place().parts
    assert all(MAIN.contains(parts[name].body) for name in ("Y1", "C6", "C7", "R1", "C1", "C2"))
    assert all(SECOND.contains(parts[name].body) for name in ("L1", "D2", "R3", "R4", "R5", "C10"))


def test_a_board_in_a_cut_out_is_one_of_its_own(tmp_path):
    bench = Bench(tmp_path, Board("ring", (0, 0, 40, 40)))
    add_edges(bench, box(8, 8, 32, 32))
    add_edges(bench, box(9, 9, 31, 31))
    lock(bench.add("J", packages.pin_header(2), "A", "B", at=None), (20, 20))
    bench.add("R", packages.R_0603, "A", "B", at=(3, 3))
    assert not box(8, 8, 32, 32).intersects(bench.place().parts["R1"].body)


def test_a_part_too_large_for_its_own_board_is_named_unless_a_rule_moves_it(panel):
    add_edges(panel, box(0, 50, 6, 56))
    panel["U1"].at = (7, 53)
    assert "U1 (kept on its own board)" in panel.fail("--release", "U1")
    rule = '<region parts="U1" name="main" polygon="0,0 60,0 60,40 0,40"/>'
    assert MAIN.contains(panel.place("--release", "U1", rules=rule).parts["U1"].body)
