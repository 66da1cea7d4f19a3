"""Times `circgraph analyze --json` and `circgraph typify` on circuits of 1,000 and 100,000 parts.

Times are the whole command's CPU time, reading the KiCad netlist and printing included; "reading"
is that of `circgraph info`.
"""
import itertools
import random
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from support.described import parse, shuffled, write_netlist  # noqa: E402
from support.measured import measure_done  # noqa: E402

CHANNEL = """J_# jack jack# e# GND; C1_# 1u jack# a#; R1_# 10k a# b#; C2_# 1n b# GND;
U1_# amp out# VEE b# fb# VCC; R2_# 47k fb# out#; R3_# 1k fb# GND; C3_# 100n VCC GND;
R4_# 220 out# base#; Q_# npn base# e# VCC; R5_# 10 e# GND; U2_# adc VCC GND scl sda out#;
C4_# 100n VCC GND;"""


def channels():
    """Equal channels of 13 parts on one bus."""
    for number in itertools.count():
        yield CHANNEL.replace("#", str(number))


def mixed():
    """ICs of 60 types, each wired at random to the last few, with passives and converters."""
    dice = random.Random(1)
    recent = [f"in{i}" for i in range(24)]
    for number in itertools.count():
        kind = dice.randrange(60)
        made = [f"s{number}_{i}" for i in range(2 + kind % 10)]
        taken = dice.sample(recent[-24:], len(made))
        yield f"U_{number} ic{kind} VCC {' '.join(taken + made)} GND; C_{number} 100n VCC GND;"
        for net in made:
            if dice.random() < 0.6:
                far = dice.choice(["GND", "VCC", net + "x"])
                yield f"{dice.choice('RRC')}_{net} {dice.randint(1, 12)}k {net} {far};"
                net = far if far == net + "x" else net
            recent.append(net)
        if number % 20 == 0:
            yield ("U9_# buck VCC sw# GND fb#; L_# 10u sw# o#; D_# ss14 sw# GND; C8_# 22u o# GND;"
                   "C9_# 10u VCC GND;").replace("#", str(number))


def mesh():
    """A grid of equal resistors: as symmetric as a circuit can be."""
    for number in itertools.count():
        yield f"R1_{number} 1k n{number} n{number + 1}; R2_{number} 1k n{number} n{number + 100};"


def star():
    """Equal parts that all hang from one signal net."""
    for number in itertools.count():
        yield f"R_{number} 1k common a{number}; D_{number} red a{number} GND;"


def circuit_of(lines, size):
    parts = {}
    for text in lines:
        parts.update(parse(text))
        if len(parts) >= size:
            return shuffled(parts, 1)[0]


def measure(*arguments):
    """The least CPU time of two runs, in seconds."""
    return min(measure_done(*arguments).seconds for _ in range(2))


def main():
    print("| Circuit | Parts | Reading, s | `analyze`, s | `typify`, s |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for size, make in itertools.product((1000, 100_000), (channels, mixed, mesh, star)):
            path = write_netlist(circuit_of(make(), size), Path(folder) / "circuit.xml")
            times = [f"{measure(verb, path, '--json'):.3f}"
                     for verb in ("info", "analyze", "typify")]
            print(f"| {make.__name__} | {size:,} | {' | '.join(times)} |", flush=True)


if __name__ == "__main__":
    main()
