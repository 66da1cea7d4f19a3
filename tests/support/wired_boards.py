"""KiCad boards for the router: pads, tracks, zones and keep-outs by hand or scattered by a seed."""
import json
import random

from support.random_boards import area, edge


class WiredBoard:
    """`classes` has the track width, the clearance and the nets of each class but the default."""

    def __init__(self, width, height, layers=2, release=9, classes=None):
        self.size, self.release, self.classes = (width, height), release, classes or {}
        self.layers = ["F.Cu", *(f"In{number}.Cu" for number in range(1, layers - 1)), "B.Cu"]
        self.nets, self.items, self.rules = [""], [], ""
        self.outline = edge(0, 0, width, height)

    def net(self, name, with_name=False):
        if name not in self.nets:
            self.nets.append(name)
        if self.release >= 10:
            return f'(net "{name}")'
        return f'(net {self.nets.index(name)} "{name}")' if with_name else \
            f"(net {self.nets.index(name)})"

    def part(self, at, pads, size=(1, 1), drill=None, side="F", angle=0, shape="rect"):
        """`pads` has a net and a place for each."""
        kind = "thru_hole circle" if drill else f"smd {shape}"
        layers = f'(drill {drill}) (layers "*.Cu" "*.Mask")' if drill else \
            f'(layers "{side}.Cu" "{side}.Mask")'
        texts = [f'(pad "{number}" {kind} (at {x} {y} {angle}) (size {size[0]} {size[1]}) {layers} '
                 f"{self.net(net, True)})" for number, (net, (x, y)) in enumerate(pads, 1)]
        self.items.append(
            f'(footprint "lib:part" (layer "{side}.Cu") (at {at[0]} {at[1]} {angle}) (fp_text '
            f'reference "J{len(self.items) + 1}" (at 0 0) (layer "{side}.Fab")) '
            f'{" ".join(texts)})\n')

    def pads(self, net, *places, **how):
        for at in places:
            self.part(at, [(net, (0, 0))], **how)

    def track(self, net, start, end, layer="F.Cu", width=0.25):
        self.items.append(f"(segment (start {start[0]} {start[1]}) (end {end[0]} {end[1]}) "
                          f'(width {width}) (layer "{layer}") {self.net(net)})\n')

    def keepout(self, banned, *box, layers=None, name=""):
        bans = " ".join(f"({thing} {'not_' * (thing in banned)}allowed)"
                        for thing in ("tracks", "vias", "pads", "copperpour", "footprints"))
        self.items.append(area(name, layers or self.layers, bans, *box))

    def zone(self, net, *layers):
        width, height = self.size
        self.items += [
            f'(zone {self.net(net)} (net_name "{net}") (layer "{layer}") (hatch edge 0.5) '
            "(connect_pads (clearance 0.3)) (min_thickness 0.25) (filled_areas_thickness no) "
            "(fill yes (thermal_gap 0.4) (thermal_bridge_width 0.4)) (polygon (pts (xy 0 0) "
            f"(xy {width} 0) (xy {width} {height}) (xy 0 {height}))))\n" for layer in layers]

    def project(self):
        def net_class(name, width, clearance):
            return dict(name=name, track_width=width, clearance=clearance, via_diameter=0.6,
                        via_drill=0.3, diff_pair_width=width, diff_pair_gap=clearance,
                        wire_width=6, bus_width=12, line_style=0)

        limits = dict(min_track_width=0.15, min_copper_edge_clearance=0.4, min_clearance=0,
                      min_hole_clearance=0.25, min_hole_to_hole=0.25, min_via_diameter=0.5,
                      min_through_hole_diameter=0.3)
        return {"meta": {"version": 3},
                "board": {"design_settings": {"meta": {"version": 2}, "rules": limits}},
                "net_settings": {
                    "meta": {"version": 3},
                    "classes": [net_class("Default", 0.25, 0.2),
                                *(net_class(name, *sizes[:2])
                                  for name, sizes in self.classes.items())],
                    "netclass_patterns": [{"netclass": name, "pattern": net}
                                          for name, sizes in self.classes.items()
                                          for net in sizes[2]]}}

    def save(self, folder):
        path = folder / "board.kicad_pcb"
        version = {6: 20211014, 9: 20241229, 10: 20260206}[self.release]
        count = len(self.layers)
        codes = [0, *range(4, 2 * count, 2), 2] if self.release > 6 else [*range(count - 1), 31]
        layers = " ".join(f'({code} "{name}" signal)' for code, name in zip(codes, self.layers))
        nets = [f'(net {code} "{name}")\n' for code, name in enumerate(self.nets)]
        path.write_text("".join([
            f'(kicad_pcb (version {version}) (generator "pcbnew") (general (thickness 1.6))\n'
            f'(layers {layers} (1 "F.Mask" user) (3 "B.Mask" user) (25 "Edge.Cuts" user) '
            '(35 "F.Fab" user) (33 "B.Fab" user))\n'
            "(setup (pad_to_mask_clearance 0) (tenting front back))\n",
            *(nets if self.release < 10 else []), self.outline, *self.items, ")\n"]))
        path.with_suffix(".kicad_pro").write_text(json.dumps(self.project()))
        path.with_suffix(".kicad_dru").write_text(f"(version 1)\n{self.rules}\n")
        return path


