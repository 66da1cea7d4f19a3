"""A valid value for each argument of each public function, as C about the world of world.h.

Handles, keys, enums and outputs need no entry. Every other argument is looked up in CALLS, then in
BY_NAME, then in BY_TYPE. Every pointer must be refused as NULL, and every index and length out of
its range, unless an entry says otherwise."""
from typing import NamedTuple, Optional


class Value(NamedTuple):
    code: Optional[str] = None  # In braces, it fills an array. None keeps the usual value.
    end: Optional[str] = None  # The first index that is out of range.
    null: bool = False  # NULL is valid too.
    none: bool = False  # CIRCG_NONE is valid too.
    loose: bool = False  # A length that the caller chooses, so that only an absurd one is wrong.
    bad: Optional[tuple] = None  # What to refuse, in place of what the type suggests.


def text(literal, **how):
    return Value(f'"{literal}"', **how)


def source(path):
    return Value(f'source_path("{path}")')


def content(literal):
    return {"bytes": text(literal), "size": Value(f'sizeof "{literal}" - 1', loose=True),
            "name": OPTIONAL}


def packed(kind):
    return {"bytes": Value(f"world->packed_{kind}.bytes"),
            "size": anything(f"world->packed_{kind}.size")}


def optional(*names):
    return dict.fromkeys(names, OPTIONAL)


def anything(code):
    return Value(code, bad=())


OPTIONAL = Value(null=True)
PART = Value("0", "PARTS")
ANY_PART = Value("0", "PARTS", none=True)
ALL_PARTS = Value("PARTS")
NET = Value("0", "NETS")
BLOCKS = Value("{0, 1, 0, 1}", "2")
ASSIGNMENT = Value("{0, 1, 2, 3}", "POSITIONS")
SQUARE = Value("{0, 1, 1, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 1, 1, 0}")
NAMES = '{"a", "b", "c", "d"}'
POSE = "{.at = {50 * CIRCG_MM, 50 * CIRCG_MM}}"
LENGTH = Value("CIRCG_MM")
MOVES = {"count": Value("1", loose=True)}
SOME_PARTS = {"parts": Value("{0}", "PARTS"), "count": Value("1", loose=True)}
ANY_LAYOUT = optional("placement", "baseline")
LAYING_OUT = {"registry": OPTIONAL, "options": Value("world->quickly", null=True)}
CANDIDATES = {**LAYING_OUT, "capacity": Value("1", bad=("0", "65"))}

BY_TYPE = {
    "const char *": text("name"),
    "const circg_options *": OPTIONAL,
    "const circg_rules *": OPTIONAL,
    "circg_board *": Value("world->open_board"),
    "circg_circuit *": Value("NULL"),
    "void *": Value("world", null=True),
    "const circg_point *": Value("{{0, 0}}"),
    "const circg_pose *": Value(f"{{{POSE}}}"),
    "const circg_shape *": Value("{{(circg_point[]){{0, 0}, {9000000, 0}, {0, 9000000}}, 3, "
                                 "(uint32_t[]){3}, 1, 0}}"),
    "const circg_stroke *": Value("{{.middle = {9000000, 0}, .is_arc = 1}}"),
    "const circg_move *": Value(f"{{{{.pose = {POSE}}}}}"),
    "const circg_edit *": Value("{{.kind = CIRCG_EDIT_MOVE_TEXT}}"),
    "const circg_placer *": Value('{{sizeof(circg_placer), "mine", .step = stay_put}}'),
    "const circg_cost_term *": Value('{{sizeof(circg_cost_term), "mine", .cost = cost_nothing}}'),
    "circg_allocate_fn": Value("allocate_plainly"),
    "circg_log_fn": Value("log_nothing", null=True),
    "circg_progress_fn": Value("never_cancel", null=True),
    "int32_t": anything("1"),
    "uint64_t": anything("1"),
}

BY_NAME = {
    "uint32_t part": PART,
    "uint32_t element": PART,
    "uint32_t net": NET,
    "uint32_t group": Value("0", "GROUPS", none=True),
    "size_t count": ALL_PARTS,
    "size_t capacity": anything("1"),
    "const uint32_t *blocks": BLOCKS,
    "const uint32_t *positions": ASSIGNMENT,
    "const circg_matrix *a": Value("world->a"),
    "const circg_matrix *b": Value("world->b"),
    "const circg_matrix *q": Value("world->q"),
    "circg_stop *stop": OPTIONAL,
    **{f"int64_t {name}": LENGTH for name in ("clearance", "height", "width", "track_width",
                                              "via_diameter")},
}

# What a function may give for a spoiled argument besides CIRCG_ERR_ARGUMENT, as its header says.
OTHER_ERRORS = {
    "matrix_from_arrays": ["INPUT"],
    "blocks_read": ["INPUT"],
    "cutting_check": ["INFEASIBLE"],
    "cutting_write_program": ["INFEASIBLE"],
    "registry_add_placer": ["PLUGIN", "VERSION"],
    "registry_add_term": ["PLUGIN", "VERSION"],
}

