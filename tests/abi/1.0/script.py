"""A script that was written against release 1.0. It is never changed, and every later build runs
it. It also names each option, placer, method and format, so that none of those can go away."""
import warnings
from pathlib import Path

import circgraph
from circgraph import MM, Pose, Stop

FILES = Path(__file__).with_name("files")
SEARCH = {"seed": 2, "effort": "fast", "time_limit": 600}
warnings.simplefilter("ignore", circgraph.CircgraphWarning)


def line_up(session):
    left, top, _, bottom = session.board.outline.bounds
    for part in session.movable:
        x = left + round((part + 1) * session.number("pitch", 4) * MM)
        session.move({part: Pose(x, (top + bottom) // 2)})
        yield


def place():
    design = circgraph.read(FILES / "no-outline.xml", format="circgraph")
    rules = circgraph.Rules().add("angles", "R*", degrees=[0, 180])
    for placer in ("auto", "anneal", "agents", "sequential", "reverse"):
        placement = circgraph.place(design, rules, placer=placer, outline="30x20", refine=False,
                                    neighborhoods=True, typing=True, congestion=True, **SEARCH)
        assert circgraph.check(placement).legal and placement.stop == Stop.DONE
        assert placement["R1"].angle in (0, 180)
    assert "<svg" in circgraph.Report(placement).add_structure().to_svg(color="group")
    circgraph.start(design, outline="auto", weight=dict.fromkeys(placement.terms, 1),
                    agents={"center_pace": 1, "center_step": 1, "member_pace": 1, "member_step": 1,
                            "classes": "step", "focus": 2})

    registry = circgraph.Registry()
    registry.add_placer("line", line_up, options=["pitch"])
    registry.add_term("count", lambda session, poses, parts: len(parts))
    placement = circgraph.place(design, registry=registry, placer="line", outline="30x20", pitch=5)
    assert placement["C2"].x - placement["R1"].x == 15 * MM and placement.terms["count"].after == 4
    saved = circgraph.read_bytes(design.to_bytes(placement))
    assert saved.board.poses == placement.poses
    assert circgraph.measure(saved)["signal_mm"] == circgraph.measure(placement)["signal_mm"] > 0


def study(design):
    assert circgraph.analyze(design).net_names(circgraph.NetRole.GROUND) == ["GND"]
    r = circgraph.Matrix(design, "R", skip_power=True, max_net_size=9, skip_nets="CLK*")
    assert r.to_lists() == [[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]
    assert all(r.to_text(form) for form in ("table", "csv", "mtx", "json"))
    graph = r.to_graph(parallel_edges=True)
    assert graph.color(work=1, **SEARCH).most == 3
    assert graph.shortest_path(0, 3, weighted=True).vertices == [0, 2, 3]
    assert all(graph.to_text(form) for form in ("dot", "graphml"))
    slots = circgraph.Slots(r)
    slots.set_grid(2, 2)
    costs = [slots.solve(method, work=0.01, vectors=False, **SEARCH).cost
             for method in ("sequential", "reverse", "swap", "tabu", "exact")]
    assert costs[-1] == min(costs) == 5


def cut(design):
    for method in ("multilevel", "sequential", "iterative", "mixed", "exact"):
        for objective in ("cut", "km1", "edges"):
            halves = circgraph.partition(
                design, 2, method=method, objective=objective, imbalance=0, max_size=2, min_size=1,
                max_pins=9, max_net_size=9, skip_power=True, keep_neighborhoods=False,
                terminals_outside=False, work=1, **SEARCH)
            assert sorted(halves.blocks) == [0, 0, 1, 1]
    assert halves.cost == 2
    gates = circgraph.read(FILES / "gates.bench")
    assert circgraph.cover(gates, circgraph.Library(FILES / "modules.xml"), decompose=True,
                           cost_weight=1, module_weight=0, type_weight=0, connection_weight=0,
                           **SEARCH).cost == 1.75


def know_formats(design):
    for name in """bench circgraph circgraph-circuit csv eagle-board eagle-schematic hmetis ipc2581
            kicad-board kicad-netlist pick-and-place specctra-design specctra-session spice topor
            verilog yosys-json no-such-format""".split():
        known = True
        try:
            design.to_bytes(format=name)
        except circgraph.Error as error:
            known = not isinstance(error, circgraph.ArgumentError)
        assert known == ("no-such" not in name), name
    text = b"* two\n.subckt a x\nR1 x 0 1\n.ends\n.subckt b y\nC1 y 0 1n\n.ends\n"
    assert "C1" in circgraph.read_bytes(text, format="spice", top="b").circuit.references


filters = circgraph.read(FILES / "circuit.xml")
place()
study(filters)
cut(filters)
know_formats(filters)
print("all is as in release 1.0")
