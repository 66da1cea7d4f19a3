/* Metrics as the library's own modules read them. docs/command.md defines each. */
#ifndef CIRCG_METRICS_METRICS_H
#define CIRCG_METRICS_METRICS_H

#include <circgraph/check.h>

#include "board/placement.h"
#include "roles/roles.h"

enum figure {
    FIGURE_SIGNAL_LENGTH,
    FIGURE_TOTAL_LENGTH,
    FIGURE_CROSSINGS,
    FIGURE_DECOUPLING,
    FIGURE_ALIGNED,
    FIGURE_CONGESTION,
    FIGURE_FRONT_PARTS,
    FIGURE_BACK_PARTS,
    FIGURE_COUNT
};

struct circg_metrics {
    struct arena arena;
    circg_circuit *circuit;
    circg_figure figures[FIGURE_COUNT];
    double *shares; /* For each figure, then each part: how much the part has to do with it. */
    VECTOR(circg_airwire) ratsnest;
    circg_congestion congestion;
};

static inline double *circg_i_shares(const circg_metrics *metrics, enum figure figure)
{
    return metrics->shares + (size_t)figure * metrics->circuit->element_count;
}

/* What the measuring functions share. They leave a failure in one of the two arenas. */
struct gauge {
    struct arena scratch;
    const circg_board *board;
    const circg_pose *poses;
    const circg_roles *roles;
    circg_metrics *metrics;

    /* The pads that have a net. */
    point_vector pad_points;
    index_vector pad_parts;
    index_vector pad_sides;
    struct buckets net_pads;

    index_vector wire_pads; /* Two for each airwire. */
};

/* Also to the shares of the parts at the wire's ends. */
void circg_i_add_to_figure(circg_metrics *metrics, enum figure figure, const circg_airwire *wire,
                           double amount);

circg_status circg_i_count_crossings(circg_context *ctx, struct gauge *gauge);
/* First of all: lists the pads, and fills the ratsnest and the figures of length. */
circg_status circg_i_span_nets(circg_context *ctx, struct gauge *gauge);

double circg_i_decoupling_distance(struct gauge *gauge);
double circg_i_aligned_share(struct gauge *gauge);

/* Fills the map from the ratsnest, and gives its figure. */
double circg_i_map_congestion(struct gauge *gauge);

#endif
