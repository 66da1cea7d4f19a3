#include "arguments/world.h"

#include "support/boards.h"

#include <stdlib.h>
#include <string.h>

#define MUST(call) assert_ok(world->context, call)

static const char netlist[] = "U1 LM358 A B C VCC; R1 1k A B; C1 100n VCC GND; R2 1k C GND";

void *allocate_plainly(void *payload, void *block, size_t size)
{
    (void)payload;
    if (size > 0)
        return realloc(block, size);
    free(block);
    return NULL;
}

void log_nothing(void *payload, circg_log_level level, const char *message)
{
    (void)payload, (void)level, (void)message;
}

int32_t never_cancel(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    (void)payload, (void)stage, (void)done, (void)total;
    return 0;
}

circg_status stay_put(circg_call *call, int32_t *done)
{
    (void)call;
    *done = 1;
    return CIRCG_OK;
}

circg_status cost_nothing(circg_call *call, const circg_pose *poses, const uint32_t *parts,
                          size_t count, double *out)
{
    (void)call, (void)poses, (void)parts, (void)count;
    *out = 0;
    return CIRCG_OK;
}

static void make_builder(struct world *world, circg_context *ctx)
{
    MUST(circg_builder_new(ctx, &world->builder));
    for (uint32_t part = 0; part < PARTS; part++)
        MUST(circg_builder_add_element(ctx, world->builder, "R", NULL, NULL, NULL));
    for (uint32_t net = 0; net < NETS; net++)
        MUST(circg_builder_add_net(ctx, world->builder, "", NULL));
    for (uint32_t pin = 0; pin < PINS; pin++)
        MUST(circg_builder_add_pin(ctx, world->builder, pin % PARTS, "1", pin % NETS, NULL));
}

static void make_boards(struct world *world, circg_context *ctx)
{
    world->open_board = board_from(ctx, netlist);
    MUST(circg_board_add_group(ctx, world->open_board, "group", 0, NULL));
    MUST(circg_board_add_net_class(ctx, world->open_board, "Wide", 1, 1, 1, NULL));
    MUST(circg_board_add_rule(ctx, world->open_board, "rule", 0, "", CIRCG_ON_BOTH, NULL));
    world->board = board_from(ctx, netlist);
    MUST(circg_board_add_text(ctx, world->board, 0, 1, &(circg_pose){0}, CIRCG_MM, CIRCG_MM));
    MUST(circg_board_circuit(ctx, world->board, &world->circuit));
    MUST(circg_design_from_board(ctx, world->board, &world->design));
    MUST(circg_outputs_new(ctx, &world->outputs));
    MUST(circg_placement_new(ctx, world->board, &world->placement));
    MUST(circg_check(ctx, world->board, NULL, NULL, NULL, &world->verdict));
    MUST(circg_edge_parts_find(ctx, world->board, NULL, &world->edge_parts));
    MUST(circg_measure(ctx, world->board, NULL, NULL, &world->metrics));
    MUST(circg_registry_new(ctx, &world->registry));
    MUST(circg_session_new(ctx, world->board, NULL, NULL, NULL, &world->session));
    MUST(circg_report_new(ctx, world->circuit, NULL, &world->report));
    MUST(circg_report_new(ctx, world->circuit, NULL, &world->full_report));
    MUST(circg_report_add_board(ctx, world->full_report, world->board, NULL));
}

static void pack(struct world *world, circg_context *ctx)
{
    struct packed *design = &world->packed_design;
    struct packed *placement = &world->packed_placement;
    MUST(circg_design_pack(ctx, world->design, &design->buffer));
    MUST(circg_buffer_bytes(ctx, design->buffer, &design->bytes, &design->size));
    MUST(circg_placement_pack(ctx, world->placement, &placement->buffer));
    MUST(circg_buffer_bytes(ctx, placement->buffer, &placement->bytes, &placement->size));
}

static void find_structure(struct world *world, circg_context *ctx)
{
    MUST(circg_roles_find(ctx, world->circuit, NULL, &world->roles));
    MUST(circg_decoupling_find(ctx, world->roles, &world->decoupling));
    MUST(circg_loops_find(ctx, world->roles, &world->loops));
    MUST(circg_neighborhoods_find(ctx, world->roles, &world->neighborhoods));
    MUST(circg_groups_find(ctx, world->roles, NULL, 0, &world->groups));
    MUST(circg_classes_find(ctx, world->neighborhoods, world->groups, &world->classes));
    MUST(circg_hierarchy_find(ctx, world->neighborhoods, world->groups, NULL, &world->hierarchy));
    MUST(circg_typify_by_repeats(ctx, world->neighborhoods, &world->typification));
}

