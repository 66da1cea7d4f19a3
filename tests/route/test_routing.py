"""The verb `route` and circgraph.route, on boards that are small enough to work out by hand."""
import json
import math
import re

import circgraph
import pytest
from circgraph import MM
from support.project import DATA, run, run_json, write_rules
from support.wired_boards import WiredBoard, scattered


def crossing(**how):
    """A and B cross, and both reach from edge to edge."""
    board = WiredBoard(20, 20, **how)
    board.pads("A", (1, 10), (19, 10))
    board.pads("B", (10, 1), (10, 19))
    return board


def routed(board, folder, **options):
    return circgraph.route(circgraph.read(board.save(folder)), **options)


def length_of(routing):
    return sum(math.dist(track.start, track.end) for track in routing.tracks) / MM


def test_two_pads_in_line_get_one_track_of_their_class(tmp_path):
    board = WiredBoard(20, 10)
    board.pads("A", (3.03, 5.07), (17, 5.07))
    routing = routed(board, tmp_path)
    [track] = routing.tracks
    assert {track.start, track.end} == {(3030000, 5070000), (17000000, 5070000)}
    assert (track.width, track.layer, routing.vias, routing.complete) == (250000, 0, [], True)


def test_two_pads_out_of_line_get_one_corner(tmp_path):
    board = WiredBoard(20, 10)
    board.pads("A", (3, 3), (17, 7))
    routing = routed(board, tmp_path)
    assert len(routing.tracks) == 2
    assert length_of(routing) == pytest.approx(10 + 4 * math.sqrt(2), abs=1e-3)


def test_nets_that_must_cross_take_two_vias(tmp_path):
    routing = routed(crossing(), tmp_path)
    assert routing.complete
    assert [(via.diameter, via.drill) for via in routing.vias] == [(600000, 300000)] * 2


def test_what_cannot_cross_stays_open_and_names_the_net_in_its_way(tmp_path):
    board = crossing()
    board.keepout("vias", 0, 0, 20, 20)
    out = tmp_path / "out.kicad_pcb"
    result = run_json("route", board.save(tmp_path), "-o", out, exit_code=1)
    [finding] = result["open"]
    assert not result["complete"] and result["length_mm"] == pytest.approx(18)
    assert f"tracks of {'B' if finding['message'][0] == 'A' else 'A'} are in" in finding["message"]
    assert out.read_text().count("(segment") == 1


def test_a_wall_is_named_with_the_ends_of_the_connection(tmp_path):
    board = WiredBoard(20, 10)
    board.pads("A", (3, 5), (17, 5))
    board.keepout("tracks", 9, -1, 11, 11)
    routing = routed(board, tmp_path)
    [wire] = routing.airwires
    assert {wire.start, wire.end} == {(3 * MM, 5 * MM), (17 * MM, 5 * MM)}
    assert "blocked by a keep-out" in routing.open[0].message and not routing.tracks


def test_a_track_that_is_there_counts_as_a_connection(tmp_path):
    board = WiredBoard(20, 10)
    board.pads("A", (3, 5), (17, 5))
    board.track("A", (3, 5), (12, 5))
    assert length_of(routed(board, tmp_path)) == pytest.approx(5, abs=0.01)


@pytest.mark.parametrize("release", [6, 10])
def test_every_byte_is_kept_and_a_second_run_adds_nothing(release, tmp_path):
    path = crossing(release=release).save(tmp_path)
    once, twice = tmp_path / "once.kicad_pcb", tmp_path / "twice.kicad_pcb"
    assert run_json("route", path, "-o", once)["vias"] == 2
    lines = once.read_text().splitlines(keepends=True)
    kept = [line for line in lines if not line.startswith(("  (segment", "  (via"))]
    assert "".join(kept) == path.read_text()
    assert run_json("route", once, "-o", twice)["tracks"] == 0
    assert twice.read_bytes() == once.read_bytes()


def test_only_the_selected_nets_are_routed(tmp_path):
    design = circgraph.read(crossing().save(tmp_path))
    routing = circgraph.route(design, nets="B,C*")
    assert routing.complete and [track.start.x for track in routing.tracks] == [10 * MM]
    with pytest.raises(circgraph.InputError, match="no net is called 'C'"):
        circgraph.route(design, nets="C")


