"""`circgraph check`, against shapely and SciPy on random boards."""
import itertools
import math
import random

import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist
from shapely.affinity import rotate, translate
from shapely.geometry import LineString, Point, Polygon

from support.project import EXAMPLES, run, run_json, write_rules

OUTLINE = [(0, 0), (60, 0), (60, 25), (35, 30), (30, 60), (0, 55)]
CUT_OUT = [(10, 10), (16, 12), (12, 18)]
SQUARE = [(-1, -1), (1, -1), (1, 1), (-1, 1)]


def lines(word, ring, layer):
    return "".join(f'({word} (start {x0} {y0}) (end {x1} {y1}) (layer "{layer}") (width 0.05))\n'
                   for (x0, y0), (x1, y1) in zip(ring, ring[1:] + ring[:1]))


def footprint(reference, at, angle=0, body=SQUARE, net=1):
    """A part with one round pad of 1 mm at its origin."""
    return (f'(footprint "x" (layer "F.Cu") (at {at[0]} {at[1]} {angle})\n'
            f'(fp_text reference "{reference}" (at 0 0) (layer "F.SilkS"))\n'
            f'{lines("fp_line", body, "F.CrtYd")}'
            f'(pad "1" smd circle (at 0 0) (size 1 1) (layers "F.Cu") (net {net} "N{net}")))\n')


def write_board(path, footprints, edges=None):
    nets = "".join(f'(net {net} "N{net}")\n' for net in range(1, 9))
    edges = edges or "".join(lines("gr_line", ring, "Edge.Cuts") for ring in (OUTLINE, CUT_OUT))
    path.write_text('(kicad_pcb (version 20211014) (layers (0 "F.Cu" signal) (31 "B.Cu" signal))\n'
                    f'{nets}{"".join(footprints)}{edges})\n')
    return path


def star(dice):
    corners = dice.randint(5, 9)
    arms = [(dice.uniform(1.2, 5), 2 * math.pi * i / corners) for i in range(corners)]
    return [(round(r * math.cos(a), 4), round(r * math.sin(a), 4)) for r, a in arms]


@pytest.mark.parametrize("seed", range(10))
def test_findings_and_lengths_equal_those_of_shapely_and_scipy(tmp_path, seed):
    dice = random.Random(seed)
    parts = [(f"R{i}", (round(dice.uniform(-3, 63), 3), round(dice.uniform(-3, 63), 3)),
              dice.randrange(360), star(dice), dice.randint(1, 8)) for i in range(80)]
    path = write_board(tmp_path / "b.kicad_pcb", [footprint(*part) for part in parts])
    result = run_json("check", path, exit_code=1)
    found = {kind: {frozenset(f["parts"]) for f in result["violations"] if f["kind"] == kind}
             for kind in ("overlap", "off_board")}

    bodies = {name: translate(rotate(Polygon(body), -angle, origin=(0, 0)), *at)
              for name, at, angle, body, _ in parts}
    board = Polygon(OUTLINE, [CUT_OUT])
    assert found["overlap"] == {frozenset(pair) for pair in itertools.combinations(bodies, 2)
                                if bodies[pair[0]].intersects(bodies[pair[1]])}
    assert found["off_board"] == {frozenset([name]) for name, body in bodies.items()
                                  if not board.contains(body)}
    wires = []
    for net in range(1, 9):
        points = [at for _, at, _, _, own in parts if own == net]
        tree = minimum_spanning_tree(cdist(points, points)).tocoo()
        wires += [LineString([points[i], points[j]]) for i, j in zip(tree.row, tree.col)]
    assert result["metrics"]["signal_mm"] == pytest.approx(sum(wire.length for wire in wires))
    assert result["metrics"]["crossings"] == sum(
        one.crosses(other) for one, other in itertools.combinations(wires, 2))


def test_a_violation_says_what_who_and_where(tmp_path):
    board = write_board(tmp_path / "b.kicad_pcb",
                        [footprint("R1", (20, 5)), footprint("R2", (21.5, 5), net=2)])
    assert "the bodies of R1 and R2 overlap, at (20.750, 5.000)" in run(
        "check", board, exit_code=1).stdout
    result = run_json("check", board, exit_code=1)
    [violation] = result["violations"]
    assert not result["legal"] and Point(violation["x"], violation["y"]) == Point(20.75, 5)

    rules = write_rules(tmp_path, '<fix parts="R*"/>')
    for excuse in (["--baseline", board], ["--rules", rules]):
        assert "warning: the bodies of R1 and R2 overlap" in run("check", board, *excuse).stderr
        result = run_json("check", board, *excuse)
        assert result["legal"] and len(result["warnings"]) == 1


def test_an_open_outline_is_bad_input_and_its_gap_is_named(tmp_path):
    edges = lines("gr_line", OUTLINE, "Edge.Cuts").replace("(end 60 25)", "(end 60 24)")
    board = write_board(tmp_path / "b.kicad_pcb", [footprint("R1", (20, 5))], edges)
    assert "gap of 1 mm from (60, 24) to (60, 25)" in run("check", board, exit_code=2).stderr


def test_a_part_with_no_courtyard_is_pointed_out(tmp_path):
    board = write_board(tmp_path / "b.kicad_pcb", [footprint("R1", (20, 5), body=[])])
    assert "R1 has no closed courtyard" in run("check", board).stderr


def test_a_heap_lists_every_part_but_not_every_pair(tmp_path):
    board = write_board(tmp_path / "b.kicad_pcb", [footprint(f"R{i}", (20, 5)) for i in range(500)])
    violations = run_json("check", board, exit_code=1)["violations"]
    assert len({part for violation in violations for part in violation["parts"]}) == 500
    assert len(violations) <= 16 * 500


def test_the_example_waits_beside_its_board():
    result = run_json("check", EXAMPLES / "four-channel.kicad_pcb", exit_code=1)
    assert {violation["kind"] for violation in result["violations"]} == {"off_board"}
