"""Yosys as the judge of covers. The chips are modeled here by their pin numbers, after their data
sheets, and so independently of the shipped library."""
import json
import math
import re
import subprocess
from collections import Counter, defaultdict

from support.netlist import TERMINALS, read_netlist
from support.project import run

QUAD = ["3 1 2", "6 4 5", "8 9 10", "11 12 13"]
HEX = ["2 1", "4 3", "6 5", "8 9", "10 11", "12 13"]
TRIPLE = ["12 1 2 13", "6 3 4 5", "8 9 10 11"]
DUAL = ["6 1 2 4 5", "8 9 10 12 13"]
DUAL_4000 = ["1 2 3 4 5", "13 9 10 11 12"]
OCTAL = ["2 3", "5 4", "6 7", "9 8", "12 13", "15 14", "16 17", "19 18"]
SWITCHES = ["4 2 3", "7 5 6", "9 11 10", "12 14 13"]
DRIVERS = ["3 2 1", "6 5 4", "8 9 10", "11 12 13"]
CLEARED = "always @(posedge p{clock}, negedge p1) if (!p1) {{0}} <= 0; else {{0}} <= {{1}};"

# For each chip: the statement of one section, and the pins of each section.
CHIPS = {
    "7400": ("nand({all});", QUAD), "7408": ("and({all});", QUAD), "7432": ("or({all});", QUAD),
    "7486": ("xor({all});", QUAD), "7404": ("not({all});", HEX), "7434": ("buf({all});", HEX),
    "7402": ("nor({all});", ["1 2 3", "4 5 6", "10 8 9", "13 11 12"]),
    "7410": ("nand({all});", TRIPLE), "7411": ("and({all});", TRIPLE),
    "7427": ("nor({all});", TRIPLE), "7420": ("nand({all});", DUAL), "7421": ("and({all});", DUAL),
    "7430": ("nand({all});", ["8 1 2 3 4 5 6 11 12"]),
    "74133": ("nand({all});", ["9 1 2 3 4 5 6 7 10 11 12 13 14 15"]),
    "744002": ("nor({all});", DUAL_4000), "744072": ("or({all});", DUAL_4000),
    "744075": ("or({all});", ["9 1 2 8", "6 3 4 5", "10 11 12 13"]),
    "747266": ("xnor({all});", ["3 1 2", "4 5 6", "10 8 9", "11 12 13"]),
    # With both held low, both outputs are high: the set wins at Q.
    "7474": ("\\$_DFFSR_PNN_ f{0} (.Q({0}), .D({2}), .C({3}), .R({4} | !{5}), .S({5}));"
             "assign {1} = !{0};", ["5 6 2 3 1 4", "9 8 12 11 13 10"]),
    "74125": ("assign {0} = {2} ? floating : {1};", DRIVERS),
    "74126": ("assign {0} = {2} ? {1} : floating;", DRIVERS),
    "74244": ("assign {0} = {2} ? floating : {1};",
              ["18 2 1", "16 4 1", "14 6 1", "12 8 1", "9 11 19", "7 13 19", "5 15 19", "3 17 19"]),
    "74138": ("assign {{{all}}} = ~({{7'b0, p6 & !p5 & !p4}} << {{p3, p2, p1}});",
              ["7 9 10 11 12 13 14 15"]),
    "74139": ("assign {{{0}, {1}, {2}, {3}}} = ~({{3'b0, !{4}}} << {{{5}, {6}}});",
              ["7 6 5 4 1 3 2", "9 10 11 12 15 13 14"]),
    "74151": ("wire [7:0] d = {{{all}}}; assign p5 = !p7 & d[{{p9, p10, p11}}], p6 = !p5;",
              ["12 13 14 15 1 2 3 4"]),
    "74153": ("assign {0} = !{1} & (p2 ? (p14 ? {5} : {4}) : (p14 ? {3} : {2}));",
              ["7 1 6 5 4 3", "9 15 10 11 12 13"]),
    "74157": ("assign {0} = !p15 & (p1 ? {2} : {1});", SWITCHES),
    "74158": ("assign {0} = !(!p15 & (p1 ? {2} : {1}));", SWITCHES),
    "74174": (CLEARED.format(clock=9), ["2 3", "5 4", "7 6", "10 11", "12 13", "15 14"]),
    "74175": (CLEARED.format(clock=9) + "assign {2} = !{0};",
              ["2 4 3", "7 5 6", "10 12 11", "15 13 14"]),
    "74273": (CLEARED.format(clock=11), OCTAL),
    "74377": ("always @(posedge p11) if (!p1) {0} <= {1};", OCTAL),
    "74373": ("\\$_DLATCH_P_ f{0} (.Q({0}), .D({1} & !p1), .E(p11));", OCTAL),
    "74283": ("assign {0} = {2} ^ {3} ^ {4}, {1} = {2} & {3} | ({2} | {3}) & {4};",
              ["4 91 5 6 7", "1 92 3 2 91", "13 93 14 15 92", "10 9 12 11 93"]),
}


