/* `edges`: connectors and holes belong at the border, and other parts clear of it. */
#include "place/terms/terms.h"

/* In ticks. */
static float distance_from_station(const struct placed *placed, struct spot station)
{
    return fabsf((float)(circg_i_middle_x(placed->body) - station.x)) +
           fabsf((float)(circg_i_middle_y(placed->body) - station.y));
}

/* In ticks: how far it reaches into the rim. */
static int32_t depth_in_rim(struct layout *layout, const struct placed *placed)
{
    const struct soft_obstacles *outside = &layout->problem->outside;
    struct rect pads = circg_i_rect_grown(
        circg_i_rect_moved(placed->orientation->pads, placed->spot.x, placed->spot.y),
        (int32_t)(TUNED(rim) * MM));
    pads = circg_i_rect_union(
        pads,
        circg_i_rect_grown(placed->body, (int32_t)(TUNED(body_rim) * MM *
                                                   circg_i_spacing_at(layout, placed)->roominess)));
    uint32_t scanned = 0;
    uint32_t count = circg_i_static_index_find(&outside->index, pads, layout->found, &scanned);
    int32_t depth = 0;
    for (uint32_t i = 0; i < count; i++) {
        struct rect rect = outside->tiles.at[layout->found[i]].rect;
        int32_t across = circg_i_lesser(pads.right - rect.left, rect.right - pads.left);
        int32_t down = circg_i_lesser(pads.bottom - rect.top, rect.bottom - pads.top);
        depth = circg_i_greater(depth, circg_i_lesser(across, down));
    }
    layout->work += 12 + 4 * count + scanned / 4;
    return circg_i_lesser(depth, (int32_t)(TUNED(rim) * MM));
}

static float of_unit(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    const struct unit *unit = &problem->units.at[placed->unit];
    if (placed->orientation->mouth != NO_MOUTH)
        return unit->handling.edge_share *
               circg_i_higher_real(0, circg_i_outlook(problem, placed->unit, placed->spot).gap -
                                          (float)unit->handling.setback) /
               MM;
    if (unit->handling.has_station)
        return distance_from_station(placed, unit->handling.station) / MM;
    if (unit->held || unit->pad_count == 0)
        return 0;
    /* Many tracks pull a part harder toward a connector at the edge. */
    return (placed->is_firm ? 20 : 1) * TUNED(rim_share) *
           (1 + 0.1F * (float)circg_i_lesser((int32_t)unit->pad_count, 30)) *
           (float)depth_in_rim(layout, placed) / MM;
}

const struct term circg_i_edges_term = {.of_unit = of_unit};
