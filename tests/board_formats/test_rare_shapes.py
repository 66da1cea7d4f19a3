"""Shapes that few files have. Extents and areas are worked out from each format's definition."""
import math

import pytest
from shapely.geometry import MultiPoint, Polygon

from circgraph import MM, CopperKind, ItemKind, Sides
from support.samples import read
from support.views import box

pytestmark = pytest.mark.filterwarnings("ignore:.*no closed courtyard")

OCTAGON = 2 * (math.sqrt(2) - 1)  # Its area, if it is 1 across the flats.
TRIANGLE = ('<Polygon><PolyBegin x="-1000" y="-1000"/><PolyStepSegment x="3000" y="-1000"/>'
            '<PolyStepSegment x="-1000" y="2000"/></Polygon>')
SQUARE_PAD = {
    "brd": 'shape="square"',
    "xml": '<RectCenter width="1508" height="1508"/>',
    "fst": '<PadRect width="1,508" height="1.508"><LayerTypeRef type="Signal"/></PadRect>',
}
J1 = 2


def area(shape):
    points = [(x / MM, y / MM) for x, y in shape.rings[0]]
    core = Polygon(points) if len(points) > 2 else MultiPoint(points).convex_hull
    return core.buffer(shape.radius / MM, 64).area


def new_items(suffix, kind, *changes):
    """The items that the changes add to the sample."""
    known = {(item.part, box(item.shape)) for item in read(suffix).board.items(kind)}
    return [item for item in read(suffix, *changes).board.items(kind)
            if (item.part, box(item.shape)) not in known]


@pytest.mark.parametrize("suffix, pad, extent, expected_area", [
    ("brd", 'shape="octagon" diameter="2"', (-1, -1, 1, 1), 4 * OCTAGON),
    ("xml", '<RectCorner lowerLeftX="-500" lowerLeftY="-600" upperRightX="900" upperRightY="700"/>',
     (-0.5, -0.6, 0.9, 0.7), 1.4 * 1.3),
    ("xml", f"<Contour>{TRIANGLE}</Contour>", (-1, -1, 3, 2), 6),
    ("xml", '<UserSpecial><Circle diameter="2000"/></UserSpecial>', (-1, -1, 1, 1), math.pi),
    ("xml", '<UserSpecial><RectCenter width="2000" height="1000"/>'
            '<RectCenter width="1000" height="2000"/></UserSpecial>', (-1, -1, 1, 1), 3.5),
    ("fst", '<PadPoly><LayerTypeRef type="Signal"/><Dot x="-1" y="-1"/><Dot x="3" y="-1"/>'
            '<Dot x="-1" y="2"/></PadPoly>', (-1, -1, 3, 2), 6),
    ("fst", '<PadRect width="2" height="2" handling="Chamfer" handlingValue="0.5">'
            '<LayerTypeRef type="Signal"/></PadRect>', (-1, -1, 1, 1), 3.5),
])
def test_rare_pad_shapes_have_their_extent_and_area(suffix, pad, extent, expected_area):
    shape = read(suffix, (SQUARE_PAD[suffix], pad)).board.items(ItemKind.PAD)[4].shape
    assert box(shape) == extent
    assert area(shape) == pytest.approx(expected_area, rel=1e-3)


def test_eagle_holes_keep_copper_as_far_away_as_the_edge_does():
    header = '<package name="HEADER">'
    hole, = new_items("brd", ItemKind.HOLE, (header, header + '<hole x="1" y="4" drill="2"/>'))
    assert (hole.part, box(hole.shape)) == (J1, (0, 3, 2, 5))
    keepout, = new_items("brd", ItemKind.KEEPOUT,
                         ("<plain>", '<plain><hole x="20" y="25" drill="3"/>'))
    assert (keepout.sides, box(keepout.shape)) == (Sides.BOTH, (18.2, 23.2, 21.8, 26.8))


@pytest.mark.parametrize("wrapper", ["{}", "<polygonoutlinesegments>{}</polygonoutlinesegments>"])
def test_an_eagle_polygon_may_close_with_a_curve(wrapper):
    vertices = wrapper.format('<vertex x="20" y="22"/><vertex x="24" y="22" curve="180"/>')
    polygon = f'<polygon width="0" layer="40">{vertices}</polygon>'
    keepout, = new_items("brd", ItemKind.KEEPOUT, ("<plain>", "<plain>" + polygon))
    assert keepout.sides == Sides.BACK
    assert box(keepout.shape) == pytest.approx((20, 22, 24, 24), abs=0.01)
    assert area(keepout.shape) == pytest.approx(2 * math.pi, rel=0.01)


