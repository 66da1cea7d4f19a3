"""Reports as a reader meets them: pages in headless Chromium, pictures through an XML parser."""
import re
from contextlib import closing
from xml.etree import ElementTree

import pytest

from support.browser import Chromium
from support.hands import HANDS
from support.project import EXAMPLES, run, run_json, write_list

HOSTILE = "</script><b>"
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(name="evaluate", scope="module")
def script_runner():
    def evaluate(page, script):
        browser.open(page)
        return browser.run(script)
    with closing(Chromium()) as browser:
        yield evaluate


@pytest.fixture(name="board")
def example_with_a_hostile_name(tmp_path):
    text = (EXAMPLES / "four-channel.kicad_pcb").read_text()
    assert '"U1"' in text
    path = tmp_path / "<i>&.kicad_pcb"
    path.write_text(text.replace('"U1"', f'"{HOSTILE}"'))
    return path


def test_the_page_of_a_check_lists_violations_and_obeys_its_controls(board, tmp_path, evaluate):
    page = tmp_path / "report.html"
    result = run_json("check", board, "--report", page, exit_code=1)
    assert not re.search(r"https?:|src=|href=", page.read_text())
    seen = evaluate(page, HANDS + """
      const seen = { title: $('h1').textContent, markup: texts('b, i'),
                     colorings: texts('#coloring option'), violations: texts('#violations li'),
                     held: texts('#held li'), metrics: texts('#metrics tr') };
      seen.changes = [
        changes(() => choose('#coloring', 'class')), changes(() => $('#signals').click()),
        changes(() => $('#rails').click()), changes(() => $('#congestion').click()),
        changes(() => point('wheel', 0, { deltaY: -200 })), changes(() => drag(40))];
      enter('#search', 'r1?', 'input');
      seen.found = texts('#selection button');
      enter('#search', '</script><b>', 'input');
      drag(300);
      seen.clicked = [partAt(300), partAt(0)];
      click('#violations button', 'R7 is');
      seen.linked = $('#headline').textContent;
      click('#metrics button', 'Signal length');
      seen.longest = texts('#selection button');
      seen.tree = texts('#tree li');
      choose('#sides', 'Both sides');
      seen.captions = texts('figcaption');
      return seen;""")
    assert seen["title"] == board.name and seen["markup"] == []
    assert {"group", "neighborhood", "class", "sheet", "array"} <= set(seen["colorings"])
    assert seen["violations"] == [violation["message"] for violation in result["violations"]]
    assert any(line.startswith("locked: H1 H2") for line in seen["held"])
    assert f"Signal crossings{result['metrics']['crossings']}" in seen["metrics"]
    assert "/Channel 2/: channels, 4 of 14 parts, with U4" in seen["tree"]
    assert {"/Power/: U2+10", "/: J5+2 J6 J7"} <= set(seen["tree"])
    assert seen["changes"] == [True] * 6
    assert seen["found"] == [f"R{number}" for number in range(10, 20)]
    assert [text.startswith(HOSTILE) for text in seen["clicked"]] == [True, False]
    assert seen["linked"].startswith("R7 ")
    assert HOSTILE in seen["longest"]
    assert seen["captions"] == ["Board, front", "Board, back, seen from the front"]


def test_the_page_of_a_placement_compares_and_links_misses(board, tmp_path, evaluate):
    page, rules = tmp_path / "report.html", tmp_path / "rules.xml"
    rules.write_text('<circgraph-rules version="1"><region parts="" name="low" max_height="2" '
                     'polygon="0,0 900,0 900,900 0,900"/></circgraph-rules>')
    result = run_json("place", board, "--dry-run", "--effort", "fast", "--rules", rules,
                      "--report", page)
    captions, metrics, linked = evaluate(page, HANDS + """
      click('#misses button', 'the height of R7 ');
      return [texts('figcaption'), texts('#metrics td'), partAt(0)];""")
    assert captions == ["Before, front", "After, front"]
    assert [float(cell) for cell in metrics[1:3]] == pytest.approx(
        [result[state]["signal_mm"] for state in ("before", "after")], abs=0.06)
    assert linked.startswith("R7 ")


def write_chain(path):
    """Three transistors in a row after a source, listed out of order."""
    path.write_text("chain\nQ3 f e 0 npn\nQ1 b a 0 npn\nQ2 d c 0 npn\nC1 b c 1u\nC2 d e 1u\n"
                    "R1 f 0 1k\nV1 a 0 SIN(0 1 1k)\n")
    return path


