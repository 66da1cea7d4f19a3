/* Casting parts, copper and keep-outs into blocks. Pour in what belongs together, then cast it. */
#ifndef CIRCG_PLACE_MODEL_MOLD_H
#define CIRCG_PLACE_MODEL_MOLD_H

#include "place/model/model.h"

struct solid {
    struct rect rect;
    double filled; /* The area that it was made to cover. */
};

typedef VECTOR(struct solid) solid_vector;

struct mold {
    struct arena *arena;
    const struct constraints *constraints;
    bool tight;      /* The board is so full that corners count. */
    bool has_copper; /* There are tracks that pads must avoid. */
    bool fixed;      /* What is poured never moves, so it may take any number of blocks. */

    /* Solids of two classes of nets keep the sum of their margins. Wider gaps take extra blocks. */
    int64_t *margins;
    bool *avoided;
    int64_t least_margin;
    int64_t least_spacing;

    solid_vector solids[2];
    int32_t most_solids; /* On one side. */
    int64_t spacing;
    struct rect pads; /* Around those of the last part. */
    block_vector paired;
    block_vector unpaired;
    rect_vector rects;
};

struct cast {
    struct span blocks;
    uint32_t paired_count;
    struct rect body;
    struct rect bounds;
    double areas[2]; /* Of the solids on each side, in square ticks. */
};

void circg_i_mold_open(struct mold *mold, struct arena *arena,
                       const struct constraints *constraints, bool tight);

void circg_i_pour_part(struct mold *mold, uint32_t index, const circg_pose *pose);
void circg_i_pour_copper(struct mold *mold, const struct copper *copper, const circg_pose *pose);
void circg_i_pour_keepout(struct mold *mold, const struct keepout *keepout, const circg_pose *pose);

/* Appends the blocks, which grow in `arena`, and empties the mold. `mouth` is as in a stance. */
struct cast circg_i_cast(struct mold *mold, uint32_t mouth, const struct mouth *connector,
                         struct arena *arena, block_vector *out);

#endif
