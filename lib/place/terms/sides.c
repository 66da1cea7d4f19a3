/* `sides`: wires from one side to the other, and parts that are sent to the back. */
#include "place/state/wires.h"
#include "place/terms/terms.h"

static bool needs_via(const struct layout *layout, uint32_t wire)
{
    const struct wires *wires = &layout->wires;
    return wires->parents[wire] != CIRCG_NONE &&
           circg_i_needs_tracks(circg_i_net_of(layout, wire)) &&
           !(wires->sides[wire] & wires->sides[wires->parents[wire]]);
}

static float of_move(struct layout *layout, float limit)
{
    (void)limit;
    uint32_t vias = 0;
    for (size_t i = 0; layout->problem->is_two_sided && i < layout->move.wires.count; i++)
        vias += needs_via(layout, layout->move.wires.at[i]);
    return (float)vias;
}

static double total(struct layout *layout)
{
    uint32_t vias = 0;
    for (uint32_t wire = 0; layout->problem->is_two_sided && wire < layout->problem->wired_count;
         wire++)
        vias += needs_via(layout, wire);
    return vias;
}

/* A second side is dearer to assemble, above all with large parts. */
static float of_unit(struct layout *layout, const struct placed *placed)
{
    if (!layout->problem->chooses_sides || !(placed->spot.orientation & ON_BACK))
        return 0;
    return layout->problem->units.at[placed->unit].back_cost;
}

const struct term circg_i_sides_term = {.of_unit = of_unit, .of_move = of_move, .total = total};
