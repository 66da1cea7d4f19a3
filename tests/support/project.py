"""What the Python tests and the benchmarks share: where things are, and running the command."""
import json
import os
import subprocess
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CIRCGRAPH_BUILD", ROOT / "build" / "release"))
COMMAND = BUILD / "bindings" / "cli" / "circgraph"
DATA = ROOT / "tests" / "data"
EXAMPLES = ROOT / "docs" / "examples"
SHARED = Path(os.environ.get("CIRCGRAPH_SHARED", ROOT.parent / "shared"))


def run(*arguments, exit_code=0):
    """Runs circgraph, checks its exit code, and returns the finished process."""
    done = subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True,
                          errors="replace", timeout=900)
    assert done.returncode == exit_code, f"exit {done.returncode}: {done.stderr}"
    return done


def run_json(*arguments, exit_code=0):
    return json.loads(run(*arguments, "--json", exit_code=exit_code).stdout)


def shared_file(relative):
    """A real design from outside the project. The test is skipped where those are absent."""
    if not (SHARED / "data").is_dir():
        pytest.skip("../shared/data is not there")
    return SHARED / "data" / relative


def shared_files(pattern):
    """Parameters for a test of each real design that matches."""
    absent = pytest.param(None, marks=pytest.mark.skip("../shared/data is not there"))
    paths = sorted((SHARED / "data").glob(pattern))
    return [pytest.param(path, id=path.name) for path in paths] or [absent]


def rules_file(tags):
    """The text of a file of these rules."""
    return f'<circgraph-rules version="1">{tags}</circgraph-rules>'


def write_rules(folder, *tags):
    path = folder / "rules.xml"
    path.write_text(rules_file("".join(tags)))
    return path


def write_list(folder, nets):
    """A connection list, from each net's references with blanks between them."""
    path = folder / "circuit.csv"
    pins = Counter()
    lines = ["net,element,pin"]
    for net, parts in nets.items():
        for part in parts.split():
            pins[part] += 1
            lines.append(f"{net},{part},{pins[part]}")
    path.write_text("\n".join(lines) + "\n")
    return path
