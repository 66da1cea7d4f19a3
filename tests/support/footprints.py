"""Footprints for generated boards, drawn from the packages' nominal sizes.

Lengths are millimeters, y grows downward, and the origin is the middle of the package.
"""
from dataclasses import dataclass

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # Left, top, right, bottom.

COURTYARD_MARGIN = 0.25


@dataclass(frozen=True)
class Pad:
    number: str
    at: Point
    size: Point
    shape: str = "roundrect"
    drill: float = 0


@dataclass(frozen=True)
class Footprint:
    name: str
    pads: tuple[Pad, ...]
    body: Box
    silkscreen: tuple[tuple[Point, Point], ...] = ()
    is_round: bool = False
    courtyard_corners: tuple[Point, ...] = ()  # If it is no box around the body and the pads.

    @property
    def courtyard(self) -> Box:
        boxes = [self.body] + [box_around(pad.at, pad.size) for pad in self.pads]
        lefts, tops, rights, bottoms = zip(*boxes)
        return (round(min(lefts) - COURTYARD_MARGIN, 2), round(min(tops) - COURTYARD_MARGIN, 2),
                round(max(rights) + COURTYARD_MARGIN, 2), round(max(bottoms) + COURTYARD_MARGIN, 2))

    @property
    def size(self) -> Point:
        left, top, right, bottom = self.courtyard
        return (right - left, bottom - top)

    @property
    def area(self) -> float:
        return self.size[0] * self.size[1]


