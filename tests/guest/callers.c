/* How each long call is made. */
#include "guest/callers.h"

#include "core/context.h"

#include <math.h>
#include <stdlib.h>

/* With an entry for each element. */
static uint32_t *new_array(circg_context *ctx, const circg_circuit *circuit, struct holdings *made)
{
    must(ctx, circg_circuit_counts(ctx, circuit, &made->count, NULL, NULL));
    return calloc(made->count, sizeof(uint32_t));
}

static circg_status fill_report(circg_context *ctx, const struct request *request,
                                circg_report *page)
{
    const struct holdings *given = request->given;
    if (given->placement) {
        TRY(circg_report_add_board(ctx, page, request->board, NULL));
        TRY(circg_report_add_placement(ctx, page, given->placement, given->metrics));
        return circg_report_add_verdict(ctx, page, given->verdict);
    }
    TRY(circg_report_add_groups(ctx, page, given->groups));
    TRY(circg_report_add_hierarchy(ctx, page, given->hierarchy));
    return circg_report_add_classes(ctx, page, given->classes);
}

circg_status read_design(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_design_read(ctx, request->path, NULL, &made->design);
}

circg_status write_design(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_design_write(ctx, request->given->design, request->given->placement,
                              request->options, &made->buffer);
}

circg_status save_design(circg_context *ctx, const struct request *request, struct holdings *made)
{
    (void)made;
    return circg_design_save(ctx, request->given->design, request->given->placement,
                             request->scratch_path, request->options);
}

circg_status read_back(circg_context *ctx, const struct request *request, struct holdings *made)
{
    const char *bytes = NULL;
    size_t size = 0;
    TRY(circg_buffer_bytes(ctx, request->given->buffer, &bytes, &size));
    return circg_design_read_bytes(ctx, bytes, size, NULL, NULL, &made->design);
}

circg_status read_rules(circg_context *ctx, const struct request *request, struct holdings *made)
{
    TRY(circg_rules_new(ctx, &made->rules));
    return circg_rules_read(ctx, made->rules, request->path);
}

circg_status read_library(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_library_read(ctx, request->path, &made->library);
}

circg_status read_slots(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_slots_read(ctx, request->path, &made->slots);
}

circg_status read_blocks(circg_context *ctx, const struct request *request, struct holdings *made)
{
    made->indices = new_array(ctx, request->circuit, made);
    return circg_blocks_read(ctx, request->path, made->indices, made->count);
}

circg_status write_blocks(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_blocks_write(ctx, request->given->indices, request->given->count, &made->buffer);
}

circg_status make_matrix(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_matrix_new(ctx, request->circuit, request->call->choice, request->options,
                            &made->matrix);
}

circg_status write_matrix(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_matrix_write(ctx, request->given->matrix, request->call->text, &made->buffer);
}

circg_status circuit_from_q(circg_context *ctx, const struct request *request,
                            struct holdings *made)
{
    return circg_circuit_from_q(ctx, request->given->matrix, &made->made_circuit);
}

circg_status make_graph(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_graph_from_matrix(ctx, request->given->matrix, request->options, &made->graph);
}

circg_status make_subgraph(circg_context *ctx, const struct request *request, struct holdings *made)
{
    const uint32_t first = 0;
    return circg_graph_without(ctx, request->given->graph, &first, 1, &first, 1, &made->graph);
}

circg_status measure_graph(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_graph_measure(ctx, request->given->graph, request->call->choice, &made->number);
}

circg_status make_matrix_of_graph(circg_context *ctx, const struct request *request,
                                  struct holdings *made)
{
    return circg_graph_matrix(ctx, request->given->graph, request->call->choice, &made->matrix);
}

circg_status find_path(circg_context *ctx, const struct request *request, struct holdings *made)
{
    size_t length = 0;
    made->indices = new_array(ctx, request->circuit, made);
    return circg_graph_shortest_path(ctx, request->given->graph, 0, (uint32_t)made->count / 2,
                                     request->options, made->indices, made->count, &length,
                                     &made->number);
}

