/* Lines of parallel units of one kind. Two are in a line if their centers share x or y exactly, so
 * a hash table of coordinates finds them at once. Axis 0 runs along x. */
#ifndef CIRCG_PLACE_STATE_LINES_H
#define CIRCG_PLACE_STATE_LINES_H

#include "place/state/layout.h"

void circg_i_survey_lines(struct layout *layout);
void circg_i_join_lines(struct layout *layout, const struct placed *placed);
void circg_i_leave_lines(struct layout *layout, uint32_t unit);

/* What the move's offers would cost in their lines, less what others would gain by them. */
float circg_i_price_lines(struct layout *layout);

/* The gap between the bodies of two members of a line; negative if they overlap. */
static inline int32_t circg_i_gap_in_line(const struct line_member *before,
                                          const struct line_member *after, int axis)
{
    return after->center[axis] - before->center[axis] -
           (before->extent[axis] + after->extent[axis]) / 2;
}

/* Whether the gap is at most `reaches` times what neighbors may have. Those that lie on top of each
 * other, as they may while it is hot, are no neighbors. */
static inline bool circg_i_are_near(const struct line_member *before,
                                    const struct line_member *after, int axis, int32_t reaches)
{
    int32_t gap = circg_i_gap_in_line(before, after, axis);
    return gap > -before->extent[axis] / 16 - after->extent[axis] / 16 &&
           gap <= reaches * circg_i_greater(before->reach, after->reach);
}

/* The next unit of a row, before (0) or after (1) this one; or CIRCG_NONE. */
static inline uint32_t circg_i_next_in_row(const struct layout *layout, uint32_t unit, int axis,
                                           int way)
{
    const struct line_member *own = &layout->lines.members[unit];
    uint32_t next = own->key ? own->neighbors[axis][way] : CIRCG_NONE;
    if (next == CIRCG_NONE)
        return next;
    const struct line_member *other = &layout->lines.members[next];
    return circg_i_are_near(way ? own : other, way ? other : own, axis, 1) ? next : CIRCG_NONE;
}

#endif
