"""A circuit's connectivity: elements, nets, and the pins that join them."""
from __future__ import annotations

import ctypes
import functools
from typing import Mapping, Optional, Union

from ._abi import CircuitKey as Key, PinType
from ._handles import Column, Handle, Lists, Pickled, indices, integers, texts
from ._packing import pickled_part
from .context import call

Element = Union[int, str]
"""An element's number, or its reference if that is unique."""


class Circuit(Handle):
    """Elements, nets and pins, each numbered from 0. It never changes, so threads may share it."""

    _kind = "circuit"

    references = texts(Key.ELEMENT_REFERENCES, 'For each element, such as "R1"; not always unique.')
    values = texts(Key.ELEMENT_VALUES, 'For each element, such as "4k7".')
    footprints = texts(Key.ELEMENT_FOOTPRINTS, "For each element.")
    sheets = texts(Key.ELEMENT_SHEETS, "For each element, the path of ids of its sheet's instance.")
    board_groups = texts(Key.ELEMENT_BOARD_GROUPS, "For each element, its outermost group.")
    net_classes = texts(Key.NET_CLASSES, "For each net, the name of its class.")
    sheet_names = texts(Key.ELEMENT_SHEET_NAMES, 'For each element, such as "/Power/".')
    ids = texts(Key.ELEMENT_IDS, "For each element, the source's own id.")
    symbols = texts(Key.ELEMENT_SYMBOLS, "For each element, its symbol's id.")
    element_weights = integers(Key.ELEMENT_WEIGHTS, "For each element.")
    element_pins = Lists(Key.ELEMENT_PIN_STARTS, Key.ELEMENT_PINS, "For each element.")
    net_names = texts(Key.NET_NAMES, "For each net.")
    net_weights = integers(Key.NET_WEIGHTS, "For each net.")
    net_pins = Lists(Key.NET_PIN_STARTS, Key.NET_PINS, "For each net.")
    pin_names = texts(Key.PIN_NAMES, "For each pin, its number on the package.")
    pin_functions = texts(Key.PIN_FUNCTIONS, "For each pin, its name in the symbol.")
    pin_elements = indices(Key.PIN_ELEMENTS, "For each pin.")
    pin_nets = indices(Key.PIN_NETS, "For each pin.")
    pin_types = Column("indices", Key.PIN_TYPES, PinType, "For each pin.")
    terminal_elements = indices(Key.TERMINAL_ELEMENTS, "The dummy of the terminals, if any.")

    def __init__(self, connections: Mapping[str, Mapping[str, str]]) -> None:
        """From {reference: {pin: net}}. A Builder can say more."""
        builder = Builder()
        for reference, pins in connections.items():
            element = builder.add_element(reference)
            for pin, net in pins.items():
                builder.add_pin(element, str(pin), net)
        self._fill(call, "circg_builder_finish", builder)

    def __repr__(self) -> str:
        return "<Circuit of {} elements, {} nets and {} pins>".format(*self.counts)

    def __reduce__(self) -> Pickled:
        return pickled_part(self, "circg_design_from_circuit", retained_circuit,
                            "circg_design_circuit")

    @property
    def counts(self) -> tuple[int, int, int]:
        """The numbers of elements, nets and pins."""
        elements, nets, pins = ctypes.c_size_t(), ctypes.c_size_t(), ctypes.c_size_t()
        call("circg_circuit_counts", self, elements, nets, pins)
        return elements.value, nets.value, pins.value

    @functools.cached_property
    def _by_reference(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for element, reference in enumerate(self.references):
            found.setdefault(reference, []).append(element)
        return found

    def index(self, element: Element) -> int:
        """An element's number. A reference that is missing or ambiguous is a KeyError."""
        if not isinstance(element, str):
            return element
        found = self._by_reference.get(element, [])
        if len(found) != 1:
            raise KeyError(f"{len(found) or 'no'} elements are called {element}")
        return found[0]


class Builder(Handle):
    """Collects elements, nets and pins for one circuit."""

    _kind = "builder"

    def __init__(self) -> None:
        self._fill(call, "circg_builder_new")

    def add_element(self, reference: str, value: str = "", footprint: str = "", *, sheet: str = "",
                    sheet_name: str = "", id: str = "", symbol: str = "", board_group: str = "",
                    weight: Optional[int] = None, terminals: bool = False) -> int:
        """Gives its number. With `terminals`, it is the dummy that owns the external terminals."""
        element: int = self._value("circg_builder_add_element", reference, value, footprint)
        for key, text in ((Key.ELEMENT_SHEETS, sheet), (Key.ELEMENT_SHEET_NAMES, sheet_name),
                          (Key.ELEMENT_IDS, id), (Key.ELEMENT_SYMBOLS, symbol),
                          (Key.ELEMENT_BOARD_GROUPS, board_group)):
            if text:
                call("circg_builder_set_text", self, key, element, text)
        if weight is not None:
            call("circg_builder_set_weight", self, Key.ELEMENT_WEIGHTS, element, weight)
        if terminals:
            call("circg_builder_set_terminal_element", self, element)
        return element

    def add_net(self, name: str = "", *, weight: Optional[int] = None, net_class: str = "") -> int:
        """Gives the net of this name, adding it if it is new; "" always adds one."""
        net: int = self._value("circg_builder_add_net", name)
        if weight is not None:
            call("circg_builder_set_weight", self, Key.NET_WEIGHTS, net, weight)
        if net_class:
            call("circg_builder_set_text", self, Key.NET_CLASSES, net, net_class)
        return net

    def add_pin(self, element: int, name: str, net: Union[int, str], *, function: str = "",
                type: PinType = PinType.UNKNOWN) -> int:
        """Gives its number. The net is a number or a name."""
        net = self.add_net(net) if isinstance(net, str) else net
        pin: int = self._value("circg_builder_add_pin", element, name, net)
        if function:
            call("circg_builder_set_text", self, Key.PIN_FUNCTIONS, pin, function)
        if type != PinType.UNKNOWN:
            call("circg_builder_set_pin_type", self, pin, type)
        return pin

    def finish(self) -> Circuit:
        """Make the circuit, and leave the builder empty."""
        return Circuit._made("circg_builder_finish", self)


def retained_circuit(getter: str, owner: Handle) -> Circuit:
    borrowed = Circuit._borrowed(getter, owner)
    return Circuit._made("circg_circuit_retain", borrowed, make=call)._from(owner)
