"""What KiCad 9 or 10 makes of our outputs."""
import json
import shutil

import pytest

from support import circuits, kicad_design as library, newer_kicad
from support.kicad_board import board_text
from support.kicad_design import Design, pose
from support.project import DATA, ROOT, run, shared_file

# The kinds of violation that a placement can cause.
PLACEMENT_FAULTS = {"courtyards_overlap", "malformed_courtyard", "pth_inside_courtyard",
                    "npth_inside_courtyard", "hole_clearance", "hole_to_hole", "holes_co_located",
                    "copper_edge_clearance", "invalid_outline", "items_not_allowed", "clearance",
                    "shorting_items"}


@pytest.fixture
def folder(tmp_path):
    newer_kicad.system()  # Skips before any board is placed.
    return tmp_path


def violations(board):
    """Each fault that KiCad's DRC finds, by its kind and its items."""
    report = board.with_suffix(".json")
    newer_kicad.cli(board.parent, "pcb", "drc", "--severity-all", "--format", "json",
                    "-o", report, board)
    return {(found["type"], *sorted(item["uuid"] for item in found["items"])):
            [found["description"], *(item["description"] for item in found["items"])]
            for found in json.loads(report.read_text())["violations"]
            if found["type"] in PLACEMENT_FAULTS}


def place(board):
    placed = board.with_name("placed.kicad_pcb")
    run("place", board, "-o", placed, "--unroute", "--effort", "fast")
    assert placed.read_bytes() != board.read_bytes()
    return placed


def test_the_check_sees_parts_that_overlap_or_cross_the_edge(folder):
    board = folder / "board.kicad_pcb"
    board.write_text(board_text(circuits.four_channel_board(), 9))
    board.write_bytes(Design(board).write({0: pose(48, 44), 1: pose(70, 40)}))
    assert {"courtyards_overlap", "hole_clearance", "copper_edge_clearance"} <= {
        kind for kind, *_ in violations(board)}


@pytest.mark.parametrize("release", range(7, newer_kicad.VERSION + 1))
def test_the_placed_example_has_no_violation(release, folder):
    board = folder / "board.kicad_pcb"
    board.write_text(board_text(circuits.four_channel_board(), release))
    for name in ("board", "placed"):
        shutil.copyfile(circuits.EXAMPLE.with_suffix(".kicad_pro"), folder / f"{name}.kicad_pro")
    assert violations(place(board)) == {}


@pytest.mark.parametrize("name", ["ym2149-v7", "ym2149-v8", "ym2149-v9", "bms-c1-v9"])
def test_a_placed_real_board_has_no_new_violation(name, folder):
    board = folder / "board.kicad_pcb"
    shutil.copyfile(shared_file(f"kicad-new/{name}.kicad_pcb"), board)
    after = violations(place(board))
    before = violations(board) if after else {}
    assert [words for key, words in after.items() if key not in before] == []


@pytest.mark.parametrize("name", ["shapes-6", "shapes-9", "ym2149-v9"])
def test_turns_and_flips_equal_kicads(name, folder):
    original, ours = folder / "original.kicad_pcb", folder / "ours.kicad_pcb"
    shutil.copyfile(DATA / "kicad" / f"{name}.kicad_pcb" if name.startswith("shapes")
                    else shared_file(f"kicad-new/{name}.kicad_pcb"), original)
    design = Design(original)
    references = design.texts(library.REFERENCES)
    moves = {reference: (10 * part, 50, 90 * (part + 1) % 360, 1 - design.parts[part].pose.side)
             for part, reference in enumerate(references) if references.count(reference) == 1}
    ours.write_bytes(design.write({references.index(key): pose(*moves[key]) for key in moves}))
    script = shutil.copy(ROOT / "tests" / "support" / "kicad_editor.py", folder)
    printed = newer_kicad.run(folder, "python3", script, original, ours, json.dumps(moves))
    differences = json.loads(printed.splitlines()[-1])
    assert not differences, "\n".join(differences)


@pytest.mark.skipif(newer_kicad.VERSION < 10, reason="the board is KiCad 10's")
@pytest.mark.parametrize("angle, side", [(30, 0), (0, 1), (90, 1)])
def test_rare_items_move_and_flip_as_in_kicad(angle, side, folder):
    original = shutil.copy(ROOT / "tests" / "cases" / "files" / "move10.kicad_pcb", folder)
    design, ours = Design(folder / "move10.kicad_pcb"), folder / "ours.kicad_pcb"
    moves = dict.fromkeys(design.texts(library.REFERENCES), (20, 30, angle, side))
    ours.write_bytes(design.write({part: pose(20, 30, angle, side) for part in range(len(moves))}))
    script = shutil.copy(ROOT / "tests" / "support" / "kicad_editor.py", folder)
    printed = newer_kicad.run(folder, "python3", script, original, ours, json.dumps(moves))
    assert json.loads(printed.splitlines()[-1]) == []


def test_a_board_of_covered_logic_opens_with_no_fault(folder):
    board, placed = folder / "adder.kicad_pcb", folder / "placed.kicad_pcb"
    run("cover", ROOT / "docs" / "examples" / "adder.bench", "-o", board)
    run("place", board, "--outline", "auto", "--effort", "fast", "-o", placed)
    assert violations(placed) == {}
