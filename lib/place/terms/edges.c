/* `edges`: connectors and holes belong at the border, and other parts clear of it. */
#include "place/terms/terms.h"

/* In ticks. It is a mild wish beside that of a connector with a mouth. */
static float distance_from_border(const struct problem *problem, const struct placed *placed)
{
    enum { INSET = MM / 2 };
    struct rect area = circg_i_rect_grown(problem->units.at[placed->unit].range, -INSET);
    const int32_t gaps[] = {placed->body.left - area.left, area.right - placed->body.right,
                            placed->body.top - area.top, area.bottom - placed->body.bottom};
    uint32_t border = problem->units.at[placed->unit].border;
    if (border == BORDER_ANY) {
        int32_t least =
            circg_i_lesser(circg_i_lesser(gaps[0], gaps[1]), circg_i_lesser(gaps[2], gaps[3]));
        return (float)circg_i_greater(least, 0) * 0.003F;
    }
    /* Opposite corners come first. */
    uint32_t corner = border - BORDER_FIRST_CORNER;
    return 0.1F *
           (fabsf((float)gaps[corner % 2]) + fabsf((float)gaps[2 + (corner % 2 != corner / 2)]));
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
        return circg_i_higher_real(0, circg_i_edge_gap(problem, placed->unit, placed->spot)) / MM;
    if (unit->border != BORDER_NONE)
        return distance_from_border(problem, placed) / MM;
    if (unit->held || unit->pad_count == 0)
        return 0;
    /* Many tracks pull a part harder toward a connector at the edge. */
    return (placed->is_firm ? 20 : 1) * TUNED(rim_share) *
           (1 + 0.1F * (float)circg_i_lesser((int32_t)unit->pad_count, 30)) *
           (float)depth_in_rim(layout, placed) / MM;
}

const struct term circg_i_edges_term = {.of_unit = of_unit};
