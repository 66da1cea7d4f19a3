"""The analysis of boards whose parts have places."""
import math
import random

import pytest

import circgraph
from support.project import ROOT, SHARED, run, run_json, shared_file, write_rules

FILES = ROOT / "tests" / "cases" / "files"
TWO_ICS = FILES / "new-capacitor-bare-ic.kicad_pcb"


def pads_of(path):
    """For each part, (number, net, position in mm) of each pad, as KiCad reads them."""
    pcbnew = pytest.importorskip("pcbnew")
    pads = {}
    for part in pcbnew.LoadBoard(str(path)).GetFootprints():
        pads.setdefault(part.GetReference(), []).extend(
            (pad.GetNumber(), pad.GetNetname(), (pad.GetPosition().x / 1e6,
                                                 pad.GetPosition().y / 1e6)) for pad in part.Pads())
    return pads


def near_capacitors(path, found):
    """For each capacitor within 3 mm of an IC's pin on its rail, whether it serves such an IC."""
    pads = pads_of(path)
    roles = {part["reference"]: part["role"] for part in found["parts"]}
    served = {pair["capacitor"]: pair["element"] for pair in found["decoupling"]}
    plain = {pad[1] for own in pads.values() for pad in own}
    rails, grounds = ({net for net in plain if net in names or net.replace("~{", "~").replace(
        "}", "") in names} for names in (found["power_nets"], found["ground_nets"]))
    supplies = [(name, net, at) for name, own in pads.items() if roles.get(name) == "ic"
                for _, net, at in own if net in rails]
    verdicts = []
    for name, own in pads.items():
        if roles.get(name) == "capacitor" and len(own) == 2 and any(p[1] in grounds for p in own):
            near = {ic for ic, net, at in supplies for _, own_net, own_at in own
                    if own_net == net and math.dist(at, own_at) <= 3}
            verdicts += [served.get(name) in near] * bool(near)
    return verdicts


def test_on_designers_layouts_capacitors_serve_near_ics_and_few_groups_hold_one_part():
    names = [line for line in shared_file("bench.txt").read_text().splitlines() if line[0] != "#"]
    verdicts, sizes = [], []
    for name in names:
        found = run_json("analyze", SHARED / "data" / name)
        verdicts += near_capacitors(SHARED / "data" / name, found)
        sizes += [len(group["members"]) for group in found["groups"]]
    assert len(verdicts) > 100 and sum(verdicts) >= 0.95 * len(verdicts)
    assert sizes.count(1) <= len(sizes) / 5


def with_capacitors(folder, **places):
    """Two ICs, U7 at (110, 110) and U3 at (140, 120), with C1 and C9 at these places or absent."""
    head, *capacitors = TWO_ICS.read_text().rstrip()[:-1].split('  (footprint "Capacitor_SMD')
    for text, name, old in zip(capacitors, ("C1", "C9"), ("161.48 100.73", "115.5 108")):
        if name in places:
            head += '  (footprint "Capacitor_SMD' + text.replace(old, "%s %s" % places[name])
    path = folder / "board.kicad_pcb"
    path.write_text(head + ")\n")
    return path


def served(path):
    found = run_json("analyze", path)
    return ({pair["capacitor"]: pair["element"] for pair in found["decoupling"]},
            [pin["element"] for pin in found["bare_supply_pins"]])


AT_U7, AT_U3, OFF_THE_BOARD = (115.5, 108), (145.5, 118), (170, 118)


@pytest.mark.parametrize("places, pairs, bare", [
    ({"C9": AT_U7}, {"C9": "U7"}, ["U3"]),
    ({"C9": AT_U3}, {"C9": "U3"}, ["U7"]),
    ({"C9": AT_U3, "C1": (145.5, 116)}, {"C9": "U3", "C1": "U3"}, ["U7"]),
    ({"C9": AT_U3, "C1": OFF_THE_BOARD}, {"C9": "U3", "C1": "U7"}, []),
    ({"C9": AT_U7, "C1": OFF_THE_BOARD}, {"C9": "U7", "C1": "U3"}, []),
])
def test_a_capacitor_serves_the_pin_that_it_lies_at(tmp_path, places, pairs, bare):
    assert served(with_capacitors(tmp_path, **places)) == (pairs, bare)


@pytest.mark.parametrize("seed", range(10))
def test_anywhere_on_the_board_a_capacitor_serves_the_nearest_supply_pin(tmp_path, seed):
    draw = random.Random(seed)
    path = with_capacitors(tmp_path, **{name: (draw.randint(102, 148), draw.randint(102, 128))
                                        for name in ("C1", "C9")})
    at = {(name, pad[0]): pad[2] for name, pads in pads_of(path).items() for pad in pads}
    assert served(path)[0] == {
        name: min("U3", "U7", key=lambda ic: math.dist(at[name, "1"], at[ic, "8"]))
        for name in ("C1", "C9")}


def test_a_rule_beats_a_capacitors_place(tmp_path):
    rules = write_rules(tmp_path, '<decouple parts="C9" to="U3"/>')
    found = run_json("analyze", with_capacitors(tmp_path, C9=AT_U7), "--rules", rules)
    assert [pair["element"] for pair in found["decoupling"]] == ["U3"]


@pytest.mark.parametrize("old, bare", [(AT_U7, "U3"), (AT_U3, "U7")])
def test_a_new_capacitor_is_placed_at_the_bare_ic(tmp_path, old, bare):
    path = with_capacitors(tmp_path, C9=old, C1=OFF_THE_BOARD)
    run("place", path, "--new-only", "--effort", "fast", "-o", path)
    at = {(name, pad[0]): pad[2] for name, pads in pads_of(path).items() for pad in pads}
    assert math.dist(at["C1", "1"], at[bare, "8"]) <= 3


def test_the_roles_of_a_placement_follow_the_moved_capacitor(tmp_path):
    design = circgraph.read(with_capacitors(tmp_path, C9=AT_U7))
    placement = circgraph.Placement(design.board)
    placement["C9"] = circgraph.Pose(145_500_000, 118_000_000)
    ics = [[design.circuit.references[ic] for ic in circgraph.analyze(source).decoupling.elements]
           for source in (design, design.board, placement, placement.apply())]
    assert ics == [["U7"], ["U7"], ["U3"], ["U3"]]


def test_each_led_of_a_chain_is_given_a_capacitor(tmp_path):
    path = tmp_path / "chain.kicad_pcb"
    run("place", FILES / "led-chain-capacitors.kicad_pcb", "--effort", "fast", "-o", path)
    at = {(name, pad[0]): pad[2] for name, pads in pads_of(path).items() for pad in pads}
    for led in range(1, 9):
        assert min(math.dist(at[f"D{led}", "1"], at[f"C{n}", "1"]) for n in range(1, 9)) <= 4
    assert sorted(served(path)[0].values()) == [f"D{led}" for led in range(1, 9)]
