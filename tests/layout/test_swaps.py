"""Swapping gates keeps what the circuit does. The pinouts to judge by are the module library's."""
import random
from collections import Counter
from dataclasses import replace
from xml.etree import ElementTree

import circgraph
import pytest
from support import footprints
from support.kicad_board import Board, Sheet, board_text, heap_beside, lock
from support.project import EXAMPLES, run, run_json

HEADER_PINS = 40
COMMUTATIVE = ("AND", "NAND", "OR", "NOR", "XOR", "XNOR")
QUICK = ("--placer", "sequential", "--nets", "N0")

pytestmark = pytest.mark.filterwarnings("ignore:.*no .kicad_pro")


def slots_by_value():
    """For each part's value, its gates: a function, and the pins of each role."""
    library = ElementTree.parse(EXAMPLES / "74-series.xml").getroot()
    slots = {f"SN74HC{module.get('name')[2:]}N": (int(module.get("footprint")[4:]),
                                                  [slot.attrib for slot in module])
             for module in library}
    slots["10k"] = 8, [{"function": "R", "inputs": f"{pin} {9 - pin}"} for pin in range(1, 5)]
    slots["LM358D"] = 8, [dict(function="AMP", output=out, minus=minus, plus=plus)
                          for out, minus, plus in ("123", "765")]
    return slots


SLOTS = slots_by_value()


def tangled(folder, release=6, values=SLOTS):
    """One of each part, with its pins on the nets of four headers at random."""
    board, dice = Board("gates", (0, 0, 130, 130)), random.Random(1)
    sheet = Sheet(board, {})
    nets = [f"N{number}" for number in range(4 * HEADER_PINS)]
    for index, (at, angle) in enumerate([((65, 4), 0), ((65, 126), 0), ((4, 65), 90),
                                         ((126, 65), 90)]):
        lock(sheet.add("J", "Bus", footprints.pin_header(HEADER_PINS), *nets[index::4]), at, angle)
    for value in values:
        footprint = footprints.small_outline(SLOTS[value][0])
        if value == "10k":
            footprint = replace(footprint, name="R_Array_Convex_4x1206")
        sheet.add("RN" if value == "10k" else "U", value, footprint,
                  *dice.sample(nets, len(footprint.pads)))
    heap_beside(board, 100)
    (folder / "gates.kicad_pcb").write_text(board_text(board, release))
    return folder / "gates.kicad_pcb"


def netlist(path):
    circuit = circgraph.read(path).circuit
    parts = {reference: (value, {}) for reference, value in zip(circuit.references, circuit.values)}
    for element, name, net in zip(circuit.pin_elements, circuit.pin_names, circuit.pin_nets):
        parts[circuit.references[element]][1][name] = circuit.net_names[net]
    return parts


def behavior(value, nets):
    """The part's gates with their nets, in no order; and the nets of its other pins."""
    gates, others = Counter(), dict(nets)
    for slot in SLOTS.get(value, (0, []))[1]:
        roles = {role: [nets[pin] for pin in pins.split() if pin in nets]
                 for role, pins in slot.items() if role != "function"}
        if slot["function"] in COMMUTATIVE:
            roles["inputs"].sort()
        gates[slot["function"], str(sorted(roles.items()))] += 1
        for pin in " ".join(slot.values()).split():
            others.pop(pin, None)
    return gates, others


@pytest.mark.parametrize("release, suffix", [(6, ".kicad_pcb"), (10, ".kicad_pcb"), (6, ".xml")])
def test_swaps_keep_each_parts_behavior_and_are_all_listed(release, suffix, tmp_path):
    board, out = tangled(tmp_path, release), tmp_path / f"out{suffix}"
    report = run_json("layout", board, "-o", out, "--swap-gates", *QUICK)
    before, after = netlist(board), netlist(out)
    assert all(behavior(*before[part]) == behavior(*after[part]) for part in before)
    swapped = {before[swap["part"]][0] for swap in report["swaps"]}
    assert len(swapped) >= 8

    followed = netlist(board)
    for swap in report["swaps"]:
        for old, new in zip(swap["from"], swap["to"]):
            followed[swap["part"]][1][new] = before[swap["part"]][1][old]
    assert followed == after != before
    assert "swaps" in [note["kind"] for note in report["notes"]]


def test_without_the_request_no_net_changes_and_with_it_the_signals_are_shorter(tmp_path):
    board, out = tangled(tmp_path), tmp_path / "out.kicad_pcb"
    plain = run_json("layout", board, "-o", out, *QUICK)
    assert plain["swaps"] == [] and netlist(out) == netlist(board)
    swapped = run_json("layout", board, "--dry-run", "--swap-gates", *QUICK)
    assert swapped["after"]["total_mm"] < plain["after"]["total_mm"]


def test_the_tracks_go_to_the_swapped_pads(tmp_path):
    board, out = tangled(tmp_path, values=["SN74HC04N", "10k"]), tmp_path / "out.kicad_pcb"
    done = run("layout", board, "-o", out, "--swap-gates", "--placer", "sequential", "--report",
               tmp_path / "report.html")
    assert "U1: the nets of pins" in done.stdout
    run("check", out, "--copper")


def test_a_held_part_keeps_its_pins(tmp_path):
    board = tangled(tmp_path, values=["SN74HC04N", "10k"])
    run("place", board, "-o", board, "--placer", "sequential")
    report = run_json("layout", board, "--dry-run", "--swap-gates", "--fix", "U1", *QUICK)
    assert {swap["part"] for swap in report["swaps"]} == {"RN1"}


def test_swaps_survive_a_later_placement_and_are_refused_by_a_format_that_lacks_nets(tmp_path):
    design = circgraph.read(tangled(tmp_path, values=["SN74HC04N"]))
    layout = circgraph.layout(design, swap_gates=True, placer="sequential", nets="N0")
    design.save(tmp_path / "first.kicad_pcb", layout.placement)
    design.save(tmp_path / "later.kicad_pcb", circgraph.Placement(layout.placement.apply()))
    assert layout.swaps
    assert netlist(tmp_path / "later.kicad_pcb") == netlist(tmp_path / "first.kicad_pcb")
    with pytest.raises(circgraph.UnsupportedError, match="swapped pins"):
        design.save(tmp_path / "list.csv", layout.placement)
