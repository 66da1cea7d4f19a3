"""The pages that are written from the headers and from the command's help."""
import re
import runpy
import shlex
import subprocess

import pytest

from support.project import COMMAND, ROOT, run

SCRIPT = runpy.run_path(str(ROOT / "scripts" / "reference.py"))
API_PAGE = ROOT / "docs" / "c-api.md"
MANUAL = ROOT / "docs" / "circgraph.1"


def test_the_pages_are_up_to_date():
    is_current = (API_PAGE.read_text() == SCRIPT["api_page"]()
                  and MANUAL.read_text() == SCRIPT["manual_page"](COMMAND))
    assert is_current, "run scripts/reference.py"


def test_the_api_page_has_every_function_and_constant():
    page = SCRIPT["api_page"]()
    for header in (ROOT / "include" / "circgraph").glob("*.h"):
        text = header.read_text()
        for name in re.findall(r"^CIRCG_API [^(;]*?(\w+)\(", text, re.M):
            assert f"### `{name}`" in page
        for constant in re.findall(r"CIRCG_\w+ = \w+", text):
            assert constant in page


def test_the_manual_is_sound_roff():
    done = subprocess.run(["groff", "-man", "-Tutf8", "-ww", "-z", MANUAL], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("verb", SCRIPT["verbs_of"](COMMAND))
def test_a_verbs_help_has_an_example_whose_flags_it_takes(verb):
    example = shlex.split(run(verb, "--help").stdout.split("Example:\n")[1])
    assert example[:2] == ["circgraph", verb]
    run(*example[1:], "--help")
