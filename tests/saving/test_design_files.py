"""No output takes the place of a design file, and a set of outputs is written whole."""
import os
import shutil
import subprocess

import pytest

import circgraph
from support.project import COMMAND, DATA, EXAMPLES, rules_file, run
from support.tracing import strace

TEXTS = {
    "c.csv": "net,element,pin\nA,R1,1\nA,R2,1\nB,R2,2\nB,R3,1\n",
    "bare.csv": "A,R1,1\nA,R2,1\n",
    "values.csv": "net,element,pin,value\nA,R1,1,4k7\nA,R2,1,1k\n",
    "b.kicad_sch": "(kicad_sch)\n",
    "b.kicad_pro": "{}\n",
    "b.kicad_dru": "(version 1)\n",
    "b.circgraph.xml": rules_file(""),
    "rules.xml": rules_file(""),
    "damaged.kicad_pcb": "(kic",
    "models.lib": ".model d d\n",
    "fixed.txt": "0\n-1\n-1\n",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in TEXTS.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "wide.xml").write_text(rules_file(""), encoding="utf-16")
    for name in "b.kicad_pcb", "board.backup":
        shutil.copy(EXAMPLES / "four-channel.kicad_pcb", name)
    shutil.copy(DATA / "boards" / "three-parts.xml", "ipc.xml")
    shutil.copy(DATA / "every-item.xml", "own.xml")
    for name in "filter.cir", "adder.bench", "74-series.xml":
        shutil.copy(EXAMPLES / name, name)
    os.symlink("b.kicad_sch", "link.txt")
    return tmp_path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.mark.parametrize("command", [
    "partition b.kicad_pcb -k 2 -o b.kicad_pcb",
    "partition c.csv -k 2 --write-lp c.csv",
    "partition c.csv -k 2 --fix-file fixed.txt -o fixed.txt",
    "partition c.csv -k 2 -o filter.cir",
    "matrix R c.csv -o c.csv",
    "matrix R bare.csv -o bare.csv",
    "matrix R filter.cir -o c.csv",
    "matrix R c.csv --format csv -o models.lib",
    "graph c.csv --format dot -o board.backup",
    "graph c.csv --format dot -o damaged.kicad_pcb",
    "graph c.csv --format dot -o link.txt",
    "place b.kicad_pcb -o b.kicad_sch",
    "place b.kicad_pcb -o b.kicad_sch --force",
    "place b.kicad_pcb -o b.kicad_pro",
    "place b.kicad_pcb -o b.kicad_dru",
    "place b.kicad_pcb -o b.circgraph.xml",
    "place b.kicad_pcb -o b.kicad_pcb --format pick-and-place --force",
    "place b.kicad_pcb -o c.csv",
    "convert c.csv -o rules.xml",
    "convert c.csv -o wide.xml",
    "convert c.csv -o ipc.xml",
    "convert c.csv -o own.xml",
    "convert own.xml -o own.xml --format circgraph-circuit",
    "convert values.csv -o values.csv",
    "cover adder.bench --decompose -o 74-series.xml",
    "compare --placers sequential,swap --random 4 -o runs.csv -o c.csv",
])
def test_an_output_over_a_design_file_is_refused_and_nothing_is_written(folder, command):
    before = contents(folder)
    assert "choose another name" in run(*command.split(), exit_code=2).stderr
    assert contents(folder) == before


@pytest.mark.parametrize("command", [
    *(f"matrix {model} c.csv -o m.{extension}" for model in ("connections", "Q", "R", "ZWV")
      for extension in ("csv", "mtx", "json", "txt")),
    "graph c.csv -o g.graphml",
    "partition c.csv -k 2 -o c.part --write-lp c.lp --circuits p.csv --report p.svg",
    "partition c.csv -k 2 --circuits p.hgr",
    "convert c.csv -o c.csv",
    "convert own.xml -o own.xml",
    "convert b.kicad_pcb -o new.csv",
    "convert b.kicad_pcb -o new.circuit.xml",
    "convert b.kicad_pcb -o new-pos.csv",
    "convert b.kicad_pcb -o new.ses",
    "convert b.kicad_pcb -o damaged.kicad_pcb",
    "compare --placers sequential,swap --random 4 -o runs.csv -o runs.json",
])
def test_an_earlier_output_is_replaced(command):
    run(*command.split())
    run(*command.split())


def test_a_partition_may_replace_the_one_that_it_started_from():
    run("partition", "c.csv", "-k", 2, "-o", "c.part")
    run("partition", "c.csv", "-k", 2, "--start", "c.part", "-o", "c.part")


def test_a_piece_of_an_earlier_partition_is_pointed_out():
    assert run("partition", "c.csv", "-k", 3, "--circuits", "p.csv").stderr == ""
    assert "p-2.csv is no piece" in run("partition", "c.csv", "-k", 2, "--circuits", "p.csv").stderr


def test_python_refuses_the_same(folder):
    before = contents(folder)
    design = circgraph.read("c.csv")
    for save in (lambda: circgraph.Matrix(design, "R").save("c.csv"),
                 lambda: circgraph.Rules().save("own.xml"), lambda: design.save("rules.xml"),
                 lambda: circgraph.Outputs("bare.csv").add_design(design, "bare.csv")):
        with pytest.raises(circgraph.ConflictError):
            save()
    assert contents(folder) == before


@pytest.mark.parametrize("flags", [["--circuits", "p.xml"], ["--circuits", "q.xml", "-o", "no/a"],
                                   ["-o", "a.svg", "--report", "a.svg"]])
def test_a_partition_with_an_output_that_fails_writes_no_other(folder, flags):
    (folder / "p-1.xml").mkdir()
    before = contents(folder)
    run("partition", "c.csv", "-k", 3, "--write-lp", "a.lp", *flags, exit_code=2)
    assert contents(folder) == before


@pytest.mark.parametrize("call", ["fsync", "/^rename"])
@pytest.mark.parametrize("failing", [1, 2, 3])
def test_a_disk_that_fills_among_the_pieces_leaves_the_earlier_ones(folder, call, failing):
    (folder / "p-1.csv").write_text(TEXTS["c.csv"])
    before = contents(folder)
    done = subprocess.run([*strace("-o", os.devnull, "-e",
                                   f"inject={call}:error=ENOSPC:when={failing}"),
                           COMMAND, "partition", "c.csv", "-k", "3", "--circuits", "p.csv"],
                          capture_output=True, text=True)
    assert done.returncode == 2 and "No space left" in done.stderr and done.stdout == ""
    assert contents(folder) == before


def test_python_saves_a_board_and_its_report_together(folder):
    design = circgraph.read("own.xml")
    before = contents(folder)
    outputs = circgraph.Outputs().add_design(design, "new.xml")
    outputs.add_report(circgraph.Report(design), "later/new.html")
    with pytest.raises(circgraph.FileError):
        outputs.save()
    assert contents(folder) == before
    (folder / "later").mkdir()
    outputs.save()
    assert circgraph.read("new.xml").board.poses == design.board.poses
    assert "<html" in (folder / "later" / "new.html").read_text()
