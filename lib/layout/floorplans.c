/* How much two floorplans differ. */
#include "layout/layout.h"

#include <string.h>

enum { MOST_PADS_OF_SMALL = 3, REACHES_IN_DIAGONAL = 6 };

static circg_point middle_of(const circg_placement *placement, uint32_t part)
{
    return circg_i_to_board(&placement->poses[part],
                            circg_i_box_middle(circg_i_part_box(&placement->board->parts[part])));
}

static bool is_free(const circg_placement *placement, uint32_t part)
{
    return placement->holds[part] == CIRCG_HOLD_NONE &&
           placement->board->parts[part].pads.count > 0;
}

double circg_i_floorplan_reach(const circg_placement *placement)
{
    struct box box = circg_i_empty_box();
    for (uint32_t part = 0; part < placement->board->circuit->element_count; part++)
        if (is_free(placement, part))
            box = circg_i_box_with(box, middle_of(placement, part));
    if (box.left > box.right)
        return CIRCG_MM;
    const double diagonal =
        circg_i_distance((circg_point){box.left, box.top}, (circg_point){box.right, box.bottom});
    return fmax(CIRCG_MM, diagonal / REACHES_IN_DIAGONAL);
}

static bool are_equal(const circg_circuit *circuit, uint32_t one, uint32_t other)
{
    return strcmp(circuit->values[one], circuit->values[other]) == 0 &&
           strcmp(circuit->footprints[one], circuit->footprints[other]) == 0;
}

static bool lies_elsewhere(const circg_placement *one, const circg_placement *other, uint32_t part,
                           double reach)
{
    const circg_board *board = one->board;
    const circg_point at = middle_of(one, part);
    const size_t pads = board->parts[part].pads.count;
    if (circg_i_distance(at, middle_of(other, part)) <= reach)
        return false;
    for (uint32_t like = 0; pads > MOST_PADS_OF_SMALL && like < board->circuit->element_count;
         like++)
        if (board->parts[like].pads.count == pads && are_equal(board->circuit, part, like) &&
            circg_i_distance(at, middle_of(other, like)) <= reach)
            return false;
    return true;
}

circg_status circg_floorplan_difference(circg_context *ctx, const circg_placement *one,
                                        const circg_placement *other, double *out)
{
    REQUIRE(ctx, one && other && out);
    REQUIRE_THAT(ctx,
                 one->board == other->board || circg_i_board_fingerprint(one->board) ==
                                                   circg_i_board_fingerprint(other->board),
                 "the placements are of different boards");
    const double reach = fmax(circg_i_floorplan_reach(one), circg_i_floorplan_reach(other));
    double total = 0;
    double elsewhere = 0;
    for (uint32_t part = 0; part < one->board->circuit->element_count; part++) {
        if (!is_free(one, part) || !is_free(other, part))
            continue;
        const double area = circg_i_box_room(circg_i_part_box(&one->board->parts[part]));
        total += 2 * area;
        elsewhere += area * (lies_elsewhere(one, other, part, reach) +
                             lies_elsewhere(other, one, part, reach));
    }
    *out = total > 0 ? elsewhere / total : 0;
    return CIRCG_OK;
}
