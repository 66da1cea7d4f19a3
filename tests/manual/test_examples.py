"""Every example of the manual works. Each page is followed from top to bottom in its own folder."""
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys

import pytest

from support.markdown import PAGES, blocks_of, spans_of
from support.project import BUILD, COMMAND, DATA, EXAMPLES, ROOT

# Needs: python3-networkx python3-scipy yosys

SCHEMAS = {"circgraph-rules": "rules.xsd", "circgraph-design": "design.xsd",
           "circgraph-modules": "modules.xsd"}

# These build or install the whole project, or need real boards. The file beside each runs it.
RUN_ELSEWHERE = {
    r"\./run test( \w+)*": ".ci/run",
    r"meson (setup|install -C) build/host( --prefix \S+)?": "tests/hosts/test_hosts.py",
    r"pip install \.": "scripts/test-packages",
    r"bindings/python/make_wheel\.py": "scripts/test-packages",
    r"bindings/kicad/make_archive\.py": "tests/kicad/test_plugin.py",
    r"\.\./shared/judge/channels .*": "tests/structure/test_classes.py",
}

# These take minutes, and neither the judges nor their boards are part of the project.
JUDGES_SUITE = re.compile(r"\.\./shared/judge/(judge|routes) suite ")


class Reader:
    """Does what a page says, in a folder with the example files."""

    def __init__(self, folder):
        self.folder = folder
        self.script = ""
        shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
        shutil.copytree(DATA / "boards", folder, dirs_exist_ok=True)
        shutil.copytree(EXAMPLES, folder / "docs" / "examples")
        for ending in ("kicad_pcb", "kicad_pro"):
            shutil.copy(EXAMPLES / f"four-channel.{ending}", folder / f"board.{ending}")
        (folder / "run").symlink_to(COMMAND)
        self.environment = {
            **os.environ,
            "PATH": f"{COMMAND.parent}{os.pathsep}{os.environ['PATH']}",
            "PKG_CONFIG_PATH": str(BUILD / "meson-uninstalled"),
            "LD_LIBRARY_PATH": str(BUILD / "lib"),
            "PYTHONPATH": str(ROOT / "bindings" / "python"),
            "CIRCGRAPH_LIBRARY": str(BUILD / "lib" / "libcircgraph.so"),
        }

    def shell(self, command):
        done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", command], cwd=self.folder,
                              env=self.environment, capture_output=True, text=True, timeout=900)
        assert done.returncode == 0, f"{command}\n{done.stdout[-1000:]}{done.stderr}"

    def save(self, code, default_name):
        """A comment on the first line may give the file's name."""
        named = re.match(r"(?:/\*|<!--|\*) (\w+\.\w+)(?: \*/| -->)?\n", code)
        name = named[1] if named else default_name
        (self.folder / name).write_text(code)
        return name

    def follow_sh(self, code):
        for line in code.replace("\\\n", " ").splitlines():
            command = re.sub(r"\s+#.*", "", line)
            benchmark = re.match(r"(?:/usr/bin/python3 )?(tests/bench/\S+)", command)
            runners = [file for form, file in RUN_ELSEWHERE.items() if re.fullmatch(form, command)]
            if benchmark:  # It takes minutes, so it is only loaded.
                assert "main" in runpy.run_path(str(ROOT / benchmark[1]))
            elif runners:
                assert (ROOT / runners[0]).is_file()
            elif not JUDGES_SUITE.match(command):
                self.shell(command)

    def follow_c(self, code):
        if code.startswith("/* lib/"):  # A contributor's new file, which sees the private headers.
            (self.folder / "new.c").write_text(code)
            self.shell(shlex.join(["cc", "-std=c11", "-Wall", "-Werror", "-fsyntax-only", "new.c",
                                   *(f"-I{ROOT / folder}" for folder in ("include", "lib"))]))
            return
        name = self.save(code, "example.c")
        self.shell(f"cc -std=c99 -Wall -Werror $(pkg-config --cflags circgraph) -c {name}")
        if name == "example.c" and "int main(" in code:  # No later command can run it.
            self.shell("cc example.o $(pkg-config --libs circgraph) -o example; ./example")

    def follow_python(self, code):
        self.script += code

    def follow_xml(self, code):
        name = self.save(code, "example.xml")
        root = re.search(r"<([\w-]+)", code)[1]
        schema = ROOT / "docs" / "schemas" / SCHEMAS[root]
        self.shell(f"xmllint --noout --schema {shlex.quote(str(schema))} {name}")
        if root == "circgraph-rules":
            self.shell(f"{sys.executable} -c 'import circgraph; circgraph.Rules(\"{name}\")'")
        elif root == "circgraph-modules":
            self.script += f"import circgraph\ncircgraph.Library({name!r})\n"
        else:
            self.shell(f"circgraph info {name}")

    def follow_spice(self, code):
        self.shell(f"circgraph info {self.save(code, 'example.cir')}")

    def follow_csv(self, code):
        self.shell(f"circgraph info {self.save(code, 'example.csv')}")

    def follow_text(self, code):
        assert not re.search(r"^\s*(circgraph|\./run) ", code, re.M), "a command must be in `sh`"

    def follow_page(self, text):
        for block in blocks_of(text):
            follow = getattr(self, f"follow_{block.language}", None)
            assert follow, f"line {block.line}: no test knows a block of '{block.language}'"
            follow(block.code)
        rules = "".join(span for span in spans_of(text) if re.fullmatch(r"<\w+ .*/>", span))
        if rules:
            self.follow_xml(f'<circgraph-rules version="1">{rules}</circgraph-rules>')
        if self.script:
            (self.folder / "page.py").write_text(self.script)
            self.shell(f"{sys.executable} page.py")


@pytest.mark.parametrize("page", [page for page in PAGES if page.name != "c-api.md"],
                         ids=lambda page: page.name)
def test_a_pages_examples_work(page, tmp_path):
    Reader(tmp_path).follow_page(page.read_text())


def test_the_api_pages_code_is_that_of_the_headers():
    headers = "".join(path.read_text() for path in (ROOT / "include" / "circgraph").glob("*.h"))
    blocks = blocks_of((ROOT / "docs" / "c-api.md").read_text())
    assert {block.language for block in blocks} == {"c", "text"}
    assert [block for block in blocks if block.language == "c" and block.code not in headers] == []


@pytest.mark.parametrize("page, complaint", [
    ("```ruby\nputs 1\n```\n", "no test knows"),
    ("```\ncircgraph --help\n```\n", "no test knows"),
    ("```text\ncircgraph --help\n```\n", "must be in"),
    ("Run:\n\n    circgraph info absent.cir\n", "absent.cir"),
    ("- Run:\n  ```sh\n  circgraph info filter.cir --jsn\n  ```\n", "--jsn"),
    ("```c\nint f(void) { return circg_nothing(); }\n```\n", "circg_nothing"),
    ("```python\nimport circgraph\ncircgraph.nothing()\n```\n", "nothing"),
    ('Write `<fix part="R1"/>`.\n', "not allowed"),
])
def test_a_faulty_example_is_noticed(page, complaint, tmp_path):
    with pytest.raises(AssertionError, match=complaint):
        Reader(tmp_path).follow_page(page)
