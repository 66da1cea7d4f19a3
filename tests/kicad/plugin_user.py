"""Plays the user inside the real editor, which loads this file as a plug-in of its own.

It works the toolbar and the buttons, and writes what it saw to ~/seen.json for the tests to judge.
Each `yield` waits until its condition holds, while the editor runs on.
"""
import json
import os
import time
import traceback
from pathlib import Path

import pcbnew
import wx
import wx.aui

HOME = Path.home()
PATIENCE = 120
seen = {}


def frame():
    return wx.FindWindowByName("PcbFrame")


def window(title):
    return next((found for found in wx.GetTopLevelWindows()
                 if found.IsShown() and found.GetTitle().startswith(title)), None)


def click_tool(tip):
    """The toolbar button whose tooltip starts with these words."""
    bars = [child for child in frame().GetChildren() if isinstance(child, wx.aui.AuiToolBar)]
    bar, tool = next((bar, tool) for bar in bars
                     for tool in map(bar.FindToolByIndex, range(bar.GetToolCount()))
                     if tool.GetShortHelp().lower().startswith(tip))
    event = wx.CommandEvent(wx.wxEVT_TOOL, tool.GetId())
    event.SetEventObject(bar)
    wx.PostEvent(bar, event)


def press(dialog, button_id):
    button = dialog.FindWindow(button_id)
    wx.PostEvent(button, wx.CommandEvent(wx.wxEVT_BUTTON, button_id))


def pause(seconds):
    end = time.monotonic() + seconds
    return lambda: time.monotonic() > end


def screenshot(name):
    if (HOME / "shots").is_dir():
        yield pause(1)
        save_screen(name)


def save_screen(name):
    """The display's frame buffer is a file, in XWD format."""
    if (HOME / "shots").is_dir():
        (HOME / "shots" / f"{name}.xwd").write_bytes((HOME / "Xvfb_screen0").read_bytes())


def footprints():
    return {found.GetReference(): found for found in pcbnew.GetBoard().GetFootprints()}


def listed(items):
    return [items[index] for index in range(len(items))]


def state():
    board = pcbnew.GetBoard()
    return {"parts": {reference: [found.GetPosition().x, found.GetPosition().y,
                                  found.GetOrientationDegrees() % 360, found.IsFlipped(),
                                  found.Reference().GetPosition().x,
                                  found.Reference().GetPosition().y]
                      for reference, found in footprints().items()},
            "tracks": sorted([track.GetNetname(), track.GetStart().x, track.GetStart().y]
                             for track in listed(board.Tracks())),
            "lines": [[line.GetStart().x, line.GetStart().y]
                      for line in map(pcbnew.Cast_to_PCB_SHAPE, listed(board.Drawings()))
                      if line and line.GetLayer() == pcbnew.Cmts_User],
            "selected": sorted(name for name, found in footprints().items() if found.IsSelected())}


def record(name):
    seen[name] = state()
    pcbnew.SaveBoard(str(HOME / f"{name}.kicad_pcb"), pcbnew.GetBoard(), True)


def select(references):
    for reference, found in footprints().items():
        found.SetSelected() if reference in references else found.ClearSelected()


