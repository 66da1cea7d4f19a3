#include "partition/search/breeding.h"

#include <math.h>

enum { MOST_MATES = 6, FEW_BLOCKS = 8 };

/* In a smaller circuit or smaller blocks, runs are cheap, and there is little time to save. */
enum { LEAST_LARGE_CIRCUIT = 5000, LEAST_LARGE_BLOCK = 200 };

/* No way of coarsening is best on all circuits, and recombination feeds on variety. */
static const struct style {
    bool by_communities;
    bool favors_light;
    uint32_t coarsest;
} styles[] = {
    {true, true, 80},   {false, true, 300}, {true, true, 300},
    {true, false, 150}, {false, true, 150}, {true, true, 150},
};

/* On a huge circuit, communities cost as much as all the rest, and are as good if they are found on
 * a level that is this many times smaller. */
enum { LEAST_HUGE_CIRCUIT = 250000, DIVISOR_FOR_HALVES = 40, DIVISOR_FOR_MANY_BLOCKS = 16 };

static bool saves_time(const struct nursery *nursery)
{
    uint32_t vertices = nursery->graph->vertex_count;
    return nursery->effort == EFFORT_NORMAL && vertices >= LEAST_LARGE_CIRCUIT &&
           vertices / nursery->goal->block_count >= LEAST_LARGE_BLOCK;
}

static bool has_few_large_blocks(const struct nursery *nursery)
{
    return saves_time(nursery) && nursery->goal->block_count <= FEW_BLOCKS;
}

/* At normal effort, more halvings that skim beat fewer that are made with care. */
static struct plan founding_plan(const struct nursery *nursery, const struct style *style)
{
    uint32_t vertices = nursery->graph->vertex_count;
    bool halves = nursery->goal->block_count == 2;
    bool hurries = nursery->effort == EFFORT_FAST;
    bool rushes = hurries && vertices >= LEAST_HUGE_CIRCUIT;
    bool trims = has_few_large_blocks(nursery);
    struct plan plan = {
        .coarsest = halves ? style->coarsest : style->coarsest / (trims ? 4 : 2),
        .shrink = hurries ? 3.5 : 2.5,
        .favors_light = style->favors_light,
        .skims = rushes || (halves && nursery->effort == EFFORT_NORMAL),
        .tries = 8,
        .branches = halves && nursery->effort == EFFORT_THOROUGH ? 2 : 1,
        .branch_divisor = 8,
        .refinement = {.patience = trims ? 100 : 200},
        .finest_reach = rushes ? 0.15 : 0,
    };
    if (style->by_communities && vertices > 2 * plan.coarsest)
        plan.community_size =
            !rushes ? vertices : vertices / (halves ? DIVISOR_FOR_HALVES : DIVISOR_FOR_MANY_BLOCKS);
    return plan;
}

static struct plan cycle_plan(const struct nursery *nursery)
{
    bool halves = nursery->goal->block_count == 2;
    bool is_thorough = nursery->effort == EFFORT_THOROUGH;
    return (struct plan){
        .coarsest = 80,
        .shrink = 2.5,
        .favors_light = true,
        .skims = halves && !is_thorough,
        .tries = is_thorough ? 16 : 4,
        .branches = 1,
        .branch_divisor = 1,
        .partners = is_thorough                               ? 4
                    : nursery->goal->block_count > FEW_BLOCKS ? 9
                                                              : 6,
        .refinement = {.patience = halves || is_thorough ? 200 : 50,
                       .flow_reach = 0.5,
                       .hurries = saves_time(nursery)},
    };
}

bool circg_i_founds_by_overlay(const struct nursery *nursery)
{
    return saves_time(nursery) && circg_i_is_plain_bisection(nursery->graph, nursery->goal);
}

struct score circg_i_found_member(struct task *task, const struct nursery *nursery, uint32_t number,
                                  uint32_t *blocks)
{
    if (circg_i_founds_by_overlay(nursery))
        return circg_i_bisect_by_overlay(task, nursery->graph, nursery->goal, blocks);
    /* Of just two runs for few blocks, both do best with communities. */
    if (has_few_large_blocks(nursery) && nursery->member_count == 2)
        number *= 3;
    struct plan plan = founding_plan(nursery, &styles[number % COUNT_OF(styles)]);
    return circg_i_multilevel_run(task, nursery->graph, nursery->goal, &plan, NULL, blocks);
}

