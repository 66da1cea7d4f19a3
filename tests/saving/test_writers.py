"""Sessions, pick-and-place lists and KiCad 10's flips: what they carry, and what they refuse."""
import csv
import io
import re

import pytest

import circgraph
from circgraph import MM, Placement, Pose, Side
from support.project import DATA, ROOT, run

pytestmark = pytest.mark.filterwarnings("ignore::circgraph.CircgraphWarning")
FILES = ROOT / "tests" / "cases" / "files"
DSN = DATA / "boards" / "three-parts.dsn"


def edited(path, old, new):
    assert old in path.read_text()
    return circgraph.read_bytes(path.read_text().replace(old, new).encode())


def rows_of(design):
    return list(csv.reader(io.StringIO(design.to_bytes(format="pick-and-place").decode())))[1:]


def session_of(design, placement=None):
    return " ".join(design.to_bytes(placement, format="specctra-session").decode().split())


def moving(design, part, pose):
    placement = Placement(design.board)
    placement[part] = pose
    return placement


def test_a_pick_and_place_list_has_the_parts_and_packages_of_kicads_own():
    """As `kicad-cli pcb export pos` of KiCad 10 has them."""
    assert [(row[0], row[2]) for row in rows_of(circgraph.read(FILES / "x.kicad_pcb"))] == [
        *((f"U{number}", "part") for number in range(1, 6)), ("J1", "J1"), ("R1", "R1")]


def test_a_part_that_eagle_does_not_populate_is_not_picked():
    design = edited(DATA / "boards" / "three-parts.brd", '<element name="R2"',
                    '<element populate="no" name="R2"')
    assert [row[0] for row in rows_of(design)] == ["R1", "J1"]


def test_a_session_names_only_the_parts_that_move():
    design = circgraph.read(FILES / "dup.kicad_pcb")
    session = session_of(design, moving(design, "R2", Pose(MM, 2 * MM)))
    assert re.findall(r"\(place (.*?)\)", session) == ["R2 10000 -20000 front 0"]
    assert re.findall(r"\(place (\S+)", session_of(design)) == ["R1", "R2"]


def test_a_session_refuses_to_move_one_of_several_namesakes():
    design = circgraph.read(FILES / "dup.kicad_pcb")
    with pytest.raises(circgraph.UnsupportedError, match=r"'REF\*\*'.*several"):
        session_of(design, moving(design, 1, Pose(MM, MM)))


@pytest.mark.parametrize("name, y", [("flip.dsn", -25), ("flip2.dsn", -15)])
def test_the_flip_style_decides_where_a_pin_on_the_back_lies(name, y):
    """The pin is at (5, 0). Turned by 90 it is above the part, where mirroring leaves it. Mirrored
    first it is to the left, and the turn takes it below."""
    design = circgraph.read(FILES / name)
    [pad] = design.board.items(circgraph.ItemKind.PAD)
    left, top, right, bottom = pad.shape.placed(design.board.poses[0]).bounds
    assert ((left + right) / 2, (top + bottom) / 2) == (20 * MM, y * MM)
    session = session_of(design)
    assert "back 90)" in session and ("rotate_first" in session) == (name == "flip.dsn")


def test_an_unknown_flip_style_is_refused():
    with pytest.raises(circgraph.InputError, match=":3: the flip style 'rotate'"):
        edited(FILES / "flip.dsn", "rotate_first", "rotate")


def test_a_session_keeps_the_wiring_that_is_not_removed():
    design = circgraph.read(DSN)
    session = session_of(design, circgraph.place(design, effort="fast"))
    assert "(padstack VIA (shape (circle Top 9000)) (shape (circle Bottom 9000)))" in session
    assert "(net A (wire (path Top 2500 95000 90000 150000 90000)) (via VIA 150000 90000" in session
    assert "(net" not in session_of(design, circgraph.place(design, effort="fast", unroute=True)
                                    ).replace("(network_out", "")


