"""Our checker and KiCad's give the same verdict on random boards, projects and custom rules.

CIRCGRAPH_DRC_SEEDS=FIRST-LAST tries other boards."""
import collections
import json
import os
import subprocess

import pytest
from support import newer_kicad
from support.project import COMMAND, run
from support.random_boards import DISTANCES, ERRORS, RandomBoard, cell_at

FIRST, LAST = map(int, os.environ.get("CIRCGRAPH_DRC_SEEDS", "1-12").split("-"))


def errors_of_kicad(path):
    """Also the cells with a warning on clearance, after which KiCad skips the test of holes."""
    report = path.with_suffix(".json")
    newer_kicad.cli(path.parent, "pcb", "drc", "--format", "json", "-o", report, path, version=10)
    cells, cut_short = collections.defaultdict(list), set()
    for finding in json.loads(report.read_text())["violations"]:
        cell = cell_at(**finding["items"][-1]["pos"])
        if finding["type"] in ERRORS and finding["severity"] == "error":
            cells[cell].append(finding["description"])
        elif finding["type"] in ("clearance", "shorting_items"):
            cut_short.add(cell)
    return cells, cut_short


def our_violations(path):
    done = subprocess.run([COMMAND, "check", path, "--release", "*", "--json"], text=True,
                          capture_output=True, timeout=60)
    assert done.returncode in (0, 1), done.stderr
    verdict = json.loads(done.stdout)
    assert not [note for note in verdict["notes"] if note["kind"] == "unread_rule"]
    cells = collections.defaultdict(list)
    for violation in verdict["violations"]:
        cells[cell_at(violation["x"], violation["y"])].append(violation["message"])
    return cells


@pytest.mark.parametrize("seed", range(FIRST, LAST + 1))
def test_each_cell_is_legal_for_both_or_for_neither(seed, tmp_path):
    board, path = RandomBoard(seed), tmp_path / "board.kicad_pcb"
    board.save(path)
    (theirs, cut_short), ours = errors_of_kicad(path), our_violations(path)
    for cell in ours.keys() - theirs.keys():
        # KiCad keeps only a pad's hole out of a courtyard. We keep its ring out too.
        stricter = ("a pad of", "a hole") if cell in cut_short else "a pad of"
        if all(message.startswith(stricter) for message in ours[cell]):
            del ours[cell]
    assert theirs, "a board with no error compares nothing"
    differences = [f"KiCad: {theirs.get(cell)}\nours: {ours.get(cell)}\n{board.cells[cell]}"
                   for cell in sorted(theirs.keys() ^ ours.keys())]
    settings = str(json.loads(board.project)["board"])
    assert not differences, "\n".join([board.rules, settings, *differences])


@pytest.mark.parametrize("seed", range(FIRST, LAST + 1, 3))
def test_kicad_finds_no_error_once_such_a_board_is_placed(seed, tmp_path):
    path, placed = tmp_path / "board.kicad_pcb", tmp_path / "placed.kicad_pcb"
    RandomBoard(seed, DISTANCES).save(path)
    run("place", path, "-o", placed, "--release", "*", "--effort", "fast")
    assert not errors_of_kicad(placed)[0]
