#!/usr/bin/python3
"""Records the interface of the release that the headers name, in tests/abi/MAJOR.MINOR.

Run it only before that release is published: it would bless a break of one that is out. It also
rewrites the linker's version script, and builds the command in build/release."""
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "tests"), str(ROOT / "bindings" / "python")]
from abi import c_interface, command_interface, python_interface  # noqa: E402
from support.project import BUILD  # noqa: E402

INCLUDE = ROOT / "include"
VERSION_SCRIPT = ROOT / "lib" / "circgraph.map"


def write_version_script(releases):
    """A node for each release, with the functions that it added."""
    text = "/* The exported functions, by the release that added them. tests/abi/freeze.py\n"
    text += " * writes this from the headers. */\n"
    known, parent = set(), ""
    for release in releases:
        added = sorted(set(c_interface.functions_of(release / "include")) - known)
        if added:
            names = "".join(f"        {name};\n" for name in added)
            hidden = "" if known else "    local:\n        *;\n"
            text += f"CIRCGRAPH_{release.name} {{\n    global:\n{names}{hidden}}}{parent};\n"
            known, parent = known | set(added), f" CIRCGRAPH_{release.name}"
    if text != VERSION_SCRIPT.read_text():
        VERSION_SCRIPT.write_text(text)


def write_facts(path, facts):
    path.write_text("".join(f"{fact}\n" for fact in sorted(set(facts))))


def main(scratch):
    release = Path(__file__).resolve().with_name(c_interface.release_of(INCLUDE))
    shutil.rmtree(release / "include", ignore_errors=True)
    shutil.copytree(INCLUDE, release / "include")
    write_version_script(sorted(release.parent.glob("[0-9]*.*"),
                                key=lambda folder: list(map(int, folder.name.split(".")))))
    subprocess.run(["ninja", "-C", BUILD, "--quiet", "bindings/cli/circgraph"], check=True)

    import circgraph  # It loads the library, which had to be built first.
    outline = c_interface.build_outline(INCLUDE, VERSION_SCRIPT, scratch)
    (release / "libcircgraph.abi").write_text(c_interface.describe(outline))
    write_facts(release / "symbols.txt", c_interface.symbols_of(BUILD / "lib" / "libcircgraph.so"))
    write_facts(release / "c.txt", c_interface.facts_of(INCLUDE))
    write_facts(release / "python.txt", python_interface.facts_of(circgraph))
    write_facts(release / "command.txt", command_interface.facts_of(scratch))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
