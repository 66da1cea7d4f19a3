"""How fast KiCad boards are read: the best of five runs of circg_design_read(), in CPU time."""
import sys
import tempfile
import time
from ctypes import byref, c_void_p
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from bench.generate_board import generate_board  # noqa: E402
from support.kicad_board import board_text  # noqa: E402
from support.kicad_design import LIBRARY  # noqa: E402
from support.project import SHARED  # noqa: E402


def seconds_to_read(path):
    context, design = c_void_p(), c_void_p()
    LIBRARY.circg_context_new(byref(context))
    start = time.process_time()
    if LIBRARY.circg_design_read(context, bytes(path), None, byref(design)):
        sys.exit(LIBRARY.circg_context_error(context).decode())
    seconds = time.process_time() - start
    LIBRARY.circg_design_free(design)
    LIBRARY.circg_context_free(context)
    return seconds


def main():
    print(f"{'board':24}{'MB':>8}{'ms':>8}{'MB/s':>8}")
    with tempfile.TemporaryDirectory() as folder:
        paths = sorted((SHARED / "data").glob("kicad*/*.kicad_pcb"))
        for parts in (1000, 10000):
            paths.append(Path(folder) / f"generated-{parts}.kicad_pcb")
            paths[-1].write_text(board_text(generate_board(parts), release=9))
        rows = [(path.stem, path.stat().st_size / 1e6, min(seconds_to_read(path) for _ in range(5)))
                for path in paths]
    rows.append(("all", sum(row[1] for row in rows), sum(row[2] for row in rows)))
    for name, megabytes, seconds in rows:
        print(f"{name:24}{megabytes:8.2f}{seconds * 1000:8.1f}{megabytes / seconds:8.0f}")


if __name__ == "__main__":
    main()