def test_a_routed_board_can_be_routed_further_and_saved_whole(tmp_path):
    design = circgraph.read(crossing().save(tmp_path))
    rest = circgraph.route(circgraph.route(design, nets="A").placement.apply())
    assert len({track.net for track in rest.tracks}) == 1
    design.save(tmp_path / "out.kicad_pcb", rest.placement)
    again = circgraph.route(circgraph.read(tmp_path / "out.kicad_pcb"))
    assert again.complete and not again.tracks


def test_each_pad_on_a_plane_gets_a_via_and_the_planes_no_track(tmp_path):
    board = crossing(layers=4)
    board.pads("GND", (4, 4), (16, 4), (4, 16))
    board.zone("GND", "In1.Cu", "In2.Cu")
    routing = routed(board, tmp_path)
    assert routing.complete and len(routing.vias) == 2 + 3
    assert {track.layer for track in routing.tracks} == {0, 3}
    assert length_of(routing) < 2 * 18 + 3 * 1.5


def test_a_pour_needs_no_track_and_is_stitched_where_one_cuts_it(tmp_path):
    board = WiredBoard(20, 20)
    board.pads("GND", (4, 4), (16, 16))
    board.zone("GND", "F.Cu", "B.Cu")
    whole = routed(board, tmp_path)
    assert whole.complete and not whole.tracks
    board.pads("A", (1, 10), (19, 10))
    cut = routed(board, tmp_path)
    assert cut.complete and len(cut.tracks) == 1 and len(cut.vias) >= 2


def test_a_wide_track_is_narrow_only_at_the_pad_that_needs_it(tmp_path):
    board = WiredBoard(30, 10, classes={"Power": (0.8, 0.2, ["VCC"])})
    for net, y in ("A", 4.5), ("VCC", 5), ("B", 5.5):
        board.pads(net, (5, y), size=(1.5, 0.3))
    board.pads("VCC", (25, 5))
    routing = routed(board, tmp_path)
    narrow = [track for track in routing.tracks if track.width < 800000]
    assert routing.complete and narrow
    assert all(max(track.start.x, track.end.x) < 7.5 * MM for track in narrow)


def test_with_no_stated_minimum_no_track_is_narrower_than_kicads(tmp_path):
    """Only a track of 0.15 mm could pass between the two pads."""
    board = WiredBoard(30, 4, classes={"Fine": (0.25, 0.2, ["A"])})
    board.pads("A", (14, 2), (25, 2), size=(0.3, 0.3))
    board.pads("D", (5, 2), (8, 2))
    board.pads("B", (15, 0.86), size=(0.5, 1.72))
    board.pads("C", (15, 3.14), size=(0.5, 1.72))
    path = board.save(tmp_path)

    def narrowest():
        return min(track.width for track in circgraph.route(circgraph.read(path)).tracks)

    assert narrowest() == 150000
    project = path.with_suffix(".kicad_pro")
    project.write_text(project.read_text().replace("min_track_width", "unknown"))
    assert narrowest() >= 200000


def test_an_isolate_rule_keeps_tracks_away(tmp_path):
    board = WiredBoard(30, 20, layers=2)
    board.pads("A", (3, 10), (27, 10))
    board.pads("HV", (15, 9), drill=0.5)
    board.keepout("vias", 0, 0, 30, 20)
    rules = write_rules(tmp_path, '<isolate nets="HV" distance="4mm"/>')
    routing = circgraph.route(circgraph.read(board.save(tmp_path)), rules)
    assert routing.complete
    assert max(max(track.start.y, track.end.y) for track in routing.tracks) >= 13.6 * MM


def test_a_pair_runs_side_by_side_and_its_skew_is_told(tmp_path):
    board = WiredBoard(40, 20)
    board.pads("D+", (3, 9), (37, 9))
    board.pads("D-", (3, 11), (37, 11))
    routing = routed(board, tmp_path)
    longest = sorted(routing.tracks, key=lambda track: -math.dist(track.start, track.end))[:2]
    assert all(abs(track.end.x - track.start.x) > 25 * MM for track in longest)
    assert abs(longest[0].start.y - longest[1].start.y) == pytest.approx(0.45 * MM, abs=1000)
    [((one, other), skew)] = routing.skews.items()
    lengths = [sum(math.dist(t.start, t.end) for t in routing.tracks if t.net == net)
               for net in (one, other)]
    assert skew == pytest.approx(abs(lengths[0] - lengths[1]), abs=10)


