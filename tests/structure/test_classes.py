"""Classes of repeats, through the command: built examples, nauty, shuffles and real boards."""
import collections
import json
import random
import subprocess
import sys

import pytest

from support.described import analyze, copies, parse, shuffled, write_netlist
from support.netlist import read_netlist
from support.project import COMMAND, SHARED, run, run_json, shared_file, shared_files

FILTER = "C1# 1u jack# a#; R1# 10k a# b#; C2# 1n b# GND;"
AMPLIFIER = "U# amp out# VEE b# fb# VCC; R2# 47k fb# out#; R3# 1k fb# GND; C3# 100n VCC GND;"
DRIVER = "R4# 220 out# base#; Q# npn base# e# VCC; R5# 10 e# GND; J# jack jack# e# GND;"
CHANNEL = FILTER + AMPLIFIER + DRIVER
SENSOR = "U# sensor VCC GND scl sda {} {} in#; R1# 1k in# wire#; C1# 1n in# GND; C2# 100n VCC GND;"


def kind(reference):
    """The place of a part that copies() made."""
    return reference and reference[:-1]


def channel_class(parts, folder, count, seed=1):
    """The largest second-order class with this many instances, found in a shuffled copy."""
    renamed, origins = shuffled(parts, seed)
    found = max((each for each in analyze(renamed, folder)["classes"]
                 if each["order"] == 2 and len(each["instances"]) == count),
                key=lambda each: len(each["instances"][0]))
    found["instances"] = [[origins.get(name) for name in row] for row in found["instances"]]
    for difference in found["differences"]:
        for key in ("part", "template_part"):
            difference[key] = origins.get(difference[key])
    return found


def assert_like_parts_match(found, size):
    columns = list(zip(*found["instances"]))
    assert len(columns) == size
    assert all(len({kind(name) for name in column} - {None}) == 1 for column in columns)


def wiring(parts, instance):
    """An instance's inner and power nets, each as the places and pins on it."""
    nets = collections.defaultdict(list)
    for place, reference in enumerate(instance):
        pins = parts[reference][1]
        is_symmetric = reference[0] in "RCL" and len(pins) == 2
        for pin, net in pins.items():
            nets[net].append((place, "" if is_symmetric else pin))
    return sorted(sorted(pins) for pins in nets.values() if len(pins) > 1)


@pytest.mark.parametrize("seed", range(3))
def test_channels_of_several_stages_are_found_in_a_shuffled_netlist(tmp_path, seed):
    found = channel_class(parse(copies(CHANNEL, 4)), tmp_path, 4, seed)
    assert found["exact"]
    assert_like_parts_match(found, 11)
    for row in found["instances"]:
        assert len({name[-1] for name in row if kind(name) != "C3"}) == 1


def test_the_report_starts_with_the_channels(tmp_path):
    parts = parse(copies(CHANNEL, 4))
    text = run("analyze", write_netlist(parts, tmp_path / "mixer.xml"), "--hot", "Q*").stdout
    assert text.startswith("Repeats\n  4 channels of 11 parts\n")
    assert "Hot: Q1 Q2 Q3 Q4" in text
    assert "U1 (amp), " in text and "named as a supply" in text
    assert "U3 on VEE: pin 2" in text.split("Supply pins with no capacitor")[1]


def test_a_differing_value_and_a_missing_part_are_named(tmp_path):
    parts = parse(copies(CHANNEL, 4))
    parts["R43"] = "470", parts["R43"][1]
    parts["R22"] = "47000", parts["R22"][1]
    del parts["C24"]
    found = channel_class(parts, tmp_path, 4)
    assert not found["exact"]
    assert_like_parts_match(found, 11)
    assert sum(row.count(None) for row in found["instances"]) == 1
    assert {each["kind"] for each in found["differences"]} == {"missing", "value"}
    for each in found["differences"]:
        if each["kind"] == "value":
            assert "R43" in (each["part"], each["template_part"])


def test_address_straps_may_differ_and_only_they_are_named(tmp_path):
    straps = [("GND", "GND"), ("GND", "VCC"), ("VCC", "GND"), ("sda", "scl")]
    text = "".join(SENSOR.format(*pair).replace("#", str(i)) for i, pair in enumerate(straps, 1))
    found = channel_class(parse(text + "U9 mcu scl sda x"), tmp_path, 4)
    assert_like_parts_match(found, 4)
    assert {(each["kind"], kind(each["part"]), each["pin"]) for each in found["differences"]} == {
        ("wiring", "U", "5"), ("wiring", "U", "6")}


def test_channels_may_share_a_quad_amplifier(tmp_path):
    """Only the amplifier joins each input's network to its feedback's."""
    text = copies("C1# 1u jack# p#; R1# 1M p# GND; R2# 47k m# o#; R3# 1k m# GND; C2# 22p m# o#;", 4)
    parts = parse(text + "U9 quad o1 m1 p1 VCC p2 m2 o2 o3 m3 p3 VEE p4 m4 o4")
    found = channel_class(parts, tmp_path, 4)
    assert found["exact"]
    assert_like_parts_match(found, 5)
    assert all(len({name[-1] for name in row}) == 1 for row in found["instances"])


