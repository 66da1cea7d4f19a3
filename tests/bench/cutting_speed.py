#!/usr/bin/python3
"""Cuts beside an older circgraph, by the clock on two threads, and measures how cutting scales.

Run it on an idle machine. It takes about three minutes."""
import argparse
import csv
import itertools
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.partitioning import IMBALANCE, ISPD98, generate_netlist  # noqa: E402
from bench.structure import channels  # noqa: E402
from support.described import parse, write_netlist  # noqa: E402
from support.project import COMMAND  # noqa: E402


def cut(command, *arguments):
    """The cut, and the seconds by the clock."""
    start = time.perf_counter()
    said = subprocess.run([command, "partition", *map(str, arguments), "--threads", "2"],
                          check=True, capture_output=True, text=True).stdout
    return int(re.search(r"cut (\d+)", said)[1]), time.perf_counter() - start


def compare(title, older, runs):
    """Prints geometric means over the runs, and returns that of our cuts."""
    rows = [cut(COMMAND, *run) + cut(older, *run) for run in runs]
    ours, seconds, theirs, their_seconds = map(geometric_mean, zip(*rows))
    print(f"{title:20}{seconds:8.3f} s against{their_seconds:7.3f} s,"
          f"{their_seconds / seconds:5.2f} times as fast; cut{ours:8.1f} against{theirs:8.1f},"
          f"{ours / theirs:7.4f} times", flush=True)
    return ours


def compare_on_ispd98(older, blocks, seeds):
    if not ISPD98.is_dir():
        print(f"ISPD98, k = {blocks}: skipped, since ../shared/data is not there")
        return
    with (ISPD98 / "best.tsv").open() as file:
        best = {row["name"]: int(row["best_ub2"]) for row in csv.DictReader(file, delimiter="\t")}
    ours = compare(f"ISPD98, k = {blocks}", older, [
        (ISPD98 / f"{name}.hgr", "-k", blocks, "--imbalance", IMBALANCE, "--seed", seed)
        for name in best for seed in range(1, seeds + 1)])
    if blocks == 2:
        print(f"  {ours / geometric_mean(best.values()):.4f} times the best known cuts")


def compare_on_a_million(older, folder):
    generate_netlist(1_000_000, folder / "million.hgr")
    for blocks in (2, 32):
        compare(f"a million, k = {blocks}", older,
                [(folder / "million.hgr", "-k", blocks, "--effort", "fast")])


def scale_channels(folder):
    paths = [write_netlist(parse("".join(itertools.islice(channels(), count))),
                           folder / f"{count}.xml") for count in (80, 800, 8000)]
    for flags in ([], ["--max-pins", "12"]):
        seconds = [cut(COMMAND, path, "--max-size", 50, *flags)[1] for path in paths]
        print(" ".join(["80, 800 and 8,000 channels, --max-size 50", *flags]) + ":",
              ", ".join(f"{each:.2f} s" for each in seconds), flush=True)


def main():
    parts = {
        "2": lambda older, folder: compare_on_ispd98(older, 2, 10),
        "8": lambda older, folder: compare_on_ispd98(older, 8, 3),
        "32": lambda older, folder: compare_on_ispd98(older, 32, 3),
        "million": compare_on_a_million,
        "channels": lambda older, folder: scale_channels(folder),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("older", help="the command to compare with")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts,
                        help="the parts to run; a number is that of the blocks on ISPD98")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.only:
            parts[name](arguments.older, Path(folder))


if __name__ == "__main__":
    main()