@pytest.mark.parametrize("width, gap", [(0.2, 0.27), (0.3, 0.21)])
def test_a_pair_keeps_its_exact_gap_around_a_bend(width, gap, tmp_path):
    board = WiredBoard(40, 30, classes={"Pair": (width, gap, ["D+", "D-"])})
    board.pads("A", (3, 25), (6, 25))
    board.pads("D+", (3.03, 4.02), (36, 22.11), size=(0.6, 0.6))
    board.pads("D-", (3.03, 5.02), (36, 23.11), size=(0.6, 0.6))
    tracks = routed(board, tmp_path).tracks
    plus, minus = sorted({track.net for track in tracks if track.width == width * MM})

    def distance(at, track):
        (x, y), (across, down) = track.start, (b - a for a, b in zip(track.start, track.end))
        share = ((at[0] - x) * across + (at[1] - y) * down) / (across**2 + down**2)
        share = min(1, max(0, share))
        return math.dist(at, (x + share * across, y + share * down))

    long = [t for t in tracks if t.net == plus and math.dist(t.start, t.end) > 4 * MM]
    assert len(long) >= 2
    for track in long:
        middle = [(a + b) / 2 for a, b in zip(track.start, track.end)]
        apart = min(distance(middle, other) for other in tracks if other.net == minus)
        assert apart == pytest.approx((width + gap) * MM, abs=3000)


def test_a_ground_pour_is_added_on_request_and_only_once(tmp_path):
    board = crossing()
    board.pads("GND", (4, 4), (16, 4), (4, 16), (16, 16))
    out = tmp_path / "out.kicad_pcb"
    assert run_json("route", board.save(tmp_path), "-o", out, "--pour")["complete"]
    assert re.findall(r'\(net_name "GND"\) \(layer "(.).Cu"', out.read_text()) == ["F", "B"]
    assert not circgraph.check_copper(circgraph.read(out)).open
    again = run_json("route", out, "--dry-run", "--pour")
    assert again["tracks"] == 0 and "has a zone already" in again["notes"][0]["message"]


def test_a_board_with_no_ground_gets_no_pour_and_a_note(tmp_path):
    placement = routed(crossing(), tmp_path, pour=True).placement
    assert [note.kind for note in placement.notes] == ["no_pour"]


def test_each_inner_ball_of_a_grid_gets_out_by_a_via_between_four_balls(tmp_path):
    board = WiredBoard(44, 16, layers=4)
    balls = [(f"S{5 * x + y}", (1.2 * (x - 2), 1.2 * (y - 2))) for x in range(5) for y in range(5)]
    board.part((8, 8), balls, size=(0.6, 0.6), shape="circle")
    board.part((30, 8), [(net, (2 * x, 2 * y)) for net, (x, y) in balls], drill=0.6)
    routing = routed(board, tmp_path)
    under = [via for via in routing.vias if all(abs(at - 8 * MM) < 2.4 * MM for at in via.at)]
    assert routing.complete and len(under) >= 9


def test_a_hopeless_board_ends_with_its_clean_rest(tmp_path):
    """Twelve nets must all cross each other on one layer."""
    board = WiredBoard(14, 14)
    for number in range(12):
        board.pads(f"S{number}", (0.9, 1.5 + number), (13.1, 12.5 - number), size=(0.9, 0.7))
    board.keepout("vias", 0, 0, 14, 14)
    routing = routed(board, tmp_path)
    verdict = circgraph.check_copper(routing.placement.apply())
    assert routing.tracks and not verdict.violations
    assert len(verdict.open) == len(routing.open) >= 9


@pytest.mark.parametrize("seed", range(3))
def test_tracks_keep_to_45_degrees_and_threads_change_nothing(seed, tmp_path):
    design = circgraph.read(scattered(seed).save(tmp_path))
    one, three = (circgraph.route(design, threads=count) for count in (1, 3))
    assert one.tracks and (one.tracks, one.vias) == (three.tracks, three.vias)
    for track in one.tracks:
        across, down = abs(track.end.x - track.start.x), abs(track.end.y - track.start.y)
        assert min(across, down, abs(across - down)) <= 5000


