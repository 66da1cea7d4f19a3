"""The C API for ctypes, written from the headers by scripts/declare_python_abi.py."""
import ctypes as c
from ctypes import POINTER as P
from enum import IntEnum, IntFlag
from typing import Any


class Status(IntEnum):
    """CIRCG_*"""

    OK = 0
    ERR_ARGUMENT = 1
    ERR_NOMEM = 2
    ERR_CANCELED = 3
    ERR_IO = 4
    ERR_INPUT = 5
    ERR_UNSUPPORTED = 6
    ERR_LIMIT = 7
    ERR_INFEASIBLE = 8
    ERR_VERSION = 9
    ERR_CONFLICT = 10
    ERR_PLUGIN = 11


class Stop(IntEnum):
    """CIRCG_STOP_*"""

    DONE = 0
    TIME_LIMIT = 1
    CANCELED = 2


class Limit(IntEnum):
    """CIRCG_LIMIT_*"""

    MEMORY = 0
    FILE_SIZE = 1
    NESTING = 2
    ITEMS = 3


class LogLevel(IntEnum):
    """CIRCG_LOG_*"""

    WARNING = 0
    NOTE = 1


circg_allocate_fn = c.CFUNCTYPE(c.c_void_p, c.c_void_p, c.c_void_p, c.c_size_t)


circg_log_fn = c.CFUNCTYPE(None, c.c_void_p, c.c_int32, c.c_char_p)


circg_progress_fn = c.CFUNCTYPE(c.c_int32, c.c_void_p, c.c_char_p, c.c_uint64, c.c_uint64)


class PinType(IntEnum):
    """CIRCG_PIN_TYPE_*"""

    UNKNOWN = 0
    PASSIVE = 1
    INPUT = 2
    OUTPUT = 3
    BIDIRECTIONAL = 4
    POWER_IN = 5
    POWER_OUT = 6


class CircuitKey(IntEnum):
    """CIRCG_*"""

    ELEMENT_REFERENCES = 0
    ELEMENT_VALUES = 1
    ELEMENT_FOOTPRINTS = 2
    ELEMENT_SHEETS = 3
    ELEMENT_SHEET_NAMES = 4
    ELEMENT_IDS = 5
    ELEMENT_SYMBOLS = 6
    NET_NAMES = 7
    PIN_NAMES = 8
    PIN_FUNCTIONS = 9
    ELEMENT_BOARD_GROUPS = 10
    NET_CLASSES = 11
    PIN_ELEMENTS = 20
    PIN_NETS = 21
    PIN_TYPES = 22
    ELEMENT_PIN_STARTS = 23
    ELEMENT_PINS = 24
    NET_PIN_STARTS = 25
    NET_PINS = 26
    TERMINAL_ELEMENTS = 27
    ELEMENT_WEIGHTS = 40
    NET_WEIGHTS = 41


class Side(IntEnum):
    """CIRCG_*"""

    FRONT = 0
    BACK = 1


class Sides(IntFlag):
    """CIRCG_ON_*"""

    FRONT = 1
    BACK = 2
    BOTH = 3


class circg_point(c.Structure):
    _fields_ = [
        ("x", c.c_int64),
        ("y", c.c_int64),
    ]


class circg_pose(c.Structure):
    _fields_ = [
        ("at", circg_point),
        ("angle", c.c_double),
        ("side", c.c_int32),
        ("reserved", c.c_int32),
    ]


class circg_shape(c.Structure):
    _fields_ = [
        ("points", P(circg_point)),
        ("point_count", c.c_size_t),
        ("ring_ends", P(c.c_uint32)),
        ("ring_count", c.c_size_t),
        ("radius", c.c_int64),
    ]


class PartFlags(IntFlag):
    """CIRCG_PART_*"""

    LOCKED = 1
    DRAWS_OUTLINE = 2
    BODY_GUESSED = 4
    POURED = 8


class Attributes(IntFlag):
    """CIRCG_ATTRIBUTE_*"""

    DNP = 1
    NOT_IN_POSITIONS = 2
    NOT_IN_BOM = 4
    BOARD_ONLY = 8
    SMD = 16
    THROUGH_HOLE = 32
    NEEDS_NO_COURTYARD = 64
    MAY_BRIDGE_MASK = 128


class Forbids(IntFlag):
    """CIRCG_FORBIDS_*"""

    BODIES = 1
    PADS = 2
    TRACKS = 4
    VIAS = 8
    POURS = 16


class LayerUse(IntEnum):
    """CIRCG_LAYER_*"""

    SIGNAL = 0
    PLANE = 1
    MIXED = 2
    JUMPER = 3


class PadFlags(IntFlag):
    """CIRCG_PAD_*"""

    UNPLATED = 1
    CONTACT = 2
    CASTELLATED = 4
    OVERRIDES = 8
    UPRIGHT_SPOKES = 16
    RELIEVED = 32
    UNPOURED = 64


class CopperKind(IntEnum):
    """CIRCG_COPPER_*"""

    TRACK = 0
    VIA = 1
    DRAWING = 2


class CopperForm(IntEnum):
    """CIRCG_FORM_*"""

    PLAIN = 0
    ARC = 1
    TEXT = 2
    MICRO_VIA = 3


class KeepoutRole(IntEnum):
    """CIRCG_KEEPOUT_*"""

    AREA = 0
    EDGE = 1
    MASK_OPENING = 2


class ZoneConnection(IntEnum):
    """CIRCG_CONNECTION_*"""

    THERMAL = 0
    SOLID = 1
    NONE = 2
    THERMAL_IF_DRILLED = 3


class Checks(IntFlag):
    """CIRCG_CHECK_*"""

    COURTYARDS = 1
    HOLES_UNDER_BODIES = 2
    CLEARANCE = 4
    SHORTS = 8
    HOLE_CLEARANCE = 16
    HOLE_TO_HOLE = 32
    EDGE_CLEARANCE = 64
    KEEPOUTS = 128
    MASK = 256
    TRACK_WIDTH = 512
    VIA_DIAMETER = 1024
    HOLE_SIZE = 2048


class RuleSeverity(IntEnum):
    """CIRCG_RULE_*"""

    AS_BOARD = 0
    ERROR = 1
    WARNING = 2
    IGNORE = 3


class Constraint(IntEnum):
    """CIRCG_CONSTRAINT_*"""

    CLEARANCE = 0
    HOLE_CLEARANCE = 1
    HOLE_TO_HOLE = 2
    EDGE_CLEARANCE = 3
    COURTYARD_CLEARANCE = 4
    TRACK_WIDTH = 5
    VIA_DIAMETER = 6
    HOLE_SIZE = 7
    DISALLOW = 8


class Disallows(IntFlag):
    """CIRCG_DISALLOWS_*"""

    BODIES = 1
    PADS = 2
    TRACKS = 4
    VIAS = 8
    POURS = 16
    HOLES = 32
    THROUGH_VIAS = 64
    BLIND_VIAS = 128
    BURIED_VIAS = 256
    MICRO_VIAS = 512


