"""SPICE's elements, hierarchy, includes and spellings."""
import pytest

from support.netlist import TERMINALS, read_netlist, refusal, saved


def deck(folder, text, *flags):
    return read_netlist(saved(folder, "deck.cir", "title\n" + text), *flags)


@pytest.mark.parametrize("card, nets, value", [
    ("R1 a b 4k7", "a b", "4k7"),
    ("R1 a b 1M", "a b", "1m"),
    ("R1 a b 1MEG", "a b", "1MEG"),
    ("C1 a b 10F ic=0", "a b", "10f"),
    ("R1 a b r = 5", "a b", "5"),
    ("R1 a b RMOD 10k", "a b", "10k"),
    ("L1 a b {2 * x}", "a b", "{2 * x}"),
    ("R1 Net-(R1-Pad1) $N_0001 1k $ remark", "Net-(R1-Pad1) $N_0001", "1k"),
    ("V1 a gnd DC 3.3", "a 0", "3.3"),
    ("D1 a k 1N4148", "a k", "1N4148"),
    ("B1 a b V=V(c)*2", "a b", ""),
    ("F1 a b V1 2", "a b", "V1"),
    ("J1 d g s jmod", "d g s", "jmod"),
    ("Q1 c b e 2N2222", "c b e", "2N2222"),
    ("Q1 c b e npn 2 off", "c b e", "npn"),
    ("Q1 c b e s npn", "c b e s", "npn"),
    ("Q1 1 2 3 4 2222\n.model 2222 npn", "1 2 3 4", "2222"),
    ("M1 (d g s b) nmos w = 1u", "d g s b", "nmos"),
    ("M1 d g s power", "d g s", "power"),
    ("E1 a b c d 10", "a b c d", "10"),
    ("E1 a b POLY(2) (c,d) (e,f) 0 1 1", "a b c d e f", "0"),
    ("G1 a b poly (1) c d 0 1", "a b c d", "0"),
    ("E1 a b VALUE = {V(c) + 1}", "a b", ""),
    ("G1 a b TABLE {V(c)} = (0,0) (1,1)", "a b", "TABLE"),
    ("E1 a b vcvs c d 2", "a b c d", "2"),
    ("G1 a b VCCS poly(1) c d 0 1", "a b c d", "0"),
    ("F1 a b cccs V1 2", "a b", "V1"),
    ("U1 nand(2) p g a b y delays IO_STD", "p g a b y", "nand(2)"),
    ("U1 AO (2, 2) p g a b c d y delays IO_STD MNTYMXDLY=1", "p g a b c d y", "AO"),
    ("U1 inv p g a y delays IO_STD", "p g a y", "inv"),
    ("U1 pullup(1) p g a IO_STD", "p g a", "pullup(1)"),
    ("U1 logicexp(2,1) p g a b y delays IO_STD LOGIC: y = {a & b}", "p g a b y", "logicexp(2,1)"),
    ("U1 inv b c line l=50u", "inv b c", "line"),
    ("A1 %vd(a b) [%v(c) %id(d e)] amp", "a b c d e", "amp"),
    ("X1 $1 $G_VCC cell $remark here", "$1 $G_VCC", "cell"),
    ("T1 a b c d z0=50", "a b c d", ""),
    ("K1 L1 L2 0.9", "", "L1"),
    ("A1 [a ~b] y gate", "a b y", "gate"),
    ("X1 a b c cell PARAMS: w=1", "a b c", "cell"),
    ("X1 a b / cell", "a b", "cell"),
    ("R1 a ; remark\n* between\n   + b \\\n 1k", "a b", "1k"),
])
def test_an_element_card_gives_its_nets_and_value(tmp_path, card, nets, value):
    netlist = deck(tmp_path, card)
    assert netlist.values() == {card.split()[0]: value}
    assert netlist.nets_of(card.split()[0]) == nets.split()


@pytest.mark.parametrize("first", ["R9 x y 1k", "Vin a 0 DC 5", "Dled a b red", "X1 a c d cell"])
def test_a_title_that_looks_like_an_element_is_refused(tmp_path, first):
    assert "a.cir:1: SPICE takes" in refusal(saved(tmp_path, "a.cir", f"{first}\nR1 a b 1k\n"))


def test_a_command_in_the_first_line_holds(tmp_path):
    saved(tmp_path, "more.inc", "R2 a b 2\n.end\nR3 a b 3\n")
    assert read_netlist(saved(tmp_path, "a.cir", ".inc more.inc\nR1 a b 1\n")).counts()[0] == 3


def test_any_other_first_line_is_a_title(tmp_path):
    for title in ("RC low pass 2", "Lab a part 2", "* R9 a b 1", ".end",
                  "", ".subckt like title", "module test", "3 4"):
        path = saved(tmp_path, "deck.txt", f"{title}\nR1 a b 1k\n.end\nR2 c d 1k\n")
        assert read_netlist(path).values() == {"R1": "1k"}


