"""Times the manual's Python placer on boards of several sizes, and a cost term on threads."""
import re
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

sys.path[:0] = [str(Path(__file__).resolve().parents[1]),
                str(Path(__file__).resolve().parents[2] / "bindings" / "python")]

import circgraph  # noqa: E402
from support.project import ROOT  # noqa: E402


def generated(folder, parts):
    path = folder / f"{parts}.kicad_pcb"
    subprocess.run([sys.executable, Path(__file__).with_name("generate_board.py"), str(parts),
                    path], check=True, capture_output=True)
    return circgraph.read(path)


def turning_seconds(board, pose_of):
    """The manual's loop alone, without the placing before it."""
    registry = circgraph.Registry()
    registry.add_placer("idle", lambda session: None)
    session = circgraph.start(board, registry=registry, placer="idle")
    start = time.process_time()
    for part in session.movable:
        pose = pose_of(session, part)
        turned = {part: pose._replace(angle=(pose.angle + 180) % 360)}
        price = session.price(turned)
        if price.fits and price.change < 0:
            session.move(turned)
    return time.process_time() - start


def wave(folder, flags):
    page = (ROOT / "docs" / "plugins.md").read_text()
    source = re.search(r"```c\n(/\* wave\.c.*?)```", page, re.DOTALL)[1]
    plugin = folder / f"wave-{flags}.so"
    subprocess.run(["cc", "-O2", "-shared", "-fPIC", f"-I{ROOT}/include", "-xc", "-", "-o", plugin],
                   input=source.replace("CIRCG_TERM_THREAD_SAFE", flags), text=True, check=True)
    registry = circgraph.Registry()
    registry.load(plugin)
    return registry


def main(folder):
    print("| Parts | `session.pose(part)` | `session.poses[part]` |\n|---|---|---|")
    for parts in (1250, 5000):
        board = circgraph.place(generated(folder, parts), effort="fast").apply()
        print(f"| {parts} | {turning_seconds(board, circgraph.Session.pose):.2f} s "
              f"| {turning_seconds(board, lambda session, part: session.poses[part]):.2f} s |")
    print("\n| Term | Wall clock | CPU |\n|---|---|---|")
    design = generated(folder, 300)
    for name, registry in (("None", None), ("`wave`", wave(folder, "CIRCG_TERM_THREAD_SAFE")),
                           ("`wave`, with no flag", wave(folder, "0"))):
        wall, cpu = time.perf_counter(), time.process_time()
        circgraph.place(design, registry=registry, effort="fast")
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        print(f"| {name} | {wall:.1f} s | {cpu:.1f} s |")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
