/* A move as a transaction. Take some units, lift them, offer them any number of spots, and end it:
 *
 *     circg_i_begin_move(layout);
 *     circg_i_take(layout, unit);
 *     circg_i_lift(layout);
 *     circg_i_offer(layout, 0, spot);
 *     if (circg_i_price_offers(layout, allowance))
 *         circg_i_accept(layout);
 *     circg_i_end_move(layout);
 *
 * While they are lifted the indexes hold all but them, so an offer is priced without changing
 * anything, and the work of lifting is shared by all the offers. */
#ifndef CIRCG_PLACE_STATE_MOVE_H
#define CIRCG_PLACE_STATE_MOVE_H

#include "place/state/clashes.h"
#include "place/state/score.h"

void circg_i_begin_move(struct layout *layout);

static inline bool circg_i_is_taken(const struct layout *layout, uint32_t unit)
{
    return layout->move.unit_stamps[unit] == layout->move.stamp;
}

/* The unit must not be taken yet. Its offer starts as where it stands. */
static inline void circg_i_take(struct layout *layout, uint32_t unit)
{
    struct move *move = &layout->move;
    move->unit_stamps[unit] = move->stamp;
    move->offers[move->units.count] = layout->units[unit];
    move->leaders[move->units.count] = (uint32_t)move->units.count;
    move->starts[move->units.count] = layout->units[unit].spot;
    move->units.at[move->units.count++] = unit;
}

/* The same, for a unit that is to copy the one that was added as number `leader`. */
static inline void circg_i_take_copy(struct layout *layout, uint32_t unit, uint32_t leader)
{
    circg_i_take(layout, unit);
    layout->move.leaders[layout->move.units.count - 1] = leader;
}

/* Adds a unit and its copies. False if it is pinned, dictated or taken already. */
bool circg_i_take_with_copies(struct layout *layout, uint32_t unit);

/* Gives the copies the offers that follow from their leaders'. False if one may not stand so. */
bool circg_i_offer_copies(struct layout *layout);

void circg_i_lift(struct layout *layout);

/* For the unit that was added as number `index`. False if it may not stand so. */
static inline bool circg_i_offer(struct layout *layout, size_t index, struct spot spot)
{
    struct placed *offer = &layout->move.offers[index];
    if (!circg_i_allows(layout->problem, offer->unit, spot.orientation) ||
        !circg_i_is_within_tether(layout->problem, layout->tethers, offer->unit, spot))
        return false;
    circg_i_put(layout->problem, offer, spot);
    return circg_i_rect_contains(layout->confines, circg_i_bounds_of(offer));
}

/* Whether the offers cost at most `allowance` more than where the units stand. If so, their price
 * is in move.offered. It stops as soon as the answer is no. */
bool circg_i_price_offers(struct layout *layout, float allowance);

/* After a price that said yes. */
void circg_i_accept(struct layout *layout);

void circg_i_end_move(struct layout *layout);

#endif
