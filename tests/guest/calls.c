/* The table of long calls. */
#include "guest/callers.h"

#define BOARDS "tests/data/boards/"
#define CASES "tests/cases/files/"
#define OWN "tests/guest/data/"

#define READ(what, file) ROW("read " what, read_design, FIRST | KEPT, .text = (file))
#define WRITE(format) ROW("write " format, write_design, 0, .options = "format=" format)
#define ROW(title, function, ...)                                                                  \
    {                                                                                              \
        .name = (title), .run = (function), .traits = __VA_ARGS__                                  \
    }

const struct long_call long_calls[] = {
    READ("spice", OWN "stages.cir"),
    READ("verilog", OWN "adder.v"),
    READ("yosys-json", OWN "cells.json"),
    READ("kicad-netlist, lists", OWN "lists.net"),
    READ("kicad-netlist, tags", OWN "tags.net"),
    READ("eagle-schematic", BOARDS "modules.sch"),
    READ("ipc2581", BOARDS "three-parts.xml"),
    READ("kicad-board, custom rules", "tests/cases/files/custom-rule-clearance.kicad_pcb"),
    READ("kicad-board, class patterns", "tests/cases/files/pat_plus.kicad_pcb"),
    READ("circgraph, version 2", "tests/data/every-fact.xml"),
    READ("topor", BOARDS "three-parts.fst"),
    ROW("read every rule", read_rules, 0, .text = "tests/data/every-rule.xml"),

    READ("an outline with a gap", CASES "gap.kicad_pcb"),
    READ("an outline in a frame", CASES "frame.kicad_pcb"),
    READ("a part with a notch", CASES "new-part-with-edge-notch.kicad_pcb"),
    READ("a part with a window", CASES "part-with-own-cutout.kicad_pcb"),
    READ("a shield", CASES "two-row-shield.kicad_pcb"),
    ROW("place under a shield", place, SEARCH, .options = "placer=sequential"),
    READ("stacked parts", CASES "stacked-dnp-alternative.kicad_pcb"),
    ROW("place stacked parts", place, SEARCH, .options = "placer=sequential"),
    READ("a board that is too small", OWN "packed.kicad_pcb"),
    ROW("place as drawn", place, SEARCH, .options = "placer=sequential"),
    ROW("place what fits", place_what_fits, 0, .options = "placer=sequential"),

    READ("specctra-design", BOARDS "three-parts.dsn"),
    ROW("make a placement for specctra", flip_a_part, KEPT | BRIEF),
    WRITE("specctra-session"),

    READ("eagle-board", BOARDS "three-parts.brd"),
    ROW("make a placement for eagle", flip_a_part, KEPT | BRIEF),
    WRITE("eagle-board"),
    ROW("write circgraph", write_design, KEPT, .options = "format=circgraph"),
    ROW("read circgraph", read_back, 0),

    READ("hmetis", OWN "plain.hgr"),
    ROW("read blocks", read_blocks, KEPT, .text = OWN "plain.part"),
    ROW("write blocks", write_blocks, 0),

    /* Logic: large, in the benchmark. */
    READ("bench", OWN "gates.bench"),
    WRITE("hmetis"),
    WRITE("csv"),
    WRITE("circgraph-circuit"),
    ROW("read modules", read_library, KEPT, .text = "docs/examples/74-series.xml"),
    ROW("cover", cover, SEARCH, .options = "decompose=1 connection_weight=0.1"),
    ROW("find the roles of gates", find_roles, KEPT),
    ROW("find the neighborhoods of gates", find_neighborhoods, KEPT),
    ROW("typify gates", typify_by_repeats, KEPT),
    ROW("fold occurrences", fold_occurrences, 0),
    ROW("cut by multilevel", cut, SEARCH, .options = "blocks=4"),
    ROW("cut by iterative", cut, SEARCH, .options = "blocks=2 method=iterative"),
    ROW("cut by mixed", cut, SEARCH, .options = "blocks=3 method=mixed objective=km1"),
    ROW("cut by sequential", cut, SEARCH | KEPT, .options = "blocks=2 method=sequential"),
    ROW("check a cut", check_cut, 0),
    ROW("extract a block", extract_block, 0),
    ROW("make a netlist's piece", make_piece, 0, .options = "format=csv"),
    ROW("write a program", write_program, 0),
    ROW("make the connection list", make_matrix, 0, .choice = CIRCG_MODEL_CONNECTIONS),
    ROW("make A", make_matrix, 0, .choice = CIRCG_MODEL_A),
    ROW("make B", make_matrix, 0, .choice = CIRCG_MODEL_B),
    ROW("make R", make_matrix, KEPT, .options = "skip_power=1", .choice = CIRCG_MODEL_R),
    ROW("write mtx", write_matrix, 0, .text = "mtx"),
    ROW("write json", write_matrix, 0, .text = "json"),
    ROW("write a table", write_matrix, 0, .text = "table"),
    ROW("make a graph", make_graph, KEPT),
    ROW("make a subgraph", make_subgraph, 0),
    ROW("make the incidence matrix", make_matrix_of_graph, 0, .choice = CIRCG_MODEL_INCIDENCE),
    ROW("make the adjacency matrix", make_matrix_of_graph, 0, .choice = CIRCG_MODEL_ADJACENCY),
    ROW("test planarity", measure_graph, 0, .choice = CIRCG_GRAPH_IS_PLANAR),
    ROW("find a path", find_path, 0, .options = "weighted=1"),
    ROW("color a graph", color_graph, SEARCH),
    ROW("write dot", write_graph, 0, .text = "dot"),
    ROW("write graphml", write_graph, 0, .text = "graphml"),

    /* Structure: large too. */
    READ("csv", OWN "channels.csv"),
    ROW("make Q", make_matrix, KEPT, .choice = CIRCG_MODEL_Q),
    ROW("make a directed graph", make_graph, 0, .options = "elements=1 directed=1"),
    ROW("make a circuit from Q", circuit_from_q, 0),
    ROW("find roles", find_roles, KEPT),
    ROW("find decoupling", find_decoupling, 0),
    ROW("find loops", find_loops, 0),
    ROW("find neighborhoods", find_neighborhoods, KEPT),
    ROW("reduce", reduce, 0),
    ROW("find groups", find_groups, KEPT),
    ROW("find classes", find_classes, KEPT),
    ROW("find the block tree", find_hierarchy, KEPT),
    ROW("typify by repeats", typify_by_repeats, 0),
    ROW("typify by a catalog", typify, 0, .text = OWN "entry.csv"),
    ROW("report on a netlist", report, 0),

    /* Every kind of array, and the rules that shape the block tree. */
    READ("a panel", OWN "panel.csv"),
    ROW("read the panel's rules", read_rules, KEPT, .text = OWN "panel-rules.xml"),
    ROW("find the panel's roles", find_roles, KEPT),
    ROW("find the panel's neighborhoods", find_neighborhoods, KEPT),
    ROW("find the panel's groups", find_groups, KEPT),
    ROW("find the panel's block tree", find_hierarchy, 0),

    /* Methods that are for hundreds or thousands of elements. */
    READ("a middling circuit", OWN "middling.hgr"),
    ROW("cut into the fewest blocks", cut, SEARCH, .options = "max_size=5 max_pins=12"),
    ROW("make R for slots", make_matrix, KEPT, .choice = CIRCG_MODEL_R),
    ROW("write a matrix as csv", write_matrix, 0, .text = "csv"),
    ROW("make slots", make_slots, KEPT | BRIEF),
    ROW("assign by reverse", assign, SEARCH, .text = "reverse"),
    ROW("assign by swap", assign, SEARCH, .text = "swap"),
    ROW("assign by tabu", assign, SEARCH, .text = "tabu", .options = "work=0.1"),
    ROW("assign by sequential", assign, SEARCH | KEPT, .text = "sequential"),
    ROW("assign in steps, and write D", assign_in_steps, 0),
    ROW("draw slots", draw_slots, 0),

    /* Methods that are for tens. */
    READ("a small circuit", OWN "small.hgr"),
    ROW("cut by exact", cut, SEARCH, .options = "blocks=3 method=exact"),
    ROW("cut by ilp", cut, SEARCH, .options = "blocks=2 method=ilp"),
    ROW("read qaplib", read_slots, FIRST | KEPT, .text = "docs/examples/five.dat"),
    ROW("assign by exact", assign, SEARCH, .text = "exact"),

    READ("kicad-board", "docs/examples/four-channel.kicad_pcb"),
    ROW("find a board's roles", find_board_roles, 0),
    ROW("cut a board", cut, SEARCH | KEPT, .options = "blocks=3 method=sequential"),
    ROW("make a board's piece", make_piece, 0),
    ROW("read rules", read_rules, KEPT, .text = OWN "rules.xml"),
    ROW("place by auto", place, SEARCH, .options = "placer=auto"),
    ROW("place by anneal", place, SEARCH, .options = "placer=anneal"),
    ROW("place by agents", place, SEARCH, .options = "placer=agents"),
    ROW("place by reverse", place, SEARCH, .options = "placer=reverse"),
    ROW("place by sequential", place, SEARCH | KEPT, .options = "placer=sequential"),
    ROW("find the edge parts", find_edge_parts, 0),
    ROW("check a placement", check, KEPT),
    ROW("measure a placement", measure, KEPT),
    ROW("apply a placement", apply, 0),
    WRITE("kicad-board"),
    WRITE("pick-and-place"),
    ROW("save a board", save_design, 0, .options = "format=kicad-board"),
    ROW("report as html", report, 0),
    ROW("report as svg", report, 0, .options = "format=svg"),
    {0},
};
