/* Footprints that show where the board ends: by a mark, by holes that the edge cuts, or by pads on
 * both faces. */
#include "constraints/edge/footprint.h"

enum { IN_LINE = 100000, FEWEST_FINGERS = 4 };

static struct box castellated_holes(const struct part *part)
{
    struct box holes = circg_i_empty_box();
    for (size_t i = 0; i < part->pads.count; i++)
        if (part->pads.at[i].flags & CIRCG_PAD_CASTELLATED)
            holes = circg_i_box_with(holes, part->pads.at[i].at);
    return holes;
}

/* The copper of a castellated pad reaches inward from its hole. A footprint with such holes on
 * several sides is the outline of a module, and has no one edge. */
static struct mouth find_castellation(const struct footprint *footprint)
{
    const struct box holes = castellated_holes(footprint->part);
    int outward = NO_SIDE;
    int64_t best = -1;
    for (int quarter = 3; quarter >= 0 && !circg_i_box_is_empty(holes); quarter--) {
        const int64_t inward =
            circg_i_box_face(footprint->pads, quarter + 2) + circg_i_box_face(holes, quarter);
        if (circg_i_box_depth(holes, quarter) <= IN_LINE && inward > best) {
            best = inward;
            outward = quarter;
        }
    }
    if (outward == NO_SIDE)
        return (struct mouth){0};
    struct mouth mouth =
        circg_i_mouth_toward(outward, CIRCG_EDGE_PART_CASTELLATED, "its holes are castellated");
    circg_i_end_board_at(footprint, circg_i_box_face(holes, outward), &mouth);
    return mouth;
}

/* A side toward which the pads point, if those with no hole lie on both faces in one row. */
static int straddled_side(const struct footprint *footprint)
{
    const struct part *part = footprint->part;
    size_t counts[CIRCG_ON_BOTH + 1] = {0};
    struct box middles = circg_i_empty_box();
    struct box one = middles;
    for (size_t i = 0; i < part->pads.count; i++) {
        const struct pad *pad = &part->pads.at[i];
        counts[pad->sides]++;
        if (pad->sides != CIRCG_ON_BACK)
            continue;
        middles = circg_i_box_with(middles, pad->at);
        one = circg_i_shape_box(&pad->shape);
    }
    if (counts[CIRCG_ON_FRONT] == 0 || counts[CIRCG_ON_BACK] < 2 ||
        counts[CIRCG_ON_FRONT] + counts[CIRCG_ON_BACK] < FEWEST_FINGERS)
        return NO_SIDE;
    const int quarter = circg_i_box_depth(middles, 0) < circg_i_box_depth(middles, 1) ? 0 : 3;
    return circg_i_box_depth(middles, quarter) < circg_i_box_depth(one, quarter) ? quarter
                                                                                 : NO_SIDE;
}

static struct mouth find_straddle(const struct footprint *footprint, int axis)
{
    const int64_t lead = circg_i_reach(footprint, axis) - circg_i_reach(footprint, axis + 2);
    if (lead > -CIRCG_MM && lead < CIRCG_MM)
        return circg_i_long_side(
            footprint, CIRCG_EDGE_PART_CARD_EDGE,
            "it has pads on both faces, but does not show which end is outward");
    struct mouth mouth =
        circg_i_mouth_toward(lead > 0 ? axis : (axis + 2) % 4, CIRCG_EDGE_PART_CARD_EDGE,
                             "it has pads on both faces, and its body reaches past them");
    circg_i_end_board_at(footprint, circg_i_box_face(footprint->pads, mouth.quarter), &mouth);
    return mouth;
}

struct mouth circg_i_find_board_edge(const struct footprint *footprint)
{
    const struct housing *drawn = &footprint->part->housing;
    const bool is_connector = footprint->role == CIRCG_PART_ROLE_CONNECTOR;
    const int straddled = is_connector ? straddled_side(footprint) : NO_SIDE;
    /* A part that is set into a window of the board has cuts too. */
    const bool is_cut_in = drawn->mark == EDGE_MARK_CUT &&
                           (!is_connector || !(footprint->part->flags & CIRCG_PART_DRAWS_OUTLINE) ||
                            circg_i_is_called(footprint, "vertical"));
    if (drawn->mark == EDGE_MARK_NONE || is_cut_in)
        return straddled != NO_SIDE ? find_straddle(footprint, straddled)
                                    : find_castellation(footprint);
    struct mouth mouth = circg_i_mouth_toward(
        drawn->mark_quarter,
        straddled != NO_SIDE ? CIRCG_EDGE_PART_CARD_EDGE : CIRCG_EDGE_PART_SIDE_ENTRY,
        drawn->mark == EDGE_MARK_CUT ? "it draws the board's edge" : "it marks the board's edge");
    circg_i_end_board_at(footprint, drawn->mark_at, &mouth);
    return mouth;
}
