/* `loops`: crystals and switchers are tight at their pins, and apart from each other. */
#include "place/terms/nearness.h"

static float of_link(const struct layout *layout, const struct link *link, float length)
{
    if (link->kind == LINK_QUIET)
        return circg_i_higher_real(0, link->limit - length) / MM;
    return circg_i_nearness_cost(layout, link, length);
}

const struct term circg_i_loops_term = {.of_link = of_link,
                                        .link_kinds = 1U << LINK_SWITCHER | 1U << LINK_CRYSTAL |
                                                      1U << LINK_QUIET | 1U << LINK_LEG};
