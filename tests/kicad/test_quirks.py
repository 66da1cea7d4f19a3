"""The quirks of real KiCad files: one test for each."""
import json
import math
import re

import pytest

from support import circuits, kicad_design as library
from support.kicad_board import FILE_VERSIONS, board_text
from support.kicad_design import Design, Failure, pose
from support.project import DATA, run, run_json, shared_file, shared_files

SQUARE = '(gr_rect (start 0 0) (end 50 40) (layer "Edge.Cuts") (width 0.1))'
COURTYARD = '(fp_rect (start -2 -1) (end 2 1) (layer "F.CrtYd") (width 0.05))'
SHAPES = DATA / "kicad" / "shapes-6.kicad_pcb"


def pad(number, net="", at="0 0", more=""):
    return (f'(pad "{number}" smd rect (at {at}) (size 1 1) (layers "F.Cu") '
            + (f'(net 1 "{net}")' if net else "") + more + ")")


def part(*children, reference="R1", at="10 10", head=""):
    return (f'(footprint "lib:R" {head} (layer "F.Cu") (at {at})\n'
            f'  (fp_text reference "{reference}" (at 0 0) (layer "F.Fab"))\n  '
            + "\n  ".join(children) + ")")


def lines(*points, kind="gr", layer="Edge.Cuts"):
    return "\n".join(f'({kind}_line (start {start}) (end {end}) (layer "{layer}") (width 0.1))'
                     for start, end in zip(points, points[1:]))


def zone(settings, layers='(layer "F.Cu")'):
    return f"(zone {layers} {settings} (polygon (pts (xy 0 0) (xy 9 0) (xy 9 9))))"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "board.kicad_pcb"


@pytest.fixture
def read(path):
    def write_and_read(*items, version=20211014):
        path.write_text(f"(kicad_pcb (version {version})\n" + "\n".join(items) + "\n)\n")
        return Design(path)
    return write_and_read


def outline_area(design):
    return design.area(design.items(library.OUTLINE)[0]).area


@pytest.mark.parametrize("real", shared_files("kicad*/*.kicad_pcb"))
def test_a_real_board_keeps_every_byte_outside_the_part_that_moves(real):
    design, original = Design(real), real.read_bytes()
    assert design.write() == original
    starts = [found.start() for found in re.finditer(rb"\n\s+\((module|footprint) ", original)]
    assert len(starts) == len(design.parts)
    moved = design.write({5: pose(1, 2, 45, 1 - design.parts[5].pose.side)})
    assert moved != original
    assert moved.startswith(original[:starts[5]]) and moved.endswith(original[starts[6]:])


@pytest.mark.parametrize("release", [7, 8, 9, 10])
def test_a_real_board_reads_alike_in_every_release(release):
    def summary(design):
        references, nets = design.texts(library.REFERENCES), design.texts(library.NET_NAMES)
        return sorted((references[pad.part], pad.name, nets[pad.net],
                       [round(length, 3) for length in design.position(pad)])
                      for pad in design.items(library.PAD)
                      if pad.net != library.NONE and nets[pad.net] in ("GND", "VCC"))
    old = summary(Design(shared_file("kicad/ym2149.kicad_pcb")))
    assert old and summary(Design(shared_file(f"kicad-new/ym2149-v{release}.kicad_pcb"))) == old


@pytest.mark.parametrize("release", FILE_VERSIONS)
def test_each_release_spells_the_same_circuit(release, path):
    board = circuits.four_channel_board()
    path.write_text(board_text(board, release))
    design = Design(path)
    nets = design.texts(library.NET_NAMES)
    assert design.texts(library.REFERENCES) == [given.reference for given in board.parts]
    assert design.texts(library.VALUES) == [given.value for given in board.parts]
    assert design.texts(library.SHEET_NAMES) == [f"/{given.sheet}/" if given.sheet else "/"
                                                 for given in board.parts]
    assert [bool(found.flags & 1) for found in design.parts] == [p.locked for p in board.parts]
    assert ([(found.part, found.name.decode(), nets[found.net])
             for found in design.items(library.PAD) if found.net != library.NONE]
            == [(index, number, pin.net) for index, given in enumerate(board.parts)
                for number, pin in given.pins.items()])


