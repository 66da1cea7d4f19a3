/* `decoupling`: from each capacitor to the supply pin that it serves. */
#include "place/terms/nearness.h"

const struct term circg_i_decoupling_term = {.of_link = circg_i_nearness_cost,
                                             .link_kinds = 1U << LINK_DECOUPLING};