class BoardSetting(IntEnum):
    """CIRCG_BOARD_*"""

    COPPER_LAYERS = 0
    EDGE_CLEARANCE = 1
    HOLE_CLEARANCE = 2
    HOLE_TO_HOLE = 3
    MIN_CLEARANCE = 4
    MIN_TRACK_WIDTH = 5
    MIN_VIA_DIAMETER = 6
    MIN_DRILL = 7
    MIN_ANNULAR_RING = 8
    MASK_WEB = 9
    MASK_TO_COPPER = 10
    VIA_MASK_MARGIN = 11
    OPEN_VIA_SIDES = 12
    ADVISED_EDGE_CLEARANCE = 13
    ADVISED_HOLE_CLEARANCE = 14
    WARNED_CHECKS = 15
    IGNORED_CHECKS = 16


class ItemKind(IntEnum):
    """CIRCG_ITEM_*"""

    OUTLINE = 0
    PART = 1
    BODY = 2
    PAD = 3
    HOLE = 4
    KEEPOUT = 5
    COPPER = 6
    TEXT = 7
    GROUP = 8
    AREA = 9
    NET_CLASS = 10
    LAYER = 11
    ZONE = 12
    RULE = 13
    MARKING = 14


class Fact(IntEnum):
    """CIRCG_FACT_*"""

    PART_ATTRIBUTES = 0
    PAD_FLAGS = 1
    PAD_INNER_LAYERS = 2
    PAD_BARE_SIDES = 3
    PAD_MASK_SIDES = 4
    PAD_MASK_MARGIN = 5
    COPPER_FORM = 6
    COPPER_INNER_LAYERS = 7
    COPPER_DRILL = 8
    COPPER_MASK_SIDES = 9
    COPPER_LOCKED = 10
    KEEPOUT_INNER_LAYERS = 11
    AREA_INNER_LAYERS = 12
    ZONE_INNER_LAYERS = 13
    ZONE_PRIORITY = 14
    ZONE_CLEARANCE = 15
    ZONE_MIN_WIDTH = 16
    ZONE_CONNECTION = 17
    ZONE_THERMAL_GAP = 18
    ZONE_SPOKE_WIDTH = 19
    CLASS_VIA_DIAMETER = 20
    CLASS_VIA_DRILL = 21
    CLASS_PAIR_WIDTH = 22
    CLASS_PAIR_GAP = 23
    CLASS_INHERITS = 24
    RULE_INNER_LAYERS = 25
    RULE_SEVERITY = 26
    RULE_LEAST = 27
    RULE_PREFERRED = 28
    RULE_MOST = 29
    RULE_DISALLOWS = 30
    KEEPOUT_ROLE = 31


class circg_item(c.Structure):
    _fields_ = [
        ("name", c.c_char_p),
        ("shape", circg_shape),
        ("pose", circg_pose),
        ("size", c.c_int64),
        ("index", c.c_uint32),
        ("part", c.c_uint32),
        ("net", c.c_uint32),
        ("group", c.c_uint32),
        ("sides", c.c_uint32),
        ("flags", c.c_uint32),
        ("pin", c.c_uint32),
        ("reserved", c.c_uint32),
        ("width", c.c_int64),
    ]


class circg_stroke(c.Structure):
    _fields_ = [
        ("start", circg_point),
        ("middle", circg_point),
        ("end", circg_point),
        ("is_arc", c.c_int32),
        ("reserved", c.c_int32),
    ]


class Hold(IntEnum):
    """CIRCG_HOLD_*"""

    NONE = 0
    LOCKED = 1
    FIXED = 2
    NOT_SELECTED = 3
    MOUNTING_HOLE = 4
    FIDUCIAL = 5
    OUTLINE = 6
    ROUTED = 7
    LOCKED_GROUP = 8
    GROUP = 9
    CONNECTOR = 10
    NO_BODY = 11
    TEMPLATE = 12
    OVERHANG = 13
    SHARED_HOLE = 14
    VIA = 15
    CASTELLATED = 16
    AS_DRAWN = 17


class circg_move(c.Structure):
    _fields_ = [
        ("part", c.c_uint32),
        ("reserved", c.c_uint32),
        ("pose", circg_pose),
    ]


class EditKind(IntEnum):
    """CIRCG_EDIT_*"""

    MOVE_TEXT = 0
    MOVE_GROUP = 1
    REMOVE_TRACK = 2
    REMOVE_ZONE_FILLS = 3
    DRAW_OUTLINE = 4
    ADD_TRACK = 5
    ADD_VIA = 6
    SWAP_PINS = 7
    ADD_ZONE = 8


class circg_edit(c.Structure):
    _fields_ = [
        ("kind", c.c_int32),
        ("owner", c.c_uint32),
        ("index", c.c_uint32),
        ("reserved", c.c_uint32),
        ("pose", circg_pose),
        ("shape", circg_shape),
    ]


class circg_finding(c.Structure):
    _fields_ = [
        ("kind", c.c_char_p),
        ("message", c.c_char_p),
        ("parts", P(c.c_uint32)),
        ("part_count", c.c_size_t),
        ("at", circg_point),
    ]


class Severity(IntEnum):
    """CIRCG_SEVERITY_*"""

    NOTE = 0
    WARNING = 1
    BLOCKER = 2


class circg_score_term(c.Structure):
    _fields_ = [
        ("name", c.c_char_p),
        ("before", c.c_double),
        ("after", c.c_double),
    ]


class NetRole(IntEnum):
    """CIRCG_NET_ROLE_*"""

    SIGNAL = 0
    RAIL = 1
    GROUND = 2


class Evidence(IntEnum):
    """CIRCG_BY_*"""

    DEFAULT = 0
    RULE = 1
    NAME = 2
    PINS = 3
    CONNECTIVITY = 4


class PartRole(IntEnum):
    """CIRCG_PART_ROLE_*"""

    OTHER = 0
    RESISTOR = 1
    CAPACITOR = 2
    INDUCTOR = 3
    FERRITE = 4
    DIODE = 5
    LED = 6
    TRANSISTOR = 7
    IC = 8
    CRYSTAL = 9
    OSCILLATOR = 10
    CONNECTOR = 11
    TEST_POINT = 12
    SWITCH = 13
    FUSE = 14
    RELAY = 15
    TRANSFORMER = 16
    BATTERY = 17
    JUMPER = 18
    POTENTIOMETER = 19
    MOUNTING_HOLE = 20
    FIDUCIAL = 21


class Traits(IntFlag):
    """CIRCG_TRAIT_*"""

    FIXED = 1
    HOT = 2
    NOISY = 4
    SYMMETRIC = 8


class RolesKey(IntEnum):
    """CIRCG_*"""

    NET_ROLES = 100
    NET_EVIDENCE = 101
    ELEMENT_ROLES = 102
    ELEMENT_TRAITS = 103
    ELEMENT_TYPES = 104
    NET_REASONS = 120
    ELEMENT_ROLE_NAMES = 121
    ELEMENT_QUANTITIES = 140


