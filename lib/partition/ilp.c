#include "partition/ilp.h"

#include "partition/program.h"
#include "partition/satellites.h"

#include <math.h>

/* CBC cannot be stopped within one linear program, so the programs that it gets stay small. */
#define MOST_SOLVED_PLACEMENTS 1e4
#define MOST_WRITTEN_PLACEMENTS 2e7

/* Nodes of CBC's tree for a budget of 1, times the square of the program's terms. */
#define WORK_OF_A_BUDGET 2e10

static const char legend[] =
    "\\ Cutting a circuit into blocks. Elements and blocks are numbered from 0.\n"
    "\\ x_E_B is 1 if element E, and all that must be together with it, is in block B.\n"
    "\\ For net N, which stands for all nets on the same elements: touches_N_B is 1 if it has a "
    "pin\n"
    "\\ in block B, within_N_B if it has none elsewhere, and paid_N is how often its weight is "
    "due.\n";

struct model {
    struct program program;
    const struct instance *instance;
    const struct hypergraph *graph;
    uint32_t block_count;
    uint32_t *touches; /* For each net its column for block 0, or CIRCG_NONE. */
    uint32_t *within;
};

static uint32_t placement(const struct model *model, uint32_t vertex, uint32_t block)
{
    return vertex * model->block_count + block;
}

static void add_placements(struct model *model, const uint32_t *twins, uint32_t *ranks)
{
    struct program *program = &model->program;
    for (uint32_t block = 0; block < model->block_count; block++)
        ranks[block] = twins[block] == CIRCG_NONE ? 0 : ranks[twins[block]] + 1;
    for (uint32_t vertex = 0; vertex < model->graph->vertex_count; vertex++) {
        uint32_t element = model->instance->reduction->leaders[vertex];
        uint32_t fixed = circg_i_fixed_block(model->graph, vertex);
        circg_i_add_row(program, (struct program_name){"once", element, CIRCG_NONE}, EXACTLY, 1);
        for (uint32_t block = 0; block < model->block_count; block++) {
            /* Twin blocks can be sorted by their first vertices, so the nth has none below n. */
            bool allowed = fixed == CIRCG_NONE ? ranks[block] <= vertex : fixed == block;
            struct column column = {{"x", element, block}, 0, allowed, true};
            circg_i_add_term(program, circg_i_add_column(program, column), 1);
        }
    }
}

static void add_load_row(struct model *model, uint32_t block, uint32_t resource, enum sense sense,
                         int64_t bound)
{
    struct program_name name = {sense == AT_MOST ? "most" : "least", resource, block};
    circg_i_add_row(&model->program, name, sense, bound);
    for (uint32_t vertex = 0; vertex < model->graph->vertex_count; vertex++)
        circg_i_add_term(&model->program, placement(model, vertex, block),
                         circg_i_weights_of(model->graph, vertex)[resource]);
}

static void add_block_rows(struct model *model, uint32_t block)
{
    const struct hypergraph *graph = model->graph;
    const struct goal *goal = &model->instance->goal;
    struct program *program = &model->program;
    for (uint32_t r = 0; r < graph->resource_count; r++) {
        size_t slot = (size_t)block * graph->resource_count + r;
        add_load_row(model, block, r, AT_MOST, goal->most[slot]);
        if (goal->least[slot] > 0)
            add_load_row(model, block, r, AT_LEAST, goal->least[slot]);
    }
    uint32_t pair = 0;
    for (uint32_t vertex = 0; graph->rivals.starts && vertex < graph->vertex_count; vertex++) {
        FOR_BUCKET (rival, graph->rivals, vertex) {
            if (rival < vertex)
                continue;
            circg_i_add_row(program, (struct program_name){"apart", pair++, block}, AT_MOST, 1);
            circg_i_add_term(program, placement(model, vertex, block), 1);
            circg_i_add_term(program, placement(model, rival, block), 1);
        }
    }
    if (!graph->wires || goal->most_wires[block] == NO_LIMIT)
        return;
    circg_i_add_row(program, (struct program_name){"pins", block, CIRCG_NONE}, AT_MOST,
                    goal->most_wires[block]);
    for (uint32_t net = 0; net < graph->net_count; net++) {
        struct wires wires = graph->wires[net];
        circg_i_add_term(program, model->touches[net] + block,
                         (int64_t)wires.always + wires.when_cut);
        circg_i_add_term(program, model->within[net] + block, -(int64_t)wires.when_cut);
    }
}

/* A column for each block that is at least, or at most, each placement of the net's pins there. */
static uint32_t add_net_columns(struct model *model, uint32_t net, enum sense sense)
{
    struct program *program = &model->program;
    uint32_t first = (uint32_t)program->columns.count;
    for (uint32_t block = 0; block < model->block_count; block++) {
        struct program_name name = {sense == AT_LEAST ? "touches" : "within", net, block};
        uint32_t column = circg_i_add_column(program, (struct column){name, 0, 1, false});
        FOR_BUCKET (pin, model->graph->pins, net) {
            struct program_name row = {"link", (uint32_t)program->rows.count, CIRCG_NONE};
            circg_i_add_row(program, row, sense, 0);
            circg_i_add_term(program, column, 1);
            circg_i_add_term(program, placement(model, pin, block), -1);
        }
    }
    return first;
}

