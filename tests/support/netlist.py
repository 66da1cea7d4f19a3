"""A file's circuit as the command reads it, and a simulator for circuits of gates."""
import functools
import operator
from dataclasses import dataclass, field
from xml.etree import ElementTree

from support.project import run

TERMINALS = "(terminals)"


@dataclass
class Netlist:
    elements: list = field(default_factory=list)  # Each is a dict of its attributes.
    nets: list = field(default_factory=list)
    pins: list = field(default_factory=list)  # Each is a dict, with names for indices.
    warnings: str = ""

    def values(self):
        return {item["reference"]: item.get("value", "") for item in self.elements}

    def connections(self):
        return sorted((pin["net"], pin["element"], pin["name"]) for pin in self.pins)

    def nets_of(self, reference):
        return [pin["net"] for pin in self.pins if pin["element"] == reference]

    def counts(self):
        return len(self.elements), len(self.nets), len(self.pins)

    def ports(self, direction):
        return {pin["name"]: pin["net"] for pin in self.pins
                if pin["element"] == TERMINALS and pin.get("type") == direction}

    def gates(self):
        """(function, input nets, output net) of each gate; a flip-flop's clock is left out."""
        inputs = {reference: [] for reference in self.values()}
        outputs = {}
        for pin in self.pins:
            if pin.get("type") == "output":
                outputs[pin["element"]] = pin["net"]
            elif pin["name"] != "C":
                inputs[pin["element"]].append(pin["net"])
        return [(value, inputs[reference], outputs[reference])
                for reference, value in self.values().items() if reference != TERMINALS]


def read_netlist(path, *flags):
    done = run("convert", path, "--format", "circgraph-circuit", *flags)
    circuit = ElementTree.fromstring(done.stdout).find("circuit")
    netlist = Netlist([item.attrib for item in circuit.iter("element")],
                      [item.get("name", "") for item in circuit.iter("net")], [], done.stderr)
    for pin in circuit.iter("pin"):
        netlist.pins.append({"name": ""} | pin.attrib | {
            "element": netlist.elements[int(pin.get("element"))]["reference"],
            "net": netlist.nets[int(pin.get("net"))]})
    return netlist


def saved(folder, name, text):
    path = folder / name
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def refusal(path, *flags):
    """The message with which the command refuses a file."""
    return run("convert", path, "--format", "csv", *flags, exit_code=2).stderr


OPERATORS = {"AND": operator.and_, "OR": operator.or_, "XOR": operator.xor, "BUF": operator.or_}
INVERSES = {"NAND": "AND", "NOR": "OR", "XNOR": "XOR", "NOT": "BUF"}


def settle(gates, known):
    """Each net's value. A value is an integer, each bit of which is one test pattern."""
    values = {"1'b0": 0, "1'b1": -1} | known
    drivers = {output: (function, inputs) for function, inputs, output in gates}
    assert len(drivers) == len(gates), "a net has two drivers"
    pending = list(drivers)
    while pending:
        net = pending[-1]
        if net in values:
            pending.pop()
            continue
        function, inputs = drivers[net]
        missing = [source for source in inputs if source not in values]
        pending += missing
        assert len(pending) < 100 * len(drivers), "the gates form a loop"
        if not missing:
            value = functools.reduce(OPERATORS[INVERSES.get(function, function)],
                                     (values[source] for source in inputs))
            values[net] = ~value if function in INVERSES else value
    return values


def simulate(gates, cycles, outputs):
    """The outputs in each clock cycle, given a dict of the inputs for each. Flip-flops start
    at 0."""
    flip_flops = {output: inputs[0] for function, inputs, output in gates if function == "DFF"}
    state = dict.fromkeys(flip_flops, 0)
    trace = []
    for inputs in cycles:
        values = settle(gates, inputs | state)
        trace.append([values[net] for net in outputs])
        state = {output: values[source] for output, source in flip_flops.items()}
    return trace
