"""The command, a C host and Python give the same results, with the rules kept beside the board."""
import re
import shutil

import pytest

import circgraph
from circgraph import Hold
from hosts.verbs import JOBS, by_c, by_command, by_python
from support.project import EXAMPLES, rules_file, run, run_json

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")

RULES = ('<fix parts="U2"/><hot parts="Q1"/><rail nets="/NRST"/><connector parts="U1"/>'
         '<apart parts="Q1,Q2"/>')


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """The example after placing, with U1 locked and a rules file."""
    folder = tmp_path_factory.mktemp("sources")
    board = folder / "board.kicad_pcb"
    run("place", EXAMPLES / "four-channel.kicad_pcb", "-o", board, "--effort", "fast")
    text, count = re.subn(r'(\(footprint "circgraph:LQFP-32")', r"\1 locked", board.read_text())
    assert count == 1
    board.write_text(text)
    board.with_suffix(".circgraph.xml").write_text(rules_file(RULES))
    return {"board": board, "placed": board, "gates": EXAMPLES / "adder.bench"}


def test_every_verb_is_compared():
    verbs = re.findall(r"^  (\w+) ", run("--help").stdout, re.M)
    assert set(verbs) == {job.words.split()[0] for job in JOBS.values()}


@pytest.mark.parametrize("name", JOBS)
def test_the_command_c_and_python_agree(name, sources, tmp_path):
    job, results = JOBS[name], []
    for way in by_command, by_c, by_python:
        output = tmp_path / way.__name__ / f"out{job.extension}"
        output.parent.mkdir()
        numbers = way(name, sources[job.source], output)
        files = {path.name: path.read_bytes() for path in output.parent.iterdir()}
        results.append((numbers, files))
    (numbers, files), *others = results
    assert numbers or files
    for other_numbers, other_files in others:
        assert other_numbers == pytest.approx(numbers, abs=1e-3)
        assert other_files == files


def test_locked_and_fixed_parts_are_in_no_group_whatever_is_analyzed(sources):
    design = circgraph.read(sources["board"])
    printed = run_json("analyze", sources["board"])
    fixed = {part["reference"] for part in printed["parts"] if part["fixed"]}
    assert {"U1", "U2"} <= fixed
    for subject in design, design.board, design.circuit, circgraph.Placement(design.board):
        groups = circgraph.analyze(subject).groups().of_element
        assert {reference for reference, group in zip(design.circuit.references, groups)
                if group is None} == fixed


def test_the_rules_beside_a_file_follow_its_board_through_each_step(sources):
    design = circgraph.read(sources["board"])
    quick = {"placer": "sequential", "only": "U2,R1"}
    first = circgraph.place(design.board, **quick)
    second = circgraph.place(first.apply(), **quick)
    without = circgraph.place(design, circgraph.Rules(), **quick)
    holds = [placement.holds[design.circuit.index("U2")] for placement in (first, second, without)]
    assert holds == [Hold.FIXED, Hold.FIXED, Hold.NONE]


def test_python_has_the_commands_names_for_duties(sources):
    loops = circgraph.analyze(circgraph.read(sources["board"])).loops
    printed = run_json("analyze", sources["board"])["loops"]
    assert list(map(circgraph.name_of, loops.kinds)) == [loop["kind"] for loop in printed]
    duties = [list(map(circgraph.name_of, duties)) for duties in loops.duties]
    assert duties == [[part["duty"] for part in loop["parts"]] for loop in printed]
    assert "load capacitor" in sum(duties, [])


def test_each_rule_flag_states_what_its_keyword_does(sources, tmp_path):
    board = shutil.copy(sources["board"], tmp_path)
    keywords = {"fix": "R2", "hot": "Q2", "noisy": "Q3", "only": "R*,C*", "release": "H1",
                "template": "R3", "signal": "+3V3", "sides": "both", "grid": 0.5, "spacing": 0.1}
    flags = [word for key, value in keywords.items() for word in (f"--{key}", value)]
    printed = run("place", board, "-o", "-", "--placer", "sequential", "--keep-references", *flags)
    design = circgraph.read(board)
    placement = circgraph.place(design, placer="sequential", tidy_references=False, **keywords)
    assert design.to_bytes(placement).decode() == printed.stdout
