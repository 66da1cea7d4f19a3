"""Cutting a board into boards: what stays with an IC, and the headers that join the pieces."""
import random
import shutil
from collections import Counter, defaultdict

import pytest

import circgraph
from support import newer_kicad
from support.project import EXAMPLES, ROOT, run, run_json, shared_file, write_list, write_rules

BOARD = EXAMPLES / "four-channel.kicad_pcb"
FOUR_ICS = ROOT / "tests" / "cases" / "files" / "split-capacitors.csv"


def blocks_of(result):
    return dict(zip(result["references"], result["blocks"]))


def parted(path, *flags):
    """How many capacitors and parts of loops are not in the block of their IC."""
    found = run_json("analyze", path)
    pairs = [(pair["capacitor"], pair["element"]) for pair in found["decoupling"]]
    blocks = blocks_of(run_json("partition", path, *flags))
    return sum(blocks[capacitor] != blocks[ic] for capacitor, ic in pairs)


@pytest.mark.parametrize("method", ["multilevel", "sequential", "iterative", "mixed", "exact"])
def test_no_ic_loses_its_capacitor(method):
    result = run_json("partition", FOUR_ICS, "-k", 2, "--method", method)
    counts = Counter((name[0], block) for name, block in blocks_of(result).items())
    assert all(counts["U", block] == counts["C", block] > 0 for block in (0, 1))


def test_capacitors_leave_their_ic_only_when_asked_to():
    assert parted(BOARD, "-k", 3, "--skip-power") == 0
    assert parted(BOARD, "-k", 3, "--skip-power", "--split-capacitors") > 0


@pytest.mark.parametrize("seed", range(4))
def test_an_ic_keeps_its_ferrite_and_its_crystal(tmp_path, seed):
    path = write_list(tmp_path, {
        "GND": "U1 U2 C1 C2 C3 C4", "+3V3": "U1 U2 C1 FB1", "AVDD": "FB1 U1 C2",
        "XI": "U1 Y1 C3", "XO": "U1 Y1 C4", "A": "U1 U2", "B": "U2 R1 R2"})
    blocks = blocks_of(run_json("partition", path, "-k", 2, "--skip-power", "--seed", seed))
    assert {blocks[name] for name in "U1 FB1 C2 Y1 C3 C4".split()} == {blocks["U1"]}


@pytest.mark.parametrize("flags, rules, count", [
    (["-k", 2], '<pinned parts="U*" block="0"/><pinned parts="C1" block="1"/>', 1),
    (["-k", 5], '<apart parts="U*,C1"/>', 1),
    (["-k", 9], "", 1),
    (["--max-size", 1], "", 4),
])
def test_what_the_user_states_parts_no_more_capacitors_than_it_must(tmp_path, flags, rules, count):
    flags = [*flags, "--rules", write_rules(tmp_path, rules)]
    assert parted(FOUR_ICS, *flags) == count
    assert f"{count} part" in run("partition", FOUR_ICS, *flags).stderr


def test_an_assignment_from_elsewhere_may_part_a_capacitor():
    design = circgraph.read(FOUR_ICS)
    blocks = [int(name[0] == "C" or name in ("R1", "R2")) for name in design.circuit.references]
    assert circgraph.Cutting(design, 2).check(blocks).sizes == (6, 6)


def test_the_default_balance_is_named_only_if_it_is_the_cause(tmp_path):
    ring = {f"N{i}{j}": f"U{i} U{j}" for i in range(5) for j in range(i)}
    path = write_list(tmp_path, {**ring, "TAIL": "U0 U9"})
    said = run("partition", path, "-k", 2, "--max-pins", 1, exit_code=1).stderr
    assert "infeasible" in said and "default balance" in said and "imbalance of 1 " in said
    assert run_json("partition", path, "-k", 2, "--max-pins", 1, "--imbalance", 1)["cut"] == 1
    assert "balance" not in run("partition", path, "-k", 2, "--max-pins", 0, exit_code=1).stderr


def pads_of(path):
    """(reference, pad, net) for each connected pad, as KiCad reads the board."""
    pcbnew = pytest.importorskip("pcbnew")
    board = pcbnew.LoadBoard(str(path))
    return [(part.GetReference(), pad.GetNumber(), pad.GetNetname())
            for part in board.GetFootprints() for pad in part.Pads() if pad.GetNetname()]


def pins_of(path):
    circuit = circgraph.read(path).circuit
    return [(circuit.references[element], name, circuit.net_names[net]) for element, name, net
            in zip(circuit.pin_elements, circuit.pin_names, circuit.pin_nets)]


def joined(pieces, headers):
    """The nets, as lists of pins, once the headers are plugged in. Names join nothing."""
    leaders = {}

    def leader(net):
        return leader(leaders[net]) if net in leaders else net

    for header in headers:
        own, other = ({pad: (block, net) for part, pad, net in pieces[block] if part == reference}
                      for block, reference in ((header["block"], header["reference"]),
                                               (header["to"], header["mate"])))
        assert len(own) == len(other) == header["pins"]
        for pad in own:
            if leader(own[pad]) != leader(other[pad]):
                leaders[leader(own[pad])] = leader(other[pad])
    added = {header["reference"] for header in headers}
    nets = defaultdict(list)
    for block, pins in enumerate(pieces):
        for part, pad, net in pins:
            if part not in added:
                nets[leader((block, net))].append((part, pad))
    return sorted(map(sorted, nets.values()))


