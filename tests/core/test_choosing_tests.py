"""What `./run test NAME` chooses and installs, on a small made-up folder of tests."""
import shutil
import subprocess
import sys

import pytest

from support.project import ROOT

FILES = {
    "needs.txt": "# A comment\nruler  import ruler\nscale  \\bweigh\\(\nspare\n",
    "support/oracle.py": "import ruler\n",
    "support/wrapper.py": "from support.oracle import length\n",
    "shapes/test_plain.py": "import os\n",
    "shapes/test_lengths.py": "from support import wrapper\n",
    "parts/test_mass.c": "int main(void) { return weigh(); }\n",
    "parts/test_mass_verb.py": "# Needs: ruler\n",
}


@pytest.fixture
def choose(tmp_path):
    for name, text in FILES.items():
        (tmp_path / "tests" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "tests" / name).write_text(text)
    (tmp_path / "scripts").mkdir()
    script = shutil.copy(ROOT / "scripts" / "choose_tests.py", tmp_path / "scripts")
    return lambda *names: subprocess.run([sys.executable, script, *names], capture_output=True,
                                         text=True)


@pytest.mark.parametrize("names, packages", [
    ("quick", ""), ("plain", ""), ("shapes", "ruler"), ("mass_verb", "ruler"),
    ("mass", "ruler scale"), ("plain parts", "ruler scale")])
def test_a_name_installs_only_what_its_files_use(choose, names, packages):
    done = choose(*names.split())
    assert (done.returncode, done.stdout) == (0, packages + "\n")


@pytest.mark.parametrize("name", ["nothing", "support", "plai", "", ".*"])
def test_a_name_that_matches_nothing_is_refused_with_the_modules(choose, name):
    done = choose("shapes", name)
    assert done.returncode == 2 and f"'{name}'" in done.stderr and "parts, shapes" in done.stderr
