"""Boards that repeat one small thing many times, with their parts in a heap."""
import math

from support import footprints as packages
from support.kicad_board import Board, Pin, Sheet, heap_beside

KEY = packages.chip("SW_Push", (4, 3), 4.4, (1.2, 1.6))
RELAY = packages.dual_row("Relay_SPST", (8, 11), 9, (1.8, 1.4), [-3.8, 3.8], [-3.8, 3.8])


def board_with(name, fill, add_parts):
    """On a board of three by two that the parts fill to that share."""
    board = Board(name, (0, 0, 1, 1))
    add_parts(Sheet(board, {}))
    height = round(math.sqrt(sum(part.footprint.area for part in board.parts) / fill / 1.5)) + 4
    board.outline = (0, 0, 1.5 * height, height)
    heap_beside(board, 1.5 * height)
    return board


def equal_capacitors(count):
    def add(sheet):
        sheet.add("U", "LOAD", packages.small_outline(8), Pin("+3V3", "VCC", "power_in"), "GND")
        for _ in range(count - 1):
            sheet.add("C", "100nF", packages.C_0603, "+3V3", "GND")
    return board_with("capacitors", 0.35, add)


def key_matrix(count):
    """Half of the parts are keys, in half as many rows again as columns."""
    columns = round(math.sqrt(count / 2 * 1.5))

    def add(sheet):
        for key in range(count // 2):
            sheet.add("SW", "key", KEY, f"/COL{key % columns}", f"/K{key}")
            sheet.add("D", "1N4148", packages.SOD_123, Pin(f"/ROW{key // columns}", "K"),
                      Pin(f"/K{key}", "A"))
    return board_with("keys", 0.3, add)


def rc_ladder(count):
    def add(sheet):
        for rung in range(count // 2):
            sheet.add("R", "1k", packages.R_0603, f"/N{rung}", f"/N{rung + 1}")
            sheet.add("C", "1nF", packages.C_0603, f"/N{rung + 1}", "GND")
    return board_with("ladder", 0.3, add)


def one_net(count):
    def add(sheet):
        for part in range(count):
            sheet.add("R", f"{part + 1}k", packages.R_0603, "/COMMON", f"/N{part // 2}")
    return board_with("one-net", 0.35, add)


def relay_channels(channels):
    """On one sheet. Each has a relay, a transistor, a diode and a resistor."""
    def add(sheet):
        for first in range(0, channels, 8):
            sheet.add("U", "PORT", packages.small_outline(16),
                      *(f"/ON{line}" for line in range(first, first + 8)), "/SDA", "/SCL")
        for line in range(channels):
            coil, base = f"/COIL{line}", f"/BASE{line}"
            sheet.add("K", "G5V", RELAY, "+12V", coil, "/MAINS", f"/OUT{line}")
            sheet.add("Q", "BC817", packages.SOT_23, Pin(base, "B"), Pin("GND", "E"),
                      Pin(coil, "C"))
            sheet.add("D", "1N4148", packages.SOD_123, Pin("+12V", "K"), Pin(coil, "A"))
            sheet.add("R", "4k7", packages.R_0603, f"/ON{line}", base)
    return board_with("relays", 0.35, add)


def led_matrix(columns, rows):
    def add(sheet):
        sheet.add("U", "DRIVER", packages.LQFP_32, *(f"/COL{line}" for line in range(columns)),
                  *(f"/ROW{line}" for line in range(rows)))
        for led in range(columns * rows):
            sheet.add("D", "LED", packages.LED_0603, Pin(f"/ROW{led // columns}", "K"),
                      Pin(f"/COL{led % columns}", "A"))
    return board_with("display", 0.12, add)


SHAPES = {"capacitors": equal_capacitors, "keys": key_matrix, "ladder": rc_ladder,
          "one net": one_net}
