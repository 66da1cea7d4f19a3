"""The rules `row`, `grid`, `at` and `away`, as each placer obeys them. KiCad reads the results."""
import itertools
import math
import random

import pytest

import circgraph
from support import footprints as packages
from support.kicad_board import Board, heap_beside, lock, stable_id
from support.placing import Bench, shape_of
from support.project import run_json

PLACERS = ["auto", "anneal", "agents", "sequential", "reverse"]
LEDS = ["D3", "D4", "D5", "D6", "D7", "D8"]


@pytest.fixture
def bench(tmp_path):
    """The small board, with six LEDs and their resistors R6 to R11, and the sockets J2 and J3."""
    bench = Bench(tmp_path)
    bench.board.outline = (0, 0, 70, 50)
    for number in range(6):
        bench.add("D", packages.LED_0603, "GND", f"/A{number}", at=(0, 0))
        bench.add("R", packages.R_0603, f"/A{number}", "+3V3", at=(0, 0))
    for _ in range(2):
        bench.add("J", packages.USB_MICRO, "+12V", "/TX", None, None, "GND", at=(0, 0))
    heap_beside(bench.board, 40)
    return bench


def steps(parts, names):
    return [(round(parts[b].at[0] - parts[a].at[0], 3), round(parts[b].at[1] - parts[a].at[1], 3))
            for a, b in zip(names, names[1:])]


def seen_from(parts, origin, name):
    """A part's position and angle in another's frame."""
    x, y = (parts[name].at[axis] - parts[origin].at[axis] for axis in (0, 1))
    turn = math.radians(parts[origin].angle)
    return (round(x * math.cos(turn) - y * math.sin(turn), 3),
            round(x * math.sin(turn) + y * math.cos(turn), 3),
            round(parts[name].angle - parts[origin].angle, 3) % 360)


@pytest.mark.parametrize("placer", PLACERS)
def test_each_placer_obeys_each_rule(bench, placer):
    parts = bench.place("--placer", placer, rules="""
        <row parts="D8,D7,D6,D5,D4,D3" direction="y" pitch="4"/>
        <at parts="Y1" x="50.03" y="40.07" angle="30"/>
        <at parts="C1" from="U1" x="0" y="-8" angle="90"/>
        <at parts="J2" edge="top" along="33.33"/>
        <away parts="sheet:Power" from="U1,Y1" distance="9"/>""").parts
    assert steps(parts, LEDS) == [(0, -4)] * 5
    assert parts["Y1"].pose == ((50.03, 40.07), 30, False)
    assert seen_from(parts, "U1", "C1") == (0, -8, 90)
    assert parts["J2"].at[0] == 33.33 and parts["J2"].body.bounds[1] < 1
    assert all(parts[one].body.distance(parts[other].body) >= 9
               for one in ("U2", "L1", "D2", "C9") for other in ("U1", "Y1"))


def test_a_row_takes_its_cells_along_alike_unless_told_not_to(bench):
    parts = bench.place(rules='<row parts="D[3-8]"/>').parts
    (step,) = set(steps(parts, LEDS))
    assert 0 in step
    (offset,) = {seen_from(parts, f"D{3 + i}", f"R{6 + i}") for i in range(6)}
    assert math.hypot(*offset[:2]) < 4
    parts = bench.place(rules='<row parts="D[3-8]" cells="false"/><near parts="R6" to="J1" '
                              'within="3"/><away parts="D3" from="J1" distance="20"/>').parts
    assert math.dist(parts["R6"].at, parts["D3"].at) > 10


def test_a_grid_has_its_origin_columns_and_serpentine_order(bench):
    parts = bench.place(rules='<grid parts="D[3-8]" columns="3" pitch="9,7.3" origin="30.01,8" '
                              'angle="90" serpentine="true"/>').parts
    assert [parts[name].at for name in LEDS] == [
        (30.01, 8), (39.01, 8), (48.01, 8), (48.01, 15.3), (39.01, 15.3), (30.01, 15.3)]
    assert {parts[name].angle for name in LEDS} == {90}
    assert len({seen_from(parts, f"D{3 + i}", f"R{6 + i}") for i in range(6)}) == 1


def test_held_members_give_the_place_the_pitch_and_the_columns(bench):
    lock(bench["D4"], (40, 10))
    lock(bench["D8"], (46, 18))
    parts = bench.place(rules='<grid parts="D[3-8]" pitch="6,8"/>').parts
    assert [parts[name].at for name in LEDS] == [(x, y) for y in (10, 18) for x in (34, 40, 46)]
    lock(bench["D8"], (20, 10))
    assert steps(bench.place(rules='<row parts="D[3-8]"/>').parts, LEDS) == [(-5, 0)] * 5


def test_a_row_from_a_held_part_runs_where_there_is_room(bench):
    lock(bench["D3"], (67, 47))
    parts = bench.place(rules='<row parts="D[3-8]" pitch="11"/>').parts
    assert steps(parts, LEDS) == [(-11, 0)] * 5


