/* The rules and the defaults, worked out for each part of one board. The legality checker and every
 * placer read the same constraints. */
#ifndef CIRCG_BOARD_CONSTRAINTS_H
#define CIRCG_BOARD_CONSTRAINTS_H

#include "board/board.h"

enum board_edge { EDGE_LEFT = 1, EDGE_TOP = 2, EDGE_RIGHT = 4, EDGE_BOTTOM = 8, EDGE_ANY = 15 };

/* A side-entry connector, which belongs on an edge with its mouth outward. */
struct mouth {
    bool known;
    int quarter;      /* It faces +x turned by this many quarter turns, in the part's own frame. */
    unsigned edges;   /* Of enum board_edge. */
    bool required;    /* A rule says so, and a miss is then a violation. */
    int64_t overhang; /* How far the body may pass the outline on the mouth's side. */
};

struct part_constraints {
    int32_t hold; /* Why it stays where it is; 0 if it may move. */
    circg_sides sides;
    const double *angles; /* Those allowed; never empty. */
    size_t angle_count;
    uint32_t region; /* Its body must lie inside this one, or CIRCG_NONE. */
    int64_t spacing; /* Least distance from its body to any other. */
    struct mouth mouth;
    bool hot;
    bool noisy;
};

struct region {
    const char *name;
    circg_shape shape;
    circg_sides sides;
    int64_t height_limit; /* No taller part may reach into it; 0 for none. */
};

struct constraints {
    struct arena arena;
    const struct circg_board *board;
    struct part_constraints *parts;
    VECTOR(struct region) regions;
    double *net_weights;
    int64_t grid;
    bool unroute; /* Tracks and vias outside groups are to be removed, so they block nothing. */

    /* Pads of different parts and nets keep pad_gaps[a * gap_class_count + b] between them, where
     * a and b are their nets' gap classes. A pad with no net has class 0. */
    uint32_t *gap_class_of_net;
    int64_t *pad_gaps;
    uint32_t gap_class_count;
};

#endif
