"""Boards in the making, and runs of `place` on them. KiCad reads the results.

The small board is 60 by 40 mm, with its corner at the origin. It has a controller U1 (C1 to C8,
crystal Y1), a buck regulator U2 (C9 to C12, D2, L1), and a locked header J1.
"""
import itertools
import json
import math
from dataclasses import dataclass
from pathlib import Path

from support import footprints as packages
from support.circuits import add_buck_regulator, add_microcontroller
from support.kicad_board import Board, Sheet, board_text, heap_beside, lock, stable_id
from support.kicad_view import BoardView
from support.project import rules_file, run


@dataclass
class Outcome:
    path: Path
    report: dict
    warnings: str

    def __post_init__(self):
        self.parts = BoardView(self.path)

    def held(self):
        return {entry["part"]: entry["reason"] for entry in self.report["held"]}

    def missed(self, kind):
        return {part for miss in self.report["misses"] if miss["kind"] == kind
                for part in miss["parts"]}


class Bench:
    """A board in the making, and the runs of the command on it."""

    def __init__(self, folder, board=None):
        self.folder, self.items, self.runs = folder, [], 0
        self.board = board or Board("small", (0, 0, 60, 40))
        self.sheet = Sheet(self.board, {})
        if not board:
            add_microcontroller(self.sheet.subsheet("Controller", "controller"), "+3V3",
                                {"PB6": "/TX"})
            add_buck_regulator(self.sheet.subsheet("Power", "power"), "+12V", "+3V3")
            lock(self.sheet.add("J", "in", packages.pin_header(3), "+12V", "GND", "/TX"),
                 (3, 20), 90)
            heap_beside(self.board, 40)

    def __getitem__(self, reference):
        return next(part for part in self.board.parts if part.reference == reference)

    def add(self, prefix, footprint, *pins, at):
        part = self.sheet.add(prefix, "x", footprint, *pins)
        part.at = at
        return part

    def net_code(self, net):
        nets = sorted({pin.net for part in self.board.parts for pin in part.pins.values()})
        return nets.index(net) + 1

    def add_zone(self, net, area):
        corners = corners_of(area)
        self.items.append(f'(zone (net {self.net_code(net)}) (net_name "{net}") (layer "F.Cu") '
                          f'(polygon (pts {corners})) '
                          f'(filled_polygon (layer "F.Cu") (pts {corners})))')

    def add_track(self, net, start, end, name="track"):
        self.items.append(f"(segment (start {start[0]} {start[1]}) (end {end[0]} {end[1]}) "
                          f'(width 0.25) (layer "F.Cu") (net {self.net_code(net)}) '
                          f"(tstamp {stable_id(name)}))")

    def add_keepout(self, area, forbidden):
        self.items.append(rule_area(area, forbidden))

    def add_group(self, references, *other_ids):
        parts = self.read()
        ids = [parts[name].footprint.m_Uuid.AsString() for name in references]
        self.items.append(f'(group "block" (id {stable_id("group")}) '
                          f"(members {' '.join([*ids, *other_ids])}))")

    def adopt(self, outcome):
        for part in self.board.parts:
            part.at, part.angle, _ = outcome.parts[part.reference].pose

    def save(self):
        path = self.folder / "board.kicad_pcb"
        path.write_text(board_text(self.board).rstrip()[:-1] + "\n".join(self.items) + "\n)\n")
        return path

    def read(self):
        return BoardView(self.save())

    def run(self, flags, rules, exit_code):
        self.runs += 1
        output = self.folder / f"placed{self.runs}.kicad_pcb"
        if rules:
            (self.folder / "my.xml").write_text(rules_file(rules))
            flags = [*flags, "--rules", self.folder / "my.xml"]
        return output, run("place", self.save(), "-o", output, "--effort", "fast", *flags,
                           exit_code=exit_code)

    def place(self, *flags, rules=""):
        output, done = self.run([*flags, "--json"], rules, 0)
        return Outcome(output, json.loads(done.stdout), done.stderr)

    def fail(self, *flags, rules=""):
        """The message of a run that must find no placement."""
        output, done = self.run(flags, rules, 1)
        assert not output.exists()
        return done.stderr


def corners_of(area):
    return " ".join(f"(xy {x:.6f} {y:.6f})" for x, y in area.exterior.coords[:-1])


def rule_area(area, forbidden=(), layer="F.Cu", more=""):
    rules = " ".join(f"({thing} {'not_allowed' if thing in forbidden else 'allowed'})"
                     for thing in ("tracks", "vias", "pads", "copperpour", "footprints"))
    return (f'(zone (net 0) (net_name "") (layer "{layer}") {more} (keepout {rules}) '
            f"(polygon (pts {corners_of(area)})))")


def channels_of(board):
    return [[part.reference for part in board.parts
             if part.sheet == f"Channel {number}" and not part.reference.startswith("J")]
            for number in range(1, 5)]


def shape_of(parts, references):
    """The distances between all pads, which a shift or a turn of the whole does not change."""
    pads = [parts[name].pad_at(pad) for name in references for pad in sorted(parts[name].pads)]
    return [math.dist(*pair) for pair in itertools.combinations(pads, 2)]
