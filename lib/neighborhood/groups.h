/* Functional groups, as the library's own modules read them. */
#ifndef CIRCG_NEIGHBORHOOD_GROUPS_H
#define CIRCG_NEIGHBORHOOD_GROUPS_H

#include <circgraph/neighborhood.h>

#include "neighborhood/neighborhoods.h"

/* Groups are numbered in the order of their forming, which follows the signal. */
struct circg_groups {
    struct arena arena;
    circg_roles *roles;

    uint32_t count;
    uint32_t *centers;
    uint32_t *waves;
    uint32_t *of_element;   /* CIRCG_NONE for a fixed part. */
    struct buckets members; /* With the center. */

    /* Signal nets. A net can be an input of several groups. */
    struct buckets inputs;
    struct buckets outputs;
    struct buckets internals;

    /* After group g, the queue held queue.at[queue_heads[g]] up to queue.at[queue_tails[g]]. */
    index_vector queue;
    uint32_t *queue_heads;
    uint32_t *queue_tails;
};

/* Fills a handle that has only its roles. The first waves start at `fixed`, in that order. */
circg_status circg_i_grow_groups(circg_context *ctx, circg_groups *result,
                                 const circg_neighborhoods *neighborhoods, const uint32_t *fixed,
                                 size_t fixed_count);

#endif
