"""Small files that are easy to misread. Each row of expected.tsv is a command on one of those in
files/, and patterns for its exit status and for what it prints."""
import csv
import re
import shlex
import subprocess
from pathlib import Path

import pytest
from support.project import COMMAND

HERE = Path(__file__).parent
with open(HERE / "expected.tsv", encoding="utf-8", newline="") as table:
    ROWS = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["command"])
def test_the_command_gives_the_expected_answer(row):
    arguments = shlex.split(row["command"])
    assert (HERE / "files" / arguments[1]).exists()
    done = subprocess.run([COMMAND, *arguments], cwd=HERE / "files", capture_output=True,
                          encoding="utf-8", timeout=300)
    # The file's name often holds the very word that is looked for.
    said = (done.stdout + done.stderr).replace(arguments[1], "")
    assert re.fullmatch(row["exit"], str(done.returncode)), f"{row['why']}\n{said}"
    assert re.search(row["says"], said), f"{row['why']}\n{said}"
