"""Net classes, custom rules, masks and the edge: what is read, checked, and kept by the placer."""
import itertools
import json
import math
import shutil

import circgraph
import pytest
from circgraph import MM, Fact, ItemKind
from support.project import ROOT, run, run_json

CASES = ROOT / "tests" / "cases" / "files"
pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")


def part(reference, x, y, *nets, side="F"):
    """Its body is 3.2 by 1.2 mm, with two pads of 1 mm."""
    pads = "".join(f'(pad "{i}" smd rect (at {2 * i - 1} 0) (size 1 1) (layers "{side}.Cu") '
                   f'(net "{net}"))' for i, net in enumerate(nets))
    return (f'(footprint "lib:R" (layer "{side}.Cu") (at {x} {y}) '
            f'(property "Reference" "{reference}" (at 0 0) (layer "F.Fab")) '
            f'(fp_rect (start -1.6 -0.6) (end 1.6 0.6) (layer "{side}.CrtYd")) {pads})')


CHAIN = [part(f"{'U' if i == 3 else 'R'}{i}", 50, 10, f"N{i}", f"N{i + 1}") for i in range(8)]
LEFT = ('(zone (name "left") (layers "F&B.Cu") (keepout) '
        "(polygon (pts (xy 0 0) (xy 24 0) (xy 24 30) (xy 0 30))))")


@pytest.fixture
def save(tmp_path):
    def write(*items, rules="", **net_settings):
        path = tmp_path / "board.kicad_pcb"
        path.write_text('(kicad_pcb (version 20260206) (gr_rect (start 0 0) (end 40 30) '
                        '(layer "Edge.Cuts"))\n' + "\n".join(items) + ")")
        path.with_suffix(".kicad_pro").write_text(json.dumps({"net_settings": net_settings}))
        path.with_suffix(".kicad_dru").write_text("(version 1)\n" + rules)
        return path
    return write


def boxes(board, kind):
    """The reference, the net's name and the bounds of each body or pad."""
    circuit = board.circuit
    return [(circuit.references[item.part], item.net is not None and circuit.net_names[item.net],
             [edge / MM for edge in item.shape.placed(board.poses[item.part]).bounds])
            for item in board.items(kind)]


def gap(one, other):
    return math.hypot(max(one[0] - other[2], other[0] - one[2], 0),
                      max(one[1] - other[3], other[1] - one[3], 0))


def placed(path, tmp_path, *flags):
    run("place", path, "-o", tmp_path / "placed.kicad_pcb", "--effort", "fast", *flags)
    return circgraph.read(tmp_path / "placed.kicad_pcb").board


def classes_of(path):
    board = circgraph.read(path).board
    classes = board.items(ItemKind.NET_CLASS)
    return {name: classes[number]
            for name, number in zip(board.circuit.net_names, board.net_classes)}


@pytest.mark.parametrize("pattern, matched", [
    ("HV1+", "HV1 HV11"), ("HV12?", "HV1 HV12"), ("HV?", "HV1"), ("V1", ""), ("hv*", ""),
    ("(HV1|/D9)", "HV1 /D9"), (r"HV\d{2}", "HV11 HV12"), ("/D[0..7]", "/D0"),
    ("/D[0-9]", "/D0 /D9"), ("{HV[11..12] /D0}", "HV11 HV12 /D0"), ("+5V", "+5V"), ("*(", "")])
def test_a_pattern_is_a_whole_expression_or_wildcards_or_a_bus(save, pattern, matched):
    path = save(part("R1", 5, 5, "HV1", "HV11"), part("R2", 15, 5, "HV12", "+5V"),
                part("R3", 25, 5, "/D0", "/D9"), classes=[{"name": "X", "clearance": 1}],
                netclass_patterns=[{"netclass": "X", "pattern": pattern}])
    assert {net for net, found in classes_of(path).items() if found.name == "X"} == {
        *matched.split()}


def test_a_pattern_that_takes_too_long_is_named(save):
    path = save(part("R1", 5, 5, "a" * 60 + "!", "B"), classes=[{"name": "X"}],
                netclass_patterns=[{"netclass": "X", "pattern": "(a+)+"}])
    assert "(a+)+" in run_json("check", path)["notes"][0]["message"]


def test_each_size_comes_from_the_first_class_by_priority_that_has_it(save):
    path = save(part("R1", 5, 5, "A", "B"),
                classes=[{"name": "Late", "priority": 1, "clearance": 2, "track_width": 1},
                         {"name": "Early", "priority": 0, "clearance": 0.3}],
                netclass_assignments={"A": ["Late", "Early"]})
    found = classes_of(path)["A"]
    assert (found.name, found.size, found.width) == ("Early,Late", 300000, MM)


def test_a_project_without_priorities_keeps_the_clearance_of_its_first_pattern(save):
    path = save(part("R1", 5, 5, "HV", "B"),
                classes=[{"name": "All", "clearance": 0.1}, {"name": "Mains", "clearance": 2}],
                netclass_patterns=[{"netclass": "Mains", "pattern": "HV"},
                                   {"netclass": "All", "pattern": "*"}])
    assert {net: found.size for net, found in classes_of(path).items()} == {
        "HV": 2 * MM, "B": 100000}


