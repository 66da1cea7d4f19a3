/* `length`: the nets' spanning trees, in millimeters, each by its weight. */
#include "place/state/wires.h"
#include "place/terms/terms.h"

static float weighted_length(const struct layout *layout, uint32_t wire)
{
    return layout->wires.weights[layout->problem->terminal_owners.at[wire]] *
           circg_i_distance_between(layout, wire, layout->wires.parents[wire]);
}

static float of_move(struct layout *layout, float limit)
{
    (void)limit;
    const struct move *move = &layout->move;
    float length = move->spanned_length;
    for (size_t i = move->spanned_wire_count; i < move->wires.count; i++)
        length += weighted_length(layout, move->wires.at[i]);
    layout->work += 5 * move->wires.count;
    return length / MM;
}

static double total(struct layout *layout)
{
    double length = 0;
    for (uint32_t wire = 0; wire < layout->problem->wired_count; wire++)
        if (layout->wires.parents[wire] != CIRCG_NONE)
            length += weighted_length(layout, wire);
    return length / MM;
}

const struct term circg_i_length_term = {.of_move = of_move, .total = total};
