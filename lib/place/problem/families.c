/* The classes whose instances get one layout. */
#include "place/problem/build.h"

struct table {
    struct problem *problem;
    const struct repeat_class *repeat;
    uint32_t example_row; /* The instance that the user laid out, or CIRCG_NONE. */
    float firmness;
};

/* The unit in a cell, if it is a single part that stands upright; else NULL. */
static struct unit *unit_in(const struct table *table, uint32_t row, uint32_t column)
{
    struct problem *problem = table->problem;
    uint32_t part = table->repeat->parts[(size_t)row * table->repeat->size + column];
    if (part == CIRCG_NONE ||
        circg_i_bucket_size(&problem->unit_parts, problem->unit_of_part[part]) > 1)
        return NULL;
    struct unit *unit = &problem->units.at[problem->unit_of_part[part]];
    return problem->tilts.at[unit->first_tilt] == 0 ? unit : NULL;
}

static uint32_t movable_in_column(const struct table *table, uint32_t column)
{
    uint32_t count = 0;
    for (uint32_t row = 0; row < table->repeat->instance_count; row++) {
        const struct unit *unit = unit_in(table, row, column);
        count += unit && !unit->held;
    }
    return count;
}

/* The instance that holds most of what the others are free to copy. */
static uint32_t find_example_row(const struct table *table, const bool *open, uint32_t open_count)
{
    uint32_t best = CIRCG_NONE;
    uint32_t most = circg_i_greater(1, (int32_t)open_count / 2);
    for (uint32_t row = 0; row < table->repeat->instance_count; row++) {
        uint32_t count = 0;
        for (uint32_t column = 0; column < table->repeat->size; column++) {
            const struct unit *unit = unit_in(table, row, column);
            if (!unit || !unit->held || !open[column])
                continue;
            const struct part_constraints *limits = &table->problem->constraints->parts[unit->part];
            count += limits->is_template ? open_count : !limits->outside;
        }
        if (count > most) {
            most = count;
            best = row;
        }
    }
    return best;
}

/* A part whose pads are off center cannot be turned end for end in its place. */
static bool is_reversed(const struct table *table, uint32_t row, uint32_t column)
{
    const struct unit *unit = unit_in(table, row, column);
    const struct orientation *orientation =
        &table->problem->orientations.at[unit->orientations.first + unit->home.orientation];
    return circg_i_is_reversed(table->repeat, row, column) && orientation->center_x == 0 &&
           orientation->center_y == 0;
}

static struct spot laid_out(const struct table *table, uint32_t row, uint32_t column)
{
    struct spot spot = unit_in(table, row, column)->home;
    spot.orientation = circg_i_turned(spot.orientation, is_reversed(table, row, column) ? 2 : 0);
    return spot;
}

/* The row must have one. */
static const struct unit *first_held(const struct table *table, uint32_t row)
{
    const struct unit *first = NULL;
    for (uint32_t column = 0; !first || !first->held; column++)
        first = unit_in(table, row, column);
    return first;
}

/* Where the example has a part, seen from its first held part, which copies put on the grid. */
static struct spot dictate_of(const struct table *table, uint32_t column)
{
    const struct unit *first = first_held(table, table->example_row);
    struct spot spot = laid_out(table, table->example_row, column);
    return (struct spot){spot.x - first->home.x, spot.y - first->home.y, spot.orientation};
}

static bool is_held_in(const struct table *table, uint32_t row, uint32_t column)
{
    const struct unit *unit = unit_in(table, row, column);
    return unit && unit->held && !table->problem->constraints->parts[unit->part].outside;
}

/* The motion from the first instance's held parts to those of this one, if they agree on one. */
static bool find_anchor(const struct table *table, uint32_t first, uint32_t row, struct spot *out)
{
    bool found = false;
    for (uint32_t column = 0; column < table->repeat->size; column++) {
        if (!is_held_in(table, first, column) || !is_held_in(table, row, column))
            continue;
        struct spot motion =
            circg_i_motion_between(laid_out(table, first, column), laid_out(table, row, column));
        if (found && (motion.orientation != out->orientation ||
                      circg_i_norm(motion.x - out->x, motion.y - out->y) > MM))
            return false;
        *out = found ? *out : motion;
        found = true;
    }
    return found;
}

