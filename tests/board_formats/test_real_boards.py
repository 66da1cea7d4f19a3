"""Real files, against a reading in plain Python and against KiCad."""
import cmath
import math
import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import circgraph
from circgraph import CopperKind, ItemKind
from support.project import EXAMPLES, run_json, shared_file, shared_files
from support.views import connections, pads, upward

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
EAGLE_BOARDS = [board for board in shared_files("eagle/*.brd") if "binary" not in (board.id or "")]

# Needs: kicad


def point(node):
    return complex(*(float(node.get(axis).replace(",", ".")) for axis in "xy"))


def turned(position, degrees):
    return position * cmath.rect(1, math.radians(float(degrees)))


def mirrored(position, mirror=True):
    return -position.conjugate() if mirror else position


def assert_same(design, references, pins, places):
    """`places` lists (reference, pad, center) for pads that must be there."""
    assert list(design.circuit.references) == references
    assert connections(design.circuit) == pins
    assert design.circuit.counts == (len(references), len({net for *_, net in pins}), len(pins))
    found = {}
    for reference, name, center, _ in pads(design.board):
        found.setdefault((reference, name), []).append(center)
    assert places and design.board.outline.rings
    for reference, name, center in places:
        assert min(abs(center - other) for other in found[reference, name]) < 0.002, reference


def read_eagle(data):
    board = ElementTree.fromstring(data).find("drawing/board")
    packages = {(library.get("name"), package.get("name")): package
                for library in board.iter("library") for package in library.iter("package")}
    places = []
    for element in board.iter("element"):
        rotation = element.get("rot", "R0")
        for pad in packages[element.get("library"), element.get("package")]:
            if pad.tag in ("smd", "pad"):
                offset = mirrored(turned(point(pad), rotation.lstrip("SMR")), "M" in rotation)
                places.append((element.get("name"), pad.get("name"), point(element) + offset))
    pins = {(contact.get("element"), contact.get("pad"), signal.get("name"))
            for signal in board.iter("signal") for contact in signal.iter("contactref")}
    return [element.get("name") for element in board.iter("element")], pins, places


@pytest.mark.parametrize("path", EAGLE_BOARDS)
def test_an_eagle_board_equals_a_second_reading_and_is_written_back_unchanged(path):
    design = circgraph.read(path)
    assert_same(design, *read_eagle(path.read_bytes()))
    assert design.to_bytes(circgraph.Placement(design.board)) == path.read_bytes()


@pytest.mark.parametrize("path", shared_files("eagle/*.sch"))
def test_an_eagle_schematic_has_the_circuit_of_its_board(path):
    _, pins, _ = read_eagle(path.with_suffix(".brd").read_bytes())
    root = ElementTree.parse(path)
    with_package = {(library.get("name"), family.get("name"), device.get("name"))
                    for library in root.iter("library") for family in library.iter("deviceset")
                    for device in family.iter("device") if device.get("package")}
    circuit = circgraph.read(path).circuit
    assert connections(circuit) == pins
    assert list(circuit.references) == [
        part.get("name") for part in root.iter("part")
        if (part.get("library"), part.get("deviceset"), part.get("device")) in with_package]


@pytest.mark.parametrize("path", shared_files("ipc2581/*.xml"))
def test_an_ipc2581_board_equals_a_second_reading(path):
    root = ElementTree.fromstring(re.sub(rb' xmlns="[^"]*"', b"", path.read_bytes()))
    unit = {"INCH": 25.4, "MILLIMETER": 1}[root.find("Ecad/CadHeader").get("units")]
    holders = list(root.iter("LogicalNet")) or [s for s in root.iter("Set") if s.get("net")]
    pins = {(pin.get("componentRef"), pin.get("pin"), holder.get("name", holder.get("net")))
            for holder in holders for pin in holder.iter("PinRef")}
    packages = {package.get("name"): package for package in root.iter("Package")}
    places = []
    for component in root.iter("Component"):
        xform = next((node.attrib for node in component.iter("Xform")), {})
        for pin in packages[component.get("packageRef")].iter("Pin"):
            offset = mirrored(turned(point(pin.find("Location")), xform.get("rotation", 0)),
                              xform.get("mirror") == "true")
            places.append((component.get("refDes"), pin.get("number"),
                           unit * (point(component.find("Location")) + offset)))
    references = [component.get("refDes") for component in root.iter("Component")]
    assert_same(circgraph.read(path), references, pins, places)


