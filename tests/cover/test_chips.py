"""Logic in the shipped chips. Yosys proves each cover equal to its source. Needs: yosys"""
import itertools
import random
import re

import circgraph
import pcbnew
import pytest

from support.chips import packages_by_abc, prove_equal, prove_equal_in_steps, yosys
from support.covers import STANDARD, TYPES, random_bench
from support.netlist import read_netlist, saved
from support.project import DATA, EXAMPLES, run, run_json, shared_file, write_rules


def synthesized(folder, source, more="opt_clean"):
    path = saved(folder, "source.v", source) if isinstance(source, str) else source
    yosys(folder, f"read_verilog -icells {path}; synth -flatten -auto-top; {more}; "
                  "write_json source.json")
    return folder / "source.json"


def covered(folder, source, *flags):
    result = run_json("cover", source, "-o", folder / "out.xml", *flags)
    prove_equal(folder, source, folder / "out.xml")
    return result


@pytest.mark.parametrize("source", [EXAMPLES / "counter.v", DATA / "logic" / "uart.v",
                                    EXAMPLES / "adder.bench", "c17", "b01", "c432"],
                         ids=lambda source: getattr(source, "name", source))
def test_no_more_packages_than_abc_needs(tmp_path, source):
    source = shared_file(f"netlist/{source}.bench") if isinstance(source, str) else source
    most = packages_by_abc(tmp_path, source)
    if source.suffix == ".v":
        assert covered(tmp_path, synthesized(tmp_path, source))["cost"] <= most
    else:
        assert covered(tmp_path, source, "--decompose")["cost"] <= most


def test_what_yosys_maps_with_the_liberty_file_is_covered(tmp_path):
    source = synthesized(tmp_path, DATA / "logic" / "uart.v")
    packages_by_abc(tmp_path, source)
    assert (tmp_path / "74.lib").read_bytes() == circgraph.Library().to_liberty()
    run("cover", tmp_path / "mapped.json", "--keep-gates", "-o", tmp_path / "out.xml")
    yosys(tmp_path, "read_liberty 74.lib; read_json mapped.json; hierarchy -top uart; flatten; "
                    "hierarchy -top uart; write_json flat.json")
    prove_equal(tmp_path, tmp_path / "flat.json", tmp_path / "out.xml")


@pytest.mark.parametrize("chips, body", [
    ({"74283": 1}, "input [3:0] a, b, input c, output [4:0] y); assign y = a + b + c;"),
    ({"74157": 1}, "input [3:0] a, b, input s, output [3:0] y); assign y = s ? a : b;"),
    ({"74151": 1}, "input [7:0] a, input [2:0] s, output y); assign y = a[s];"),
    ({"74138": 1}, "input [2:0] a, output [7:0] y); assign y = ~(8'b1 << a);"),
    ({"74273": 1}, "input c, r, input [7:0] d, output reg [7:0] q);"
                   "always @(posedge c, negedge r) if (!r) q <= 0; else q <= d;"),
    ({"74377": 1}, "input c, e, input [7:0] d, output reg [7:0] q);"
                   "always @(posedge c) if (!e) q <= d;"),
    ({"74373": 1}, "input e, input [7:0] d, output reg [7:0] q); always @* if (e) q = d;"),
], ids=lambda value: next(iter(value)) if isinstance(value, dict) else "")
def test_a_job_for_one_chip_gets_that_chip(tmp_path, chips, body):
    assert covered(tmp_path, synthesized(tmp_path, f"module m({body} endmodule"))["counts"] == chips


def test_flip_flops_on_other_clocks_share_no_clock_pin(tmp_path):
    source = synthesized(tmp_path, """module m(input [2:0] c, input [11:0] d, output reg [11:0] q);
        always @(posedge c[0]) q[5:0] <= d[5:0];
        always @(posedge c[1]) q[9:6] <= d[9:6];
        always @(posedge c[2]) q[11:10] <= d[11:10]; endmodule""")
    assert run_json("cover", source, "-o", tmp_path / "out.xml")["cost"] == 3
    prove_equal_in_steps(tmp_path, source, tmp_path / "out.xml", 4)


def test_among_hundreds_of_clocks_a_lone_flip_flop_gets_half_a_7474(tmp_path):
    sizes = [1] * 200 + [8] * 10
    lines = [f"dff f{clock}_{i} (.C(c{clock}), .D(d), .Q(q{clock}_{i}));"
             for clock, size in enumerate(sizes) for i in range(size)]
    source = saved(tmp_path, "a.v", "module m(input d);" + "\n".join(lines) + "endmodule")
    assert run_json("cover", source, "--effort", "fast")["counts"] == {"7474": 100, "74273": 10}


def marked(name, marks, pins):
    choices = ["01" if mark == "#" else "PN" for mark in marks]
    return [(f"{name}_{''.join(each)}", pins) for each in itertools.product(*choices)]


