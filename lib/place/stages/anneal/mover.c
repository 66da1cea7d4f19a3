#include "place/stages/anneal/mover.h"

enum move_kind {
    MOVE_CLUSTER,
    SWAP_CLUSTERS,
    SWAP_UNITS,
    MOVE_CHAIN,
    MOVE_PATCH,
    MOVE_ARRAY,
    MOVE_UNIT
};

enum { MOST_SMALL_PADS = 4 };

#define SMALL_PART_TEMPERATURE 1.0F
#define UNBINDING_TEMPERATURE 2.0F /* Below it, an instance may leave its held parts. */

void circg_i_mover_open(struct mover *mover, struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct arena *arena = &layout->arena;
    size_t count = problem->units.count;
    *mover = (struct mover){.layout = layout, .instance = CIRCG_NONE};
    mover->ranges = ARRAY(arena, float, count);
    mover->cluster_ranges = ARRAY(arena, float, count);
    mover->instance_ranges = ARRAY(arena, float, problem->instances.count);
    mover->nearby = ARRAY(arena, uint32_t, count + 1);
    mover->clusters.heads = ARRAY(arena, uint32_t, count);
    mover->clusters.next = ARRAY(arena, uint32_t, count);
    if (!RESERVE(arena, mover->seeds, count + 1) ||
        !RESERVE(arena, mover->clusters.movable, count + 1) || arena->failure)
        return;
    for (size_t i = 0; i < count; i++)
        mover->ranges[i] = mover->cluster_ranges[i] = 5 * MM;
    for (size_t i = 0; i < problem->instances.count; i++)
        mover->instance_ranges[i] = 5 * MM;
    for (int i = 0; i < ALLOWANCE_COUNT; i++)
        mover->allowances[i] = (float)-log((i + 0.5) / ALLOWANCE_COUNT);
}

void circg_i_mover_survey(struct mover *mover)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    circg_i_survey_layout(layout);
    circg_i_find_clusters(layout, &mover->clusters);
    mover->seeds.count = 0;
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        uint32_t place = problem->units.at[unit].place;
        bool stands_for_place =
            place != CIRCG_NONE && *circg_i_bucket(&problem->place_units, place) == unit;
        if ((stands_for_place && !(layout->is_half && layout->pinned[unit])) ||
            (!layout->pinned[unit] && !layout->units[unit].in_step))
            mover->seeds.at[mover->seeds.count++] = unit;
    }
}

bool circg_i_try_offers(struct mover *mover)
{
    struct layout *layout = mover->layout;
    const struct grasp *grasp = &layout->grasp;
    if (!circg_i_grasp_offer_copies(layout))
        return false;
    size_t copy_count = 0;
    for (size_t i = 1; i < grasp->units.count; i++)
        copy_count += grasp->leaders[i] != i;
    /* Each copy adds to the cost, so without more heat a pattern would freeze long before the rest.
     */
    float copies = 1 + 0.8F * (float)copy_count / (float)(grasp->units.count - copy_count);
    float allowance =
        copies * mover->temperature * mover->allowances[circg_i_pick(mover, ALLOWANCE_COUNT)];
    if (!circg_i_grasp_price(layout, allowance - mover->surcharge))
        return false;
    circg_i_grasp_accept(layout);
    return true;
}

static uint32_t pick_partner(struct mover *mover, uint32_t terminal)
{
    const struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    uint32_t owner = problem->terminal_owners.at[terminal];
    uint32_t partner = CIRCG_NONE;
    if (terminal >= problem->wired_count) {
        const struct link *link = &problem->links.at[owner];
        struct span other = link->ends[terminal < link->ends[1].first];
        if (link->kind != LINK_QUIET && link->kind != LINK_PATH)
            partner = other.first + circg_i_pick(mover, other.count);
    } else if (problem->nets.at[owner].respanned) {
        struct span all = problem->nets.at[owner].terminals;
        partner = all.first + circg_i_pick(mover, all.count - 1);
        partner += partner >= terminal;
    } else {
        partner = layout->first_children[terminal];
        if (partner == CIRCG_NONE || circg_i_chance(mover, 50))
            partner = layout->parents[terminal] == CIRCG_NONE ? partner : layout->parents[terminal];
    }
    if (partner == CIRCG_NONE || circg_i_is_grasped(layout, problem->terminal_units.at[partner]))
        return CIRCG_NONE;
    return partner;
}

struct tie circg_i_pick_tie(struct mover *mover, uint32_t unit)
{
    const struct problem *problem = mover->layout->problem;
    uint32_t skipped = problem->units.at[unit].barrier_ends;
    uint32_t count = circg_i_bucket_size(&problem->unit_terminals, unit) - skipped;
    if (count == 0)
        return (struct tie){0, CIRCG_NONE};
    uint32_t index = skipped + circg_i_pick(mover, count);
    return (struct tie){index,
                        pick_partner(mover, circg_i_bucket(&problem->unit_terminals, unit)[index])};
}

