"""Tracks and vias for a placed board."""
from __future__ import annotations

import functools
from typing import NamedTuple

from ._handles import Lent, Result
from .checking import Airwire, airwires
from .design import HasBoard, board_of
from .geometry import Point, point_from_c
from .placement import Finding, Placement, findings
from .rules import RulesOrPath, rules_of


class Track(NamedTuple):
    """A straight track. Copper layers count from 0 at the front."""

    start: Point
    end: Point
    width: int
    net: int
    layer: int


class Via(NamedTuple):
    """A via through all layers."""

    at: Point
    diameter: int
    drill: int
    net: int


class Routing(Result):
    """The copper that the router adds to a board, and the connections that it left open."""

    _kind = "routing"

    def __repr__(self) -> str:
        return (f"<Routing of {len(self.tracks)} tracks and {len(self.vias)} vias, "
                f"with {len(self.open)} connections open>")

    @property
    def complete(self) -> bool:
        """Whether no connection is open."""
        return not self.open

    @functools.cached_property
    def tracks(self) -> list[Track]:
        """The new tracks, net by net."""
        return [Track(point_from_c(getattr(track, "from")), point_from_c(track.to), track.width,
                      track.net, track.layer) for track in self._list("circg_routing_tracks")]

    @functools.cached_property
    def vias(self) -> list[Via]:
        """The new vias, net by net."""
        return [Via(point_from_c(via.at), via.diameter, via.drill, via.net)
                for via in self._list("circg_routing_vias")]

    @functools.cached_property
    def open(self) -> list[Finding]:
        """Each connection that is still open, with what is in its way."""
        return findings(self, "circg_routing_open")

    @functools.cached_property
    def airwires(self) -> list[Airwire]:
        """The ends of the open connections, in the same order."""
        return airwires(self, "circg_routing_airwires")

    @functools.cached_property
    def skews(self) -> dict[tuple[int, int], int]:
        """For the two nets of each differential pair, by how much their lengths differ."""
        return {(pair.net, pair.partner): pair.skew for pair in self._list("circg_routing_skews")}

    @Lent
    def placement(self) -> Placement:
        """The routing as edits of the board, for Design.save() and Placement.apply()."""
        return Placement._borrowed("circg_routing_placement", self)._from(self)


def route(board: HasBoard, rules: RulesOrPath = None, **options: object) -> Routing:
    """Route what is unconnected on a board or a design. What cannot be routed cleanly stays open.

    Options are `nets` (globs with commas between them), `pour`, `effort` and `time_limit`;
    `threads` and `progress` as for a Context."""
    return Routing._searched("circg_route", board_of(board), rules_of(rules, board),
                             options=options)._from(board)