def yosys(folder, script):
    (folder / "script.ys").write_text(script.replace("; ", "\n"))
    done = subprocess.run(["yosys", "-q", "-w", "implicitly", "-s", "script.ys"], cwd=folder,
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def chip_models(pins_in_use):
    """A chip's output is a pin that the model assigns. A floating one reads as 0."""
    modules = []
    for name, pins in pins_in_use.items():
        statement, sections = CHIPS[name]
        sections = [[f"p{pin}" for pin in section.split()] for section in sections]
        body = "\n".join(statement.format(*section, all=", ".join(section)) for section in sections)
        inner = set(re.findall(r"\bp\d+", body)) - {f"p{pin}" for pin in pins}
        ports = ", ".join(f"{kind} p{pin}" for pin, kind in pins.items())
        modules.append(f"module chip{name}({ports}); wire floating = 0;\n"
                       + "".join(f"wire {pin};" for pin in inner) + f"\n{body}\nendmodule\n")
    return "".join(modules)


def packaged_verilog(path):
    """The module `packaged`, with a port for each bit."""
    netlist = read_netlist(path)
    values, kinds, links = netlist.values(), defaultdict(dict), defaultdict(dict)
    for pin in netlist.pins:
        if pin["element"] != TERMINALS:
            assert pin["name"] not in links[pin["element"]]
            links[pin["element"]][pin["name"]] = pin["net"]
            kinds[values[pin["element"]]][pin["name"]] = (
                "output" if pin["type"] == "output" else "input")
    inputs, outputs = netlist.ports("input"), netlist.ports("output")
    ground, power = netlist.ports("power_in").values()
    lines = [f"assign \\{ground} = 0, \\{power} = 1;"]
    lines += [f"assign \\{net} = \\{port} ;" for port, net in inputs.items() if net != port]
    lines += [f"assign \\{port} = \\{net} ;" for port, net in outputs.items() if net != port]
    for reference, nets in links.items():
        last = max(map(int, nets))
        assert (nets[str(last)], nets[str(last // 2)]) == (power, ground)
        assert all(pin in nets for pin, kind in kinds[values[reference]].items() if kind == "input")
        lines.append(f"chip{values[reference]} \\chip.{reference} ("
                     + ", ".join(f".p{pin}(\\{net} )" for pin, net in nets.items()) + ");")
    ports = [f"input \\{port} " for port in inputs] + [f"output \\{port} " for port in outputs]
    return (chip_models(kinds) + f"module packaged({', '.join(ports)});\n" + "\n".join(lines)
            + "\nendmodule\n")


def bench_verilog(path):
    netlist = read_netlist(path)
    lines = [f"\\$_DFF_P_ \\f.{output} (.C(CLK), .D(\\{inputs[0]} ), .Q(\\{output} ));"
             if function == "DFF" else
             f"{function.lower()}(" + ", ".join(f"\\{net} " for net in (output, *inputs)) + ");"
             for function, inputs, output in netlist.gates()]
    ports = [f"{kind} \\{net} " for kind in ("input", "output")
             for net in netlist.ports(kind).values()]
    ports += ["input CLK"] * ("DFF" in netlist.values().values())
    return f"module top({', '.join(ports)});\n" + "\n".join(lines) + "\nendmodule\n"


def reading(folder, source):
    """The command with which Yosys reads a bench, Verilog or JSON file."""
    if source.suffix == ".bench":
        (folder / "bench.v").write_text(bench_verilog(source))
        source = folder / "bench.v"
    return f"read_json {source}" if source.suffix == ".json" else f"read_verilog -icells {source}"


def side_by_side(folder, source, packaged):
    (folder / "packaged.v").write_text(packaged_verilog(packaged))
    return (f"{reading(folder, source)}; hierarchy -auto-top; proc; flatten; "
            "techmap -autoproc -map +/simcells.v t:$_MUX*_ t:$_TBUF_; setundef -zero; "
            "splitnets -ports; rename -top gold; design -stash gold; "
            "read_verilog -icells packaged.v; hierarchy -top packaged; proc; flatten; "
            "opt_expr -keepdc; opt_clean; scc -expect 0; design -copy-from gold gold; ")


def prove_equal(folder, source, packaged):
    """For all time, by induction on the nets that have one name in both. All flip-flops are taken
    to be on one clock."""
    yosys(folder, side_by_side(folder, source, packaged)
          + "async2sync; equiv_make gold packaged both; hierarchy -top both; "
            "equiv_simple -short; equiv_simple; equiv_induct; equiv_status -assert")


def prove_equal_in_steps(folder, source, packaged, steps):
    """For so many changes of the inputs, clocks and resets among them, from a state of zeros."""
    yosys(folder, side_by_side(folder, source, packaged)
          + "clk2fflogic; miter -equiv -flatten -make_assert gold packaged both; "
            f"sat -verify -prove-asserts -set-init-zero -seq {steps} both")


def prove_logic_equal(folder, source, packaged):
    """With no flip-flops. Yosys's ABC finds the equal inner nets, which a multiplier needs."""
    yosys(folder, side_by_side(folder, source, packaged) + "techmap; aigmap; design -save both; "
          "hierarchy -top gold; write_blif gold.blif; design -load both; "
          "hierarchy -top packaged; write_blif packaged.blif")
    done = subprocess.run(["yosys-abc", "-c", "cec gold.blif packaged.blif"], cwd=folder,
                          capture_output=True, text=True)
    assert "Networks are equivalent" in done.stdout, done.stdout


def packages_by_abc(folder, source):
    """What `abc -liberty` needs if each kind of cell fills its packages, whatever pins they
    share. The mapped netlist is left in mapped.json."""
    run("cover", "--liberty", folder / "74.lib")
    yosys(folder, f"{reading(folder, source)}; synth -flatten -auto-top; "
                  "dfflibmap -liberty 74.lib; abc -liberty 74.lib; opt_clean; "
                  "write_json mapped.json")
    areas = dict(re.findall(r"cell \((\w+)\) {\s*area : ([\d.]+)", (folder / "74.lib").read_text()))
    [module] = json.loads((folder / "mapped.json").read_text())["modules"].values()
    cells = Counter(cell["type"] for cell in module["cells"].values())
    return sum(math.ceil(count * float(areas[cell]) - 0.01) for cell, count in cells.items())
