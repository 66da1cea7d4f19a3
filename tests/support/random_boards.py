"""Random KiCad boards with random projects and custom rules, for comparing two checkers.

A board is a grid of cells. Each holds a part and one other thing at a random small distance, and is
so far from the next that one run of a checker gives a verdict for each cell."""
import json
import random

PITCH = 14
COLUMNS = 7  # KiCad lists only 199 errors of a kind.
NETS = ["A", "B", "GND", "HV1", "HV11", "HV12", "hv1", "/D0", "/D3", "/D9", "USB_P", "USB_N",
        "/x{slash}y", "BUS.SDA", "+5V", "AB"]
PATTERNS = ["HV*", "HV1+", "HV12?", "HV?", "/D[0..7]", "/D[0-3]", "USB_.", "(A|B)", "A|GND", "+5V",
            "BUS{A HV[1..11]}", "*x*", "^HV\\d\\d$", "HV", "/x/y", "/x{slash}y", "USB*", "("]
CLASSES = ["HV", "Fine", "Power"]
CHECKS = ["clearance", "shorting_items", "hole_clearance", "hole_to_hole", "copper_edge_clearance",
          "courtyards_overlap", "items_not_allowed", "solder_mask_bridge", "track_width",
          "via_diameter", "drill_out_of_range"]
ERRORS = {*CHECKS, "pth_inside_courtyard", "npth_inside_courtyard"}
DISTANCES = ("clearance", "clearance", "clearance", "hole_clearance", "hole_to_hole",
             "edge_clearance", "courtyard_clearance")
OTHER_CONSTRAINTS = ("track_width", "via_diameter", "hole_size", "disallow")
COPPER = ["F.Cu", "In1.Cu", "In2.Cu", "B.Cu"]
TESTS = [
    *(f"{{}}.NetClass {sign} '{name}'" for sign in ("==", "!=") for name in [*CLASSES, "Default"]),
    "{}.hasNetclass('HV')", "{}.hasNetclass('Default')", "{}.NetClass == 'p*'",
    "{}.NetName == 'HV*'", "{}.NetName != 'gnd'", "{}.NetName == '/D?'",
    *(f"{{}}.Type {sign} '{name}'" for sign in ("==", "!=") for name in ("Pad", "track", "Via")),
    "{}.Pad_Type == 'SMD'", "{}.Pad_Type != 'SMD'", "{}.Pad_Type == 'Through-hole'",
    "{}.Pad_Type == 'NPTH, mechanical'", "{}.isPlated()", "{}.Via_Type != 'Micro'",
    "{}.Layer == 'F.Cu'", "{}.Layer != 'B.Cu'", "{}.existsOnLayer('B.Cu')",
    "{}.Reference == 'U*'", "{}.Reference != 'R*'", "{}.Parent == 'U*'",
    "{}.memberOfFootprint('R*')", "{}.inDiffPair('USB')", "{}.intersectsArea('left')",
    "{}.enclosedByArea('left')", "{}.insideArea('top')", "{}.intersectsCourtyard('U*')",
    "{}.Width > 0.35mm"]
PAIR_TESTS = ["A.Net != B.Net", "A.NetClass == B.NetClass", "A.NetClass != B.NetClass",
              "AB.isCoupledDiffPair()"]