circg_status color_graph(circg_context *ctx, const struct request *request, struct holdings *made)
{
    uint32_t least = 0;
    uint32_t most = 0;
    made->colors = new_array(ctx, request->circuit, made);
    return circg_graph_color(ctx, request->given->graph, request->options, made->colors,
                             made->count, &least, &most, &made->stop);
}

circg_status write_graph(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_graph_write(ctx, request->given->graph, request->call->text, &made->buffer);
}

circg_status find_roles(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_roles_find(ctx, request->circuit, request->given->rules, &made->roles);
}

circg_status find_decoupling(circg_context *ctx, const struct request *request,
                             struct holdings *made)
{
    return circg_decoupling_find(ctx, request->given->roles, &made->decoupling);
}

circg_status find_loops(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_loops_find(ctx, request->given->roles, &made->loops);
}

circg_status find_neighborhoods(circg_context *ctx, const struct request *request,
                                struct holdings *made)
{
    return circg_neighborhoods_find(ctx, request->given->roles, &made->neighborhoods);
}

circg_status reduce(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_neighborhoods_reduce(ctx, request->given->neighborhoods, &made->made_circuit);
}

circg_status find_groups(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_groups_find(ctx, request->given->roles, NULL, 0, &made->groups);
}

circg_status find_hierarchy(circg_context *ctx, const struct request *request,
                            struct holdings *made)
{
    const struct holdings *given = request->given;
    return circg_hierarchy_find(ctx, given->neighborhoods, given->groups, given->rules,
                                &made->hierarchy);
}

circg_status find_classes(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_classes_find(ctx, request->given->neighborhoods, request->given->groups,
                              &made->classes);
}

circg_status typify_by_repeats(circg_context *ctx, const struct request *request,
                               struct holdings *made)
{
    return circg_typify_by_repeats(ctx, request->given->neighborhoods, &made->typification);
}

circg_status fold_occurrences(circg_context *ctx, const struct request *request,
                              struct holdings *made)
{
    return circg_typification_circuit(ctx, request->given->typification, NULL, 0,
                                      &made->made_circuit);
}

circg_status typify(circg_context *ctx, const struct request *request, struct holdings *made)
{
    circg_design *entry = NULL;
    const circg_circuit *circuit = NULL;
    circg_roles *roles = NULL;
    TRY(circg_design_read(ctx, request->path, NULL, &entry));
    circg_status status = circg_design_circuit(ctx, entry, &circuit);
    if (status == CIRCG_OK)
        status = circg_roles_find(ctx, circuit, NULL, &roles);
    const circg_roles *const catalog[] = {roles};
    if (status == CIRCG_OK)
        status = circg_typify(ctx, request->given->roles, catalog, 1, &made->typification);
    circg_roles_free(roles);
    circg_design_free(entry);
    return status;
}

circg_status cut(circg_context *ctx, const struct request *request, struct holdings *made)
{
    TRY(circg_cutting_new(ctx, request->circuit, request->given->rules, request->options,
                          &made->cutting));
    return circg_cutting_solve(ctx, made->cutting, &made->partition);
}

circg_status check_cut(circg_context *ctx, const struct request *request, struct holdings *made)
{
    const uint32_t *blocks = NULL;
    size_t count = 0;
    TRY(circg_partition_indices(ctx, request->given->partition, CIRCG_PARTITION_BLOCKS, &blocks,
                                &count));
    return circg_cutting_check(ctx, request->given->cutting, blocks, count, &made->partition);
}

circg_status extract_block(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_partition_block_circuit(ctx, request->given->partition, 0, &made->made_circuit);
}

circg_status make_piece(circg_context *ctx, const struct request *request, struct holdings *made)
{
    circg_design *piece = NULL;
    TRY(circg_design_piece(ctx, request->given->design, request->given->partition, 0, &piece));
    circg_status status = circg_design_write(ctx, piece, NULL, request->options, &made->buffer);
    circg_design_free(piece);
    return status;
}

