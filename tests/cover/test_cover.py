"""Covering, against GLPK, brute force and simulation."""
import itertools
import random
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

import pytest

from support.chips import prove_equal
from support.covers import (STANDARD, TYPES, assert_same_outputs, can_do, demand_of, glpk_optimum,
                            library_text, random_bench, random_library)
from support.netlist import read_netlist, saved
from support.project import ROOT, run, run_json, shared_files, write_rules

SYMBOLS = Path("/usr/share/kicad/symbols")


def packages_of(result):
    return {slot["gate"]: module["reference"] for module in result["modules"]
            for slot in module["slots"] if slot["gate"]}


def connections(netlist, packages):
    touched = defaultdict(set)
    for _, inputs, output in netlist.gates():
        for net in (*inputs, output):
            touched[net].add(packages[output])
    return sum(len(places) - 1 for places in touched.values())


def rules_file(folder, rules):
    return write_rules(folder, *(f'<{kind} parts="{",".join(gates)}"/>' for kind, gates in rules))


@pytest.mark.parametrize("path", shared_files("netlist/c*.bench"))
def test_iscas_in_modules_that_mix_functions(path, tmp_path):
    demand = demand_of(read_netlist(path))
    modules = random_library(random.Random(1), [*demand, *TYPES[:2]], 20, 6)
    library = saved(tmp_path, "library.xml", library_text(modules))
    result = run_json("cover", path, "--library", library, "--effort", "fast",
                      "-o", tmp_path / "out.xml")
    assert result["cost"] == pytest.approx(glpk_optimum(tmp_path, modules, demand), abs=1e-6)
    assert_same_outputs(path, tmp_path / "out.xml", library)


@pytest.mark.parametrize("seed", range(30))
def test_the_weighted_choice_is_glpks_optimum(seed, tmp_path):
    generator = random.Random(seed)
    types = TYPES[:generator.randint(2, 6)]
    modules = random_library(generator, types, generator.randint(6, 14), 7)
    path = saved(tmp_path, "a.bench", random_bench(generator, types, generator.randint(5, 200)))
    cost, module, kind = [(1, 0, 0), (1, 0.5, 3), (0, 1, 0), (2, 0, 10), (0, 0, 1)][seed % 5]
    result = run_json("cover", path, "--library", saved(tmp_path, "m.xml", library_text(modules)),
                      "--cost-weight", cost, "--module-weight", module, "--type-weight", kind,
                      "--effort", "fast")
    assert result["optimal"]
    costs = [modules[package["name"]][0] for package in result["modules"]]
    assert result["cost"] == pytest.approx(sum(costs))
    total = cost * result["cost"] + module * len(result["modules"]) + kind * len(result["counts"])
    assert total == pytest.approx(
        glpk_optimum(tmp_path, modules, demand_of(read_netlist(path)), cost, module, kind))


def partitions(items):
    if not items:
        yield []
        return
    for rest in partitions(items[1:]):
        yield [[items[0]], *rest]
        for i in range(len(rest)):
            yield [*rest[:i], [items[0], *rest[i]], *rest[i + 1:]]


def obeys(rules, packages):
    return all(len({packages[gate] for gate in gates}) == (1 if kind == "together" else len(gates))
               for kind, gates in rules)


def holds(slots, gates):
    return any(all(map(can_do, order, gates))
               for order in set(itertools.permutations(slots, len(gates))))


def least_cost(netlist, modules, rules):
    types = {output: (function, len(inputs)) for function, inputs, output in netlist.gates()}
    prices = {}
    for size in range(1, len(types) + 1):
        for block in itertools.combinations(types, size):
            prices[block] = min((cost for cost, slots in modules.values()
                                 if holds(slots, [types[gate] for gate in block])),
                                default=float("inf"))
    return min((sum(prices[tuple(block)] for block in blocks) for blocks in partitions(list(types))
                if obeys(rules, {gate: i for i, block in enumerate(blocks) for gate in block})),
               default=float("inf"))


@pytest.mark.parametrize("seed", range(40))
def test_rules_hold_and_a_claim_of_optimality_is_true(seed, tmp_path):
    generator = random.Random(seed)
    modules = random_library(generator, TYPES[:3], 5, 6)
    path = saved(tmp_path, "a.bench", random_bench(generator, TYPES[:3], 7))
    gates = [f"g{number}" for number in range(7)]
    rules = [(kind, generator.sample(gates, generator.randint(2, most)))
             for kind, most in generator.choices([("together", 2), ("apart", 4)], k=3)]
    best = least_cost(read_netlist(path), modules, rules)
    arguments = ("cover", path, "--library", saved(tmp_path, "m.xml", library_text(modules)),
                 "--rules", rules_file(tmp_path, rules))
    if best == float("inf"):
        assert "together" in run(*arguments, exit_code=1).stderr
        return
    result = run_json(*arguments)
    assert sorted(packages_of(result)) == gates and obeys(rules, packages_of(result))
    assert result["cost"] == pytest.approx(best) or not result["optimal"]
    assert best - 1e-6 <= result["cost"] <= 1.25 * best


