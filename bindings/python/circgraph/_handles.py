"""What all objects that stand for a handle of the library share."""
from __future__ import annotations

import array
import ctypes
import functools
import numbers
import os
from typing import (Any, Callable, ClassVar, Generic, Iterable, Mapping, Optional, TypeVar,
                    cast, overload)

from . import _abi
from ._library import FilePath, decode, encode, function
from .context import call, long_call, overridden

NONE = 0xFFFFFFFF

T = TypeVar("T")
H = TypeVar("H", bound="Handle")
R = TypeVar("R", bound="Result")
Pickled = tuple[Any, ...]


class Handle:
    """Frees its C handle with itself. One that is borrowed keeps its owner alive instead."""

    _kind: ClassVar[str]  # As in circg_KIND_free.
    _owner: object = None
    _home: object = None  # The design's file that it comes from, or once pickled that file's rules.
    _recipe: Optional[Callable[[], Handle]] = None  # Makes an equal one, and can be pickled.
    _release: Optional[Callable[[ctypes.c_void_p], None]] = None
    _as_parameter_: ctypes.c_void_p

    def __del__(self) -> None:
        if self._release is not None:
            self._release(self._as_parameter_)

    def __reduce__(self) -> Pickled:
        if self._recipe is None:
            raise TypeError(f"this {type(self).__name__} cannot be copied or pickled")
        return self._recipe, ()

    def _fill(self, make: Callable[..., None], name: str, *arguments: Any) -> None:
        """Takes the handle that a function gives last. It is freed even if the call then raises."""
        self._as_parameter_ = ctypes.c_void_p()
        self._release = function(f"circg_{self._kind}_free")
        make(name, *arguments, self._as_parameter_)

    @classmethod
    def _made(cls: type[H], name: str, *arguments: Any, make: Callable[..., None] = long_call) -> H:
        made = cls.__new__(cls)
        made._fill(make, name, *arguments)
        return made

    @classmethod
    def _searched(cls: type[H], name: str, *arguments: Any, options: dict[str, Any]) -> H:
        """For a function that takes options last. Two of the keywords are for the context."""
        with overridden(options.pop("threads", None), options.pop("progress", None)):
            return cls._made(name, *arguments, Options(options))

    @classmethod
    def _borrowed(cls: type[H], name: str, owner: Handle) -> H:
        borrowed = cls.__new__(cls)
        borrowed._as_parameter_ = ctypes.c_void_p()
        borrowed._owner = owner
        call(name, owner, borrowed._as_parameter_)
        return borrowed

    def _from(self: H, source: Handle) -> H:
        self._home = source._home
        return self

    @classmethod
    def _checked(cls: type[H], given: Optional[H]) -> Optional[H]:
        """To C all handles look alike, so one of the wrong kind must be stopped here."""
        if given is not None and not isinstance(given, cls):
            raise TypeError(f"expected a {cls.__name__}, not {type(given).__name__}")
        return given

    def _borrow(self, name: str, *arguments: Any) -> tuple[Any, int]:
        """The pointer and the count that a getter gives last."""
        items, count = _abi.FUNCTIONS[name][-2]._type_(), ctypes.c_size_t()
        call(name, self, *arguments, items, count)
        return items, count.value

    def _list(self, name: str, *arguments: Any) -> list[Any]:
        """Structures among these are still the handle's, so convert them at once."""
        items, count = self._borrow(name, *arguments)
        return list(items[:count]) if count else []

    def _copied(self, name: str, *arguments: Any) -> list[Any]:
        """For a getter that counts, and copies as many as there is room for."""
        count = ctypes.c_size_t()
        call(name, self, *arguments, None, 0, count)
        items = (_abi.FUNCTIONS[name][-3]._type_ * count.value)()
        call(name, self, *arguments, items, count.value, count)
        return list(items)

    def _value(self, name: str, *arguments: Any, make: Callable[..., None] = call) -> Any:
        """The one number or text that a function gives last."""
        out = _abi.FUNCTIONS[name][-1]._type_()
        make(name, self, *arguments, out)
        return out.value

    def _view(self, name: str, key: int, code: str) -> memoryview:
        """An array without copying it. The view keeps this object alive."""
        items, count = self._borrow(name, key)
        if count == 0:
            return memoryview(array.array(code)).toreadonly()
        window = (items._type_ * count).from_address(ctypes.addressof(items.contents))
        window.owner = self
        return memoryview(window).cast("B").cast(code).toreadonly()


class Column(Generic[T]):
    """An array of a handle that never changes, read into a tuple when it is first asked for."""

    def __init__(self, getter: str, key: int, convert: Callable[[Any], T], doc: str) -> None:
        self.getter, self.key, self.convert, self.__doc__ = getter, key, convert, doc

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def read(self, handle: Handle) -> tuple[T, ...]:
        return tuple(map(self.convert,
                         handle._list(f"circg_{handle._kind}_{self.getter}", self.key)))

    @overload
    def __get__(self, handle: None, owner: type) -> Column[T]:
        ...

    @overload
    def __get__(self, handle: Handle, owner: type) -> tuple[T, ...]:
        ...

    def __get__(self, handle: Optional[Handle], owner: type) -> object:
        return self if handle is None else handle.__dict__.setdefault(self.name, self.read(handle))


