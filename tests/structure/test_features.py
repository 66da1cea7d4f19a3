"""Power stages, protection, shunts, pairs, power paths and galvanic domains, as `analyze` finds
them and as rules override them."""
import random

import pytest
from support import footprints as packages
from support.circuits import add_buck_regulator
from support.electrical import add_half_bridge, mains_board, motor_board
from support.kicad_board import Board, Sheet, board_text, heap_beside
from support.project import ROOT, run, run_json

import circgraph

CASES = ROOT / "tests" / "cases" / "files"


def saved(board, folder):
    path = folder / "board.kicad_pcb"
    path.write_text(board_text(board))
    return path


def rule_flags(folder, rules):
    (folder / "my.xml").write_text(f'<circgraph-rules version="2">{rules}</circgraph-rules>')
    return ["--rules", folder / "my.xml"]


def features(path, kind, *flags):
    return [feature for feature in run_json("analyze", path, *flags)["features"]
            if feature["kind"] == kind]


def parts_of(found):
    return sorted(sorted(feature["parts"]) for feature in found)


def test_a_half_bridge_has_its_capacitors_from_the_smallest(tmp_path):
    stage, = features(saved(motor_board(), tmp_path), "power_stage")
    assert (stage["host"], stage["parts"]) == ("U1", ["Q1", "Q2", "R3", "C3", "C2", "C1"])


def test_a_stages_capacitors_do_not_decouple_an_amplifier_on_its_rail(tmp_path):
    pairs = run_json("analyze", saved(motor_board(), tmp_path))["decoupling"]
    assert [(pair["capacitor"], pair["element"]) for pair in pairs] == [("C4", "U2")]


def test_phases_on_one_sheet_get_one_capacitor_of_each_value(tmp_path):
    board = Board("phases", (0, 0, 90, 60))
    sheet = Sheet(board, {})
    for phase in "ABC":
        add_half_bridge(sheet, "+24V", phase)
    heap_beside(board, 60)
    values = {part.reference: part.value for part in board.parts}
    assert [[values[part] for part in stage["parts"][2:]]
            for stage in features(saved(board, tmp_path), "power_stage")] == [
                ["100nF", "4.7uF", "220uF"]] * 3


def test_a_buck_regulator_is_a_stage_of_its_ic_and_its_diode(tmp_path):
    board = Board("buck", (0, 0, 40, 30))
    add_buck_regulator(Sheet(board, {}), "+12V", "+3V3")
    heap_beside(board, 40)
    stage, = features(saved(board, tmp_path), "power_stage")
    assert stage["parts"] == ["U1", "D1", "C2", "C1", "C4"]


def test_a_fuse_a_shunt_and_a_power_path_are_found_with_their_hosts(tmp_path):
    path = saved(motor_board(), tmp_path)
    assert [(found["parts"], found["host"]) for found in features(path, "protection")] == [
        (["F1"], "J1")]
    shunt, = features(path, "shunt")
    assert (sorted(shunt["parts"]), shunt["host"]) == (["R4", "R5"], "R3")
    assert ["F1", "J1", "Q1"] in parts_of(features(path, "power_path"))


def test_an_esd_array_guards_the_socket_and_not_a_header_that_repeats_its_lines(tmp_path):
    board = Board("usb", (0, 0, 40, 30))
    sheet = Sheet(board, {})
    sheet.add("J", "header", packages.pin_header(8), "+5V", "/D-", "/D+", "GND", *"abcd")
    sheet.add("J", "usb", packages.pin_header(4), "VBUS", "/D-", "/D+", "GND")
    sheet.add("U", "PRTR5V0U2X", packages.SOT_23_5, "GND", "/D+", "/D-", "+5V")
    guard, = features(saved(board, tmp_path), "protection")
    assert (guard["host"], sorted(guard["nets"])) == ("J2", ["/D+", "/D-"])


def test_protection_and_taps_are_in_the_cell_of_their_host():
    for name, members in (("esd-at-connector", {"J1", "U2"}),
                          ("net-tie-kelvin", {"R9", "NT1", "NT2"})):
        blocks = run_json("analyze", CASES / f"{name}.kicad_pcb")["functional_blocks"]
        assert any(members <= set(cell["members"]) for block in blocks for cell in block["cells"])


