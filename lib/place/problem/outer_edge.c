/* The true outer edge of each board, and how far a mouth is from it. */
#include "place/problem/build.h"

enum { NO_BOARD = INT32_MIN / 2 };

static float step_of(const struct outer_edge *outer, uint32_t side, int32_t along)
{
    const struct rect box = outer->box;
    const int32_t length = side % 2 ? circg_i_width(box) : circg_i_height(box);
    return (float)(along - (side % 2 ? box.left : box.top)) * OUTER_EDGE_STEPS /
           (float)circg_i_greater(length, 1);
}

static void add_segment(struct outer_edge *outer, struct rect one, struct rect other)
{
    for (uint32_t side = 0; side < 4; side++) {
        const float from = step_of(outer, side, circg_i_along(one, side));
        const float to = step_of(outer, side, circg_i_along(other, side));
        const float rise = (float)(circg_i_face(other, side) - circg_i_face(one, side));
        const int32_t end = circg_i_lesser((int32_t)(fmaxf(from, to) + 0.5F), OUTER_EDGE_STEPS);
        for (int32_t i = circg_i_greater((int32_t)(fminf(from, to) + 0.5F), 0); i < end; i++) {
            const int32_t reach =
                circg_i_face(one, side) + (int32_t)(rise * ((float)i + 0.5F - from) / (to - from));
            outer->reaches[side][i] = circg_i_greater(outer->reaches[side][i], reach);
        }
    }
}

static struct rect rect_at(const struct problem *problem, circg_point point)
{
    const int32_t x = circg_i_ticks(point.x - problem->origin.x);
    const int32_t y = circg_i_ticks(point.y - problem->origin.y);
    return (struct rect){x, y, x, y};
}

static void trace_outer_edge(const struct problem *problem, const circg_shape *outline,
                             struct outer_edge *outer)
{
    const struct box box = circg_i_shape_box(outline);
    outer->box = circg_i_rect_union(rect_at(problem, (circg_point){box.left, box.top}),
                                    rect_at(problem, (circg_point){box.right, box.bottom}));
    for (size_t i = 0; i < 4 * (size_t)OUTER_EDGE_STEPS; i++)
        outer->reaches[i / OUTER_EDGE_STEPS][i % OUTER_EDGE_STEPS] = NO_BOARD;
    for (size_t index = 0; index < circg_i_ring_count(outline); index++) {
        const circg_shape ring = circg_i_ring(outline, index);
        for (size_t i = 0; i < ring.point_count; i++)
            add_segment(outer, rect_at(problem, ring.points[i]),
                        rect_at(problem, ring.points[(i + 1) % ring.point_count]));
    }
}

void circg_i_problem_outer_edges(struct problem *problem)
{
    const size_t count = problem->islands.count;
    problem->outer_edges = ARRAY(&problem->arena, struct outer_edge, count + 1);
    for (size_t i = 0; problem->outer_edges && i <= count; i++)
        trace_outer_edge(problem,
                         i < count ? &problem->islands.at[i].border
                                   : &problem->constraints->board->outline,
                         &problem->outer_edges[i]);
}

static int32_t reach_at(const struct outer_edge *outer, uint32_t side, int32_t along)
{
    const float step = step_of(outer, side, along);
    return step < 0 || step >= OUTER_EDGE_STEPS ? NO_BOARD : outer->reaches[side][(int32_t)step];
}

/* The board must end before most of the mouth. Where it reaches farther on both sides of the plug's
 * way, that is a slot and no edge. */
static float gap_toward(const struct outer_edge *outer, struct rect body, uint32_t side)
{
    const int32_t middle = circg_i_along(body, side);
    const int32_t width = side % 2 ? circg_i_width(body) : circg_i_height(body);
    const int32_t flank = width / 2 + (int32_t)(TUNED(plug_flank) * MM);
    int32_t edge = circg_i_lesser(reach_at(outer, side, middle - flank),
                                  reach_at(outer, side, middle + flank));
    for (int32_t ray = -1; ray <= 1; ray++)
        edge = circg_i_greater(edge, reach_at(outer, side, middle + ray * 2 * width / 5));
    return (float)((edge == NO_BOARD ? circg_i_face(outer->box, side) : edge) -
                   circg_i_face(body, side));
}

struct outlook circg_i_outlook(const struct problem *problem, uint32_t index, struct spot spot)
{
    const struct unit *unit = &problem->units.at[index];
    const struct outer_edge *outer =
        &problem->outer_edges[unit->island == CIRCG_NONE ? problem->islands.count : unit->island];
    const struct rect body = circg_i_body_at(problem, index, spot);
    const uint32_t side = circg_i_orientation(problem, index, spot.orientation)->mouth;
    struct outlook outlook = {side, gap_toward(outer, body, side)};
    if (unit->handling.is_two_faced) {
        const struct outlook behind = {(side + 2) % 4, gap_toward(outer, body, (side + 2) % 4)};
        outlook = behind.gap < outlook.gap ? behind : outlook;
    }
    outlook.gap +=
        (float)circg_i_ticks_below(problem->constraints->parts[unit->part].mouth.overhang);
    return outlook;
}

struct spot circg_i_spot_at_edge(const struct problem *problem, uint32_t unit, struct spot spot)
{
    const struct outlook outlook = circg_i_outlook(problem, unit, spot);
    const int32_t way = (int32_t)outlook.gap - problem->units.at[unit].handling.setback;
    return circg_i_toward(spot, outlook.side, -circg_i_snap_up(problem, -way));
}

struct spot circg_i_spot_along_edge(const struct problem *problem, uint32_t unit,
                                    uint32_t orientation, float share)
{
    const struct rect range = problem->units.at[unit].range;
    const uint32_t side = circg_i_orientation(problem, unit, orientation)->mouth;
    const float x = side % 2 ? (float)range.left + share * (float)circg_i_width(range)
                             : (float)(side == 0 ? range.right : range.left);
    const float y = side % 2 ? (float)(side == 1 ? range.top : range.bottom)
                             : (float)range.top + share * (float)circg_i_height(range);
    return circg_i_spot_at_edge(problem, unit,
                                circg_i_spot_around(problem, unit, orientation, x, y));
}
