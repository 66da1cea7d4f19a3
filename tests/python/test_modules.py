"""Each module through Python, against worked values or the command."""
import csv
import itertools
import math

import networkx
import numpy
import pytest

import circgraph
from circgraph import (MM, Board, BoardSetting, Builder, Circuit, CopperKind, Design, Graph,
                       ItemKind, Matrix, NetRole, PartFlags, PinType, Placement, Pose, Rules, Shape,
                       Side, Sides, Slots, Total)
from support.project import EXAMPLES, run_json
from support.views import connections

EXAMPLE = EXAMPLES / "four-channel.kicad_pcb"
CHAIN = {"A": {1: "x", 2: "y"}, "B": {1: "x", 2: "y", 3: "z"}, "C": {1: "z", 2: "v", 3: "w"},
         "D": {1: "v", 2: "w"}}
CHAIN_R = [[0, 2, 0, 0], [2, 0, 1, 0], [0, 1, 0, 2], [0, 0, 2, 0]]


def test_a_builder_keeps_all_it_is_told():
    builder = Builder()
    part = builder.add_element("Ω1", "4k7", "0603", sheet="/a/", sheet_name="/A/", id="7", weight=3)
    builder.add_pin(part, "1", builder.add_net("N", weight=5), function="VDD", type=PinType.INPUT)
    builder.add_pin(builder.add_element("X0", terminals=True), "out", "N")
    circuit = builder.finish()
    assert [column[0] for column in (
        circuit.references, circuit.values, circuit.footprints, circuit.sheets, circuit.sheet_names,
        circuit.ids, circuit.element_weights, circuit.net_weights, circuit.pin_functions,
        circuit.pin_types, circuit.net_pins, circuit.terminal_elements,
    )] == ["Ω1", "4k7", "0603", "/a/", "/A/", "7", 3, 5, "VDD", PinType.INPUT, (0, 1), 1]


def made_board():
    board = Board(Circuit({"R1": {1: "N"}, "R2": {1: "N"}}), Shape.polygon(
        *(Shape.rectangle(*box).rings[0] for box in [(0, 0, 20 * MM, 20 * MM),
                                                     (MM, MM, 2 * MM, 2 * MM)])))
    for part, pose in (("R1", Pose(5 * MM, 5 * MM)), ("R2", Pose(8 * MM, 9 * MM))):
        board.set_part(part, pose=pose, body=Shape.rectangle(-MM, -MM, MM, MM), height=MM)
        board.add_pad(part, "1", (0, 0), Shape.disc(0, 0, MM / 2))
    return board


def test_a_board_made_by_calls_is_checked_measured_and_saved(tmp_path):
    board = made_board()
    board.set_setting(BoardSetting.COPPER_LAYERS, 4)
    board.set_part("R1", flags=PartFlags.LOCKED)
    board.add_keepout(Shape.disc(15 * MM, 15 * MM, MM))
    board.add_copper(CopperKind.VIA, Shape.disc(18 * MM, 2 * MM, MM / 4), Sides.BOTH, net=0)
    board.add_text("R1", Pose(0, 2 * MM), MM, MM)
    board.add_area("corner", Shape.rectangle(0, 0, MM, MM))
    board.add_group("alone", ["R1"])
    board.add_net_class("wide", MM, MM, MM, nets=[0])
    assert circgraph.check(board).legal and len(board.outline.rings) == 2
    metrics = circgraph.measure(board)
    assert metrics["total_mm"] == pytest.approx(5) and "mm" in metrics.labels["total_mm"]
    assert {metrics.ratsnest[0].start, metrics.ratsnest[0].end} == {(5 * MM, 5 * MM),
                                                                    (8 * MM, 9 * MM)}
    assert max(map(max, metrics.congestion.loads)) > 0

    placement = Placement(board)
    placement["R2"] = Pose(15 * MM, 15 * MM, 90)
    assert placement.moves == [(1, (15 * MM, 15 * MM, 90, Side.FRONT))]
    assert {(found.kind, found.parts) for found in circgraph.check(placement).violations} == {
        ("keepout", (1,))}
    with pytest.raises(circgraph.ArgumentError):
        board.set_part("R1", height=0)

    Design(board).save(tmp_path / "board.xml", placement)
    again = circgraph.read(tmp_path / "board.xml").board
    assert again.setting(BoardSetting.COPPER_LAYERS) == 4
    for kind in ItemKind:
        assert again.items(kind) == placement.apply().items(kind)


