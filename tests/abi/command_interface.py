"""The command's verbs, flags and JSON keys, as a list of plain facts."""
import json
import re
import shlex
import subprocess
from pathlib import Path

from support.project import COMMAND, run

FILES = Path(__file__).with_name("1.0") / "files"

# Between them, these bring out each key that only some inputs or flags give.
RUNS = """
    info board.xml
    info no-outline.xml
    place board.xml --placer sequential --dry-run
    place no-outline.xml --effort fast --outline 30x20 -o {out}.xml
    place no-outline.xml --outline 1x1 --dry-run
    check board.xml
    check board.xml --baseline board.xml
    analyze board.xml --hot U2 --noisy L1 --fix J5
    analyze board.xml --signal GND
    matrix Q circuit.xml
    matrix ZWV circuit.xml
    matrix connections circuit.xml
    graph circuit.xml --from R1 --to C2
    graph circuit.xml --matrix incidence
    convert circuit.xml -o {out}.csv
    partition circuit.xml -k 2
    partition circuit.xml --max-size 2
    cover gates.bench --library modules.xml
    typify circuit.xml --catalog catalog.xml
    assign circuit.xml --effort fast
    compare --placers sequential,reverse --random 6 --problems 2 --seeds 1
"""
KINDS = {dict: "an object", list: "a list", str: "a text", bool: "a boolean", int: "a number",
         float: "a number"}


def flag_facts(verb, help_text):
    for letter, flag, value in re.findall(r"^  (?:(-\w), )?(--\S+)( [A-Z])?", help_text, re.M):
        yield f"{verb} has {flag}{' with a value' if value else ''}"
        if letter:
            yield f"{verb} has {letter} for {flag}"


def key_facts(path, value):
    yield path
    if value is not None:
        yield f"{path} as {KINDS[type(value)]}"
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from key_facts(f"{path}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from key_facts(f"{path}[]", inner)


def facts_of_runs(folder):
    for line in RUNS.strip().splitlines():
        words = [word.format(out=folder / "out") for word in shlex.split(line)]
        done = subprocess.run([COMMAND, *words, "--json"], cwd=FILES, capture_output=True,
                              text=True)
        assert done.returncode in (0, 1), f"{line}: {done.stderr}"
        yield from key_facts(f"{words[0]} gives $", json.loads(done.stdout))


def facts_of(folder):
    for verb in re.findall(r"^  (\w+) ", run("--help").stdout, re.M):
        yield from flag_facts(verb, run(verb, "--help").stdout)
    yield from facts_of_runs(folder)