/* Its present side, unless the rules send it to the other. */
static circg_side side_of(const struct problem *problem, const struct unit *unit)
{
    circg_side side = unit->home.orientation & ON_BACK ? CIRCG_BACK : CIRCG_FRONT;
    return unit->held || problem->constraints->parts[unit->part].sides & (1U << side) ? side
                                                                                      : !side;
}

static struct instance instance_of(const struct table *table, uint32_t row, uint32_t open_count)
{
    enum { MOST_PROMINENT = 14 };
    const struct problem *problem = table->problem;
    bool has_example = table->example_row != CIRCG_NONE;
    uint32_t first = has_example ? table->example_row : 0;
    struct instance instance = {.family = (uint32_t)problem->families.count};
    int across = 0;
    for (uint32_t column = 0; column < table->repeat->size; column++)
        if (unit_in(table, row, column) && unit_in(table, first, column))
            across += side_of(problem, unit_in(table, row, column)) !=
                              side_of(problem, unit_in(table, first, column))
                          ? 1
                          : -1;
    instance.mirrored = across > 0;

    struct spot motion = {0};
    if (find_anchor(table, first, row, &motion) &&
        instance.mirrored == ((motion.orientation & ON_BACK) != 0)) {
        struct spot origin = first_held(table, first)->home;
        instance.frame = circg_i_carry(motion, (struct spot){origin.x, origin.y, 0});
        instance.frame.x = circg_i_snap(problem, (float)instance.frame.x);
        instance.frame.y = circg_i_snap(problem, (float)instance.frame.y);
        instance.anchored = true;
    }
    /* Two make no row, and the instance that the user laid out does not move. */
    float share = table->repeat->instance_count > 2 || has_example ? 0.06F : 0.012F;
    /* One that is not at its connector, as its siblings are, is the worst eyesore. */
    if (instance.anchored && table->repeat->instance_count > 2)
        share *= 3;
    if (row != table->example_row)
        instance.prominence =
            share * table->firmness * (float)circg_i_lesser((int32_t)open_count, MOST_PROMINENT);
    return instance;
}

static void add_place(const struct table *table, uint32_t column, uint32_t first_instance)
{
    struct problem *problem = table->problem;
    struct place place = {.family = (uint32_t)problem->families.count, .firmness = table->firmness};
    const struct unit *example =
        table->example_row == CIRCG_NONE ? NULL : unit_in(table, table->example_row, column);
    if (example && example->held) {
        place.dictated = true;
        place.firmness = 3; /* What the user laid out weighs most. */
        place.dictate = dictate_of(table, column);
    } else if (movable_in_column(table, column) < 2) {
        return;
    }
    for (uint32_t row = 0; row < table->repeat->instance_count; row++) {
        struct unit *unit = unit_in(table, row, column);
        if (!unit || unit->held)
            continue;
        unit->place = (uint32_t)problem->places.count;
        unit->instance = first_instance + row;
        unit->reversed = is_reversed(table, row, column);
    }
    PUSH(&problem->arena, problem->places, place);
}

/* Counts a unit's signal nets, and among them the ends that meet another part's. */
static bool count_ends(const struct problem *problem, const struct unit *unit, uint32_t *counts,
                       uint32_t *ends, uint32_t *inner)
{
    uint32_t last_net = CIRCG_NONE;
    FOR_BUCKET (terminal, problem->unit_terminals, problem->unit_of_part[unit->part]) {
        uint32_t net = problem->terminal_owners.at[terminal];
        if (terminal >= problem->wired_count || net == last_net ||
            problem->nets.at[net].traffic != TRAFFIC_SIGNAL)
            continue;
        last_net = net;
        ++*ends;
        *inner += counts[net] == 1 ? 2 : counts[net] > 1;
        counts[net]++;
    }
    return last_net != CIRCG_NONE;
}

static void forget_ends(const struct problem *problem, const struct unit *unit, uint32_t *counts)
{
    FOR_BUCKET (terminal, problem->unit_terminals, problem->unit_of_part[unit->part])
        if (terminal < problem->wired_count)
            counts[problem->terminal_owners.at[terminal]] = 0;
}

/* How firmly the copies should be kept alike. What the schematic repeats is meant as a channel.
 * What was only inferred counts for less, and for nothing if its parts have more to do with the
 * outside than with each other, as the rows of a matrix do. `counts` is zeroed, before and after.
 */