def test_loose_eagle_wires_fence_in_a_keepout():
    corners = [(20, 22), (24, 22), (24, 25)]
    wires = "".join(f'<wire x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" width="0" layer="39"/>'
                    for (x1, y1), (x2, y2) in zip(corners, corners[1:] + corners[:1]))
    keepouts = new_items("brd", ItemKind.KEEPOUT, ("<plain>", "<plain>" + wires))
    assert max(area(keepout.shape) for keepout in keepouts) == pytest.approx(6)


def test_eagle_text_on_copper_is_an_obstacle():
    text, = new_items("brd", ItemKind.COPPER,
                      ("<plain>", '<plain><text x="20" y="24" size="2" layer="1">REV A</text>'))
    left, bottom, right, top = box(text.shape)
    assert (text.flags, text.sides) == (CopperKind.DRAWING, Sides.FRONT)
    assert left <= 20 and bottom <= 24 and 26 <= right < 34 and 26 <= top < 28


@pytest.mark.parametrize("suffix, track, arc", [
    ("xml", '<Line startX="9.5" startY="9" endX="15" endY="9"><LineDescRef id="TRACK"/></Line>',
     '<UserSpecial><Arc startX="15" startY="4" endX="13" endY="6" centerX="13" centerY="4" '
     'clockwise="false"><LineDescRef id="TRACK"/></Arc></UserSpecial>'),
    ("dsn", "(path Top 250 9500 9000 15000 9000)",
     "(qarc Top 250 15000 4000 13000 6000 13000 4000)"),
    ("fst", '<Start x="9,5" y="9"/><TrackLine><End x="15" y="9"/></TrackLine>',
     '<Start x="15" y="4"/><TrackArc><Center x="13" y="4"/><End x="13" y="6"/></TrackArc>'),
    ("fst", '<Start x="9,5" y="9"/><TrackLine><End x="15" y="9"/></TrackLine>',
     '<Start x="15" y="4"/><Middle x="14.6" y="5.2"/><End x="13" y="6"/>'),
])
def test_a_curved_track_is_a_quarter_circle_and_not_its_area(suffix, track, arc):
    pieces = new_items(suffix, ItemKind.COPPER, (track, arc))
    chords = [[(x / MM, -y / MM) for x, y in piece.shape.rings[0]] for piece in pieces]
    assert {(piece.net, piece.shape.radius) for piece in pieces} == {(0, MM // 8)}
    assert sum(math.dist(*chord) for chord in chords) == pytest.approx(math.pi, rel=0.002)
    for point in sum(chords, []):
        assert math.dist(point, (13, 4)) == pytest.approx(2, abs=0.005)


def test_a_topor_footprint_has_holes_copper_and_keepouts():
    header = '<Footprint name="HEADER">'
    circle = '<FilledCircle diameter="2"><Center x="5" y="1"/></FilledCircle>'
    change = (header, header + f"""
        <Mntholes><Mnthole><PadstackRef name="ROUND"/><Org x="0" y="3"/></Mnthole></Mntholes>
        <Details><Detail><LayerRef name="Top"/>{circle}</Detail></Details>
        <KeepoutsPlace><Keepout><LayerRef name="Bottom"/>{circle}</Keepout></KeepoutsPlace>""")
    for kind, sides, extent in [(ItemKind.HOLE, Sides.BOTH, (-0.5, 2.5, 0.5, 3.5)),
                                (ItemKind.COPPER, Sides.FRONT, (4, 0, 6, 2)),
                                (ItemKind.KEEPOUT, Sides.BACK, (4, 0, 6, 2))]:
        item, = new_items("fst", kind, change)
        assert (item.part, item.sides) == (J1, sides)
        assert box(item.shape) == pytest.approx(extent, abs=0.01)


def test_a_round_specctra_outline_is_the_body():
    image = "(image HEADER "
    board = read("dsn", (image, image + "(outline (circle signal 8000 1000 0))")).board
    assert box(board.items(ItemKind.BODY)[J1].shape) == pytest.approx((-3, -4, 5, 4), abs=0.3)


def test_a_mechanical_ipc_pin_is_a_bare_hole():
    header = '<Package name="HEADER">'
    change = (header, header + '<Pin number="M" type="THRU" electricalType="MECHANICAL">'
                               '<Location x="0" y="4"/><Circle diameter="2"/></Pin>')
    hole, = new_items("xml", ItemKind.HOLE, change)
    assert box(hole.shape) == (-1, 3, 1, 5)


def test_of_two_ipc_steps_the_larger_is_read():
    step = '<Step name="coupon"><Component refDes="TP1"><Location x="0" y="0"/></Component></Step>'
    with pytest.warns(Warning, match="of 2 steps with components, only the largest, board,"):
        assert read("xml", ('<Step name="panel"/>', step)).circuit.references == ("R1", "R2", "J1")