struct spot circg_i_random_shift(struct mover *mover, float range)
{
    const struct problem *problem = mover->layout->problem;
    /* Along one axis, a unit stays in its row and keeps touching its neighbor. */
    uint32_t choice = circg_i_pick(mover, 6);
    struct spot shift = {choice % 3 == 1 ? 0 : circg_i_snap(problem, range * circg_i_jitter(mover)),
                         choice % 3 == 2 ? 0 : circg_i_snap(problem, range * circg_i_jitter(mover)),
                         0};
    if (shift.x == 0 && shift.y == 0)
        *(choice % 3 == 1 ? &shift.y : &shift.x) = choice < 3 ? problem->grid : -problem->grid;
    return shift;
}

/* It settles where about a quarter of the nudges are accepted. */
void circg_i_adapt_range(const struct mover *mover, float *range, bool accepted)
{
    const struct problem *problem = mover->layout->problem;
    float most = (float)(circg_i_width(problem->area) + circg_i_height(problem->area)) / 2;
    *range = circg_i_lower_real(*range * (accepted ? 1.3F : 0.915F), most);
    *range = circg_i_higher_real(*range, 3 * (float)problem->grid);
}

static void move_copy(struct mover *mover, uint32_t seed)
{
    const struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    uint32_t instance = problem->units.at[seed].instance;
    uint32_t choice = circg_i_pick(mover, 100);
    /* A large instance takes long to try, and many of its units lead to it. */
    uint32_t size = circg_i_bucket_size(&problem->instance_units, instance);
    bool whole = !layout->is_half && circg_i_pick(mover, size + 2) < 2;
    bool is_bound = layout->keeps_anchors && problem->instances.at[instance].anchored &&
                    mover->stage_temperature > UNBINDING_TEMPERATURE;
    if (whole && !is_bound)
        mover->temperature = mover->stage_temperature;
    /* While it is hot, copies would part by mere chance. */
    float bond =
        layout->weights.of[TERM_ALIKE] * problem->places.at[problem->units.at[seed].place].firmness;
    bool may_part = mover->stage_temperature < bond / 8;
    if (choice < 12 && (may_part || !layout->units[seed].in_step))
        circg_i_move_stray(mover, seed);
    else if (!whole || (is_bound && choice % 2 == 0))
        circg_i_move_single(mover, seed);
    else if (is_bound || choice % 8 == 0)
        circg_i_move_family(mover, instance);
    else if (choice < 80)
        circg_i_move_instance(mover, instance);
    else
        circg_i_swap_instances(mover, instance);
}

static enum move_kind pick_kind(struct mover *mover)
{
    static const uint32_t per_thousand[] = {
        [MOVE_CLUSTER] = 50, [SWAP_CLUSTERS] = 12, [SWAP_UNITS] = 120,
        [MOVE_CHAIN] = 90,   [MOVE_PATCH] = 35,    [MOVE_ARRAY] = 200};
    uint32_t choice = circg_i_pick(mover, 1000);
    enum move_kind kind = MOVE_CLUSTER;
    for (; kind < MOVE_UNIT && choice >= per_thousand[kind]; kind++)
        choice -= per_thousand[kind];
    return kind;
}

void circg_i_mover_turn(struct mover *mover)
{
    const struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    mover->layout->work += 50;
    if (mover->seeds.count == 0)
        return;
    uint32_t seed = mover->seeds.at[circg_i_pick(mover, mover->seeds.count)];
    uint32_t place = problem->units.at[seed].place;
    if (place != CIRCG_NONE && (layout->units[seed].in_step || layout->pinned[seed])) {
        uint32_t count = circg_i_bucket_size(&problem->place_units, place);
        seed = circg_i_bucket(&problem->place_units, place)[circg_i_pick(mover, count)];
    }
    if (layout->pinned[seed])
        return;

    enum move_kind kind = pick_kind(mover);
    bool is_small = kind > SWAP_CLUSTERS && problem->units.at[seed].pad_count <= MOST_SMALL_PADS;
    mover->temperature = mover->stage_temperature;
    /* Small parts are kept cooler, so that they stay with the large ones while those move. */
    if (is_small && mover->temperature > SMALL_PART_TEMPERATURE)
        mover->temperature = sqrtf(mover->temperature * SMALL_PART_TEMPERATURE);
    if (kind == MOVE_CLUSTER)
        circg_i_move_cluster(mover);
    else if (kind == SWAP_CLUSTERS)
        circg_i_swap_clusters(mover);
    else if (kind == SWAP_UNITS)
        circg_i_move_swap(mover, seed);
    else if (kind == MOVE_CHAIN)
        circg_i_move_chain(mover, seed);
    else if (kind == MOVE_PATCH)
        circg_i_move_patch(mover, seed);
    else if (kind == MOVE_ARRAY && problem->units.at[seed].array != CIRCG_NONE &&
             layout->weights.of[TERM_ARRAYS] > 0)
        circg_i_move_array(mover, seed);
    else if (place != CIRCG_NONE)
        move_copy(mover, seed);
    else
        circg_i_move_single(mover, seed);
}
