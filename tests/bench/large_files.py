"""Large files of the names that tests/guest/calls.c reads, for the benchmark of canceling."""
import json
import random
import re
from pathlib import Path

from bench.generate_board import generate_board
from bench.structure import channels, mixed
from support.covers import STANDARD, TYPES, random_bench
from support.described import parse
from support.kicad_board import board_text
from support.project import DATA, ROOT

OWN = ROOT / "tests" / "guest" / "data"
RULES = '<circgraph-rules version="1"><settings tidy_references="true"/>{}</circgraph-rules>'
MOST_REPORTED = 190_000  # A report takes 200,000 parts.

# For each sample board or schematic, the stretches of it that name a part, and so are repeated.
REPEATED = {
    "three-parts.brd": [r'<element name="R2".*?/>', r'<contactref element="R2" pad="1"/>',
                        r'<wire x1="9.5".*?/>'],
    "three-parts.xml": [r'<Component refDes="R2".*?</Component>',
                        r'<PinRef componentRef="R2" pin="1"/>', r'<Features>.*?</Features>'],
    "three-parts.fst": [r'<CompInstance name="R2".*?</CompInstance>',
                        r'<PinRef compName="R2" pinName="1"/>', r'<Wire>.*?</Wire>'],
    "three-parts.dsn": [r'\(place R2 .*?\)\)', r' R2-1', r'\(wire .*?\(net A\)\)'],
    "modules.sch": [r'<moduleinst name="LEFT".*?/>', r'<portref moduleinst="LEFT" port="IN"/>'],
}


def multiplied(name, count):
    text = (DATA / "boards" / name).read_text()
    for pattern in REPEATED[name]:
        start, end = re.search(pattern, text, re.S).span()
        copies = (re.sub("R2|LEFT", f"X{number}", text[start:end]) for number in range(count))
        text = text[:end] + "\n".join(copies) + text[end:]
    return text


def hypergraph(count):
    """Mostly local nets of three vertices."""
    dice = random.Random(count)
    nets = ([vertex, *dice.sample(range(vertex + 1, vertex + min(count, 60)), 2)]
            for vertex in range(count))
    lines = (" ".join(str(vertex % count + 1) for vertex in net) for net in nets)
    return f"{count} {count}\n" + "\n".join(lines) + "\n"


def connection_list(count):
    """Half repeated channels, half random ICs with their passives."""
    parts = {}
    for lines, size in (channels(), count // 2), (mixed(), count):
        while len(parts) < size:
            parts.update(parse(next(lines)))
    return "net,element,pin,value\n" + "".join(
        f"{net},{reference},{pin},{value}\n"
        for reference, (value, pins) in parts.items() for pin, net in pins.items())


def chain_files(count):
    """A chain of `count` elements, in each of the other formats of netlists."""
    def each(line):
        return "\n".join(line.format(i, i + 1) for i in range(count))

    cells = {f"g{i}": {"type": "$_NOT_", "connections": {"A": [i + 2], "Y": [i + 3]}}
             for i in range(count)}
    return {
        "stages.cir": "chain\n.subckt s a b\nR1 a b 1k\n.ends\n" + each("X{0} n{0} n{1} s"),
        "adder.v": "module m(input n0);\n" + each("not g{0}(n{1}, n{0});") + "\nendmodule\n",
        "cells.json": json.dumps({"modules": {"m": {"cells": cells}}}),
        "lists.net": "(export (components " + each("(comp (ref R{0}) (value 1k))") + ") (nets "
        + each("(net (name n{0}) (node (ref R{0}) (pin 1)) (node (ref R{0}) (pin 2)))") + "))",
        "tags.net": "<export><components>" + each("<comp ref='R{0}'/>") + "</components><nets>"
        + each("<net name='n{0}'><node ref='R{0}' pin='1'/><node ref='R{0}' pin='2'/></net>")
        + "</nets></export>",
    }


def write_large_files(folder: Path, parts: int, elements: int, ilp_elements: int) -> None:
    dice = random.Random(1)
    files = {
        **chain_files(elements),
        **{name: multiplied(name, parts) for name in REPEATED},
        "plain.hgr": hypergraph(elements),
        "plain.part": "0\n" * elements,
        "gates.bench": random_bench(dice, TYPES, elements),
        "channels.csv": connection_list(min(elements, MOST_REPORTED)),
        "middling.hgr": hypergraph(2000),
        "small.hgr": hypergraph(ilp_elements),
        "five.dat": "30\n" + " ".join(str(dice.randrange(10)) for _ in range(2 * 30 * 30)),
        "four-channel.kicad_pcb": board_text(generate_board(parts), release=9),
        "rules.xml": RULES.format(""),
        "every-rule.xml": RULES.format('<hot parts="U1"/>\n' * parts),
        "entry.csv": (OWN / "entry.csv").read_text(),
        STANDARD.name: STANDARD.read_text(),
    }
    for name, text in files.items():
        (folder / name).write_text(text)
