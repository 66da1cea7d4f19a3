"""What was written against release 1.0, with its headers and in its formats, still works."""
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import circgraph
from support.project import BUILD, ROOT, run_json

RELEASE = Path(__file__).with_name("1.0")
FILES = RELEASE / "files"
READERS = {"design": circgraph.read_bytes, "modules": circgraph.Library.read_bytes,
           "rules": lambda data: circgraph.Rules().read_bytes(data)}
each_xml_file = pytest.mark.parametrize("file", sorted(FILES.glob("*.xml")),
                                        ids=lambda path: path.name)


def compile_as_then(source, target, *flags):
    subprocess.run(["cc", "-std=c99", "-Wall", "-I", RELEASE / "include", RELEASE / source,
                    "-o", target, *flags], check=True)
    return target


def assert_all_is_well(*command, **environment):
    done = subprocess.run(command, capture_output=True, text=True, timeout=600,
                          env={**os.environ, **environment})
    assert (done.returncode, done.stdout) == (0, "all is as in release 1.0\n"), done.stderr


@pytest.fixture(scope="module")
def plugin(tmp_path_factory):
    target = tmp_path_factory.mktemp("abi") / "row.so"
    return compile_as_then("plugin.c", target, "-shared", "-fPIC")


def test_the_host_runs_and_loads_the_plugin(plugin, tmp_path):
    host = compile_as_then("host.c", tmp_path / "host", "-L", BUILD / "lib", "-lcircgraph")
    assert_all_is_well(host, FILES, plugin, LD_LIBRARY_PATH=str(BUILD / "lib"))


def test_the_command_uses_the_plugins_cost_term(plugin):
    def mean_offset(weight):
        result = run_json("place", FILES / "no-outline.xml", "--outline", "30x20", "--dry-run",
                          "--effort", "fast", "--plugin", plugin, "--set", f"weight.aside={weight}")
        return result["score"]["aside"]["after"] / weight

    assert mean_offset(100) < mean_offset(0.001)


def test_a_python_script_for_the_first_release_still_runs():
    assert_all_is_well(sys.executable, RELEASE / "script.py", CIRCGRAPH_BUILD=str(BUILD),
                       PYTHONPATH=str(ROOT / "bindings" / "python"))


def format_of(file):
    return ElementTree.parse(file).getroot().tag.removeprefix("circgraph-")


@each_xml_file
def test_a_file_fits_todays_schema(file):
    schema = ROOT / "docs" / "schemas" / f"{format_of(file)}.xsd"
    subprocess.run(["xmllint", "--noout", "--schema", schema, file], check=True)


@each_xml_file
def test_a_file_has_a_version_that_is_heeded(file):
    read, data = READERS[format_of(file)], file.read_bytes()
    read(data)
    with pytest.raises(circgraph.VersionError, match="99"):
        read(data.replace(b'version="1">', b'version="99">'))


def facts_in(element, path=""):
    """Each attribute, with the path of its tag. Tags of one name are numbered."""
    yield from ((path, *attribute) for attribute in element.items())
    for tag in {child.tag for child in element}:
        for number, child in enumerate(element.findall(tag)):
            yield f"{path}/{tag}[{number}]", None, None
            yield from facts_in(child, f"{path}/{tag}[{number}]")


@pytest.mark.parametrize("name", ["rules", "design", "board", "no-outline", "circuit", "catalog"])
def test_all_that_a_file_says_is_written_back(name):
    file = FILES / f"{name}.xml"
    written = circgraph.Rules(file).to_xml() if name == "rules" else circgraph.read(file).to_bytes()
    said = set(facts_in(ElementTree.parse(file).getroot()))
    assert said - set(facts_in(ElementTree.fromstring(written))) == set()


def test_the_connection_list_is_the_saved_circuit():
    listed = circgraph.read(FILES / "connections.csv").to_bytes(format="circgraph-circuit")
    assert set(facts_in(ElementTree.fromstring(listed))) == set(
        facts_in(ElementTree.parse(FILES / "circuit.xml").getroot()))


def test_each_pin_of_the_module_library_is_used():
    cover = circgraph.cover(circgraph.read(FILES / "gates.bench"),
                            circgraph.Library(FILES / "modules.xml"))
    circuit = cover.circuit
    nets = {(circuit.values[element], name): circuit.net_names[net] for element, name, net
            in zip(circuit.pin_elements, circuit.pin_names, circuit.pin_nets)}
    assert cover.cost == 0.25 + 1.5 and {"SO-8", "SO-6"} <= set(circuit.footprints)
    mixed = [nets["mixed", str(pin)] for pin in range(1, 9)]
    register = [nets["register", str(pin)] for pin in range(1, 7)]
    assert sorted(mixed[:2]) == ["a", "b"]
    assert mixed[2:] == ["c", "GND", "c", "d", "GND", "VCC"]
    assert register == ["d", "CLK", "GND", "q", "VCC", "VCC"]


def test_the_catalog_covers_the_circuit():
    result = run_json("typify", FILES / "circuit.xml", "--catalog", FILES / "catalog.xml")
    members = sorted(found["members"] for found in result["occurrences"])
    assert members == [["R1", "C1"], ["R2", "C2"]]
    assert result["rest"] == []
