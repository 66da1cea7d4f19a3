"""The arrows of the signal path, followed through the picture as a reader's eye would."""
import itertools
import random
import re
from xml.etree import ElementTree

import pytest
from shapely.geometry import LineString, Point, Polygon

import circgraph
from support.project import run, run_json, shared_file, write_list

SVG = "{http://www.w3.org/2000/svg}"


def numbers_in(text):
    return list(map(float, re.findall(r"-?[\d.]+", text)))


def lines_of(path):
    """The points of each subpath, without an arrow's head."""
    numbers = [numbers_in(text.split("m")[0]) for text in path.get("d").split("M")[1:]]
    return [list(zip(own[::2], own[1::2])) for own in numbers]


def check_picture(netlist, folder, *flags):
    run("analyze", netlist, *flags, "--report", folder / "path.svg")
    found = run_json("analyze", netlist, *flags)
    picture = ElementTree.parse(folder / "path.svg")
    paths = {node.get("stroke"): node for node in picture.iter()}
    shapes = {f"#{path.get('id')}": path for path in picture.iter(SVG + "path")}
    paths["#2f4a34"] = next(shapes[link] for link in paths["#2f4a34"][0].attrib.values())
    frames = list(map(Polygon, lines_of(paths["#2f4a34"])))
    arrows = list(map(LineString, lines_of(paths["#14407f"])))

    def frame_at(point):
        (frame,) = [i for i, frame in enumerate(frames) if frame.distance(Point(point)) < 0.01]
        return frame

    frame_of = {text.text: frame_at(numbers_in(text.get("transform"))[:2])
                for text in picture.iter(SVG + "text") if text.get("y")}
    circuit = circgraph.read(netlist).circuit
    nets = {}
    for element, net in zip(circuit.pin_elements, circuit.pin_nets):
        if circuit.net_names[net] not in found["power_nets"] + found["ground_nets"]:
            nets.setdefault(net, set()).add(frame_of[circuit.references[element]])
    links = {pair for own in nets.values() for pair in itertools.combinations(sorted(own), 2)}
    ends = [(frame_at(arrow.coords[0]), frame_at(arrow.coords[-1])) for arrow in arrows]
    assert sorted(ends) == sorted(links) and links

    assert not any(arrow.intersection(frame).length for arrow in arrows for frame in frames)
    for (one, one_ends), (other, other_ends) in itertools.combinations(zip(arrows, ends), 2):
        if one_ends[0] != other_ends[0] and one_ends[1] != other_ends[1]:
            assert one.intersection(other).length == 0


@pytest.mark.parametrize("seed", range(6))
def test_each_link_has_one_arrow_which_meets_no_other_frame(tmp_path, seed):
    draw = random.Random(seed)
    parts = [f"U{number}" for number in range(10 + 12 * seed)]
    nets = {f"S{part}": " ".join(draw.sample(parts, draw.randint(2, 3))) for part in parts}
    chain = {f"T{net}": f"{one} {other}" for net, (one, other) in enumerate(zip(parts, parts[1:]))}
    path = write_list(tmp_path, {"GND": " ".join(parts), **nets, **chain})
    check_picture(path, tmp_path, "--fix", "U1*" if seed % 2 else "U*")


def test_a_real_netlist_shows_all_of_its_links(tmp_path):
    check_picture(shared_file("netlist/picociaa.xml"), tmp_path)
