/* Trying units elsewhere. Grasp them, lift them, offer them any number of spots, and release them:
 *
 *     circg_i_grasp_begin(layout);
 *     circg_i_grasp_add(layout, unit);
 *     circg_i_grasp_lift(layout);
 *     circg_i_grasp_offer(layout, 0, spot);
 *     if (circg_i_grasp_price(layout, allowance))
 *         circg_i_grasp_accept(layout);
 *     circg_i_grasp_release(layout);
 *
 * While they are lifted the indexes hold all but them, so an offer is priced without changing
 * anything, and the work of lifting is shared by all the offers. */
#ifndef CIRCG_PLACE_STATE_MOVE_H
#define CIRCG_PLACE_STATE_MOVE_H

#include "place/terms/terms.h"

void circg_i_grasp_begin(struct layout *layout);

static inline bool circg_i_is_grasped(const struct layout *layout, uint32_t unit)
{
    return layout->grasp.unit_stamps[unit] == layout->grasp.stamp;
}

/* The unit must not be grasped yet. Its offer starts as where it stands. */
static inline void circg_i_grasp_add(struct layout *layout, uint32_t unit)
{
    struct grasp *grasp = &layout->grasp;
    grasp->unit_stamps[unit] = grasp->stamp;
    grasp->offers[grasp->units.count] = layout->units[unit];
    grasp->leaders[grasp->units.count] = (uint32_t)grasp->units.count;
    grasp->starts[grasp->units.count] = layout->units[unit].spot;
    grasp->units.at[grasp->units.count++] = unit;
}

/* The same, for a unit that is to copy the one that was added as number `leader`. */
static inline void circg_i_grasp_add_copy(struct layout *layout, uint32_t unit, uint32_t leader)
{
    circg_i_grasp_add(layout, unit);
    layout->grasp.leaders[layout->grasp.units.count - 1] = leader;
}

/* Adds a unit and its copies. False if it is pinned, dictated or grasped already. */
bool circg_i_grasp_with_copies(struct layout *layout, uint32_t unit);

/* Gives the copies the offers that follow from their leaders'. False if one may not stand so. */
bool circg_i_grasp_offer_copies(struct layout *layout);

void circg_i_grasp_lift(struct layout *layout);

/* For the unit that was added as number `index`. False if it may not stand so. */
static inline bool circg_i_grasp_offer(struct layout *layout, size_t index, struct spot spot)
{
    struct placed *offer = &layout->grasp.offers[index];
    if (!circg_i_allows(layout->problem, offer->unit, spot.orientation))
        return false;
    circg_i_stand(layout->problem, offer, spot);
    return circg_i_rect_contains(layout->confines, circg_i_bounds_of(offer));
}

/* Whether the offers cost at most `allowance` more than where the units stand. If so, their price
 * is in grasp.offered. It stops as soon as the answer is no. */
bool circg_i_grasp_price(struct layout *layout, float allowance);

/* After a price that said yes. */
void circg_i_grasp_accept(struct layout *layout);

void circg_i_grasp_release(struct layout *layout);

#endif
