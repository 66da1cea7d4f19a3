"""The plug-in's windows, in the order that the user meets them: request, progress, preview."""
from __future__ import annotations

import itertools
import os
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Callable, TypeVar

import circgraph
import wx  # type: ignore[import]

from .editor import OpenBoard
from .preview import Preview
from .tasks import NothingToDo, Offer, Request, Snapshot, Task, summary_of_routing

TITLE = "Place with circgraph"
EFFORTS = ["fast", "normal", "thorough"]
BORDER = 10
MOST_SHOWN_LINES = 20
MILLISECONDS_BETWEEN_UPDATES = 50

Result = TypeVar("Result")


class RequestDialog(wx.Dialog):  # type: ignore[misc]
    def __init__(self, parent: Any, selected_count: int) -> None:
        super().__init__(parent, title=TITLE)
        self.tasks = wx.RadioBox(self, label=f"Task (selected parts: {selected_count})",
                                 choices=[task.value for task in Task], style=wx.RA_SPECIFY_ROWS)
        for index, task in enumerate(Task):
            self.tasks.EnableItem(index, selected_count > 0 or not task.needs_selection)
        self.tasks.SetSelection(list(Task).index(Task.PLACE_SELECTION if selected_count
                                                 else Task.PLACE_ALL))
        self.unroute = wx.CheckBox(self, label="Move routed parts too, and remove their tracks")
        self.both_sides = wx.CheckBox(self, label="Let parts change side")
        self.tidy_references = wx.CheckBox(self, label="Move references clear of pads")
        self.tidy_references.SetValue(True)
        self.swap_gates = wx.CheckBox(self, label="Swap equal gates; the schematic has to follow")
        self.swap_gates.Disable()
        self.candidates = wx.Choice(self, choices=[str(count) for count in range(1, 9)])
        self.candidates.SetSelection(0)
        self.effort = wx.Choice(self, choices=EFFORTS)
        self.effort.SetStringSelection("normal")
        self.tasks.Bind(wx.EVT_RADIOBOX, self.on_task)

        effort_row = wx.BoxSizer(wx.HORIZONTAL)
        effort_row.Add(wx.StaticText(self, label="Effort:"), 0, wx.CENTER | wx.RIGHT, BORDER)
        effort_row.Add(self.effort, 0, wx.RIGHT, 2 * BORDER)
        effort_row.Add(wx.StaticText(self, label="Floorplans:"), 0, wx.CENTER | wx.RIGHT, BORDER)
        effort_row.Add(self.candidates)
        column = wx.BoxSizer(wx.VERTICAL)
        for row in (self.tasks, self.unroute, self.both_sides, self.tidy_references,
                    self.swap_gates, effort_row):
            column.Add(row, 0, wx.EXPAND | wx.LEFT | wx.RIGHT | wx.TOP, BORDER)
        column.Add(self.CreateStdDialogButtonSizer(wx.OK | wx.CANCEL), 0, wx.EXPAND | wx.ALL,
                   BORDER)
        self.SetSizerAndFit(column)
        self.CenterOnParent()

    @property
    def request(self) -> Request:
        return Request(list(Task)[self.tasks.GetSelection()], self.effort.GetStringSelection(),
                       unroute=self.unroute.GetValue(), both_sides=self.both_sides.GetValue(),
                       tidy_references=self.tidy_references.GetValue(),
                       swap_gates=self.swap_gates.GetValue(),
                       candidates=self.candidates.GetSelection() + 1)

    def on_task(self, _: Any) -> None:
        for control in (self.unroute, self.both_sides, self.tidy_references, self.candidates):
            control.Enable(self.request.task not in (Task.SELECT_NEIGHBORHOOD, Task.ROUTE))
        self.swap_gates.Enable(self.request.task is Task.LAY_OUT)
        self.effort.Enable(self.request.task is not Task.SELECT_NEIGHBORHOOD)


class PreviewDialog(wx.Dialog):  # type: ignore[misc]
    """It ends with wx.ID_OK to apply, wx.ID_RETRY for another candidate, or wx.ID_CANCEL."""

    def __init__(self, parent: Any, placement: circgraph.Placement, lines: list[str],
                 number: int) -> None:
        super().__init__(parent, title=f"Candidate {number}",
                         style=wx.DEFAULT_DIALOG_STYLE | wx.RESIZE_BORDER)
        self.summary = wx.TextCtrl(self, value="\n".join(lines), size=self.FromDIP((-1, 120)),
                                   style=wx.TE_MULTILINE | wx.TE_READONLY)
        another = wx.Button(self, wx.ID_RETRY, "Try &another")
        another.Bind(wx.EVT_BUTTON, lambda _: self.EndModal(wx.ID_RETRY))
        apply = wx.Button(self, wx.ID_OK, "A&pply")
        apply.SetDefault()
        apply.SetFocus()

        buttons = wx.BoxSizer(wx.HORIZONTAL)
        buttons.Add(another)
        buttons.AddStretchSpacer()
        buttons.Add(wx.Button(self, wx.ID_CANCEL), 0, wx.RIGHT, BORDER)
        buttons.Add(apply)
        column = wx.BoxSizer(wx.VERTICAL)
        column.Add(Preview(self, placement), 1, wx.EXPAND | wx.ALL, BORDER)
        for row in (self.summary, buttons):
            column.Add(row, 0, wx.EXPAND | wx.LEFT | wx.RIGHT | wx.BOTTOM, BORDER)
        self.SetSizerAndFit(column)
        self.CenterOnParent()