def test_rules_are_stated_saved_and_applied(tmp_path):
    circuit = Circuit({"U1": {1: "odd, [name]*", 2: "oddity"}})
    Rules().add("rail", circgraph.escape("odd, [name]*")).add("role", [0], as_="relay").save(
        tmp_path / "rules.xml")
    roles = circgraph.Roles(circuit, tmp_path / "rules.xml")
    assert roles.net_names(NetRole.RAIL) == ["odd, [name]*"] and roles.role_names == ("relay",)


def test_matrices_reach_numpy_and_scipy_without_copying():
    circuit = Circuit(CHAIN)
    a, b, q, r = (Matrix(circuit, model) for model in "ABQR")
    assert r.to_lists() == r.to_numpy().tolist() == CHAIN_R and r.row_names == tuple("ABCD")
    assert r.totals(Total.ROW_VALUES) == [2, 3, 3, 2] and q.totals(Total.COLUMN_ENTRIES) == [2] * 5
    assert ((b.to_scipy() @ a.to_scipy().T).toarray() == q.to_numpy()).all()
    shared = r.to_scipy()
    for name in ("data", "indices", "indptr"):
        assert numpy.shares_memory(getattr(shared, name), numpy.asarray(getattr(r, name)))
        assert not getattr(shared, name).flags.writeable
    assert Matrix.from_arrays("R", shared.shape, shared.indptr, shared.indices,
                              shared.data).to_lists() == CHAIN_R
    assert connections(a.to_circuit(b)) == connections(circuit)
    assert q.to_circuit().counts == circuit.counts
    assert Matrix(circuit, "R", skip_nets="*").to_scipy().nnz == 0
    assert r.to_text("mtx").startswith("%%MatrixMarket")


def test_graphs_agree_with_networkx(tmp_path):
    petersen = networkx.petersen_graph()
    graph = Graph(10, petersen.edges)
    assert networkx.utils.edges_equal(graph.to_networkx().edges, petersen.edges)
    assert (graph.properties()["is_planar"], graph.properties()["cyclomatic_number"]) == (0, 6)
    assert graph.color()[1:3] == (3, 3) and graph.degrees == (3,) * 10
    assert graph.shortest_path(0, 7) == (networkx.shortest_path(petersen, 0, 7), 2)
    assert (graph.matrix().to_numpy() == networkx.to_numpy_array(petersen)).all()
    assert len(graph.without(vertices=[0], edges=[14]).tails) == 11
    graph.save(tmp_path / "graph.graphml")
    assert networkx.is_isomorphic(networkx.read_graphml(tmp_path / "graph.graphml"), petersen)

    mixed = Graph(["a", "b"], [(0, 1), (0, 1)], directed=[True, False], weights=[4, 5])
    assert sorted(mixed.to_networkx().edges(data="weight")) == [(0, 1, 4), (0, 1, 5), (1, 0, 5)]
    assert Matrix(Circuit(CHAIN), "R").to_graph().to_networkx()[0][1]["weight"] == 2


def test_a_chain_is_cut_at_its_weakest_link(tmp_path):
    result = circgraph.partition(Circuit(CHAIN), 2, method="exact")
    assert (result.cut, result.km1, result.edges, result.cost, result.lower_bound) == (1,) * 5
    assert result.connector_nets == ((2,), (2,)) and result.block_circuit(0).counts[0] == 3
    result.save(tmp_path / "blocks")
    assert tuple(circgraph.read_blocks(tmp_path / "blocks", 4)) == result.blocks

    cutting = circgraph.Cutting(Circuit(CHAIN), 2)
    cutting.pin({"A": 0, "D": 0})
    assert cutting.solve().blocks == (0, 1, 1, 0) and "Minimize" in cutting.to_lp(2)
    with pytest.raises(circgraph.InfeasibleError):
        cutting.check([0, 0, 1, 1])


def test_a_cutting_takes_sizes_and_a_start():
    cutting = circgraph.Cutting(Circuit(CHAIN), 2, method="exact")
    cutting.set_sizes([3, 1, 1, 1])
    assert cutting.solve().blocks in ((0, 1, 1, 1), (1, 0, 0, 0))
    cutting = circgraph.Cutting(Circuit(CHAIN), 2, method="iterative")
    for best in ((0, 0, 1, 1), (1, 1, 0, 0)):
        cutting.set_start(best)
        assert cutting.solve().blocks == best


