"""terms.py BOARD...: what each term of the score does to the boards once they are routed.

It places and routes each board with all terms, and then without each term that cost something."""
import json
import statistics
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.project import COMMAND  # noqa: E402

SEEDS = (1, 2, 3)


def report_of(*words):
    done = subprocess.run([COMMAND, *map(str, words), "--json"], capture_output=True)
    return json.loads(done.stdout)


def place_and_route(board, *flags):
    with tempfile.TemporaryDirectory() as folder:
        placed = Path(folder) / "placed.kicad_pcb"
        placing = report_of("place", board, "-o", placed, *flags)
        routing = report_of("route", placed, "-o", placed.with_name("routed.kicad_pcb"))
    return {"open": len(routing["open"]), "vias": routing["vias"] + 5,
            "length": routing["length_mm"], "score": placing["score"]}


def print_row(name, results, plain):
    """Open connections beyond the mean of the seeds, and geometric means of the ratios to it."""
    def usual(board, key):
        return statistics.mean(run[key] for run in plain[board])

    opened = sum(result["open"] - usual(board, "open") for board, result in results.items())
    vias, length = (statistics.geometric_mean(result[key] / usual(board, key)
                                              for board, result in results.items())
                    for key in ("vias", "length"))
    print(f"{name:14}{len(results):7}{opened:+7.1f}{vias:7.2f}{length:8.2f}", flush=True)


def main(boards):
    with ThreadPoolExecutor(2) as pool:
        def on_boards(chosen, *flags):
            return dict(zip(chosen, pool.map(lambda one: place_and_route(one, *flags), chosen)))

        seeds = [on_boards(boards, "--seed", seed) for seed in SEEDS]
        plain = {board: [results[board] for results in seeds] for board in boards}
        print(f"{'without':14}{'boards':>7}{'open':>7}{'vias':>7}{'length':>8}")
        for seed, results in zip(SEEDS, seeds):
            print_row(f"(seed {seed})", results, plain)
        costs = {board: plain[board][0]["score"] for board in boards}
        for term in costs[boards[0]]:
            chosen = [board for board in boards
                      if any(costs[board][term].values())]
            if chosen and term != "total":
                print_row(term, on_boards(chosen, "--set", f"weight.{term}=0"), plain)


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
