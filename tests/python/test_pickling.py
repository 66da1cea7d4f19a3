"""Designs, rules and results keep all that they hold on the way to another process."""
import concurrent.futures
import copy
import functools
import multiprocessing
import pickle
import shutil
import warnings

import pytest

import circgraph
from circgraph import MM, Design, Fact, ItemKind, Matrix, Placement, Pose, Report, Rules
from support.project import DATA, EXAMPLES, rules_file

EXAMPLE = EXAMPLES / "four-channel.kicad_pcb"
BOARDS = [EXAMPLE, *sorted(DATA.glob("kicad/*.kicad_pcb")), *sorted(DATA.glob("boards/three*")),
          DATA / "every-item.xml", DATA / "every-fact.xml"]
NETLISTS = [EXAMPLES / "filter.cir", EXAMPLES / "adder.bench", DATA / "boards" / "modules.sch"]
QUICK = {"placer": "sequential", "effort": "fast"}
pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


def sent(thing):
    return pickle.loads(pickle.dumps(thing))


def contents(thing):
    """All that can be read of an object without arguments."""
    if isinstance(thing, circgraph.Board):
        return ([thing.items(kind) for kind in ItemKind], [thing.facts(fact) for fact in Fact],
                contents(thing.circuit), Design(thing).to_bytes(format="circgraph"))
    if isinstance(thing, Rules):
        return thing.to_xml()
    if isinstance(thing, memoryview):
        return thing.tolist()
    if not hasattr(thing, "_kind"):
        return thing
    values = {name: getattr(thing, name) for name in dir(thing) if not name.startswith("_")}
    return {name: contents(value) for name, value in values.items() if not callable(value)}


@pytest.fixture(scope="module")
def design():
    return circgraph.read(EXAMPLE)


@pytest.fixture(scope="module")
def placement(design):
    return circgraph.place(design, hot="U2", **QUICK)


@pytest.mark.parametrize("path", BOARDS + NETLISTS, ids=lambda path: path.name)
def test_a_design_comes_back_equal_and_warns_no_more(path):
    design = circgraph.read(path)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for thing in design, design.board, design.circuit:
            assert contents(sent(thing)) == contents(thing)
    assert pickle.dumps(sent(design)) == pickle.dumps(design)


@pytest.mark.parametrize("path, format", [
    (DATA / "kicad" / "shapes-9.kicad_pcb", None), (DATA / "boards" / "three-parts.brd", None),
    (DATA / "boards" / "three-parts.dsn", "specctra-session")])
def test_a_copy_writes_the_same_file_from_either_side(path, format):
    design = circgraph.read(path)
    placement = Placement(design.board)
    placement[0] = Pose(7 * MM, 8 * MM, 100 / 3)
    written = design.to_bytes(placement, format=format)
    assert sent(design).to_bytes(placement, format=format) == written
    assert design.to_bytes(sent(placement), format=format) == written


def test_a_copy_needs_none_of_its_files(tmp_path):
    path = tmp_path / "board.kicad_pcb"
    path.write_bytes(EXAMPLE.read_bytes().replace(b"10k", "10кОм".encode("cp1251")))
    shutil.copy(EXAMPLE.with_suffix(".kicad_pro"), path.with_suffix(".kicad_pro"))
    path.with_suffix(".circgraph.xml").write_text(rules_file('<hot parts="R1"/>'))
    design = circgraph.read(path, encoding="cp1251")
    placement = circgraph.place(design, **QUICK)
    pickled = pickle.dumps(design)
    for file in tmp_path.iterdir():
        file.unlink()
    other = pickle.loads(pickled)
    again = circgraph.place(other, **QUICK)
    assert "R1" in again.rules.to_xml()
    assert other.to_bytes(again) == design.to_bytes(placement)


def test_a_placement_of_another_board_is_still_refused(design, placement):
    with pytest.raises(circgraph.ArgumentError, match="another board"):
        circgraph.read_bytes(design.to_bytes(placement)).to_bytes(sent(Placement(design.board)))


def test_placing_and_routing_elsewhere_can_be_saved_here(design, placement):
    routing = circgraph.route(sent(placement).apply(), nets="/Channel 1/*", effort="fast")
    assert routing.tracks and contents(sent(routing)) == contents(routing)
    assert design.to_bytes(sent(routing).placement) == design.to_bytes(routing.placement)


def test_rules_come_back_equal_and_apart():
    rules = Rules(DATA / "every-rule.xml")
    other = copy.copy(rules)
    assert other.to_xml() == rules.to_xml() != other.add("fix", "U9").to_xml()


def test_each_result_comes_back_equal(design, placement):
    roles = circgraph.analyze(design)
    r = Matrix(design, "R", skip_power=True)
    slots = circgraph.Slots.random(6)
    assert placement.misses and placement.terms
    for result in (placement, circgraph.check(design), circgraph.measure(placement), roles,
                   roles.groups(), roles.hierarchy(), circgraph.typify(design), r, r.to_graph(),
                   r.to_graph().matrix(), Matrix.from_arrays("Q", (1, 2), [0, 2], [0, 1]),
                   circgraph.partition(design, 2, effort="fast"), slots.steps("reverse"),
                   circgraph.cover(circgraph.read(EXAMPLES / "adder.bench")), slots.solve("swap"),
                   circgraph.layout(design, nets="/RX", rounds=0, **QUICK)):
        assert repr(contents(sent(sent(result)))) == repr(contents(result))
    assert circgraph.floorplan_difference(sent(placement), placement) == 0
    assert Report(sent(placement)).to_html() == Report(placement).to_html()


def test_a_copied_partition_still_gives_its_pieces(design):
    cutting = circgraph.Cutting(design, 2, by_area=True, imbalance=0.2, effort="fast")
    cutting.pin({"U1": 1})
    partition = sent(cutting).solve()
    assert partition.blocks == cutting.solve().blocks
    wanted = cutting.check(partition.blocks)
    assert sent(partition).piece(design, 1).to_bytes() == wanted.piece(design, 1).to_bytes()
    assert contents(sent(partition).block_circuit(0)) == contents(wanted.block_circuit(0))


def test_what_cannot_be_sent_says_so(design):
    with pytest.raises(TypeError, match="Registry cannot be copied"):
        pickle.dumps(circgraph.Registry())
    with pytest.raises(TypeError, match=r"call check\(\) again"):
        Report(design).add_verdict(sent(circgraph.check(design)))


def test_damaged_bytes_are_refused(design):
    pickled = pickle.dumps(design)
    with pytest.raises(circgraph.InputError, match="damaged"):
        pickle.loads(pickled.replace(b"LQFP", b"TQFP", 1))


def test_an_error_keeps_its_status():
    with pytest.raises(circgraph.FileError) as caught:
        circgraph.read("absent.kicad_pcb")
    other = sent(caught.value)
    assert (str(other), other.status) == (str(caught.value), circgraph.Status.ERR_IO)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_sweep_runs_in_other_processes(design, method):
    sweep = [Rules().add("hot", part) for part in ("U1", "U2")]
    place = functools.partial(circgraph.place, design, **QUICK)
    context = multiprocessing.get_context(method)
    with concurrent.futures.ProcessPoolExecutor(2, context) as pool:
        written = [design.to_bytes(placement) for placement in pool.map(place, sweep)]
    assert written == [design.to_bytes(place(rules)) for rules in sweep]
