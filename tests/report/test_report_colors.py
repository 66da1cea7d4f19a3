"""Neighbors in a report never share a color."""
import json
import random
import re
from itertools import combinations

import pytest

from support.project import EXAMPLES, run, write_list


def data_of(page):
    return json.loads(re.search(r'id="data">(.*?)</script>', page.read_text(), re.S)[1])


def gap(one, other):
    return max(one[0] - other[2], other[0] - one[2], one[1] - other[3], other[1] - one[3])


def shared_colors(data):
    """By trying all pairs: parts within 2 mm that are in different sets, but of one color."""
    for view in data["views"]:
        for (a, one), (b, other) in combinations(enumerate(view["places"]), 2):
            if one["side"] != other["side"] or gap(one["box"], other["box"]) >= 2:
                continue
            for coloring in data["colorings"]:
                sets = {coloring["sets"][a], coloring["sets"][b]}
                if len(sets) == 2 and len({(coloring["colors"] + [data["plain"]])[each]
                                           for each in sets}) == 1:
                    yield coloring["name"], data["parts"][a], data["parts"][b]


def test_neighbors_differ_before_and_after_placing(tmp_path):
    run("place", EXAMPLES / "four-channel.kicad_pcb", "--dry-run", "--effort", "fast",
        "--report", tmp_path / "page.html")
    data = data_of(tmp_path / "page.html")
    assert max(len(coloring["colors"]) for coloring in data["colorings"]) > 14
    assert not list(shared_colors(data))


@pytest.mark.parametrize("blocks, least_colors", [(14, 14), (20, 15)])
def test_scattered_blocks_get_as_many_colors_as_they_need(tmp_path, blocks, least_colors):
    path = write_list(tmp_path, {f"N{i}": f"U1 R{i} R{(7 * i + 1) % 400}" for i in range(400)})
    scattered = random.Random(1).choices(range(blocks), k=401)
    (tmp_path / "fixed").write_text("".join(f"{block}\n" for block in scattered))
    run("partition", path, "-k", blocks, "--imbalance", 9, "--fix-file", tmp_path / "fixed",
        "--effort", "fast", "--report", tmp_path / "page.html")
    data = data_of(tmp_path / "page.html")
    assert len(set(data["colorings"][0]["colors"])) >= least_colors
    assert not list(shared_colors(data))
