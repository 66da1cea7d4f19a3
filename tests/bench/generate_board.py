"""Writes a seeded board of a given number of parts, for benchmarks.

The board is a chain of controllers, each with its own regulator, some driver channels and a tree of
logic chips. Connectors and mounting holes are locked along the edges; the rest is heaped beside it.
"""
import argparse
import math
import random
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from support import circuits, footprints as packages  # noqa: E402
from support.kicad_board import (  # noqa: E402
    FILE_VERSIONS, Board, Part, Pin, Sheet, board_text, heap_beside, lock)

MARGIN = 20  # From the page's corner to the board's.


def add_logic_chip(sheet: Sheet, dice: random.Random, rail: str, signals: list[str]) -> None:
    """A chip that takes some recent signals, and adds its own to them."""
    footprint = dice.choice([packages.small_outline(8), packages.small_outline(14),
                             packages.small_outline(16), packages.LQFP_32, packages.LQFP_64])
    count = len(footprint.pads)
    taken = dice.sample(signals[-24:], min(len(signals), 24, count // 3))
    made = [f"/{sheet.name}/Q{number}" for number in range(count // 3)]
    pins: list[Pin | None] = [Pin(net, "", "input") for net in taken]
    pins += [Pin(net, "", "output") for net in made]
    pins += [None] * (count - 2 - len(pins))
    pins.insert(count // 2 - 1, circuits.supply("GND", "GND"))
    sheet.add("U", f"LOGIC{count}", footprint, *pins, circuits.supply(rail, "VCC"))
    sheet.add("C", "100nF", packages.C_0402, rail, "GND")
    for net in made:
        if dice.random() < 0.4:
            sheet.add("R", "10k", packages.R_0402, net, rail)
        elif dice.random() < 0.4:
            sheet.add("R", "33R", packages.R_0402, net, f"{net}_DAMPED")
            net += "_DAMPED"
        signals.append(net)


def add_section(root: Sheet, dice: random.Random, number: int) -> None:
    rail = f"+3V3_{number}"
    channels = range(dice.randint(2, 4))
    signals = [f"/BUS{number}_{bit}" for bit in range(8)]
    ports = dict(zip(["PA4", "PA5", "PA6", "PA7", "PB0", "PB1", "PB4", "PB5"], signals))
    ports |= {"PB6": f"/LINK{number}", "PB7": f"/LINK{number + 1}"}
    for channel in channels:
        ports |= {f"PA{channel}": f"/SENSE{number}_{channel}",
                  f"PA{channel + 8}": f"/DRIVE{number}_{channel}"}
    circuits.add_microcontroller(root.subsheet(f"Controller {number}", "controller"), rail, ports)
    circuits.add_buck_regulator(root.subsheet(f"Power {number}", "power"), "+12V", rail)
    for channel in channels:
        circuits.add_driver_channel(root.subsheet(f"Channel {number}.{channel}", "channel"), rail,
                                    ports[f"PA{channel + 8}"], ports[f"PA{channel}"], ".LOAD")
    for chip in range(dice.randint(3, 7)):
        name = f"Logic {number}.{chip}"
        add_logic_chip(root.subsheet(name, name), dice, rail, signals)


def add_connectors(root: Sheet, count: int, sections: int) -> list[Part]:
    links = (f"/LINK{index * sections // count}" for index in range(count))
    return [root.add("J", "Link", packages.pin_header(3), "+12V", link, "GND") for link in links]


def generate_board(part_count: int, seed: int = 1, fill: float = 0.4) -> Board:
    """`fill` is the share of the board that the courtyards cover."""
    connector_count = max(1, round(math.sqrt(part_count) / 4))
    loose_count = part_count - connector_count - 4
    if loose_count < 15:
        raise ValueError("a generated board has at least 20 parts")
    board = Board(f"{part_count} parts, seed {seed}", (0, 0, 0, 0), corner_radius=2)
    root, dice, sections = Sheet(board, {}), random.Random(seed), 0
    while len(board.parts) < loose_count:
        add_section(root, dice, sections)
        sections += 1
    del board.parts[loose_count:]
    connectors = add_connectors(root, connector_count, sections)
    holes = [root.add("H", "M3", packages.MOUNTING_HOLE) for _ in range(4)]

    area = sum(part.footprint.area for part in board.parts) / fill
    width = math.ceil(math.sqrt(area * 1.4))
    right, bottom = MARGIN + width, MARGIN + math.ceil(area / width)
    board.outline = (MARGIN, MARGIN, right, bottom)
    corners = [(x, y) for x in (MARGIN + 4, right - 4) for y in (MARGIN + 4, bottom - 4)]
    for hole, corner in zip(holes, corners):
        lock(hole, corner)
    for index, connector in enumerate(connectors):
        x = MARGIN + 7 + (width - 14) * (index + 0.5) / connector_count
        lock(connector, (round(x, 1), bottom - 2.5 if index % 2 else MARGIN + 2.5))
    heap_beside(board, width)
    return board


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", type=int)
    parser.add_argument("output", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--fill", type=float, default=0.4)
    parser.add_argument("--kicad", type=int, choices=FILE_VERSIONS, default=6)
    arguments = parser.parse_args()
    board = generate_board(arguments.parts, arguments.seed, arguments.fill)
    arguments.output.write_text(board_text(board, arguments.kicad))


if __name__ == "__main__":
    main()
