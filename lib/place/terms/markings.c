/* `markings`: square millimeters of the board's own texts and logos that parts hide, where there is
 * room not to. */
#include "place/terms/soft_obstacles.h"

static float of_unit(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    if (problem->markings.tiles.count == 0 || problem->units.at[placed->unit].held)
        return 0;
    float hidden =
        circg_i_area_on(layout, &problem->markings, circg_i_rect_grown(placed->body, MM / 4),
                        placed->orientation->sides * LAYER_SOLID);
    return circg_i_pull_on(&problem->units.at[placed->unit]) *
           (0.5F + 0.5F * circg_i_spacing_at(layout, placed)->roominess) * hidden / MM / MM;
}

const struct term circg_i_markings_term = {.of_unit = of_unit};
