"""Packing a circuit of logic gates into the modules of a library; see docs/command.md."""
from __future__ import annotations

import ctypes
import functools
from typing import NamedTuple, Optional

from ._abi import CoverKey as Key, Stop
from ._handles import Buffer, Column, Handle, Result, indices, optional_indices, texts
from ._library import FilePath
from .circuit import Circuit, retained_circuit
from .context import call, long_call
from .design import Design, HasCircuit, circuit_of
from .rules import RulesOrPath, rules_of


class Library(Handle):
    """Modules, each with a cost and with slots for gates."""

    _kind = "library"

    def __init__(self, path: Optional[FilePath] = None) -> None:
        """From an XML file, or else the built-in 74 series."""
        if path is None:
            self._fill(call, "circg_library_standard")
        else:
            self._fill(long_call, "circg_library_read", path)

    @classmethod
    def read_bytes(cls, data: bytes, name: Optional[str] = None) -> Library:
        """From XML. `name` stands for the file in messages."""
        data = bytes(memoryview(data))
        return cls._made("circg_library_read_bytes", data, len(data), name)

    def to_liberty(self) -> bytes:
        """As a Liberty file, with which Yosys maps a design for these modules."""
        return Buffer._made("circg_library_write_liberty", self).data()


class Slot(NamedTuple):
    """A place for one gate in a package. A spare one has no gate and no element."""

    function: str
    width: int
    output_pin: str
    gate: str
    element: Optional[int]


class Cover(Result):
    """The packages to buy, and the gate in each of their slots."""

    _kind = "cover"

    package_costs = Column("reals", Key.COVER_PACKAGE_COSTS, float, "For each package.")
    _starts = indices(Key.COVER_SLOT_STARTS, "")
    _functions = texts(Key.COVER_SLOT_FUNCTIONS, "")
    _widths = indices(Key.COVER_SLOT_WIDTHS, "")
    _outputs = texts(Key.COVER_SLOT_OUTPUTS, "")
    _gates = texts(Key.COVER_SLOT_GATES, "")
    _elements = optional_indices(Key.COVER_SLOT_ELEMENTS, "")

    @functools.cached_property
    def _summary(self) -> tuple[float, int, bool, Stop]:
        cost, connections = ctypes.c_double(), ctypes.c_int64()
        optimal, stop = ctypes.c_int32(), ctypes.c_int32()
        call("circg_cover_summary", self, cost, connections, optimal, stop)
        return cost.value, connections.value, bool(optimal.value), Stop(stop.value)

    @property
    def cost(self) -> float:
        """Of all packages."""
        return self._summary[0]

    @property
    def connections(self) -> int:
        """The sum, over the signal nets, of the packages that a net touches less one."""
        return self._summary[1]

    @property
    def optimal(self) -> bool:
        """Whether no cover of these gates can be better in cost, packages and kinds."""
        return self._summary[2]

    @property
    def stop(self) -> Stop:
        """Why the search ended."""
        return self._summary[3]

    @functools.cached_property
    def circuit(self) -> Circuit:
        """Its element i is package i, with its real pins; the terminals come last."""
        return retained_circuit("circg_cover_circuit", self)

    @functools.cached_property
    def design(self) -> Design:
        """To save the circuit. As a KiCad netlist or board it has a capacitor for each package."""
        return Design._made("circg_design_from_cover", self)

    @property
    def slots(self) -> list[list[Slot]]:
        """For each package."""
        slots = list(map(Slot, self._functions, self._widths, self._outputs, self._gates,
                         self._elements))
        return [slots[start:end] for start, end in zip(self._starts, self._starts[1:])]


def cover(source: HasCircuit, library: Optional[Library] = None, rules: RulesOrPath = None,
          **options: object) -> Cover:
    """Choose modules for the gates, by default from the 74 series, and give each gate a slot.

    Options are those of every search, `decompose`, `keep_gates`, and the weights of
    docs/command.md."""
    return Cover._searched("circg_cover_find", circuit_of(source),
                           Library._checked(library) or Library(), rules_of(rules, source),
                           options=options)
