#!/usr/bin/python3
"""Redraws the README's picture: the example after `layout`, as KiCad 10 plots it.

It needs the build, the folder of `.ci/kicad 10 --prepare`, and rsvg-convert (librsvg2-bin)."""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COMMAND = Path(os.environ.get("CIRCGRAPH_BUILD", ROOT / "build/release")) / "bindings/cli/circgraph"
PICTURE = ROOT / "docs/pictures/finished.png"

sys.path.insert(0, str(ROOT / "tests"))
from support import newer_kicad  # type: ignore[import]  # noqa: E402


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        board = Path(folder) / "finished.kicad_pcb"
        plot = board.with_suffix(".svg")
        subprocess.run([COMMAND, "layout", ROOT / "docs/examples/four-channel.kicad_pcb", "-o",
                        board], check=True, stdout=subprocess.DEVNULL)
        newer_kicad.cli(folder, "pcb", "export", "svg", "--mode-single", "--page-size-mode", "2",
                        "--exclude-drawing-sheet", "--layers", "B.Cu,F.Cu,F.SilkS,Edge.Cuts",
                        "-o", plot, board, version=10)
        subprocess.run(["rsvg-convert", "--width", "1100", "--background-color", "#001023", "-o",
                        str(PICTURE), str(plot)], check=True)


if __name__ == "__main__":
    main()
