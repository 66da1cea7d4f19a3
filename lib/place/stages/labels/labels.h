/* Moving references to where they can be read. */
#ifndef CIRCG_PLACE_STAGES_LABELS_LABELS_H
#define CIRCG_PLACE_STAGES_LABELS_LABELS_H

#include "board/placement.h"

/* For a placement whose poses and holds are final: adds an edit for each reference that lies on a
 * pad, a body, another text or the board's edge, which puts it upright beside its part. One with no
 * room stays, and is listed as a miss, "silkscreen". References of parts outside a selection stay
 * too. Complexity: near-linear in the pads and texts. */
circg_status circg_i_tidy_references(circg_context *ctx, circg_placement *placement);

#endif
