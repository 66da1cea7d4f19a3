"""A board's layers, vias, zones and other facts: from each format, and by calls."""
import circgraph
import pytest
from circgraph import (ALL_INNER_LAYERS, MM, Attributes, BoardSetting, Constraint, CopperKind, Fact,
                       Forbids, ItemKind, LayerUse, Shape, Sides, ZoneConnection, inner_layers)
from support.project import DATA, ROOT

CASES = ROOT / "tests" / "cases" / "files"
ROUTING = Forbids.TRACKS | Forbids.VIAS | Forbids.POURS
pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")

KICAD = """(kicad_pcb (version 20241229)
(layers (0 "F.Cu" signal) (4 "In1.Cu" power "Ground") (6 "In2.Cu" mixed) (2 "B.Cu" signal))
(setup (pad_to_mask_clearance 0.05) (solder_mask_min_width 0.1) (tenting front))
(net 1 "GND")
(footprint "lib:J" (layer "B.Cu") (at 10 10) (attr through_hole dnp exclude_from_pos_files)
  (pad "1" thru_hole rect (at 0 0) (size 2 2) (drill 1) (layers "*.Cu" "*.Mask") (net 1 "GND")
    (solder_mask_margin 0.2)
    (padstack (mode custom) (layer "In1.Cu" (shape circle) (size 1.4 1.4))
      (layer "B.Cu" (shape circle) (size 3 3)))))
(via blind (at 1 1) (size 0.6) (drill 0.2) (layers "In1.Cu" "B.Cu") (net 1))
(arc (start 0 5) (mid 1 6) (end 2 5) (width 0.2) (layer "In2.Cu") (net 1))
(zone (net 1) (net_name "GND") (name "plane") (layers "In1.Cu" "B.Cu") (priority 3)
  (connect_pads yes (clearance 0.3)) (min_thickness 0.25)
  (fill yes (thermal_gap 0.4) (thermal_bridge_width 0.5))
  (polygon (pts (xy 0 0) (xy 20 0) (xy 20 20))))
(zone (layers "In2.Cu") (keepout (vias not_allowed)) (polygon (pts (xy 0 0) (xy 2 0) (xy 2 2)))))"""


def read(text):
    return circgraph.read_bytes(text.encode()).board


def edited(path, *changes):
    text = path.read_text()
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return read(text)


def stack(board):
    return [(layer.name, layer.flags) for layer in board.items(ItemKind.LAYER)]


def table(board, kind, *facts):
    """The sides of each item, and these facts."""
    return list(zip((item.sides for item in board.items(kind)), *map(board.facts, facts),
                    strict=True))


def kinds_of_violations(board):
    return [finding.kind for finding in circgraph.check(board).violations]


def test_kicad_gives_layers_vias_zones_and_keepouts():
    board = read(KICAD)
    assert stack(board) == [("F.Cu", LayerUse.SIGNAL), ("Ground", LayerUse.PLANE),
                            ("In2.Cu", LayerUse.MIXED), ("B.Cu", LayerUse.SIGNAL)]
    via, *chords = table(board, ItemKind.COPPER, Fact.COPPER_INNER_LAYERS, Fact.COPPER_DRILL,
                         Fact.COPPER_MASK_SIDES, Fact.COPPER_FORM)
    assert via == (Sides.BACK, inner_layers(1, 2), 200000, Sides.BACK, 0)
    assert set(chords) == {(0, inner_layers(2), 0, 0, circgraph.CopperForm.ARC)}
    assert table(board, ItemKind.ZONE, Fact.ZONE_INNER_LAYERS, Fact.ZONE_PRIORITY,
                 Fact.ZONE_CONNECTION, Fact.ZONE_CLEARANCE, Fact.ZONE_MIN_WIDTH,
                 Fact.ZONE_THERMAL_GAP, Fact.ZONE_SPOKE_WIDTH) == [
        (Sides.BACK, inner_layers(1), 3, ZoneConnection.SOLID, 300000, 250000, 400000, 500000)]
    assert table(board, ItemKind.KEEPOUT, Fact.KEEPOUT_INNER_LAYERS) == [(0, inner_layers(2))]
    assert board.setting(BoardSetting.MASK_WEB) == 100000
    assert board.facts(Fact.PART_ATTRIBUTES) == [
        Attributes.THROUGH_HOLE | Attributes.DNP | Attributes.NOT_IN_POSITIONS]