CALLS = {
    "context_set_threads": {"count": Value("2", "257")},
    "context_set_encoding": {"name": text("cp1251", null=True)},
    "context_fail": {"status": Value("CIRCG_ERR_PLUGIN", bad=("CIRCG_OK", "-1", "999"))},
    "options_set_integer": {"value": anything("1")},
    "options_set_real": {"value": Value("1")},
    "buffer_save": {"path": Value("OUTPUT_PATH")},

    "builder_add_element": optional("value", "footprint", "element"),
    "builder_add_net": optional("net"),
    "builder_add_pin": optional("pin"),
    "builder_set_text": {"index": PART},
    "builder_set_weight": {"key": Value("CIRCG_NET_WEIGHTS"), "index": NET, "weight": Value("2")},
    "builder_set_pin_type": {"pin": Value("0", "PINS")},
    "circuit_counts": optional("elements", "nets", "pins"),

    "board_set_setting": {"value": Value("4")},
    "board_add_pad": {"pin": Value("0", "PINS", none=True), **optional("name", "copper", "hole")},
    "board_add_keepout": {"part": ANY_PART},
    "board_add_copper": {"part": ANY_PART, "net": Value("0", "NETS", none=True)},
    "board_add_zone": {"part": ANY_PART, "net": Value("0", "NETS", none=True)},
    "board_trace_outline": {"count": Value("1", loose=True)},
    "board_trace_body": dict.fromkeys(("courtyard_count", "drawing_count"), Value("1", loose=True)),
    "board_mark_edge": {"quarter_turns": Value("1", "4"),
                        "distance": Value("CIRCG_MM", bad=("INT64_MAX", "INT64_MIN"))},
    "board_set_layer": {"layer": Value("0", "2")},
    "board_add_rule": {"condition": text("A.Type == 'Via'"), "rule": OPTIONAL},
    "board_set_fact": {"part": Value("CIRCG_NONE", bad=("PARTS",)), "index": PART,
                       "value": Value("1")},
    "board_rule_condition": {"board": Value("world->open_board"), "rule": Value("0", "1")},
    "board_add_group": optional("group"),
    "board_add_area": {"members": text("R*", null=True)},
    "board_add_net_class": optional("net_class"),
    "board_set_net_class": {"net_class": Value("1", "NET_CLASSES")},
    "board_random": {"part_count": Value("8", bad=("0", "UINT32_MAX"))},

    "rules_add": {"kind": text("fix"), "selector": text("R1")},
    "rules_read": {"path": source("tests/data/every-rule.xml")},
    "rules_read_bytes": content("<circgraph-rules version='1'/>"),

    "design_read": {"path": source("tests/data/every-item.xml")},
    "design_read_bytes": content(r"INPUT(a)\nOUTPUT(b)\nb = NOT(a)\n"),
    # A host's own design has no format to fall back on.
    "board_roles": optional("placement"),
    "design_unpack": packed("design"),
    "placement_unpack": packed("placement"),
    "design_write": {"placement": OPTIONAL, "options": Value("world->as_xml")},
    "outputs_add_design": {"placement": OPTIONAL, "path": Value("OUTPUT_PATH")},
    "outputs_add_buffer": {"path": Value("OUTPUT_PATH")},
    "design_save": {"placement": OPTIONAL, "path": Value("OUTPUT_PATH")},

    "placement_set_poses": {"poses": Value(f"{{{', '.join([POSE] * 4)}}}")},
    "check": ANY_LAYOUT,
    "check_copper": optional("baseline"),
    "measure": ANY_LAYOUT,
    "place": optional("registry"),
    "place_what_fits": optional("registry"),
    "lay_out": LAYING_OUT,
    "lay_out_candidates": CANDIDATES,
    "place_candidates": CANDIDATES,
    "registry_load": {"path": Value("PLUGIN_PATH")},
    "session_new": optional("registry"),
    "session_fix": optional("pose"),
    "session_price": MOVES,
    "session_move": MOVES,
    "session_run": {"placer": text("sequential")},
    "session_run_on": {"placer": text("sequential"), **SOME_PARTS},
    "session_add_miss": {**SOME_PARTS, **optional("remedy")},

    "report_new": optional("title"),
    "report_add_board": optional("metrics"),
    "report_add_placement": optional("metrics"),
    "report_add_candidate": optional("metrics", "routing"),
    "report_add_coloring": {"sets": Value("{0, 1, 0, 1}", "PARTS", none=True)},
    "report_write": {"report": Value("world->full_report")},

    "design_roles": optional("placement"),
    "report_add_measured": optional("placement"),
    "report_add_structure": {"fixed": Value("{0}", "PARTS"), "fixed_count": Value("1", loose=True)},
    "contest_new": {"placers": text("sequential", null=True), "registry": OPTIONAL,
                    "seed_count": Value("1", bad=("0", "10001")),
                    "figure": text("total_mm", null=True)},
    "contest_run_board": {"contest": Value("world->empty_contest")},
    "contest_write": {"format": text("csv")},

    "groups_find": {"fixed": Value("{0}", "PARTS"), "fixed_count": Value("1", loose=True)},
    "typification_circuit": {"names": Value(NAMES), "count": Value("4", loose=True)},
    "typify": {"catalog": Value("{world->roles}"), "count": Value("1", loose=True)},

    "matrix_from_arrays": {
        "model": Value("CIRCG_MODEL_Q"), "row_ends": Value("{1, 2, 3, 4}", "5"),
        "row_names": Value(NAMES, null=True), "row_count": Value("4", loose=True),
        "column_names": Value(NAMES, null=True), "column_count": Value("4", loose=True),
        "columns": Value("{0, 1, 2, 3}", "4"), "values": Value("{1, 1, 1, 1}", null=True),
        "entry_count": Value("4")},
    "matrix_counts": optional("rows", "columns", "entries"),
    "matrix_dense": {"count": Value("PARTS * PARTS")},
    "matrix_write": {"format": text("csv")},
    "graph_new": {
        "names": Value(NAMES, null=True), "vertex_count": Value("4", loose=True),
        "tails": Value("{0}", "4"), "heads": Value("{1}", "4"),
        "directed": Value("{1}", null=True, bad=()), "weights": Value("{2}", null=True),
        "edge_count": Value("1", loose=True)},
    "graph_without": {"vertices": Value("{0}", "PARTS"), "vertex_count": Value("1", loose=True),
                      "edges": Value("{0}", "EDGES"), "edge_count": Value("1", loose=True)},
    "graph_matrix": {"model": Value("CIRCG_MODEL_ADJACENCY")},
    "graph_shortest_path": {"from": PART, "to": Value("2", "PARTS"),
                            "capacity": Value("PARTS", bad=("PARTS - 1", "0"))},
    "graph_write": {"format": text("dot")},

    "cutting_pin": {"blocks": BLOCKS._replace(none=True)},
    "cutting_set_sizes": {"sizes": Value("{1, 1, 1, 1}")},
    "cutting_write_program": {"block_count": Value("2", bad=("0", "UINT32_MAX"))},
    "design_piece": {"block": Value("0", "2")},
    "partition_block_circuit": {"block": Value("0", "2")},
    "blocks_read": {"path": source("tests/arguments/blocks.part")},
    "blocks_write": {"blocks": anything("{0, 1, 0, CIRCG_NONE}"), "count": Value("4", loose=True)},
    "library_read": {"path": source("docs/examples/74-series.xml")},
    "library_read_bytes": content("<circgraph-modules version='1'><module name='a'><slot "
                                  "function='NOT' inputs='1' output='2'/></module>"
                                  "</circgraph-modules>"),
    "cover_find": {"circuit": Value("world->gates")},
    "cover_summary": optional("cost", "connections", "optimal"),

    "slots_from_ties": {"ties": SQUARE, "count": Value("4", loose=True)},
    "slots_random": {"element_count": Value("8", bad=("0", "UINT32_MAX"))},
    "slots_read": {"path": source("tests/arguments/ties.dat")},
    "slots_read_bytes": content(r"2\n0 1\n1 0\n0 3\n3 0\n"),
    "slots_set_grid": dict.fromkeys(("columns", "rows"), Value("3", bad=("0", "UINT32_MAX"))),
    "slots_set_points": {"xs": Value("{0, 1, 2, 3}"), "ys": Value("{0, 0, 0, 0}"),
                         "count": Value("4", loose=True)},
    "slots_set_distances": {"distances": SQUARE, "count": Value("4", loose=True)},
    "slots_set_metric": dict.fromkeys("ks", Value("2", bad=("NAN", "0.5", "9"))),
    "slots_pin": {"position": Value("0", "POSITIONS", none=True)},
    "slots_forbid": {"position": Value("0", "POSITIONS")},
    "slots_counts": optional("elements", "positions", "columns"),
    "slots_steps": {"method": text("swap", null=True)},
    "slots_distances": {"count": Value("POSITIONS * POSITIONS")},
    "slots_write_distances": {"format": text("csv")},
    "slots_solve": {"method": text("swap", null=True), "start": ASSIGNMENT._replace(null=True),
                    **optional("cost", "optimal")},
    "comparison_write": {
        "problems": Value('{"a", "b"}'), "problem_count": Value("2", bad=("0", "3", "SIZE_MAX")),
        "placers": Value('{"c", "d"}'), "placer_count": Value("2", bad=("0", "3", "SIZE_MAX")),
        "costs": Value("{1, 2, 3, 4}", bad=("-1", "INFINITY")), "seconds": Value("{1, 2, 3, 4}"),
        "count": Value("4"), "format": text("csv")},
}
