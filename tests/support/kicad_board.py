"""Writes generated boards in the file formats of KiCad 6 to 10."""
import math
import uuid
from dataclasses import dataclass, field
from typing import Iterator

from support.footprints import Box, Footprint, Pad, Point, sides_of

FILE_VERSIONS = {6: 20211014, 7: 20221018, 8: 20240108, 9: 20241229, 10: 20260206}

# Each layer's number up to KiCad 8, and from 9.
LAYERS = {"F.Cu": (0, 0), "B.Cu": (31, 2), "B.Paste": (34, 15), "F.Paste": (35, 13),
          "B.SilkS": (36, 7), "F.SilkS": (37, 5), "B.Mask": (38, 3), "F.Mask": (39, 1),
          "Edge.Cuts": (44, 25), "Margin": (45, 27), "B.CrtYd": (46, 29), "F.CrtYd": (47, 31),
          "B.Fab": (48, 33), "F.Fab": (49, 35)}

TEXT_SIZE = 0.8


@dataclass(frozen=True)
class Pin:
    net: str
    function: str = ""
    kind: str = "passive"


@dataclass
class Part:
    reference: str
    value: str
    footprint: Footprint
    pins: dict[str, Pin]  # By pad number.
    sheet: str = ""  # The name of the sheet's instance; "" for the root.
    sheet_file: str = "root"
    symbol: str = ""  # The same in each instance of a sheet file.
    at: Point = (0, 0)
    angle: float = 0
    locked: bool = False
    extras: list[str] = field(default_factory=list)  # More items of its footprint, as written.


@dataclass
class Board:
    title: str
    outline: Box | None
    corner_radius: float = 0
    parts: list[Part] = field(default_factory=list)


class Sheet:
    """Adds parts to a board. A net whose name starts with "." is local to this sheet."""

    def __init__(self, board: Board, numbers: dict[str, int], name: str = "", file: str = "root"):
        self.board, self.numbers, self.name, self.file = board, numbers, name, file
        self.symbol_count = 0

    def subsheet(self, name: str, file: str) -> "Sheet":
        return Sheet(self.board, self.numbers, name, file)

    def add(self, prefix: str, value: str, footprint: Footprint, *pins: str | Pin | None) -> Part:
        """The pins go to pads 1, 2 and so on; None leaves one open."""
        self.numbers[prefix] = self.numbers.get(prefix, 0) + 1
        self.symbol_count += 1
        connected = {str(number): self.resolve(pin) for number, pin in enumerate(pins, 1) if pin}
        part = Part(f"{prefix}{self.numbers[prefix]}", value, footprint, connected, self.name,
                    self.file, f"{self.file} {self.symbol_count}")
        self.board.parts.append(part)
        return part

    def resolve(self, given: str | Pin) -> Pin:
        pin = Pin(given) if isinstance(given, str) else given
        if not pin.net.startswith("."):
            return pin
        return Pin(sheet_path(self.name) + pin.net[1:], pin.function, pin.kind)


def sheet_path(name: str) -> str:
    return f"/{name}/" if name else "/"


def lock(part: Part, at: Point, angle: float = 0) -> None:
    part.at, part.angle, part.locked = at, angle, True


def heap_beside(board: Board, width: float, gap: float = 1.6) -> None:
    """Lays the unlocked parts in rows to the right of the board, as KiCad drops new ones."""
    start = board.outline[2] + 8
    x, y, row_height = start, board.outline[1], 0.0
    loose = [part for part in board.parts if not part.locked]
    for part in sorted(loose, key=lambda part: (-part.footprint.size[1], part.footprint.name)):
        left, top, right, bottom = part.footprint.courtyard
        if x + right - left > start + width:
            x, y, row_height = start, y + row_height + gap, 0
        part.at = (round(x - left, 2), round(y - top, 2))
        x += right - left + gap / 4
        row_height = max(row_height, bottom - top)


def numbers(*values: float) -> str:
    return " ".join(f"{round(value, 6) + 0.0:.6f}".rstrip("0").rstrip(".") for value in values)


def position(at: Point, angle: float) -> str:
    return f"(at {numbers(*at, angle) if angle else numbers(*at)})"


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def stable_id(name: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, name))


