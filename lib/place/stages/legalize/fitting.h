/* Finding a spot for a unit by its true shapes, as the legality checker sees them. It is far slower
 * than the legalizer's test of tiles, but overlooks no spot of the grid. */
#ifndef CIRCG_PLACE_STAGES_LEGALIZE_FITTING_H
#define CIRCG_PLACE_STAGES_LEGALIZE_FITTING_H

#include "check/scene.h"
#include "core/options.h"
#include "place/state/tether.h"

struct fitter {
    const struct problem *problem;
    const struct tether *tethers; /* May be NULL. */
    const struct search *search;
    struct scene *scene;
    struct spot *spots; /* For each unit that stands. */
    bool *standing;
    int64_t work_left; /* It fits nothing once this is used up, or the search is stopped. */
    int64_t next_poll;
};

void circg_i_fitter_stand(struct fitter *fitter, uint32_t unit, struct spot spot);
void circg_i_fitter_lift(struct fitter *fitter, uint32_t unit);

/* Whether a unit that does not stand would break no hard rule at this spot. */
bool circg_i_fits_at(struct fitter *fitter, uint32_t unit, struct spot spot);

/* Of the spots where it fits, the one that brings the middle of its body nearest to (x, y). Among
 * equals, `orientation` comes first. */
bool circg_i_find_fit(struct fitter *fitter, uint32_t unit, int32_t x, int32_t y,
                      uint32_t orientation, struct spot *out);

#endif
