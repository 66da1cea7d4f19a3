/* `threats`: parts that are too near a hot or a noisy one. */
#include "place/terms/terms.h"

/* Others keep away from a threat, except the neighborhood that it is the center of or is tied to by
 * a pin. Hot parts keep away from each other even there. */
float circg_i_threat_between(const struct layout *layout, const struct placed *one,
                             const struct placed *other)
{
    const struct problem *problem = layout->problem;
    const struct unit *own = &problem->units.at[one->unit];
    const struct unit *met = &problem->units.at[other->unit];
    const struct unit *source = own->threat >= met->threat ? own : met;
    bool is_kin = layout->households
                      ? layout->households[one->unit] == layout->households[other->unit]
                      : own->neighborhood == met->neighborhood;
    bool belong = is_kin && (source->host != CIRCG_NONE || source->is_center);
    if ((belong && !(own->hot && met->hot)) || own->pad_count == 0 || met->pad_count == 0)
        return 0;
    struct rect common = circg_i_rect_common(one->body, other->body);
    float gap = circg_i_norm((float)circg_i_lesser(circg_i_width(common), 0),
                             (float)circg_i_lesser(circg_i_height(common), 0));
    return circg_i_higher_real(0, (float)circg_i_greater(own->threat, met->threat) - gap);
}

static float of_pairs(const struct layout *layout, const struct placed *placed,
                      const uint32_t *near, uint32_t count)
{
    float sum = 0;
    for (uint32_t i = 0; layout->problem->has_threats && i < count; i++)
        if (placed->is_threat | layout->units[near[i]].is_threat)
            sum += circg_i_threat_between(layout, placed, &layout->units[near[i]]);
    return sum / MM;
}

const struct term circg_i_threats_term = {.of_pairs = of_pairs};
