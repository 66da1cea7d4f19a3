/* The arrays of the block tree whose instances get one pattern. */
#include "place/problem/build.h"

/* Two copies of fewer parts are alike by chance. */
enum { LEAST_IN_PAIR = 4 };

struct table {
    struct problem *problem;
    const struct part_array *array;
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
    return problem->tilts.at[unit->first_tilt] == 0 && unit->line == LINE_NONE ? unit : NULL;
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
    return unit && unit->held && !circg_i_stays_outside(table->problem, unit->part);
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

static struct instance instance_of(const struct table *table, uint32_t row)
{
    const struct problem *problem = table->problem;
    bool has_example = table->example_row != CIRCG_NONE;
    uint32_t first = has_example ? table->example_row : table->array->model_instance;
    struct instance instance = {.family = (uint32_t)problem->families.count, .rank = CIRCG_NONE};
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

/* Large parts that are out of their grid are the first thing that the eye sees. */
static float bulk_of(const struct table *table)
{
    const struct unit *leader = unit_in(table, table->array->model_instance, 0);
    bool is_large = leader && !leader->held && leader->area > TUNED(large_cell);
    return is_large && table->repeat->instance_count > 2 ? TUNED(large_cell_share) : 1;
}

/* How firmly the copies should be kept alike. What the schematic repeats, or people read, is meant
 * so. What was only inferred counts for less. */
static float firmness_of(const struct table *table)
{
    const struct part_array *array = table->array;
    if (array->repeat.origin == ORIGIN_SHEETS || array->is_stated || array->is_ordered ||
        array->kind == ARRAY_MATRIX || array->kind == ARRAY_PARALLEL ||
        table->example_row != CIRCG_NONE)
        return 1;
    if (array->repeat.instance_count == 2)
        return array->repeat.exact ? 0.2F : 0.1F;
    return array->kind == ARRAY_CHANNELS ? 0.6F : 0.35F;
}

/* Lone passive parts may well make two rows, each at its own pins. They are only drawn together. */
static bool needs_pattern(const struct table *table, const bool *open, uint32_t open_count)
{
    const struct part_array *array = table->array;
    if (table->example_row != CIRCG_NONE || array->is_stated)
        return open_count > 0;
    if (array->repeat.instance_count == 2 || open_count == 0)
        return open_count >= LEAST_IN_PAIR;
    if (array->repeat.size > 1 || array->is_ordered || array->kind == ARRAY_MATRIX)
        return true;
    const struct unit *unit = unit_in(table, 0, 0);
    return open[0] && unit && unit->pad_count > 2;
}

static bool has_movable(const struct table *table, uint32_t row)
{
    for (uint32_t column = 0; column < table->repeat->size; column++)
        if (unit_in(table, row, column) && !unit_in(table, row, column)->held)
            return true;
    return false;
}

/* Mirror images belong on no lattice. */
static void number_slots(const struct table *table, struct family *family)
{
    struct instance *instances = &table->problem->instances.at[family->instances.first];
    for (uint32_t row = 0; row < family->instances.count; row++)
        family->is_anchored |= has_movable(table, row) && instances[row].anchored;
    for (uint32_t row = 0; row < family->instances.count; row++)
        if (has_movable(table, row) && instances[row].mirrored)
            return;
    uint32_t next = 0;
    for (uint32_t row = 0; row < family->instances.count; row++) {
        if (!has_movable(table, row) && row != table->example_row)
            continue;
        instances[row].rank =
            table->array->slots && !family->is_anchored ? table->array->slots[row] : next++;
        if (instances[row].rank >= family->slot_count)
            family->slot_count = instances[row].rank + 1;
    }
    if (family->example != CIRCG_NONE && !instances[table->example_row].anchored) {
        struct spot origin = first_held(table, table->example_row)->home;
        instances[table->example_row].frame =
            (struct spot){circg_i_snap(table->problem, (float)origin.x),
                          circg_i_snap(table->problem, (float)origin.y), 0};
    }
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

static void add_family(struct table *table, bool *open)
{
    struct problem *problem = table->problem;
    uint32_t open_count = 0;
    for (uint32_t column = 0; column < table->repeat->size; column++) {
        open[column] = movable_in_column(table, column) > 0;
        open_count += open[column];
    }
    table->example_row = find_example_row(table, open, open_count);
    table->firmness = firmness_of(table);
    if (!needs_pattern(table, open, open_count))
        return;
    bool has_example = table->example_row != CIRCG_NONE;
    struct family family = {
        .instances = {(uint32_t)problem->instances.count, table->repeat->instance_count},
        .places = {(uint32_t)problem->places.count, 0},
        .example =
            has_example ? (uint32_t)problem->instances.count + table->example_row : CIRCG_NONE,
        .columns = table->array->columns,
        .prominence = bulk_of(table) * table->firmness *
                      (table->repeat->instance_count > 2 ? 1 : TUNED(pair_share)),
        .is_ordered = table->array->is_ordered || table->array->kind == ARRAY_MATRIX,
        .is_chain = table->array->kind == ARRAY_CHAIN};
    for (uint32_t row = 0; row < family.instances.count; row++)
        if (!PUSH(&problem->arena, problem->instances, instance_of(table, row)))
            return;
    drop_lone_anchor(problem, family.instances);
    for (uint32_t column = 0; column < table->repeat->size; column++)
        if (open[column])
            add_place(table, column, family.instances.first);
    family.places.count = (uint32_t)problem->places.count - family.places.first;
    if (family.places.count == 0) {
        problem->instances.count = family.instances.first;
        return;
    }
    number_slots(table, &family);
    PUSH(&problem->arena, problem->families, family);
}

static void fill_member_lists(struct problem *problem, struct arena *scratch)
{
    size_t count = problem->units.count;
    uint32_t *places = ARRAY(scratch, uint32_t, count);
    uint32_t *instances = ARRAY(scratch, uint32_t, count);
    uint32_t *cells = ARRAY(scratch, uint32_t, count);
    if (scratch->failure || problem->arena.failure)
        return;
    for (size_t i = 0; i < count; i++) {
        places[i] = problem->units.at[i].place;
        instances[i] = problem->units.at[i].instance;
        cells[i] = problem->units.at[i].held ? CIRCG_NONE : problem->units.at[i].cell;
    }
    circg_i_fill_buckets(&problem->arena, cells, count, problem->hierarchy->cell_count,
                         &problem->cell_units);
    circg_i_fill_buckets(&problem->arena, places, count, problem->places.count,
                         &problem->place_units);
    circg_i_fill_buckets(&problem->arena, instances, count, problem->instances.count,
                         &problem->instance_units);
}

void circg_i_problem_families(struct problem *problem)
{
    struct arena scratch = circg_i_arena_open_on(problem->arena.heap);
    for (size_t i = 0; i < problem->hierarchy->arrays.count && !problem->arena.failure; i++) {
        const struct part_array *array = &problem->hierarchy->arrays.at[i];
        struct table table = {problem, array, &array->repeat, CIRCG_NONE, 0};
        bool *open = ARRAY(&scratch, bool, array->repeat.size);
        if (open && problem->features.copies && array->parent == CIRCG_NONE)
            add_family(&table, open);
    }
    fill_member_lists(problem, &scratch);
    circg_i_close_scratch(&scratch, &problem->arena);
}
