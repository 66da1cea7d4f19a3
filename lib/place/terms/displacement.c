/* `displacement`: when refining, a part should leave its place only for a gain. */
#include "place/terms/terms.h"

static float of_unit(struct layout *layout, const struct placed *placed)
{
    struct spot home = layout->problem->units.at[placed->unit].home;
    if (!layout->tethers || !layout->tethers[placed->unit].pulls ||
        circg_i_same_spot(placed->spot, home))
        return 0;
    float distance =
        circg_i_norm((float)(placed->spot.x - home.x), (float)(placed->spot.y - home.y));
    return 1 + (float)(placed->spot.orientation != home.orientation) + distance / MM;
}

const struct term circg_i_displacement_term = {.of_unit = of_unit};