def test_no_exchange_is_left_that_would_help(tmp_path):
    path = saved(tmp_path, "a.bench", random_bench(random.Random(2), TYPES[:2], 48, reach=12))
    netlist = read_netlist(path)
    functions = netlist.values()
    fast, normal = (run_json("cover", path, "--effort", effort) for effort in ("fast", "normal"))
    assert normal["connections"] <= fast["connections"]
    assert normal == run_json("cover", path, "--threads", 1)
    for result in (fast, normal):
        packages = packages_of(result)
        assert connections(netlist, packages) == result["connections"]
        for one, other in itertools.combinations(packages, 2):
            if functions[one] == functions[other]:
                swapped = packages | {one: packages[other], other: packages[one]}
                assert connections(netlist, swapped) >= result["connections"]


def test_chains_that_fit_a_package_each_get_one(tmp_path):
    lines = [f"c{chain}_{i + 1} = NAND(c{chain}_{i}, c{chain}_0)"
             for chain in range(20) for i in range(4)]
    random.Random(1).shuffle(lines)
    result = run_json("cover", saved(tmp_path, "a.bench", "\n".join(lines)))
    assert (result["cost"], result["connections"], result["spare_slots"]) == (20, 0, 0)


def test_a_weight_on_connections_buys_a_larger_module(tmp_path):
    path = saved(tmp_path, "a.bench", "INPUT(a)\nb = NOT(a)\nc = NOT(b)\nd = NOT(c)\n")
    library = saved(tmp_path, "m.xml", library_text({"one": (1, [("NOT", 1)]),
                                                     "three": (4, [("NOT", 1)] * 3)}))
    for weight, counts in ((0, {"one": 3}), (0.4, {"one": 3}), (0.6, {"three": 1})):
        assert run_json("cover", path, "--library", library,
                        "--connection-weight", weight)["counts"] == counts


@pytest.mark.parametrize("offered", [None, "NAND NOR XNOR AND OR XOR", "NAND NOR XNOR NOT",
                                     "NAND NOR XNOR"])
def test_wide_gates_are_padded_or_decomposed(tmp_path, offered):
    functions = [name for name in (offered or "NAND NOR XNOR AND OR XOR").split() if name != "NOT"]
    lines = [f"INPUT(i{number})" for number in range(15)]
    for function, width in itertools.product(functions, range(1, 16)):
        name = f"{function}{width}"
        lines += [f"{name} = {function}({', '.join(f'i{i}' for i in range(width))})",
                  f"OUTPUT({name})"]
    path, library = saved(tmp_path, "a.bench", "\n".join(lines)), STANDARD
    if offered:
        library = saved(tmp_path, "m.xml", library_text(
            {name: (1, [(name, 1 if name == "NOT" else 3)] * 2) for name in offered.split()}))
    message = run("cover", path, "--library", library, exit_code=1).stderr
    assert "NAND14 (NAND with 14 inputs)" in message and "decompose" in message
    run("cover", path, "--library", library, "--decompose", "--effort", "fast",
        "-o", tmp_path / "out.xml")
    if offered:
        assert_same_outputs(path, tmp_path / "out.xml", library)
    else:
        prove_equal(tmp_path, path, tmp_path / "out.xml")


def test_constants_clocks_and_names_that_are_taken(tmp_path):
    path = saved(tmp_path, "a.v", """module m (input VCC, CLK, output y, zero);
        assign y = (VCC & 1'b1) ^ CLK, zero = 0; endmodule""")
    run("cover", path, "--keep-gates", "-o", tmp_path / "out.xml")
    prove_equal(tmp_path, path, tmp_path / "out.xml")
    assert run_json("info", tmp_path / "out.xml")["elements"] == 3

    path = saved(tmp_path, "b.v", "module m (input a, b, output q);"
                                  "dff one (.CK(a), .D(b), .Q(n)), two (.D(n), .Q(q)); endmodule")
    run("cover", path, "-o", tmp_path / "out.csv")
    pins = {pin: net for net, element, pin in read_netlist(tmp_path / "out.csv").connections()
            if element == "U1"}
    assert {(pins["2"], pins["3"], pins["5"]), (pins["12"], pins["11"], pins["9"])} == {
        ("b", "a", "n"), ("n", "CLK", "q")}


