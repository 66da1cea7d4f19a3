"""Times each verb on small files that are within the limits, but of a shape that can cost much.

Times are CPU time. A run is ended after 10 seconds; "!" marks a refusal, and "?" a crash. Words
given as arguments choose the files whose names hold one of them.
"""
import json
import math
import signal
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.measured import measure  # noqa: E402
from support.oversized import kicad, lines, one_net  # noqa: E402

MOST_SECONDS = 10
FAST = ["--effort", "fast"]
FOR_NETLISTS = [["info"], ["convert", "-o", "out.csv"], ["matrix", "Q"], ["graph", *FAST],
                ["analyze", "--report", "out.html"], ["typify"], ["partition", "-k", "2", *FAST],
                ["assign", *FAST]]
FOR_GATES = [*FOR_NETLISTS, ["cover", "--decompose", *FAST]]
FOR_BOARDS = [["info"], ["check", "--report", "out.html"], ["analyze"],
              ["place", "-o", "out.kicad_pcb", *FAST]]


def edge(start, end):
    return "(gr_line (start %.6f %.6f) (end %.6f %.6f) (layer Edge.Cuts))\n" % (*start, *end)


def frame(size):
    return f"(gr_rect (start 0 0) (end {size} {size}) (layer Edge.Cuts))\n"


def ring(count, radius):
    return [(radius * (1 + math.cos(2 * math.pi * i / count)),
             radius * (1 + math.sin(2 * math.pi * i / count))) for i in range(count)]


def round_outline(count, radius):
    corners = ring(count, radius)
    return "".join(map(edge, corners, corners[1:] + corners[:1]))


def part(number, x, y, more=""):
    pads = "".join(f'(pad {pad + 1} smd rect (at {pad - 0.5} 0) (size 0.5 0.5) (layers F.Cu) '
                   f'(net "N{number + pad}"))' for pad in range(2))
    return (f'(footprint x (layer F.Cu) (at {x} {y}) (property "Reference" "R{number}") '
            f"{pads} {more})\n")


