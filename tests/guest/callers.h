/* The functions that the table of long calls names. */
#ifndef CIRCG_TESTS_GUEST_CALLERS_H
#define CIRCG_TESTS_GUEST_CALLERS_H

#include "guest/calls.h"

call_fn read_design;
call_fn write_design;
call_fn save_design;
call_fn read_back;
call_fn read_rules;
call_fn read_library;
call_fn read_slots;
call_fn read_blocks;
call_fn write_blocks;
call_fn make_matrix;
call_fn write_matrix;
call_fn circuit_from_q;
call_fn make_graph;
call_fn make_subgraph;
call_fn measure_graph;
call_fn make_matrix_of_graph;
call_fn find_path;
call_fn color_graph;
call_fn write_graph;
call_fn find_roles;
call_fn find_decoupling;
call_fn find_loops;
call_fn find_neighborhoods;
call_fn reduce;
call_fn find_groups;
call_fn find_classes;
call_fn find_hierarchy;
call_fn find_edge_parts;
call_fn typify_by_repeats;
call_fn fold_occurrences;
call_fn typify;
call_fn cut;
call_fn check_cut;
call_fn extract_block;
call_fn make_piece;
call_fn write_program;
call_fn cover;
call_fn make_slots;
call_fn assign;
call_fn assign_in_steps;
call_fn find_board_roles;
call_fn draw_slots;
call_fn check;
call_fn measure;
call_fn place;
call_fn place_what_fits;
call_fn flip_a_part;
call_fn apply;
call_fn report;

#endif
