/* Antennas, and radio modules that have one at an end. */
#include "constraints/edge/footprint.h"

#include "core/text.h"
#include "core/words.h"

/* In nanometers. A courtyard or a keep-out that passes the housing by more than AIR is meant to lie
 * beyond the board. */
enum { SHORTEST_ANTENNA = 2000000, AIR = 2000000 };

enum { MOST_ANTENNA_PADS = 6, FEWEST_MODULE_PADS = 8, FEWEST_UNNAMED_PADS = 20 };

static const char radio_words[] = "esp wroom wrover nrf ble bluetooth wifi wlan lora zigbee xbee "
                                  "radio rf mdbt dwm rn42 hc05 hc06 hm10 hm11 bl652 bl654 bgm mgm "
                                  "nina cyble";

/* The side at which a keep-out covers an end of the housing that has no pads, or NO_SIDE. */
static int side_of_keepout(const struct footprint *footprint, struct box *clear)
{
    const struct part *part = footprint->part;
    int found = NO_SIDE;
    int64_t best = 0;
    for (size_t i = 0; i < part->keepouts.count; i++) {
        const struct box area = circg_i_shape_box(&part->keepouts.at[i].shape);
        const struct box covered = circg_i_box_intersection(area, footprint->housing);
        if (circg_i_box_is_empty(covered) ||
            circg_i_boxes_meet(area, circg_i_box_of_point(footprint->contact_center)))
            continue;
        for (int quarter = 0; quarter < 4; quarter++) {
            const int64_t short_of_end =
                circg_i_box_face(footprint->housing, quarter) - circg_i_box_face(area, quarter);
            const int64_t width = circg_i_box_depth(covered, quarter + 1);
            const int64_t merit = width + circg_i_reach(footprint, quarter);
            if (short_of_end > CIRCG_MM || circg_i_box_depth(covered, quarter) < SHORTEST_ANTENNA ||
                3 * width < circg_i_box_depth(footprint->housing, quarter + 1) || merit <= best)
                continue;
            best = merit;
            found = quarter;
            *clear = area;
        }
    }
    return found;
}

static bool has_air(const struct footprint *footprint, struct box around, int quarter)
{
    for (int turn = 3; turn <= 5; turn++)
        if (circg_i_box_face(around, quarter + turn) >
            circg_i_box_face(footprint->housing, quarter + turn) + AIR)
            return true;
    return false;
}

/* The antenna is the end of the housing past the pads. With air drawn around it, all of it goes
 * beyond the board; otherwise its tip is at the edge. */
static struct mouth module_toward(const struct footprint *footprint, int quarter, struct box clear,
                                  const char *reason)
{
    struct mouth mouth = circg_i_mouth_toward(quarter, CIRCG_EDGE_PART_ANTENNA, reason);
    const int64_t length = circg_i_most(circg_i_reach(footprint, quarter), SHORTEST_ANTENNA);
    mouth.antenna = circg_i_move_side(footprint->housing, (quarter + 2) % 4,
                                      length - circg_i_box_depth(footprint->housing, quarter));
    if (has_air(footprint, footprint->whole, quarter))
        circg_i_end_board_at(footprint, circg_i_box_face(footprint->pads, quarter), &mouth);
    else if (has_air(footprint, clear, quarter))
        circg_i_end_board_at(footprint, -circg_i_box_face(clear, quarter + 2), &mouth);
    return mouth;
}

static struct mouth find_module(const struct footprint *footprint)
{
    struct box clear = circg_i_empty_box();
    const bool is_radio =
        footprint->part->housing.names_antenna || circg_i_is_described(footprint, radio_words);
    int quarter = side_of_keepout(footprint, &clear);
    if (quarter != NO_SIDE && (is_radio || footprint->part->pads.count >= FEWEST_UNNAMED_PADS ||
                               circg_i_reach(footprint, quarter) >= SHORTEST_ANTENNA))
        return module_toward(footprint, quarter, clear, "it has a keep-out at that end");
    if (!is_radio)
        return (struct mouth){0};
    /* Some draw the antenna only on the silkscreen, inside their courtyard. */
    struct footprint shown = *footprint;
    if (circg_i_farthest_reach(footprint, SHORTEST_ANTENNA) == NO_SIDE)
        shown.housing = footprint->whole;
    quarter = circg_i_farthest_reach(&shown, SHORTEST_ANTENNA);
    if (quarter == NO_SIDE)
        return (struct mouth){0};
    return module_toward(&shown, quarter, circg_i_empty_box(),
                         "it is a radio module, and reaches past its pads at that end");
}

static bool is_antenna(const struct footprint *footprint)
{
    return circg_i_is_described(footprint, "antenna aerial") ||
           circg_i_any_word("AE ANT", footprint->reference, circg_i_has_word);
}

/* A printed antenna lies outward of its feed. A chip has its length along the edge. */
static struct mouth find_lone_antenna(const struct footprint *footprint)
{
    struct mouth mouth = circg_i_long_side(footprint, CIRCG_EDGE_PART_ANTENNA,
                                           "it is an antenna, so a long side faces outward");
    mouth.known = true;
    mouth.antenna = footprint->whole;
    return mouth;
}

struct mouth circg_i_find_antenna(const struct footprint *footprint)
{
    if (footprint->role != CIRCG_PART_ROLE_IC && footprint->role != CIRCG_PART_ROLE_OTHER)
        return (struct mouth){0};
    if (footprint->part->pads.count <= MOST_ANTENNA_PADS && is_antenna(footprint))
        return find_lone_antenna(footprint);
    return footprint->part->pads.count >= FEWEST_MODULE_PADS ? find_module(footprint)
                                                             : (struct mouth){0};
}
