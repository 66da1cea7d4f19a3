/* `reach`: pads that lie where the board allows no track to come to them. */
#include "place/terms/terms.h"

/* The layers of a pad of the unit's frame, with the unit on the back. */
static uint32_t flipped(uint32_t layers)
{
    return (layers & LAYER_HOLE) |
           circg_i_sides_on_board(layers / LAYER_PAD & CIRCG_ON_BOTH, CIRCG_BACK) * LAYER_PAD;
}

/* A track can reach a pad that sticks out, so a pad counts by the share of it that is covered. */
float circg_i_unreachable_pads(struct layout *layout, const struct placed *placed)
{
    const struct problem *problem = layout->problem;
    struct span pads = problem->units.at[placed->unit].wired_pads;
    uint32_t scanned = 0;
    if (pads.count == 0)
        return 0;
    uint32_t count = circg_i_static_index_find(&problem->dead_ends.index, circg_i_bounds_of(placed),
                                               layout->found, &scanned);
    float sum = 0;
    for (uint32_t i = 0; count > 0 && i < pads.count; i++) {
        const struct tile *pad = &problem->wired_pads.at[pads.first + i];
        struct rect rect = circg_i_rect_at(problem, placed->unit, pad->rect, placed->spot);
        uint32_t layers = placed->spot.orientation & ON_BACK ? flipped(pad->is) : pad->is;
        double covered = 0;
        for (uint32_t k = 0; k < count; k++) {
            const struct tile *area = &problem->dead_ends.tiles.at[layout->found[k]];
            if ((area->avoids & layers) == layers)
                covered += circg_i_rect_area(circg_i_rect_common(rect, area->rect));
        }
        float share = (float)fmin(1, covered / fmax(1, circg_i_rect_area(rect)));
        sum += share * share;
    }
    layout->work += 12 + scanned / 4 + 2 * count * pads.count;
    return sum;
}

const struct term circg_i_reach_term = {.of_unit = circg_i_unreachable_pads};
