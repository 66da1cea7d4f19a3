/* Points that nets pull together, as springs from each net's middle to its points. */
#ifndef CIRCG_PLACE_STAGES_FLOORPLAN_SPRINGS_H
#define CIRCG_PLACE_STAGES_FLOORPLAN_SPRINGS_H

#include "core/memory.h"

struct springs {
    uint32_t free_count; /* The points that may move come first. */
    uint32_t point_count;
    index_vector
        starts; /* Net n joins the points from ends[starts[n]] up to ends[starts[n + 1]]. */
    index_vector ends;
    VECTOR(double) weights;
    double *stiffness; /* Of each net. */
    double *scratch[3];
};

/* After the nets are added. Check the arena. */
void circg_i_springs_open(struct springs *springs, struct arena *arena);

/* Moves the free points along one axis toward where the nets and the anchors balance. Each net is
 * made as stiff as its weight over its present spread, so that length counts, not its square. */
void circg_i_springs_settle(struct springs *springs, double *positions, const double *anchors,
                            double anchor_stiffness, double least_spread);

#endif
