"""Runs KiCad 9 or 10 in the folder that `.ci/kicad VERSION` makes, or skips where there is none.

    newer_kicad.cli(tmp_path, "pcb", "drc", "-o", tmp_path / "drc.txt", tmp_path / "a.kicad_pcb")

The program has no network, and of this system's files it sees only the folder that it is given,
under the same path. That folder is also its home and its working folder.
"""
import os
import subprocess
from pathlib import Path

import pytest

CACHE = Path(os.environ.get("CIRCGRAPH_CACHE", "/var/cache/circgraph"))
# `.ci/kicad VERSION` sets this for the tests that it runs.
VERSION = int(os.environ.get("CIRCGRAPH_KICAD", 10))

# The mounts end with the program. The X server's sockets come along for the editor.
ENTER = """
system=$1 folder=$2 user=$3
shift 3
mount -t tmpfs tmpfs "$system/tmp"
for shared in "$folder" /tmp/.X11-unix; do
    [ ! -d "$shared" ] || mount --bind --mkdir "$shared" "$system$shared"
done
exec chroot --userspec="$user" "$system" "$@"
"""


def system(version=VERSION):
    """The root of the Debian that has this KiCad."""
    root = CACHE / f"kicad-{version}"
    if not (root / "ready").exists():
        pytest.skip(f"KiCad {version} is not there; `.ci/kicad {version} --prepare` installs it")
    return root


def command(folder, *arguments, version=VERSION):
    """The command line that runs a program there, as the present user. Settings such as
    "DISPLAY=:1" may come before the program's name."""
    as_root = ["sudo"] if os.geteuid() else []
    return [*as_root, "unshare", "--mount", "--net", "sh", "-ec", ENTER, "-", system(version),
            folder, f"{os.geteuid()}:{os.getegid()}", "env", "-i", f"--chdir={folder}",
            "PATH=/usr/bin", "LANG=C.UTF-8", f"HOME={folder}", *map(str, arguments)]


def run(folder, *arguments, version=VERSION, exit_code=0):
    """Runs a program, such as python3 with `pcbnew`, and returns what it printed."""
    done = subprocess.run(command(folder, *arguments, version=version), capture_output=True,
                          text=True, timeout=600)
    assert done.returncode == exit_code, f"exit {done.returncode}: {done.stdout}{done.stderr}"
    return done.stdout


def cli(folder, *arguments, version=VERSION, exit_code=0):
    return run(folder, "kicad-cli", *arguments, version=version, exit_code=exit_code)