def test_slots_agree_with_brute_force():
    points = [(0, 0), (3, 1), (1, 5), (4, 4), (9, 0)]
    slots = Slots(Matrix(Circuit(CHAIN), "R"))
    slots.set_points(points)
    slots.set_metric(2, 2)
    slots.pin(0, 4)
    best = min(sum(CHAIN_R[i][j] * math.dist(points[order[i]], points[order[j]])
                   for i in range(4) for j in range(i))
               for order in itertools.permutations(range(5), 4) if order[0] == 4)
    result = slots.solve("exact")
    assert result.optimal and result.cost == pytest.approx(best) == slots.cost(result.positions)
    assert slots.names == list("ABCD") and "exact" in Slots.methods()
    assert "<svg" in slots.to_svg(result.positions)

    by_hand = Slots([[0, 2], [3, 0]])
    by_hand.set_distances([[0, 5], [7, 0]])
    assert by_hand.solve().cost == Slots.read_bytes(b"2 0 2 3 0 0 5 7 0").solve().cost == 29


def test_the_analysis_is_that_of_the_command():
    report = run_json("analyze", EXAMPLE)
    roles = circgraph.Roles(circgraph.read(EXAMPLE))
    names = roles.circuit.references

    def named(elements):
        return [None if element is None else names[element] for element in elements]

    assert roles.net_names(NetRole.RAIL) == report["power_nets"] != []
    assert [sorted(named(members)) for members in roles.neighborhoods.members if members[1:]] == [
        sorted(found["members"]) for found in report["neighborhoods"] if found["members"][1:]]
    assert list(zip(named(roles.decoupling.capacitors), named(roles.decoupling.elements))) == [
        (pair["capacitor"], pair["element"]) for pair in report["decoupling"]] != []
    assert list(map(named, roles.classes()[0].instances)) == report["classes"][0]["instances"]
    assert roles.neighborhoods.reduce().counts[0] == len(roles.neighborhoods.centers)
    assert roles.groups(fixed=["J1"]).of_element[roles.circuit.index("J1")] is None
    assert circgraph.LoopDuty.CRYSTAL in itertools.chain(*roles.loops.duties)


def test_five_gates_need_two_packages_of_four():
    gates = "".join(f"n{i + 1} = NAND(n{i}, a)\n" for i in range(5))
    design = circgraph.read_bytes(f"INPUT(a)\nINPUT(n0)\nOUTPUT(n5)\n{gates}".encode())
    result = circgraph.cover(design)
    assert (result.cost, result.optimal, result.package_costs) == (2, True, (1, 1))
    assert sorted(slot.gate for slots in result.slots for slot in slots) == [
        "", "", "", "n1", "n2", "n3", "n4", "n5"]
    assert result.circuit.references[:2] == ("U1", "U2")


def test_runs_are_compared():
    assert Board.random(12, seed=5).circuit.counts[0] == 12
    runs = {"first": {"a": [(1, 0.5), (3, 0.5)], "b": [(5, 1), (7, 1)]}}
    rows = list(csv.DictReader(circgraph.comparison(runs, "length", "csv").splitlines()))
    assert [(row["placer"], float(row["mean"]), float(row["best"])) for row in rows[:2]] == [
        ("a", 2, 1), ("b", 6, 5)]
    with pytest.raises(ValueError, match="seeds"):
        circgraph.comparison({"first": {"a": [(1, 1)] * 3, "b": [(1, 1)]}}, "length")


def test_a_catalog_entry_is_found_wherever_it_occurs():
    netlist = b"""filters
.subckt lowpass in out
R1 in out 1k
C1 out 0 1n
.ends
.subckt chain a d
X1 a b lowpass
L1 b c 1u
X2 c d lowpass
.ends
.subckt other p q
R1 p q 1
.ends
"""
    with pytest.warns(circgraph.CircgraphWarning, match="several subcircuits"):
        assert circgraph.read_bytes(netlist, format="spice").tops == ["chain", "other"]
    chain, entry = (circgraph.read_bytes(netlist, format="spice", top=top)
                    for top in ("chain", "lowpass"))
    found = circgraph.typify(chain, [entry])
    assert found.entries == (0, 0)
    assert [[chain.circuit.values[part] for part in parts] for parts in found.occurrences] == [
        ["1k", "1n"]] * 2
    assert chain.circuit.index("L1") in found.rest