def cut_and_join(path, count, folder, extension, read, *flags):
    result = run_json("partition", path, "-k", count, "--circuits", folder / f"piece{extension}",
                      *flags)
    pieces = [folder / f"piece-{block}{extension}" for block in range(count)]
    assert joined(list(map(read, pieces)), result["headers"]) == joined([read(path)], [])
    return result, pieces


@pytest.mark.parametrize("count", [2, 3])
@pytest.mark.parametrize("name", ["example", "pslab", "ciaa-nxp"])
def test_the_pieces_open_in_kicad_are_placed_and_join_to_the_original(tmp_path, name, count):
    path = BOARD if name == "example" else shared_file(f"kicad/{name}.kicad_pcb")
    assert parted(path, "-k", count) == 0
    result, pieces = cut_and_join(path, count, tmp_path, ".kicad_pcb", pads_of)
    for piece in pieces:
        placed = run_json("place", piece, "--outline", "auto", "--effort", "fast", "-o", piece)
        assert placed["legal"]
    assert joined(list(map(pads_of, pieces)), result["headers"]) == joined([pads_of(path)], [])


@pytest.mark.parametrize("seed", range(8))
def test_the_headers_of_any_netlist_join_its_pieces_and_carry_no_signal_in_a_loop(tmp_path, seed):
    draw = random.Random(seed)
    parts = [f"U{number}" for number in range(14)]
    nets = {f"S{net}": " ".join(draw.sample(parts, draw.randint(2, 5))) for net in range(12)}
    path = write_list(tmp_path, {"GND": " ".join(parts), "+5V": " ".join(parts[:5]), **nets})
    result, _ = cut_and_join(path, 2 + seed % 5, tmp_path, ".csv", pins_of, "--headers",
                             "--skip-power")
    blocks = blocks_of(result)
    uses = Counter(net for header in result["headers"] for net in header["nets"])
    for net, members in nets.items():
        assert uses[net] == 2 * (len({blocks[part] for part in members.split()}) - 1)
    assert all(header["nets"][0] == "GND" for header in result["headers"])
    assert len({(header["block"], header["to"]) for header in result["headers"]}) == len(
        result["headers"])


def test_the_text_gives_each_headers_pins(tmp_path):
    flags = ["partition", BOARD, "-k", 2, "--skip-power", "--circuits", tmp_path / "a.kicad_pcb"]
    result = run_json(*flags)
    header = result["headers"][0]
    assert header["pins"] == len(result["connectors"][0]) > result["pins"][0]
    assert f"with {header['mate']} of block 1: {header['pins']} pins" in run(*flags).stdout


def test_a_piece_takes_the_project_but_not_the_rules_and_never_replaces_the_whole(tmp_path):
    whole = tmp_path / "whole.kicad_pcb"
    shutil.copy(BOARD, whole)
    shutil.copy(BOARD.with_suffix(".kicad_pro"), whole.with_suffix(".kicad_pro"))
    write_rules(tmp_path, '<fix parts="U1"/>').rename(tmp_path / "whole.circgraph.xml")
    run("partition", whole, "-k", 2, "--circuits", tmp_path / "a.kicad_pcb")
    assert sorted(path.name for path in tmp_path.glob("a-*")) == [
        "a-0.kicad_pcb", "a-0.kicad_pro", "a-1.kicad_pcb", "a-1.kicad_pro"]
    design = circgraph.read(whole)
    piece = circgraph.partition(design, 2).piece(design, 1)
    assert piece.to_bytes() == (tmp_path / "a-1.kicad_pcb").read_bytes()
    with pytest.raises(circgraph.ConflictError):
        piece.save(whole, force=True)


def test_no_piece_is_written_unless_all_are(tmp_path):
    (tmp_path / "a-1.kicad_pcb").mkdir()
    run("partition", BOARD, "-k", 2, "--circuits", tmp_path / "a.kicad_pcb", exit_code=2)
    assert [path.name for path in tmp_path.iterdir()] == ["a-1.kicad_pcb"]


def test_the_newer_kicads_own_board_is_cut_into_boards_that_it_opens(tmp_path):
    shutil.copy(BOARD, tmp_path / "old.kicad_pcb")
    newer_kicad.run(tmp_path, "python3", "-c",
                    "import pcbnew; pcbnew.LoadBoard('old.kicad_pcb').Save('new.kicad_pcb')")
    result, pieces = cut_and_join(tmp_path / "new.kicad_pcb", 3, tmp_path, ".kicad_pcb", pins_of)
    newer_kicad.run(tmp_path, "python3", "-c", "import pcbnew\nfor block in range(3):\n"
                    " board = pcbnew.LoadBoard(f'piece-{block}.kicad_pcb')\n"
                    " board.Save(f'saved-{block}.kicad_pcb')")
    saved = [pins_of(tmp_path / f"saved-{block}.kicad_pcb") for block in range(3)]
    assert joined(saved, result["headers"]) == joined([pins_of(BOARD)], [])
