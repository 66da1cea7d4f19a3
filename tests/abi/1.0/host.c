/* A host that was written against release 1.0. It is never changed, and every later build runs it.
 * Usage: host FILES PLUGIN */
#include <circgraph/circgraph.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect((condition), #condition)
#define MUST(call) expect((call) == CIRCG_OK, #call)

enum { PARTS = 4 };

static circg_context *ctx;

static void expect(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "failed: %s\n%s\n", what, circg_context_error(ctx));
        exit(1);
    }
}

static void *allocate(void *payload, void *block, size_t size)
{
    *(long *)payload += (block == NULL) - (size == 0);
    if (size > 0)
        return realloc(block, size);
    free(block);
    return NULL;
}

static int32_t count_reports(void *payload, const char *stage, uint64_t done, uint64_t total)
{
    *(long *)payload += *stage != '\0' && done <= total;
    return 0;
}

/* Four resistors in a chain: part i joins net i to net i + 1. */
static circg_circuit *make_chain(void)
{
    static const char *const references[PARTS] = {"R1", "R2", "R3", "R4"};
    static const char *const nets[PARTS + 1] = {"A", "B", "C", "D", "E"};
    circg_builder *builder = NULL;
    circg_circuit *circuit = NULL;
    MUST(circg_builder_new(ctx, &builder));
    for (uint32_t net = 0; net <= PARTS; net++)
        MUST(circg_builder_add_net(ctx, builder, nets[net], NULL));
    for (uint32_t part = 0; part < PARTS; part++) {
        MUST(circg_builder_add_element(ctx, builder, references[part], "4k7", "R_0603", NULL));
        MUST(circg_builder_add_pin(ctx, builder, part, "1", part, NULL));
        MUST(circg_builder_add_pin(ctx, builder, part, "2", part + 1, NULL));
    }
    MUST(circg_builder_finish(ctx, builder, &circuit));
    circg_builder_free(builder);
    return circuit;
}

static void study_the_graph(const circg_circuit *chain)
{
    circg_matrix *r = NULL;
    circg_graph *graph = NULL;
    circg_slots *slots = NULL;
    uint32_t numbers[PARTS];
    int64_t is_tree = 0;
    double cost = 0;
    MUST(circg_matrix_new(ctx, chain, CIRCG_MODEL_R, NULL, &r));
    MUST(circg_graph_from_matrix(ctx, r, NULL, &graph));
    MUST(circg_graph_measure(ctx, graph, CIRCG_GRAPH_IS_TREE, &is_tree));
    MUST(circg_slots_from_matrix(ctx, r, &slots));
    MUST(circg_slots_set_grid(ctx, slots, 2, 2));
    MUST(circg_slots_solve(ctx, slots, "exact", NULL, NULL, numbers, PARTS, &cost, NULL, NULL));
    EXPECT(is_tree == 1 && cost == 3);
    circg_slots_free(slots);
    circg_graph_free(graph);
    circg_matrix_free(r);
}

static void cut_in_two(const circg_circuit *chain)
{
    circg_options *options = NULL;
    circg_cutting *cutting = NULL;
    circg_partition *partition = NULL;
    const int64_t *cut = NULL;
    size_t count = 0;
    MUST(circg_options_new(ctx, &options));
    MUST(circg_options_set_integer(ctx, options, "blocks", 2));
    MUST(circg_cutting_new(ctx, chain, NULL, options, &cutting));
    MUST(circg_cutting_solve(ctx, cutting, &partition));
    MUST(circg_partition_integers(ctx, partition, CIRCG_PARTITION_CUT, &cut, &count));
    EXPECT(count == 1 && cut[0] == 1);
    circg_partition_free(partition);
    circg_cutting_free(cutting);
    circg_options_free(options);
}

static circg_shape box(circg_point corners[4], int64_t half_width, int64_t half_height)
{
    for (int i = 0; i < 4; i++)
        corners[i] = (circg_point){i == 0 || i == 3 ? -half_width : half_width,
                                   i < 2 ? -half_height : half_height};
    return (circg_shape){.points = corners, .point_count = 4};
}

/* All parts lie on one another, at the middle of a board of 40 by 20 mm. */
static circg_board *make_board(const circg_circuit *chain)
{
    circg_board *board = NULL;
    circg_point corners[4];
    circg_shape shape = box(corners, 20 * CIRCG_MM, 10 * CIRCG_MM);
    MUST(circg_board_new(ctx, chain, &board));
    MUST(circg_board_set_outline(ctx, board, &shape));
    shape = box(corners, 2 * CIRCG_MM, CIRCG_MM);
    for (uint32_t pin = 0; pin < 2 * PARTS; pin++) {
        circg_point at = {pin % 2 ? CIRCG_MM : -CIRCG_MM, 0};
        circg_shape land = {.points = &at, .point_count = 1, .radius = CIRCG_MM / 2};
        MUST(circg_board_set_body(ctx, board, pin / 2, CIRCG_FRONT, &shape));
        MUST(circg_board_add_pad(ctx, board, pin / 2, pin, NULL, &at, &land, NULL, CIRCG_ON_FRONT,
                                 0));
    }
    circg_item pads[2 * PARTS];
    size_t count = 0;
    MUST(circg_board_items(ctx, board, CIRCG_ITEM_PAD, pads, 2 * PARTS, &count));
    EXPECT(count == 8 && pads[7].part == 3 && pads[7].pin == 7 && pads[7].net == 4);
    EXPECT(pads[7].pose.at.x == CIRCG_MM && strcmp(pads[7].name, "2") == 0);
    return board;
}

