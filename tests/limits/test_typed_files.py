"""Slips in files that people type or paste give the right result, a warning, or their cause."""
import json
import shutil

import pytest

from support.netlist import read_netlist, saved
from support.project import DATA, run, run_json


def test_no_break_spaces_part_the_words_of_a_spice_card(tmp_path):
    deck = saved(tmp_path, "a.cir", "title\nR1 in\xa0out 1k\nC1\xa0out\xa00\xa01n\n")
    matrix = run_json("matrix", "Q", deck)
    assert (matrix["row_names"], matrix["column_names"]) == (["R1", "C1"], ["in", "out", "0"])


@pytest.mark.parametrize("space", "\xa0\u3000\u202f\u200b\ufeff")
@pytest.mark.parametrize("name, text", [
    ("a.v", "module m (input a, output y);\nnot (y,_a_);\nendmodule\n"),
    ("a.bench", "INPUT(a)\nOUTPUT(y)\ny_= AND(a,_a)\n"),
    ("a.hgr", "1 2\n1_2\n"),
    ("a.cir", "title\nR1 a_b 1k\n"),
    ("a.csv", "Net,Ref,Pin\nA_,R1,1\nA,_R1,2_\n")])
def test_pasted_spaces_are_spaces(tmp_path, name, text, space):
    clean = read_netlist(saved(tmp_path, name, text.replace("_", " ")))
    assert read_netlist(saved(tmp_path, name, text.replace("_", space))) == clean


def test_a_no_break_space_after_a_specctra_keyword_is_named(tmp_path):
    text = (DATA / "boards" / "three-parts.dsn").read_text().replace("(via VIA", "(via\xa0VIA")
    refusal = run("info", saved(tmp_path, "a.dsn", text), exit_code=2).stderr
    assert "a.dsn:41: a keyword holds a character that is not ASCII" in refusal


def test_nets_of_a_list_that_differ_only_in_case_get_a_warning(tmp_path):
    rows = "net,element,pin\nGND,R1,1\nGND,R2,1\ngnd,R3,1\ngnd,R4,1\n"
    done = run("info", saved(tmp_path, "a.csv", rows), "--json")
    assert json.loads(done.stdout)["nets"] == 2
    assert done.stderr.count("warning") == 1 and "a.csv:4: the net 'gnd' differs" in done.stderr


@pytest.mark.parametrize("old, new, warning", [
    ('"netclass": "Ground"', '"netclass": "ground"', ":6: there is no net class 'ground'"),
    ("0.15", '"0,15"', ":4: clearance is '0,15', which is no length"),
    ("0.15", "null", None)])
def test_what_a_kicad_project_cannot_mean_gets_a_warning(tmp_path, old, new, warning):
    board = shutil.copy(DATA / "kicad" / "shapes-9.kicad_pcb", tmp_path / "a.kicad_pcb")
    project = (DATA / "kicad" / "shapes-9.kicad_pro").read_text()
    saved(tmp_path, "a.kicad_pro", project.replace(old, new))
    warnings = [line for line in run("info", board).stderr.splitlines() if "a.kicad_pro" in line]
    assert len(warnings) == bool(warning) and all(warning in line for line in warnings)
