/* `protection`: from a guard to its connector's pin, and from a tap to its shunt. */
#include "place/terms/nearness.h"

const struct term circg_i_protection_term = {.of_link = circg_i_nearness_cost,
                                             .link_kinds = 1U << LINK_PROTECTION | 1U << LINK_TAP};