def test_the_example_is_what_its_generator_writes():
    assert circuits.EXAMPLE.read_text() == board_text(circuits.four_channel_board())


def test_unknown_tokens_and_line_ends_stay(path):
    text = ("\ufeff(kicad_pcb (version 20211014) (future (at 1 2))\n"
            + part("odd (novelty (at 1 2) (layer F.Cu))", pad(1, "A"), at="10.000 10") + "\n)\n")
    path.write_bytes(text.replace("\n", "\r\n").encode())
    assert Design(path).write({0: pose(10, 11)}) == path.read_bytes().replace(b"0 10)", b"0 11)")


def test_a_newer_version_is_read_with_a_warning_but_not_changed(read, path):
    design = read(part(pad(1, "A")), version=20270101)
    assert "20270101, is newer" in design.warnings
    assert design.write() == path.read_bytes()
    with pytest.raises(Failure, match="newer than KiCad 10"):
        design.write({0: pose(1, 1)})


def test_an_empty_circuit_is_never_silent(read):
    assert "no footprints" in read(SQUARE).warnings
    assert "no pad of the board is on a net" in read(part(pad(1))).warnings


def test_tracks_find_their_net_by_code_or_by_name(read):
    track = '(segment (start 0 0) (end 1 0) (width 0.2) (layer "B.Cu") (net {}))'
    design = read('(net 7 "B")', part(pad(1, "A"), pad(2, "B"), pad(3, "7")),
                  *map(track.format, ("7", '"7"', '"A"', "0")))
    assert [copper.net for copper in design.items(library.COPPER)] == [1, 2, 0, library.NONE]


@pytest.mark.parametrize("head, child, locked", [
    ("locked", "", True), ("", "(locked yes)", True), ("", "(locked)", True),
    ("", "(attr smd locked)", True), ("placed", "", False), ("", "(locked no)", False),
    ("", pad(1, more=" locked (locked yes)"), False),
    ("", '(fp_text user locked (at 0 0 unlocked) (unlocked yes) (layer "F.Fab"))', False)])
def test_spellings_of_a_lock(read, head, child, locked):
    assert bool(read(part(child, head=head)).parts[0].flags & 1) == locked


def test_a_turn_updates_each_frame_in_its_own_way(read):
    design = read(part(pad(1, at="1 2"), "(zone (polygon (pts (xy 11 12))))", "(point (at 11 12))",
                       '(property "Note" "x" (at 1 2 90) (render_cache "x" 90 (polygon)))',
                       "(fp_text_box x (start 1 2) (end 3 4) (angle 90))"))
    written = design.write({0: pose(20, 30, 90)}).decode()
    for expected in ("(at 20 30 90)", "rect (at 1 2 90)", "(xy 22 29)", "(point (at 22 29))",
                     '"x" (at 1 2 180))', "(start 1 2) (end 3 4) (angle 90)"):
        assert expected in written


def test_a_part_keeps_its_own_shapes_when_it_is_flipped(path):
    def own_shapes(design):
        return [(item.sides, library.area_of(item.shape))
                for kind in (library.PAD, library.HOLE, library.BODY, library.KEEPOUT)
                for item in design.items(kind) if item.name != b"8"]
    before = Design(SHAPES)
    path.write_bytes(before.write({0: pose(40, 40, 77, 1), 1: pose(70, 30)}))
    for (sides, area), (new_sides, new_area) in zip(own_shapes(before), own_shapes(Design(path)),
                                                    strict=True):
        assert sides == new_sides and area.hausdorff_distance(new_area) < 0.003


def test_a_flip_reverses_the_inner_layers(read):
    table = "(layers (0 F.Cu signal) (4 In1.Cu power) (6 In2.Cu power) (2 B.Cu signal))"
    design = read(table, part(lines("0 0", "1 1", kind="fp", layer="In1.Cu")))
    assert b'(end 1 -1) (layer "In2.Cu")' in design.write({0: pose(0, 0, side=1)})


