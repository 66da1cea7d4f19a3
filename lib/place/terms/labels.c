/* `labels`: square millimeters in which a reference has no room. A side of the board that is too
 * full for them asks for less. */
#include "place/terms/soft_obstacles.h"

static float of_pairs(const struct layout *layout, const struct placed *own, const uint32_t *near,
                      uint32_t count)
{
    const struct spacing *spacing = layout->problem->spacing;
    const float shares[] = {0, spacing[CIRCG_FRONT].label_share, spacing[CIRCG_BACK].label_share};
    float sum = 0;
    for (uint32_t i = 0; layout->problem->has_labels && i < count; i++) {
        const struct placed *other = &layout->units[near[i]];
        sum += shares[own->label_sides & other->room_sides] *
                   circg_i_shared_area(own->label, other->body) +
               shares[other->label_sides & own->room_sides] *
                   circg_i_shared_area(other->label, own->body) +
               shares[own->label_sides & other->label_sides] *
                   circg_i_shared_area(own->label, other->label);
    }
    return sum / MM / MM;
}

static float of_unit(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    if (!placed->label_sides)
        return 0;
    float sum = circg_i_area_on(layout, &problem->outside, placed->label, LAYER_ON_BOARD);
    if (problem->markings.tiles.count > 0)
        sum += circg_i_area_on(layout, &problem->markings, placed->label,
                               placed->label_sides * LAYER_SOLID);
    return circg_i_spacing_at(layout, placed)->label_share * sum / MM / MM;
}

const struct term circg_i_labels_term = {.of_unit = of_unit, .of_pairs = of_pairs};