def test_inner_nodes_are_private_except_ground_and_globals(tmp_path):
    netlist = deck(tmp_path, """X1 IN mid Stage
X2 MID out stage
.control
R9 is no element
.endc
.SUBCKT STAGE a b
R1 A inner 1k
C1 inner GND 1n
R2 b Vdd 1k
.ENDS
.global VDD
""")
    assert {name: netlist.nets_of(name) for name in netlist.values()} == {
        "X1/R1": ["IN", "X1/inner"], "X1/C1": ["X1/inner", "0"], "X1/R2": ["mid", "VDD"],
        "X2/R1": ["mid", "X2/inner"], "X2/C1": ["X2/inner", "0"], "X2/R2": ["out", "VDD"]}
    assert netlist.elements[3]["sheet"] == "/X2/"


def test_a_flat_name_that_is_taken_joins_nothing(tmp_path):
    netlist = deck(tmp_path, "R1 X1/n a 1\nX1 a s\n.subckt s p\nR1 p n 1\n.ends\n")
    assert netlist.counts() == (2, 3, 4)


def test_an_inner_definition_hides_an_outer_one(tmp_path):
    netlist = deck(tmp_path, """.subckt part p
R1 p 0 1
.ends
.subckt box p
.subckt part p
C1 p 0 2
.ends
X1 p part
.ends
X1 a box
X2 a part
""")
    assert netlist.values() == {"X1/X1/C1": "2", "X2/R1": "1"}


def test_with_no_element_at_the_top_a_subcircuit_is_the_circuit(tmp_path):
    text = ".subckt inner p\nR1 p 0 1\n.ends\n.subckt outer a b\nX1 a inner\nR2 a b 2\n.ends\n"
    assert deck(tmp_path, text).nets_of(TERMINALS) == ["a", "b"]
    assert deck(tmp_path, text, "--top", "INNER").values() == {"R1": "1", TERMINALS: ""}
    assert read_netlist(saved(tmp_path, "untitled.sub", text)).counts() == (3, 3, 6)


def test_includes_have_no_title_and_their_own_encoding(tmp_path):
    (tmp_path / "my parts").mkdir()
    saved(tmp_path, "my parts/one.inc", "C1 a b 1µ\n.inc two.inc\n".encode("utf-8-sig"))
    saved(tmp_path, "my parts/two.inc", "C2 a b 2µ\r\n.end\r\n".encode("utf-16"))
    saved(tmp_path, "corners.lib", ".lib slow\nR1 a b 9\n.endl\n.lib fast\nR1 a b 1\n"
                                   ".lib 'corners.lib' all\n.endl\n.lib all\nR2 a b 2\n.endl\n")
    netlist = deck(tmp_path, '.include "my parts\\one.inc"\n.LIB corners.lib FAST\nR3 a b 3\n')
    assert netlist.values() == {"C1": "1µ", "C2": "2µ", "R1": "1", "R2": "2", "R3": "3"}
    assert netlist.warnings == ""


def test_what_is_missing_is_named(tmp_path):
    warnings = deck(tmp_path, ".include models.inc\nX1 a b opamp\n").warnings
    assert "deck.cir:2" in warnings and "models.inc" in warnings and "opamp" in warnings


def test_a_missing_file_that_no_missing_model_explains_is_refused(tmp_path):
    path = saved(tmp_path, "a.cir", "title\n.include load.cir\nR1 a b 1\n")
    assert "a.cir:2: the included file is missing" in refusal(path)
    assert deck(tmp_path, ".lib standard.dio\n.inc all.lib\nR1 a b 1\n").values() == {"R1": "1"}


def test_outside_its_folder_a_deck_includes_only_spice_files_or_those_allowed(tmp_path):
    folder = tmp_path / "deck"
    (folder / "inner").mkdir(parents=True)
    (tmp_path / "deck-2").mkdir()
    for name in ("notes.txt", "parts.LIB", "deck/inner/notes.txt", "deck-2/notes.txt"):
        saved(tmp_path, name, "R2 a b 2\n")
    saved(tmp_path, "relay.inc", ".inc notes.txt\n")
    (folder / "link.lib").symlink_to(tmp_path / "notes.txt")
    (folder / "up").symlink_to(tmp_path)
    for name in ("../parts.LIB", "inner/notes.txt", "../deck/inner/notes.txt"):
        assert deck(folder, f".include {name}\n").values() == {"R2": "2"}
    for name in ("../notes.txt", tmp_path / "notes.txt", "inner/../../notes.txt", "link.lib",
                 "up/notes.txt", "../deck-2/notes.txt", "../relay.inc"):
        path = saved(folder, "a.cir", f"title\n.include {name}\n")
        assert "--include-path" in refusal(path, "--include-path", folder / "inner")
        flags = ["--include-path", tmp_path, "--include-path", folder / "inner"]
        assert read_netlist(path, *flags).values() == {"R2": "2"}
    assert deck(folder, ".inc parts.LIB\n", "--include-path", tmp_path).values() == {"R2": "2"}


