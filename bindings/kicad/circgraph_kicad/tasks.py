"""What the plug-in asks of the library. Nothing here knows the editor or a window."""
from __future__ import annotations

import enum
import shutil
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterable, NamedTuple

import circgraph
from circgraph import CopperKind, EditKind, Hold, ItemKind, Side

from .changes import Changes, NewTrack, NewVia, PartKey, Place, TrackEnd


class Task(enum.Enum):
    PLACE_ALL = "Place all parts"
    PLACE_SELECTION = "Place the selected parts"
    PLACE_NEW = "Place only the new parts, which lie off the board"
    REFINE = "Refine the placement, keeping ICs and connectors within 2 mm"
    TIDY = "Tidy the placement: only line up and even out"
    COPY_CHANNEL = "Copy the selected channel's layout to its fellows"
    SELECT_NEIGHBORHOOD = "Select the neighborhood of the selected parts"
    ROUTE = "Route what is unconnected"
    LAY_OUT = "Lay out the board: place, then route"

    @property
    def needs_selection(self) -> bool:
        return self in (Task.PLACE_SELECTION, Task.COPY_CHANNEL, Task.SELECT_NEIGHBORHOOD)


@dataclass
class Request:
    task: Task
    effort: str = "normal"
    seed: int = 1
    unroute: bool = False
    both_sides: bool = False
    tidy_references: bool = True
    swap_gates: bool = False
    candidates: int = 1


class Offer(NamedTuple):
    placement: circgraph.Placement
    summary: list[str]


class NothingToDo(Exception):
    """The request makes no sense on this board; the message says why."""


def place_of(pose: circgraph.Pose) -> Place:
    return Place((pose.x, pose.y), pose.angle, pose.side == Side.BACK)


