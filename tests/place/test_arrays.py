"""Small repeats come out as rows and grids."""
import pytest

from support import footprints as packages
from support.kicad_board import Board, Pin, heap_beside, lock
from support.placing import Bench

POWER_PACKAGE = packages.dual_row("TO-252", (6.5, 6.6), 7, (2.5, 1.6), [-2.3, 2.3], [0])


def lines_through(parts, references):
    """How many columns and rows the parts take up."""
    middles = [parts[name].body.centroid for name in references]
    return sorted((len({round(middle.x, 1) for middle in middles}),
                   len({round(middle.y, 1) for middle in middles})))


def add_switch(sheet, drain, source, drive):
    """Four transistors in parallel, each with its gate resistor. Gives their references."""
    transistors = []
    for number in range(4):
        gate = f".G{number}"
        transistors.append(sheet.add("Q", "IRLR7843", POWER_PACKAGE, Pin(gate, "G", "input"),
                                     Pin(source, "S"), Pin(drain, "D")).reference)
        sheet.add("R", "10R", packages.R_0603, drive, gate)
    sheet.add("R", "1M", packages.R_0603, drive, source)
    sheet.add("D", "BZT52C15", packages.SOD_123, Pin(drive, "K"), Pin(source, "A"))
    return transistors


def add_terminals(bench):
    lock(bench.sheet.add("J", "pack", packages.terminal_block(2), "/CELL", "/PACK"), (8, 30), 90)
    lock(bench.sheet.add("J", "control", packages.pin_header(2), "/CHARGE", "/DRAIN"), (85, 8), 0)


def test_a_bus_of_series_resistors_makes_a_row_in_pin_order(tmp_path):
    bench = Bench(tmp_path, Board("bus", (0, 0, 50, 40)))
    inner, outer = ([f"/{name}{line}" for line in range(8)] for name in "AB")
    package = packages.small_outline(16)
    lock(bench.sheet.add("U", "DRIVER", package, *inner, *[None] * 8), (35, 20), 0)
    lock(bench.sheet.add("U", "RECEIVER", package, *[None] * 8, *outer[::-1]), (12, 20), 0)
    for one, other in zip(inner, outer):
        bench.sheet.add("R", "33R", packages.R_0402, one, other)
    heap_beside(bench.board, 40)
    parts = bench.place("--effort", "normal").parts
    places = [parts[f"R{line + 1}"].pose[0] for line in range(8)]
    assert len({x for x, _ in places}) == 1
    assert [y for _, y in places] == sorted(y for _, y in places)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_parallel_transistors_make_a_grid(tmp_path, seed):
    bench = Bench(tmp_path, Board("switch", (0, 0, 90, 60)))
    add_terminals(bench)
    transistors = add_switch(bench.sheet, "/PACK", "/CELL", "/CHARGE")
    heap_beside(bench.board, 40)
    assert lines_through(bench.place("--seed", seed).parts, transistors) in ([1, 4], [2, 2])


def test_an_array_inside_a_channel_makes_a_grid_in_each_copy(tmp_path):
    bench = Bench(tmp_path, Board("switches", (0, 0, 90, 60)))
    add_terminals(bench)
    switches = [add_switch(bench.sheet.subsheet(name, "switch"), "/MIDDLE", source, drive)
                for name, source, drive in (("Charge", "/CELL", "/CHARGE"),
                                            ("Discharge", "/PACK", "/DRAIN"))]
    heap_beside(bench.board, 40)
    outcome = bench.place("--effort", "normal")
    assert not outcome.missed("alike")
    for transistors in switches:
        assert lines_through(outcome.parts, transistors) in ([1, 4], [2, 2])


def test_the_cells_of_a_monitor_lie_side_by_side_in_the_order_of_their_pins(tmp_path):
    bench = Bench(tmp_path, Board("monitor", (0, 0, 70, 50)))
    taps, inputs = ([f"/{name}{cell}" for cell in range(8)] for name in ("TAP", "SENSE"))
    lock(bench.sheet.add("J", "cells", packages.pin_header(8), *taps), (5, 25), 90)
    bench.sheet.add("U", "MONITOR", packages.LQFP_32, *inputs, "GND")
    resistors = []
    for tap, sense in zip(taps, inputs):
        resistors.append(bench.sheet.add("R", "20R", packages.R_1206, tap, sense).reference)
        bench.sheet.add("C", "220nF", packages.C_0603, sense, "GND")
    heap_beside(bench.board, 40)
    parts = bench.place("--effort", "normal").parts
    assert lines_through(parts, resistors) == [1, 8]
    places = [parts[name].pose[0] for name in resistors]
    assert places in (sorted(places), sorted(places, reverse=True))
