"""Candidates that differ in their floorplans, and the measure of that."""
import itertools
from xml.etree import ElementTree

import circgraph
import pytest
from bench.generate_board import generate_board
from circgraph import MM, Placement, Pose, floorplan_difference
from support import browser, footprints
from support.kicad_board import Board, Sheet, board_text
from support.project import EXAMPLES, run, run_json

CORNERS = [(10, 10), (70, 10), (10, 70), (70, 70)]


def four_chips(folder, values):
    """In the corners of a square, so that a part lies elsewhere from 14.1 mm."""
    board = Board("chips", (0, 0, 80, 80))
    sheet = Sheet(board, {})
    for value, corner in zip(values, CORNERS):
        sheet.add("U", value, footprints.small_outline(8), "A", "B").at = corner
    (folder / "chips.kicad_pcb").write_text(board_text(board))
    return circgraph.read(folder / "chips.kicad_pcb").board


def difference(board, places):
    return floorplan_difference(Placement(board),
                                Placement(board, [Pose(x * MM, y * MM) for x, y in places]))


def test_the_difference_is_the_share_of_the_area_that_lies_elsewhere(tmp_path):
    board = four_chips(tmp_path, "ABCD")
    assert difference(board, CORNERS) == 0
    assert difference(board, [(23, 10), *CORNERS[1:]]) == 0
    assert difference(board, [(26, 10), *CORNERS[1:]]) == pytest.approx(0.25)
    assert difference(board, [CORNERS[1], CORNERS[0], *CORNERS[2:]]) == pytest.approx(0.5)
    assert difference(board, CORNERS[::-1]) == pytest.approx(1)


def test_equal_chips_that_trade_places_make_no_difference(tmp_path):
    assert difference(four_chips(tmp_path, "AAAA"), CORNERS[::-1]) == 0


def test_candidates_differ_more_than_seeds_and_one_is_the_plain_placement():
    design = circgraph.read(EXAMPLES / "four-channel.kicad_pcb")
    candidates = circgraph.place_candidates(design, 3, effort="fast")
    seeds = [circgraph.place(design, effort="fast", seed=seed) for seed in (1, 2, 3)]
    least = [min(floorplan_difference(*pair) for pair in itertools.combinations(placements, 2))
             for placements in (candidates, seeds)]
    assert len(candidates) == 3 and least[0] >= 1 / 3 and least[0] > least[1]
    assert seeds[0].poses in [candidate.poses for candidate in candidates]
    assert all(circgraph.check(candidate).legal for candidate in candidates)


@pytest.fixture
def small(tmp_path):
    path = tmp_path / "small.kicad_pcb"
    path.write_text(board_text(generate_board(24, fill=0.25)))
    return path


@pytest.mark.parametrize("verb", ["place", "layout"])
def test_each_candidate_has_a_file_and_the_output_is_the_best(verb, small):
    out = small.with_name("out.kicad_pcb")
    report = run_json(verb, small, "-o", out, "--candidates", 3, "--effort", "fast", "--report",
                      out.with_suffix(".svg"))
    files = [out.with_name(f"out-{number}.kicad_pcb") for number in (1, 2, 3)]
    rows = report["candidates"]
    assert [row["output"] for row in rows] == list(map(str, files))
    assert out.read_bytes() == files[0].read_bytes()
    assert len({file.read_bytes() for file in files}) == 3
    costs = [row["score"] + row.get("length_mm", 0) + 3 * row.get("vias", 0) for row in rows]
    assert costs == sorted(costs) and rows[0]["score"] == report["score"]["total"]["after"]
    for file in files:
        run("check", file, *(["--copper"] if verb == "layout" else []))
    texts = "".join(ElementTree.parse(out.with_suffix(".svg")).getroot().itertext())
    assert all(f"Candidate {number}\nscore: {row['score']:.0f};" in texts
               for number, row in enumerate(rows, 1))


def test_the_page_opens_with_the_candidates_side_by_side(small):
    page = small.with_suffix(".html")
    rows = run_json("layout", small, "--dry-run", "--candidates", 2, "--effort", "fast",
                    "--report", page)["candidates"]
    first, second = browser.evaluate(page, """
        return [...document.querySelectorAll('#candidates[open] li')].map(item => (
            {text: item.querySelector('table').innerText,
             box: item.querySelector('svg').getBoundingClientRect().toJSON()}))""")
    assert first["box"]["top"] == second["box"]["top"] and first["box"]["width"] > 300
    assert first["box"]["right"] <= second["box"]["left"]
    assert f"vias\t{rows[1]['vias']}" in second["text"]


def test_a_board_with_no_choice_gives_one_candidate_and_says_so(small):
    out = small.with_name("out.kicad_pcb")
    run("place", small, "-o", small, "--effort", "fast")
    done = run("place", small, "-o", out, "--candidates", 3, "--fix", "*")
    assert "found only 1 floorplan" in done.stderr
    assert [path.name for path in small.parent.glob("out-*")] == ["out-1.kicad_pcb"]