@pytest.mark.parametrize("front, back", [("Top", "Bottom"), ("F.Signal", "B.GND")])
def test_renamed_copper_layers_stay_copper(read, front, back):
    table = f"(layers (0 {front} signal) (31 {back} power))"
    pads = [pad(1).replace("F.Cu", name) for name in (front, back)]
    design = read(table, part(*pads), version=20171130)
    assert [found.sides for found in design.items(library.PAD)] == [1, 2]


def test_repeated_and_missing_references_are_told_apart_by_position(read):
    twin = part("(tstamp 1)", reference="REF**")
    design = read(twin, twin, '(footprint "bare" (layer "F.Cu"))')
    assert design.texts(library.REFERENCES) == ["REF**", "REF**", ""]
    written = design.write({1: pose(20, 20), 2: pose(30, 30)})
    assert re.findall(rb"\(at ([1-9]\d*)", written) == [b"10", b"20", b"30"]


def test_pads_share_a_pin_only_if_number_and_net_agree(read, path):
    design = read(part(pad(1, "A"), pad(1, "A", "2 0"), pad(1, "B"), pad("", "A"), pad(2), pad(2)))
    assert [found.net for found in design.items(library.PAD)] == [0, 0, 1, 0] + [library.NONE] * 2
    counts = run_json("info", path)
    assert (counts["nets"], counts["pins"]) == (2, 3)


def test_small_gaps_doubles_and_stubs_do_not_open_an_outline(read):
    def with_gap(gap):
        return read(part(pad(1, "A")), lines("0 0", "50 0", "50 0", "50 40", "0 40", f"0 {gap}"),
                    lines("50 40", "50 0"), lines("50 40", "50.025 40"))
    assert outline_area(with_gap(0.005)) == pytest.approx(2000, abs=1)
    assert "a gap" not in with_gap(0.005).warnings
    assert outline_area(with_gap(0.04)) == pytest.approx(2000, abs=1.1)
    assert "closed a gap of 0.04 mm" in with_gap(0.04).warnings


def test_a_real_gap_is_read_and_then_reported_with_its_place(read, path):
    read(part(pad(1, "A")), lines("0 0", "50 0", "50 40", "0 40", "0 3"))
    assert "(0, 3)" in run_json("info", path)["board"]["outline_problem"]
    assert "(0, 3)" in run("check", path, exit_code=2).stderr


def test_islands_holes_and_pieces_in_footprints_make_one_outline(read):
    design = read(SQUARE, SQUARE.replace("0 0", "60 0").replace("50 40", "70 10"),
                  part('(fp_circle (center 1 0) (end 3 0) (layer "Edge.Cuts") (width 0.1))'))
    assert outline_area(design) == pytest.approx(2100 - 4 * math.pi, abs=0.05)
    assert design.parts[0].flags & 2


@pytest.mark.parametrize("children, area, guessed", [
    ([COURTYARD, pad(1)], 8, False),
    ([COURTYARD, COURTYARD.replace("-2 -1", "5 -1").replace("2 1", "6 1")], 10, False),
    ([COURTYARD, COURTYARD.replace("-2 -1", "-3 -3").replace("2 1", "3 3")], 28, False),
    ([pad(1), pad(2, at="3 0")], 4, True),
    ([pad(1), lines("-0.5 2.5", "0.5 2.5", kind="fp", layer="F.Fab")], 3, True),
    ([pad(1), lines("-2 -1", "2 -1", "2 1", kind="fp", layer="F.CrtYd")], 5.5, True),
    ([lines("0 0", "5 0", "5 5", kind="fp", layer="F.SilkS")], 0, False),
], ids=["plain", "in pieces", "ring", "absent", "drawn", "open", "logo"])
def test_a_body_is_the_courtyard_or_is_marked_as_a_guess(read, children, area, guessed):
    design = read(part(*children))
    assert sum(design.area(body).area for body in design.items(library.BODY)) == pytest.approx(area)
    assert bool(design.parts[0].flags & 4) == guessed