static void add_net(struct model *model, uint32_t net)
{
    struct program *program = &model->program;
    bool connectivity = model->instance->goal.connectivity;
    if (connectivity || model->graph->wires)
        model->touches[net] = add_net_columns(model, net, AT_LEAST);
    if (!connectivity || model->graph->wires)
        model->within[net] = add_net_columns(model, net, AT_MOST);
    struct column paid = {{"paid", net, CIRCG_NONE},
                          model->graph->net_weights[net],
                          connectivity ? model->block_count : 1,
                          true};
    circg_i_add_row(program, (struct program_name){"pay", net, CIRCG_NONE}, AT_LEAST,
                    connectivity ? -1 : 1);
    circg_i_add_term(program, circg_i_add_column(program, paid), 1);
    uint32_t first = connectivity ? model->touches[net] : model->within[net];
    for (uint32_t block = 0; block < model->block_count; block++)
        circg_i_add_term(program, first + block, connectivity ? -1 : 1);
}

static circg_status build_model(circg_context *ctx, struct arena *arena,
                                const struct instance *instance, double most, struct model *model)
{
    const struct hypergraph *graph = &instance->reduction->graph;
    uint32_t blocks = instance->goal.block_count;
    double rivals = graph->rivals.starts ? graph->rivals.starts[graph->vertex_count] : 0;
    double size = (rivals + graph->pins.starts[graph->net_count] + graph->vertex_count) * blocks;
    if (size > most)
        return circg_i_fail(ctx, CIRCG_ERR_LIMIT,
                            "the integer program is too large: pins and elements times blocks come "
                            "to %lld, and the limit is %lld; use the method 'multilevel'",
                            (long long)size, (long long)most);
    *model = (struct model){
        .program.arena = arena, .instance = instance, .graph = graph, .block_count = blocks};
    model->touches = ARRAY(arena, uint32_t, graph->net_count);
    model->within = ARRAY(arena, uint32_t, graph->net_count);
    uint32_t *ranks = ARRAY(arena, uint32_t, blocks);
    const uint32_t *twins = circg_i_twin_blocks(arena, graph, &instance->goal);
    TRY(circg_i_arena_status(ctx, arena));
    add_placements(model, twins, ranks);
    for (uint32_t net = 0; net < graph->net_count && !arena->failure; net++) {
        if (net % 1024 == 0)
            TRY(circg_i_progress(ctx, "modeling", net, graph->net_count));
        add_net(model, net);
    }
    for (uint32_t block = 0; block < blocks && !arena->failure; block++)
        add_block_rows(model, block);
    return circg_i_arena_status(ctx, arena);
}

/* CBC works to a tolerance, so its solution is scored anew in whole numbers. */
static struct score read_solution(struct arena *arena, const struct model *model,
                                  const double *values, uint32_t *blocks)
{
    for (uint32_t vertex = 0; vertex < model->graph->vertex_count; vertex++)
        for (uint32_t block = 0; block < model->block_count; block++)
            if (values[placement(model, vertex, block)] > 0.5)
                blocks[vertex] = block;
    struct split split;
    if (!circg_i_split_open(arena, model->graph, &model->instance->goal, blocks, &split))
        return (struct score){INFINITY, 0};
    return circg_i_split_score(&split);
}

circg_status circg_i_cut_by_program(circg_context *ctx, struct arena *arena,
                                    const struct instance *instance, const struct search *search,
                                    double budget, uint32_t *blocks, struct verdict *verdict)
{
    struct model model;
    struct program_result result;
    TRY(build_model(ctx, arena, instance, MOST_SOLVED_PLACEMENTS, &model));
    uint32_t *found = ARRAY(arena, uint32_t, model.graph->vertex_count);
    TRY(circg_i_arena_status(ctx, arena));
    double terms = fmax((double)model.program.terms.count, 500);
    int64_t nodes = (int64_t)(budget * WORK_OF_A_BUDGET / (terms * terms));
    TRY(circg_i_solve_program(ctx, &model.program, search, nodes, &result));
    struct score score = {INFINITY, 0};
    if (result.values)
        score = read_solution(arena, &model, result.values, found);
    if (score.violation == 0 && !circg_i_scores_better(verdict->score, score)) {
        memcpy(blocks, found, model.graph->vertex_count * sizeof *blocks);
        verdict->score = score;
        verdict->proven = result.proven;
    } else {
        verdict->proven = result.proven && !result.values && verdict->score.violation > 0;
    }
    double bound = ceil(result.lower_bound * (1 - 1e-9) - 1e-6);
    if (verdict->proven)
        verdict->lower_bound = verdict->score.cost;
    else if (bound > 0 && bound <= (double)verdict->score.cost)
        verdict->lower_bound = (int64_t)bound;
    return circg_i_arena_status(ctx, arena);
}

static circg_status write_model(circg_context *ctx, struct arena *arena,
                                const circg_cutting *cutting, uint32_t block_count,
                                circg_buffer *out)
{
    struct reduction reduction;
    struct instance instance;
    struct model model;
    circg_cutting bundled;
    circg_i_bundle_satellites(arena, cutting, &bundled);
    TRY(circg_i_arena_status(ctx, arena));
    TRY(circg_i_reduce(ctx, arena, &bundled, &reduction));
    TRY(circg_i_make_instance(ctx, arena, &reduction, block_count, &instance));
    TRY(build_model(ctx, arena, &instance, MOST_WRITTEN_PLACEMENTS, &model));
    circg_i_append(out, legend);
    circg_i_write_program(&model.program, out);
    return CIRCG_OK;
}

circg_status circg_cutting_write_program(circg_context *ctx, const circg_cutting *cutting,
                                         uint32_t block_count, circg_buffer **out)
{
    REQUIRE(ctx, cutting && out && block_count > 0);
    circg_buffer *buffer = NULL;
    TRY(circg_i_buffer_new(ctx, &buffer));
    struct arena arena = circg_i_arena_open_cancelable(ctx);
    circg_status status = write_model(ctx, &arena, cutting, block_count, buffer);
    circg_i_arena_close(&arena);
    return circg_i_buffer_finish(ctx, buffer, status, out);
}
