/* `blocks`: millimeters by which parts lie outside the territory that the floorplan gave their
 * block. */
#include "place/terms/terms.h"

static float of_unit(struct layout *layout, const struct placed *placed)
{
    struct rect territory = layout->territories[placed->block];
    if (circg_i_rect_is_empty(territory) || layout->problem->units.at[placed->unit].held)
        return 0;
    struct rect body = placed->body;
    int32_t across = circg_i_greater(territory.left - body.left, body.right - territory.right);
    int32_t down = circg_i_greater(territory.top - body.top, body.bottom - territory.bottom);
    float distance = (float)(circg_i_greater(across, 0) + circg_i_greater(down, 0)) / MM;
    /* A part is held back by its tracks. */
    float pull = 0.5F + 0.25F * (float)circg_i_lesser(
                                    (int32_t)layout->problem->units.at[placed->unit].pad_count, 16);
    if (layout->problem->hierarchy->block_kinds[placed->block] == BLOCK_STATED)
        return TUNED(stated_block_pull) * pull * distance;
    return pull * circg_i_lower_real(distance, TUNED(territory_reach));
}

const struct term circg_i_blocks_term = {.of_unit = of_unit};
