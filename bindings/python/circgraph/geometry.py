"""Points, shapes and poses.

Lengths are whole nanometers; x grows to the right and y downward, as the board is seen from the
front; angles are degrees, counter-clockwise in that view. A part's own shapes are given as if it
lay on the front, at the origin, at angle 0."""
from __future__ import annotations

import ctypes
import itertools
import math
from typing import Any, Iterable, NamedTuple, Optional, Sequence

from . import _abi
from ._abi import Side, Sides
from ._handles import index_array, integer_array

MM = 1_000_000
"""Nanometers in a millimeter."""

Stroke = Sequence[Sequence[float]]
"""A line's start and end, or an arc's start, middle and end."""


class Point(NamedTuple):
    """A position."""

    x: int
    y: int


class Pose(NamedTuple):
    """Where a part is."""

    x: int
    y: int
    angle: float = 0.0
    side: Side = Side.FRONT

    def apply(self, point: Sequence[float]) -> Point:
        """Where a point of the part's own frame lies on the board."""
        x, y = point[0], -point[1] if self.side == Side.BACK else point[1]
        cosine, sine = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return Point(self.x + round(x * cosine + y * sine), self.y + round(y * cosine - x * sine))


class Shape(NamedTuple):
    """All that lies within `radius` of a core: one point, two, or closed rings.

    A point is in the core if it is inside an odd number of the rings, which gives holes."""

    rings: tuple[tuple[Point, ...], ...] = ()
    radius: int = 0

    @classmethod
    def polygon(cls, *rings: Iterable[Sequence[float]], radius: float = 0) -> Shape:
        """From an outer ring of (x, y) pairs, and any holes or islands."""
        return cls(tuple(tuple(Point(round(x), round(y)) for x, y in ring) for ring in rings),
                   round(radius))

    @classmethod
    def rectangle(cls, left: float, top: float, right: float, bottom: float) -> Shape:
        """An upright one."""
        return cls.polygon([(left, top), (right, top), (right, bottom), (left, bottom)])

    @classmethod
    def disc(cls, x: float, y: float, radius: float) -> Shape:
        """A filled circle."""
        return cls.polygon([(x, y)], radius=radius)

    def placed(self, pose: Pose) -> Shape:
        """A part's own shape, on the board."""
        return Shape(tuple(tuple(map(pose.apply, ring)) for ring in self.rings), self.radius)

    @property
    def bounds(self) -> tuple[int, int, int, int]:
        """Left, top, right and bottom. An empty shape has none, which is a ValueError."""
        xs, ys = zip(*itertools.chain(*self.rings))
        return (min(xs) - self.radius, min(ys) - self.radius,
                max(xs) + self.radius, max(ys) + self.radius)


def point_to_c(point: Sequence[float]) -> _abi.circg_point:
    return _abi.circg_point(*integer_array([round(point[0]), round(point[1])]))


def point_from_c(point: Any) -> Point:
    return Point(point.x, point.y)


def pose_to_c(pose: Pose) -> _abi.circg_pose:
    pose = Pose(*pose)
    side: object = pose.side
    if isinstance(side, Sides):
        raise TypeError("a pose has one side: write Side.FRONT or Side.BACK, not Sides")
    return _abi.circg_pose(point_to_c(pose), pose.angle, Side(pose.side))


def pose_from_c(pose: Any) -> Pose:
    return Pose(pose.at.x, pose.at.y, pose.angle, Side(pose.side))


def stroke_to_c(stroke: Stroke) -> _abi.circg_stroke:
    if len(stroke) not in (2, 3):
        raise ValueError(f"a line has 2 points and an arc 3, but this stroke has {len(stroke)}")
    is_arc = len(stroke) == 3
    return _abi.circg_stroke(point_to_c(stroke[0]), point_to_c(stroke[1] if is_arc else (0, 0)),
                             point_to_c(stroke[-1]), is_arc)


def strokes_to_c(strokes: Iterable[Stroke]) -> tuple[ctypes.Array[_abi.circg_stroke], int]:
    converted = list(map(stroke_to_c, strokes))
    return (_abi.circg_stroke * len(converted))(*converted), len(converted)


def shape_to_c(shape: Optional[Shape]) -> Optional[_abi.circg_shape]:
    if shape is None:
        return None
    points = [point_to_c(point) for ring in shape.rings for point in ring]
    several = len(shape.rings) > 1
    ends = index_array(itertools.accumulate(map(len, shape.rings))) if several else None
    return _abi.circg_shape((_abi.circg_point * len(points))(*points), len(points), ends,
                            len(shape.rings) if several else 0, shape.radius)


def shape_from_c(shape: Any) -> Shape:
    if shape.point_count == 0:
        return Shape()
    numbers = ctypes.cast(shape.points, ctypes.POINTER(ctypes.c_int64))[:2 * shape.point_count]
    points = tuple(map(Point, numbers[0::2], numbers[1::2]))
    ends = shape.ring_ends[:shape.ring_count] if shape.ring_ends else []
    ends = ends or [shape.point_count]
    return Shape(tuple(points[start:end] for start, end in zip([0, *ends], ends)), shape.radius)
