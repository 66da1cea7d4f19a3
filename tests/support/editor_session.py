"""Installs the plug-in's archive into a new home folder, and runs the real editor under Xvfb."""
import contextlib
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from support import circuits, newer_kicad
from support.kicad_board import board_text, stable_id
from support.project import BUILD, ROOT

SETTINGS = {
    "kicad_common.json": {"meta": {"version": 2}, "do_not_show_again": {
        "data_collection_prompt": True, "update_check_prompt": True}},
    "kicad.json": {"meta": {"version": 0}, "system": {"check_for_kicad_updates": False},
                   "pcm": {"check_for_updates": False}},
    "pcbnew.json": {"meta": {"version": 3}, "graphics": {"canvas_type": 2},
                    "system": {"first_run_shown": True}},
}


def make_archive(folder, release):
    """The one that is given, or one for Linux. A newer KiCad is on another system, for which the
    library of the usual build will not do."""
    if "CIRCGRAPH_KICAD_PACKAGE" in os.environ:
        return Path(os.environ["CIRCGRAPH_KICAD_PACKAGE"])
    archive, library = folder / "plugin.zip", BUILD / "lib" / "libcircgraph.so"
    if release != 6:
        library = subprocess.check_output([ROOT / "scripts" / "build-portable", "linux",
                                           "-Dbuildtype=plain"], text=True).strip()
    subprocess.run([sys.executable, ROOT / "bindings" / "kicad" / "make_archive.py", "-o", archive,
                    "--library", library], check=True, capture_output=True)
    return archive


def install(archive, home, release):
    """Unpacks it where KiCad's Plugin and Content Manager would."""
    settings = home / ".config" / "kicad" / f"{release}.0"
    settings.mkdir(parents=True)
    for name, content in SETTINGS.items():
        (settings / name).write_text(json.dumps(content))
    for table in ("fp", "sym", "design-block"):  # Without one, KiCad 10 opens its setup wizard.
        (settings / f"{table}-lib-table").write_text(f"({table.replace('-', '_')}_lib_table)\n")
    plugins = home / ".local" / "share" / "kicad" / f"{release}.0" / "3rdparty" / "plugins"
    with zipfile.ZipFile(archive) as opened:
        opened.extractall(home / "unpacked")
        identifier = json.loads(opened.read("metadata.json"))["identifier"]
    shutil.move(home / "unpacked" / "plugins", plugins / identifier.replace(".", "_"))
    shutil.copy(ROOT / "tests" / "kicad" / "plugin_user.py", plugins)


def write_board(home, release):
    """The example, with tracks from the crystal that end in vias, one of them locked, and a group
    of a part and a line, which holds a group of a part and a via."""
    board = circuits.four_channel_board()
    parts = {part.reference: part for part in board.parts}
    parts["R2"].at, parts["D1"].at = (130, 100), (134, 100)
    text = board_text(board, release)
    nets = {name: f'(net "{name}")' if release >= 10 else f"(net {code})"
            for code, name in enumerate(
                ["", *sorted({pin.net for part in board.parts for pin in part.pins.values()})])}
    x, y = parts["Y1"].at[0] - 1.9, parts["Y1"].at[1]
    track = f'(width 0.25) (layer "F.Cu") {nets["/Controller/OSC_IN"]}'
    via = '(size 0.8) (drill 0.4) (layers "F.Cu" "B.Cu")'
    locked = "locked" if release == 6 else "(locked yes)"
    extras = f"""
      (segment (start {x} {y}) (end {x} {y - 1.5}) {track})
      (arc (start {x} {y - 1.5}) (mid {x - 1} {y - 2.5}) (end {x} {y - 3.5}) {track})
      (via (at {x} {y - 1.5}) {via} {nets["/Controller/OSC_IN"]})
      (via {locked} (at {x} {y - 3.5}) {via} {nets["/Controller/OSC_IN"]})
      (via (at 132 102) {via} {nets["GND"]} (tstamp {stable_id("via")}))
      (gr_line (start 132 98) (end 133 98) (layer "Cmts.User") (width 0.1)
        (tstamp {stable_id("line")}))
      (group "lamp" (id {stable_id("lamp")}) (members {stable_id("via")} {stable_id("D1")}))
      (group "light" (id {stable_id("light")})
        (members {stable_id("lamp")} {stable_id("line")} {stable_id("R2")}))"""
    (home / "board.kicad_pcb").write_text(text.rstrip()[:-1] + extras + ")\n")
    shutil.copyfile(circuits.EXAMPLE.with_suffix(".kicad_pro"), home / "board.kicad_pro")
    return board


@contextlib.contextmanager
def virtual_display(folder):
    server = subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-fbdir",
                               folder], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    try:
        yield ":" + server.stdout.readline().decode().strip()
    finally:
        server.terminate()
        server.communicate()


def without_network():
    """Many containers forbid this. KiCad 6 can do without, since it has no update check."""
    words = ["unshare", "--map-current-user", "--net"]
    return words if subprocess.run([*words, "true"], capture_output=True).returncode == 0 else []


def play(archive, home, release):
    """Gives what the user saw. Screenshots go to the folder $CIRCGRAPH_SCREENSHOTS, if set."""
    install(archive, home, release)
    board = write_board(home, release)
    channels = [[part.reference for part in board.parts
                 if part.sheet == f"Channel {number}" and not part.locked]
                for number in range(1, 5)]
    (home / "plan.json").write_text(json.dumps({"channel": channels[0], "lone part": ["U1"]}))
    screenshots = os.environ.get("CIRCGRAPH_SCREENSHOTS")
    if screenshots:
        (home / "shots").mkdir()
    with virtual_display(home) as display:
        words = [f"DISPLAY={display}", "NO_AT_BRIDGE=1", "pcbnew", home / "board.kicad_pcb"]
        command = ([*without_network(), "env", "-i", "PATH=/usr/bin", "LANG=C.UTF-8",
                    f"HOME={home}", *words]
                   if release == 6 else newer_kicad.command(home, *words, version=release))
        done = subprocess.run(command, capture_output=True, text=True, timeout=400)
    if screenshots:
        shutil.copytree(home / "shots", Path(screenshots) / f"kicad-{release}", dirs_exist_ok=True)
    assert (home / "seen.json").exists(), f"exit {done.returncode}: {done.stderr}"
    seen = json.loads((home / "seen.json").read_text())
    assert "failure" not in seen, seen["failure"] + done.stderr
    return seen | {"home": home, "channels": channels}