CUSTOM_RULES = [
    """(constraint clearance (min 0.45mm)) (condition "A.NetName == 'S1'")""",
    """(constraint clearance (min 0.3mm)) (condition "A.Type == 'Via' && B.Type == 'Pad'")""",
    """(constraint clearance (min 0.35mm)) (layer inner)""",
    """(constraint clearance (min 0.35mm))
       (condition "A.intersectsArea('middle') && A.Type != 'Zone' && B.Type != 'Zone'")""",
    """(constraint track_width (min 0.35mm)) (condition "A.NetName == 'S2'")""",
    """(constraint disallow via) (condition "A.intersectsArea('middle')")""",
    """(constraint disallow track) (layer "B.Cu") (condition "A.NetName == 'S3'")""",
    """(constraint hole_to_hole (min 0.8mm))""",
    """(constraint edge_clearance (min 1mm))""",
    """(constraint via_diameter (min 0.8mm)) (condition "A.NetClass == 'Power'")"""]


def scattered(seed):
    """Each cell of 9 mm has a part, a keep-out, or two pads with a track between them."""
    chance = random.Random(seed)
    board = WiredBoard(45, 36, layers=chance.choice([2, 4]),
                       classes={"Power": (0.5, 0.2, ["VCC", "GND"]), "HV": (0.3, 0.4, ["HV"])})
    signals = [f"S{number}" for number in range(12)] + ["D+", "D-"]
    nets = signals + ["GND"] * 4 + ["VCC"] * 2
    for cell in range(20):
        x, y = (round(9 * index + 4.5 + chance.uniform(-0.5, 0.5), 3) for index in divmod(cell, 4))
        kind = chance.choice(["chip", "chip", "header", "fine", "keepout", "track"])
        how = dict(side=chance.choice("FFB"), angle=chance.choice([0, 90, 90, 180, 45, 30]))
        if kind == "chip":
            board.part((x, y), [(chance.choice(nets + ["HV"]), (at, 0)) for at in (-1, 1)], **how)
        elif kind == "header":
            board.part((x, y), [(chance.choice(nets), (at, 0)) for at in (-2.54, 0, 2.54)],
                       size=(1.6, 1.6), drill=0.9, angle=how["angle"] // 90 * 90)
        elif kind == "fine":
            board.part((x, y),
                       [(net, (0, 0.65 * i)) for i, net in enumerate(chance.sample(nets, 4))],
                       size=(1.4, 0.35), **how)
        elif kind == "keepout":
            board.keepout(chance.choice(["tracks vias", "vias", "tracks copperpour"]), x - 2, y - 2,
                          x + 2, y + 2, layers=chance.choice([["F.Cu"], board.layers]))
        else:
            net = chance.choice(signals[4:])
            board.pads(net, (x - 2, y), (x + 2, y))
            board.track(net, (x - 2, y), (x + 2, y))
    board.keepout("", 18, 9, 27, 27, name="middle")
    board.zone("GND", *chance.choice([[], ["B.Cu"], ["F.Cu", "B.Cu"], board.layers[1:2]]))
    board.rules = "\n".join(f'(rule "r{number}" {rule})' for number, rule
                            in enumerate(chance.sample(CUSTOM_RULES, chance.randrange(5))))
    return board