def test_copper_drawn_in_a_footprint_is_in_the_way_of_pads(read, path):
    antenna = part(lines("0 0", "9 0", kind="fp", layer="F.Cu"), reference="AE1")
    read(SQUARE, antenna, part(pad(1, "A"), at="15 10"))
    assert not run_json("check", path, exit_code=1)["legal"]
    read(SQUARE, antenna, part(pad(1, "A"), at="15 12"))
    assert run_json("check", path)["legal"]


def test_locked_parts_that_already_overlap_are_no_failure(read, path):
    def pair(head):
        read(SQUARE, part(COURTYARD, head="locked"), part(COURTYARD, at="11 10", head=head))
    pair("locked")
    assert run_json("check", path)["legal"]
    pair("")
    assert not run_json("check", path, exit_code=1)["legal"]


def test_a_header_longer_than_the_board_stays_only_if_its_pads_are_on_it(read, path):
    def place_with_header_at(at, exit_code):
        header = part(COURTYARD.replace("-2 -1", "-26 -1").replace("2 1", "26 1"),
                      pad(1, "A", "-24 0"), pad(2, "B", "24 0"), reference="P1", at=at)
        read(SQUARE, header, part(COURTYARD, pad(1, "A"), at="70 10"))
        return run("place", path, "-o", path.with_name("placed.kicad_pcb"), exit_code=exit_code)
    assert "overhangs the edge: P1" in place_with_header_at("25 38", 0).stdout
    assert "P1" in place_with_header_at("35 38", 1).stderr


def test_odd_texts_are_kept(read):
    names = ['say \\"hi\\" (twice)', "A{slash}B", "~{RST}", "µΩ→", "back\\\\slash"]
    design = read(part("(fp_text value .1uF (at 0 0))",
                       *(pad(number, name) for number, name in enumerate(names))))
    assert design.texts(library.NET_NAMES) == ['say "hi" (twice)', *names[1:4], "back\\slash"]
    assert design.texts(library.VALUES) == [".1uF"]


def test_numbers_are_plain_and_exact(read):
    design = read(part(pad(1), at="1e1 10 22.5"))
    assert b"(at 2000.000001 -0.000001 22.5)" in design.write({0: pose(2000.000001, -1e-6, 22.5)})
    with pytest.raises(Failure, match="beyond KiCad's 2147 mm"):
        design.write({0: pose(3000, 0)})
    with pytest.raises(Failure, match=r"board.kicad_pcb:2: .*expected a number"):
        read(part(at="1,5 2"))


def test_a_keepout_tells_what_it_forbids(read):
    design = read(zone("(keepout (tracks not_allowed) (pads allowed))"),
                  zone("(keepout (pads not_allowed))", "(layers F&B.Cu)"),
                  zone("(keepout (footprints not_allowed))", '(layer "B.Cu")'),
                  zone("(keepout (footprints not_allowed))", '(layer "In1.Cu")'), zone(""))
    found = [(item.sides, item.flags) for item in design.items(library.KEEPOUT)]
    assert found == [(1, 4), (3, 2), (2, 1)]


@pytest.mark.parametrize("source", ['(sheetname "/A, B/")', '(component_class "Hot")'])
def test_a_placement_rule_area_binds_its_parts(read, path, source):
    def with_member_at(at):
        area = zone(f"(keepout (footprints allowed)) (placement (enabled yes) {source})")
        member = part(COURTYARD, '(path "/a/b") (sheetname "/A, B/")',
                      '(component_classes (class "Hot"))', at=at)
        read(SQUARE, area, member, part(COURTYARD, reference="R2", at="30 30"), version=20241229)
    with_member_at("6.5 2")
    assert run_json("check", path)["legal"]
    with_member_at("20 20")
    assert "R1" in json.dumps(run_json("check", path, exit_code=1)["violations"])


