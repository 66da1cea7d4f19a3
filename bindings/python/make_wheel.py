#!/usr/bin/python3
"""Builds a wheel for any Linux whose glibc is new enough, and prints its path.

It has libxml2 and PCRE2 linked in, and so needs nothing but Python where it is installed."""
from __future__ import annotations

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GLIBC = re.compile(r"(lib(c|m|dl|pthread)|ld-linux[\w-]*)\.so\.\d+")


def run(*command: str | Path, **environment: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True,
                          env=os.environ | environment).stdout


def manylinux_tag(programs: list[Path]) -> str:
    """By the newest symbol of glibc that they use."""
    headers = run("objdump", "--private-headers", *programs)
    for needed in re.findall(r"NEEDED +(\S+)", headers):
        if not GLIBC.fullmatch(needed):
            sys.exit(f"The wheel would need {needed}, which not every Linux has.")
    minor = max(map(int, re.findall(r"GLIBC_2\.(\d+)", headers)))
    return f"py3-none-manylinux_2_{minor}_{platform.machine()}"


def make_portable(tree: Path, licenses: Path) -> None:
    """Changes an unpacked wheel. The standard wants a native library outside `purelib`."""
    (info,), (data,) = tree.glob("*.dist-info"), tree.glob("*.data")
    shutil.move(data / "purelib" / "circgraph", tree)
    shutil.copytree(licenses, info / "licenses", dirs_exist_ok=True)
    command = data / "scripts" / "circgraph"
    command.chmod(0o755)  # Unpacking drops the mode.
    tag = manylinux_tag([tree / "circgraph" / "libcircgraph.so", command])
    (info / "WHEEL").write_text(re.sub("(?m)^Tag: .*", f"Tag: {tag}", (info / "WHEEL").read_text()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "build", metavar="FOLDER")
    arguments = parser.parse_args()
    dependencies = Path(run(ROOT / "scripts" / "build-dependencies", "linux").strip())
    arguments.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-build-isolation", "--no-index",
            "--wheel-dir", work, ROOT, PKG_CONFIG_LIBDIR=str(dependencies / "lib" / "pkgconfig"))
        run(sys.executable, "-m", "wheel", "unpack", "--dest", work / "tree", *work.glob("*.whl"))
        (tree,) = (work / "tree").iterdir()
        make_portable(tree, dependencies / "licenses")
        run(sys.executable, "-m", "wheel", "pack", "--dest-dir", work / "tree", tree)
        (wheel,) = (work / "tree").glob("*.whl")
        print(shutil.copy(wheel, arguments.output))


if __name__ == "__main__":
    main()
