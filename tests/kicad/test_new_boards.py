"""Boards and netlists that are written from a circuit alone, as KiCad reads them."""
from xml.sax.saxutils import quoteattr

import pcbnew
import pytest

from support.netlist import read_netlist, saved
from support.project import EXAMPLES, run

ODD_NAME = 'a "b" \\ (c)'


def netlist_of(folder, footprint, pins):
    nodes = "".join(f'<node ref="U1" pin="{pin}"/>' for pin in pins)
    return saved(folder, "in.xml", f"""<export><components><comp ref="U1"><value>x</value>
        <footprint>{footprint}</footprint></comp></components>
        <nets><net name={quoteattr(ODD_NAME)}>{nodes}</net></nets></export>""")


def pads_of(path):
    return {(pad.GetNetname(), part.GetReference(), pad.GetNumber())
            for part in pcbnew.LoadBoard(str(path)).GetFootprints() for pad in part.Pads()
            if pad.GetNetname()}


@pytest.mark.parametrize("footprint, last, offset", [
    ("DIP-14", 14, (7.62, 0)), ("DIP-28", 28, (15.24, 0)), ("SOIC-16", 16, (4.95, 0)),
    ("Package_DIP:DIP-24_W15.24mm", 24, (15.24, 0)),
    ("Connector_PinHeader_2.54mm:PinHeader_2x05_P2.54mm_Vertical", 10, (2.54, 10.16)),
])
def test_the_last_pad_lies_where_the_data_sheet_has_it(tmp_path, footprint, last, offset):
    board = tmp_path / "new.kicad_pcb"
    run("convert", netlist_of(tmp_path, footprint, [1, last]), "-o", board)
    assert pads_of(board) == {(ODD_NAME, "U1", "1"), (ODD_NAME, "U1", str(last))}
    loaded = pcbnew.LoadBoard(str(board))
    at = {pad.GetNumber(): pad.GetPosition() for pad in loaded.GetFootprints()[0].Pads()}
    assert len(at) == last
    away = at[str(last)] - at["1"]
    assert (away.x / 1e6, away.y / 1e6) == offset


@pytest.mark.parametrize("footprint, pin, words", [
    ("QFN-32", 1, "write a .net"), ("DIP-14", 15, "no pad for the pin '15'")])
def test_a_part_that_cannot_be_drawn_is_named(tmp_path, footprint, pin, words):
    done = run("convert", netlist_of(tmp_path, footprint, [pin]), "-o", tmp_path / "new.kicad_pcb",
               exit_code=2)
    assert "U1" in done.stderr and words in done.stderr


def test_a_boards_netlist_has_its_connections(tmp_path):
    board = EXAMPLES / "four-channel.kicad_pcb"
    run("convert", board, "-o", tmp_path / "out.net")
    assert set(read_netlist(tmp_path / "out.net").connections()) == pads_of(board)
