"""Threads, limits, progress, warnings and cancel: the setting in which calls are made."""
from __future__ import annotations

import contextlib
import ctypes
import sys
import threading
import warnings
import weakref
from typing import Any, Callable, Iterator, Mapping, Optional

from . import _abi
from ._abi import Limit, LogLevel, Status
from ._interrupts import catching_interrupts
from ._library import decode, function, invoke
from .errors import BY_STATUS, CircgraphWarning, Error

Progress = Callable[[str, int, int], object]
Log = Callable[[LogLevel, str], object]


class Context:
    """Settings for the calls that a thread makes inside `with Context(...):`.

    `threads` is how many a call may use; 0 means one a processor. `progress(stage, done, total)`
    stops a search, which then gives its best result so far, by returning true. `log(level,
    message)` takes the warnings, which otherwise go to Python's `warnings`. An exception in either
    cancels the call and is raised again. `encoding`, such as "cp1251", is that of the files which
    state none. A context serves one thread at a time."""

    def __init__(self, *, threads: int = 0, progress: Optional[Progress] = None,
                 log: Optional[Log] = None, limits: Optional[Mapping[Limit, int]] = None,
                 encoding: Optional[str] = None) -> None:
        self._as_parameter_ = ctypes.c_void_p()
        if invoke("circg_context_new", self._as_parameter_) != Status.OK:
            raise MemoryError
        weakref.finalize(self, function("circg_context_free"), self._as_parameter_).atexit = False
        self.progress = progress
        self.log = log
        self._threads = 0
        self._depth = 0
        self._in_callback = False
        self._pending: Optional[BaseException] = None
        self._stopped = False
        self._canceled = False
        self._unreported: list[str] = []
        this = weakref.proxy(self)
        self._log_hook = _abi.circg_log_fn(lambda _, *message: this._on_log(*message))
        self._progress_hook = _abi.circg_progress_fn(lambda _, *state: this._on_progress(*state))
        self._call("circg_context_set_log", self._log_hook, None)
        self.threads = threads
        self.encoding = encoding
        for limit, value in (limits or {}).items():
            self._call("circg_context_set_limit", limit, value)

    def __enter__(self) -> Context:
        _active.stack.append(self)
        return self

    def __exit__(self, *_: object) -> None:
        _active.stack.pop()

    @property
    def threads(self) -> int:
        """How many threads a call may use. Results never depend on it."""
        return self._threads

    @threads.setter
    def threads(self, count: int) -> None:
        self._call("circg_context_set_threads", count)
        self._threads = count

    @property
    def encoding(self) -> Optional[str]:
        """The encoding, by iconv's name, of the files that state none. None means UTF-8."""
        return self._encoding

    @encoding.setter
    def encoding(self, name: Optional[str]) -> None:
        self._call("circg_context_set_encoding", name)
        self._encoding = name

    @property
    def warnings(self) -> list[str]:
        """The warnings since the context was made, cleared or interrupted."""
        texts, count = ctypes.POINTER(ctypes.c_char_p)(), ctypes.c_size_t()
        self._call("circg_context_warnings", texts, count)
        return [decode(texts[i]) for i in range(count.value)]

    def cancel(self) -> None:
        """Stop the running call, and later long ones, until clear(). Any thread may call this."""
        self._canceled = True
        self._stop()

    def clear(self) -> None:
        """Forget the warnings, and withdraw a cancel request."""
        self._canceled = False
        invoke("circg_context_clear", self)

    def _stop(self) -> None:
        self._stopped = True
        invoke("circg_context_cancel", self)

    def _hold(self, exception: BaseException) -> None:
        """Cancels the running call, at whose end the first such exception is raised."""
        if self._pending is None:
            self._pending = exception
        self._stop()

    def _guarded(self, callback: Callable[..., Any], *arguments: Any) -> Any:
        """Runs the user's code for C, through which no exception can pass. Gives None after one."""
        was_in_callback = self._in_callback
        try:
            self._in_callback = True
            try:
                return callback(*arguments)
            finally:
                self._in_callback = was_in_callback
        except BaseException as exception:
            self._in_callback = was_in_callback
            self._hold(exception)
            return None

    def _on_interrupt(self) -> None:
        self._hold(KeyboardInterrupt())
        if self._in_callback:
            raise KeyboardInterrupt

    def _on_log(self, level: int, message: bytes) -> None:
        if self.log is not None:
            self._guarded(self.log, LogLevel(level), decode(message))
        elif level == LogLevel.WARNING:
            self._unreported.append(decode(message))

    def _on_progress(self, stage: bytes, done: int, total: int) -> int:
        def wants_to_stop() -> bool:
            return self.progress is not None and bool(self.progress(decode(stage), done, total))

        if self._pending is None and self._guarded(wants_to_stop):
            self._stop()
        return int(self._stopped)

    def _call(self, name: str, *arguments: Any, long: bool = False) -> None:
        was_in_callback, self._in_callback = self._in_callback, False
        self._depth += 1
        try:
            if long and self._depth == 1:
                hook = self._progress_hook if self.progress else _abi.circg_progress_fn(0)
                invoke("circg_context_set_progress", self, hook, None)
                with catching_interrupts(self._stop, self._on_interrupt):
                    status = invoke(name, self, *arguments)
            else:
                status = invoke(name, self, *arguments)
        finally:
            self._depth -= 1
            self._in_callback = was_in_callback
        if status != Status.OK or self._stopped or self._unreported:
            self._conclude(status)

    def _conclude(self, status: int) -> None:
        exception = self._pending
        if exception is None and status != Status.OK:
            message = invoke("circg_context_error", self) or invoke("circg_status_name", status)
            if status == Status.ERR_CANCELED and self._canceled:
                message += b"; a cancel() holds until the context's clear()"
            exception = BY_STATUS.get(status, Error)(decode(message), status)
        if self._depth == 0:
            if self._stopped and not self._canceled:
                self.clear()
            self._pending, self._stopped = None, False
            messages, self._unreported = self._unreported, []
            for message in messages:
                warnings.warn(message, CircgraphWarning, stacklevel=frames_to_caller())
        if exception is not None:
            raise exception


def frames_to_caller() -> int:
    """The stack level, for the function that asks, of the first frame outside this package."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level


class ActiveContexts(threading.local):
    """Each thread's contexts, the innermost last."""

    def __init__(self) -> None:
        self.stack = [Context()]


_active = ActiveContexts()


def current() -> Context:
    """The context in which this thread's calls are made now."""
    return _active.stack[-1]


def call(name: str, *arguments: Any) -> None:
    current()._call(name, *arguments)


def long_call(name: str, *arguments: Any) -> None:
    """As call(), but Ctrl-C cancels it and progress is reported."""
    current()._call(name, *arguments, long=True)


@contextlib.contextmanager
def overridden(threads: Optional[int], progress: Optional[Progress]) -> Iterator[None]:
    """Changes the current context for a while, where a value is given."""
    context = current()
    earlier = context.threads, context.progress
    try:
        if threads is not None:
            context.threads = threads
        context.progress = progress or context.progress
        yield
    finally:
        context.progress = earlier[1]
        if threads is not None:
            context.threads = earlier[0]


@contextlib.contextmanager
def decoding(encoding: Optional[str]) -> Iterator[None]:
    """Changes the current context's encoding for a while, if one is given."""
    context = current()
    earlier = context.encoding
    context.encoding = earlier if encoding is None else encoding
    try:
        yield
    finally:
        context.encoding = earlier


def version() -> str:
    """The library's release, such as "1.0.0"."""
    return decode(invoke("circg_version"))
