/* `arrays`: instances that leave their slots, and like parts that are apart from their array. */
#include "place/state/lines.h"
#include "place/terms/terms.h"

/* A part that has left its pattern gains nothing by leaving its slot too. */
static float of_unit(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    if (placed->seat == SEAT_OWN)
        return 0;
    const struct unit *unit = &problem->units.at[placed->unit];
    float size = 1 + sqrtf(unit->area) / TUNED(plain_size) +
                 TUNED(pad_prominence) * (float)circg_i_lesser((int32_t)unit->pad_count - 2, 24);
    const struct family *family =
        &problem->families.at[problem->instances.at[unit->instance].family];
    float share = family->is_ordered           ? TUNED(ordered_share)
                  : placed->seat == SEAT_OTHER ? TUNED(displaced_share)
                                               : 1;
    return TUNED(unseated) * size * family->prominence * share;
}

static int32_t count_neighbors(const struct layout *layout, uint32_t unit, int axis)
{
    const struct unit *units = layout->problem->units.at;
    int32_t count = 0;
    for (int way = 0; way < 2; way++) {
        uint32_t next = circg_i_next_in_row(layout, unit, axis, way);
        count += next != CIRCG_NONE && units[next].array == units[unit].array;
    }
    return count;
}

/* A small part wants a neighbor at each side, in one row. Another wants three, as in a grid. A
 * large one takes more to move. */
static float in_lines(const struct layout *layout, uint32_t index)
{
    const struct unit *unit = &layout->problem->units.at[index];
    if (unit->array == CIRCG_NONE)
        return 0;
    const int32_t *extent = layout->lines.members[index].extent;
    float bond = TUNED(array_bond) * (float)circg_i_greater(extent[0], extent[1]) / MM;
    int32_t along = count_neighbors(layout, index, 0);
    int32_t down = count_neighbors(layout, index, 1);
    if (unit->kind == KIND_TWO_PADS)
        return bond * (float)(2 - circg_i_greater(along, down)) / 2;
    return bond * (float)circg_i_greater(0, 3 - along - down);
}

const struct term circg_i_arrays_term = {.of_unit = of_unit, .in_lines = in_lines};
