/* Keeping the instances of a class alike. Each instance has a frame, a rigid motion; a unit is in
 * step if its frame carries the pattern of its place to where it stands. */
#ifndef CIRCG_PLACE_STATE_COPIES_H
#define CIRCG_PLACE_STATE_COPIES_H

#include "place/state/layout.h"

static inline struct spot circg_i_from_pattern(const struct unit *unit, struct spot frame,
                                               struct spot pattern)
{
    pattern.orientation = circg_i_turned(pattern.orientation, unit->reversed ? 2 : 0);
    return circg_i_carry(frame, pattern);
}

static inline struct spot circg_i_to_pattern(const struct layout *layout, uint32_t unit,
                                             struct spot spot)
{
    const struct unit *source = &layout->problem->units.at[unit];
    struct spot pattern =
        circg_i_carry(circg_i_reverse(layout->seatings[source->instance].frame), spot);
    pattern.orientation = circg_i_turned(pattern.orientation, source->reversed ? 2 : 0);
    return pattern;
}

/* Where a unit is in step with a pattern. */
static inline struct spot circg_i_copy_of(const struct layout *layout, uint32_t unit,
                                          struct spot pattern)
{
    const struct unit *source = &layout->problem->units.at[unit];
    return circg_i_from_pattern(source, layout->seatings[source->instance].frame, pattern);
}

/* The pattern of a place: the user's, or that of its units which are in step. False if none is. */
bool circg_i_pattern_of(const struct layout *layout, uint32_t place, struct spot *out);

/* Puts each of a place's free units at its copy of the pattern, if it may take that orientation,
 * and otherwise as near as it may. Survey the layout afterwards. */
void circg_i_put_copies(struct layout *layout, uint32_t place, struct spot pattern,
                        uint32_t label_side);

/* The same with the pattern that the user gave the unit's place, or else with the unit's own. */
void circg_i_copy_unit(struct layout *layout, uint32_t unit);

/* Takes an instance to another frame. Survey the layout afterwards. */
void circg_i_seat_instance(struct layout *layout, uint32_t instance, struct seating seating);

/* Works out the frames, their lattices, and which units are in step, from where the units lie. */
void circg_i_find_frames(struct layout *layout);

/* One of the orientations that a unit may take: `wanted` if it can, else one on that side if it
 * can. If it may take none, its orientation at home. */
uint32_t circg_i_nearest_orientation(const struct problem *problem, uint32_t unit, uint32_t wanted);

#endif