CELLS = {
    "logic": [("ANDNOT", "A B"), ("ORNOT", "A B"), ("MUX", "A B S"), ("NMUX", "A B S"),
              ("AOI3", "A B C"), ("OAI3", "A B C"), ("AOI4", "A B C D"), ("OAI4", "A B C D"),
              ("MUX4", "A B C D S T"), ("MUX8", "A B C D E F G H S T U"), ("XNOR", "A B"),
              ("MUX16", "A B C D E F G H I J K L M N O P S T U V"), ("BUF", "A"), ("NOT", "A")],
    "plain": marked("DFF", "C", "C D") + marked("DFFE", "CE", "C D E"),
    "reset": marked("DFF", "CR#", "C D R") + marked("DFFE", "CR#E", "C D R E"),
    "in step": (marked("SDFF", "CR#", "C D R") + marked("SDFFE", "CR#E", "C D R E")
                + marked("SDFFCE", "CR#E", "C D R E")),
    "set": marked("DFFSR", "CSR", "C D S R") + marked("DFFSRE", "CSRE", "C D S R E")
    + marked("SR", "SR", "S R"),
    "load": marked("ALDFF", "CL", "C D L AD") + marked("ALDFFE", "CLE", "C D L AD E"),
    "latch": marked("DLATCH", "E", "E D") + marked("DLATCH", "ER#", "E D R")
    + marked("DLATCHSR", "ESR", "E D S R"),
}


@pytest.mark.parametrize("flags", [[], ["--decompose"]], ids=["named", "free"])
@pytest.mark.parametrize("family", CELLS)
def test_every_cell_of_yosys_is_built(tmp_path, family, flags):
    cells = CELLS[family]
    inputs = sorted({pin for _, pins in cells for pin in pins.split()})
    lines = [f"\\$_{name}_ g{i} (" + "".join(f".{pin}({pin}), " for pin in pins.split())
             + f".{'Y' if family == 'logic' else 'Q'}(y[{i}]));"
             for i, (name, pins) in enumerate(cells)]
    saved(tmp_path, "cells.v",
          f"module m(input {', '.join(inputs)}, output [{len(cells) - 1}:0] y);"
          + "\n".join(lines) + "endmodule")
    yosys(tmp_path, "read_verilog -icells cells.v; write_json cells.json")
    run("cover", tmp_path / "cells.json", "--effort", "fast", "-o", tmp_path / "out.xml", *flags)
    prove_equal_in_steps(tmp_path, tmp_path / "cells.json", tmp_path / "out.xml", 5)


def test_buffers_of_three_states_share_an_enable(tmp_path):
    lines = "".join(f"\\$_TBUF_ g{i} (.A(a[{i}]), .E(e), .Y(y[{i}]));" for i in range(8))
    saved(tmp_path, "a.v", f"module m(input n, input [7:0] a, output [7:0] y); wire e = n; {lines}"
                           "endmodule")
    yosys(tmp_path, "read_verilog -icells a.v; write_json a.json")
    assert covered(tmp_path, tmp_path / "a.json")["cost"] == 2


@pytest.mark.parametrize("seed", range(12))
def test_random_logic_keeps_its_function(tmp_path, seed):
    generator = random.Random(seed)
    kinds = [*TYPES, ("XNOR", 2), ("BUF", 1), ("XOR", 3), ("AND", 5)]
    source = saved(tmp_path, "a.bench",
                   random_bench(generator, kinds, generator.choice([6, 60, 90]), reach=10))
    costs = []
    for flags in (["--keep-gates"], []):
        costs.append(run_json("cover", source, "--decompose", "--effort", "fast", *flags,
                              "-o", tmp_path / "out.xml")["cost"])
        prove_equal_in_steps(tmp_path, source, tmp_path / "out.xml", 1)
    assert costs[1] <= costs[0]


@pytest.mark.parametrize("seed", range(16))
def test_logic_keeps_its_function_in_any_few_kinds_of_chip(tmp_path, seed):
    """With one kind of gate, a signal can be made in one polarity only."""
    generator = random.Random(seed)
    modules = {name: text for text, name in
               re.findall(r'(<module name="(\d+)".*?</module>)', STANDARD.read_text(), re.S)}
    chosen = {generator.choice(["7400", "7402", "7410", "74158"]),
              *generator.sample(sorted(modules), seed % 4 * 2)}
    library = saved(tmp_path, "m.xml", '<circgraph-modules version="2">'
                    + "".join(modules[name] for name in sorted(chosen)) + "</circgraph-modules>")
    source = saved(tmp_path, "a.bench", random_bench(generator, TYPES, 30, reach=10))
    run("cover", source, "--library", library, "--decompose", "--effort", "fast",
        "-o", tmp_path / "out.xml")
    prove_equal_in_steps(tmp_path, source, tmp_path / "out.xml", 1)


def gates_of(result):
    return {slot["gate"] for module in result["modules"] for slot in module["slots"]} - {None}


