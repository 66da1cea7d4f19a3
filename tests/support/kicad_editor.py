"""KiCad's own turns and flips, to compare ours with. It works in KiCad 6 to 10.

Run as a script, it prints how the footprints of OURS differ from those of ORIGINAL after KiCad has
made the MOVES, which are JSON: {reference: [x, y, angle, side]}.
"""
import json
import re
import sys
import tempfile
from pathlib import Path

import pcbnew

IS_KICAD_6 = pcbnew.Version().startswith("6")

# Ids, and the angle of thermal spokes, which KiCad 9 derives from a pad's shape when it loads it.
IGNORED = ("tstamp", "uuid", "tedit", "thermal_bridge_angle")
# KiCad 10 spells this default out for a padstack that it has flipped.
INHERITED = ["zone_connect", -1]


def move(footprint, x, y, angle, side):
    if footprint.IsFlipped() != bool(side):
        top_to_bottom = getattr(pcbnew, "FLIP_DIRECTION_TOP_BOTTOM", False)
        footprint.Flip(footprint.GetPosition(), top_to_bottom)
    footprint.SetOrientationDegrees(angle)
    point = pcbnew.wxPoint if IS_KICAD_6 else pcbnew.VECTOR2I
    footprint.SetPosition(point(round(x * 1e6), round(y * 1e6)))


def parse(text):
    """Nested lists of words and numbers."""
    open_lists = [[]]
    for token in re.findall(r'"(?:[^"\\]|\\.)*"|[()]|[^\s()]+', text):
        if token == "(":
            open_lists.append([])
        elif token == ")":
            closed = open_lists.pop()
            open_lists[-1].append(closed)
        else:
            open_lists[-1].append(float(token) if re.fullmatch(r"-?[\d.]+", token) else token)
    return open_lists[0][0]


def plain(node):
    """Without ids, with lengths to 0.1 um, and with angles and lines in one spelling."""
    if not isinstance(node, list):
        return round(node, 4) + 0.0 if isinstance(node, float) else node
    if node[0] == "at":
        has_angle = len(node) > 3 and isinstance(node[3], float)
        node = node[:3] + [node[3] % 360 if has_angle else 0.0] + node[3 + has_angle:]
    if node[0] in ("gr_line", "fp_line"):
        ends = sorted(plain(["end", *end[1:]]) for end in node[1:3])
        node = [node[0], *ends, *node[3:]]
    if node[0] == "gr_bbox":
        xs, ys = (sorted(corner[axis] for corner in node[1:3]) for axis in (1, 2))
        node = [node[0], ["start", xs[0], ys[0]], ["end", xs[1], ys[1]], *node[3:]]
    if node[0] == "image":  # KiCad also turns its pixels.
        node = [child for child in node if child[0] != "data"]
    return [plain(child) for child in node
            if child != INHERITED and not (isinstance(child, list) and child[0] in IGNORED)]


def is_hidden_field(child):
    """KiCad 8 and later make these up when they load an older file."""
    return isinstance(child, list) and child[0] == "property" and ["hide", "yes"] in child


def footprint_items(board):
    """Every child of every footprint, as KiCad saves it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "saved.kicad_pcb"
        pcbnew.SaveBoard(str(path), board)
        tree = parse(path.read_text())
    return {f"{item[1]} {child}" for item in tree if item[0] == "footprint"
            for child in plain(item) if not is_hidden_field(child)}


def differences(original, ours, moves):
    """The items that only KiCad's result has, and those that only ours has."""
    board = pcbnew.LoadBoard(str(original))
    for footprint in board.GetFootprints():
        if footprint.GetReference() in moves:
            move(footprint, *moves[footprint.GetReference()])
    expected, found = footprint_items(board), footprint_items(pcbnew.LoadBoard(str(ours)))
    return ([f"KiCad: {item}" for item in sorted(expected - found)]
            + [f"ours: {item}" for item in sorted(found - expected)])


if __name__ == "__main__":
    print(json.dumps(differences(sys.argv[1], sys.argv[2], json.loads(sys.argv[3]))))
