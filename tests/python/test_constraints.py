"""A placer reads each rule, worked out for the board, and needs no XML for that."""
import pytest

import circgraph
from circgraph import MM, Edges, ItemKind, Mouth, Nearness
from support.project import DATA, EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


@pytest.fixture(scope="module")
def session():
    rules = circgraph.Rules().add("settings", grid=0.25, hot_distance=7)
    rules.add("angles", "R1", degrees=[0, 180]).add("spacing", "U1", distance=0.5)
    rules.add("height", "C3", height=1.5).add("near", "C3", pin="2", to=["U1"], within=9)
    rules.add("region", "C3", name="low", max_height=2,
              polygon=[(50, 50), (90, 50), (90, 80), (50, 80)])
    rules.add("connector", "J2", mouth="down", edges=["left", "top"], overhang=1, plug_room=8)
    rules.add("weight", "+3V3", factor=2.5).add("isolate", "+12V", distance=1)
    return circgraph.start(circgraph.read(EXAMPLES / "four-channel.kicad_pcb"), rules)


def test_the_rules_of_each_part(session):
    constraints, index = session.constraints, session.board.circuit.index
    assert constraints.angles[index("R1")] == [0, 180]
    assert constraints.angles[index("R2")] == [0, 90, 180, 270]
    assert [constraints.spacings[index(part)] for part in ("U1", "U2")] == [MM // 2, 0]
    assert constraints.heights[index("C3")] == 1.5 * MM
    assert constraints.mouths[index("J2")] == Mouth(270, Edges.LEFT | Edges.TOP, MM, 8 * MM)
    assert constraints.mouths[index("R1")] is None
    assert constraints.part_regions[index("C2")] is None
    region = constraints.regions[constraints.part_regions[index("C3")]]
    assert (region.name, region.size) == ("low", 2 * MM)
    assert region.shape.bounds == (50 * MM, 50 * MM, 90 * MM, 80 * MM)


def test_a_near_rule_leads_to_its_pad(session):
    index = session.board.circuit.index
    pad, = [pad for pad in session.board.items(ItemKind.PAD)
            if (pad.part, pad.name) == (index("C3"), "2")]
    assert pad.pin is not None
    assert session.constraints.near == [Nearness((index("C3"), index("U1")), (pad.pin, None),
                                                 9 * MM)]


def test_the_rules_of_nets_and_the_settings(session):
    constraints, nets = session.constraints, session.board.circuit.net_names
    low, high, ground = (nets.index(name) for name in ("+3V3", "+12V", "GND"))
    assert (constraints.net_weights[low], constraints.net_weights[high]) == (2.5, 1)
    gaps = constraints.pad_gaps[constraints.gap_classes[low]]
    assert gaps[constraints.gap_classes[high]] == MM > gaps[constraints.gap_classes[ground]]
    assert constraints.grid == MM // 4
    assert constraints.distances == {"decoupling": 3 * MM, "loop": 3 * MM, "crystal": 5 * MM,
                                     "switcher": 10 * MM, "hot": 7 * MM, "noisy": 5 * MM}


def test_the_commands_rule_flags_are_keywords():
    design = circgraph.read(EXAMPLES / "four-channel.kicad_pcb")
    started = circgraph.start(design, sides="both", spacing=0.3, signal="+3V3")
    part, net = design.circuit.index("R1"), design.circuit.net_names.index("+3V3")
    assert started.sides[part] == circgraph.Sides.BOTH
    assert started.constraints.spacings[part] == 3 * MM // 10
    assert started.roles.net_roles[net] == circgraph.NetRole.SIGNAL
    assert circgraph.analyze(design).net_roles[net] == circgraph.NetRole.RAIL
    placed = circgraph.read(DATA / "boards" / "three-parts.brd")
    assert circgraph.start(placed, unroute=True).movable != []
    assert circgraph.start(placed, unroute=True, new_only=True).movable == []
