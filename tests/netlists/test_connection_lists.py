"""A table's headings are understood, and one that is ambiguous is refused with the cause."""
import pytest

from support.netlist import read_netlist, refusal, saved
from support.project import run


def table(folder, text):
    return read_netlist(saved(folder, "a.csv", text))


@pytest.mark.parametrize("header, row", [
    ("Net,Designator,Pin,Part", "IN,U1,3,LM358"),
    ("Part,Net,Pin,RefDes", "LM358,IN,3,U1"),
    ("Part;Pin;Signal", "U1;3;IN"),
    ("REF_DES,PIN_NAME,PIN_NUMBER,NET_NAME", "U1,IN+,3,IN"),
    ("Ref. Des.,Pin,Pin #,Net #,Net Name", "U1,IN+,3,17,IN"),
    ("#,Component Designator,Pin Designator,NetName,Part Number", "1,U1,3,IN,LM358"),
])
def test_headings_as_tools_write_them(tmp_path, header, row):
    assert table(tmp_path, f"{header}\n{row}\n{header}\n").connections() == [("IN", "U1", "3")]


@pytest.mark.parametrize("text, words", [
    ("Net,Ref,Designator,Pin\nA,R1,R2,1\n", ":1: the columns are ambiguous: both 'Ref' and 'Des"),
    ("net,element,pin,element,pin\nA,R1,1,R2,1\n", ":1: the columns are ambiguous"),
    ("Title\nNet,Thing,Pin\nA,R1,1\n", ":2: no heading is known to mean the element"),
    ("Netz;Bauteil;Anschluss\nA;R1;1\n", ":1: 'Bauteil' is no reference"),
    ("R1,1,GND\n", ":1: '1' is no reference"),
    ("R1,N1,1\nR2,N1,2\n", "cannot be told apart"),
    ("Net,Part,Pin\nA,LM358,1\nB,LM358,1\n", ":3: pin 1 of LM358 is on another net too"),
    ("Net,Ref,Pin\nGND,R1,1\ngnd,R2,1\n", ":3: the net 'gnd' differs"),
    ("Net,Ref,Pin\nGND,R1,1\nGND.,R2,1\n", ":3: the net 'GND.' differs"),
    ("Net,Ref,Pin\nGnd,R1,1\nＧｎｄ,R2,1\n", ":3: the net 'Ｇｎｄ' differs"),
    ("Net,Ref,Pin\nEntr\xe9e,R1,1\nEntre\u0301e,R2,1\n", ":3: the net"),
    ("Net,Ref,Pin\nA,R1,1\nB,r1,2\n", ":3: the element 'r1' differs"),
    ("Net,Ref,Pin\nGND,R1,1\n,R2,1\nA,R1,2\n", ":3: the pin's net is empty"),
    ("Ref,Pin,Net\nR1,1,A\n,2,B\n", ":3: the pin has no element"),
])
def test_an_ambiguous_table_is_refused(tmp_path, text, words):
    assert words in refusal(saved(tmp_path, "a.csv", text))


def test_in_a_table_by_parts_an_empty_net_is_an_unconnected_pin(tmp_path):
    netlist = table(tmp_path, "Ref,Pin,Net\nU1,1,A\nU1,2,\nU1,3,B\nU2,1,A\nU2,2,n.c.\n")
    assert netlist.counts() == (2, 2, 3) and "not connected (2 of" in netlist.warnings


def test_pin_numbers_from_a_data_frame_are_whole(tmp_path):
    netlist = table(tmp_path, "Net,Ref,Pin\nA,R1,12.0\nA,R1,1.1\n")
    assert [pin["name"] for pin in netlist.pins] == ["12", "1.1"]


def test_nc_beside_no_is_a_contact_of_a_relay(tmp_path):
    assert table(tmp_path, "net,element,pin\nNC,K1,1\nNC,J1,1\nNO,K1,2\n").counts() == (2, 2, 3)


def test_nets_that_are_named_like_no_connection_survive_writing(tmp_path):
    deck = saved(tmp_path, "a.cir", "title\nR1 NC - 1\nR2 NC n/c 1\n")
    run("convert", deck, "-o", tmp_path / "a.csv")
    assert read_netlist(tmp_path / "a.csv").connections() == read_netlist(deck).connections()