def cell_at(x, y):
    return int(y // PITCH) * COLUMNS + int(x // PITCH)


class RandomBoard:
    """Its texts are `board`, `project` and `rules`; `cells` has the text of each cell."""

    def __init__(self, seed, constraints=DISTANCES + OTHER_CONSTRAINTS):
        self.random, self.constraints = random.Random(seed), constraints
        self.parts = 0
        self.nets_with_pads = []
        self.cells = [self.cell((i % COLUMNS + 0.5) * PITCH, (i // COLUMNS + 0.5) * PITCH)
                      for i in range(COLUMNS * COLUMNS)]
        self.board = self.whole_board()
        self.project = json.dumps(self.whole_project(), indent=1)
        self.rules = "(version 1)\n" + "".join(map(self.rule, range(self.pick(0, 3, 6, 9))))

    def pick(self, *choices):
        return self.random.choice(choices)

    def size(self, least, most):
        return round(self.random.uniform(least, most), 3)

    def maybe(self, share, text):
        return text if self.random.random() < share else ""

    def net(self, *choices):
        name = self.pick(*choices or NETS)
        return f'(net {NETS.index(name) + 1} "{name}")'

    def pad(self, side, net):
        """One that is 1.2 mm wide."""
        kind = self.pick("smd", "smd", "smd", "thru_hole", "np_thru_hole")
        own = self.maybe(0.15, f"(clearance {self.pick(0, self.size(0.05, 0.9))})")
        own += self.maybe(0.15, f"(solder_mask_margin {self.size(0, 0.4)})")
        if kind == "np_thru_hole":
            return f'(pad "" {kind} circle (at 0 0) (size 1.2 1.2) (drill 1.2) ' \
                   f'(layers "*.Cu" "*.Mask") {own})'
        self.nets_with_pads.append(net)
        mask_side = self.pick(*[side] * 6, "F", "B", "*") if kind == "smd" else "*"
        mask = self.maybe(0.9, f'"{mask_side}.Mask"')
        layers = f'(layers "{side}.Cu" {mask})' if kind == "smd" else \
            f'(drill {self.size(0.4, 1.1)}) (layers "*.Cu" {mask})'
        shape = self.pick("rect", "circle", "roundrect")
        return f'(pad "1" {kind} {shape} (at 0 0) (size 1.2 1.2) {layers} {net} {own})'

    def part(self, x, y, net, has_courtyard):
        self.parts += 1
        side = self.pick("F", "F", "B")
        courtyard = f'(fp_rect (start -0.7 -0.7) (end 0.7 0.7) (stroke (width 0.05) ' \
                    f'(type solid)) (fill no) (layer "{side}.CrtYd"))' if has_courtyard else ""
        return (f'(footprint "lib:part" (layer "{side}.Cu") (at {x} {y}) '
                f'(property "Reference" "{self.pick("R", "U")}{self.parts}" (at 0 0) '
                f'(layer "{side}.Fab")) {self.maybe(0.1, f"(clearance {self.size(0.1, 0.8)})")} '
                f'(attr allow_missing_courtyard) {courtyard} {self.pad(side, net)})\n')

    def keepout(self, x, y):
        bans = " ".join(f'({thing} {self.pick("allowed", "not_allowed")})'
                        for thing in ("tracks", "vias", "pads", "copperpour", "footprints"))
        return area("", self.random.sample(COPPER, self.pick(1, 2)), bans, x, y - 1, x + 2, y + 1)

    def cell(self, x, y):
        pair = self.random.random() < 0.1
        nets = [self.net("USB_P"), self.net("USB_N")] if pair else [self.net(), self.net()]
        kind = self.pick("part", "part", "part", "track", "via", "keepout", "cut-out")
        has_courtyard = kind != "cut-out" and self.random.random() < 0.4
        text = self.part(x, y, nets[0], has_courtyard)
        # KiCad gives a track the net of a pad that it touches, so those stay apart.
        left = round(x + 0.6 + self.size(-0.2 if kind in ("part", "keepout") else 0.02,
                                         self.pick(0.4, 1.2)), 3) + 0.0002
        if nets[1] not in self.nets_with_pads and kind in ("track", "via"):
            kind = "part"  # To us, a net with no pad is none.
        net = nets[1].split('"')[0] + ")"
        width = self.size(0.2, 0.5)
        if kind == "part":
            return text + self.part(f"{left + 0.6:.4f}", y, nets[1], has_courtyard)
        if kind == "track":
            middle = f"{left + width / 2:.4f}"
            return text + (f"(segment (start {middle} {y - 1}) (end {middle} {y + 1}) "
                           f'(width {width}) (layer "{self.pick(*COPPER)}") {net})\n')
        if kind == "via":
            form, ends = self.pick(("", '"F.Cu" "B.Cu"'), ("blind", '"F.Cu" "In1.Cu"'))
            tenting = self.maybe(0.4, "(tenting (front no) (back no))")
            return text + (f"(via {form} (at {left + 0.3:.4f} {y}) (size 0.6) (drill {width}) "
                           f"(layers {ends}) {tenting} {net})\n")
        return text + (self.keepout(left, y) if kind == "keepout"
                       else edge(left, y - 1, left + 2, y + 1))

    def whole_board(self):
        width = COLUMNS * PITCH
        nothing = " ".join(f"({thing} allowed)"
                           for thing in ("tracks", "vias", "pads", "copperpour", "footprints"))
        return "".join([
            '(kicad_pcb (version 20241229) (generator "pcbnew") (general (thickness 1.6))\n'
            '(layers (0 "F.Cu" signal) (4 "In1.Cu" signal) (6 "In2.Cu" signal) (2 "B.Cu" signal) '
            '(1 "F.Mask" user) (3 "B.Mask" user) (25 "Edge.Cuts" user) (31 "F.CrtYd" user) '
            '(29 "B.CrtYd" user) (35 "F.Fab" user) (33 "B.Fab" user))\n',
            f"(setup (pad_to_mask_clearance {self.pick(0, 0.05, 0.2)}) "
            f'(solder_mask_min_width {self.pick(0, 0.25)}) (tenting front back))\n(net 0 "")\n',
            *(f'(net {number} "{name}")\n' for number, name in enumerate(NETS, 1)),
            edge(0, 0, width, width),
            area("left", COPPER, nothing, 0, 0, 3.5 * PITCH + 0.31, width),
            area("top", ["F.Cu"], nothing, 0, 0, width, 4 * PITCH), *self.cells, ")\n"])

    def net_class(self, name, priority):
        sizes = dict(clearance=self.size(0.1, 0.3 if name == "Default" else 1), track_width=0.2,
                     via_diameter=0.6, via_drill=0.3, microvia_diameter=0.3, microvia_drill=0.1,
                     diff_pair_width=0.2, diff_pair_gap=self.size(0.1, 0.4), diff_pair_via_gap=0.25,
                     wire_width=6, bus_width=12, line_style=0)
        if name != "Default":
            sizes.pop(self.pick("clearance", "track_width", "", ""), None)
        return dict(name=name, priority=priority, **sizes)

    def whole_project(self):
        order = self.random.sample(range(len(CLASSES)), len(CLASSES))
        rules = dict(min_clearance=self.pick(0, 0.2), min_hole_clearance=self.size(0.1, 0.6),
                     min_hole_to_hole=self.size(0.1, 0.9), min_track_width=0, min_via_diameter=0,
                     min_copper_edge_clearance=self.size(0.1, 0.6), min_through_hole_diameter=0,
                     solder_mask_to_copper_clearance=self.pick(0, 0, 0.15))
        severities = {check: self.pick(*["error"] * 8, "warning", "ignore") for check in CHECKS}
        severities.update(pth_inside_courtyard="error", npth_inside_courtyard="error")
        return {
            "meta": {"version": 3},
            "board": {"design_settings": {"meta": {"version": 2}, "rules": rules,
                                          "rule_severities": severities}},
            "net_settings": {
                "meta": {"version": 4},
                "classes": [self.net_class("Default", 2147483647),
                            *map(self.net_class, CLASSES, order)],
                "netclass_assignments": {self.pick(*NETS): [self.pick(*CLASSES)]},
                "netclass_patterns": [{"netclass": self.pick(*CLASSES), "pattern": pattern}
                                      for pattern in self.random.sample(PATTERNS, 5)]}}

    def condition(self, of_two):
        def test():
            if of_two and self.random.random() < 0.15:
                return self.pick(*PAIR_TESTS)
            text = self.pick(*TESTS).format(self.pick("A", "B") if of_two else "A")
            return f"!({text})" if self.random.random() < 0.15 else text
        return self.pick("{}", "{}", "{} && {}", "{} || {}", "{} && {} || {}",
                         "({} && {}) || {}").format(test(), test(), test())

    def rule(self, number):
        kind = self.pick(*self.constraints)
        limit = self.pick(f"(min {self.size(0.1, 1)}mm)", f"(min {self.size(4, 30)}mil)")
        if kind == "disallow":
            limit = self.pick("footprint", "pad", "track", "via", "hole", "track via")
        of_two = "clearance" in kind and kind != "edge_clearance" or kind == "hole_to_hole"
        return " ".join([
            f'# A comment (with a "quote).\n(rule "r{number}" (constraint {kind} {limit})',
            self.maybe(0.9, f'(condition "{self.condition(of_two)}")'),
            self.maybe(0.25, f'(layer {self.pick("outer", "inner", "F.Cu", "B.Cu", "In1.Cu")})'),
            self.maybe(0.2, f'(severity {self.pick("error", "warning", "ignore")})'), ")\n"])

    def save(self, path):
        path.write_text(self.board)
        path.with_suffix(".kicad_pro").write_text(self.project)
        path.with_suffix(".kicad_dru").write_text(self.rules)


def edge(left, top, right, bottom):
    return (f"(gr_rect (start {left:.4f} {top}) (end {right:.4f} {bottom}) "
            '(stroke (width 0.05) (type solid)) (fill no) (layer "Edge.Cuts"))\n')


def area(name, layers, bans, left, top, right, bottom):
    corners = " ".join(f"(xy {x:.4f} {y})" for x, y in
                       ((left, top), (right, top), (right, bottom), (left, bottom)))
    return (f'(zone (net 0) (net_name "") (name "{name}") (layers {" ".join(layers)}) '
            f"(hatch edge 0.5) (keepout {bans}) (polygon (pts {corners})))\n")
