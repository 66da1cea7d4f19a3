"""Refining within bounds, the severities of misses, and rules that have no effect."""
import json
import math
import random

import pytest

import circgraph
from support import footprints as packages
from support.kicad_board import Board, lock
from support.placing import Bench

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


@pytest.fixture
def scattered(bench):
    """Legal but poor: the parts in no order on a lattice, and an LED at the far edge."""
    bench.board.outline = (0, 0, 90, 70)
    slots = [(x + 0.03, y) for x in range(16, 84, 13) for y in range(9, 66, 13)]
    random.Random(1).shuffle(slots)
    for part in bench.board.parts:
        part.at = part.at if part.locked else slots.pop()
    bench["D1"].at = (88, 35)
    return bench


def moves(bench, outcome):
    before = bench.read()
    return {name: math.dist(before[name].at, part.at) for name, part in outcome.parts.items()}


@pytest.mark.parametrize("placer", ["auto", "anneal", "agents"])
def test_refining_keeps_ics_near_and_edge_parts_still_and_fetches_the_rest(scattered, placer):
    outcome = scattered.place("--refine", "--placer", placer)
    moved = moves(scattered, outcome)
    assert moved["U1"] <= 2 and moved["U2"] <= 2 and moved["D1"] == 0
    assert outcome.parts["U1"].angle == 0
    assert outcome.report["after"]["signal_mm"] < 0.9 * outcome.report["before"]["signal_mm"]


@pytest.mark.parametrize("placer", ["auto", "anneal", "agents", "sequential"])
@pytest.mark.parametrize("bound", [0, 0.7, 5])
def test_no_part_moves_farther_than_the_bound(scattered, placer, bound):
    outcome = scattered.place("--max-move", bound, "--placer", placer)
    farthest = max(moves(scattered, outcome).values())
    assert farthest <= bound
    assert farthest >= 0.6 * bound or placer == "sequential" or bound < 1


def test_a_bound_that_leaves_no_legal_place_fails(scattered):
    scattered["R1"].at = (120, 30)
    message = scattered.fail("--max-move", "2")
    assert "--max-move" in message and "R1" in message
    assert moves(scattered, scattered.place("--refine"))["R1"] > 30


def test_an_ic_that_overlaps_a_locked_part_goes_no_farther_than_it_must(scattered):
    x, y = scattered["U1"].at
    lock(scattered["L1"], (x + 2.5, y))
    outcome = scattered.place("--refine")
    assert 2 < moves(scattered, outcome)["U1"] < 12 and outcome.missed("moved") == {"U1"}


def test_on_a_routed_board_an_ic_with_no_room_nearby_stays_as_drawn(scattered):
    x, y = scattered["U1"].at
    lock(scattered["L1"], (x + 7.2, y))
    lock(scattered["D2"], (x - 7.2, y))
    for name, part in scattered.read().items():
        start = part.pad_at("1")
        scattered.add_track(part.pads["1"].GetNetname(), start, (start[0] + 0.1, start[1]), name)
    outcome = scattered.place("--refine", "--unroute")
    assert moves(scattered, outcome)["U1"] == 0 and outcome.held()["U1"] == "kept as drawn"


def test_a_capacitor_is_not_taken_from_the_pin_that_it_lies_at(tmp_path):
    bench = Bench(tmp_path, Board("two", (0, 0, 90, 30)))
    for x in (10, 80):
        bench.add("U", packages.small_outline(8), f"/A{x}", None, None, "GND", None, None,
                  f"/A{x}", "+3V3", at=(x, 15))
    for x in (12, 16):
        bench.add("C", packages.C_0603, "+3V3", "GND", at=(x, 10)).value = "100n"
    assert max(moves(bench, bench.place("--refine")).values()) < 10


def test_tidying_lines_up_and_evens_out_and_leaves_the_rest(tmp_path):
    bench = Bench(tmp_path, Board("rough", (0, 0, 40, 30)))
    for number, at in enumerate([(10, 10), (12.3, 10.3), (14, 9.8), (16.2, 10.1)]):
        bench.add("R", packages.R_0603, f"/A{number}", f"/B{number}", at=at).angle = 90
    bench.add("U", packages.small_outline(8), *[f"/{side}{n}" for side in "AB" for n in range(4)],
              at=(30.03, 20.07))
    outcome = bench.place("--tidy")
    xs, ys = zip(*(outcome.parts[f"R{number}"].at for number in range(1, 5)))
    assert len(set(ys)) == 1 and len({round(b - a, 3) for a, b in zip(xs, xs[1:])}) == 1
    moved = moves(bench, outcome)
    assert max(moved.values()) <= 1 and moved["U1"] == 0


