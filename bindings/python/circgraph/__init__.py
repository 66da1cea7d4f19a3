"""Circuits as graphs: their structure, their partitioning and the placement of their parts.

    design = circgraph.read("board.kicad_pcb")
    placement = circgraph.place(design)
    design.save("placed.kicad_pcb", placement)

Lengths are whole nanometers (MM is a millimeter), except in rules. docs/python.md is the manual.
The interface is what `__all__` names; the modules inside the package may change."""
from ._abi import (ArrayKind, BoardSetting, ClassOrigin, CopperKind, Difference, Edges, EditKind,
                   Evidence, Forbids, FunctionalBlockKind, GraphProperty, Hold, ItemKind, Limit,
                   LogLevel, LoopDuty, LoopKind, Model, NetRole, PartFlags, PartRole, PinType, Side,
                   Sides, Status, Stop, Tie, Total, Traits)
from .board import Board, Item
from .checking import Airwire, Congestion, Metrics, Verdict, check, measure
from .circuit import Builder, Circuit
from .comparing import comparison
from .constraints import Constraints, Mouth, Nearness
from .context import Context, version
from .covering import Cover, Library, Slot, cover
from .design import Design, read, read_bytes
from .errors import (ArgumentError, CanceledError, CircgraphWarning, ConflictError, Error,
                     FileError, InfeasibleError, InputError, LimitError, OutOfMemoryError,
                     PluginError, UnsupportedError, VersionError)
from .geometry import MM, Point, Pose, Shape
from .graphs import Coloring, Graph, Matrix, ShortestPath
from .hierarchy import Array, Hierarchy, NearMatch
from .outputs import Outputs
from .partitioning import Cutting, Partition, partition, read_blocks
from .placement import Edit, Finding, Move, Placement, Term, hold_name
from .placing import place, place_what_fits, start
from .registry import Poses, Registry
from .report import Report
from .rules import Rules, escape
from .session import Price, Session
from .slots import Assignment, Slots
from .structure import (Decoupling, Deviation, Groups, Loops, Neighborhoods, RepeatClass, Roles,
                        analyze)
from .typifying import Typification, typify

__all__ = [
    "Airwire", "ArgumentError", "Array", "ArrayKind", "Assignment", "Board", "BoardSetting",
    "Builder", "CanceledError", "CircgraphWarning", "Circuit", "ClassOrigin", "Coloring",
    "ConflictError", "Congestion", "Constraints", "Context", "CopperKind", "Cover", "Cutting",
    "Decoupling", "Design", "Deviation", "Difference", "Edges", "Edit", "EditKind", "Error",
    "Evidence", "FileError", "Finding", "Forbids", "FunctionalBlockKind", "Graph", "GraphProperty",
    "Groups", "Hierarchy", "Hold", "InfeasibleError", "InputError", "Item", "ItemKind", "Library",
    "Limit", "LimitError", "LogLevel", "LoopDuty", "LoopKind", "Loops", "MM", "Matrix", "Metrics",
    "Model", "Mouth", "Move", "NearMatch", "Nearness", "Neighborhoods", "NetRole",
    "OutOfMemoryError", "Outputs", "PartFlags", "PartRole", "Partition", "PinType", "Placement",
    "PluginError", "Point", "Pose", "Poses", "Price", "Registry", "RepeatClass", "Report", "Roles",
    "Rules", "Session", "Shape", "ShortestPath", "Side", "Sides", "Slot", "Slots", "Status", "Stop",
    "Term", "Tie", "Total", "Traits", "Typification", "UnsupportedError", "Verdict", "VersionError",
    "analyze", "check", "comparison", "cover", "escape", "hold_name", "measure", "partition",
    "place", "place_what_fits",
    "read", "read_blocks", "read_bytes", "start", "typify", "version",
]