def test_a_padstack_on_the_back_has_its_shapes_on_its_own_layers():
    board = read(KICAD)
    assert [pad.shape.bounds[2] for pad in board.items(ItemKind.PAD)] == [MM, 700000, 1500000]
    assert table(board, ItemKind.PAD, Fact.PAD_BARE_SIDES, Fact.PAD_MASK_SIDES,
                 Fact.PAD_MASK_MARGIN) == [(Sides.BOTH, Sides.FRONT, Sides.BACK, 200000),
                                           (0, 0, 0, 200000), (Sides.FRONT, 0, Sides.FRONT, 200000)]
    assert [inner & inner_layers(1, 2) for inner in board.facts(Fact.PAD_INNER_LAYERS)] == [
        inner_layers(1), inner_layers(2), 0]


def test_eagle_gives_layers_vias_polygons_and_restrictions():
    corners = '<vertex x="0" y="0"/><vertex x="9" y="0"/><vertex x="9" y="9"/>'
    board = edited(
        CASES / "e_wire.brd", ('value="v"', 'value="v" populate="no"'),
        ("</designrules>", '<param name="layerSetup" value="(1*2+15*16)"/></designrules>'),
        ("</plain>", '<rectangle x1="1" y1="1" x2="3" y2="3" layer="42"/></plain>'),
        ("</signal>", '<via x="5" y="5" extent="1-2" drill="0.3"/>'
                      f'<polygon width="0.2" layer="15" rank="2">{corners}</polygon></signal>'))
    assert len(stack(board)) == 4 and stack(board)[0][0] == "Top"
    assert table(board, ItemKind.COPPER, Fact.COPPER_INNER_LAYERS, Fact.COPPER_DRILL)[0] == (
        Sides.FRONT, inner_layers(1), 300000)
    assert table(board, ItemKind.ZONE, Fact.ZONE_INNER_LAYERS, Fact.ZONE_PRIORITY) == [
        (0, inner_layers(2), 4)]
    assert [(item.sides, item.flags) for item in board.items(ItemKind.KEEPOUT)] == [
        (Sides.BACK, ROUTING)]
    assert board.facts(Fact.PART_ATTRIBUTES) == [Attributes.DNP, 0]
    assert set(board.facts(Fact.PAD_MASK_MARGIN)) == {101600}


@pytest.mark.parametrize("rule, kinds", [("mdWirePad", ["track"]), ("mdSmdPad", []),
                                         ("mdPadPad", []), ("mdWireWire", [])])
def test_eagle_has_a_clearance_for_each_two_kinds_of_copper(rule, kinds):
    assert kinds_of_violations(edited(CASES / "e_wire.brd", ("mdWirePad", rule))) == kinds


def test_specctra_gives_planes_vias_and_typed_clearances():
    board = read("""(pcb a (unit um)
      (structure (layer top (type signal)) (layer gnd (type power)) (layer bottom (type signal))
        (boundary (rect pcb 0 0 20000 20000)) (via "Via[0-2]_600:300_um")
        (plane A (polygon gnd 0 0 0 9000 0 9000 9000)) (via_keepout (rect signal 0 0 900 900))
        (rule (clearance 100) (clearance 800 (type smd_wire))))
      (placement (component dot (place P1 5000 5000 front 0) (place P2 15000 5000 front 0)))
      (library (image dot (pin land 1 0 0)) (padstack land (shape (circle top 1000)))
        (padstack "Via[0-2]_600:300_um" (shape (circle top 600)) (shape (circle bottom 600))))
      (network (net A (pins P1-1)) (net B (pins P2-1)))
      (wiring (wire (path top 200 6000 4000 6000 6000) (net B))
        (via "Via[0-2]_600:300_um" 9000 9000 (net A))))""")
    assert stack(board)[1] == ("gnd", LayerUse.PLANE)
    assert table(board, ItemKind.ZONE, Fact.ZONE_INNER_LAYERS) == [(0, inner_layers(1))]
    assert table(board, ItemKind.COPPER, Fact.COPPER_INNER_LAYERS, Fact.COPPER_DRILL)[1] == (
        Sides.BOTH, ALL_INNER_LAYERS, 300000)
    assert board.facts(Fact.CLASS_VIA_DIAMETER) == [600000]
    assert [item.flags for item in board.items(ItemKind.KEEPOUT)] == [Forbids.VIAS]
    assert kinds_of_violations(board) == ["track"]


