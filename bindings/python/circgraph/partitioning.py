"""Cutting a circuit into blocks with few connections between them; see docs/command.md."""
from __future__ import annotations

import array
import ctypes
import functools
from typing import Any, Iterable, Mapping, NamedTuple, Optional, Sequence

from ._abi import PartitionKey as Key, Stop
from ._handles import (Buffer, Handle, Lists, Options, Pickled, Result, from_index, index_array,
                       indices, integer_array, integers, optional_indices, texts, to_index)
from ._library import FilePath
from .board import Board
from .circuit import Circuit, Element
from .context import Progress, call, long_call, overridden
from .design import Design, HasCircuit, board_of, circuit_of
from .errors import ArgumentError
from .rules import Rules, RulesOrPath, own_rules

Blocks = Sequence[Optional[int]]


def packed(blocks: Blocks) -> tuple[ctypes.Array[ctypes.c_uint32], int]:
    return index_array(map(to_index, blocks)), len(blocks)


def read_blocks(path: FilePath, element_count: int) -> list[Optional[int]]:
    """Read an hMETIS partition file or fix file; -1 becomes None."""
    blocks = (ctypes.c_uint32 * element_count)()
    call("circg_blocks_read", path, blocks, element_count)
    return [from_index(block) for block in blocks]


class Statement(NamedTuple):
    """All that a Cutting was told, from which it can be made again. `arrays` has the name of each
    later call, with what it was given."""

    circuit: Circuit
    rules: Rules
    options: dict[str, object]
    areas: Optional[Board]
    arrays: tuple[tuple[str, array.array[int]], ...] = ()


class Partition(Result):
    """A block for each element, which meets every constraint."""

    _kind = "partition"
    _kept = ("_statement",)
    _statement: Statement

    blocks = optional_indices(Key.PARTITION_BLOCKS, "For each element; None if left outside.")
    connector_nets = Lists(Key.PARTITION_CONNECTOR_STARTS, Key.PARTITION_CONNECTOR_NETS,
                           "For each block, the nets that leave it.")
    element_counts = integers(Key.PARTITION_ELEMENT_COUNTS, "For each block.")
    sizes = integers(Key.PARTITION_SIZES, "For each block.")
    pins = integers(Key.PARTITION_PINS, "For each block, its external connections.")
    header_references = texts(Key.HEADER_REFERENCES, "For each pin header between two blocks.")
    header_blocks = indices(Key.HEADER_BLOCKS, "For each header.")
    header_mates = indices(Key.HEADER_MATES, "For each header, the one that it plugs into.")
    header_nets = Lists(Key.HEADER_NET_STARTS, Key.HEADER_NETS,
                        "For each header, the net of each pin.")

    def __repr__(self) -> str:
        return f"<Partition into {len(self.sizes)} blocks at a cost of {self.cost}>"

    @functools.cached_property
    def _figures(self) -> dict[Key, int]:
        keys = (Key.PARTITION_CUT, Key.PARTITION_KM1, Key.PARTITION_EDGES, Key.PARTITION_COST,
                Key.PARTITION_LOWER_BOUND, Key.PARTITION_LEAST_BLOCKS, Key.PARTITION_STOP)
        return {key: self._list("circg_partition_integers", key)[0] for key in keys}

    def _of(self, circuit: Circuit) -> Partition:
        """With a handle, and for this very circuit. A copy has neither until it is checked anew."""
        if not self._is_copy:
            return self
        own = self._statement.circuit
        if (own.references, own.pin_nets) != (circuit.references, circuit.pin_nets):
            raise ArgumentError("the partition is of another circuit")
        return Cutting._stated(self._statement._replace(circuit=circuit)).check(self.blocks)

    @property
    def cut(self) -> int:
        """The weight of the nets in more than one block."""
        return self._figures[Key.PARTITION_CUT]

    @property
    def km1(self) -> int:
        """Each net's weight, for each of its blocks but one."""
        return self._figures[Key.PARTITION_KM1]

    @property
    def edges(self) -> int:
        """Each net's weight, for each pair of its elements that is split."""
        return self._figures[Key.PARTITION_EDGES]

    @property
    def cost(self) -> int:
        """That of the three which is the objective."""
        return self._figures[Key.PARTITION_COST]

    @property
    def lower_bound(self) -> int:
        """No partition into as many blocks costs less."""
        return self._figures[Key.PARTITION_LOWER_BOUND]

    @property
    def least_blocks(self) -> int:
        """No fewer blocks can do, as far as was proved."""
        return self._figures[Key.PARTITION_LEAST_BLOCKS]

    @property
    def stop(self) -> Stop:
        """Why the search ended."""
        return Stop(self._figures[Key.PARTITION_STOP])

    def block_circuit(self, block: int) -> Circuit:
        """One block as a circuit of its own, whose last element is its connector."""
        return Circuit._made("circg_partition_block_circuit", self._of(self._statement.circuit),
                             block)

    def piece(self, design: Design, block: int) -> Design:
        """One block of the design that was cut, with its pin headers: a board if that was a KiCad
        board, and otherwise a netlist."""
        return Design._made("circg_design_piece", Design._checked(design), self._of(design.circuit),
                            block)

    def save(self, path: FilePath) -> None:
        """Write an hMETIS partition file."""
        Buffer._made("circg_blocks_write", *packed(self.blocks)).save(path)