def test_simple_gates_may_share_a_multiplexer(tmp_path):
    source = saved(tmp_path, "a.bench", "INPUT(s)\nINPUT(a)\nINPUT(b)\nOUTPUT(x)\nOUTPUT(y)\n"
                                        "x = AND(a, s)\ny = OR(s, b)\n")
    result = covered(tmp_path, source)
    assert (result["cost"], result["optimal"], gates_of(result)) == (1, True, {"x", "y"})


def test_a_weight_on_kinds_uses_stand_ins(tmp_path):
    lines = [f"n{i} = NAND(a, b)" for i in range(8)] + [f"i{i} = NOT(a)" for i in range(12)]
    source = saved(tmp_path, "a.bench", "\n".join(lines))
    assert run_json("cover", source)["counts"] == {"7400": 2, "7404": 2}
    assert run_json("cover", source, "--type-weight", 2)["counts"] == {"7400": 5}


def test_named_gates_clock_logic_and_loops_are_not_rewritten(tmp_path):
    chain = "".join(f"not g{i} (n{i + 1}, n{i});" for i in range(8))
    names = {f"g{i}" for i in range(8)}
    plain = saved(tmp_path, "a.v", f"module m(input n0, output n8); {chain} endmodule")
    assert gates_of(run_json("cover", plain)) == names
    assert gates_of(run_json("cover", plain, "--decompose", "--keep-gates")) == names
    assert run_json("cover", plain, "--decompose")["cost"] == 0
    rules = write_rules(tmp_path, '<together parts="g2,g3"/>')
    assert gates_of(run_json("cover", plain, "--decompose", "--rules", rules)) == {"g2", "g3"}
    for more in ("dff f (.C(n8), .D(n0), .Q(q));", "nand f (n0, n8, q);"):
        source = saved(tmp_path, "b.v", f"module m(inout q); {chain} {more} endmodule")
        assert gates_of(run_json("cover", source, "--decompose")) == names | {"f"}


def test_a_function_of_the_librarys_own_has_shared_pins_and_several_outputs(tmp_path):
    library = saved(tmp_path, "m.xml", """<circgraph-modules version="2">
        <module name="pair" shared="3"><slot function="CMP" inputs="1 3" output="4 5"/>
        <slot function="CMP" inputs="2 3" output="6 7"/></module></circgraph-modules>""")
    source = saved(tmp_path, "a.v", "module m(input a, b, r, s);"
                   + "".join(f"CMP {name} (.A({signal}), .B({level}), .Y1({name}1), .Y2({name}2));"
                             for name, signal, level in ("xar", "ybs", "zbr")) + "endmodule")
    assert run_json("cover", source, "--library", library, "-o", tmp_path / "out.csv")["cost"] == 2
    nets = {}
    for net, element, pin in read_netlist(tmp_path / "out.csv").connections():
        nets.setdefault(element, {})[pin] = net
    [full] = [pins for pins in nets.values() if pins.get("3") == "r"]
    assert {tuple(full[pin] for pin in slot) for slot in ("145", "267")} == {
        ("a", "x1", "x2"), ("b", "z1", "z2")}


def test_in_version_1_a_multiplexer_is_only_a_name(tmp_path):
    library = saved(tmp_path, "m.xml", '<circgraph-modules version="1"><module name="m">'
                    '<slot function="MUX" inputs="1 2 3" output="4"/></module></circgraph-modules>')
    source = saved(tmp_path, "a.bench", "INPUT(a)\nINPUT(b)\nINPUT(c)\ny = MUX(a, b, c)\n")
    assert run_json("cover", source, "--library", library)["cost"] == 1
    run("cover", saved(tmp_path, "b.bench", "y = AND(a, b)\n"), "--library", library, exit_code=1)


def test_a_counter_becomes_a_placed_board_with_a_capacitor_for_each_package(tmp_path):
    source = synthesized(tmp_path, EXAMPLES / "counter.v")
    board, placed = tmp_path / "counter.kicad_pcb", tmp_path / "placed.kicad_pcb"
    packages = run_json("cover", source, "-o", board)["modules"]
    run("place", board, "--outline", "auto", "--effort", "fast", "-o", placed)
    loaded = pcbnew.LoadBoard(str(placed))
    parts = {part.GetReference(): part for part in loaded.GetFootprints()}
    assert len(parts) == 2 * len(packages) + 1
    for package in packages:
        assert parts[package["reference"]].GetValue() == package["name"]
        capacitor = parts["C" + package["reference"][1:]]
        assert [pad.GetNetname() for pad in capacitor.Pads()] == ["VCC", "GND"]
    assert {pad.GetNetname() for pad in parts["J1"].Pads()} == {
        "clock", "VCC", "GND", *(f"count[{bit}]" for bit in range(4))}
    pcbnew.WriteDRCReport(loaded, str(tmp_path / "drc.txt"), pcbnew.EDA_UNITS_MILLIMETRES, True)
    assert "Found 0 DRC violations" in (tmp_path / "drc.txt").read_text()

    circgraph.cover(circgraph.read(source)).design.save(tmp_path / "counter.net")
    assert (set(read_netlist(tmp_path / "counter.net").connections())
            == set(read_netlist(board).connections()))