class Lent(Generic[T]):
    """A property that borrows from its handle. Cached, it would keep that alive in a circle; but a
    pickled copy may have its value."""

    def __init__(self, borrow: Callable[[Any], T]) -> None:
        self.borrow, self.__doc__ = borrow, borrow.__doc__

    def __get__(self, handle: Optional[Handle], owner: type) -> T:
        return cast(T, self) if handle is None else self.borrow(handle)


class Result(Handle):
    """One that never changes. Its pickled copy has no handle, but the value of each Column, Lent
    and cached property, so only those may read the handle."""

    _kept: ClassVar[tuple[str, ...]] = ()  # The other attributes that a copy needs.

    def __reduce__(self) -> Pickled:
        names = [name for name, member in vars(type(self)).items()
                 if isinstance(member, (Column, Lent, functools.cached_property))]
        return bare, (type(self),), {name: getattr(self, name) for name in (*names, *self._kept)}

    @property
    def _is_copy(self) -> bool:
        return "_as_parameter_" not in vars(self)


def bare(kind: type[R]) -> R:
    return kind.__new__(kind)


class Lists(Column[tuple[int, ...]]):
    """A list of lists of indices, which C gives as their starts and their items."""

    def __init__(self, starts: int, items: int, doc: str) -> None:
        super().__init__("indices", items, tuple, doc)
        self.starts = starts

    def read(self, handle: Handle) -> tuple[tuple[int, ...], ...]:
        getter = f"circg_{handle._kind}_indices"
        starts, items = handle._list(getter, self.starts), handle._list(getter, self.key)
        return tuple(tuple(items[start:end]) for start, end in zip(starts, starts[1:]))


def texts(key: int, doc: str) -> Column[str]:
    return Column("texts", key, decode, doc)


def indices(key: int, doc: str) -> Column[int]:
    return Column("indices", key, int, doc)


def optional_indices(key: int, doc: str) -> Column[Optional[int]]:
    return Column("indices", key, from_index, doc)


def integers(key: int, doc: str) -> Column[int]:
    return Column("integers", key, int, doc)


def from_index(index: int) -> Optional[int]:
    return None if index == NONE else index


def to_index(index: Optional[int]) -> int:
    return NONE if index is None else index


def index_array(values: Iterable[int]) -> ctypes.Array[ctypes.c_uint32]:
    packed = array.array("I", values)  # Unlike ctypes, this refuses what does not fit.
    return (ctypes.c_uint32 * len(packed)).from_buffer_copy(packed)


def integer_array(values: Iterable[int]) -> ctypes.Array[ctypes.c_int64]:
    packed = array.array("q", values)
    return (ctypes.c_int64 * len(packed)).from_buffer_copy(packed)


def real_array(values: Iterable[float]) -> ctypes.Array[ctypes.c_double]:
    packed = array.array("d", values)
    return (ctypes.c_double * len(packed)).from_buffer_copy(packed)


def text_array(values: Iterable[str]) -> ctypes.Array[ctypes.c_char_p]:
    encoded = [encode(value) for value in values]
    return (ctypes.c_char_p * len(encoded))(*encoded)


def same_length(name: str, items: Any, count: int) -> Any:
    """C takes one count for several arrays, and would read past the end of a short one."""
    if items is not None and len(items) != count:
        raise ValueError(f"{name} has {len(items)} entries, and needs {count}")
    return items


class Options(Handle):
    """Keyword options. None leaves one at its default, and {"a": {"b": 1}} sets the key a.b."""

    _kind = "options"

    def __init__(self, values: Mapping[str, object]) -> None:
        self._fill(call, "circg_options_new")
        for key, value in values.items():
            self._set(key, value)

    def _set(self, key: str, value: object) -> None:
        if isinstance(value, Mapping):
            for inner_key, inner_value in value.items():
                self._set(f"{key}.{inner_key}", inner_value)
        elif isinstance(value, numbers.Integral):
            call("circg_options_set_integer", self, key, int(value))
        elif isinstance(value, numbers.Real):
            call("circg_options_set_real", self, key, float(value))
        elif isinstance(value, (str, os.PathLike)):
            call("circg_options_set_text", self, key, value)
        elif value is not None:
            raise TypeError(f"the option {key} cannot be a {type(value).__name__}")


class Buffer(Handle):
    """Bytes that the library wrote."""

    _kind = "buffer"

    def data(self) -> bytes:
        start, size = self._borrow("circg_buffer_bytes")
        return ctypes.string_at(start, size)

    def text(self) -> str:
        return decode(self.data())

    def save(self, path: FilePath) -> None:
        call("circg_buffer_save", self, path)