class circg_figure(c.Structure):
    _fields_ = [
        ("name", c.c_char_p),
        ("label", c.c_char_p),
        ("value", c.c_double),
    ]


class circg_airwire(c.Structure):
    _fields_ = [
        ("from", circg_point),
        ("to", circg_point),
        ("from_part", c.c_uint32),
        ("to_part", c.c_uint32),
        ("net", c.c_uint32),
        ("on_rail", c.c_uint32),
    ]


class circg_congestion(c.Structure):
    _fields_ = [
        ("origin", circg_point),
        ("cell_size", c.c_int64),
        ("columns", c.c_uint32),
        ("rows", c.c_uint32),
        ("loads", P(c.c_double)),
    ]


class CoverKey(IntEnum):
    """CIRCG_*"""

    COVER_SLOT_FUNCTIONS = 1100
    COVER_SLOT_GATES = 1101
    COVER_SLOT_OUTPUTS = 1102
    COVER_SLOT_STARTS = 1120
    COVER_SLOT_WIDTHS = 1121
    COVER_SLOT_ELEMENTS = 1122
    COVER_PACKAGE_COSTS = 1160


class EdgePartKind(IntEnum):
    """CIRCG_EDGE_PART_*"""

    NONE = 0
    SIDE_ENTRY = 1
    TERMINAL_BLOCK = 2
    CARD_SOCKET = 3
    CARD_EDGE = 4
    CASTELLATED = 5
    SIDE_SWITCH = 6
    ANTENNA = 7
    HEADER = 8


class EdgePartsKey(IntEnum):
    """CIRCG_*"""

    EDGE_PART_ELEMENTS = 1700
    EDGE_PART_KINDS = 1701
    EDGE_PART_MOUTHS = 1702
    EDGE_PART_GUESSED = 1703
    EDGE_PART_OVERHANGS = 1720
    EDGE_PART_PLUG_ROOMS = 1721
    EDGE_PART_KIND_NAMES = 1740
    EDGE_PART_REASONS = 1741


class Model(IntEnum):
    """CIRCG_MODEL_*"""

    CONNECTIONS = 0
    A = 1
    B = 2
    Q = 3
    R = 4
    ZWV = 5
    ADJACENCY = 10
    EDGE_ADJACENCY = 11
    INCIDENCE = 12


class MatrixKey(IntEnum):
    """CIRCG_*"""

    MATRIX_ROW_NAMES = 200
    MATRIX_COLUMN_NAMES = 201
    MATRIX_ROW_STARTS = 220
    MATRIX_ROW_ENDS = 221
    MATRIX_COLUMNS = 222
    MATRIX_ENTRY_ELEMENTS = 223
    MATRIX_LEFT_OUT_NETS = 224
    MATRIX_VALUES = 240


class Total(IntEnum):
    """CIRCG_TOTAL_*"""

    ROW_ENTRIES = 0
    ROW_VALUES = 1
    COLUMN_ENTRIES = 2
    COLUMN_VALUES = 3


class GraphKey(IntEnum):
    """CIRCG_*"""

    VERTEX_NAMES = 300
    EDGE_TAILS = 320
    EDGE_HEADS = 321
    EDGE_DIRECTED = 322
    VERTEX_DEGREES = 323
    VERTEX_IN_DEGREES = 324
    VERTEX_OUT_DEGREES = 325
    VERTEX_COMPONENTS = 326
    ISOLATED_VERTICES = 327
    END_VERTICES = 328
    LOOP_EDGES = 329
    FOREST_EDGES = 330
    EDGE_WEIGHTS = 340


class GraphProperty(IntEnum):
    """CIRCG_GRAPH_*"""

    VERTICES = 0
    EDGES = 1
    COMPONENTS = 2
    CYCLOMATIC_NUMBER = 3
    MULTIPLICITY = 4
    IS_TREE = 5
    IS_COMPLETE = 6
    IS_BIPARTITE = 7
    IS_PLANAR = 8


class DecouplingKey(IntEnum):
    """CIRCG_*"""

    DECOUPLING_CAPACITORS = 400
    DECOUPLING_RAIL_PINS = 401
    DECOUPLING_ELEMENTS = 402
    DECOUPLING_SUPPLY_PINS = 403
    DECOUPLING_BULK = 404
    DECOUPLING_BARE_PINS = 405


class LoopKind(IntEnum):
    """CIRCG_LOOP_*"""

    CRYSTAL = 0
    SWITCHER = 1


class LoopDuty(IntEnum):
    """CIRCG_DUTY_*"""

    CRYSTAL = 0
    LOAD_CAPACITOR = 1
    INDUCTOR = 2
    DIODE = 3
    INPUT_CAPACITOR = 4
    OUTPUT_CAPACITOR = 5
    BOOTSTRAP_CAPACITOR = 6
    TRANSISTOR = 7


class LoopsKey(IntEnum):
    """CIRCG_*"""

    LOOP_KINDS = 500
    LOOP_CONTROLLERS = 501
    LOOP_PART_STARTS = 502
    LOOP_PARTS = 503
    LOOP_DUTIES = 504
    LOOP_PART_PINS = 505
    LOOP_TARGET_PINS = 506


class Tie(IntEnum):
    """CIRCG_TIE_*"""

    CENTER = 0
    ONE_PIN = 1
    BOTH_PINS = 2
    TO_POWER = 3
    DECOUPLING = 4
    LOOP = 5
    CLUSTER = 6
    UNCLAIMED = 7


class FeatureKind(IntEnum):
    """CIRCG_FEATURE_*"""

    POWER_STAGE = 0
    PROTECTION = 1
    SHUNT = 2
    PAIR = 3
    POWER_PATH = 4
    ISOLATOR = 5
    DOMAIN = 6


class NeighborhoodsKey(IntEnum):
    """CIRCG_*"""

    NEIGHBORHOOD_CENTERS = 600
    NEIGHBORHOOD_MEMBER_STARTS = 601
    NEIGHBORHOOD_MEMBERS = 602
    NEIGHBORHOOD_OUTSIDE_NETS = 603
    ELEMENT_NEIGHBORHOODS = 604
    ELEMENT_TIES = 605
    ELEMENT_ANCHOR_PINS = 606
    ELEMENT_CLUSTERS = 607
    NET_CLUSTERS = 608
    REDUCED_NET_ORIGINS = 609
    CLUSTER_NET_STARTS = 610
    CLUSTER_NETS = 611
    CLUSTER_PART_STARTS = 612
    CLUSTER_PARTS = 613
    CLUSTER_PIN_STARTS = 614
    CLUSTER_PINS = 615
    FEATURE_KINDS = 620
    FEATURE_HOSTS = 621
    FEATURE_PART_STARTS = 622
    FEATURE_PARTS = 623
    FEATURE_NET_STARTS = 624
    FEATURE_NETS = 625
    FEATURE_REASONS = 640


