/* Like parts that belong side by side, but get no lattice: passive parts in parallel or on the
 * lines of a bus, and the repeats inside a channel. */
#include "place/problem/build.h"

enum { LEAST_IN_ARRAY = 3 };

/* Capacitors and loop parts have their own pins to be near, test points belong on their tracks, and
 * a group keeps its shape. */
static void add_member(struct problem *problem, uint32_t part, bool reversed)
{
    if (part == CIRCG_NONE)
        return;
    struct array_member member = {problem->unit_of_part[part], reversed};
    const struct unit *unit = &problem->units.at[member.unit];
    if (unit->host == CIRCG_NONE && unit->array == CIRCG_NONE && unit->kind != KIND_NONE &&
        unit->pad_count > 1 && circg_i_bucket_size(&problem->unit_parts, member.unit) == 1)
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

static void add_column(struct problem *problem, const struct part_array *array, uint32_t column)
{
    const struct repeat_class *repeat = &array->repeat;
    size_t first = problem->array_members.count;
    for (uint32_t row = 0; row < repeat->instance_count; row++) {
        uint32_t part = repeat->parts[(size_t)row * repeat->size + column];
        if (part != CIRCG_NONE &&
            (array->parent != CIRCG_NONE ||
             problem->units.at[problem->unit_of_part[part]].place == CIRCG_NONE))
            add_member(problem, part, circg_i_is_reversed(repeat, row, column));
    }
    close_array(problem, first);
}

void circg_i_problem_arrays(struct problem *problem)
{
    for (size_t i = 0; i < problem->hierarchy->arrays.count; i++) {
        const struct part_array *array = &problem->hierarchy->arrays.at[i];
        for (uint32_t column = 0; column < array->repeat.size; column++)
            add_column(problem, array, column);
    }
}
