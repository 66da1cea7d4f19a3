"""Inputs past the limits of docs/limits.md, each with the refusal that it must get."""
import json
from dataclasses import dataclass, field
from typing import Callable

from support.project import DATA, EXAMPLES

BOARD = EXAMPLES / "four-channel.kicad_pcb"
LONG = "N" * 4097
PAD = '(pad "1" smd rect (at 0 0) (size 1 1) (layers "F.Cu") (net "A"))'
HUGE_ARC = "(start 0 -2000) (mid 2000 0) (end -1 -2000)"


@dataclass
class Case:
    """The first of the files takes the place of "{}" among the arguments. A file is a text, a
    function that gives one, or the size of a file of zeros."""
    name: str
    files: dict[str, str | int | Callable[[], str]]
    message: str = ""  # A regular expression.
    arguments: list = field(default_factory=lambda: ["info", "{}"])

    def prepare(self, folder):
        for name, content in self.files.items():
            with open(folder / name, "w", encoding="utf-8") as file:
                if isinstance(content, int):
                    file.truncate(content)
                else:
                    file.write(content() if callable(content) else content)
        return [next(iter(self.files)) if word == "{}" else word for word in self.arguments]


def lines(pattern, count):
    """Lines in which "@" is the line's number, and "^" that of the next."""
    form = pattern.replace("{", "{{").replace("}", "}}").replace("@", "{0}").replace("^", "{1}")
    return "".join(form.format(number, number + 1) + "\n" for number in range(count))


def kicad(items):
    return f'(kicad_pcb (version 20260206) (layers (0 "F.Cu" signal) (2 "B.Cu" signal))\n{items})'


def sample(name, **additions):
    """A sample of tests/data/boards, with more text after the first tag or word of each name."""
    text = (DATA / "boards" / name).read_text()
    for mark, more in additions.items():
        opening = f"({mark}\n" if name.endswith(".dsn") else f"<{mark}>"
        assert opening in text
        text = text.replace(opening, opening + more, 1)
    return text


def spice_doubling(depth, instance="X", value="1"):
    levels = lines(f".subckt s^ a\n{instance}1 a s@\n{instance}2 a s@\n.ends", depth)
    return f"title\nX0 n s{depth}\n.subckt s0 a\nR1 a 0 {value}\n.ends\n{levels}"


def verilog_doubling(depth):
    return ("module m0(a); not g(a, a); endmodule\n"
            + lines("module m^(a); m@ x(a); m@ y(a); endmodule", depth))


def yosys_doubling(depth):
    def cells(kind):
        return {"cells": {name: {"type": kind, "connections": {}} for name in "xy"}}
    modules = {f"m{level}": cells(f"m{level - 1}" if level else "$_NOT_") for level in range(depth)}
    return json.dumps({"modules": modules}, indent=1)


def include_doubling(depth, leaf):
    files = {f"{level}.cir": f"* deck\n.include {level + 1}.cir\n.include {level + 1}.cir\n"
             for level in range(depth)}
    return files | {f"{depth}.cir": leaf}


def eagle_modules(depth, copies):
    instances = "".join(f'<moduleinst name="I{copy}" module="M^"/>' for copy in range(copies))
    modules = lines(f'<module name="M@"><sheets><sheet><moduleinsts>{instances}</moduleinsts>'
                    "</sheet></sheets></module>", depth)
    return sample("modules.sch", moduleinsts='<moduleinst name="TOP" module="M0"/>',
                  modules=f'{modules}<module name="M{depth}"/>')


def eagle_copies(content, count):
    return sample("three-parts.brd", packages=f'<package name="BIG">{content}</package>',
                  elements=lines('<element name="E@" library="parts" package="BIG" x="0" y="0"/>',
                                 count))


def specctra_copies():
    return sample("three-parts.dsn", library=f"(image BIG {lines('(pin TALL @ 0 0)', 5000)})",
                  placement=f"(component BIG {lines('(place E@ 0 0 front 0)', 5000)})")


def ipc_copies():
    package = lines('<Pin number="@"><Circle diameter="1"/></Pin>', 5000)
    components = lines('<Component refDes="E@" packageRef="BIG"/>', 5000)
    return sample("three-parts.xml").replace(
        "<Profile>", f'<Package name="BIG">{package}</Package>{components}<Profile>')