@pytest.mark.parametrize("path", shared_files("dsn/*.dsn"))
def test_a_specctra_design_equals_a_second_reading(path):
    text = path.read_text(encoding="utf-8")
    word = r'("[^"]*"|[^\s()]+)'
    images = {name: re.findall(rf"\(pin \S+ (?:\(rotate \S+ )?{word} (\S+) (\S+)\)", body)
              for name, body in re.findall(rf"\(image {word}(.*?)\n    \)", text, re.S)}
    references, places = [], []
    for image, body in re.findall(rf"\(component {word}(.*?)\n    \)", text, re.S):
        parts = re.findall(rf"\(place {word} (\S+) (\S+) (\w+) {word}", body)
        for name, x, y, side, angle in parts:
            references.append(name.strip('"'))
            for pin, dx, dy in images[image]:
                offset = turned(mirrored(complex(float(dx), float(dy)), side == "back"), angle)
                places.append((references[-1], pin.strip('"').partition("@")[0],
                               (complex(float(x), float(y)) + offset) / 1000))
    pins = {(*pin.partition("@")[0].split("-", 1), name.strip('"'))
            for name, listed in re.findall(rf"\(net {word}\s*\(pins([^)]*)\)", text)
            for pin in listed.replace('"', "").split()}
    assert_same(circgraph.read(path), references, pins, places)


def test_a_topor_board_equals_a_second_reading():
    path = shared_file("topor/example.fst")
    # That section repeats attributes, which Python's parser refuses.
    root = ElementTree.fromstring(
        re.sub(rb"<DisplayControl.*</DisplayControl>", b"", path.read_bytes(), flags=re.S))
    pins = {(pin.get("compName"), pin.get("pinName"), net.get("name"))
            for net in root.find("NetList") for pin in net}
    places = [(part.get("name"), pin.get("name"), point(part.find("Org")) + turned(
        mirrored(point(pin.find("Org")), part.get("side") == "Bottom"), part.get("angle")))
        for part in root.iter("CompInstance") for pin in part.iter("Pin")]
    design = circgraph.read(path)
    assert_same(design, [part.get("name") for part in root.iter("CompInstance")], pins, places)

    # The file's own tracks confirm the order of mirroring and turning.
    ends = [upward(end) for item in design.board.items(ItemKind.COPPER)
            if item.flags == CopperKind.TRACK for end in item.shape.rings[0]]
    on_back = [center for reference, name, center, _ in pads(design.board)
               if reference == "DD8" and name in ("11", "16")]
    assert len(on_back) == 2
    assert all(min(abs(center - end) for end in ends) < 0.01 for center in on_back)


EXPORT = """
import sys, pcbnew
board = pcbnew.LoadBoard(sys.argv[1])
for number, part in enumerate(board.GetFootprints()):
    part.SetOrientationDegrees(37.5 * number)
    if number % 3 == 0:
        part.Flip(part.GetPosition(), False)
board.Save(sys.argv[2])
assert pcbnew.ExportSpecctraDSN(board, sys.argv[3])
"""


def test_a_design_exported_by_kicad_equals_its_board(tmp_path):
    files = [tmp_path / "turned.kicad_pcb", tmp_path / "turned.dsn"]
    subprocess.run([sys.executable, "-c", EXPORT, EXAMPLES / "four-channel.kicad_pcb", *files],
                   check=True)
    board, exported = (circgraph.read(path) for path in files)
    assert sorted(exported.circuit.references) == sorted(board.circuit.references)
    assert_same(exported, list(exported.circuit.references), connections(board.circuit),
                [pad[:3] for pad in pads(board.board)])
    for reference, pose in zip(board.circuit.references, board.board.poses):
        other = exported.board.poses[exported.circuit.index(reference)]
        assert (other.angle, other.side) == (pytest.approx(pose.angle), pose.side)


@pytest.mark.parametrize("path", EAGLE_BOARDS)
def test_an_eagle_board_places_legally(path, tmp_path):
    output = tmp_path / "placed.brd"
    assert run_json("place", path, "-o", output, "--unroute", "--effort", "fast")["legal"]
    before, after = circgraph.read(path), circgraph.read(output)
    assert circgraph.check(after, baseline=before).violations == []
    assert_same(after, *read_eagle(output.read_bytes()))
    assert connections(after.circuit) == connections(before.circuit)
    assert after.board.poses != before.board.poses
    vias = [len(ElementTree.parse(file).findall(".//signal/via")) for file in (output, path)]
    assert vias[0] < vias[1]

    def other_lines(file):
        return [line for line in file.read_bytes().splitlines(keepends=True)
                if not line.startswith((b"<element ", b"<attribute ", b"<wire ", b"<via "))]

    assert other_lines(output) == other_lines(path)
