"""A circuit's geometry: the outline, the parts' shapes and where the parts are now."""
from __future__ import annotations

import functools
from typing import Any, Iterable, NamedTuple, Optional, Sequence

from ._abi import (BoardSetting, Constraint, CopperKind, Fact, Forbids, ItemKind, LayerUse,
                   PartFlags, Side, Sides)
from ._handles import Handle, Pickled, from_index, to_index
from ._library import decode
from ._packing import pickled_part
from ._pictures import svg_of
from .circuit import Circuit, Element, retained_circuit
from .context import call, long_call
from .geometry import (Pose, Shape, Stroke, point_to_c, pose_from_c, pose_to_c, shape_from_c,
                       shape_to_c, strokes_to_c)
from .rules import rules_of

ALL_INNER_LAYERS = 2 ** 63 - 4
"""Every inner layer, as the value of a fact such as Fact.COPPER_INNER_LAYERS."""


def inner_layers(*numbers: int) -> int:
    """The value of such a fact for these inner layers, counted from 1 at the front."""
    return sum(2 << number for number in set(numbers))


class Item(NamedTuple):
    """One thing on a board, in the frame of its `part` if it has one.

    `number` counts the things of one kind and owner. `size` is a part's or a text's height, or a
    pad's or a net class's clearance. `flags` are a part's PartFlags, a keep-out's Forbids, copper's
    CopperKind, a layer's LayerUse, a rule's Constraint, or 1 for a text that is a reference and for
    a group that is locked. `pin` is a pad's, and `width` a text's or that of a net class's
    tracks."""

    name: str
    shape: Shape
    pose: Pose
    size: int
    number: int
    part: Optional[int]
    net: Optional[int]
    group: Optional[int]
    sides: Sides
    flags: int
    pin: Optional[int]
    width: int


def item_from_c(item: Any) -> Item:
    return Item(decode(item.name), shape_from_c(item.shape), pose_from_c(item.pose), item.size,
                item.index, from_index(item.part), from_index(item.net), from_index(item.group),
                Sides(item.sides), item.flags, from_index(item.pin), item.width)


