/* Which parts belong at an edge. What a footprint draws counts before what it is called. */
#include "constraints/edge/footprint.h"
#include "constraints/resolver.h"
#include "roles/roles.h"

#include <math.h>

/* The share of a side that the bodies take. */
#define TIGHT 0.75

static const int64_t default_plug_room = 5 * CIRCG_MM;

static struct mouth recognize(const struct footprint *footprint)
{
    static struct mouth (*const finders[])(const struct footprint *) = {
        circg_i_find_antenna, circg_i_find_board_edge, circg_i_find_connector,
        circg_i_find_side_switch};
    for (size_t i = 0; i < COUNT_OF(finders) && !circg_i_box_is_empty(footprint->pads); i++) {
        const struct mouth mouth = finders[i](footprint);
        if (mouth.kind != CIRCG_EDGE_PART_NONE)
            return mouth;
    }
    return circg_i_long_side(footprint, CIRCG_EDGE_PART_NONE, "");
}

/* How far the outline is from the middle of a side of the part, where it now lies. */
static double way_out(const circg_board *board, const struct part *part, int quarter)
{
    const struct box box = circg_i_part_box(part);
    const circg_point middle = circg_i_box_middle(
        circg_i_move_side(box, (quarter + 2) % 4, -circg_i_box_depth(box, quarter)));
    const circg_point at = circg_i_to_board(&part->pose, middle);
    const struct box around = circg_i_shape_box(&board->outline);
    return (double)circg_i_least(circg_i_least(at.x - around.left, around.right - at.x),
                                 circg_i_least(at.y - around.top, around.bottom - at.y));
}

/* A designer who has put its back to the edge knows better than custom does. */
static void heed_designer(const circg_board *board, const struct part *part, struct mouth *mouth)
{
    const int back = (mouth->quarter + 2) % 4;
    const double depth = (double)circg_i_box_depth(circg_i_part_box(part), back);
    if (way_out(board, part, back) > depth / 2 ||
        way_out(board, part, mouth->quarter) < way_out(board, part, back) + depth / 2)
        return;
    mouth->quarter = back;
    mouth->reason = "it lies with that side to the edge";
}

/* Short of room, a designer lets a header's courtyard pass the edge, and a socket's front. */
static void save_room(const struct footprint *footprint, struct mouth *mouth)
{
    if (mouth->kind == CIRCG_EDGE_PART_SIDE_ENTRY && mouth->known &&
        footprint->part->housing.mark == EDGE_MARK_NONE) {
        const int64_t implied = mouth->overhang;
        const int64_t middle = circg_i_box_face(footprint->housing, mouth->quarter) -
                               circg_i_box_depth(footprint->housing, mouth->quarter) / 2;
        circg_i_end_board_at(footprint, middle, mouth);
        mouth->overhang = circg_i_most(mouth->overhang, implied);
    } else if (mouth->kind == CIRCG_EDGE_PART_HEADER) {
        int64_t least = INT64_MAX;
        for (int quarter = 0; quarter < 4; quarter++) {
            struct mouth side = {.quarter = quarter};
            circg_i_end_board_at(footprint, circg_i_box_face(footprint->housing, quarter), &side);
            least = circg_i_least(least, side.overhang);
        }
        mouth->overhang = least;
    }
}

static bool is_as_long_as_board(const circg_board *board, struct box whole)
{
    const struct box room = circg_i_shape_box(&board->outline);
    return board->outline.point_count > 0 &&
           circg_i_most(circg_i_box_depth(whole, 0), circg_i_box_depth(whole, 1)) + CIRCG_MM >
               circg_i_most(circg_i_box_depth(room, 0), circg_i_box_depth(room, 1));
}

bool circg_i_is_tight(const circg_board *board)
{
    double areas[2] = {0};
    for (uint32_t i = 0; i < board->circuit->element_count; i++)
        areas[board->parts[i].pose.side] += circg_i_shape_area(&board->parts[i].bodies[0]);
    return board->outline.point_count > 0 &&
           fmax(areas[0], areas[1]) > TIGHT * circg_i_shape_area(&board->outline);
}

struct mouth circg_i_detect_mouth(const struct resolver *resolver, uint32_t index, bool is_tight)
{
    const circg_board *board = resolver->board;
    const struct footprint footprint =
        circg_i_survey_footprint(board, index, resolver->out->roles->part_roles[index]);
    struct mouth mouth = recognize(&footprint);
    if (mouth.is_guess && !resolver->scope.outside[index])
        heed_designer(board, footprint.part, &mouth);
    if (mouth.kind && (is_tight || is_as_long_as_board(board, footprint.whole)))
        save_room(&footprint, &mouth);
    mouth.side_entry = mouth.kind != CIRCG_EDGE_PART_NONE && mouth.kind != CIRCG_EDGE_PART_HEADER &&
                       mouth.kind != CIRCG_EDGE_PART_ANTENNA;
    mouth.edges = EDGE_ANY;
    mouth.plug_room = default_plug_room;
    return mouth;
}

struct box circg_i_plug_room(const struct part *part, const struct mouth *mouth)
{
    const struct box box = circg_i_part_box(part);
    const int back = (mouth->quarter + 2) % 4;
    if (!mouth->known || mouth->plug_room == 0 || circg_i_box_is_empty(box))
        return circg_i_empty_box();
    if (mouth->kind == CIRCG_EDGE_PART_ANTENNA)
        return circg_i_move_side(circg_i_box_grown(mouth->antenna, mouth->plug_room), back,
                                 -mouth->plug_room);
    return circg_i_move_side(circg_i_move_side(box, mouth->quarter, mouth->plug_room), back,
                             -circg_i_box_depth(box, back));
}
