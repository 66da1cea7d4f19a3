"""Real netlists, against readings in Python that share no code with the library."""
import json
import re
from collections import Counter
from xml.etree import ElementTree

import pytest

from support.netlist import TERMINALS, read_netlist, refusal
from support.project import run, run_json, shared_file, shared_files


def check(path, references, connections):
    netlist = read_netlist(path)
    assert [item["reference"] for item in netlist.elements] == references
    assert netlist.connections() == sorted(connections)
    return netlist


@pytest.mark.parametrize("path", shared_files("netlist/*.xml"))
def test_a_kicad_xml_netlist_equals_a_second_reading(path):
    root = ElementTree.parse(path).getroot()
    nets = root.findall("nets/net")
    components = root.findall("components/comp")
    netlist = check(path, [comp.get("ref") for comp in components],
                    [(net.get("name"), *pin) for net in nets
                     for pin in {(node.get("ref"), node.get("pin")) for node in net}])
    assert len(netlist.nets) == len(nets)
    assert netlist.values() == {comp.get("ref"): comp.findtext("value") for comp in components}


@pytest.mark.parametrize("path", shared_files("netlist/*.net"))
def test_a_kicad_s_expression_netlist_equals_a_second_reading(path):
    def plain(atom):
        return json.loads(atom) if atom.startswith('"') else atom

    atom = r'("(?:[^"\\]|\\.)*"|[^\s()]+)'
    text = path.read_text()
    nets = re.split(rf"\(net \(code [^)]*\) \(name {atom}\)", text)
    node = re.compile(rf"\(node \(ref {atom}\) \(pin {atom}\)")
    netlist = check(path, [plain(ref) for ref in re.findall(rf"\(comp \(ref {atom}\)", text)],
                    [(plain(name), plain(ref), plain(pin))
                     for name, body in zip(nets[1::2], nets[2::2])
                     for ref, pin in set(node.findall(body))])
    assert len(netlist.nets) == len(nets) // 2


@pytest.mark.parametrize("path", shared_files("netlist/*.bench"))
def test_a_bench_file_has_its_gates_and_ports(path):
    text = re.sub("#.*", "", path.read_text())
    gates = [(function.upper(), re.findall(r"\w+", inputs), output)
             for output, function, inputs in re.findall(r"(\w+) *= *(\w+)\((.*)\)", text)]
    netlist = read_netlist(path)
    assert netlist.gates() == gates
    assert list(netlist.ports("input")) == re.findall(r"INPUT\((\w+)\)", text)
    assert list(netlist.ports("output")) == re.findall(r"OUTPUT\((\w+)\)", text)
    assert len(netlist.nets) == len(gates) + len(netlist.ports("input"))


def flat_spice(path, top):
    text = re.sub(r"\\\n|\n\+", " ", path.read_text().lower())
    ports, bodies, current = {"": []}, {"": []}, ""
    for words in (line.split() for line in text.splitlines()[1:]):
        words = [word for word in words if "=" not in word]
        if words[:1] == [".subckt"]:
            current = words[1]
            ports[current], bodies[current] = words[2:], []
        elif words[:1] == [".ends"]:
            current = ""
        elif words and words[0][0].isalpha():
            bodies[current].append(words)

    def expand(name, prefix, outer):
        for reference, *rest in bodies[name]:
            nodes = rest[:{"x": -1, "m": 4}.get(reference[0], 2)]
            nets = [node if node == "0" else outer.get(node, prefix + node) for node in nodes]
            if reference[0] == "x" and rest[-1] in bodies:
                yield from expand(rest[-1], f"{prefix}{reference}/",
                                  dict(zip(ports[rest[-1]], nets)))
            else:
                yield from ((net, prefix + reference, str(number))
                            for number, net in enumerate(nets, 1))

    return [*expand(top, "", {}), *((port, TERMINALS, port) for port in ports[top])]


@pytest.mark.parametrize("name, top", [("adder4.cir", ""), ("mixer.sp", ""),
                                       ("vco.sp", "vco_dtype_12_hierarchical")])
def test_a_spice_deck_equals_a_second_flattening(name, top):
    path = shared_file(f"netlist/{name}")
    found = [tuple(map(str.lower, row)) for row in read_netlist(path).connections()]
    assert sorted(found) == sorted(flat_spice(path, top))


@pytest.mark.parametrize("path", shared_files("ispd98/*.hgr"))
def test_an_hmetis_file_is_written_back_with_the_same_nets(path, tmp_path):
    header, *rows = (line.split() for line in path.read_text().splitlines())
    counts = run_json("convert", path, "-o", tmp_path / "copy.hgr")
    assert [counts["nets"], counts["elements"]] == [int(word) for word in header[:2]]
    assert counts["pins"] == sum(len(set(row)) for row in rows[:counts["nets"]])
    copy = (tmp_path / "copy.hgr").read_text().splitlines()
    assert [line.split() for line in copy[1:]] == [list(dict.fromkeys(row)) for row in rows]


@pytest.mark.parametrize("path", shared_files("netlist/*"))
def test_a_connection_list_reads_back(path, tmp_path):
    run("convert", path, "-o", tmp_path / "list.csv")
    before, after = read_netlist(path), read_netlist(tmp_path / "list.csv")
    assert after.counts() == before.counts()
    assert (Counter(row[1:] for row in after.connections())
            == Counter(row[1:] for row in before.connections()))
    assert {row for row in before.connections() if row[0]} <= set(after.connections())


def test_a_binary_eagle_file_says_what_to_do():
    assert "Eagle 6" in refusal(shared_file("eagle/pca9685-binary.brd"))