class Board(Handle):
    """Part i is element i of the circuit. Where a method takes a `part` that may be None, shapes
    and sides are in that part's own frame, or else in the board's.

    A board can be changed only while no design, placement or session holds it."""

    _kind = "board"

    def __init__(self, circuit: Circuit, outline: Optional[Shape] = None) -> None:
        """With each part on the front, at the origin."""
        self._fill(call, "circg_board_new", Circuit._checked(circuit))
        if outline is not None:
            self.outline = outline

    @classmethod
    def random(cls, part_count: int, seed: int = 1) -> Board:
        """The circuit of Slots.random() as a board that is not placed yet, to compare placers."""
        return cls._made("circg_board_random", part_count, seed)

    def __repr__(self) -> str:
        return f"<Board of {self.circuit.counts[0]} parts>"

    def __reduce__(self) -> Pickled:
        return pickled_part(self, "circg_design_from_board", retained_board, "circg_design_board")

    def _repr_svg_(self) -> str:
        return svg_of(self.circuit, self, None, rules_of(None, self))

    @functools.cached_property
    def circuit(self) -> Circuit:
        """What the parts are, and how they are connected."""
        return retained_circuit("circg_board_circuit", self)

    def items(self, kind: ItemKind) -> list[Item]:
        """All things of a kind: the board's own first, then each part's."""
        return [item_from_c(item) for item in self._copied("circg_board_items", kind)]

    def facts(self, fact: Fact) -> list[int]:
        """One more fact for each of the items of a kind, in their order."""
        return self._copied("circg_board_facts", fact)

    def set_fact(self, fact: Fact, number: int, value: int, *,
                 part: Optional[Element] = None) -> None:
        """Set a fact of the item that has this `number` and `part`."""
        call("circg_board_set_fact", self, fact, self._owner_index(part), number, value)

    @property
    def net_classes(self) -> list[int]:
        """The number of each net's class."""
        return self._list("circg_board_net_classes")

    def condition(self, rule: int) -> str:
        """That of a custom rule."""
        return decode(self._value("circg_board_rule_condition", rule))

    @property
    def poses(self) -> list[Pose]:
        """Where each part is now."""
        return [part.pose for part in self.items(ItemKind.PART)]

    @property
    def outline(self) -> Shape:
        """With its cut-outs and islands. It has no rings if it is missing or open."""
        return self.items(ItemKind.OUTLINE)[0].shape

    @outline.setter
    def outline(self, shape: Shape) -> None:
        call("circg_board_set_outline", self, shape_to_c(shape))

    def trace_outline(self, strokes: Iterable[Stroke]) -> None:
        """Join loose lines (start, end) and arcs (start, middle, end) into the outline, as a file's
        are joined. If they do not close, an InputError says where."""
        long_call("circg_board_trace_outline", self, *strokes_to_c(strokes))

    def setting(self, setting: BoardSetting) -> int:
        """One of the numbers that hold for the whole board."""
        return int(self._value("circg_board_get_setting", setting))

    def set_setting(self, setting: BoardSetting, value: int) -> None:
        """Change one of those numbers."""
        call("circg_board_set_setting", self, setting, value)

    def set_part(self, part: Element, *, pose: Optional[Pose] = None, body: Optional[Shape] = None,
                 other_side_body: Optional[Shape] = None, flags: Optional[PartFlags] = None,
                 height: Optional[int] = None) -> None:
        """Change what is given: where a part is, the area that it claims, its flags, its height."""
        part = self.circuit.index(part)
        if pose is not None:
            call("circg_board_set_pose", self, part, pose_to_c(pose))
        for side, shape in ((Side.FRONT, body), (Side.BACK, other_side_body)):
            if shape is not None:
                call("circg_board_set_body", self, part, side, shape_to_c(shape))
        if flags is not None:
            call("circg_board_set_flags", self, part, flags)
        if height is not None:
            call("circg_board_set_height", self, part, height)

    def trace_body(self, part: Element, *, courtyard: Iterable[Stroke] = (),
                   drawing: Iterable[Stroke] = ()) -> None:
        """Work out a part's body, after its pads are added: the courtyard if that closes, or else
        the hull of the pads and the drawing. The drawing also tells how a connector faces."""
        call("circg_board_trace_body", self, self.circuit.index(part), *strokes_to_c(courtyard),
             *strokes_to_c(drawing))

    def mark_edge(self, part: Element, direction: int, distance: int) -> None:
        """Say that the board is to end at `distance` from a part's origin, toward +x turned by
        `direction` degrees: 0, 90, 180 or 270."""
        if direction % 90:
            raise ValueError(f"the direction is 0, 90, 180 or 270, not {direction}")
        call("circg_board_mark_edge", self, self.circuit.index(part), direction // 90 % 4, distance)

    def _owner_index(self, part: Optional[Element]) -> int:
        return to_index(None if part is None else self.circuit.index(part))

    def add_pad(self, part: Element, name: str, at: Sequence[float], copper: Optional[Shape], *,
                hole: Optional[Shape] = None, sides: Sides = Sides.FRONT, clearance: int = 0,
                pin: Optional[int] = None) -> None:
        """Add a pad with its center at `at`. Its shapes are in the part's frame.

        It belongs to `pin`, by default the part's pin of the same name; with none it has no net."""
        part, circuit = self.circuit.index(part), self.circuit
        if pin is None and 0 <= part < len(circuit.element_pins):
            named = (own for own in circuit.element_pins[part] if circuit.pin_names[own] == name)
            pin = next(named, None)
        call("circg_board_add_pad", self, part, to_index(pin), name, point_to_c(at),
             shape_to_c(copper), shape_to_c(hole), sides, clearance)

    def add_keepout(self, shape: Shape, *, sides: Sides = Sides.BOTH,
                    forbids: Forbids = Forbids.BODIES | Forbids.PADS,
                    part: Optional[Element] = None, group: Optional[int] = None) -> None:
        """Add an area that other parts stay out of."""
        call("circg_board_add_keepout", self, self._owner_index(part), shape_to_c(shape), sides,
             forbids, to_index(group))

    def add_copper(self, kind: CopperKind, shape: Shape, sides: Sides, *, net: Optional[int] = None,
                   part: Optional[Element] = None, group: Optional[int] = None) -> None:
        """Add a track, a via or drawn copper. `sides` is Sides(0) on an inner layer."""
        call("circg_board_add_copper", self, self._owner_index(part), kind, shape_to_c(shape),
             sides, to_index(net), to_index(group))

    def add_zone(self, shape: Shape, sides: Sides, *, name: str = "", net: Optional[int] = None,
                 part: Optional[Element] = None, group: Optional[int] = None) -> None:
        """Add the outline of a pour. `sides` is Sides(0) on inner layers."""
        call("circg_board_add_zone", self, self._owner_index(part), name, shape_to_c(shape), sides,
             to_index(net), to_index(group))

    def mark_poured(self) -> None:
        """Flag each part that the zones connect, once all pads and zones are added."""
        call("circg_board_mark_poured", self)

    def set_layer(self, layer: int, name: str, use: LayerUse = LayerUse.SIGNAL) -> None:
        """Name a copper layer, counted from 0 at the front, and say what it is for."""
        call("circg_board_set_layer", self, layer, name, use)

    def add_rule(self, name: str, constraint: Constraint, condition: str = "", *,
                 least: int = -1, sides: Sides = Sides.BOTH) -> int:
        """Add a custom rule with a condition as KiCad writes it, and give its number."""
        rule: int = self._value("circg_board_add_rule", name, constraint, condition, sides)
        self.set_fact(Fact.RULE_LEAST, rule, least)
        return rule

    def add_text(self, part: Element, pose: Pose, width: int, height: int, *,
                 is_reference: bool = True) -> None:
        """Add a silkscreen text, as a box whose middle is at `pose` in the part's frame."""
        call("circg_board_add_text", self, self.circuit.index(part), is_reference, pose_to_c(pose),
             width, height)

    def add_group(self, name: str, parts: Sequence[Element] = (), *, locked: bool = False) -> int:
        """Add a group, whose parts and copper move as one rigid body, and give its number."""
        group: int = self._value("circg_board_add_group", name, locked)
        for part in parts:
            self.set_group(part, group)
        return group

    def set_group(self, part: Element, group: Optional[int]) -> None:
        """Put a part into a group, or into none."""
        call("circg_board_set_group", self, self.circuit.index(part), to_index(group))

    def add_marking(self, shape: Shape, sides: Sides = Sides.FRONT) -> None:
        """Add a text or a logo to the board's own silkscreen. References keep off its box."""
        call("circg_board_add_marking", self, shape_to_c(shape), sides)

    def add_area(self, name: str, shape: Shape, *, sides: Sides = Sides.BOTH,
                 members: Optional[str] = None) -> None:
        """Add a named area. `members` is a selector of the parts that are bound to it."""
        call("circg_board_add_area", self, name, members, shape_to_c(shape), sides)

    def add_net_class(self, name: str, clearance: int, track_width: int, via_diameter: int,
                      nets: Sequence[int] = ()) -> int:
        """Add or change a net class, put the nets into it, and give its number."""
        net_class: int = self._value("circg_board_add_net_class", name, clearance, track_width,
                                     via_diameter)
        for net in nets:
            call("circg_board_set_net_class", self, net, net_class)
        return net_class


def retained_board(getter: str, owner: Handle) -> Optional[Board]:
    borrowed = Board._borrowed(getter, owner)
    if not borrowed._as_parameter_:
        return None
    return Board._made("circg_board_retain", borrowed, make=call)._from(owner)
