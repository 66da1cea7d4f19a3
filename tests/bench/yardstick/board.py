"""A board as KiCad 6 reads it, in millimeters and as shapely shapes."""
import re

import pcbnew
from shapely.geometry import GeometryCollection, MultiPoint, Point, Polygon, box
from shapely.ops import unary_union

COPPER = (pcbnew.F_Cu, pcbnew.B_Cu)
COURTYARDS = (pcbnew.F_CrtYd, pcbnew.B_CrtYd)
DRAWINGS = ((pcbnew.F_Fab, pcbnew.F_SilkS), (pcbnew.B_Fab, pcbnew.B_SilkS))


def mm(point):
    return (point.x / 1e6, point.y / 1e6)


def ring_of(chain):
    return [mm(chain.CPoint(i)) for i in range(chain.PointCount())]


def area_of(polygons):
    return unary_union([
        Polygon(ring_of(polygons.Outline(i)),
                [ring_of(polygons.Hole(i, k)) for k in range(polygons.HoleCount(i))]).buffer(0)
        for i in range(polygons.OutlineCount()) if polygons.Outline(i).PointCount() > 2])


def shape_of(drawing):
    """Enough of it for a convex hull. Whatever is no line, arc or circle counts by its box."""
    ends = [mm(drawing.GetStart()), mm(drawing.GetEnd())]
    if drawing.GetShape() == pcbnew.SHAPE_T_SEGMENT:
        return MultiPoint(ends)
    if drawing.GetShape() == pcbnew.SHAPE_T_ARC:
        return MultiPoint([*ends, mm(drawing.GetArcMid())])
    if drawing.GetShape() == pcbnew.SHAPE_T_CIRCLE:
        return Point(mm(drawing.GetCenter())).buffer(drawing.GetRadius() / 1e6)
    bounds = drawing.GetBoundingBox()
    return box(*mm(bounds.GetOrigin()), *mm(bounds.GetEnd())).buffer(-drawing.GetWidth() / 2e6)


def keepouts_of(zones):
    """Each side, with an area that forbids footprints there."""
    return [(side, area_of(zone.Outline())) for zone in zones for side in (0, 1)
            if zone.GetIsRuleArea() and zone.GetDoNotAllowFootprints()
            and zone.IsOnLayer(COPPER[side])]


class Pad:
    def __init__(self, pad):
        self.number, self.net, self.at = pad.GetNumber(), pad.GetNetname(), mm(pad.GetPosition())
        self.shape = area_of(pad.GetEffectivePolygon())
        has_hole = pad.GetDrillSize().x > 0
        self.sides = {side for side in (0, 1) if has_hole or pad.IsOnLayer(COPPER[side])}


class Part:
    def __init__(self, footprint):
        self.footprint = footprint
        self.reference = footprint.GetReference()
        self.letters = re.match("[A-Z]*", self.reference.upper())[0]
        self.package = footprint.GetFPID().GetUniStringLibId()
        self.at, self.side = mm(footprint.GetPosition()), int(footprint.IsFlipped())
        self.angle = footprint.GetOrientationDegrees() % 360
        self.is_locked = footprint.IsLocked()
        self.pads = [pad for pad in map(Pad, footprint.Pads()) if pad.sides]
        self.copper = unary_union([pad.shape for pad in self.pads])
        self.keepouts = keepouts_of(footprint.Zones())
        drawings = [item for item in footprint.GraphicalItems() if item.GetClass() == "MGRAPHIC"]
        self.draws_outline = any(item.GetLayer() == pcbnew.Edge_Cuts for item in drawings)
        self.body = self.courtyard() or self.hull(drawings)

    def courtyard(self):
        self.footprint.BuildCourtyardCaches()
        return area_of(self.footprint.GetCourtyard(COURTYARDS[self.side]))

    def hull(self, drawings):
        """A logo, which has no pads, takes no room."""
        shapes = [shape_of(item) for item in drawings
                  if self.pads and item.GetLayer() in DRAWINGS[self.side]]
        return GeometryCollection([*shapes, self.copper]).convex_hull


class Board:
    def __init__(self, path):
        self.kicad = pcbnew.LoadBoard(str(path))
        self.parts = [Part(footprint) for footprint in self.kicad.GetFootprints()]
        polygons = pcbnew.SHAPE_POLY_SET()
        self.kicad.GetBoardPolygonOutlines(polygons)
        self.outline = area_of(polygons)
        self.keepouts = keepouts_of(self.kicad.Zones())
