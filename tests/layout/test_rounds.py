"""The loop of changing the placement and routing again, on a small board with coarse tracks."""
import json
from pathlib import Path

import circgraph
import pytest
from bench.generate_board import generate_board
from support.kicad_board import board_text

WALLED = Path(__file__).parents[1] / "guest" / "data" / "walled.kicad_pcb"
QUICK = dict(effort="fast", rounds=3)


@pytest.fixture(scope="module")
def design(tmp_path_factory):
    path = tmp_path_factory.mktemp("tight") / "board.kicad_pcb"
    path.write_text(board_text(generate_board(30, fill=0.55)))
    sizes = dict(name="Default", clearance=0.25, track_width=0.6, via_diameter=1.6, via_drill=0.6)
    path.with_suffix(".kicad_pro").write_text(json.dumps({
        "board": {"design_settings": {"rules": {"min_track_width": 0.5}}},
        "net_settings": {"classes": [sizes]}}))
    return circgraph.read(path)


@pytest.fixture(scope="module")
def mended(design):
    """The first seed with which the rounds close a connection, and its layout."""
    for seed in range(1, 7):
        layout = circgraph.layout(design, seed=seed, **QUICK)
        assert len(layout.routing.open) <= layout.rounds[0].open
        if len(layout.routing.open) < layout.rounds[0].open:
            return seed, layout
    pytest.fail("the rounds closed nothing with any seed")


def test_it_leaves_less_open_than_place_and_route_and_channels_as_alike(design, mended):
    seed, layout = mended
    placement = circgraph.place(design, effort="fast", seed=seed)
    routing, first = circgraph.route(placement.apply(), effort="fast"), layout.rounds[0]
    assert (first.change, first.open, first.vias) == ("none", len(routing.open), len(routing.vias))
    assert len(layout.routing.open) < len(routing.open)
    assert layout.placement.terms["alike"].after <= placement.terms["alike"].after + 1
    assert not any(placement.holds[move.part] for move in layout.placement.moves)


def test_the_result_is_the_last_round_that_was_kept_and_the_checker_agrees(mended):
    _, layout = mended
    best = [each for each in layout.rounds if each.kept][-1]
    verdict = circgraph.check_copper(layout.placement.apply())
    assert verdict.violations == [] and circgraph.check(layout.placement).legal
    assert len(verdict.open) == len(layout.routing.open) == best.open
    assert len(layout.routing.vias) == best.vias and best.moved > 0 and len(layout.rounds) <= 4


def test_the_rounds_give_the_same_copper_on_any_number_of_threads(design, mended):
    seed, layout = mended
    again = circgraph.layout(design, seed=seed, threads=1, **QUICK)
    assert (again.rounds, again.routing.tracks) == (layout.rounds, layout.routing.tracks)


@pytest.mark.filterwarnings("ignore:.*no .kicad_pro")
def test_a_board_that_cannot_be_finished_is_given_up_soon():
    layout = circgraph.layout(circgraph.read(WALLED), effort="fast", rounds=1000)
    assert len(layout.routing.open) == 2 and len(layout.rounds) <= 7
