"""What few boards have: very large nets, and parts that bring copper or keep-outs of their own."""
import numpy
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import distance_matrix

import circgraph
from circgraph import ItemKind
from support import footprints
from support.kicad_board import Board, heap_beside
from support.placing import Bench
from support.samples import read
from support.views import box, pads

pytestmark = pytest.mark.filterwarnings("ignore:.*no closed courtyard")
AROUND_THE_PADS = '<FilledRect><Dot x="-6" y="-6"/><Dot x="8" y="6"/></FilledRect>'


@pytest.mark.parametrize("placer", ["auto", "agents"])
@pytest.mark.parametrize("item", [
    f'<KeepoutsPlace><Keepout><LayerRef name="Top"/>{AROUND_THE_PADS}</Keepout></KeepoutsPlace>',
    f'<Details><Detail><LayerRef name="Top"/>{AROUND_THE_PADS}</Detail></Details>',
], ids=["keep-out", "copper"])
def test_what_a_moving_part_brings_keeps_other_pads_away(item, placer):
    header = '<Footprint name="HEADER">'
    design = read("fst", (header, header + item), (' fixed="on"', ""), ('side="Bottom" ', ""))
    placement = circgraph.place(design, placer=placer, unroute=True, effort="fast")
    brought, = [found for kind in (ItemKind.KEEPOUT, ItemKind.COPPER)
                for found in design.board.items(kind) if found.part == 2]
    left, bottom, right, top = box(brought.shape.placed(placement["J1"]))
    references = design.circuit.references
    for pad in design.board.items(ItemKind.PAD)[:4]:
        x1, y1, x2, y2 = box(pad.shape.placed(placement[references[pad.part]]))
        assert 0 <= max(left - x2, x1 - right, bottom - y2, y1 - top) < 8


def test_the_parts_on_a_net_of_hundreds_of_pads_gather(tmp_path):
    """Packed at 2.54 mm, the headers' 240 pads would need 607 mm; strewn, about twice that."""
    bench = Bench(tmp_path, Board("large", (0, 0, 250, 250)))
    for _ in range(24):
        bench.add("U", footprints.pin_header(10), *["/BUS"] * 10, at=(0, 0))
    heap_beside(bench.board, 200)
    outcome = bench.place()
    points = numpy.array([(at.real, at.imag)
                          for _, _, at, _ in pads(circgraph.read(outcome.path).board)])
    length = minimum_spanning_tree(distance_matrix(points, points)).sum()
    assert outcome.report["legal"] and 239 * 2.54 <= length < 900