def test_the_global_nodes_of_pspice_are_shared(tmp_path):
    netlist = deck(tmp_path, "X1 a s\nX2 b s\n"
                             ".subckt s p\nR1 p $G_VCC 1\nR2 $D_NC $D_NC 1\n.ends\n")
    assert netlist.nets_of("X1/R1")[1] == netlist.nets_of("X2/R1")[1] == "$G_VCC"
    assert len(set(netlist.nets_of("X1/R2"))) == 2


@pytest.mark.parametrize("condition, holds", [
    ("(big==1)", True), (" (BIG == 0)", False), (" big", True), ("(!big || c = 100n)", True),
    ("(twice > 1 + 2 * big && big <= 1)", True), (" ({8 / 2 / 2 - -1} != 3)", False),
    ("(1meg < 1m)", False), ("(1e-3 >= 1mV)", True)])
def test_one_branch_of_a_condition_is_read(tmp_path, condition, holds):
    netlist = deck(tmp_path, f".param big = 1, c=0.1u\n.if{condition}\nR1 a b 1\n.else\nR2 a b 2\n"
                             ".endif\n.param twice={ (big + 1) * 2 }\n")
    assert list(netlist.values()) == ["R1" if holds else "R2"]


@pytest.mark.parametrize("n, names", [(1, "R1"), (2, "R2 R3"), (3, "R2 R4"), (4, "R5")])
def test_conditions_nest(tmp_path, n, names):
    text = f""".param n={n}
.if (n==1)\nR1 a b 1\n.elseif (n<4)\nR2 a b 1
.if (n<3)\nR3 a b 1\n.else\nR4 a b 1\n.endif
.else\nR5 a b 1\n.endif\n"""
    assert list(deck(tmp_path, text).values()) == names.split()


def test_a_condition_with_no_one_value_matters_only_if_it_chooses_elements_in_use(tmp_path):
    cell = ".subckt s p big=1\n.if (big)\nR1 p 0 1\n.else\nC1 p 0 1\n.endif\n.ends\n"
    assert deck(tmp_path, cell + "X1 a s\n").values() == {"X1/R1": "1"}
    assert "a.cir:3: this .if" in refusal(saved(tmp_path, "a.cir", f"t\n{cell}X1 a s big=0\n"))
    unused = cell + ".param big=0\n.if (f(1))\n.model m npn\n.endif\nR2 a b 2\n"
    assert deck(tmp_path, unused).values() == {"R2": "2"}


def doubling(levels):
    return "X1 a s0\n" + "".join(f".subckt s{i} p\nX1 p s{i + 1}\nX2 p s{i + 1}\n.ends\n"
                                 for i in range(levels))


@pytest.mark.parametrize("text, words", [
    ("R1 a\n", "deck.cir:2: R1 needs 2 nodes"),
    ("R1 a b 1\n12 a b\n", "deck.cir:3: '12'"),
    (".subckt s a\nR1 a 0 1\n", "deck.cir:2: the subcircuit 's' has no .ends"),
    ("R1 a b 1\n.ends\n", "deck.cir:3: .ends without"),
    ("X1 a b s\n.subckt s p\nR1 p 0 1\n.ends\n", "deck.cir:2: X1 has 2 nodes, but 's' has 1"),
    (".subckt s p\nX1 p s\n.ends\nX1 a s\n", "deck.cir:3: the subcircuit 's' contains itself"),
    (".param a={a}\n.if (a)\nR1 a b 1\n.endif\n", "deck.cir:3: this .if cannot be decided"),
    (".if (0)\nR1 a b 1\n", "deck.cir:2: this .if has no .endif"),
    ("R1 a b 1\n.else\n", "deck.cir:3: .else without an .if"),
    (".lib deck.cir fast\n", "has no section 'fast'"),
    (".include deck.cir\n", "includes itself"),
    ("R1 a b 1\n.control\nrun\n", "without .endc"),
    ("* nothing\n.end\n", "no element"),
    ("R1 a b 1\nR2 \0 b 1\n", "deck.cir:3: a zero byte"),
    pytest.param(doubling(100), "limit of 50000000", id="huge"),
    pytest.param(doubling(200), "limit of 128", id="deep"),
])
def test_bad_decks_are_refused(tmp_path, text, words):
    assert words in refusal(saved(tmp_path, "deck.cir", "title\n" + text))


def test_includes_are_bounded(tmp_path):
    for level in range(140):
        saved(tmp_path, f"{level}.inc", f".inc {level + 1}.inc\n" * 2)
    saved(tmp_path, "140.inc", "R1 a b 1\n")
    assert "limit of 128" in refusal(saved(tmp_path, "deep.cir", "title\n.inc 0.inc\n"))
    assert "10000 includes" in refusal(saved(tmp_path, "wide.cir", "title\n.inc 100.inc\n"))
