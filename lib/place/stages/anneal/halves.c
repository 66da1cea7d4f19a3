#include "place/stages/anneal/halves.h"

#include "core/sort.h"

#include <string.h>

/* The unit whose position decides who moves this one: the first of its copies, or itself. */
static uint32_t deputy_of(const struct layout *layout, uint32_t unit)
{
    uint32_t place = layout->problem->units.at[unit].place;
    return place == CIRCG_NONE ? unit : *circg_i_bucket(&layout->problem->place_units, place);
}

static int32_t position_of(const struct layout *layout, uint32_t unit, bool along_y)
{
    struct rect body = layout->units[deputy_of(layout, unit)].body;
    return along_y ? circg_i_middle_y(body) : circg_i_middle_x(body);
}

/* Near the median, but never twice in the same place. */
static int32_t draw_line(struct layout *layout, bool along_y)
{
    const struct problem *problem = layout->problem;
    size_t count = problem->movable.count;
    uint32_t *order = circg_i_duplicate(&layout->arena, problem->movable.at, count, sizeof *order);
    double *keys = ARRAY(&layout->arena, double, problem->units.count);
    int32_t line = 0;
    for (size_t i = 0; order && keys && i < count; i++)
        keys[order[i]] = position_of(layout, order[i], along_y);
    if (order && keys && circg_i_sort_by_key(&layout->arena, order, count, keys)) {
        double share = 0.38 + 0.24 * circg_i_random_real(&layout->random);
        line = (int32_t)keys[order[(size_t)(share * (double)count)]];
    }
    circg_i_deallocate(&layout->arena, keys);
    circg_i_deallocate(&layout->arena, order);
    return line;
}

void circg_i_split_halves(struct layout *first, struct layout *second, bool strict)
{
    const struct problem *problem = first->problem;
    uint32_t length = (uint32_t)(circg_i_width(problem->area) + circg_i_height(problem->area));
    bool along_y =
        circg_i_random_below(&first->random, length) < (uint32_t)circg_i_height(problem->area);
    int32_t line = draw_line(first, along_y);
    circg_i_layout_copy(second, first);
    first->is_half = second->is_half = true;
    if (strict) {
        *(along_y ? &first->confines.bottom : &first->confines.right) = line;
        *(along_y ? &second->confines.top : &second->confines.left) = line;
    }
    for (uint32_t unit = 0; unit < problem->units.count; unit++) {
        const struct placed *placed = &first->units[unit];
        struct layout *owner = position_of(first, unit, along_y) < line ? first : second;
        (owner == first ? second : first)->pinned[unit] = true;
        if (strict && (problem->units.at[unit].place != CIRCG_NONE ||
                       !circg_i_rect_contains(owner->confines, circg_i_bounds_of(placed))))
            owner->pinned[unit] = true;
    }
}

void circg_i_join_halves(struct layout *first, struct layout *second, const bool *pinned)
{
    size_t count = first->problem->units.count;
    for (size_t unit = 0; unit < count; unit++)
        if (!second->pinned[unit])
            first->units[unit] = second->units[unit];
    memcpy(first->pinned, pinned, count * sizeof *pinned);
    first->is_half = second->is_half = false;
    first->confines = second->confines = circg_i_everywhere();
}
