"""The order of the footprints, pads, lines, tracks and nets in a file changes nothing."""
import pytest
from shapely.geometry import Point

import circgraph
from support import footprints as packages
from support.circuits import four_channel_board
from support.kicad_board import stable_id
from support.placing import Bench, rule_area
from support.shuffling import shuffled

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


def channels(folder):
    return Bench(folder, four_channel_board()), None


def cluttered(folder):
    """With round corners, tracks, a keep-out, a group, a socket and rules."""
    bench = Bench(folder)
    bench.board.corner_radius = 4
    bench.add("J", packages.USB_MICRO, "+12V", "/TX", None, None, "GND", at=(90, 90))
    bench.items.append(rule_area(Point(40, 14).buffer(4), {"footprints"}))
    for number in range(4):
        bench.add_track("GND", (10 + 9 * number, 36), (19 + 9 * number, 35), str(number))
    bench["R4"].at, bench["R5"].at = (80, 60), (84, 60)
    bench.add_track("/Power/FB", (80.8, 60), (82, 60), "one")
    bench.add_track("/Power/FB", (82, 60), (83.2, 60), "two")
    bench.add_group(["R4", "R5"], stable_id("one"), stable_id("two"))
    return bench, (circgraph.Rules().add("row", "C2,C3,C4").add("near", "R1", to="J1", within=9)
                   .add("away", "L1,D2", **{"from": "Y1,U1", "distance": 5}))


def result_of(path, rules, placer):
    placement = circgraph.place(circgraph.read(path), rules, effort="fast", placer=placer)
    names = placement.board.circuit.references
    labels = {names[edit.owner]: edit.pose for edit in placement.edits
              if edit.kind == circgraph.EditKind.MOVE_TEXT}
    misses = sorted(miss.message for miss in placement.misses)
    return names, (dict(zip(names, placement.poses)), labels, misses)


@pytest.mark.parametrize("placer", ["auto", "anneal", "agents", "sequential"])
@pytest.mark.parametrize("make", [channels, cluttered])
def test_a_shuffled_board_gets_the_same_placement(tmp_path, make, placer):
    bench, rules = make(tmp_path)
    path = bench.save()
    order, expected = result_of(path, rules, placer)
    for seed in (1, 2):
        path.write_text(shuffled(path.read_text(), seed))
        other_order, result = result_of(path, rules, placer)
        assert other_order != order and result == expected
