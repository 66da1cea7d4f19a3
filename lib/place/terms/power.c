/* `power`: millimeters between the parts that a supply's whole current runs through. */
#include "place/terms/terms.h"

static float of_link(const struct layout *layout, const struct link *link, float length)
{
    (void)layout;
    return link->weight * length / MM;
}

const struct term circg_i_power_term = {.of_link = of_link, .link_kinds = 1U << LINK_POWER};
