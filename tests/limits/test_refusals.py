"""Input past a limit is refused with its cause, under a cap of 512 MB."""
import re

import pytest

from support.measured import CAP, is_sanitized, measure
from support.netlist import saved
from support.oversized import PAST_LIMITS, eagle_modules, kicad, lines, spice_doubling
from support.project import run, run_json


@pytest.mark.parametrize("case", PAST_LIMITS, ids=lambda case: case.name)
def test_input_past_a_limit_is_refused_under_the_cap(case, tmp_path):
    result = measure(*case.prepare(tmp_path), folder=tmp_path, cap=CAP)
    assert result.exit_code == 2, result.errors
    assert re.search(case.message, result.errors), result.errors


def test_a_file_within_the_limits_but_not_the_cap_is_named(tmp_path):
    if is_sanitized():
        pytest.skip("a sanitized program cannot run under a cap")
    result = measure("info", saved(tmp_path, "a.cir", spice_doubling(21)), cap=CAP)
    assert result.exit_code == 2
    assert re.search(r"a\.cir:\d+: out of memory", result.errors)


@pytest.mark.parametrize("name, text, elements", [
    ("name.csv", f"net,element,pin\n{'N' * 4096},R1,1\n", 1),
    ("value.cir", f"title\nV1 a 0 PWL({'0 1 ' * 10000})\n", 1),
    ("lonely.hgr", "1 5000\n1 2\n", 5000),
    ("doubling.cir", spice_doubling(12), 4096),
    ("wide.v", "module m(a); input [65535:0] a; cell c(a); endmodule", 2),
    ("deep.sch", eagle_modules(127, 1), 3),
    ("parts.kicad_pcb", kicad("(footprint x)" * 200000), 200000),
], ids=["name", "value", "hMETIS", "SPICE", "Verilog", "Eagle", "KiCad"])
def test_input_at_a_limit_is_read(name, text, elements, tmp_path):
    assert run_json("info", saved(tmp_path, name, text))["elements"] == elements


def test_a_library_may_be_included_twice(tmp_path):
    saved(tmp_path, "cells.lib", lines(".model m@ nmos " + "a=1 " * 20, 100000))
    deck = saved(tmp_path, "a.cir", "title\n.include cells.lib\n.include cells.lib\nR1 a b 1\n")
    assert run_json("info", deck)["elements"] == 1


def test_an_eagle_module_that_holds_itself_is_named(tmp_path):
    text = eagle_modules(3, 1).replace('module="M3"', 'module="M1"')
    refusal = run("info", saved(tmp_path, "a.sch", text), exit_code=2).stderr
    assert "a.sch:35: the module M1 contains itself" in refusal


def test_nets_of_one_name_stay_apart_from_those_that_have_its_suffixes(tmp_path):
    nets = lines('(net (name "A#^"))', 2000) + '(net (name "A"))' * 2000
    netlist = saved(tmp_path, "a.net", f"(export (components (comp (ref R1))) (nets {nets}))")
    assert run_json("info", netlist)["nets"] == 4000
