/* A first split into many blocks, by halving. The depth is the logarithm of their number. */
#include "partition/search/multilevel.h"

#include <math.h>

/* A range of blocks, and the part of the hypergraph that is to fill them. */
struct portion {
    const struct hypergraph *graph;
    uint32_t first_block;
    uint32_t block_count;
    uint32_t *blocks;
};

struct halving {
    struct task *task;
    const struct goal *goal;
    struct plan plan;
};

static bool fill_portion(const struct halving *halving, struct portion portion);

static struct portion half_of(struct portion whole, uint32_t side)
{
    uint32_t first_count = whole.block_count / 2;
    return (struct portion){.first_block = whole.first_block + side * first_count,
                            .block_count = side ? whole.block_count - first_count : first_count};
}

/* Sums one limit over a range of blocks, but not past `total`. */
static int64_t sum_limits(const int64_t *limits, struct portion range, size_t resources,
                          size_t resource, int64_t total, double *unbounded)
{
    int64_t sum = 0;
    for (size_t block = range.first_block; block < range.first_block + range.block_count; block++) {
        int64_t limit = limits[block * resources + resource];
        limit = limit < total ? limit : total;
        sum = sum + limit < total ? sum + limit : total;
        *unbounded += (double)limit;
    }
    return sum;
}

/* A half that is to be split again may use only part of its slack, and leaves the rest. */
static void limit_halves(const struct goal *goal, struct portion whole, size_t resource,
                         int64_t total, int64_t *least, int64_t *most)
{
    size_t resources = whole.graph->resource_count;
    double floors[2] = {0, 0};
    double ceilings[2] = {0, 0};
    for (uint32_t side = 0; side < 2; side++) {
        struct portion half = half_of(whole, side);
        size_t slot = side * resources + resource;
        least[slot] = sum_limits(goal->least, half, resources, resource, total, &floors[side]);
        most[slot] = sum_limits(goal->most, half, resources, resource, total, &ceilings[side]);
    }
    double range = ceilings[0] + ceilings[1] - floors[0] - floors[1];
    double fill = range > 0 ? ((double)total - floors[0] - floors[1]) / range : 0;
    for (uint32_t side = 0; side < 2; side++) {
        uint32_t blocks = half_of(whole, side).block_count;
        size_t slot = side * resources + resource;
        double target = floors[side] + fill * (ceilings[side] - floors[side]);
        double depth = 1;
        for (; blocks > 1; blocks = (blocks + 1) / 2)
            depth++;
        if (depth == 1 && fill <= 1)
            continue;
        most[slot] = (int64_t)ceil(target + fmax((double)most[slot] - target, 0) / depth);
        least[slot] = (int64_t)floor(target - fmax(target - (double)least[slot], 0) / depth);
    }
}

static bool halve(const struct halving *halving, struct arena *arena, struct portion whole,
                  uint32_t *sides)
{
    int64_t totals[MOST_RESOURCES];
    int64_t least[2 * MOST_RESOURCES];
    int64_t most[2 * MOST_RESOURCES];
    circg_i_total_weights(whole.graph, totals);
    for (size_t r = 0; r < whole.graph->resource_count; r++)
        limit_halves(halving->goal, whole, r, totals[r], least, most);
    struct goal goal = *halving->goal;
    goal.block_count = 2;
    goal.least = least;
    goal.most = most;

    struct hypergraph graph = *whole.graph;
    graph.wires = NULL;
    graph.rivals = (struct buckets){0};
    if (graph.fixed) {
        graph.fixed = circg_i_duplicate(arena, graph.fixed, graph.vertex_count, sizeof(uint32_t));
        if (!graph.fixed)
            return false;
        for (uint32_t vertex = 0; vertex < graph.vertex_count; vertex++)
            if (graph.fixed[vertex] != CIRCG_NONE)
                graph.fixed[vertex] = graph.fixed[vertex] >= half_of(whole, 1).first_block;
    }
    return isfinite(
        circg_i_multilevel_run(halving->task, &graph, &goal, &halving->plan, NULL, sides)
            .violation);
}

struct halves {
    const struct halving *halving;
    struct portion whole;
    const uint32_t *sides;
    bool filled[2];
};

static void fill_half(struct task *task, void *job, size_t index, unsigned worker)
{
    (void)worker;
    struct halves *halves = job;
    const struct halving *halving =
        &(struct halving){task, halves->halving->goal, halves->halving->plan};
    const struct portion whole = halves->whole;
    const uint32_t *sides = halves->sides;
    const uint32_t side = (uint32_t)index;
    const struct hypergraph *graph = whole.graph;
    struct arena arena = circg_i_task_arena(halving->task);
    struct hypergraph part;
    struct extractor extractor;
    uint32_t *vertices = ARRAY(&arena, uint32_t, graph->vertex_count);
    uint32_t count = 0;
    for (uint32_t vertex = 0; vertices && vertex < graph->vertex_count; vertex++)
        if (sides[vertex] == side)
            vertices[count++] = vertex;
    struct portion half = half_of(whole, side);
    half.graph = &part;
    half.blocks = ARRAY(&arena, uint32_t, count);
    uint32_t *fixed = graph->fixed ? ARRAY(&arena, uint32_t, count) : NULL;
    bool filled = circg_i_extractor_open(&arena, graph, &extractor) &&
                  circg_i_extract(&arena, &extractor, halving->goal, vertices, count, &part);
    for (uint32_t i = 0; filled && fixed && i < count; i++)
        fixed[i] = graph->fixed[vertices[i]];
    part.fixed = fixed;
    filled = filled && fill_portion(halving, half);
    for (uint32_t i = 0; filled && i < count; i++)
        whole.blocks[vertices[i]] = half.blocks[i];
    circg_i_task_release(task, &arena);
    halves->filled[side] = filled;
}

static bool fill_portion(const struct halving *halving, struct portion portion)
{
    if (portion.block_count == 1 || portion.graph->vertex_count == 0) {
        for (uint32_t vertex = 0; vertex < portion.graph->vertex_count; vertex++)
            portion.blocks[vertex] = portion.first_block;
        return true;
    }
    struct arena arena = circg_i_task_arena(halving->task);
    uint32_t *sides = ARRAY(&arena, uint32_t, portion.graph->vertex_count);
    struct halves halves = {halving, portion, sides, {false, false}};
    if (sides && halve(halving, &arena, portion, sides))
        circg_i_run_subtasks(halving->task, 2, fill_half, &halves);
    circg_i_task_release(halving->task, &arena);
    return halves.filled[0] && halves.filled[1];
}

bool circg_i_bisect_recursively(struct task *task, const struct hypergraph *graph,
                                const struct goal *goal, const struct plan *plan, uint32_t *blocks)
{
    struct halving halving = {task, goal, *plan};
    halving.plan.refinement.flow_reach = 0;
    halving.plan.finest_reach = 0;
    halving.plan.community_size = 0;
    struct portion whole = {.graph = graph, .block_count = goal->block_count};
    whole.blocks = blocks;
    return fill_portion(&halving, whole);
}
