"""The rules and the defaults, worked out for the board of one session."""
from __future__ import annotations

from typing import Any, NamedTuple, Optional

from ._abi import Edges, SessionKey
from ._handles import Handle, from_index
from .board import Item, item_from_c

DISTANCES = ("decoupling", "loop", "crystal", "switcher", "hot", "noisy")


class Mouth(NamedTuple):
    """A connector's opening, which faces +x turned by `angle` in the part's own frame."""

    angle: int
    edges: Edges
    overhang: int
    plug_room: int


class Nearness(NamedTuple):
    """Two parts whose nearest pads, or those of `pins` where given, are within `distance`."""

    parts: tuple[int, int]
    pins: tuple[Optional[int], Optional[int]]
    distance: int


class Constraints(NamedTuple):
    """Lengths are nanometers. The lists from `angles` to `part_regions` have one entry a part.

    A region's `size` is its limit on height, or 0. Pads of the nets a and b keep
    `pad_gaps[gap_classes[a]][gap_classes[b]]` between them. `distances` are the soft ones of the
    rule `settings`, by names such as "decoupling"."""

    angles: list[list[float]]
    spacings: list[int]
    heights: list[int]
    mouths: list[Optional[Mouth]]
    part_regions: list[Optional[int]]
    regions: list[Item]
    near: list[Nearness]
    net_weights: list[float]
    gap_classes: list[int]
    pad_gaps: list[list[int]]
    grid: int
    distances: dict[str, int]


def indices(session: Handle, name: str) -> list[Any]:
    return session._list("circg_session_indices", SessionKey[f"SESSION_{name}"])


def integers(session: Handle, name: str) -> list[Any]:
    return session._list("circg_session_integers", SessionKey[f"SESSION_{name}"])


def reals(session: Handle, name: str) -> list[Any]:
    return session._list("circg_session_reals", SessionKey[f"SESSION_{name}"])


def mouths_of(session: Handle) -> list[Optional[Mouth]]:
    rows = zip(indices(session, "MOUTHS"), indices(session, "EDGES"),
               integers(session, "OVERHANGS"), integers(session, "PLUG_ROOMS"))
    return [None if from_index(quarter) is None else Mouth(90 * quarter, Edges(edges), *lengths)
            for quarter, edges, *lengths in rows]


def nearness_of(session: Handle) -> list[Nearness]:
    parts = indices(session, "NEAR_PARTS")
    pins = [from_index(pin) for pin in indices(session, "NEAR_PINS")]
    return [Nearness((parts[2 * i], parts[2 * i + 1]), (pins[2 * i], pins[2 * i + 1]), distance)
            for i, distance in enumerate(integers(session, "NEAR_DISTANCES"))]


def constraints_of(session: Handle) -> Constraints:
    starts, angles = indices(session, "ANGLE_STARTS"), reals(session, "ANGLES")
    gaps = integers(session, "PAD_GAPS")
    class_count = round(len(gaps) ** 0.5)
    return Constraints(
        angles=[angles[start:end] for start, end in zip(starts, starts[1:])],
        spacings=integers(session, "SPACINGS"),
        heights=integers(session, "HEIGHTS"),
        mouths=mouths_of(session),
        part_regions=[from_index(region) for region in indices(session, "REGIONS")],
        regions=[item_from_c(item) for item in session._list("circg_session_regions")],
        near=nearness_of(session),
        net_weights=reals(session, "NET_WEIGHTS"),
        gap_classes=indices(session, "GAP_CLASSES"),
        pad_gaps=[gaps[row * class_count:(row + 1) * class_count] for row in range(class_count)],
        grid=integers(session, "GRID")[0],
        distances={name: integers(session, f"{name.upper()}_DISTANCE")[0] for name in DISTANCES})
