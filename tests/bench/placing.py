"""Times `place` on generated boards, by the clock and with all threads."""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.generate_board import generate_board  # noqa: E402
from support.kicad_board import board_text  # noqa: E402
from support.project import COMMAND  # noqa: E402
from support.repeats import SHAPES  # noqa: E402

RUNS = [("anneal", "normal", 100), ("anneal", "normal", 1000),
        ("auto", "normal", 100), ("auto", "normal", 1000),
        ("auto", "fast", 100), ("auto", "fast", 1000), ("auto", "fast", 10000)]


def place(board, placer, effort):
    """The command's report, its seconds, and its peak memory in MB."""
    peak = board.with_suffix(".peak")
    start = time.monotonic()
    # A child of this process would count this one's memory as its own.
    done = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", peak, COMMAND, "place", board, "-o",
                           board.with_name("placed.kicad_pcb"), "--placer", placer,
                           "--effort", effort, "--json"], capture_output=True, check=True)
    return json.loads(done.stdout), time.monotonic() - start, int(peak.read_text()) / 1024


def print_shapes(folder):
    """Boards on which all parts are alike, or all meet on one net."""
    print(f"\n{'at fast':12}{'300':>7}{'3000':>7}{'ratio':>7}")
    board = folder / "shape.kicad_pcb"
    for name, make in SHAPES.items():
        seconds = []
        for count in (300, 3000):
            board.write_text(board_text(make(count)))
            seconds.append(place(board, "auto", "fast")[1])
        print(f"{name:12}{seconds[0]:7.2f}{seconds[1]:7.2f}{seconds[1] / seconds[0]:7.1f}",
              flush=True)


def main():
    print(f"{os.cpu_count()} processors")
    print(f"{'placer':8}{'effort':8}{'parts':>7}{'seconds':>9}{'per 100':>9}{'MB':>6}"
          f"{'mm a part':>11}")
    with tempfile.TemporaryDirectory() as folder:
        for placer, effort, count in RUNS:
            board = Path(folder) / f"{count}.kicad_pcb"
            if not board.exists():
                board.write_text(board_text(generate_board(count)))
            report, seconds, memory = place(board, placer, effort)
            print(f"{placer:8}{effort:8}{count:7}{seconds:9.2f}{100 * seconds / count:9.2f}"
                  f"{memory:6.0f}{report['after']['signal_mm'] / count:11.1f}", flush=True)
        print_shapes(Path(folder))


if __name__ == "__main__":
    main()
