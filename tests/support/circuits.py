"""The sheets that generated boards are made of, and the example board.

Run as `PYTHONPATH=tests python3 -m support.circuits`, it writes the example's file anew.
"""
from pathlib import Path

from support import footprints as packages
from support.footprints import C_0603, C_0805, C_1206, R_0603
from support.kicad_board import Board, Pin, Sheet, board_text, heap_beside, lock

EXAMPLE = Path(__file__).resolve().parents[2] / "docs" / "examples" / "four-channel.kicad_pcb"


def supply(net: str, function: str) -> Pin:
    return Pin(net, function, "power_in")


def add_power_inlet(sheet: Sheet, inlet: str, rail: str) -> None:
    sheet.add("F", "3A", packages.FUSE_1812, inlet, rail)
    sheet.add("D", "SMAJ15A", packages.SMA, Pin(rail, "K"), Pin("GND", "A"))
    sheet.add("C", "100uF", packages.ELECTROLYTIC_6X8, rail, "GND")


def add_buck_regulator(sheet: Sheet, source: str, rail: str) -> None:
    """Steps 12 V down to 3.3 V."""
    sheet.add("U", "MP2359", packages.SOT_23_6, Pin(".BST", "BST"), supply("GND", "GND"),
              Pin(".FB", "FB", "input"), Pin(".EN", "EN", "input"), supply(source, "IN"),
              Pin(".SW", "SW", "output"))
    sheet.add("C", "10uF", C_1206, source, "GND")
    sheet.add("C", "100nF", C_0603, source, "GND")
    sheet.add("R", "100k", R_0603, source, ".EN")
    sheet.add("C", "10nF", C_0603, ".BST", ".SW")
    sheet.add("D", "B5819W", packages.SOD_123, Pin(".SW", "K"), Pin("GND", "A"))
    sheet.add("L", "4.7uH", packages.INDUCTOR_5X5, ".SW", rail)
    sheet.add("C", "22uF", C_0805, rail, "GND")
    sheet.add("R", "49k9", R_0603, rail, ".FB")
    sheet.add("R", "16k2", R_0603, ".FB", "GND")


def add_indicator(sheet: Sheet, signal: str, color: str) -> None:
    sheet.add("R", "1k", R_0603, signal, ".LED")
    sheet.add("D", color, packages.LED_0603, Pin("GND", "K"), Pin(".LED", "A"))


def add_microcontroller(sheet: Sheet, rail: str, ports: dict[str, str]) -> None:
    """`ports` gives the net of each port pin in use; PB3 drives the status light."""
    def port(name: str) -> Pin | None:
        net = (ports | {"PB3": ".STATUS"}).get(name)
        return Pin(net, name, "bidirectional") if net else None

    sheet.add("U", "STM32F030K6", packages.LQFP_32, supply(rail, "VDD"),
              Pin(".OSC_IN", "OSC_IN", "input"), Pin(".OSC_OUT", "OSC_OUT", "output"),
              Pin(ports.get("NRST", ".NRST"), "NRST", "input"), supply(".VDDA", "VDDA"),
              *(port(f"PA{number}") for number in range(8)), port("PB0"), port("PB1"),
              supply("GND", "VSS"), supply(rail, "VDD"),
              *(port(f"PA{number}") for number in range(8, 16)),
              *(port(f"PB{number}") for number in range(3, 8)),
              Pin(".BOOT0", "BOOT0", "input"), supply("GND", "VSS"))
    sheet.add("C", "100nF", C_0603, rail, "GND")
    sheet.add("C", "100nF", C_0603, rail, "GND")
    sheet.add("C", "4.7uF", C_0805, rail, "GND")
    sheet.add("FB", "600R", packages.L_0603, rail, ".VDDA")
    sheet.add("C", "10nF", C_0603, ".VDDA", "GND")
    sheet.add("C", "1uF", C_0603, ".VDDA", "GND")
    sheet.add("Y", "8MHz", packages.CRYSTAL_5032, ".OSC_IN", ".OSC_OUT")
    sheet.add("C", "18pF", C_0603, ".OSC_IN", "GND")
    sheet.add("C", "18pF", C_0603, ".OSC_OUT", "GND")
    sheet.add("C", "100nF", C_0603, ports.get("NRST", ".NRST"), "GND")
    sheet.add("R", "10k", R_0603, ".BOOT0", "GND")
    add_indicator(sheet, ".STATUS", "green")


