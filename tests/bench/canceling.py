"""How soon each long call returns after circg_context_cancel(), on large inputs.

Each call runs once to find the longest gap between two of its polls, and once more with the cancel
at the start of that gap. A search is also canceled near its end, and when it has been watched long
enough. The response is the time from the cancel to the return. All times are the thread's CPU time.
ONLY_CALLS=WORD in the environment picks calls by name; SHOW_STACKS=1 shows what a slow one does.
"""
import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from bench.large_files import write_large_files  # noqa: E402
from support.project import BUILD  # noqa: E402

PROMISED_MS = 100


def print_table(folder, seconds):
    print("| Call | Watched for, s | Longest gap, ms | Slowest response, ms |")
    print("|---|---|---|---|")
    responses = []
    with subprocess.Popen([BUILD / "tests" / "guest" / "measure-cancel", folder, str(seconds)],
                          stdout=subprocess.PIPE, text=True) as process:
        for line in process.stdout:
            name, watched, gap, response = line.split("\t")
            responses.append((max(int(gap), int(response)), name))
            print(f"| {name} | {watched} | {gap} | {int(response)} |", flush=True)
    if process.returncode != 0:
        sys.exit("a call failed")
    late = [name for response, name in responses if response > PROMISED_MS]
    print(f"\nSlowest of {len(responses)} calls: {max(responses)[1]}, {max(responses)[0]} ms. "
          f"Over {PROMISED_MS} ms: {', '.join(late) or 'none'}.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", type=int, default=10_000, help="of a board")
    parser.add_argument("--elements", type=int, default=250_000, help="of a netlist")
    parser.add_argument("--ilp-elements", type=int, default=100, help="for exact and ilp")
    parser.add_argument("--seconds", type=float, default=2.5, help="the most to watch one call for")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        write_large_files(Path(folder), arguments.parts, arguments.elements, arguments.ilp_elements)
        print_table(folder, arguments.seconds)


if __name__ == "__main__":
    main()
