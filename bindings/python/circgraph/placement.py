"""New places for the parts of one board, and what else changes with them."""
from __future__ import annotations

import functools
from typing import Any, NamedTuple, Optional, Sequence

from . import _abi
from ._abi import EditKind, Hold, Severity, Stop
from ._handles import Buffer, Handle, Pickled, index_array
from ._library import decode, invoke
from ._packing import home_of
from ._pictures import svg_of
from .board import Board
from .circuit import Element
from .context import call
from .geometry import (Point, Pose, Shape, point_from_c, pose_from_c, pose_to_c, shape_from_c,
                       shape_to_c)
from .rules import Rules, rules_of


class Move(NamedTuple):
    """A part, and a pose that differs from the one it has on the board."""

    part: int
    pose: Pose


class Edit(NamedTuple):
    """A change other than a part's move. Its kind says which fields count; see placement.h."""

    kind: EditKind
    owner: int = 0
    number: int = 0
    pose: Pose = Pose(0, 0)
    shape: Shape = Shape()


class Finding(NamedTuple):
    """A missed need or a broken rule: a name for programs, and a sentence for people."""

    kind: str
    message: str
    parts: tuple[int, ...]
    at: Point


class Term(NamedTuple):
    """One term of the placer's score; less is better."""

    before: float
    after: float


def findings(handle: Handle, getter: str) -> list[Finding]:
    def parts_of(finding: Any) -> tuple[int, ...]:
        return tuple(finding.parts[:finding.part_count]) if finding.part_count else ()

    return [Finding(decode(found.kind), decode(found.message), parts_of(found),
                    point_from_c(found.at)) for found in handle._list(getter)]


def hold_name(hold: Hold) -> str:
    """A hold in a word or two, such as "mounting hole"."""
    return decode(invoke("circg_hold_name", hold))


def severity_name(severity: Severity) -> str:
    """A miss's severity as the command spells it, such as "warning"."""
    return decode(invoke("circg_severity_name", severity))


class Placement(Handle):
    """A pose for each part of a board: placement["U1"] reads one, and can be assigned to.

    `rules` are those that it was made under. They apply wherever it is judged with no others."""

    _kind = "placement"
    rules: Optional[Rules] = None

    def __init__(self, board: Board, poses: Optional[Sequence[Pose]] = None) -> None:
        """With each part at its entry of `poses`, or else where the board has it."""
        self._fill(call, "circg_placement_new", Board._checked(board))
        self._from(board)
        if poses is not None:
            self.poses = list(poses)

    def __repr__(self) -> str:
        return f"<Placement that moves {len(self.moves)} of {len(self)} parts>"

    def __reduce__(self) -> Pickled:
        data = Buffer._made("circg_placement_pack", self).data()
        return self._unpacked, (self.board, data), {**home_of(self), "rules": self.rules}

    @classmethod
    def _unpacked(cls, board: Board, data: bytes) -> Placement:
        return cls._made("circg_placement_unpack", board, data, len(data))

    def _repr_svg_(self) -> str:
        return svg_of(self.board.circuit, self.board, self, rules_of(None, self))

    def __len__(self) -> int:
        return self.board.circuit.counts[0]

    def __getitem__(self, part: Element) -> Pose:
        poses, count = self._borrow("circg_placement_poses")
        return pose_from_c(poses[range(count)[self.board.circuit.index(part)]])

    def __setitem__(self, part: Element, pose: Pose) -> None:
        call("circg_placement_set_pose", self, self.board.circuit.index(part), pose_to_c(pose))

    @functools.cached_property
    def board(self) -> Board:
        """The board that the placement is for, as it was."""
        return Board._made("circg_board_retain", Board._borrowed("circg_placement_board", self),
                           make=call)._from(self)

    @property
    def poses(self) -> list[Pose]:
        """A copy of each part's pose."""
        return [pose_from_c(pose) for pose in self._list("circg_placement_poses")]

    @poses.setter
    def poses(self, poses: list[Pose]) -> None:
        packed = (_abi.circg_pose * len(poses))(*map(pose_to_c, poses))
        call("circg_placement_set_poses", self, packed, len(poses))

    @property
    def moves(self) -> list[Move]:
        """The parts that move."""
        return [Move(move.part, pose_from_c(move.pose))
                for move in self._copied("circg_placement_moves")]

    @property
    def holds(self) -> list[Hold]:
        """For each part, why the placer held it."""
        return [Hold(hold) for hold in self._list("circg_placement_holds")]

    @property
    def edits(self) -> list[Edit]:
        """Texts and groups that move, tracks that go, and an outline that was drawn."""
        return [Edit(EditKind(edit.kind), edit.owner, edit.index, pose_from_c(edit.pose),
                     shape_from_c(edit.shape)) for edit in self._list("circg_placement_edits")]

    @property
    def misses(self) -> list[Finding]:
        """The soft needs that the placer could not meet, the worst first."""
        return findings(self, "circg_placement_misses")

    @property
    def severities(self) -> list[Severity]:
        """For each miss, how bad it is."""
        return [Severity(severity) for severity in self._list("circg_placement_severities")]

    @property
    def remedies(self) -> list[str]:
        """For each miss, what would mend it."""
        return [decode(remedy) for remedy in self._list("circg_placement_remedies")]

    @property
    def notes(self) -> list[Finding]:
        """What a person should still check or do, such as custom rules that were not read."""
        return findings(self, "circg_placement_notes")

    @property
    def terms(self) -> dict[str, Term]:
        """The terms of the placer's score, by name."""
        return {decode(term.name): Term(term.before, term.after)
                for term in self._list("circg_placement_terms")}

    @property
    def stop(self) -> Stop:
        """Why the search that made the placement ended."""
        return Stop(self._value("circg_placement_stop"))

    def refuse_blockers(self) -> None:
        """Raise an InfeasibleError if a miss is a blocker."""
        call("circg_placement_refuse_blockers", self)

    def add_edit(self, edit: Edit) -> None:
        """Of two edits for the same text, group or outline, the later counts."""
        owner, number = index_array([edit.owner, edit.number])
        call("circg_placement_add_edit", self,
             _abi.circg_edit(edit.kind, owner, number, 0, pose_to_c(edit.pose),
                             shape_to_c(edit.shape)))

    def apply(self) -> Board:
        """A new board, on which the moves and the edits have been carried out."""
        return Board._made("circg_placement_apply", self)._from(self)
