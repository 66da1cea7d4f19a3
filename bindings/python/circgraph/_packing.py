"""Pickling a circuit or a board, as a design of which it is a part."""
from __future__ import annotations

from typing import Any, Callable, Optional, TypeVar

from ._handles import Buffer, Handle, Pickled
from .context import call
from .rules import Rules, rules_at_home

H = TypeVar("H", bound=Handle)


class BareDesign(Handle):
    """The library's design, for the modules that Design itself is built on."""

    _kind = "design"

    def _packed(self) -> bytes:
        return Buffer._made("circg_design_pack", self).data()

    @classmethod
    def _unpacked(cls: type[H], data: bytes) -> H:
        return cls._made("circg_design_unpack", data, len(data))


def home_of(handle: Handle) -> dict[str, Optional[Rules]]:
    """The state of a pickle. The rules go along, since their file may be out of reach."""
    return {"_home": rules_at_home(handle)}


def unpacked_part(take: Callable[[str, Handle], Any], getter: str, data: bytes) -> Any:
    return take(getter, BareDesign._unpacked(data))


def pickled_part(part: Handle, maker: str, take: Callable[[str, Handle], Any],
                 getter: str) -> Pickled:
    data = BareDesign._made(maker, part, make=call)._packed()
    return unpacked_part, (take, getter, data), home_of(part)
