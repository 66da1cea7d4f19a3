"""Every call to KiCad. When `pcbnew` gives way to the IPC interface, only this file changes."""
from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

import pcbnew  # type: ignore[import]
import wx  # type: ignore[import]
import wx.aui  # type: ignore[import]

from .changes import Changes, PartKey, Place, Point, TrackEnd

IS_KICAD_6 = pcbnew.Version().startswith("6")
TOP_TO_BOTTOM = getattr(pcbnew, "FLIP_DIRECTION_TOP_BOTTOM", False)


def native_point(point: Point) -> Any:
    return (pcbnew.wxPoint if IS_KICAD_6 else pcbnew.VECTOR2I)(*point)


def native_angle(degrees: float) -> Any:
    return degrees * 10 if IS_KICAD_6 else pcbnew.EDA_ANGLE(degrees, pcbnew.DEGREES_T)


def key_of(footprint: Any) -> PartKey:
    at = footprint.GetPosition()
    return PartKey(footprint.m_Uuid.AsString(), (at.x, at.y))


def listed(items: Any) -> list[Any]:
    """KiCad's own iterators over tracks and drawings raise where it was built with SWIG 4.5."""
    return [items[index] for index in range(len(items))]


def groups_around(item: Any) -> list[Any]:
    """From the innermost to the outermost."""
    groups = []
    while (group := item.GetParentGroup()) is not None:
        # From KiCad 10 this is an EDA_GROUP, which has no id, parent or selection of its own.
        item = group.AsEdaItem() if hasattr(group, "AsEdaItem") else group
        groups.append(item)
    return groups


def outermost_group(item: Any) -> str:
    groups = groups_around(item)
    return str(groups[-1].m_Uuid.AsString()) if groups else ""


def ends_of(track: Any) -> set[TrackEnd]:
    return {TrackEnd(track.GetNetname(), (end.x, end.y), track.GetClass() == "PCB_VIA")
            for end in (track.GetStart(), track.GetEnd())}


def is_protected(track: Any) -> bool:
    """Such a track may share both ends with tracks that go. A tuning pattern is no group."""
    return track.IsLocked() or any(group.GetClass() == "PCB_GROUP"
                                   for group in groups_around(track))


def move_part(footprint: Any, place: Place) -> None:
    if footprint.IsFlipped() != place.on_back:
        footprint.Flip(footprint.GetPosition(), TOP_TO_BOTTOM)
    footprint.SetOrientationDegrees(place.angle)
    footprint.SetPosition(native_point(place.at))


def move_reference(footprint: Any, place: Place) -> None:
    text = footprint.Reference()
    text.SetHorizJustify(0)  # Centered, in every release.
    text.SetVertJustify(0)
    upright = 90 - (90 - place.angle) % 180
    own_angle = upright - footprint.GetOrientationDegrees() if IS_KICAD_6 else upright
    text.SetTextAngle(native_angle(own_angle))
    text.SetPosition(native_point(place.at))


def carry(item: Any, motion: Place) -> None:
    origin = native_point((0, 0))
    if motion.on_back:
        item.Flip(origin, TOP_TO_BOTTOM)
    item.Rotate(origin, native_angle(motion.angle))
    item.Move(native_point(motion.at))


