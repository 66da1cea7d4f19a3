"""The needs that a KiCad board states itself: rule areas, fields, ids and groups."""
import math

import pytest
from shapely import affinity
from shapely.geometry import Polygon, box

from support import footprints as packages
from support.kicad_board import lock, stable_id
from support.kicad_view import BoardView, mm
from support.placing import Bench, corners_of, rule_area
from support.project import run

SUPPLY = ("U2", "C9", "C10", "C11", "C12", "R3", "R4", "R5", "D2", "L1")


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def polygon_of(zone):
    ring = zone.Outline().Outline(0)
    return Polygon([mm(ring.CPoint(i)) for i in range(ring.PointCount())])


def test_a_plated_screw_hole_is_held_whatever_its_name(bench):
    ring = packages.Footprint("Ring", (packages.Pad("1", (0, 0), (6, 6), "circle", 3.2),),
                              (-3, -3, 3, 3))
    bench.add("W", ring, "GND", at=(55, 5))
    assert bench.place().held() == {"J1": "locked", "W1": "mounting hole"}


@pytest.mark.parametrize("locked", [True, False])
def test_a_footprints_own_area_keeps_the_others_out(bench, locked):
    chip = bench["U1"]
    chip.at, chip.locked = (30, 20), locked
    chip.extras.append(rule_area(box(22, 12, 38, 28), {"footprints"}))
    parts = bench.place().parts
    area = polygon_of(parts["U1"].footprint.Zones()[0])
    assert area.area == pytest.approx(256) and area.contains(parts["U1"].body)
    assert [name for name, part in parts.items() if area.intersects(part.body)] == ["U1"]


def test_an_area_on_the_back_blocks_only_what_reaches_the_back(bench):
    area = box(6, 0, 52, 40)
    bench.items.append(rule_area(area, {"pads"}, "B.Cu"))
    lock(bench["U1"], (30, 20))
    bench.add("J", packages.pin_header(2), "/TX", "/Controller/BOOT0", at=(90, 90))
    parts = bench.place().parts
    assert not any(area.intersects(pad) for name, _, pad in parts.pad_boxes() if name == "J2")
    assert area.contains(parts["C1"].body)


def test_an_id_selects_one_part(bench):
    before = bench.read()
    after = bench.place("--only", f"id:{before['C1'].footprint.m_Uuid.AsString()}").parts
    assert {name for name in before if before[name].pose != after[name].pose} == {"C1"}


def test_a_group_carries_its_via_zone_and_text(bench):
    bench["R4"].at, bench["R5"].at = (80, 60), (85, 60)
    ids = [stable_id(name) for name in ("via", "zone", "text")]
    net = bench.net_code("/Power/FB")
    bench.items += [
        f'(via (at 82.5 61) (size 0.8) (drill 0.4) (layers "F.Cu" "B.Cu") (net {net}) '
        f"(tstamp {ids[0]}))",
        f'(zone (net {net}) (net_name "/Power/FB") (layer "F.Cu") (tstamp {ids[1]}) '
        f"(polygon (pts {corners_of(box(81, 59, 84, 62))})))",
        f'(gr_text "FB" (at 82 58) (layer "F.SilkS") (tstamp {ids[2]}))']
    bench.add_group(["R4", "R5"], *ids)
    parts = bench.place(rules='<angles parts="R4,R5" degrees="90"/>').parts

    def carried(shape):
        turned = affinity.rotate(shape, -90, origin=(80, 60))
        return affinity.translate(turned, parts["R4"].at[0] - 80, parts["R4"].at[1] - 60)

    def is_carried(item, x, y):
        return math.dist(mm(item.GetPosition()), carried(box(x, y, x, y)).bounds[:2]) < 1e-5

    text, = (item for item in parts.board.GetDrawings() if hasattr(item, "GetText"))
    assert is_carried(parts.board.GetTracks()[0], 82.5, 61) and is_carried(text, 82, 58)
    zone = polygon_of(parts.board.Zones()[0])
    assert zone.hausdorff_distance(carried(box(81, 59, 84, 62))) < 1e-5
    assert parts["R4"].angle == parts["R5"].angle == 90
    assert all(item.GetParentGroup() for item in (text, parts.board.Zones()[0]))


CORNER = Polygon([(30, 0), (60, 0), (60, 30)])


def test_a_placement_rule_area_holds_its_sheet(bench):
    """KiCad 6 reads the result, and knows no such area, so that is taken out of it."""
    binding = '(placement (enabled yes) (sheetname "/Power/"))'
    bench.items.append(rule_area(CORNER, more=binding))
    output = bench.folder / "placed.kicad_pcb"
    run("place", bench.save(), "-o", output, "--effort", "fast")
    output.write_text(output.read_text().replace(binding, ""))
    parts = BoardView(output)
    assert all(CORNER.contains(parts[name].body) for name in SUPPLY)


def test_a_rule_binds_a_group_to_a_named_area_or_fails_by_its_name(bench):
    bench["R4"].at, bench["R5"].at = (80, 60), (85, 60)
    bench.add_group(["R4", "R5"])
    bench.items += [rule_area(CORNER, more='(name "corner")'),
                    rule_area(box(10, 30, 14, 34), more='(name "tiny")')]
    parts = bench.place(rules='<region parts="group:block" name="corner"/>').parts
    assert CORNER.contains(parts["R4"].body) and CORNER.contains(parts["R5"].body)
    assert "region 'tiny'" in bench.fail(rules='<region parts="group:block" name="tiny"/>')


def test_a_height_comes_from_a_field(bench):
    bench["L1"].extras.append('(property "Height" "4,5 mm")')
    bench["U2"].extras.append('(property "Height" "1.1")')
    lock(bench["U2"], (40, 20))
    outcome = bench.place(rules='<region name="lid" polygon="0,0 50,0 50,40 0,40" max_height="2"/>')
    assert outcome.parts["L1"].body.bounds[0] >= 50
    assert "U1" in outcome.missed("height") and "U2" not in outcome.missed("height")


def test_a_group_is_not_flipped_and_the_refusal_says_so(bench):
    bench["R4"].at, bench["R5"].at = (80, 60), (85, 60)
    bench.add_group(["R4", "R5"])
    assert "group 'block' is not flipped" in bench.fail("--sides", "back")


@pytest.mark.parametrize("kind, rule", [
    ("near", '<near parts="U2" to="J1" within="5"/>'),
    ("region", '<region parts="U2" name="top" polygon="0,0 60,0 60,15 0,15"/>'),
    ("edge", '<connector parts="U2" edges="top" mouth="up"/>')])
def test_a_rule_on_locked_parts_alone_fails_unless_the_run_is_about_others(bench, kind, rule):
    lock(bench["U2"], (40, 30))
    assert "(U2 is held: locked)" in bench.fail(rules=rule)
    assert "U2" in bench.place("--only", "C1", rules=rule).missed(kind)


def test_a_locked_part_that_breaks_the_rule_of_its_sheet_or_an_isolation_is_listed(bench):
    lock(bench["D2"], (3, 26))
    outcome = bench.place(rules='<region parts="sheet:Power" name="a" polygon="30,0 60,0 60,30"/>'
                                '<isolate nets="+12V" from="/Power/SW" distance="4"/>')
    assert outcome.missed("region") == {"D2"} and outcome.missed("clearance") == {"D2", "J1"}