def test_nested_repeats_are_found_at_both_levels(tmp_path):
    cell = "R1@# 1k d@# b@#; Q@# npn b@# GND c@#; D@# red c@# VCC;"
    board = "U@ driver d@1 d@2 d@3 bus;" + copies(cell, 3)
    parts = parse(board.replace("@", "1") + board.replace("@", "2"))
    assert len(channel_class(parts, tmp_path, 2)["instances"][0]) == 10
    inner = channel_class(parts, tmp_path, 6)
    assert len(inner["instances"][0]) == 3 and inner["parent"] == 0


def test_a_chain_of_stages_is_cut_between_them(tmp_path):
    text = "".join(f"U{i} pixel VCC o{i} GND s{i - 1}; R{i} 33 o{i} s{i}; C{i} 100n VCC GND;"
                   for i in range(1, 10))
    found = channel_class(parse(text), tmp_path, 9)
    assert sum(name is not None for row in found["instances"] for name in row) >= 26


def test_many_equal_channels_and_capacitors_cause_no_blow_up(tmp_path):
    parts = parse(copies(CHANNEL.replace("#", "_#"), 64) + copies("C9_# 10n VEE GND", 500))
    parts = {name.replace("_", "000"): part for name, part in parts.items()}
    found = channel_class(parts, tmp_path, 64)
    assert found["exact"] and len(found["instances"][0]) >= 11


def random_circuit(seed):
    """Copies of a few random blocks, some of them changed, with a few nets between them."""
    dice = random.Random(seed)
    parts = {}
    for block in range(3):
        nets = [f"{block}.{i}." for i in range(5)] + ["GND", "VCC"]
        model = [("U", f"ic{dice.randrange(2)}", dice.sample(nets[:5], 4))]
        model += [(dice.choice("RRD"), dice.choice(["1k", "2k"]), dice.sample(nets, 2))
                  for _ in range(dice.randint(2, 6))]
        for copy in range(dice.randint(2, 4)):
            for letter, value, ends in model:
                ends = list(ends)
                if dice.random() < 0.04:
                    ends[0] = dice.choice(nets)
                if letter == "R":
                    dice.shuffle(ends)
                parts[f"{letter}{len(parts) + 1}"] = value, {
                    str(pin): net + str(copy) * ("." in net) for pin, net in enumerate(ends, 1)}
    signals = sorted({net for _, pins in parts.values() for net in pins.values() if "." in net})
    for _ in range(dice.randint(0, 3)):
        parts[f"R{len(parts) + 1}"] = "9k", dict(zip("12", dice.sample(signals, 2)))
    return parts


def colored_graph(parts, members):
    """A group as vertices for its parts, pins and nets: their colors, and the edges."""
    colors, edges = {}, []
    inside = collections.Counter(net for name in members for net in parts[name][1].values())
    for name in members:
        colors[name] = f"part {name[0]} {parts[name][0]}"
        for pin, net in parts[name][1].items():
            if inside[net] > 1 or net in ("GND", "VCC"):
                colors[name, pin] = "pin " + ("" if name[0] == "R" else pin)
                colors["net", net] = "net " + (net if net in ("GND", "VCC") else "")
                edges += [(name, (name, pin)), ((name, pin), ("net", net))]
    return colors, edges


def canonical_forms(graphs):
    """Equal just for isomorphic graphs, by nauty."""
    script = ""
    for colors, edges in graphs:
        number = {vertex: i for i, vertex in enumerate(colors)}
        cells = [" ".join(str(number[v]) for v in colors if colors[v] == color)
                 for color in sorted(set(colors.values()))]
        rows = " ".join(f"{number[one]}: {number[other]}" for one, other in edges)
        script += f'n={len(number)} g {rows}. f=[{"|".join(cells)}] c -a -m x "=" z\n'
    output = subprocess.run(["dreadnaut"], input=script, capture_output=True, text=True, check=True)
    hashes = [line for line in output.stdout.splitlines() if line.startswith("=")]
    assert len(hashes) == len(graphs)
    return [(tuple(sorted(colors.values())), line) for (colors, _), line in zip(graphs, hashes)]


@pytest.mark.parametrize("seed", range(40))
def test_exact_classes_agree_with_nauty(tmp_path, seed):
    parts = random_circuit(seed)
    found = analyze(parts, tmp_path)
    groups = [group["members"] for group in found["groups"]]
    assert sorted(sum(groups, [])) == sorted(parts)
    by_form = collections.defaultdict(set)
    for members, form in zip(groups, canonical_forms([colored_graph(parts, g) for g in groups])):
        by_form[form].add(frozenset(members))
    exact = [each for each in found["classes"] if each["origin"] == "groups"]
    assert all(each["exact"] and each["order"] == 1 for each in exact)
    assert {frozenset(map(frozenset, each["instances"])) for each in exact} == {
        frozenset(like) for like in by_form.values() if len(like) > 1}


