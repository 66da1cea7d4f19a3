"""The modules keep their order, and the check of that can fail."""
import subprocess
import sys

import pytest

from support.project import ROOT

TREE = {
    "include/circgraph/core.h": "",
    "include/circgraph/board.h": "#include <circgraph/core.h>\n",
    "lib/core/text.h": "#include <stdio.h>\n",
    "lib/core/text.c": '#include "core/text.h"\n/* Unlike circg_place(). */\n',
    "lib/board/board.h": "#include <circgraph/board.h>\n",
    "lib/board/board.c": "void circg_board_free(circg_board *board)\n{\n}\n",
    "lib/place/place.c": "circg_status circg_place(circg_context *ctx,\n    int a)\n{\n}\n",
    "lib/io/reader.c": '#include "board/board.h"\nstatic void f(void) { circg_board_free(0); }\n',
    "bindings/cli/main.c": '#include <circgraph/board.h>\n#include "cli.h"\n',
    "bindings/kicad/editor.py": "from circgraph import Side\n",
}


def check(root):
    return subprocess.run([sys.executable, ROOT / "scripts" / "check_layers.py", root],
                          capture_output=True, text=True)


def plant(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


def test_the_project_keeps_its_layers():
    done = check(ROOT)
    assert (done.returncode, done.stdout + done.stderr) == (0, "")


@pytest.mark.parametrize("name, line, complaint", [
    ("lib/core/text.c", '#include "board/board.h"', "core includes board/board.h"),
    ("lib/core/text.c", '#include "../board/board.h"', "of the later module board"),
    ("lib/core/text.h", "#include <circgraph/board.h>", "core includes circgraph/board.h"),
    ("include/circgraph/core.h", "#include <circgraph/board.h>", "of the later module board"),
    ("lib/board/board.c", "    circg_place(0, 0);", "board uses circg_place"),
    ("lib/io/reader.c", "    circg_place(0, 0);", "io calls the algorithm circg_place"),
    ("lib/extras/new.c", "", "it belongs to no module"),
    ("bindings/cli/main.c", '#include "core/text.h"', "the private header core/text.h"),
    ("bindings/cli/main.c", '#include "../../lib/core/text.h"', "the private header"),
    ("bindings/cli/main.c", "void circg_i_warn(void);", "the internal circg_i_warn"),
    ("bindings/kicad/editor.py", "import circgraph._abi", "the private circgraph._abi"),
])
def test_one_breach_is_found_and_nothing_else(tmp_path, name, line, complaint):
    done = check(plant(tmp_path, {**TREE, name: TREE.get(name, "") + line + "\n"}))
    found, = done.stdout.splitlines()
    assert done.returncode == 1 and found.startswith(f"{name}: ") and complaint in found
