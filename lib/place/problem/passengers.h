/* The rest of a part's cell, packed around it so that a row or a grid can take it along. */
#ifndef CIRCG_PLACE_PROBLEM_PASSENGERS_H
#define CIRCG_PLACE_PROBLEM_PASSENGERS_H

#include "place/problem/rigid.h"

/* The room of one slot, around the position of its part. */
struct slot_room {
    struct box taken;    /* In any slot so far. */
    circg_point largest; /* The size to which that may grow. */
    int64_t gap;         /* Between any two parts. */
};

/* Around a part's whole set, if the part had this pose. */
struct box circg_i_room_of_set(const struct rigid_sets *sets, uint32_t part, circg_pose pose);

/* Widens the room by the passengers of a member at the angle and on the side of `pose`. If they
 * `board`, they join its set there. Like cells are packed alike; a part with no room stays free. */
void circg_i_pack_passengers(struct rigid_sets *sets, uint32_t member, circg_pose pose,
                             struct slot_room *room, bool board);

#endif
