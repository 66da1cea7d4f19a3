"""Placing from Python, and placers and cost terms that are written in it."""
import gc
import re
import runpy
import signal
from xml.etree import ElementTree

import pytest

import circgraph
from circgraph import MM, Hold, Pose, Registry, Report, Stop
from support.project import DATA, EXAMPLES, run

EXAMPLE = EXAMPLES / "four-channel.kicad_pcb"
pytestmark = pytest.mark.filterwarnings("ignore:J1 has no closed courtyard")
SMALL = DATA / "boards" / "three-parts.brd"


def place_small(placer=None, term=None, **options):
    registry = Registry()
    if placer:
        registry.add_placer("mine", placer, options=["size", "word"])
    if term:
        registry.add_term("mine", term)
    return circgraph.place(circgraph.read(SMALL), registry=registry, unroute=True, effort="fast",
                           placer="mine" if placer else None, **options)


def test_three_lines_give_what_the_command_gives(tmp_path):
    design = circgraph.read(SMALL)
    placement = circgraph.place(design, seed=3, hot=["R*"], unroute=True, threads=1)
    design.save(tmp_path / "python.brd", placement)

    run("place", SMALL, "-o", tmp_path / "command.brd", "--seed", 3, "--hot", "R*", "--unroute")
    assert (tmp_path / "python.brd").read_bytes() == (tmp_path / "command.brd").read_bytes()
    assert placement.stop == Stop.DONE and circgraph.check(placement).legal
    assert placement.terms["length"].after < placement.terms["length"].before


def test_keywords_add_to_the_rules_and_leave_them_as_they_were():
    rules = circgraph.Rules().add("fix", "R2")
    placement = circgraph.place(circgraph.read(SMALL), rules, unroute=True, effort="fast")
    assert placement.holds == [Hold.NONE, Hold.FIXED, Hold.LOCKED]
    assert circgraph.hold_name(Hold.LOCKED) == "locked" and "unroute" not in rules.to_xml()
    assert circgraph.severity_name(circgraph.Severity.WARNING) == "warning"
    assert circgraph.EditKind.REMOVE_TRACK in {edit.kind for edit in placement.edits}


def test_a_session_is_stepped_and_steered():
    session = circgraph.start(circgraph.read(SMALL), unroute=True, effort="fast")
    session.fix("R1", Pose(10 * MM, -15 * MM))
    while not session.step():
        assert len(session.poses) == 3
    assert session.finish()["R1"] == Pose(10 * MM, -15 * MM)


def test_a_placer_in_python_sees_its_session():
    target = Pose(24 * MM, -15 * MM)

    def placer(session):
        assert (session.number("size", 1), session.text("word", "none")) == (2.5, "none")
        assert session.movable == [0, 1] and session.holds[2] == Hold.LOCKED
        assert session.roles.role_names[0] == "resistor" and "unroute" in session.rules.to_xml()
        assert session.classes == session.instances == session.places == [None] * 3
        assert not session.price({"R1": session.poses[2]}).fits
        before, price = session.score, session.price({"R1": target})
        session.move({"R1": target})
        assert price.fits and session.score == pytest.approx(before + price.change)

    assert place_small(placer, size=2.5)["R1"] == target


def test_each_yield_is_a_step_and_the_session_keeps_the_placer_alive():
    seen = []

    def placer(session):
        for _ in range(3):
            seen.append(session.random())
            yield

    registry = Registry()
    registry.add_placer("mine", placer)
    session = circgraph.start(circgraph.read(SMALL), registry=registry, placer="mine", unroute=True)
    del registry
    gc.collect()
    assert [(session.step(), len(seen)) for _ in range(4)] == [
        (False, 1), (False, 2), (False, 3), (True, 3)]
    assert len(set(seen)) == 3


def test_what_a_callback_keeps_cannot_reach_freed_memory():
    kept = []
    place_small(lambda session: kept.extend([session, session.roles]),
                lambda session, poses, parts: kept.append(poses) or 0)
    session, roles = (next(thing for thing in kept if isinstance(thing, kind))
                      for kind in (circgraph.Session, circgraph.Roles))
    for use in (lambda: session.poses, lambda: roles.net_roles):
        with pytest.raises(circgraph.ArgumentError):
            use()
    assert {len(poses) for poses in kept if isinstance(poses, circgraph.Poses)} == {0}


