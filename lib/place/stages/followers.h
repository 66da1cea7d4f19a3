/* Cells that follow a held member, as a diode follows its locked key. */
#ifndef CIRCG_PLACE_STAGES_FOLLOWERS_H
#define CIRCG_PLACE_STAGES_FOLLOWERS_H

#include "place/state/layout.h"

/* For a family in the frames that its held parts give: moves its largest part to the nearest spot
 * that is free in most of them. False if there is none, as between keys that leave no gap. */
bool circg_i_find_room_to_follow(struct layout *layout, const struct family *family);

#endif