circg_status write_program(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_cutting_write_program(ctx, request->given->cutting, 2, &made->buffer);
}

circg_status cover(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_cover_find(ctx, request->circuit, request->given->library, request->given->rules,
                            request->options, &made->cover);
}

circg_status make_slots(circg_context *ctx, const struct request *request, struct holdings *made)
{
    TRY(circg_slots_from_matrix(ctx, request->given->matrix, &made->slots));
    return circg_slots_set_grid(ctx, made->slots, 0, 0);
}

circg_status assign(circg_context *ctx, const struct request *request, struct holdings *made)
{
    TRY(circg_slots_counts(ctx, request->given->slots, &made->count, NULL, NULL));
    made->positions = calloc(made->count, sizeof *made->positions);
    return circg_slots_solve(ctx, request->given->slots, request->call->text, NULL,
                             request->options, made->positions, made->count, NULL, NULL,
                             &made->stop);
}

circg_status assign_in_steps(circg_context *ctx, const struct request *request,
                             struct holdings *made)
{
    circg_steps *steps = NULL;
    TRY(circg_slots_steps(ctx, request->given->slots, "sequential", NULL, &steps));
    circg_steps_free(steps);
    return circg_slots_write_distances(ctx, request->given->slots, "table", &made->buffer);
}

circg_status draw_slots(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_slots_draw(ctx, request->given->slots, request->given->positions,
                            request->given->count, &made->buffer);
}

circg_status pack_design(circg_context *ctx, const struct request *request, struct holdings *made)
{
    circg_buffer_free(made->buffer); /* That of an earlier row, if this one is kept. */
    made->buffer = NULL;
    return circg_design_pack(ctx, request->given->design, &made->buffer);
}

circg_status unpack_design(circg_context *ctx, const struct request *request, struct holdings *made)
{
    const char *bytes = NULL;
    size_t size = 0;
    must(ctx, circg_buffer_bytes(ctx, request->given->buffer, &bytes, &size));
    return circg_design_unpack(ctx, bytes, size, &made->design);
}

circg_status pack_placement(circg_context *ctx, const struct request *request,
                            struct holdings *made)
{
    return circg_placement_pack(ctx, request->given->placement, &made->buffer);
}

circg_status unpack_placement(circg_context *ctx, const struct request *request,
                              struct holdings *made)
{
    const char *bytes = NULL;
    size_t size = 0;
    must(ctx, circg_buffer_bytes(ctx, request->given->buffer, &bytes, &size));
    return circg_placement_unpack(ctx, request->board, bytes, size, &made->placement);
}

/* Its report has times, so only the cost is kept. A run that finds no result is no failure of the
 * contest, but is one here. */
circg_status run_contest(circg_context *ctx, const struct request *request, struct holdings *made)
{
    circg_contest *contest = NULL;
    const double *costs = NULL;
    size_t count = 0;
    circg_status status =
        circg_contest_new(ctx, request->call->text, 1, NULL, NULL, NULL, &contest);
    if (status == CIRCG_OK)
        status = circg_contest_run_slots(ctx, contest, "problem", request->given->slots);
    if (status == CIRCG_OK)
        status = circg_contest_costs(ctx, contest, &costs, &count);
    if (status == CIRCG_OK && isnan(costs[0]))
        status = CIRCG_ERR_LIMIT;
    if (status == CIRCG_OK)
        made->number = (int64_t)costs[0];
    circg_contest_free(contest);
    return status;
}