def parts(count, x=30, y=30, pitch=0):
    across = math.isqrt(count) + 1
    return "".join(part(i, x + pitch * (i % across), y + pitch * (i // across))
                   for i in range(count))


def cut_outs(count):
    across = math.isqrt(count)
    return "".join(f"(gr_rect (start {x} {y}) (end {x + 0.5} {y + 0.5}) (layer Edge.Cuts))\n"
                   for x in range(1, across + 1) for y in range(1, across + 1))


def courtyard(count):
    corners = "".join("(xy %.6f %.6f)" % corner for corner in ring(count, 10))
    return f"(fp_poly (pts {corners}) (layer F.CrtYd))"


def many_pads(count):
    across = math.isqrt(count)
    return "".join(f'(pad {i} smd circle (at {i % across} {i // across}) (size 0.4 0.4) '
                   f'(layers F.Cu) (net "N{i % 1000}"))\n' for i in range(count))


def taken_suffixes(count):
    nets = "".join(f'(net (name "A#{count + i}"))' for i in range(1, count + 1))
    return f"(export (components (comp (ref R1))) (nets {nets} {'(net (name A))' * count}))"


def wide_cell(count):
    cell = {"type": "x", "port_directions": {f"p{i}": "input" for i in range(count)},
            "connections": {f"p{i}": [i + 2] for i in range(count)}}
    return json.dumps({"modules": {"m": {"cells": {"c": cell}}}})


TRACK = '(segment (start 29 30) (end 31 30) (width 1) (layer F.Cu) (net "N0"))\n'
CASES = [
    ("one net of 100,000 pins", "a.csv", lambda: one_net(100000), FOR_NETLISTS),
    ("one part of 100,000 pins", "a.csv",
     lambda: "net,element,pin\n" + lines("N@,U1,@\nN@,R@,1\nGND,R@,2", 100000), FOR_NETLISTS),
    ("two parts on 100,000 nets", "a.csv",
     lambda: "net,element,pin\n" + lines("N@,U1,@\nN@,U2,@", 100000), FOR_NETLISTS),
    ("50,000 capacitors on one rail", "a.cir",
     lambda: "title\n" + lines("C@ VCC GND 100n\nXU@ VCC GND a@ a^ chip", 50000), FOR_NETLISTS),
    ("50,000 parts of one name", "a.cir", lambda: "title\n" + lines("R1 n@ n^ 1k", 50000),
     FOR_NETLISTS),
    ("50,000 nets of one name", "a.net", lambda: taken_suffixes(50000), FOR_NETLISTS[:2]),
    ("a Yosys cell of 60,000 ports", "a.json", lambda: wide_cell(60000), FOR_NETLISTS[:1]),
    ("100,000 lone vertices", "a.hgr", lambda: "1 100000\n1 2\n", FOR_NETLISTS),
    ("a gate of 50,000 inputs", "a.bench",
     lambda: lines("INPUT(i@)", 50000) + f"o = AND({','.join(lines('i@', 50000).split())})",
     FOR_GATES),
    ("50,000 gates on one input", "a.bench", lambda: "INPUT(i)\n" + lines("o@ = NOT(i)", 50000),
     FOR_GATES),
    ("1,000 parts on one spot", "a.kicad_pcb", lambda: kicad(frame(200) + parts(1000)), FOR_BOARDS),
    ("1,000 locked parts on one spot", "a.kicad_pcb",
     lambda: kicad(frame(200) + parts(1000).replace("(at 30", "locked (at 30") + parts(9, 90)),
     FOR_BOARDS),
    ("2,000 parts that cannot fit", "a.kicad_pcb", lambda: kicad(frame(20) + parts(2000)),
     FOR_BOARDS),
    ("a board of 2 m with a grid of 0.1 µm", "a.kicad_pcb",
     lambda: kicad(frame(2000) + parts(100)),
     [[*FOR_BOARDS[3], "--grid", "0.0001"], FOR_BOARDS[1]]),
    ("an outline of 100,000 strokes", "a.kicad_pcb",
     lambda: kicad(round_outline(100000, 400) + parts(1000, 300, 300, 3)), FOR_BOARDS),
    ("50,000 strokes and a far one", "a.kicad_pcb",
     lambda: kicad(round_outline(50000, 100) + edge((-2000, -2000), (2000, -2000))
                   + parts(9, 99, 99)), FOR_BOARDS[:2]),
    ("10,000 cut-outs", "a.kicad_pcb",
     lambda: kicad(frame(200) + cut_outs(10000) + parts(100, 120, 120, 3)), FOR_BOARDS),
    ("courtyards of 20,000 corners", "a.kicad_pcb",
     lambda: kicad(frame(200) + "".join(part(i, 30 + i, 30, courtyard(20000)) for i in range(4))),
     FOR_BOARDS),
    ("one part of 40,000 pads", "a.kicad_pcb",
     lambda: kicad(frame(400) + part(0, 9, 9, many_pads(40000)) + parts(20, 300)), FOR_BOARDS),
    ("20,000 tracks on one spot", "a.kicad_pcb",
     lambda: kicad(frame(99) + parts(9) + TRACK * 20000),
     [*FOR_BOARDS[:3], [*FOR_BOARDS[3], "--unroute"]]),
]


def cell(verb, name, folder):
    before = 2 if verb[0] == "matrix" else 1
    result = measure(*verb[:before], name, *verb[before:], folder=folder, most_seconds=MOST_SECONDS)
    if result.exit_code == 128 + signal.SIGKILL:
        return f"{verb[0]} over {MOST_SECONDS}"
    mark = {0: "", 1: "", 2: "!"}.get(result.exit_code, "?")
    return f"{verb[0]}{mark} {result.seconds:.1f} ({result.megabytes:.0f})"


def main(words):
    print("| File | Seconds of each verb (peak MB) |\n|---|---|")
    for title, name, make, verbs in CASES:
        if words and not any(word in title for word in words):
            continue
        with tempfile.TemporaryDirectory() as folder:
            (Path(folder) / name).write_text(make())
            print(f"| {title} | {', '.join(cell(verb, name, folder) for verb in verbs)} |",
                  flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