class GroupsKey(IntEnum):
    """CIRCG_*"""

    GROUP_CENTERS = 700
    GROUP_WAVES = 701
    GROUP_MEMBER_STARTS = 702
    GROUP_MEMBERS = 703
    GROUP_INPUT_STARTS = 704
    GROUP_INPUTS = 705
    GROUP_OUTPUT_STARTS = 706
    GROUP_OUTPUTS = 707
    GROUP_INTERNAL_STARTS = 708
    GROUP_INTERNALS = 709
    GROUP_QUEUE = 710
    GROUP_QUEUE_HEADS = 711
    GROUP_QUEUE_TAILS = 712
    ELEMENT_GROUPS = 713


class FunctionalBlockKind(IntEnum):
    """CIRCG_FUNCTIONAL_BLOCK_*"""

    SHEET = 0
    UNIT = 1
    SUPPLY = 2
    ARRAY = 3
    MECHANICAL = 4
    STATED = 5


class ArrayKind(IntEnum):
    """CIRCG_ARRAY_*"""

    CHANNELS = 0
    CELLS = 1
    MATRIX = 2
    CHAIN = 3
    PARALLEL = 4
    BUS = 5


class HierarchyKey(IntEnum):
    """CIRCG_*"""

    ELEMENT_CELLS = 1400
    ELEMENT_FUNCTIONAL_BLOCKS = 1401
    CELL_CENTERS = 1402
    CELL_MEMBER_STARTS = 1403
    CELL_MEMBERS = 1404
    FUNCTIONAL_BLOCK_KINDS = 1405
    FUNCTIONAL_BLOCK_CELL_STARTS = 1406
    FUNCTIONAL_BLOCK_CELLS = 1407
    ARRAY_KINDS = 1408
    ARRAY_STATED = 1409
    ARRAY_ORDERED = 1410
    ARRAY_SIZES = 1411
    ARRAY_MODELS = 1412
    ARRAY_COLUMNS = 1413
    ARRAY_PARENTS = 1414
    ARRAY_PARENT_INSTANCES = 1415
    ARRAY_PART_STARTS = 1416
    ARRAY_SLOT_STARTS = 1417
    ARRAY_PARTS = 1418
    ARRAY_REVERSED = 1419
    ARRAY_SLOTS = 1420
    NEAR_MATCH_ANCHORS = 1421
    NEAR_MATCH_MODEL_PARTS = 1422
    NEAR_MATCH_PARTS = 1423
    NEAR_MATCH_PINS = 1424
    NEAR_MATCH_FOLLOWS = 1425
    FUNCTIONAL_BLOCK_NAMES = 1440
    FUNCTIONAL_BLOCK_KIND_NAMES = 1441
    ARRAY_KIND_NAMES = 1442


class PartitionKey(IntEnum):
    """CIRCG_*"""

    PARTITION_BLOCKS = 1000
    PARTITION_CONNECTOR_STARTS = 1001
    PARTITION_CONNECTOR_NETS = 1002
    HEADER_BLOCKS = 1003
    HEADER_MATES = 1004
    HEADER_NET_STARTS = 1005
    HEADER_NETS = 1006
    HEADER_REFERENCES = 1010
    PARTITION_ELEMENT_COUNTS = 1020
    PARTITION_SIZES = 1021
    PARTITION_PINS = 1022
    PARTITION_CUT = 1040
    PARTITION_KM1 = 1041
    PARTITION_EDGES = 1042
    PARTITION_COST = 1043
    PARTITION_LOWER_BOUND = 1044
    PARTITION_LEAST_BLOCKS = 1045
    PARTITION_STOP = 1046


class RegistryKey(IntEnum):
    """CIRCG_*"""

    PLACER_NAMES = 1200
    PLACER_SUMMARIES = 1201
    TERM_NAMES = 1202


class circg_track(c.Structure):
    _fields_ = [
        ("from", circg_point),
        ("to", circg_point),
        ("width", c.c_int64),
        ("net", c.c_uint32),
        ("layer", c.c_uint32),
    ]


class circg_via(c.Structure):
    _fields_ = [
        ("at", circg_point),
        ("diameter", c.c_int64),
        ("drill", c.c_int64),
        ("net", c.c_uint32),
        ("reserved", c.c_uint32),
    ]


class circg_pair_skew(c.Structure):
    _fields_ = [
        ("net", c.c_uint32),
        ("partner", c.c_uint32),
        ("skew", c.c_int64),
    ]


class circg_layout_round(c.Structure):
    _fields_ = [
        ("change", c.c_char_p),
        ("length", c.c_int64),
        ("vias", c.c_uint32),
        ("open", c.c_uint32),
        ("moved", c.c_uint32),
        ("kept", c.c_int32),
    ]


class circg_gate_swap(c.Structure):
    _fields_ = [
        ("part", c.c_uint32),
        ("pin_count", c.c_uint32),
        ("from", P(c.c_uint32)),
        ("to", P(c.c_uint32)),
    ]


class ClassOrigin(IntEnum):
    """CIRCG_CLASS_OF_*"""

    GROUPS = 0
    CENTERS = 1
    CHANNELS = 2
    SHEETS = 3


class Difference(IntEnum):
    """CIRCG_DIFFERS_*"""

    BY_LACK = 0
    BY_EXTRA = 1
    IN_VALUE = 2
    IN_WIRING = 3


class ClassesKey(IntEnum):
    """CIRCG_*"""

    CLASS_ORDERS = 800
    CLASS_ORIGINS = 801
    CLASS_EXACT = 802
    CLASS_INSTANCE_COUNTS = 803
    CLASS_SIZES = 804
    CLASS_PARENTS = 805
    CLASS_PART_STARTS = 806
    CLASS_DIFFERENCE_STARTS = 807
    CLASS_PARTS = 808
    CLASS_REVERSED = 809
    DIFFERENCE_KINDS = 810
    DIFFERENCE_INSTANCES = 811
    DIFFERENCE_PLACES = 812
    DIFFERENCE_PINS = 813


class TypificationKey(IntEnum):
    """CIRCG_*"""

    OCCURRENCE_ENTRIES = 900
    OCCURRENCE_STARTS = 901
    OCCURRENCE_PARTS = 902
    TYPIFICATION_REST = 903


class circg_call(c.Structure):
    _fields_ = [
        ("size", c.c_size_t),
        ("host", c.c_void_p),
        ("ctx", c.c_void_p),
        ("session", c.c_void_p),
        ("payload", c.c_void_p),
        ("state", c.c_void_p),
    ]


circg_begin_fn = c.CFUNCTYPE(c.c_int32, P(circg_call))


circg_step_fn = c.CFUNCTYPE(c.c_int32, P(circg_call), P(c.c_int32))


circg_end_fn = c.CFUNCTYPE(None, P(circg_call))


