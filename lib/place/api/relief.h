/* Changing a finished placement where the router had trouble with it. */
#ifndef CIRCG_PLACE_API_RELIEF_H
#define CIRCG_PLACE_API_RELIEF_H

#include "place/api/session.h"

/* A place at which a connection stayed open, or vias crowd. */
struct bottleneck {
    circg_point at;
    uint32_t net; /* That stayed open; or CIRCG_NONE. */
};

/* From the mildest. */
enum remedy { WIDEN_GAP, TURN_CELL, MOVE_BLOCK, REMEDY_COUNT };

/* It remembers the bottlenecks that it was told of, and the layout to go back to. */
struct reliever;

/* As circg_place(), but it also gives the session that made the placement. */
circg_status circg_i_place_in_session(circg_context *ctx, struct attempt attempt,
                                      circg_session **session, circg_placement **out);

/* It borrows the finished session. `*out` stays NULL if no part may move, or if the placer is not
 * one that anneals: its result is then not ours to change. */
circg_status circg_i_reliever_new(circg_context *ctx, circg_session *session,
                                  struct reliever **out);
void circg_i_reliever_free(struct reliever *reliever);

/* Anneals the parts around the bottlenecks anew, from the layout that was last kept, with wider
 * margins and shorter open nets. `*out` stays NULL if that finds nothing else that is legal and as
 * orderly. */
circg_status circg_i_relieve(circg_context *ctx, struct reliever *reliever,
                             const struct bottleneck *bottlenecks, size_t count, enum remedy remedy,
                             circg_placement **out);

/* Whether a finished session of the same board has its channels as alike as the layout that was
 * last kept, and nearly its arrays and rows. */
bool circg_i_is_as_orderly(struct reliever *reliever, circg_session *other);

/* Later changes start from the last result. */
void circg_i_keep_relief(struct reliever *reliever);

#endif
