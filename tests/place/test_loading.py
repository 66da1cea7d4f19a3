"""Plug-ins from files, good and faulty, through the command."""
import re
import subprocess

import circgraph
import pytest

from support import footprints as packages
from support.kicad_board import Board, Pin, Sheet, board_text, heap_beside, lock
from support.kicad_view import BoardView
from support.project import BUILD, EXAMPLES, ROOT, run, run_json

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
BOARD = EXAMPLES / "four-channel.kicad_pcb"
POLARITY = (EXAMPLES / "polarity.c").read_text()
HEADER = "#include <circgraph/plugin.h>\n"
ENTRY = "circg_status circg_plugin_init(circg_context *c, const circg_host *h, circg_registry *r)"


def build(folder, source):
    plugin = folder / "plugin.so"
    subprocess.run(["cc", "-shared", "-fPIC", f"-I{ROOT}/include", f"-I{BUILD}/include", "-xc", "-",
                    "-o", plugin], input=source, text=True, check=True)
    return plugin


def refusal(folder, *plugins):
    output = folder / "placed.kicad_pcb"
    flags = [word for plugin in plugins for word in ("--plugin", plugin)]
    message = run("place", BOARD, "-o", output, *flags, exit_code=2).stderr
    assert str(plugins[-1]) in message and not output.exists()
    return message


@pytest.mark.parametrize("source, words", [
    (HEADER + "#undef CIRCG_PLUGIN_ABI\n#define CIRCG_PLUGIN_ABI 99\n" + POLARITY,
     "ABI version 99, but this is version 1"),
    (HEADER + "CIRCG_PLUGIN;", "no entry point circg_plugin_init"),
    (HEADER + ENTRY + "{ return CIRCG_OK; }", "must say CIRCG_PLUGIN"),
    (POLARITY.replace('"polarity"', '"auto"'), "already a placer named 'auto'"),
    (HEADER + "CIRCG_PLUGIN;" + ENTRY + '{ return h->context_fail(c, CIRCG_ERR_PLUGIN, "old"); }',
     "plug-in: old"),
], ids=["abi", "entry", "macro", "name", "refuses"])
def test_a_faulty_plugin_is_a_clear_error(tmp_path, source, words):
    assert words in refusal(tmp_path, build(tmp_path, source))


def test_a_plugin_cannot_be_loaded_twice(tmp_path):
    plugin = build(tmp_path, POLARITY)
    assert "already a placer named 'polarity'" in refusal(tmp_path, plugin, plugin)


def test_only_the_given_path_is_tried(tmp_path):
    assert "cannot load" in refusal(tmp_path, "libm.so.6")
    assert "cannot load" in refusal(tmp_path, BOARD)


@pytest.fixture(scope="module")
def wave(tmp_path_factory):
    blocks = re.findall(r"```c\n(.*?)```", (ROOT / "docs" / "plugins.md").read_text(), re.DOTALL)
    return build(tmp_path_factory.mktemp("wave"),
                 next(block for block in blocks if "circg_cost_term" in block))


def test_the_tutorials_cost_term_lowers_what_it_prices(tmp_path, wave):
    placed = tmp_path / "placed.kicad_pcb"
    assert run_json("place", BOARD, "-o", placed, "--effort", "fast", "--plugin", wave,
                    "--set", "weight.wave=50")["legal"]
    crosswise = [part.pose[1] % 180 != 0 for part in BoardView(placed).values()]
    assert sum(crosswise) < 0.1 * len(crosswise)  # Without the term, about half are.


def board_of_lamps(path):
    """Eight cells of a resistor and an LED, which make an array."""
    board = Board("lamps", (0, 0, 60, 60))
    sheet, lines = Sheet(board, {}), [f"/L{line}" for line in range(8)]
    lock(sheet.add("J", "in", packages.pin_header(9), *lines, "GND"), (10, 20), 0)
    for line in lines:
        sheet.add("R", "330R", packages.R_0603, line, f"{line}_LIT")
        sheet.add("D", "LED", packages.SOD_123, Pin("GND", "K"), Pin(f"{line}_LIT", "A"))
    heap_beside(board, 40)
    path.write_text(board_text(board, 6))
    return circgraph.read(path)


def count_crosswise(session):
    return sum(session.pose(part).angle % 180 != 0 for part in session.movable)


def test_a_cost_term_chooses_among_the_variants_of_an_array_and_its_cells(tmp_path, wave):
    """That is the first step of `auto`, before any annealing."""
    design, registry = board_of_lamps(tmp_path / "lamps.kicad_pcb"), circgraph.Registry()
    registry.load(wave)
    chosen = {0: [], 50: []}
    for seed in range(1, 7):
        for weight, counts in chosen.items():
            session = circgraph.start(design, registry=registry, weight={"wave": weight}, seed=seed)
            session.step()
            counts.append(count_crosswise(session))
            assert session.terms["alike"].after == 0
    assert max(chosen[50]) == 0 < max(chosen[0]), chosen


def test_a_cost_term_turns_the_satellites_of_cells_and_leaves_the_copies_alike(wave):
    registry = circgraph.Registry()
    registry.load(wave)
    session = circgraph.start(circgraph.read(BOARD), registry=registry, weight={"wave": 50},
                              effort="fast")
    composed = count_crosswise(session)
    while not session.step():
        pass
    assert count_crosswise(session) <= 2 < 10 < composed and session.terms["alike"].after == 0


@pytest.fixture(scope="module")
def halves(tmp_path_factory):
    source = (EXAMPLES / "halves.c").read_text()
    assert len(source.splitlines()) < 150
    return build(tmp_path_factory.mktemp("halves"), source)


def test_the_halves_example_parts_whole_cells_and_few_signals_by_its_line(halves):
    design, registry = circgraph.read(BOARD), circgraph.Registry()
    registry.load(halves)
    session = circgraph.start(design, registry=registry, halves={"x": 76}, effort="fast")
    while not session.step():
        pass
    result, free, circuit = session.finish(), set(session.movable), design.circuit
    past = [result[part].x / circgraph.MM - 76 for part in range(len(circuit.references))]
    assert min(abs(past[part]) for part in free) > 2.5
    assert 0.35 < sum(x < 0 for x in past) / len(past) < 0.65
    for cell in session.hierarchy.cell_members:
        assert len({past[part] < 0 for part in free.intersection(cell)}) <= 1
    sides = {}
    for part, net in zip(circuit.pin_elements, circuit.pin_nets):
        sides.setdefault(circuit.net_names[net], set()).add(past[part] < 0)
    crossing = [net for net, on in sides.items() if len(on) == 2]
    assert len(crossing) < len(sides) / 4, crossing


def test_the_halves_example_asks_for_its_line(tmp_path, halves):
    refused = run("place", BOARD, "-o", tmp_path / "a.kicad_pcb", "--plugin", halves, exit_code=2)
    assert "cost term 'halves': set halves.x" in refused.stderr
