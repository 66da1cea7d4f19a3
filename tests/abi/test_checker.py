"""The checks of test_frozen.py fail on each kind of break, and pass on each kind of addition."""
import re
import shutil
import struct
import types
from pathlib import Path

import pytest

from abi import c_interface, command_interface, python_interface

RELEASE = Path(__file__).with_name("1.0")
END_OF_PLACER = r"\} circg_placer;"
END_OF_HOST = r"\n\};\n\n#ifdef"


def judge_c(folder, header, *edits):
    """What abidiff says of the release's headers after the edits, and the facts that they lost."""
    include = Path(shutil.copytree(RELEASE / "include", folder / "edited"))
    text = (include / "circgraph" / header).read_text()
    for pattern, replacement in edits:
        text, count = re.subn(pattern, replacement, text, count=1)
        assert count == 1, pattern
    (include / "circgraph" / header).write_text(text)
    (folder / "all.map").write_text("CIRCGRAPH_1.0 { global: circg_*; local: *; };")
    outline = c_interface.build_outline(include, folder / "all.map", folder)
    lost = set((RELEASE / "c.txt").read_text().splitlines()) - set(c_interface.facts_of(include))
    return c_interface.abidiff_complaint(RELEASE / "libcircgraph.abi", outline), "\n".join(lost)


@pytest.mark.skipif(struct.calcsize("P") != 8, reason="the baseline is that of 64-bit systems")
class TestC:
    @pytest.mark.parametrize("header, edit, name", [
        ("core.h", (r"ctx, uint32_t count\)", "ctx, uint64_t count)"), "circg_context_set_threads"),
        ("core.h", (r"CIRCG_API void circg_buffer_free.*", ""), "circg_buffer_free"),
        ("geometry.h", ("double angle", "float angle"), "circg_pose"),
        ("placement.h", (r"\} circg_finding;", r"int64_t more; \g<0>"), "circg_finding"),
        ("plugin.h", ("circg_step_fn step;", r"void *more; \g<0>"), "circg_placer"),
    ], ids=["signature", "removal", "member", "longer record", "plug-in table"])
    def test_both_see_a_changed_layout(self, tmp_path, header, edit, name):
        complaint, lost = judge_c(tmp_path, header, edit)
        assert name in complaint and name in lost

    @pytest.mark.parametrize("header, edits, name", [
        ("core.h", [("CIRCG_ERR_IO = 4", "CIRCG_ERR_IO = 40")], "CIRCG_ERR_IO = 4"),
        ("geometry.h", [(r"C\(1000000\)", "C(1000)")], "CIRCG_MM"),
        ("plugin.h", [(r"(\*session_random\)[^;]*)double", r"\1float"),
                      (END_OF_HOST, r" void *more;\g<0>")], "circg_host"),
    ], ids=["enum", "macro", "beside an addition"])
    def test_the_facts_see_what_abidiff_may_not(self, tmp_path, header, edits, name):
        assert name in judge_c(tmp_path, header, *edits)[1]

    def test_additions_pass(self, tmp_path):
        assert judge_c(
            tmp_path, "plugin.h",
            (END_OF_PLACER, r"circg_end_fn more; \g<0>"),
            (END_OF_HOST, r" void (*more)(void);\g<0>"),
            (r"\} circg_call;", r"void *more; \g<0>"),
            ("CIRCG_AT_BOTTOM = 8", r"\g<0>, CIRCG_AT_CORNER = 16"),
            (r"CIRCG_API const circg_host", r"CIRCG_API void circg_more(int32_t a);\n\g<0>"),
        ) == ("", "")

    def test_a_reserved_field_can_gain_a_name(self, tmp_path):
        assert judge_c(tmp_path, "geometry.h", ("int32_t reserved", "int32_t tilt")) == ("", "")


def python_facts(source):
    package = types.ModuleType("sample")
    exec(source, vars(package))
    package.__all__ = [name for name in vars(package) if not name.startswith("_")]
    return set(python_interface.facts_of(package))


@pytest.mark.parametrize("old, new, compatible", [
    ("def f(a, b=1): 0", "def f(a, b=1, c=2, *, d=3): 0\ndef g(): 0", True),
    ("class A:\n x: int", "class A:\n x: int\n def more(self): 0", True),
    ("def f(a, b=1): 0", "def g(a, b=1): 0", False),
    ("def f(a, b=1): 0", "def f(a, c=1): 0", False),
    ("def f(a, b=1): 0", "def f(a, b=2): 0", False),
    ("def f(a, b=1): 0", "def f(a, b=1, *, c): 0", False),
    ("def f(a, b): 0", "def f(b, a): 0", False),
    ("class A:\n def x(self): 0", "class A:\n x = property()", False),
    ("class E(ValueError): 0", "class E(Exception): 0", False),
])
def test_a_change_of_the_python_interface(old, new, compatible):
    assert (python_facts(old) <= python_facts(new)) == compatible


@pytest.mark.parametrize("new, compatible", [
    ({"a": [{"b": 2.5, "c": "now known", "d": 1}], "e": 0}, True),
    ({"a": [{"c": None}]}, False),
    ({"a": [{"b": "1", "c": None}]}, False),
    ({"a": {"b": 1, "c": None}}, False),
])
def test_a_change_of_json_keys(new, compatible):
    old = set(command_interface.key_facts("$", {"a": [{"b": 1, "c": None}]}))
    assert (old <= set(command_interface.key_facts("$", new))) == compatible


@pytest.mark.parametrize("new, compatible", [
    ("  -o, --output NAME  other words\n  --more  new", True),
    ("  --output FILE  words", False),
    ("  -o, --output  words", False),
])
def test_a_change_of_flags(new, compatible):
    old = set(command_interface.flag_facts("verb", "  -o, --output FILE  words"))
    assert (old <= set(command_interface.flag_facts("verb", new))) == compatible
