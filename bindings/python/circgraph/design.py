"""Files: reading a circuit or a board in any known format, and writing it out."""
from __future__ import annotations

import functools
import os
from typing import Optional, Union

from ._handles import Buffer, Options, Pickled
from ._library import FilePath, decode
from ._packing import BareDesign, home_of
from .board import Board, retained_board
from .circuit import Circuit, retained_circuit
from .context import call, decoding, long_call
from .placement import Placement


class Design(BareDesign):
    """A file that was read: its circuit, its board if it has one, and its bytes for writing."""

    def __init__(self, content: Union[Circuit, Board]) -> None:
        """From a circuit or a board that was made by calls, in order to write it."""
        if isinstance(content, Board):
            self._fill(call, "circg_design_from_board", content)
        else:
            self._fill(call, "circg_design_from_circuit", Circuit._checked(content))

    def __repr__(self) -> str:
        return f"<Design of {self.circuit.counts[0]} elements, read as {self.format!r}>"

    def __reduce__(self) -> Pickled:
        return type(self)._unpacked, (self._packed(),), home_of(self)

    def _repr_svg_(self) -> Optional[str]:
        return None if self.board is None else self.board._repr_svg_()

    @functools.cached_property
    def circuit(self) -> Circuit:
        """Its connectivity."""
        return retained_circuit("circg_design_circuit", self)

    @functools.cached_property
    def board(self) -> Optional[Board]:
        """Its geometry; None for a netlist."""
        return retained_board("circg_design_board", self)

    @property
    def format(self) -> str:
        """The format that it was read in, such as "kicad-board"; "" if it was not read."""
        return decode(self._value("circg_design_format"))

    @property
    def tops(self) -> list[str]:
        """For a library of subcircuits or modules, the choices for the option `top`."""
        return [decode(name) for name in self._list("circg_design_tops")]

    def to_bytes(self, placement: Optional[Placement] = None, *,
                 format: Optional[str] = None) -> bytes:
        """What save() would write; by default in the format that it was read in."""
        return Buffer._made("circg_design_write", self, Placement._checked(placement),
                            Options({"format": format})).data()

    def save(self, path: FilePath, placement: Optional[Placement] = None, *,
             format: Optional[str] = None, force: bool = False, dry_run: bool = False,
             project: bool = True) -> None:
        """Write a file, whole or not at all; by default in the format that its extension tells.

        A board under a new name takes its project, custom rules and rules file along, unless
        `project` is false. It is a ConflictError if `path` is a design file of another kind; and,
        unless forced, if KiCad has it open, or if it is the design's own and something else has
        changed it. A dry run makes the checks and writes nothing."""
        long_call("circg_design_save", self, Placement._checked(placement), path,
                  Options({"format": format, "force": force, "dry_run": dry_run,
                           "project": project}))


def read(path: FilePath, *, encoding: Optional[str] = None, **options: object) -> Design:
    """Read a board or a netlist. Its format is recognized by its content.

    `format` names the format instead; `top` names the subcircuit or module to take;
    `encoding` is that of a file which states none; `include_path` is where else SPICE may include
    files from, with ";" between folders."""
    with decoding(encoding):
        design = Design._searched("circg_design_read", path, options=options)
    design._home = os.path.join(os.getcwd(), os.fsdecode(path))
    return design


def read_bytes(data: bytes, name: Optional[str] = None, *, encoding: Optional[str] = None,
               **options: object) -> Design:
    """As read(), but no file is opened. `name` stands for the file in messages."""
    data = bytes(memoryview(data))
    with decoding(encoding):
        return Design._searched("circg_design_read_bytes", data, len(data), name, options=options)


HasCircuit = Union[Design, Board, Circuit]
HasBoard = Union[Design, Board]


def circuit_of(source: HasCircuit) -> Circuit:
    if isinstance(source, (Design, Board)):
        return source.circuit
    if not isinstance(source, Circuit):
        raise TypeError(f"expected a Design, a Board or a Circuit, not {type(source).__name__}")
    return source


def board_of(source: HasCircuit) -> Board:
    board = source.board if isinstance(source, Design) else source
    if board is None:
        raise ValueError("this needs a board, and a netlist has none")
    if not isinstance(board, Board):
        raise TypeError(f"expected a Design or a Board, not {type(source).__name__}")
    return board
