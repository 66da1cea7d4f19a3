"""Runs `tabu` on QAPLIB beside SciPy's quadratic_assignment.

SciPy restarts its FAQ method from random points for two CPU seconds. Every cost is recomputed.
"""
import argparse
import csv
import os
import statistics
import sys
import time
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Idle threads would use up SciPy's CPU time.
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
import numpy  # noqa: E402
from scipy.optimize import quadratic_assignment  # noqa: E402
from support.measured import timed  # noqa: E402
from support.project import SHARED, run_json  # noqa: E402


def cost_of(matrices, positions):
    return int((matrices[0] * matrices[1][numpy.ix_(positions, positions)]).sum())


def with_tabu(path, matrices, seed):
    start = time.perf_counter()
    result, seconds = timed(run_json, "assign", path, "--seed", seed, "--threads", 2)
    wall = time.perf_counter() - start
    assert result["cost"] == cost_of(matrices, result["positions"])
    return result["cost"], seconds, wall


def with_scipy(matrices, seconds):
    options = {"P0": "randomized", "rng": numpy.random.default_rng(1)}
    end, costs = time.process_time() + seconds, []
    while not costs or time.process_time() < end:
        costs.append(cost_of(matrices, quadratic_assignment(*matrices, options=options).col_ind))
    return min(costs)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=SHARED / "data" / "qaplib")
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    if not (arguments.folder / "best.tsv").is_file():
        sys.exit(f"{arguments.folder} needs QAPLIB's .dat files, and best.tsv (name, best_known)")
    with open(arguments.folder / "best.tsv") as file:
        known = {row["name"]: int(row["best_known"])
                 for row in csv.DictReader(file, delimiter="\t")}
    print("problem  best known  reached   gap %  CPU s  wall s  SciPy gap %")
    gaps = []
    for name, best in known.items():
        path = arguments.folder / f"{name}.dat"
        size, *numbers = map(int, path.read_text().split())
        matrices = numpy.array(numbers).reshape(2, size, size)
        costs, cpu, wall = zip(*(with_tabu(path, matrices, seed + 1)
                                 for seed in range(arguments.seeds)))
        gaps.append([100 * (cost / best - 1)
                     for cost in (statistics.mean(costs), with_scipy(matrices, 2))])
        print(f"{name:8} {best:10} {sum(cost <= best for cost in costs):6}/{len(costs)}"
              f" {gaps[-1][0]:7.3f} {max(cpu):6.2f} {max(wall):7.2f} {gaps[-1][1]:12.3f}",
              flush=True)
    ours, scipy = numpy.mean(gaps, axis=0)
    print(f"mean {ours:31.3f} {scipy:27.3f}")


if __name__ == "__main__":
    main()
