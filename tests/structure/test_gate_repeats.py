"""Typification of logic, and the circuit in which each occurrence is one element."""
import random

import circgraph
import pytest

from support.netlist import read_netlist, saved
from support.project import run_json

# A full adder of a, b and c, with the sum s and the carry o.
CELLS = {
    "five gates": "h XOR a b; s XOR h c; g AND a b; p AND h c; o OR g p",
    "nine NANDs": "t NAND a b; u NAND a t; v NAND b t; h NAND u v; w NAND h c; x NAND h w;"
                  "y NAND c w; s NAND x y; o NAND t w",
}


def ripple_adder(cell, bits, seed):
    """A gate's name ends in its bit. Neither the lines nor the inputs are in any order."""
    generator, lines = random.Random(seed), []
    for bit in range(bits):
        for name, function, *inputs in map(str.split, cell.split(";")):
            nets = [f"o_{bit - 1}".replace("-", "m") if net == "c" else f"{net}_{bit}"
                    for net in generator.sample(inputs, len(inputs))]
            lines.append(f"{name}_{bit} = {function}({', '.join(nets)})")
        lines += [f"INPUT(a_{bit})", f"INPUT(b_{bit})", f"OUTPUT(s_{bit})"]
    generator.shuffle(lines)
    return "\n".join([*lines, "INPUT(o_m1)", f"OUTPUT(o_{bits - 1})"])


@pytest.mark.parametrize("bits", [3, 4, 8, 32, 200])
@pytest.mark.parametrize("cell", CELLS)
def test_a_ripple_adder_gives_its_full_adders(tmp_path, cell, bits):
    found = run_json("typify", saved(tmp_path, "a.bench", ripple_adder(CELLS[cell], bits, bits)))
    assert [entry["count"] for entry in found["catalog"]] == [bits] and found["rest"] == []
    assert all(len({name.split("_")[1] for name in each["members"]}) == 1
               for each in found["occurrences"])


def pins_of(path):
    pins = {}
    for net, element, pin in read_netlist(path).connections():
        assert pin not in pins.setdefault(element, {})
        pins[element][pin] = net
    return pins


def test_each_full_adder_becomes_an_element_with_the_same_five_pins(tmp_path):
    source = saved(tmp_path, "a.bench", ripple_adder(CELLS["five gates"], 8, 1))
    run_json("typify", source, "-o", tmp_path / "out.xml")
    pins = pins_of(tmp_path / "out.xml")
    assert pins.pop("(terminals)") == pins_of(source)["(terminals)"]
    assert sorted(pins) == [f"X{number}" for number in range(1, 9)]
    for own in pins.values():
        assert own.keys() == pins["X1"].keys() and len(own) == 5
        assert all(pin[0] == net[0] or {pin[0], net[0]} == {"a", "b"} for pin, net in own.items())
    folded = circgraph.typify(circgraph.read(source)).circuit(["adder"])
    assert list(folded.values[:8]) == ["adder"] * 8


def test_pins_are_called_as_the_catalog_calls_them(tmp_path):
    source = saved(tmp_path, "a.cir", "* two stages, the second with its resistor turned\n"
                   "R1 a b 1k\nC1 b 0 1n\nR2 c b 1k\nC2 0 c 1n\nL1 a c 1m\n")
    catalog = saved(tmp_path, "c.sp", "* c\n.subckt low in out\nR1 in out 1k\nC1 out 0 1n\n.ends\n")
    run_json("typify", source, "--catalog", catalog, "-o", tmp_path / "out.xml")
    assert read_netlist(tmp_path / "out.xml").values() == {"X1": "low", "X2": "low", "L1": "1m"}
    pins = pins_of(tmp_path / "out.xml")
    assert sorted((pins[name]["in"], pins[name]["out"], pins[name]["0"]) for name in ("X1", "X2")
                  ) == [("a", "b", "0"), ("b", "c", "0")]


def test_a_pair_among_many_capacitors_on_one_ground_is_found(tmp_path):
    lines = [f"C{i} n{i} 0 100n" for i in range(30000)] + ["C30000 0 n29999 100n"]
    catalog = saved(tmp_path, "c.sp", "* c\n.subckt two a b\nC1 b a 100n\nC2 a b 100n\n.ends\n")
    found = run_json("typify", saved(tmp_path, "a.cir", "* many\n" + "\n".join(lines)),
                     "--catalog", catalog)
    assert [sorted(each["members"]) for each in found["occurrences"]] == [["C29999", "C30000"]]
