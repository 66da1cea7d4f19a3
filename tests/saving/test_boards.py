"""A board keeps its rules under a new name, and is itself through a link."""
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import circgraph
from support.project import EXAMPLES, rules_file, run

pytestmark = pytest.mark.filterwarnings("ignore:held parts")
BOARD = Path("real/a.kicad_pcb")


def project(clearance, **more):
    return json.dumps({"net_settings": {"classes": [{"name": "Default", "clearance": clearance}]},
                       **more})


COMPANIONS = {".kicad_pro": project(0.15), ".kicad_dru": "(version 1)\n",
              ".circgraph.xml": rules_file('<fix parts="U1"/>')}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    BOARD.parent.mkdir()
    BOARD.write_bytes((EXAMPLES / "four-channel.kicad_pcb").read_bytes())
    for extension, text in COMPANIONS.items():
        BOARD.with_suffix(extension).write_text(text)
    os.symlink(BOARD, "link.kicad_pcb")
    return tmp_path


def companions_of(stem):
    return {extension: Path(stem + extension).read_text() for extension in COMPANIONS
            if Path(stem + extension).exists()}


def pose_of_u1(path):
    design = circgraph.read(path)
    return design.board.poses[design.circuit.references.index("U1")]


def by_command(board, output):
    run("place", board, "-o", output, "--effort", "fast")


def by_python(board, output):
    design = circgraph.read(board)
    design.save(output, circgraph.place(design, effort="fast"))


@pytest.mark.parametrize("place", [by_command, by_python])
@pytest.mark.parametrize("board", [BOARD, "link.kicad_pcb"])
def test_a_fixed_part_stays_when_the_result_is_placed_again(place, board):
    place(board, "first.kicad_pcb")
    place("first.kicad_pcb", "second.kicad_pcb")
    assert companions_of("second") == COMPANIONS
    assert pose_of_u1("second.kicad_pcb") == pose_of_u1(BOARD)


def test_converting_takes_along_what_the_new_format_heeds():
    for name in "copy.kicad_pcb", "own.xml", "list.csv":
        run("convert", BOARD, "-o", name)
    run("convert", BOARD, "-o", "alone.kicad_pcb", "--board-only")
    assert companions_of("copy") == COMPANIONS
    assert list(companions_of("own")) == [".circgraph.xml"]
    assert companions_of("list") == companions_of("alone") == {}


def test_the_files_are_found_after_the_host_has_changed_its_folder():
    design = circgraph.read(BOARD)
    os.chdir("real")
    design.save("b.kicad_pcb")
    assert companions_of("b") == COMPANIONS


def test_a_link_has_the_project_of_its_board_and_gets_no_other():
    assert run("convert", "link.kicad_pcb", "-o", "link.kicad_pcb").stderr == ""
    assert Path("link.kicad_pcb").is_symlink() and companions_of("link") == {}


def test_earlier_copies_follow_their_originals():
    run("convert", BOARD, "-o", "b.kicad_pcb")
    BOARD.with_suffix(".kicad_pro").write_text(project(0.3))
    BOARD.with_suffix(".circgraph.xml").write_text(rules_file('<fix parts="U2"/>'))
    run("convert", BOARD, "-o", "b.kicad_pcb")
    assert companions_of("b") == companions_of("real/a") != COMPANIONS


@pytest.mark.parametrize("extension, text", [(".kicad_pro", project(0.3)), (".kicad_dru", "#"),
                                             (".circgraph.xml", rules_file(""))])
def test_rules_that_the_user_has_changed_are_neither_replaced_nor_passed_over(extension, text):
    run("convert", BOARD, "-o", "b.kicad_pcb")
    Path("b" + extension).write_text(text)
    os.remove("b.kicad_pcb")
    done = run("place", BOARD, "-o", "b.kicad_pcb", "--force", exit_code=2)
    assert f"b{extension}: it holds other rules" in done.stderr
    assert not Path("b.kicad_pcb").exists()
    run("convert", BOARD, "-o", "b.kicad_pcb", "--board-only")
    assert Path("b" + extension).read_text() == text


def test_a_project_with_the_same_rules_is_kept():
    resaved = project(0.15, pcbnew={"last_paths": {"step": "b.step"}})
    Path("b.kicad_pro").write_text(resaved)
    assert run("convert", BOARD, "-o", "b.kicad_pcb").stderr == ""
    assert companions_of("b") == {**COMPANIONS, ".kicad_pro": resaved}


def test_no_board_is_written_if_its_project_cannot_be():
    os.mkdir("b.kicad_pro")
    run("convert", BOARD, "-o", "b.kicad_pcb", exit_code=2)
    assert sorted(os.listdir()) == ["b.kicad_pro", "link.kicad_pcb", "real"]


@pytest.mark.parametrize("lock", ["real/~a.kicad_pcb.lck", "~link.kicad_pcb.lck"])
def test_a_lock_is_seen_through_a_link(lock):
    Path(lock).touch()
    assert "open" in run("place", "link.kicad_pcb", "-o", "link.kicad_pcb", exit_code=2).stderr


@pytest.mark.parametrize("variable, below", [("XDG_RUNTIME_DIR", "."), ("XDG_CACHE_HOME", "."),
                                             ("HOME", ".cache")])
def test_kicad_6s_lock_counts_while_its_owner_lives(folder, monkeypatch, variable, below):
    """The lock's name and content are those that KiCad 6.0.11 was seen to write."""
    monkeypatch.setenv(variable, str(folder))
    lock = folder / below / "kicad_v6.0" / (str(BOARD.resolve()).replace("/", "_") + ".lock")
    lock.parent.mkdir(parents=True)
    with subprocess.Popen([sys.executable, "-c", "import sys; sys.stdin.read()"],
                          stdin=subprocess.PIPE) as owner:
        lock.write_text(f"{owner.pid}\0")
        for name in "real/../real/a.kicad_pcb", "link.kicad_pcb":
            assert "open" in run("convert", name, "-o", name, exit_code=2).stderr
        with pytest.raises(circgraph.ConflictError):
            circgraph.read(BOARD).save(BOARD)
    run("convert", BOARD, "-o", BOARD)


def test_a_design_is_saved_again_and_again_but_not_over_another_programs_change():
    design = circgraph.read(BOARD)
    for seed in 1, 2, 3:
        placement = circgraph.place(design, effort="fast", seed=seed)
        design.save(BOARD, placement)
        assert BOARD.read_bytes() == design.to_bytes(placement)
    BOARD.write_text(BOARD.read_text() + "\n")
    with pytest.raises(circgraph.ConflictError, match="changed"):
        design.save(BOARD, placement)
