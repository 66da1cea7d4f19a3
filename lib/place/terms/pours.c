/* `pours`: millimeters by which a part's pads reach beyond the pour of its own ground. */
#include "place/terms/terms.h"

/* Between the four nearest points of the map. */
static float distance_at(const struct problem *problem, const struct pour *pour, int32_t x,
                         int32_t y)
{
    x = circg_i_lesser(circg_i_greater(x, problem->area.left), problem->area.right) -
        problem->area.left;
    y = circg_i_lesser(circg_i_greater(y, problem->area.top), problem->area.bottom) -
        problem->area.top;
    const float *upper = &pour->distances[y / pour->step * pour->columns + x / pour->step];
    const float *lower = upper + pour->columns;
    float right = (float)(x % pour->step) / (float)pour->step;
    float down = (float)(y % pour->step) / (float)pour->step;
    return (1 - down) * ((1 - right) * upper[0] + right * upper[1]) +
           down * ((1 - right) * lower[0] + right * lower[1]);
}

float circg_i_distance_from_pour(const struct problem *problem, const struct placed *placed)
{
    const struct unit *unit = &problem->units.at[placed->unit];
    if (unit->pour == CIRCG_NONE || unit->held)
        return 0;
    struct rect pads =
        circg_i_rect_moved(placed->orientation->pads, placed->spot.x, placed->spot.y);
    float most = 0;
    for (int corner = 0; corner < 4; corner++)
        most = circg_i_higher_real(most, distance_at(problem, &problem->pours.at[unit->pour],
                                                     corner % 2 ? pads.left : pads.right,
                                                     corner / 2 ? pads.top : pads.bottom));
    return most;
}

static float of_unit(struct layout *layout, const struct placed *placed)
{
    return layout->problem->pours.count == 0
               ? 0
               : circg_i_distance_from_pour(layout->problem, placed) *
                     circg_i_pull_on(&layout->problem->units.at[placed->unit]);
}

const struct term circg_i_pours_term = {.of_unit = of_unit};