def topor_copies():
    pads = lines('<Pad padNum="1"><PadstackRef name="ROUND"/><Org x="0" y="0"/></Pad>', 5000)
    instances = lines('<CompInstance name="E@"><FootprintRef name="BIG"/><Org x="0" y="0"/>'
                      "</CompInstance>", 5000)
    text = sample("three-parts.fst", Footprints=f'<Footprint name="BIG"><Pads>{pads}</Pads>'
                                                "</Footprint>")
    return text.replace("<CompInstance", instances + "<CompInstance", 1)


def entities():
    declarations = lines('<!ENTITY e^ "&e@;&e@;&e@;&e@;">', 30)
    return f'<!DOCTYPE export [<!ENTITY e0 "ha">\n{declarations}]><export>&e30;</export>'


def project(settings):
    return {"a.kicad_pcb": kicad(f"(footprint x {PAD})"),
            "a.kicad_pro": lambda: json.dumps({"net_settings": settings()}, indent=1)}


def one_net(count):
    return "net,element,pin\n" + lines("A,R@,1", count)


def at(file, cause):
    return rf"{file}:\d+: .*{cause}"


SIZES = [
    Case("file size", {"a.cir": 2 << 30}, "a.cir: larger than the limit of 1073741824 bytes"),
    Case("size of rules", {"r.xml": 2 << 30}, "r.xml: larger than the limit",
         ["check", BOARD, "--rules", "{}"]),
    Case("size of a library", {"m.xml": 2 << 30, "a.bench": "b = NOT(a)"},
         "m.xml: larger than the limit", ["cover", "a.bench", "--library", "{}"]),
    Case("size of an include", {"a.cir": "title\n.include b.cir", "b.cir": 2 << 30},
         "b.cir: larger than the limit"),
    Case("size of a project", {"a.kicad_pcb": kicad(""), "a.kicad_pro": 2 << 30},
         "a.kicad_pro: larger than the limit"),
]

NESTING = [
    Case("nested lists", {"a.kicad_pcb": lambda: kicad("(" * 1000000)},
         at("a.kicad_pcb", "deeper than the limit of 128")),
    Case("nested tags", {"a.xml": lambda: "<export>" + "<a>" * 1000000},
         at("a.xml", "deeper than the limit of 128")),
    Case("nested JSON", {"a.json": lambda: '{"modules":' + "[" * 1000000},
         at("a.json", "deeper than the limit of 128")),
    Case("nested brackets", {"a.v": lambda: "module m; assign a = " + "(" * 1000000},
         at("a.v", "deeper than the limit of 128")),
    Case("nested definitions", {"a.cir": lambda: "title\n" + lines(".subckt s@ a", 10000)},
         at("a.cir", "deeper than the limit of 128")),
    Case("nested subcircuits", {"a.cir": lambda: spice_doubling(10000)},
         at("a.cir", "deeper than the limit of 128")),
    Case("nested Eagle modules", {"a.sch": lambda: eagle_modules(1000, 1)},
         at("a.sch", "deeper than the limit of 128")),
    Case("include loop", {"a.cir": "title\n.include b.cir", "b.cir": ".include a.cir"},
         at("b.cir", "includes itself")),
]

EXPANSION = [
    Case("SPICE doubling", {"a.cir": spice_doubling(60)}, "a.cir:2: .*limit of 50000000"),
    Case("Verilog doubling", {"a.v": verilog_doubling(60)}, "a.v:61: .*limit of 50000000"),
    Case("Yosys doubling", {"a.json": yosys_doubling(60)}, at("a.json", "limit of 50000000")),
    Case("doubling of long paths", {"a.cir": spice_doubling(20, "X" * 150)},
         "a.cir:2: .*more bytes of names than the limit of 1073741824"),
    Case("doubling of a long value", {"a.cir": spice_doubling(20, value="1" * 100000)},
         "a.cir:2: .*more bytes of names"),
    Case("Eagle doubling", {"a.sch": eagle_modules(60, 2)},
         at("a.sch", "more tags than the limit of 2000000")),
    Case("doubling of includes", include_doubling(40, "R1 a b 1\n"),
         at(".cir", "limit of 10000 includes")),
    Case("doubling of a large include", include_doubling(13, "R1 a b 1\n" * 20000),
         at(".cir", "included again")),
    Case("entities", {"a.xml": entities()}, at("a.xml", "entities are never expanded")),
    Case("declared defaults",
         {"a.xml": lambda: f"<!DOCTYPE export [{lines('<!ATTLIST a b@ CDATA %r>' % '', 5000)}]>"
                           f"<export>{'<a/>' * 5000}</export>"},
         "a.xml:257: .*more defaults than the limit of 256"),
    Case("many wide wires",
         {"a.v": lambda: f"module m;\n{lines('wire [65535:0] w@;', 1000)}endmodule"},
         at("a.v", "vectors stand for more bits")),
    Case("many wide gates",
         {"a.v": lambda: f"module m; wire [65535:0] w; assign w = w\n{lines('& w', 1000)};"},
         at("a.v", "vectors stand for more bits")),
    Case("many wide connections",
         {"a.v": lambda: f"module m; wire [65535:0] w;\n{lines('cell c@(w);', 1000)}endmodule"},
         at("a.v", "vectors stand for more bits")),
    Case("a wide vector", {"a.v": "module m;\nwire [65536:0] w; endmodule"},
         "a.v:2: .*wider than the limit of 65536"),
]

