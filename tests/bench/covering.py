"""Covering: packages beside ABC's, cost beside GLPK's, connections, and a million gates."""
import random
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from support.chips import packages_by_abc, prove_equal, prove_logic_equal, yosys  # noqa: E402
from support.covers import (TYPES, demand_of, glpk_optimum, library_text,  # noqa: E402
                            random_bench, random_library)
from support.measured import timed  # noqa: E402
from support.netlist import read_netlist, saved  # noqa: E402
from support.project import DATA, EXAMPLES, SHARED, run_json  # noqa: E402


def print_efforts(path, efforts):
    for effort in efforts:
        result, seconds = timed(run_json, "cover", path, "--decompose", "--keep-gates",
                                "--effort", effort)
        print(f"{path.name:14} {effort:9} {result['cost']:8} {result['optimal']!s:8}"
              f"{result['connections']:11} {seconds:8.2f}", flush=True)


def print_mixed_libraries(folder):
    print("\nmodules      cost  optimal   seconds      GLPK   seconds")
    for count in (15, 30, 60, 120):
        generator = random.Random(count)
        modules = random_library(generator, TYPES, count, 10)
        path = saved(folder, "mixed.bench", random_bench(generator, TYPES, 3000))
        library = saved(folder, "mixed.xml", library_text(modules))
        result, seconds = timed(run_json, "cover", path, "--library", library)
        optimum, glpk_seconds = timed(glpk_optimum, folder, modules, demand_of(read_netlist(path)))
        print(f"{count:7} {result['cost']:9.2f}  {result['optimal']!s:8} {seconds:8.2f} "
              f"{optimum:9.2f} {glpk_seconds:9.2f}", flush=True)


def print_beside_abc(folder, paths):
    print("circuit        packages   by abc  seconds")
    for path in paths:
        by_abc = packages_by_abc(folder, path)
        name = path.name
        if path.suffix == ".v":
            yosys(folder, f"read_verilog {path}; synth -flatten -auto-top; write_json made.json")
            path = folder / "made.json"
        result, seconds = timed(run_json, "cover", path, "--decompose", "-o", folder / "out.xml")
        prove = prove_equal if "DFF" in path.read_text() else prove_logic_equal
        prove(folder, path, folder / "out.xml")
        print(f"{name:14} {result['cost']:8} {by_abc:8} {seconds:8.2f}  proven equal", flush=True)


def main(folder):
    benches = sorted((SHARED / "data" / "netlist").glob("*.bench"))
    print_beside_abc(folder, [EXAMPLES / "counter.v", DATA / "logic" / "uart.v", *benches])
    print("\ncircuit        effort        cost optimal connections  seconds")
    for path in benches:
        print_efforts(path, ("fast", "normal", "thorough"))
    large = saved(folder, "million.bench", random_bench(random.Random(1), TYPES, 1000000))
    print_efforts(large, ("fast", "normal"))
    print_mixed_libraries(folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