@pytest.mark.parametrize("edge, along, face", [("left", 40, 0), ("bottom", 20, 3)])
def test_a_row_of_sockets_lies_along_its_edge(bench, edge, along, face):
    parts = bench.place(rules=f'<row parts="J2,J3"/><at parts="J2" edge="{edge}" '
                              f'along="{along}"/>').parts
    assert parts["J2"].at[edge == "left"] == along
    for name in ("J2", "J3"):
        assert parts[name].body.bounds[face] == pytest.approx(bench.board.outline[face], abs=1)


def test_a_group_goes_to_its_stated_pose_with_its_track(bench):
    bench["R4"].at, bench["R5"].at = (50, 35), (55, 35)
    bench.add_track("/Power/FB", (50.8, 35), (54.2, 35))
    bench.add_group(["R4", "R5"], stable_id("track"))
    parts = bench.place(rules='<at parts="R5" x="20" y="10" angle="90"/>').parts
    assert (parts["R5"].at, parts["R4"].at) == ((20, 10), (20, 15))
    assert parts.tracks() == [(parts["R4"].pad_at("2"), parts["R5"].pad_at("1"))]


def test_refining_keeps_a_row_that_holds(bench):
    bench.adopt(bench.place(rules='<row parts="D[3-8]" direction="x" pitch="7.7"/>'))
    parts = bench.place("--refine", rules='<row parts="D[3-8]" direction="x"/>').parts
    assert steps(parts, LEDS) == [(7.7, 0)] * 5


@pytest.mark.parametrize("rules, named", [
    ('<row parts="D[3-8]" pitch="0.5"/>', "D4"),
    ('<row parts="D[3-8]" pitch="30"/>', "D"),
    ('<at parts="U1" x="3" y="20"/>', "U1"),
    ('<away parts="U1" from="U2" distance="200"/>', "U")])
def test_a_rule_that_cannot_hold_fails_and_names_a_part(bench, rules, named):
    assert named in bench.fail(rules=rules)


def test_a_session_moves_a_row_whole_and_refuses_to_break_a_rule(bench):
    rules = (circgraph.Rules().add("row", "D[3-8]", direction="x", pitch=5)
             .add("at", "Y1", x=50, y=40).add("at", "J2", edge="top", along=30)
             .add("away", "U2", **{"from": "Y1", "distance": 10}))
    session = circgraph.start(circgraph.read(bench.save()), rules, effort="fast")
    index = session.board.circuit.index
    mm = circgraph.MM
    angle = session.poses[index("D5")].angle
    session.fix("D5", circgraph.Pose(30 * mm, 25 * mm, angle))
    assert [session.poses[index(name)].x for name in LEDS] == [x * mm for x in range(20, 50, 5)]
    assert not session.price({"U2": circgraph.Pose(50 * mm, 32 * mm)}).fits
    assert session.price({"U2": circgraph.Pose(60 * mm, 12 * mm)}).fits
    with pytest.raises(circgraph.Error, match="a rule gives the pose of Y1"):
        session.move({"Y1": circgraph.Pose(9 * mm, 9 * mm)})
    with pytest.raises(circgraph.Error, match="J2 along its edge"):
        session.move({"J2": circgraph.Pose(9 * mm, 3 * mm, 180)})
    assert session.finish()["D3"].x == 20 * mm


def random_rules(pick):
    """At most one of each list, so that none contradicts another."""
    choices = [
        [f'<{kind} parts="D[3-8]" {more} {cells}/>' for cells in ("", 'cells="false"')
         for kind, more in [
             ("row", ""), ("row", 'direction="y" angle="0"'), ("row", 'pitch="6.35" angle="45"'),
             ("row", 'origin="64,6"'), ("grid", ""), ("grid", 'columns="4" serpentine="true"'),
             ("grid", 'origin="40,6" pitch="8"')]],
        ['<row parts="C2,C3,C4"/>', '<grid parts="C[2-5]" columns="2"/>', '<row parts="U1,U2"/>'],
        ['<at parts="Y1" x="20" y="42" angle="17"/>', '<at parts="Y1" from="U1" x="11" y="0"/>',
         '<at parts="L1" corner="bottom-right" x="15" y="20" side="back"/>'],
        ['<at parts="R4" from="R5" x="0" y="3" angle="45"/>',
         '<at parts="R4" from="J1" x="0" y="5"/>'],
        [f'<at parts="J2" edge="{edge}" along="38.07"/>' for edge in ("left", "bottom")]
        + ['<row parts="J2,J3"/>', '<row parts="J3,J2" direction="y" pitch="15"/>'],
        [f'<away parts="{parts}" from="{others}" distance="{distance}"/>' for distance in (3, 8)
         for parts, others in [("L1,D2", "D[3-8],J*"), ("C9,C10,C11", "C9,C10,C11"),
                               ("R[1-3]", "U*")]],
        ['<spacing parts="*" distance="0.4"/>', '<settings grid="0.635"/>',
         '<sides parts="R*,D*" allow="both"/>', '<sides parts="D*" allow="back"/>',
         '<isolate nets="+3V3" distance="0.8"/>'],
    ]
    return "".join(pick.choice(kind) for kind in choices if pick.random() < 0.6)