circg_cost_fn = c.CFUNCTYPE(c.c_int32, P(circg_call), P(circg_pose), P(c.c_uint32), c.c_size_t,
                            P(c.c_double))


class circg_placer(c.Structure):
    _fields_ = [
        ("size", c.c_size_t),
        ("name", c.c_char_p),
        ("summary", c.c_char_p),
        ("options", c.c_char_p),
        ("payload", c.c_void_p),
        ("begin", circg_begin_fn),
        ("step", circg_step_fn),
        ("end", circg_end_fn),
    ]


class TermFlags(IntFlag):
    """CIRCG_TERM_THREAD_*"""

    SAFE = 1


class circg_cost_term(c.Structure):
    _fields_ = [
        ("size", c.c_size_t),
        ("name", c.c_char_p),
        ("options", c.c_char_p),
        ("payload", c.c_void_p),
        ("begin", circg_begin_fn),
        ("cost", circg_cost_fn),
        ("end", circg_end_fn),
        ("flags", c.c_uint64),
    ]


class Edges(IntFlag):
    """CIRCG_AT_*"""

    LEFT = 1
    TOP = 2
    RIGHT = 4
    BOTTOM = 8


class SessionKey(IntEnum):
    """CIRCG_*"""

    SESSION_MOVABLE = 1300
    SESSION_HOLDS = 1301
    SESSION_SIDES = 1302
    SESSION_CLASSES = 1303
    SESSION_INSTANCES = 1304
    SESSION_PLACES = 1305
    SESSION_REGIONS = 1306
    SESSION_ANGLE_STARTS = 1307
    SESSION_MOUTHS = 1308
    SESSION_EDGES = 1309
    SESSION_NEAR_PARTS = 1310
    SESSION_NEAR_PINS = 1311
    SESSION_GAP_CLASSES = 1312
    SESSION_LEADERS = 1313
    SESSION_SPACINGS = 1340
    SESSION_HEIGHTS = 1341
    SESSION_OVERHANGS = 1342
    SESSION_PLUG_ROOMS = 1343
    SESSION_NEAR_DISTANCES = 1344
    SESSION_PAD_GAPS = 1345
    SESSION_GRID = 1360
    SESSION_DECOUPLING_DISTANCE = 1361
    SESSION_LOOP_DISTANCE = 1362
    SESSION_CRYSTAL_DISTANCE = 1363
    SESSION_SWITCHER_DISTANCE = 1364
    SESSION_HOT_DISTANCE = 1365
    SESSION_NOISY_DISTANCE = 1366
    SESSION_ANGLES = 1380
    SESSION_NET_WEIGHTS = 1381


class StepsKey(IntEnum):
    """CIRCG_*"""

    STEP_MOVE_STARTS = 1500
    STEP_ELEMENTS = 1501
    STEP_POSITIONS = 1502
    STEP_ANCHORS = 1503
    STEPS_RESULT = 1504
    STEPS_OPTIMAL = 1505
    STEPS_STOP = 1506
    STEP_COSTS = 1520
    STEPS_TIE_SUMS = 1521
    STEPS_DISTANCE_SUMS = 1522