@pytest.mark.parametrize("rule, cause", [
    ("(constraint creepage (min 4mm))", "'creepage'"),
    ('(constraint clearance (min 1mm)) (condition "A.Colour == \'red\'")', "A.Colour"),
    ('(constraint clearance (min 1mm)) (condition "A.Type == ")', "ends too soon"),
    ('(constraint clearance (min 1mm)) (condition "A.insideArea(\'gone\')")', "'gone'"),
    ("(constraint clearance (min 1))", "no length with a unit"),
    ('(constraint clearance (min 1mm)) (layer "F.Silkscreen")', "F.Silkscreen"),
    ("(constraint disallow text)", "disallow text")])
def test_a_rule_that_is_not_understood_is_named_and_the_others_hold(save, rule, cause):
    path = save(part("R1", 5, 5, "A", "B"), part("R2", 5, 7, "C", "D"), rules=(
        f'# (rule old)\n(rule "odd one" {rule})\n(rule gap (constraint clearance (min 1.1 mm)))'))
    done = run("check", path, "--json", exit_code=1)
    verdict = json.loads(done.stdout)
    assert 'board.kicad_dru:3: the custom rule "odd one"' in done.stderr
    (note,) = [note["message"] for note in verdict["notes"] if note["kind"] == "unread_rule"]
    assert '"odd one"' in note and cause in note
    assert "need 1.1 mm (rule 'gap')" in verdict["violations"][0]["message"]


def test_rules_with_a_missing_bracket_are_refused_with_their_line(save):
    path = save(part("R1", 5, 5, "A"), rules="(rule a (constraint clearance (min 1mm))))")
    assert "board.kicad_dru:" in run("check", path, exit_code=2).stderr


def test_a_narrow_track_breaks_its_rule_unless_the_baseline_has_it(save):
    path = save(part("R1", 5, 5, "A", "B"),
                '(segment (start 9 9) (end 19 9) (width 0.2) (layer "F.Cu") (net "A"))',
                rules='(rule power (condition "A.NetName == \'A\'") '
                      "(constraint track_width (min 0.5mm)))")
    assert [found["kind"] for found in run_json("check", path, exit_code=1)["violations"]] == [
        "size"]
    assert len(run_json("check", path, "--baseline", path)["warnings"]) == 1


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_placer_keeps_a_custom_clearance_between_classes(seed, tmp_path):
    pads = boxes(placed(CASES / "custom-rule-clearance.kicad_pcb", tmp_path, "--seed", seed),
                 ItemKind.PAD)
    high = [pad for pad in pads if pad[1] and pad[1].startswith("HV_")]
    assert min(gap(one[2], other[2]) for one in high for other in pads if other not in high) >= 4


def test_a_rule_on_one_part_spreads_only_that_part(save, tmp_path):
    rules = '(rule room (condition "A.Reference == \'U*\'") (constraint courtyard_clearance ' \
            "(min 3mm)))"
    bodies = boxes(placed(save(*CHAIN, rules=rules), tmp_path), ItemKind.BODY)
    gaps = {("U3" in (one[0], other[0]), gap(one[2], other[2]))
            for one, other in itertools.combinations(bodies, 2)}
    assert min(apart for of_u3, apart in gaps if of_u3) >= 3 - 1e-6
    assert min(apart for of_u3, apart in gaps if not of_u3) < 1.5


@pytest.mark.parametrize("condition, edge, holds", [
    ("A.intersectsArea('left')", 0, lambda x: x >= 24),
    ("!A.enclosedByArea('left')", 2, lambda x: x <= 24)])
def test_the_placer_keeps_parts_from_where_they_are_disallowed(save, tmp_path, condition, edge,
                                                               holds):
    path = save(*CHAIN, LEFT, rules=f'(rule ban (condition "{condition}") '
                                    "(constraint disallow footprint))")
    assert all(holds(body[2][edge]) for body in boxes(placed(path, tmp_path), ItemKind.BODY))


def test_a_side_on_which_parts_are_disallowed_is_not_used(save, tmp_path):
    path = save(*(part(f"R{i}", 50, 10, "A", f"N{i}", side="B") for i in range(4)),
                rules='(rule flat (layer "B.Cu") (constraint disallow footprint))')
    assert {pose.side for pose in placed(path, tmp_path, "--sides", "both").poses} == {0}


def test_a_mask_opening_counts_on_the_side_where_its_pad_has_no_copper(save, tmp_path):
    stray = part("R1", 5, 5, "A", "B", side="B").replace('s "B.Cu")', 's "B.Cu" "F.Mask")')
    path = save(stray, part("R2", 5, 5, "C", "D"))
    assert "mask opening" in circgraph.check(circgraph.read(path).board).violations[0].message
    pads = boxes(placed(path, tmp_path), ItemKind.PAD)
    assert min(gap(one[2], other[2]) for one in pads[:2] for other in pads[2:]) > 0


