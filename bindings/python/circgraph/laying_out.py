"""From a heap of parts to a routed board, and several layouts to choose from."""
from __future__ import annotations

import ctypes
import functools
from typing import Any, NamedTuple, Optional, TypeVar

from ._handles import Lent, Options, Result
from ._library import decode, function
from .context import long_call, overridden
from .design import HasBoard, board_of
from .placement import Placement
from .placing import take_rules
from .registry import Registry
from .routing import Routing
from .rules import Rules, RulesOrPath

MOST_CANDIDATES = 64


class Round(NamedTuple):
    """One routing of a layout: the first, or one after a change that moved some parts."""

    change: str
    moved: int
    open: int
    length: int
    vias: int
    kept: bool


class GateSwap(NamedTuple):
    """The nets of a gate's `old_pins` went to the `new_pins` of an equal one in the same part."""

    part: int
    old_pins: tuple[int, ...]
    new_pins: tuple[int, ...]


class Layout(Result):
    """A placement with its tracks and vias. `rules` are those that it was made under."""

    _kind = "layout"
    _kept = ("rules",)
    rules: Optional[Rules] = None

    def __repr__(self) -> str:
        return (f"<Layout that moves {len(self.placement.moves)} parts, "
                f"with {len(self.routing.open)} connections open>")

    @property
    def complete(self) -> bool:
        """Whether no connection is open."""
        return self.routing.complete

    @Lent
    def placement(self) -> Placement:
        """The moves and the copper, for Design.save() and Placement.apply()."""
        placement = Placement._borrowed("circg_layout_placement", self)._from(self)
        placement.rules = self.rules
        return placement

    @Lent
    def routing(self) -> Routing:
        """The tracks, the vias and the open connections."""
        return Routing._borrowed("circg_layout_routing", self)

    @functools.cached_property
    def rounds(self) -> list[Round]:
        """Each routing in turn. The last that was kept is the layout."""
        return [Round(decode(each.change), each.moved, each.open, each.length, each.vias,
                      bool(each.kept)) for each in self._list("circg_layout_rounds")]

    @functools.cached_property
    def swaps(self) -> list[GateSwap]:
        """What the schematic has to follow; nothing without the option `swap_gates`."""
        return [GateSwap(swap.part, tuple(getattr(swap, "from")[:swap.pin_count]),
                         tuple(swap.to[:swap.pin_count]))
                for swap in self._list("circg_layout_swaps")]


Candidate = TypeVar("Candidate", Layout, Placement)


def _candidates(kind: type[Candidate], name: str, board: HasBoard, wanted: int,
                rules: RulesOrPath, registry: Optional[Registry],
                options: dict[str, Any]) -> list[Candidate]:
    if not 1 <= wanted <= MOST_CANDIDATES:
        raise ValueError(f"the number of candidates must be from 1 to {MOST_CANDIDATES}")
    all_rules = take_rules(board, rules, options)
    handles, count = (ctypes.c_void_p * wanted)(), ctypes.c_size_t()
    results = []
    try:
        with overridden(options.pop("threads", None), options.pop("progress", None)):
            long_call(name, board_of(board), all_rules, Registry._checked(registry),
                      Options(options), handles, wanted, count)
    finally:  # A warning may raise after the call has succeeded.
        for handle in handles[:count.value]:
            result = kind.__new__(kind)
            result._as_parameter_ = ctypes.c_void_p(handle)
            result._release = function(f"circg_{kind._kind}_free")
            result.rules = all_rules
            results.append(result._from(board))
    return results


def layout(board: HasBoard, rules: RulesOrPath = None, *, registry: Optional[Registry] = None,
           **options: object) -> Layout:
    """Place and route a board or a design. What cannot be routed cleanly stays open.

    Options are those of place() and route(), `rounds` and `swap_gates`."""
    all_rules = take_rules(board, rules, options)
    made = Layout._searched("circg_lay_out", board_of(board), all_rules,
                            Registry._checked(registry), options=options)
    made.rules = all_rules
    return made._from(board)


def layout_candidates(board: HasBoard, count: int, rules: RulesOrPath = None, *,
                      registry: Optional[Registry] = None, **options: object) -> list[Layout]:
    """Up to so many layouts that differ in their floorplans, the best first."""
    return _candidates(Layout, "circg_lay_out_candidates", board, count, rules, registry, options)


def place_candidates(board: HasBoard, count: int, rules: RulesOrPath = None, *,
                     registry: Optional[Registry] = None, **options: object) -> list[Placement]:
    """Up to so many placements that differ in their floorplans, the best first."""
    return _candidates(Placement, "circg_place_candidates", board, count, rules, registry, options)


def floorplan_difference(one: Placement, other: Placement) -> float:
    """The share of the free parts' area that lies elsewhere in the other placement."""
    return float(one._value("circg_floorplan_difference", Placement._checked(other)))
