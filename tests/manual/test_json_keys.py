"""The manual names every key that the command prints."""
import pytest

from support.markdown import spans_of
from support.project import EXAMPLES, ROOT, run_json

KEYED_BY_USERS_NAMES = {"counts"}


def keys_of(value):
    if isinstance(value, list):
        return {key for item in value for key in keys_of(item)}
    if not isinstance(value, dict):
        return set()
    return set(value) | keys_of([value[key] for key in value.keys() - KEYED_BY_USERS_NAMES])


@pytest.mark.parametrize("command", [
    "place four-channel.kicad_pcb --dry-run --effort fast",
    "check four-channel.kicad_pcb --fix *",
    "analyze four-channel.kicad_pcb",
    "info four-channel.kicad_pcb",
    "matrix connections filter.cir",
    "matrix ZWV filter.cir",
    "graph filter.cir --from R1 --to R4",
    "partition filter.cir --max-size 3",
    "cover adder.bench",
    "typify filter.cir",
    "assign five.dat",
    "compare --placers swap --random 9",
])
def test_a_verbs_keys_are_in_the_manual(command, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    manual = "".join((ROOT / "docs" / page).read_text() for page in ("command.md", "placement.md"))
    keys = keys_of(run_json(*command.split()))
    assert keys and keys - set(spans_of(manual)) == set()
