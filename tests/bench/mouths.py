#!/usr/bin/python3
"""How many side-entry parts of KiCad's stock library get their mouths (Debian: kicad-footprints).

Usage: tests/bench/mouths.py CIRCGRAPH [--draw FILE.svg] [--list]

What is true of each footprint is in tests/data/stock-mouths.tsv. With --draw, a random hundred of
the side-entry ones are drawn with the edge that was found for them, to be judged by eye."""
import argparse
import collections
import fnmatch
import html
import json
import math
import random
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Iterator, NamedTuple, Optional

LABELS = Path(__file__).parent.parent / "data" / "stock-mouths.tsv"
DESIGNATORS = {"Connector*": "J", "TerminalBlock*": "J", "Button_Switch*": "SW", "RF_Module": "U",
               "RF_WiFi": "U", "RF_Antenna": "AE"}
WAYS = {"right": (1, 0), "up": (0, -1), "left": (-1, 0), "down": (0, 1)}
COLORS = {"CrtYd": "magenta", "Fab": "black", "SilkS": "orange", "Cuts": "teal", "User": "blue"}
NUMBER = r"(-?[\d.]+)"

Point = tuple[float, float]


class Footprint(NamedTuple):
    path: Path
    truth: str  # A side, "none" if it is used from above, or "?" if its picture does not tell.
    found: Optional[dict[str, Any]]

    @property
    def mouth(self) -> Optional[str]:
        return self.found["mouth"] if self.found else None


def analyze(program: str, paths: list[Path], designator: str) -> list[Optional[dict[str, Any]]]:
    """Puts the footprints beside a board, as they are when they come from a schematic."""
    texts = [re.sub(r"\(fp_text reference \S+", f"(fp_text reference {designator}{index + 1}",
                    path.read_text("utf-8"), count=1) for index, path in enumerate(paths)]
    with tempfile.TemporaryDirectory() as folder:
        board = Path(folder) / "library.kicad_pcb"
        board.write_text('(kicad_pcb (version 20211014) (layers (0 "F.Cu" signal) (31 "B.Cu" '
                         'signal)) (gr_rect (start 500 500) (end 2000 2000) (layer "Edge.Cuts"))\n'
                         + "".join(texts) + ")", "utf-8")
        done = subprocess.run([program, "analyze", str(board), "--json"], capture_output=True,
                              check=True)
    found = {part["part"]: part for part in json.loads(done.stdout)["edge_parts"]}
    return [found.get(f"{designator}{index + 1}") for index in range(len(paths))]


def survey(program: str, root: Path) -> Iterator[Footprint]:
    labels = [line.split("\t") for line in LABELS.read_text("utf-8").splitlines() if line[0] != "#"]
    for pattern, designator in DESIGNATORS.items():
        for library in sorted(root.glob(pattern + ".pretty")):
            paths = sorted(library.glob("*.kicad_mod"))
            for path, found in zip(paths, analyze(program, paths, designator)):
                truth = next(side for side, names in labels
                             if any(fnmatch.fnmatchcase(path.stem, name) for name in names.split()))
                yield Footprint(path, truth, found)


def verdict(footprint: Footprint) -> str:
    if footprint.truth == "?":
        return "not judged"
    if footprint.truth == "none":
        return "used from above, " + ("given a mouth" if footprint.mouth else "no mouth")
    if not footprint.mouth:
        return "side-entry, no mouth"
    return "side-entry, " + ("right" if footprint.mouth == footprint.truth else "wrong")


def outlines(text: str) -> Iterator[tuple[str, Point, Point, bool]]:
    """The color, two corners, and whether it is a rectangle, of each line and pad."""
    for kind, *ends, layer in re.findall(
            rf'\(fp_(line|rect) \(start {NUMBER} {NUMBER}\) \(end {NUMBER} {NUMBER}\) '
            r'\(layer "?\w+\.(\w+)', text):
        x0, y0, x1, y1 = map(float, ends)
        yield COLORS.get(layer, "red"), (x0, y0), (x1, y1), kind == "rect"
    for *numbers, angle, width, height in re.findall(
            rf"\(pad .*?\(at {NUMBER} {NUMBER} ?{NUMBER}?\) \(size {NUMBER} {NUMBER}", text):
        x, y = map(float, numbers)
        dx, dy = float(width) / 2, float(height) / 2
        dx, dy = (dy, dx) if float(angle or 0) % 180 == 90 else (dx, dy)
        yield "red", (x - dx, y - dy), (x + dx, y + dy), True


def picture(footprint: Footprint, column: int, row: int) -> str:
    """The footprint, with the board shaded up to the edge that was found."""
    shapes = list(outlines(footprint.path.read_text("utf-8")))
    points = [point for shape in shapes if shape[0] in ("magenta", "red") for point in shape[1:3]]
    low = [min(point[axis] for point in points) for axis in (0, 1)]
    high = [max(point[axis] for point in points) for axis in (0, 1)]
    size = 1.25 * max(high[0] - low[0], high[1] - low[1])
    corner = [(low[axis] + high[axis] - size) / 2 for axis in (0, 1)]
    board = [corner[:], [corner[0] + size, corner[1] + size]]
    if footprint.found and footprint.mouth:
        way = WAYS[footprint.mouth]
        axis, sign = abs(way[1]), sum(way)
        board[sign > 0][axis] = (high if sign > 0 else low)[axis] - sign * footprint.found[
            "overhang_mm"]
    paths = [f'<path fill="#cfc" d="M{board[0][0]},{board[0][1]}H{board[1][0]}V{board[1][1]}'
             f'H{board[0][0]}Z"/>']
    for color, (x0, y0), (x1, y1), is_box in shapes:
        path = f"M{x0},{y0}H{x1}V{y1}H{x0}Z" if is_box else f"M{x0},{y0}L{x1},{y1}"
        paths.append(f'<path fill="none" stroke="{color}" stroke-width="{size / 200}" d="{path}"/>')
    return (f'<text x="{160 * column}" y="{170 * row + 9}" font-size="9">'
            f'{html.escape(footprint.path.stem[:30])}</text><svg x="{160 * column}" '
            f'y="{170 * row + 12}" width="150" height="150" '
            f'viewBox="{corner[0]} {corner[1]} {size} {size}">{"".join(paths)}</svg>')


def draw(footprints: list[Footprint], path: Path) -> None:
    pictures = [picture(one, index % 10, index // 10) for index, one in enumerate(footprints)]
    path.write_text('<svg xmlns="http://www.w3.org/2000/svg" width="1600" '
                    f'height="{170 * math.ceil(len(pictures) / 10)}">{"".join(pictures)}</svg>',
                    "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--library", type=Path, default=Path("/usr/share/kicad/footprints"))
    parser.add_argument("--draw", type=Path)
    parser.add_argument("--list", action="store_true", help="name those that are not right")
    arguments = parser.parse_args()
    footprints = list(survey(arguments.program, arguments.library))
    for one in footprints if arguments.list else []:
        if one.truth != "?" and one.truth != (one.mouth or "none"):
            print(one.path.stem, one.truth, one.mouth, one.found and one.found["reason"], sep="\t")
    for name, count in sorted(collections.Counter(map(verdict, footprints)).items()):
        print(f"{count:6} {name}")
    if arguments.draw:
        draw(random.Random(1).sample([one for one in footprints if one.truth in WAYS], 100),
             arguments.draw)


if __name__ == "__main__":
    main()
