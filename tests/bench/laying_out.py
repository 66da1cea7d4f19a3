"""Measures `layout`: its time, and how much of what `place` and `route` leave open it closes.

    laying_out.py            times it on generated boards, by the clock and with all threads
    laying_out.py BOARD...   shrinks each KiCad board's outline, and counts open connections

The first routing of a layout is what `place` and then `route` give. Needs: kicad"""
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.generate_board import generate_board  # noqa: E402
from support.kicad_board import board_text  # noqa: E402
from support.project import COMMAND  # noqa: E402

PART_COUNTS = (50, 100, 300, 1000)
FILLS = (0.7, 0.8, 0.9)  # The share of the board that the parts' boxes cover, on its fuller side.


def lay_out(board):
    """The command's report, and its seconds."""
    start = time.monotonic()
    done = subprocess.run([COMMAND, "layout", board, "--dry-run", "--json"], capture_output=True)
    return json.loads(done.stdout), time.monotonic() - start


def print_times(folder):
    print(f"{os.cpu_count()} processors")
    print(f"{'parts':>7}{'seconds':>9}{'per 100':>9}{'rounds':>8}{'open':>6}")
    for count in PART_COUNTS:
        board = folder / f"{count}.kicad_pcb"
        board.write_text(board_text(generate_board(count)))
        report, seconds = lay_out(board)
        print(f"{count:7}{seconds:9.2f}{100 * seconds / count:9.2f}{len(report['rounds']):8}"
              f"{len(report['open']):6}", flush=True)


def shrink(source, fill, target):
    """Frees the connected parts and drops the others, with the tracks, texts and keep-outs."""
    import pcbnew
    board = pcbnew.LoadBoard(str(source))
    old = board.GetBoardEdgesBoundingBox()
    areas = [0, 0]
    for item in [*board.GetTracks(), *board.GetDrawings(),
                 *(zone for zone in board.Zones() if zone.GetIsRuleArea())]:
        board.Delete(item)
    for part in list(board.GetFootprints()):
        if sum(pad.GetNetCode() > 0 for pad in part.Pads()) < 2:
            board.Delete(part)
            continue
        part.SetLocked(False)
        part.SetOrientationDegrees(0)
        part.SetPosition(pcbnew.wxPoint(old.GetRight() + 2 * old.GetWidth(), old.GetTop()))
        box = part.GetBoundingBox(False, False)
        areas[part.IsFlipped()] += box.GetWidth() * box.GetHeight()
    scale = math.sqrt(max(areas) / fill / (old.GetWidth() * old.GetHeight()))
    x, y = int(scale * old.GetWidth() / 2), int(scale * old.GetHeight() / 2)
    outline = pcbnew.PCB_SHAPE(board, pcbnew.SHAPE_T_RECT)
    outline.SetLayer(pcbnew.Edge_Cuts)
    outline.SetStart(old.GetCenter() - pcbnew.wxPoint(x, y))
    outline.SetEnd(old.GetCenter() + pcbnew.wxPoint(x, y))
    board.Add(outline)
    pcbnew.SaveBoard(str(target), board)
    if source.with_suffix(".kicad_pro").exists():
        shutil.copy(source.with_suffix(".kicad_pro"), target.with_suffix(".kicad_pro"))


def print_closed(folder, sources):
    print(f"{'board':24}{'fill':>6}{'open at first':>15}{'at last':>9}{'rounds':>8}{'seconds':>9}")
    first = last = 0
    for source in sources:
        for fill in FILLS:
            board = folder / f"{source.stem}-{fill}.kicad_pcb"
            shrink(source, fill, board)
            report, seconds = lay_out(board)
            if not report["legal"]:
                break
            counts = report["rounds"][0]["open"], len(report["open"])
            first, last = first + counts[0], last + counts[1]
            print(f"{source.stem:24}{fill:6}{counts[0]:15}{counts[1]:9}{len(report['rounds']):8}"
                  f"{seconds:9.1f}", flush=True)
    print(f"closed {first - last} of {first}")


def main():
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1:]:
            print_closed(Path(scratch), [Path(name) for name in sys.argv[1:]])
        else:
            print_times(Path(scratch))


if __name__ == "__main__":
    main()
