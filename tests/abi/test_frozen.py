"""This build keeps all that each release recorded in its folder beside this file."""
import re
import struct
import subprocess
from pathlib import Path

import pytest

import circgraph
from abi import c_interface, command_interface, python_interface
from support.project import BUILD, ROOT

INCLUDE = ROOT / "include"
LIBRARY = BUILD / "lib" / "libcircgraph.so"
RELEASES = sorted(Path(__file__).parent.glob("[0-9]*.*"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)

# Each has its row in CHANGELOG.md.
CHANGED_ON_PURPOSE = {"Design.save() takes project = False"}


def lost(record, facts):
    recorded = record.read_text().splitlines()
    assert len(recorded) > 100
    return sorted(set(recorded) - set(facts) - CHANGED_ON_PURPOSE)


@each_release
@pytest.mark.skipif(struct.calcsize("P") != 8, reason="the baseline is that of 64-bit systems")
def test_abidiff_finds_only_additions(release, tmp_path):
    outline = c_interface.build_outline(INCLUDE, ROOT / "lib" / "circgraph.map", tmp_path)
    assert c_interface.symbols_of(outline) == c_interface.symbols_of(LIBRARY)
    complaint = c_interface.abidiff_complaint(release / "libcircgraph.abi", outline)
    assert not complaint, complaint


@each_release
def test_its_version_node_has_just_its_symbols(release):
    exported = c_interface.symbols_of(LIBRARY)
    assert lost(release / "symbols.txt", exported) == []
    in_node = {symbol for symbol in exported if symbol.endswith(f"@CIRCGRAPH_{release.name}")}
    assert in_node - set((release / "symbols.txt").read_text().split()) == set()


@each_release
def test_the_headers_keep_each_constant_member_and_signature(release):
    assert lost(release / "c.txt", c_interface.facts_of(INCLUDE)) == []


@each_release
def test_python_keeps_each_name_and_parameter(release):
    assert lost(release / "python.txt", python_interface.facts_of(circgraph)) == []


@each_release
def test_the_command_keeps_each_flag_and_json_key(release, tmp_path):
    assert lost(release / "command.txt", command_interface.facts_of(tmp_path)) == []


def test_the_soname_and_every_version_number_agree():
    release = c_interface.release_of(INCLUDE)
    dynamic = subprocess.check_output(["readelf", "-d", LIBRARY], text=True)
    assert re.search(r"soname: \[(.*)\]", dynamic)[1] == "libcircgraph.so.1"
    assert release.startswith("1.") and circgraph.version().startswith(release + ".")
    assert LIBRARY.resolve().name == f"libcircgraph.so.{circgraph.version()}"


def test_each_constant_has_its_own_number_and_no_two_keys_share_one():
    constants = [fact for fact in c_interface.facts_of(INCLUDE) if fact.startswith("constant ")]
    assert [fact for fact in constants if not re.fullmatch(r"constant CIRCG_\w+ = \d+", fact)] == []
    keys = re.findall(r"_key; enum \{([^}]*)\}", c_interface.declarations_of(INCLUDE))
    numbers = re.findall(r"= (\d+)", "".join(keys))
    assert len(numbers) == len(set(numbers)) > 100


def test_each_entry_of_the_host_table_is_the_function_of_its_name():
    text = c_interface.declarations_of(INCLUDE)
    members = re.findall(r"\(\*(\w+)\)", re.search(r"struct circg_host \{([^}]*)\}", text)[1])
    entries = re.findall(r"\.(\w+) = circg_\1,", (ROOT / "lib/place/api/host.c").read_text())
    assert entries == members != []
