"""What is to be done to the open board, in words that belong neither to KiCad nor to the library.

Lengths are nanometers on the board, and angles are degrees, counter-clockwise."""
from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

Point = tuple[int, int]


class PartKey(NamedTuple):
    """Pasted footprints can share an id, so their present position is part of their name."""

    id: str
    at: Point


class Place(NamedTuple):
    at: Point
    angle: float
    on_back: bool


class TrackEnd(NamedTuple):
    net: str
    at: Point
    of_via: bool


class NewTrack(NamedTuple):
    net: str
    start: Point
    end: Point
    width: int
    layer: int
    """From 0 at the front."""


class NewVia(NamedTuple):
    net: str
    at: Point
    diameter: int
    drill: int


@dataclass
class Changes:
    parts: dict[PartKey, Place] = field(default_factory=dict)
    references: dict[PartKey, Place] = field(default_factory=dict)
    """Where the middle of a part's reference goes."""
    groups: dict[PartKey, Place] = field(default_factory=dict)
    """By one of its parts, how the rest of a group is flipped, turned and shifted, in that order
    and about the origin."""
    removed_track_ends: set[TrackEnd] = field(default_factory=set)
    """A track or via goes if both of its ends are here, unless it is locked or in a group."""
    removes_fills: bool = False
    pad_nets: dict[tuple[PartKey, str], str] = field(default_factory=dict)
    """The new net of the pads that have this number."""
    tracks: list[NewTrack] = field(default_factory=list)
    vias: list[NewVia] = field(default_factory=list)
