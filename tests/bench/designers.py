"""Places real boards anew, and compares the results with their designers' layouts.

FOLDER holds the boards of tests/bench/yardstick/boards.tsv, each as NAME.kicad_pcb. KiCad 6 reads
both layouts, so no figure comes from the library. docs/benchmarks.md defines them."""
import argparse
import csv
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import fmean, geometric_mean

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.yardstick.board import Board  # noqa: E402
from bench.yardstick.faults import faults  # noqa: E402
from bench.yardstick.figures import figures  # noqa: E402
from bench.yardstick.preparing import prepare  # noqa: E402
from support.project import COMMAND  # noqa: E402

SOURCES = Path(__file__).parent / "yardstick" / "boards.tsv"
# Added to both counts, so that 2 crossings against 1 do not weigh as 200 against 100.
DAMPING = 5


def addresses():
    with SOURCES.open() as table:
        return {row["name"]: "github.com/{github_repository}/blob/{commit}/{path}".format(**row)
                for row in csv.DictReader(table, delimiter="\t")}


def compare(designed, placed):
    theirs, ours = figures(designed), figures(placed)
    return {"signals": ours["signal_mm"] / theirs["signal_mm"],
            "crossings": (ours["crossings"] + DAMPING) / (theirs["crossings"] + DAMPING),
            "capacitors": theirs["decap_mm"] and ours["decap_mm"] / theirs["decap_mm"],
            "our rows": ours["in_rows"], "their rows": theirs["in_rows"]}


def try_board(source, folder, flags):
    """The faults, and the figures if there are no faults."""
    designed, unplaced, placed = (folder / f"{source.stem}.{state}.kicad_pcb"
                                  for state in ("designed", "unplaced", "placed"))
    prepare(source, designed, unplaced)
    done = subprocess.run([COMMAND, "place", unplaced, "-o", placed, *flags],
                          capture_output=True, text=True)
    if done.returncode != 0:
        return [done.stderr.strip().splitlines()[-1]], None
    boards = Board(designed), Board(placed)
    found = faults(*boards)
    return found, None if found else compare(*boards)


def means(rows):
    """Geometric for ratios, and plain for shares."""
    columns = {key: [row[key] for row in rows if row[key] is not None] for key in rows[0]}
    return {key: (fmean if key.endswith("rows") else geometric_mean)(values) if values else None
            for key, values in columns.items()}


def print_row(name, cells):
    print(f"{name:20}" + "".join(
        f"{cell:12.2f}" if isinstance(cell, float) else f"{cell or '-':>12}" for cell in cells),
        flush=True)


def run_all(sources, folder, flags):
    rows = []
    print_row("board", ["signals", "crossings", "capacitors", "our rows", "their rows"])
    for source in sources:
        found, row = try_board(source, folder, flags)
        print_row(source.stem, row.values() if row else ["not legal: " + "; ".join(found[:3])])
        rows += [row] if row else []
    if rows:
        print_row("mean", means(rows).values())
    print(f"{len(rows)} of {len(sources)} boards are legal.")
    return len(rows) == len(sources)


def main():
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other flags go to `place`.",
                                     allow_abbrev=False)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--boards", help="names with commas between them; by default all 25")
    parser.add_argument("--keep", type=Path, help="a folder for the prepared and placed boards")
    given, flags = parser.parse_known_args()
    listed = addresses()
    sources = [given.folder / f"{name}.kicad_pcb"
               for name in (given.boards.split(",") if given.boards else listed)]
    if absent := [source for source in sources if not source.is_file()]:
        sys.exit("Missing:" + "".join(f"\n  {source}  {listed.get(source.stem, '')}"
                                      for source in absent))
    with tempfile.TemporaryDirectory() as scratch:
        folder = given.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        sys.exit(0 if run_all(sources, folder, flags) else 1)


if __name__ == "__main__":
    main()
