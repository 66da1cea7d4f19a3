/* `variety`: a further candidate keeps its parts away from where the earlier ones have them. It
 * steers the search, and is no part of the score that is reported. */
#include "place/terms/terms.h"

static float of_unit(struct layout *layout, const struct placed *placed)
{
    const struct shunned *shunned = &layout->problem->shunned;
    const struct spot *middles = &shunned->middles[(size_t)placed->unit * shunned->count];
    float depth = 0;
    for (uint32_t i = 0; i < shunned->count; i++) {
        const float distance = circg_i_norm((float)(circg_i_middle_x(placed->body) - middles[i].x),
                                            (float)(circg_i_middle_y(placed->body) - middles[i].y));
        depth += circg_i_higher_real(0, shunned->reach - distance);
    }
    return depth / MM * shunned->shares[placed->unit];
}

const struct term circg_i_variety_term = {.of_unit = of_unit};
