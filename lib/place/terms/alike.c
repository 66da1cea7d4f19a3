/* `alike`: parts that leave the pattern of their copies. */
#include "place/terms/terms.h"

static float of_unit(struct layout *layout, const struct placed *placed)
{
    if (placed->in_step)
        return 0;
    uint32_t place = layout->problem->units.at[placed->unit].place;
    return place == CIRCG_NONE ? 0 : layout->problem->places.at[place].firmness;
}

const struct term circg_i_alike_term = {.of_unit = of_unit};
