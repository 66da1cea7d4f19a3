/* Dividing signal clusters among the multiterminals that they reach. */
#ifndef CIRCG_NEIGHBORHOOD_CLUSTERS_H
#define CIRCG_NEIGHBORHOOD_CLUSTERS_H

#include "neighborhood/neighborhoods.h"

/* A part of more than two pins, or an IC or a connector of two. */
bool circg_i_is_multiterminal(const circg_roles *roles, uint32_t element);

/* Numbers the clusters of `result`, and gives a center to each element for which `centers` has
 * CIRCG_NONE, with its tie. */
circg_status circg_i_divide_clusters(circg_context *ctx, struct arena *scratch,
                                     circg_neighborhoods *result, uint32_t *centers);

#endif
