"""Where `place` writes: what it refuses before it starts, and the project files that go along."""
import json
import shutil

import pytest

from support.placing import Bench
from support.project import DATA, run

PROJECT = json.dumps({"net_settings": {"classes": [{"name": "Default", "clearance": 0.15}]}})
CUSTOM_RULES = "(version 1)\n"


@pytest.fixture
def board(tmp_path):
    (tmp_path / "board.kicad_pro").write_text(PROJECT)
    (tmp_path / "board.kicad_dru").write_text(CUSTOM_RULES)
    return Bench(tmp_path).save()


def names_in(folder):
    return {path.name for path in folder.iterdir()}


def refusal(board, *flags):
    """With this spacing, placing would end with 1, so a 2 shows that it never began."""
    before = names_in(board.parent)
    message = run("place", board, "--spacing", "50", "--unroute", *flags, exit_code=2).stderr
    assert names_in(board.parent) == before
    return message


def test_the_spacing_of_these_refusals_cannot_be_met(board):
    run("place", board, "--spacing", "50", "--dry-run", "--effort", "fast", exit_code=1)


@pytest.mark.parametrize("name, words", [("missing/placed.kicad_pcb", "cannot write"),
                                         (".", "cannot write"), ("placed.fst", ".kicad_pcb, .ses"),
                                         ("placed.brd", ".kicad_pcb, .ses"),
                                         ("placed.hgr", "holds no placement")])
def test_an_output_that_cannot_be_written_is_refused_before_placing(board, name, words):
    assert words in refusal(board, "-o", board.parent / name)


def test_so_is_a_report_a_file_that_kicad_has_open_and_one_that_is_too_new(board):
    assert "folder" in refusal(board, "--dry-run", "--report", board.parent / "missing" / "a.html")
    assert "holds no placement" in refusal(board, "-o", "-", "--format", "hmetis")
    (board.parent / "~placed.kicad_pcb.lck").touch()
    assert "open" in refusal(board, "-o", board.parent / "placed.kicad_pcb")
    board.write_text(board.read_text().replace("(version 20211014)", "(version 20990101)"))
    assert "damage" in refusal(board, "-o", board)


def test_an_input_is_not_replaced_by_another_format(tmp_path):
    export = tmp_path / "export.xml"
    shutil.copy(DATA / "boards" / "three-parts.xml", export)
    assert "ipc" in refusal(export, "-o", export).lower()
    done = run("place", export, "-o", tmp_path / "placed.xml", "--effort", "fast")
    assert "placed.xml is in the format 'circgraph'" in done.stderr


def test_the_project_goes_along_to_a_new_name(board):
    output = board.with_name("placed.v2.kicad_pcb")
    run("place", board, "-o", output, "--effort", "fast")
    assert output.with_suffix(".kicad_pro").read_text() == PROJECT
    assert output.with_suffix(".kicad_dru").read_text() == CUSTOM_RULES
    assert run("check", output).stderr == ""
    assert run("place", board, "-o", output, "--effort", "fast").stderr == ""


@pytest.mark.parametrize("name, flags", [("placed.kicad_pcb", ["--board-only"]), ("placed.csv", []),
                                         ("board.kicad_pcb", [])])
def test_no_project_is_copied_if_none_is_wanted_or_needed(board, name, flags):
    before = names_in(board.parent)
    run("place", board, "-o", board.with_name(name), "--effort", "fast", *flags)
    assert names_in(board.parent) == before | {name}
