#include "place/stages/anneal/mover.h"

enum { MOST_SMALL_PADS = 4, FIRST_RANGE = 5 * MM };

static float *new_ranges(struct arena *arena, size_t count)
{
    float *ranges = ARRAY(arena, float, count);
    for (size_t i = 0; ranges && i < count; i++)
        ranges[i] = FIRST_RANGE;
    return ranges;
}

void circg_i_mover_open(struct mover *mover, struct layout *layout)
{
    const struct problem *problem = layout->problem;
    struct arena *arena = &layout->arena;
    size_t count = problem->units.count;
    *mover = (struct mover){.layout = layout, .longest_step = INFINITY};
    mover->cluster_ranges = new_ranges(arena, count);
    mover->instance_ranges = new_ranges(arena, problem->instances.count);
    mover->family_ranges = new_ranges(arena, problem->families.count);
    mover->nearby = ARRAY(arena, uint32_t, count + 1);
    mover->patterns = ARRAY(arena, struct spot, problem->places.count);
    mover->clusters.heads = ARRAY(arena, uint32_t, count);
    mover->clusters.next = ARRAY(arena, uint32_t, count);
    (void)RESERVE(arena, mover->seeds, count + 1);
    (void)RESERVE(arena, mover->clusters.movable, count + 1);
    for (int i = 0; i < ALLOWANCE_COUNT; i++)
        mover->allowances[i] = (float)-log((i + 0.5) / ALLOWANCE_COUNT);
}

static uint32_t first_in_step(const struct layout *layout, uint32_t place)
{
    FOR_BUCKET (unit, layout->problem->place_units, place)
        if (layout->units[unit].in_step)
            return unit;
    return CIRCG_NONE;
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
        bool stands_for_place = place != CIRCG_NONE && first_in_step(layout, place) == unit;
        if (!layout->pinned[unit] && (stands_for_place || !layout->units[unit].in_step))
            mover->seeds.at[mover->seeds.count++] = unit;
    }
}

size_t circg_i_seed_clashes(struct mover *mover)
{
    struct layout *layout = mover->layout;
    mover->seeds.count = 0;
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++)
        if (!layout->pinned[unit] && circg_i_clash_of(layout, unit) > 0)
            mover->seeds.at[mover->seeds.count++] = unit;
    return mover->seeds.count;
}

float circg_i_temperature_of(const struct mover *mover, uint32_t unit)
{
    float cool = TUNED(small_part_temperature);
    bool is_small = mover->layout->problem->units.at[unit].pad_count <= MOST_SMALL_PADS;
    return is_small && mover->round_temperature > cool ? sqrtf(mover->round_temperature * cool)
                                                       : mover->round_temperature;
}

static bool is_within_step(const struct mover *mover)
{
    const struct move *move = &mover->layout->move;
    struct rect start = circg_i_body_at(mover->layout->problem, move->units.at[0], move->starts[0]);
    return circg_i_norm((float)(circg_i_middle_x(move->offers[0].body) - circg_i_middle_x(start)),
                        (float)(circg_i_middle_y(move->offers[0].body) -
                                circg_i_middle_y(start))) <= mover->longest_step;
}

/* It may still turn in its place. */
static bool leaves_middle(const struct layout *layout)
{
    for (size_t i = 0; layout->problem->families.count > 0 && i < layout->move.units.count; i++) {
        const struct placed *offer = &layout->move.offers[i];
        const struct placed *own = &layout->units[offer->unit];
        if (own->is_centered && own->seat == SEAT_OWN && own->strain == 1 &&
            (circg_i_center_x(offer) != circg_i_center_x(own) ||
             circg_i_center_y(offer) != circg_i_center_y(own)))
            return true;
    }
    return false;
}

bool circg_i_try_offers(struct mover *mover)
{
    struct layout *layout = mover->layout;
    const struct move *move = &layout->move;
    if ((mover->longest_step != INFINITY && !is_within_step(mover)) || leaves_middle(layout) ||
        !circg_i_offer_copies(layout))
        return false;
    size_t copy_count = 0;
    for (size_t i = 1; i < move->units.count; i++)
        copy_count += move->leaders[i] != i;
    float copies =
        1 + TUNED(copy_heat) * (float)copy_count / (float)(move->units.count - copy_count);
    float allowance =
        copies * mover->temperature * mover->allowances[circg_i_pick(mover, ALLOWANCE_COUNT)];
    if (!circg_i_price_offers(layout, allowance))
        return false;
    for (size_t i = 0; i < move->units.count && move->offered.clash > move->price.clash; i++)
        if (move->offers[i].is_firm)
            return false;
    circg_i_accept(layout);
    return true;
}

uint32_t circg_i_pick_partner(struct mover *mover, uint32_t terminal)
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
        partner = layout->wires.first_children[terminal];
        if (partner == CIRCG_NONE || circg_i_chance(mover, 50))
            partner = layout->wires.parents[terminal] == CIRCG_NONE
                          ? partner
                          : layout->wires.parents[terminal];
    }
    if (partner == CIRCG_NONE || circg_i_is_taken(layout, problem->terminal_units.at[partner]))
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
    return (struct tie){
        index, circg_i_pick_partner(mover, circg_i_bucket(&problem->unit_terminals, unit)[index])};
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
