"""Circuits as graphs: their structure, their partitioning and the placement of their parts.

    design = circgraph.read("board.kicad_pcb")
    placement = circgraph.place(design)
    design.save("placed.kicad_pcb", placement)

Lengths are whole nanometers (MM is a millimeter), except in rules. docs/python.md is the manual.
The interface is what `__all__` names; the modules inside the package may change."""
from ._abi import (ArrayKind, Attributes, BoardSetting, Checks, ClassOrigin, Constraint, CopperForm,
                   CopperKind, Difference, Disallows, EdgePartKind, Edges, EditKind, Evidence, Fact,
                   FeatureKind, Forbids, FunctionalBlockKind, GraphProperty, Hold, ItemKind,
                   KeepoutRole, LayerUse, Limit, LogLevel, LoopDuty, LoopKind, Model, NetRole,
                   PadFlags, PartFlags, PartRole, PinType, RuleSeverity, Severity, Side, Sides,
                   Status, Stop, Tie, Total, Traits, ZoneConnection)
from .board import ALL_INNER_LAYERS, Board, Item, inner_layers
from .checking import Airwire, Congestion, Metrics, Verdict, check, check_copper, measure
from .circuit import Builder, Circuit
from .comparing import Comparison, compare, comparison
from .constraints import Constraints, Mouth, Nearness
from .context import Context, version
from .covering import Cover, Library, Slot, cover
from .design import Design, read, read_bytes
from .edges import EdgePart, edge_parts
from .errors import (ArgumentError, CanceledError, CircgraphWarning, ConflictError, Error,
                     FileError, InfeasibleError, InputError, LimitError, OutOfMemoryError,
                     PluginError, UnsupportedError, VersionError)
from .geometry import MM, Point, Pose, Shape
from .graphs import Coloring, Graph, Matrix, ShortestPath
from .hierarchy import Array, Hierarchy, NearMatch
from .laying_out import (GateSwap, Layout, Round, floorplan_difference, layout, layout_candidates,
                         place_candidates)
from .names import name_of
from .outputs import Outputs
from .partitioning import Cutting, Partition, partition, read_blocks
from .placement import Edit, Finding, Move, Placement, Term, hold_name, severity_name
from .placing import place, place_what_fits, start
from .registry import Poses, Registry
from .report import Report
from .routing import Routing, Track, Via, route
from .rules import Rules, escape
from .session import Price, Session
from .slots import Assignment, Slots, Steps
from .structure import (Decoupling, Deviation, Feature, Groups, Loops, Neighborhoods, RepeatClass,
                        Roles, analyze)
from .typifying import Typification, typify

__all__ = [
    "ALL_INNER_LAYERS", "Airwire", "ArgumentError", "Array", "ArrayKind", "Assignment",
    "Attributes", "Board", "BoardSetting", "Builder", "CanceledError", "Checks", "CircgraphWarning",
    "Circuit", "ClassOrigin", "Coloring", "ConflictError", "Congestion", "Constraint",
    "Constraints", "Context", "CopperForm", "CopperKind", "Cover", "Cutting", "Decoupling",
    "Design", "Deviation", "Difference", "Disallows", "EdgePart", "EdgePartKind", "Edges", "Edit",
    "EditKind", "Error", "Evidence", "Fact", "Feature", "FeatureKind", "FileError", "Finding",
    "Forbids", "FunctionalBlockKind", "Graph", "GraphProperty", "Groups", "Hierarchy", "Hold",
    "InfeasibleError", "InputError", "Item", "ItemKind", "KeepoutRole", "LayerUse", "Library",
    "Limit", "LimitError", "LogLevel", "LoopDuty", "LoopKind", "Loops", "MM", "Matrix", "Metrics",
    "Model", "Mouth", "Move", "NearMatch", "Nearness", "Neighborhoods", "NetRole",
    "OutOfMemoryError", "Outputs", "PadFlags", "PartFlags", "PartRole", "Partition", "PinType",
    "Placement", "PluginError", "Point", "Pose", "Poses", "Price", "Registry", "RepeatClass",
    "Report", "Roles", "Routing", "RuleSeverity", "Rules", "Session", "Severity", "Shape",
    "ShortestPath", "Side", "Sides", "Slot", "Slots", "Status", "Steps", "Stop", "Term", "Tie",
    "Total", "Track", "Traits", "Typification", "UnsupportedError", "Verdict", "VersionError",
    "Via", "ZoneConnection", "analyze", "check", "check_copper", "comparison", "cover",
    "edge_parts", "escape", "hold_name", "inner_layers", "measure", "partition", "place",
    "place_what_fits", "read", "read_blocks", "read_bytes", "route", "severity_name", "start",
    "typify", "version",
    "Comparison", "compare", "name_of",
    "GateSwap", "Layout", "Round", "floorplan_difference", "layout", "layout_candidates",
    "place_candidates",
]
