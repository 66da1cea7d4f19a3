"""What a user has locked, or named in a rule, is never passed over."""
import re
import subprocess

import pytest
from support.project import COMMAND, EXAMPLES, ROOT, run, run_json, shared_file, write_rules

import circgraph

FILES = ROOT / "tests" / "cases" / "files"
SMALL = FILES / "small.kicad_pcb"
GROUPED = FILES / "group.kicad_pcb"
EXAMPLE = EXAMPLES / "four-channel.kicad_pcb"


def unrouted(folder, board, items=""):
    source, placed = folder / "in.kicad_pcb", folder / "out.kicad_pcb"
    source.write_text(board.read_text().rstrip()[:-1] + items + ")\n")
    run("place", source, "-o", placed, "--unroute", "--effort", "fast")
    return placed.read_text()


def test_unrouting_leaves_locked_copper_and_the_part_on_it(tmp_path):
    board = FILES / "locked-track.kicad_pcb"
    assert unrouted(tmp_path, board).count("(locked yes)") == 2
    rules = circgraph.Rules().add("settings", unroute=True)
    assert circgraph.Hold.ROUTED in circgraph.place(circgraph.read(board), rules).holds


@pytest.mark.parametrize("before, after, stays", [
    ("", "", False), ("locked", "", True), ("", "(locked yes)", True), ("", "(locked no)", False),
    ("", "(status 40010)", True), ("", "(status 800000)", False)])
def test_each_release_of_kicad_has_its_own_way_to_lock(tmp_path, before, after, stays):
    track = f'(segment {before} (start 1 1) (end 3 1) (width 0.2) (layer "F.Cu") (net 1) {after})'
    assert ("(segment" in unrouted(tmp_path, SMALL, track)) == stays


@pytest.mark.parametrize("size, drill, net, stays", [
    (5, 3, 0, True), (5, 3, 1, True), (1, 0.8, 0, True), (0.6, 0.3, 1, False)])
def test_unrouting_leaves_a_hole_that_is_drawn_as_a_via(tmp_path, size, drill, net, stays):
    via = f'(via (at 4 4) (size {size}) (drill {drill}) (layers "F.Cu" "B.Cu") (net {net}))'
    assert ("(via" in unrouted(tmp_path, SMALL, via)) == stays


def test_a_real_board_keeps_its_four_mounting_holes(tmp_path):
    placed = unrouted(tmp_path, shared_file("kicad/lpddr4.kicad_pcb"))
    assert len(re.findall(r"\(via \(at [^)]*\) \(size 3.2\)", placed)) == 4


@pytest.mark.parametrize("flag, selector", [
    ("--fix", "R1,R9"), ("--fix", "R1,SW*"), ("--fix", "R1 R2"), ("--only", "*,!R9"),
    ("--template", "sheet:Left"), ("--fix", "group:filter")])
def test_a_flag_that_protects_a_missing_part_writes_nothing(tmp_path, flag, selector):
    refusal = run("place", SMALL, "-o", tmp_path / "out.kicad_pcb", flag, selector, exit_code=2)
    assert f"'{selector.split(',')[-1]}' matches no part" in refusal.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("verb, tag", [
    ("check", '<isolate nets="MAINS" distance="6"/>'),
    ("check", '<isolate nets="N1" from="MAINS" distance="6"/>'),
    ("check", '<near parts="R1" to="U9" within="6"/>'),
    ("check", '<away parts="R1" from="U9" distance="6"/>'),
    ("partition", '<apart parts="R1,R9"/>')])
def test_a_rule_that_protects_something_missing_names_its_line(tmp_path, verb, tag):
    flags = ["-k", 2] if verb == "partition" else []
    refusal = run(verb, GROUPED, *flags, "--rules", write_rules(tmp_path, tag), exit_code=2)
    assert re.search(r"rules.xml:1: .* matches no", refusal.stderr)


def test_a_rule_that_protects_nothing_only_warns():
    assert "matches no part" in run("check", GROUPED, "--release", "R9").stderr
    assert "matches no part" in run("check", GROUPED, "--new-only").stderr


def test_a_baseline_may_lack_a_part_that_a_rule_names():
    done = subprocess.run([COMMAND, "check", GROUPED, "--baseline", SMALL, "--fix", "R6"],
                          capture_output=True, text=True)
    assert done.returncode in (0, 1) and "matches no" not in done.stderr


def test_a_group_of_the_board_stays_together_in_a_partition():
    def together(*flags):
        result = run_json("partition", GROUPED, "-k", 2, *flags)
        block = dict(zip(result["references"], result["blocks"]))
        return block["R1"] == block["R6"]
    assert not together()
    assert together("--rules", FILES / "group-rules.xml")


def test_new_parts_cannot_be_told_in_a_partition(tmp_path):
    rules = write_rules(tmp_path, '<together parts="is:outside"/>')
    assert "is:outside" in run("partition", GROUPED, "-k", 2, "--rules", rules, exit_code=2).stderr


@pytest.mark.filterwarnings("ignore:.*kicad_pro")
def test_a_circuit_knows_the_groups_and_classes_of_its_board():
    assert list(circgraph.read(GROUPED).circuit.board_groups) == ["filter", *[""] * 4, "filter"]
    circuit = circgraph.read(EXAMPLE).circuit
    roles = circgraph.Roles(circuit, circgraph.Rules().add("ground", "class:Load"))
    loads = [net for net, name in enumerate(circuit.net_classes) if name == "Load"]
    assert loads and {roles.net_roles[net] for net in loads} == {circgraph.NetRole.GROUND}


def test_routed_parts_that_overlap_are_illegal_unless_they_did_before():
    board = FILES / "routed-overlap.kicad_pcb"
    assert "R1 and R2 overlap" in run("check", board, exit_code=1).stdout
    assert run_json("check", board, "--baseline", board)["legal"]
    assert run_json("check", board, "--fix", "R*")["legal"]


def test_a_netlist_and_a_builder_can_name_classes_and_groups():
    assert set(circgraph.read(FILES / "pins10.net").circuit.net_classes) == {"Default"}
    builder = circgraph.Builder()
    for name, group in (("R1", ""), ("R2", "heater")):
        part = builder.add_element(name, board_group=group)
        net = builder.add_net(f"from {name}", net_class=f"Fine,{name},Default")
        builder.add_pin(part, "1", net)
    rules = circgraph.Rules().add("role", "group:*", as_="ferrite").add("ground", "class:R1")
    roles = circgraph.Roles(builder.finish(), rules)
    assert list(roles.role_names) == ["resistor", "ferrite"]
    assert list(roles.net_roles) == [circgraph.NetRole.GROUND, circgraph.NetRole.SIGNAL]


@pytest.mark.filterwarnings("ignore:.*kicad_pro")
def test_the_placer_keeps_clear_of_a_stated_body():
    board = circgraph.read(GROUPED)
    rules = circgraph.Rules().add("body", "R3", shape=[(-8, -6), (8, 6)]).add("fix", "R3")
    assert circgraph.check(board, rules).violations
    assert not circgraph.check(circgraph.place(board, rules), rules).violations
