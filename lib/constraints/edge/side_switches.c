/* Switches and knobs that are worked from the side. Their actuators go past the edge. */
#include "constraints/edge/footprint.h"

enum {
    SHORTEST_ACTUATOR = 400000,
    SHORTEST_OUTLINED_ACTUATOR = 1200000,
    SHORTEST_SHAFT = 4000000,
    LEAST_REACH = 800000
};

static const char side_words[] = "horizontal angled rightangle side";
static const char top_words[] =
    "vertical straight mx cherry kailh choc gateron matias hotswap reed";

struct mouth circg_i_find_side_switch(const struct footprint *footprint)
{
    const bool is_switch = footprint->role == CIRCG_PART_ROLE_SWITCH;
    if ((!is_switch && footprint->role != CIRCG_PART_ROLE_POTENTIOMETER) ||
        circg_i_is_called(footprint, top_words))
        return (struct mouth){0};
    /* Some footprints show the actuator only by the shape of their courtyard. */
    struct part outlined = *footprint->part;
    struct footprint by_courtyard = *footprint;
    outlined.housing =
        circg_i_board_trace_housing(outlined.bodies[0].points, outlined.bodies[0].point_count);
    by_courtyard.part = &outlined;
    by_courtyard.housing = footprint->whole;
    const struct footprint *shown = footprint;
    int quarter = circg_i_nose(shown, is_switch ? SHORTEST_ACTUATOR : SHORTEST_SHAFT);
    if (quarter == NO_SIDE && is_switch)
        quarter = circg_i_nose(shown = &by_courtyard, SHORTEST_OUTLINED_ACTUATOR);
    if (quarter != NO_SIDE) {
        struct mouth mouth = circg_i_mouth_toward(quarter, CIRCG_EDGE_PART_SIDE_SWITCH,
                                                  "its actuator sticks out on that side");
        circg_i_end_board_at(footprint, circg_i_shoulder(shown, quarter), &mouth);
        return mouth;
    }
    if (!is_switch || !circg_i_is_called(footprint, side_words))
        return (struct mouth){0};
    quarter = circg_i_farthest_reach(footprint, LEAST_REACH);
    if (quarter == NO_SIDE)
        return circg_i_long_side(
            footprint, CIRCG_EDGE_PART_SIDE_SWITCH,
            "its name says that it is worked from the side, but not from which");
    return circg_i_mouth_toward(quarter, CIRCG_EDGE_PART_SIDE_SWITCH,
                                "its body reaches past its pads on that side");
}