# For each function, the type of its result and then those of its parameters.
FUNCTIONS: dict[str, list[Any]] = {
    "circg_version": [c.c_char_p],
    "circg_status_name": [c.c_char_p, c.c_int32],
    "circg_context_new": [c.c_int32, P(c.c_void_p)],
    "circg_context_new_with_allocator": [c.c_int32, circg_allocate_fn, c.c_void_p, P(c.c_void_p)],
    "circg_context_free": [None, c.c_void_p],
    "circg_context_error": [c.c_char_p, c.c_void_p],
    "circg_context_warnings": [c.c_int32, c.c_void_p, P(P(c.c_char_p)), P(c.c_size_t)],
    "circg_context_clear": [c.c_int32, c.c_void_p],
    "circg_context_set_log": [c.c_int32, c.c_void_p, circg_log_fn, c.c_void_p],
    "circg_context_set_progress": [c.c_int32, c.c_void_p, circg_progress_fn, c.c_void_p],
    "circg_context_set_threads": [c.c_int32, c.c_void_p, c.c_uint32],
    "circg_context_set_encoding": [c.c_int32, c.c_void_p, c.c_char_p],
    "circg_context_set_limit": [c.c_int32, c.c_void_p, c.c_int32, c.c_uint64],
    "circg_context_cancel": [c.c_int32, c.c_void_p],
    "circg_options_new": [c.c_int32, c.c_void_p, P(c.c_void_p)],
    "circg_options_free": [None, c.c_void_p],
    "circg_options_set_integer": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_int64],
    "circg_options_set_real": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_double],
    "circg_options_set_text": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_char_p],
    "circg_buffer_bytes": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_char_p), P(c.c_size_t)],
    "circg_buffer_save": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p],
    "circg_buffer_free": [None, c.c_void_p],
    "circg_builder_new": [c.c_int32, c.c_void_p, P(c.c_void_p)],
    "circg_builder_free": [None, c.c_void_p],
    "circg_builder_add_element": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_char_p,
                                  c.c_char_p, P(c.c_uint32)],
    "circg_builder_add_net": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_uint32)],
    "circg_builder_add_pin": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_char_p, c.c_uint32,
                              P(c.c_uint32)],
    "circg_builder_set_text": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, c.c_uint32,
                               c.c_char_p],
    "circg_builder_set_weight": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, c.c_uint32,
                                 c.c_int64],
    "circg_builder_set_pin_type": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_int32],
    "circg_builder_set_terminal_element": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32],
    "circg_builder_finish": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_circuit_retain": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_circuit_free": [None, c.c_void_p],
    "circg_circuit_counts": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_size_t), P(c.c_size_t),
                             P(c.c_size_t)],
    "circg_circuit_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                            P(c.c_size_t)],
    "circg_circuit_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                              P(c.c_size_t)],
    "circg_circuit_integers": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_int64)),
                               P(c.c_size_t)],
    "circg_board_new": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_board_retain": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_board_free": [None, c.c_void_p],
    "circg_board_set_outline": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_shape)],
    "circg_board_trace_outline": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_stroke), c.c_size_t],
    "circg_board_set_setting": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, c.c_int64],
    "circg_board_set_pose": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(circg_pose)],
    "circg_board_set_flags": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_uint32],
    "circg_board_set_height": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_int64],
    "circg_board_set_body": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_int32,
                             P(circg_shape)],
    "circg_board_trace_body": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(circg_stroke),
                               c.c_size_t, P(circg_stroke), c.c_size_t],
    "circg_board_mark_edge": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_uint32, c.c_int64],
    "circg_board_add_pad": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_uint32, c.c_char_p,
                            P(circg_point), P(circg_shape), P(circg_shape), c.c_uint32, c.c_int64],
    "circg_board_add_keepout": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(circg_shape),
                                c.c_uint32, c.c_uint32, c.c_uint32],
    "circg_board_add_copper": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_int32,
                               P(circg_shape), c.c_uint32, c.c_uint32, c.c_uint32],
    "circg_board_add_zone": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_char_p,
                             P(circg_shape), c.c_uint32, c.c_uint32, c.c_uint32],
    "circg_board_mark_poured": [c.c_int32, c.c_void_p, c.c_void_p],
    "circg_board_add_text": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_int32,
                             P(circg_pose), c.c_int64, c.c_int64],
    "circg_board_add_marking": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_shape), c.c_uint32],
    "circg_board_add_group": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_int32,
                              P(c.c_uint32)],
    "circg_board_set_group": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_uint32],
    "circg_board_add_area": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_char_p,
                             P(circg_shape), c.c_uint32],
    "circg_board_add_net_class": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_int64,
                                  c.c_int64, c.c_int64, P(c.c_uint32)],
    "circg_board_set_net_class": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_uint32],
    "circg_board_set_layer": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_char_p, c.c_int32],
    "circg_board_add_rule": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_int32, c.c_char_p,
                             c.c_uint32, P(c.c_uint32)],
    "circg_board_set_fact": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, c.c_uint32, c.c_uint32,
                             c.c_int64],
    "circg_board_circuit": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_board_get_setting": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(c.c_int64)],
    "circg_board_items": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(circg_item), c.c_size_t,
                          P(c.c_size_t)],
    "circg_board_facts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(c.c_int64), c.c_size_t,
                          P(c.c_size_t)],
    "circg_board_net_classes": [c.c_int32, c.c_void_p, c.c_void_p, P(P(c.c_uint32)), P(c.c_size_t)],
    "circg_board_rule_condition": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(c.c_char_p)],
    "circg_hold_name": [c.c_char_p, c.c_int32],
    "circg_rules_new": [c.c_int32, c.c_void_p, P(c.c_void_p)],
    "circg_rules_copy": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_rules_free": [None, c.c_void_p],
    "circg_rules_add": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_char_p, c.c_void_p],
    "circg_rules_read": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p],
    "circg_rules_read_bytes": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_size_t,
                               c.c_char_p],
    "circg_rules_write": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_severity_name": [c.c_char_p, c.c_int32],
    "circg_placement_new": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_placement_free": [None, c.c_void_p],
    "circg_placement_set_pose": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(circg_pose)],
    "circg_placement_set_poses": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_pose), c.c_size_t],
    "circg_placement_add_edit": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_edit)],
    "circg_placement_board": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_placement_poses": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_pose)), P(c.c_size_t)],
    "circg_placement_moves": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_move), c.c_size_t,
                              P(c.c_size_t)],
    "circg_placement_holds": [c.c_int32, c.c_void_p, c.c_void_p, P(P(c.c_int32)), P(c.c_size_t)],
    "circg_placement_edits": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_edit)), P(c.c_size_t)],
    "circg_placement_misses": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_finding)),
                               P(c.c_size_t)],
    "circg_placement_severities": [c.c_int32, c.c_void_p, c.c_void_p, P(P(c.c_int32)),
                                   P(c.c_size_t)],
    "circg_placement_remedies": [c.c_int32, c.c_void_p, c.c_void_p, P(P(c.c_char_p)),
                                 P(c.c_size_t)],
    "circg_placement_refuse_blockers": [c.c_int32, c.c_void_p, c.c_void_p],
    "circg_placement_notes": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_finding)),
                              P(c.c_size_t)],
    "circg_placement_terms": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_score_term)),
                              P(c.c_size_t)],
    "circg_placement_stop": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_int32)],
    "circg_placement_apply": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_net_role_name": [c.c_char_p, c.c_int32],
    "circg_roles_find": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_roles_free": [None, c.c_void_p],
    "circg_roles_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                            P(c.c_size_t)],
    "circg_roles_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                          P(c.c_size_t)],
    "circg_roles_reals": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_double)),
                          P(c.c_size_t)],
    "circg_board_roles": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_check": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                    P(c.c_void_p)],
    "circg_check_copper": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                           P(c.c_void_p)],
    "circg_verdict_open": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_finding)), P(c.c_size_t)],
    "circg_verdict_free": [None, c.c_void_p],
    "circg_verdict_violations": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_finding)),
                                 P(c.c_size_t)],
    "circg_verdict_warnings": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_finding)),
                               P(c.c_size_t)],
    "circg_verdict_notes": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_finding)), P(c.c_size_t)],
    "circg_measure": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_metrics_free": [None, c.c_void_p],
    "circg_metrics_figures": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_figure)), P(c.c_size_t)],
    "circg_metrics_ratsnest": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_airwire)),
                               P(c.c_size_t)],
    "circg_metrics_congestion": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_congestion))],
    "circg_board_random": [c.c_int32, c.c_void_p, c.c_uint32, c.c_uint64, P(c.c_void_p)],
    "circg_comparison_write": [c.c_int32, c.c_void_p, P(c.c_char_p), c.c_size_t, P(c.c_char_p),
                               c.c_size_t, P(c.c_double), P(c.c_double), c.c_size_t, c.c_char_p,
                               c.c_char_p, P(c.c_void_p)],
    "circg_library_read": [c.c_int32, c.c_void_p, c.c_char_p, P(c.c_void_p)],
    "circg_library_read_bytes": [c.c_int32, c.c_void_p, c.c_char_p, c.c_size_t, c.c_char_p,
                                 P(c.c_void_p)],
    "circg_library_standard": [c.c_int32, c.c_void_p, P(c.c_void_p)],
    "circg_library_write_liberty": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_library_free": [None, c.c_void_p],
    "circg_cover_find": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                         P(c.c_void_p)],
    "circg_cover_free": [None, c.c_void_p],
    "circg_cover_summary": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_double), P(c.c_int64),
                            P(c.c_int32), P(c.c_int32)],
    "circg_cover_circuit": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_cover_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                          P(c.c_size_t)],
    "circg_cover_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                            P(c.c_size_t)],
    "circg_cover_reals": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_double)),
                          P(c.c_size_t)],
    "circg_edge_parts_find": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_edge_parts_free": [None, c.c_void_p],
    "circg_edge_parts_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                                 P(c.c_size_t)],
    "circg_edge_parts_integers": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_int64)),
                                  P(c.c_size_t)],
    "circg_edge_parts_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                               P(c.c_size_t)],
    "circg_matrix_new": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, c.c_void_p, P(c.c_void_p)],
    "circg_matrix_from_arrays": [c.c_int32, c.c_void_p, c.c_int32, P(c.c_uint32), P(c.c_char_p),
                                 c.c_size_t, P(c.c_char_p), c.c_size_t, P(c.c_uint32), P(c.c_int64),
                                 c.c_size_t, P(c.c_void_p)],
    "circg_matrix_free": [None, c.c_void_p],
    "circg_matrix_counts": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_size_t), P(c.c_size_t),
                            P(c.c_size_t)],
    "circg_matrix_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                           P(c.c_size_t)],
    "circg_matrix_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                             P(c.c_size_t)],
    "circg_matrix_integers": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_int64)),
                              P(c.c_size_t)],
    "circg_matrix_dense": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_int64), c.c_size_t],
    "circg_matrix_totals": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(c.c_int64), c.c_size_t],
    "circg_matrix_write": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_void_p)],
    "circg_circuit_from_a_and_b": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_circuit_from_q": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_graph_new": [c.c_int32, c.c_void_p, P(c.c_char_p), c.c_size_t, P(c.c_uint32),
                        P(c.c_uint32), P(c.c_uint32), P(c.c_int64), c.c_size_t, P(c.c_void_p)],
    "circg_graph_from_matrix": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_graph_without": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_uint32), c.c_size_t,
                            P(c.c_uint32), c.c_size_t, P(c.c_void_p)],
    "circg_graph_free": [None, c.c_void_p],
    "circg_graph_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                          P(c.c_size_t)],
    "circg_graph_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                            P(c.c_size_t)],
    "circg_graph_integers": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_int64)),
                             P(c.c_size_t)],
    "circg_graph_measure": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(c.c_int64)],
    "circg_graph_matrix": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(c.c_void_p)],
    "circg_graph_shortest_path": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_uint32,
                                  c.c_void_p, P(c.c_uint32), c.c_size_t, P(c.c_size_t),
                                  P(c.c_int64)],
    "circg_graph_color": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_uint32), c.c_size_t,
                          P(c.c_uint32), P(c.c_uint32), P(c.c_int32)],
    "circg_graph_write": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_void_p)],
    "circg_decoupling_find": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_decoupling_free": [None, c.c_void_p],
    "circg_decoupling_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                                 P(c.c_size_t)],
    "circg_loop_kind_name": [c.c_char_p, c.c_int32],
    "circg_loop_duty_name": [c.c_char_p, c.c_int32],
    "circg_loops_find": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_loops_free": [None, c.c_void_p],
    "circg_loops_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                            P(c.c_size_t)],
    "circg_neighborhoods_find": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_neighborhoods_free": [None, c.c_void_p],
    "circg_neighborhoods_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                                    P(c.c_size_t)],
    "circg_neighborhoods_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                                  P(c.c_size_t)],
    "circg_neighborhoods_basis": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p), P(c.c_void_p)],
    "circg_neighborhoods_reduce": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_groups_find": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_uint32), c.c_size_t,
                          P(c.c_void_p)],
    "circg_groups_free": [None, c.c_void_p],
    "circg_groups_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                             P(c.c_size_t)],
    "circg_hierarchy_find": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                             P(c.c_void_p)],
    "circg_hierarchy_free": [None, c.c_void_p],
    "circg_hierarchy_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                                P(c.c_size_t)],
    "circg_hierarchy_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                              P(c.c_size_t)],
    "circg_cutting_new": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_cutting_free": [None, c.c_void_p],
    "circg_cutting_pin": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_uint32), c.c_size_t],
    "circg_cutting_set_sizes": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_int64), c.c_size_t],
    "circg_cutting_set_start": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_uint32), c.c_size_t],
    "circg_cutting_solve": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_cutting_check": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_uint32), c.c_size_t,
                            P(c.c_void_p)],
    "circg_cutting_write_program": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(c.c_void_p)],
    "circg_partition_free": [None, c.c_void_p],
    "circg_partition_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                                P(c.c_size_t)],
    "circg_partition_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                              P(c.c_size_t)],
    "circg_partition_integers": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_int64)),
                                 P(c.c_size_t)],
    "circg_partition_block_circuit": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(c.c_void_p)],
    "circg_blocks_read": [c.c_int32, c.c_void_p, c.c_char_p, P(c.c_uint32), c.c_size_t],
    "circg_blocks_write": [c.c_int32, c.c_void_p, P(c.c_uint32), c.c_size_t, P(c.c_void_p)],
    "circg_design_read": [c.c_int32, c.c_void_p, c.c_char_p, c.c_void_p, P(c.c_void_p)],
    "circg_design_read_bytes": [c.c_int32, c.c_void_p, c.c_char_p, c.c_size_t, c.c_char_p,
                                c.c_void_p, P(c.c_void_p)],
    "circg_design_from_circuit": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_design_from_board": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_design_piece": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_uint32,
                           P(c.c_void_p)],
    "circg_design_from_cover": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_design_free": [None, c.c_void_p],
    "circg_design_circuit": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_design_board": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_design_format": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_char_p)],
    "circg_design_tops": [c.c_int32, c.c_void_p, c.c_void_p, P(P(c.c_char_p)), P(c.c_size_t)],
    "circg_design_write": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                           P(c.c_void_p)],
    "circg_design_save": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_char_p, c.c_void_p],
    "circg_rules_read_beside": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p],
    "circg_design_pack": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_design_unpack": [c.c_int32, c.c_void_p, c.c_char_p, c.c_size_t, P(c.c_void_p)],
    "circg_placement_pack": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_placement_unpack": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_size_t,
                               P(c.c_void_p)],
    "circg_outputs_new": [c.c_int32, c.c_void_p, P(c.c_void_p)],
    "circg_outputs_free": [None, c.c_void_p],
    "circg_outputs_protect": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p],
    "circg_outputs_add_buffer": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_char_p],
    "circg_outputs_add_design": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                                 c.c_char_p, c.c_void_p],
    "circg_outputs_save": [c.c_int32, c.c_void_p, c.c_void_p],
    "circg_registry_new": [c.c_int32, c.c_void_p, P(c.c_void_p)],
    "circg_registry_free": [None, c.c_void_p],
    "circg_registry_load": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p],
    "circg_registry_texts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_char_p)),
                             P(c.c_size_t)],
    "circg_place": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                    P(c.c_void_p)],
    "circg_place_what_fits": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                              P(c.c_void_p)],
    "circg_session_new": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                          P(c.c_void_p)],
    "circg_session_free": [None, c.c_void_p],
    "circg_session_step": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_int32)],
    "circg_session_poses": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_pose)), P(c.c_size_t)],
    "circg_session_fix": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(circg_pose)],
    "circg_session_finish": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_route": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_routing_free": [None, c.c_void_p],
    "circg_routing_tracks": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_track)), P(c.c_size_t)],
    "circg_routing_vias": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_via)), P(c.c_size_t)],
    "circg_routing_open": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_finding)), P(c.c_size_t)],
    "circg_routing_airwires": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_airwire)),
                               P(c.c_size_t)],
    "circg_routing_skews": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_pair_skew)),
                            P(c.c_size_t)],
    "circg_routing_placement": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_lay_out": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                      P(c.c_void_p)],
    "circg_layout_free": [None, c.c_void_p],
    "circg_layout_placement": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_layout_routing": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_layout_rounds": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_layout_round)),
                            P(c.c_size_t)],
    "circg_layout_swaps": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_gate_swap)), P(c.c_size_t)],
    "circg_floorplan_difference": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_double)],
    "circg_place_candidates": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                               c.c_void_p, P(c.c_void_p), c.c_size_t, P(c.c_size_t)],
    "circg_lay_out_candidates": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                                 c.c_void_p, P(c.c_void_p), c.c_size_t, P(c.c_size_t)],
    "circg_class_origin_name": [c.c_char_p, c.c_int32],
    "circg_difference_name": [c.c_char_p, c.c_int32],
    "circg_classes_find": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_classes_free": [None, c.c_void_p],
    "circg_classes_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                              P(c.c_size_t)],
    "circg_typify": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p), c.c_size_t, P(c.c_void_p)],
    "circg_typify_by_repeats": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_typification_circuit": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_char_p), c.c_size_t,
                                   P(c.c_void_p)],
    "circg_typification_free": [None, c.c_void_p],
    "circg_typification_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                                   P(c.c_size_t)],
    "circg_host_table": [c.c_void_p],
    "circg_registry_add_placer": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_placer)],
    "circg_registry_add_term": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_cost_term)],
    "circg_context_fail": [c.c_int32, c.c_void_p, c.c_int32, c.c_char_p],
    "circg_context_warn": [c.c_int32, c.c_void_p, c.c_char_p],
    "circg_session_board": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_session_rules": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_session_roles": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_session_hierarchy": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_session_select_parts": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(P(c.c_uint32)),
                                   P(c.c_size_t)],
    "circg_session_select_nets": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(P(c.c_uint32)),
                                  P(c.c_size_t)],
    "circg_session_pose": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, P(circg_pose)],
    "circg_session_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                              P(c.c_size_t)],
    "circg_session_integers": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_int64)),
                               P(c.c_size_t)],
    "circg_session_reals": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_double)),
                            P(c.c_size_t)],
    "circg_session_regions": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_item)), P(c.c_size_t)],
    "circg_session_option_real": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_double)],
    "circg_session_option_text": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_char_p)],
    "circg_session_random": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_double)],
    "circg_session_progress": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_uint64,
                               c.c_uint64],
    "circg_session_score": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_double)],
    "circg_session_terms": [c.c_int32, c.c_void_p, c.c_void_p, P(P(circg_score_term)),
                            P(c.c_size_t)],
    "circg_session_measure": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_session_add_miss": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_int32, c.c_char_p,
                               c.c_char_p, P(c.c_uint32), c.c_size_t],
    "circg_session_price": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_move), c.c_size_t,
                            P(c.c_double), P(c.c_int32)],
    "circg_session_move": [c.c_int32, c.c_void_p, c.c_void_p, P(circg_move), c.c_size_t],
    "circg_session_release": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32],
    "circg_session_legalize": [c.c_int32, c.c_void_p, c.c_void_p],
    "circg_session_run": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_int32],
    "circg_session_run_on": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_uint32),
                             c.c_size_t, c.c_void_p],
    "circg_report_new": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_void_p)],
    "circg_report_free": [None, c.c_void_p],
    "circg_report_add_board": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p],
    "circg_report_add_placement": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p],
    "circg_report_add_candidate": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                                   c.c_void_p],
    "circg_report_add_verdict": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p],
    "circg_report_add_groups": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p],
    "circg_report_add_classes": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p],
    "circg_report_add_hierarchy": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p],
    "circg_report_add_coloring": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_uint32),
                                  c.c_size_t],
    "circg_report_write": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_slots_from_matrix": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_void_p)],
    "circg_slots_from_ties": [c.c_int32, c.c_void_p, P(c.c_double), c.c_size_t, P(c.c_void_p)],
    "circg_slots_random": [c.c_int32, c.c_void_p, c.c_uint32, c.c_uint64, P(c.c_void_p)],
    "circg_slots_read": [c.c_int32, c.c_void_p, c.c_char_p, P(c.c_void_p)],
    "circg_slots_read_bytes": [c.c_int32, c.c_void_p, c.c_char_p, c.c_size_t, c.c_char_p,
                               P(c.c_void_p)],
    "circg_slots_free": [None, c.c_void_p],
    "circg_slots_set_grid": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_uint32],
    "circg_slots_set_points": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_double), P(c.c_double),
                               c.c_size_t],
    "circg_slots_set_distances": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_double), c.c_size_t],
    "circg_slots_set_metric": [c.c_int32, c.c_void_p, c.c_void_p, c.c_double, c.c_double],
    "circg_slots_pin": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32, c.c_uint32],
    "circg_slots_forbid": [c.c_int32, c.c_void_p, c.c_void_p, c.c_uint32],
    "circg_slots_counts": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_size_t), P(c.c_size_t),
                           P(c.c_size_t)],
    "circg_slots_names": [c.c_int32, c.c_void_p, c.c_void_p, P(P(c.c_char_p)), P(c.c_size_t)],
    "circg_slots_methods": [c.c_int32, c.c_void_p, P(P(c.c_char_p)), P(c.c_size_t)],
    "circg_slots_solve": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_uint32), c.c_void_p,
                          P(c.c_uint32), c.c_size_t, P(c.c_double), P(c.c_int32), P(c.c_int32)],
    "circg_slots_steps": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_void_p, P(c.c_void_p)],
    "circg_steps_free": [None, c.c_void_p],
    "circg_steps_indices": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_uint32)),
                            P(c.c_size_t)],
    "circg_steps_reals": [c.c_int32, c.c_void_p, c.c_void_p, c.c_int32, P(P(c.c_double)),
                          P(c.c_size_t)],
    "circg_slots_distances": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_double), c.c_size_t],
    "circg_slots_write_distances": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_void_p)],
    "circg_slots_cost": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_uint32), c.c_size_t,
                         P(c.c_double)],
    "circg_slots_draw": [c.c_int32, c.c_void_p, c.c_void_p, P(c.c_uint32), c.c_size_t,
                         P(c.c_void_p)],
    "circg_design_roles": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                           P(c.c_void_p)],
    "circg_report_add_measured": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                                  c.c_void_p],
    "circg_report_add_structure": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p, c.c_void_p,
                                   P(c.c_uint32), c.c_size_t],
    "circg_cutting_size_by_area": [c.c_int32, c.c_void_p, c.c_void_p, c.c_void_p],
    "circg_contest_new": [c.c_int32, c.c_void_p, c.c_char_p, c.c_uint32, c.c_char_p, c.c_void_p,
                          c.c_void_p, P(c.c_void_p)],
    "circg_contest_free": [None, c.c_void_p],
    "circg_contest_run_board": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_void_p,
                                c.c_void_p],
    "circg_contest_run_slots": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, c.c_void_p],
    "circg_contest_costs": [c.c_int32, c.c_void_p, c.c_void_p, P(P(c.c_double)), P(c.c_size_t)],
    "circg_contest_write": [c.c_int32, c.c_void_p, c.c_void_p, c.c_char_p, P(c.c_void_p)],
}