@pytest.mark.parametrize("seed", range(15))
def test_a_mix_is_placed_and_passes_the_check(bench, seed):
    rules = random_rules(random.Random(seed)) + "<settings/>"
    outcome = bench.place("--placer", PLACERS[seed % 5], rules=rules)
    assert run_json("check", outcome.path, "--rules", bench.folder / "my.xml",
                    "--baseline", bench.save())["legal"]


def keys_bench(folder):
    """Four keys SW1 to SW4, each with a diode and a capacitor of the same number."""
    bench = Bench(folder, Board("keys", (0, 0, 90, 50)))
    for number in range(4):
        bench.add("SW", packages.SOT_23_5, f"/IN{number}", f"/K{number}", f"/F{number}", at=(0, 0))
        bench.add("D", packages.SOD_123, "/ROW", f"/K{number}", at=(0, 0))
        bench.add("C", packages.C_0603, *[f"/F{number}", "GND"][::1 if number % 2 else -1],
                  at=(0, 0))
    lock(bench.add("J", packages.pin_header(6), "/IN0", "/IN1", "/IN2", "/IN3", "/ROW", "GND",
                   at=(0, 0)), (40, 46))
    heap_beside(bench.board, 40)
    return bench


def lay_out_first_key(bench, angle, own_angle=0):
    turn = math.radians(angle)
    for name, (x, y), more in [("SW1", (0, 0), 0), ("D1", (0, 5), own_angle), ("C1", (5, -1), 90)]:
        bench[name].at = (12 + x * math.cos(turn) + y * math.sin(turn),
                          20 - x * math.sin(turn) + y * math.cos(turn))
        bench[name].angle = (angle + more) % 360


def assert_keys_alike(parts, numbers):
    """By the pads' nets, since a capacitor may be wired either way round."""
    def shape(number):
        pads = [parts[f"{kind}{number}"].pad_at(pad) for kind, pad in [
            ("SW", "1"), ("SW", "4"), ("D", "1"), ("D", "2"), ("C", "2" if number % 2 else "1")]]
        return [math.dist(*pair) for pair in itertools.combinations(pads, 2)]
    for number in numbers:
        assert shape(number) == pytest.approx(shape(1), abs=0.01)


@pytest.mark.parametrize("angle, own_angle", [(90, 0), (180, 0), (30, 0), (0, 45), (200, 45)])
def test_copies_follow_a_template_at_any_angle(tmp_path, angle, own_angle):
    bench = keys_bench(tmp_path)
    lay_out_first_key(bench, angle, own_angle)
    outcome = bench.place("--template", "SW1,D1,C1")
    assert_keys_alike(outcome.parts, (2, 3, 4))
    assert not outcome.missed("template")


@pytest.mark.parametrize("angle", [0, 90, 25])
def test_copies_follow_their_locked_keys_at_any_angle_or_are_listed(tmp_path, angle):
    bench = keys_bench(tmp_path)
    lay_out_first_key(bench, angle)
    lock(bench["SW2"], (32, 20), 270)
    lock(bench["SW3"], (52, 20), 12.5)
    lock(bench["SW4"], (87, 20), 5)
    outcome = bench.place("--template", "SW1,D1,C1")
    assert_keys_alike(outcome.parts, (2, 3))
    assert outcome.missed("template") == {"C4"}


@pytest.mark.parametrize("angle", [90, 30])
def test_copies_on_the_back_mirror_the_template(tmp_path, angle):
    bench = keys_bench(tmp_path)
    lay_out_first_key(bench, angle)
    parts = bench.place("--template", "SW1,D1,C1", rules='<sides parts="*3" allow="back"/>').parts
    assert parts["SW3"].on_back and parts["D3"].on_back
    assert_keys_alike(parts, (2, 3, 4))


def test_a_stated_cell_is_laid_out_alike_in_each_match(tmp_path):
    parts = keys_bench(tmp_path).place(rules='<cell parts="SW1,D1"/>').parts
    for number in (2, 3, 4):
        assert shape_of(parts, [f"SW{number}", f"D{number}"]) == pytest.approx(
            shape_of(parts, ["SW1", "D1"]), abs=0.01)


def test_the_parts_of_a_stated_block_lie_together(bench):
    def span(outcome):
        return max(math.dist(outcome.parts[one].at, outcome.parts[other].at)
                   for one, other in itertools.combinations(["R1", "R2", "R4", "J3"], 2))
    rules = '<at parts="U1" x="12" y="40"/><at parts="U2" x="60" y="40"/>'
    block = '<block parts="R1,R2,R4,J3"/>'
    assert span(bench.place(rules=rules + block)) < 0.65 * span(bench.place(rules=rules))


def test_a_fixed_connector_stays_inside_an_outline_that_is_drawn(bench, tmp_path):
    bench.board.outline = None
    bench["J1"].locked = False
    bench["J2"].at = (200, 100)
    outcome = bench.place("--fix", "J2", "--outline", "60x60")
    assert outcome.parts["J2"].at == (200, 100) and outcome.held() == {"J2": "fixed"}
    assert math.dist(outcome.parts["U1"].at, (200, 100)) < 45
