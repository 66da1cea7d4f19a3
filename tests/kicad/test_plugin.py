"""The plug-in, installed from its archive and used in the real editor.

That is KiCad 6, or the one that `.ci/kicad VERSION` names in CIRCGRAPH_KICAD.
"""
import itertools
import json
import math
import os
import re
import shutil
import zipfile
from pathlib import Path

import circgraph
import jsonschema
import pytest

from support import editor_session, newer_kicad
from support.project import run_json

RELEASE = int(os.environ.get("CIRCGRAPH_KICAD", 6))
SYSTEM = Path("/") if RELEASE == 6 else newer_kicad.CACHE / f"kicad-{RELEASE}"


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    return editor_session.make_archive(tmp_path_factory.mktemp("archive"), RELEASE)


@pytest.fixture(scope="module")
def seen(archive, tmp_path_factory):
    return editor_session.play(archive, tmp_path_factory.mktemp("home"), RELEASE)


def moved(before, after):
    return {name for name, place in after["parts"].items() if place != before["parts"][name]}


def is_on_board(place):
    return 40e6 < place[0] < 112e6 and 40e6 < place[1] < 92e6


def distance(state, one, other):
    return round(math.dist(state["parts"][one][:2], state["parts"][other][:2]) / 1e6, 3)


def test_the_archive_is_a_package_by_kicads_schema(archive):
    schema = json.loads((SYSTEM / "usr/share/kicad/schemas/pcm.v1.schema.json").read_text())
    with zipfile.ZipFile(archive) as opened:
        jsonschema.validate(json.loads(opened.read("metadata.json")), schema)
        assert {"plugins/__init__.py", "resources/icon.png"} <= set(opened.namelist())


def test_the_archive_states_its_versions_and_the_systems_that_it_has_a_library_for(archive):
    with zipfile.ZipFile(archive) as opened:
        (version,) = json.loads(opened.read("metadata.json"))["versions"]
        names = {Path(name).name for name in opened.namelist()}
    assert (version["kicad_version"], version["kicad_version_max"]) == ("6.0", "10.0")
    libraries = {"linux": "libcircgraph.so", "windows": "libcircgraph.dll"}
    assert version["platforms"] == [system for system in libraries if libraries[system] in names]
    assert RELEASE == 6 or {"libxml2.txt", "pcre2.txt"} <= names


def test_tasks_that_need_a_selection_are_offered_only_with_one(seen):
    assert seen["version"].startswith(str(RELEASE))
    assert seen["request"] == [True, False, True, True, True, False, False, True, True]


def test_cancel_changes_nothing(seen):
    assert seen["canceled"] == seen["start"]


def test_placing_all_gives_a_legal_board(seen):
    assert all(map(is_on_board, seen["all"]["parts"].values()))
    assert not any(name[0] in "JH" and seen["all"]["parts"][name][:4] != place[:4]
                   for name, place in seen["start"]["parts"].items())
    shutil.copyfile(seen["home"] / "board.kicad_pro", seen["home"] / "all.kicad_pro")
    assert run_json("check", seen["home"] / "all.kicad_pcb")["legal"]
    assert "79 of 90 parts move" in seen["all summary"]


def test_stranded_tracks_go_and_the_locked_via_at_their_end_stays(seen):
    before, after = ([at for net, *at in seen[moment]["tracks"] if net == "/Controller/OSC_IN"]
                     for moment in ("start", "all"))
    assert len(before) == 4 and after == [min(before)]


def test_the_via_and_the_line_of_nested_groups_come_along(seen):
    (via,) = (at for net, *at in seen["all"]["tracks"] if net == "GND")
    (line,) = seen["all"]["lines"]
    assert {"R2", "D1"} <= moved(seen["start"], seen["all"])
    for item, member in itertools.product((via, line), ("R2", "D1")):
        assert math.dist(item, seen["all"]["parts"][member][:2]) == pytest.approx(2e6 * 2 ** 0.5)


def test_one_undo_takes_all_of_it_back(seen):
    assert seen["undone"] == seen["start"] != seen["all"]


def test_placing_the_selection_moves_nothing_else(seen):
    assert moved(seen["undone"], seen["selection"]) == set(seen["channels"][0])


def test_a_channel_is_copied_to_its_fellows(seen):
    fellows = seen["channels"][1:]
    assert moved(seen["by hand"], seen["copied"]) == set(itertools.chain(*fellows))
    spans = [[distance(seen["copied"], *pair) for pair in itertools.combinations(channel, 2)]
             for channel in seen["channels"]]
    assert spans == [spans[0]] * 4


def test_placing_new_parts_leaves_those_on_the_board(seen):
    waiting = {name for name, place in seen["copied"]["parts"].items() if not is_on_board(place)}
    assert moved(seen["copied"], seen["new"]) == waiting != set()


def test_a_part_with_no_fellows_is_refused_with_the_reason(seen):
    assert "no other copy" in seen["refusal"]


def test_the_neighborhood_is_selected(seen):
    selected = set(seen["neighborhood"]["selected"])
    assert {"U1", "Y1", "C1", "C2"} <= selected and not {"U2", "L1", "Q1"} & selected
    assert moved(seen["new"], seen["neighborhood"]) == set()
    assert moved(seen["neighborhood"], seen["rotated"]) >= {"U1", "Y1", "C1", "C2"}


def test_routing_adds_the_copper_that_it_reports_and_moves_nothing(seen):
    tracks, vias, still_open = map(int, re.findall(r"\d+", seen["routing summary"]))
    assert len(seen["routed"]["tracks"]) - len(seen["rotated"]["tracks"]) == tracks + vias > 100
    assert seen["routed"]["parts"] == seen["rotated"]["parts"]
    shutil.copyfile(seen["home"] / "board.kicad_pro", seen["home"] / "routed.kicad_pro")
    verdict = circgraph.check_copper(circgraph.read(seen["home"] / "routed.kicad_pcb"))
    assert len(verdict.open) == still_open


def test_laying_out_moves_parts_and_connects_them_as_it_reports(seen):
    still_open = int(re.search(r"(\d+) connections are open", seen["laid out summary"])[1])
    assert len(moved(seen["routed"], seen["laid out"])) > 40
    verdicts = []
    for name in ("routed", "laid out"):
        shutil.copyfile(seen["home"] / "board.kicad_pro", seen["home"] / f"{name}.kicad_pro")
        verdicts.append(circgraph.check_copper(circgraph.read(seen["home"] / f"{name}.kicad_pcb")))
    # The earlier steps have left an overlap, and a locked via beside the board.
    before, after = ({(fault.kind, fault.parts) for fault in verdict.violations}
                     for verdict in verdicts)
    assert after <= before and len(verdicts[1].open) == still_open
