"""What a host or a placer can ask of a session, and do to it."""
import random

import pytest

import circgraph
from circgraph import MM, ArgumentError, Hold, Pose, Registry, Severity
from support.project import EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


@pytest.fixture(scope="module")
def design():
    return circgraph.read(EXAMPLES / "four-channel.kicad_pcb")


@pytest.fixture(scope="module")
def placed(design):
    return circgraph.place(design, effort="fast").apply()


def random_moves(session, dice):
    return {part: Pose(dice.randrange(45, 105) * MM, dice.randrange(45, 85) * MM,
                       90 * dice.randrange(4))
            for part in dice.sample(session.movable, dice.choice([1, 1, 2, 5]))}


@pytest.mark.parametrize("options", [{}, {"refine": True}, {"placer": "anneal"}], ids=str)
def test_a_price_is_the_change_in_the_score(placed, options):
    session, dice = circgraph.start(placed, **options), random.Random(1)
    for _ in range(400):
        moves = random_moves(session, dice)
        before, price = session.score, session.price(moves)
        session.move(moves)
        assert session.score - before == pytest.approx(price.change, abs=0.05)


def test_after_many_moves_the_length_is_that_of_a_new_session(placed):
    session, dice = circgraph.start(placed, refine=True), random.Random(2)
    for _ in range(200):
        session.move(random_moves(session, dice))
    moved = session.terms
    session.run_on("auto", [])  # This moves nothing, and finds all trees anew.
    for name in ("length", "crossings"):
        assert moved[name].after == pytest.approx(session.terms[name].after) != moved[name].before


def test_the_terms_add_up_to_the_score_and_are_those_of_the_result(placed):
    registry = Registry()
    registry.add_term("flat", lambda session, poses, parts: len(parts))
    registry.add_placer("idle", lambda session: None)
    session = circgraph.start(placed, registry=registry, placer="idle")
    terms = session.terms
    assert terms["flat"] == (90, 90)
    assert sum(term.after for term in terms.values()) == pytest.approx(session.score)
    assert session.step()
    assert session.finish().terms == {name: pytest.approx(term) for name, term in terms.items()}


def test_poses_follow_moves_and_stages_and_earlier_copies_stay(placed):
    session, dice = circgraph.start(placed, effort="fast"), random.Random(3)
    first = session.poses
    kept = list(first)
    changes = [lambda: session.move(random_moves(session, dice))] * 3 + [
        lambda: session.fix("R1", Pose(60 * MM, 60 * MM)), session.legalize,
        lambda: session.run("sequential"),
        lambda: [session.move(random_moves(session, dice)) for _ in range(100)]]
    for number, change in enumerate(changes):
        before = session.poses
        change()
        assert before != session.poses == [session.pose(part) for part in range(90)], number
    assert first == kept


def test_selectors_give_parts_and_nets_in_natural_order(design):
    session, circuit = circgraph.start(design, refine=True), design.circuit
    resistors = sorted((name for name in circuit.references if name[0] == "R" and name != "R2"),
                       key=lambda name: int(name[1:]))
    assert [circuit.references[part] for part in session.select("R*,!R2")] == resistors
    assert [circuit.net_names[net] for net in session.select_nets("GND")] == ["GND"]
    assert session.select("R999") == [] != session.select_nets("class:Default")
    with pytest.raises(ArgumentError, match="class:HV"):
        session.select("class:HV")


def test_the_block_tree_is_that_of_the_circuit(design):
    tree = circgraph.start(design, refine=True).hierarchy
    assert sorted(sum(tree.cell_members, ())) == list(range(90))
    assert 4 in {len(array.instances) for array in tree.arrays}


def test_a_session_measures_its_present_poses_and_routes_them_globally(design, placed):
    session = circgraph.start(design, refine=True)
    target = circgraph.Placement(placed)
    session.move({part: target[part] for part in session.movable})
    ours, theirs = session.measure(), circgraph.measure(placed)
    assert ours["signal_mm"] == pytest.approx(theirs["signal_mm"])
    assert ours.congestion == theirs.congestion and max(map(max, ours.congestion.loads)) > 0


def test_an_added_miss_is_in_the_result_by_its_severity(placed):
    def placer(session):
        session.add_miss("thermal", "U1 is 100% too warm", ["U1"], severity=Severity.BLOCKER,
                         remedy="add a fan")

    registry = Registry()
    registry.add_placer("mine", placer)
    result = circgraph.place(placed, registry=registry, placer="mine")
    assert result.misses[0][:3] == ("thermal", "U1 is 100% too warm", (placed.circuit.index("U1"),))
    assert (result.severities[0], result.remedies[0]) == (Severity.BLOCKER, "add a fan")


def test_a_released_part_moves_again_but_a_locked_one_cannot_be_released(design):
    session, far = circgraph.start(design, effort="fast"), Pose(105 * MM, 85 * MM)
    free, part = session.movable, design.circuit.index("C1")
    session.fix(part, far)
    assert part not in session.movable and not session.step() and session.pose(part) == far
    session.release(part)
    assert session.movable == free and session.holds[part] == Hold.NONE
    while not session.step():
        pass
    assert session.finish()[part] != far
    with pytest.raises(ArgumentError, match="J1 is held"):
        session.release("J1")


@pytest.mark.parametrize("refine", [False, True])
@pytest.mark.parametrize("placer", ["auto", "anneal", "agents", "sequential", "reverse"])
def test_a_stage_moves_only_its_parts_and_not_their_copies(placed, placer, refine):
    def mine(session):
        free = session.movable
        chosen.extend(session.select("sheet:Channel 2,R1"))
        session.move({part: Pose(76 * MM, 66 * MM) for part in chosen if part in free})
        session.run_on(placer, chosen, refine=refine)
        assert session.movable == free

    registry, chosen = Registry(), []
    registry.add_placer("mine", mine)
    result = circgraph.place(placed, registry=registry, placer="mine", effort="fast")
    assert set() < {move.part for move in result.moves} <= set(chosen)


def test_a_stage_has_its_own_options_for_its_own_time(placed):
    def look(session):
        seen.append((session.number("size", 0), session.terms["length"].after,
                     session.terms["flat"].after, session.movable))

    registry, seen = Registry(), []
    registry.add_placer("look", look, options=["size"])
    registry.add_term("flat", lambda session, poses, parts: len(parts))
    session = circgraph.start(placed, registry=registry, placer="look", size=1)
    part = placed.circuit.index("R1")
    session.run_on("look", [part], size=2, weight={"length": 3, "flat": 0})
    look(session)
    assert seen == [(2, pytest.approx(3 * seen[1][1]), 0, [part]),
                    (1, seen[1][1], 90, session.movable)]
    with pytest.raises(ArgumentError, match="outline"):
        session.run_on("look", [part], outline="auto")
    assert len(session.movable) > 1
