"""Sessions, pick-and-place lists and IPC-2581 against KiCad 9 or 10."""
import csv
import random
import shutil

import pytest

import circgraph
from circgraph import MM, Placement, Pose, Side
from support import newer_kicad
from support.project import EXAMPLES, ROOT
from support.views import box, connections, pads

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
ROUTED = ROOT / "tests" / "cases" / "files" / "x.kicad_pcb"
EXPORT = "import pcbnew; assert pcbnew.ExportSpecctraDSN(pcbnew.LoadBoard('x.kicad_pcb'), 'x.dsn')"
IMPORT = """
import sys, pcbnew
board = pcbnew.LoadBoard(sys.argv[1])
assert pcbnew.ImportSpecctraSES(board, sys.argv[2])
board.Save(sys.argv[3])
"""


def test_kicad_imports_a_session_and_exports_the_same_board_as_ipc2581(tmp_path):
    design = circgraph.read(EXAMPLES / "four-channel.kicad_pcb")
    dice = random.Random(1)
    placement = Placement(design.board, [
        Pose(dice.randrange(999) * MM // 10, dice.randrange(999) * MM // 10,
             dice.randrange(16) * 22.5, dice.choice(list(Side))) for _ in design.board.poses])
    before, session, after, export = (
        tmp_path / file for file in ("before.kicad_pcb", "a.ses", "after.kicad_pcb", "a.xml"))
    design.save(before)
    design.save(session, placement)
    newer_kicad.run(tmp_path, "python3", "-c", IMPORT, before, session, after)
    newer_kicad.cli(tmp_path, "pcb", "export", "ipc2581", "-o", export, after)
    imported, exported = circgraph.read(after).board, circgraph.read(export).board

    def by_reference(board):
        return dict(zip(board.circuit.references, board.poses))

    def pad_boxes(board):
        pins = {pin[:2] for pin in connections(design.circuit)}
        return sorted((pad[:2], box(pad[3])) for pad in pads(board) if pad[:2] in pins)

    assert by_reference(imported) == by_reference(placement.apply())
    assert connections(exported.circuit) == connections(design.circuit)
    assert by_reference(exported) == by_reference(imported)
    assert dict(zip(exported.circuit.references, exported.circuit.values)) == dict(
        zip(design.circuit.references, design.circuit.values))
    bodies = [{board.circuit.references[body.part]: box(body.shape.placed(board.poses[body.part]))
               for body in board.items(circgraph.ItemKind.BODY)} for board in (exported, imported)]
    for reference, wanted in bodies[1].items():
        assert bodies[0][reference] == pytest.approx(wanted, abs=0.05), reference
    for (pad, found), (_, wanted) in zip(pad_boxes(exported), pad_boxes(imported), strict=True):
        assert found == pytest.approx(wanted, abs=0.01), pad


@pytest.mark.parametrize("lock", ["", "(locked yes) "])
def test_kicad_has_the_same_tracks_after_importing_a_session(tmp_path, lock):
    text = ROUTED.read_text().replace("(segment ", f"(segment {lock}")
    (tmp_path / "x.kicad_pcb").write_text(text)
    newer_kicad.run(tmp_path, "python3", "-c", EXPORT)
    design = circgraph.read(tmp_path / "x.dsn")
    design.save(tmp_path / "x.ses", circgraph.place(design, effort="fast"))
    newer_kicad.run(tmp_path, "python3", "-c", IMPORT, "x.kicad_pcb", "x.ses", "after.kicad_pcb")
    before, after = (circgraph.read(tmp_path / name).board
                     for name in ("x.kicad_pcb", "after.kicad_pcb"))
    tracks = [sorted(box(item.shape) for item in board.items(circgraph.ItemKind.COPPER))
              for board in (before, after)]
    assert len(tracks[0]) == 2 and tracks[0] == tracks[1]
    assert sorted(before.poses) != sorted(after.poses)


@pytest.mark.parametrize("name", ["x.kicad_pcb", "dup.kicad_pcb"])
def test_the_pick_and_place_list_is_kicads(tmp_path, name):
    circgraph.read(shutil.copy(ROUTED.with_name(name), tmp_path)).save(tmp_path / "our-pos.csv")
    newer_kicad.cli(tmp_path, "pcb", "export", "pos", "--format", "csv", "--units", "mm",
                    "-o", "its.csv", name)
    ours, its = (sorted((row[0], row[1].lstrip("'"), row[2], *map(float, row[3:6]), row[6])
                        for row in list(csv.reader((tmp_path / file).open()))[1:])
                 for file in ("our-pos.csv", "its.csv"))
    assert ours == its != []
