/* Casting parts, copper and keep-outs into tiles. Tile in what belongs together, then tiling it. */
#ifndef CIRCG_PLACE_PROBLEM_TILER_H
#define CIRCG_PLACE_PROBLEM_TILER_H

#include "place/problem/problem.h"

struct solid {
    struct rect rect;
    double filled; /* The area that it was made to cover. */
};

typedef VECTOR(struct solid) solid_vector;

struct tiler {
    struct arena *arena;
    const struct constraints *constraints;
    bool tight;             /* The board is so full that corners count. */
    bool has_copper;        /* There are tracks that pads must avoid. */
    bool has_riding_copper; /* Some of them move with a group. */
    bool fixed;             /* What is tiled never moves, so it may take any number of tiles. */

    /* Solids of two classes of nets keep the sum of their margins. Wider gaps take extra tiles. */
    int64_t *margins;
    struct canopy_layers *canopies;
    uint32_t barred; /* The canopy layers of the parts so far. */
    bool *avoided;
    int64_t least_margin;
    int64_t least_spacing;

    solid_vector solids[2];
    int32_t most_solids; /* On one side. */
    int64_t spacing;
    struct rect pads; /* Around those of the last part, with their distance to the edge. */
    bool overhangs;
    struct rect inboard; /* Then: what has to be on the board. */
    tile_vector paired;
    tile_vector unpaired;
    rect_vector rects;
};

struct tiling {
    struct span tiles;
    uint32_t paired_count;
    struct rect body;
    struct rect bounds;
    double areas[2]; /* Of the solids on each side, in square ticks. */
};

void circg_i_tiler_open(struct tiler *tiler, struct arena *arena,
                        const struct constraints *constraints, bool tight);

void circg_i_tile_part(struct tiler *tiler, uint32_t index, const circg_pose *pose);
/* `part` is CIRCG_NONE for the board's own. */
void circg_i_tile_copper(struct tiler *tiler, uint32_t part, const struct copper *copper,
                         const circg_pose *pose);
void circg_i_tile_keepout(struct tiler *tiler, const struct keepout *keepout,
                          const circg_pose *pose);

/* The room for the plug of a part that is tiled, and its overhang. Call it for all parts of a unit,
 * or for none. */
void circg_i_tile_mouth(struct tiler *tiler, uint32_t index, const circg_pose *pose);

/* Appends the tiles, which grow in `arena`, and empties the tiler. */
struct tiling circg_i_take_tiling(struct tiler *tiler, struct arena *arena, tile_vector *out);

#endif