class OpenBoard:
    """The board in the editor. KiCad makes one undo step of all that a run does to it."""

    def __init__(self) -> None:
        self.native = pcbnew.GetBoard()
        self.window = wx.FindWindowByName("PcbFrame")

    @property
    def path(self) -> Path | None:
        name = self.native.GetFileName()
        return Path(name) if name else None

    def save_copy(self, path: Path) -> None:
        skip_settings = True  # Otherwise KiCad would rename the open project.
        if not pcbnew.SaveBoard(str(path), self.native, skip_settings):
            raise OSError(f"KiCad could not write a copy of the board to {path}")

    def selection(self) -> list[PartKey]:
        """A part counts if it, one of its pads or a group around it is selected."""
        return [key_of(footprint) for footprint in self.native.GetFootprints()
                if any(item.IsSelected()
                       for item in (footprint, *footprint.Pads(), *groups_around(footprint)))]

    def select(self, parts: set[PartKey]) -> None:
        for footprint in self.native.GetFootprints():
            if key_of(footprint) in parts:
                footprint.SetSelected()
        if IS_KICAD_6:
            # Its selection tool notices the marks only when it undoes or redoes. So once the run
            # has ended, its own step, which changed nothing else, is taken back and done again.
            for tip in ("Undo last edit", "Redo last edit"):
                wx.CallAfter(self.press_tool, wx.GetTranslation(tip))

    def press_tool(self, tip: str) -> None:
        for bar in self.window.GetChildren():
            count = bar.GetToolCount() if isinstance(bar, wx.aui.AuiToolBar) else 0
            for tool in (bar.FindToolByIndex(index) for index in range(count)):
                if tool.GetShortHelp().startswith(tip):
                    bar.GetEventHandler().ProcessEvent(wx.CommandEvent(wx.wxEVT_TOOL, tool.GetId()))

    def apply(self, changes: Changes) -> None:
        footprints = {key_of(footprint): footprint for footprint in self.native.GetFootprints()}
        self.remove_tracks(changes.removed_track_ends)
        if changes.removes_fills:
            for zone in self.native.Zones():
                zone.UnFill()
        motions = {outermost_group(footprints[key]): motion
                   for key, motion in changes.groups.items()}
        for item in (*listed(self.native.Tracks()), *self.native.Zones(),
                     *listed(self.native.Drawings())):
            if (group := outermost_group(item)) in motions:
                carry(item, motions[group])
        for key, place in changes.parts.items():
            move_part(footprints[key], place)
        for key, place in changes.references.items():
            move_reference(footprints[key], place)
        for (key, number), net in changes.pad_nets.items():
            for pad in footprints[key].Pads():
                if pad.GetNumber() == number:
                    pad.SetNet(self.native.FindNet(net))
        self.add_copper(changes)
        pcbnew.Refresh()

    def add_copper(self, changes: Changes) -> None:
        inner = [getattr(pcbnew, f"In{number}_Cu")
                 for number in range(1, self.native.GetCopperLayerCount() - 1)]
        layers = [pcbnew.F_Cu, *inner, pcbnew.B_Cu]
        for track in changes.tracks:
            item = pcbnew.PCB_TRACK(self.native)
            item.SetStart(native_point(track.start))
            item.SetEnd(native_point(track.end))
            item.SetLayer(layers[track.layer])
            item.SetWidth(track.width)
            item.SetNet(self.native.FindNet(track.net))
            self.native.Add(item)
        for via in changes.vias:
            item = pcbnew.PCB_VIA(self.native)
            item.SetPosition(native_point(via.at))
            item.SetLayerPair(pcbnew.F_Cu, pcbnew.B_Cu)
            item.SetWidth(via.diameter)
            item.SetDrill(via.drill)
            item.SetNet(self.native.FindNet(via.net))
            self.native.Add(item)

    def remove_tracks(self, ends: set[TrackEnd]) -> None:
        for track in listed(self.native.Tracks()):
            if ends_of(track) <= ends and not is_protected(track):
                self.native.Remove(track)


def register(run: Callable[[OpenBoard], None]) -> None:
    """Adds an item to Tools > External Plugins, and a button to the toolbar."""
    class Action(pcbnew.ActionPlugin):  # type: ignore[misc]
        def defaults(self) -> None:
            self.name = "Place with circgraph"
            self.category = "Placement"
            self.description = "Place parts by the structure of the circuit"
            self.show_toolbar_button = True
            self.icon_file_name = str(Path(__file__).with_name("toolbar.png"))

        def Run(self) -> None:
            run(OpenBoard())

    Action().register()
