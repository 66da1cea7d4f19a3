"""Placers and cost terms by name: built in, from plug-ins, or written in Python."""
from __future__ import annotations

import ctypes
import itertools
import types
from typing import Any, Callable, Generator, Iterable, Optional

from . import _abi
from ._abi import RegistryKey, Status
from ._handles import Handle
from ._library import FilePath, decode, encode, invoke
from .context import call, current
from .errors import CanceledError
from .geometry import Pose, pose_from_c
from .session import Session


class Poses:
    """Each part's pose by its number, for the time of one call of a cost term."""

    def __init__(self, poses: Any, count: int) -> None:
        self._poses, self._count = poses, count

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, part: int) -> Pose:
        return pose_from_c(self._poses[range(self._count)[part]])


Placer = Callable[[Session], object]
Cost = Callable[[Session, Poses, list[int]], float]


class Extension:
    """The C callbacks of a Python function, and what they keep for each session that uses it."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        self.numbers = itertools.count(1)
        self.sessions: dict[int, Session] = {}
        self.steps: dict[int, Generator[Any, None, Any]] = {}
        self.begin_hook = _abi.circg_begin_fn(lambda *given: self.status_of(self.begin, *given))
        self.step_hook = _abi.circg_step_fn(lambda *given: self.status_of(self.step, *given))
        self.cost_hook = _abi.circg_cost_fn(lambda *given: self.status_of(self.cost, *given))
        self.end_hook = _abi.circg_end_fn(self.end)

    @staticmethod
    def status_of(method: Callable[..., None], pointer: Any, *arguments: Any) -> int:
        def attempt() -> int:
            try:
                method(pointer.contents, *arguments)
            except CanceledError:  # The library then makes the best of the present poses.
                return Status.ERR_CANCELED
            return Status.OK

        status: Optional[int] = current()._guarded(attempt)
        if status is not None:
            return status
        return int(invoke("circg_context_fail", ctypes.c_void_p(pointer.contents.ctx),
                          Status.ERR_PLUGIN, "a Python callback raised an exception"))

    def begin(self, this_call: Any) -> None:
        session = Session.__new__(Session)
        session._as_parameter_ = ctypes.c_void_p(this_call.session)
        this_call.state = next(self.numbers)
        self.sessions[this_call.state] = session

    def step(self, this_call: Any, done: Any) -> None:
        number = this_call.state
        done[0] = 1
        if number not in self.steps:
            result = self.function(self.sessions[number])
            if not isinstance(result, types.GeneratorType):
                return
            self.steps[number] = result
        for _ in self.steps[number]:
            done[0] = 0
            break

    def cost(self, this_call: Any, poses: Any, parts: Any, count: int, out: Any) -> None:
        session = self.sessions[this_call.state]
        lent = Poses(poses, len(session.board.circuit.references))
        try:
            out[0] = float(self.function(session, lent, parts[:count] if count else []))
        finally:
            lent._count = 0

    def end(self, pointer: Any) -> None:
        number = pointer.contents.state
        if number in self.sessions:
            self.sessions.pop(number)._withdraw()
        self.steps.pop(number, None)


class Registry(Handle):
    """It starts with the built-in placers. Give it to place() or start() as `registry`."""

    _kind = "registry"

    def __init__(self) -> None:
        self._extensions: list[Extension] = []  # C holds their addresses.
        self._fill(call, "circg_registry_new")

    def _texts(self, key: RegistryKey) -> list[str]:
        return [decode(text) for text in self._list("circg_registry_texts", key)]

    @property
    def placers(self) -> dict[str, str]:
        """Each placer's name and summary."""
        return dict(zip(self._texts(RegistryKey.PLACER_NAMES),
                        self._texts(RegistryKey.PLACER_SUMMARIES)))

    @property
    def terms(self) -> list[str]:
        """The names of the cost terms that were added."""
        return self._texts(RegistryKey.TERM_NAMES)

    def load(self, path: FilePath) -> None:
        """Load a plug-in written in C, and let it add its placers and cost terms."""
        call("circg_registry_load", self, path)

    def add_placer(self, name: str, placer: Placer, *, options: Iterable[str] = ()) -> None:
        """`placer(session)` moves the parts. If it is a generator, each `yield` ends one step.

        `options` are the keys of its own options. The library checks what it leaves."""
        hooks = Extension(placer)
        summary = (placer.__doc__ or "").strip().partition("\n")[0]
        table = _abi.circg_placer(
            size=ctypes.sizeof(_abi.circg_placer), name=encode(name), summary=encode(summary),
            options=encode(" ".join(options)), begin=hooks.begin_hook, step=hooks.step_hook,
            end=hooks.end_hook)
        self._extensions.append(hooks)
        call("circg_registry_add_placer", self, table)

    def add_term(self, name: str, cost: Cost, *, options: Iterable[str] = ()) -> None:
        """Add a term to every placer's score, in units of a millimeter of signal.

        `cost(session, poses, parts)` gives the share of the term that depends on the poses of the
        listed parts; for all parts, that is the whole term. It must not be negative."""
        hooks = Extension(cost)
        table = _abi.circg_cost_term(
            size=ctypes.sizeof(_abi.circg_cost_term), name=encode(name),
            options=encode(" ".join(options)), begin=hooks.begin_hook, cost=hooks.cost_hook,
            end=hooks.end_hook)
        self._extensions.append(hooks)
        call("circg_registry_add_term", self, table)