def test_an_illegal_result_is_an_error():
    with pytest.raises(circgraph.PluginError):
        place_small(lambda session: session.move({"R1": session.poses[2]}))


def test_a_cost_term_in_python_pulls_its_part():
    def leftward(session, poses, parts):
        return abs(poses[0].x) / MM if 0 in parts else 0

    pulled = place_small(term=leftward, weight={"mine": 100})
    assert pulled["R1"].x < 5 * MM < 20 * MM < place_small()["R1"].x
    assert pulled.terms["mine"].after < pulled.terms["mine"].before


@pytest.mark.parametrize("callback", ["placer", "term", "progress"])
def test_an_exception_in_any_callback_is_raised_again(callback):
    def fail(*_):
        raise LookupError("mine")

    with pytest.raises(LookupError, match="mine"):
        place_small(**{callback: fail})
    assert place_small().stop == Stop.DONE


def test_ctrl_c_interrupts_a_placer_in_python():
    went_on = []
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            place_small(lambda session: went_on.append(signal.raise_signal(signal.SIGINT)))
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert not went_on


def test_a_python_placer_that_runs_out_of_time_gives_what_it_has():
    def endless(session):
        while True:
            session.progress("waiting", 0, 1)

    assert place_small(endless, time_limit=0.2).stop == Stop.TIME_LIMIT


def test_a_plug_in_that_does_not_load_leaves_the_registry_as_it_was():
    registry = Registry()
    with pytest.raises(circgraph.PluginError):
        registry.load(SMALL)
    assert "auto" in registry.placers and registry.terms == []


def test_boards_show_as_pictures(tmp_path):
    design = circgraph.read(SMALL)
    placement = place_small()
    for thing in (design, design.board, placement):
        picture = ElementTree.fromstring(thing._repr_svg_())
        assert picture.tag.endswith("svg") and "R2" in "".join(picture.itertext())
    assert circgraph.read(DATA / "boards" / "modules.sch")._repr_svg_() is None
    report = Report(placement, title="Mine").add_structure().add_coloring("block", [0, 1, None])
    report.add_verdict(circgraph.check(placement)).save(tmp_path / "page.html")
    assert "<title>Mine" in (tmp_path / "page.html").read_text()
    assert report.to_html().encode() == (tmp_path / "page.html").read_bytes()
    assert report.to_svg("block") != report.to_svg("none")


def test_the_example_script_runs(tmp_path, capsys):
    runpy.run_path(EXAMPLES / "place.py")["main"](SMALL, tmp_path / "placed.brd")
    assert circgraph.check(circgraph.read(tmp_path / "placed.brd")).legal
    assert "signal length" in capsys.readouterr().out.lower()


@pytest.mark.parametrize("name, options", [
    ("boards/three-parts.brd", {"unroute": True}),
    ("../fuzz/seeds/regulator.kicad_pcb", {"unroute": True, "tidy_references": True})])
@pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
def test_a_placement_of_an_applied_placement_saves_both(tmp_path, name, options):
    design = circgraph.read(DATA / name)
    first = circgraph.place(design, effort="fast", **options)
    assert first.edits and first.moves
    once, twice = (tmp_path / (stem + (DATA / name).suffix) for stem in ("once", "twice"))
    design.save(once, first)
    design.save(twice, circgraph.Placement(circgraph.Placement(first.apply()).apply()))
    assert twice.read_bytes() == once.read_bytes()


@pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
def test_an_outline_that_was_drawn_outlives_refining(tmp_path):
    path = tmp_path / "bare.kicad_pcb"
    path.write_text("\n".join(line for line in EXAMPLE.read_text().splitlines()
                              if not re.match(r"\s*\(gr_.*Edge\.Cuts", line)))
    design = circgraph.read(path)
    first = circgraph.place(design, effort="fast", outline="auto").apply()
    design.save(path, circgraph.place(first, effort="fast", refine=True))
    assert circgraph.check(circgraph.read(path)).legal


@pytest.mark.parametrize("suffix", [".brd", ".ses", ".csv", ".xml"])
def test_a_placement_of_another_board_is_not_saved(tmp_path, suffix):
    stranger = circgraph.Placement(circgraph.read(EXAMPLE).board)
    with pytest.raises(circgraph.ArgumentError, match="another board"):
        circgraph.read(SMALL).save(tmp_path / f"out{suffix}", stranger)