COUNTS = [
    Case("hMETIS count", {"a.hgr": "2000000000 2000000000\n1 2\n"}, "a.hgr:1: .*limit of 50000000"),
    Case("hMETIS header that lies", {"a.hgr": "1 49000000\n1 2\n"},
         "a.hgr:1: the header announces 49000000 vertices"),
    Case("hMETIS pins", {"a.hgr": lambda: "5100000 9\n" + "1 2 3 4 5 6 7 8 9 1\n" * 5100000},
         "a.hgr:5000002: more pins than the limit of 50000000"),
    Case("QAPLIB size", {"a.dat": "100000\n1 2 3"}, "a.dat:1: .*limit of 4096", ["assign", "{}"]),
    Case("attributes", {"a.xml": lambda: f"<export {lines('a@=%r' % '', 100000)}/>"},
         "a.xml:1: .*more attributes than the limit of 256"),
    Case("parts", {"a.kicad_pcb": lambda: kicad("(footprint x)\n" * 200001)},
         "a.kicad_pcb:200002: .*more parts than the limit of 200000"),
    Case("pads of Eagle's copies",
         {"a.brd": lambda: eagle_copies(lines('<hole x="0" y="0" drill="1"/>', 5000), 5000)},
         at("a.brd", "more pads than the limit of 1000000")),
    Case("pads of Specctra's copies", {"a.dsn": specctra_copies}, at("a.dsn", "more pads")),
    Case("pads of IPC-2581's copies", {"a.xml": ipc_copies}, at("a.xml", "more pads")),
    Case("pads of TopoR's copies", {"a.fst": topor_copies}, at("a.fst", "more pads")),
    Case("pads of curves",
         {"a.kicad_pcb": lambda: kicad(
             "(footprint x (pad 1 smd custom (at 0 0) (size 1 1) "
             f"(primitives {lines(f'(gr_arc {HUGE_ARC} (width 1))', 5000)})))")},
         at("a.kicad_pcb", "more pads")),
    Case("copper of KiCad's curves",
         {"a.kicad_pcb": lambda: kicad(lines(f"(arc {HUGE_ARC} (layer F.Cu))", 20000))},
         at("a.kicad_pcb", "more pieces of copper and keep-outs than the limit of 2000000")),
    Case("copper of Eagle's curves",
         {"a.brd": lambda: sample("three-parts.brd", plain=lines(
             '<circle x="0" y="0" radius="3000" width="1" layer="1"/>', 20000))},
         at("a.brd", "more pieces of copper")),
    Case("corners of curves",
         {"a.kicad_pcb": lambda: kicad(
             f"(footprint x {lines(f'(fp_arc {HUGE_ARC} (layer F.SilkS))', 20000)})")},
         at("a.kicad_pcb", "more corners in its shapes and curves than the limit of 10000000")),
    Case("corners of copies",
         {"a.brd": lambda: eagle_copies(lines(
             '<circle x="0" y="0" radius="3000" width="1" layer="21"/>', 100), 5000)},
         at("a.brd", "more corners in its shapes")),
    Case("corners of round pads",
         {"a.kicad_pcb": lambda: kicad(
             f"(footprint x {lines('(pad 1 smd circle (at 0 0) (size 2000 2000))', 20000)})")},
         at("a.kicad_pcb", "more corners in its shapes")),
    Case("corners of an outline",
         {"a.kicad_pcb": lambda: kicad(lines(f"(gr_arc {HUGE_ARC} (layer Edge.Cuts))", 1000))},
         at("a.kicad_pcb", "more corners in one shape or outline than the limit of 200000")),
    Case("net classes", project(lambda: {"classes": [{"name": f"c{i}"} for i in range(20000)]}),
         at("a.kicad_pro", "more net classes than the limit of 10000")),
    Case("patterns", project(lambda: {"netclass_patterns": [{"pattern": "*"}] * 10001}),
         at("a.kicad_pro", "more patterns of net classes than the limit of 10000")),
    Case("rules", {"r.xml": lambda: '<circgraph-rules version="1">\n'
                   + lines('<fix parts="R@"/>', 100001) + "</circgraph-rules>"},
         "r.xml:100002: more rules than the limit of 100000", ["check", BOARD, "--rules", "{}"]),
    Case("a matrix of one huge net", {"a.csv": lambda: one_net(100000)},
         "the net 'A' joins 100000 elements", ["matrix", "R", "{}"]),
    Case("a graph of one huge net", {"a.csv": lambda: one_net(100000)},
         "the net 'A' joins 100000 elements", ["graph", "{}"]),
    Case("ties of one huge net", {"a.csv": lambda: one_net(100000)},
         "the net 'A' joins 100000 elements", ["assign", "{}"]),
]