class Cutting(Handle):
    """A cutting problem: a circuit, an objective and constraints."""

    _kind = "cutting"

    def __init__(self, source: HasCircuit, blocks: int = 0, rules: RulesOrPath = None, *,
                 by_area: bool = False, **options: object) -> None:
        """0 blocks means the fewest that suffice. Options include `objective`, `imbalance`,
        `max_size`, `max_pins`, `method`, and those of every search. With `by_area`, a part's size
        is its area on the board, in whole square millimeters."""
        self._state(Statement(circuit_of(source), own_rules(rules, source),
                              {"blocks": blocks, **options}, board_of(source) if by_area else None))

    def __reduce__(self) -> Pickled:
        return self._stated, (self._statement,)

    @classmethod
    def _stated(cls, statement: Statement) -> Cutting:
        cutting = cls.__new__(cls)
        cutting._state(statement)
        return cutting

    def _state(self, statement: Statement) -> None:
        self.circuit = statement.circuit
        self._statement = statement._replace(arrays=())
        self._fill(long_call, "circg_cutting_new", self.circuit, statement.rules,
                   Options(statement.options))
        if statement.areas is not None:
            call("circg_cutting_size_by_area", self, statement.areas)
        for name, values in statement.arrays:
            self._give(name, values)

    def _give(self, name: str, values: array.array[int]) -> None:
        convert = integer_array if values.typecode == "q" else index_array
        call(name, self, convert(values), len(values))
        arrays = (*self._statement.arrays, (name, values))
        self._statement = self._statement._replace(arrays=arrays)

    def _partition(self, name: str, *arguments: Any) -> Partition:
        found = Partition._made(name, self, *arguments)
        found._statement = self._statement
        return found

    def pin(self, blocks: Mapping[Element, int]) -> None:
        """Pin some elements to blocks, over what the rules say."""
        pinned: list[Optional[int]] = [None] * self.circuit.counts[0]
        for element, block in blocks.items():
            pinned[self.circuit.index(element)] = block
        self._give("circg_cutting_pin", array.array("I", map(to_index, pinned)))

    def set_sizes(self, sizes: Iterable[int]) -> None:
        """Give each element a size, such as its area. By default that is its weight."""
        self._give("circg_cutting_set_sizes", array.array("q", sizes))

    def set_start(self, blocks: Blocks) -> None:
        """Give a block for each element to start from."""
        self._give("circg_cutting_set_start", array.array("I", map(to_index, blocks)))

    def solve(self, *, threads: Optional[int] = None,
              progress: Optional[Progress] = None) -> Partition:
        """Search for the best partition. If none is found, that is an InfeasibleError."""
        with overridden(threads, progress):
            return self._partition("circg_cutting_solve")

    def check(self, blocks: Blocks) -> Partition:
        """Measure any assignment. If it breaks a constraint, that is an InfeasibleError."""
        return self._partition("circg_cutting_check", *packed(blocks))

    def to_lp(self, block_count: int) -> str:
        """The integer program, in the LP format."""
        return Buffer._made("circg_cutting_write_program", self, block_count).text()


def partition(source: HasCircuit, blocks: int = 0, rules: RulesOrPath = None, *,
              threads: Optional[int] = None, progress: Optional[Progress] = None,
              by_area: bool = False, **options: object) -> Partition:
    """State a Cutting and solve it."""
    cutting = Cutting(source, blocks, rules, by_area=by_area, **options)
    return cutting.solve(threads=threads, progress=progress)
