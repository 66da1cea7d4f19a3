"""The script that compares layouts with their designers' measures worked examples rightly."""
import math
from types import SimpleNamespace

from bench.designers import try_board
from bench.yardstick.board import Board
from bench.yardstick.faults import faults
from bench.yardstick.figures import figures
from support.project import EXAMPLES, run


def part(reference, package="", **pads):
    return SimpleNamespace(letters=reference[0], package=package, side=0, is_locked=False,
                           pads=[SimpleNamespace(net=net, at=at) for net, at in pads.items()])


def figures_of(*parts):
    return figures(SimpleNamespace(parts=parts))


def test_signals_are_spanning_trees_and_rails_do_not_count():
    found = figures_of(part("U1", A=(0, 0), B=(0, 4), GND=(9, 9), VCC=(-9, 2)),
                       part("U2", A=(3, 4), B=(3, 0), GND=(-9, -9), VCC=(9, 2)),
                       part("R1", "R", A=(3, 6)))
    assert (found["signal_mm"], found["crossings"]) == (5 + 2 + 5, 1)


def test_two_capacitors_at_one_pin_do_not_make_up_for_a_bare_one():
    found = figures_of(part("U1", VCC=(0, 0)), part("U2", VCC=(10, 0)),
                       part("C1", VCC=(-1, 0), GND=(0, 5)), part("C2", VCC=(1, 0), GND=(0, 5)))
    assert found["decap_mm"] == (1 + 9) / 2


def test_a_row_is_three_like_parts_in_line_at_one_pitch():
    resistors = [part("R", "R", A=at) for at in [(0, 0), (2, 0), (4, 0), (7, 0), (4, 3)]]
    assert figures_of(*resistors, part("C1", "C", A=(10, 0)))["in_rows"] == 3 / 5


def test_a_board_is_heaped_placed_and_compared_and_a_heap_is_not_legal(tmp_path):
    source = tmp_path / "board.kicad_pcb"
    run("place", EXAMPLES / "four-channel.kicad_pcb", "-o", source, "--effort", "fast", "--seed", 2)
    found, ratios = try_board(source, tmp_path, ["--effort", "fast"])
    assert found == [] and 0 < abs(math.log(ratios["signals"])) < 0.5

    designed, heaped = (Board(tmp_path / f"board.{state}.kicad_pcb")
                        for state in ("designed", "unplaced"))
    assert {part.letters for part in heaped.parts if part.is_locked} == {"J", "H"}
    assert {fault.split(": ")[1] for fault in faults(designed, heaped)} == {
        "it is off the board", "bodies overlap", "a pad is under a body", "pads are too near"}
    next(part for part in heaped.parts if part.is_locked).at = (0, 0)
    assert "a locked part has moved" in faults(designed, heaped)
