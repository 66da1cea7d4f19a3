"""Running programs in the Debian 13 folder that .ci/kicad9 makes."""
import os
import subprocess
import tempfile
from pathlib import Path

FOLDER = Path(os.environ.get("CIRCGRAPH_DEBIAN_13", "/var/cache/circgraph/debian-13"))


def scratch_folder():
    """A temporary folder that both sides can see."""
    return tempfile.TemporaryDirectory(dir=FOLDER / "tmp")


def inside(argument):
    """A path as it is called inside the folder; anything else as it is."""
    return f"/{argument.relative_to(FOLDER)}" if isinstance(argument, Path) else argument


def command(home, *arguments):
    """The command line that runs a program there, as the present user."""
    as_root = ["sudo"] if os.geteuid() else []
    return [*as_root, "chroot", f"--userspec={os.geteuid()}:{os.getegid()}", str(FOLDER),
            "env", "-i", "PATH=/usr/bin", "LANG=C.UTF-8", f"HOME={inside(home)}",
            *map(inside, arguments)]


def run(home, *arguments):
    done = subprocess.run(command(home, *arguments), capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