class ProgressDialog(wx.Dialog):  # type: ignore[misc]
    """Runs a search on a thread of its own, so that the editor stays alive and Cancel is prompt."""

    STEPS = 1000

    def __init__(self, parent: Any, warnings: list[str], title: str = "Placing") -> None:
        super().__init__(parent, title=title)
        self.stage = wx.StaticText(self)
        self.gauge = wx.Gauge(self, range=self.STEPS, size=self.FromDIP((360, -1)))
        column = wx.BoxSizer(wx.VERTICAL)
        for row in (self.stage, self.gauge):
            column.Add(row, 0, wx.EXPAND | wx.LEFT | wx.RIGHT | wx.TOP, BORDER)
        column.Add(self.CreateStdDialogButtonSizer(wx.CANCEL), 0, wx.EXPAND | wx.ALL, BORDER)
        self.SetSizerAndFit(column)
        self.CenterOnParent()
        self.latest = ("starting", 0, 1)
        self.context = listening(warnings)
        self.context.progress = self.note_progress

    def note_progress(self, stage: str, done: int, total: int) -> None:
        self.latest = (stage, done, total)

    def show_progress(self, is_done: bool) -> None:
        stage, done, total = self.latest
        self.stage.SetLabelText(stage.capitalize())
        self.gauge.SetValue(self.STEPS * min(done, total) // max(total, 1))
        if is_done and self.IsModal():
            self.EndModal(wx.ID_OK)

    def run(self, search: Callable[[], Result]) -> Result | None:
        """None if the user cancels."""
        def search_in_context() -> Result:
            with self.context:
                return search()

        with ThreadPoolExecutor(1) as worker:
            result = worker.submit(search_in_context)
            timer = wx.Timer(self)
            self.Bind(wx.EVT_TIMER, lambda _: self.show_progress(result.done()), timer)
            timer.Start(MILLISECONDS_BETWEEN_UPDATES)
            canceled = self.ShowModal() != wx.ID_OK
            timer.Stop()
            if canceled:
                self.context.cancel()
        return None if canceled else result.result()


def listening(warnings: list[str]) -> circgraph.Context:
    def log(level: circgraph.LogLevel, message: str) -> None:
        if level == circgraph.LogLevel.WARNING and message not in warnings:
            warnings.append(message)
    return circgraph.Context(log=log)


def offer_candidates(board: OpenBoard, snapshot: Snapshot, request: Request, selection: list[int],
                     warnings: list[str]) -> None:
    """Once the candidates of one search have been seen, it searches with the next seed."""
    offers: list[Offer] = []
    for number in itertools.count(1):
        if not offers:
            with ProgressDialog(board.window, warnings) as progress:
                offers = progress.run(lambda: snapshot.offers(request, selection)) or []
            request.seed += 1
        if not offers:
            return
        placement, lines = offers.pop(0)
        lines += [f"Warning: {without_folder(snapshot, warning)}" for warning in warnings]
        with PreviewDialog(board.window, placement, lines, number) as dialog:
            answer = dialog.ShowModal()
        if answer == wx.ID_OK:
            board.apply(snapshot.changes_of(placement))
        if answer != wx.ID_RETRY:
            return


def route(board: OpenBoard, snapshot: Snapshot, request: Request, warnings: list[str]) -> None:
    with ProgressDialog(board.window, warnings, "Routing") as progress:
        routing = progress.run(lambda: snapshot.route(request))
    if routing is None:
        return
    board.apply(snapshot.changes_of(routing.placement))
    headline, *lines = summary_of_routing(routing)
    lines += [f"Warning: {without_folder(snapshot, warning)}" for warning in warnings]
    with wx.GenericMessageDialog(board.window, headline, TITLE, wx.OK) as dialog:
        dialog.SetExtendedMessage("\n".join(lines[:MOST_SHOWN_LINES]))
        dialog.ShowModal()


def without_folder(snapshot: Snapshot | None, message: str) -> str:
    """The library names the temporary copy, whose folder would only puzzle the user."""
    return message.replace(snapshot.folder + os.sep, "") if snapshot else message


def run(board: OpenBoard) -> None:
    selected = board.selection()
    with RequestDialog(board.window, len(selected)) as dialog:
        if dialog.ShowModal() != wx.ID_OK:
            return
        request = dialog.request
    snapshot = None
    warnings: list[str] = []
    try:
        with listening(warnings):
            snapshot = Snapshot(board.save_copy, board.path)
            selection = snapshot.parts_of(selected)
            if request.task is Task.SELECT_NEIGHBORHOOD:
                board.select(snapshot.neighborhood_of(selection))
            elif request.task is Task.ROUTE:
                route(board, snapshot, request, warnings)
            else:
                offer_candidates(board, snapshot, request, selection, warnings)
    except (circgraph.Error, NothingToDo, OSError) as problem:
        with wx.GenericMessageDialog(board.window, "The board was not changed.", TITLE,
                                     wx.OK | wx.ICON_WARNING) as dialog:
            dialog.SetExtendedMessage(without_folder(snapshot, str(problem)))
            dialog.ShowModal()