static float firmness_of(const struct table *table, uint32_t *counts)
{
    const struct problem *problem = table->problem;
    if (table->repeat->origin == ORIGIN_SHEETS || table->example_row != CIRCG_NONE)
        return 1;
    uint32_t ends = 0;
    uint32_t inner = 0;
    uint32_t wired_parts = 0;
    for (uint32_t column = 0; column < table->repeat->size; column++)
        if (unit_in(table, 0, column))
            wired_parts += count_ends(problem, unit_in(table, 0, column), counts, &ends, &inner);
    for (uint32_t column = 0; column < table->repeat->size; column++)
        if (unit_in(table, 0, column))
            forget_ends(problem, unit_in(table, 0, column), counts);
    double cohesion = wired_parts < 3 ? 0.5 : (double)inner / ends;
    if (cohesion < 0.5)
        return 0;
    if (cohesion < 0.8 && !table->repeat->exact)
        return 0.06F;
    return table->repeat->instance_count > 2 ? 0.25F : 0.12F; /* Two may be alike by chance. */
}

/* The first instance always agrees with itself. */
static void drop_lone_anchor(struct problem *problem, struct span instances)
{
    uint32_t count = 0;
    for (uint32_t i = instances.first; i < problem->instances.count; i++)
        count += problem->instances.at[i].anchored;
    for (uint32_t i = instances.first; count < 2 && i < problem->instances.count; i++)
        problem->instances.at[i].anchored = false;
}

static void add_family(struct table *table, bool *open, uint32_t *net_counts)
{
    struct problem *problem = table->problem;
    uint32_t open_count = 0;
    for (uint32_t column = 0; column < table->repeat->size; column++) {
        open[column] = movable_in_column(table, column) > 0;
        open_count += open[column];
    }
    table->example_row = find_example_row(table, open, open_count);
    table->firmness = firmness_of(table, net_counts);
    if (table->firmness == 0 ||
        (open_count < LEAST_FAMILY_SIZE && table->example_row == CIRCG_NONE))
        return;
    struct span instances = {(uint32_t)problem->instances.count, table->repeat->instance_count};
    for (uint32_t row = 0; row < instances.count; row++)
        PUSH(&problem->arena, problem->instances, instance_of(table, row, open_count));
    drop_lone_anchor(problem, instances);
    for (uint32_t column = 0; column < table->repeat->size; column++)
        if (open[column])
            add_place(table, column, instances.first);
    PUSH(&problem->arena, problem->families, instances);
}

static void fill_member_lists(struct problem *problem, struct arena *scratch)
{
    size_t count = problem->units.count;
    uint32_t *places = ARRAY(scratch, uint32_t, count);
    uint32_t *instances = ARRAY(scratch, uint32_t, count);
    if (scratch->failure || problem->arena.failure)
        return;
    for (size_t i = 0; i < count; i++) {
        places[i] = problem->units.at[i].place;
        instances[i] = problem->units.at[i].instance;
    }
    circg_i_fill_buckets(&problem->arena, places, count, problem->places.count,
                         &problem->place_units);
    circg_i_fill_buckets(&problem->arena, instances, count, problem->instances.count,
                         &problem->instance_units);
}

circg_status circg_i_problem_families(circg_context *ctx, struct problem *problem, bool typing)
{
    struct arena scratch = circg_i_arena_open_cancelable(ctx);
    struct class_list classes = {0};
    circg_status status = CIRCG_OK;
    if (typing)
        status = circg_i_select_repeats(ctx, &scratch, problem->neighborhoods, NULL, &classes);
    uint32_t *net_counts = ARRAY(&scratch, uint32_t, problem->nets.count);
    for (size_t i = 0; status == CIRCG_OK && i < classes.count; i++) {
        struct table table = {problem, &classes.at[i], CIRCG_NONE, 0};
        bool *open = ARRAY(&scratch, bool, table.repeat->size);
        if (open && net_counts)
            add_family(&table, open, net_counts);
    }
    if (status == CIRCG_OK && typing)
        status = circg_i_problem_arrays(ctx, problem, &scratch, &classes);
    if (status == CIRCG_OK) {
        fill_member_lists(problem, &scratch);
        status = circg_i_arena_status(ctx, scratch.failure ? &scratch : &problem->arena);
    }
    circg_i_arena_close(&scratch);
    return status;
}
