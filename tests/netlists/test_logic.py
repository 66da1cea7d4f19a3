"""Verilog, Yosys JSON and bench: what is read must compute what was written."""
import shutil
import subprocess

import pytest

from support.netlist import TERMINALS, read_netlist, refusal, saved, settle

ADDER = r"""`timescale 1ns / 1ps
/* Adds two numbers of three bits. */
module full (input a, b, carry_in, output sum, output carry_out);
  wire half, \both$ , passed;
  xor #1 first (half, a, b), second (sum, half, carry_in);
  and (\both$ , a, b);
  assign passed = ~(~half | ~carry_in), carry_out = \both$  ^ passed & 1'b1;
endmodule

(* top *) module adder (x, y, total);
  input [2:0] x;
  input [0:2] y;  // Its least bit is y[2].
  output [4:0] total;
  wire [2:1] carry;
  full low (x[0], y[2], 1'b0, total[0], carry[1]);
  full middle (.b(y[1]), .a(x[1]), .carry_in(carry[1]), .sum(total[1]), .carry_out(carry[2]));
  high top (.ends({x[2], y[0]}), .carry(carry[2]), .out(total[4:2]));
endmodule

module high (input [1:0] ends, input carry, output [2:0] out);
  wire [1:0] result;
  full only (ends[1], ends[0], carry, result[0], result[1]);
  assign out = {{1{1'h0}}, result};
endmodule
"""


def assert_adds(netlist):
    inputs, outputs = netlist.ports("input"), netlist.ports("output")
    for x in range(8):
        for y in range(8):
            given = {inputs[f"x[{bit}]"]: x >> bit & 1 for bit in range(3)}
            given |= {inputs[f"y[{2 - bit}]"]: y >> bit & 1 for bit in range(3)}
            values = settle(netlist.gates(), given)
            assert sum((values[outputs[f"total[{bit}]"]] & 1) << bit for bit in range(5)) == x + y


def test_verilog_is_flattened(tmp_path):
    netlist = read_netlist(saved(tmp_path, "adder.txt", ADDER))
    assert_adds(netlist)
    assert netlist.nets_of("top/only/first") == ["x[2]", "y[0]", "top/only/half"]
    assert netlist.warnings == ""


@pytest.mark.skipif(not shutil.which("yosys"), reason="yosys is not installed")
@pytest.mark.parametrize("steps", ["write_json", "flatten; opt_clean; write_json",
                                   "opt_clean; write_verilog"])
def test_an_adder_that_yosys_wrote_still_adds(tmp_path, steps):
    saved(tmp_path, "adder.v", ADDER)
    subprocess.run(["yosys", "-q", "-p",
                    f"read_verilog adder.v; hierarchy -top adder; techmap; {steps} out"],
                   cwd=tmp_path, check=True)
    assert_adds(read_netlist(tmp_path / "out"))


def test_cells_without_a_netlist_stay_elements(tmp_path):
    netlist = read_netlist(saved(tmp_path, "cells.v", """
        module dff (CK, Q, D); input CK, D; output reg Q; always @(posedge CK) Q <= D; endmodule
        module top (input clock, input [1:0] d, output q);
          supply1 power;
          dff state (clock, q, n);
          LUT2 #(.INIT(4'h8)) lookup (.I(d), .O(n), .E(power), .UNUSED());
        endmodule"""))
    assert netlist.values() == {"state": "dff", "lookup": "LUT2", TERMINALS: ""}
    assert [row for row in netlist.connections() if row[1] != TERMINALS] == [
        ("1'b1", "lookup", "E"), ("clock", "state", "CK"), ("d[0]", "lookup", "I[0]"),
        ("d[1]", "lookup", "I[1]"), ("n", "lookup", "O"), ("n", "state", "D"), ("q", "state", "Q")]
    assert "LUT2" in netlist.warnings and "'dff' describes behavior" in netlist.warnings


@pytest.mark.parametrize("body, words", [
    ("always @* y = a; endmodule", "bad.v:2: 'm' describes behavior"),
    ("assign y = a + 1; endmodule", "synthesize it first"),
    ("parameter P = 1; assign y = P; endmodule", "synthesize it first"),
    ("not (y, a[0]);", "expected 'endmodule', but the file ends"),
    ("not (y, a[4]); endmodule", "bad.v:2: this is no part of a[1:0]"),
    ("not (y, a[0]) endmodule", "bad.v:2: expected ';'"),
    ("m again (a, y); endmodule", "contains itself"),
    ("s i (.q(y)); endmodule module s (p); buf (r, p); endmodule", "'s' has no port 'q'"),
    ("wire [99999999:0] w; endmodule", "limit of 65536"),
    ("assign y = {60000{{60000{a}}}}; endmodule", "limit of 65536"),
    pytest.param("assign y = " + "(" * 9999, "limit of 128", id="deep"),
])
def test_bad_verilog_is_refused(tmp_path, body, words):
    text = "module m (input [1:0] a, output y);\n" + body
    assert words in refusal(saved(tmp_path, "bad.v", text))


def test_bench_in_any_case_and_order(tmp_path):
    netlist = read_netlist(saved(tmp_path, "loop.txt", """# A counter.
        input( on )
        OUTPUT(q)
        q = dff(d)  # Used before it is defined.
        d=Xor(b,on)
        b = BUFF(q)
        """))
    assert netlist.gates() == [("DFF", ["d"], "q"), ("XOR", ["b", "on"], "d"), ("BUF", ["q"], "b")]
    assert (netlist.ports("input"), netlist.ports("output")) == ({"on": "on"}, {"q": "q"})


@pytest.mark.parametrize("line, words", [
    ("a = NOT(a)", "bad.bench:2: 'a' is defined already, in line 1"),
    ("y = AND(a, ", "bad.bench:2: expected"),
    ("y = AND(a,, a)", "bad.bench:2: '' is not the name of a net"),
    ("y = NOT(a, a)", "bad.bench:2: NOT takes one input"),
])
def test_bad_bench_is_refused(tmp_path, line, words):
    assert words in refusal(saved(tmp_path, "bad.bench", f"INPUT(a)\n{line}\n"))


def test_a_net_that_nothing_drives_is_named(tmp_path):
    assert "'y'" in read_netlist(saved(tmp_path, "cut.bench", "INPUT(a)\nOUTPUT(y)\n")).warnings


@pytest.mark.parametrize("defines, gates", [
    ("", "XOR"), ("`define A", "AND"), ("`define A\n`define B 1 \\\n + 2", "AND NOT"),
    ("`define A\n`undef A\n`define B", "OR"), ("// `define A", "XOR")])
def test_one_branch_of_an_ifdef_is_read(tmp_path, defines, gates):
    netlist = read_netlist(saved(tmp_path, "a.v", defines + """
        module m (input a, b, output y, z);
        `ifdef A and (y, a, b); `ifdef B not (z, a); `endif
        `elsif B or (y, a, b);
        `else xor (y, a, b); `endif
        `ifndef SYNTHESIS initial $display("`endif"); `endif
        endmodule"""))
    assert [gate[0] for gate in netlist.gates()] == gates.split()


def test_a_part_of_a_behavioral_top_is_not_taken_for_the_circuit(tmp_path):
    path = saved(tmp_path, "a.v", """module part (input a, output y); not (y, a); endmodule
        module whole (input c, output reg q); always @(posedge c) q <= d; part p (q, d); endmodule
        """)
    assert "'whole' describes behavior" in refusal(path)
    assert read_netlist(path, "--top", "part").gates() == [("NOT", ["a"], "y")]
