"""Sheets with power stages, protection and isolation, for generated boards."""
from support import footprints as packages
from support.footprints import C_0603, C_1206, R_0603, R_1206, SOT_23
from support.kicad_board import Board, Sheet, heap_beside


def add_half_bridge(sheet: Sheet, rail: str, phase: str, low_end: str = "GND") -> None:
    """A gate driver, two transistors (gate, source, drain) with their resistors, and capacitors
    from the largest to the smallest."""
    node, high, low = f"/{phase}", f"/{phase}_HO", f"/{phase}_LO"
    sheet.add("U", "IR2101", packages.small_outline(8), "+12V", f"/{phase}_HIN", f"/{phase}_LIN",
              "GND", low, node, high, f"/{phase}_VB")
    sheet.add("R", "10", R_0603, high, f"{high}_GATE")
    sheet.add("R", "10", R_0603, low, f"{low}_GATE")
    sheet.add("Q", "AO3400", SOT_23, f"{high}_GATE", node, rail)
    sheet.add("Q", "AO3400", SOT_23, f"{low}_GATE", low_end, node)
    sheet.add("C", "220uF", packages.ELECTROLYTIC_6X8, rail, "GND")
    sheet.add("C", "4.7uF", C_1206, rail, "GND")
    sheet.add("C", "100nF", C_0603, rail, "GND")


def motor_board() -> Board:
    """U1 drives Q1 and Q2 across C1 to C3. The shunt R3 is tapped by R4 and R5 for U2, an
    amplifier on the same rail, which has C4. The current comes from J1 through F1."""
    board = Board("motor", (0, 0, 70, 50))
    sheet = Sheet(board, {})
    add_half_bridge(sheet.subsheet("Bridge", "bridge"), "+24V", "A", "/RETURN")
    sheet.add("R", "0.01", R_1206, "/RETURN", "GND")
    sheet.add("R", "100", R_0603, "/RETURN", "/SENSE_HI")
    sheet.add("R", "100", R_0603, "GND", "/SENSE_LO")
    sheet.add("U", "INA180", packages.SOT_23_5, "/CURRENT", "GND", "/SENSE_HI", "/SENSE_LO", "+24V")
    sheet.add("C", "100nF", C_0603, "+24V", "GND")
    sheet.add("F", "5A", packages.FUSE_1812, "/INLET", "+24V")
    sheet.add("J", "in", packages.pin_header(2), "/INLET", "GND")
    sheet.add("J", "motor", packages.pin_header(2), "/A", "GND")
    sheet.add("J", "logic", packages.pin_header(5), "+12V", "/A_HIN", "/A_LIN", "/CURRENT", "GND")
    heap_beside(board, 40)
    return board


def mains_board(live: str = "LIVE", neutral: str = "NEUTRAL") -> Board:
    """U1 to U3, whose name says nothing, switch the mains for a controller U4."""
    board = Board("mains", (0, 0, 80, 55))
    sheet = Sheet(board, {})
    for number in "123":
        sheet.add("U", "X100", packages.small_outline(8), "GND", f"/LED{number}", None, None,
                  live, None, None, f"/OUT{number}")
        sheet.add("R", "330", R_0603, f"/LED{number}", f"/DRIVE{number}")
        sheet.add("R", "47", R_1206, f"/OUT{number}", f"/SNUB{number}")
        sheet.add("C", "10nF", C_1206, f"/SNUB{number}", live)
    sheet.add("U", "MCU", packages.small_outline(8), "+3V3", "/DRIVE1", "/DRIVE2", "/DRIVE3",
              "/TX", None, None, "GND")
    sheet.add("C", "100nF", C_0603, "+3V3", "GND")
    sheet.add("J", "mains", packages.pin_header(5), live, neutral, "/OUT1", "/OUT2", "/OUT3")
    sheet.add("J", "logic", packages.pin_header(3), "+3V3", "/TX", "GND")
    heap_beside(board, 40)
    return board