class Snapshot:
    """The open board, unsaved changes included, as the library reads it."""

    def __init__(self, save_copy: Callable[[Path], None], path: Path | None) -> None:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder) / (path.name if path else "untitled.kicad_pcb")
            save_copy(copy)
            for suffix in (".kicad_pro", ".kicad_dru"):
                if path and path.with_suffix(suffix).is_file():
                    shutil.copyfile(path.with_suffix(suffix), copy.with_suffix(suffix))
            board = circgraph.read(copy, format="kicad-board").board
        assert board is not None
        self.board = board
        self.folder = folder
        self.keys = [PartKey(name, (pose.x, pose.y))
                     for name, pose in zip(board.circuit.ids, board.poses)]
        rules_path = path.with_suffix(".circgraph.xml") if path else None
        self.rules_path = rules_path if rules_path and rules_path.is_file() else None

    def parts_of(self, keys: Iterable[PartKey]) -> list[int]:
        wanted = set(keys)
        return [part for part, key in enumerate(self.keys) if key in wanted]

    def neighborhood_of(self, parts: list[int]) -> set[PartKey]:
        found = circgraph.Roles(self.board, self.rules_path).neighborhoods
        return {self.keys[member] for part in parts
                for member in found.members[found.of_element[part]]}

    def fellows_of(self, parts: list[int]) -> set[int]:
        """The parts that do the same job in the other copies of a channel."""
        chosen = set(parts)
        candidates = [(repeat.instances, instance)
                      for repeat in circgraph.Roles(self.board, self.rules_path).classes()
                      for instance in repeat.instances]
        instances, template = max(candidates, key=lambda pair: len(chosen.intersection(pair[1])),
                                  default=([], []))
        fellows = {instance[place] for instance in instances if instance is not template
                   for place, part in enumerate(template) if part in chosen}
        if fellows & chosen:
            raise NothingToDo("Parts of several copies are selected. Select just one channel.")
        return {part for part in fellows if part is not None}

    def rules_for(self, request: Request, selection: list[int]) -> circgraph.Rules:
        rules = circgraph.Rules(self.rules_path)
        if request.task is Task.PLACE_SELECTION:
            rules.add("only", selection)
        elif request.task is Task.PLACE_NEW:
            rules.add("only", "is:outside")
        elif request.task is Task.COPY_CHANNEL:
            fellows = self.fellows_of(selection)
            if not fellows:
                raise NothingToDo("The circuit has no other copy of the selected parts.")
            rules.add("template", selection).add("only", sorted(fellows))
        if request.unroute:
            rules.add("settings", unroute=True)
        if not request.tidy_references:
            rules.add("settings", tidy_references=False)
        if request.both_sides:
            rules.add("sides", "*", allow="both")
        return rules

    def offers(self, request: Request, selection: list[int]) -> list[Offer]:
        """The candidates, the best first."""
        rules = self.rules_for(request, selection)
        if request.task is Task.LAY_OUT:
            return [Offer(layout.placement, self.summary_of_layout(layout))
                    for layout in circgraph.layout_candidates(
                        self.board, request.candidates, rules, effort=request.effort,
                        seed=request.seed, swap_gates=request.swap_gates)]
        return [Offer(placement, self.summary_of(placement))
                for placement in circgraph.place_candidates(
                    self.board, request.candidates, rules, effort=request.effort, seed=request.seed,
                    refine=request.task is Task.REFINE, tidy=request.task is Task.TIDY)]

    def route(self, request: Request) -> circgraph.Routing:
        return circgraph.route(self.board, self.rules_path, effort=request.effort)

    def changes_of(self, placement: circgraph.Placement) -> Changes:
        changes = Changes({self.keys[part]: place_of(pose) for part, pose in placement.moves})
        poses, nets = placement.poses, self.board.circuit.net_names
        copper = self.board.items(ItemKind.COPPER)
        member_of = {part.group: key
                     for key, part in zip(self.keys, self.board.items(ItemKind.PART))}
        for edit in placement.edits:
            if edit.kind == EditKind.MOVE_TEXT:
                owner = poses[edit.owner]
                turn = -edit.pose.angle if owner.side == Side.BACK else edit.pose.angle
                changes.references[self.keys[edit.owner]] = Place(
                    owner.apply(edit.pose[:2]), owner.angle + turn, owner.side == Side.BACK)
            elif edit.kind == EditKind.MOVE_GROUP:
                changes.groups[member_of[edit.owner]] = place_of(edit.pose)
            elif edit.kind == EditKind.REMOVE_TRACK:
                track = copper[edit.number]
                net = "" if track.net is None else nets[track.net]
                changes.removed_track_ends.update(TrackEnd(net, end, track.flags == CopperKind.VIA)
                                                  for end in track.shape.rings[0])
            elif edit.kind == EditKind.REMOVE_ZONE_FILLS:
                changes.removes_fills = True
            elif edit.kind == EditKind.ADD_TRACK:
                start, end = edit.shape.rings[0]
                changes.tracks.append(
                    NewTrack(nets[edit.owner], start, end, 2 * edit.shape.radius, edit.number))
            elif edit.kind == EditKind.ADD_VIA:
                changes.vias.append(NewVia(nets[edit.owner], edit.shape.rings[0][0],
                                           2 * edit.shape.radius, edit.number))
        changes.pad_nets = self.new_pad_nets(placement)
        return changes

    def new_pad_nets(self, placement: circgraph.Placement) -> dict[tuple[PartKey, str], str]:
        old, new = self.board.circuit, placement.apply().circuit
        return {(self.keys[old.pin_elements[pin]], old.pin_names[pin]): old.net_names[net]
                for pin, net in enumerate(new.pin_nets) if net != old.pin_nets[pin]}

    def summary_of_layout(self, layout: circgraph.Layout) -> list[str]:
        circuit = self.board.circuit

        def names(pins: Iterable[int]) -> str:
            return " ".join(circuit.pin_names[pin] for pin in pins)

        return [*copper_lines(layout.routing),
                *(f"Swapped in {circuit.references[swap.part]}: the nets of pins "
                  f"{names(swap.old_pins)} go to pins {names(swap.new_pins)}."
                  for swap in layout.swaps),
                *self.summary_of(layout.placement)]

    def summary_of(self, placement: circgraph.Placement) -> list[str]:
        before = circgraph.measure(self.board, self.rules_path)
        after = circgraph.measure(placement, self.rules_path)
        lines = [f"{len(placement.moves)} of {len(placement)} parts move."]
        lines += [f"{before.labels[name].capitalize()}: {before[name]:.0f} before, "
                  f"{after[name]:.0f} after." for name in ("signal_mm", "crossings")]
        holds = Counter(hold for hold in placement.holds if hold != Hold.NONE)
        if holds:
            lines.append("Held: " + ", ".join(f"{count} {circgraph.hold_name(hold)}"
                                              for hold, count in holds.most_common()) + ".")
        if Hold.ROUTED in holds:
            lines.append("Routed parts move only if their tracks may be removed.")
        lines += [f"Missed ({severity.name.lower()}): {miss.message}. To mend it, {remedy}."
                  for miss, severity, remedy
                  in zip(placement.misses, placement.severities, placement.remedies)]
        return lines + [f"Note: {note.message}" for note in placement.notes]


def copper_lines(routing: circgraph.Routing) -> list[str]:
    return [f"{len(routing.tracks)} tracks and {len(routing.vias)} vias are new; "
            f"{len(routing.open)} connections are open.",
            *(finding.message for finding in routing.open)]


def summary_of_routing(routing: circgraph.Routing) -> list[str]:
    return [*copper_lines(routing), *(f"Note: {note.message}" for note in routing.placement.notes)]
