"""The board's own silkscreen, from files and back."""
import circgraph
import pytest
from circgraph import ItemKind, Sides

KICAD = """(kicad_pcb (version 20211014) (layers (0 "F.Cu" signal) (31 "B.Cu" signal))
  (gr_text "HH" (at 10 10 90) (layer "B.SilkS") (effects (font (size 2.1 2.1) (thickness 0.2))))
  (gr_text "note" (at 10 10) (layer "Cmts.User"))
  (gr_rect (start 1 1) (end 30 30) (layer "F.SilkS") (width 0.2) (fill none))
  (gr_circle (center 5 5) (end 8 5) (layer "F.SilkS") (width 0.2) (fill none))
  (gr_poly (pts (xy 20 20) (xy 24 20) (xy 22 22)) (layer "F.SilkS") (width 0) (fill solid))
  (footprint "Logo" (layer "F.Cu") (at 40 10 90)
    (fp_text reference "G1" (at 0 9) (layer "F.SilkS"))
    (fp_line (start 0 0) (end 6 0) (layer "F.SilkS") (width 1))
    (fp_line (start 0 0) (end 0 2) (layer "F.SilkS") (width 1)))
  (footprint "Part" (layer "F.Cu") (at 40 30) (fp_text reference "R1" (at 0 2) (layer "F.SilkS"))
    (fp_poly (pts (xy 0 0) (xy 1 0) (xy 1 1)) (layer "F.SilkS") (width 0))
    (pad "1" smd rect (at 0 0) (size 1 1) (layers "F.Cu"))))
"""
EAGLE = """<eagle version="9.0"><drawing><board><plain>
  <rectangle x1="1" y1="2" x2="5" y2="4" layer="22"/>
  <wire x1="0" y1="0" x2="9" y2="9" width="0.2" layer="21"/>
  <text x="10" y="10" size="1" layer="21" align="center">AB</text>
</plain></board></drawing></eagle>
"""
pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


def markings(design):
    return [(item.sides, *(round(length / 1e6, 2)
                           for length in (*item.pose[:2], item.width, item.size)))
            for item in design.board.items(ItemKind.MARKING)]


@pytest.mark.parametrize("name, text, expected", [
    ("a.kicad_pcb", KICAD, [(Sides.BACK, 10, 10, 2.51, 4.2), (Sides.FRONT, 22, 21, 4, 2),
                            (Sides.FRONT, 41, 7, 3, 7)]),
    ("a.brd", EAGLE, [(Sides.BACK, 3, -3, 4, 2), (Sides.FRONT, 10, -10, 1.8, 1)])],
    ids=["kicad", "eagle"])
def test_texts_fills_and_logos_are_markings_and_our_xml_keeps_them(name, text, expected, tmp_path):
    (tmp_path / name).write_text(text)
    design = circgraph.read(tmp_path / name)
    assert markings(design) == expected
    design.save(tmp_path / "a.xml")
    assert markings(circgraph.read(tmp_path / "a.xml")) == expected
