"""Typification, through the command."""
import functools
import itertools
import random

import pytest

from support.described import copies, parse, write_netlist
from support.project import run, run_json, shared_file

LIBRARY = """* stages
.subckt lowpass in out
R1 in out 4k7
C1 out 0 100n
.ends
.subckt twopole in out
R1 in mid 4k7
C1 mid 0 100n
R2 mid out 4k7
C2 out 0 100n
.ends
"""


def typify(folder, parts, *catalogs):
    flags = []
    for number, text in enumerate(catalogs):
        (folder / f"catalog{number}.sp").write_text(text)
        flags += ["--catalog", folder / f"catalog{number}.sp"]
    found = run_json("typify", write_netlist(parts, folder / "circuit.xml"), *flags)
    covered = [name for each in found["occurrences"] for name in each["members"]]
    assert sorted(covered + found["rest"]) == sorted(parts)
    return found


def occurrences(found):
    return sorted((each["entry"], *each["members"]) for each in found["occurrences"])


def test_a_library_gives_an_entry_for_each_subcircuit(tmp_path):
    parts = parse("R1 4700 a b; C1 0.1uF GND b; R2 4.7K c b; C2 100n c GND;"
                  "R3 4k7 x y; C3 100n y GND; R4 1k p q; C4 100n q GND")
    found = typify(tmp_path, parts, LIBRARY.replace("R2 mid out 4k7", "R2 out mid 4k7"))
    assert found["rest"] == ["R4", "C4"]
    assert occurrences(found) == [("lowpass", "R3", "C3"), ("twopole", "R1", "C1", "R2", "C2")]
    assert found["catalog"][0] == {"name": "lowpass", "count": 1, "parts": ["R1", "C1"]}


def test_an_inner_net_must_reach_nothing_else(tmp_path):
    parts = parse("R1 4k7 a b; C1 100n b GND; R2 4k7 b c; C2 100n c GND; TP1 probe b")
    found = typify(tmp_path, parts, LIBRARY)
    assert {each["entry"] for each in found["occurrences"]} == {"lowpass"}


def test_a_plain_netlist_is_an_entry_with_its_decoupling(tmp_path):
    stage = "U# amp o# GND i# f# VCC; R# 10k f# o#; C# 100n VCC GND;"
    entry = write_netlist(parse(copies(stage, 1)), tmp_path / "stage.xml")
    parts = parse(copies(stage, 40) + "U99 amp o GND i f VCC; R99 10k i o; C99 100n VCC GND")
    found = run_json("typify", write_netlist(parts, tmp_path / "circuit.xml"), "--catalog", entry)
    assert len(found["occurrences"]) == 40
    assert all(u[1:] == r[1:] and c[0] == "C" for _, u, r, c in occurrences(found))
    assert {"U99", "R99"} < set(found["rest"])


def most_covered(sets):
    @functools.cache
    def best(free):
        usable = [each for each in sets if each <= free]
        if not usable:
            return 0
        part = min(usable[0])
        return max([best(free - {part})] + [len(each) + best(free - each)
                                            for each in usable if part in each])
    return best(frozenset().union(*sets))


@pytest.mark.parametrize("seed", range(25))
def test_the_cover_is_as_large_as_brute_force_finds(tmp_path, seed):
    dice = random.Random(seed)
    parts = {f"R{i}": (dice.choice(["1k", "2k", "3k"]),
                       dict(zip("12", dice.sample("abcdefghijklmn", 2))))
             for i in range(1, 15)}
    chains = [("1k", "2k"), ("2k", "3k", "1k"), ("3k", "3k")]
    catalogs = ["* chain\n" + "".join(f"R{i} n{i} n{i + 1} {value}\n"
                                      for i, value in enumerate(chain))
                for chain in chains]

    def is_path(names):
        ends = [set(parts[name][1].values()) for name in names]
        joints = [one & other for one, other in itertools.pairwise(ends)]
        return (len(set().union(*ends)) == len(names) + 1 and all(joints)
                and len(set().union(*joints)) == len(joints))

    sets = {frozenset(names) for chain in chains
            for names in itertools.permutations(parts, len(chain))
            if tuple(parts[name][0] for name in names) == chain and is_path(names)}
    found = typify(tmp_path, parts, *catalogs)
    assert all(frozenset(each["members"]) in sets for each in found["occurrences"])
    assert len(parts) - len(found["rest"]) == most_covered(sorted(sets, key=sorted))


def test_a_catalog_is_proposed_from_the_repeats(tmp_path):
    stage = "Q# npn b# e# c#; R1# 1k in# b#; R2# 100 e# GND; R3# 4k7 c# VCC; C# 1u c# out#;"
    parts = parse(copies(stage, 3) + "U9 mcu in1 in2 in3")
    parts["R22"] = "220", parts["R22"][1]
    found = typify(tmp_path, parts)
    assert [entry["count"] for entry in found["catalog"]] == [3]
    assert sorted(found["rest"]) == ["R21", "R22", "R23", "U9"]
    text = run("typify", tmp_path / "circuit.xml").stdout
    assert text.startswith("12 of 16 parts are covered by the proposed catalog.")


def test_a_missing_catalog_is_an_error_that_names_it(tmp_path):
    circuit = write_netlist(parse("R1 1k a b"), tmp_path / "circuit.xml")
    done = run("typify", circuit, "--catalog", tmp_path / "absent.sp", exit_code=2)
    assert "absent.sp" in done.stderr


def test_a_real_adder_is_covered_by_its_own_gates(tmp_path):
    """Its four bits have nine NAND gates each, which the reader flattens into single parts."""
    path = shared_file("netlist/adder4.cir")
    text = path.read_text()
    start = text.upper().index(".SUBCKT NAND")
    gate = text[start:text.index("\n", text.upper().index(".ENDS", start))]
    (tmp_path / "gate.sp").write_text(f"* gate\n{gate}\n")
    found = run_json("typify", path, "--catalog", tmp_path / "gate.sp")
    assert len(found["occurrences"]) == 36
    for each in found["occurrences"]:
        assert len({name.rpartition("/")[0] for name in each["members"]}) == 1
