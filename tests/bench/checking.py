"""Times `check` and its report on generated boards, and the report's page in headless Chromium.

The parts are dealt over the board in the order of the schematic, so some overlap. Times of the
command are CPU time and include reading the file. The page is drawn without a GPU, and its times
are by the clock. A frame is one step of a drag; a redraw follows when the hand rests, and its
longest slice is the most that the page can keep the user waiting.
"""
import math
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from bench.generate_board import generate_board  # noqa: E402
from support.browser import evaluate  # noqa: E402
from support.kicad_board import board_text  # noqa: E402
from support.measured import measure  # noqa: E402

TIMING = """
  const [panel] = panels;
  const time = action => {
    const start = performance.now();
    action();
    panel.canvas.getContext('2d').getImageData(0, 0, 1, 1);
    return performance.now() - start;
  };
  const slices = [time(() => panel.draw())];
  while (panel.painter) slices.push(time(() => panel.paintSlice()));
  const frames = Array.from({ length: 9 }, () => time(() => panel.pan(3, 2))).sort((a, b) => a - b);
  return [frames[4], Math.max(...slices), slices.reduce((a, b) => a + b)];
"""


def write_board(path, count):
    board = generate_board(count)
    left, top, right, bottom = board.outline
    across = math.isqrt(count) + 1
    for index, part in enumerate(part for part in board.parts if not part.locked):
        part.at = (round(left + (right - left) * (index % across + 0.5) / across, 1),
                   round(top + (bottom - top) * (index // across + 0.5) / across, 1))
    path.write_text(board_text(board))


def cpu_seconds(*arguments):
    measured = measure(*arguments)
    assert measured.exit_code in (0, 1), measured.errors
    return measured.seconds


def main():
    print(f"{'parts':>7} {'read s':>8} {'check s':>8} {'report s':>9} {'page MB':>8} "
          f"{'frame ms':>9} {'slice ms':>9} {'redraw ms':>10}")
    with tempfile.TemporaryDirectory() as folder:
        board, page = Path(folder) / "board.kicad_pcb", Path(folder) / "report.html"
        for count in (1000, 5000):
            write_board(board, count)
            times = [cpu_seconds("info", board), cpu_seconds("check", board),
                     cpu_seconds("check", board, "--report", page)]
            frame, longest_slice, redraw = evaluate(page, TIMING)
            print(f"{count:7} {times[0]:8.2f} {times[1]:8.2f} {times[2]:9.2f} "
                  f"{page.stat().st_size / 1e6:8.1f} {frame:9.1f} {longest_slice:9.0f} "
                  f"{redraw:10.0f}")


if __name__ == "__main__":
    main()
