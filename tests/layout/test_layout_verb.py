"""The command `layout` on the example board, judged by KiCad 10."""
import json

import circgraph
import pytest
from bench.generate_board import generate_board
from support import newer_kicad
from support.kicad_board import board_text
from support.project import EXAMPLES, ROOT, run, run_json

EXAMPLE = EXAMPLES / "four-channel.kicad_pcb"
QUICK = ("--effort", "fast", "--nets", "*OSC*")


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """With the README's command: the board, and what was printed."""
    out = tmp_path_factory.mktemp("layout") / "finished.kicad_pcb"
    return out, run_json("layout", EXAMPLE, "-o", out, "--report", out.with_suffix(".html"))


def test_the_example_is_placed_and_fully_routed(finished):
    out, report = finished
    assert report["legal"] and report["complete"] and report["open"] == []
    assert report["moved"] == 79 and report["tracks"] > 200
    verdict = run_json("check", out, "--copper")
    assert verdict["violations"] == [] and verdict["open"] == []
    assert out.with_suffix(".html").stat().st_size > 10000


def test_kicad_finds_nothing_on_the_example(finished):
    out, _ = finished
    newer_kicad.cli(out.parent, "pcb", "drc", "--refill-zones", "--severity-all", "--format",
                    "json", "-o", out.with_suffix(".json"), out, version=10)
    report = json.loads(out.with_suffix(".json").read_text())
    assert report["violations"] == [] and report["unconnected_items"] == []


def test_kicad_writes_the_examples_gerber_files(finished):
    out, report = finished
    folder = out.parent / "gerbers"
    newer_kicad.cli(out.parent, "pcb", "export", "gerbers", "-o", folder, out, version=10)
    copper = [next(folder.glob(f"*{side}_Cu*")).read_text() for side in "FB"]
    assert all(text.rstrip().endswith("M02*") for text in copper)
    assert sum(text.count("D01*") for text in copper) >= report["tracks"]


def test_it_prints_the_keys_of_both_verbs_and_its_page_names_the_others(finished, tmp_path):
    out, report = finished
    placing = run_json("place", EXAMPLE, "--dry-run", "--placer", "sequential")
    routing = run_json("route", out, "--dry-run")
    assert set(report) >= {*placing, *routing}
    page = (ROOT / "docs" / "layout.md").read_text()
    own = set(report) - {*placing, *routing} | set(report["rounds"][0])
    assert own and all(f"`{key}`" in page for key in own)


def test_python_gives_the_commands_bytes_on_another_number_of_threads(tmp_path):
    run("layout", EXAMPLE, "-o", tmp_path / "command.kicad_pcb", *QUICK, "--threads", 1)
    design = circgraph.read(EXAMPLE)
    layout = circgraph.layout(design, effort="fast", nets="*OSC*", threads=3)
    design.save(tmp_path / "python.kicad_pcb", layout.placement)
    assert {design.circuit.net_names[track.net] for track in layout.routing.tracks} == \
        {"/Controller/OSC_IN", "/Controller/OSC_OUT"}
    assert (tmp_path / "python.kicad_pcb").read_bytes() == \
        (tmp_path / "command.kicad_pcb").read_bytes()


def test_a_time_limit_gives_a_legal_board_with_its_open_connections_listed(tmp_path):
    out = tmp_path / "board.kicad_pcb"
    run("place", EXAMPLE, "-o", out, "--placer", "sequential")
    report = run_json("layout", out, "-o", out, "--fix", "*", "--time-limit", 0.001, exit_code=1)
    assert report["stop"] == "time_limit" and report["legal"] and not report["complete"]
    assert len(run_json("check", out, "--copper", exit_code=1)["open"]) == len(report["open"])


@pytest.mark.parametrize("flags, message", [
    (["--nets", "nothing"], "no net is called 'nothing'"),
    (["--rounds", "-1"], "option 'rounds' is '-1'"),
    (["--set", "weight.lenght=1"], "did you mean 'weight.length'"),
    (["--candidates", "0"], "from 1 to 64"),
    (["--candidates", "many"], "from 1 to 64"),
])
def test_a_bad_flag_is_refused_and_nothing_is_written(flags, message, tmp_path):
    done = run("layout", EXAMPLE, "-o", tmp_path / "out.kicad_pcb", *flags, exit_code=2)
    assert message in done.stderr and not list(tmp_path.iterdir())


def test_parts_that_do_not_fit_are_refused_as_place_refuses_them(tmp_path):
    board = tmp_path / "board.kicad_pcb"
    board.write_text(board_text(generate_board(24, fill=1.2)))
    report = run_json("layout", board, "-o", tmp_path / "out.kicad_pcb", "--effort", "fast",
                      exit_code=1)
    assert not report["legal"] and not (tmp_path / "out.kicad_pcb").exists()
