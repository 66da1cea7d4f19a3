"""A board as the library reads it, with its shapes as shapely's, in millimeters on the board."""
import cmath
import ctypes
import math
from ctypes import (POINTER, Structure, byref, c_char_p, c_double, c_int32, c_int64, c_size_t,
                    c_uint32, c_void_p)
from functools import reduce

from shapely import affinity, geometry

from support.project import BUILD

LIBRARY = ctypes.CDLL(str(BUILD / "lib" / "libcircgraph.so"))
LIBRARY.circg_context_error.restype = c_char_p
NONE = 0xFFFFFFFF
OUTLINE, PART, BODY, PAD, HOLE, KEEPOUT, COPPER, TEXT, GROUP, AREA, NET_CLASS = range(11)
REFERENCES, VALUES, FOOTPRINTS, SHEETS, SHEET_NAMES, IDS, SYMBOLS, NET_NAMES = range(8)
MOVE_TEXT, MOVE_GROUP, REMOVE_TRACK, REMOVE_ZONE_FILLS, DRAW_OUTLINE = range(5)


class Point(Structure):
    _fields_ = [("x", c_int64), ("y", c_int64)]


class Pose(Structure):
    _fields_ = [("at", Point), ("angle", c_double), ("side", c_int32), ("reserved", c_int32)]


class Shape(Structure):
    _fields_ = [("points", POINTER(Point)), ("point_count", c_size_t),
                ("ring_ends", POINTER(c_uint32)), ("ring_count", c_size_t), ("radius", c_int64)]


class Item(Structure):
    _fields_ = [("name", c_char_p), ("shape", Shape), ("pose", Pose), ("size", c_int64),
                *((name, c_uint32) for name in ("index", "part", "net", "group", "sides", "flags")),
                ("pin", c_uint32), ("reserved", c_uint32), ("width", c_int64)]


class Edit(Structure):
    _fields_ = [("kind", c_int32), ("owner", c_uint32), ("index", c_uint32),
                ("reserved", c_uint32), ("pose", Pose), ("shape", Shape)]


class Failure(Exception):
    pass


def pose(x, y, angle=0, side=0):
    return Pose(Point(round(x * 1e6), round(y * 1e6)), angle, side)


def polygon(*corners):
    return Shape((Point * len(corners))(*(pose(*corner).at for corner in corners)), len(corners))


def area_of(shape):
    points = [(point.x / 1e6, point.y / 1e6) for point in shape.points[:shape.point_count]]
    if not points:
        return geometry.Polygon()
    if len(points) < 3:
        return geometry.MultiPoint(points).convex_hull.buffer(shape.radius / 1e6, 64)
    ends = shape.ring_ends[:shape.ring_count] if shape.ring_count else [len(points)]
    rings = (geometry.Polygon(points[start:end]).buffer(0) for start, end in zip([0] + ends, ends))
    return reduce(lambda one, other: one ^ other, rings).buffer(shape.radius / 1e6, 64)


def placed(area, where):
    unturned = affinity.scale(area, 1, -1 if where.side else 1, origin=(0, 0))
    turned = affinity.rotate(unturned, -where.angle, origin=(0, 0))
    return affinity.translate(turned, where.at.x / 1e6, where.at.y / 1e6)


class Design:
    def __init__(self, path):
        self.context, self.design, self.board, self.circuit = (c_void_p() for _ in range(4))
        LIBRARY.circg_context_new(byref(self.context))
        self.call("design_read", bytes(path), None, byref(self.design))
        self.call("design_board", self.design, byref(self.board))
        self.call("design_circuit", self.design, byref(self.circuit))
        self.parts = self.items(PART)

    def __del__(self):
        LIBRARY.circg_design_free(self.design)
        LIBRARY.circg_context_free(self.context)

    def call(self, name, *arguments):
        if getattr(LIBRARY, "circg_" + name)(self.context, *arguments):
            raise Failure(LIBRARY.circg_context_error(self.context).decode())

    def strings(self, name, *arguments):
        texts, count = POINTER(c_char_p)(), c_size_t()
        self.call(name, *arguments, byref(texts), byref(count))
        return [text.decode() for text in texts[:count.value]]

    def texts(self, key):
        return self.strings("circuit_texts", self.circuit, key)

    @property
    def warnings(self):
        return "\n".join(self.strings("context_warnings"))

    def setting(self, key):
        value = c_int64()
        self.call("board_get_setting", self.board, key, byref(value))
        return value.value / 1e6

    def items(self, kind):
        count = c_size_t()
        self.call("board_items", self.board, kind, None, c_size_t(0), byref(count))
        items = (Item * count.value)()
        self.call("board_items", self.board, kind, items, count, byref(count))
        items.design = self  # They borrow from it.
        return list(items)

    def on_board(self, area, part):
        return area if part == NONE else placed(area, self.parts[part].pose)

    def area(self, item):
        return self.on_board(area_of(item.shape), item.part)

    def position(self, item):
        owner = self.parts[item.part].pose
        own = complex(item.pose.at.x, -item.pose.at.y if owner.side else item.pose.at.y)
        at = own * cmath.rect(1, -math.radians(owner.angle)) + complex(owner.at.x, owner.at.y)
        return (at.real / 1e6, at.imag / 1e6)

    def write(self, poses=None, edits=()):
        """The file's bytes, with `poses` by part number and the edits carried out."""
        placement, buffer, data, size = c_void_p(), c_void_p(), c_void_p(), c_size_t()
        self.call("placement_new", self.board, byref(placement))
        try:
            for part, where in (poses or {}).items():
                self.call("placement_set_pose", placement, part, byref(where))
            for edit in edits:
                self.call("placement_add_edit", placement, byref(edit))
            self.call("design_write", self.design, placement, None, byref(buffer))
            self.call("buffer_bytes", buffer, byref(data), byref(size))
            return ctypes.string_at(data, size.value)
        finally:
            LIBRARY.circg_buffer_free(buffer)
            LIBRARY.circg_placement_free(placement)
