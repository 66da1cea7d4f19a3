/* Drawn lines and curves in any order and direction, and the rings that they form. */
#ifndef CIRCG_GEOMETRY_STROKES_H
#define CIRCG_GEOMETRY_STROKES_H

#include "geometry/curves.h"

enum {
    QUIET_JOIN = 10000, /* Ends this near are one point. */
    WIDEST_JOIN = 50000 /* Ends this near are joined too, but that deserves a warning. */
};

/* Zeroed, it is empty. To add a curve, flatten it into `points` and end the stroke. A failure is
 * left in the arena. */
struct strokes {
    point_vector points;
    index_vector ends; /* One past each stroke's last point. */
};

/* Makes one stroke of the points since the last. If `closed`, it returns to its first point. */
void circg_i_end_stroke(struct arena *arena, struct strokes *strokes, bool closed);

/* Keeps a list of one owner for each stroke: those that have none yet get this one. */
static inline void circg_i_own_strokes(struct arena *arena, const struct strokes *strokes,
                                       uint32_t owner, index_vector *owners)
{
    while (owners->count < strokes->ends.count && arena->failure == CIRCG_OK)
        PUSH(arena, *owners, owner);
}

static inline void circg_i_clear_strokes(struct strokes *strokes)
{
    strokes->points.count = 0;
    strokes->ends.count = 0;
}

static inline circg_shape circg_i_stroke(const struct strokes *strokes, uint32_t stroke)
{
    uint32_t start = stroke == 0 ? 0 : strokes->ends.at[stroke - 1];
    return (circg_shape){.points = strokes->points.at + start,
                         .point_count = strokes->ends.at[stroke] - start};
}

struct rings {
    circg_shape shape;   /* The rings that did close. */
    bool open;           /* Some strokes are more than stubs, and yet do not close. */
    circg_point gap[2];  /* Then: the loose ends on either side of the gap. */
    int64_t widest_join; /* The widest gap that was bridged, */
    circg_point join_at; /* and where. */
    bool has_stubs;      /* Some strokes lead nowhere. */
    bool mended;         /* They closed only with the help of mending.h. */
};

/* Chains strokes into rings, dropping those with no length, doubles and stubs. The shape is in the
 * arena. False if that failed. Complexity: n log n. */
bool circg_i_chain_strokes(struct arena *arena, const struct strokes *strokes, struct rings *out);

#endif
