/* The last stage: setting references where they can be read. */
#ifndef CIRCG_PLACE_STAGES_LABELS_LABELS_H
#define CIRCG_PLACE_STAGES_LABELS_LABELS_H

#include "board/placement.h"
#include "core/options.h"

/* The sides of a part's body on the board, as quarter turns. */
enum label_side { LABEL_RIGHT, LABEL_ABOVE, LABEL_LEFT, LABEL_BELOW, LABEL_ANYWHERE };

/* Whose references are set. Each includes those before it. */
enum label_scope {
    LABELS_OF_MOVED_PARTS,
    LABELS_UNDER_MOVED_PARTS,
    LABELS_NOT_CLEAR /* Except those of parts that are held for being outside a selection. */
};

/* For a placement whose poses and holds are final. Adds the edits that set references upright
 * beside their parts, and lists those with no room in one miss, "silkscreen".
 *
 * `sides` may be NULL, or give for each part the label_side on which room was kept. A cancel ends
 * the work, as does the search's deadline after a short grace; neither is a failure. Complexity:
 * near-linear in the pads and texts. */
circg_status circg_i_set_labels(circg_context *ctx, circg_placement *placement,
                                const uint8_t *sides, const struct search *search,
                                enum label_scope scope);

#endif
