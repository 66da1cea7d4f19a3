/* `labels`: square millimeters in which a reference has no room, or a part hides the board's own
 * silkscreen. A side of the board that is too full for them asks for less. */
#include "place/terms/terms.h"

static inline float shared_area(struct rect one, struct rect other)
{
    struct rect common = circg_i_rect_common(one, other);
    return (float)circg_i_greater(circg_i_width(common), 0) *
           (float)circg_i_greater(circg_i_height(common), 0);
}

static float of_pairs(const struct layout *layout, const struct placed *own, const uint32_t *near,
                      uint32_t count)
{
    const struct spacing *spacing = layout->problem->spacing;
    const float shares[] = {0, spacing[CIRCG_FRONT].label_share, spacing[CIRCG_BACK].label_share};
    float sum = 0;
    for (uint32_t i = 0; layout->problem->has_labels && i < count; i++) {
        const struct placed *other = &layout->units[near[i]];
        sum +=
            shares[own->label_sides & other->room_sides] * shared_area(own->label, other->body) +
            shares[other->label_sides & own->room_sides] * shared_area(other->label, own->body) +
            shares[own->label_sides & other->label_sides] * shared_area(own->label, other->label);
    }
    return sum / MM / MM;
}

static float area_on(struct layout *layout, const struct soft_obstacles *obstacles,
                     struct rect rect, uint32_t layers)
{
    uint32_t scanned = 0;
    uint32_t count = circg_i_static_index_find(&obstacles->index, rect, layout->found, &scanned);
    float sum = 0;
    for (uint32_t i = 0; i < count; i++)
        if (obstacles->tiles.at[layout->found[i]].avoids & layers)
            sum += shared_area(rect, obstacles->tiles.at[layout->found[i]].rect);
    layout->work += 12 + 4 * count + scanned / 4;
    return circg_i_lower_real(sum, shared_area(rect, rect));
}

static float of_unit(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    const struct spacing *spacing = circg_i_spacing_at(layout, placed);
    float sum = 0;
    if (placed->label_sides)
        sum += spacing->label_share *
               area_on(layout, &problem->outside, placed->label, LAYER_ON_BOARD);
    if (problem->markings.tiles.count > 0 && !problem->units.at[placed->unit].held)
        sum += spacing->roominess * TUNED(marking_share) *
               area_on(layout, &problem->markings, circg_i_rect_union(placed->body, placed->label),
                       placed->orientation->sides * LAYER_SOLID);
    return sum / MM / MM;
}

const struct term circg_i_labels_term = {.of_unit = of_unit, .of_pairs = of_pairs};