def test_a_function_that_no_module_offers_is_named(tmp_path):
    path = saved(tmp_path, "a.bench", "INPUT(a)\nchoice = MUX(a, a, a)\n")
    assert "choice (MUX with 3 inputs)" in run("cover", path, "--decompose", exit_code=1).stderr


def test_a_circuit_with_no_gate_costs_nothing(tmp_path):
    result = run_json("cover", saved(tmp_path, "a.bench", "INPUT(a)\nOUTPUT(a)\n"))
    assert (result["cost"], result["modules"]) == (0, [])


@pytest.mark.parametrize("old, new, words", [
    ('modules version="2"', 'modules version="3"', "version"),
    ('modules version="2"', 'modules version="1"', "inverted"),
    (' shared="1"', "", "pin 1 is used twice"),
    ('shared="1"', 'shared="1 4"', "pin 4 is shared, so it can only be an input"),
    ('inverted="6"', 'inverted="6 60"', "no slot has the pin 60"),
    (' inverted="6"', "", "a second output only if one of the two is inverted"),
    ('inputs="2 3 1" output="4"', 'inputs="2 1" output="4"', "2, 4, 8 or 16 data inputs"),
    ('output="4 5 6 7"', 'output="4 5 6"', "2, 4, 8 or 16 outputs"),
    ('output="4 1 13 10 9"', 'output="4 1 13 10"', "N + 1 outputs"),
    ('inputs="4 5"', 'inputs="4 1"', "m.xml:7: pin 1 is used twice"),
    ('inputs="4 5"', 'inputs="4,5"', "m.xml:7: in 'inputs', only spaces"),
    (' output="3"', "", "m.xml:6: a slot needs"),
    ('cost="1"', 'cost="-1"', "m.xml:5: a cost must be"),
    ('cost="1"', 'price="1"', "price"),
    ('name="7402"', 'name="7400"', "module '7400' already"),
    (' clock="3"', "", "a slot for DFF needs a clock"),
])
def test_bad_libraries_are_refused(tmp_path, old, new, words):
    library = saved(tmp_path, "m.xml", STANDARD.read_text().replace(old, new, 1))
    path = saved(tmp_path, "a.bench", "INPUT(a)\nb = NOT(a)\n")
    assert words in run("cover", path, "--library", library, exit_code=2).stderr


def test_the_shipped_library_meets_the_schema():
    subprocess.run(["xmllint", "--noout", "--schema", ROOT / "docs" / "schemas" / "modules.xsd",
                    STANDARD], check=True)


def kicad_units(file, name):
    """For each unit of a symbol, the numbers of its pins of each type."""
    text = (SYMBOLS / f"{file}.kicad_sym").read_text()
    parent = re.search(rf'\(symbol "{name}" \(extends "(\w+)"', text)
    name = parent.group(1) if parent else name
    units = []
    for body in re.findall(rf'\(symbol "{name}_\d+_[01]"(.*?)\n    \)', text, re.S):
        pins = re.findall(r'\(pin (\w+) .*?\(number "(\d+)"', body, re.S)
        units.append({kind: {number for other, number in pins if other == kind}
                      for kind, _ in pins})
    return units


@pytest.mark.skipif(not (SYMBOLS / "74xx.kicad_sym").exists(), reason="needs kicad-symbols")
@pytest.mark.parametrize("module", ElementTree.parse(STANDARD).getroot(),
                         ids=lambda module: module.get("name"))
def test_the_shipped_pins_are_those_of_kicads_symbols(module):
    # KiCad lacks two of the parts; each has the pins of an older one.
    name = module.get("name")[2:]
    name = {"34": "04", "7266": "4077"}.get(name, name)
    units = kicad_units("4xxx", name) if len(name) == 4 else kicad_units("74xx", "74LS" + name)
    supplies = [unit["power_in"] for unit in units if "power_in" in unit]
    assert supplies == [{module.get("power"), module.get("ground")}]
    tied = set(module.get("low", "").split())
    for slot in module:
        outputs = set(slot.get("output").split())
        [unit] = [unit for unit in units
                  if outputs <= unit.get("output", set()) | unit.get("tri_state", set())]
        sharers = module if module.get("shared") else [slot]
        assert unit["input"] - tied == {pin for each in sharers for role, pins in each.items()
                                        for pin in pins.split()
                                        if role not in ("function", "output")}
