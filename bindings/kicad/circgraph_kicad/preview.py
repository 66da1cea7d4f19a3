"""A picture of a placement, before it touches the board."""
from __future__ import annotations

from typing import Any

import circgraph
import wx  # type: ignore[import]
from circgraph import EditKind, ItemKind, Side, Sides

BACKGROUND = (16, 20, 28)
BOARD = (22, 64, 44)
AIRWIRE = (235, 235, 235, 110)
HELD = (150, 150, 150, 170)
MOVED = {Side.FRONT: (230, 110, 80, 190), Side.BACK: (80, 140, 230, 190)}
FRONT_TRACK = (240, 200, 120, 200)
OTHER_TRACK = (120, 170, 240, 160)
MARGIN = 12


class Preview(wx.Panel):  # type: ignore[misc]
    """Parts that move are orange on the front and blue on the back; those that stay are gray.

    Over them lie the new tracks or, if there are none, the airwires."""

    def __init__(self, parent: Any, placement: circgraph.Placement) -> None:
        super().__init__(parent, style=wx.FULL_REPAINT_ON_RESIZE)
        self.SetMinSize(self.FromDIP(wx.Size(560, 380)))
        self.SetBackgroundStyle(wx.BG_STYLE_PAINT)
        self.Bind(wx.EVT_PAINT, self.on_paint)
        poses, moved = placement.poses, {move.part for move in placement.moves}
        self.outline = placement.board.outline
        self.bodies = [(body.shape.placed(poses[body.part]),
                        MOVED[poses[body.part].side] if body.part in moved else HELD)
                       for body in placement.board.items(ItemKind.BODY)
                       if body.part is not None and body.sides == Sides.FRONT]
        self.lines = [(edit.shape.rings[0][0], edit.shape.rings[0][1],
                       OTHER_TRACK if edit.number else FRONT_TRACK)
                      for edit in placement.edits if edit.kind == EditKind.ADD_TRACK]
        self.lines = self.lines or [(wire.start, wire.end, AIRWIRE)
                                    for wire in circgraph.measure(placement).ratsnest
                                    if not wire.on_rail]

    def on_paint(self, _: Any) -> None:
        canvas = wx.AutoBufferedPaintDC(self)
        canvas.SetBackground(wx.Brush(BACKGROUND))
        canvas.Clear()
        graphics = wx.GraphicsContext.Create(canvas)
        width, height = self.GetClientSize()
        left, top, right, bottom = self.outline.bounds
        scale = min((width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (bottom - top))

        def pixel(point: circgraph.Point) -> tuple[float, float]:
            return (width / 2 + (point.x - (left + right) / 2) * scale,
                    height / 2 + (point.y - (top + bottom) / 2) * scale)

        graphics.SetPen(wx.Pen(BACKGROUND))
        for shape, color in [(self.outline, BOARD), *self.bodies]:
            path = graphics.CreatePath()
            for first, *rest in shape.rings:
                path.MoveToPoint(*pixel(first))
                for point in rest:
                    path.AddLineToPoint(*pixel(point))
                path.CloseSubpath()
            graphics.SetBrush(wx.Brush(wx.Colour(*color)))
            graphics.DrawPath(path, wx.ODDEVEN_RULE)
        for start, end, line_color in self.lines:
            graphics.SetPen(wx.Pen(wx.Colour(*line_color)))
            graphics.StrokeLine(*pixel(start), *pixel(end))
