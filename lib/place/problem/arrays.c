/* Small repeats that belong side by side: parts in parallel, on the lines of a bus, or in the same
 * place of cells that are too small for a pattern. */
#include "place/problem/build.h"

enum { LEAST_IN_ARRAY = 3 };

/* Where a part is in the first instance of a large class. */
struct seat {
    const struct repeat_class *repeat;
    uint32_t column;
};

static uint32_t part_in(const struct repeat_class *repeat, uint32_t row, uint32_t column)
{
    return repeat->parts[(size_t)row * repeat->size + column];
}

/* Capacitors and loop parts have their own pins to be near, test points belong on their tracks, and
 * a group keeps its shape. */
static void add_member(struct problem *problem, uint32_t part, bool reversed)
{
    if (part == CIRCG_NONE)
        return;
    struct array_member member = {problem->unit_of_part[part], reversed};
    const struct unit *unit = &problem->units.at[member.unit];
    if (unit->host == CIRCG_NONE && unit->kind != KIND_NONE && unit->pad_count > 1 &&
        circg_i_bucket_size(&problem->unit_parts, member.unit) == 1)
        PUSH(&problem->arena, problem->array_members, member);
}

/* Makes an array of the members from `first` on, or drops them if they are too few. */
static void close_array(struct problem *problem, size_t first)
{
    struct span members = {(uint32_t)first, (uint32_t)(problem->array_members.count - first)};
    if (members.count < LEAST_IN_ARRAY) {
        problem->array_members.count = first;
        return;
    }
    for (size_t i = first; i < problem->array_members.count; i++)
        problem->units.at[problem->array_members.at[i].unit].array =
            (uint32_t)problem->arrays.count;
    PUSH(&problem->arena, problem->arrays, members);
}

static void add_column(struct problem *problem, const struct repeat_class *repeat, uint32_t column)
{
    size_t first = problem->array_members.count;
    for (uint32_t row = 0; row < repeat->instance_count; row++) {
        uint32_t part = part_in(repeat, row, column);
        /* A template's copies lie as their instances do, however small those are. */
        if (part != CIRCG_NONE &&
            problem->units.at[problem->unit_of_part[part]].place == CIRCG_NONE)
            add_member(problem, part, circg_i_is_reversed(repeat, row, column));
    }
    close_array(problem, first);
}

/* Many large instances that got no pattern are the rows of a matrix. */
static bool is_matrix(const struct problem *problem, const struct repeat_class *repeat)
{
    for (size_t cell = 0; cell < (size_t)repeat->instance_count * repeat->size; cell++)
        if (repeat->parts[cell] != CIRCG_NONE &&
            problem->units.at[problem->unit_of_part[repeat->parts[cell]]].place != CIRCG_NONE)
            return false;
    return repeat->size >= LEAST_FAMILY_SIZE && repeat->instance_count >= LEAST_IN_ARRAY;
}

static void mark_matrix(struct problem *problem, const struct repeat_class *repeat)
{
    for (size_t cell = 0; cell < (size_t)repeat->instance_count * repeat->size; cell++)
        if (repeat->parts[cell] != CIRCG_NONE)
            problem->units.at[problem->unit_of_part[repeat->parts[cell]]].in_matrix = true;
}

/* What was found in the first instance of a class holds for each. */
static void add_nested_column(struct problem *problem, const struct seat *seats,
                              const struct repeat_class *nested, uint32_t column)
{
    uint32_t example = part_in(nested, 0, column);
    const struct repeat_class *outer = example == CIRCG_NONE ? NULL : seats[example].repeat;
    for (uint32_t instance = 0; outer && instance < outer->instance_count; instance++) {
        size_t first = problem->array_members.count;
        for (uint32_t row = 0; row < nested->instance_count; row++) {
            uint32_t part = part_in(nested, row, column);
            if (part == CIRCG_NONE || seats[part].repeat != outer)
                continue;
            add_member(problem, part_in(outer, instance, seats[part].column),
                       circg_i_is_reversed(nested, row, column) !=
                           circg_i_is_reversed(outer, instance, seats[part].column));
        }
        close_array(problem, first);
    }
}

/* A channel may hold arrays, such as the transistors of one switch. */
static circg_status add_nested(circg_context *ctx, struct problem *problem, struct arena *scratch,
                               const struct class_list *classes)
{
    uint32_t count = problem->constraints->board->circuit->element_count;
    struct seat *seats = ARRAY(scratch, struct seat, count);
    bool *eligible = ARRAY(scratch, bool, count);
    TRY(circg_i_arena_status(ctx, scratch));
    bool any = false;
    for (size_t i = 0; i < classes->count; i++) {
        const struct repeat_class *repeat = &classes->at[i];
        for (uint32_t column = 0; repeat->size >= LEAST_FAMILY_SIZE && column < repeat->size;
             column++) {
            uint32_t part = part_in(repeat, 0, column);
            if (part == CIRCG_NONE || problem->units.at[problem->unit_of_part[part]].in_matrix)
                continue;
            seats[part] = (struct seat){repeat, column};
            any = eligible[part] = true;
        }
    }
    struct class_list nested = {0};
    if (any)
        TRY(circg_i_select_repeats(ctx, scratch, problem->neighborhoods, eligible, &nested));
    for (size_t i = 0; i < nested.count; i++)
        for (uint32_t column = 0; column < nested.at[i].size; column++)
            add_nested_column(problem, seats, &nested.at[i], column);
    return CIRCG_OK;
}

circg_status circg_i_problem_arrays(circg_context *ctx, struct problem *problem,
                                    struct arena *scratch, const struct class_list *classes)
{
    for (size_t i = 0; i < classes->count; i++) {
        const struct repeat_class *repeat = &classes->at[i];
        if (is_matrix(problem, repeat))
            mark_matrix(problem, repeat);
        for (uint32_t column = 0; repeat->size < LEAST_FAMILY_SIZE && column < repeat->size;
             column++)
            add_column(problem, repeat, column);
    }
    return add_nested(ctx, problem, scratch, classes);
}