def box_around(middle: Point, size: Point) -> Box:
    (x, y), (width, height) = middle, size
    return (x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def sides_of(box: Box) -> tuple[tuple[Point, Point], ...]:
    left, top, right, bottom = box
    corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
    return tuple(zip(corners, corners[1:] + corners[:1]))


def rails(half_length: float, y: float) -> tuple[tuple[Point, Point], ...]:
    """Two silkscreen lines, above and below a body."""
    return tuple(((-half_length, level), (half_length, level)) for level in (-y, y))


def chip(name: str, body: Point, pitch: float, pad: Point, marked: bool = False) -> Footprint:
    """A part with two ends. A marked one has a bar beside pad 1."""
    pads = (Pad("1", (-pitch / 2, 0), pad), Pad("2", (pitch / 2, 0), pad))
    y = max(body[1], pad[1]) / 2 + 0.11
    lines = rails(max((pitch - pad[0]) / 2 - 0.2, 0.1), y)
    if marked:
        bar = -(pitch + pad[0]) / 2 - 0.18
        lines += (((bar, -y), (bar, y)),)
    return Footprint(name, pads, box_around((0, 0), body), lines)


def dual_row(name: str, body: Point, span: float, pad: Point, left: list[float],
             right: list[float]) -> Footprint:
    """Pads at the given heights, numbered down the left side and up the right."""
    places = [(-span / 2, y) for y in left] + [(span / 2, y) for y in reversed(right)]
    pads = tuple(Pad(str(number), at, pad) for number, at in enumerate(places, 1))
    lines = rails(body[0] / 2, body[1] / 2 + 0.11)
    return Footprint(name, pads, box_around((0, 0), body), lines)


def row(count: int, pitch: float) -> list[float]:
    return [(i - (count - 1) / 2) * pitch for i in range(count)]


def small_outline(pins: int) -> Footprint:
    heights = row(pins // 2, 1.27)
    body = (3.9, pins // 2 * 1.27 - 0.2)
    return dual_row(f"SOIC-{pins}", body, 5, (1.9, 0.6), heights, heights)


def quad_flat(pins: int, pitch: float, body: float) -> Footprint:
    along, out = row(pins // 4, pitch), body / 2 + 0.7
    flat, upright = (1.5, pitch * 0.6), (pitch * 0.6, 1.5)
    places = ([((-out, y), flat) for y in along] + [((x, out), upright) for x in along]
              + [((out, -y), flat) for y in along] + [((-x, -out), upright) for x in along])
    pads = tuple(Pad(str(number), at, size) for number, (at, size) in enumerate(places, 1))
    edge, inner = body / 2 + 0.11, along[-1] + pitch * 0.3 + 0.25
    corners = [((x * edge, y * edge), end) for x in (-1, 1) for y in (-1, 1)
               for end in ((x * inner, y * edge), (x * edge, y * inner))]
    first_pin_mark = ((-edge, -inner), (-out - 0.7, -inner))
    return Footprint(f"LQFP-{pins}", pads, box_around((0, 0), (body, body)),
                     (*corners, first_pin_mark))


def through_hole_row(count: int, pitch: float, diameter: float, drill: float) -> tuple[Pad, ...]:
    return tuple(Pad(str(number), (x, 0), (diameter, diameter), "circle" if number > 1 else "rect",
                     drill) for number, x in enumerate(row(count, pitch), 1))


def pin_header(pins: int) -> Footprint:
    body = box_around((0, 0), (pins * 2.54, 2.54))
    return Footprint(f"PinHeader_1x{pins:02}_Vertical", through_hole_row(pins, 2.54, 1.7, 1), body,
                     sides_of(body))


def terminal_block(pins: int) -> Footprint:
    """Wires enter from +y."""
    body = (-pins * 2.5, -3.4, pins * 2.5, 4.6)
    ledge = ((body[0], 2.8), (body[2], 2.8))
    return Footprint(f"TerminalBlock_1x{pins:02}_Horizontal", through_hole_row(pins, 5, 2.6, 1.3),
                     body, (*sides_of(body), ledge))


R_0402 = chip("R_0402", (1, 0.5), 1, (0.55, 0.6))
C_0402 = chip("C_0402", (1, 0.5), 1, (0.55, 0.6))
R_0603 = chip("R_0603", (1.6, 0.8), 1.6, (0.85, 0.95))
C_0603 = chip("C_0603", (1.6, 0.8), 1.6, (0.85, 0.95))
L_0603 = chip("L_0603", (1.6, 0.8), 1.6, (0.85, 0.95))
LED_0603 = chip("LED_0603", (1.6, 0.8), 1.6, (0.85, 0.95), marked=True)
C_0805 = chip("C_0805", (2, 1.25), 1.9, (1, 1.4))
R_1206 = chip("R_1206", (3.2, 1.6), 2.9, (1.15, 1.8))
C_1206 = chip("C_1206", (3.2, 1.6), 2.9, (1.15, 1.8))
FUSE_1812 = chip("Fuse_1812", (4.5, 3.2), 4.3, (1.2, 3.4))
SOD_123 = chip("D_SOD-123", (2.7, 1.6), 3.3, (0.9, 1.2), marked=True)
SMA = chip("D_SMA", (4.3, 2.7), 4, (2.2, 1.7), marked=True)
INDUCTOR_5X5 = chip("L_5x5", (5, 5), 3.7, (1.4, 4.2))
ELECTROLYTIC_6X8 = chip("CP_Elec_6.3x7.7", (6.6, 6.6), 5.4, (3.4, 1.6), marked=True)
CRYSTAL_5032 = chip("Crystal_5032", (5, 3.2), 3.8, (1.9, 2.4))
SOT_23 = dual_row("SOT-23", (1.3, 2.9), 2, (1.2, 0.6), [-0.95, 0.95], [0])
SOT_23_5 = dual_row("SOT-23-5", (1.6, 2.9), 2.4, (1.2, 0.6), row(3, 0.95), [-0.95, 0.95])
SOT_23_6 = dual_row("SOT-23-6", (1.6, 2.9), 2.4, (1.2, 0.6), row(3, 0.95), row(3, 0.95))
LQFP_32 = quad_flat(32, 0.8, 7)
LQFP_64 = quad_flat(64, 0.5, 10)
MOUNTING_HOLE = Footprint("MountingHole_M3", (Pad("", (0, 0), (3.2, 3.2), "circle", 3.2),),
                          box_around((0, 0), (5.6, 5.6)), is_round=True)
# Its mouth is at +y.
USB_MICRO = Footprint("USB_Micro-B", tuple(Pad(str(number), (x, -2), (0.4, 1.3))
                                           for number, x in enumerate(row(5, 0.65), 1)),
                      (-3.7, -2, 3.7, 3.5))
