"""KiCad 10's DRC on routed random boards with net classes, custom rules, keep-outs and old tracks.

CIRCGRAPH_DRC_SEEDS=FIRST-LAST tries other boards."""
import json
import os

import circgraph
import pytest
from support import newer_kicad
from support.wired_boards import scattered

FIRST, LAST = map(int, os.environ.get("CIRCGRAPH_DRC_SEEDS", "1-6").split("-"))


def drc(path):
    report = path.with_suffix(".json")
    newer_kicad.cli(path.parent, "pcb", "drc", "--refill-zones", "--format", "json", "-o", report,
                    path, version=10)
    return json.loads(report.read_text())


def is_new_copper(item, board):
    """Only the old tracks have their start in the text of the board as it was made."""
    start = f"(start {item['pos']['x']} {item['pos']['y']})"
    return item["description"].startswith(("Track", "Via")) and start not in "".join(board.items)


@pytest.mark.parametrize("seed", range(FIRST, LAST + 1))
def test_kicad_finds_no_fault_in_the_new_copper_and_the_same_open_connections(seed, tmp_path):
    board, out = scattered(seed), tmp_path / "routed.kicad_pcb"
    design = circgraph.read(board.save(tmp_path))
    routing = circgraph.route(design, pour=seed % 2 == 0)
    design.save(out, routing.placement)
    report = drc(out)
    assert len(routing.tracks) > 20
    faults = [finding for finding in report["violations"]
              if any(is_new_copper(item, board) for item in finding["items"])]
    assert not faults, board.rules
    assert len(report["unconnected_items"]) == len(routing.open)
