"""The page under real clicks, keys and fingers, opened from disk in Chromium and in Firefox."""
import re

import pytest

from support.browser import DESK, PHONE, PHONE_ON_ITS_SIDE, Chromium, Firefox
from support.hands import HANDS
from support.project import EXAMPLES, run, run_json, write_rules

BOARD = EXAMPLES / "four-channel.kicad_pcb"
in_both = pytest.mark.parametrize("kind", [Chromium, Firefox])


@pytest.fixture(name="browsers", scope="module")
def running_browsers():
    started = {}
    yield started
    for browser in started.values():
        browser.close()


@pytest.fixture(name="kind")
def usual_browser():
    return Chromium


@pytest.fixture(name="browser")
def browser_of_the_kind(browsers, kind):
    if kind not in browsers:
        browsers[kind] = kind()
    return browsers[kind]


@pytest.fixture(name="page", scope="module")
def page_of_a_placement_with_many_misses(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    rules = write_rules(folder, '<region parts="" name="low" max_height="2" '
                                'polygon="0,0 900,0 900,900 0,900"/>')
    run("place", BOARD, "--dry-run", "--effort", "fast", "--rules", rules,
        "--report", folder / "page.html")
    return folder / "page.html"


def see(browser, script):
    return browser.run(HANDS + script)


def click_on(browser, selector, text):
    """Scrolls to it as a user would, and gives the point that was clicked."""
    point = see(browser, f"""
      const node = [...document.querySelectorAll({selector!r})]
        .find(each => each.textContent.includes({text!r}));
      node.scrollIntoView({{block: 'nearest'}});
      return middleOf(node);""")
    browser.click(*point)
    return point


@pytest.mark.parametrize("kind, size", [(Chromium, DESK), (Chromium, PHONE),
                                        (Chromium, PHONE_ON_ITS_SIDE), (Firefox, DESK),
                                        (Firefox, PHONE)])
def test_picture_legend_and_readout_stay_in_view_when_a_miss_is_chosen(browser, page, size):
    browser.open(page, size)
    click_on(browser, "#misses button", "the height of R7 ")
    seen = see(browser, """
      const areas = [canvas(), $('#headline'), $('#legend'), $('#sets .swatch')];
      return {inView: areas.map(inView), height: canvas().clientHeight / innerHeight,
              scrolls: document.documentElement.scrollHeight > innerHeight, middle: partAt(0)};""")
    assert seen["inView"] == [True] * 4 and not seen["scrolls"]
    assert seen["height"] > 0.3 and seen["middle"].startswith("R7 ")


@in_both
def test_after_back_the_picture_shows_what_the_controls_say(browser, page, tmp_path):
    browser.open(page)
    look = "return [$('#coloring').selectedOptions[0].text, $('#congestion').checked, " \
           "$('#key').textContent, pixels()];"
    at_first = see(browser, look)
    click_on(browser, "#layers label", "Congestion")
    see(browser, "choose('#coloring', 'class');")
    chosen = see(browser, look)
    (tmp_path / "other.html").write_text("<title>Another page</title>")
    browser.visit((tmp_path / "other.html").as_uri())
    browser.back()
    assert chosen[:2] == ["class", True] and chosen[3] != at_first[3]
    assert see(browser, look) == chosen


@in_both
def test_a_pinch_zooms_about_the_fingers(browser, page):
    browser.open(page, PHONE)
    left, top = see(browser, "const {x, y} = canvas().getBoundingClientRect(); return [x, y];")
    look = "const [panel] = panels; return [...panel.toBoard(80, 60), panel.view.camera.scale];"
    x, y, scale = see(browser, look)
    browser.slide_fingers([(left + 60, top + 60), (left + 100, top + 60)],
                          [(left + 20, top + 60), (left + 140, top + 60)])
    after = see(browser, look)
    assert after[:2] == pytest.approx([x, y], abs=2 / scale)
    assert after[2] == pytest.approx(3 * scale, rel=0.05)


@in_both
def test_links_in_the_readout_keep_the_focus(browser, page):
    browser.open(page)
    look = "return [$('#headline').textContent, document.activeElement.closest('#selected') && " \
           "document.activeElement.textContent];"
    see(browser, "enter('#search', 'R1?', 'input'); $('#selected button').focus();")
    browser.press_enter()
    headline, focused = see(browser, look)
    assert headline.startswith("R10 ") and focused == "R10"

    see(browser, "enter('#search', 'R10', 'input'); $('#selected button').focus();")
    browser.press_enter()
    assert see(browser, look) == ["U3 (MCP6001): 5 parts", "C14"]


@pytest.mark.parametrize("typed, headline, named", [
    ("R12, R999", r"Not found: R999\. R12 .*", []),
    ("U1 U2 R0", r"Not found: R0\. 2 parts", ["U1", "U2"]),
    ("R999", r"Not found: R999\. ", []),
    ("q", r"Not found: q\. These start the same way:", ["Q1", "Q2", "Q3", "Q4"])])
def test_a_search_says_what_it_did_not_find(browser, page, typed, headline, named):
    browser.open(page)
    seen = see(browser, f"""
      enter('#search', {typed!r}, 'input');
      return [$('#headline').textContent, selection.size > 1 ? texts('#selected button') : []];""")
    assert re.fullmatch(headline, seen[0]) and seen[1] == named


def test_the_rest_of_a_long_selection_opens(browser, page):
    browser.open(page)
    see(browser, "enter('#search', '*', 'input');")
    click_on(browser, "#selected button", "and 50 more")
    named, focused = see(browser, "return [texts('#selected button'), "
                                  "document.activeElement.textContent];")
    assert len(set(named)) == run_json("info", BOARD)["elements"] and focused == named[40]


@pytest.mark.parametrize("size", [DESK, PHONE])
def test_a_clicked_link_stays_under_the_pointer(browser, page, size):
    browser.open(page, size)
    for selector, text in (("#metrics button", "Parts on the front"), ("#sets button", "U2 "),
                           ("#selected button", "C11"), ("#held button", "H1")):
        x, y = click_on(browser, selector, text)
        assert text in see(browser, f"return document.elementFromPoint({x}, {y}).textContent;")
        assert see(browser, f"return document.elementFromPoint({x}, {y}).matches({selector!r});")


def test_changing_side_or_view_keeps_the_zoom(browser, page):
    browser.open(page)
    fitted, zoomed, *later = see(browser, """
      const camera = () => panels.at(-1).view.camera;
      const seen = [camera()];
      point('wheel', 50, {deltaY: -400});
      seen.push(camera());
      for (const choice of [['#sides', 'Back'], ['#sides', 'Both sides'], ['#views', 'After']])
        seen.push((choose(...choice), camera()));
      return seen;""")
    assert zoomed["scale"] > 2 * fitted["scale"] and later == [zoomed] * 3


def test_the_legend_has_the_names_that_analyze_prints_and_explains_grey(browser, page):
    browser.open(page)
    printed = run("analyze", BOARD).stdout
    legends = see(browser, """
      return Object.fromEntries(texts('#coloring option').map(
        name => (choose('#coloring', name), [name, [texts('#key p'), texts('#sets li')]])));""")
    for coloring, name, rest in (("neighborhood", "U1 (STM32F030K6)", "21 parts"),
                                 ("class", "4 channels of 14 parts", ", with U356 parts"),
                                 ("array", "channels, 4 of 14 parts", ", with U356 parts"),
                                 ("functional block", "/Power/", "11 parts"),
                                 ("cell", "U2+10", "11 parts")):
        assert name in printed and name + rest in legends[coloring][1]
    assert "Copy 2 of 4 channels of 14 parts, with U414 parts" in legends["copy"][1]
    assert legends["array"][1][0] == "Grey: in no array34 parts"
    assert legends.pop("none") == [["With no coloring, all parts are grey."], []]
    assert all(remarks[0].startswith("A color is ") for remarks, _ in legends.values())


def test_the_legend_numbers_blocks_as_partition_does(browser, tmp_path):
    found = run_json("partition", BOARD, "-k", 3, "--effort", "fast",
                     "--report", tmp_path / "page.html")
    browser.open(tmp_path / "page.html")
    for block in range(3):
        named = see(browser, f"click('#sets button', 'Block {block},'); "
                             "return texts('#selected button');")
        assert set(named) == {reference for reference, own in
                              zip(found["references"], found["blocks"]) if own == block}


@in_both
def test_each_cell_of_the_congestion_map_has_the_color_of_its_load_on_the_scale(browser, page):
    browser.open(page)
    scale, cells = see(browser, """
      const map = data.views[1].congestion;
      const [left, top, right] = map.box, size = (right - left) / map.columns;
      map.loads = map.loads.map((_, cell) => cell % 25 / 20);
      choose('#views', 'After');
      for (const id of ['#congestion', '#signals']) $(id).click();
      pixels();
      const {x, y, scale} = data.views[1].camera;
      const cells = map.loads.map((load, cell) => {
        const across = left + (cell % map.columns + 0.5) * size - x;
        const down = top + (Math.floor(cell / map.columns) + 0.5) * size - y;
        const {data: color} = canvas().getContext('2d').getImageData(
          canvas().width / 2 + across * scale, canvas().height / 2 + down * scale, 1, 1);
        return [load, color[3] === 255 && `rgb(${color.slice(0, 3).join(', ')})`];
      });
      return [[...document.querySelectorAll('#scale li')].map(
        row => [row.textContent, row.firstChild.style.backgroundColor]), cells];""")
    bands = [(int(label[3:-1]) / 100 if "%" in label else 9, color) for label, color in scale]
    on_board = [(load, color) for load, color in cells if color]
    right = [color for load, color in on_board
             if color == next(own for most, own in bands if load <= most)]
    # Outlines and labels cover the middles of the others.
    assert len(right) > 0.75 * len(on_board) and set(right) == {color for _, color in bands}