def test_ipc2581_gives_the_clearances_and_keepouts_that_it_names():
    corners = "".join(f'<PolyStepSegment x="{x}" y="{y}"/>'
                      for x, y in ((55, -45), (55, -55), (45, -55), (45, -45)))
    board = edited(
        CASES / "b2b10.xml",
        ("</CadHeader>", '<Spec name="rules"><General type="OTHER">'
                         '<Property name="Min clearance" value="300" unit="MICRON"/>'
                         '<Property name="Edge clearance" value="0.4"/>'
                         "</General></Spec></CadHeader>"),
        ("<CadData>", '<CadData><Layer name="PKG_KEEPOUT" layerFunction="DOCUMENT" side="TOP"/>'),
        ("</Step>", '<LayerFeature layerRef="PKG_KEEPOUT"><Set><Features><Contour><Polygon>'
                    f'<PolyBegin x="45" y="-45"/>{corners}</Polygon></Contour></Features></Set>'
                    "</LayerFeature></Step>"))
    assert board.items(ItemKind.NET_CLASS)[0].size == 300000
    assert board.setting(BoardSetting.EDGE_CLEARANCE) == 400000
    assert [(found.kind, found.parts) for found in circgraph.check(board).violations] == [
        ("keepout", (0,))]


def test_a_host_states_by_calls_what_a_file_can():
    circuit = circgraph.read(DATA / "every-fact.xml").circuit
    board = circgraph.Board(circuit, Shape.rectangle(0, 0, 40 * MM, 30 * MM))
    board.set_setting(BoardSetting.COPPER_LAYERS, 4)
    board.set_layer(1, "Ground", LayerUse.PLANE)
    board.set_part("R1", pose=circgraph.Pose(10 * MM, 10 * MM))
    board.add_pad("R1", "1", (0, 0), Shape.disc(0, 0, MM), hole=Shape.disc(0, 0, MM // 2))
    track = Shape.polygon([(12 * MM, 0), (12 * MM, 20 * MM)], radius=MM // 10)
    board.add_copper(CopperKind.TRACK, track, Sides(0), net=0)
    board.set_fact(Fact.COPPER_INNER_LAYERS, 0, inner_layers(1))
    board.add_zone(Shape.rectangle(0, 0, MM, MM), Sides.BACK, name="pour", net=0)
    rule = board.add_rule("inside", Constraint.CLEARANCE, "A.NetName == 'L'", least=MM,
                          sides=Sides(0))
    board.set_fact(Fact.RULE_INNER_LAYERS, rule, inner_layers(2))
    assert kinds_of_violations(board) == []
    board.set_fact(Fact.RULE_INNER_LAYERS, rule, inner_layers(1))
    assert kinds_of_violations(board) == ["track"]
    assert board.condition(rule) == "A.NetName == 'L'"
    with pytest.raises(circgraph.InputError, match="A.Colour"):
        board.add_rule("odd", Constraint.CLEARANCE, "A.Colour == 'red'")
    with pytest.raises(circgraph.ArgumentError):
        board.set_fact(Fact.COPPER_INNER_LAYERS, 0, Sides.FRONT)


def test_applying_a_placement_keeps_every_fact():
    board = circgraph.read(DATA / "every-fact.xml").board
    copy = circgraph.Placement(board, board.poses).apply()
    wanted = [board.facts(fact) for fact in Fact], [board.items(kind) for kind in ItemKind]
    del board
    assert ([copy.facts(fact) for fact in Fact], [copy.items(kind) for kind in ItemKind]) == wanted