NAMES = [
    Case(f"a long name in {name}", {name: text}, f"{name}:{line}: the name .* limit of 4096 bytes")
    for name, line, text in [
        ("a.cir", 3, f"title\nR1 a b 1\nR2 a {LONG} 1"),
        ("a.bench", 2, f"INPUT(a)\n{LONG} = NOT(a)"),
        ("a.csv", 3, f"net,element,pin\nA,R1,1\nA,R2,{LONG}"),
        ("a.v", 2, f"module m;\nnot {LONG}(a, b);\nendmodule"),
        ("a.net", 2, f"(export (components\n(comp (ref {LONG}))) (nets))"),
        ("a.kicad_pcb", 2, kicad(f'(footprint x (property "Reference" "{LONG}"))')),
        ("b.kicad_pcb", 2, kicad(f'(footprint x (property "Value" "{LONG}"))')),
        ("a.xml", 2, f'<circgraph-design version="1"><circuit>\n<net name="{LONG}"/></circuit>'
                     "</circgraph-design>"),
        ("a.brd", 51, sample("three-parts.brd").replace('"R1"', f'"{LONG}"')),
        ("a.dsn", 16, sample("three-parts.dsn").replace("R1", LONG)),
    ]
]

COORDINATES = [
    Case(f"a far point in {name}", {name: text}, at(name, cause))
    for name, cause, text in [
        ("a.kicad_pcb", "2147 mm", kicad("(footprint x (at 1e9 0))")),
        ("a.brd", "4 m", sample("three-parts.brd").replace('x="30"', 'x="4001"')),
        ("a.dsn", "4 m", sample("three-parts.dsn").replace("J1 30", "J1 1e300")),
        ("a.xml", "4 m", sample("three-parts.xml").replace('x="30"', 'x="-1e300"')),
        ("a.fst", "4 m", sample("three-parts.fst").replace('x="35"', 'x="4001"')),
    ]
]

PLACE = ["place", BOARD, "--dry-run"]
FLAGS = [
    Case("-k", {}, "'blocks'.* must be from 0 to", ["partition", BOARD, "-k", "3000000000"]),
    Case("--threads", {}, "from 0 to 256", [*PLACE, "--threads", "100000"]),
    Case("--grid of a board", {}, "from 0 to 4000 mm", [*PLACE, "--grid", "1e9"]),
    Case("--spacing", {}, "from 0 to 4000 mm", [*PLACE, "--spacing", "1e9"]),
    Case("--time-limit", {}, "from 0 to 1000000000", [*PLACE, "--time-limit", "1e300"]),
    Case("--outline", {"a.kicad_pcb": kicad(f"(footprint x {PAD})")}, "outline.*2000 mm",
         ["place", "{}", "--dry-run", "--outline", "100000x100000"]),
    Case("--grid of positions", {}, "more than the limit of 1048576",
         ["assign", BOARD, "--grid", "4000000000x4000000000"]),
    Case("--seeds", {}, "from 1 to 10000", ["compare", "--random", "5", "--seeds", "100000"]),
    Case("--random", {}, "from 2 to 1048576", ["compare", "--random", "100000000"]),
]

PAST_LIMITS = SIZES + NESTING + EXPANSION + COUNTS + NAMES + COORDINATES + FLAGS
