"""Runs each verb on an input of the usual size and on one ten times as large.

Times are the least CPU time of a few runs on one thread, and memory is the peak. Both are given
less what the command needs to start. Words given as arguments choose the rows that hold one.
"""
import functools
import random
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.generate_board import generate_board  # noqa: E402
from support.covers import TYPES, random_bench  # noqa: E402
from support.kicad_board import board_text  # noqa: E402
from support.measured import measure  # noqa: E402

FAST = "--effort fast --threads 1"
LOCAL = "--max-net-size 50"  # R ties each pair on a net, so a rail alone has the square's size.
SECONDS_FOR_REPEATS = 1

# What is run, on which kind of input, and its usual size. "{}" is the input.
ROWS = [
    ("info {}", "board", 1000),
    ("info {}", "gates", 20000),
    ("check {}", "board", 1000),
    ("check {} --report out.html", "board", 1000),
    ("check {} --report out.svg", "board", 1000),
    (f"place {{}} -o out.kicad_pcb {FAST}", "board", 300),
    (f"route {{}} -o out.kicad_pcb {FAST}", "placed", 200),
    ("convert {} -o out.xml", "board", 1000),
    ("convert {} -o out.csv", "gates", 20000),
    ("matrix A {} -o out.mtx", "gates", 20000),
    ("matrix B {} -o out.mtx", "gates", 20000),
    ("matrix Q {} -o out.mtx", "gates", 20000),
    ("matrix R {} -o out.mtx", "gates", 20000),
    ("matrix ZWV {} --json", "gates", 20000),
    (f"graph {{}} {FAST}", "gates", 20000),
    (f"graph {{}} {LOCAL} {FAST}", "board", 1000),
    ("analyze {}", "board", 1000),
    ("analyze {}", "gates", 10000),
    ("analyze {} --report out.html", "board", 1000),
    ("typify {}", "board", 1000),
    (f"partition {{}} -k 4 {FAST}", "board", 1000),
    (f"partition {{}} -k 4 {FAST}", "gates", 20000),
    (f"cover {{}} --decompose {FAST}", "gates", 20000),
    (f"assign {{}} {FAST}", "gates", 2000),
    (f"compare {{}} --placers sequential,swap --seeds 1 {FAST}", "gates", 2000),
]


@functools.cache
def input_file(folder, kind, size):
    if kind == "gates":
        path = folder / f"{size}.bench"
        path.write_text(random_bench(random.Random(1), TYPES, size))
    elif kind == "placed":
        path = folder / f"{size}-placed.kicad_pcb"
        measure("place", input_file(folder, "board", size).name, "-o", path.name, *FAST.split(),
                folder=folder)
    else:
        path = folder / f"{size}.kicad_pcb"
        path.write_text(board_text(generate_board(size)))
    return path


def cost(folder, arguments):
    """Seconds and megabytes."""
    runs = []
    while len(runs) < 5 and sum(result.seconds for result in runs) < SECONDS_FOR_REPEATS:
        runs.append(measure(*arguments, folder=folder))
        assert runs[-1].exit_code in (0, 1), runs[-1].errors
    return min(result.seconds for result in runs), runs[0].megabytes


def main(folder, words):
    start = cost(folder, ["--version"])
    print("| Command | Usual size | Seconds | Ten times | Ratio | MB | Ten times | Ratio |")
    print("|---|---|---|---|---|---|---|---|")
    for command, kind, size in ROWS:
        if words and not any(word in command for word in words):
            continue
        usual, large = (cost(folder, command.format(input_file(folder, kind, count).name).split())
                        for count in (size, 10 * size))
        cells = [f"`{command.replace(' {}', '').replace(' ' + FAST, '')}`",
                 f"{size:,} {kind if kind == 'gates' else 'parts'}"]
        for small, big, least, decimals in zip(usual, large, start, (3, 1)):
            small, big = small - least, big - least
            cells += [f"{small:.{decimals}f}", f"{big:.{decimals}f}", f"{big / small:.1f}"]
        print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1:])