static void make_models(struct world *world, circg_context *ctx)
{
    const uint32_t tails[EDGES] = {0, 1, 2};
    const uint32_t heads[EDGES] = {1, 2, 3};
    MUST(circg_matrix_new(ctx, world->circuit, CIRCG_MODEL_R, NULL, &world->matrix));
    MUST(circg_matrix_new(ctx, world->circuit, CIRCG_MODEL_A, NULL, &world->a));
    MUST(circg_matrix_new(ctx, world->circuit, CIRCG_MODEL_B, NULL, &world->b));
    MUST(circg_matrix_new(ctx, world->circuit, CIRCG_MODEL_Q, NULL, &world->q));
    MUST(circg_graph_new(ctx, NULL, PARTS, tails, heads, NULL, NULL, EDGES, &world->graph));
    MUST(circg_slots_from_matrix(ctx, world->matrix, &world->slots));
    MUST(circg_slots_set_grid(ctx, world->slots, POSITIONS / 2, 2));
    MUST(circg_slots_steps(ctx, world->slots, "reverse", NULL, &world->steps));
    MUST(circg_contest_new(ctx, "sequential", 1, NULL, NULL, NULL, &world->empty_contest));
    MUST(circg_contest_new(ctx, "sequential", 1, NULL, NULL, NULL, &world->contest));
    MUST(circg_contest_run_slots(ctx, world->contest, "slots", world->slots));
}

static void cut_and_cover(struct world *world, circg_context *ctx)
{
    static const char gates[] = "INPUT(a)\nOUTPUT(b)\nb = NOT(a)\n";
    const uint32_t blocks[PARTS] = {0, 1, 0, 1};
    circg_options *options = NULL;
    MUST(circg_options_new(ctx, &options));
    MUST(circg_options_set_integer(ctx, options, "blocks", 2));
    MUST(circg_cutting_new(ctx, world->circuit, NULL, options, &world->cutting));
    circg_options_free(options);
    MUST(circg_cutting_check(ctx, world->cutting, blocks, PARTS, &world->partition));
    MUST(circg_design_read_bytes(ctx, gates, strlen(gates), NULL, NULL, &world->gate_design));
    MUST(circg_design_circuit(ctx, world->gate_design, &world->gates));
    MUST(circg_library_standard(ctx, &world->library));
    MUST(circg_cover_find(ctx, world->gates, world->library, NULL, NULL, &world->cover));
}

/* These take longer than all the rest, and few functions need them. */
static void make_tracks(struct world *world, circg_context *ctx, const char *function)
{
    if (strstr(function, "routing") || strstr(function, "report_add"))
        MUST(circg_route(ctx, world->board, NULL, NULL, &world->routing));
    if (strstr(function, "layout"))
        MUST(circg_lay_out(ctx, world->board, NULL, NULL, world->quickly, &world->layout));
}

void open_world(struct world *world, const char *function)
{
    *world = (struct world){0};
    assert_int_equal(circg_context_new(&world->context), CIRCG_OK);
    circg_context *ctx = world->context;
    MUST(circg_context_set_threads(ctx, 1));
    MUST(circg_options_new(ctx, &world->options));
    MUST(circg_options_new(ctx, &world->quickly));
    MUST(circg_options_set_text(ctx, world->quickly, "placer", "sequential"));
    MUST(circg_options_new(ctx, &world->as_xml));
    MUST(circg_options_set_text(ctx, world->as_xml, "format", "circgraph"));
    MUST(circg_rules_new(ctx, &world->rules));
    MUST(circg_rules_write(ctx, world->rules, &world->buffer));
    make_builder(world, ctx);
    make_boards(world, ctx);
    make_tracks(world, ctx, function);
    pack(world, ctx);
    find_structure(world, ctx);
    make_models(world, ctx);
    cut_and_cover(world, ctx);
}

/* The context goes first, and each handle before those that were made from it. */
void close_world(struct world *world)
{
    circg_context_free(world->context);
    circg_options_free(world->options);
    circg_options_free(world->as_xml);
    circg_options_free(world->quickly);
    circg_buffer_free(world->buffer);
    circg_buffer_free(world->packed_design.buffer);
    circg_buffer_free(world->packed_placement.buffer);
    circg_builder_free(world->builder);
    circg_board_free(world->board);
    circg_board_free(world->open_board);
    circg_rules_free(world->rules);
    circg_outputs_free(world->outputs);
    circg_design_free(world->design);
    circg_placement_free(world->placement);
    circg_verdict_free(world->verdict);
    circg_routing_free(world->routing);
    circg_layout_free(world->layout);
    circg_metrics_free(world->metrics);
    circg_registry_free(world->registry);
    circg_session_free(world->session);
    circg_report_free(world->report);
    circg_report_free(world->full_report);
    circg_roles_free(world->roles);
    circg_decoupling_free(world->decoupling);
    circg_loops_free(world->loops);
    circg_neighborhoods_free(world->neighborhoods);
    circg_groups_free(world->groups);
    circg_edge_parts_free(world->edge_parts);
    circg_hierarchy_free(world->hierarchy);
    circg_classes_free(world->classes);
    circg_typification_free(world->typification);
    circg_matrix_free(world->matrix);
    circg_matrix_free(world->a);
    circg_matrix_free(world->b);
    circg_matrix_free(world->q);
    circg_graph_free(world->graph);
    circg_slots_free(world->slots);
    circg_contest_free(world->contest);
    circg_contest_free(world->empty_contest);
    circg_steps_free(world->steps);
    circg_cutting_free(world->cutting);
    circg_partition_free(world->partition);
    circg_design_free(world->gate_design);
    circg_library_free(world->library);
    circg_cover_free(world->cover);
}
