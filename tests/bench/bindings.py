"""Times each verb through the command, a C host and Python, on a small and a large input.

Usage: bindings.py [NAME...]"""
import functools
import os
import random
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "tests"), str(ROOT / "bindings" / "python")]

from bench.generate_board import generate_board  # noqa: E402
from hosts.verbs import JOBS, by_c, by_python, run_command  # noqa: E402
from support.covers import TYPES, random_bench  # noqa: E402
from support.kicad_board import board_text  # noqa: E402
from support.measured import timed  # noqa: E402
from support.project import run  # noqa: E402

SMALL = 100
LARGE = 5000
LARGE_FOR_SEARCHES = dict.fromkeys(("check", "place", "route", "layout", "assign", "compare"), 600)
MOST_RUNS = 15
ENOUGH_SECONDS = 0.5


@functools.cache
def source_of(folder, kind, size):
    path = folder / f"{kind}-{size}" / ("gates.bench" if kind == "gates" else "board.kicad_pcb")
    path.parent.mkdir()
    if kind == "placed":
        run("place", source_of(folder, "board", size), "-o", path, "--effort", "fast")
    else:
        path.write_text(random_bench(random.Random(1), TYPES, size) if kind == "gates"
                        else board_text(generate_board(size)))
    return path


def in_python(*arguments):
    start = time.process_time()
    by_python(*arguments)
    return time.process_time() - start


def least_times(ways):
    """The ways take turns, so that other work on the machine slows them alike."""
    rounds = []
    while len(rounds) < MOST_RUNS and sum(times[0] for times in rounds) < ENOUGH_SECONDS:
        rounds.append([way() for way in ways])
    return [1000 * min(times) for times in zip(*rounds)]


def cells_of(folder, name, size):
    job = JOBS[name]
    arguments = name, source_of(folder, job.source, size), folder / f"{name}{job.extension}"
    command, c, python = least_times([lambda: timed(run_command, *arguments)[1],
                                      lambda: timed(by_c, *arguments)[1],
                                      lambda: in_python(*arguments)])
    times = (f"{time:,.{1 if time < 100 else 0}f}" for time in (command, c, python))
    return [*times, f"{python / command:.2f}"]


def python_start(folder, code):
    """With compiled modules, as an installed package has them."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "bindings" / "python"),
                   "PYTHONPYCACHEPREFIX": str(folder), "PYTHONDONTWRITEBYTECODE": ""}
    return timed(subprocess.run, [sys.executable, "-c", code], env=environment, check=True)[1]


def main(folder, names):
    warnings.simplefilter("ignore")
    print("| Feature | Command | C | Python | Ratio | Large size | Command | C | Python | Ratio |")
    print("|---" + "|--:" * 9 + "|")
    for name in names or JOBS:
        large = LARGE_FOR_SEARCHES.get(name, LARGE)
        cells = [f"`{name}`", *cells_of(folder, name, SMALL), f"{large:,}",
                 *cells_of(folder, name, large)]
        print("|", " | ".join(cells), "|", flush=True)
    python_start(folder, "import circgraph")
    bare, loaded = least_times([functools.partial(python_start, folder, code)
                                for code in ("pass", "import circgraph")])
    print(f"\nStarting Python: {bare:.0f} ms. Importing circgraph: {loaded - bare:.0f} ms more.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch), sys.argv[1:])
