/* Reading what a board's designer meant by the way that its parts are drawn and lie. */
#ifndef CIRCG_CONSTRAINTS_DRAWN_H
#define CIRCG_CONSTRAINTS_DRAWN_H

#include "constraints/resolver.h"

/* mechanical.c: the hold of a screw hole, a via or a castellation, whatever it is called; or none.
 */
circg_hold circg_i_mechanical_hold(struct resolver *resolver, uint32_t index);

/* One plated hole, or several of one net, too fine for a lead. */
bool circg_i_is_via(const struct part *part);

/* hollow.c: whether it is a shield, a template or a socketed module, which stands on its pins. */
bool circg_i_is_hollow(struct resolver *resolver, uint32_t index);

/* A box around each row of pads, in the part's frame. No points if there are too many pads. */
circg_shape circg_i_pad_clusters(struct arena *arena, const struct part *part);

/* Gives a body for each cluster of pads to the hollow parts with no courtyard that have parts under
 * them, and to as many more as the concessions allow. */
circg_status circg_i_open_hollow_bodies(struct resolver *resolver);

/* overlaps.c: fills `overlaps`, and each intent's `is_finished` and `is_heaped`. */
circg_status circg_i_survey_overlaps(struct resolver *resolver);

/* stacks.c, after the other holds but those of groups: keeps what overlaps or overhangs on purpose.
 */
void circg_i_keep_as_drawn(struct resolver *resolver);

#endif
