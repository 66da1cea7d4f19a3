/* What the parts that people handle ask of the board's border and of their neighbors. */
#ifndef CIRCG_PLACE_PROBLEM_INTERFACE_H
#define CIRCG_PLACE_PROBLEM_INTERFACE_H

#include "place/problem/spot.h"

struct problem;

enum { OUTER_EDGE_STEPS = 512 };

/* The outer edge of one board as it is seen from each side: how far it reaches that way, at even
 * steps across. */
struct outer_edge {
    struct rect box;
    int32_t reaches[4][OUTER_EDGE_STEPS];
};

/* Of one unit. */
struct handling {
    float edge_share;  /* What a millimeter from its edge costs, as a share of the weight. */
    int32_t setback;   /* By how much its pads keep it from there. */
    bool is_two_faced; /* Either of two sides may face the edge. */
    uint32_t likes[2]; /* The connectors before it and after it in its row, or CIRCG_NONE. */
    bool has_station;  /* It is a hole or a fiducial, with a point where its middle belongs. */
    struct spot station;
    bool is_test_point;
    bool is_tall;
    int32_t grip;       /* The room that fingers need between it and tall parts. */
    int32_t elbow_room; /* How far from its body fingers or probes may be hindered. */
};

/* The edge that a unit with a mouth looks at. */
struct outlook {
    uint32_t side; /* In quarter turns from +x. */
    float gap;     /* From where it belongs, at the outline or past it by its overhang. */
};

/* How far a rectangle reaches toward a side. */
static inline int32_t circg_i_face(struct rect rect, uint32_t side)
{
    const int32_t faces[] = {rect.right, -rect.top, -rect.left, rect.bottom};
    return faces[side % 4];
}

/* Its middle along that side. */
static inline int32_t circg_i_along(struct rect rect, uint32_t side)
{
    return side % 2 ? circg_i_middle_x(rect) : circg_i_middle_y(rect);
}

static inline struct spot circg_i_toward(struct spot spot, uint32_t side, int32_t distance)
{
    *(side % 2 ? &spot.y : &spot.x) += side % 4 == 0 || side % 4 == 3 ? distance : -distance;
    return spot;
}

/* outer_edge.c. The gap is negative if the unit is too far out. */
struct outlook circg_i_outlook(const struct problem *problem, uint32_t index, struct spot spot);

/* The spot, moved straight to the unit's edge. */
struct spot circg_i_spot_at_edge(const struct problem *problem, uint32_t unit, struct spot spot);

/* The spot at the edge that an orientation faces, a `share` of the way along it. */
struct spot circg_i_spot_along_edge(const struct problem *problem, uint32_t unit,
                                    uint32_t orientation, float share);

#endif
