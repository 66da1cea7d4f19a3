/* What the files that list misses share. */
#ifndef CIRCG_PLACE_API_LISTING_H
#define CIRCG_PLACE_API_LISTING_H

#include "place/api/session.h"

struct listing {
    circg_context *ctx;
    struct layout *layout;
    const struct problem *problem;
    circg_placement *placement;
};

static inline const char *name_of(const struct listing *listing, uint32_t part)
{
    return circg_i_part_label(listing->problem->constraints->board, part);
}

#endif