def assert_mappings_hold(parts, classes):
    for each in classes:
        names = [name for row in each["instances"] for name in row if name]
        assert len(names) == len(set(names))
        assert each["exact"] == (not each["differences"])
        if each["exact"]:
            wirings = [wiring(parts, row) for row in each["instances"]]
            assert all(other == wirings[0] for other in wirings)


@pytest.mark.parametrize("seed", range(40))
def test_shuffling_changes_no_class_and_exact_mappings_hold(tmp_path, seed):
    parts = random_circuit(seed)
    summaries = []
    for shuffle in range(3):
        renamed, _ = shuffled(parts, shuffle)
        classes = analyze(renamed, tmp_path)["classes"]
        assert_mappings_hold(renamed, classes)
        # Parts that a symmetry of the circuit exchanges cannot be told apart, so compare by value.
        summaries.append(sorted(
            (each["origin"], each["exact"],
             sorted(sorted(renamed[name][0] for name in row if name) for row in each["instances"]))
            for each in classes))
    assert summaries[0] and summaries[0] == summaries[1] == summaries[2]


@pytest.mark.parametrize("path", shared_files("kicad/*.kicad_pcb"))
def test_real_boards_are_divided_soundly(path):
    found = run_json("analyze", path)
    netlist = read_netlist(path)
    references = sorted(element["reference"] for element in netlist.elements)
    fixed = [part["reference"] for part in found["parts"] if part["fixed"]]
    assert sorted(sum((each["members"] for each in found["neighborhoods"]), [])) == references
    assert sorted(sum((each["members"] for each in found["groups"]), fixed)) == references
    assert found["ground_nets"] and found["power_nets"]
    connections = set(netlist.connections())
    for pair in found["decoupling"]:
        assert (pair["net"], pair["element"], pair["pin"]) in connections
        assert pair["net"] in netlist.nets_of(pair["capacitor"])
    parts = {name: ("", {}) for name in references}
    for net, element, pin in connections:
        parts[element][1][pin] = net
    repeats = {name for name, count in collections.Counter(references).items() if count > 1}
    # Any two-pin part is taken for a resistor here, whose pins may change places.
    symmetric = {name for name in references if len(parts[name][1]) == 2}
    for name in symmetric:
        parts["R" + name] = parts[name]
    assert_mappings_hold(parts, [
        each | {"instances": [["R" * (name in symmetric) + name if name else None for name in row]
                              for row in each["instances"]]}
        for each in found["classes"] if not repeats & set(sum(each["instances"], []))])


def test_the_channels_of_real_boards_are_recalled():
    listing = shared_file("channels.txt")
    judged = subprocess.run([sys.executable, SHARED / "judge" / "channels", listing, "--run",
                             f"{COMMAND} analyze {{in}} --json"], capture_output=True, text=True)
    assert judged.returncode == 0, judged.stderr
    assert json.loads(judged.stdout.splitlines()[-1])["recall"] >= 0.9


@pytest.mark.parametrize("seed", range(30))
def test_nonsense_circuits_are_divided_soundly(tmp_path, seed):
    """Parts of every role with any number of pins, wired at random, and then copied."""
    dice = random.Random(seed)
    nets = ["GND", "GND", "VCC", "VEE", "bus"] + [f"n{i}.#" for i in range(dice.randint(1, 12))]
    lines = [f"{dice.choice('R C C L Y D Q U J TP E'.split())}{i}0# {dice.choice(['10u', '1n'])} "
             + " ".join(dice.choices(nets, k=dice.choice([1, 2, 2, 2, 2, 3, 4, 8])))
             for i in range(dice.randint(1, 30))]
    parts = parse(copies(";".join(lines), dice.randint(1, 4)))
    found = analyze(parts, tmp_path)
    for key in ("neighborhoods", "groups"):
        assert sorted(name for each in found[key] for name in each["members"]) == sorted(parts)
        assert all(each["center"] in each["members"] for each in found[key])
    cover = run_json("typify", tmp_path / "circuit.xml")
    covered = [name for each in cover["occurrences"] for name in each["members"]]
    assert sorted(covered + cover["rest"]) == sorted(parts)


def test_many_channels_are_found_though_only_a_sample_is_tried_first(tmp_path):
    parts = parse("".join(CHANNEL.replace("#", f"_{number}") for number in range(140)))
    found = channel_class(parts, tmp_path, 140)
    assert found["exact"] and len(found["instances"][0]) == 11
    for column in zip(*found["instances"]):
        assert len({name.split("_")[0] for name in column}) == 1
