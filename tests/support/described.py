"""Circuits written as lines of "REFERENCE VALUE NET NET ...", for tests of their structure."""
import random
import re
from xml.etree import ElementTree as xml

from support.project import run_json

POWER = re.compile(r"GND|VCC|VEE")


def parse(text):
    """{reference: (value, {pin: net})}. Pins count from 1; the net "-" leaves one open."""
    parts = {}
    for line in re.split(r"[;\n]", text):
        if line.strip():
            reference, value, *nets = line.split()
            parts[reference] = value, {str(pin): net for pin, net in enumerate(nets, 1)
                                       if net != "-"}
    return parts


def copies(text, count):
    """The text once for each number from 1 to count, which replaces every "#"."""
    return "".join(text.replace("#", str(number)) + ";" for number in range(1, count + 1))


def shuffled(parts, seed):
    """The circuit with new order, references and signal names, and each new reference's old one."""
    dice = random.Random(seed)
    signals = sorted({net for _, pins in parts.values() for net in pins.values()
                      if not POWER.match(net)})
    nets = {net: f"N{number}" for number, net in enumerate(dice.sample(signals, len(signals)))}
    origins = {re.match(r"\D*", old).group() + str(number): old
               for number, old in enumerate(dice.sample(sorted(parts), len(parts)), 1)}
    return {new: (parts[old][0], {pin: nets.get(net, net) for pin, net in parts[old][1].items()})
            for new, old in origins.items()}, origins


def write_netlist(parts, path):
    """Writes KiCad's XML netlist."""
    root = xml.Element("export", version="D")
    components, nets = xml.SubElement(root, "components"), xml.SubElement(root, "nets")
    nodes = {}
    for reference, (value, pins) in parts.items():
        xml.SubElement(xml.SubElement(components, "comp", ref=reference), "value").text = value
        for pin, net in pins.items():
            nodes.setdefault(net, []).append({"ref": reference, "pin": pin})
    for code, name in enumerate(sorted(nodes), 1):
        net = xml.SubElement(nets, "net", code=str(code), name=name)
        for node in nodes[name]:
            xml.SubElement(net, "node", node)
    xml.ElementTree(root).write(path, encoding="UTF-8", xml_declaration=True)
    return path


def analyze(parts, folder, *flags):
    return run_json("analyze", write_netlist(parts, folder / "circuit.xml"), *flags)
