"""run_tests.py BUILD [NAME...]: runs the C and Python tests so named, or all, and counts them."""
import importlib.util
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import tally
from choose_tests import TESTS, choose


def introspect(build: Path, topic: str) -> Any:
    return json.loads((build / "meson-info" / f"intro-{topic}.json").read_bytes())


def c_tests_of(build: Path, files: list[Path]) -> list[str]:
    """Meson's names for the tests whose programs are made from these files."""
    programs = {target["filename"][0] for target in introspect(build, "targets")
                for group in target["target_sources"]
                if any(Path(source).resolve() in files for source in group.get("sources", []))}
    return [test["name"] for test in introspect(build, "tests") if test["cmd"][0] in programs]


def main(build: Path, names: list[str]) -> int:
    files = choose(names)
    c_tests = c_tests_of(build, files)
    python_files = [str(path) for path in files if path.suffix == ".py"]
    c_report, python_report = (build / "meson-logs" / f"{name}.junit.xml"
                               for name in ("testlog", "pytest"))
    commands: dict[Path, list[str]] = {}
    if c_tests:
        commands[c_report] = ["meson", "test", "-C", str(build), "--no-rebuild",
                              "--print-errorlogs", *(c_tests if names else [])]
    if python_files:
        workers = ["-n", "2", "--dist", "loadfile"] if importlib.util.find_spec("xdist") else []
        commands[python_report] = [sys.executable, "-m", "pytest", "-q", "-rsf", *workers,
                                   f"--junitxml={python_report}",
                                   *(python_files if names else [str(TESTS)])]
    if not commands:
        sys.exit(f"No meson.build makes a test of {', '.join(map(str, files))}.")
    failed = False
    for report, command in commands.items():
        report.unlink(missing_ok=True)
        done = subprocess.run(command, env=os.environ | {"CIRCGRAPH_BUILD": str(build)})
        failed |= done.returncode != 0
    return tally.main(list(commands)) or int(failed)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]).resolve(), sys.argv[2:]))
