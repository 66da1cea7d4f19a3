"""Plug-ins from files, good and faulty, through the command."""
import re
import subprocess

import pytest

from support.kicad_view import BoardView
from support.project import BUILD, EXAMPLES, ROOT, run, run_json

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


def test_the_tutorials_cost_term_lowers_what_it_prices(tmp_path):
    blocks = re.findall(r"```c\n(.*?)```", (ROOT / "docs" / "plugins.md").read_text(), re.DOTALL)
    plugin = build(tmp_path, next(block for block in blocks if "circg_cost_term" in block))
    placed = tmp_path / "placed.kicad_pcb"
    assert run_json("place", BOARD, "-o", placed, "--effort", "fast", "--plugin", plugin,
                    "--set", "weight.wave=50")["legal"]
    crosswise = [part.pose[1] % 180 != 0 for part in BoardView(placed).values()]
    assert sum(crosswise) < 0.1 * len(crosswise)  # Without the term, about half are.
