"""Our own XML: it loses nothing, and its schemas describe it."""
import subprocess
from xml.etree import ElementTree

import pytest

from support.project import DATA, EXAMPLES, ROOT, run, run_json, shared_files

import circgraph

SCHEMAS = ROOT / "docs" / "schemas"


def is_valid(path, schema):
    done = subprocess.run(["xmllint", "--noout", "--schema", SCHEMAS / schema, path],
                          capture_output=True)
    assert done.returncode in (0, 3), done.stderr
    return done.returncode == 0


def tags_of(path):
    return [(node.tag, node.attrib) for node in ElementTree.parse(path).iter()]


def test_the_schemas_take_every_rule_and_item_and_refuse_a_typo(tmp_path):
    for name, schema in (("every-rule.xml", "rules.xsd"), ("every-item.xml", "design.xsd")):
        assert is_valid(DATA / name, schema)
        (tmp_path / name).write_text((DATA / name).read_text().replace("height=", "hight="))
        assert not is_valid(tmp_path / name, schema)


def test_the_sample_has_each_attribute_of_the_schema():
    declared = {node.get("name") for node in ElementTree.parse(SCHEMAS / "design.xsd").iter()
                if node.tag.endswith("}attribute")}
    tags = tags_of(DATA / "every-item.xml") + tags_of(DATA / "every-fact.xml")
    used = {name for _, attributes in tags for name in attributes}
    assert declared - used == {"outline_problem"}  # The sample has an outline.


@pytest.mark.parametrize("name", ["every-item.xml", "every-fact.xml"])
def test_every_item_is_written_as_it_was_read_and_in_the_same_version(name, tmp_path):
    run("convert", DATA / name, "-o", tmp_path / "again.xml")
    assert tags_of(tmp_path / "again.xml") == tags_of(DATA / name)
    assert is_valid(DATA / name, "design.xsd")


def test_a_circuit_can_be_written_without_its_board(tmp_path):
    run("convert", DATA / "every-item.xml", "-o", tmp_path / "a.circuit.xml")
    assert tags_of(tmp_path / "a.circuit.xml") == tags_of(DATA / "every-item.xml")[:8]
    assert is_valid(tmp_path / "a.circuit.xml", "design.xsd")


@pytest.mark.parametrize("source", [*sorted(EXAMPLES.glob("*.kicad_pcb")),
                                    *shared_files("kicad/[cg]*.kicad_pcb")[:3],
                                    *shared_files("eagle/quad-relay.brd")])
def test_a_board_keeps_all_that_the_checker_sees(source, tmp_path):
    first, second = tmp_path / "first.xml", tmp_path / "second.xml"
    run("convert", source, "-o", first)
    run("convert", first, "-o", second)
    assert first.read_bytes() == second.read_bytes()
    assert is_valid(first, "design.xsd")
    original, copy = (run_json("check", path, "--baseline", path) for path in (source, first))
    for key in ("metrics", "violations", "warnings"):
        assert copy[key] == original[key]


def test_rules_are_written_in_the_lowest_version_that_holds_them():
    rules = circgraph.Rules().add("fix", "J*")
    assert 'circgraph-rules version="1"' in rules.copy().to_xml()
    rules.add("grid", ["D2", "D1"], pitch=(5, 7.5), origin=(1, 2), serpentine=True)
    rules.add("at", "C1", from_="U1", x=-2, y=0.5).add("row", "R*", pitch=2.54)
    assert 'circgraph-rules version="2"' in rules.to_xml()
    assert circgraph.Rules().read_bytes(rules.to_xml().encode()).to_xml() == rules.copy().to_xml()