def test_a_pair_is_followed_through_its_series_parts():
    found = features(CASES / "diff-pair-capacitors.kicad_pcb", "pair")
    assert parts_of(found) == [["C11", "C12"], ["C13", "C14"]]
    assert sorted(found[0]["nets"] + found[1]["nets"]) == sorted(
        f"{stem}{lane}_{sign}" for stem in ("L", "TX") for lane in "01" for sign in "PN")


def test_isolators_with_unknown_names_are_told_by_their_wiring(tmp_path):
    path = saved(mains_board(), tmp_path)
    assert parts_of(features(path, "isolator")) == [["U1"], ["U2"], ["U3"]]
    assert parts_of(features(path, "domain")) == [
        ["C1", "C2", "C3", "J1", "R2", "R4", "R6"], ["C4", "J2", "R1", "R3", "R5", "U4"]]


def test_a_driver_of_an_unnamed_load_is_no_isolator_until_a_rule_says_so(tmp_path):
    path = saved(mains_board("/COMMON", "/OTHER"), tmp_path)
    assert features(path, "domain") == []
    assert len(features(path, "domain", *rule_flags(tmp_path, '<isolator parts="U1,U2,U3"/>'))) == 2


@pytest.mark.parametrize("name, rule, kind, expected", [
    ("esd-at-connector", '<ordinary parts="U2"/>', "protection", []),
    ("esd-at-connector", '<protection parts="U3" to="J1"/>', "protection", [["U2"], ["U3"]]),
    ("net-tie-kelvin", '<ordinary parts="R9"/>', "shunt", []),
    ("isolated-grounds-own-pour", '<ordinary parts="U2"/>', "domain", []),
    ("diff-pair-capacitors", '<unpaired nets="TX0_P,L0_P"/>', "pair", [["C13", "C14"]]),
    ("diff-pair-capacitors", '<pair nets="TX0_P,TX1_P"/><unpaired nets="L*"/>', "pair", [[]]),
])
def test_a_rule_overrides_what_is_recognized(name, rule, kind, expected, tmp_path):
    found = features(CASES / f"{name}.kicad_pcb", kind, *rule_flags(tmp_path, rule))
    assert parts_of(found) == expected


def test_rules_add_a_capacitor_to_a_stage_and_take_one_away(tmp_path):
    flags = rule_flags(tmp_path, '<stage parts="Q1,C4"/><ordinary parts="C1"/>')
    assert parts_of(features(saved(motor_board(), tmp_path), "power_stage", *flags)) == [
        ["C2", "C3", "C4", "Q1", "Q2", "R3"]]


@pytest.mark.parametrize("rule, message", [
    ('<protection parts="R3" to="U1"/>', "R3 cannot protect U1: they share no net but ground"),
    ('<pair nets="CC1,CC2,RST"/>', "takes its nets two by two"),
])
def test_a_rule_that_makes_no_sense_is_refused_with_its_line(rule, message, tmp_path):
    done = run("analyze", CASES / "esd-at-connector.kicad_pcb", *rule_flags(tmp_path, rule),
               exit_code=2)
    assert "my.xml:1" in done.stderr and message in done.stderr


@pytest.mark.parametrize("make", [motor_board, mains_board])
def test_the_order_of_the_file_changes_no_feature(make, tmp_path):
    board = make()
    expected = run_json("analyze", saved(board, tmp_path))["features"]
    for seed in range(5):
        random.Random(seed).shuffle(board.parts)
        assert run_json("analyze", saved(board, tmp_path))["features"] == expected


def test_the_text_and_python_give_the_reason_too():
    path = CASES / "esd-at-connector.kicad_pcb"
    assert "U2 on USB_D+ USB_D-: a suppressor on a pin of J1" in run("analyze", path).stdout
    roles = circgraph.analyze(circgraph.read(path))
    guard, = (feature for feature in roles.neighborhoods.features
              if feature.kind == circgraph.FeatureKind.PROTECTION)
    assert (roles.circuit.references[guard.host], guard.reason) == (
        "J1", "a suppressor on a pin of J1")
