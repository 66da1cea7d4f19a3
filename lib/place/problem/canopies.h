/* A canopy is a body that a `body` rule lets some parts lie under. Its tiles are no solids. They
 * avoid a layer of their own instead, which the solids of all other parts are on. */
#ifndef CIRCG_PLACE_PROBLEM_CANOPIES_H
#define CIRCG_PLACE_PROBLEM_CANOPIES_H

#include "place/problem/problem.h"

/* The layers are those of the front. Rules beyond their number share them, which errs safely. */
struct canopy_layers {
    uint32_t avoided; /* By the part's own body; 0 if that is no canopy. */
    uint32_t barred;  /* Those of the canopies that it may not lie under. */
};

/* One for each part; NULL if the arena failed. */
struct canopy_layers *circg_i_canopy_layers(struct arena *arena,
                                            const struct constraints *constraints);

/* The layers of all canopies on these sides. */
uint32_t circg_i_all_canopies(circg_sides sides);

#endif