def test_unrouting_keeps_fixed_wiring():
    design = edited(DSN, "9000) (net A)", "9000) (net A) (type fix)")
    assert "90000) (type fix))" in session_of(design, circgraph.place(design, effort="fast",
                                                                      unroute=True))


def test_a_session_that_would_delete_tracks_is_refused():
    board = DATA / "boards" / "three-parts.brd"
    flags = ["--effort", "fast", "--format", "specctra-session", "-o", "-"]
    assert "lack its tracks" in run("place", board, *flags, exit_code=2).stderr
    assert "(place R1" in run("place", board, "--unroute", *flags).stdout


@pytest.mark.parametrize("name", ["a.ses", "a.csv"])
def test_a_list_of_poses_refuses_a_new_outline(tmp_path, name):
    board = ROOT / "tests" / "abi" / "1.0" / "files" / "no-outline.xml"
    done = run("place", board, "--outline", "30x20", "--effort", "fast", "-o", tmp_path / name,
               "--report", tmp_path / "a.html", exit_code=2)
    assert "cannot hold the new outline" in done.stderr and not list(tmp_path.iterdir())


def test_a_list_of_poses_refuses_to_leave_a_groups_copper_behind():
    members = "9877db04-baaf-55af-88cb-697c95c4dd71 da992292-ffb1-5ab2-a6de-c19a9b0d0fd7"
    design = edited(FILES / "x.kicad_pcb", "(via ", f'(group "g" (members {members})) (via ')
    placement = moving(design, "U1", Pose(21 * MM, 20 * MM))
    placement.add_edit(circgraph.Edit(circgraph.EditKind.MOVE_GROUP, pose=Pose(MM, 0)))
    with pytest.raises(circgraph.UnsupportedError, match="group 'g'"):
        design.to_bytes(placement, format="pick-and-place")


def track_with_extras(name, layer):
    return f"""(segment (start 50 5) (end 60 5) (width 0.3) (layer "{layer}") (uuid "{name}"))
        (zone (net 2) (layer "{layer}") (name "{name} drop") (attr (teardrop (type padvia)))
          (polygon (pts (xy 52 4.9) (xy 52 5.1) (xy 50 5.5) (xy 50 4.5))))
        (generated (type tuning_pattern) (name "{name} meander") (members "{name}"))"""


def test_a_removed_track_takes_its_own_teardrop_and_tuning_pattern_along():
    design = edited(FILES / "x.kicad_pcb", "(segment ", track_with_extras("old", "In1.Cu") +
                    track_with_extras("kept", "In2.Cu") + "(segment ")
    placement = Placement(design.board)
    placement.add_edit(circgraph.Edit(circgraph.EditKind.REMOVE_TRACK, number=0))
    assert re.findall(r'"((?:old|kept) \w+)"', design.to_bytes(placement).decode()) == [
        "kept drop", "kept meander"]


@pytest.mark.parametrize("part, words", [
    ("image", '(image (at 22 27) (layer "B.Fab")'),
    ("userside", '(layer "User.2")'),
    ("userside", "(justify mirror))))\n(footprint \"t:dwgs"),
    ("tenting", "(tenting (back yes) (front no))"),
    ("backdrill", "(back_post_machining countersink"),
    ("point", '(point (at 23 26) (size 1) (layer "B.Fab")'),
    ("barcode", "(barcode (at 23 26 210)"),
    ("stackclear", "(size 2 2) (clearance 0.3))"),
    ("stackcustom", '(layer "In2.Cu" (shape rect)'),
    ("table", '(column_widths 6 4) (row_heights 3 4) (cells (table_cell "b" (start 11 -1)'),
    ("radial", "(at 22 33 0)"),
])
def test_a_flip_gives_what_kicad_10_does(part, words):
    """tests/kicad/test_in_newer_kicad.py asks KiCad itself."""
    design = circgraph.read(FILES / "move10.kicad_pcb")
    assert words not in design.to_bytes().decode()
    flipped = design.to_bytes(moving(design, part, Pose(20 * MM, 30 * MM, 0, Side.BACK)))
    assert words in flipped.decode()