def test_the_bound_does_not_bind_a_stage_that_a_host_runs(scattered):
    board = circgraph.read(scattered.save()).board
    session = circgraph.start(board, max_move=1, effort="fast")
    session.run("auto", refine=True)
    assert max(math.dist(move.pose[:2], board.poses[move.part][:2])
               for move in session.finish().moves) > 10 * circgraph.MM


@pytest.fixture
def blocked(bench):
    """The socket's only edge is taken by locked parts, so its mouth ends up inland."""
    bench.add("J", packages.USB_MICRO, "+12V", "/TX", None, None, "GND", at=(90, 90))
    lock(bench["C1"], (55, 35))
    lock(bench["U1"], (15, 12))
    bench.rules = '<region parts="J2" name="inland" polygon="25,10 45,10 45,30 25,30"/>'
    return bench


def test_misses_come_worst_first_and_say_what_would_mend_them(blocked):
    rules = blocked.rules + '<settings decoupling_distance="0.9"/>'
    misses = blocked.place(rules=rules).report["misses"]
    ranks = [["blocker", "warning", "note"].index(miss["severity"]) for miss in misses]
    assert ranks == sorted(ranks) and {0, 1} <= set(ranks)
    assert (misses[0]["kind"], misses[0]["parts"]) == ("connector", ["J2"])
    assert all(miss["remedy"] for miss in misses) and "connector rule" in misses[0]["remedy"]
    _, done = blocked.run([], blocked.rules, 0)
    assert "Needs that were missed:\n  blocker: the mouth of J2" in done.stdout
    assert f"To mend it, {misses[0]['remedy']}." in done.stdout


def test_a_capacitor_a_little_too_far_is_a_note_and_one_far_off_a_warning(scattered):
    def severity(limit):
        rules = f'<settings decoupling_distance="{limit}"/>'
        return [(miss["severity"], miss["message"])
                for miss in scattered.place("--max-move", "0", rules=rules).report["misses"]
                if miss["parts"] == ["C1", "U1"]][0]
    grade, message = severity(1)
    assert grade == "warning"
    assert severity(round(float(message.split()[2]) - 0.1, 2))[0] == "note"


def test_strictness_refuses_a_blocker_and_nothing_less(blocked):
    output, done = blocked.run(["--strict", "--json"], blocked.rules, 1)
    assert not output.exists() and "1 blocker: the mouth of J2" in done.stderr
    assert json.loads(done.stdout)["misses"][0]["severity"] == "blocker"
    assert blocked.place("--strict", rules='<settings decoupling_distance="0.9"/>').report["misses"]


def test_python_has_the_severities_and_remedies(blocked):
    rules = circgraph.Rules().add("region", "J2", name="in", polygon="25,10 45,10 45,30 25,30")
    placement = circgraph.place(circgraph.read(blocked.save()), rules, effort="fast")
    assert placement.severities[0] == circgraph.Severity.BLOCKER
    assert len(placement.severities) == len(placement.remedies) == len(placement.misses)
    with pytest.raises(circgraph.InfeasibleError, match="mouth of J2"):
        placement.refuse_blockers()


@pytest.mark.parametrize("idle, cause, cure", [
    ('<weight nets="GND" factor="3"/>', "plane", '<signal nets="GND"/>'),
    ('<release parts="J1"/>', "lock", None),
    ('<height parts="L1" height="5"/>', "max_height",
     '<region name="lid" polygon="0,0 9,0 9,9" max_height="2"/>'),
    ('<isolator parts="U2"/>', "isolated", '<isolate nets="/TX" distance="0.3"/>'),
    ('<row parts="R1"/>', "one part", None)])
def test_a_rule_with_no_effect_is_a_warning(bench, idle, cause, cure):
    (warning,) = [line for line in bench.place(rules=idle).warnings.splitlines()
                  if "has no effect" in line]
    assert "my.xml:1: rule" in warning and cause in warning
    if cure:
        assert "has no effect" not in bench.place(rules=idle + cure).warnings
