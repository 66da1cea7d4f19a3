/* `interface`: like connectors that form no even row, test points that are too near for two probes,
 * and tall parts where fingers have to go. */
#include "place/state/move.h"
#include "place/terms/terms.h"

#include <stdlib.h>

static const struct handling *handling_of(const struct layout *layout, uint32_t unit)
{
    return &layout->problem->units.at[unit].handling;
}

float circg_i_probe_shortfall(const struct placed *one, const struct placed *other)
{
    return TUNED(probe_pitch) * MM -
           circg_i_norm((float)(circg_i_center_x(one) - circg_i_center_x(other)),
                        (float)(circg_i_center_y(one) - circg_i_center_y(other)));
}

static float of_pairs(const struct layout *layout, const struct placed *placed,
                      const uint32_t *near, uint32_t count)
{
    const struct handling *own = handling_of(layout, placed->unit);
    float sum = 0;
    for (uint32_t i = 0; (own->is_test_point || own->is_tall || own->grip) && i < count; i++) {
        const struct placed *other = &layout->units[near[i]];
        const struct handling *met = handling_of(layout, other->unit);
        if ((placed->spot.orientation ^ other->spot.orientation) & ON_BACK)
            continue;
        if (own->is_test_point && met->is_test_point && circg_i_probe_shortfall(placed, other) > 0)
            sum += TUNED(probe_firmness) * (MM + circg_i_probe_shortfall(placed, other));
        const int32_t grip =
            circg_i_greater(met->is_tall ? own->grip : 0, own->is_tall ? met->grip : 0);
        const struct rect common = circg_i_rect_common(placed->body, other->body);
        const int32_t gap = -circg_i_lesser(circg_i_width(common), circg_i_height(common));
        sum += TUNED(grip_firmness) * (float)circg_i_greater(0, grip - circg_i_greater(gap, 0));
    }
    return sum / MM;
}

/* A unit as it is offered, if it is; else as it lies. */
static const struct placed *seen(const struct layout *layout, uint32_t unit, bool as_offered)
{
    for (size_t i = 0; as_offered && circg_i_is_taken(layout, unit); i++)
        if (layout->move.units.at[i] == unit)
            return &layout->move.offers[i];
    return &layout->units[unit];
}

static uint32_t edge_of(const struct layout *layout, const struct placed *placed)
{
    return placed->orientation->mouth == NO_MOUTH
               ? NO_MOUTH
               : circg_i_outlook(layout->problem, placed->unit, placed->spot).side;
}

/* Of a connector with the next in its row, and with both of its neighbors. */
static float cost_in_row(const struct layout *layout, uint32_t unit, bool as_offered)
{
    const uint32_t *likes = handling_of(layout, unit)->likes;
    if (likes[1] == CIRCG_NONE)
        return 0;
    const struct placed *own = seen(layout, unit, as_offered);
    const struct placed *next = seen(layout, likes[1], as_offered);
    const uint32_t side = edge_of(layout, own);
    const float uneven = likes[0] == CIRCG_NONE ? 0 : TUNED(uneven_connectors);
    if (edge_of(layout, next) != side)
        return TUNED(parted_connectors) + uneven;
    const struct rect common = circg_i_rect_common(own->body, next->body);
    const float gap = (float)-circg_i_lesser(circg_i_width(common), circg_i_height(common)) / MM;
    const float cost =
        fminf(TUNED(parted_connectors) / 2, fmaxf(0, gap - TUNED(connector_gap)) / 2);
    if (likes[0] == CIRCG_NONE)
        return cost;
    const struct placed *last = seen(layout, likes[0], as_offered);
    const int32_t error = abs(circg_i_along(next->body, side) + circg_i_along(last->body, side) -
                              2 * circg_i_along(own->body, side));
    if (edge_of(layout, last) != side)
        return cost + uneven;
    return cost + (error == 0 ? 0 : fminf(uneven, uneven / 4 + 2 * (float)error / MM));
}

static float of_move(struct layout *layout, float limit)
{
    (void)limit;
    float sum = 0;
    for (size_t i = 0; layout->problem->has_like_connectors && i < layout->move.units.count; i++) {
        const uint32_t unit = layout->move.units.at[i];
        const uint32_t *likes = handling_of(layout, unit)->likes;
        sum += cost_in_row(layout, unit, true);
        if (likes[1] != CIRCG_NONE && !circg_i_is_taken(layout, likes[1]))
            sum += cost_in_row(layout, likes[1], true);
        if (likes[0] == CIRCG_NONE || circg_i_is_taken(layout, likes[0]))
            continue;
        /* One that stays between two that move is counted for the first of those. */
        const uint32_t before = handling_of(layout, likes[0])->likes[0];
        if (before == CIRCG_NONE || !circg_i_is_taken(layout, before))
            sum += cost_in_row(layout, likes[0], true);
    }
    return sum;
}

static double total(struct layout *layout)
{
    double sum = 0;
    for (uint32_t unit = 0; unit < layout->problem->units.count; unit++)
        sum += cost_in_row(layout, unit, false);
    return sum;
}

const struct term circg_i_interface_term = {
    .of_pairs = of_pairs, .of_move = of_move, .total = total};