def lay_out_by_hand(references):
    """In two columns above the first channel's terminal."""
    point = pcbnew.wxPoint if pcbnew.Version().startswith("6") else pcbnew.VECTOR2I
    for index, reference in enumerate(references):
        footprint = footprints()[reference]
        footprint.SetOrientationDegrees(0)
        footprint.SetPosition(point(52_600_000 + index % 2 * 4_800_000,
                                    80_000_000 - index // 2 * 3_000_000))
    record("by hand")


def request(task, effort="fast", **switches):
    click_tool("place with circgraph")
    yield lambda: window("Place with circgraph")
    dialog = window("Place with circgraph")
    dialog.tasks.SetSelection(next(index for index in range(dialog.tasks.GetCount())
                                   if task in dialog.tasks.GetString(index)))
    dialog.effort.SetStringSelection(effort)
    for name, value in switches.items():
        control = getattr(dialog, name)
        if isinstance(control, wx.Choice):
            control.SetStringSelection(str(value))
        else:
            control.SetValue(value)
    if task == "all parts" and "request" not in seen:
        seen["request"] = [dialog.tasks.IsItemEnabled(i) for i in range(dialog.tasks.GetCount())]
        yield from screenshot("request")
    press(dialog, wx.ID_OK)
    yield lambda: not dialog


def finished():
    yield lambda: not pcbnew.IsActionRunning()
    yield pause(0.2)


def apply(name, candidate=1):
    yield lambda: window(f"Candidate {candidate}")
    seen[f"{name} summary"] = window("Candidate").summary.GetValue()
    yield from screenshot(f"{name}-preview")
    press(window("Candidate"), wx.ID_OK)
    yield from finished()
    record(name)
    yield from screenshot(name)


def undo(name):
    click_tool("undo")
    yield pause(0.5)
    record(name)
    yield from screenshot(name)


def act(plan):
    yield lambda: frame() and frame().IsShown() and pcbnew.GetBoard() and footprints()
    yield pause(1)
    frame().SetSize(0, 0, 1400, 900)
    yield pause(0.3)
    seen["version"] = pcbnew.Version()
    record("start")

    yield from request("all parts", effort="thorough", unroute=True)
    yield lambda: window("Placing")
    yield from screenshot("progress")
    press(window("Placing"), wx.ID_CANCEL)
    yield from finished()
    record("canceled")

    yield from request("all parts", unroute=True, tidy_references=True)
    yield lambda: window("Candidate 1")
    press(window("Candidate 1"), wx.ID_RETRY)
    yield from apply("all", candidate=2)
    yield from undo("undone")

    select(plan["channel"])
    yield from request("selected parts")
    yield from apply("selection")
    lay_out_by_hand(plan["channel"])
    select(plan["channel"])
    yield from request("Copy")
    yield from apply("copied")
    select([])
    yield from request("new parts")
    yield from apply("new")

    select(plan["lone part"])
    yield from request("Copy")
    yield lambda: window("Place with circgraph")
    seen["refusal"] = window("Place with circgraph").GetExtendedMessage()
    yield from screenshot("refusal")
    press(window("Place with circgraph"), wx.ID_OK)
    yield from finished()

    select(plan["lone part"])
    yield from request("neighborhood")
    yield from finished()
    record("neighborhood")
    yield from screenshot("neighborhood")
    click_tool("rotate")
    yield pause(0.5)
    record("rotated")

    yield from request("Route")
    yield lambda: window("Place with circgraph")
    seen["routing summary"] = window("Place with circgraph").GetMessage()
    press(window("Place with circgraph"), wx.ID_OK)
    yield from finished()
    record("routed")

    select([])
    yield from request("Lay out", unroute=True, swap_gates=True, candidates=2)
    yield lambda: window("Candidate 1")
    press(window("Candidate 1"), wx.ID_RETRY)
    yield from apply("laid out", candidate=2)


class Player(wx.Timer):
    """A timer also fires inside a modal dialog, and while progress is shown."""

    def __init__(self, steps):
        super().__init__()
        self.steps, self.condition, self.since = steps, lambda: True, time.monotonic()
        self.Start(20)

    def Notify(self):
        try:
            if self.condition():
                self.condition, self.since = next(self.steps), time.monotonic()
            elif time.monotonic() - self.since > PATIENCE:
                titles = [found.GetTitle() for found in wx.GetTopLevelWindows() if found.IsShown()]
                self.steps.throw(TimeoutError(f"the open windows are {titles}"))
            return
        except StopIteration:
            pass
        except Exception:
            seen["failure"] = traceback.format_exc() + pcbnew.GetWizardsBackTrace()
            save_screen("failure")
        (HOME / "seen.json").write_text(json.dumps(seen))
        os._exit(0)


player = Player(act(json.loads((HOME / "plan.json").read_text())))
