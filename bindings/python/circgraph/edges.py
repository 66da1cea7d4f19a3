"""The parts that belong at the edge of a board, and how each one faces."""
from __future__ import annotations

from typing import NamedTuple, Optional

from ._abi import EdgePartKind, EdgePartsKey
from ._handles import Handle, indices, integers, optional_indices, texts
from .design import HasBoard, board_of
from .rules import RulesOrPath, rules_of


class EdgePart(NamedTuple):
    """Its `mouth` is the side that faces outward: +x turned by so many degrees in the part's own
    frame, or None if that cannot be told. Lengths are nanometers."""

    element: int
    kind: EdgePartKind
    mouth: Optional[int]
    guessed: bool
    overhang: int
    plug_room: int
    reason: str


class _EdgeParts(Handle):
    _kind = "edge_parts"
    _key = EdgePartsKey

    elements = indices(_key.EDGE_PART_ELEMENTS, "")
    kinds = indices(_key.EDGE_PART_KINDS, "")
    mouths = optional_indices(_key.EDGE_PART_MOUTHS, "")
    guessed = indices(_key.EDGE_PART_GUESSED, "")
    overhangs = integers(_key.EDGE_PART_OVERHANGS, "")
    plug_rooms = integers(_key.EDGE_PART_PLUG_ROOMS, "")
    reasons = texts(_key.EDGE_PART_REASONS, "")


def edge_parts(board: HasBoard, rules: RulesOrPath = None) -> list[EdgePart]:
    """The connectors, switches and antennas that placers put at an edge."""
    found = _EdgeParts._made("circg_edge_parts_find", board_of(board), rules_of(rules, board))
    rows = zip(found.elements, found.kinds, found.mouths, found.guessed, found.overhangs,
               found.plug_rooms, found.reasons)
    return [EdgePart(element, EdgePartKind(kind), None if mouth is None else 90 * mouth,
                     bool(guessed), overhang, plug_room, reason)
            for element, kind, mouth, guessed, overhang, plug_room, reason in rows]