def test_links_fields_and_groups():
    design = Design(SHAPES)
    assert design.texts(library.FOOTPRINTS)[0] == "test:EveryShape"
    assert design.texts(library.SHEETS) == ["/aaaaaaaa-0000-0000-0000-000000000000/", ""]
    assert design.texts(library.SYMBOLS) == ["bbbbbbbb-0000-0000-0000-000000000000", ""]
    assert design.texts(library.IDS)[1] == "00000000-0000-0000-0000-000000000002"
    assert [(item.size, item.group) for item in design.parts] == [(3200000, library.NONE), (0, 0)]
    assert [(group.name, group.flags) for group in design.items(library.GROUP)] == [(b"outer", 0)]


def test_a_locked_track_holds_its_group_and_a_cycle_of_groups_ends(read):
    design = read('(group "a" (uuid a) (members b t)) (group "b" (uuid b) (members a))',
                  '(via (at 1 1) (size 1) (layers F.Cu B.Cu) (locked yes) (uuid t))')
    assert [group.flags for group in design.items(library.GROUP)] == [1]


@pytest.mark.parametrize("in_class, settings", [
    ({"nets": ["/HV1"]}, {}),
    ({}, {"netclass_patterns": [{"netclass": "Mains", "pattern": "/HV*"}]}),
    ({}, {"netclass_patterns": [{"netclass": "Mains", "pattern": "^.*HV[0-9]$"}]}),
    ({}, {"netclass_assignments": {"/HV1": "Mains"}}),
    ({}, {"netclass_assignments": {"/HV1": ["Mains"]}})])
def test_net_classes_come_from_the_project(read, path, in_class, settings):
    def with_net(net):
        return read(SQUARE, part(pad(1, net)), part(pad(1, "GND"), reference="R2", at="13 10"))
    assert "KiCad's defaults apply: 0.2 mm between nets" in with_net("/HV1").warnings
    classes = [{"name": "Mains", "clearance": 3, **in_class}, {"name": "Default", "clearance": 0.1}]
    path.with_suffix(".kicad_pro").write_text(json.dumps({
        "net_settings": {"classes": classes, **settings},
        "board": {"design_settings": {"rules": {"min_copper_edge_clearance": 0.7}}}}))
    design = with_net("/HV1")
    assert (design.warnings, design.setting(1)) == ("", 0.7)
    assert not run_json("check", path, exit_code=1)["legal"]
    with_net("/LV1")
    assert run_json("check", path)["legal"]


def test_an_old_board_holds_its_own_net_classes():
    design = Design(DATA / "kicad" / "shapes-5.kicad_pcb")
    assert ([(found.name, found.size) for found in design.items(library.NET_CLASS)]
            == [(b"Default", 150000), (b"Mains", 2000000)])
    assert design.warnings == ""


@pytest.mark.parametrize("text, message", [
    ('(kicad_pcb (version 4)\n(module a\n(at 1 2)', r":3: the file ends inside .* line 2"),
    ('(kicad_pcb (version 4)\n(module "a', r":2: this quoted text is never closed"),
    ("(kicad_pcb (version 4))\n)", r":2: text follows"),
    ("(kicad_pcb (version 4)\n(module a (pad 1 smd rect (at 0 0))))", r":2: .* no \(size X Y\)"),
    ("(kicad_pcb (version 4)\n(via (at 0 0) (size -1)))", r":2: .*out of range"),
    ("(kicad_pcb (version 4)\n(module\u00a0a))", r":2: .*no-break space"),
    ("(kicad_pcb)", r"no \(version N\)"),
    ("(kicad_pcb " + "(" * 200, "nested deeper than the limit of 128")])
def test_bad_input_names_the_place_and_the_cause(path, text, message):
    path.write_text(text)
    assert re.search(message, run("info", path, exit_code=2).stderr)


def test_a_board_that_kicad_has_open_is_written_only_by_force(path):
    path.write_text("earlier")
    path.with_name(f"~{path.name}.lck").touch()
    assert "KiCad has it open" in run("convert", SHAPES, "-o", path, exit_code=2).stderr
    assert path.read_text() == "earlier"
    run("convert", SHAPES, "-o", path, "--force")
    assert path.read_bytes() == SHAPES.read_bytes()