def test_a_board_with_no_outline_gets_an_error_and_no_output(tmp_path):
    board, out = crossing(), tmp_path / "out.kicad_pcb"
    board.outline = ""
    assert "outline" in run("route", board.save(tmp_path), "-o", out, exit_code=2).stderr
    assert not out.exists()


def test_rules_that_no_track_can_meet_get_an_error_and_no_output(tmp_path):
    board, out = crossing(), tmp_path / "out.kicad_pcb"
    board.rules = '(rule "thin" (constraint track_width (max 0.05mm)))'
    done = run("route", board.save(tmp_path), "-o", out, exit_code=2)
    assert "no track can meet the rules of the net A" in done.stderr and not out.exists()


def test_a_format_that_would_lose_the_tracks_is_refused(tmp_path):
    out = tmp_path / "out.brd"
    done = run("route", DATA / "boards" / "three-parts.brd", "-o", out, exit_code=2)
    assert "new tracks cannot be written" in done.stderr and not out.exists()


def test_progress_can_cancel(tmp_path):
    stages = []

    def progress(stage, done, total):
        stages.append(stage)
        if stage == "routing":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        routed(crossing(), tmp_path, progress=progress)
    assert stages[-1] == "routing"


def test_the_command_and_python_agree(tmp_path):
    path = scattered(1).save(tmp_path)
    done = run("route", path, "--dry-run", "--json", exit_code=0)
    routing = circgraph.route(circgraph.read(path))
    assert json.loads(done.stdout)["length_mm"] == pytest.approx(length_of(routing))


def test_check_copper_lists_what_is_open_until_it_is_routed(tmp_path):
    path, out = crossing().save(tmp_path), tmp_path / "out.kicad_pcb"
    before = run_json("check", path, "--copper", exit_code=1)
    assert [finding["message"] for finding in before["open"]] in (
        [f"A is open from J{a}.1 to J{3 - a}.1", f"B is open from J{b}.1 to J{7 - b}.1"]
        for a in (1, 2) for b in (3, 4))
    run("route", path, "-o", out)
    after = run_json("check", out, "--copper")
    assert after["open"] == after["violations"] == []


def test_check_copper_finds_the_faults_of_tracks(tmp_path):
    board = crossing()
    board.track("A", (3, 3), (8, 3))
    board.track("B", (3, 3.4), (8, 3.4))
    board.track("A", (13, 0.3), (17, 0.3))
    board.track("B", (13, 15), (17, 15), width=0.1)
    board.keepout("tracks", 2, 14, 6, 16)
    board.track("A", (3, 15), (8, 15))
    design = circgraph.read(board.save(tmp_path))
    found = {finding.kind: finding.message for finding in circgraph.check_copper(design).violations}
    assert found.keys() == {"clearance", "edge_clearance", "size", "keepout"}
    assert found["clearance"] == "a track of B is 0.15 mm from a track of A, but needs 0.2 mm"


def test_a_specctra_session_has_the_old_wiring_and_the_new(tmp_path):
    source, out = DATA / "boards" / "three-parts.dsn", tmp_path / "out.ses"
    run("route", source, "-o", out)
    routing, text = circgraph.route(circgraph.read(source)), out.read_text()
    assert "(wire (path Top 2500 95000 90000 150000 90000))" in text
    assert text.count("(wire") == len(routing.tracks) + 1
    assert text.count("(via") == len(routing.vias) + 1
    for track in routing.tracks:
        steps = [round(nm / 100) for nm in (track.width, track.start.x, -track.start.y)]
        assert f"(path {('Top', 'Bottom')[track.layer]} {' '.join(map(str, steps))} " in text


def test_a_picture_has_each_layers_tracks_in_a_color_of_its_own(tmp_path):
    picture = tmp_path / "routed.svg"
    run("route", crossing().save(tmp_path), "--dry-run", "--report", picture)
    for color in "#c8483c", "#3f6fc4":
        assert re.search(f'<g fill="{color}" opacity="0.[38]">\\s*<use', picture.read_text())
