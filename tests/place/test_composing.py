"""With no rules, the default placer lays out what repeats as rows and grids, and leaves room."""
import itertools
import math

import pytest
from shapely.ops import unary_union

from support import footprints as packages
from support import repeats
from support.kicad_board import Board, Pin, heap_beside, lock
from support.placing import Bench
from support.project import EXAMPLES, run_json, shared_file


def points_of(parts, prefix, count):
    return [parts[f"{prefix}{number + 1}"].at for number in range(count)]


def steps_of(values):
    lines = sorted({round(value, 3) for value in values})
    return {round(after - before, 3) for before, after in itertools.pairwise(lines)}, len(lines)


def lattice_of(points):
    """The numbers of columns and of rows, if both are evenly spaced and every slot is filled."""
    (across, columns), (down, rows) = (steps_of(axis) for axis in zip(*points))
    assert len(across) <= 1 and len(down) <= 1 and columns * rows == len(set(points))
    return columns, rows


def test_the_example_misses_no_need():
    result = run_json("place", EXAMPLES / "four-channel.kicad_pcb", "--dry-run")
    assert result["legal"] and result["misses"] == []


def test_a_matrix_of_leds_is_laid_out_as_its_picture(tmp_path):
    points = points_of(Bench(tmp_path, repeats.led_matrix(12, 5)).place().parts, "D", 60)
    assert lattice_of(points) == (12, 5)
    assert points == sorted(points, key=lambda point: point[::-1])


@pytest.mark.parametrize("seed", [1, 2])
def test_forty_relay_channels_form_one_grid_and_lie_alike(tmp_path, seed):
    bench = Bench(tmp_path, repeats.relay_channels(40))
    outcome = bench.place("--effort", "normal", "--seed", seed)
    relays = points_of(outcome.parts, "K", 40)
    lattice_of(relays)
    for prefix in "QDR":
        others = points_of(outcome.parts, prefix, 40)
        assert len({round(math.dist(*pair), 3) for pair in zip(relays, others)}) == 1


def test_indicators_form_one_row_in_order_although_their_pins_are_not(tmp_path):
    bench = Bench(tmp_path, Board("lights", (0, 0, 60, 40)))
    bench.sheet.add("U", "MCU", packages.LQFP_32,
                    *(net for line in (3, 0, 4, 1, 2) for net in (f"/L{line}", *[None] * 5)))
    for line in range(5):
        bench.sheet.add("R", "1k", packages.R_0603, f"/L{line}", f"/A{line}")
        bench.sheet.add("D", "green", packages.LED_0603, Pin("GND", "K"), Pin(f"/A{line}", "A"))
    heap_beside(bench.board, 40)
    lights = points_of(bench.place().parts, "D", 5)
    assert sorted(lattice_of(lights)) == [1, 5]
    assert lights in (sorted(lights), sorted(lights, reverse=True))


def test_each_diode_has_the_same_place_at_its_locked_key(tmp_path):
    bench = Bench(tmp_path, Board("keys", (0, 0, 70, 70)))
    for key in range(12):
        lock(bench.sheet.add("SW", "key", repeats.KEY, f"/COL{key % 4}", f"/K{key}"),
             (10 + 15 * (key % 4), 30 + 15 * (key // 4)))
        bench.sheet.add("D", "1N4148", packages.SOD_123, Pin(f"/ROW{key // 4}", "K"),
                        Pin(f"/K{key}", "A"))
    heap_beside(bench.board, 40)
    parts = bench.place().parts
    offsets = {(round(diode[0] - key[0], 3), round(diode[1] - key[1], 3))
               for diode, key in zip(points_of(parts, "D", 12), points_of(parts, "SW", 12))}
    assert len(offsets) == 1 and math.hypot(*offsets.pop()) < 8


def test_chips_keep_a_gap_although_a_bus_draws_them_together(tmp_path):
    bench = Bench(tmp_path, Board("bus", (0, 0, 60, 40)))
    for value in ("CPU", "RAM", "ROM"):
        bench.sheet.add("U", value, packages.small_outline(16), *(f"/D{i}" for i in range(16)))
    heap_beside(bench.board, 40)
    bodies = [part.body for part in bench.place().parts.values()]
    assert min(one.distance(other) for one, other in itertools.combinations(bodies, 2)) > 0.7


def test_parts_spread_into_the_room_that_a_board_has(tmp_path):
    def crowding(*flags):
        """The mean area of the bodies within 6 mm of a part, over three seeds."""
        areas = []
        for seed in "123":
            bodies = [part.body for part in bench.place("--seed", seed, *flags).parts.values()]
            covered = unary_union(bodies)
            areas += [covered.intersection(body.centroid.buffer(6)).area for body in bodies]
        return sum(areas) / len(areas)

    bench = Bench(tmp_path, Board("roomy", (0, 0, 120, 90)))
    bench.sheet.add("U", "HUB", packages.quad_flat(48, 0.5, 7), *(f"/N{i}" for i in range(48)))
    for i in range(48):
        bench.sheet.add("R", f"{i + 1}k", packages.R_1206, f"/N{i}", "GND")
    heap_beside(bench.board, 40)
    assert crowding() < 0.9 * crowding("--set", "weight.density=0")


def test_a_weight_of_zero_turns_the_lattice_off(tmp_path):
    bench = Bench(tmp_path, repeats.led_matrix(12, 5))
    for option in ("weight.arrays=0", "weight.alike=0", "typing=false"):
        points = points_of(bench.place("--set", option).parts, "D", 60)
        assert points != sorted(points, key=lambda point: point[::-1])


@pytest.mark.parametrize("placer", ["auto", "anneal", "agents"])
def test_each_move_changes_the_score_by_its_price(tmp_path, placer):
    """The option fails the run if a recount disagrees. It must not change the result."""
    for name, board in (("small", None), ("relays", repeats.relay_channels(8))):
        (tmp_path / name).mkdir()
        bench = Bench(tmp_path / name, board)
        plain = bench.place("--placer", placer)
        recounted = bench.place("--placer", placer, "--set", "recount=7")
        assert recounted.path.read_bytes() == plain.path.read_bytes()


def test_a_tight_board_is_placed_with_each_seed():
    for seed in range(1, 9):
        assert run_json("place", shared_file("kicad/ym2149.kicad_pcb"), "--unroute", "--fix", "J*",
                        "--seed", seed, "--dry-run")["legal"]