def add_driver_channel(sheet: Sheet, rail: str, drive: str, sense: str, load: str) -> None:
    """Switches a 12 V load on its low side, and gives 4.8 V for each ampere through it."""
    sheet.add("R", "100R", R_0603, drive, ".GATE")
    sheet.add("R", "100k", R_0603, ".GATE", "GND")
    sheet.add("Q", "AO3400A", packages.SOT_23, Pin(".GATE", "G", "input"), Pin(".SHUNT", "S"),
              Pin(load, "D"))
    sheet.add("D", "B5819W", packages.SOD_123, Pin("+12V", "K"), Pin(load, "A"))
    sheet.add("R", "0R1", packages.R_1206, ".SHUNT", "GND")
    sheet.add("R", "10k", R_0603, ".SHUNT", ".FILTERED")
    sheet.add("C", "47nF", C_0603, ".FILTERED", "GND")
    sheet.add("U", "MCP6001", packages.SOT_23_5, Pin(sense, "OUT", "output"), supply("GND", "V-"),
              Pin(".FILTERED", "+", "input"), Pin(".FEEDBACK", "-", "input"), supply(rail, "V+"))
    sheet.add("R", "47k", R_0603, sense, ".FEEDBACK")
    sheet.add("R", "1k", R_0603, ".FEEDBACK", "GND")
    sheet.add("C", "100nF", C_0603, rail, "GND")
    add_indicator(sheet, drive, "yellow")


def four_channel_board() -> Board:
    """A driver for four solenoids, which measures the current of each."""
    left, top, right, bottom = 40, 40, 112, 92
    board = Board("Four-channel solenoid driver", (left, top, right, bottom), corner_radius=3)
    root = Sheet(board, {})
    channels = range(1, 5)

    ports = {"NRST": "/NRST", "PA13": "/SWDIO", "PA14": "/SWCLK", "PB6": "/TX", "PB7": "/RX"}
    for number in channels:
        ports |= {f"PA{number - 1}": f"/SENSE{number}", f"PA{number + 7}": f"/DRIVE{number}"}
    add_microcontroller(root.subsheet("Controller", "controller"), "+3V3", ports)
    power = root.subsheet("Power", "power")
    add_power_inlet(power, "/VIN", "+12V")
    add_buck_regulator(power, "+12V", "+3V3")

    terminal = packages.terminal_block(2)
    for number in channels:
        channel = root.subsheet(f"Channel {number}", "channel")
        add_driver_channel(channel, "+3V3", f"/DRIVE{number}", f"/SENSE{number}", ".LOAD")
        lock(channel.add("J", "Load", terminal, "+12V", ".LOAD"),
             (left + 1 + 14 * number, bottom - 5.2))
    lock(root.add("J", "12V", terminal, "/VIN", "GND"), (left + 5.2, top + 17), angle=-90)
    lock(root.add("J", "SWD", packages.pin_header(5), "+3V3", "/SWCLK", "GND", "/SWDIO", "/NRST"),
         (right - 22, top + 2.5), angle=180)
    lock(root.add("J", "UART", packages.pin_header(3), "/TX", "/RX", "GND"),
         (right - 2.5, top + 17), angle=90)
    for x in (left + 4, right - 4):
        for y, angle in ((top + 4, 180), (bottom - 4, 0)):  # The reference faces inward.
            lock(root.add("H", "M3", packages.MOUNTING_HOLE), (x, y), angle)
    heap_beside(board, width=40)
    return board


if __name__ == "__main__":
    EXAMPLE.write_text(board_text(four_channel_board()))
