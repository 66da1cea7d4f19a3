#!/usr/bin/python3
"""Cuts the ISPD98 hypergraphs beside gpmetis, and a generated netlist of a million elements.

Every cut and balance is recomputed from the files that the programs write. Times are the CPU
seconds of whole processes on one thread; making gpmetis's clique graph is not counted.
"""
import argparse
import csv
import itertools
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from statistics import geometric_mean, mean

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.measured import measure_done, timed  # noqa: E402
from support.project import SHARED  # noqa: E402

IMBALANCE = 0.04
ISPD98 = SHARED / "data" / "ispd98"


def read_hypergraph(path):
    header, *lines = path.read_text().splitlines()
    return int(header.split()[1]), [[int(word) - 1 for word in line.split()] for line in lines]


def write_cliques(vertex_count, nets, path):
    """Each net becomes a clique with edges of 100 / (pins - 1), rounded."""
    neighbors = [Counter() for _ in range(vertex_count)]
    for net in nets:
        for one, other in itertools.permutations(net, 2):
            neighbors[one][other] += max(1, round(100 / (len(net) - 1)))
    with path.open("w") as file:
        print(vertex_count, sum(map(len, neighbors)) // 2, "001", file=file)
        for row in neighbors:
            print(*(f"{other + 1} {weight}" for other, weight in row.items()), file=file)


def measure(nets, path, block_count):
    """The cut, and the heaviest block over the mean."""
    blocks = path.read_text().split()
    cut = sum(len({blocks[vertex] for vertex in net}) > 1 for net in nets)
    return cut, max(Counter(blocks).values()) * block_count / len(blocks)


def run_circgraph(path, nets, block_count, effort, seed, folder):
    output = folder / "circgraph.part"
    used = measure_done("partition", path, "-k", block_count, "--imbalance", IMBALANCE,
                        "--effort", effort, "--seed", seed, "--threads", 1, "-o", output)
    cut, heaviest = measure(nets, output, block_count)
    assert heaviest <= 1 + IMBALANCE + 1e-12
    return cut, used.seconds, used.megabytes


def run_gpmetis(cliques, nets, block_count, seed):
    command = ["gpmetis", f"-ufactor={round(IMBALANCE * 1000)}", f"-seed={seed}", cliques,
               str(block_count)]
    _, seconds = timed(subprocess.run, command, check=True, stdout=subprocess.DEVNULL)
    return measure(nets, Path(f"{cliques}.part.{block_count}"), block_count)[0], seconds


def compare_one(name, block_count, effort, seeds, folder):
    """The mean cut and seconds of circgraph, then those of gpmetis."""
    path = ISPD98 / f"{name}.hgr"
    vertex_count, nets = read_hypergraph(path)
    cliques = folder / f"{name}.graph"
    if not cliques.exists():
        write_cliques(vertex_count, nets, cliques)
    runs = [run_circgraph(path, nets, block_count, effort, seed, folder)[:2]
            + run_gpmetis(cliques, nets, block_count, seed) for seed in range(1, seeds + 1)]
    return [mean(column) for column in zip(*runs)]


def compare(block_count, effort, seeds, folder):
    with (ISPD98 / "best.tsv").open() as file:
        best = {row["name"]: int(row["best_ub2"]) for row in csv.DictReader(file, delimiter="\t")}
    print(f"\nk = {block_count}, effort {effort}, mean of {seeds} seeds")
    print(f"{'':8}{'cut':>10}{'seconds':>10}{'gpmetis':>10}{'seconds':>10}")
    rows = {}
    for name in best:
        rows[name] = compare_one(name, block_count, effort, seeds, folder)
        print("{:8}{:10.1f}{:10.2f}{:10.1f}{:10.2f}".format(name, *rows[name]), flush=True)
    cut, seconds, peer_cut, peer_seconds = map(geometric_mean, zip(*rows.values()))
    print(f"over gpmetis (geometric means): cut {cut / peer_cut:.3f}, "
          f"time {seconds / peer_seconds:.1f}")
    if block_count == 2:
        known = geometric_mean(best.values())
        print(f"over the best known: circgraph {cut / known:.4f}, gpmetis {peer_cut / known:.4f}")


def generate_netlist(element_count, path):
    """Gates on a square grid, numbered at random. Each drives a net whose other pins lie at a
    distance that follows a power law, as wire lengths in placed circuits do."""
    generator = random.Random(1)
    side = round(element_count ** 0.5)
    numbers = list(range(1, side * side + 1))
    generator.shuffle(numbers)
    with path.open("w") as file:
        print(side * side, side * side, file=file)
        for y, x in itertools.product(range(side), repeat=2):
            pins = {y * side + x}
            for _ in range(min(round(generator.paretovariate(1.5) * 1.2), 40)):
                reach = generator.paretovariate(1.3) * 2
                row, column = (round(at + generator.uniform(-reach, reach)) % side for at in (y, x))
                pins.add(row * side + column)
            print(*(numbers[pin] for pin in pins), file=file)


def split_a_million(folder):
    path = folder / "million.hgr"
    generate_netlist(1_000_000, path)
    print("\na million elements, effort fast")
    for block_count in (2, 32):
        output = folder / "million.part"
        used = measure_done("partition", path, "-k", block_count, "--effort", "fast",
                            "--threads", 1, "-o", output)
        with path.open() as file:
            next(file)
            nets = ([int(word) - 1 for word in line.split()] for line in file)
            cut, heaviest = measure(nets, output, block_count)
        print(f"k = {block_count}: cut {cut}, heaviest block {heaviest:.3f} of the mean, "
              f"{used.seconds:.1f} s, {used.megabytes:.0f} MB", flush=True)


def main():
    parts = {
        "fast": lambda folder: compare(2, "fast", 5, folder),
        "normal": lambda folder: compare(2, "normal", 5, folder),
        "many": lambda folder: [compare(count, "normal", 1, folder) for count in (4, 8, 32)],
        "thorough": lambda folder: compare(2, "thorough", 1, folder),
        "million": split_a_million,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)} (default: all)")
    with tempfile.TemporaryDirectory() as folder:
        for name in parser.parse_args().parts or parts:
            if name not in parts:
                parser.error(f"there is no part '{name}'")
            if name == "million" or ISPD98.is_dir():
                parts[name](Path(folder))
            else:
                print(f"{name}: skipped, since ../shared/data is not there")


if __name__ == "__main__":
    main()
