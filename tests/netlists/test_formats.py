"""KiCad netlists, hMETIS and CSV; encodings, recognition and the convert verb."""
import random

import pytest

from support.netlist import read_netlist, refusal, saved
from support.project import run, run_json

KICAD_D = """(export (version D)
  (components
    (comp (ref U1) (value "LM \\"358\\" µ") (libsource (lib linear) (part AMP))
      (sheetpath (names /Left/) (tstamps /51/)) (tstamp 77))
    (comp (ref C1) (value .1uF) (footprint C:0603)))
  (libparts (libpart (lib linear) (part AMP)
    (pins (pin (num 8) (name V+) (type power_in)) (pin (num 7) (name ~) (type output)))))
  (nets
    (net (code 1) (name "~{A}{slash}(B)") (node (ref U1) (pin 8)) (node (ref U1) (pin 8))
      (node (ref C1) (pin 1)))
    (net (code 2) (name "") (node (ref C1) (pin 2)))))
"""
KICAD_E = """<?xml version="1.0"?>
<export version="E"><components>
  <comp ref="U1"><value>LM "358" µ</value><sheetpath names="/Left/" tstamps="/51/"/>
    <tstamps>77 78</tstamps></comp>
  <comp ref="C1"><value>.1uF</value><footprint>C:0603</footprint></comp></components>
<nets><net code="1" name="~{A}{slash}(B)">
  <node ref="U1" pin="8" pinfunction="V+" pintype="power_in"/><node ref="C1" pin="1"/></net>
  <net code="2" name=""><node ref="C1" pin="2"/></net></nets></export>
"""
SAMPLES = {
    "kicad-d": KICAD_D,
    "kicad-e": KICAD_E,
    "spice": "Filter\nR1 in out 1k\nC1 out 0\n+ 1µ\n.end\n",
    "bench": "# µ\nINPUT(a)\nOUTPUT(y)\ny = NOT(a)\n",
    "verilog": "// µ\nmodule m (input a, output y);\nnot (y, a);\nendmodule\n",
    "yosys": '{"modules": {"m": {\n"cells": {"µ": {"type": "$_NOT_",\n'
             '"connections": {"A": [2], "Y": [3]}}}}}}\n',
    "hmetis": "% µ\n2 3\n1 2\n2 3\n",
    "csv": "net,element,pin\nµ,R1,1\nµ,R2,1\n",
}
SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "no last line end": lambda text: text.rstrip().encode(),
    "end-of-file mark": lambda text: text.encode() + b"\x1a",
    "padded": lambda text: text.encode() + bytes(100),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_the_way_of_saving_does_not_matter(tmp_path, name):
    clean = read_netlist(saved(tmp_path, "clean", SAMPLES[name]))
    assert len(clean.pins) >= 2
    for way, save in SAVINGS.items():
        read = read_netlist(saved(tmp_path, way, save(SAMPLES[name])))
        assert (read.elements, read.pins) == (clean.elements, clean.pins), way


def test_both_spellings_of_a_kicad_netlist_agree(tmp_path):
    old = read_netlist(saved(tmp_path, "old.net", KICAD_D))
    assert old == read_netlist(saved(tmp_path, "new.net", KICAD_E))
    assert old.values() == {"U1": 'LM "358" µ', "C1": ".1uF"}
    assert old.connections() == [("", "C1", "2"), ("~{A}{slash}(B)", "C1", "1"),
                                 ("~{A}{slash}(B)", "U1", "8")]
    assert old.pins[0]["function"] == "V+" and old.elements[0]["sheet_name"] == "/Left/"


@pytest.mark.parametrize("release, function", [("9.0.2", "V+_8"), ("10.0.6", "V+")])
def test_the_number_that_kicad_10_adds_to_a_function_is_dropped(tmp_path, release, function):
    text = f"""(export (design (tool "Eeschema {release}")) (components (comp (ref U1)))
        (nets (net (name A) (node (ref U1) (pin 8) (pinfunction V+_8) (pintype input)))))"""
    assert read_netlist(saved(tmp_path, "a.net", text)).pins[0]["function"] == function


def test_a_node_of_no_component_is_named(tmp_path):
    netlist = read_netlist(saved(tmp_path, "a.net", KICAD_D.replace("(comp (ref C1)",
                                                                    "(comp (ref C2)")))
    assert "a.net:10: C1" in netlist.warnings and netlist.counts() == (3, 2, 3)


def test_hmetis_weights_and_oddities(tmp_path):
    path = saved(tmp_path, "a.hgr", "% A comment.\n3 4 11 \n5 1 2 1\n0 3\n7 2 3\n1\n2\n0\n4\n")
    done = run("convert", path, "--format", "hmetis")
    assert done.stdout == "3 4 11\n5 1 2\n0 3\n7 2 3\n1\n2\n0\n4\n"
    assert "a.hgr:3: a vertex is twice in one net" in done.stderr