circg_status report_in_full(circg_context *ctx, const struct request *request,
                            struct holdings *made)
{
    circg_report *report = NULL;
    circg_roles *roles = NULL;
    circg_status status = circg_report_new(ctx, request->circuit, NULL, &report);
    if (status == CIRCG_OK)
        status = circg_report_add_measured(ctx, report, request->board, NULL, NULL);
    if (status == CIRCG_OK)
        status = circg_design_roles(ctx, request->given->design, NULL, NULL, &roles);
    if (status == CIRCG_OK)
        status = circg_report_add_structure(ctx, report, roles, NULL, NULL, 0);
    if (status == CIRCG_OK)
        status = circg_report_write(ctx, report, NULL, &made->buffer);
    circg_roles_free(roles);
    circg_report_free(report);
    return status;
}

circg_status find_board_roles(circg_context *ctx, const struct request *request,
                              struct holdings *made)
{
    return circg_board_roles(ctx, request->board, request->given->placement, NULL, &made->roles);
}

circg_status check(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_check(ctx, request->board, request->given->placement, request->given->rules,
                       request->board, &made->verdict);
}

circg_status check_copper(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_check_copper(ctx, request->board, request->given->rules, NULL, &made->verdict);
}

circg_status route(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_route(ctx, request->board, request->given->rules, request->options,
                       &made->routing);
}

circg_status find_edge_parts(circg_context *ctx, const struct request *request,
                             struct holdings *made)
{
    return circg_edge_parts_find(ctx, request->board, request->given->rules, &made->edge_parts);
}

circg_status measure(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_measure(ctx, request->board, request->given->placement, request->given->rules,
                         &made->metrics);
}

circg_status place(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_place(ctx, request->board, request->given->rules, NULL, request->options,
                       &made->placement);
}

circg_status place_what_fits(circg_context *ctx, const struct request *request,
                             struct holdings *made)
{
    return circg_place_what_fits(ctx, request->board, request->given->rules, NULL, request->options,
                                 &made->placement);
}

circg_status lay_out(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_lay_out_candidates(ctx, request->board, request->given->rules, NULL,
                                    request->options, made->layouts, COUNT_OF(made->layouts),
                                    &made->layout_count);
}

static circg_status run_a_stage(circg_context *ctx, const struct request *request,
                                circg_session *session, struct holdings *made)
{
    const uint32_t *parts = NULL;
    const circg_score_term *terms = NULL;
    size_t count = 0;
    TRY(circg_session_select_parts(ctx, session, "R*,C*", &parts, &count));
    TRY(circg_session_add_miss(ctx, session, "mine", CIRCG_SEVERITY_NOTE, "late", "wait", parts,
                               count));
    TRY(circg_session_run_on(ctx, session, request->call->text, parts, count, NULL));
    TRY(circg_session_terms(ctx, session, &terms, &count));
    return circg_session_measure(ctx, session, &made->metrics);
}

circg_status steer_a_session(circg_context *ctx, const struct request *request,
                             struct holdings *made)
{
    circg_session *session = NULL;
    TRY(circg_session_new(ctx, request->board, request->given->rules, NULL, request->options,
                          &session));
    circg_status status = run_a_stage(ctx, request, session, made);
    circg_session_free(session);
    return status;
}

circg_status flip_a_part(circg_context *ctx, const struct request *request, struct holdings *made)
{
    const circg_pose pose = {
        .at = {5 * CIRCG_MM, -7 * CIRCG_MM}, .angle = 30.5, .side = CIRCG_BACK};
    TRY(circg_placement_new(ctx, request->board, &made->placement));
    return circg_placement_set_pose(ctx, made->placement, 0, &pose);
}

circg_status apply(circg_context *ctx, const struct request *request, struct holdings *made)
{
    return circg_placement_apply(ctx, request->given->placement, &made->made_board);
}

circg_status report(circg_context *ctx, const struct request *request, struct holdings *made)
{
    circg_report *page = NULL;
    TRY(circg_report_new(ctx, request->circuit, "title", &page));
    circg_status status = fill_report(ctx, request, page);
    if (status == CIRCG_OK)
        status = circg_report_write(ctx, page, request->options, &made->buffer);
    circg_report_free(page);
    return status;
}
