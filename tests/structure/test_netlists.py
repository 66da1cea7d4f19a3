"""What `analyze` makes of small netlists: power paths, connectors' capacitors, and groups."""
import pytest

from support.project import EXAMPLES, run, run_json, write_list


@pytest.mark.parametrize("name, parts, is_rail", [
    ("/BAT+", "J1 Q1", True),
    ("/Power/PACK-", "J1 R2", True),
    ("BATT_POS", "J1 R1", True),
    ("SOLAR+", "J1 D1", True),
    ("VIN", "J1 F1", True),
    ("B+", "J1 Q1", True),
    ("N7", "BT1 U1", True),
    ("N8", "J1 F2", True),
    ("VBAT", "Q1 R1", True),
    ("VIN", "J1 U1", False),
    ("VIN+", "J1 D1 U1", False),
    ("PWR", "J1 Q1 R1", False),
    ("LOAD", "J1 Q1 D1", False),
    ("BAT_LOW", "J1 Q1 U1 R1", False),
    ("BAT+_SENSE", "J1 Q1 R1", False),
    ("VBUS_PRESENT", "U1 R1", False),
    ("3V3_GATE", "Q1 U1 R1", False),
])
def test_a_power_path_is_a_rail_and_a_pulled_down_signal_is_not(tmp_path, name, parts, is_rail):
    path = write_list(tmp_path, {"GND": "J1 U1 R1 BT1", "+5V": "U1 F2", "S": "Q1 R2 D1 F1",
                                 "T": "Q1 U1", name: parts})
    assert (name in run_json("analyze", path)["power_nets"]) == is_rail


def served(tmp_path, nets):
    found = run_json("analyze", write_list(tmp_path, nets))
    assert found["bare_supply_pins"] == []
    return sorted(pair["element"] for pair in found["decoupling"])


def test_a_connector_gets_the_capacitors_of_a_rail_with_no_ic(tmp_path):
    assert served(tmp_path, {"GND": "J1 U1 C1 C2 C3", "VBUS": "J1 C1", "+3V3": "J1 U1 C2 C3",
                             "S": "J1 U1"}) == ["J1", "U1", "U1"]


def test_a_row_of_connectors_gets_the_capacitors_that_the_ics_leave(tmp_path):
    parts = "U1 J1 J2 J3 C1 C2 C3 C4"
    assert served(tmp_path, {"GND": parts, "+5V": parts, "S": "U1 J1 J2 J3"}) == [
        "J1", "J2", "J3", "U1"]


@pytest.mark.parametrize("fixed", ["J*", "U*", "C1"])
def test_the_free_parts_of_a_neighborhood_are_in_one_group(fixed):
    found = run_json("analyze", EXAMPLES / "four-channel.kicad_pcb", "--fix", fixed)
    members = [part for group in found["groups"] for part in group["members"]]
    assert sorted(members) == sorted(part["reference"] for part in found["parts"]
                                     if not part["fixed"])
    group_of = {part: group["center"] for group in found["groups"] for part in group["members"]}
    for neighborhood in found["neighborhoods"]:
        assert len({group_of[part] for part in neighborhood["members"] if part in group_of}) <= 1


def test_parts_on_power_alone_are_grouped_by_their_rails(tmp_path):
    path = write_list(tmp_path, {"GND": "J1 D1 H1 H2 U1", "+12V": "J1 F1", "VCC": "F1 D1",
                                 "S": "U1 R1", "T": "U1 R1"})
    groups = sorted(sorted(group["members"]) for group in run_json("analyze", path)["groups"])
    assert groups == [["D1", "F1", "J1"], ["H1", "H2"], ["R1", "U1"]]


def test_a_cluster_has_its_nets_its_parts_and_the_pins_that_it_reaches(tmp_path):
    path = write_list(tmp_path, {"A": "U1 R1", "B": "R1 U2 U3", "GND": "U1 U2 U3"})
    (cluster,) = run_json("analyze", path)["clusters"]
    assert (cluster["nets"], cluster["parts"]) == (["A", "B"], ["R1"])
    assert [(pin["element"], pin["net"]) for pin in cluster["pins"]] == [
        ("U1", "A"), ("U2", "B"), ("U3", "B")]
    assert "nets A B; parts R1; reaches U1.1 U2.1 U3.1" in run("analyze", path, "--all").stdout


def test_other_verbs_run_on_the_reduced_circuit_and_still_know_its_rails(tmp_path):
    path = write_list(tmp_path, {"A": "U1 R1", "B": "R1 U2", "GND": "U1 U2 C1 C2 C3 C4",
                                 "N1": "U1 U2 C1 C2 C3 C4"})
    reduced = tmp_path / "reduced.xml"
    found = run_json("analyze", path, "--reduced", reduced)
    assert found["power_nets"] == ["N1"]
    cut = run_json("partition", reduced, "-k", 2, "--skip-power")
    assert (cut["references"], sorted(cut["sizes"]), cut["cut"]) == (["U1", "U2"], [3, 4], 1)
    assert run_json("matrix", "R", reduced, "--skip-power")["data"] == [1, 1]
    assert run_json("assign", reduced)["cost"] == 3
