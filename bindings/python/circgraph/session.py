"""A placer at work on one board: stepped by a host, or driven by a placer written in Python."""
from __future__ import annotations

import ctypes
import functools
from typing import Any, Iterable, Iterator, Mapping, NamedTuple, Optional

from . import _abi
from ._abi import Hold, SessionKey, Severity, Sides
from ._handles import H, Handle, Options, from_index, index_array
from ._library import decode
from .board import Board
from .checking import Metrics
from .circuit import Element
from .constraints import Constraints, constraints_of
from .context import call, long_call
from .geometry import Pose, pose_from_c, pose_to_c
from .hierarchy import Hierarchy
from .placement import Placement, Term
from .rules import Rules
from .structure import Roles

POSE_SIZE = ctypes.sizeof(_abi.circg_pose)


class Price(NamedTuple):
    """What some moves would add to the score, and whether they would break no hard rule."""

    change: float
    fits: bool


def differing(old: bytes, new: bytes, start: int, end: int) -> Iterator[int]:
    """The poses that are not the same in two arrays, found by halving."""
    span = slice(start * POSE_SIZE, end * POSE_SIZE)
    if old[span] == new[span]:
        return
    if end - start == 1:
        yield start
    else:
        yield from differing(old, new, start, (start + end) // 2)
        yield from differing(old, new, (start + end) // 2, end)


class Session(Handle):
    """Start one with start(). It serves one thread at a time. Until the placer is done, parts may
    overlap."""

    _kind = "session"
    _pose_bytes = b""
    _poses: list[Pose]

    @functools.cached_property
    def _lent(self) -> dict[str, Any]:
        return {}

    def _lend(self, kind: type[H], getter: str) -> H:
        """A session that is itself borrowed remembers what it lends, to withdraw that too."""
        lent: H = self._lent.get(getter) or kind._borrowed(getter, self)
        if self._release is None:
            self._lent[getter] = lent
        return lent

    def _parts(self, parts: Iterable[Element]) -> tuple[object, int]:
        indices = index_array(map(self.board.circuit.index, parts))
        return indices, len(indices)

    def _indices(self, key: SessionKey) -> list[int]:
        return self._list("circg_session_indices", key)

    def _moves(self, poses: Mapping[Element, Pose]) -> tuple[object, int]:
        parts = index_array(map(self.board.circuit.index, poses))
        moves = [_abi.circg_move(part, 0, pose_to_c(pose))
                 for part, pose in zip(parts, poses.values())]
        return (_abi.circg_move * len(moves))(*moves), len(moves)

    def _withdraw(self) -> None:
        """For a borrowed session that is about to be freed: later calls fail, and touch nothing."""
        for handle in (self, *self._lent.values()):
            handle._as_parameter_ = ctypes.c_void_p()

    @functools.cached_property
    def board(self) -> Board:
        """As it was, with the outline that was drawn for it, if any."""
        return Board._made("circg_board_retain", Board._borrowed("circg_session_board", self),
                           make=call)

    @property
    def rules(self) -> Rules:
        """A copy of its rules."""
        return Rules._borrowed("circg_session_rules", self).copy()

    @functools.cached_property
    def constraints(self) -> Constraints:
        """What its rules and the defaults ask of each part and net."""
        return constraints_of(self)

    @property
    def roles(self) -> Roles:
        """The roles of its nets and parts."""
        roles = self._lend(Roles, "circg_session_roles")
        roles.circuit = self.board.circuit
        roles._rules = self.rules
        return roles

    @property
    def hierarchy(self) -> Hierarchy:
        """The block tree that the built-in placers lay out."""
        return self._lend(Hierarchy, "circg_session_hierarchy")

    def select(self, selector: str) -> list[int]:
        """The parts that a rule's selector matches, such as "C*,!sheet:Power"."""
        return self._list("circg_session_select_parts", selector)

    def select_nets(self, selector: str) -> list[int]:
        """The nets that a selector matches, such as "class:HV"."""
        return self._list("circg_session_select_nets", selector)

    def pose(self, part: Element) -> Pose:
        """One part's present pose."""
        pose = _abi.circg_pose()
        call("circg_session_pose", self, self.board.circuit.index(part), pose)
        return pose_from_c(pose)

    @property
    def poses(self) -> list[Pose]:
        """A copy of each part's present pose."""
        poses, count = self._borrow("circg_session_poses")
        present = ctypes.string_at(poses, count * POSE_SIZE)
        # A loop may well ask for each part, so only what has moved is converted again.
        if not self._pose_bytes:
            self._poses = [pose_from_c(poses[part]) for part in range(count)]
        elif present != self._pose_bytes:
            for part in differing(self._pose_bytes, present, 0, count):
                self._poses[part] = pose_from_c(poses[part])
        self._pose_bytes = present
        return self._poses.copy()

    @property
    def movable(self) -> list[int]:
        """The parts that may move; one stands for each rigid group."""
        return self._indices(SessionKey.SESSION_MOVABLE)

    @property
    def leaders(self) -> list[int]:
        """For each part, the one that stands for its rigid group, or itself."""
        return self._indices(SessionKey.SESSION_LEADERS)

    @property
    def holds(self) -> list[Hold]:
        """For each part, why it stays."""
        return [Hold(hold) for hold in self._indices(SessionKey.SESSION_HOLDS)]

    @property
    def sides(self) -> list[Sides]:
        """For each part, the sides that it may be on."""
        return [Sides(sides) for sides in self._indices(SessionKey.SESSION_SIDES)]

    @property
    def classes(self) -> list[Optional[int]]:
        """For each part that is one of several copies, its class."""
        return [from_index(index) for index in self._indices(SessionKey.SESSION_CLASSES)]

    @property
    def instances(self) -> list[Optional[int]]:
        """For each such part, its instance, numbered across all classes."""
        return [from_index(index) for index in self._indices(SessionKey.SESSION_INSTANCES)]

    @property
    def places(self) -> list[Optional[int]]:
        """For each such part, a number that it shares with its like in other instances."""
        return [from_index(index) for index in self._indices(SessionKey.SESSION_PLACES)]

    @property
    def score(self) -> float:
        """The weighted sum of all terms for the present poses. Less is better."""
        return float(self._value("circg_session_score"))

    @property
    def terms(self) -> dict[str, Term]:
        """Each term of that score: as the session began, and as it is now."""
        return {decode(term.name): Term(term.before, term.after)
                for term in self._list("circg_session_terms")}

    def measure(self) -> Metrics:
        """The figures of the present poses, with the global router's map of congestion."""
        return Metrics._made("circg_session_measure", self)

    def add_miss(self, kind: str, message: str, parts: Iterable[Element] = (), *,
                 severity: Severity = Severity.WARNING, remedy: Optional[str] = None) -> None:
        """List a need that the result misses, of a kind of your own, such as "thermal"."""
        call("circg_session_add_miss", self, kind, severity, message, remedy, *self._parts(parts))

    def number(self, key: str, default: float) -> float:
        """An option, as a number."""
        value = ctypes.c_double(default)
        call("circg_session_option_real", self, key, value)
        return value.value

    def text(self, key: str, default: str = "") -> str:
        """An option that is a text."""
        value = self._value("circg_session_option_text", key)
        return default if value is None else decode(value)

    def random(self) -> float:
        """The next of the session's seeded random numbers, from 0 up to, but not including, 1."""
        return float(self._value("circg_session_random"))

    def progress(self, stage: str, done: int, total: int) -> None:
        """Report a placer's progress. Let the CanceledError pass that it raises when time is up."""
        call("circg_session_progress", self, stage, done, total)

    def warn(self, message: str) -> None:
        """Give a warning, as the library does."""
        call("circg_context_warn", message)

    def price(self, poses: Mapping[Element, Pose]) -> Price:
        """What moving these parts would do, without moving them."""
        change, fits = ctypes.c_double(), ctypes.c_int32()
        call("circg_session_price", self, *self._moves(poses), change, fits)
        return Price(change.value, bool(fits.value))

    def move(self, poses: Mapping[Element, Pose]) -> None:
        """Move parts to the nearest points of the grid, whether they fit or not."""
        call("circg_session_move", self, *self._moves(poses))

    def fix(self, part: Element, pose: Optional[Pose] = None) -> None:
        """Fix a part for the rest of the session: at `pose`, or where it is now."""
        call("circg_session_fix", self, self.board.circuit.index(part),
             None if pose is None else pose_to_c(pose))

    def release(self, part: Element) -> None:
        """Let a part move again that fix() has fixed."""
        call("circg_session_release", self, self.board.circuit.index(part))

    def legalize(self) -> None:
        """Move each part that does not fit to the nearest place where it does."""
        long_call("circg_session_legalize", self)

    def run(self, placer: str, *, refine: bool = False) -> None:
        """Run another placer to its end, as one stage: anew, or from the present poses."""
        long_call("circg_session_run", self, placer, refine)

    def run_on(self, placer: str, parts: Iterable[Element], **options: object) -> None:
        """The same, but only these parts move. The options hold for this stage alone: `refine`,
        `effort`, `weight` and those of the placers."""
        long_call("circg_session_run_on", self, placer, *self._parts(parts), Options(options))

    def step(self) -> bool:
        """Let the placer do a little work. True when it has none left."""
        return bool(self._value("circg_session_step", make=long_call))

    def finish(self) -> Placement:
        """Check the present poses, after making them legal if the placer is not done."""
        placement = Placement._made("circg_session_finish", self)
        placement.rules = self.rules
        return placement