class Writer:
    def __init__(self, board: Board, release: int):
        self.board, self.release = board, release
        names = sorted({pin.net for part in board.parts for pin in part.pins.values()})
        self.net_codes = {name: code for code, name in enumerate(["", *names])}
        self.item_count = 0

    def new_id(self, name: str = "") -> str:
        self.item_count += 1
        made = stable_id(name or f"item {self.item_count}")
        return f'(uuid "{made}")' if self.release >= 8 else f"(tstamp {made})"

    def drawing(self, kind: str, layer: str, width: float, **points: Point) -> str:
        places = " ".join(f"({name} {numbers(*point)})" for name, point in points.items())
        pen = f"(width {width})" if self.release == 6 else f"(stroke (width {width}) (type solid))"
        return f'({kind} {places} (layer "{layer}") {pen} {self.new_id()})'

    def label(self, name: str, text: str, at: Point, angle: float, layer: str) -> str:
        head = f'property "{name}"' if self.release >= 8 else f"fp_text {name.lower()}"
        font = f"(effects (font (size {TEXT_SIZE} {TEXT_SIZE}) (thickness 0.12)))"
        return (f'({head} {quoted(text)} {position(at, angle)} (layer "{layer}") {font} '
                f"{self.new_id()})")

    def pad(self, pad: Pad, part: Part) -> str:
        kind = "smd" if not pad.drill else "thru_hole" if pad.number else "np_thru_hole"
        words = [f'pad "{pad.number}" {kind} {pad.shape}', position(pad.at, part.angle),
                 f"(size {numbers(*pad.size)})"]
        if pad.drill:
            words.append(f'(drill {numbers(pad.drill)}) (layers "*.Cu" "*.Mask")')
        else:
            words.append('(layers "F.Cu" "F.Paste" "F.Mask")')
        if pad.shape == "roundrect":
            words.append("(roundrect_rratio 0.2)")
        if pin := part.pins.get(pad.number):
            code = f"{self.net_codes[pin.net]} " if self.release < 10 else ""
            words.append(f"(net {code}{quoted(pin.net)})")
            if pin.function:
                words.append(f"(pinfunction {quoted(pin.function)})")
            words.append(f'(pintype "{pin.kind}")')
        return f"({' '.join(words)} {self.new_id()})"

    def schematic_link(self, part: Part) -> Iterator[str]:
        sheet = f"/{stable_id(part.sheet)}" if part.sheet else ""
        yield f'(path "{sheet}/{stable_id(part.symbol or part.reference)}")'
        fields = {"Sheetname": part.sheet, "Sheetfile": f"{part.sheet_file}.kicad_sch"}
        for name, text in fields.items():
            head = name.lower() if self.release >= 8 else f'property "{name}"'
            yield f"({head} {quoted(text)})"

    def boundary(self, footprint: Footprint, box: Box, layer: str, width: float) -> str:
        if footprint.is_round:
            return self.drawing("fp_circle", layer, width, center=(0, 0), end=(box[2], 0))
        return self.drawing("fp_rect", layer, width, start=box[:2], end=box[2:])

    def courtyard(self, footprint: Footprint) -> Iterator[str]:
        corners = footprint.courtyard_corners
        if not corners:
            yield self.boundary(footprint, footprint.courtyard, "F.CrtYd", 0.05)
        for start, end in zip(corners, corners[1:] + corners[:1]):
            yield self.drawing("fp_line", "F.CrtYd", 0.05, start=start, end=end)

    def footprint_items(self, part: Part) -> Iterator[str]:
        footprint = part.footprint
        _, top, _, bottom = footprint.courtyard
        yield self.new_id(part.reference)
        yield position(part.at, part.angle)
        yield from self.schematic_link(part)
        yield f"(attr {'through_hole' if any(pad.drill for pad in footprint.pads) else 'smd'})"
        yield self.label("Reference", part.reference, (0, top - 0.6), part.angle, "F.SilkS")
        yield self.label("Value", part.value, (0, bottom + 0.6), part.angle, "F.Fab")
        for start, end in footprint.silkscreen:
            yield self.drawing("fp_line", "F.SilkS", 0.12, start=start, end=end)
        yield from self.courtyard(footprint)
        yield self.boundary(footprint, footprint.body, "F.Fab", 0.1)
        for pad in footprint.pads:
            yield self.pad(pad, part)
        yield from part.extras

    def footprint(self, part: Part) -> str:
        locked = (" (locked yes)" if self.release >= 8 else " locked") if part.locked else ""
        head = f'(footprint "circgraph:{part.footprint.name}"{locked} (layer "F.Cu")'
        return "\n    ".join([head, *self.footprint_items(part)]) + "\n  )"

    def outline(self) -> Iterator[str]:
        radius = self.board.corner_radius
        sides = sides_of(self.board.outline)
        headings = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 0)]
        for side, (dx, dy), (next_dx, next_dy) in zip(sides, headings, headings[1:]):
            (x0, y0), (x1, y1) = side
            end = (x1 - dx * radius, y1 - dy * radius)
            yield self.drawing("gr_line", "Edge.Cuts", 0.1,
                               start=(x0 + dx * radius, y0 + dy * radius), end=end)
            if radius:
                inset = radius * (1 - math.sqrt(0.5))
                yield self.drawing("gr_arc", "Edge.Cuts", 0.1, start=end,
                                   mid=(x1 + (next_dx - dx) * inset, y1 + (next_dy - dy) * inset),
                                   end=(x1 + next_dx * radius, y1 + next_dy * radius))

    def items(self) -> Iterator[str]:
        yield "(general (thickness 1.6))"
        yield '(paper "A4")'
        yield f"(title_block (title {quoted(self.board.title)}))"
        kinds = {"F.Cu": "signal", "B.Cu": "signal"}
        layers = (f'({codes[self.release >= 9]} "{name}" {kinds.get(name, "user")})'
                  for name, codes in LAYERS.items())
        yield "\n    ".join(["(layers", *layers]) + "\n  )"
        yield "(setup (pad_to_mask_clearance 0))"
        if self.release < 10:
            yield from (f"(net {code} {quoted(name)})" for name, code in self.net_codes.items())
        yield from map(self.footprint, self.board.parts)
        if self.board.outline:
            yield from self.outline()


def board_text(board: Board, release: int = 6) -> str:
    """The board as a .kicad_pcb file of that release of KiCad."""
    head = f"(kicad_pcb (version {FILE_VERSIONS[release]}) (generator circgraph)"
    return "\n  ".join([head, *Writer(board, release).items()]) + "\n)\n"
