"""A board as KiCad itself reads it, in millimeters and as shapely shapes."""
import math
from functools import cached_property

import pytest
from shapely.geometry import Polygon, box

pcbnew = pytest.importorskip("pcbnew")


def mm(point):
    return (point.x / 1e6, point.y / 1e6)


def box_of(bounds):
    return box(bounds.GetLeft() / 1e6, bounds.GetTop() / 1e6,
               bounds.GetRight() / 1e6, bounds.GetBottom() / 1e6)


class PartView:
    def __init__(self, footprint):
        self.footprint = footprint
        self.reference, self.value = footprint.GetReference(), footprint.GetValue()
        self.at = mm(footprint.GetPosition())
        self.angle = footprint.GetOrientationDegrees() % 360
        self.on_back = footprint.IsFlipped()
        self.pose = (self.at, self.angle, self.on_back)
        self.pads = {pad.GetNumber(): pad for pad in footprint.Pads()}

    @cached_property
    def body(self):
        """Its courtyard, less a micrometer, so that bodies which only touch do not intersect."""
        self.footprint.BuildCourtyardCaches()
        layer = pcbnew.B_CrtYd if self.on_back else pcbnew.F_CrtYd
        ring = self.footprint.GetCourtyard(layer).Outline(0)
        return Polygon([mm(ring.CPoint(i)) for i in range(ring.PointCount())]).buffer(-0.001)

    @property
    def label(self):
        return self.footprint.Reference()

    def pad_at(self, number):
        return mm(self.pads[number].GetPosition())

    def reach(self, other, number):
        """From another part's pad to the nearest of this part's pads on the same net."""
        net = other.pads[number].GetNetname()
        return min(math.dist(self.pad_at(own), other.pad_at(number))
                   for own, pad in self.pads.items() if pad.GetNetname() == net)

    def gap(self, other, number):
        """As reach(), but between the pads' edges."""
        target = other.pads[number]
        return min(box_of(pad.GetBoundingBox()).distance(box_of(target.GetBoundingBox()))
                   for pad in self.pads.values() if pad.GetNetname() == target.GetNetname())


class BoardView(dict):
    """The parts by reference."""

    def __init__(self, path):
        self.board = pcbnew.LoadBoard(str(path))
        super().__init__((part.reference, part)
                         for part in map(PartView, self.board.GetFootprints()))

    def poses(self):
        return {reference: part.pose for reference, part in self.items()}

    def pad_boxes(self):
        """Each pad's part, net and box."""
        return [(reference, pad.GetNetname(), box_of(pad.GetBoundingBox()))
                for reference, part in self.items() for pad in part.pads.values()]

    def tracks(self):
        return [(mm(track.GetStart()), mm(track.GetEnd())) for track in self.board.GetTracks()]