def test_mask_openings_of_two_nets_stay_apart(tmp_path):
    pads = boxes(placed(CASES / "mask.kicad_pcb", tmp_path), ItemKind.PAD)
    assert min(gap(one[2], other[2]) for one, other in itertools.combinations(pads, 2)
               if one[1] != other[1]) >= 0.4 - 1e-6


def test_an_old_board_keeps_half_a_millimeter_to_its_edge(tmp_path):
    text = (CASES / "edge5.kicad_pcb").read_text().replace("3.200000", "4.300000")
    (tmp_path / "old.kicad_pcb").write_text(text)
    pads = [pad[2] for pad in boxes(placed(tmp_path / "old.kicad_pcb", tmp_path), ItemKind.PAD)]
    assert min(min(pad[0], pad[1], 10.4 - pad[2], 4.3 - pad[3]) for pad in pads) >= 0.5 - 1e-6


def test_an_old_board_keeps_that_from_a_margin_line_too(tmp_path):
    text = (CASES / "edge5.kicad_pcb").read_text().replace("3.200000", "9.000000").rstrip()[:-1]
    lines = "".join(f"(gr_line (start 0 {y}) (end 10.4 {y}) (layer Margin) (width 0))"
                    for y in (3, 6))
    (tmp_path / "old.kicad_pcb").write_text(text + lines + ")")
    pads = [pad[2] for pad in boxes(placed(tmp_path / "old.kicad_pcb", tmp_path), ItemKind.PAD)]
    assert min(gap(pad, (0, y, 10.4, y)) for pad in pads for y in (3, 6)) >= 0.5 - 1e-6


@pytest.mark.parametrize("layer, is_avoided", [("F.Mask", True), ("B.Mask", False)])
def test_pads_avoid_a_drawing_on_the_mask_of_their_side(tmp_path, layer, is_avoided):
    text = (CASES / "edge5.kicad_pcb").read_text().replace("3.200000", "9.000000").rstrip()[:-1]
    lines = "".join(f"(gr_line (start 0 {y}) (end 10.4 {y}) (layer {layer}) (width 0.6))"
                    for y in (3.2, 4.5, 5.8))
    (tmp_path / "old.kicad_pcb").write_text(text + lines + ")")
    pads = [pad[2] for pad in boxes(placed(tmp_path / "old.kicad_pcb", tmp_path), ItemKind.PAD)]
    nearest = min(gap(pad, (0, y, 10.4, y)) for pad in pads for y in (3.2, 4.5, 5.8))
    assert (nearest > 0.3) == is_avoided
    assert run_json("info", tmp_path / "old.kicad_pcb")["board"]["keepouts"] == 0


def test_an_old_board_with_no_room_for_that_is_placed_with_a_note():
    """Its eight pads of 1.4 mm fit neither in one row of 9.4 mm nor in two within 2.2 mm."""
    notes = run_json("place", CASES / "edge5.kicad_pcb", "--dry-run", "--effort", "fast")["notes"]
    (message,) = [note["message"] for note in notes if note["kind"] == "less_than_advised"]
    assert "less than 0.5 mm from the board's edge" in message


def test_a_text_box_on_copper_is_an_obstacle(save):
    box = '(gr_text_box "V1" (start 3 3) (end 9 7) (layer "{}"))'
    run("check", save(part("R1", 5, 5, "A", "B"), box.format("F.Cu")), exit_code=1)
    run("check", save(part("R1", 5, 5, "A", "B"), box.format("F.SilkS")))
    board = circgraph.read(CASES / "textbox.kicad_pcb").board
    assert circgraph.CopperForm.TEXT in board.facts(Fact.COPPER_FORM)


@pytest.mark.parametrize("words, top, bottom", [
    ("70µm", 11.5, 16.5), ("É", 19.5, 9.5), ("Щит", 11.5, 14.5), ("4", 12.5, 9.5)])
def test_a_text_on_copper_takes_all_the_room_of_its_ink(save, words, top, bottom):
    """How far pcbnew draws above and below the middle, in 21sts of the font's size."""
    text = (f'(gr_text "{words}" (at 20 15) (layer "F.Cu") '
            "(effects (font (size 2.1 2.1) (thickness 0.2))))")
    item, = circgraph.read(save(text)).board.items(ItemKind.COPPER)
    _, upper, _, lower = (edge / MM for edge in item.shape.bounds)
    assert upper <= 15 - top / 10 - 0.099 and lower >= 15 + bottom / 10 + 0.099


def test_a_placer_gets_no_benefit_of_an_ignored_check(tmp_path):
    for path in CASES.glob("severity.*"):
        shutil.copy(path, tmp_path)
    one, other = boxes(placed(tmp_path / "severity.kicad_pcb", tmp_path), ItemKind.BODY)
    assert min(one[2][2], other[2][2]) - max(one[2][0], other[2][0]) < 1e-3 or \
        min(one[2][3], other[2][3]) - max(one[2][1], other[2][1]) < 1e-3
