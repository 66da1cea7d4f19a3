"""Module libraries and circuits of gates for the tests of covering, and GLPK as the oracle."""
import random
import re
import subprocess
from collections import Counter, defaultdict
from xml.etree import ElementTree

from support.netlist import TERMINALS, read_netlist, simulate
from support.project import EXAMPLES

STANDARD = EXAMPLES / "74-series.xml"
TYPES = [("NAND", 2), ("NOR", 2), ("NOT", 1), ("XOR", 2), ("NAND", 3), ("AND", 2), ("OR", 3)]


def library_text(modules):
    """`modules` gives each name a cost and a list of (function, width)."""
    lines = ['<circgraph-modules version="1">']
    for name, (cost, slots) in modules.items():
        lines.append(f'<module name="{name}" cost="{cost}" power="P" ground="G">')
        for number, (function, width) in enumerate(slots):
            inputs = " ".join(f"{number}i{i}" for i in range(width))
            lines.append(f'<slot function="{function}" inputs="{inputs}" output="{number}o"/>')
        lines.append("</module>")
    return "\n".join([*lines, "</circgraph-modules>"])


def random_library(generator, types, count, most_slots):
    """Modules that mix functions, at nearly equal prices a slot, which makes the choice hard."""
    modules = {}
    for number in range(count):
        mix = [types[number % len(types)], *generator.sample(types, 2)]
        slots = mix[:1] + generator.choices(mix, k=generator.randrange(most_slots))
        modules[f"m{number}"] = round(0.5 + len(slots) * generator.uniform(0.8, 1.2), 2), slots
    return modules


def random_bench(generator, types, count, reach=30):
    nets = [f"in{number}" for number in range(8)]
    lines = [f"INPUT({net})" for net in nets]
    for number in range(count):
        function, width = generator.choice(types)
        inputs = ", ".join(generator.choices(nets[-reach:], k=width))
        lines.append(f"g{number} = {function}({inputs})")
        nets.append(f"g{number}")
    return "\n".join(lines + [f"OUTPUT({net})" for net in nets[8:][-50:]])


def demand_of(netlist):
    return Counter((function, len(inputs)) for function, inputs, _ in netlist.gates())


def can_do(slot, gate):
    """Whether a slot does a gate's function with its spare inputs tied."""
    (offered, room), (function, width) = slot, gate
    if function == offered:
        return width <= room
    others = {"NOT": "NAND NOR XOR XNOR", "BUF": "AND OR XOR XNOR", "XOR": "XNOR", "XNOR": "XOR"}
    return width < room and offered in others.get(function, "").split()


def glpk_optimum(folder, modules, demand, cost_weight=1, module_weight=0, type_weight=0):
    numbered = list(enumerate(modules.values()))
    lines = ["Minimize", *(f" + {cost_weight * cost + module_weight} x{i} + {type_weight} y{i}"
                           for i, (cost, _) in numbered), "Subject To"]
    kinds = sorted({slot for _, slots in modules.values() for slot in slots})
    seated = {(gate, slot): f"s{i}_{k}" for i, gate in enumerate(demand)
              for k, slot in enumerate(kinds) if can_do(slot, gate)}
    for gate, need in demand.items():
        lines += [*(f" + {name}" for pair, name in seated.items() if pair[0] == gate), f" = {need}"]
    for kind in kinds:
        lines += [*(f" + {slots.count(kind)} x{i}" for i, (_, slots) in numbered),
                  *(f" - {name}" for pair, name in seated.items() if pair[1] == kind), " >= 0"]
    lines += [f" x{i} - {sum(demand.values())} y{i} <= 0" for i, _ in numbered]
    lines += ["General", *(f" x{i}" for i, _ in numbered)]
    lines += ["Binary", *(f" y{i}" for i, _ in numbered), "End"]
    (folder / "cover.lp").write_text("\n".join(lines) + "\n")
    subprocess.run(["glpsol", "--lp", "cover.lp", "-o", "cover.out"], cwd=folder, check=True,
                   capture_output=True)
    report = (folder / "cover.out").read_text()
    assert "INTEGER OPTIMAL" in report
    return float(re.search(r"obj = (\S+)", report).group(1))


def gates_in_packages(packaged, library):
    """Reads each package by its pin numbers alone, and checks its supplies and clocks."""
    modules = {module.get("name"): module for module in ElementTree.parse(library).getroot()}
    nets = defaultdict(dict)
    for pin in packaged.pins:
        assert pin["element"] == TERMINALS or pin["name"] not in nets[pin["element"]]
        nets[pin["element"]][pin["name"]] = pin["net"]
    ground, power = packaged.ports("power_in").values()
    gates = []
    for reference, name in packaged.values().items():
        if reference == TERMINALS:
            continue
        at, module = nets[reference], modules[name]
        for attribute, rail in (("power", power), ("high", power), ("ground", ground)):
            assert all(at[pin] == rail for pin in module.get(attribute, "").split())
        for slot in module:
            inputs = [at[pin] for pin in slot.get("inputs").split()]
            if slot.get("output") in at:
                assert not slot.get("clock") or at[slot.get("clock")] in packaged.ports("input")
                gates.append((slot.get("function"), inputs, at[slot.get("output")]))
    return gates, {ground: 0, power: -1}


def assert_same_outputs(source, packaged_path, library):
    """Over eight clock cycles of 1,024 random patterns, a quarter of them mostly ones and a quarter
    mostly zeros, without which a wide gate would hardly ever switch."""
    generator = random.Random(1)

    def patterns():
        plain, *others = (generator.getrandbits(256) for _ in range(4))
        return (generator.getrandbits(512) << 512 | (plain | others[0] | others[1]) << 256
                | plain & others[0] & others[2])

    original, packaged = read_netlist(source), read_netlist(packaged_path)
    cycles = [{port: patterns() for port in original.ports("input")} for _ in range(8)]
    gates, rails = gates_in_packages(packaged, library)

    def trace(netlist, netlist_gates, constants):
        inputs, outputs = netlist.ports("input"), netlist.ports("output")
        given = [constants | {inputs[port]: cycle[port] for port in cycle} for cycle in cycles]
        return simulate(netlist_gates, given, [outputs[port] for port in original.ports("output")])

    expected = trace(original, original.gates(), {})
    assert len({value for cycle in expected for value in cycle}) > 2
    assert trace(packaged, gates, rails) == expected