@pytest.mark.parametrize("text", [
    "net,element,pin\nA,R1,1\n+5V,R1,2\nA,\"R,2\",1\n",
    "sep=;\nPin;Ref;Note;Net\n1;R1;;A\n\n2;R1;\"x\ny\";'+5V\n1;R,2;;A\n;;;\n",
    "Connections\n\nnet\telement\tpin\nA\t R1 \t1\n+5V\tR1\t2\nA\tR1\t1\nA\tR,2\t1\n",
    "A,R1,1\n+5V,R1,2\n\"A\",\"R,2\",\"1\"\n",
])
def test_connection_lists_as_spreadsheets_save_them(tmp_path, text):
    assert read_netlist(saved(tmp_path, "a.csv", text)).connections() == [
        ("+5V", "R1", "2"), ("A", "R,2", "1"), ("A", "R1", "1")]


def test_any_name_survives_a_connection_list(tmp_path):
    generator = random.Random(1)

    def name():
        return "".join(generator.choices("=+-@'\",; \nµa", k=generator.randint(1, 4))) + "z"

    rows = sorted({(name(), name(), str(pin)) for pin in range(200)})
    quoted = [",".join("\"" + "'" * (text[0] in "=+-@'") + text.replace('"', '""') + '"'
                       for text in row) for row in rows]
    path = saved(tmp_path, "a.csv", "\n".join(["net,element,pin", *quoted]))
    run("convert", path, "-o", tmp_path / "b.csv")
    assert read_netlist(tmp_path / "b.csv").connections() == rows


def test_repeated_references_stay_apart_in_a_connection_list(tmp_path):
    run("convert", saved(tmp_path, "a.cir", "\nR1 a b 1\nR1 b c 1\nR1#1 c d 1\n"),
        "-o", tmp_path / "a.csv")
    assert read_netlist(tmp_path / "a.csv").counts() == (3, 4, 6)


@pytest.mark.parametrize("name, text, words", [
    ("a.hgr", "1 2\n0 1\n", "a.hgr:2: '0' is not a vertex"),
    ("a.hgr", "1 2\n1 3\n", "a.hgr:2: '3' is not a vertex"),
    ("a.hgr", "2 2\n1 2\n", "ends after 1 of its 2 nets"),
    ("a.hgr", "1 2\n1 2\n1 2\n", "a.hgr:3: more lines"),
    ("a.hgr", "1 2 1\n-1 1 2\n", "a.hgr:2: '-1' is not a weight"),
    ("a.hgr", "1 2 10\n1 2\n1\n", "1 of its 2 vertex weights"),
    ("a.hgr", "1 2 7\n1 2\n", "a.hgr:1: expected the hMETIS header"),
    ("a.hgr", "1 99999999999\n1\n", "limit of 50000000"),
    ("a.csv", "net,element,pin\nA,R1\n", "a.csv:2: the field 'pin' is missing"),
    ("a.csv", "net,element,pin\nA,R1,1,2\n", "a.csv:2: more than the 3 fields"),
    ("a.csv", "net,element,pin\nA,\"R1,1\n", "a.csv:2: a quoted field"),
    ("a.csv", "net,element,pin\n", "has no element"),
    ("a.net", "(export (version D) (components))", "must have 'components' and 'nets'"),
    ("a.net", KICAD_D.replace("(comp (ref C1)", "(comp (ref U1)"), "U1 is listed twice"),
    ("a.net", KICAD_D[:200], "a.net:"),
    ("a.json", '{"modules":\n[1,]}', "a.json:2: expected a value"),
    ("a.json", '{"name": "x"}', "not a Yosys netlist"),
    ("a.json", SAMPLES["yosys"].replace("[2]", '["2"]'), "a.json:3: a bit of 'A' is neither"),
    ("a.json", "[" * 200, "limit of 128"),
    ("a.kicad_sch", "(kicad_sch (version 20211123))", "export its netlist"),
    ("a.sch", "EESchema Schematic File Version 4\n", "export its netlist"),
    ("a.brd", b"\x10\x80\x03\x00", "binary Eagle"),
    ("a.txt", "Dear reader,\nthis is a letter and no circuit.\n", "not in a format"),
    ("a.cir", " \n", "the file is empty"),
], ids=lambda value: str(value)[:30])
def test_bad_files_are_refused(tmp_path, name, text, words):
    assert words in refusal(saved(tmp_path, name, text))


def test_the_extension_or_the_flag_picks_the_writer(tmp_path):
    path = saved(tmp_path, "a.cir", SAMPLES["spice"])
    assert run_json("convert", path, "-o", tmp_path / "a.HGR")["pins"] == 4
    run("convert", path, "-o", tmp_path / "b.csv", "--format", "hmetis")
    for name in ("a.HGR", "b.csv"):
        assert (tmp_path / name).read_text() == "3 2\n1\n1 2\n2\n"
    for name, words in (("c.what", "extension"), ("c.bench", "not written"),
                        ("c.kicad_pcb", "write a .net"),
                        ("c.brd", "only for a file that was read in it")):
        assert words in run("convert", path, "-o", tmp_path / name, exit_code=2).stderr
        assert not (tmp_path / name).exists()
