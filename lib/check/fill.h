/* A cautious model of how an editor fills zones: where it finds copper there will be some, and what
 * it finds joined will be. It keeps the places where a disc of the zone's least width fits. */
#ifndef CIRCG_CHECK_FILL_H
#define CIRCG_CHECK_FILL_H

#include "check/artwork.h"
#include "geometry/raster.h"

/* Neighboring points of a row that are all filled. */
struct run {
    int32_t first;
    int32_t last;
    uint32_t island;
};

/* One zone on one layer. */
struct pour {
    const struct zone *zone;
    uint32_t layer;
    layer_set layers; /* That one layer. */
    struct raster raster;
    uint32_t *row_starts; /* Into `runs`; one more than there are rows. */
    VECTOR(struct run) runs;
};

/* The zones of one net. Islands are numbered across all its pours. */
struct fill {
    VECTOR(struct pour) pours;
    uint32_t island_count;
    layer_set layers;
};

/* Fills the net's zones on these layers, around the copper as it is now. A failure is left in the
 * arena. */
struct fill circg_i_fill_zones(struct arena *arena, const struct artwork *artwork, uint32_t net,
                               layer_set layers);

/* The island that has this point, or CIRCG_NONE. */
uint32_t circg_i_island_in(const struct pour *pour, circg_point at);
uint32_t circg_i_island_at(const struct fill *fill, uint32_t layer, circg_point at);

enum { MOST_CONTACTS = 16 };

/* The islands of a pour that a pad, track or via of its net is joined to. Gives their number; an
 * island may come several times. */
size_t circg_i_islands_touching(const struct artwork *artwork, const struct pour *pour,
                                const struct piece *piece, uint32_t islands[MOST_CONTACTS]);

#endif
