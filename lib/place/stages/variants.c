#include "place/stages/variants.h"

#include "core/sort.h"
#include "place/stages/arrays.h"

#include <string.h>

enum { MOST_FULLY_TRIED = 200 };

/* One family as it was. The arrays are as large as the layout's. */
struct snapshot {
    struct placed *units;
    struct seating *seatings;
    struct lattice lattice;
};

struct chooser {
    struct mover *mover;
    struct layout *layout;
    uint32_t index;
    const struct family *family;
    float per_girth; /* A long array is in the way of parts that are not there yet. Rivals differ on
                        this. */
    struct snapshot first;
    struct snapshot best;
};

/* While they are lifted, they are in no index, and may be put anywhere directly. */
static float lift_family(struct chooser *work)
{
    struct layout *layout = work->layout;
    struct span instances = work->family->instances;
    circg_i_begin_move(layout);
    for (uint32_t i = instances.first; i < instances.first + instances.count; i++)
        FOR_BUCKET (unit, layout->problem->instance_units, i)
            circg_i_take(layout, unit);
    circg_i_lift(layout);
    layout->move.terminals_stale = true;
    struct rect around = circg_i_around_leaders(work->mover);
    float girth =
        work->family->is_ordered ? 0 : (float)(circg_i_width(around) + circg_i_height(around)) / MM;
    return layout->move.price.cost + layout->clash_weight * layout->move.price.clash +
           work->per_girth * girth;
}

/* Each of these two is for a lifted family. */
static void save(const struct chooser *work, struct snapshot *snapshot)
{
    const struct layout *layout = work->layout;
    struct span instances = work->family->instances;
    for (size_t i = 0; i < layout->move.units.count; i++)
        snapshot->units[i] = layout->units[layout->move.units.at[i]];
    memcpy(snapshot->seatings, layout->seatings + instances.first,
           instances.count * sizeof *layout->seatings);
    snapshot->lattice = layout->lattices[work->index];
}

static void restore(const struct chooser *work, const struct snapshot *snapshot)
{
    struct layout *layout = work->layout;
    struct span instances = work->family->instances;
    for (size_t i = 0; i < layout->move.units.count; i++)
        layout->units[layout->move.units.at[i]] = snapshot->units[i];
    memcpy(layout->seatings + instances.first, snapshot->seatings,
           instances.count * sizeof *layout->seatings);
    layout->lattices[work->index] = snapshot->lattice;
}

static void relax(struct chooser *work)
{
    struct mover *mover = work->mover;
    const struct problem *problem = work->layout->problem;
    struct span instances = work->family->instances;
    mover->family_ranges[work->index] =
        (float)circg_i_lesser(circg_i_width(problem->area), circg_i_height(problem->area)) / 2;
    for (int round = 0; round < (int)TUNED(variant_rounds); round++) {
        mover->temperature = mover->round_temperature;
        circg_i_try_lattice(mover, work->index, false);
        mover->temperature = mover->round_temperature;
        for (uint32_t i = 0; i < instances.count && !work->family->is_ordered; i++)
            circg_i_try_swapping_instances(mover, instances.first + i);
        for (uint32_t i = 0; i < (work->family->places.count + 2) / 3; i++) {
            uint32_t unit = *circg_i_bucket(&problem->place_units,
                                            work->family->places.first +
                                                circg_i_pick(mover, work->family->places.count));
            circg_i_try_single(mover, unit);
            circg_i_try_swap(mover, unit);
        }
    }
}

static void choose(struct chooser *work, uint32_t count, const struct search *search)
{
    struct layout *layout = work->layout;
    struct spot middle = circg_i_middle_of_lattice(work->family, &layout->lattices[work->index],
                                                   circg_i_around_pattern(layout, work->family));
    float least = lift_family(work);
    save(work, &work->first);
    save(work, &work->best);
    if (layout->move.units.count > MOST_FULLY_TRIED)
        count = (count + 3) / 4;
    for (uint32_t i = 0; i < count && circg_i_search_stop(search) == CIRCG_STOP_DONE; i++) {
        restore(work, &work->first);
        circg_i_reshape_array(layout, work->index, middle);
        circg_i_end_move(layout);
        relax(work);
        float price = lift_family(work);
        if (price < least)
            save(work, &work->best);
        least = circg_i_lower_real(least, price);
    }
    restore(work, &work->best);
    circg_i_end_move(layout);
}

/* The largest arrays choose first. */
static uint32_t *order_families(const struct problem *problem, struct arena *arena)
{
    uint32_t *order = circg_i_sequence(arena, problem->families.count);
    double *areas = ARRAY(arena, double, problem->families.count);
    for (size_t i = 0; areas && i < problem->units.count; i++)
        if (problem->units.at[i].place != CIRCG_NONE)
            areas[problem->places.at[problem->units.at[i].place].family] +=
                problem->units.at[i].area;
    if (order && areas)
        circg_i_sort_by_falling_key(arena, order, problem->families.count, areas);
    return order;
}

static bool has_variants(const struct layout *layout, uint32_t family)
{
    uint32_t first = *circg_i_bucket(&layout->problem->place_units,
                                     layout->problem->families.at[family].places.first);
    return layout->lattices[family].columns > 0 && !layout->lattices[family].is_picture &&
           layout->units[first].in_step;
}

void circg_i_choose_variants(struct mover *mover, uint32_t count, const struct search *search)
{
    struct layout *layout = mover->layout;
    const struct problem *problem = layout->problem;
    struct arena scratch = circg_i_arena_open_on(layout->arena.heap);
    struct chooser work = {.mover = mover,
                           .layout = layout,
                           .per_girth =
                               TUNED(variant_girth) * (float)circg_i_random_real(&layout->random)};
    struct snapshot *snapshots[] = {&work.first, &work.best};
    for (size_t i = 0; i < COUNT_OF(snapshots); i++)
        *snapshots[i] = (struct snapshot){
            .units = ARRAY(&scratch, struct placed, problem->units.count),
            .seatings = ARRAY(&scratch, struct seating, problem->instances.count)};
    uint32_t *order = order_families(problem, &scratch);
    uint32_t recount_period = layout->recount.period;
    layout->recount.period = 0; /* Most units are left out, so there is no whole to count. */
    for (uint32_t unit = 0; unit < problem->units.count; unit++)
        if (!layout->pinned[unit] && !layout->units[unit].is_firm)
            circg_i_unindex(&layout->bodies, unit);
    for (size_t i = 0; i < problem->families.count && !scratch.failure && !layout->arena.failure;
         i++) {
        work.index = order[i];
        work.family = &problem->families.at[work.index];
        if (has_variants(layout, work.index))
            choose(&work, count, search);
    }
    layout->recount.period = recount_period;
    circg_i_close_scratch(&scratch, &layout->arena);
}