def test_a_netlist_is_drawn_along_its_signal_path(tmp_path, evaluate):
    netlist = write_chain(tmp_path / "chain.cir")
    found = run_json("analyze", netlist, "--fix", "V1", "--report", tmp_path / "path.svg")
    lefts = {text.text: float(re.match(r"translate\((\S+)", text.get("transform")).group(1))
             for text in ElementTree.parse(tmp_path / "path.svg").iter(SVG + "text")}
    assert lefts["V1"] < lefts["Q1"] < lefts["Q3"]
    assert len(found["groups"]) > 1
    for group, later in zip(found["groups"], found["groups"][1:]):
        assert max(map(lefts.get, group["members"])) < min(map(lefts.get, later["members"]))

    run("analyze", netlist, "--fix", "V1", "--report", tmp_path / "path.html")
    seen = evaluate(tmp_path / "path.html", HANDS + """
      enter('#search', 'Q2', 'input');
      return [texts('figcaption'), partAt(0)];""")
    assert seen[0] == ["Groups along the signal path"] and seen[1].startswith("Q2")


def test_selecting_a_part_marks_the_arrows_of_its_group(tmp_path, evaluate):
    path = write_list(tmp_path, {"A": "J1 U1", "B": "J1 U2", "C": "J2 U2", "D": "U1 R1"})
    run("analyze", path, "--fix", "J*,U*", "--report", tmp_path / "path.html")
    seen = evaluate(tmp_path / "path.html", HANDS + """
      const marked = name => (enter('#search', name, 'input'), markedArrows().length);
      const counts = ['J1', 'J2', 'R1', 'U*', ''].map(marked);
      enter('#search', 'J2', 'input');
      return [counts, changes(() => { arrows.length = 0; drawAll(); })];""")
    assert seen == [[2, 1, 1, 4, 0], True]


def test_a_picture_names_every_part_as_text(board, tmp_path):
    picture = tmp_path / "board.svg"
    run("analyze", board, "--report", picture)
    root = ElementTree.parse(picture).getroot()
    labels = [text.text for text in root.iter(SVG + "text") if text.text]
    assert HOSTILE in labels and len(labels) == run_json("info", board)["elements"]
    defined = {"#" + path.get("id") for path in root.find(SVG + "defs")}
    used = {use.get("{http://www.w3.org/1999/xlink}href") for use in root.iter(SVG + "use")}
    assert used and used <= defined


def test_a_violation_of_a_track_is_ringed_and_can_be_visited(tmp_path, evaluate):
    track = '(segment (start 60 {0}) (end 70 {0}) (width 0.25) (layer "F.Cu") (net {1}))\n'
    text = (EXAMPLES / "four-channel.kicad_pcb").read_text().rstrip()
    board = tmp_path / "board.kicad_pcb"
    board.write_text(text[:-1] + track.format(70, 1) + track.format(70.3, 2) + ")")
    for name in ("page.html", "picture.svg"):
        found = run_json("check", board, "--copper", "--report", tmp_path / name, exit_code=1)
    (of_tracks,) = [each for each in found["violations"] if not each["parts"]]
    rings = ElementTree.parse(tmp_path / "picture.svg").iter(SVG + "circle")
    place = pytest.approx([of_tracks["x"], of_tracks["y"]], abs=0.001)
    assert place in [[float(ring.get("cx")), float(ring.get("cy"))] for ring in rings]
    assert place == evaluate(tmp_path / "page.html", HANDS + f"""
      click('#violations button', {of_tracks["message"]!r});
      pixels();
      return [panels[0].view.camera.x, panels[0].view.camera.y];""")


@pytest.mark.parametrize("coloring", ["functional block", "array", "cell"])
def test_the_command_offers_each_level_of_the_block_tree(board, tmp_path, coloring):
    run("analyze", board, "--report", tmp_path / "tree.svg", "--color", coloring)
    uses = ElementTree.parse(tmp_path / "tree.svg").iter(SVG + "use")
    assert len({use.get("fill") for use in uses} - {None}) > 1


def test_a_partition_colors_its_blocks(board, tmp_path):
    run("partition", board, "-k", 3, "--effort", "fast", "--report", tmp_path / "blocks.svg")
    uses = ElementTree.parse(tmp_path / "blocks.svg").iter(SVG + "use")
    assert len({use.get("fill") for use in uses} - {None}) == 3


def test_bad_report_flags_are_refused_and_nothing_is_written(board, tmp_path):
    assert ".html or .svg" in run("check", board, "--report", board, exit_code=2).stderr
    refused = run("check", board, "--report", tmp_path / "a.svg", "--color", "hue", exit_code=2)
    assert "no coloring 'hue'" in refused.stderr
    assert list(tmp_path.iterdir()) == [board]
