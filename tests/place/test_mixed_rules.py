"""Seeded mixes of rules and of things on the board, each of which leaves room enough."""
import random

import pytest
from shapely.geometry import Point, box

from support import footprints as packages
from support.kicad_board import lock, stable_id
from support.placing import Bench, rule_area, rules_file
from support.project import run_json


def random_rules(pick):
    """At most one rule of each kind, so that none contradicts another."""
    choices = [
        [f'<angles parts="{parts}" degrees="{degrees}"/>'
         for parts in ("C*", "U1", "R*", "J2", "*") for degrees in ("90", "0 180", "0 45 90")],
        [f'<sides parts="{parts}" allow="{allow}"/>'
         for parts in ("C*", "R[1-3]", "J2", "*,!R4,!R5") for allow in ("back", "both")],
        [f'<spacing parts="{parts}" distance="{distance}"/>'
         for parts in ("*", "U*", "J*", "R4") for distance in (0.3, 1)],
        [f'<near parts="{parts}" to="{to}" within="{within}"/>'
         for parts in ("R1", "C1,C2", "D1") for to in ("U1", "J1", "R4") for within in (6, 12)],
        [f'<region parts="{parts}" name="a" polygon="{polygon}"/>'
         for parts in ("L1,D2", "C9", "R4,R5", "Y1")
         for polygon in ("30,0 60,0 60,30", "35,20 58,20 58,38 50,38 50,30 35,30")],
        ['<region name="lid" polygon="0,0 30,0 30,20 0,20" max_height="2"/>'
         '<height parts="L1,C9,R5" height="5"/>'],
        [f'<connector parts="J2" {wish}/>' for wish in (
            'overhang="1"', 'mouth="down"', 'mouth="down" overhang="2" plug_room="9"')],
        [f'<isolate nets="{nets}" distance="{distance}"/>'
         for nets in ("/TX", "+12V") for distance in (0.5, 1.5)],
        [f'<settings grid="{grid}"/>' for grid in (0.05, 0.25, 0.635, 1)],
        ['<hot parts="U2"/>', '<settings tidy_references="true"/>', '<settings pad_gap="0.6"/>'],
    ]
    return "".join(pick.choice(kind) for kind in choices if pick.random() < 0.35)


def random_bench(folder, pick):
    bench = Bench(folder)
    bench.board.corner_radius = pick.choice([0, 3, 8])
    plug = bench.add("J", packages.USB_MICRO, "+12V", "/TX", None, None, "GND", at=(90, 90))
    if pick.random() < 0.3:
        lock(plug, (20, 28), pick.choice([0, 30, 180]))
    if pick.random() < 0.3:
        lock(bench["U1"], (22.03, 12.07), pick.choice([0, 17, 45]))
    if pick.random() < 0.3:
        bench.items.append(rule_area(Point(40, 14).buffer(4), {"footprints"}))
    if pick.random() < 0.3:
        bench.add_track("GND", (10, 36), (55, 3))
    if pick.random() < 0.3:
        bench["L1"].at = (100, 100)
        bench["L1"].extras.append(rule_area(box(96, 96, 105, 104), {"pads"}))
    if pick.random() < 0.4:
        bench["R4"].at, bench["R5"].at = (80, 60), (84, 60)
        bench.add_track("/Power/FB", (80.8, 60), (83.2, 60), "inner")
        bench.add_group(["R4", "R5"], stable_id("inner"))
    return bench


@pytest.mark.parametrize("seed", range(16))
def test_a_mix_is_placed_and_passes_the_check(tmp_path, seed):
    pick = random.Random(seed)
    board, output = random_bench(tmp_path, pick).save(), tmp_path / "placed.kicad_pcb"
    rules = tmp_path / "rules.xml"
    rules.write_text(rules_file(random_rules(pick)))
    run_json("place", board, "-o", output, "--rules", rules, "--effort", "fast")
    assert run_json("check", output, "--rules", rules, "--baseline", board)["legal"]