static void copy_member(const struct nursery *nursery, uint32_t rank, uint32_t *blocks)
{
    memcpy(blocks, nursery->members[rank].blocks, nursery->graph->vertex_count * sizeof *blocks);
}

/* With many blocks, the overlay of several mates leaves too little to merge. */
static uint32_t most_mates(const struct nursery *nursery)
{
    return nursery->goal->block_count <= 4 ? 5 : 1;
}

struct score circg_i_polish_member(struct task *task, const struct nursery *nursery, uint32_t rank,
                                   uint32_t *blocks)
{
    const uint32_t *mates[MOST_MATES];
    size_t count = 0;
    for (uint32_t i = 0; i < nursery->member_count && count < most_mates(nursery); i++)
        if (i != rank)
            mates[count++] = nursery->members[i].blocks;
    struct plan plan = cycle_plan(nursery);
    copy_member(nursery, rank, blocks);
    return circg_i_multilevel_cycle(task, nursery->graph, nursery->goal, &plan, mates, count,
                                    blocks);
}

/* The better of two that are drawn. */
static uint32_t draw_rank(struct task *task, const struct nursery *nursery)
{
    uint32_t one = circg_i_random_below(&task->random, nursery->member_count);
    uint32_t other = circg_i_random_below(&task->random, nursery->member_count);
    return one < other ? one : other;
}

/* A cycle on `blocks`, with up to `count` members as its mates. */
static struct score cross(struct task *task, const struct nursery *nursery, uint32_t count,
                          uint32_t *blocks)
{
    const uint32_t *mates[MOST_MATES];
    count = count < most_mates(nursery) ? count : most_mates(nursery);
    for (uint32_t i = 0; i < count; i++)
        mates[i] =
            nursery->members[circg_i_random_below(&task->random, nursery->member_count)].blocks;
    struct plan plan = cycle_plan(nursery);
    plan.coarsest = 40U << circg_i_random_below(&task->random, 3);
    plan.favors_light = circg_i_random_below(&task->random, 3) > 0;
    return circg_i_multilevel_cycle(task, nursery->graph, nursery->goal, &plan, mates, count,
                                    blocks);
}

/* The best cuts lie hard against a limit, and are hard to reach from within. So this lets a member
 * settle under limits that are looser, or tighter, for the next cycle to bring it back. */
static bool wander(struct task *task, const struct nursery *nursery, uint32_t *blocks)
{
    size_t slots = (size_t)nursery->goal->block_count * nursery->graph->resource_count;
    struct arena arena = circg_i_task_arena(task);
    int64_t *most = circg_i_duplicate(&arena, nursery->goal->most, slots, sizeof *most);
    struct score score = {INFINITY, 0};
    if (most) {
        double looseness = 0.01 * (1 << circg_i_random_below(&task->random, 5));
        bool shifts = nursery->goal->block_count == 2 && circg_i_random_below(&task->random, 2);
        size_t tightened = circg_i_random_below(&task->random, 2);
        for (size_t slot = 0; slot < slots; slot++) {
            int64_t change = (int64_t)ceil((double)most[slot] * looseness);
            most[slot] +=
                shifts && slot / nursery->graph->resource_count == tightened ? -change : change;
        }
        struct goal goal = *nursery->goal;
        struct plan plan = cycle_plan(nursery);
        goal.most = most;
        plan.refinement.flow_reach = 0;
        plan.partners = 0;
        plan.tries = 0;
        score = circg_i_multilevel_cycle(task, nursery->graph, &goal, &plan, NULL, 0, blocks);
    }
    circg_i_task_release(task, &arena);
    return isfinite(score.violation);
}

struct score circg_i_breed_member(struct task *task, const struct nursery *nursery,
                                  uint32_t *blocks)
{
    uint32_t lot = circg_i_random_below(&task->random, 10);
    if (lot < 3) {
        uint32_t number = circg_i_random_below(&task->random, COUNT_OF(styles));
        struct score score = circg_i_found_member(task, nursery, number, blocks);
        return isfinite(score.violation) ? cross(task, nursery, 2, blocks) : score;
    }
    copy_member(nursery, draw_rank(task, nursery), blocks);
    if (lot < 7)
        return cross(task, nursery, 1 + circg_i_random_below(&task->random, MOST_MATES), blocks);
    return wander(task, nursery, blocks) ? cross(task, nursery, 2, blocks)
                                         : (struct score){INFINITY, 0};
}
