"""The command prints a repeated warning once, with a count."""
import re
import shutil

from support.project import EXAMPLES, run


def test_a_warning_of_every_run_is_printed_once(tmp_path):
    board = shutil.copy(EXAMPLES / "four-channel.kicad_pcb", tmp_path)
    done = run("compare", board, board, board, "--placers", "sequential", "--seeds", 1)
    [line] = [line for line in done.stderr.splitlines() if "no .kicad_pro" in line]
    assert re.search(r"to the edge \(\d+ times\)$", line)


def test_so_is_one_of_many_lines_but_not_one_of_another_pin(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("net,element,pin\n" + "A,R1,1\n" * 4 + "A,R2,1\n" * 2)
    assert run("info", path).stderr.splitlines() == [
        f"warning: {path}:3: pin 1 of R1 is listed again; it counts once (3 times)",
        f"warning: {path}:7: pin 1 of R2 is listed again; it counts once"]