static size_t count_violations(const circg_board *board, const circg_placement *placement)
{
    circg_verdict *verdict = NULL;
    const circg_finding *findings = NULL;
    size_t count = 0;
    MUST(circg_check(ctx, board, placement, NULL, NULL, &verdict));
    MUST(circg_verdict_violations(ctx, verdict, &findings, &count));
    for (size_t i = 0; i < count; i++)
        EXPECT(findings[i].part_count == 2 && findings[i].parts[1] < PARTS && *findings[i].message);
    circg_verdict_free(verdict);
    return count;
}

/* Gives the last part's pose. R1 is fixed. */
static circg_pose place(const circg_board *board, const circg_registry *registry,
                        const char *placer)
{
    circg_rules *rules = NULL;
    circg_options *options = NULL;
    circg_placement *placement = NULL;
    MUST(circg_rules_new(ctx, &rules));
    MUST(circg_rules_add(ctx, rules, "fix", "R1", NULL));
    MUST(circg_options_new(ctx, &options));
    MUST(circg_options_set_text(ctx, options, "placer", placer));
    MUST(circg_options_set_text(ctx, options, "effort", "fast"));
    MUST(circg_place(ctx, board, rules, registry, options, &placement));
    EXPECT(count_violations(board, placement) == 0);

    circg_move moves[PARTS];
    const circg_hold *holds = NULL;
    const circg_score_term *terms = NULL;
    size_t count = 0;
    MUST(circg_placement_moves(ctx, placement, moves, PARTS, &count));
    EXPECT(count == PARTS - 1 && moves[2].part == 3);
    MUST(circg_placement_holds(ctx, placement, &holds, &count));
    EXPECT(holds[0] == CIRCG_HOLD_FIXED && holds[1] == CIRCG_HOLD_NONE);
    MUST(circg_placement_terms(ctx, placement, &terms, &count));
    EXPECT((strcmp(terms[count - 1].name, "aside") == 0) == (registry != NULL));
    circg_placement_free(placement);
    circg_options_free(options);
    circg_rules_free(rules);
    return moves[2].pose;
}

static void read_and_analyze(const char *folder)
{
    char path[4096];
    circg_design *design = NULL;
    const circg_circuit *circuit = NULL;
    circg_roles *roles = NULL;
    const uint32_t *net_roles = NULL;
    const double *quantities = NULL;
    size_t count = 0;
    snprintf(path, sizeof path, "%s/absent.xml", folder);
    EXPECT(circg_design_read(ctx, path, NULL, &design) == CIRCG_ERR_IO);
    EXPECT(strstr(circg_context_error(ctx), "absent.xml") != NULL);
    snprintf(path, sizeof path, "%s/circuit.xml", folder);
    MUST(circg_design_read(ctx, path, NULL, &design));
    MUST(circg_design_circuit(ctx, design, &circuit));
    MUST(circg_roles_find(ctx, circuit, NULL, &roles));
    circg_design_free(design);
    MUST(circg_roles_indices(ctx, roles, CIRCG_NET_ROLES, &net_roles, &count));
    EXPECT(count == 4 && net_roles[2] == CIRCG_NET_ROLE_GROUND);
    MUST(circg_roles_reals(ctx, roles, CIRCG_ELEMENT_QUANTITIES, &quantities, &count));
    EXPECT(quantities[0] > 4699 && quantities[0] < 4701);
    circg_roles_free(roles);
}

int main(int argc, char **argv)
{
    long blocks = 0;
    long reports = 0;
    circg_registry *registry = NULL;
    EXPECT(argc == 3 && strncmp(circg_version(), "1.", 2) == 0);
    MUST(circg_context_new_with_allocator(allocate, &blocks, &ctx));
    MUST(circg_context_set_threads(ctx, 1));
    MUST(circg_context_set_progress(ctx, count_reports, &reports));
    circg_circuit *chain = make_chain();
    study_the_graph(chain);
    cut_in_two(chain);
    read_and_analyze(argv[1]);

    circg_board *board = make_board(chain);
    EXPECT(count_violations(board, NULL) > 0);
    place(board, NULL, "auto");
    MUST(circg_registry_new(ctx, &registry));
    MUST(circg_registry_load(ctx, registry, argv[2]));
    circg_pose last = place(board, registry, "row");
    EXPECT(last.at.x == 15 * CIRCG_MM && last.at.y == 0 && last.side == CIRCG_FRONT);

    circg_registry_free(registry);
    circg_board_free(board);
    circg_circuit_free(chain);
    EXPECT(reports > 0 && blocks > 0);
    circg_context_free(ctx);
    ctx = NULL;
    EXPECT(blocks == 0);
    puts("all is as in release 1.0");
    return 0;
}
