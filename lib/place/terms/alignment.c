/* `alignment`: parts that are in no evenly spaced row of their like. */
#include "place/state/lines.h"
#include "place/terms/terms.h"

/* In the reach of neighbors. */
enum { WIDEST_IN_ROW = 2, WIDEST_IN_LINE = 4 };

/* Up to two units each way, and the unit itself in the middle. */
struct stretch {
    const struct line_member *at[5];
    int axis;
};

static struct stretch stretch_around(const struct line_member *members, uint32_t unit, int axis)
{
    struct stretch stretch = {.at[2] = &members[unit], .axis = axis};
    for (int way = 0; way < 2; way++) {
        uint32_t next = members[unit].neighbors[axis][way];
        if (next == CIRCG_NONE)
            continue;
        stretch.at[way ? 3 : 1] = &members[next];
        next = members[next].neighbors[axis][way];
        stretch.at[way ? 4 : 0] = next == CIRCG_NONE ? NULL : &members[next];
    }
    return stretch;
}

static float gain_of_pair(const struct line_member *before, const struct line_member *after,
                          int axis)
{
    if (!before || !after || !circg_i_are_near(before, after, axis, WIDEST_IN_LINE))
        return 0;
    if (!circg_i_are_near(before, after, axis, 1))
        return TUNED(line_gain);
    return TUNED(line_gain) + TUNED(neighbor_gain) +
           (before->package == after->package && before->facing == after->facing ? TUNED(like_gain)
                                                                                 : 0);
}

/* From 0 to 1: how good a row the three are that start at `first`. */
static float evenness(const struct stretch *stretch, int first)
{
    const struct line_member *const *three = &stretch->at[first];
    int axis = stretch->axis;
    if (!three[0] || !three[2] ||
        three[1]->center[axis] - three[0]->center[axis] !=
            three[2]->center[axis] - three[1]->center[axis] ||
        !circg_i_are_near(three[0], three[1], axis, WIDEST_IN_ROW) ||
        !circg_i_are_near(three[1], three[2], axis, WIDEST_IN_ROW))
        return 0;
    if (three[0]->package != three[1]->package || three[1]->package != three[2]->package)
        return TUNED(mixed_row);
    bool face_one_way =
        three[0]->facing == three[1]->facing && three[1]->facing == three[2]->facing;
    return face_one_way ? 1 : TUNED(opposed_row);
}

static float gain_along(const struct line_member *members, uint32_t unit, int axis)
{
    const struct line_member *own = &members[unit];
    if (own->neighbors[axis][0] == CIRCG_NONE && own->neighbors[axis][1] == CIRCG_NONE)
        return 0;
    struct stretch stretch = stretch_around(members, unit, axis);
    float inside = evenness(&stretch, 1);
    float row = circg_i_higher_real(
        inside, circg_i_higher_real(evenness(&stretch, 0), evenness(&stretch, 2)));
    float pair = circg_i_higher_real(gain_of_pair(stretch.at[1], own, axis),
                                     gain_of_pair(own, stretch.at[3], axis));
    float gain = pair + TUNED(row_gain) * row + TUNED(inside_gain) * inside;
    return own->extent[axis] > own->extent[!axis] ? TUNED(end_to_end_row) * gain : gain;
}

/* A large part that is out of line is more of an eyesore, and its tracks pull harder. */
static float prominence(const struct unit *unit, const struct line_member *member)
{
    float size = (float)circg_i_greater(member->extent[0], member->extent[1]) / MM;
    float pads = (float)circg_i_lesser((int32_t)unit->pad_count - 2, 24);
    /* What belongs at a pin is first of all near that. */
    return (unit->host == CIRCG_NONE ? 1 : TUNED(tied_prominence)) *
           (0.8F + size / 15 + TUNED(pad_prominence) * pads);
}

static float in_lines(const struct layout *layout, uint32_t index)
{
    const struct unit *unit = &layout->problem->units.at[index];
    const struct line_member *members = layout->lines.members;
    if (unit->held)
        return 0;
    float along = gain_along(members, index, 0);
    float down = gain_along(members, index, 1);
    float gain =
        circg_i_higher_real(along, down) + TUNED(grid_gain) * circg_i_lower_real(along, down);
    return prominence(unit, &members[index]) * circg_i_higher_real(0, 1 + TUNED(grid_gain) - gain);
}

/* Small parts that lie crosswise to their neighbors make a patch look like a heap. */
static float of_pairs(const struct layout *layout, const struct placed *own, const uint32_t *near,
                      uint32_t count)
{
    uint32_t crosswise = 0;
    for (uint32_t i = 0; own->is_small && i < count; i++) {
        const struct placed *other = &layout->units[near[i]];
        struct rect common = circg_i_rect_common(own->body, other->body);
        crosswise += other->is_small & ((own->axis ^ other->axis) == 1) &
                     (circg_i_lesser(circg_i_width(common), circg_i_height(common)) > -CLOSE_BY);
    }
    return TUNED(crosswise) * (float)crosswise;
}

const struct term circg_i_alignment_term = {.of_pairs = of_pairs, .in_lines = in_lines};
